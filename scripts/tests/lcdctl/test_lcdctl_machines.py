# SPDX-License-Identifier: GPL-2.0
"""What setup and doctor conclude about made-up machines"""

import os
import re
import shutil

import pytest
from lcdctl_card import CLOSING, ENDING, OPENING, Card, small_tree, unfold
from lcdctl_host import call
from lcdctl_machine import PI_BUS, TREE

from systems.host import DRIVER

LINE = "bolymin-backpack,model=lcd1602,addr=0x3f"
CONFIG = f"[all]\n{OPENING}dtoverlay={LINE}\n{ENDING}"
UNTRIED = "setup --yes --no-trial"
# As version 1.2 wrote it for an adapter without a serial number
WIDE_RULE = r"""# lcdctl setup wrote this file, and replaces it. Keep your own rules in another.
# answers=bolymin-backpack,model=lcd2004,addr=0x3f,idle_ms=5,reboot_farewell=
ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-*", \
@ATTR{name}=="MCP2221 usb-i2c bridge", SUBSYSTEMS=="usb", MAKE, \
@TEST!="%n-003f", ATTR{new_device}="lcd2004 0x3f"
ACTION=="add", SUBSYSTEM=="misc", DEVPATH=="*/i2c-*/*-003f/misc/*", \
@SUBSYSTEMS=="usb", MAKE, \
@ATTR{idle_ms}="5", \
@ATTR{reboot_farewell}=""
""".replace("@", "\t").replace("MAKE", 'ATTRS{idVendor}=="04d8", ATTRS{idProduct}=="00dd"')


@pytest.fixture
def pi(made_up):
    """Its display works, at 0x3f."""
    made_up.become_pi(CONFIG, LINE)
    made_up.bind(made_up.add_chip(1, 0x3f, "hd44780", f"{PI_BUS}/display@3f"))
    return made_up


@pytest.mark.parametrize("flags, fault", [
    ("--address 26", "the display works at 0x3f"),
    ("--param i2c-path=/nosuch", "no I2C bus for i2c-path=/nosuch"),
    ("--param i2c-path=/soc", "no I2C bus for"), ("--bus 5", "no I2C bus for i2c5"),
    ("--model grove --address 77", "a grove cannot be at 0x77")])
def test_what_cannot_work_is_written_only_untried(pi, flags, fault):
    status, said = pi.run(f"setup --yes {flags}")
    assert status == 1 and fault in said and "older" not in said
    assert pi.config.read_text() == CONFIG
    status, said = pi.run(f"{UNTRIED} {flags}")
    assert status == 0 and fault in said and pi.config.read_text() != CONFIG


def test_on_a_card_an_unusual_address_is_kept_but_not_given(tmp_path):
    card = Card(tmp_path)
    assert card.setup("--yes --model grove --address 77").returncode == 1
    card.lines("--yes --model grove --address 77 --no-trial")
    assert card.lines("--yes") == card.lines("", "\n" * 3) == [
        "dtoverlay=bolymin-i2c,model=grove,addr=0x77"]


@pytest.mark.parametrize("address, warns", [("3d", False), ("3a", True), ("77", True)])
def test_a_bl2004am_may_be_at_any_address(tmp_path, address, warns):
    card = Card(tmp_path)
    assert ("Warning" in card.setup(f"--yes --model bl2004am --address {address}").stdout) == warns
    assert card.lines("--yes") == [f"dtoverlay=bolymin-bl2004am,addr=0x{address}"]


@pytest.mark.parametrize("model, has_pin", [
    ("bl2004am", True), ("us2066", True), ("grove", False), ("st7032", False), ("lcd1602", False)])
def test_sa0(tmp_path, model, has_pin):
    done = Card(tmp_path).setup(f"--yes --no-trial --model {model} --param sa0=1")
    assert ("addr=0x3d" in done.stdout, "no pin SA0" in done.stderr) == (has_pin, not has_pin)


def test_doctors_fix_for_raw_bytes_lasts(made_up):
    line = "bolymin-backpack,model=hd44780"
    made_up.become_pi(f"{OPENING}dtoverlay={line}\n{CLOSING}", line)
    made_up.bind(made_up.add_chip(1, 0x27, "hd44780", f"{PI_BUS}/display@27"), encoding="raw")
    fix = made_up.run("doctor")[1].partition("To keep it, sudo lcdctl ")[2]
    assert made_up.run(f"{fix} --yes")[0] == 0
    assert f"{line},encoding=utf-8\n" in made_up.config.read_text()


