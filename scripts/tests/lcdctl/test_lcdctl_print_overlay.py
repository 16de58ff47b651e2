# SPDX-License-Identifier: GPL-2.0
"""setup --print-overlay, with the real dtc and fdtoverlay."""

import pytest
from lcdctl_guest import FREE, assert_shows, covered, in_guest

from lab.panel import Panel, boot
from lab.rig import LIGHT, RS, E, Rig
from support import UNCLAIMED, bus_of, on, status_of
from systems.kernels import kernel

pytestmark = in_guest
ON_GPIOS = Rig(extra=UNCLAIMED)
PRINT = "lcdctl setup --print-overlay"
PL061 = "/sys/firmware/devicetree/base/pl061@9030000"


def chip_of(guest, device):
    return guest.sh(f"cd /sys/devices/platform/{device}; echo gpiochip*").strip()


@pytest.mark.long
@on(ON_GPIOS)
def test_a_module_on_gpios_works_by_it(panel):
    chip = chip_of(panel.guest, f"sim-{ON_GPIOS.key}")
    source = panel.guest.sh(f"{PRINT} --model bc2004d --pins {chip}:{RS},{E},4,5,6,7 --light-pin "
                            f"{chip}:{LIGHT} --param pin_rw={chip}:9 2>/dev/null")
    with boot(kernel(), [ON_GPIOS], nodes=source.partition("/plugin/;")[2]) as guest:
        lcd = Panel(guest, ON_GPIOS)
        lcd.device = "auxdisplay"
        lcd.plug()
        lcd.bind()
        assert_shows(lcd.show("\f21°C\n\n\nBy the overlay"), "21°C", "", "", "By the overlay")
        assert lcd.seen().lit and lcd.seen().log == []


@on(FREE)
def test_a_backpack_gets_source_and_no_message(panel):
    guest = panel.guest
    guest.sh("mkdir /boot; touch /boot/dietpiEnv.txt")
    source = guest.sh(f"{PRINT} --model lcd2004 --bus {bus_of(panel)} --address 3f 2>/tmp/said")
    assert guest.sh("ls /boot /tmp | grep -c 'lcd\\|dietpi'; rm -r /boot") == "1\n"
    assert f"&{{/sim-{FREE.key}}}" in source and "reg = <0x3f>" in source
    assert b"user_overlays=" in guest.read("/tmp/said") and panel.seen().messages == 0


@pytest.mark.long
@on(FREE)
@pytest.mark.parametrize("flags, reason", [
    ("--wiring gpio", "give --pins"), ("--pins CHIP:0,1,2,4,5", "--pins takes"),
    ("--pins 0,1,2,4,5,6", "a chip and a line"), ("--pins CHIP:0,1,2,4,5,8", "has no line 8"),
    ("--pins CHIP:0,1,2,4,5,0", "RS and DB7 are on the same line"),
    ("--pins 77:0,1,2,4,5,6", "no gpiochip77"), ("--pwm-pin 12", "PWM"),
    ("--pins CHIP:0,1,2,4,5,6 --param 8bit", "say where DB0 is"),
    ("", "give --bus"), ("--param i2c-path=/nowhere", "has no bus")])
def test_what_is_refused_prints_no_source(panel, flags, reason):
    flags = flags.replace("CHIP", chip_of(panel.guest, "*.pl061"))
    status, output = status_of(panel.guest, f"{PRINT} --model lcd1602 {flags}")
    assert status and reason in output and "/plugin/" not in output


@pytest.mark.long
@on(FREE)
def test_lines_that_cannot_be_named_or_had(panel):
    guest = panel.guest
    command = f"{PRINT} --model lcd1602 --pins {chip_of(guest, '*.pl061')}:0,1,2,4,5,6"
    assert "rs-gpios = <&gpio 0 0>" in guest.sh(command)
    light = f"--light-pin {chip_of(guest, '*.pl061')}:7 --param bl_active_low"
    source = guest.sh(f"{command} {light} --param strobe_ns=900")
    assert "backlight-gpios = <&gpio 7 1>" in source and "bolymin,strobe-ns = <900>" in source
    with covered(guest, f"{PL061}/#gpio-cells", b"\0\0\0\3"):
        assert "does not know how" in status_of(guest, command)[1]
    with covered(guest, "/sys/firmware/devicetree/base/__symbols__/gpio", "/elsewhere\0"):
        assert "no symbol" in status_of(guest, command)[1]

    gpio = int(guest.sh("cat /sys/devices/platform/*.pl061/gpio/*/base")) + 6
    guest.write("/sys/class/gpio/export", str(gpio))
    status, output = status_of(guest, command)
    guest.write("/sys/class/gpio/unexport", str(gpio))
    assert status == 1 and 'belongs to "sysfs"' in output


@pytest.mark.long
@on(FREE)
def test_what_fdtoverlay_refuses_is_not_printed(panel):
    panel.guest.write("/tmp/fdtoverlay", "#!/bin/sh\nexit 1\n")
    status, output = status_of(
        panel.guest, f"PATH=/tmp:$PATH {PRINT} --model lcd1602 --bus {bus_of(panel)}")
    panel.guest.sh("rm /tmp/fdtoverlay")
    assert status == 1 and "does not apply" in output and "/plugin/" not in output
