# SPDX-License-Identifier: GPL-2.0
"""Row attributes, the marquee, wrapping and scrolling."""

import pytest

from support import BELL, SMALL, fill, on, one_by_one

pytestmark = pytest.mark.rough

LONG = "The quick brown fox jumps over"


def test_rows_of_two_scripts_both_stay(lcd):
    lcd.set(position="4 3", cursor=1)
    lcd.guest.sh("cd /sys/class/misc/lcd; echo one > row0 & echo two > row1; wait")
    glass = lcd.show()
    assert glass.text == ["one", "two", "", ""] and glass.cursor == (4, 3)


def test_a_row_is_blanked_to_its_end(lcd):
    rows = fill(lcd)
    lcd.set(row1="é", row2="")
    assert lcd.show().text == [rows[0], "▒", "", rows[3]]
    assert (lcd.get("row1"), lcd.get("row2"), lcd.get("row3")) == ("é", "", rows[3])


def test_escapes_in_a_row_do_nothing(lcd):
    rows = fill(lcd)
    lcd.set(cgram0=BELL.hex(), row1="\fa\033[2Jb\033[LC\033[Ld\033[31mc\nd\te\0")
    glass = lcd.show()
    assert glass.text == [rows[0], "abc d e▒", *rows[2:]] and glass.cursor is None


def test_the_marquee_steps_and_comes_round(lcd):
    lcd.set(row1=LONG, row0="still")
    lcd.guest.sleep(200)
    loop = (LONG + "   ") * 3
    for step in range(len(LONG) + 6):
        assert lcd.glass().text[:2] == ["still", loop[step:step + 20].rstrip()]
        lcd.guest.sleep(400)
    assert lcd.get("row1") == LONG


def test_the_marquee_can_be_held(lcd):
    lcd.set(scroll_step_ms=0, row1=LONG)
    lcd.guest.sleep(3000)
    assert lcd.glass().text[1] == LONG[:20].rstrip()
    lcd.set(scroll_step_ms=100)
    lcd.guest.sleep(450)
    assert lcd.glass().text[1] == LONG[4:24]


def test_writing_the_same_text_does_not_restart_the_marquee(lcd):
    lcd.set(row1=LONG)
    lcd.guest.sleep(1800)
    lcd.set(row1=LONG)
    assert lcd.show().text[1] == LONG[4:24]


@pytest.mark.parametrize("write, text", [
    (lambda lcd: lcd.set(row0="new"), "new"), (lambda lcd: lcd.show("\f"), ""),
    (lambda lcd: lcd.show("new\n"), "new"), (lambda lcd: lcd.set(row0="pad".ljust(40)), "pad")])
def test_writing_the_row_ends_the_marquee(lcd, write, text):
    lcd.set(row0=LONG)
    lcd.guest.sleep(1000)
    write(lcd)
    lcd.guest.sleep(2000)
    assert lcd.glass().text[0] == text


@pytest.mark.parametrize("text", ["é" * 256, "e\u0301" * 256, "ガ" * 256, "😀" * 256],
                         ids=lambda text: ascii(text[:2]))
def test_a_row_takes_256_characters(lcd, text):
    lcd.set(row0=text)
    assert len(lcd.get("row0")) == 256
    assert 0x20 not in lcd.show().cells[0]


FULL = "0123456789abcdef"


@on(SMALL)
@pytest.mark.parametrize("overflow, stream, rows", [
    ("wrap", FULL + "more", [FULL, "more"]),
    ("wrap", FULL + "\nnext", [FULL, "next"]),
    ("wrap", FULL * 2 + "top", ["top" + FULL[3:], FULL]),
    ("scroll", "one\ntwo\n", ["one", "two"]),
    ("scroll", "one\ntwo\nthree\n", ["two", "three"]),
    ("scroll", "one\r\ntwo\r\nthree\r\n", ["two", "three"]),
    ("scroll", "one\ntwo\n\n", ["two", ""]),
    ("scroll", FULL * 2, [FULL, FULL]),
    ("scroll", "one\n" + FULL + "more\n", [FULL, "more"]),
    ("scroll", "one\ntwo\n\033[K\ufeff", ["one", "two"]),
    ("scroll", "one\ntwo\n\r\033[Kthree", ["two", "three"]),
    ("scroll", "one\ntwo\n\033[HX", ["Xne", "two"]),
    ("scroll", "one\n" + FULL[:15] + "и\u0306", ["one", FULL[:15] + "й"]),
], ids=ascii)
def test_overflow(lcd, overflow, stream, rows):
    lcd.set(overflow=overflow)
    assert lcd.show("\f", stream).text == rows
    assert lcd.show("\f", *one_by_one(stream)).text == rows
