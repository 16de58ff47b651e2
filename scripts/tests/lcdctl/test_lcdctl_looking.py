# SPDX-License-Identifier: GPL-2.0
"""setup on a running system: what it sends while it looks, and what it finds."""

import pytest
from lcdctl_guest import FREE, covered, in_guest, line

from lab.panel import Panel
from lab.rig import Rig
from support import BACKPACK, UNCLAIMED, bus_of, on, status_of

pytestmark = in_guest
ADDRESSES = 16


def look(panel, flags=""):
    panel.guest.sleep(200)
    panel.do("reset")
    return status_of(panel.guest, f"lcdctl setup --look --bus {bus_of(panel)} {flags}")


@on(*(Rig(module, "i2c", extra=UNCLAIMED) for module in
      ("AIP31068", "ST7032", "ST7036", "US2066", "BL2004AM")),
    Rig(wiring="adafruit", extra=UNCLAIMED), FREE)
def test_a_module_is_found_without_a_byte_written_or_read(panel):
    before = panel.registers()
    assert look(panel) == (0, f"Bus {bus_of(panel)}, {panel.rig.reg:#x}: a device answers\n")
    seen = panel.seen()
    assert (seen.messages, seen.longest_message) == (ADDRESSES, 0)
    assert panel.registers() == before


@on(BACKPACK)
def test_nothing_is_sent_to_a_device_that_linux_knows(card, lcd):
    lcd.set(refresh_ms=0)
    lcd.guest.write(f"/sys/bus/i2c/devices/i2c-{bus_of(lcd)}/new_device", "aht20 0x38")
    output = look(lcd)[1]
    assert "0x27: a display that is set up" in output and "0x38: belongs to another" in output
    assert lcd.seen().messages == ADDRESSES - 2
    second = f"lcdctl -d /dev/lcd1 setup --yes --model lcd1602 --bus {bus_of(lcd)}"
    assert "0x27 belongs to another" in status_of(lcd.guest, second)[1]


@on(BACKPACK)
def test_a_display_that_is_set_up_and_silent_does_not_pass_for_one_that_answers(panel):
    panel.do("plug", 0)
    panel.bind()
    assert "set up already, but does not answer" in look(panel)[1]
    panel.do("plug", 1)
    panel.guest.sleep(2000)
    assert look(panel)[1].endswith("set up already\n")
    panel.guest.log()


@on(Rig("AIP31068", "i2c", adapter="smbus", extra=UNCLAIMED))
def test_an_adapter_that_cannot_send_a_bare_address_gets_nothing(panel):
    status, output = look(panel)
    assert status == 1 and "an address alone" in output and panel.seen().messages == 0
    assert "0x3e: a device answers" in look(panel, "--look-anyway")[1]


@on(Rig(wiring="common", address=0x23, extra=UNCLAIMED))
def test_what_may_be_a_sensor_is_not_taken_on_trust(card, panel):
    guest, setup = panel.guest, f"lcdctl setup --yes --model lcd1602 --bus {bus_of(panel)}"
    status, output = status_of(guest, setup)
    assert status == 1 and "give --address 0x23" in output and not line(guest)
    assert panel.seen().longest_message == 0
    guest.sh(f"{setup} --address 0x23")
    assert line(guest).endswith(f"model=lcd1602,addr=0x23,i2c-path=/sim-{panel.rig.key}")


@on(Rig("BL2004AM", "i2c", address=0x3a, extra=UNCLAIMED))
def test_a_bl2004am_that_answers_elsewhere_is_offered_with_a_warning(card, panel):
    output = panel.guest.sh(f"yes '' | head | lcdctl setup --model bl2004am --bus {bus_of(panel)}")
    assert "Warning" in output and "bolymin-bl2004am,addr=0x3a," in line(panel.guest)


@on(BACKPACK)
def test_a_working_line_is_not_replaced_by_one_where_nothing_answers(card, lcd):
    lcd.guest.sh(f"lcdctl setup --yes --model bc2004d --bus {bus_of(lcd)}")
    working = line(lcd.guest)
    for command in ("lcdctl setup --yes", r"printf '\n\nn\ny\ny\n' | lcdctl setup"):
        status, output = status_of(lcd.guest, f"{command} --address 26")
        assert status == 1 and "nothing answers at 0x26" in output and line(lcd.guest) == working


@on(FREE)
@pytest.mark.parametrize("plugged, written", [(1, "backpack,model=bc2004d,addr=0x3f"),
                                              (0, "bc2004d")])
def test_enter_at_each_question_finds_how_a_bolymin_module_is_wired(card, panel, plugged, written):
    panel.do("plug", plugged)
    output = panel.guest.sh("yes '' | head | lcdctl setup --model bc2004d")
    assert line(panel.guest) == f"dtoverlay=bolymin-{written}" and "Look again" not in output
    seen = panel.seen()
    assert seen.messages <= ADDRESSES and seen.longest_message == 0


