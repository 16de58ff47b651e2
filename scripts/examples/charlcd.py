# SPDX-License-Identifier: GPL-2.0
"""RPLCD's CharLCD for /dev/lcd. Put this file beside a script, and import the class from here."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

MEMORY_CELLS = 80
CURSORS = {"hide": "\033[Lc\033[Lb", "line": "\033[LC\033[Lb", "blink": "\033[Lc\033[LB"}
ARROWS = {0x7e: "→", 0x7f: "←"}
NOT_ASCII = {"japanese": {0x5c: "¥", **ARROWS}, "sitronix": ARROWS}


class CharLCD:
    """The driver knows the wiring and the ROM, so the arguments for those are ignored."""

    cursor_pos: tuple[int, int]

    def __init__(self, *_: Any, cols: int = 20, rows: int = 4, auto_linebreaks: bool = True,
                 backlight_enabled: bool = True, device: str = "/dev/lcd", **__: Any) -> None:
        self._device = device
        self._open()
        attributes = Path("/sys/class/misc", Path(device).resolve().name)
        self.lcd = SimpleNamespace(cols=min(cols, int((attributes / "columns").read_text())),
                                   rows=min(rows, int((attributes / "rows").read_text())))
        self._not_ascii = NOT_ASCII.get((attributes / "rom").read_text().strip(), {})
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

    def _open(self) -> None:
        self._file = open(os.open(self._device, os.O_WRONLY), "wb", buffering=0)

    def _send(self, text: str) -> None:
        """RPLCD's display on I2C can still be used after close()."""
        if self._file.closed:
            self._open()
        self._file.write(f"\033%G{text}".encode(errors="surrogateescape"))

    def _put(self, char: str) -> None:
        if "\b" <= char < " " or "\x7f" <= char < "\xa0":
            char = " "
        row, col = self.cursor_pos
        step = 1 if self.text_align_mode == "left" else -1
        if row in range(self.lcd.rows) and col in range(self.lcd.cols):
            self._send(f"\033[Lx{col}y{row};{char}")
        if self.write_shift_mode == "display":
            self.shift_display(-step)
        col += step
        self._has_wrapped = self.auto_linebreaks and col not in range(self.lcd.cols)
        if self._has_wrapped:
            row, col = (row + 1) % self.lcd.rows, col % self.lcd.cols
        self.cursor_pos = row, col

    def write_string(self, text: str) -> None:
        for piece in re.findall(r"\r\n|\n\r|.", text, re.S):
            row, col = self.cursor_pos
            if piece[0] not in "\r\n":
                self._put(piece)
            elif len(piece) == 1 or not self._has_wrapped:
                start = 0 if self.text_align_mode == "left" else self.lcd.cols - 1
                self.cursor_pos = ((row + 1) % self.lcd.rows if "\n" in piece else row,
                                   start if "\r" in piece else col)

    def write(self, code: int) -> None:
        """A byte that is not valid UTF-8 selects the ROM's character."""
        char = chr(code % 8) if code < 16 else bytes([code]).decode(errors="surrogateescape")
        self._put(self._not_ascii.get(code, char))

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
        self._file.close()
