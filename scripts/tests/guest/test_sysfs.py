# SPDX-License-Identifier: GPL-2.0
"""The attributes."""

import errno
from dataclasses import replace

import pytest

from lab.rig import BACKPACKS, Rig
from support import (BELL, GPIO4, SERIAL, SMALL, define, fails_with, fill, goto, on)

pytestmark = pytest.mark.stress

COMMON = dict(cursor="0", blink="0", display="1", position="0 0", overflow="clip", direction="ltr",
              autoshift="0", scroll_step_ms="400", state="online", cgram0="", encoding="utf-8",
              exclusive="0", refresh_ms="5000", oscillator_hz="190000", rom="japanese",
              columns="20", rows="4")


@pytest.mark.parametrize("rig, own", [
    (GPIO4, dict(model="BC2004D", backlight="1", strobe_ns="2000")),
    (SMALL, dict(model="BC1602H", columns="16", rows="2", rom="cyrillic")),
    (Rig("BL2004A"), dict(model="BL2004A", refresh_ms="5000")),
    (Rig("BL2004A", "gpio8"), dict(model="BL2004A")),
    (SERIAL, dict(model="BL2004AM", oscillator_hz="270000")),
    (Rig("HD44780", size=(20, 4)), dict(model="HD44780", encoding="raw", exclusive="1",
                                        oscillator_hz="110000", strobe_ns="15500")),
    (Rig("HD44780", "common"), dict(model="HD44780", encoding="raw", exclusive="1", columns="16",
                                    rows="2")),
], ids=str)
def test_defaults(lcd, own):
    expected = COMMON | own
    assert {name: lcd.get(name) for name in expected} == expected


@pytest.mark.parametrize("rig, line", [(GPIO4, "/dev/lcd: BC2004D, 20x4, utf-8"),
                                       (Rig("HD44780", "common"), "/dev/lcd: HD44780, 16x2, raw")],
                         ids=str)
def test_a_display_logs_one_line_when_it_appears(panel, line):
    panel.guest.log()
    panel.bind()
    panel.show("18°C", "hi".encode("utf-16"))
    assert [text.partition(": ")[2] for _, text in panel.guest.log()] == [line]


@on(replace(SMALL, without=("backlight-gpios",)))
def test_only_what_exists_has_an_attribute(lcd):
    names = lcd.guest.sh("ls /sys/class/misc/lcd/").split()
    assert "row1" in names and not {"row2", "row3", "backlight"} & set(names)


@on(SERIAL, Rig(wiring="common"))
def test_only_gpios_have_a_strobe(lcd):
    assert "strobe_ns" not in lcd.guest.sh("ls /sys/class/misc/lcd/").split()


def test_what_is_shown_is_as_private_as_the_device(lcd):
    private = lcd.guest.sh("cd /sys/class/misc/lcd; find . /dev/lcd ! -type l ! -perm +077")
    assert {path.rpartition("/")[2] for path in private.split()} == {
        "lcd", "position", "farewell", "reboot_farewell",
        *(f"row{y}" for y in range(4)), *(f"cgram{slot}" for slot in range(8))}


def test_attributes_follow_the_escapes(lcd):
    lcd.show("\033[LC\033[LB\033[Ld\033[L-", define(5, BELL), goto(0, 2), "hi", goto(7, 3))
    expected = dict(cursor="1", blink="1", display="0", backlight="0", cgram5=BELL.hex(),
                    position="7 3", row2="hi", row0="")
    assert {name: lcd.get(name) for name in expected} == expected


def test_values_read_back(lcd):
    for name, given, read in [
            ("cursor", "on", "1"), ("cursor", "N", "0"), ("display", "false", "0"),
            ("position", " 19\t3 ", "19 3"), ("direction", "rtl", "rtl"), ("autoshift", "y", "1"),
            ("encoding", "raw", "raw"), ("rom", "a02", "a02"), ("overflow", "scroll", "scroll"),
            ("exclusive", "1", "1"), ("refresh_ms", "4294967295", "4294967295"),
            ("scroll_step_ms", "0", "0"), ("oscillator_hz", "50000", "50000"),
            ("position", "5,1", "5 1"), ("position", "6, 2\r", "6 2"), ("position", "7 ,3", "7 3"),
            ("encoding", "Latin-1", "latin1"), ("encoding", "UTF-8", "utf-8"),
            ("encoding", "RAW\r", "raw"), ("encoding", " utf8 ", "utf-8"), ("rom", "A02", "a02"),
            ("direction", "LTR", "ltr"), ("idle_ms", " 600000 \r", "600000"),
            ("farewell", "None\r", ""),
            ("strobe_ns", "500", "500"), ("strobe_ns", "50000", "50000")]:
        lcd.set(**{name: given})
        assert lcd.get(name) == read


@pytest.mark.parametrize("text", [
    "040e0e0e1f000400", "040E0E0E1F000400\r", "4 14 14 14 31 0 4 0", "4,14,14,14,31,0,4,0",
    "0x04, 0x0E, 0xe, 0XE, 0x1f, 0, 4, 0,", "0b00100 0b01110 0b1110 14 31 0b0 4 0",
    "00100 01110 01110 01110 11111 00000 00100 00000", "[4, 14, 14, 14, 31, 0, 4, 0]",
    "{B00100,B01110,B01110,B01110,B11111,B00000,B00100,B00000}", "( 4,14,14,14,31,0,4,0, )",
    "uint8_t bell[8]  = {0x4,0xe,0xe,0xe,0x1f,0x0,0x4,0x00};", "{4,14,14,14,31,0,4,0"])
