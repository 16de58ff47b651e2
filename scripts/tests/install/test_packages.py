# SPDX-License-Identifier: GPL-2.0
"""What make deb builds, and what becomes of the driver when dpkg cannot finish an upgrade."""

from pathlib import Path

import pytest
from sandbox import (BREAK_TINY_DRIVER, CHANGE, INSTALL_PACKAGE, TINY_DRIVER,
                     assert_stripped_and_hardened, contents, host_architecture)

from systems.host import run

pytestmark = pytest.mark.long

NEXT_VERSION = """rm -r build; sed -i '/^PACKAGE_VERSION=/s/=.*/="9.0"/' dkms.conf; """
UPGRADE = "dpkg --install build/bolymin-lcd-dkms_*_all.deb"
CONFIGURE = "dpkg --configure bolymin-lcd-dkms"
REMOVE = "dpkg --remove bolymin-lcd-dkms"


@pytest.fixture(scope="module", params=[
    pytest.param("both", marks=[pytest.mark.xdist_group("packages"), pytest.mark.fresh])])
def built(new_sandbox):
    """A sandbox in which an ordinary user has built both packages."""
    sandbox = new_sandbox()
    sandbox.add_libraries()
    status, said = sandbox.attempt("umask 077; make deb LCD_GROUP=lcd", uid=1000)
    assert status == 0, said
    sandbox.sh("for name in dkms tools; do dpkg -x build/*-${name}_*.deb /tmp/$name; done")
    return sandbox


def test_the_results(built):
    version = built.sh("/tmp/tools/usr/bin/lcdctl --version").split()[-1]
    assert built.sh("ls build").split() == [
        f"bolymin-lcd-dkms_{version}_all.deb",
        f"bolymin-lcd-tools_{version}_{host_architecture()}.deb"]
    assert built.sh("git status --short --ignored") == "!! build/\n"
    assert 'GROUP="lcd"' in built.sh("cat /tmp/dkms/usr/lib/udev/rules.d/*")
    assert "SupplementaryGroups=lcd " in built.sh("cat /tmp/tools/usr/lib/systemd/system/*")
    built.sh("ls /tmp/tools/usr/lib/*/lcdproc/bolymin.so /tmp/tools/usr/share/*/LCDd.conf")
    assert not (built.root / "tmp/dkms/usr/bin").exists()


def test_lintian_has_no_complaint(built):
    # Without systemd, Debian's own init script for LCDd serves. The package cannot override the
    # remark about that, since Debian 13's lintian has dropped it and calls its name an error.
    remark = "package-supports-alternative-init-but-no-init.d-script"
    known = Path(f"/usr/share/lintian/tags/p/{remark}.tag").exists()
    run("lintian", "--display-info", "--pedantic", "--fail-on", "error,warning,info,pedantic",
        *(["--suppress-tags", remark] if known else []),
        *built.root.glob("checkout/build/*.deb"))


def test_lcdctl_is_stripped_and_hardened(built):
    assert_stripped_and_hardened(built.sh("readelf -SdW --dyn-syms /tmp/tools/usr/bin/lcdctl"))


def test_the_manual_is_there(built):
    built.sh("cd /tmp/dkms/usr/share/doc/bolymin-lcd-dkms; cmp README.md /checkout/README.md; "
             "diff -r Documentation /checkout/Documentation")


def test_lcdctls_package(built):
    before = built.contents()
    built.sh("dpkg --install build/bolymin-lcd-tools_*.deb; : >/tmp/glass; "
             "cmp /usr/bin/lcdctl /tmp/tools/usr/bin/lcdctl; ls /usr/share/man/man1/lcdctl.1.gz "
             "/usr/share/bash-completion/completions/lcdctl")
    assert "Hello" in built.sh("lcdctl --size 16x2 -d /tmp/glass print Hello; cat /tmp/glass")
    assert "sudo apt remove bolymin-lcd-tools" in built.refused("make install")
    built.sh("dpkg --remove bolymin-lcd-tools")
    assert built.contents() == before


def test_what_make_deb_lacks_is_named(sandbox):
    for program in ("dh", "dh_dkms", "dtc"):
        sandbox.hide(program)
    assert "apt install debhelper dh-dkms device-tree-compiler\n" in sandbox.refused("make deb")


def working_parts(sandbox):
    return sandbox.module_in_use(), contents(sandbox.root / "boot")


@pytest.mark.fresh
def test_a_failed_upgrade_leaves_the_earlier_module_and_overlays(sandbox):
    def fails(script):
        status, said = sandbox.attempt(script)
        assert status and working_parts(sandbox) == earlier, said
        return said

    before = sandbox.contents()
    sandbox.sh(TINY_DRIVER + INSTALL_PACKAGE)
    earlier = working_parts(sandbox)
    sandbox.sh(NEXT_VERSION + CHANGE + "make deb")

    with sandbox.read_only("boot/firmware"):
        for command in (UPGRADE, REMOVE):
            assert "remount,rw /boot/firmware" in sandbox.refused(command)
    (sandbox.modules / "build").unlink()
    assert "has no headers" in sandbox.refused(UPGRADE)
    (sandbox.modules / "build").symlink_to(sandbox.kernel.headers)
    with sandbox.read_only("usr/src"):
        assert "/usr/src is read-only" in sandbox.refused(UPGRADE)
    with sandbox.sabotaged("dpkg-deb", "--fsys-tarfile*"):
        assert "Unpacking" in fails(UPGRADE)
    assert sandbox.installed()

    with sandbox.sabotaged("dkms", "build*"):
        assert CONFIGURE in fails(UPGRADE)
    truncate = 'for last; do :; done; : >"$last"; exit 1'
    for step in (("dkms", "add*"), ("cp", "*-f?/*/updates/dkms/*", truncate),
                 ("cp", "*/boot/*-i2c.dtbo*", truncate)):
        with sandbox.sabotaged(*step):
            fails(CONFIGURE)

    sandbox.sh(CONFIGURE)
    assert sandbox.installed() == [("9.0", sandbox.kernel.release)]
    assert all(new != old for new, old in zip(working_parts(sandbox), earlier))
    sandbox.sh(REMOVE)
    assert sandbox.contents() == before


def test_a_version_that_does_not_build_can_be_removed(sandbox):
    before = sandbox.contents()
    sandbox.sh(TINY_DRIVER + INSTALL_PACKAGE)
    earlier = working_parts(sandbox)
    status, said = sandbox.attempt(f"{NEXT_VERSION} {BREAK_TINY_DRIVER}; {INSTALL_PACKAGE}")
    assert status and "broken here" in said and working_parts(sandbox) == earlier
    sandbox.sh(REMOVE)
    assert sandbox.contents() == before
