# SPDX-License-Identifier: GPL-2.0
"""Reads Cyrillic and Greek off a simulated display, by rules that are not the driver's."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from enum import IntEnum

from drawing.picture import Cell, beside, rom_chart

# Each letter, then the character that cannot be told from it
TWINS = ("АA ВB ЕE ІI КK МM НH ОO РP СC ТT ХX аa еe іi оo рp сc уy хx ЁË ёë ЇÏ їï ГΓ ПΠ ФΦ кκ "
         "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo όó ΓГ ΠП ΦФ κк μµ").split()

# Each letter, then a character of much the same shape, in print or in handwriting
SHAPES = ("гr иu кk пn пπ УY шw ШW ьb Ьb Гr Иu Пn ФØ ΦØ Θθ "
          "αa γy ηn ιi κk νv ρp ςs τt υu χx ωw").split()


class Reading(IntEnum):
    EXACT = 0
    IN_SCRIPT = 1  # with stand-ins of the same shape
    LATIN = 2      # wholly
    MIXED = 3


def unmarked(letter: str) -> str:
    """Without an accent that leaves it the same letter."""
    if letter in "ёЁ" or "GREEK" in unicodedata.name(letter):
        return unicodedata.normalize("NFD", letter)[0]
    return letter


class Reader:
    def __init__(self, font: dict[str, bytes], rom: str) -> None:
        self.font = {letter: beside(rom, rows) for letter, rows in font.items()}
        self.chart = rom_chart(rom)

    def is_exact(self, letter: str, cell: Cell) -> bool:
        if isinstance(cell, int):
            shown = self.chart.get(cell, "")
            return shown == letter or letter + shown in TWINS
        return cell == self.font.get(letter)

    def has_shape(self, letter: str, cell: Cell) -> bool:
        shown = self.chart.get(cell, "") if isinstance(cell, int) else ""
        return any(self.is_exact(form, cell) or form + shown in SHAPES
                   for form in (letter, letter.upper(), unmarked(letter), unmarked(letter).upper()))

    def word(self, letters: str, cells: Sequence[Cell]) -> Reading:
        if all(map(self.is_exact, letters, cells)):
            return Reading.EXACT
        if all(map(self.has_shape, letters, cells)):
            return Reading.IN_SCRIPT
        latin = "".join(self.chart.get(cell, "?") if isinstance(cell, int) else "?"
                        for cell in cells)
        return Reading.LATIN if all(map(sounds_like, letters, latin)) else Reading.MIXED

    def row(self, text: str, cells: Sequence[Cell]) -> Iterator[Reading]:
        """Each word of two letters or more: a lone one has no spelling to mix."""
        for match in re.finditer(r"[\u0386-\u04ff]{2,}", text):
            yield self.word(match[0], cells[match.start():match.end()])


def sounds_like(letter: str, latin: str) -> bool:
    """Whether one of the usual transliterations of `letter` has `latin` in it."""
    usual = ("аa бb вv гgh ґg дd еe єe ёeo жz зz иiy іi їi йjy кk лl мm нn оo пp рr сs тt уu фf "
             "хh цc чc шs щs ъ\" ыy ь' эe юu яa αa βvb γg δd εe ζz ηi θt ιi κk λl μm νn ξx οo πp "
             "ρr σs ςs τt υyu φf χh ψp ωo")
    plain = unmarked(letter).lower() if letter not in "ёЁ" else "ё"
    return any(entry[0] == plain and latin.lower() in entry[1:] for entry in usual.split())
