# SPDX-License-Identifier: GPL-2.0
"""LCDd's own menu, by the plate's keys through linux_input, and the levels that it sets."""

import pytest
from lcdctl_guest import apart

from lab import lcdd
from lab.companions import KEYS
from lab.rig import Rig
from support import on

pytestmark = [apart, pytest.mark.usefixtures("test_tree"), pytest.mark.long]
PLATE = Rig("HD44780", "plate")


@pytest.fixture
def keys(plug):
    return plug(PLATE)


def config_with_keys(guest):
    """As the manual says, with this guest's name for the device."""
    event = guest.sh(f"cd /sys/devices/platform/keys-{PLATE.key}/input/input*; echo event*").strip()
    guest.sh(f"sed 's/^#Driver/Driver/; s,^Device=.*,Device=/dev/input/{event},' {lcdd.CONFIG} "
             "> /tmp/LCDd.conf")
    return "/tmp/LCDd.conf"


def press(plate, *names):
    for name in names:
        for mask in (1 << list(KEYS).index(name), 0):
            plate.do("keys", mask)
            plate.guest.sleep(200)


def open_the_drivers_menu(plate):
    press(plate, "left", "select", "up", "select")


@pytest.mark.also(PLATE)
@on(Rig("ST7032", "i2c"))
def test_contrast(lcd, keys):
    with lcdd.server(lcd.guest, config=config_with_keys(lcd.guest)):
        before = lcd.glass().contrast
        open_the_drivers_menu(keys)
        assert "Contrast" in lcd.glass().text[1], lcd.glass().text
        press(keys, "select", "up", "up", "up", "up")
        assert lcd.glass().contrast - before in (6, 7)


@pytest.mark.also(PLATE)
@on(Rig(wiring="common", light="levels"))
def test_brightness_when_on_and_when_off(lcd, keys):
    with lcdd.server(lcd.guest, config=config_with_keys(lcd.guest)):
        open_the_drivers_menu(keys)
        press(keys, "down", "select", *["down"] * 8, "select")
        assert lcd.seen().level == 204, lcd.glass().text
        press(keys, "down", "select", *["up"] * 4, "select", "left", "left", "left")

        with lcdd.client(lcd.guest) as client:
            client.send("screen_set s -backlight off")
            assert lcd.seen().level == 26
            client.send("screen_set s -backlight on")
            assert lcd.seen().level == 204


@pytest.mark.also(PLATE)
@on(Rig(wiring="common", light="levels"))
def test_the_brightness_when_off_may_be_a_variable(lcd):
    lcd.set(brightness=200)
    for level in (1, 40, 254):
        with (lcdd.server(lcd.guest, f"BOLYMIN_LCD_OFF_BRIGHTNESS={level}"),
              lcdd.client(lcd.guest) as client):
            for light, wanted in (("off", level), ("on", 200), ("off", level)):
                client.send(f"screen_set s -backlight {light}")
                assert lcd.seen().level == wanted
        assert lcd.get("brightness") == "200"


@pytest.mark.also(PLATE)
@on(Rig(wiring="common", light="levels"))
def test_a_display_that_is_unplugged_while_dimmed_gets_its_brightness_back(lcd):
    lcd.set(brightness=200)
    with (lcdd.server(lcd.guest, "BOLYMIN_LCD_OFF_BRIGHTNESS=40"),
          lcdd.client(lcd.guest) as client):
        for away_ms in (3000, 0):
            client.send("screen_set s -backlight off")
            lcd.unbind()
            lcd.do("dip")
            lcd.guest.sleep(away_ms)
            lcd.bind()
            lcd.guest.sleep(1500)
            assert lcd.seen().level == 40
            client.send("screen_set s -backlight on")
            assert lcd.seen().level == 200
