# SPDX-License-Identifier: GPL-2.0
"""The other controllers and boards do what the five modules do, and have their own settings."""

import errno
import os
from dataclasses import replace

import pytest

from lab.rig import Rig
from relatives import (ADAFRUIT, AIP31068, NATIVE, PLATE, RELATIVES, ST7032, ST7036, US2066, WIDEHK,
                       WINSTARS, WS0010)
from support import BELL, define, drawn, fails_with, fill, goto, on

ON_I2C = (*NATIVE, ADAFRUIT, WIDEHK)
EXTENDED = (ST7032, ST7036, US2066)
VARIANTS = (
    *(replace(rig, i2c_khz=400) for rig in (*ON_I2C, PLATE)),
    *(replace(rig, five_volts=True, reset_gpio=True) for rig in EXTENDED),
    *(replace(rig, adapter=adapter) for rig in (US2066, ADAFRUIT)
      for adapter in ("smbus", "smbus-byte", "cp2112")),
    *(Rig(module, "i2c", size=size) for module, size in (
        ("AIP31068", (20, 4)), ("ST7032", (8, 2)), ("ST7036", (8, 1)), ("ST7036", (20, 2)),
        ("US2066", (16, 1)), ("US2066", (16, 2)), ("US2066", (16, 4)))),
    Rig("US2066", "i2c", sequential_segments=True),
    replace(WS0010, pull_ups=False), Rig("WS0010", "adafruit"))


@on(*RELATIVES, *VARIANTS)
def test_every_cell_a_glyph_and_the_cursor(lcd):
    rows, last = fill(lcd), (lcd.rig.columns - 1, lcd.rig.rows - 1)
    glass = lcd.show(define(0, BELL), goto(1, 0), "ń\0", goto(*last), "\033[LC")
    assert glass.cells[0][:4] == (ord(rows[0][0]), drawn("ń"), BELL, ord(rows[0][3]))
    assert glass.underline == (last,)


@pytest.mark.parametrize("rig, e_acute, degree", [
    (AIP31068, drawn("é"), 0xdf), (WS0010, drawn("é"), 0xdf), (ST7032, 0x82, 0xdf),
    (ST7036, 0x82, 0xdf), (US2066, drawn("é"), drawn("°"))], ids=lambda value: str(value)[:20])
def test_only_known_codes_are_used(lcd, e_acute, degree):
    assert lcd.show("\fé21°C").cells[0][:5] == (e_acute, *b"21", degree, ord("C"))


@on(*EXTENDED)
def test_a_glyph_is_never_shown_by_a_code_above_7(lcd):
    assert lcd.show("\f", define(7, BELL), "\033[Lx0y0;\x07").cells[0][0] == BELL


@on(*RELATIVES, replace(ST7032, reset_gpio=True), replace(US2066, reset_gpio=True))
def test_a_warm_rebind(lcd):
    fill(lcd)
    lcd.show("\033[LB")
    lcd.unbind()
    lcd.bind()
    assert lcd.glass().cursor is None
    fill(lcd, 1)


@pytest.mark.stress
@on(*ON_I2C)
def test_offline_and_back(lcd):
    good = lcd.show("\fkept ń", define(0, BELL), "\0")
    lcd.show("\f")
    lcd.do("plug", 0)
    with lcd.open(os.O_WRONLY | os.O_SYNC) as file, fails_with(errno.EIO):
        file.write("kept ń\0")
    assert lcd.get("state") == "offline"
    lcd.guest.sleep(3000)
    lcd.do("plug", 1)
    lcd.guest.sleep(2500)
    assert (lcd.get("state"), lcd.glass()) == ("online", good)
    lcd.do("reset")
    lcd.guest.log()


@on(*NATIVE, replace(AIP31068, adapter="smbus-byte"))
def test_nothing_is_read_from_a_part_with_i2c_of_its_own(lcd):
    fill(lcd)
    lcd.guest.sleep(12000)
    assert lcd.seen().reads == 0


@on(ADAFRUIT, WIDEHK)
def test_an_mcp23008_gets_many_characters_to_a_message(lcd):
    fill(lcd)
    lcd.do("reset")
    fill(lcd, 1)
    assert lcd.seen().messages <= 10


def level_setting(rig):
    return ("brightness", 255) if rig.module == "US2066" else ("contrast", 63)


@on(*EXTENDED, replace(ST7032, five_volts=True))
def test_contrast_and_brightness(lcd):
    name, highest = level_setting(lcd.rig)
    rows = fill(lcd)
    assert lcd.glass().contrast == int(lcd.get(name))
    for level in (0, highest, 21, 42):
        lcd.set(**{name: level})
        glass = lcd.show()
        assert (glass.contrast, glass.text, lcd.get(name)) == (level, rows, str(level))
    for bad in (highest + 1, -1, "dim"):
        with fails_with(errno.EINVAL):
            lcd.set(**{name: bad})
    assert lcd.show().contrast == 42


@on(replace(ST7036, extra="bolymin,contrast = <9>;"),
    replace(US2066, extra="bolymin,brightness = <9>;"))
def test_the_device_tree_gives_the_first_level(lcd):
    assert lcd.glass().contrast == 9


@on(*NATIVE, WS0010, ADAFRUIT)
def test_a_level_is_offered_only_where_there_is_one(lcd):
    offered = {"contrast", "brightness"} & set(lcd.guest.sh(f"ls {lcd.attribute('')}").split())
    assert offered == ({level_setting(lcd.rig)[0]} if lcd.rig in EXTENDED else set())


@on(*WINSTARS)
def test_rom_chooses_a_ws0010s_font_table(lcd):
    lcd.show("\fЖé")
    lcd.set(rom="cyrillic")
    glass = lcd.show()
    assert (glass.rom, glass.text[0][0]) == ("cyrillic", "Ж")

    if lcd.rig.wiring == "gpio8":
        lcd.set(rom="european")
        glass = lcd.show()
        assert (glass.rom, glass.text[0][1]) == ("european", "é")
    else:
        with fails_with(errno.EINVAL):
            lcd.set(rom="european")
        assert lcd.show() == glass


@on(replace(WS0010, rom="cyrillic"))
def test_the_device_tree_chooses_a_ws0010s_font_table(lcd):
    assert lcd.show("\fЖук").text[0][0] == "Ж"


@on(US2066)
def test_rom_chooses_a_us2066s_rom(lcd):
    lcd.set(refresh_ms=0)
    lcd.show("\fBär")
    lcd.set(rom="sitronix")
    glass = lcd.show()
    assert (glass.rom, glass.text[0]) == ("sitronix", "Bär")
    lcd.set(rom="ascii")
    glass = lcd.show()
    assert (glass.rom, glass.cells[0][1]) == ("ascii", drawn("ä"))


@on(replace(US2066, rom="sitronix"))
def test_the_device_tree_chooses_a_us2066s_rom(lcd):
    assert lcd.show("\fBär").text[0] == "Bär"
