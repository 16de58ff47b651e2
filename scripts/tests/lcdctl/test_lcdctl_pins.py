# SPDX-License-Identifier: GPL-2.0
"""Which pins setup accepts, on Debian's device trees for the Raspberry Pis."""

import re

import pytest
from lcdctl_card import CONFIG, Card, assert_ended_well, pi_tree, unfold
from lcdctl_host import ENVIRONMENT, call

from firmware import overlay
from firmware.tree import load
from systems.host import ROOT

HEADER_COLUMN = "--pins 38,40,31,33,35,37"
PI_1 = b"raspberrypi,model-b\0brcm,bcm2835\0"
PI_5 = b"raspberrypi,5-model-b\0brcm,bcm2712\0"


@pytest.fixture
def pi(tmp_path, monkeypatch):
    """Runs setup as if on a board with this tree, and returns its status and all that it says."""
    Card(tmp_path).put("boot.sh", f"#!/bin/sh\n{ENVIRONMENT['LCDCTL_BOOT_FILES']} {tmp_path}\n")
    (tmp_path / "boot.sh").chmod(0o755)
    monkeypatch.setitem(ENVIRONMENT, "LCDCTL_BOOT_FILES", str(tmp_path / "boot.sh"))

    def boot(tree):
        monkeypatch.setitem(ENVIRONMENT, "LCDCTL_DEVICE_TREE", str(unfold(tree, tmp_path / "tree")))

        def setup(flags, answers=""):
            done = call("setup", "--dry-run", "--model", "bc2004d", *flags.split(),
                        *([] if answers else ["--yes"]), stdin=answers.encode())
            assert_ended_well(done.returncode, done.stdout + done.stderr)
            return done.returncode, done.stdout + done.stderr
        return setup
    return boot


def board(compatible=b"", revision=0):
    tree = load(pi_tree())
    if compatible:
        tree.properties["compatible"] = compatible
    if revision:
        tree.make("system").set_cell("linux,revision", 0, revision)
    return tree


def i2c_off(tree):
    """No driver serves a pretended bus, and setup would wait for one."""
    tree.make("soc/i2c@7e804000").properties["status"] = b"disabled\0"
    return tree


def shown(output):
    pairs = re.findall(r"GPIO (\d+), header pin (\d+)", output)
    return {int(gpio): int(pin) for gpio, pin in pairs}


@pytest.mark.parametrize("name", ["bcm2837-rpi-3-b", "bcm2711-rpi-4-b"])
def test_header_pins_are_refused_and_translated(pi, name):
    setup = pi(i2c_off(load(pi_tree(name))))
    for flags in (HEADER_COLUMN, f"{HEADER_COLUMN} --off-header"):
        status, output = setup(flags)
        assert status == 2 and "--pins 20,21,6,13,19,26" in output and "dtoverlay" not in output
    for flags in ("--light-pin 32", "--param pin_bl=32", "--param pin_rw=32", "--pwm-pin 32",
                  "--model st7032 --param pin_reset=32"):
        status, output = setup(flags)
        assert status == 2 and "Header pin 32 is GPIO 12" in output, flags
    assert setup("--pins 20,21,6,13,19,28")[0] == 2


@pytest.mark.long
def test_a_bus_whose_driver_never_loads_is_not_said_to_be_off(pi):
    status, output = pi(board())("--model st7032")
    assert status == 0 and "the bus is switched on, but its driver has not loaded" in output


def test_both_numbers_are_those_of_the_wiring_page(pi):
    page = (ROOT / "Documentation/admin-guide/bolymin-lcd/wiring-parallel.md").read_text()
    wanted = {int(gpio): int(pin) for pin, gpio in
              re.findall(r"Header pin (\d+) \(GPIO (\d+)\) \| the (?:second )?chip's \d \|", page)}
    status, output = pi(board())("--param 8bit --light-pin 12")
    assert status == 0 and len(wanted) == 10
    assert shown(output) == {**wanted, 12: 32}


