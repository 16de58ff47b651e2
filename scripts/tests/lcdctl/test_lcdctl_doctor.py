# SPDX-License-Identifier: GPL-2.0
"""doctor names each link that is broken, and its mend works."""

import re

import pytest
from lcdctl_card import small_tree
from lcdctl_guest import TREE, in_guest, send_tree, status_of

from lab.rig import Rig
from support import BACKPACK, name_display, on, unnamed

pytestmark = in_guest
OVERLAY = "/boot/firmware/overlays/bolymin-backpack.dtbo"
CONFIG = "/boot/firmware/config.txt"


def broken(guest, run="{}", options=""):
    """The broken link with the finding, and the mend."""
    status, output = status_of(guest, run.format(f"lcdctl {options} doctor"))
    found = re.fullmatch(r"(?:(?:ok|WARNING) .*\n)*BROKEN +(\w+) +(.*)\n\nTo fix it: (.*)\n",
                         output)
    assert status == 1 and found, output
    return f"{found[1]}: {found[2]}", found[3]


def mend(lcd, command):
    lcd.guest.sh(f'sudo() {{ "$@"; }}; udevadm() {{ :; }}; {command}')
    assert "BROKEN" not in lcd.guest.sh("lcdctl doctor; printf '\fGrüße' > /dev/lcd")
    assert lcd.show().text[0][:3] == "Grü"


@on(BACKPACK)
def test_a_sound_display(card, lcd):
    assert re.findall(r"^ok +(\w+)", lcd.guest.sh("lcdctl doctor"), re.M) == [
        "module", "overlay", "conflicts", "applied", "bound", "file", "permissions", "state",
        "encoding"]
    # The log's last line about it, "/dev/lcd: BC2004D, ...", is no refusal.
    lcd.unbind()
    assert broken(lcd.guest)[0] == f"bound: {lcd.device} is not bound to a driver"


@on(BACKPACK)
def test_module(card, panel):
    guest = panel.guest
    guest.sh("rmmod bolymin-lcd")
    assert broken(guest) == ("bound: bolymin-lcd is not loaded", "sudo modprobe bolymin-lcd")
    guest.sh("cd /lib/modules/*; cp modules.dep /tmp; sed -i /bolymin-lcd/d modules.dep")
    finding, cure = broken(guest)
    assert finding == f"module: bolymin-lcd is not built for Linux {guest.kernel.release}"
    assert cure.endswith("activate.sh")
    guest.sh("cp /tmp/modules.dep /lib/modules/*; modprobe bolymin-lcd")


@on(BACKPACK)
def test_overlay_and_applied(card, guest, rig):
    assert broken(guest) == (f"overlay: {CONFIG} has no dtoverlay= line for a display",
                             "sudo lcdctl setup")
    guest.write(CONFIG, "#dtoverlay=bolymin-i2c\ndtoverlay=bolymin-bakpack,addr=0x3f\n")
    assert broken(guest)[0] == "overlay: there is no overlay called bolymin-bakpack"

    guest.write(CONFIG, "[pi4]\r\ndtoverlay=bolymin-backpack\r\n")
    assert re.match(r"applied: .* under \[pi4\]", broken(guest)[0])
    guest.write(CONFIG, "[pi4]\n[all]\ndtoverlay=bolymin-backpack\n")
    finding, cure = broken(guest)
    assert finding == "applied: the dtoverlay= line has not taken effect"
    assert cure.startswith("reboot")

    guest.sh(f"rm {OVERLAY}")
    finding, cure = broken(guest)
    assert finding == f"overlay: {OVERLAY} is missing" and "place-overlays.sh" in cure
    guest.sh("rm -r /boot")
    assert "no Pi's boot partition" in broken(guest)[0]


@on(Rig(wiring="common", extra='bolymin,rom = "klingon";'))
def test_a_node_that_the_driver_refused(panel):
    assert broken(panel.guest)[0] == f"bound: {panel.device} is not bound to a driver"
    with pytest.raises(OSError):
        panel.bind()
    assert re.match("bound: .*The log has: .*bolymin,rom must be", broken(panel.guest)[0])
    panel.guest.log()


@on(Rig(wiring="common", unplugged=True))
def test_a_module_that_never_answered(panel):
    panel.bind()
    assert broken(panel.guest)[0] == f"bound: the display at {panel.device} does not answer"
    panel.guest.log()


@pytest.mark.long
@pytest.mark.guest(trees=(TREE,), mainline=True)
@on(Rig("HD44780"))
def test_mainlines_driver_has_it(panel):
    panel.guest.sleep(50)
    panel.do("clear_us", 1)
    panel.bind("hd44780")
    assert broken(panel.guest)[0] == f"bound: {panel.device} is bound to the driver hd44780"
    assert "not a display of" in status_of(panel.guest, "lcdctl print x")[1]


@pytest.mark.long
@pytest.mark.guest(trees=(TREE,), append="lcdctl.locked_down")
@on(BACKPACK)
def test_a_kernel_that_is_locked_down_as_by_secure_boot(card, panel):
    """That cannot be undone, so the argument gives this test a guest of its own."""
    guest = panel.guest
    guest.sh("rmmod bolymin-lcd; mount -t securityfs none /sys/kernel/security\n"
             "echo integrity > /sys/kernel/security/lockdown")
    finding, cure = broken(guest)
    assert "only signed modules" in finding and "Secure Boot" in cure
    status, output = status_of(guest, "lcdctl setup --yes --model lcd1602")
    assert status == 1 and "mokutil --import" in output and not guest.read(CONFIG)
    guest.log()


