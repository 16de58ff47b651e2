# SPDX-License-Identifier: GPL-2.0
"""bolymin.so on the host, with sanitizers, called in ways that Debian's LCDd does not."""

import random
import subprocess
import sys

import pytest
from lcdctl_host import NO_LEAK_CHECK, FileDisplay

from lab.lcdctl import sanitized
from systems.host import run

CALLER = """
import ctypes, sys
driver = ctypes.CDLL(sys.argv[1], 2)
if driver.bolymin_init(None):
    sys.exit(1)
for name, *arguments in eval(sys.stdin.read()):
    getattr(driver, f"bolymin_{name}")(None, *arguments)
driver.bolymin_close(None)
"""


def library():
    return sanitized().with_name("bolymin.so")


def called(file, calls=(), **variables):
    environment = NO_LEAK_CHECK | {
        "LD_PRELOAD": run("gcc", "-print-file-name=libasan.so").strip(),
        "BOLYMIN_LCD_DEVICE": str(file.path),
        "BOLYMIN_LCD_SIZE": f"{file.columns}x{file.rows}"} | variables
    return subprocess.run([sys.executable, "-c", CALLER, library()], input=repr(list(calls)),
                          env=environment, text=True, capture_output=True, timeout=60)


def shown(file, *frames, **variables):
    """The last screen, once each list of calls has been drawn as a frame."""
    calls = [call for frame in frames for call in (("clear",), *frame, ("flush",))]
    done = called(file, calls, **variables)
    assert (done.returncode, done.stderr) == (0, "")
    return file.screens()[-1].text


def test_it_exports_only_what_lcdd_looks_for():
    names = {line.split()[-1] for line in run("nm", "-D", "--defined-only", library()).splitlines()}
    assert {name for name in names if not name.startswith(("bolymin_", "__odr_asan"))} == {
        "api_version", "stay_in_foreground", "supports_multiple", "symbol_prefix"}
    assert "bolymin_screen_init" not in names


@pytest.mark.parametrize("name, value", [("BOLYMIN_LCD_SIZE", "20 by 4"),
                                         ("BOLYMIN_LCD_CHARSET", "Klingon"),
                                         ("BOLYMIN_LCD_OFF_BRIGHTNESS", "256"),
                                         ("BOLYMIN_LCD_OFF_BRIGHTNESS", "-1"),
                                         ("BOLYMIN_LCD_OFF_BRIGHTNESS", "10%")])
def test_a_bad_setting_is_named(file, name, value):
    done = called(file, **{name: value})
    assert done.returncode == 1 and name in done.stderr and value in done.stderr and file.untouched


def test_a_client_that_scrolls_by_bytes_itself(file):
    text = "The Café du Nord".encode()
    frames = ([("string", 1, 1, text[at:at + 6])] for at in range(3))
    assert shown(file, *frames, BOLYMIN_LCD_CHARSET="UTF-8")[0] == "e Caf"
    assert shown(file, [("string", 1, 1, "Кино".encode()[1:-1])])[0] == "ин"


def test_bytes_that_the_charset_lacks(file):
    assert shown(file, [("string", 1, 1, b"\x80 \x81 \xe9"), ("chr", 1, 2, 0xe9)],
                 BOLYMIN_LCD_CHARSET="CP1252")[:2] == ["€ ? é", "é"]


def test_half_a_ligature_is_not_shown(file):
    assert shown(file, [("string", 1, 1, "aﬁb".encode()), ("chr", 3, 1, ord("x")),
                        ("string", 19, 2, "aﬁ".encode())])[:2] == ["a xb", " " * 18 + "a"]


@pytest.mark.parametrize("columns, rows", [(8, 2), (16, 1), (16, 2), (20, 4), (40, 2)])
def test_a_bar_that_was_never_set_is_not_shown(tmp_path, columns, rows):
    """LCDd starts each bar at 1 1, with a length of 1."""
    def bars(dots):
        return [("hbar", 1, 1, columns, 1000 * dots // (5 * columns), 0),
                ("vbar", 1, 1, rows, 1000 * dots // (8 * rows), 0)]

    file = FileDisplay(tmp_path, columns, rows)
    assert shown(file, [("string", 1, 1, b"M"), *bars(1)])[0] == "M"
    assert shown(file, [("string", 1, 1, b"M"), *bars(2)])[0] == "▂"


def test_big_numbers_on_one_row_are_plain(tmp_path):
    assert shown(FileDisplay(tmp_path, 16, 1), [("num", 1, 7), ("num", 4, 10)]) == ["7  :"]


def test_any_arguments_are_safe(file):
    dice = random.Random(1)
    numbers = [-2**31, -1, 0, 1, 2, 4, 5, 19, 20, 21, 0x108, 999, 1001, 2**31 - 1]
    counts = {"hbar": 5, "vbar": 5, "num": 2, "icon": 3, "chr": 3, "cursor": 3, "heartbeat": 1,
              "backlight": 1, "set_contrast": 1, "set_brightness": 2, "flush": 0, "string": 2}
    calls = []
    for name in dice.choices(list(counts), k=5000):
        text = dice.choice([dice.randbytes(dice.choice([3, 30, 3000])), "e\u0301".encode() * 400,
                            b"e" + "\u0301".encode() * 20, "Ⅷ👨‍👩‍👧ガ".encode() * 9])
        calls.append((name, *dice.choices(numbers, k=counts[name]), *[text] * (name == "string")))
    done = called(file, calls, BOLYMIN_LCD_CHARSET="CP1255")
    assert (done.returncode, done.stderr) == (0, "") and not file.untouched
