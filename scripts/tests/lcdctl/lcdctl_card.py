# SPDX-License-Identifier: GPL-2.0
"""A Raspberry Pi's card in a folder, and device trees as folders."""

import re

from lcdctl_host import call

from firmware import overlay
from firmware.tree import load
from systems.host import run
from systems.kernels import kernel

CONFIG = "dtparam=audio=on\n[pi4]\narm_boost=1\n"
OPENING = "# lcdctl setup wrote these lines for lcd0, and replaces them\n"
CLOSING = "# end of lcdctl's lines\n"
ENDING = f"dtoverlay=\n{CLOSING}"
"""How setup ends a block. Before version 1.4 it wrote only CLOSING."""


def assert_ended_well(status, said):
    """A crash must not pass for a refusal, nor silence for the absence of a warning."""
    assert status in (0, 1, 2) and said.strip(), (status, said)


class Card:
    def __init__(self, root):
        self.root, self.config = root, root / "boot/firmware/config.txt"
        for name in overlay.installed_names():
            self.put(f"boot/firmware/overlays/{name}.dtbo", "")
        self.config.write_text(CONFIG)

    def put(self, path, text):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(text)

    def setup(self, flags="", answers="", before=""):
        done = call(*before.split(), "setup", "--root", self.root, *flags.split(),
                    stdin=answers.encode())
        assert_ended_well(done.returncode, done.stdout + done.stderr)
        return done

    def lines(self, *arguments, **options):
        done = self.setup(*arguments, **options)
        assert done.returncode == 0, done.stderr
        return re.findall(r"^dt(?:overlay|param)=(?!audio).+", self.config.read_text(), re.M)


def pi_tree(name="bcm2837-rpi-3-b"):
    """Debian's device tree for that board."""
    return next(kernel().root.rglob(f"{name}.dtb"))


def small_tree(scratch, *lines):
    """A tree with only what our overlays need, and `lines` applied."""
    run("dtc", "-q", "-@", "-o", scratch / "small.dtb", stdin="""/dts-v1/; / {
        aliases { i2c3 = "/other-bus"; };
        gpio: gpio { phandle = <1>; }; i2c1: bus { }; pwm: pwm { }; other-bus { }; };""")
    tree = load(scratch / "small.dtb")
    for line in lines:
        overlay.merge(tree, line)
    return tree


def applied(lines, tmp_path):
    """The display's node in a Raspberry Pi 3's tree, after the firmware has read `lines`."""
    assert all(len(line) <= 98 for line in lines)
    line = ",".join(line.partition("=")[2] for line in lines)
    overlay.apply(pi_tree(), tmp_path / "out.dtb", line)
    node, = (node for _, node in load(tmp_path / "out.dtb").walk()
             if "display-width-chars" in node.properties)
    return node


def unfold(tree, folder):
    """Write `tree` as the kernel shows it in sysfs."""
    for path, node in tree.walk():
        (folder / path[1:]).mkdir(parents=True, exist_ok=True)
        for name, value in node.properties.items():
            (folder / path[1:] / name).write_bytes(value)
    return folder
