# SPDX-License-Identifier: GPL-2.0
"""Install by real dkms, from a clone and from the package; boot the result; uninstall."""

import re
from types import SimpleNamespace

import pytest
import udev_guest
from sandbox import TINY_DRIVER, WAYS, assert_stripped_and_hardened
from udev_guest import driver_of

from firmware import overlay
from lab import modules
from lab.panel import Panel
from lab.rig import Rig
from support import unnamed
from systems import kernels
from systems.host import ROOT

MAINLINES = Rig("HD44780")
ON_I2C = Rig("BL2004AM", "i2c", oscillator_khz=270)
# Without systemd, udevd may drop the request. It looks at its rules by itself every 3 s.
RELOAD = "udevadm control --reload; sleep 4"


@pytest.fixture(scope="module", params=[
    pytest.param("prebuilt", marks=pytest.mark.xdist_group("install-prebuilt")),
    pytest.param("package", marks=[pytest.mark.xdist_group("install-package"), pytest.mark.long,
                                   pytest.mark.fresh])])
def story(request, new_sandbox, tmp_path_factory):
    """What was seen at each step, on a system that has mainline's modules too.

    DKMS compiles the package's driver. test_other_machines.py has it compile that of make install.
    """
    sandbox = new_sandbox(modules.mainline(kernels.kernel()))
    install, uninstall = WAYS.get(request.param, WAYS["clone"])
    if request.param == "prebuilt":
        sandbox.skip_the_compiler()
        sandbox.add_libraries()
    story = SimpleNamespace(way=request.param, kernel=sandbox.kernel, before=sandbox.contents())
    story.said = sandbox.sh(install)
    story.status = sandbox.dkms_status()
    story.during = sandbox.contents()
    story.installed = udev_guest.copy_system(sandbox, tmp_path_factory.mktemp("installed") / "root")
    story.lcdctl = sandbox.attempt("touch /tmp/glass; lcdctl --size 16x2 -d /tmp/glass print Hello;"
                                   "cat /tmp/glass; readelf -SdW --dyn-syms /usr/bin/lcdctl")
    sandbox.sh(uninstall)
    story.after = sandbox.contents()
    return story


@pytest.fixture(scope="module")
def booted(story):
    """A guest with two displays, in which only udev has loaded a driver for them."""
    with udev_guest.boot(story.kernel, story.installed, [MAINLINES, ON_I2C]) as guest:
        assert "bolymin_lcd" not in guest.sh("cat /proc/modules")
        udev_guest.coldplug(guest)
        yield guest
        assert [text for level, text in guest.log() if level <= 4 and "taint" not in text] == []


def panel_of(guest, rig):
    """The panel of `rig`, whichever name it was given."""
    name, = guest.sh(f"cd /sys/class/misc; for name in lcd*; do "
                     f"readlink $name/device/of_node | grep -q lcd-{rig.key} && echo $name; "
                     "done; true").split()
    return Panel(guest, rig, name)


def test_dkms_has_installed_it(story):
    assert story.status.startswith("bolymin-lcd/") and story.status.endswith(": installed\n")
    assert f"usr/lib/modules/{story.kernel.release}/updates/dkms/bolymin-lcd.ko" in story.during


def test_overlays_are_on_the_boot_partition(story):
    assert {path for path in story.during.keys() - story.before if path.startswith("boot")} == \
        {f"boot/firmware/overlays/{name}.dtbo" for name in overlay.installed_names()}


def test_it_says_what_it_did(story):
    assert "in place of mainline's hd44780" in story.said
    assert "/boot/firmware/config.txt" in story.said
    assert "sudo lcdctl setup" in story.said or story.way != "prebuilt"


def test_lcdctl_comes_too_if_it_can_be_built(story):
    status, said = story.lcdctl
    if story.way == "prebuilt":
        assert status == 0 and "Hello" in said
        assert_stripped_and_hardened(said)
    else:
        assert "lcdctl: not found" in said


@pytest.mark.parametrize("story", [
    pytest.param("prebuilt", marks=[pytest.mark.xdist_group("install-prebuilt"), pytest.mark.long])
], indirect=True)
def test_the_manuals_rules_add_a_display_at_boot_and_after_unplugging(story):
    rig = unnamed("HD44780", "common", size=(20, 4), address=0x3f, adapter="cp2112")
    other = unnamed("HD44780", "common", address=0x3f)
    page = (ROOT / "Documentation/admin-guide/bolymin-lcd/other-machines.md").read_text()
    rules = re.search(r"```udev\n(.*?)```", page, re.S)[1]
    with udev_guest.boot(story.kernel, story.installed, [other, rig]) as guest:
        guest.sh("mkdir -p /etc/udev/rules.d")
        guest.write("/etc/udev/rules.d/90-lcd.rules",
                    rules.replace("CP2112 SMBus Bridge", f"sim-{rig.key}"))
        guest.sh(RELOAD)
        udev_guest.coldplug(guest)
        panel = Panel(guest, rig)
        for text in ("At boot", "Plugged in again"):
            guest.sh("udevadm settle; sleep 1; udevadm settle")
            assert panel.show(f"\f\n\n\n{text}").text == ["", "", "", text]
            assert panel.get("idle_ms") == "60000" and panel.seen().log == []
            panel.remove()
            panel.plug()
        assert Panel(guest, other).seen().messages == 0


