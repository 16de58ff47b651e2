# SPDX-License-Identifier: GPL-2.0
"""The plainer form of each character: from stand-ins.txt, else a twin's, else Unicode's."""

from pathlib import Path

from . import ucd
from .roms import read_twins
from .source import STAND_INS, Line, SourceError, lines, span


def characters(line: Line, word: str) -> list[str]:
    first, _, last = word.partition("..")
    return span(ord(line.character(first)), ord(line.character(last or first)))


def read_stand_ins(path: Path = STAND_INS) -> dict[str, str]:
    stand_ins = {}
    for line in lines(path):
        for rule in " ".join(line.words).split(" ; "):
            *words, plain = rule.split()
            if len(words) < 2 or words.pop() != "->":
                raise line.error(f"expected characters, '->' and their stand-in, not '{rule}'")
            for word in words:
                stand_ins.update(dict.fromkeys(characters(line, word), line.character(plain)))
    return stand_ins


def chain(plain: dict[str, str], character: str) -> list[str]:
    """The character and its ever plainer forms."""
    forms = [character]
    while forms[-1] in plain:
        forms.append(plain[forms[-1]])
        if forms[-1] in forms[:-1]:
            raise SourceError(f"the stand-ins go round in a circle: {' -> '.join(forms)}")
    return forms


def plain_characters() -> dict[str, str]:
    twins = {twin: first for first, *others in read_twins() if first.isascii() for twin in others}
    plain = ucd.plain_forms() | twins | read_stand_ins()
    for character in plain:
        chain(plain, character)
    return plain