def test_glyph_spellings(lcd, text):
    lcd.set(cgram7=text)
    assert lcd.get("cgram7") == BELL.hex()
    assert lcd.show("\f\7").cells[0][0] == BELL


BAD = {
    **dict.fromkeys(["cursor", "blink", "display", "backlight", "autoshift", "exclusive"],
                    ["", "maybe", "fast", "none", "null", "only", "0.5", "-1", "1 0", "0x1", "50%",
                     "o", "yes no", "1" * 5000]),
    "position": ["", "1", "20 0", "0 4",
                 "-1 0", "1 1 1", "1,,1", "1,1,1", "1.1", "1,", "a b", "4294967297 0", "1 1\0 1",
                 "000000000011"],
    "cgram0": ["0", "040e0e0e1f00040", "040e0e0e1f0004000", "040e0e0e20000400", "1 2 3 4 5 6 7",
               "1 2 3 4 5 6 7 8 9", "1 2 3 4 5 6 7 32", "1 2 3 4 5 6 7 -1", "1 2 3 4 5 6 7 0x",
               "1 2 3 4 5 6 7 0b2", "1,,2,3,4,5,6,7,8", "1 2 3 4 5 6 7 1f", "1" * 5000,
               "04 04 04 04 15 10 04 00", "1 2 3 4 5 6 7 010", "1 2 3 4 5 6 7 0001",
               "1 2 3 4 5 6 7 000001", "1,2,3,4,5,6,7,", "{1,2,3,4,5,6,7}", "{1,2,3,4,5,6,7",
               "{1,2,3,4,5,6,7,8,9", "1,2,3,4,5,6,7,8}", "{}",
               "{1,2,3,4,5,6,7,8},{1,2,3,4,5,6,7,8}"],
    "direction": ["", "up"], "encoding": ["", "utf-16"], "rom": ["", "a00"],
    "overflow": ["", "clipped"], "oscillator_hz": ["", "49999", "350001", "fast"],
    "strobe_ns": ["", "0", "499", "50001", "2us"],
    **dict.fromkeys(["refresh_ms", "scroll_step_ms"], ["", "-1", "1.5", "1,000", "5s", "1 0",
                                                       "4294967296"]),
    "row0": ["x" * 257, "é" * 257, "ガ" * 257, "\033[m" * 2000],
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_value_changes_nothing(lcd, name):
    fill(lcd)
    lcd.set(cgram0=BELL.hex(), cursor=1, position="1 2")
    before = lcd.show("\0"), lcd.get(name)
    for value in BAD[name]:
        with fails_with(errno.EINVAL):
            lcd.set(**{name: value})
        assert (lcd.show(), lcd.get(name)) == before


def test_a_switch_takes_its_words_and_any_whole_number(lcd):
    for on_value, off_value in [("on", "off"), ("Y", "N"), ("yes", "NO"), ("True", "False"),
                                ("255", "0"), ("64", "000"), ("01", " 0\r"), ("9" * 30, "Off")]:
        for value, lit in ((off_value, False), (on_value, True)):
            lcd.set(backlight=value)
            lcd.show()
            assert lcd.seen().lit == lit, value


def test_a_refusal_logs_what_the_attribute_takes_but_not_the_text(lcd):
    def refuse(name, value="secret"):
        with fails_with(errno.EINVAL):
            lcd.set(**{name: value})

    lcd.guest.sleep(6000)
    lcd.guest.log()
    for name, value, takes in [
            ("blink", "secret", "on, off"), ("encoding", "secret", "one of utf-8, raw, latin1"),
            ("strobe_ns", "secret", "a whole number from 500 to 50000"),
            ("position", "secret", "a column and a row"), ("cgram3", "secret", "16 hex digits"),
            ("row1", "secret" * 50, "a line of up to 256"),
            ("farewell", "secret" * 200, "a text of up to 1024")]:
        refuse(name, value)
        (_, line), = lcd.guest.log()
        assert f"lcd/{name} takes {takes}" in line and "secret" not in line
    for _ in range(100):
        refuse("blink")
    assert len(lcd.guest.log()) <= 10


@on(SMALL)
def test_the_tall_font_has_four_glyphs_of_eleven_rows(lcd):
    lcd.show("\033[Ln\033[LF")
    for name, value in (("cgram4", "1 " * 11), ("cgram0", BELL.hex())):
        with fails_with(errno.EINVAL):
            lcd.set(**{name: value})
    lcd.set(cgram3="1 " * 11)
    assert lcd.show("\f\6").cells[0][0] == bytes([1] * 11)


@on(GPIO4, Rig(supplies=True), *(Rig(wiring=board) for board in BACKPACKS))
def test_backlight(lcd):
    def lit_after(*writes):
        lcd.show(*writes)
        return lcd.seen().lit

    assert lit_after()
    lcd.set(backlight=0)
    assert not lit_after()

    lcd.do("reset")
    fill(lcd)
    lcd.show("\033[LI")
    lcd.guest.sleep(6000)
    assert lcd.seen().light_changes == 0

    assert lit_after("\033[L*")
    lcd.guest.sleep(3900)
    assert lcd.seen().lit
    lcd.guest.sleep(200)
    assert not lcd.seen().lit
    assert lit_after("\033[L+")
