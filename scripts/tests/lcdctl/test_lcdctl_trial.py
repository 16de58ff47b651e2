# SPDX-License-Identifier: GPL-2.0
"""setup's trial of a line. Debian's kernels take no overlays at run time, so a script stands in for
Raspberry Pi's command: it notes each call, and brings a display or takes it away."""

import pytest
from lcdctl_card import small_tree
from lcdctl_guest import FREE, assert_shows, in_guest, line, send_tree

from lab.rig import Rig
from support import UNCLAIMED, bus_of, on, status_of

pytestmark = in_guest
SETUP = "PATH=$PATH:/boot lcdctl setup"
REMOVAL = "-r bolymin-backpack"


def stand_in(guest, apply, remove=":"):
    guest.write("/tmp/calls", "")
    guest.write("/boot/dtoverlay", '#!/bin/sh\necho "$*" >> /tmp/calls\n'
                f'if [ "$1" = -r ]; then {remove}; else {apply}; fi\n')


def working(panel, name="bc2004d", delay=0):
    bus, address = bus_of(panel), panel.rig.reg
    folder = f"/sys/bus/i2c/devices/i2c-{bus}"
    stand_in(panel.guest,
             f"echo {name} {address} > {folder}/new_device; (sleep {delay}; "
             f"echo {bus}-{address:04x} > /sys/bus/i2c/drivers/bolymin-lcd/bind) & :",
             f"echo {address} > {folder}/delete_device")


def calls(guest):
    return guest.sh("cat /tmp/calls").splitlines()


def answering(guest, answers, flags=""):
    guest.write("/tmp/answers", "".join(f"{answer}\n" for answer in answers))
    return status_of(guest, f"{SETUP} {flags} < /tmp/answers")


@on(FREE)
@pytest.mark.parametrize("answers, tried, written", [
    ("y", [""], ""),
    ("n y y", ["", None, " wiring=lcm1602"], ",wiring=lcm1602"),
    ("n y n y n y n n y", ["", None, " wiring=lcm1602", None, " wiring=mjkdz", None,
                           " wiring=lcdxio", None], ""),
])
def test_first_light(card, panel, answers, tried, written):
    guest = panel.guest
    working(panel)
    status, output = answering(guest, ["lcd2004", "", "", "", "y", *answers.split(), "y"])

    assert calls(guest) == [
        REMOVAL if wiring is None else f"bolymin-backpack model=lcd2004{wiring} addr=0x3f"
        for wiring in tried]
    assert line(guest) == f"dtoverlay=bolymin-backpack,model=lcd2004{written},addr=0x3f"
    assert "drives all the pins of the expander at 0x3f" in output.partition("Try that now")[0]
    assert status == 0 and ("is ready" in output) == (tried[-1] is not None)
    if "is ready" in output:
        assert_shows(panel.show(), "Hello!", "21°C")
        assert panel.show("mine\n").text[0] == "mine"
        guest.sh("/boot/dtoverlay -r")


@on(FREE)
def test_the_static_node_is_not_taken_for_a_display(card, panel):
    guest = panel.guest
    working(panel)
    guest.sh("mknod /dev/lcd c 10 156")
    try:
        assert "setup" in status_of(guest, "lcdctl doctor")[1].splitlines()[-1]
        status, output = answering(guest, ["lcd2004", "", "", "", "y", "y", "y"])
        assert status == 0 and "is ready" in output
        assert_shows(panel.show(), "Hello!", "21°C")
        guest.sh("/boot/dtoverlay -r")
    finally:
        guest.sh("rm /dev/lcd")


PINS = "pin_rs=17 pin_en=27 pin_d4=22 pin_d5=23 pin_d6=24 pin_d7=25"
SLOWEST = "oscillator_hz=50000 strobe_ns=50000"


def failing_on_gpios(panel, answers, flags=""):
    """The stand-in brings a backpack whatever the line says. Also returns the lines' words."""
    working(panel)
    status, output = answering(panel.guest, ["y", "n", *answers.split()],
                               f"--model bc2004d --pins 17,27,22,23,24,25 {flags}")
    lines = panel.guest.sh("grep '^dt.*=.' /boot/firmware/config.txt || :").split()
    assert all(len(each) <= 98 for each in lines)
    if "is ready" in output:
        panel.guest.sh("/boot/dtoverlay -r")
    return status, output, " ".join(each.partition("=")[2] for each in lines).replace(",", " ")


@on(FREE)
@pytest.mark.parametrize("answers, is_tried, helps", [
    ("y y y", True, True), ("y n y", True, False), ("n y", False, False)])
def test_the_slowest_timing_comes_before_the_wires_are_blamed(card, panel, answers, is_tried,
                                                              helps):
    status, output, written = failing_on_gpios(panel, answers)
    usual = f"bolymin-bc2004d {PINS}"
    assert [call for call in calls(panel.guest) if not call.startswith("-r")] == \
        [usual, f"{usual} {SLOWEST}"][:1 + is_tried]
    assert (status, written) == (0, f"{usual} {SLOWEST}" if helps else usual)
    before, after = output.split("Try the slowest timing?")
    assert "Check the wires" not in before and ("Check the wires" in after) != helps


@on(FREE)
def test_the_slowest_timing_is_not_offered_twice(card, panel):
    flags = "--param strobe_ns=50000 --param oscillator_hz=50000"
    status, output, written = failing_on_gpios(panel, "n", flags)
    assert "slowest" not in output and "Check the wires" in output and (status, written) == (1, "")


