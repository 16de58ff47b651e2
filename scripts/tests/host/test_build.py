# SPDX-License-Identifier: GPL-2.0
"""The ways to build the module."""

import re
import shutil

import pytest

from lab import modules
from systems.debian import linux_source
from systems.host import DRIVER, JOBS, ROOT, run
from systems.kernels import ARM64, kernel

RULES = sorted(ROOT.glob("scripts/*/rules.mk"))


def copy_makefiles(into):
    for name in ("Makefile", "Kbuild", *(path.relative_to(ROOT) for path in RULES)):
        (into / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, into / name)


def test_make_builds_the_drivers_folder_against_kdir(tmp_path):
    """With one small file for a driver; the next test has the real one."""
    copy_makefiles(tmp_path)
    folder = tmp_path / DRIVER.relative_to(ROOT)
    folder.mkdir(parents=True)
    (folder / "Makefile").write_text("obj-$(CONFIG_BOLYMIN_LCD) += bolymin-lcd.o\n")
    (folder / "bolymin-lcd.c").write_text('#include <linux/module.h>\nMODULE_LICENSE("GPL");\n')
    run("make", *kernel().variables, cwd=tmp_path)
    assert run("modinfo", "-F", "vermagic", folder / "bolymin-lcd.ko").startswith(kernel().release)


@pytest.mark.long
def test_make_leaves_the_module_under_drivers_and_clean_takes_it_away(tmp_path):
    copy_makefiles(tmp_path)
    folder = tmp_path / DRIVER.relative_to(ROOT)
    for name, source in modules.sources(DRIVER).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, folder / name)
    before = set(tmp_path.rglob("*"))

    assert "warning" not in run("make", JOBS, *kernel("newest").variables, "KCFLAGS=-g0",
                                cwd=tmp_path)
    aliases = run("modinfo", "-F", "alias", folder / "bolymin-lcd.ko")
    assert "of:N*T*Chit,hd44780" in aliases and "i2c:bl2004am" in aliases
    assert "char-major-10-156" in aliases.split()
    run("make", "clean", cwd=tmp_path)
    assert set(tmp_path.rglob("*")) == before


def test_help_lists_the_targets_of_every_makefile():
    listed = re.findall(r"^(\S+) +\w", run("make", "-s", "-C", ROOT, "help"), re.M)
    described = [target for path in (ROOT / "Makefile", *RULES)
                 for target in re.findall(r"^([^\s#:]+):.*## ", path.read_text(), re.M)]
    assert listed == described
    assert {"demo", "install", "lcdctl"} <= set(listed)


@pytest.mark.parametrize("name", ["6.1", "newest"])
def test_no_extra_warning_at_either_end_of_the_range_of_kernels(name):
    """Debian's kernels have no KUnit to link with, so the tests of it are only compiled."""
    folder = modules.variant(kernel(name), "strict", modules.sources(DRIVER), "W=1",
                             "CONFIG_BOLYMIN_LCD_KUNIT_TEST=y",
                             "CFLAGS_selftest/kunit.o=-DCONFIG_KUNIT_MODULE", goal="bolymin-lcd.o")
    assert "kunit" in run(f"{ARM64.cross}nm", "--undefined-only", folder / "bolymin-lcd.o")


def code(path):
    """A C file without its comments, strings and includes"""
    return re.sub(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|#include[^\n]*', " ",
                  path.read_text(errors="replace"), flags=re.S)


@pytest.mark.long
def test_no_macro_of_ours_is_one_of_the_kernels():
    """Such a clash sleeps until some header, on some machine, comes to include the other."""
    common, = kernel("newest").root.glob("usr/src/linux-headers-*-common")
    folders = ["include/linux", "include/uapi/linux", "include/asm-generic",
               *(f"arch/{arch}/include/asm" for arch in ("arm", "arm64", "x86"))]
    theirs = {name: path.relative_to(common) for folder in folders
              for path in (common / folder).glob("*.h")
              for name in re.findall(r"^\s*#\s*define\s+(\w+)", code(path), re.M)}
    ours = {name for path in modules.sources(DRIVER).values() if path.name != "compat.h"
            for name in re.findall(r"^#define (\w+)", code(path), re.M)}
    assert {name: str(theirs[name]) for name in ours & theirs.keys() - {"pr_fmt"}} == {}


def test_missing_headers_are_named(tmp_path):
    with pytest.raises(RuntimeError, match="Install linux-headers-"):
        run("make", "-C", ROOT, f"KDIR={tmp_path}")


@pytest.mark.long
def test_copied_into_a_kernel_tree_it_needs_only_gpiolib(tmp_path):
    tree = tmp_path / "linux"
    tree.mkdir()
    for entry in linux_source().iterdir():
        if entry.name != "drivers":
            (tree / entry.name).symlink_to(entry)
    (tree / "Makefile").unlink()
    shutil.copy(linux_source() / "Makefile", tree)
    (tree / "drivers").mkdir()
    for entry in (linux_source() / "drivers").iterdir():
        if entry.name != "auxdisplay":
            (tree / "drivers" / entry.name).symlink_to(entry)

    auxdisplay = shutil.copytree(linux_source() / "drivers/auxdisplay", tree / "drivers/auxdisplay")
    shutil.copytree(DRIVER, auxdisplay / "bolymin", ignore=shutil.ignore_patterns("*.o", ".*"))
    hooks = {"Kconfig": (ROOT / "Kconfig").read_text(), "Makefile": "obj-y += bolymin/"}
    for name, line in hooks.items():
        with open(auxdisplay / name, "a") as file:
            print(line, file=file)

    (tmp_path / "wanted").write_text("".join(f"CONFIG_{line}\n" for line in (
        "GPIOLIB=y", "BOLYMIN_LCD=y", "MODULES=y", "NEW_LEDS=y", "LEDS_CLASS=m",
        "BACKLIGHT_CLASS_DEVICE=m")))
    make = ["make", "-C", tree, f"O={tmp_path}/out", JOBS, f"ARCH={ARM64.kbuild}",
            f"CROSS_COMPILE={ARM64.cross}"]
    run(*make, f"KCONFIG_ALLCONFIG={tmp_path}/wanted", "allnoconfig")
    config = (tmp_path / "out/.config").read_text()
    assert {"CONFIG_BOLYMIN_LCD=y", "CONFIG_LEDS_CLASS=m",
            "CONFIG_BACKLIGHT_CLASS_DEVICE=m"} <= set(config.splitlines())
    assert "warning" not in run(*make, "drivers/auxdisplay/")

    needs = run(f"{ARM64.cross}nm", "-u", tmp_path / "out/drivers/auxdisplay/bolymin/built-in.a")
    assert "gpiod_count" in needs
    assert not re.findall(r"U ((?!bolymin)\w*(?:i2c|regulator|backlight|led_)\w*)", needs)
