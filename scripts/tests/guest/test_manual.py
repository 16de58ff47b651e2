# SPDX-License-Identifier: GPL-2.0
"""Runs what the manual shows.

Every sh block that uses /dev/lcd or its attributes runs on a 20x4, under bash.
An lcd block right after it is what the display must then show. A block that goes on for ever is
looked at after two seconds, and one that sets a text for shutdown after a power-off.
The README and Getting started also run on each Bolymin module, wired as the manual draws it.
The page of examples needs more programs, and has lcdctl/test_examples.py.
"""

import re

import pytest

from lab.panel import Panel, boot
from lab.rig import Rig
from support import FONT, SERIAL, WITH_BASH, assert_as_drawn, bash, on
from systems.host import ROOT
from systems.kernels import kernel

pytestmark = WITH_BASH

BLOCK = re.compile(r"^```sh\n((?:(?!```).*\n)*)```\n(?:\n```lcd\n((?:(?!```).*\n)*)```)?", re.M)
EXAMPLES = [
    pytest.param(script, shown, id=f"{page.stem}-{number}")
    for page in [ROOT / "README.md", *sorted((ROOT / "Documentation").rglob("*.md"))]
    if page.name != "examples.md"
    for number, (script, shown) in enumerate(BLOCK.findall(page.read_text()))
    if re.search(r"/dev/lcd|/sys/class/misc/lcd", script)]

# R/W is on ground, and a light has a GPIO only if it has the transistor.
SWITCHED = Rig("BC2004D-BNHJH", without=("rw-gpios",))
AS_DRAWN = [SERIAL, *(Rig(module, without=("rw-gpios", "backlight-gpios"))
                      for module in ("BC1602HYRNCB", "BC2004D-BNHJH", "BC2004DFNOJH", "BL2004A"))]

SETTING = r"""
mkdir -p /tmp/home
date -s '2030-06-01 12:34:54' > /dev/null
cd /tmp/home
printf '\377\376H\0\351\0' > utf16.txt
printf '\326\345\355\340' > russian.txt
"""


@pytest.mark.parametrize("script, shown", EXAMPLES)
def test_example(lcd, script, shown):
    lcd.guest.write("/tmp/example", script)
    run = "bash -e /tmp/example"
    if re.search(r"while sleep|tail -f", script):
        run = f"setsid {run} & sleep 2.5; kill -- -$!"
    lcd.guest.sh(f"export TERM=linux; {SETTING} {run}")
    assert_as_drawn(lcd.show(), "" if "farewell" in script else shown)


def test_the_text_at_shutdown():
    (script, shown), = (each.values for each in EXAMPLES if "farewell" in each.values[0])
    with boot(kernel(), [Rig()], **WITH_BASH.kwargs) as guest:
        panel = Panel(guest, Rig())
        panel.plug()
        panel.bind()
        bash(guest, script)
        assert shown
        assert_as_drawn(panel.shut_down()[0], shown)


def steps(page):
    return [(script, shown) for script, shown in BLOCK.findall((ROOT / page).read_text())
            if re.search(r"/dev/lcd|/sys/class/misc/lcd", script)]


def follow(lcd, script, shown):
    """A narrower display shows the left of the picture, and draws what its ROM lacks."""
    bash(lcd.guest, script)
    glass = lcd.show()
    for cells, text, line in zip(glass.cells, glass.text, shown.splitlines()):
        for cell, seen, wanted in zip(cells, text.replace("ﾟ", "°").ljust(len(cells)), line[1:-1]):
            assert seen == wanted or cell == FONT.get(wanted), glass.text


@on(*AS_DRAWN)
def test_the_readmes_first_lines_on_every_module(lcd):
    (script, shown), = steps("README.md")
    assert shown
    follow(lcd, script, shown)


@on(*AS_DRAWN, SWITCHED)
def test_getting_started_from_top_to_bottom(lcd):
    """Its step for the light says who must skip it."""
    switched = lcd.rig == SWITCHED
    assert ("backlight" in lcd.guest.sh("ls /sys/class/misc/lcd/").split()) == switched
    blocks = steps("Documentation/admin-guide/bolymin-lcd/getting-started.md")
    assert blocks
    for script, shown in blocks:
        if switched or "backlight" not in script:
            follow(lcd, script, shown)
    assert lcd.seen().lit or not switched
