# SPDX-License-Identifier: GPL-2.0
"""The folders of the driver, and those of lcdctl, include each other in one direction only."""

import re
from graphlib import TopologicalSorter

from lab.lcdctl import SOURCE
from systems.host import DRIVER

# Each may include those after it.
LAYERS = ["interface", "settings", "power", "terminal", "font", "screen", "controller", "bus"]
# These may also include lcd.h, the display that the top folder defines.
KNOW_THE_DISPLAY = ["interface", "settings", "power"]
# Each of lcdctl's may include those in the rows below its own, and the headers at the top.
TOOL_LAYERS = [["setup", "doctor", "menu", "run", "test"], ["judge"],
               ["pi", "udev", "overlay"], ["plan"], ["system", "text"]]
MAX_SOURCES = 14


def test_no_folder_includes_one_above_it():
    for depth, layer in enumerate(LAYERS):
        allowed = {*LAYERS[depth + 1:], "compat.h", "hd44780.h"}
        allowed |= {"lcd.h"} if layer in KNOW_THE_DISPLAY else set()
        for path in (DRIVER / layer).glob("*.[ch]"):
            assert set(re.findall(r'#include "\.\./([^/"]+)', path.read_text())) <= allowed, path
    assert {path.parent.name for path in DRIVER.glob("*/Kbuild")} == set(LAYERS)


def test_no_folder_of_lcdctl_includes_one_above_it_or_beside_it():
    folders = {path.parent.name for path in SOURCE.glob("*/*.[ch]")}
    assert folders == {folder for row in TOOL_LAYERS for folder in row}
    for depth, row in enumerate(TOOL_LAYERS):
        for folder in row:
            allowed = {folder, *(below for rest in TOOL_LAYERS[depth + 1:] for below in rest)}
            for path in (SOURCE / folder).glob("*.[ch]"):
                included = set(re.findall(r'#include "(?:\.\./)?([^/"]+)/', path.read_text()))
                assert included & folders <= allowed, path
            assert len(list((SOURCE / folder).glob("*.c"))) <= MAX_SOURCES, folder


def test_the_files_of_setup_use_each_other_in_one_direction():
    texts = {path.name: re.sub(r'/\*.*?\*/|"(?:\\.|[^"\\\n])*"', "", path.read_text(), flags=re.S)
             for path in (SOURCE / "setup").glob("*.c")}
    homes = {name: file for file, text in texts.items()
             for name in re.findall(r"^(?!static)\w[\w *]*?(\w+)(?:\(| = )", text, re.M)}
    uses = {file: {homes.get(name, file) for name in re.findall(r"(?<![.>])\b\w+", text)} - {file}
            for file, text in texts.items()}
    assert list(TopologicalSorter(uses).static_order())[-1] == "setup.c"
