# SPDX-License-Identifier: GPL-2.0
"""On a kernel that does not have our module, a hit,hd44780 display works with mainline's."""

import pytest
import udev_guest
from sandbox import BREAK_TINY_DRIVER, INSTALL_PACKAGE, TINY_DRIVER

from lab import modules
from lab.panel import Panel
from lab.rig import Rig
from systems import kernels

pytestmark = pytest.mark.long

RIG = Rig("HD44780", oscillator_khz=270)


def failed_build(sandbox):
    status, said = sandbox.attempt(f"{TINY_DRIVER} {BREAK_TINY_DRIVER}; {INSTALL_PACKAGE}")
    assert status and "broken here" in said
    assert (sandbox.root / "boot/firmware/overlays/bolymin-hd44780.dtbo").exists()


def failed_build_at_a_kernel_upgrade(sandbox):
    sandbox.add_kernel("6.11")
    sandbox.boot_into("6.11")
    (sandbox.modules / "build").unlink()
    sandbox.sh(TINY_DRIVER + "make install")
    (sandbox.modules / "build").symlink_to(sandbox.kernel.headers)
    status, _ = sandbox.attempt(f"cd /usr/src/bolymin-lcd-*; {BREAK_TINY_DRIVER}; "
                                f"dkms autoinstall -k {sandbox.kernel.release}")
    assert status and [release for _, release in sandbox.installed()] == ["6.11"]


def module_that_does_not_load(sandbox):
    sandbox.sh(TINY_DRIVER + "make install")
    assert sandbox.installed()


@pytest.mark.parametrize("mishap", [
    failed_build, pytest.param(failed_build_at_a_kernel_upgrade, marks=pytest.mark.fresh),
    module_that_does_not_load])
def test_mainlines_driver_shows_text(mishap, new_sandbox, tmp_path):
    sandbox = new_sandbox(modules.mainline(kernels.kernel()))
    mishap(sandbox)
    tree = udev_guest.copy_system(sandbox, tmp_path / "root")
    assert (tree / "lib/modprobe.d/bolymin-lcd.conf").exists()
    with udev_guest.boot(sandbox.kernel, tree, [RIG]) as guest:
        # As at boot, the node is there before the display.
        guest.sh("/usr/lib/udev/bolymin-lcd node lcd; chgrp video /dev/lcd; chmod 660 /dev/lcd")
        udev_guest.coldplug(guest)
        guest.sh("udevadm settle")
        assert udev_guest.driver_of(guest, RIG) == "hd44780"
        assert guest.sh("stat -c '%a %G' /dev/lcd") == "600 root\n"
        guest.write("/dev/lcd", "\fStill here")
        assert Panel(guest, RIG).glass().text[0] == "Still here"
