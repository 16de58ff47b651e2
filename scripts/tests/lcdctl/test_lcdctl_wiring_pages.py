# SPDX-License-Identifier: GPL-2.0
"""The manual's setup commands write the lines and ask the questions that it shows."""

import re

from lcdctl_card import Card

from systems.host import ROOT

PAGE = ROOT / "Documentation/admin-guide/bolymin-lcd/wiring-parallel.md"


def test_each_command_with_enter_at_every_question(tmp_path):
    commands = re.findall(r"^\$ sudo lcdctl setup (.*)\n(dtoverlay=.*)", PAGE.read_text(), re.M)
    assert len(commands) == PAGE.read_text().count("lcdctl setup") > 0
    for flags, line in commands:
        assert Card(tmp_path).lines(flags, "\n" * 10) == [line]


def test_the_run_on_gpios(tmp_path):
    run = PAGE.with_name("setup.md").read_text().split("```console\n")[2].partition("```")[0]
    answers = "".join(f"{answer}\n" for answer in re.findall(r"\] ?(.*)", run))
    said = Card(tmp_path).setup(answers=f"{answers}y\n").stdout
    lines = re.sub(r"\].*", "]", run).replace("...\n", "").splitlines()
    assert re.search(".*".join(map(re.escape, lines)), said, re.S) and "pin_bl=12" in said
