# SPDX-License-Identifier: GPL-2.0
"""setup on the root of a mounted card, on the host with sanitizers."""

import re

import pytest
from lcdctl_card import CONFIG, ENDING, OPENING, Card, applied
from lcdctl_host import call

from firmware import overlay
from systems.host import DRIVER, ROOT

COMPATIBLES = {
    "hit,hd44780": "lcd1602 lcd2004 rgb-plate hd44780", "winstar,ws0010": "ws0010",
    "sitronix,st7032": "st7032 aqm0802 aqm1602", "sitronix,st7036": "st7036 nhd-c0220biz",
    "wisechip,us2066": "us2066 nhd-0420cw nhd-0216aw nhd-0216mw",
    **{f"bolymin,{name}": name for name in ("bc1602h", "bc2004d", "bl2004a", "bl2004am")},
    "icore,aip31068": "aip31068 grove grove-rgb grove-rgb-v5 waveshare waveshare-rgb dfrobot-rgb "
                      "dfrobot-rgb-v2 dfrobot-v1.1"}
PARALLEL = ("lcd1602", "lcd2004", "ws0010", "bc1602h", "bc2004d", "bl2004a", "hd44780")


@pytest.fixture
def card(tmp_path):
    return Card(tmp_path)


def listed(kind):
    return re.findall(rf"^--{kind} (\S+)", call("setup", "--list").stdout, re.M)


def test_the_ordinary_modules_lead_and_none_is_missing(card):
    assert listed("model")[:2] == ["lcd1602", "lcd2004"]
    assert sorted(listed("model")) == sorted(" ".join(COMPATIBLES.values()).split())
    sources = "".join((ROOT / "dts" / name).read_text()
                      for name in ("bolymin-i2c-overlay.dts", "parallel-model.dtsi"))
    models = set(re.findall(r"([\w.-]+)='\w+,\w+'", sources))
    assert models and models <= set(listed("model"))
    assert set(COMPATIBLES) == set(re.findall(r'\.compatible = "(.*?)"',
                                              (DRIVER / "settings/model.c").read_text()))


@pytest.mark.long
def test_every_line_applies(card, tmp_path):
    overlays, wirings = set(), listed("wiring")
    for compatible, models in COMPATIBLES.items():
        for model in models.split():
            for wiring in wirings if model in PARALLEL else [""]:
                lines = card.lines(
                    f"--yes --fresh --model {model} {wiring and '--wiring'} {wiring}")
                node = applied(lines, tmp_path)
                overlays.add(re.split("[=,]", lines[0])[1])
                assert node.text("compatible") == compatible
                assert ("data-gpios" in node.properties) == (wiring == "gpio" or "plate" in model)
                if wiring not in ("", "gpio", "common"):
                    assert node.text("bolymin,backpack") == wiring
                    assert node.cell("reg") == (0x20 if wiring in ("adafruit", "widehk") else 0x27)
                if model.startswith("lcd"):
                    assert node.text("bolymin,encoding") == "utf-8"
    assert sorted(overlays) == overlay.names()


@pytest.mark.parametrize("before, flags, wanted", [
    ("--size 40x2", "lcd1602 --address 0x3f", {"reg": [0x3f], "display-width-chars": [40]}),
    ("-d /dev/lcd2", "bl2004am --address 0x3d --bus 1", {"reg": [0x3d]}),
    ("", "nhd-0420cw --supply-5v --address 0x3d", {"bolymin,supply-5v": [], "reg": [0x3d]}),
    ("", "grove-rgb --param no_light --param idle_ms=5", {"bolymin,idle-ms": [5]}),
    ("", "rgb-plate --address 0x21 --param no_light", {"display-height-chars": [2]}),
    ("", "rgb-plate --param strobe_ns=50000 --param oscillator_hz=50000",
     {"bolymin,strobe-ns": [50000], "bolymin,oscillator-hz": [50000]}),
    ("", "bc2004d --pwm-pin 18", {"display-height-chars": [4]}),
    ("--size 16x4", "lcd2004 --pins 10,11,22,23,24,25 --light-pin 27",
     {"data-gpios": [22, 23, 24, 25], "rs-gpios": [10], "enable-gpios": [11],
      "backlight-gpios": [27], "display-width-chars": [16]}),
])
def test_every_flag_reaches_the_node(card, tmp_path, before, flags, wanted):
    node = applied(card.lines(f"--yes --model {flags}", before=before), tmp_path)
    assert {name: node.cells(name)[1::3] if "gpios" in name else node.cells(name)
            for name in wanted} == wanted


