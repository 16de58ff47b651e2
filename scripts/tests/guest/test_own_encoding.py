# SPDX-License-Identifier: GPL-2.0
"""ESC % G makes one open file's text UTF-8, and leaves the other writers alone."""

import os

import pytest

from support import drawn, one_by_one

DEGREE, RAW_A_TILDE = 0xdf, 0xc3


@pytest.mark.parametrize("encoding", ["raw", "latin1"])
def test_only_that_file_is_utf8(lcd, encoding):
    lcd.set(encoding=encoding)
    other = b"\xdf" if encoding == "raw" else b"\xb0"
    with lcd.open(os.O_RDWR) as ours, lcd.open() as theirs:
        for byte in one_by_one("\f\033%Gé°"):
            ours.write(byte)
        theirs.write(other)
        ours.write("é")
        assert ours.read().decode().startswith("é")
        ours.write(b"\033%@" + other)
    assert list(lcd.show().cells[0][:6]) == [drawn("é"), DEGREE, DEGREE, drawn("é"), DEGREE, 0x20]
    assert lcd.get("encoding") == encoding


def test_it_ends_with_the_file_and_works_in_a_row(lcd):
    lcd.set(encoding="raw")
    lcd.show("\f\033%G")
    lcd.set(row1="\033%Gé")
    cells = lcd.show(b"\xc3\xdf").cells
    assert (list(cells[0][:2]), cells[1][0]) == ([RAW_A_TILDE, DEGREE], drawn("é"))