@on(unnamed("HD44780", "common"))
def test_a_display_without_a_node(panel):
    name_display(panel, "lcd1620", bind=False)
    finding, cure = broken(panel.guest)
    assert finding == f"bound: the driver did not take {panel.device} as lcd1620"
    panel.guest.sh(f'sudo() {{ "$@"; }}; {cure.partition(";")[0]}')
    assert "Linux knows of no display" in broken(panel.guest)[0]

    panel.do("plug", 0)
    name_display(panel, "lcd1602")
    finding, cure = broken(panel.guest)
    assert finding.endswith("does not answer")
    assert f"--look --bus {panel.device.partition('-')[0]} " in cure
    panel.do("plug", 1)
    mend(panel, "sleep 3")
    panel.guest.log()


@on(BACKPACK)
def test_another_name(lcd):
    assert broken(lcd.guest, options="-d /dev/lcd1")[1] == (
        "use that: lcdctl -d /dev/lcd doctor. To add another display: "
        "sudo lcdctl setup -d /dev/lcd1")


@on(BACKPACK)
def test_a_plain_file_in_the_way(panel):
    panel.guest.sh("echo too early > /dev/lcd")
    panel.bind()
    finding, cure = broken(panel.guest)
    assert finding.startswith("file: /dev/lcd is a plain file")
    mend(panel, cure)

    for missing in ("rm /dev/lcd", "ln -sf /nowhere/lcd /dev/lcd"):
        panel.guest.sh(missing)
        mend(panel, broken(panel.guest)[1])
    panel.guest.sh("rm /dev/lcd")


@on(BACKPACK)
def test_permissions(lcd, user):
    guest = lcd.guest
    assert "udevadm trigger" in broken(guest, user)[1]
    guest.sh("chgrp video /dev/lcd; chmod 660 /dev/lcd; chmod 666 /etc/group")
    assert "usermod -aG video" in broken(guest, user)[1]
    joining = user.format("echo video:x:44:pi > /etc/group; {}")
    assert broken(guest, joining)[1] == "log out and in again"
    assert "may not write /sys/class/misc/lcd/encoding" in broken(guest, user)[0]
    guest.sh(f"chmod 666 {lcd.attribute('encoding')}; {user.format('lcdctl doctor')}")

    lcd.set(exclusive=1)
    with lcd.open():
        finding, cure = broken(guest)
        assert "busy" in finding
        mend(lcd, cure[cure.index("echo"):])


@on(BACKPACK)
def test_state(lcd):
    lcd.set(display=0)
    mend(lcd, broken(lcd.guest)[1])
    lcd.do("plug", 0)
    lcd.guest.sh("echo x > /dev/lcd; sleep 1")
    assert broken(lcd.guest)[0] == "state: the display has stopped answering"
    lcd.do("plug", 1)
    mend(lcd, "sleep 3")
    lcd.guest.log()


@on(BACKPACK)
def test_encoding(lcd):
    lcd.set(encoding="raw")
    finding, cure = broken(lcd.guest)
    assert finding.startswith("encoding: it is raw") and "UTF-8" in finding
    mend(lcd, re.search(r"echo \S+ > [\w/]+", cure)[0])


@on(Rig(wiring="common", size=(20, 4)))
def test_a_line_that_differs_from_what_is_running(card, lcd):
    guest = lcd.guest
    line = f"dtoverlay=bolymin-backpack,model=bc2004d,i2c-path=/sim-{lcd.rig.key}"
    guest.write(CONFIG, f"{line}\ndtparam=spi=on\ndtoverlay=bolymin-i2c,lcd1\n")
    guest.sh("lcdctl doctor")
    for more, name in {",addr=0x3f": "addr", ",model=lcd2004": "model", ",i2c1": "bus",
                       ",wiring=mjkdz": "wiring", "\n# mine\ndtparam=idle_ms=5": "idle_ms"}.items():
        guest.write(CONFIG, f"{line}{more}\n")
        finding, cure = broken(guest)
        assert finding == f"applied: the line differs from what is running, in {name}"
        assert cure.startswith("reboot")

    guest.write(CONFIG, f"{line},idle=5\n")
    assert "did you mean idle_ms" in broken(guest)[0]
    guest.write(CONFIG, f"{line},supply_5v\n")
    assert "supply_5v is only for" in broken(guest)[0]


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
@on(BACKPACK)
def test_each_line_is_told_from_its_neighbour(card, lcd, tmp_path):
    doctor = "LCDCTL_DEVICE_TREE=/tmp/tree {}"
    for number, line in enumerate(LINES):
        send_tree(lcd.guest, small_tree(tmp_path, f"bolymin-{line}"), tmp_path / str(number),
                  "/tmp/tree")
        lcd.guest.write(CONFIG, f"dtoverlay=bolymin-{line}\n")
        lcd.guest.sh(doctor.format("lcdctl doctor"))
        lcd.guest.write(CONFIG, f"dtoverlay=bolymin-{LINES[number - 1]}\n")
        assert broken(lcd.guest, doctor)[0].startswith("applied: the line differs"), line


@on(BACKPACK)
def test_a_display_that_was_only_loaded_by_hand(card, lcd):
    lcd.guest.sh("mkdir -p /config/device-tree/overlays/0_bolymin-backpack")
    finding, cure = broken(lcd.guest)
    lcd.guest.sh("rm -r /config")
    assert "goes at the next boot" in finding and cure == "sudo lcdctl setup"


@on(BACKPACK)
def test_missing_headers_are_named_before_the_next_kernel_comes(lcd):
    script = "/usr/lib/bolymin-lcd/headers-package.sh"
    lcd.guest.write(script, "#!/bin/sh\necho linux-headers-rpi-v8\n")
    output = lcd.guest.sh(f"chmod +x {script}; lcdctl doctor; rm {script}")
    assert re.search(r"^WARNING .* sudo apt install linux-headers-rpi-v8$", output, re.M)
