# SPDX-License-Identifier: GPL-2.0
"""make install and make uninstall: DESTDIR, upgrades, and what goes wrong."""

import os

import pytest
from sandbox import BREAK_TINY_DRIVER, INSTALL_PACKAGE, TINY_DRIVER, WAYS, contents, write

from firmware import overlay

DTBOS = {f"{name}.dtbo" for name in overlay.installed_names()}


@pytest.mark.parametrize("folders, expected", [
    (["boot/firmware/overlays", "boot/overlays"], "boot/firmware/overlays"),
    pytest.param(["boot/overlays"], "boot/overlays", marks=pytest.mark.long),
    pytest.param([], "usr/share/bolymin-lcd/overlays", marks=pytest.mark.long),
])
def test_destdir(sandbox, folders, expected):
    target = sandbox.root / "tmp/my image"
    for folder in ["usr/lib", *folders]:
        (target / folder).mkdir(parents=True)
    sandbox.sh("cd drivers/auxdisplay/bolymin; touch old.o old.ko old.mod.c .old.o.cmd")
    system, empty = sandbox.contents(), contents(target)

    status, said = sandbox.attempt("umask 077; make install DESTDIR='/tmp/my image'", uid=1000)
    assert status == 0 and f"overlays are in /tmp/my image/{expected}." in said
    assert {dtbo.name for dtbo in (target / expected).iterdir()} == DTBOS
    assert list(target.rglob("*old.*")) == []
    assert all(mode & 0o004 for mode, _ in contents(target).values())
    assert sandbox.contents() == system

    sandbox.sh("make uninstall DESTDIR='/tmp/my image'")
    assert contents(target) == empty


@pytest.mark.long
@pytest.mark.fresh
def test_a_new_kernel_and_then_a_new_version(sandbox):
    def install(version):
        sandbox.sh(f"""sed -i '/^PACKAGE_VERSION=/s/=.*/="{version}"/' dkms.conf; make install""")

    new = sandbox.add_kernel("6.99")
    before = sandbox.contents()
    (new / "build").unlink()
    sandbox.sh(TINY_DRIVER)
    install("0.1")
    assert sandbox.installed() == [("0.1", sandbox.kernel.release)]

    (new / "build").symlink_to(sandbox.kernel.headers)
    sandbox.sh("dkms autoinstall -k 6.99")
    assert sandbox.installed() == [("0.1", sandbox.kernel.release), ("0.1", "6.99")]

    install("0.2")
    assert sandbox.installed() == [("0.2", sandbox.kernel.release), ("0.2", "6.99")]

    sandbox.sh("git checkout dkms.conf; make uninstall")
    assert sandbox.contents() == before


@pytest.mark.long
def test_a_failed_build_shows_why_and_leaves_nothing(sandbox):
    sandbox.sh(TINY_DRIVER + BREAK_TINY_DRIVER)
    said = sandbox.refused("make install")
    assert "broken here" in said and "Nothing is installed" in said


@pytest.mark.long
def test_activating_again_restores_what_is_missing_and_warns_of_the_rest(sandbox):
    sandbox.sh(TINY_DRIVER + "make install")
    sandbox.add_kernel("6.99")
    sandbox.add_meta_package("linux-image-arm64", sandbox.kernel.release)
    (sandbox.modules / "modules.builtin").write_text("kernel/drivers/auxdisplay/hd44780.ko\n")
    said = sandbox.sh("rm -r /lib/modules/6.99/updates /boot/firmware/overlays/bolymin-*; "
                      "/usr/lib/bolymin-lcd/activate.sh")
    assert "initcall_blacklist=hd44780_driver_init" in said
    assert "sudo apt install linux-headers-arm64\n" in said
    assert [release for _, release in sandbox.installed()] == [sandbox.kernel.release, "6.99"]
    assert DTBOS <= set(os.listdir(sandbox.root / "boot/firmware/overlays"))


@pytest.mark.long
@pytest.mark.fresh
def test_kernels_before_6_1_are_skipped(sandbox):
    old, new = ["5.10.103-v7l+", "6.0.19"], ["6.1.0-9", "10.0"]
    for release in old + new:
        sandbox.add_kernel(release)
    said = sandbox.sh(TINY_DRIVER + "make install")
    assert "does not build" not in said
    # This is what the hook of a kernel's package runs, and it must not fail.
    sandbox.sh("dkms autoinstall -k 6.0.19")
    assert {release for _, release in sandbox.installed()} == {sandbox.kernel.release, *new}


def test_a_running_kernel_before_6_1_is_refused(sandbox):
    sandbox.add_kernel("5.15.84-v8+")
    sandbox.boot_into("5.15.84-v8+")
    assert "needs 6.1 or later" in sandbox.refused("make install")


