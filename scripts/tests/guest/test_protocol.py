# SPDX-License-Identifier: GPL-2.0
"""What writing to /dev/lcd shows: controls, charlcd's escapes and ANSI's."""

import os
import subprocess

import pytest

from lab.rig import Rig
from support import (BELL, BUSES, SMALL, STRIPES, define, fill, goto, on, one_by_one, padded)

FULL = "0123456789abcdefghij"

CASES = [
    ("one\ntwo\nthree\nfour\nfive", ["five", "two", "three", "four"]),
    ("old line\r" "new\n", ["new"]),
    ("up\r\ndown\r\n", ["up", "down"]),
    ("gone\033[H\r\nnext", ["", "next"]),
    *((f"Temperature 100\033[HTemperature 99{end}next", ["Temperature 99", "next"])
      for end in ("\n", "\r\n", "\r\r\n", "\r\033[m\n")),
    ("kept\033[H\033Enext", ["kept", "next"]),
    ("a\tb", ["a b"]),
    ("abc\b\bX", ["aX"]),
    ("abc\r\bX", ["Xbc"]),
    (FULL + "\b", [FULL[:-1]]),
    (FULL + "clipped\nnext", [FULL, "next"]),
    ("gone\fhere", ["here"]),
    ("gone\n\033[2Jhere", ["here"]),
    ("abc\n\033[HX", ["Xbc"]),
    ("abcdef\033[Ll\033[Ll\033[Lk", ["abcd"]),
    ("a\033[Lr\033[Lrb", ["a  b"]),
    ("\033[Ly2x3;a\033[Lx1y1x5;b", ["", "     b", "   a"]),
    ("\033[Lx99y99;Z", ["", "", "", " " * 19 + "Z"]),
    ("\033[Lx" + "9" * 5000 + ";Z", [" " * 19 + "Z"]),
    ("\033[Lx" + "0" * 5000 + "2;Z", ["  Z"]),
    ("abc\033[LL", ["bc", "", " " * 19 + "a"]),
    ("abc\033[LR\033[LR", ["  abc"]),
    ("abc\033[LR\fdef", ["def"]),
    ("gone\033[LIhere", ["here"]),
    # Malformed or unknown sequences go, and the text after them stays.
    ("\033[Lzok", ["ok"]),
    ("\033[Lx;ok", ["ok"]),
    ("\033[Lxy12;ok", ["ok"]),
    ("\033[Lx-1y2;ok", ["ok"]),
    ("\033[Lx5 no semicolon", [" no semicolon"]),
    ("\033[Lx5no semicolon here, nor later", ["no semicolon here, n"]),
    ("\033[LG90102030405060708;ok", ["ok"]),
    ("\033[LG0zz;ok", ["ok"]),
    ("\033[Lx3\nok", ["", "ok"]),
    ("\033[\033[Lx1;ok", [" ok"]),
    ("\033Zok", ["ok"]),
    ("\033(Bok", ["ok"]),
    ("\033[" + "1;" * 3000 + "zok", ["ok"]),
    ("\033]0;a title\007ok\033]2;another\033\\!", ["ok!"]),
    # ANSI
    ("\033[32mOK\033[0m 3 up", ["OK 3 up"]),
    ("\033[38;5;208mOK\033[38:2:1:2:3m!\033[m\r\033[m\nb", ["OK!", "b"]),
    ("\033[3;4Ha\033[;2Hb\033[2fc", [" b", "c", "   a"]),
    ("\033[2Ba\033[Ab\033[3Cc\033[9Dd", ["", "db   c", "a"]),
    ("abcdef\033[3G\033[1K", ["   def"]),
    ("abcdef\033[3G\033[2KX", ["  X"]),
    ("abcdef\033[2G\033[2X", ["a  def"]),
    ("aa\nbb\ncc\033[2;2H\033[J", ["aa", "b"]),
    ("aa\nbb\ncc\033[2;1H\033[1J", ["", " b", "cc"]),
    ("aa\033[3J", ["aa"]),
    ("a\033[s\nb\033[uc", ["ac", "b"]),
    (FULL + "\033[K", [FULL]),
]


@pytest.mark.stress(newest=False)
@pytest.mark.parametrize("stream, rows", CASES, ids=lambda value: ascii(value)[:40])
def test_stream(lcd, stream, rows):
    assert lcd.show("\f", stream).text == padded(lcd.rig, *rows)
    if len(stream) < 100:
        assert lcd.show("\f", *one_by_one(stream)).text == padded(lcd.rig, *rows)


def tput(term, *words):
    return subprocess.run(["tput", "-T", term, *words], capture_output=True, check=True).stdout


