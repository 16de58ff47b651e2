# SPDX-License-Identifier: GPL-2.0
"""Draws the font as a sheet of dot-matrix cells, labelled by code point."""

from itertools import product
from pathlib import Path

from PIL import Image, ImageDraw  # type: ignore[import]

from .glyphs import HEIGHT, WIDTH

PER_ROW = 24
PITCH = 5
CELL_WIDTH, CELL_HEIGHT, MARGIN = 37, 64, 12
BACKGROUND, OFF, ON, LABEL = range(4)
PALETTE = [178, 204, 92, 166, 193, 82, 22, 38, 20, 62, 86, 40]


def save(path: Path, font: dict[str, bytes]) -> None:
    rows = -(-len(font) // PER_ROW)
    image = Image.new("P", (PER_ROW * CELL_WIDTH + MARGIN, rows * CELL_HEIGHT + MARGIN), BACKGROUND)
    image.putpalette(PALETTE)
    draw = ImageDraw.Draw(image)
    for index, (character, glyph) in enumerate(sorted(font.items())):
        left = MARGIN + index % PER_ROW * CELL_WIDTH
        top = MARGIN + index // PER_ROW * CELL_HEIGHT
        for column, row in product(range(WIDTH), range(HEIGHT)):
            x, y = left + column * PITCH, top + row * PITCH
            lit = glyph[row] >> (WIDTH - 1 - column) & 1
            draw.rectangle((x, y, x + PITCH - 2, y + PITCH - 2), ON if lit else OFF)
        draw.text((left, top + HEIGHT * PITCH + 1), f"{ord(character):04X}", LABEL)
    image.save(path, optimize=True, bits=2)
