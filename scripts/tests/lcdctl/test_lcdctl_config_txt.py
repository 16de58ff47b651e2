# SPDX-License-Identifier: GPL-2.0
"""Setup's block among the other lines of config.txt, which users, installers and updates change."""

import pytest
from lcdctl_card import CLOSING, ENDING, OPENING, Card
from lcdctl_machine import PI_BUS

LINE = "bolymin-backpack,model=lcd1602"
VC4 = "dtoverlay=vc4-kms-v3d\n"
PINS = "bolymin-hd44780,model=lcd2004,pin_rs=17,pin_en=4,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25"
both_endings = pytest.mark.parametrize("ending", [CLOSING, ENDING], ids=["released", "new"])


def block(line=LINE, ending=ENDING):
    return f"{OPENING}dtoverlay={line}\n{ending}"


def booted(machine, config, line=LINE, **change):
    """A Pi whose display runs as `line` says."""
    machine.become_pi(config, line, **change)
    machine.bind(machine.add_chip(1, 0x27, "hd44780", f"{PI_BUS}/display@27")
                 if "backpack" in line else machine.add_device("auxdisplay"))
    return machine


def follow_doctor(machine, finding):
    """Runs the setup command that doctor gives for `finding`, and returns config.txt."""
    status, said = machine.run("doctor")
    assert status == 1 and finding in said, said
    command = said.partition("To fix it: sudo lcdctl ")[2].partition(",")[0]
    assert machine.run(command)[0] == 0
    return machine.config.read_text()


@both_endings
@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize("below, left, taken", [
    ("dtparam=audio=off\n", None, ""), ("dtparam=i2c0=on\n dtparam=i2c1=on,spi", None, ""),
    ("dtoverlay=i2c-rtc\ndtparam=addr=0x68\n", None, ""), ("[pi4]\narm_boost=1\n", None, ""),
    ("dtparam=idle_ms=5\n", "", ",idle_ms=5"),
    ("dtparam=i2c0\ndtparam=rom=a02", "", ",i2c0,rom=a02"),
    ("\n# mine\ndtparam=spi=on,idle_ms=5,i2s\nx=1\n", "\n# mine\ndtparam=spi=on,i2s\nx=1\n",
     ",idle_ms=5")])
def test_the_block_stays_and_takes_in_only_the_displays_parameters(tmp_path, below, left, taken,
                                                                   ending, end):
    card = Card(tmp_path)
    card.config.write_bytes(f"{VC4}{block(ending=ending)}{below}".replace("\n", end).encode())
    card.lines("--yes --model lcd2004")
    wanted = VC4 + block(f"bolymin-backpack,model=lcd2004{taken}") + (left if taken else below)
    assert card.config.read_bytes().decode() == wanted.replace("\n", end)
    assert "there already" in card.setup("--yes").stdout


@pytest.mark.parametrize("line, below, flags, new, left", [
    (LINE, "idle_ms=5", "--param idle_ms=6", f"{LINE},idle_ms=6", ""),
    (f"{LINE},rom=a02", "idle_ms=5", "--fresh --model lcd1602", f"{LINE},idle_ms=5", ""),
    ("bolymin-bc2004d", "i2c1", "", "bolymin-bc2004d", "dtparam=i2c1\n")])
def test_who_has_the_last_word(tmp_path, line, below, flags, new, left):
    card = Card(tmp_path)
    card.config.write_text(f"{block(line)}dtparam={below}\n")
    card.lines(f"--yes {flags}")
    assert card.config.read_text() == block(new) + left


def test_a_parameter_after_the_block_is_named_and_taken_in(made_up):
    pi = booted(made_up, f"{block()}dtparam=spi=on,idle_ms=5\n")
    assert follow_doctor(pi, "dtparam=idle_ms=5 has no effect") == \
        f"{block(f'{LINE},idle_ms=5')}dtparam=spi=on\n"
    assert "differs from what is running, in idle_ms" in pi.run("doctor")[1]


