# SPDX-License-Identifier: GPL-2.0
"""lcdctl in a guest, with the real driver."""

import subprocess
from contextlib import contextmanager

import pytest
from lcdctl_card import unfold

from drawing import picture
from lab import companions, modules
from lab.lcdctl import guest_tree
from lab.programs import programs_tree
from lab.rig import Rig
from support import FONT, UNCLAIMED
from systems.host import BUILD, ROOT, locked, run
from systems.kernels import kernel

TREE = BUILD / "lcdctl-test-tree"
FREE = Rig(wiring="common", address=0x3f, extra=UNCLAIMED, simulator_extra='status = "okay";')
"""A backpack that Linux knows nothing of, on the bus that stands for the header's."""
LABELS = f"i2c1: &sim_{FREE.key} {{ }}; gpio: &{{/pl061@9030000}} {{ }};"
# As Raspberry Pi's overlays rotary-encoder and gpio-key make them, on lines of QEMU's own GPIO chip
KNOB = 'compatible = "rotary-encoder"; gpios = <&gpio 0 0>, <&gpio 1 0>; linux,axis = <0>;'
BUTTON = 'compatible = "gpio-keys"; key {{ linux,code = <{}>; gpios = <&gpio {} 0>; }};'
INPUTS = f"""/ {{
    knob {{ {KNOB} rotary-encoder,relative-axis; }};
    dial {{ {KNOB} rotary-encoder,steps = <24>; rotary-encoder,rollover; }};
    enter {{ autorepeat; {BUTTON.format(28, 2)} }};
    onoff {{ {BUTTON.format(116, 4)} }};
    letter {{ {BUTTON.format(30, 5)} }};
}};"""
in_guest = [pytest.mark.guest(trees=(TREE,), nodes=LABELS + INPUTS, append="iomem=relaxed"),
            pytest.mark.also(FREE), pytest.mark.usefixtures("test_tree")]
apart = pytest.mark.guest(trees=(TREE,))
"""For a rig on GPIOs, such as the plate. Its device is always there for setup and doctor to see."""


def make_test_tree():
    """lcdctl, Debian's programs, the install's boot-files.sh and some of the kernel's modules."""
    trees = guest_tree(kernel()), programs_tree(kernel())
    with locked(TREE):
        for tree in trees:
            run("cp", "-au", f"{tree}/.", TREE)
        run("install", "-CD", ROOT / "scripts/packaging/boot-files.sh",
            TREE / "usr/lib/bolymin-lcd/boot-files.sh")
        run("install", "-CDt", TREE / f"lib/modules/{kernel().release}/extra",
            *modules.stock(kernel(), "i2c-dev", "gpio_keys"), *companions.build(kernel()))


def line(guest):
    """The dtoverlay= lines of the guest's config.txt."""
    return guest.sh("grep dtoverlay=. /boot/firmware/config.txt || :").strip()


@contextmanager
def covered(guest, path, text):
    """Makes a file of sysfs read as `text`."""
    guest.write("/tmp/cover", text)
    guest.sh(f"mount --bind /tmp/cover {path}")
    yield
    guest.sh(f"umount {path}")


def send_tree(guest, tree, scratch, folder):
    """Gives the guest a device tree in `folder`, for LCDCTL_DEVICE_TREE."""
    unfold(tree, scratch)
    guest.write("/tmp/tree.tar", subprocess.check_output(["tar", "-cC", scratch, "."]))
    guest.sh(f"rm -rf {folder}; mkdir {folder}; tar -xf /tmp/tree.tar -C {folder}")


def assert_shows(glass, *rows, anything=None):
    """Each cell is the ROM's character, or has the dots of the font's. None is any row."""
    chart = picture.rom_chart(glass.rom)
    look_alikes = {"°": "ﾟ", "•": "･"}
    for cells, row in zip(glass.cells, rows):
        for cell, character in zip(cells, "" if row is None else row.ljust(len(cells))):
            if isinstance(cell, bytes):
                right = cell == FONT.get(character)
            else:
                right = chart.get(cell) in (character, look_alikes.get(character, character))
            assert right or character == anything, (character, glass.text, rows)
