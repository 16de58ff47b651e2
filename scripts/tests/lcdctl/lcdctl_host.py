# SPDX-License-Identifier: GPL-2.0
"""lcdctl on the host, with sanitizers and a file for its display."""

import re
import subprocess
import time
import unicodedata
from dataclasses import dataclass

from lab.lcdctl import for_host
from systems.host import ROOT

ENVIRONMENT = {"PATH": "/usr/bin:/bin", "LANG": "C.UTF-8",
               "LCDCTL_BOOT_FILES": str(ROOT / "scripts/packaging/boot-files.sh"),
               "ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99"}
NO_LEAK_CHECK = ENVIRONMENT | {"ASAN_OPTIONS": ENVIRONMENT["ASAN_OPTIONS"] + ":detect_leaks=0"}
TOKEN = re.compile(r"\033\[Lx(\d+)y(\d+);|\033\[L[-+mCcBb]|\033[78]|.", re.S)


def call(*arguments, stdin=b"", env=ENVIRONMENT, **options):
    done = subprocess.run([for_host(), *arguments], input=stdin, capture_output=True, timeout=120,
                          env=env, **options)
    done.stdout = done.stdout.decode(errors="replace")
    done.stderr = done.stderr.decode(errors="replace")
    assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
    assert done.returncode >= 0, f"signal {-done.returncode} has ended lcdctl: {done.stderr}"
    return done


@dataclass
class Screen:
    text: list
    cursor: tuple
    underline: bool
    blink: bool


class FileDisplay:
    """Reads back the few codes that lcdctl may send; any other, or a full row's spill, fails.

    A field shows the start of its text.
    """

    def __init__(self, folder, columns=20, rows=4):
        self.path, self.columns, self.rows = folder / f"lcd-{columns}x{rows}", columns, rows
        self.options = ["-d", self.path, "--size", f"{columns}x{rows}"]

    def call(self, *arguments, **options):
        return call(*self.options, *arguments, **options)

    def show(self, *arguments, **options):
        done = self.call(*arguments, **options)
        assert (done.returncode, done.stderr) == (0, "")
        return self.screens()[-1].text

    def start(self, *arguments, stdin=subprocess.PIPE, env=ENVIRONMENT, **options):
        return subprocess.Popen([for_host(), *self.options, *arguments], stdin=stdin,
                                env=env, **options)

    @property
    def untouched(self):
        return not self.path.exists() or not self.path.read_bytes()

    def screens(self):
        """The screen before each clearing but the first, and at the end."""
        stream = self.path.read_bytes().decode() if self.path.exists() else ""
        cells = [[" "] * self.columns for _ in range(self.rows)]
        screens, x, y, saved, modes = [], 0, 0, (0, 0), {"C": False, "B": False}
        in_field = False

        def look():
            screens.append(Screen(["".join(row).rstrip(" ") for row in cells], (x, y),
                                  modes["C"], modes["B"]))

        for token in TOKEN.finditer(stream):
            code = token[0]
            if token[1]:
                x, y, in_field = int(token[1]), int(token[2]), False
            elif code == "\033[Lm":
                in_field = True
            elif code.startswith("\033[L"):
                modes[code[-1].upper()] = code[-1].isupper()
            elif code == "\0337":
                saved = x, y
            elif code == "\0338":
                x, y = saved
            elif code == "\f":
                if token.start():
                    look()
                cells, x, y = [[" "] * self.columns for _ in range(self.rows)], 0, 0
            elif unicodedata.category(code) in ("Mn", "Me", "Cf"):
                cells[y][x - 1] += code
            elif not (in_field and x == self.columns):
                assert unicodedata.category(code) != "Cc", f"{code!r} reached the device"
                cells[y][x] = code
                x += 1
        look()
        return screens


def eventually(look, wanted, seconds=30):
    """Returns what `look` gives once `wanted` accepts it."""
    deadline = time.monotonic() + seconds
    while not wanted(seen := look()):
        assert time.monotonic() < deadline, seen
        time.sleep(0.05)
    return seen
