# SPDX-License-Identifier: GPL-2.0
"""A pretend Raspberry Pi to be root in: the host's programs, and a folder of ours as /.

The host is visible at /host, read-only, and most of /usr and /etc are links into it. The places
that an install writes to are real, empty folders.
"""

import hashlib
import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from lab import modules
from systems.host import CACHE, ROOT, Failed, run

OWN = {
    "etc": ["default", "dkms", "depmod.d", "dpkg", "flash-kernel", "kernel", "modprobe.d",
            "systemd", "udev", "group", "passwd"],
    "usr": ["bin", "include", "lib", "local", "share", "src"],
    "usr/bin": ["lcdctl"],
    "usr/include": ["stdio.h", "vterm.h"],
    "usr/lib": ["bolymin-lcd", "depmod.d", "modprobe.d", "modules", "systemd", "tmpfiles.d",
                "udev"],
    "usr/share": ["bash-completion", "bolymin-lcd", "doc", "lintian", "man"],
}
FOLDERS = ["boot/firmware/overlays", "etc/default", "etc/dkms", "usr/bin", "usr/include",
           "usr/lib/modprobe.d", "usr/lib/udev/rules.d", "usr/local/bin", "usr/share/doc",
           "usr/src", "var/lib/dkms", "var/lib/dpkg/info", "var/lib/dpkg/updates", "dev",
           "checkout", "host", "proc", "sys", "tmp", "var/cache/debconf", "etc/systemd/system",
           "etc/udev/rules.d", "usr/lib/tmpfiles.d"]
# Not ours to clean up: dpkg's records, the key with which dkms signs, and the test's own files
IGNORED = ("var/lib/dpkg", "var/cache/debconf/", "var/lib/dkms/mok.", "checkout", "tmp")
INSTALL_PACKAGE = "make deb; dpkg --install build/bolymin-lcd-dkms_*_all.deb"
# How to install, and how to undo that
WAYS = {"clone": ("make install", "make uninstall"),
        "package": (INSTALL_PACKAGE, "dpkg --remove bolymin-lcd-dkms")}
# Swaps the driver for one object file, in tests of what happens around the build
TINY_DRIVER = """
    (cd drivers/auxdisplay/bolymin; rm -r *; echo 'int tiny;' >tiny.c)
    echo 'MAKE[0]="cd drivers/*/bolymin && ${CROSS_COMPILE}gcc -c tiny.c -o bolymin-lcd.ko"' \\
        >>dkms.conf
"""
# Does the same for lcdctl and bolymin.so
TINY_TOOLS = """
    echo 'int main(void) { return 0; }' >scripts/lcdctl/main.c
    sed -i 's/^SOURCES :=.*/SOURCES := main.c/; s/^TEXT_PATH :=.*//' scripts/lcdctl/Makefile
    sed -i 's/^\\(.(OUT).bolymin.so:\\).*/\\1 $(OBJ)\\/main.o/' scripts/lcdproc/driver.mk
"""
# Makes both the tiny driver and the overlays differ from what is installed
CHANGE = """
    echo 'int changed;' | tee drivers/auxdisplay/bolymin/new.h >>drivers/auxdisplay/bolymin/tiny.c
    for source in dts/*.dts; do echo '/ { changed; };' >>$source; done
"""
# DKMS 3.0 prints a dot every 3 s while it waits for depmod, and so always waits that long.
SHORT_SLEEP = '#!/bin/sh\n[ "$*" != 3 ] || set 0.25\nexec /bin/sleep "$@"\n'
RELEASES = {"1.0.0": "9d4e4ce", "1.3.0": "0043c3a"}
LAST_RELEASE = "1.3.0"
BREAK_TINY_DRIVER = "echo '#error broken here' >drivers/auxdisplay/bolymin/tiny.c"


