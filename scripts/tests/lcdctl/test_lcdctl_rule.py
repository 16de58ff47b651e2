# SPDX-License-Identifier: GPL-2.0
"""setup where there is no Pi's boot partition. install/test_other_machines.py has the real udev."""

import re

import pytest
from lcdctl_guest import FREE, assert_shows, covered, in_guest

from support import BACKPACK, bus_of, name_display, on, status_of, unnamed

pytestmark = in_guest
RULE = "/etc/udev/rules.d/90-bolymin-lcd0.rules"
OTHER = unnamed("HD44780", "common")
AS_FIRST_WRITTEN = """\
# lcdctl setup wrote this file, and replaces it. Keep your own rules in another.
# answers=bolymin-backpack,model=lcd2004,addr=0x3f,idle_ms=60000
ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-*", \\
\tATTR{name}=="SIM", DEVPATH=="*/SIM/i2c-*", \\
\tTEST!="%n-003f", ATTR{new_device}="lcd2004 0x3f"
ACTION=="add", SUBSYSTEM=="misc", DEVPATH=="*/SIM/i2c-*/*-003f/misc/*", \\
\tATTRS{name}=="SIM", \\
\tATTR{idle_ms}="60000"
""".replace("SIM", f"sim-{FREE.key}")


@pytest.fixture
def machine(panel):
    """A guest whose I2C devices get their drivers by themselves."""
    guest = panel.guest
    guest.write("/sys/bus/i2c/drivers_autoprobe", "1")
    yield guest
    guest.sh("echo 0 > /sys/bus/i2c/drivers_autoprobe; rm -rf /etc/udev")


def set_up(guest, flags, *answers):
    guest.write("/tmp/answers", "".join(f"{answer}\n" for answer in answers))
    return status_of(guest, f"lcdctl setup {flags} < /tmp/answers")


def rule(guest):
    return guest.sh(f"cat {RULE} 2>/dev/null || :")


def has_display(guest):
    return status_of(guest, "test -e /dev/lcd")[0] == 0


@on(FREE)
def test_first_light_and_a_second_run(machine, panel):
    status, output = set_up(machine, "--param idle_ms=60000", "99", "", "lcd2004", *[""] * 6)
    assert re.search(rf"i2c-{bus_of(panel)} +sim-{FREE.key}", output) and "relay" in output
    assert status == 0 and rule(machine) == AS_FIRST_WRITTEN and "udev is not running" in output
    assert_shows(panel.show(), "Hello!", "21°C")
    assert panel.get("idle_ms") == "60000"
    said = machine.sh("lcdctl doctor")
    assert "the rule has added its display" in said and "BROKEN" not in said

    status, output = set_up(machine, "--model lcd1602", *[""] * 6, "n")
    assert status == 1 and rule(machine) == AS_FIRST_WRITTEN and panel.get("rows") == "4"
    assert set_up(machine, "--yes --model bc2004d")[0] == 0
    assert '"bc2004d 0x3f"' in rule(machine) and 'ATTR{idle_ms}="60000"' in rule(machine)
    assert panel.get("model") == "BC2004D"


@on(unnamed("HD44780", "common", oscillator_khz=50))
def test_a_slow_controller_on_a_backpack(machine, panel):
    flags = f"--bus {bus_of(panel)} --model lcd1602 --size 16x2 --wiring common --address 27"
    assert set_up(machine, flags, "y", "n", "n", "y", "y", "y")[0] == 0
    assert 'ATTR{oscillator_hz}="50000"' in rule(machine) and "strobe" not in rule(machine)
    glass = panel.show()
    assert_shows(glass, "Hello!", "21°C")
    assert glass.cursor is None
    assert panel.seen().log, "the usual timing was too fast for it"
    panel.do("reset")


@pytest.mark.long
@on(FREE)
@pytest.mark.parametrize("typing, ending", [("echo n", ""), (":", ""),
                                            ("sleep 4", "timeout -s TERM 3")])
def test_a_trial_that_is_not_written_does_not_stay(machine, typing, ending):
    status, output = status_of(machine, f"(echo; echo y; echo y; {typing}) | {ending} lcdctl setup "
                                        "--model bc2004d --wiring common --address 3f")
    assert status and "Do you see" in output and not rule(machine) and not has_display(machine)


@pytest.mark.long
@on(FREE)
@pytest.mark.parametrize("dropped, status", [(1, 0), (99, 1)])
def test_a_udev_that_drops_requests_to_reload(machine, panel, dropped, status):
    machine.write("/tmp/udevadm", f"""#!/bin/sh
        [ $1 != control ] || echo >> /run/udev/control
        [ $1 != trigger ] || [ $(wc -l < /run/udev/control) -le {dropped} ] ||
            echo lcd2004 0x3f > $3/new_device""")
    machine.sh("chmod +x /tmp/udevadm; mkdir -p /run/udev; : > /run/udev/control")
    result = status_of(machine, "PATH=/tmp:$PATH lcdctl setup --yes --model lcd2004")
    machine.sh("rm -r /run/udev /tmp/udevadm")
    assert result[0] == status and ("did not follow the rule" in result[1]) == bool(status)
    assert panel.show("\fStill there").text[0] == "Still there"


