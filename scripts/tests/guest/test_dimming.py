# SPDX-License-Identifier: GPL-2.0
"""brightness, on a backlight that has levels."""

import errno

import pytest

from lab.rig import Rig
from support import BACKPACK, GPIO4, fails_with, on

FINE, COARSE = Rig(light="levels", levels=255), Rig(light="levels", levels=7)


def level(lcd):
    lcd.show()
    return lcd.seen().level


@pytest.mark.stress
@on(FINE, COARSE, Rig(light="levels", levels=65535))
def test_each_value_reads_back_and_only_0_is_dark(lcd):
    levels = []
    for value in (0, 1, 2, 100, 128, 254, 255):
        lcd.set(brightness=value)
        assert lcd.get("brightness") == str(value)
        levels.append(level(lcd))
        assert abs(levels[-1] - value * lcd.rig.levels / 255) < 1
    assert levels[0] == 0 < levels[1] and levels[-1] == lcd.rig.levels

    for bad in (256, -1, "half"):
        with fails_with(errno.EINVAL):
            lcd.set(brightness=bad)
    assert level(lcd) == lcd.rig.levels


@on(FINE)
def test_off_and_on_again_restores_the_level(lcd):
    lcd.set(brightness=40, backlight=0)
    assert (level(lcd), lcd.get("brightness")) == (0, "40")
    lcd.set(backlight=1)
    assert level(lcd) == 40

    lcd.show("\033[L-")
    lcd.set(brightness=90)
    assert level(lcd) == 0
    lcd.show("\033[L+")
    assert level(lcd) == 90


@on(FINE)
def test_a_number_in_backlight_is_no_level(lcd):
    lcd.set(brightness=40, backlight=0)
    lcd.set(backlight=128)
    assert level(lcd) == 40


@on(COARSE)
def test_a_level_that_was_set_in_the_backlight_class_is_read(lcd):
    lcd.set(brightness=255)
    lcd.guest.sh("echo 2 | tee /sys/class/backlight/*/brightness")
    assert lcd.get("brightness") == "72"
    lcd.set(brightness=72)
    assert level(lcd) == 2


@on(Rig(light="pwm", levels=255, extra="bolymin,brightness = <51>;"))
def test_the_kernels_pwm_backlight(lcd):
    lcd.show()
    assert lcd.seen().duty == pytest.approx(200, abs=1)
    lcd.show("\033[L-")
    assert lcd.seen().duty == 0


@on(GPIO4, BACKPACK, Rig(supplies=True))
def test_a_light_without_levels_has_no_brightness(lcd):
    with fails_with(errno.ENOENT):
        lcd.get("brightness")