def test_a_second_run_says_what_it_changes(pi):
    status, said = pi.run("setup --yes")
    assert status == 0 and "give -d /dev/lcd1" in said and "reboot" not in said
    assert "reboot now" in pi.run("setup --yes --param idle_ms=5")[1]
    assert "not running with it" in pi.run("setup --yes")[1]


def test_a_working_place_is_defended_while_another_change_waits_for_the_boot(pi):
    assert pi.run("setup --yes --param idle_ms=5")[0] == 0
    status, said = pi.run("setup --yes --address 26")
    assert status == 1 and "the display works at 0x3f" in said


def test_the_name_that_is_offered_for_another_display_is_free(pi):
    pi.config.write_text(f"dtoverlay=bolymin-backpack,lcd1,addr=0x26\n{CONFIG}")
    for command in ("setup --yes", "setup -d /dev/lcd1"):
        assert "give -d /dev/lcd2" in pi.run(command)[1]


def test_doctor_offers_setup_for_a_display_that_is_not_set_up(pi):
    status, said = pi.run("-d /dev/lcd1 doctor")
    assert status == 1 and "sudo lcdctl setup -d /dev/lcd1" in said and "elsewhere" not in said


def test_a_driver_that_is_built_in_and_in_no_list(pi):
    assert not (pi.root / "sys/module").exists() and pi.run("doctor")[0] == 0


@pytest.mark.parametrize("folder, files, loads, is_named", [
    ("sys/kernel/security", {"lockdown": "none [integrity] confidentiality"}, False, True),
    ("sys/kernel/security", {"lockdown": "none [integrity] confidentiality"}, True, False),
    ("sys/kernel/security", {"lockdown": "[none] integrity confidentiality"}, False, False),
    ("sys/module/module/parameters", {"sig_enforce": "Y"}, False, True)])
def test_a_kernel_that_wants_a_signature(made_up, folder, files, loads, is_named):
    made_up.become_pi(CONFIG, LINE)
    made_up.add_chip(1, 0x3f, "hd44780", f"{PI_BUS}/display@3f")
    made_up.unload(loads)
    made_up.put(folder, **files)
    for command in ("setup --yes", UNTRIED):
        status, said = made_up.run(command)
        assert ("mokutil --import /var/lib/dkms/mok.pub" in said) == is_named
        assert status == (is_named and command != UNTRIED)
    status, said = made_up.run("doctor")
    assert status == 1 and ("Secure Boot" in said) == (is_named or loads)


def test_a_line_of_the_users_in_debians_two_files(pi):
    pi.put("etc/kernel/postinst.d", **{"z50-raspi-firmware": "raspi-firmware-custom"})
    pi.put("etc/default", **{"raspi-firmware-custom": f"dtoverlay={LINE},idle_ms=5"})
    pi.config.write_text(f"dtoverlay={LINE}\n")
    assert pi.run("doctor")[0] == 0
    pi.config.write_text(f"dtoverlay={LINE},idle=5\n")
    assert "config.txt and in /etc/default/raspi-firmware-custom, and reboot" in pi.run("doctor")[1]


def test_look_says_how_to_switch_the_bus_on(made_up):
    made_up.become_pi(change=lambda tree: tree.make(PI_BUS).set_text("status", "disabled"))
    made_up.unplug(1)
    assert "Add dtparam=i2c_arm=on" in made_up.run("setup --look")[1]


def test_doctor_keeps_to_the_second_line(made_up):
    second = "bolymin-backpack,lcd1,addr=0x26"
    made_up.become_pi(f"{CONFIG}dtoverlay={second}\n", LINE, second)
    made_up.bind(made_up.add_chip(1, 0x3f, "hd44780", f"{PI_BUS}/display@3f"))
    made_up.bind(made_up.add_chip(1, 0x26, "hd44780", f"{PI_BUS}/display-1"), "")
    assert made_up.run("doctor")[0] == 0
    assert "the display at 1-0026 does not answer" in made_up.run("-d /dev/lcd1 doctor")[1]


def test_doctor_keeps_to_the_second_rule(made_up):
    for number in (0, 1):
        made_up.add_usb_bus(7 + number, number, serial=f"S{number}")
        device = ("/dev/lcd", "/dev/lcd1")[number]
        assert made_up.run(f"{UNTRIED} -d {device} --model lcd1602 --bus {7 + number}")[0] == 0
    made_up.bind(made_up.add_chip(7, 0x27, "lcd1602"))
    assert "udev has not followed" in made_up.run("-d /dev/lcd1 doctor")[1]
    made_up.bind(made_up.add_chip(8, 0x27, "lcd1602"), "")
    assert "8-0027 does not answer" in made_up.run("-d /dev/lcd1 doctor")[1]
    made_up.unplug(8)
    assert "lcd1.rules is for is not there" in made_up.run("-d /dev/lcd1 doctor")[1]
    assert made_up.run("doctor")[0] == 0