@pytest.mark.long
@pytest.mark.parametrize("soc, kernels, can_switch", [
    ("bcm2711", ["kernel7.img", "kernel7l.img"], True),
    ("bcm2711", ["kernel7.img"], False),
    ("bcm2712", ["kernel7.img", "kernel7l.img"], False),
])
def test_a_32_bit_system_under_a_64_bit_kernel(sandbox, soc, kernels, can_switch):
    sandbox.boot_without_headers("6.12.25+rpt-rpi-v8")
    sandbox.pretend("uname", "-m", "aarch64")
    sandbox.pretend("getconf", "LONG_BIT", "32")
    compatible = f"raspberrypi,board\0brcm,{soc}\0"
    write(sandbox.root, {"sys/firmware/devicetree/base/compatible": compatible,
                         **{f"boot/firmware/{name}": "" for name in kernels}})
    said = sandbox.refused("make install")
    assert "install the 64-bit system" in said and "apt install" not in said
    assert ("arm_64bit=0 to /boot/firmware/config.txt" in said) == can_switch


@pytest.mark.long
@pytest.mark.parametrize("release, owner, packages", [
    ("6.1.0-18-arm64", "", "linux-headers-6.1.0-18-arm64"),
    ("6.12.25+rpt-rpi-v8", "", "linux-headers-6.12.25+rpt-rpi-v8 linux-headers-rpi-v8"),
    ("6.1.21-v7l+", "raspberrypi-kernel", "raspberrypi-kernel-headers"),
])
def test_missing_headers_are_named(sandbox, release, owner, packages):
    sandbox.boot_without_headers(release)
    sandbox.add_kernel_package(release, owner)
    sandbox.add_meta_package("linux-image-rpi-v8", "6.12.25+rpt-rpi-v8")
    assert f"sudo apt install {packages}\n" in sandbox.refused("make install")


def test_apt_is_not_asked_for_the_headers_of_a_kernel_from_rpi_update(sandbox):
    sandbox.add_kernel_package("6.12.25+rpt-rpi-v8")
    sandbox.add_meta_package("linux-image-rpi-v8", "6.12.25+rpt-rpi-v8")
    sandbox.boot_without_headers("6.12.41-v8+")
    assert sandbox.sh("scripts/packaging/headers-package.sh --all") == ""
    said = sandbox.refused("make install")
    assert "rpi-update" in said and "apt install" not in said


@pytest.mark.long
@pytest.mark.parametrize("way", WAYS)
def test_in_an_images_chroot_it_builds_for_the_installed_kernel(sandbox, way):
    release = sandbox.kernel.release
    sandbox.add_kernel_package(release)
    sandbox.boot_into("5.15.0-1051-azure")
    sandbox.sh(TINY_DRIVER)
    if way == "clone":
        (sandbox.modules / "build").unlink()
        assert f"sudo apt install linux-headers-{release}\n" in sandbox.refused("make install")
        (sandbox.modules / "build").symlink_to(sandbox.kernel.headers)
        with sandbox.sabotaged("dkms", "build*"):
            assert f"does not build for Linux {release}" in sandbox.refused("make install")
    assert "too old" not in sandbox.sh(WAYS[way][0])
    assert [installed for _, installed in sandbox.installed()] == [release]


@pytest.mark.long
def test_the_package_installs_without_headers_and_names_them(sandbox):
    (sandbox.modules / "build").unlink()
    sandbox.add_kernel_package(sandbox.kernel.release)
    said = sandbox.sh(INSTALL_PACKAGE)
    assert f"sudo apt install linux-headers-{sandbox.kernel.release}" in said
    assert sandbox.dkms_status().endswith(": added\n")


@pytest.mark.long
@pytest.mark.parametrize("program, package", [("dkms", "dkms"), ("dtc", "device-tree-compiler")])
def test_a_missing_program_is_named(sandbox, program, package):
    sandbox.hide(program)
    assert f"sudo apt install {package}" in sandbox.refused("make install")


@pytest.mark.parametrize("command, uid, advice", [
    ("make install", 1000, "sudo make install"),
    ("make uninstall", 1000, "sudo make uninstall"),
    ("make install LCD_GROUP=lcd", 0, "sudo groupadd --system lcd"),
    ("make deb LCD_GROUP='two words'", 0, "not the name of a group"),
])
def test_mistake(sandbox, command, uid, advice):
    assert advice in sandbox.refused(command, uid)


@pytest.mark.long
def test_a_users_own_source_folder_is_left_alone(sandbox):
    sandbox.sh("cp -r . /usr/src/bolymin-lcd-$(sed -n 's/.*_VERSION=\"\\(.*\\)\"/\\1/p' dkms.conf)")
    assert "is in the way" in sandbox.refused("make install")
    before = sandbox.contents()
    assert "Nothing is installed" in sandbox.sh("make uninstall")
    assert sandbox.contents() == before
