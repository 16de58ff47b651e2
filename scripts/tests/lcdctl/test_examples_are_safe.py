# SPDX-License-Identifier: GPL-2.0
"""What a reader copies from the manual harms neither the display nor the GPIOs."""

import re

from systems.host import ROOT

MANUAL = ROOT / "Documentation/admin-guide/bolymin-lcd"
TEXT = "".join(page.read_text() for page in [ROOT / "README.md", *sorted(MANUAL.glob("*.md"))])
SCRIPTS = "".join(re.findall(r"^```(?:sh|bash)\n(.*?)^```", TEXT, re.M | re.S)).replace("\\\n", "")


def numbers(pattern, text):
    return {int(number) for found in re.findall(pattern, text)
            for number in re.findall(r"\d+", found)}


def test_no_example_has_a_pin_that_any_wiring_gives_the_display():
    wiring = "".join(page.read_text() for page in MANUAL.glob("wiring*.md"))
    displays = numbers(r"(?:GPIO |pin_\w+=|--pins |-pin )([\d,]+)", wiring)
    assert displays >= {20, 21, 6, 13, 19, 26} | {17, 27, 22, 23, 24, 25} | {12}

    lines = "\n".join(re.findall(r"^dtoverlay=(?!bolymin|hd44780).*", TEXT, re.M))
    others = numbers(r"(?:pin|gpio)\w*=(\d+)", lines)
    assert others and not others & displays

    radio = (MANUAL / "menu.md").read_text()
    assert numbers(r"GPIO (\d+)", radio) == numbers(r"(?:pin|gpio)\w*=(\d+)", radio)
    for name, parameter in (("rotary", "pin_a"), ("button", "gpio")):
        pin, = numbers(rf",{parameter}=(\d+)", radio)
        assert f"platform-{name}@{pin:x}-event" in radio


def test_text_comes_after_two_hyphens():
    calls = re.findall(r"lcdctl (?:print|big|bar|menu)\b(.*)", SCRIPTS)
    option = r""" +--(cover|follow|repeat|[a-z-]+ +("[^"]*"|'[^']*'|\S+))"""
    assert len(calls) > 10
    for arguments in calls:
        assert re.fullmatch(rf"({option})*( +-- .*|\).*)?", arguments), arguments
