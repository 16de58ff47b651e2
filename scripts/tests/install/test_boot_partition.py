# SPDX-License-Identifier: GPL-2.0
"""The overlays and the dtoverlay= line, on each system and across its kernel updates."""

import os
import shutil

import pytest
from sandbox import TINY_DRIVER, contents, write

from firmware import overlay
from systems.debian import unpacked
from systems.host import ROOT, run

DTBOS = {f"{name}.dtbo" for name in overlay.installed_names()}
HOOK = "etc/kernel/postinst.d/z50-raspi-firmware"
CONFIG = "boot/firmware/config.txt"
UBUNTU = {CONFIG: "[all]\r\nos_prefix=current/\r\n[tryboot]\r\nos_prefix=new/\r\n[all]\r\n",
          "boot/firmware/current/overlays/README": "", "etc/flash-kernel/dtbs/README": ""}


def boot_files(root):
    said = run(ROOT / "scripts/packaging/boot-files.sh", root)
    return said.replace(f"{root}/", "").splitlines()


@pytest.mark.parametrize("files, folders", [
    ({"boot/config.txt": ""}, ["boot/overlays"]),
    ({CONFIG: "", "boot/config.txt": "This file has moved.", HOOK: "rsync"},
     ["boot/firmware/overlays"]),
    ({CONFIG: "#os_prefix=a/\n", "boot/firmware/a/overlays/README": ""},
     ["boot/firmware/overlays"]),
    ({CONFIG: "os_prefix=a/\n", "boot/firmware/a/kernel8.img": ""}, ["boot/firmware/overlays"]),
    ({CONFIG: "os_prefix=a/\n", "boot/firmware/a/overlays/other.dtbo": ""},
     ["boot/firmware/a/overlays", "boot/firmware/overlays"]),
    ({CONFIG: "os_prefix=a-\noverlay_prefix=mine/\n", "boot/firmware/a-mine/README": ""},
     ["boot/firmware/a-mine"]),
])
def test_where_the_firmware_looks(files, folders, tmp_path):
    write(tmp_path, files)
    config = next(iter(files))
    assert boot_files(tmp_path) == ["system=raspberry-pi-os", f"config={config}",
                                    f"lasting={config}", *(f"overlays={name}" for name in folders)]


def test_a_pc_has_no_boot_files(tmp_path):
    write(tmp_path, {"boot/grub/grub.cfg": ""})
    with pytest.raises(RuntimeError) as caught:
        boot_files(tmp_path)
    assert caught.value.output == ""


@pytest.mark.long
@pytest.mark.parametrize("slots", [["current"], ["current", "new"]])
def test_ubuntu(sandbox, slots):
    shutil.rmtree(sandbox.root / "boot/firmware/overlays")
    write(sandbox.root, UBUNTU | {f"boot/firmware/{slot}/overlays/README": "" for slot in slots})
    before = sandbox.contents()
    said = sandbox.sh(TINY_DRIVER + "make install")
    assert "are in /boot/firmware/current/overlays." in said and f"to /{CONFIG}, and" in said
    assert {path for path in sandbox.contents() if path.endswith(".dtbo")} == \
        {f"{folder}/overlays/{name}" for name in DTBOS
         for folder in ["usr/share/bolymin-lcd", "etc/flash-kernel/dtbs",
                        *(f"boot/firmware/{slot}" for slot in slots)]}
    sandbox.sh("make uninstall")
    assert sandbox.contents() == before


@pytest.mark.long
@pytest.mark.parametrize("suite", ["bookworm", "trixie"])
def test_debians_own_hook_keeps_the_overlays_and_the_line(sandbox, suite):
    def update_kernel(release):
        write(sandbox.root, {f"boot/{name}-{release}": "" for name in ("vmlinuz", "initrd.img")})
        sandbox.sh(f"DEB_MAINT_PARAMS=configure sh /{HOOK}")
        config = (sandbox.root / CONFIG).read_text().splitlines()
        assert f"kernel=vmlinuz-{release}" in config
        return [line for line in config if line.startswith("dtoverlay=")]

    package = unpacked("arm64", "raspi-firmware", suite=suite)
    boot = sandbox.root / "boot/firmware"
    shutil.rmtree(boot / "overlays")
    if (shipped := package / "usr/lib/raspi-firmware/overlays").exists():
        shutil.copytree(shipped, boot / "overlays")
    write(sandbox.root, {HOOK: (package / HOOK).read_text()})
    sandbox.pretend("dpkg", "--print-architecture", "arm64")
    sandbox.pretend("mountpoint", "-q /boot/firmware", "")
    update_kernel("6.12.1")
    before = contents(boot).keys()

    said = sandbox.sh(TINY_DRIVER + "make install")
    line, lasting = "dtoverlay=bolymin-backpack,model=lcd1602", "/etc/default/raspi-firmware-custom"
    assert f"{line} to {lasting}" in said and f"to /{CONFIG} too" in said
    sandbox.sh(f"echo {line} >>{lasting}; echo dtoverlay=only-in-config >>/{CONFIG}")
    assert update_kernel("6.12.2") == [line]
    assert DTBOS <= set(os.listdir(boot / "overlays"))

    assert f"out of {lasting} and /{CONFIG}," in sandbox.sh("make uninstall")
    assert {name for name in contents(boot) if "6.12.2" not in name} == before


@pytest.mark.long
def test_another_boards_boot_files_are_left_alone(sandbox):
    write(sandbox.root, {"boot/config.txt": "", "tmp/tree/compatible": "asus,rk3288-tinker\0"})
    shutil.rmtree(sandbox.root / "boot/firmware")
    find = "LCDCTL_DEVICE_TREE=/tmp/tree scripts/packaging/boot-files.sh"
    assert sandbox.attempt(find) == (1, "")
    write(sandbox.root, {"boot/cmdline.txt": "a Pi's card in a chroot"})
    assert "config=/boot/config.txt" in sandbox.sh(find)
