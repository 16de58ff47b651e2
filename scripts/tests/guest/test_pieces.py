# SPDX-License-Identifier: GPL-2.0
"""Attributes that are written and read in pieces, as bash and unbuffered programs do."""

import errno
import os
from contextlib import ExitStack

import pytest

from support import BELL, STRIPES, WITH_BASH, bash, drawn, fails_with, one_by_one

pytestmark = pytest.mark.stress

LONG = "The quick brown fox jumps over"


def send(lcd, name, *writes, pause_ms=0):
    with lcd.guest.open(lcd.attribute(name)) as file:
        for data in writes:
            assert file.write(data) == len(data.encode() if isinstance(data, str) else data)
            lcd.guest.sleep(pause_ms)


@pytest.mark.parametrize("pause_ms", [0, 2000])
def test_a_row_shows_the_whole_line(lcd, pause_ms):
    for writes, text in [
            (["Temp", " ", "21", " ", "C", "\n"], "Temp 21 C"), (["Temp ", "21\n"], "Temp 21"),
            (["Title", "\r", "\n"], "Title"), (["one", "\n", "two", "\n"], "two"),
            (["one\n", "two\n"], "two"), (["one", "two"], "two"), (["a\nb", "c\n"], "a bc"),
            (["\n"], ""), (["Title\n", "\n"], ""), (["Title", "\n", "\n"], ""),
            (one_by_one("\033[1mbold\033[m\n"), "bold")]:
        lcd.set(row0="old")
        send(lcd, "row0", *writes, pause_ms=pause_ms)
        lcd.guest.sleep(50)
        assert (lcd.glass().text[0], lcd.get("row0")) == (text, text), writes


def test_a_character_may_be_split(lcd):
    send(lcd, "row0", *one_by_one("é\n"))
    assert lcd.show().cells[0][:2] == (drawn("é"), 0x20)


def test_offset_0_starts_a_new_line(lcd):
    with lcd.guest.open(lcd.attribute("row0")) as file:
        file.write("old")
        file.seek(0)
        file.write("new")
        file.write(" line\n")
    assert lcd.show().text[0] == "new line"


@pytest.mark.parametrize("meanwhile", ["nothing", "another writer", "a reader"])
def test_pieces_do_not_flicker_past(lcd, meanwhile):
    lcd.set(row0="Temp 20 C")
    lcd.show()
    with lcd.film() as frames, lcd.guest.open(lcd.attribute("row0")) as file:
        for piece in ("Temp", " ", "21", " C", "\n"):
            file.write(piece)
            if meanwhile == "another writer":
                lcd.guest.write("/dev/lcd", "\033[2Hclock")
            elif meanwhile == "a reader":
                lcd.get("row1")
            lcd.guest.sleep(2)
        lcd.guest.sleep(100)
    assert {glass.text[0] for _, glass in frames} == {"Temp 20 C", "Temp 21 C"}


def test_a_line_is_shown_though_the_next_has_begun(lcd):
    with lcd.guest.open(lcd.attribute("row0")) as file:
        file.write("Temp ")
        for value in range(5):
            file.write(f"{value}\n")
            file.write("Temp ")
            lcd.guest.sleep(20)
        assert lcd.glass().text[0] in ("Temp 3", "Temp 4")


@pytest.mark.parametrize("beside", [False, True], ids=["alone", "beside a writer"])
def test_a_fast_writer_without_newlines_is_seen_for_as_long_as_it_writes(lcd, beside):
    with lcd.guest.open(lcd.attribute("row0")) as file:
        for count in range(200):
            file.write(f"{count:<40}")
            if beside:
                lcd.guest.write("/dev/lcd", "\033[2Hclock")
            lcd.guest.sleep(5)
            if count % 50 == 49:
                assert int(lcd.glass().text[0]) > count - 20


