# SPDX-License-Identifier: GPL-2.0
"""Makes the pictures of lcdctl's pages: their examples, run in a guest, on a simulated display."""

import re

from drawing.picture import save_png
from lab.lcdctl import guest_tree
from lab.panel import Panel, boot
from lab.programs import programs_tree, with_terminals
from lab.rig import Rig
from systems.host import ROOT
from systems.kernels import kernel

PAGE = ROOT / "Documentation/admin-guide/bolymin-lcd/lcdctl.md"
EXAMPLE = re.compile(r"^```sh\n((?:(?!```).*\n)*)```\n\n!\[.*\]\((lcdctl-\w+\.png)\)", re.M)
STYLES = {"lcdctl-clock.png": "blue", "lcdctl-menu.png": "green"}
# The time, and a user who presses the down key
SCENE = r"""cd /tmp; date -s '2030-06-07 12:34:00' > /dev/null
(sleep 1; printf '\033[B'; sleep 9) | sh -e example & sleep 2"""


def main() -> None:
    with boot(kernel(), [Rig()], trees=[guest_tree(kernel()), programs_tree(kernel())]) as guest:
        panel = Panel(guest, Rig())
        panel.plug()
        panel.bind()
        pages = PAGE.read_text() + PAGE.with_name("menu.md").read_text()
        for script, name in EXAMPLE.findall(pages):
            guest.write("/tmp/example", script)
            guest.sh(with_terminals(SCENE))
            glass = panel.show()
            save_png(PAGE.with_name(name), glass.cells, glass.rom, cursor=glass.cursor,
                     underline=bool(glass.underline), style=STYLES[name])


if __name__ == "__main__":
    main()
