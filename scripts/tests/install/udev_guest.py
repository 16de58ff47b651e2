# SPDX-License-Identifier: GPL-2.0
"""A guest with Debian's udev and kmod, busybox's tools, and whatever was installed in a sandbox."""

import shutil

from lab import modules
from lab.guest import Guest
from lab.rig import device_tree
from systems.debian import unpacked

PACKAGES = ("udev", "kmod", "libc6", "libacl1", "libblkid1", "libcap2", "libkmod2", "liblzma5",
            "libpcre2-8-0", "libselinux1", "libssl3", "libzstd1")
FILES = ("bin/udevadm", "bin/kmod",
         "lib/udev/rules.d/50-udev-default.rules", "lib/udev/rules.d/80-drivers.rules",
         "lib/ld-*", "lib64/ld-*", "lib/*-linux-*/*.so.*", "usr/lib/*-linux-*/*.so.*")


def copy_system(sandbox, tree):
    """Keep in `tree` what a guest needs of the sandbox as it is now."""
    shutil.copytree(sandbox.modules, tree / "lib/modules" / sandbox.kernel.release,
                    ignore=shutil.ignore_patterns("build"))
    shutil.copytree(sandbox.root / "usr/lib/modprobe.d", tree / "lib/modprobe.d")
    shutil.copytree(sandbox.root / "usr/lib/udev", tree / "usr/lib/udev")

    debian = unpacked(sandbox.kernel.machine.debian, *PACKAGES)
    for file in (file for pattern in FILES for file in debian.glob(pattern)):
        copy = tree / file.relative_to(debian)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, copy, follow_symlinks=False)
    for name in ("etc", "run", "sbin"):
        (tree / name).mkdir()
    (tree / "sbin/modprobe").symlink_to("/bin/kmod")
    (tree / "sbin/systemd-udevd").symlink_to("/bin/udevadm")
    (tree / "etc/group").write_text("root:x:0:\nvideo:x:44:member\nusers:x:100:\n")
    (tree / "etc/passwd").write_text("root:x:0:0::/:/bin/sh\nmember:x:1000:100::/:/bin/sh\n"
                                     "stranger:x:1001:100::/:/bin/sh\n")
    return tree


def boot(kernel, tree, rigs):
    """The simulated modules are there and udev runs, but it has been told of no device yet."""
    guest = Guest(kernel, modules.simulator(kernel), nodes=device_tree(rigs), trees=[tree],
                  seconds=600)
    try:
        guest.sh("modprobe lcd-sim; systemd-udevd --daemon")
    except BaseException:
        guest.close()
        raise
    return guest


def coldplug(guest):
    """What a booting system does: announce the devices, and wait for udev to deal with them."""
    guest.sh("udevadm trigger --action=add --subsystem-match=platform --subsystem-match=i2c; "
             "udevadm settle")


def driver_of(guest, rig):
    link = guest.sh(f"readlink /sys/bus/platform/devices/lcd-{rig.key}/driver")
    return link.strip().rpartition("/")[2]
