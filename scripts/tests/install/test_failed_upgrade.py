# SPDX-License-Identifier: GPL-2.0
"""Each step of make install fails in turn, and the earlier install must stay as it was."""

import pytest
from sandbox import CHANGE, LAST_RELEASE, TINY_DRIVER

pytestmark = pytest.mark.long

# As on a full disk: the last argument is left empty.
TRUNCATE = 'for last; do :; done; : >"$last"; exit 1'
# The program, its arguments, and what goes wrong
STEPS = {
    "compile the overlays": ("dtc", "*"),
    "build": ("dkms", "build*"),
    "back up": ("cp", "*/backup/*modules.dep", TRUNCATE),
    "write the manifest": ("cp", "*/manifest.bolymin-new", TRUNCATE),
    "copy a file": ("cp", "*/tiny.c.bolymin-new", TRUNCATE),
    "rename a file": ("mv", "*/tiny.c"),
    "remove the earlier module": ("dkms", "remove*", '/usr/sbin/dkms "$@"; exit 1'),
    "add the source": ("dkms", "add*"),
    "hand over the build": ("cp", "-R*/var/lib/dkms/*"),
    "install the module": ("dkms", "install*"),
    "copy the module": ("cp", "*-f?/*/updates/dkms/*", TRUNCATE),
    "copy an overlay": ("cp", r"*\ /usr/share/*/boot/*-i2c.dtbo*", TRUNCATE),
    "rename an overlay": ("mv", "*/boot/*-i2c.dtbo"),
}


def install_earlier(sandbox, earlier):
    """`earlier` is "last" for the last release, "same" for this version, or "none".

    /checkout then differs from what is installed.
    """
    sandbox.sh(TINY_DRIVER)
    if earlier == "last":
        sandbox.add_release(LAST_RELEASE)
        sandbox.sh(f"cd /tmp/old; {TINY_DRIVER} make install")
    elif earlier == "same":
        sandbox.sh("make install")
    sandbox.sh(CHANGE)


@pytest.fixture(scope="module", params=[
    pytest.param("last", marks=pytest.mark.xdist_group("failed-upgrade"))])
def installed(request, new_sandbox):
    """The tests can share it, because each shows that it has not changed."""
    sandbox = new_sandbox()
    install_earlier(sandbox, request.param)
    return sandbox


@pytest.mark.parametrize("step", STEPS)
def test_a_step_fails(installed, step):
    with installed.sabotaged(*STEPS[step]):
        assert "The earlier install stays" in installed.refused("make install")


def test_ctrl_c_during_the_build(installed):
    with installed.sabotaged("dkms", "build*", "kill -INT 0; exit 1"):
        # In a process group of its own, as a terminal would run it
        said = installed.refused("setsid -w env --default-signal make install")
    assert "The earlier install stays" in said


@pytest.mark.parametrize("command", ["make install", "make uninstall"])
def test_a_read_only_boot_partition(installed, command):
    with installed.read_only("boot/firmware"):
        said = installed.refused(command)
    assert "sudo mount -o remount,rw /boot/firmware\n" in said and "Building" not in said


def test_a_full_boot_partition(installed):
    with installed.mounted("--size", str(1 << 20), "--tmpfs", "/boot/firmware",
                           "--ro-bind", installed.root / "boot/firmware", "/tmp/boot"):
        said = installed.refused("""
            cp -r /tmp/boot/. /boot/firmware
            cat /dev/zero >/boot/firmware/filler || truncate -s -20K /boot/firmware/filler
            make install && exit
            diff -r /tmp/boot/overlays /boot/firmware/overlays && echo The overlays are intact.
            exit 1""")
    assert "make room" in said and "The overlays are intact" in said and "Building" not in said


@pytest.mark.parametrize("folder", ["usr/src", "var/lib/dkms", "usr/lib/modules"])
def test_another_read_only_folder(installed, folder):
    with installed.read_only(folder):
        assert "The earlier install stays" in installed.refused("make install")


def test_a_first_install_that_fails_at_the_end_leaves_nothing(sandbox):
    install_earlier(sandbox, "none")
    with sandbox.sabotaged(*STEPS["rename an overlay"]):
        assert "Nothing is installed" in sandbox.refused("make install")


def test_over_the_same_version(sandbox):
    """Its source is overwritten, where another version's lies beside the new one."""
    sandbox.add_kernel("6.99")
    install_earlier(sandbox, "same")
    with sandbox.sabotaged(*STEPS["rename an overlay"]):
        assert "The earlier install stays" in sandbox.refused("make install")

    # A kernel that is not running must keep its driver too.
    sandbox.sh("""echo '[ "$kernelver" != 6.99 ] || MAKE[0]=false' >>dkms.conf""")
    assert "does not build for Linux 6.99" in sandbox.refused("make install")


def test_ctrl_c_is_too_late_once_files_are_replaced(sandbox):
    install_earlier(sandbox, "none")
    with sandbox.sabotaged("dkms", "add*", "kill -INT 0"):
        sandbox.attempt("setsid -w env --default-signal make install")
    assert sandbox.installed() and sandbox.module_in_use()


@pytest.mark.parametrize("earlier, step", [
    ("last", "rename a file"), ("last", "add the source"), ("same", "copy the module"),
    ("none", "write the manifest")])
def test_a_second_run_finishes_one_that_was_killed(sandbox, earlier, step):
    before = sandbox.contents()
    install_earlier(sandbox, earlier)
    with sandbox.sabotaged(*STEPS[step][:2], "kill -KILL 0"):
        assert sandbox.attempt("setsid -w make install")[0]
    sandbox.sh("make install; diff -r drivers /usr/src/bolymin-lcd-*/drivers; "
               "diff -rx other.dtbo /usr/share/bolymin-lcd/overlays /boot/firmware/overlays; "
               "grep -q changed /lib/modules/*/updates/dkms/bolymin-lcd.ko")
    assert len(sandbox.installed()) == 1 and sandbox.module_in_use()
    sandbox.sh("make uninstall")
    assert sandbox.contents() == before


def test_a_second_uninstall_finishes_one_that_was_killed(sandbox):
    before = sandbox.contents()
    install_earlier(sandbox, "same")
    for pattern in ("*/boot/*-i2c.dtbo", "*/usr/lib/bolymin-lcd/activate.sh"):
        with sandbox.sabotaged("rm", pattern, "kill -KILL 0"):
            assert sandbox.attempt("setsid -w make uninstall")[0]
    sandbox.sh("make uninstall")
    assert sandbox.contents() == before
