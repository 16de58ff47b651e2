# SPDX-License-Identifier: GPL-2.0
"""print, big and bar, on the host with sanitizers."""

import os
import random
import re
import signal
import subprocess
from pathlib import Path

import pytest
from lcdctl_host import ENVIRONMENT, FileDisplay, call, eventually

TEXT = "Café 21°C\nDéjà vu €5"
SHOWN = ["Café 21°C", "Déjà vu €5", "", ""]


@pytest.mark.parametrize("arguments, shown", [
    (["one", "two"], ["one two", "", "", ""]),
    (["The quick brown fox jumps over the lazy dog"],
     ["The quick brown fox", "jumps over the lazy", "dog", ""]),
    (["x" * 20 + "\ny"], ["x" * 20, "y", "", ""]),
    (["x" * 20 + "   \ny"], ["x" * 20, "y", "", ""]),
    (["a " + "x" * 25], ["a", "x" * 20, "x" * 5, ""]),
    (["a\n\n  b    c\td"], ["a", "", "  b    c d", ""]),
    (["x" * 16 + "\u00a0pasted\u2009text"], ["x" * 16, "pasted text", "", ""]),
    (["e\u0301" * 21], ["e\u0301" * 20, "e\u0301", "", ""]),
    (["--align", "right", " né "], [" " * 18 + "né", "", "", ""]),
    (["ab", "--align=center"], [" " * 9 + "ab", "", "", ""]),
    (["-5°C"], ["-5°C", "", "", ""]),
    (["--", "--row"], ["--row", "", "", ""]),
    (["100% %s%n"], ["100% %s%n", "", "", ""]),
    (["--overflow", "clip", "The quick brown fox jumps\n\nb\nc\nd"],
     ["The quick brown fox", "", "b", "c"]),
    (["--overflow=clip", "--row=1", "a " + "e\u0301" * 25],
     ["old", "a " + "e\u0301" * 18, "old", "old"]),
    (["--row=0", "--label", "né\033[2J:", "--align=right", "1"],
     ["né:" + " " * 16 + "1", "old", "old", "old"]),
    ([""], ["", "", "", ""]),
])
def test_layout(file, arguments, shown):
    file.show("print", "old\nold\nold\nold")
    assert file.show("print", *arguments) == shown


def test_a_row_leaves_the_others_and_the_cursor(file):
    file.show("print", "a\nlong old text\nc\nd")
    assert file.show("print", "--row", "1", "new") == ["a", "new", "c", "d"]
    assert file.screens()[-1].cursor == (0, 0)


def rows_sent(file):
    return [row.rstrip() for row in re.findall("y\\d;([^\033]*)\0338", file.path.read_text())]


def test_a_label_is_on_every_page(file):
    file.show("print", "--row", "1", "--label", "EXP 10:42 ", "--overflow=page",
              "London Kings Cross")
    assert rows_sent(file) == ["EXP 10:42 London", "EXP 10:42 Kings", "EXP 10:42 Cross"]


@pytest.mark.parametrize("options, rows", [
    ([], ["\033[LmAnother Brick in the Wall Part 2"]),
    (["--page-ms=1"], ["Another Brick in the", "Wall", "Part 2"])], ids=["default", "page-ms"])
def test_a_row_scrolls_all_its_text_unless_pages_are_asked_for(file, options, rows):
    file.show("print", "--row=0", *options, "Another Brick in the Wall\r\nPart 2\r\n")
    assert [row.rstrip() for row in re.findall("y0;(.*?)\0338", file.path.read_text())] == rows


@pytest.mark.parametrize("options", [[], ["--follow"]], ids=str)
def test_pages_go_round_until_a_signal(file, options):
    file.path.touch()
    with file.start("print", "--repeat", "--row=0", "--page-ms=0", *options) as process:
        try:
            process.stdin.write(b"a" * 20 + b" b\n")
            process.stdin.close()
            seen = eventually(lambda: rows_sent(file), lambda rows: len(rows) > 5)
        finally:
            process.terminate()
    assert seen[:6] == ["a" * 20, "b"] * 3 and process.returncode == -signal.SIGTERM


def send(process, data):
    process.stdin.write(data)
    process.stdin.flush()


