# SPDX-License-Identifier: GPL-2.0
"""A Pi 5 with Debian's own kernel: a made-up machine with that kernel's device tree."""

import re

import pytest
from lcdctl_card import Card, unfold
from lcdctl_machine import TREE

from firmware import overlay
from firmware.tree import load
from systems.host import run
from systems.kernels import kernel

pytestmark = pytest.mark.long


def pi5(name):
    return next(kernel(name).root.rglob("bcm2712-rpi-5-b.dtb"))


def labelled(tree, label):
    return tree.at(tree.at("/__symbols__").text(label))


def become(machine, name):
    machine.config = Card(machine.root).config
    unfold(load(pi5(name)), machine.root / TREE)
    return machine


@pytest.fixture
def board(made_up):
    return become(made_up, "newest")


def line(machine):
    return "\n".join(re.findall(r"^dtoverlay=.+", machine.config.read_text(), re.M))


def reboot(machine, tmp_path):
    overlay.apply(pi5("newest"), tmp_path / "booted.dtb", line(machine).partition("=")[2])
    return load(tmp_path / "booted.dtb")


def test_a_backpack_gets_the_headers_bus_with_its_pins_and_clock(board, tmp_path):
    assert board.run("setup --yes --model lcd1602 --address 3f")[0] == 0
    assert board.run("setup --yes --model lcd2004")[0] == 0
    assert line(board) == "dtoverlay=bolymin-backpack-rp1,model=lcd2004,addr=0x3f"

    tree = reboot(board, tmp_path)
    bus = labelled(tree, "rp1_i2c1")
    pins = tree.phandles()[bus.cell("pinctrl-0")]
    assert (bus.text("status"), bus.cell("clock-frequency")) == ("okay", 100000)
    assert pins in labelled(tree, "rp1_gpio").children
    assert (pins.text("function"), pins.text("groups")) == ("i2c1", "i2c1_0")
    assert [child.cell("reg") for child in bus.children] == [0x3f]


def test_a_module_on_gpios(board, tmp_path):
    assert board.run("setup --yes --model lcd2004 --pins 7,8,22,23,24,25")[0] == 0
    tree = reboot(board, tmp_path)
    assert tree.at("/auxdisplay").cells("rs-gpios") == \
        [labelled(tree, "rp1_gpio").cell("phandle"), 7, 0]


@pytest.mark.parametrize("flags, reason", [("--pwm-pin 12", "no PWM"), ("--param i2c3", "no i2c3")])
def test_what_that_tree_lacks_is_refused(board, flags, reason):
    status, output = board.run(f"setup --yes --model lcd1602 {flags}")
    assert status == 2 and reason in output and not line(board)


def test_doctor_knows_that_the_usual_overlay_does_not_apply(board):
    board.config.write_text("dtoverlay=bolymin-backpack\n")
    assert "needs the overlay bolymin-backpack-rp1" in board.run("doctor")[1]


def test_a_kernel_that_does_not_reach_the_header_is_named(made_up):
    status, output = become(made_up, "6.12").run("setup --yes --model lcd1602")
    assert status == 1 and "backports" in output and not line(made_up)


@pytest.mark.parametrize("name", overlay.names())
def test_every_twin_applies(name, tmp_path):
    out = tmp_path / "out.dtb"
    run("fdtoverlay", "-i", pi5("newest"), "-o", out, overlay.compile_overlay(f"{name}-rp1"))
    assert sum("display-width-chars" in node.properties for _, node in load(out).walk()) == 1
