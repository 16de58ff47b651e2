# SPDX-License-Identifier: GPL-2.0
"""Debian's programs that lcdctl runs in a guest, most of them on the display."""

import shutil
from functools import cache
from pathlib import Path

from systems.debian import unpacked
from systems.host import BUILD, cached
from systems.kernels import Kernel

DTC = ("device-tree-compiler", "libfdt1", "libyaml-0-2")
PACKAGES = ("bash", "dialog", "lcdproc", "less", "libncurses6", "libncursesw6", "libtinfo6",
            "procps", *DTC)


@cache
def programs_tree(kernel: Kernel) -> Path:
    """A folder to lay over a guest's root, beside lcdctl's."""
    packages = unpacked(kernel.machine.debian, *PACKAGES)
    tree = BUILD / f"programs-{packages.name}"
    with cached(tree) as missing:
        if missing:
            # The others of procps would hide busybox's, and lack their library.
            unwanted = shutil.ignore_patterns("share", "etc", "kill", "ps", "pgrep", "uptime", ".*")
            shutil.copytree(packages, tree, symlinks=True, ignore=unwanted, dirs_exist_ok=True)
    return tree


def with_terminals(script: str) -> str:
    """`script`, after mounting what a pty needs."""
    return f"[ -e /dev/pts/ptmx ] || {{ mkdir /dev/pts; mount -t devpts pts /dev/pts; }}\n{script}"