@pytest.mark.parametrize("answers, line", [
    ("\n\n\n\n\n", "bolymin-backpack,model=lcd1602"),
    ("99\n2\nmjkdz\n0x100\n1b\n0x20\n\nperhaps\ny\n",
     "bolymin-backpack,model=lcd2004,wiring=mjkdz,addr=0x20"),
    ("\n\n27\n\n\n", "bolymin-backpack,model=lcd1602"),
    ("\n\n3F\nbig\n40x4\n20x2\n\n",
     "bolymin-backpack,model=lcd1602,display_width=20,display_height=2,addr=0x3f"),
    ("\ngpio\n\n\n40x4\n21\n5\n\n",
     "bolymin-hd44780,model=lcd1602,display_width=40,display_height=4,pin_en2=5"),
    ("bl2004am\n30\n\n", "bolymin-bl2004am,addr=0x30"),
    ("nhd-0420cw\n30\n3d\n\n\n", "bolymin-i2c,model=nhd-0420cw,addr=0x3d"),
    ("bc2004d\ngpio\n38,40,31,33,35,36\n\n32\n12\n\n", "bolymin-bc2004d,pin_d7=16,pin_bl=12"),
    ("BC2004D\ngpio\n1 2 3\n1 1 2 3 4 5\n5, 21, 6, 13, 19, 26\n21\n12\n\n",
     "bolymin-bc2004d,pin_rs=5,pin_bl=12"),
    *((model + "\n" * 5, f"bolymin-{model}") for model in ("bc1602h", "bc2004d", "bl2004a")),
    ("st7032\n\ny\n\n\n", "bolymin-i2c,model=st7032,supply_5v"),
])
def test_questions(card, answers, line):
    assert card.lines(answers=answers) == [f"dtoverlay={line}"]


def test_a_backpack_for_a_bolymin_module_is_by_a_flag_an_earlier_line_or_assumed(card):
    on_backpack = ["dtoverlay=bolymin-backpack,model=bc2004d"]
    assert card.lines("--model bc2004d --address 27", "\n" * 2) == on_backpack
    assert card.lines("--model bc2004d", "\n" * 3) == on_backpack
    said = card.setup("--yes --model bc2004d").stdout
    assert "there already" in said and "Assuming" not in said
    assert "Assuming an I2C backpack" in card.setup("--yes --fresh --model bc2004d").stdout
    assert card.lines("--yes") == on_backpack


@pytest.mark.parametrize("flags, warns", [
    ("bc2004d", True), ("bc2004d --wiring gpio", False), ("lcd2004", False)])
def test_the_jumper_is_warned_of(card, flags, warns):
    done = card.setup(f"--yes --model {flags}")
    assert (done.returncode, "resistor" in done.stdout) == (0, warns)


@pytest.mark.parametrize("flags, answers, status", [
    ("--model bl2004am", "\nn\n", 1), ("--model bl2004am", "\n", 1),
    ("--model bl2004am --yes --dry-run", "", 0)])
def test_it_shows_the_line_and_asks_first(card, flags, answers, status):
    done = card.setup(flags, answers)
    assert done.returncode == status and "dtoverlay=bolymin-bl2004am\n" in done.stdout
    assert card.config.read_text() == CONFIG and not list(card.root.rglob("*.lcdctl*"))