class Sandbox:
    def __init__(self, root, kernel, kos=()):
        """`kernel` is installed with its headers and the modules `kos`, and seems to run."""
        self.root, self.kernel = root, kernel
        self.mounts = []
        self.modules = root / "usr/lib/modules" / kernel.release
        for folder in FOLDERS:
            (root / folder).mkdir(parents=True)
        # Or bwrap would make it, and that would look like a change
        (root / CACHE.relative_to("/")).mkdir(parents=True)
        for folder, own in OWN.items():
            for name in set(os.listdir(f"/{folder}")) - set(own):
                (root / folder / name).symlink_to(f"/host/{folder}/{name}")
        for name in ("bin", "sbin", "lib", "lib64"):
            (root / name).symlink_to(f"usr/{name}")
        # Without its vendor, dpkg-buildflags does not harden.
        (root / "etc/dpkg").mkdir()
        (root / "etc/dpkg/origins").symlink_to("/host/etc/dpkg/origins")
        (root / "etc/passwd").write_text("root:x:0:0::/checkout:/bin/sh\n")
        (root / "etc/group").write_text("root:x:0:\nvideo:x:44:\n")
        (root / "boot/firmware/overlays/other.dtbo").write_text("not ours")
        # dpkg removes an empty folder unless another package owns it too.
        (root / "var/lib/dpkg/info/dkms.list").write_text("".join(
            f"{path}\n" for folder in FOLDERS
            for path in (Path("/", folder), *Path("/", folder).parents[:-1])))
        self._register("dkms")

        (self.modules / "kernel").mkdir(parents=True)
        (self.modules / "build").symlink_to(kernel.headers)
        for ko in kos:
            shutil.copy(ko, self.modules / "kernel")
        for name in ("modules.order", "modules.builtin", "modules.builtin.modinfo"):
            (self.modules / name).touch()
        write(root, {"usr/local/bin/sleep": SHORT_SLEEP})
        (root / "usr/local/bin/sleep").chmod(0o755)
        self.boot_into(kernel.release)
        self.sh(f"depmod {kernel.release}")

    def _register(self, package, version="", fields=""):
        """Tell the sandbox's dpkg of a package, by default one of the host's."""
        version = version or run("dpkg-query", "--show", "-f", "${Version}\n", package).split()[0]
        (self.root / f"var/lib/dpkg/info/{package}.list").touch()
        with open(self.root / "var/lib/dpkg/status", "a") as status:
            print(f"Package: {package}\nStatus: install ok installed\nVersion: {version}\n{fields}"
                  "Architecture: all\nMaintainer: Debian\nDescription: the host's\n", file=status)

    def add_kernel_package(self, release, package=""):
        """Tell dpkg of the package that has the modules of the kernel `release`."""
        package = package or f"linux-image-{release}"
        self._register(package, "1")
        (self.root / f"var/lib/dpkg/info/{package}.list").write_text(
            f"/lib/modules/{release}/kernel\n")

    def add_meta_package(self, name, release):
        """Tell dpkg of a package that keeps the kernel `release` up to date."""
        self._register(name, "1", f"Depends: linux-image-{release}\n")

    def add_libraries(self, headers=("stdio.h", "vterm.h")):
        """Until this is called, there is no C library, and lcdctl cannot be built."""
        for header in headers:
            (self.root / "usr/include" / header).symlink_to(f"/host/usr/include/{header}")
        # bolymin.so goes in among the libraries.
        libraries, = (path.parent for path in Path("/usr/lib").glob("*/libvterm.so"))
        own = self.root / libraries.relative_to("/")
        own.unlink()
        own.mkdir()
        for name in set(os.listdir(libraries)) - {"lcdproc"}:
            (own / name).symlink_to(f"/host{libraries}/{name}")
        with open(self.root / "var/lib/dpkg/info/dkms.list", "a") as owned:
            print(libraries, file=owned)
        for library in ("libc6", "libvterm0"):
            self._register(library)
            # dpkg-shlibdeps reads these.
            for record in Path("/var/lib/dpkg/info").glob(f"{library}:{host_architecture()}.*"):
                if record.suffix in (".list", ".shlibs", ".symbols"):
                    shutil.copy(record, self.root / f"var/lib/dpkg/info/{library}{record.suffix}")

    def skip_the_compiler(self, source="checkout"):
        """DKMS's build becomes a copy of the module that the other tests use."""
        shutil.copy(modules.driver(self.kernel)[0], self.root / "tmp/prebuilt.ko")
        with open(self.root / source / "dkms.conf", "a") as conf:
            print('MAKE[0]="cp /tmp/prebuilt.ko drivers/auxdisplay/bolymin/bolymin-lcd.ko"',
                  file=conf)

    def boot_into(self, release):
        self.pretend("uname", "-r", release)

    def boot_without_headers(self, release):
        (self.modules.with_name(release) / "kernel").mkdir(parents=True)
        self.boot_into(release)

    def pretend(self, program, arguments, answer):
        """From now on `program` prints `answer` when it is called with just `arguments`."""
        path = self.root / "usr/local/bin" / program
        before = path.read_text() if path.exists() else f'#!/bin/sh\nexec /bin/{program} "$@"\n'
        path.write_text(
            before.replace("\n", f'\n[ "$*" != "{arguments}" ] || exec echo {answer}\n', 1))
        path.chmod(0o755)

    @contextmanager
    def mounted(self, *arguments):
        """Meanwhile bwrap gets these arguments too."""
        self.mounts = arguments
        try:
            yield
        finally:
            self.mounts = []

    def read_only(self, folder):
        return self.mounted("--ro-bind", self.root / folder, f"/{folder}")

    @contextmanager
    def sabotaged(self, program, pattern, action="exit 1"):
        """The first call of `program` whose arguments match `pattern` does `action` first."""
        path, struck = self.root / "tmp/first" / program, self.root / "tmp/struck"
        real = shutil.which(program, path="/usr/sbin:/usr/bin")
        write(path.parent, {program: f"""#!/bin/sh
            case $* in {pattern}) [ -e /tmp/struck ] || {{ : >/tmp/struck; {action}; }} ;; esac
            exec {real} "$@"
        """})
        path.chmod(0o755)
        try:
            yield
            assert struck.exists(), f"nothing ran {program} {pattern}"
        finally:
            path.unlink()
            struck.unlink(missing_ok=True)

    def hide(self, program):
        for name in ("bin", "sbin"):
            folder = self.root / "usr" / name
            if folder.is_symlink():
                folder.unlink()
                folder.mkdir()
                for path in os.listdir(f"/usr/{name}"):
                    (folder / path).symlink_to(f"/host/usr/{name}/{path}")
            (folder / program).unlink(missing_ok=True)

    def add_release(self, version):
        """Put the source of an earlier release in /tmp/old."""
        try:
            run("git", "archive", "--prefix=old/", "-o", self.root / "tmp/old.tar",
                RELEASES[version], cwd=ROOT)
        except Failed:
            pytest.skip("this copy lacks the project's git history")
        run("tar", "-xf", "old.tar", cwd=self.root / "tmp")

    def add_kernel(self, release):
        """Another kernel, with the same headers. Returns its folder of modules."""
        return shutil.copytree(self.modules, self.modules.with_name(release), symlinks=True)

    def attempt(self, script, uid=0):
        """The status and output of `script`, run in /checkout with no network."""
        variables = dict(setting.split("=", 1) for setting in self.kernel.variables)
        command = ["bwrap", "--unshare-all", "--die-with-parent", "--uid", str(uid), "--gid", "0",
                   "--bind", self.root, "/", "--ro-bind", "/", "/host", "--ro-bind", CACHE, CACHE,
                   "--dev", "/dev", "--proc", "/proc", *self.mounts,
                   "--chdir", "/checkout", "sh", "-ec", script]
        done = subprocess.run(
            command, text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, timeout=600,
            env={"PATH": "/tmp/first:/usr/local/bin:/usr/sbin:/usr/bin", "HOME": "/checkout",
                 "ARCH": variables["ARCH"], "CROSS_COMPILE": variables["CROSS_COMPILE"],
                 # BTF would need pahole, and DKMS strips the debug information.
                 "MAKEFLAGS": "CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS=-g0"})
        return done.returncode, done.stdout

    def sh(self, script):
        status, output = self.attempt(script)
        assert status == 0, output
        return output

    def refused(self, script, uid=0):
        """What `script` says as it fails, having changed nothing."""
        before = self.contents()
        status, said = self.attempt(script, uid)
        assert status and self.contents() == before, said
        return said

    def clone(self, repository):
        """Clone `repository` into /checkout, outside any checkout."""
        run("git", "clone", repository.as_uri(), self.root / "checkout")

    def dkms_status(self):
        return self.sh("dkms status 2>/dev/null")

    def installed(self):
        """The version and the kernel of each module that DKMS has installed."""
        return sorted(re.findall(r"bolymin-lcd/(.+?), (.+?),.*: installed", self.dkms_status()))

    def module_in_use(self):
        """A digest of the file that modprobe would load."""
        line, = re.findall(r"^(.*/bolymin-lcd\.ko.*):", (self.modules / "modules.dep").read_text(),
                           re.M)
        return digest(self.modules / line)

    def contents(self):
        return contents(self.root, IGNORED)


def host_architecture():
    return run("dpkg", "--print-architecture").strip()


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)


def contents(root: Path, ignored=()):
    """Every path under `root`, with its mode and what it holds."""
    return {name: (path.lstat().st_mode, digest(path)) for path in root.rglob("*")
            if not (name := str(path.relative_to(root))).startswith(ignored)}


def digest(path):
    if path.is_symlink():
        return os.readlink(path)
    return None if path.is_dir() else hashlib.sha256(path.read_bytes()).hexdigest()


def assert_stripped_and_hardened(elf):
    """`elf` is what readelf -SdW --dyn-syms prints."""
    assert ".symtab" not in elf
    for sign in ("BIND_NOW", "PIE", "__stack_chk_fail", "printf_chk"):
        assert sign in elf