def test_a_text_without_a_newline_comes_before_what_is_written_next(lcd):
    lcd.set(row0=b"abc")
    assert lcd.get("row0") == "abc"
    lcd.set(row0=b"def")
    assert lcd.show("\033[HX").text[0] == "Xef"
    lcd.set(row0=b"ghi")
    lcd.guest.write("/dev/lcd", "\f")
    lcd.guest.sleep(100)
    assert lcd.glass().text[0] == ""


def test_a_title_in_pieces_is_seen_to_its_end(lcd):
    seen = set()
    for second in range(10, 25):
        send(lcd, "row1", f"0:{second}", " ", "Pink Floyd - The Wall - Mother", "\n", pause_ms=2)
        lcd.guest.sleep(1000)
        seen.update(lcd.glass().text[1].split())
    assert "Mother" in seen


@pytest.mark.parametrize("pieces", [["x" * 200] * 2, ["\033[m" * 1000] * 2], ids=["text", "codes"])
def test_a_line_that_is_too_long_is_refused_and_the_next_is_taken(lcd, pieces):
    with lcd.guest.open(lcd.attribute("row0")) as file:
        for piece in pieces:
            file.write(piece)
        with fails_with(errno.EINVAL):
            file.write("\n")
        file.write("next\n")
    assert lcd.show().text[0] == "next"


def test_each_writer_has_its_own_line(lcd):
    with ExitStack() as stack:
        files = [stack.enter_context(lcd.guest.open(lcd.attribute("row0"))) for _ in range(10)]
        for number, file in enumerate(files):
            file.write(f"writer {number}")
        # These leave their texts unfinished, and close their files.
        for _ in range(40):
            lcd.set(row1=b"busy")
            with lcd.guest.open(lcd.attribute("row0"), os.O_RDONLY) as reader:
                reader.read(1)
        for number, file in enumerate(files):
            file.write(" ends\n")
            assert lcd.show().text[0] == f"writer {number} ends"


def test_a_row_that_is_read_in_pieces_is_of_one_moment(lcd):
    lcd.set(row0="first")
    with lcd.guest.open(lcd.attribute("row0"), os.O_RDONLY) as file:
        start = file.read(2)
        lcd.set(row0="the second text")
        assert (start, file.read(), file.read(), file.read()) == (b"fi", b"rst\n", b"", b"")
        file.seek(0)
        assert file.read() == b"the second text\n"


def test_each_reader_keeps_its_own_text(lcd):
    texts = ["short", "a much longer text", LONG, ""]
    with ExitStack() as stack:
        files = [stack.enter_context(lcd.guest.open(lcd.attribute("row0"), os.O_RDONLY))
                 for _ in texts]
        got = []
        for file, text in zip(files, texts):
            lcd.set(row0=text)
            got.append(file.read(1 if got else 100))
        lcd.set(row0="x" * 100)
        for _ in range(len(LONG) + 1):
            got = [start + file.read(1) for start, file in zip(got, files)]
    assert got == [f"{text}\n".encode() for text in texts]


def test_a_new_file_inherits_nothing_from_a_closed_one(lcd):
    for number in range(8):
        lcd.set(row0=b"unfinished")
        lcd.set(row0=f"text {number}")
        with lcd.guest.open(lcd.attribute("row0"), os.O_RDONLY) as file:
            file.seek(5)
            assert file.read(1) == f"{number}".encode()


def test_a_newline_behind_a_value_is_no_second_value(lcd):
    for name, value in [("blink", "1"), ("cgram0", BELL.hex()), ("position", "5 1"),
                        ("overflow", "wrap"), ("idle_ms", "600000")]:
        send(lcd, name, value, "\n")
        assert lcd.get(name) == value


def test_a_file_that_stays_open_takes_value_after_value(lcd):
    with lcd.guest.open(lcd.attribute("backlight")) as file:
        for value, lit in [("1", True), ("0\n", False), ("1\n", True), ("0", False), ("1", True)]:
            file.write(value)
            lcd.show()
            assert lcd.seen().lit == lit


