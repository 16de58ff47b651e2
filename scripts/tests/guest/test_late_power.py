# SPDX-License-Identifier: GPL-2.0
"""A module on I2C that does not answer at probe."""

from dataclasses import replace

import pytest

from lab.panel import Panel, boot
from lab.rig import Rig
from support import BACKPACK, SERIAL, SUSPEND, assert_nothing_left, fill, on
from systems.kernels import kernel

pytestmark = pytest.mark.stress

LATE = [replace(rig, unplugged=True) for rig in
        (SERIAL, BACKPACK, Rig(wiring="adafruit"), Rig("ST7032", "i2c", reset_gpio=True))]
LATE_AND_IDLE = replace(LATE[0], extra="bolymin,idle-ms = <3000>;")


def displays(guest):
    return guest.sh("ls /dev /sys/class/misc | grep ^lcd | sort -u").split()


@pytest.fixture
def waiting(lcd):
    (_, line), = lcd.guest.log()
    assert f"nothing answers at address {lcd.rig.reg:#x}" in line
    return lcd


def arrives(lcd):
    assert displays(lcd.guest) == []
    lcd.do("plug", 1)
    lcd.guest.sleep(1800)
    assert displays(lcd.guest) == ["lcd"]
    assert lcd.glass().text[0] == lcd.get("model")
    fill(lcd)


@on(*LATE, LATE_AND_IDLE)
def test_it_is_looked_for_once_a_second_without_a_word(waiting):
    waiting.do("reset")
    waiting.guest.sleep(30000)
    assert 25 <= waiting.seen().messages <= 35
    assert waiting.guest.log() == []
    arrives(waiting)
    (_, line), = waiting.guest.log()
    assert "/dev/lcd: " in line


@pytest.mark.also(BACKPACK)
@on(replace(LATE[1], address=0x3f))
def test_two_possible_addresses_give_one_display(waiting, plug):
    present = plug(BACKPACK)
    present.bind()
    waiting.guest.sleep(3000)
    assert displays(waiting.guest) == ["lcd"]
    fill(present)


@on(*LATE[:2])
def test_unbinding_at_any_moment_of_the_wait(panel):
    for ms in range(0, 1400, 55):
        panel.do("plug", 0)
        panel.bind()
        panel.guest.log()
        panel.do("plug", 1)
        panel.guest.sleep(ms)
        panel.unbind()
    panel.do("reset")
    assert_nothing_left(panel.guest)
    assert panel.seen().messages == 0


@on(*LATE[:2])
def test_suspend_during_the_wait(waiting):
    for ms in (0, 400, 990):
        waiting.guest.sleep(ms)
        waiting.guest.sh(SUSPEND)
    arrives(waiting)


@pytest.mark.long
def test_shutdown_during_the_wait(request):
    rig = replace(LATE[0], extra='bolymin,farewell = "bye";')
    with boot(kernel("debug" if request.config.getini("debug_kernel") else "6.12"), [rig]) as guest:
        panel = Panel(guest, rig)
        panel.plug()
        panel.bind()
        glass, seen = panel.shut_down(before="sleep 2.9")
        assert (glass.text, seen.log) == ([""] * 4, [])