@on(FREE)
def test_a_dtparam_does_not_undo_the_slowest_timing(card, panel):
    panel.guest.sh("lcdctl setup --yes --no-trial --model bc2004d --wiring gpio\n"
                   "echo dtparam=oscillator_hz=125000 >> /boot/firmware/config.txt")
    status, output, written = failing_on_gpios(panel, "y y y", "--wiring gpio")
    assert (status, written) == (0, f"bolymin-bc2004d {PINS} {SLOWEST}")


@pytest.mark.long
@on(FREE)
def test_a_driver_that_loads_late(card, panel):
    working(panel, delay=8)
    assert "is ready" in panel.guest.sh(f"{SETUP} --yes --model bc2004d")
    assert_shows(panel.show(), "Hello!", "21°C")
    panel.guest.sh("/boot/dtoverlay -r")


@on(FREE)
@pytest.mark.parametrize("typing, ending", [
    ("echo y; echo n", ""), ("echo y", ""), (":", ""), ("sleep 4", "timeout -s TERM 3")],
    ids=["declined", "input ends late", "input ends early", "killed"])
def test_a_trial_that_is_not_written_does_not_stay(card, panel, typing, ending):
    guest = panel.guest
    working(panel)
    status, _ = status_of(guest, f"(echo y; {typing}) | PATH=$PATH:/boot {ending} lcdctl setup "
                                 "--model bc2004d --wiring common --address 3f")
    assert status and calls(guest)[1:] == [REMOVAL] and not line(guest)
    assert status_of(guest, "test -e /dev/lcd")[0] == status_of(guest, "lcdctl doctor")[0] == 1


def appearing(guest, rig):
    """The rig's bus appears, and the display's node with it."""
    simulator = f"echo sim-{rig.key} > /sys/bus/platform/drivers/lcd-sim"
    stand_in(guest, f"{simulator}/bind; cd /sys/devices/platform/sim-{rig.key}/i2c-*; "
                    f"echo *-{rig.reg:04x} > /sys/bus/i2c/drivers/bolymin-lcd/bind || :",
             f"{simulator}/unbind")


@pytest.mark.long
@on(Rig(wiring="common", unplugged=True))
def test_a_module_that_does_not_answer(card, guest, rig):
    appearing(guest, rig)
    status, output = status_of(guest, f"{SETUP} --yes --model bc2004d")
    assert status == 1 and "trial failed" in output and not line(guest)
    assert calls(guest)[1:] == [REMOVAL]

    status, output = answering(guest, ["", "", "n", "", "n", ""],
                               "--model bc2004d --wiring common")
    assert output.count("Try again?") == 2 and "SDA" in output and "Try lcm1602" not in output
    assert status == 1 and not line(guest)

    output = answering(guest, ["", "n"], "--model bc2004d --pins 17,27,22,23,24,25")[1]
    assert "Try again?" in output and "0x" not in output and "SDA" not in output
    guest.log()


@pytest.mark.long
@on(Rig(wiring="common", address=0x25, extra='bolymin,rom = "klingon";'))
def test_a_node_that_the_driver_refuses(card, guest, rig):
    appearing(guest, rig)
    status, output = status_of(guest, f"{SETUP} --yes --model bc2004d --address 25")
    assert status == 1 and "bolymin,rom must be" in output and not line(guest)
    guest.log()


def assert_untried(guest, status, output):
    assert "cannot be tried here" in output and "failed" not in output and "Hello" not in output
    assert status == 0 and line(guest) and "next boot" in output


@on(FREE)
@pytest.mark.parametrize("apply", ["exit 1", pytest.param("exit 0", marks=pytest.mark.long)])
def test_a_command_that_applies_nothing_is_not_the_users_fault(card, panel, apply):
    stand_in(panel.guest, apply)
    assert_untried(panel.guest, *status_of(panel.guest, f"{SETUP} --yes --model bc2004d"))


# The command of raspberrypi/userland leaves a reference as it is when it merges one fragment into
# another: 0xffffffff for a label of the board's, and the overlay's own count for the rest.
@on(FREE)
@pytest.mark.parametrize("flags, applied, damaged, cell", [
    ("lcd1602 --light-pin 12", "hd44780,model=lcd1602,pin_bl=12", "backlight-gpios", 0xffffffff),
    ("lcd1602 --pwm-pin 12", "hd44780,model=lcd1602,pin_pwm=12", "backlight", 1),
    ("lcd1602 --param 8bit", "hd44780,model=lcd1602,8bit", "data-gpios", 0xffffffff)])
def test_nor_is_an_older_command(card, guest, rig, tmp_path, flags, applied, damaged, cell):
    tree = small_tree(tmp_path, f"bolymin-{applied}")
    node = tree.at("/auxdisplay/light" if damaged == "backlight" else "/auxdisplay")
    node.set_cell(damaged, 0, cell)
    send_tree(guest, tree, tmp_path / "after", "/tmp/after")
    send_tree(guest, small_tree(tmp_path), tmp_path / "before", "/tmp/tree")
    stand_in(guest, "cp -r /tmp/after/. /tmp/tree")

    status, output = status_of(guest, f"LCDCTL_DEVICE_TREE=/tmp/tree {SETUP} --yes --model {flags}")
    assert_untried(guest, status, output)
    assert "older" in output and calls(guest)[1:] == ["-r bolymin-hd44780"]
    assert output.index("GPIO 20, header pin 38") < output.index("cannot be tried")


@on(Rig("AIP31068", "i2c", extra=UNCLAIMED))
def test_it_does_not_ask_about_a_light_that_it_has_left_out(card, panel):
    panel.guest.sh("sed -i /ktd202x/d /lib/modules/*/modules.dep")
    working(panel, "aip31068")
    _, output = answering(panel.guest, [""] * 4, f"--model grove-rgb-v5 --bus {bus_of(panel)}")
    assert "stray character? [" in output and "is ready" in output
    panel.guest.sh("/boot/dtoverlay -r")
