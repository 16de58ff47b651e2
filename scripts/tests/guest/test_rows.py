# SPDX-License-Identifier: GPL-2.0
"""Row attributes, the marquee, wrapping and scrolling."""

import errno

import pytest

from support import BELL, SMALL, fails_with, fill, on, one_by_one

pytestmark = pytest.mark.stress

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
    lap, moved_ms = LONG + "   ", lcd.guest.ended / 1e6
    for step in range(len(lap) + 3):
        rest_ms = 400 if step % len(lap) else 1500
        # By the clock, since looking takes time too
        for look_ms in (moved_ms + 50, moved_ms + rest_ms - 50):
            lcd.guest.sleep(look_ms - lcd.guest.ended / 1e6)
            assert lcd.glass().text[:2] == ["still", (lap * 3)[step:step + 20].rstrip()]
        moved_ms += rest_ms
    assert lcd.get("row1") == LONG


@pytest.mark.parametrize("pause, rest", [(0, 400), (100, 400), (5000, 5000)])
def test_the_marquee_rests_for_its_pause_but_at_least_a_step(lcd, pause, rest):
    lcd.set(scroll_pause_ms=pause, row1=LONG)
    lcd.guest.sleep(rest - 50)
    assert lcd.glass().text[1] == LONG[:20].rstrip()
    lcd.guest.sleep(100)
    assert lcd.glass().text[1] == LONG[1:21]


def test_the_marquee_can_be_held(lcd):
    lcd.set(scroll_step_ms=0, row1=LONG)
    lcd.guest.sleep(3000)
    assert lcd.glass().text[1] == LONG[:20].rstrip()
    lcd.set(scroll_step_ms=100)
    lcd.guest.sleep(1850)
    assert lcd.glass().text[1] == LONG[4:24]


TITLE = "Pink Floyd - The Wall - Mother"


@pytest.mark.parametrize("old, new, start", [
    (LONG, LONG, 8),
    (f"{TITLE} 0:59", f"{TITLE} 1:00", 8),
    (f"{TITLE} 9:59", f"{TITLE} 10:00", 8),
    (f"9:59 {TITLE}", f"10:00 {TITLE}", 9),
    (f"10:00 {TITLE}", f"9:59 {TITLE}", 7),
    (f"9:59 {TITLE} -10:00", f"10:00 {TITLE} -9:59", 9),
    (f"59:59 {TITLE}", f"1:00:00 {TITLE}", 10),
    (f"> {TITLE}", f"= {TITLE}", 8),
    (f"{TITLE} 5:32", "Pink Floyd - The Wall - Hey You 0:00", 0),
    (LONG, TITLE, 0),
    (LONG, f"{LONG} the lazy dog", 0),
    ("1234567890" * 3, "1357924680" * 3, 0),
])
def test_a_marquee_keeps_its_place_unless_its_text_is_new(lcd, old, new, start):
    lcd.set(row1=old)
    lcd.guest.sleep(1500 + 7 * 400 + 200)
    lcd.set(row1=new)
    assert lcd.show().text[1] == new[start:start + 20].rstrip()
    lcd.guest.sleep(400)
    start += 1 if start else 0
    assert lcd.glass().text[1] == new[start:start + 20].rstrip()


def test_a_title_with_its_time_is_seen_to_its_end(lcd):
    seen = set()
    for second in range(55, 70):
        lcd.set(row1=f"{second // 60}:{second % 60:02} {TITLE}")
        lcd.guest.sleep(1000)
        seen.update(lcd.glass().text[1].split())
    assert "Mother" in seen


@pytest.mark.parametrize("write, text", [
    (lambda lcd: lcd.set(row0="new"), "new"), (lambda lcd: lcd.show("\f"), ""),
    (lambda lcd: lcd.show("new\n"), "new"), (lambda lcd: lcd.set(row0="pad".ljust(40)), "pad")])
def test_writing_the_row_ends_the_marquee(lcd, write, text):
    lcd.set(row0=LONG)
    lcd.guest.sleep(2500)
    write(lcd)
    lcd.guest.sleep(2000)
    assert lcd.glass().text[0] == text


@pytest.mark.parametrize("text", ["é" * 256, "e\u0301" * 256, "ガ" * 256, "😀" * 256],
                         ids=lambda text: ascii(text[:2]))
def test_a_row_takes_256_characters(lcd, text):
    lcd.set(row0=text)
    assert len(lcd.get("row0")) == 256
    assert 0x20 not in lcd.show().cells[0]


def test_a_row_whose_ligatures_take_too_many_cells_is_refused(lcd):
    lcd.set(row0="Ⅷ" * 128)
    with fails_with(errno.EINVAL):
        lcd.set(row0="Ⅷ" * 128 + "x")
    assert lcd.get("row0") == "VIII" * 128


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