def test_it_replaces_its_own_line_and_keeps_each_old_file(card):
    card.config.chmod(0o640)
    card.lines("--yes --model lcd2004 --pins 10,11,22,23,24,25 --light-pin 27")
    first = card.config.read_text() + "dtparam=spi=on\ndtoverlay=bolymin-bl2004am,lcd3\n[pi5]\na=1"
    card.config.write_text(first)
    done = card.setup("--yes --fresh --model lcd1602")
    assert "also has dtoverlay=bolymin-bl2004am,lcd3" in done.stdout
    assert "there already" in card.setup("--yes --model lcd1602").stdout

    assert card.config.read_text() == (
        f"{CONFIG}[all]\n{OPENING}dtoverlay=bolymin-backpack,model=lcd1602\n{ENDING}"
        "dtparam=spi=on\ndtoverlay=bolymin-bl2004am,lcd3\n[pi5]\na=1")
    assert [path.read_text() for path in sorted(card.root.rglob("*.lcdctl*"))] == [CONFIG, first]
    assert card.config.stat().st_mode & 0o777 == 0o640


def test_each_display_has_its_own_line(card):
    card.lines("--yes --model lcd1602")
    card.lines("--yes --model grove", before="-d /dev/lcd1")
    assert card.lines("--yes --model lcd2004") == [
        "dtoverlay=bolymin-backpack,model=lcd2004", "dtoverlay=bolymin-i2c,model=grove,lcd1"]


@pytest.mark.parametrize("old, kept", [
    ("", "[all]\n"),
    ("[pi4]\n[all]\n", "[pi4]\n[all]\n"),
    ("[all]\ninclude more.txt\n", "[all]\ninclude more.txt\n[all]\n"),
    (f"x=1\n{OPENING}dtoverlay=bolymin-i2c\n", "x=1\n"),
    ("[none]\r\n# Größe\r\n", "[none]\r\n# Größe\r\n[all]\r\n"),
])
def test_the_rest_of_the_file_stays(card, old, kept):
    card.config.write_bytes(old.encode())
    card.lines("--yes --model bl2004am")
    block = f"{OPENING}dtoverlay=bolymin-bl2004am\n{ENDING}"
    assert card.config.read_bytes().decode() == kept + block.replace("\n", "\r\n" if "\r" in old
                                                                     else "\n")


def test_on_debian_the_line_outlives_a_kernel_update(card):
    card.put("etc/kernel/postinst.d/z50-raspi-firmware", "cat /etc/default/raspi-firmware-custom")
    card.put("etc/default/other", "")
    lasting = card.root / "etc/default/raspi-firmware-custom"
    assert card.lines("--yes --model bl2004am") == ["dtoverlay=bolymin-bl2004am"]
    card.config.write_text(CONFIG + lasting.read_text())
    assert card.lines("--yes --model grove") == ["dtoverlay=bolymin-i2c,model=grove"]
    assert lasting.read_text() == f"[all]\n{OPENING}dtoverlay=bolymin-i2c,model=grove\n{ENDING}"