def test_each_line_is_shown_as_it_arrives(file):
    with file.start("print", "--follow", stderr=subprocess.PIPE) as process:
        for data, row in ((b"one\nt\xc3", "one"), (b"\xa9\r", "té"), (b"\ntwo\r\n", "two"),
                          (b"good\n\xff\n\0\n" + b"x" * 70000 + b"\n", "good"),
                          (b"\033[1mthree\nlast", "three")):
            send(process, data)
            eventually(lambda: file.screens()[-1].text[0], row.__eq__)
        process.stdin.close()
        complaints = process.stderr.read().decode().splitlines()
    assert process.returncode == 0 and file.screens()[-1].text[0] == "last"
    assert len(complaints) == 1 and "line 5 is skipped: byte 0xff" in complaints[0]


def test_a_backlog_is_skipped(file, tmp_path):
    (tmp_path / "lines").write_text("".join(f"{number}\n" for number in range(20000)))
    assert file.show("print", "--follow", "--file", tmp_path / "lines")[0] == "19999"
    assert len(file.screens()) < 1000


def test_following_takes_no_more_memory_with_time(file):
    def allocated(rounds):
        for number in range(rounds):
            send(process, b"\xff\nsome text\n" * 500 + f"{rounds} {number}\n".encode())
            eventually(lambda: rows_sent(file)[-1:], [f"{rounds} {number}"].__eq__)
        status = Path(f"/proc/{process.pid}/status").read_text()
        return int(re.search(r"RssAnon:\s*(\d+)", status)[1])

    file.path.touch()
    # The sanitizer would hold back what is freed and, from GCC 13 on, the frames of old calls.
    reuse = {"ASAN_OPTIONS": "quarantine_size_mb=0:thread_local_quarantine_size_kb=0:"
                             "detect_stack_use_after_return=0"}
    with file.start("print", "--follow", "--row=0", stderr=subprocess.DEVNULL,
                    env=ENVIRONMENT | reuse) as process:
        early = allocated(3)
        assert allocated(30) - early < 200
    assert process.returncode == 0


def test_pages_lose_no_word(file):
    chance = random.Random(1)
    words = ["".join(chance.choices("abcé", k=chance.randint(1, 12))) for _ in range(500)]
    file.show("print", stdin=" ".join(words).encode())
    assert " ".join(row for page in file.screens() for row in page.text).split() == words


