# SPDX-License-Identifier: GPL-2.0
"""The tools come with make install and as a package, and the driver does without them."""

import sysconfig

import pytest
from sandbox import TINY_DRIVER, TINY_TOOLS, contents, write

from systems.host import ROOT, run

pytestmark = pytest.mark.long

DRIVERS = f"usr/lib/{sysconfig.get_config_var('MULTIARCH')}/lcdproc"
LCDCTL = {"usr/bin/lcdctl", "usr/share/man/man1/lcdctl.1",
          "usr/share/bash-completion/completions/lcdctl"}
FILES = {*LCDCTL, f"{DRIVERS}/bolymin.so", "usr/share/bolymin-lcd/LCDd.conf",
         "usr/lib/systemd/system/bolymin-lcdproc.service"}
SHOW_TEXT = "--size 16x2 -d /tmp/glass print Hello; cat /tmp/glass"


def test_make_install_brings_it_and_uninstall_takes_it(sandbox):
    """There is no libvterm here; test_dkms.py has the install with it."""
    sandbox.add_libraries(["stdio.h"])
    target = sandbox.root / "tmp/my image"
    write(target, {"usr/bin/lcdctl": "another program", "../glass": ""})
    install = "make install DESTDIR='/tmp/my image' CFLAGS=-O0"
    assert "lcdctl is in the way" in sandbox.refused(TINY_TOOLS + install)
    sandbox.sh("git checkout .")
    assert (target / "usr/bin/lcdctl").read_text() == "another program"

    (target / "usr/bin/lcdctl").unlink()
    empty = contents(target)
    said = sandbox.sh(install)
    assert "command run" in said.splitlines()[-1] and "libvterm-dev" in said.splitlines()[-1]
    assert "other machines" in said and "config.txt" not in said
    assert FILES <= contents(target).keys()
    assert f"DriverPath=/{DRIVERS}/\n" in (target / "usr/share/bolymin-lcd/LCDd.conf").read_text()
    assert not (target / "etc").exists()
    assert "Hello" in sandbox.sh(f"'/tmp/my image/usr/bin/lcdctl' {SHOW_TEXT}")
    assert "run needs libvterm" in sandbox.refused("'/tmp/my image/usr/bin/lcdctl' run true")
    assert sandbox.sh("git status --short --ignored") == ""

    sandbox.sh("make uninstall DESTDIR='/tmp/my image'")
    assert contents(target) == empty


def test_without_a_c_library_the_rest_is_installed(sandbox):
    said = sandbox.sh(TINY_DRIVER + "make install")
    assert "libc6-dev" in said.splitlines()[-1] and "lcdctl setup" not in said
    assert sandbox.installed() and not FILES & sandbox.contents().keys()

    assert "libc6-dev" in sandbox.refused("make install-tools DESTDIR=/tmp/image CC=cc")
    assert "set DESTDIR" in sandbox.refused("make install-tools")
    assert "set DESTDIR" in sandbox.refused("make install-udev")
    assert "libc6-dev" in sandbox.sh("make deb")
    assert sandbox.sh("cd build; ls *.deb | cut -d _ -f 1").split() == ["bolymin-lcd-dkms"]


def test_without_a_c_library_an_upgrade_keeps_the_earlier_one(sandbox):
    before = sandbox.contents()
    sandbox.sh(TINY_DRIVER + "make install")
    write(sandbox.root, dict.fromkeys(LCDCTL, "earlier"))
    with open(sandbox.root / "usr/lib/bolymin-lcd/manifest", "a") as manifest:
        manifest.writelines(f"/{path}\n" for path in sandbox.contents().keys() - before
                            if path.startswith(("usr/bin", "usr/share/man", "usr/share/bash")))
    sandbox.sh("make install")
    assert {(sandbox.root / path).read_text() for path in LCDCTL} == {"earlier"}
    sandbox.sh("make uninstall")
    assert sandbox.contents() == before


def test_an_image_keeps_its_group_and_gets_the_cross_compilers_tools(tmp_path):
    source, image = tmp_path / "source", tmp_path / "image"
    source.mkdir()
    run("cp", "-R", "Makefile", "dkms.conf", "drivers", "scripts", source, cwd=ROOT)
    stage = f"make install-tools install-udev DESTDIR={image} CROSS_COMPILE=aarch64-linux-gnu-"
    run("sh", "-ec", f"{TINY_TOOLS} unset CC; {stage} LCD_GROUP=lcd; {stage}", cwd=source)
    assert "AArch64" in run("readelf", "-h", image / "usr/bin/lcdctl")
    assert 'GROUP="lcd"' in (image / "usr/lib/udev/rules.d/60-bolymin-lcd.rules").read_text()
    assert "Groups=lcd " in (image / "usr/lib/systemd/system/bolymin-lcdproc.service").read_text()