@pytest.mark.parametrize("gpio, owner", [(14, "serial"), (2, "i2c"), (0, "i2c")])
def test_a_pin_that_the_board_uses(pi, gpio, owner):
    status, output = pi(board())(f"--light-pin {gpio}")
    assert status == 1 and f"belongs to /soc/{owner}@" in output


def test_pins_of_other_overlays(pi):
    tree = board()
    gpio = tree.at(tree.at("/__symbols__").text("gpio"))
    for name, status, line in (("w1", "okay", 4), ("off", "disabled", 5)):
        tree.make(name).set_text("status", status)
        for offset, cell in enumerate((0, gpio.cell("phandle"), line, 0)):
            tree.make(name).set_cell("cs-gpios", 4 * offset, cell)
    gpio.make("hog").properties.update({"gpio-hog": b"", "gpios": bytes([0, 0, 0, 16, 0, 0, 0, 0])})
    # A Pi 5 names its pins, and has a second controller whose pins have the same names.
    for phandle, parent, pins in ((901, gpio, b"gpio17\0gpio27\0"), (902, tree, b"gpio22\0")):
        parent.make("group").set_cell("phandle", 0, phandle)
        parent.make("group/part").properties["pins"] = pins
        tree.make("sound").set_cell("pinctrl-0", 4 * (phandle - 901), phandle)

    setup = pi(tree)
    refused = [line for line in (4, 5, 7, 16, 17, 22, 27) if setup(f"--light-pin {line}")[0]]
    assert refused == [4, 16, 17, 27]


def test_the_display_that_is_replaced_gives_up_its_pins(pi):
    tree = board()
    overlay.merge(tree, "bolymin-bc1602h,pin_pwm=12")
    setup = pi(tree)
    assert setup("--pwm-pin 12")[0] == 0
    assert "belongs to /auxdisplay" in setup("-d /dev/lcd1 --wiring gpio")[1]
    assert "belongs to /lcd-backlight" in setup("-d /dev/lcd1 --pins 4,5,12,16,17,18")[1]


@pytest.mark.parametrize("name, wi_fi", [("bcm2837-rpi-cm3-io3", 0), ("bcm2711-rpi-cm4-io", 1)])
def test_a_compute_module_keeps_its_other_gpios(pi, name, wi_fi):
    setup = pi(load(pi_tree(name)))
    status, output = setup("--light-pin 36")
    assert status == 2 and "give --off-header" in output
    assert setup("--light-pin 36 --off-header")[0] == wi_fi


@pytest.mark.parametrize("revision, at_13, bus", [(0xe, 27, ""), (0x1000002, 21, ",i2c0")])
def test_a_header_of_26_pins(pi, revision, at_13, bus):
    setup = pi(i2c_off(board(PI_1, revision)))
    assert setup("--wiring gpio")[0] == setup("--pins 17,4,22,23,24,6")[0] == 2
    status, output = setup("--wiring gpio", f"\n{48 - at_13}\n{at_13}\n")
    assert status == 0 and f"pin_d7=25,pin_bl={at_13}\n" in output and shown(output)[at_13] == 13
    assert f"model=bc2004d{bus}\n" in setup("--bus 0" if bus else "--param i2c1")[1]


@pytest.mark.parametrize("compatible, gpio, status, headphones", [
    (b"", 18, 0, True), (PI_5, 12, 0, False), (PI_5, 18, 2, False)])
def test_pwm(pi, compatible, gpio, status, headphones):
    got, output = pi(board(compatible))(f"--pwm-pin {gpio}")
    assert (got, "headphone" in output, "Pi 5" in output) == (status, headphones, bool(compatible))


def test_on_a_card_the_board_is_not_known(tmp_path):
    card = Card(tmp_path)
    assert card.setup(f"--yes --model bc2004d {HEADER_COLUMN}").returncode == 2
    assert "own I2C bus" in card.setup("--yes --model st7032 --param pin_reset=2").stderr
    assert card.config.read_text() == CONFIG
    assert card.lines("--yes --model bc2004d --light-pin 44 --off-header") == [
        "dtoverlay=bolymin-bc2004d,pin_bl=44"]