@pytest.mark.parametrize("flags, status, finding", [
    ("", 0, "the rule has added its display"), ("--model lcd2004", 1, "runs as lcd1602"),
    ("--address 26", 1, "/dev/lcd is at 7-0027"), ("--param idle_ms=5", 1, "idle_ms is not")])
def test_a_rule_that_differs_from_what_is_running(made_up, flags, status, finding):
    made_up.add_usb_bus(7, 1)
    assert made_up.run(f"{UNTRIED} --model lcd1602")[0] == 0
    made_up.bind(made_up.add_chip(7, 0x27, "lcd1602"), idle_ms=0)
    assert made_up.run(f"{UNTRIED} {flags}")[0] == 0
    got, said = made_up.run("doctor")
    assert got == status and finding in said

    # A setting may have been changed since the rule set it.
    os.utime(made_up.rule(), (0, 0))
    assert made_up.run("doctor")[0] == (status and "idle_ms" not in flags)


def test_a_rule_has_a_choice_as_the_driver_spells_it(made_up):
    made_up.add_usb_bus(7, 1)
    assert made_up.run(f"{UNTRIED} --model lcd1602 --param encoding=Latin-1")[0] == 0
    made_up.bind(made_up.add_chip(7, 0x27, "lcd1602"), encoding="latin1")
    assert "is running with it" in made_up.run(UNTRIED)[1]


@pytest.mark.long
def test_a_rule_can_give_every_name_that_the_driver_has(made_up):
    made_up.add_usb_bus(7, 1)
    names = set(re.findall(r'{ "(.+?)", ', (DRIVER / "settings/model.c").read_text())) - {"hd44780"}
    assert len(names) > 20
    for name in names:
        model, _, wiring = name.partition("-")
        if model.startswith("lcd"):
            model = f"lcd1602 --size {int(model[3:5])}x{int(model[5:])}"
        flags = f"--yes --dry-run --model {model} {wiring and '--wiring'} {wiring} --address"
        address = "3c" if name in ("bl2004am", "st7036", "us2066") else "20" if wiring else "3e"
        assert f'"{name} 0x{address}"' in made_up.run(f"setup {flags} {address}")[1]


def test_an_adapter_without_a_serial_number_is_tied_to_its_port(made_up):
    made_up.add_usb_bus(7, 1)
    said = made_up.run(f"{UNTRIED} --model lcd1602")[1]
    assert 'KERNELS=="1-1"' in made_up.rule().read_text() and "stay in its USB port" in said
    assert "400 kHz" in said and "i2c_clk_freq" not in said


def test_a_stored_rule_for_a_whole_make_is_read_and_narrowed_before_a_second_is_added(made_up):
    made_up.rule().write_text(WIDE_RULE)
    made_up.add_usb_bus(7, 1)
    made_up.add_usb_bus(8, 2, serial="A")
    second = f"{UNTRIED} -d /dev/lcd1 --model lcd1602 --address 3f --bus 8"
    status, said = made_up.run(second)
    assert status == 1 and "cannot tell this adapter" in said
    assert "give --bus" in made_up.run(UNTRIED)[1]

    assert made_up.run(f"{UNTRIED} --bus 7")[0] == made_up.run(second)[0] == 0
    assert made_up.rule().read_text() == (
        WIDE_RULE.replace('"00dd"', '"00dd", KERNELS=="1-1"').replace('=""', r'=e"\x0a"'))


@pytest.mark.parametrize("chip, sign, said", [
    ("axp209", "regulator", "belonging to the board's power supply: i2c-0"),
    ("rk808", "of_node/regulators", "name that with --bus"), ("ds1307", "", "no bus was chosen")])
def test_enter_does_not_choose_a_bus_with_other_chips(made_up, chip, sign, said):
    made_up.add_bus(0, "mv64xxx_i2c adapter")
    made_up.put(f"{made_up.add_chip(0, 0x34, chip)}/{sign}")
    status, output = made_up.run("setup", "\n" * 9)
    assert status == 1 and said in output and "Which module" not in output


