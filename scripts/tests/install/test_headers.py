# SPDX-License-Identifier: GPL-2.0
"""headers-package.sh, on the records that each system's kernel packages leave with dpkg."""

import os
import re
import subprocess

import pytest
from sandbox import write

from systems.debian import archive
from systems.host import ROOT

PI = {"linux-image-rpi-2712": "linux-image-6.12.25+rpt-rpi-2712 (= 1:6.12.25-1+rpt1)",
      "linux-image-rpi-v8": "linux-image-6.12.25+rpt-rpi-v8 (= 1:6.12.25-1+rpt1)"}
DEBIAN = {"linux-image-6.12-arm64": "linux-image-6.12.43+deb12-arm64",
          "linux-image-arm64": "linux-image-6.1.0-18-arm64 (= 6.1.76-1)",
          "linux-image-rt-arm64": "linux-image-6.1.0-18-rt-arm64 (= 6.1.76-1)"}
UBUNTU = {"linux-image-generic": "linux-image-6.8.0-60-generic, linux-firmware",
          "linux-image-generic-hwe-24.04": "linux-firmware, linux-image-6.11.0-26-generic",
          "linux-image-raspi": "linux-image-6.8.0-1010-raspi, linux-firmware"}
# The running kernel, the package that has its modules, the other packages, and the answer
SYSTEMS = [
    ("6.12.25+rpt-rpi-v8", "linux-image-{}", PI, "linux-headers-rpi-v8"),
    ("6.12.25+rpt-rpi-2712", "linux-image-{}", PI, "linux-headers-rpi-2712"),
    ("6.1.0-rpi7-rpi-v8", "linux-image-{}", PI, "linux-headers-rpi-v8"),
    ("6.1.21-v7l+", "raspberrypi-kernel", {}, "raspberrypi-kernel-headers"),
    ("6.1.0-18-arm64", "linux-image-{}", DEBIAN, "linux-headers-arm64"),
    ("6.1.0-17-arm64", "linux-image-{}", DEBIAN, "linux-headers-arm64"),
    ("6.1.0-17-rt-arm64", "linux-image-{}", DEBIAN, "linux-headers-rt-arm64"),
    ("6.12.38+deb12-arm64", "linux-image-{}", DEBIAN, "linux-headers-6.12-arm64"),
    ("6.8.0-1010-raspi", "linux-modules-{}", UBUNTU, "linux-headers-raspi"),
    ("6.11.0-25-generic", "linux-modules-{}", UBUNTU, "linux-headers-generic-hwe-24.04"),
    ("6.6.44-current-sunxi64", "linux-image-current-sunxi64", {}, "linux-headers-current-sunxi64"),
    ("6.1.75-vendor-rk35xx", "linux-image-vendor-rk35xx", {}, "linux-headers-vendor-rk35xx"),
    ("6.1.11-meson64", "linux-image-current-meson64", {}, "linux-headers-current-meson64"),
]


@pytest.fixture
def ask(tmp_path):
    def ask(release, owner, packages, *arguments, removed=(), running=""):
        owner = owner.format(release)
        packages = {owner: ""} | packages
        write(tmp_path, {
            "uname": f"#!/bin/sh\necho {running or release}\n",
            "status": "".join(
                f"Package: {name}\nVersion: 1\nArchitecture: all\nDepends: {depends}\nStatus: "
                f"{'deinstall ok config-files' if name in removed else 'install ok installed'}\n\n"
                for name, depends in packages.items()),
            f"info/{owner}.list": f"/lib/modules/{release}/kernel\n"})
        (tmp_path / "uname").chmod(0o755)
        done = subprocess.run(
            [ROOT / "scripts/packaging/headers-package.sh", *arguments], text=True, check=True,
            capture_output=True,
            env={"PATH": f"{tmp_path}:{os.defpath}", "DPKG_ADMINDIR": tmp_path})
        assert done.stderr == ""
        return done.stdout.splitlines()
    return ask


@pytest.mark.parametrize("release, owner, packages, meta", SYSTEMS, ids=[s[0] for s in SYSTEMS])
def test_it_is_named_until_it_is_installed(ask, release, owner, packages, meta):
    assert ask(release, owner, packages) == [meta]
    own = [f"linux-headers-{release}"] if packages else []
    assert ask(release, owner, packages, "--all") == [*own, meta]
    assert ask(release, owner, packages, "--all", running="6.8.0-build-host") == [*own, meta]
    assert ask(release, owner, packages | {meta: ""}) == []
    assert ask(release, owner, packages | {meta: ""}, removed=[meta]) == [meta]


def test_the_running_kernels_own_headers_are_not_enough(ask):
    packages = PI | {"linux-headers-6.12.25+rpt-rpi-v8": ""}
    assert ask("6.12.25+rpt-rpi-v8", "linux-image-{}", packages) == ["linux-headers-rpi-v8"]


def test_another_meta_package_for_the_same_kernel_is(ask):
    packages = {"linux-image-virtual": "linux-image-6.8.0-60-generic",
                "linux-headers-generic": "linux-headers-6.8.0-60-generic"}
    assert ask("6.8.0-60-generic", "linux-modules-{}", packages) == []


@pytest.mark.parametrize("release", ["6.12.30-v8+", "6.18.0", "6.12.0-mine"])
def test_nothing_is_named_for_a_kernel_that_apt_does_not_update(ask, release):
    assert ask(release, "linux-image-{}", PI | DEBIAN) == []


@pytest.mark.long
@pytest.mark.parametrize("suite", ["bookworm", "trixie-backports"])
@pytest.mark.parametrize("flavour", ["arm64", "rt-arm64"])
def test_debians_own_packages(ask, suite, flavour):
    debian = archive("arm64", suite)
    image, = debian.depends(f"linux-image-{flavour}", "linux-image-")
    release = image.removeprefix("linux-image-")
    own, meta = ask(release, image, {f"linux-image-{flavour}": image}, "--all")
    assert debian.depends(meta, "linux-headers-") == [own]


@pytest.mark.long
@pytest.mark.parametrize("suite", ["bookworm", "trixie"])
def test_the_manuals_packages_are_enough_without_those_that_they_recommend(suite):
    pages = ("README.md", "Documentation/admin-guide/bolymin-lcd/getting-started.md")
    line, = {re.search(r"apt install (dkms [^$]*)", (ROOT / page).read_text())[1] for page in pages}
    installed = archive("arm64", suite).with_dependencies(line.replace("\\", "").split())
    assert {"cpp", "gcc", "kmod", "libc6-dev", "make"} <= set(installed)
