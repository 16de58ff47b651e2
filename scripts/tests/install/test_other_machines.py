# SPDX-License-Identifier: GPL-2.0
"""From make install to text, and across a reboot, on a PC and on Arm boards that are no Pi.

The simulator's module needs a device tree of ours, so here the bytes on the bus are recorded, and
played to the simulated backpack afterwards. A recording has no times.
"""

import re
import shutil
from pathlib import Path

import pytest
import udev_guest

from demo import traces
from lab import modules
from lab.glass import Glass
from lab.guest import Guest
from lab.lcdctl import guest_tree
from lab.programs import DTC
from lab.replay import play
from lab.rig import Rig
from support import status_of
from systems.debian import unpacked
from systems.host import run
from systems.kernels import kernel

pytestmark = pytest.mark.long

IS_THERE = "test -d /sys/class/misc/lcd"
RULE = "/etc/udev/rules.d/90-bolymin-lcd0.rules"
FAREWELL = 'Bye: 100% "off"\n$5 \N{DEGREE SIGN}'
SETTINGS = (r"--param idle_ms=600000 --param reboot_farewell= "
            r"""--param 'farewell=Bye: 100% \"off\"\n$5 """
            "\N{DEGREE SIGN}'")


def install(sandbox, tmp_path):
    """The files of a system after make install, with an lcdctl that suits its C library."""
    shutil.rmtree(sandbox.root / "boot/firmware")
    said = sandbox.sh("make install")
    assert "no Raspberry Pi" in said and "config.txt" not in said
    tree = udev_guest.copy_system(sandbox, tmp_path / "root")
    run("cp", "-a", sandbox.root / "usr/lib/bolymin-lcd", tree / "usr/lib")
    return [guest_tree(sandbox.kernel), tree]


def keep_rules(guest, tree):
    (tree / RULE[1:]).parent.mkdir(parents=True, exist_ok=True)
    (tree / RULE[1:]).write_bytes(guest.read(RULE))


def start_udev(guest):
    guest.sh("/usr/lib/udev/bolymin-lcd node lcd; systemd-udevd --daemon")
    udev_guest.coldplug(guest)


def shown(messages):
    events = [("message", second * 10**9, len(message), *message)
              for second, message in enumerate(messages, 1)]
    breaches, registers, _ = play("hd44780u", events, "common", "four-wires")
    assert breaches == []
    return Glass.of(Rig("HD44780", "common", size=(20, 4)), [registers]).text


def write_text(guest, text):
    """As a user, once the display is there. It must have the rule's settings."""
    guest.sh(f"timeout 30 sh -c 'until {IS_THERE}; do sleep 0.2; done'; udevadm settle")
    guest.sh(f"su member -c 'lcdctl print --row 3 {text}'; sync /dev/lcd")
    assert guest.sh("cd /sys/class/misc/lcd; cat idle_ms farewell reboot_farewell") == \
        f"600000\n{FAREWELL}\n\n"


class PC(Guest):
    MODULES = ("usb-common", "usbcore", "usbip-core", "vhci-hcd", "i2c-tiny-usb", "i2c-dev",
               "i2c-piix4", "i2c-smbus")

    def __init__(self, trees):
        super().__init__(kernel("6.12-amd64"), [], trees=trees, board=["-M", "pc", "-m", "512"],
                         seconds=600)

    def plug(self, name, port, serial):
        """Returns the number of the new adapter's bus."""
        buses = "ls /sys/bus/i2c/devices 2>/dev/null | grep i2c-"
        return self.sh(f"""modprobe vhci-hcd; {{ {buses} || :; echo none; }} >/tmp/buses
            tiny-usb {port} '{serial}' >/tmp/{name} 2>&1 & echo $! >/tmp/{name}.pid
            until {buses} | grep -vxFf /tmp/buses; do sleep 0.2; done; udevadm settle""")[4:-1]

    def unplug(self, name):
        self.sh(f"kill $(cat /tmp/{name}.pid); while {IS_THERE}; do sleep 0.2; done")

    def messages(self, name):
        return [bytes.fromhex(line) for line in self.read(f"/tmp/{name}").decode().split()]


def test_a_pc_with_a_usb_adapter(new_sandbox, tmp_path):
    linux = kernel("6.12-amd64")
    sandbox = new_sandbox(modules.stock(linux, *PC.MODULES), linux.name)
    trees = install(sandbox, tmp_path)
    shutil.copy(modules.program(linux.machine, Path(__file__).with_name("tiny-usb.c")),
                trees[-1] / "bin/tiny-usb")

    with PC(trees) as pc:
        start_udev(pc)
        pc.sh("modprobe i2c-piix4")
        bus = pc.plug("first", 0, "A1")
        said = pc.sh(r"printf '\nlcd2004\n\n\n\n\n\n\n' | lcdctl setup " + SETTINGS)
        assert re.search(f"i2c-{bus} +i2c-tiny-usb", said) and "The display is ready" in said
        assert "belonging to memory modules: i2c-0" in said and "PIIX4" not in said
        write_text(pc, "Set up")
        assert shown(pc.messages("first"))[3] == "Set up"
        said = pc.sh("lcdctl doctor")
        assert "the rule has added its display" in said
        assert not re.search("WARNING +applied|BROKEN", said)

        pc.unplug("first")
        status, said = status_of(pc, "lcdctl doctor")
        assert status == 1 and "is not there" in said
        assert pc.plug("other", 0, "B2") == bus != pc.plug("again", 1, "A1")
        write_text(pc, "Plugged in again")
        assert shown(pc.messages("again"))[3] == "Plugged in again"
        assert pc.messages("other") == []
        keep_rules(pc, trees[-1])

    with PC(trees) as pc:
        start_udev(pc)
        assert pc.plug("booted", 2, "A1") != bus
        write_text(pc, "After a reboot")
        assert shown(pc.messages("booted"))[3] == "After a reboot"

        # Of two adapters without a serial number, the first one's rule must not take the second.
        pc.unplug("booted")
        said = pc.sh(f"lcdctl setup --yes --bus {pc.plug('left', 3, '')}")
        assert "must stay in its USB port" in said
        bus = pc.plug("right", 4, "")
        assert pc.messages("right") == []
        pc.sh(f"lcdctl setup -d /dev/lcd1 --yes --model lcd1602 --bus {bus}")
        write_text(pc, "On the left")
        assert shown(pc.messages("left"))[3] == "On the left"
        assert pc.sh("cat /sys/class/misc/lcd1/rows") == "2\n"

    shutil.copytree(trees[-1] / "etc/udev", sandbox.root / "etc/udev", dirs_exist_ok=True)
    assert f"{RULE} stays" in sandbox.sh("make uninstall")
    assert (sandbox.root / RULE[1:]).exists()


