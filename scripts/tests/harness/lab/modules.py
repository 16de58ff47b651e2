# SPDX-License-Identifier: GPL-2.0
"""Builds what runs in a guest: the driver, the simulator, mainline's drivers, the agent."""

import hashlib
import lzma
import shutil
from functools import cache
from pathlib import Path

from systems.debian import linux_excerpt
from systems.host import BUILD, DRIVER, JOBS, ROOT, STAMP, locked, run, say
from systems.kernels import DEFAULT, Kernel, Machine

MAINLINE = ("auxdisplay/charlcd", "auxdisplay/hd44780_common", "auxdisplay/hd44780",
            "gpio/gpio-pcf857x")
# For these kernels, the driver is built with the extra warnings.
STRICT = ("6.1", DEFAULT, "newest")
Sources = dict[str, Path]
"""Files, by their paths in the folder of a build."""


def build(kernel: Kernel, name: str, sources: Sources, *variables: str,
          goal: str = "modules") -> Path:
    """Build a copy of `sources` in a folder of its own, and return that. Warnings are errors."""
    folder = BUILD / kernel.name / name
    # Guests get their modules stripped, and debug information is a fifth of the work.
    arguments = [*kernel.variables, "KCFLAGS=-Werror -g0", *variables, goal]
    with locked(folder):
        contents = {relative: source.read_bytes() for relative, source in sorted(sources.items())}
        # Kbuild takes a second or two to find that there is nothing to do.
        stamp = folder / STAMP
        recipe = hashlib.sha256(repr((arguments, contents)).encode()).hexdigest()
        if stamp.exists() and stamp.read_text() == recipe:
            return folder
        stamp.unlink(missing_ok=True)

        for relative, content in contents.items():
            copy = folder / relative
            copy.parent.mkdir(parents=True, exist_ok=True)
            if not copy.exists() or copy.read_bytes() != content:
                copy.write_bytes(content)
        say(f"Building {name} for Linux {kernel.release}")
        output = run("make", JOBS, "-C", kernel.headers, f"M={folder}", *arguments)
        if "warning:" in output.lower():
            raise RuntimeError(output)
        stamp.write_text(recipe)
    return folder


def sources(folder: Path) -> Sources:
    return {str(path.relative_to(folder)): path for path in folder.rglob("*")
            if path.suffix in (".c", ".h") and not path.name.endswith(".mod.c")
            or path.name in ("Makefile", "Kbuild")}


def _driver_variables(kernel: Kernel) -> list[str]:
    kunit = ["CONFIG_BOLYMIN_LCD_KUNIT_TEST=y"] if kernel.name == "debug" else []
    return ["CONFIG_BOLYMIN_LCD=m", *kunit, *(["W=1"] if kernel.name in STRICT else [])]


@cache
def driver(kernel: Kernel) -> list[Path]:
    """bolymin-lcd.ko, which for the debug kernel runs its KUnit tests when loaded."""
    folder = build(kernel, "bolymin-lcd", sources(DRIVER), *_driver_variables(kernel))
    return sorted(folder.glob("*.ko"))


def variant(kernel: Kernel, name: str, files: Sources, *variables: str,
            goal: str = "modules") -> Path:
    """As build(), for the driver with other `files` or further `variables`.

    It starts from the objects of driver(), so Kbuild compiles only what those affect.
    """
    usual, folder = driver(kernel)[0].parent, BUILD / kernel.name / name
    with locked(usual), locked(folder):
        run("rm", "-rf", folder)
        # What is linked lists its objects by path, and so has to be made anew.
        shutil.copytree(usual, folder, ignore=shutil.ignore_patterns(
            "*bolymin-lcd.*", "*modules.order*", "*Module.symvers*", STAMP))
        for record in folder.rglob(".*.cmd"):
            record.write_text(record.read_text().replace(str(usual), str(folder)))
    return build(kernel, name, files, *_driver_variables(kernel), *variables, goal=goal)


@cache
def simulator(kernel: Kernel) -> list[Path]:
    return sorted(build(kernel, "lcd-sim", sources(ROOT / "scripts/tests/sim")).glob("*.ko"))


@cache
def mainline(kernel: Kernel) -> list[Path]:
    """Linux 6.12's own hd44780 and gpio-pcf857x modules, from unchanged sources."""
    files = [path for name in MAINLINE for path in linux_excerpt().glob(f"drivers/{name}.[ch]")]
    objects = " ".join(f"{Path(name).name}.o" for name in MAINLINE)
    kbuild = BUILD / "Kbuild"
    BUILD.mkdir(exist_ok=True)
    with locked(kbuild):
        kbuild.write_text(f"obj-m := {objects}\n")
        flat = {path.name: path for path in (*files, kbuild)}
        return sorted(build(kernel, "mainline", flat).glob("*.ko"))


def stock(kernel: Kernel, *names: str) -> list[Path]:
    """Those of the kernel's own modules, uncompressed. Their dependencies are not added."""
    folder = BUILD / kernel.name / kernel.release
    with locked(folder):
        folder.mkdir(exist_ok=True)
        for name in names:
            ko = folder / f"{name}.ko"
            if not ko.exists():
                packed, = kernel.root.rglob(f"{ko.name}*")
                data = packed.read_bytes()
                ko.write_bytes(lzma.decompress(data) if packed.suffix == ".xz" else data)
    return [folder / f"{name}.ko" for name in names]


@cache
def program(machine: Machine, source: Path) -> Path:
    """A static program for a guest, from one file."""
    built = BUILD / f"{source.stem}-{machine.debian}"
    with locked(built):
        if not built.exists() or built.stat().st_mtime < source.stat().st_mtime:
            run(f"{machine.cross}gcc", "-static", "-s", "-O2", "-Wall", "-Werror", source,
                "-o", built)
    return built


def agent(machine: Machine) -> Path:
    return program(machine, Path(__file__).with_name("agent.c"))