@pytest.mark.long
def test_neither_way_installs_over_the_other(sandbox):
    sandbox.sh(TINY_DRIVER + "make deb; make install")
    assert "sudo make uninstall" in sandbox.refused("dpkg --install build/*.deb")
    sandbox.sh("make uninstall; dpkg --install build/*.deb")
    assert "sudo apt remove bolymin-lcd-dkms" in sandbox.refused("make install")


def test_uninstalling_leaves_nothing(story):
    assert story.during != story.before
    assert story.after == story.before


def test_udev_loads_ours_and_not_mainlines(booted):
    assert driver_of(booted, MAINLINES) == "bolymin-lcd"
    assert "hd44780" not in booted.sh("cut -d ' ' -f 1 /proc/modules").split()


@pytest.mark.parametrize("rig", [MAINLINES, ON_I2C], ids=["gpio", "i2c"])
def test_a_member_of_the_group_can_use_it(booted, rig):
    panel = panel_of(booted, rig)
    booted.sh(rf"""su member -c 'printf "\fInstalled" >/dev/{panel.name} &&
                                 echo 1 >{panel.attribute("cursor")}'""")
    glass = panel.show()
    assert (glass.text[0], glass.cursor) == ("Installed", (9, 0))
    assert "Installed" in booted.sh(f"su member -c 'cat /dev/{panel.name}'")
    assert panel.seen().log == []


def test_the_group_may_write_every_attribute_that_root_may(booted):
    listing = booted.sh("stat -c '%F,%n,%a,%G' /sys/class/misc/lcd*/*").splitlines()
    files = [line.split(",")[1:] for line in listing if line.startswith("regular")]
    assert {(mode, group) for name, mode, group in files if not name.endswith("/uevent")} == \
        {("444", "root"), ("664", "video"), ("660", "video")}
    assert {group for name, _, group in files if name.endswith("/uevent")} == {"root"}


@pytest.mark.parametrize("path", ["/dev/lcd", "/sys/class/misc/lcd/cursor"])
def test_others_cannot(booted, path):
    with pytest.raises(RuntimeError, match="Permission denied"):
        booted.sh(f"su stranger -c 'echo 1 >{path}'")


@pytest.mark.parametrize("name", ["row0", "cgram7", "position", "farewell", "reboot_farewell"])
def test_only_the_group_may_read_what_is_shown(booted, name):
    booted.sh(f"su member -c 'cat /sys/class/misc/lcd/{name}'")
    with pytest.raises(RuntimeError, match="Permission denied"):
        booted.sh(f"su stranger -c 'cat /sys/class/misc/lcd/{name}'")


@pytest.mark.parametrize("access", ['MODE="0666"', 'GROUP="users"', 'OWNER="stranger"'])
def test_a_rule_that_opens_the_device_opens_the_rows(booted, access):
    again = f"{RELOAD}; udevadm trigger -c add -s misc; udevadm settle"
    booted.sh(f"""mkdir -p /etc/udev/rules.d; echo secret >/sys/class/misc/lcd/row0
                  echo 'KERNEL=="lcd", {access}' >/etc/udev/rules.d/99-mine.rules; {again}""")
    try:
        assert booted.sh("su stranger -c 'cat /sys/class/misc/lcd/row0'") == "secret\n"
    finally:
        booted.sh(f"rm /etc/udev/rules.d/99-mine.rules; chown root /dev/lcd; {again}")


def test_a_plain_file_gives_way_and_lends_the_rows_nothing(booted):
    booted.sh("rmmod bolymin_lcd; udevadm settle; rm /dev/lcd*\n"
              "echo early | tee /dev/lcd /dev/lcd1; /sbin/modprobe bolymin-lcd; udevadm settle")
    assert set(booted.sh("stat -c '%a %G' /dev/lcd* /sys/class/misc/lcd*/row0").splitlines()) == \
        {"660 video"}
    for rig in (MAINLINES, ON_I2C):
        assert panel_of(booted, rig).show("\fIn place").text[0] == "In place"


def test_a_users_copy_of_the_rule_for_access_does_not_keep_the_device_away(booted):
    copy = "/etc/udev/rules.d/60-bolymin-lcd.rules"
    booted.sh(f"rmmod bolymin_lcd; mkdir -p /etc/udev/rules.d; echo '# Mine' >{copy}; {RELOAD}\n"
              f"test -L /dev/lcd1; /sbin/modprobe bolymin-lcd; udevadm settle; rm {copy}; {RELOAD}")
    assert panel_of(booted, MAINLINES).show("\fHere").text[0] == "Here"
    assert panel_of(booted, ON_I2C).show("\fHere").text[0] == "Here"


def test_ours_wins_when_mainlines_is_loaded_by_name(booted):
    booted.sh("rmmod bolymin_lcd; /sbin/modprobe hd44780; udevadm settle")
    assert driver_of(booted, MAINLINES) == "bolymin-lcd"


def test_udev_loads_it_for_an_i2c_display_alone(booted):
    booted.sh("rmmod bolymin_lcd; udevadm trigger -c add -s i2c; udevadm settle")
    assert panel_of(booted, ON_I2C).show("\fAgain").text[0] == "Again"