@pytest.mark.parametrize("flags, word", [
    ("", "--model"), ("--model vfd", "vfd"), ("--model lcd1602 --wiring spi", "spi"),
    ("--model grove --wiring gpio", "I2C of its own"), ("--model lcd1602 --address 7", "0x08"),
    ("--model lcd1602 --pins 1,2,3", "six"), ("--model lcd1602 --pins 1,2,3,4,5,5", "GPIO 5"),
    ("--model lcd1602 --light-pin 20", "GPIO 20"), ("--model lcd1602 --pwm-pin 19", "GPIO 19"),
    ("--model lcd1602 --wiring common --light-pin 4", "gpio"),
    ("--model lcd1602 --wiring gpio --bus 1", "no bus"), ("--model grove --supply-5v", "ST7032"),
    ("--model grove --param a,b", "comma"), ("--model grove --param greeting=" + "b" * 99, "98"),
    ("--model lcd1602 --address 0x50", "0x20 to 0x27"), ("--model lcd1602 --param addr=27", "0x1b"),
    ("--model lcd1602 --wiring adafruit --address 3f", "0x20 to 0x27"),
    ("--model lcd1602 --param idle=5", "did you mean idle_ms?"),
    ("--model lcd1602 --param idle_ms", "number"), ("--model lcd1602 --param idle_ms=5s", "number"),
    ("--model lcd1602 --param idle_ms=4294967296", "number"),
    ("--model lcd2004 --wiring common --size 40x4", "only a module on GPIOs"),
    ("--model lcd1602 --param brightness=9", "only for a US2066"),
    ("--model lcd1602 --param greeting=C:\\dos", "escape"),
    ("--model lcd1602 --param readable=perhaps", "on or off"),
    ("--model lcd1602 --wiring common --param pin_rw=16", "--wiring gpio"),
    ("--model lcd1602 --param strobe_ns=500", "only for --wiring gpio"),
    ("--model lcd1602 --wiring gpio --param strobe_ns=499", "500 to 50000"),
    ("--model lcd1602 --wiring gpio --param bl_active_low", "only for --light-pin"),
    ("--model lcd1602 --size 40x4", "pin_en2"), ("--model lcd1602 --pwm-pin 16", "GPIO 12, 13"),
])
def test_wrong_flags(card, flags, word):
    done = card.setup(f"--yes {flags}")
    assert done.returncode == 2 and word in done.stderr, done.stderr
    assert card.config.read_text() == CONFIG


def test_what_is_missing_is_named(card, tmp_path):
    card.config.write_bytes(CONFIG.encode("utf-16"))
    assert "not plain text" in card.setup("--yes --model grove").stderr
    card.config.write_text(CONFIG)
    (card.config.parent / "overlays/bolymin-i2c.dtbo").unlink()
    assert "place-overlays.sh" in card.setup("--yes --model grove").stderr
    assert "boot partition alone" in call("setup", "--root", tmp_path / "boot/firmware").stderr
    assert "No such file" in call("setup", "--root", tmp_path / "nothing").stderr
    (tmp_path / "other").mkdir()
    assert "no config.txt" in call("setup", "--root", tmp_path / "other").stderr


def test_the_note_in_place_of_an_unmounted_config_txt_is_not_edited(tmp_path):
    (tmp_path / "boot/firmware").mkdir(parents=True)
    (tmp_path / "boot/config.txt").write_text("It has moved to /boot/firmware/config.txt\n")
    assert "Mount the boot partition" in call("setup", "--root", tmp_path).stderr


def test_an_address_is_hexadecimal_and_the_size_may_follow_the_command(card):
    assert card.lines("--yes --model lcd1602 --address 26 --size 16x4") == [
        "dtoverlay=bolymin-backpack,model=lcd1602,display_width=16,display_height=4,addr=0x26"]


@pytest.mark.parametrize("model, words", [
    ("grove-rgb-v5", ["leds-ktd202x", "i2cset -y 1 0x30 0x04 0x15"]),
    ("waveshare", ["leds-is31fl319x", "i2cset -y 1 0x6b 0x00 0x20"]),
    ("dfrobot-v1.1", ["leds-is31fl319x", "i2cset -y 1 0x6b 0x03 0x04"]),
    ("dfrobot-rgb-v2", ["no driver", "i2cset -y 1 0x2d"]),
    ("rgb-plate", ["gpio_keys_polled", "gpioget"]),
    ("bc2004d --pwm-pin 18", ["headphone", "On a Pi 5 only GPIO 12 and 13", "I2S"]),
])
def test_it_says_what_the_pi_cannot_do(card, model, words):
    done = card.setup(f"--yes --model {model}")
    assert done.returncode == 0 and all(word in done.stdout for word in words), done.stdout
