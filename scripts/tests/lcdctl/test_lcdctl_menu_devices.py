# SPDX-License-Identifier: GPL-2.0
"""lcdctl menu with the kernel's own drivers for buttons and knobs, on the simulated display."""

import pytest
from lcdctl_guest import apart, in_guest

from lab.companions import KEYS
from lab.rig import Rig
from support import BACKPACK, on, status_of

pytestmark = in_guest
ITEMS = "Radio Podcasts 'An alarm that takes more than a row' Lights"


def start(guest, *devices, flags=""):
    keys = " ".join(f"--keys {device}" for device in devices)
    guest.sh(f"(lcdctl menu {flags} {keys} {ITEMS} && echo 0 || echo $?) > /tmp/chosen 2>&1 &")
    guest.sleep(300)


def marked(lcd):
    row, = (row for row in lcd.show().text if row.startswith((">", "*")))
    return row


def result(guest):
    guest.sleep(100)
    return guest.read("/tmp/chosen").decode().splitlines()


@on(BACKPACK)
@pytest.mark.parametrize("knob, button", [("knob", "enter"),
                                          pytest.param("dial", "onoff", marks=pytest.mark.long)])
def test_a_knob_with_a_button(lcd, buttons, knob, button):
    guest, devices = lcd.guest, (buttons.device(knob), buttons.device(button))
    with guest.open(devices[1], 0o4000) as other_reader:
        start(guest, *devices, flags="--title Choose")
        buttons.turn(-2)
        assert lcd.show().text == ["Choose", " Podcasts", ">An alarm that takes", " Lights"]
        guest.sleep(4000)
        assert marked(lcd)[1:] in "alarm that takes more than a row"

        buttons.turn(3)
        assert marked(lcd) == ">Podcasts"
        buttons.press(button, ms=1000)
        assert result(guest) == ["Podcasts", "0"]
        with pytest.raises(BlockingIOError):
            other_reader.read(4096)


@on(BACKPACK)
@pytest.mark.parametrize("button", ["enter", pytest.param("onoff", marks=pytest.mark.long)])
def test_one_button_steps_and_chooses_when_it_is_held(lcd, buttons, button):
    start(lcd.guest, buttons.device(button))
    for _ in range(5):
        buttons.press(button)
    assert marked(lcd) == ">Podcasts"
    buttons.press(button, ms=1000)
    assert marked(lcd) == "*Podcasts" and result(lcd.guest) == ["Podcasts", "0"]


@pytest.mark.long
@on(BACKPACK)
@pytest.mark.parametrize("step, choose", [("onoff", "enter"), ("letter", "onoff")])
def test_two_buttons_with_any_codes(lcd, buttons, step, choose):
    start(lcd.guest, buttons.device(choose), buttons.device(step))
    buttons.press(step, ms=1000)
    buttons.press(choose)
    assert result(lcd.guest) == ["Podcasts", "0"]


@pytest.mark.long
@apart
@on(Rig("HD44780", "plate"))
def test_the_plate(lcd):
    def press(*names):
        for mask in (mask for name in names for mask in (1 << list(KEYS).index(name), 0)):
            lcd.do("keys", mask)
            lcd.guest.sleep(150)

    device = lcd.guest.sh(f"cd /sys/devices/platform/keys-{lcd.rig.key}/input/*; echo event*")
    for last, printed in (("select", ["Lights", "0"]), ("right", ["Lights", "0"]), ("left", ["1"])):
        start(lcd.guest, f"/dev/input/{device.strip()}")
        press("down", "up", "up")
        assert lcd.glass().text == [" An alarm that t", ">Lights"]
        press(last)
        assert result(lcd.guest) == printed


@pytest.mark.long
@on(BACKPACK)
def test_timeout_unplugging_and_what_cannot_work(lcd, buttons):
    guest, knob, button = lcd.guest, buttons.device("knob"), buttons.device("enter")
    assert "no button" in status_of(guest, f"lcdctl menu --keys {knob} a")[1]

    start(guest, knob, button, flags="--timeout 2")
    assert "another program" in status_of(guest, f"lcdctl menu --keys {button} a")[1]
    for _ in range(3):
        guest.sleep(1000)
        buttons.turn(1)
    assert result(guest) == []
    guest.sleep(2000)
    assert result(guest) == ["1"]

    start(guest, knob, button)
    buttons.unbind()
    assert "No such device" in result(guest)[0] and result(guest)[1] == "3"


@on(BACKPACK)
@pytest.mark.parametrize("flags", ["", "--timeout 1.5"])
def test_a_menu_notices_that_its_display_has_gone(lcd, buttons, flags):
    start(lcd.guest, buttons.device("enter"), flags=flags)
    lcd.unbind()
    lcd.bind()
    lcd.guest.sleep(1500)
    message, status = result(lcd.guest)
    assert "no display" in message and status == "3"