def test_a_text_for_shutdown_that_grows_too_long_takes_no_more(lcd):
    with lcd.guest.open(lcd.attribute("farewell")) as file:
        file.write("first\n")
        for piece in ("x" * 1024, "last\n"):
            with fails_with(errno.EINVAL):
                file.write(piece)
        file.seek(0)
        file.write("anew\n")
    assert lcd.get("farewell") == "anew"


ARDUINO = "byte bell[8] = {\n" + ",\n".join(f"  B{row:05b}" for row in BELL) + "\n};"
RPLCD = "bell = (\n" + "".join(f"    0b{row:05b},\n" for row in BELL) + ")\n"
ALSO_PASTED = ("{4, 14, 14, 14,\n 31, 0, 4, 0}", "{4, 14, 14, 14, 31, 0, 4, 0\n};",
               ARDUINO.removesuffix("};"), ARDUINO.replace("= ", "=\n"), "// bell\n" + ARDUINO,
               ARDUINO.replace("{", "{ // bell"), RPLCD.replace(",", ",  # row"),
               "bell = bytearray([4, 14, 14, 14, 31, 0, 4, 0])")


@WITH_BASH
@pytest.mark.parametrize("name, old, text", [
    ("cgram1", BELL.hex(), r"$'00100\n01110\n01110\n01110\n11111\n00000\n00100\n00000'"),
    ("farewell", "old", '"$(printf %05000d 0)"'), ("row0", "old", '"$(printf %05000d 0)"'),
    ("row0", "old", r"""  "$(printf '%0300d\nb' 0)"  """)],
    ids=["glyph", "farewell", "row", "row of two lines"])
def test_an_echo_that_is_refused_changes_nothing(lcd, name, old, text):
    lcd.set(**{name: old})
    bash(lcd.guest, f"if echo {text} > {lcd.attribute(name)}; then exit 1; fi")
    assert lcd.get(name) == old

    # Busybox sends no newline after a refusal, so the next file's must count.
    lcd.guest.sh(f"cd /sys/class/misc/lcd; printf %05000d 0 > {name} || echo > {name}")
    assert lcd.get(name) == ""


@pytest.mark.parametrize("name", ["row0", "farewell"])
def test_a_refused_write_does_not_spoil_the_next(lcd, name):
    with lcd.guest.open(lcd.attribute(name)) as file:
        with fails_with(errno.EINVAL):
            file.write("x" * 2000)
        file.write("next\n")
    assert lcd.get(name) == "next"


@WITH_BASH
def test_bash(lcd):
    def run(script):
        bash(lcd.guest, f"cd /sys/class/misc/lcd; {script}")
        return lcd.show()

    assert run("echo 21 > /tmp/t; { echo -n 'Temp '; cat /tmp/t; } > row0").text[0] == "Temp 21"
    assert run('read -r text < row0; echo "$text C" >> row1').text[1] == "Temp 21 C"
    for name in ("farewell", "reboot_farewell"):
        run(rf"echo old > {name}; printf 'none\nleft\r\n' > {name}")
        assert lcd.get(name) == "none\nleft"
    for pasted in (ARDUINO, ARDUINO.replace("\n", "\r\n"), RPLCD, *ALSO_PASTED):
        for command in (f"echo '{pasted}'", f"echo '{pasted}' > /tmp/g; cat /tmp/g"):
            lcd.set(cgram1=STRIPES.hex())
            assert run(rf"{command} > cgram1; printf '\f\1' > /dev/lcd").cells[0][0] == BELL, pasted
    for bad in (ARDUINO.replace("B11111,", ""), ARDUINO.replace("B11111", "B111111")):
        lcd.set(cgram1=STRIPES.hex())
        assert run(f"if echo '{bad}' > cgram1; then exit 1; fi").cells[0][0] == STRIPES
