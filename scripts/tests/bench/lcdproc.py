# SPDX-License-Identifier: GPL-2.0
"""The whole system's CPU time under LCDd, with bolymin.so and with LCDd's own hd44780 driver.

Both drive the same simulated backpack. This fails if a target is missed.
"""

import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from lab import lcdd, modules
from lab.lcdctl import guest_tree
from lab.panel import Panel, boot
from lab.programs import programs_tree
from lab.rig import Rig
from systems.debian import archive, unpacked
from systems.host import run, say
from systems.kernels import kernel

from .frames import busy_ms

BACKPACK = Rig(wiring="common")
SECONDS = 60
LIBRARIES = "LD_LIBRARY_PATH=/extra/usr/lib/aarch64-linux-gnu:/extra/lib/aarch64-linux-gnu"
# The pins are those of the common backpack.
HD44780 = """[server]
DriverPath=/extra/usr/lib/aarch64-linux-gnu/lcdproc/
Driver=hd44780
ServerScreen=no
[hd44780]
ConnectionType=i2c
Device=/dev/i2c-0
Port=0x27
Size=20x4
Backlight=yes
BacklightInvert=yes
DelayBus=no
i2c_line_RS=0x01
i2c_line_RW=0x02
i2c_line_EN=0x04
i2c_line_BL=0x08
i2c_line_D4=0x10
i2c_line_D5=0x20
i2c_line_D6=0x40
i2c_line_D7=0x80
"""
ROWS = ("Dvorak", "Symphony No. 9", "01:10 of 06:35")
TITLE = "Allegro con fuoco, from the New World, by the Czech Philharmonic"


class Scene(NamedTuple):
    """`most` is the target for our time divided by theirs, if there is one.

    Each driver rewrites the whole screen at its refresh interval, or never if that is 0.
    """

    name: str
    most: float | None
    widget: str = "title"
    settings: str = "Allegro"
    heartbeat: str = "off"
    our_refresh_s: int = 5
    their_refresh_s: int = 0


SCENES = (
    Scene("At rest, with LCDd's heartbeat", 1, heartbeat="on"),
    Scene("Still, and both repair every 5 s", 1, their_refresh_s=5),
    Scene("Still, and neither repairs", 1.15, our_refresh_s=0),
    Scene("Still, with the defaults: only ours repairs", None),
    Scene("A title widget that scrolls", 0.5, settings=f"{{{TITLE}}}"),
    Scene("A title in a scroller, as Kodi has it", 0.5, "scroller", f"1 1 20 1 m 1 {{{TITLE}}}"))


def percent(panel: Panel, config: str, scene: Scene) -> float:
    guest = panel.guest
    with lcdd.server(guest, LIBRARIES, config), lcdd.client(guest) as client:
        client.send(f"screen_set s -heartbeat {scene.heartbeat}",
                    f"widget_add s first {scene.widget}", f"widget_set s first {scene.settings}",
                    *(line for y, text in enumerate(ROWS, 2) for line in (
                        f"widget_add s r{y} string", f"widget_set s r{y} 1 {y} {{{text}}}")))
        guest.sleep(10000)
        before = panel.seen()
        guest.sleep(SECONDS * 1000)
        busy = busy_ms(before, panel.seen())
        if panel.glass().text[1:] != list(ROWS) or not panel.seen().lit:
            raise RuntimeError(f"{config} shows {panel.glass().text}, or no light")
    return busy / SECONDS / 10


def extra_tree(folder: Path) -> Path:
    """LCDd's hd44780 driver with its libraries, and the kernel's i2c-dev."""
    needed = archive("arm64").with_dependencies(["libftdi1-2", "libusb-0.1-4", "libusb-1.0-0"])
    run("cp", "-a", unpacked("arm64", "lcdproc-extra-drivers",
                             *(name for name in needed if name != "libc6")), folder / "extra")
    run("install", "-Dt", folder / f"lib/modules/{kernel().release}/extra",
        *modules.stock(kernel(), "i2c-dev"))
    return folder


def main() -> None:
    linux, missed = kernel(), False
    with tempfile.TemporaryDirectory() as scratch:
        trees = [guest_tree(linux), programs_tree(linux), extra_tree(Path(scratch))]
        guest = boot(linux, [BACKPACK], trees=trees)
    with guest:
        say(f"Measuring LCDd on Linux {linux.release}; an instruction counts as 1 ns")
        guest.sh("modprobe i2c-dev")
        panel = Panel(guest, BACKPACK)
        panel.plug()
        # The kernel is still busy with its start for a while.
        guest.sleep(30000)
        print("| Screen | bolymin, % of CPU | hd44780, % of CPU | Ratio | At most | Met |")
        print("|---|---|---|---|---|---|")
        for scene in SCENES:
            guest.write("/tmp/hd44780.conf", f"{HD44780}RefreshDisplay={scene.their_refresh_s}\n")
            theirs = percent(panel, "/tmp/hd44780.conf", scene)
            panel.bind()
            panel.set(refresh_ms=scene.our_refresh_s * 1000)
            ours = percent(panel, lcdd.CONFIG, scene)
            panel.unbind()
            is_met = scene.most is None or ours <= scene.most * theirs
            verdict = f"{scene.most} | {'yes' if is_met else 'NO'}" if scene.most else "none | -"
            print(f"| {scene.name} | {ours:.4f} | {theirs:.4f} | {ours / theirs:.2f} | "
                  f"{verdict} |", flush=True)
            missed |= not is_met
    sys.exit(missed)


if __name__ == "__main__":
    main()