def arm_board(machine, tree, trees, *qemu, kos=()):
    return Guest(kernel("6.12-armmp"), kos, trees=trees, seconds=600,
                 board=["-M", machine, "-smp", "1" if machine == "sabrelite" else "4", "-m", "1G",
                        "-dtb", str(tree), *qemu], append="maxcpus=1")


def board_tree(name):
    return next(kernel("6.12-armmp").root.rglob(f"{name}.dtb"))


def test_an_imx6_board(new_sandbox, tmp_path):
    """Its tree has no symbols, and its buses differ only by their controllers."""
    linux, trace = kernel("6.12-armmp"), tmp_path / "trace"
    sandbox = new_sandbox(modules.stock(linux, "gpio-mxc", "i2c-imx", "i2c-dev"), linux.name)
    sandbox.skip_the_compiler()
    trees = [unpacked("armhf", *DTC), *install(sandbox, tmp_path)]
    # An EEPROM acknowledges for the backpack, and reads as that does when it has just got power.
    (tmp_path / "ones").write_bytes(b"\xff" * 512)
    qemu = ("-drive", f"file={tmp_path}/ones,format=raw,if=none,id=ones", "-device",
            "at24c-eeprom,bus=i2c-bus.0,address=0x3f,rom-size=512,drive=ones,writable=false",
            "-trace", "i2c_*", "-D", str(trace))
    original = board_tree("imx6q-sabrelite")

    def recorded():
        return [message for message in traces.i2c_messages(trace.read_text()) if message]

    with arm_board("sabrelite", original, trees, *qemu) as board:
        start_udev(board)
        status, said = status_of(
            board, "lcdctl setup --print-overlay --model lcd2004 --pins 0:1,2,3,4,5,6")
        assert status == 1 and "no symbol for gpiochip0" in said
        source = board.sh("lcdctl setup --print-overlay --model lcd2004 --bus 0 --address 3f "
                          f"{SETTINGS} 2>/dev/null")
        assert recorded() == []
        assert "is ready" in board.sh(f"lcdctl setup --yes --model lcd2004 --bus 0 {SETTINGS}")
        write_text(board, "Set up")
        keep_rules(board, trees[-1])
    assert shown(recorded())[3] == "Set up"

    renumbered = shutil.copy(original, tmp_path / "renumbered.dtb")
    run("fdtput", "-d", renumbered, "/aliases", "i2c0")
    with arm_board("sabrelite", renumbered, trees, *qemu) as board:
        start_udev(board)
        write_text(board, "After a reboot")
        device, = board.sh("cd /sys/bus/i2c/devices; echo *-003f").split()
        assert device != "0-003f"
    assert shown(recorded())[3] == "After a reboot"

    (trees[-1] / RULE[1:]).unlink()
    with arm_board("sabrelite", overlaid(original, source, tmp_path), trees, *qemu) as board:
        start_udev(board)
        write_text(board, "By the overlay")
    assert shown(recorded())[3] == "By the overlay"


def overlaid(tree, source, scratch):
    run("dtc", "-@", "-o", scratch / "lcd.dtbo", stdin=source)
    run("fdtoverlay", "-i", tree, "-o", scratch / "overlaid.dtb", scratch / "lcd.dtbo")
    return scratch / "overlaid.dtb"


def test_an_allwinner_boards_three_cells(tmp_path):
    """QEMU's GPIOs are stubs there, so the kernel is asked which lines the overlay has named."""
    linux, tree = kernel("6.12-armmp"), board_tree("sun8i-h3-orangepi-pc")
    trees, lines = [unpacked("armhf", *DTC), guest_tree(linux)], [6, 200, 68, 71, 110, 21]
    with arm_board("orangepi-pc", tree, trees) as board:
        chip = board.sh("cd /sys/devices/platform/soc/1c20800.pinctrl; echo gpiochip*").strip()
        board.sh("mkdir /boot; touch /boot/armbianEnv.txt")
        source = board.sh(f"lcdctl setup --print-overlay --model lcd1602 2>/tmp/said --pins "
                          f"{chip}:{','.join(map(str, lines))}")
        assert b"armbian-add-overlay" in board.read("/tmp/said")

    with arm_board("orangepi-pc", overlaid(tree, source, tmp_path), trees,
                   kos=modules.driver(linux)) as board:
        listing = board.sh("modprobe bolymin-lcd; cat /sys/kernel/debug/gpio")
    first, taken = re.search(rf"{chip}: GPIOs (\d+)-(.*?)(?:\n\n|$)", listing, re.S).groups()
    users = {int(gpio) - int(first): user
             for gpio, user in re.findall(r"gpio-(\d+) .*\|(\S+)", taken)}
    assert [users.get(line) for line in lines] == ["rs", "enable", *["data"] * 4]
