# SPDX-License-Identifier: GPL-2.0
"""RPLCD's CharLCD for /dev/lcd. Put this file beside a script, and import the class from here."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

MEMORY_CELLS = 80
CURSORS = {"hide": "\033[Lc\033[Lb", "line": "\033[LC\033[Lb", "blink": "\033[Lc\033[LB"}


class CharLCD:
    """The driver knows the wiring and the ROM, so the arguments for those are ignored."""

    cursor_pos: tuple[int, int]

    def __init__(self, *_: Any, cols: int = 20, rows: int = 4, auto_linebreaks: bool = True,
                 backlight_enabled: bool = True, device: str = "/dev/lcd", **__: Any) -> None:
        self._fd = os.open(device, os.O_WRONLY)
        attributes = Path("/sys/class/misc", Path(device).resolve().name)
        self._cols = min(cols, int((attributes / "columns").read_text()))
        self._rows = min(rows, int((attributes / "rows").read_text()))
        self.auto_linebreaks, self._has_wrapped = auto_linebreaks, False
        self.text_align_mode, self.write_shift_mode = "left", "cursor"
        self.clear()
        self.cursor_mode, self.display_enabled = "hide", True
        self.backlight_enabled = backlight_enabled

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "cursor_pos":
            self._send(f"\033[Lx{value[1]}y{value[0]};")
        elif name == "cursor_mode":
            self._send(CURSORS[value])
        elif name == "display_enabled":
            self._send("\033[LD" if value else "\033[Ld")
        elif name == "backlight_enabled":
            self._send("\033[L+" if value else "\033[L-")
        super().__setattr__(name, value)

    def _send(self, text: str) -> None:
        os.write(self._fd, f"\033%G{text}".encode(errors="surrogateescape"))

    def _put(self, char: str) -> None:
        row, col = self.cursor_pos
        step = 1 if self.text_align_mode == "left" else -1
        if row in range(self._rows) and col in range(self._cols):
            self._send(f"\033[Lx{col}y{row};{char}")
        if self.write_shift_mode == "display":
            self.shift_display(-step)
        col += step
        self._has_wrapped = self.auto_linebreaks and col not in range(self._cols)
        if self._has_wrapped:
            row, col = (row + 1) % self._rows, col % self._cols
        self.cursor_pos = row, col

    def write_string(self, text: str) -> None:
        for piece in re.findall(r"\r\n|\n\r|.", text, re.S):
            row, col = self.cursor_pos
            if piece[0] not in "\r\n":
                self._put(" " if "\b" <= piece < " " else piece)
            elif len(piece) == 1 or not self._has_wrapped:
                start = 0 if self.text_align_mode == "left" else self._cols - 1
                self.cursor_pos = ((row + 1) % self._rows if "\n" in piece else row,
                                   start if "\r" in piece else col)

    def write(self, code: int) -> None:
        """A byte that is not valid UTF-8 selects the ROM's character."""
        self._put(chr(code % 8) if code < 16 else bytes([code]).decode(errors="surrogateescape"))

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        self._send("\f")
        self.cursor_pos = 0, 0
        self._shift = 0

    def home(self) -> None:
        self.shift_display(-self._shift)
        self.cursor_pos = 0, 0

    def shift_display(self, amount: int) -> None:
        self._send("\033[LR" * amount + "\033[LL" * -amount)
        self._shift = (self._shift + amount) % MEMORY_CELLS

    def create_char(self, location: int, bitmap: Iterable[int]) -> None:
        self._send(f"\033[LG{location}{bytes(bitmap).hex()};")

    def close(self, clear: bool = False) -> None:
        if clear:
            self.clear()
        os.close(self._fd)
