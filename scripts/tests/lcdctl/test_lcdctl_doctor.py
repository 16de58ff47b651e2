# SPDX-License-Identifier: GPL-2.0
"""doctor names each check that fails, and the fix that it prints works."""

import re

import pytest
from lcdctl_guest import TREE, in_guest

from lab.rig import Rig
from support import BACKPACK, name_display, on, status_of, unnamed

pytestmark = in_guest
OVERLAY = "/boot/firmware/overlays/bolymin-backpack.dtbo"
CONFIG = "/boot/firmware/config.txt"


def broken(guest, run="{}", options=""):
    """The failed check with its finding, and the fix."""
    status, output = status_of(guest, run.format(f"lcdctl {options} doctor"))
    found = re.fullmatch(r"(?:(?:ok|WARNING) .*\n)*BROKEN +(\w+) +(.*)\n\nTo fix it: (.*)\n",
                         output)
    assert status == 1 and found, output
    return f"{found[1]}: {found[2]}", found[3]


def follow(lcd, command):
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
    finding, fix = broken(guest)
    assert finding == f"module: bolymin-lcd is not built for Linux {guest.kernel.release}"
    assert fix.endswith("activate.sh")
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
    finding, fix = broken(guest)
    assert finding == "applied: the dtoverlay= line has not taken effect"
    assert fix.startswith("reboot")

    guest.sh(f"rm {OVERLAY}")
    finding, fix = broken(guest)
    assert finding == f"overlay: {OVERLAY} is missing" and "place-overlays.sh" in fix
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
    finding, fix = broken(guest)
    assert "only signed modules" in finding and "Secure Boot" in fix
    status, output = status_of(guest, "lcdctl setup --yes --model lcd1602")
    assert status == 1 and "mokutil --import" in output and not guest.read(CONFIG)
    guest.log()


@on(unnamed("HD44780", "common"))
def test_a_display_without_a_node(panel):
    name_display(panel, "lcd1620", bind=False)
    finding, fix = broken(panel.guest)
    assert finding == f"bound: the driver did not take {panel.device} as lcd1620"
    panel.guest.sh(f'sudo() {{ "$@"; }}; {fix.partition(";")[0]}')
    assert "Linux knows of no display" in broken(panel.guest)[0]

    panel.do("plug", 0)
    name_display(panel, "lcd1602")
    finding, fix = broken(panel.guest)
    assert finding.endswith("does not answer")
    assert f"--look --bus {panel.device.partition('-')[0]} " in fix
    panel.do("plug", 1)
    follow(panel, "sleep 3")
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
    finding, fix = broken(panel.guest)
    assert finding.startswith("file: /dev/lcd is a plain file")
    follow(panel, fix)

    for missing in ("rm /dev/lcd", "ln -sf /nowhere/lcd /dev/lcd"):
        panel.guest.sh(missing)
        follow(panel, broken(panel.guest)[1])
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
        finding, fix = broken(guest)
        assert "busy" in finding
        follow(lcd, fix[fix.index("echo"):])


@on(BACKPACK)
def test_state(lcd):
    lcd.set(display=0)
    follow(lcd, broken(lcd.guest)[1])
    lcd.do("plug", 0)
    lcd.guest.sh("echo x > /dev/lcd; sleep 1")
    assert broken(lcd.guest)[0] == "state: the display has stopped answering"
    lcd.do("plug", 1)
    follow(lcd, "sleep 3")
    lcd.guest.log()


@on(BACKPACK)
def test_encoding(lcd):
    lcd.set(encoding="raw")
    finding, fix = broken(lcd.guest)
    assert finding.startswith("encoding: it is raw") and "UTF-8" in finding
    follow(lcd, re.search(r"echo \S+ > [\w/]+", fix)[0])


@on(Rig(wiring="common", size=(20, 4)))
def test_a_line_that_differs_from_what_is_running(card, lcd):
    guest = lcd.guest
    line = f"dtoverlay=bolymin-backpack,model=bc2004d,i2c-path=/sim-{lcd.rig.key}"
    guest.write(CONFIG, f"{line}\ndtparam=spi=on\ndtoverlay=bolymin-i2c,lcd1\n")
    guest.sh("lcdctl doctor")
    for more, name in {",addr=0x3f": "addr", ",model=lcd2004": "model", ",i2c1": "bus",
                       ",wiring=mjkdz": "wiring", "\n# mine\ndtparam=idle_ms=5": "idle_ms"}.items():
        guest.write(CONFIG, f"{line}{more}\n")
        finding, fix = broken(guest)
        assert finding == f"applied: the line differs from what is running, in {name}"
        assert fix.startswith("reboot")

    guest.write(CONFIG, f"{line},idle=5\n")
    assert "did you mean idle_ms" in broken(guest)[0]
    guest.write(CONFIG, f"{line},supply_5v\n")
    assert "supply_5v is only for" in broken(guest)[0]


@on(BACKPACK)
def test_a_display_that_was_only_loaded_by_hand(card, lcd):
    lcd.guest.sh("mkdir -p /config/device-tree/overlays/0_bolymin-backpack")
    finding, fix = broken(lcd.guest)
    lcd.guest.sh("rm -r /config")
    assert "goes at the next boot" in finding and fix == "sudo lcdctl setup"


@on(BACKPACK)
def test_missing_headers_are_named_before_the_next_kernel_comes(lcd):
    script = "/usr/lib/bolymin-lcd/headers-package.sh"
    lcd.guest.write(script, "#!/bin/sh\necho linux-headers-rpi-v8\n")
    output = lcd.guest.sh(f"chmod +x {script}; lcdctl doctor; rm {script}")
    assert re.search(r"^WARNING .* sudo apt install linux-headers-rpi-v8$", output, re.M)
