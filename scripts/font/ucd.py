# SPDX-License-Identifier: GPL-2.0
"""What the driver needs of the Unicode Character Database."""

import re
import sys
import unicodedata

from .source import span

LATIN = span(0xa0, 0x24f) + span(0x1e00, 0x1eff)
GREEK = span(0x370, 0x3ff) + span(0x1f00, 0x1fff)
CYRILLIC = span(0x400, 0x4ff)
KANA = span(0x3040, 0x30ff)
LETTERS = LATIN + GREEK + CYRILLIC + KANA

# Spaces and punctuation, super- and subscripts, letter-like signs, Roman numerals, full width
VARIANTS = span(0x2000, 0x208e) + span(0x2100, 0x217f) + ["\u3000"] + span(0xff01, 0xffee)

HIRAGANA = span(0x3041, 0x3096)
HIRAGANA_TO_KATAKANA = 0x60
C1_CONTROLS = range(0x80, 0xa0)
SKIN_TONES = range(0x1f3fb, 0x1f400)


def canonical_parts(character: str) -> str:
    """One step of canonical decomposition: nothing, an equal character, or a base and a mark."""
    parts = unicodedata.decomposition(character)
    return "" if "<" in parts else "".join(chr(int(part, 16)) for part in parts.split())


def compositions() -> dict[str, str]:
    """From a base followed by a mark to the character that NFC makes of them."""
    pairs = {canonical_parts(letter): letter for letter in LETTERS}
    return {pair: letter for pair, letter in pairs.items()
            if len(pair) == 2 and unicodedata.normalize("NFC", pair) == letter}


def plainer(character: str) -> str | None:
    """The character without its last accent, or without its special width or style."""
    if parts := canonical_parts(character):
        return parts[0]
    if character in HIRAGANA:
        return chr(ord(character) + HIRAGANA_TO_KATAKANA)

    # Strokes, hooks and tails are no marks to Unicode, but the name gives the letter away.
    name = unicodedata.name(character, "")
    if match := re.fullmatch(r"(\w+ \w+ LETTER \w+) (WITH .*|BAR)", name):
        try:
            return unicodedata.lookup(match[1])
        except KeyError:
            return None

    usual = unicodedata.normalize("NFKC", character)
    if usual == character or "HANGUL" in name:
        return None
    is_ligature = character in LATIN and character.isalpha()
    return usual[0] if len(usual) == 1 or is_ligature else None


def plain_forms() -> dict[str, str]:
    return {character: plain for character in LETTERS + VARIANTS if (plain := plainer(character))}


def zero_width_ranges() -> list[tuple[int, int]]:
    """The first and last code point of each run of characters that take no cell."""
    ranges: list[tuple[int, int]] = []
    for point in range(sys.maxunicode + 1):
        if (unicodedata.category(chr(point)) in ("Mn", "Me", "Cf")
                or point in C1_CONTROLS or point in SKIN_TONES):
            first = ranges.pop()[0] if ranges and ranges[-1][1] == point - 1 else point
            ranges.append((first, point))
    return ranges
