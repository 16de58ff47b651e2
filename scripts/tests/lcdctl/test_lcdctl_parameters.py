# SPDX-License-Identifier: GPL-2.0
"""setup takes a parameter exactly where the real overlay has it, and the real driver starts."""

import re

import overlaid
import pytest
from lcdctl_card import Card
from overlaid import PINS, Bare

from firmware import overlay
from firmware.tree import load
from systems.kernels import kernel

# For each overlay, a display that has all that its parameters can need
DISPLAYS = {
    "bolymin-backpack": ["lcd1602"], "bolymin-bl2004am": ["bl2004am"],
    "bolymin-bc2004d": ["bc2004d --pwm-pin 12 --param pin_rw=16"],
    "bolymin-i2c": ["us2066", "st7036"], "bolymin-rgb-plate": ["rgb-plate"]}


def names_of(name):
    return set(load(overlay.compile_overlay(name)).at("/__overrides__").properties)


def test_no_parameter_of_the_overlays_is_unknown(tmp_path):
    card = Card(tmp_path)
    names = {each for name in overlay.names() for each in names_of(name)}
    values = {"model": "grove", "wiring": "gpio", "addr": 32, "encoding": "raw", "rom": "a02",
              "overflow": "wrap", "oscillator_hz": 270000, "strobe_ns": 500}
    flags = "".join(f" --param {name}={values.get(name, 1)}" for name in names)
    done = card.setup(f"--list {flags}")
    assert len(names) > 50 and (done.returncode, done.stderr) == (0, "")
    assert "no parameter" in card.setup("--list --param pin_e").stderr


@pytest.mark.long
@pytest.mark.parametrize("name", DISPLAYS)
def test_none_is_written_that_the_overlay_lacks(tmp_path, name):
    card = Card(tmp_path)
    for model in DISPLAYS[name]:
        assert card.setup(f"--yes --dry-run --model {model}").returncode == 0, model
    for lacking in {each for other in DISPLAYS for each in names_of(other)} - names_of(name):
        value = {"wiring": "mjkdz", "model": "ws0010", "addr": "0x20", "sa0": 1,
                 "strobe_ns": 500}.get(lacking, 5)
        for model in DISPLAYS[name]:
            done = card.setup(f"--yes --dry-run --model {model} --param {lacking}={value}")
            if done.returncode:
                assert done.returncode == 2 and "lcdctl: " in done.stderr, lacking
            else:
                # A parameter of another overlay may choose that overlay, or stand for an address.
                chosen, *words = ",".join(
                    re.findall(r"^dt(?:overlay|param)=(.*)", done.stdout, re.M)).split(",")
                assert {word.partition("=")[0] for word in words} <= names_of(chosen), lacking


def rigs(module, wiring, model, *words, line=""):
    line = line or ("bolymin-i2c" if wiring == "i2c" else "bolymin-backpack")
    return [Bare(module, wiring, line=f"{line},model={model},{word}") for word in words]


EDGES = [
    *rigs("HD44780", "common", "lcd1602", "oscillator_hz=50000", "oscillator_hz=49999",
          "oscillator_hz=350000", "oscillator_hz=350001", "exclusive=1", "exclusive=2",
          "idle_ms=4294967295", "encoding=latin1", "encoding=UTF8",
          "encoding=Latin-1", "encoding=r-aw", "overflow=scroll", "overflow=page", "rom=a02",
          "rom=a00", "brightness=1", "contrast=1", "readable",
          "backlight=0", "backlight=2",
          "wiring=adafruit,readable", "display_width=40", "display_width=41", "display_height=5",
          "split_row", "display_height=1,split_row", "row0_offset=0", "row1_offset=0x40",
          "row1_offset=8", "buffer_width=8,display_height=4"),
    *rigs("WS0010", "common", "ws0010", "rom=Cyrillic", "rom=ascii", "rom=european", "rom=a02"),
    *rigs("HD44780", "gpio4", "lcd1602", "readable", "readable,pin_rw=9", "pin_bl=4", "pin_en2=11",
          "backlight=0", "backlight=0,pin_bl=12", "strobe_ns=499", "strobe_ns=500",
          "strobe_ns=50000", "strobe_ns=50001", line=f"bolymin-hd44780,{PINS}"),
    *rigs("ST7032", "i2c", "st7032", "contrast=63", "contrast=64", "display_height=3"),
    *rigs("ST7036", "i2c", "st7036", "display_height=3", "display_height=3,display_width=17"),
    *rigs("US2066", "i2c", "us2066", "brightness=255", "brightness=256", "contrast=1",
          "display_width=21", "rom=sitronix", "rom=japanese", "rom=cyrillic")]


@pytest.mark.long
def test_it_refuses_what_the_driver_refuses(tmp_path):
    card, by_lcdctl, by_driver = Card(tmp_path), [], []
    with overlaid.boot(kernel(), overlaid.nodes_of(EDGES)) as guest:
        guest.sh("echo 0 | tee /sys/bus/platform/drivers_autoprobe /sys/bus/i2c/drivers_autoprobe;"
                 "modprobe -a lcd-sim bolymin-lcd")
        for rig in EDGES:
            flags = " --param ".join(rig.line.split(",")[1:])
            if card.setup(f"--yes --dry-run --param {flags}").returncode == 2:
                by_lcdctl.append(rig.line)
            refused = guest.sh(f"""cd /sys/devices/platform; sim=/sys/bus/platform/drivers/lcd-sim
                echo sim-{rig.key} > $sim/bind
                device=$(ls -d sim-{rig.key}/i2c-*/*-00?? auxdisplay-{rig.key} 2>/dev/null || :)
                echo ${{device##*/}} > $device/subsystem/drivers_probe
                [ -e $device/driver ] && echo ${{device##*/}} > $device/driver/unbind || echo no
                echo sim-{rig.key} > $sim/unbind""")
            if refused:
                by_driver.append(rig.line)
    assert by_lcdctl == by_driver and 15 < len(by_driver) < len(EDGES) - 15