@on(FREE)
def test_what_the_kernel_lacks(card, panel, user):
    panel.guest.sh("sed -i '/pca963x/d; /mcp23s08/d' /lib/modules/*/modules.dep")
    output = panel.guest.sh("lcdctl setup --yes --no-trial --model grove-rgb")
    assert "light is left out" in output and f"i2cset -y {bus_of(panel)} 0x62 0x00" in output
    assert line(panel.guest) == "dtoverlay=bolymin-i2c,model=grove-rgb,no_light"
    assert "pinctrl-mcp23s08" in status_of(panel.guest, "lcdctl setup --yes --model rgb-plate")[1]
    assert "sudo" in status_of(panel.guest, user.format("lcdctl setup"))[1]


@on(FREE)
@pytest.mark.parametrize("path, text", [
    ("/sys/firmware/devicetree/base/compatible", "raspberrypi,5-model-b\0brcm,bcm2712\0"),
    ("/sys/bus/i2c/devices/i2c-{bus}/name", "MCP2221 usb-i2c bridge\n")],
    ids=["pi5", "mcp2221"])
def test_an_adapter_that_adds_a_byte_needs_consent(card, panel, path, text):
    def messages(flags, answers=""):
        panel.do("reset")
        status_of(panel.guest, f"printf '{answers}' | lcdctl setup --dry-run {flags} > /tmp/said")
        assert panel.guest.read("/tmp/said")
        return panel.seen().messages

    with covered(panel.guest, path.format(bus=bus_of(panel)), text):
        assert messages("--yes --model lcd1602") == 0
        assert b"relay board" in panel.guest.read("/tmp/said")
        assert messages("--look") == messages("--look --yes") == 0
        assert messages("", r"\n\n\n\n\n") == 0
        assert messages("--model bc2004d", r"\n\n\n") == 0
        assert b"relay" not in panel.guest.read("/tmp/said")
        assert messages("--model bc2004d --wiring common --address 0x3f", r"y\n") == 0

        assert messages("--model bc2004d --wiring common", r"y\n\n") == ADDRESSES
        assert b"addr=0x3f" in panel.guest.read("/tmp/said")
        assert messages("--yes --model grove --look-anyway") == 1


@on(FREE)
def test_it_waits_for_the_bus_that_it_has_switched_on(card, guest, rig):
    status = f"/sys/firmware/devicetree/base/sim-{rig.key}/status"
    guest.write("/boot/dtparam", f"""#!/bin/sh
        [ "$*" = i2c_arm=on ] && umount {status}
        (sleep 5; echo sim-{rig.key} > /sys/bus/platform/drivers/lcd-sim/bind) >/dev/null 2>&1 &
        """)
    guest.sh(f"echo disabled > /tmp/off; mount --bind /tmp/off {status}")
    output = guest.sh(r"printf 'bc2004d\n1\ny\n\n\n' | PATH=$PATH:/boot lcdctl setup")
    Panel(guest, rig).remove()
    assert "0x3f: a device answers" in output and line(guest).endswith("addr=0x3f")


@on(FREE)
def test_when_nothing_answers_it_names_the_wires_and_looks_again(card, panel):
    panel.do("plug", 0)
    control = f"/sys/kernel/debug/sim-{panel.rig.key}/control"
    output = panel.guest.sh(f"(sleep 2; echo plug 1 0 0 > {control}; yes '' | head) | "
                            "lcdctl setup --model bc2004d --wiring common")
    before, _, after = output.partition("Look again?")
    assert all(word in before for word in ("power", "SDA", "SCL")) and "mjkdz" not in output
    assert "0x3f: a device answers" in after and line(panel.guest).endswith("addr=0x3f")


@on(FREE)
def test_a_gpio_that_a_program_holds_is_refused(card, guest, rig):
    gpio = int(guest.sh("cat /sys/devices/platform/*.pl061/gpio/*/base")) + 6
    guest.write("/sys/class/gpio/export", str(gpio))
    status, output = status_of(guest, "lcdctl setup --yes --dry-run --model bc2004d --wiring gpio")
    guest.write("/sys/class/gpio/unexport", str(gpio))
    assert status == 1 and 'GPIO 6, header pin 31: that belongs to "sysfs"' in output


@on(FREE)
def test_a_read_only_boot_partition_is_named_before_anything_is_done(card, panel):
    panel.guest.sh("mount --bind /boot /boot; mount -o remount,bind,ro /boot")
    status, output = status_of(panel.guest, "lcdctl setup --yes --model lcd1602")
    panel.guest.sh("umount /boot")
    assert status == 1 and "read-only" in output and panel.seen().messages == 0