@pytest.mark.parametrize("name", ["i915 gmbus dpb", "AMDGPU DM aux hw bus 0", "DesignWare HDMI"])
def test_a_pc_with_a_pis_firmware_and_a_monitor(made_up, name):
    Card(made_up.root).put("sbin/uname", "#!/bin/sh\necho x86_64\n")
    (made_up.root / "sbin/uname").chmod(0o755)
    made_up.add_bus(0, name)
    status, said = made_up.run("setup --yes --model lcd1602")
    assert status == 1 and "belonging to a monitor" in said and "name that with --bus" in said


@pytest.mark.parametrize("apart, settings, folder", [
    (False, "", "/boot/dtbo"), (True, '#U_BOOT_FDT_OVERLAYS_DIR="/x"', "/boot/boot/dtbo"),
    (True, 'U_BOOT_FDT_OVERLAYS="a.dtbo"\nU_BOOT_FDT_OVERLAYS_DIR="/dtbo"', "/boot/dtbo")])
def test_the_steps_for_u_boot_menu_and_a_second_display(made_up, apart, settings, folder):
    made_up.put("sbin", **{"u-boot-update": ""})
    made_up.put("etc/default", **{"u-boot": settings})
    made_up.put(f"{TREE}/i2c")
    made_up.mounts += ["--tmpfs", "/boot"] * apart
    said = made_up.run("setup -d /dev/lcd1 --print-overlay --model grove --param i2c-path=/i2c")[1]
    assert f"dtc -@ -o {folder}/lcd1.dtbo lcd1.dts" in said and "lcd.dt" not in said
    assert ("to U_BOOT_FDT_OVERLAYS" in said) == ("a.dtbo" in settings)


def test_the_catalogue_has_every_backpack_of_the_drivers():
    names = re.findall(r'^\t{ "(\w+)", +&bolymin_', (DRIVER / "bus/backpack.c").read_text(), re.M)
    listed = re.findall(r"^--wiring (\S+)", call("setup", "--list").stdout, re.M)
    assert sorted(listed) == sorted([*names, "gpio"])


@pytest.mark.parametrize("name, asks", [
    ("Synopsys DesignWare I2C adapter", True), ("Unheard of", True), ("rk3x-i2c", False)])
def test_only_a_known_adapter_is_looked_through_unasked(made_up, name, asks):
    made_up.add_bus(0, name)
    made_up.add_bus(1, "i2c-0-mux (chan_id 0)", "platform/1000.i2c/i2c-0")
    for bus in (0, 1):
        said = made_up.run(f"setup --look --yes --bus {bus}")[1]
        assert ("Nothing was sent" in said, f"/dev/i2c-{bus}" in said) == (asks, not asks)


LINES = [
    "hd44780", "hd44780,model=lcd2004,encoding=raw", "hd44780,8bit,pin_d4=4", "hd44780,pin_d4=4",
    "hd44780,pin_d1=5", "hd44780,pin_bl=12", "hd44780,pin_bl=12,bl_active_low",
    "hd44780,pin_pwm=12", "hd44780,pin_pwm=18", "hd44780,bl_active_low,pin_pwm=18",
    "hd44780,strobe_ns=900",
    "hd44780,pin_rw=16,readable", "hd44780,display_width=40,display_height=4,pin_en2=5",
    "hd44780,lcd0", "backpack", "backpack,i2c3", "backpack,wiring=adafruit,addr=0x20",
    "backpack,model=hd44780",
    r"backpack,greeting=a\x2cb\n,farewell=", "backpack,row1_offset=0x40", "bl2004am,sa0=1",
    "bl2004am,pin_sa0=4", "i2c", "i2c,model=grove-rgb", "i2c,model=us2066", "i2c,model=nhd-0216aw",
    "i2c,model=st7036", "i2c,model=st7032,pin_reset=4,supply_5v",
    "rgb-plate", "rgb-plate,no_light", "rgb-plate,addr=0x21"]


@pytest.mark.long
def test_doctor_tells_each_line_from_its_neighbour(made_up, tmp_path):
    config = Card(made_up.root).config
    made_up.add_bus(1, "any")
    made_up.bind(made_up.add_chip(1, 0x50, "lcd1602"))
    for number, line in enumerate(LINES):
        shutil.rmtree(made_up.root / TREE, ignore_errors=True)
        tree = small_tree(tmp_path, f"bolymin-{line}")
        tree.set_text("compatible", "raspberrypi,3-model-b")
        unfold(tree, made_up.root / TREE)
        config.write_text(f"dtoverlay=bolymin-{line}\n")
        status, said = made_up.run("doctor")
        assert status == 0 and f"dtoverlay=bolymin-{line}\n" in said, said
        config.write_text(f"dtoverlay=bolymin-{LINES[number - 1]}\n")
        assert "the line differs from what is running" in made_up.run("doctor")[1], line
