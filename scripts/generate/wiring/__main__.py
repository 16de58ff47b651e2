# SPDX-License-Identifier: GPL-2.0
"""Make the pictures and tables of the wiring pages from pins.py.

Its argument is the folder with the pages to update; by default, the manual's.
"""

import re
import sys
from pathlib import Path

from . import pictures, tables
from .pictures import Picture
from .pins import DISPLAY, LOW_HALF, MODULES

MANUAL = Path(__file__).resolve().parents[3] / "Documentation/admin-guide/bolymin-lcd"


def blocks() -> dict[str, list[str | Picture]]:
    """What goes between each pair of marks in the pages. A picture's file is named after them."""
    return {
        "backpack": [pictures.direct(MODULES["backpack"])],
        "bl2004am": [tables.module_pins(MODULES["bl2004am"]), pictures.direct(MODULES["bl2004am"])],
        "parallel": [pictures.through_buffer(
            DISPLAY, "A display with 16 pins, its buffer and its trimmer",
            "Pins 15 and 16 of the display are for the light, which has a picture of its own.")],
        "power": [tables.power()],
        "buffer": [tables.buffer()],
        "contrast": [tables.contrast()],
        "light": [pictures.light(), tables.resistors()],
        "switch": [tables.switched_light()],
        "second-pins": [tables.second_pins()],
        "8-bits": [pictures.through_buffer(
            LOW_HALF, "The second buffer of an 8-bit bus",
            "This is the second chip. All the wires of the 4-bit bus stay, and are not shown."),
            tables.second_buffer()],
    }


def place(folder: Path, name: str, block: str) -> None:
    marks = re.compile(rf"(<!-- {name}, made by .*?-->\n).*?(<!-- end -->)", re.S)
    pages = [page for page in folder.glob("wiring*.md") if marks.search(page.read_text())]
    if not pages:
        sys.exit(f"no wiring page has a place for {name}")
    for page in pages:
        page.write_text(marks.sub(rf"\1\n{block}\n\n\2", page.read_text()))


def main(folder: Path) -> None:
    for name, items in blocks().items():
        paragraphs = []
        for item in items:
            if isinstance(item, Picture):
                (folder / f"wiring-{name}.svg").write_text(item.svg())
                item = f"![{item.title}](wiring-{name}.svg)"
            paragraphs.append(item)
        place(folder, name, "\n\n".join(paragraphs))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else MANUAL)