def test_a_parameter_for_some_boards_stays_in_the_overlays_scope(made_up):
    below = "[pi4]\ndtparam=idle_ms=5\n"
    pi = booted(made_up, block() + below)
    assert follow_doctor(pi, "idle_ms=5 has no effect") == block(ending=CLOSING) + below
    assert pi.run("doctor")[0] == 0


def test_a_released_block_with_a_parameter_below_it_is_sound(made_up):
    config = f"{block(ending=CLOSING)}dtparam=idle_ms=5,i2c1=on\n"
    assert booted(made_up, config, f"{LINE},idle_ms=5").run("doctor")[0] == 0


def test_another_installer_switches_bus_0_on(made_up):
    pi = booted(made_up, f"{block(ending=CLOSING)}dtparam=i2c0=on\n")
    assert follow_doctor(pi, "moves the display to i2c0") == f"{block()}dtparam=i2c0=on\n"
    assert pi.run("doctor")[0] == 0


def test_an_included_file_keeps_the_scope_that_it_has(made_up):
    below = "include mine.txt\ndtparam=addr=0x68\n"
    pi = booted(made_up, f"{block(ending=CLOSING)}{below}dtparam=i2c0=on\n".replace("0x68", "0x27"))
    assert "To fix it: put an empty dtoverlay= line above" in pi.run("doctor")[1]
    for config in (block(ending=CLOSING) + below, block() + below):
        pi.config.write_text(config)
        assert pi.run("setup --yes")[0] == 0 and pi.config.read_text() == config
    assert pi.run("doctor")[0] == 0


def test_the_boards_bus_stays_when_a_block_for_gpios_is_rewritten(tmp_path):
    card = Card(tmp_path)
    card.config.write_text(block("bolymin-bc2004d\ndtparam=i2c1", CLOSING))
    card.lines("--yes")
    assert card.config.read_text() == block("bolymin-bc2004d") + "dtparam=i2c1\n"


def test_a_display_that_works_on_the_bus_of_such_a_line_stays_there(made_up):
    config = f"{block(f'{LINE},i2c3', CLOSING)}dtparam=i2c1=on\n"
    pi = booted(made_up, config)
    assert pi.run("doctor")[0] == pi.run("setup --yes")[0] == 0
    assert pi.config.read_text() == f"{block()}dtparam=i2c1=on\n"


@both_endings
def test_an_update_moves_every_dtoverlay_line_to_the_end(made_up, ending):
    first = f"{PINS}\ndtparam=idle_ms=60000"
    second = block(f"{LINE},lcd1", ending).replace("lcd0", "lcd1")
    lines = f"{VC4}{block(first, ending)}{second}x=1\n".splitlines(keepends=True)
    pi = booted(made_up, "".join(sorted(lines, key=lambda line: line.startswith("dtoverlay="))),
                PINS)
    config = follow_doctor(pi, "dtparam=idle_ms=60000 has no effect")
    assert config.startswith(block(first)) and config.count("bolymin-hd44780") == 1
    assert pi.run("setup --yes -d /dev/lcd1")[0] == 0
    assert pi.config.read_text().startswith(
        f"{block(first)}{block(f'{LINE},lcd1').replace('lcd0', 'lcd1')}x=1\n{VC4}")


def test_a_line_in_place_of_one_that_is_commented_out_is_the_users(tmp_path):
    card = Card(tmp_path)
    config = f"{OPENING}#dtoverlay={LINE}\n{CLOSING}dtoverlay=bolymin-bc2004d\n"
    card.config.write_text(config)
    assert "remove that line" in card.setup("--yes --model lcd2004").stderr
    assert card.config.read_text() == config


def test_a_block_under_a_filter_is_pointed_out(tmp_path):
    card = Card(tmp_path)
    card.config.write_text(f"[none]\n{block()}")
    assert "under [none]" in card.setup("--yes").stdout


@pytest.mark.parametrize("extra", [0, 1])
def test_a_line_that_is_too_long(made_up, extra):
    line = f"{LINE},greeting=".ljust(98 - len("dtoverlay="), "a")
    pi = booted(made_up, f"dtoverlay={line}{'b' * extra}\ndtparam=spi=on # {'c' * 99}\n", line)
    status, said = pi.run("doctor")
    assert (status, '98 characters of a line, not "b"' in said) == (extra, extra)
    if extra:
        pi.config.write_text(block(f"{line}b"))
        assert follow_doctor(pi, "98 characters") == \
            block(f"{LINE}\ndtparam={line.rpartition(',')[2]}b")