@pytest.mark.parametrize("data, options", [
    *((f"\ufeff{TEXT}".encode(name), []) for name in
      ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")),
    *((TEXT.replace("\n", end).encode() + end.encode() * 9, [])
      for end in ("\n", "\r", "\r\n", "\r\r\n", "\u2028")),
    (TEXT.encode() + b"\n \n\t\n\n\n\x1a", []),
    (TEXT.encode("cp1252"), ["--from", "CP1252"]),
    (TEXT.encode("utf-16-be"), ["--from", "utf-16be"]),
    (TEXT.encode("utf-16"), ["--from", "CP1252"]),
])
def test_a_file_as_people_save_it(file, tmp_path, data, options):
    (tmp_path / "text").write_bytes(data)
    file.show("print", "--file", tmp_path / "text", *options)
    file.show("print", *options, stdin=data)
    assert [page.text for page in file.screens()] == [SHOWN, SHOWN]


@pytest.mark.parametrize("data, words", [
    (b"fine\r\nK\xf6ln", ["line 2", "0xf6", "not valid UTF-8", "--from"]),
    (b"fine\n" * 99 + b"\xc3x", ["line 100", "not valid"]),
    (b"fine\r\r\xa9\n", ["line 3", "0xa9"]),
    (b"K\xf6", ["0xf6"]),
    (b"\xed\xa0\x80", ["not valid"]),
    (b"\xf4\x90\x80\x80", ["not valid"]),
    (TEXT.encode("utf-16-le"), ["0xe9", "--from"]),
    (TEXT.encode("utf-16")[:-1], ["not valid UTF-16LE"]),
    (b"x" * 65537, ["64 KiB"]),
], ids=lambda value: repr(value)[:20])
def test_bad_text_leaves_the_glass_alone(file, data, words):
    done = file.call("print", stdin=data)
    assert done.returncode == 1 and all(word in done.stderr for word in words), done.stderr
    assert file.untouched


def test_the_limit(file):
    assert file.show("print", stdin=b"x" * 65536) == ["x" * 16, "", "", ""]
    assert "64 KiB" in file.call("print", "x" * 65536, "y").stderr
    assert "64 KiB" in file.call("print", "--file", "/dev/zero").stderr


@pytest.mark.parametrize("code", [
    "\033[2J", "\033[1;31m", "\033[L-", "\033[Lx1y2;", "\033[LG0040e0e0e1f000400;", "\033c",
    "\033]0;title\a", "\033]8;;x\033\\", "\033(B", "\b", "\a", "\1", "\x7f", "\u009b",
    "\033\033[K"])
def test_an_escape_code_does_nothing(file, code):
    assert file.show("print", f"one{code}two")[0] == "onetwo"
    assert file.show("bar", "--label", f"a{code}b", "0")[0] == "ab"


def test_no_text_reaches_the_device_as_a_code(file):
    pieces = ["\033", "[", "L", "x", "1", ";", "]", "G", "\r", "\n", " ", "é", "\u0301", "\b", "\f"]
    file.show("print", stdin="".join(random.Random(2).choices(pieces, k=20000)).encode())
    assert any(any(page.text) for page in file.screens())
    assert all(page.cursor == (0, 0) for page in file.screens())


@pytest.mark.parametrize("height", [2, 4])
def test_every_figure_has_its_own_shape(file, height):
    shapes = {tuple(file.show("big", "--height", str(height), figure))
              for figure in "0123456789:.,+-%°CF"}
    assert len(shapes) == 19 and ("", "", "", "") not in shapes


@pytest.mark.parametrize("columns, rows", [(16, 2), (20, 4)])
def test_big_has_room_for_readings(tmp_path, columns, rows):
    file = FileDisplay(tmp_path, columns, rows)
    readings = ["21.5°C", "-21.5°C", "70.7°F", "21,5°", "21.5°", "42%", "42\u202f%", "100%", "+5"]
    assert len({tuple(file.show("big", reading)) for reading in readings}) == len(readings)


@pytest.mark.parametrize("percent, row", [("100.4", "████"), ("150%", "████"), ("-0.3", ""),
                                          ("-5", ""), ("+50", "██")])
def test_a_reading_just_out_of_range(tmp_path, percent, row):
    file = FileDisplay(tmp_path, 4, 1)
    file.show("print", "old")
    assert file.show("bar", percent) == [row]


@pytest.mark.parametrize("command", ["big", "bar"])
def test_a_value_may_come_from_a_pipe(file, command):
    shown = file.show(command, "42")
    for data in (b"42\n", b"42", b"7\r\n\r\n42\r\n"):
        file.show(command, "1")
        assert file.show(command, stdin=data) == shown
    for data in (b"x\n", b"1" * 300):
        assert file.call(command, stdin=data).returncode == 2
        assert file.screens()[-1].text == shown


@pytest.mark.parametrize("reading, top, bottom", [
    ("5.0°C", " █⚌⚌   █🮂█ ° █🮂",
              " ▂▂█ ▖ █▂█   █▂"),
    ("21.5°C", "⚌⚌█ 🮂█    █⚌⚌ °C",
               "█▂▂ ▂█▂ ▖ ▂▂█"),
    ("-12.5°C", "▂ 🮂█  ⚌⚌█   █⚌⚌°",
                "  ▂█▂ █▂▂ ▖ ▂▂█C"),
    ("112.5°F", "🮂█  🮂█  ⚌⚌█ █⚌⚌°",
                "▂█▂ ▂█▂ █▂▂.▂▂█F")])
def test_the_unit_shrinks_before_the_point(tmp_path, reading, top, bottom):
    assert FileDisplay(tmp_path, 16, 2).show("big", reading) == [top, bottom]


@pytest.mark.parametrize("columns, rows", [(16, 2), (20, 4)])
def test_a_sign_and_a_point_have_blank_columns_beside_them(tmp_path, columns, rows):
    file = FileDisplay(tmp_path, columns, rows)
    for number in ("-40.0", "-12.5", "-5.0", "+21.5", "5,0", "21.5", *["125.0"] * (rows == 4)):
        for unit in ("", "°C", " °C"):
            shown = [row.ljust(columns) for row in file.show("big", number + unit)]
            inked = "".join(" #"[any(row[x] != " " for row in shown)] for x in range(columns))
            widths = list(map(len, inked.split()))
            for at, character in enumerate(number[:-1]):
                assert widths[at] == (3 if character.isdigit() else 1) or character in "+-", shown
            assert len(widths) >= len(number), shown


def test_a_temperature_as_programs_print_it(tmp_path):
    file = FileDisplay(tmp_path, 16, 2)
    clean = file.show("big", "48.3°C")
    for reading in ("48.3'C", "48.3°C   ", "  48.3 °C"):
        assert file.show("big", reading) == file.show("big", stdin=f"{reading}\n".encode()) == clean
    assert file.call("big", "48'").returncode == 2
    assert "takes 18 columns" in file.call("big", "-125.0°C").stderr


def test_big_closes_up_to_fit(tmp_path):
    assert FileDisplay(tmp_path, 20, 4).show("big", "12:34") == [
        " ▄█  ▀▀█   ▀▀█ █ █",
        "  █  ▄▄█ ▀  ▄█ █▄█",
        "  █  █   ▀   █   █",
        " ▀▀▀ ▀▀▀   ▀▀▀   ▀"]
    assert FileDisplay(tmp_path, 14, 2).show("big", "-18.5°") == [
        "▂ 🮂█  █⚌█ █⚌⚌°",
        "  ▂█▂ █▂█.▂▂█"]
    narrow = FileDisplay(tmp_path, 8, 2)
    assert "takes 15 columns" in narrow.call("big", "12:34").stderr and narrow.untouched


@pytest.mark.parametrize("columns, rows", [(16, 2), (16, 4), (20, 2)])
def test_a_space_parts_numbers_and_blinks_a_colon(tmp_path, columns, rows):
    file = FileDisplay(tmp_path, columns, rows)
    spaced, clock = file.show("big", "28 45"), file.show("big", "28:45")
    blank = "".join(" " if all(row.ljust(columns)[x] == " " for row in spaced) else "#"
                    for x in range(columns))
    assert [number.split() for number in blank.strip().split("  ")] == [["###", "###"]] * 2
    assert [(row[:7].rstrip(), row[columns // 2 + 1:]) for row in spaced] == [
        (row[:7].rstrip(), row[columns // 2 + 1:]) for row in clock]


@pytest.mark.parametrize("closed", [[2], [1, 2], [0, 1, 2]], ids=str)
@pytest.mark.parametrize("arguments", [["big", "1234567"], ["run", "no-such-program"]], ids=str)
def test_no_message_goes_to_the_display(file, closed, arguments):
    done = file.call(*arguments, preexec_fn=lambda: [os.close(fd) for fd in closed])
    assert done.returncode in (1, 127) and file.untouched


def test_no_question_goes_to_the_display(file):
    file.call("test", "--only", "rows", preexec_fn=lambda: os.close(1))
    sent = file.path.read_text()
    assert "0bcdefghijklmnopqrs0" in sent and "|" not in sent


def test_big_on_a_row_leaves_the_others(file):
    file.show("print", "a\nb\nc\nd")
    assert file.show("big", "--row", "1", "--align", "left", "--:0") == [
        "a", "▂▂ ▂▂ • █🮂█", "      • █▂█", "d"]


def test_a_bar_has_a_step_for_each_column_of_dots(tmp_path):
    file = FileDisplay(tmp_path, 4, 1)
    for dots in range(21):
        assert file.show("bar", str(dots * 5)) == [("█" * (dots // 5) + " ▏▍▌▊"[dots % 5]).rstrip()]


@pytest.mark.parametrize("percent", ["37.5", "37,5", "37.5%", " 37.5 %", "038"])
def test_a_bar_with_a_label(file, percent):
    assert file.show("bar", "--row", "2", "--label", "Vol", percent) == ["", "", "Vol ██████", ""]


@pytest.mark.parametrize("arguments, status, word", [
    ([], 2, "command"), (["paint"], 2, "paint"), (["print", "--colour"], 2, "--colour"),
    (["print", "--row"], 2, "needs a value"), (["print", "--row", "2", "x"], 2, "row 1"),
    (["print", "--row", "-1", "x"], 2, "0 to 3"), (["print", "--align", "top"], 2, "center"),
    (["print", "--from", "klingon", "x"], 2, "klingon"), (["print", "--file", "f", "x"], 2, "both"),
    (["print", "--file", "/none"], 1, "/none"), (["print", "--file", "/"], 1, "directory"),
    (["big"], 2, "one text"), (["big", "12h"], 2, '"h"'), (["big", "--row", "1", "1"], 2, "row 2"),
    (["big", "--height", "3", "1"], 2, "2 or 4"), (["bar", "--label", "x" * 15, "1"], 1, "label"),
    *((["bar", bad], 2, "0 to 100") for bad in
      ("151", "-51", "nan", "", ".", "-", "1e", "e1", "1e999", "1-2", "inf", "0x10",
       "5x", "9" * 400)),
    (["bar"], 2, "one percentage"), (["bar", "1", "2"], 2, "one percentage"),
    (["print", "--label", "a", "b"], 2, "--row"), (["print", "--overflow", "x"], 2, "clip"),
    (["print", "--row", "0", "--label", "x" * 16, "b"], 1, "label"),
    (["print", "--follow", "x"], 2, "no text"), (["print", "--follow", "--file", "/"], 1, "direc"),
    *(([command, "--from", "klingon", "1"], 2, "klingon") for command in ("big", "bar", "menu")),
    (["clear", "x"], 2, "unexpected"),
    (["run"], 2, "command"), (["doctor", "x"], 2, "unexpected"),
    (["test", "--only", "x"], 2, "rom"),
    (["print", "--for", "10s", "x"], 2, "seconds"), (["bar", "--for", "0", "1"], 2, "seconds"),
    (["big", "--for", "60", "1234567"], 1, "columns"),
])
def test_a_call_that_cannot_work(tmp_path, arguments, status, word):
    file = FileDisplay(tmp_path, 16, 2)
    done = file.call(*arguments)
    assert done.returncode == status and word in done.stderr, done.stderr
    assert file.untouched


@pytest.mark.parametrize("size", ["20", "0x4", "20x5", "81x1", "20x", "x4", "20x4x1", "-2x2"])
def test_a_bad_size(size):
    assert call("-d", "/dev/null", "--size", size, "print", "x").returncode == 2


@pytest.mark.parametrize("command, rest", [
    (["print", "a"], ["b"]), (["big"], ["1"]), (["bar", "--label", "-d"], ["50"]),
    (["run", "--no-marks"], ["echo", "-d", "x", "--size", "1", "--help"]),
    (["print"], ["--", "-d", "--size"]), (["test"], ["--only", "rows"])])
def test_the_device_and_size_may_follow_the_command(file, tmp_path, command, rest):
    file.call(*command, *rest)
    for number, options in enumerate((["-d", "{}", "--size", "20x4"], ["--size=20x4", "-d{}"],
                                      ["--device={}", "--size", "20x4"])):
        path = tmp_path / str(number)
        call("--size", "8x2", *command, *(option.format(path) for option in options), *rest)
        assert path.read_bytes().endswith(file.path.read_bytes()[-100:]) and not file.untouched


def test_setup_and_doctor_take_them_too(tmp_path):
    (tmp_path / "boot/firmware/overlays").mkdir(parents=True)
    for name in ("config.txt", "overlays/bolymin-backpack.dtbo"):
        (tmp_path / "boot/firmware" / name).touch()
    done = call("setup", "--yes", "--size", "16x4", "--dry-run", "--model", "lcd1602", "--address",
                "0x27", "--root", tmp_path, "-d", "/dev/lcd1")
    assert "display_height=4" in done.stdout and ",lcd1," in done.stdout, done
    assert call("doctor", "-d", "/dev/lcd1", "--size", "16x4").returncode != 2
    assert "unknown option" in call("setup", "-dry-run").stderr
    assert "needs a value" in call("doctor", "-d").stderr


def test_a_file_needs_its_size(tmp_path):
    path = tmp_path / "lcd"
    assert "does not exist" in call("-d", path, "print", "x").stderr and not path.exists()
    path.touch()
    assert "plain file" in call("-d", path, "print", "x").stderr and not path.read_bytes()
    assert "No space" in call("-d", "/dev/full", "--size", "8x2", "print", "x").stderr


def test_the_report_has_each_answer(file):
    done = file.call("test", stdin=b"y\nn\nthe top row is dark\n\nboxes\n")
    report = done.stdout.partition("Please send")[2]
    assert done.returncode == 1 and "|0bcdefghijklmnopqrs0|" in done.stdout
    assert [" ".join(line.split()) for line in report.splitlines()[8:12]] == [
        "rows as expected", "dots DIFFERS: the top row is dark", "rom 0x10-0x4f skipped",
        "rom 0x50-0x8f DIFFERS: boxes"]
