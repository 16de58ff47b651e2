# SPDX-License-Identifier: GPL-2.0
"""Debian's systemd and udev in a root of their own, which one guest can boot again and again."""

import shlex

from systems.debian import archive, unpacked
from systems.host import ROOT, run

PACKAGES = ["systemd", "udev", "dash", "coreutils", "findutils", "hostname", "mawk", "sed"]
UNWANTED = ("lib/systemd/system/*.wants", "lib/systemd/system-generators", "etc/init.d",
            "usr/lib/tmpfiles.d/*")
# A boot that has nothing to do but udev and the units of a test
TARGETS = {"sysinit": "systemd-udevd.service systemd-udevd-control.socket "
                      "systemd-udevd-kernel.socket systemd-udev-trigger.service "
                      "systemd-journald.socket systemd-tmpfiles-setup-dev.service",
           "basic": "sysinit.target", "multi-user": "basic.target"}
FILES = {
    **{f"etc/systemd/system/{name}.target": f"[Unit]\nWants={units}\n"
       for name, units in TARGETS.items()},
    # Announcing every device would take most of the time.
    "etc/systemd/system/systemd-udev-trigger.service.d/few.conf":
        "[Service]\nExecStart=\nExecStart=udevadm trigger -c add -s input -s misc\n",
    "etc/passwd": "root:x:0:0::/:/bin/sh\n",
    "etc/group": "root:x:0:\naudio:x:29:\nvideo:x:44:\ninput:x:101:\n",
    "etc/machine-id": "1" * 32 + "\n",
}
MOUNT = """mount --bind /system /system
for folder in dev sys; do mount --rbind /$folder /system/$folder; done
mount -t cgroup2 none /system/sys/fs/cgroup
ip link set lo up"""
BOOT = """mount -t tmpfs none /system/run
container=test setsid unshare -pmf sh -c 'mount -t proc none /system/proc
    exec chroot /system /lib/systemd/systemd --unit=multi-user.target' > /tmp/systemd.log 2>&1 &
sleep 2"""
# A child that systemd has just forked has the same name.
INIT = "$(pidof systemd | xargs -n 1 | sort -n | head -n 1)"


def make_root(root, *trees):
    """`root` is to be the guest's /system."""
    run("cp", "-a", unpacked("arm64", *archive("arm64").with_dependencies(PACKAGES)), root)
    run("rm", "-r", root / "usr/share")
    for tree in trees:
        run("cp", "-a", f"{tree}/.", root)
    run("rm", "-r", *(path for pattern in UNWANTED for path in root.glob(pattern)))
    run(ROOT / "scripts/packaging/stage.sh", "video", root)
    for folder in ("dev", "proc", "sys", "run", "tmp", "var/tmp", "etc/default", "usr/local/bin"):
        (root / folder).mkdir(parents=True, exist_ok=True)
    for name, text in FILES.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    (root / "usr/bin/awk").symlink_to("mawk")


class System:
    def __init__(self, guest):
        self.guest = guest
        guest.sh(MOUNT)

    def write(self, path, text):
        self.guest.write(f"/system{path}", text)

    def boot(self, *units):
        """Only `units` are enabled."""
        self.guest.sh("rm -rf /system/etc/systemd/system/*.wants")
        if units:
            self.guest.sh(f"chroot /system systemctl --root=/ enable {' '.join(units)}")
        self.guest.sh(BOOT)

    def halt(self):
        self.guest.sh(f"kill -9 {INIT}; sleep 0.5; umount /system/run\n"
                      "rm -f /dev/lcd* /dev/.lcd*\n"
                      "find /system/sys/fs/cgroup -mindepth 1 -depth -type d | xargs rmdir")

    def command(self, script):
        """A command for the guest's shell that runs `script` in the booted system."""
        return f"nsenter -t {INIT} -m -p -r -w /bin/sh -ec {shlex.quote(script)}"

    def sh(self, script):
        return self.guest.sh(self.command(script))

    def show(self, unit, name):
        return self.sh(f"systemctl show --value -p {name} {unit}").strip()

    def log(self):
        # journalctl fails if no such unit has run.
        return self.sh("journalctl -o short-monotonic -n 50 -u 'lcd*' -u 'bolymin*' || :")