@pytest.mark.parametrize("term", ["linux", "vt100", "xterm"])
def test_what_clear_and_tput_send(lcd, term):
    fill(lcd)
    clear = subprocess.run(["clear", "-T", term], capture_output=True, check=True).stdout
    assert lcd.show(clear, "ready").text == padded(lcd.rig, "ready")

    # Each command of a script opens the device anew.
    for words in ("sc", "cup 2 3", "bold", ".a", "sgr0", ".b", "cuu1", "cuf 2", ".c", "rc", ".!",
                  "home", "cuf1", "cuf1", "el1"):
        glass = lcd.show(words[1:] if words[0] == "." else tput(term, *words.split()))
    assert glass.text == ["   dy!", "       c", "   ab", ""]
    if term != "vt100":
        assert lcd.show(tput(term, "cnorm")).cursor == (2, 0)
        assert lcd.show(tput(term, "civis")).cursor is None


@on(*BUSES)
def test_modes(lcd):
    glass = lcd.show("\fab\033[LC\033[LB")
    assert glass.underline == glass.blinking == ((2, 0),)
    assert {cell for row in lcd.show("\033[Ld").cells for cell in row} == {None}
    assert lcd.show("\033[LD") == glass
    assert lcd.show("\033[Lc\033[Lb").cursor is None


@on(SMALL)
def test_one_line_mode_and_the_tall_font(lcd):
    rows = fill(lcd)
    glass = lcd.show("\033[Ln\033[LF")
    assert glass.tall and glass.text[0] == rows[0] and set(glass.cells[1]) == {None}

    tall = bytes(range(1, 12))
    lcd.set(cgram1=tall.hex())
    assert lcd.get("cgram1") == tall.hex()
    glass = lcd.show("\033[H\2ń")
    assert glass.cells[0][0] == tall
    assert any(glass.cells[0][1][:8]) and glass.cells[0][1][8:] == bytes(3)

    glass = lcd.show("\033[Lf\033[LN\033[H" + rows[0])
    assert not glass.tall and glass.text == rows


def test_glyphs_are_shown_by_bytes_0_to_7(lcd):
    glyphs = [bytes([slot + 1] * 8) for slot in range(8)]
    glass = lcd.show("\f" + "".join(define(*pair) for pair in enumerate(glyphs)), bytes(range(8)))
    assert list(glass.cells[0][:8]) == glyphs


def test_a_redefined_glyph_changes_in_place(lcd):
    lcd.show("\f", define(0, BELL), "\0")
    with lcd.film() as frames:
        assert lcd.show(define(0, STRIPES)).cells[0][0] == STRIPES
        assert lcd.show(define(0, BELL[:2])).cells[0][0] == BELL[:2] + STRIPES[2:]
    assert all(isinstance(glass.cells[0][0], bytes) for _, glass in frames)


def test_right_to_left(lcd):
    lcd.set(direction="rtl", position="3 0")
    assert lcd.show("abcdef\nxy\bz").text[:2] == ["dcba", " " * 18 + "zx"]


def test_autoshift_keeps_the_cursor_in_place(lcd):
    lcd.set(position="10 0", autoshift=1, cursor=1)
    glass = lcd.show("abc")
    assert glass.text[0] == " " * 7 + "abc" and glass.cursor == (10, 0)


@on(Rig("HD44780", size=(20, 4)))
class TestProgramsInTheField:
    def test_position_and_text_as_separate_writes(self, lcd):
        assert lcd.show(goto(2, 1), "ab", goto(0, 3), "cd").text == ["", "  ab", "", "cd"]

    def test_nul_is_glyph_0(self, lcd):
        assert lcd.show(define(0, BELL), "a\0b").cells[0][:3] == (0x61, BELL, 0x62)

    def test_a_full_row_and_then_a_lone_newline(self, lcd):
        assert lcd.show(FULL, "\n", "next").text == [FULL, "next", "", ""]

    def test_every_full_row_ends_in_a_newline(self, lcd):
        for row in (FULL, FULL.upper()):
            assert lcd.show("\033[H", *[row + "\n"] * 4).text == [row] * 4

    def test_partial_and_empty_moves(self, lcd):
        glass = lcd.show("\033[Lx3;a", "\033[Ly2;b", "\033[L;c")
        assert glass.text == ["   a", "", "    bc", ""]

    def test_scrolling_with_return_and_an_overlong_string(self, lcd):
        text = FULL + FULL.upper()
        with lcd.open(os.O_WRONLY | os.O_SYNC) as file:
            for start in range(5):
                file.write("\r" + text[start:])
                assert lcd.glass().text == [text[start:start + 20], "", "", ""]

    def test_bytes_are_rom_codes(self, lcd):
        assert lcd.show(b"\xc3\xa9\\").cells[0][:3] == (0xc3, 0xa9, 0x5c)
