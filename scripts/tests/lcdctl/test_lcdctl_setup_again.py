# SPDX-License-Identifier: GPL-2.0
"""A second setup: the present line gives the defaults, and what the user has added stays."""

import re

import pytest
from lcdctl_card import CLOSING, ENDING, OPENING, Card, applied


@pytest.fixture
def card(tmp_path):
    return Card(tmp_path)


def present(card, lines, below=""):
    card.config.write_text(f"[all]\n{OPENING}dtoverlay=bolymin-{lines}\n{CLOSING}{below}")
    return card.config.read_bytes()


@pytest.mark.parametrize("old, flags, new", [
    ("backpack,model=lcd1602,wiring=mjkdz,addr=0x3f,i2c3,idle_ms=5", "--model lcd2004",
     "backpack,model=lcd2004,wiring=mjkdz,addr=0x3f,i2c3,idle_ms=5"),
    ("backpack,model=lcd1602,wiring=adafruit", "--model ws0010",
     "backpack,model=ws0010,wiring=adafruit"),
    ("bc1602h,pin_rs=5,pin_bl=12", "--model bc2004d", "bc2004d,pin_rs=5,pin_bl=12"),
    ("bc2004d,pin_rs=5,pin_bl=12", "--light-pin none", "bc2004d,pin_rs=5"),
    ("bc2004d,pin_pwm=12,brightness=9", "--light-pin 4", "bc2004d,pin_bl=4"),
    ("bc2004d,bl_active_low,pin_pwm=12", "--light-pin 4", "bc2004d,pin_bl=4,bl_active_low"),
    ("bc2004d,pin_bl=4,bl_active_low", "--light-pin none", "bc2004d"),
    ("bc2004d,strobe_ns=50000,oscillator_hz=50000", "--wiring common",
     "backpack,model=bc2004d,oscillator_hz=50000"),
    ("bc2004d,pin_rs=5,rom=a02", "--address 3f", "backpack,model=bc2004d,addr=0x3f,rom=a02"),
    ("backpack,model=lcd1602,addr=0x3f", "--wiring gpio", "hd44780,model=lcd1602"),
    ("backpack,model=lcd1602", "--wiring adafruit",
     "backpack,model=lcd1602,wiring=adafruit,addr=0x20"),
    ("backpack,model=lcd1602,addr=0x3e", "--model st7036", "i2c,model=st7036"),
    ("backpack,model=lcd1602,display_width=20,display_height=2", "--model ws0010",
     "backpack,model=ws0010,display_width=20,display_height=2"),
    ("backpack,model=lcd1602,display_width=16,display_height=1,split_row", "--model lcd2004",
     "backpack,model=lcd2004"),
    ("i2c,model=us2066,addr=0x3d,supply_5v,brightness=9", "--model st7036",
     "i2c,model=st7036,addr=0x3d,supply_5v"),
    ("i2c,model=grove-rgb-v5,no_light", "--model grove-rgb", "i2c,model=grove-rgb"),
    ("backpack,model=lcd1602,idle=5,idle_ms=5", "--param idle_ms=6",
     "backpack,model=lcd1602,idle_ms=6"),
    ("backpack,model=lcd1602,addr=0x3f,idle_ms=5", "--fresh --model lcd1602",
     "backpack,model=lcd1602"),
    ("backpack,addr=0x3f", "", "backpack,model=lcd1602,addr=0x3f"),
    ("backpack,model=hd44780", "", "backpack,model=hd44780"), ("hd44780", "", "hd44780"),
    ("bakpack,addr=0x3f", "--model lcd1602", "backpack,model=lcd1602"),
])
def test_what_is_not_changed_is_kept(card, old, flags, new):
    present(card, old)
    assert card.lines(f"--yes {flags}") == [f"dtoverlay=bolymin-{new}"]


def test_an_answer_that_removes_the_light_takes_its_parameters_along(card):
    present(card, "bc2004d,pin_bl=4,bl_active_low,backlight=0")
    assert card.lines(answers="\n\n\nnone\n\n") == ["dtoverlay=bolymin-bc2004d"]


# Each is as the first lcdctl wrote it.
@pytest.mark.parametrize("lines", [
    "backpack,model=lcd2004,display_width=16,display_height=4,wiring=widehk\n"
    "dtparam=addr=0x20,i2c3",
    "hd44780,model=lcd2004,display_width=16,display_height=4,pin_rs=10,pin_en=11\n"
    "dtparam=pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25,pin_bl=27",
    r"i2c,model=st7032,supply_5v,greeting=Hello\x2c you,farewell=,contrast=0x20,lcd0",
    "bl2004am,i2c-path=/soc/i2c@7e205000,sa0=1", "bc2004d,pin_pwm=12,8bit,exclusive=on",
    "rgb-plate,addr=0x21,no_light", "backpack,model=lcd2004,i2c3\ndtparam=idle_ms=5,i2c1=on"])
@pytest.mark.parametrize("flags, answers", [("--yes", ""), ("", "\n" * 8)], ids=["yes", "enter"])
def test_a_stored_line_is_read_whole(card, tmp_path, lines, flags, answers):
    def node(lines):
        found = applied([line.replace("i2c3", "i2c1") for line in lines], tmp_path)
        return found.properties, re.findall(r"i2c\d", ",".join(["i2c1", *lines]))[-1]

    present(card, lines)
    assert node(card.lines(flags, answers)) == node(f"dtoverlay=bolymin-{lines}".split("\n"))


def test_what_the_user_put_between_the_comments_is_not_lost(card):
    present(card, "backpack,model=lcd1602\n# mine\ndtparam=idle_ms=5\ndtparam=spi=on")
    card.lines("--yes --model lcd2004")
    assert card.config.read_text() == (
        f"[all]\n{OPENING}dtoverlay=bolymin-backpack,model=lcd2004,idle_ms=5\n{ENDING}"
        "# mine\ndtparam=spi=on\n")


@pytest.mark.parametrize("below, flags, word", [
    ("model=lcd1602", "--model grove", "does not take model=lcd1602"),
    ("brightness=999", "", "0 to 255")])
def test_a_dtparam_that_cannot_work_is_named_and_stays(card, below, flags, word):
    old = present(card, "i2c,model=us2066", f"dtparam={below}\n")
    done = card.setup(f"--yes {flags}")
    assert done.returncode == 1 and word in done.stderr and card.config.read_bytes() == old


@pytest.mark.parametrize("first, second, word", [
    ("bc2004d --wiring gpio", "bc1602h --wiring gpio", "belongs to the display /dev/lcd"),
    ("lcd1602", "bc1602h --pins 2,3,4,5,6,7", "belongs to the display /dev/lcd"),
    ("lcd1602", "lcd2004", "0x27 belongs to another")])
def test_a_second_display_cannot_have_what_the_first_has(card, first, second, word):
    lines = card.lines(f"--yes --model {first}")
    done = card.setup(f"-d /dev/lcd1 --yes --model {second}")
    assert done.returncode == 1 and word in done.stderr
    assert card.lines("--yes") == lines