@pytest.mark.long
@on(FREE)
def test_a_failed_trial_writes_nothing(machine):
    status, output = set_up(machine, "--yes --model lcd1602 --address 26")
    assert status == 1 and "trial failed" in output and "header" not in output
    assert not rule(machine) and machine.sh("ls /sys/bus/i2c/devices | grep -- -0026 || :") == ""
    machine.log()


@on(FREE)
def test_a_bus_that_is_anothers_must_be_named(machine, panel):
    name, owner = "SMBus I801 adapter at efa0", "memory modules"
    bus = bus_of(panel)
    with covered(machine, f"/sys/bus/i2c/devices/i2c-{bus}/name", f"{name}\n"):
        for flags in ("", "--look", "--yes --model lcd1602"):
            status, output = set_up(machine, flags, *[""] * 9)
            assert status and f"belonging to {owner}: i2c-{bus}" in output and name not in output
        assert panel.seen().messages == 0
        output = set_up(machine, f"--look --look-anyway --bus {bus}")[1]
        assert "lasting harm" in output and "0x3f: a device answers" in output


@pytest.mark.long
@pytest.mark.also(OTHER)
@on(FREE)
def test_of_two_buses_none_is_looked_at_unasked(machine, panel, plug):
    other = plug(OTHER)
    for flags in ("--yes --model lcd1602", "--look"):
        status, output = set_up(machine, flags)
        assert status == 2 and "give --bus" in output
    assert panel.seen().messages == 0
    assert set_up(machine, "--model lcd1602", f"i2c-{bus_of(other)}", *[""] * 6)[0] == 0
    assert panel.seen().messages == 0 and other.show().text[0] == "Hello!"

    # A second display gets a file of its own, and not the first one's address.
    second = "-d /dev/lcd1 --yes --model lcd2004 --bus"
    assert "belongs to another" in set_up(machine, f"{second} {bus_of(other)}")[1]
    assert "lcdctl -d /dev/lcd1 print" in set_up(machine, f"{second} {bus_of(panel)}")[1]
    assert f"sim-{OTHER.key}" in rule(machine)


@on(FREE)
@pytest.mark.parametrize("flags, what", [
    ("lcd1602 --wiring gpio", "a module on GPIOs"),
    *(pytest.param(*case, marks=pytest.mark.long) for case in [
        ("rgb-plate", "the RGB plate"), ("aqm0802", "a 8x2 aqm0802"),
        ("nhd-0216aw", "a 16x2 nhd-0216aw"), ("st7032 --supply-5v", "this controller on 5 V"),
        ("lcd1602 --size 20x2 --wiring mjkdz", "a 20x2 lcd1602 on a mjkdz backpack"),
        ("lcd1602 --param greeting=Hi", "the parameter greeting")])])
def test_what_needs_a_device_tree(machine, panel, flags, what):
    status, output = set_up(machine, f"--yes --model {flags}")
    assert status == 1 and f"{what} needs a node" in output and "--print-overlay" in output
    assert not rule(machine) and panel.seen().longest_message == 0


@pytest.mark.long
@on(FREE)
def test_a_coloured_light_is_left_out(machine, panel):
    output = set_up(machine, "--yes --dry-run --model grove-rgb --address 3e")[1]
    assert "needs a device tree" in output and f"i2cset -y {bus_of(panel)} 0x62" in output
    assert '"aip31068 0x3e"' in output


@pytest.mark.long
@on(FREE)
def test_a_display_that_was_named_by_hand(machine, panel):
    name_display(panel, "lcd1602", bind=False)
    assert "gone after a reboot" in machine.sh("lcdctl doctor")
    machine.sh("mkdir -p /etc/udev/rules.d")
    machine.write("/etc/udev/rules.d/90-lcd.rules", 'ATTR{new_device}="lcd1602 0x3f"\n')
    status, output = set_up(machine, f"--yes --model lcd2004 --bus {bus_of(panel)}")
    assert status == 0 and "90-lcd.rules also adds" in output and panel.get("rows") == "4"


@pytest.mark.long
@on(BACKPACK)
def test_a_display_in_the_device_tree_gets_no_rule(lcd):
    status, output = set_up(lcd.guest, f"--yes --model lcd2004 --bus {bus_of(lcd)}")
    assert status == 1 and "no rule is needed" in output and lcd.bound


@on(FREE)
@pytest.mark.parametrize("plugged", [1, pytest.param(0, marks=pytest.mark.long)])
def test_enter_at_each_question_where_it_may_not_look(machine, panel, plugged):
    panel.do("plug", plugged)
    with covered(machine, f"/sys/bus/i2c/devices/i2c-{bus_of(panel)}/name", "MCP2221\n"):
        status, output = set_up(machine, "", *[""] * 40)
    assert "Try 0x3f?" in output and ("SDA" in output) != plugged and "no answer came" not in output
    assert (status, '"lcd1602 0x3f"' in rule(machine)) == (1 - plugged, plugged)
    machine.log()