def test_on_debian_a_parameter_is_taken_in_from_either_file(tmp_path):
    card = Card(tmp_path)
    card.put("etc/kernel/postinst.d/z50-raspi-firmware", "cat /etc/default/raspi-firmware-custom")
    card.put("etc/default/raspi-firmware-custom", f"{block()}dtparam=rom=a02\n")
    card.config.write_text(f"{block()}dtparam=idle_ms=5\n")
    card.lines("--yes")
    assert card.config.read_text() == block(f"{LINE},idle_ms=5,rom=a02") == \
        (card.root / "etc/default/raspi-firmware-custom").read_text()


VOLUMIO = "### DO NOT EDIT THIS FILE ###\n[all]\ninclude userconfig.txt\n"


@pytest.mark.parametrize("own", ["", VC4])
def test_volumios_config_txt_is_left_alone(tmp_path, own):
    card = Card(tmp_path)
    card.config.write_text(VOLUMIO)
    if own:
        card.put("boot/firmware/userconfig.txt", own)
    assert card.lines("--yes --model lcd2004 --address 3f") == card.lines("--yes --model lcd1602") \
        == []
    assert card.config.read_text() == VOLUMIO
    assert card.config.with_name("userconfig.txt").read_text() == \
        f"{own}[all]\n{block(f'{LINE},addr=0x3f')}"


def test_a_released_block_moves_to_volumios_userconfig_txt(made_up):
    pi = booted(made_up, VOLUMIO + block(ending=CLOSING))
    status, said = pi.run("doctor")
    assert status == 0 and "an update replaces /boot/firmware/config.txt" in said
    assert pi.run("setup --yes")[0] == 0 and pi.config.read_text() == VOLUMIO
    status, said = pi.run("doctor")
    assert status == 0 and f"dtoverlay={LINE}\n" in said and "WARNING" not in said


@pytest.mark.parametrize("config, bus, parameter", [
    ("dtoverlay=i2c-gpio,bus=3", 3, "i2c-path=/i2c@3"), ("dtoverlay=i2c-gpio,bus=3", 4, "i2c4"),
    ("dtoverlay=i2c-gpio\ndtparam=bus=10", 10, "i2c-path=/i2c@a"),
    ("dtoverlay=i2c-gpio", 0, "i2c0")])
def test_a_bus_on_gpios_is_known_on_a_card(tmp_path, config, bus, parameter):
    card = Card(tmp_path)
    card.config.write_text(config)
    assert card.lines(f"--yes --model lcd1602 --bus {bus}")[-1] == f"dtoverlay={LINE},{parameter}"


def test_a_bus_that_is_made_below_the_block_is_named(tmp_path):
    card, bus = Card(tmp_path), "dtoverlay=i2c-gpio,bus=3\n"
    card.config.write_text(block() + bus)
    done = card.setup("--yes --bus 3")
    assert done.returncode == 1 and "move that line above" in done.stderr
    card.config.write_text(bus + block())
    assert card.lines("--yes --bus 3")[-1] == f"dtoverlay={LINE},i2c-path=/i2c@3"


@pytest.mark.parametrize("status", ["disabled", "okay"])
def test_a_bus_below_a_node_that_is_off(made_up, status):
    def bus_0(tree):
        tree.make("soc/i2c0mux/i2c@0")
        tree.make("soc/i2c0mux").set_text("status", status)
        tree.at("/aliases").set_text("i2c0", "/soc/i2c0mux/i2c@0")

    made_up.become_pi(block(f"{LINE},i2c0"), change=bus_0)
    if status == "okay":
        made_up.add_bus(0, "i2c-22-mux (chan_id 0)", "platform/mux", "soc/i2c0mux/i2c@0")
    for command in ("doctor", "setup --yes", "setup --look --yes"):
        assert ("dtparam=i2c_vc=on" in made_up.run(command)[1]) == (status == "disabled")
