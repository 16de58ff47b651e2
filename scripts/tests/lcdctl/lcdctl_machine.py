# SPDX-License-Identifier: GPL-2.0
"""A made-up machine: a folder that is the root for lcdctl, with a sysfs of plain files.

Nothing on it answers, so it serves for what lcdctl reads and concludes. Guests have the rest.
"""

import os
import subprocess
import sysconfig

import pytest
from lcdctl_card import Card, assert_ended_well, pi_tree, unfold
from lcdctl_host import ENVIRONMENT

from firmware import overlay
from firmware.tree import load
from lab.lcdctl import for_host
from systems.host import ROOT

TRIPLET = sysconfig.get_config_var("MULTIARCH")
TREE = "sys/firmware/devicetree/base"
RULE = "etc/udev/rules.d/90-bolymin-lcd{}.rules"
DRIVER = "sys/bus/i2c/drivers/bolymin-lcd"
PI_BUS = "soc/i2c@7e804000"


class Machine:
    def __init__(self, root):
        self.root, self.mounts = root, []
        for folder in ("boot", "etc/udev/rules.d", "sbin", "sys/devices", DRIVER, "tmp"):
            (root / folder).mkdir(parents=True)
        for name in ("bin", "lib", "lib64"):
            (root / name).symlink_to(f"usr/{name}")

    def put(self, folder, **files):
        (self.root / folder).mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (self.root / folder / name).write_text(f"{text}\n")

    def link(self, path, target):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).symlink_to(f"/{target}")

    def folder(self, name):
        return os.readlink(self.root / f"sys/bus/i2c/devices/{name}")[1:]

    def add_bus(self, number, name, parent="platform/1000.i2c", node=""):
        folder = f"sys/devices/{parent}/i2c-{number}"
        self.put(folder, name=name, new_device="")
        self.link(f"sys/bus/i2c/devices/i2c-{number}", folder)
        if node:
            self.link(f"{folder}/of_node", f"{TREE}/{node}")

    def add_usb_bus(self, number, port, **serial):
        self.put(f"sys/devices/usb1/1-{port}", idVendor="04d8", idProduct="00dd", **serial)
        self.add_bus(number, "MCP2221 usb-i2c bridge", f"usb1/1-{port}/1-{port}:1.2")

    def unplug(self, number):
        for link in self.root.glob("sys/bus/i2c/devices/*"):
            if link.name == f"i2c-{number}" or link.name.startswith(f"{number}-"):
                link.unlink()

    def add_chip(self, bus, address, name, node=""):
        folder = f"{self.folder(f'i2c-{bus}')}/{bus}-{address:04x}"
        self.put(folder, name=name)
        self.link(f"sys/bus/i2c/devices/{bus}-{address:04x}", folder)
        if node:
            self.link(f"{folder}/of_node", f"{TREE}/{node}")
        return folder

    def add_device(self, node):
        folder = f"sys/devices/platform/{node}"
        self.put(folder)
        self.link(f"sys/bus/platform/devices/{node}", folder)
        self.link(f"{folder}/of_node", f"{TREE}/{node}")
        return folder

    def bind(self, device, name="lcd", **attributes):
        """Without a `name`, the display has not answered."""
        self.link(f"{device}/driver", DRIVER)
        if name:
            self.put(f"{device}/misc/{name}",
                     **{"state": "online", "encoding": "utf-8", **attributes})
            self.link(f"{device}/misc/{name}/device", device)
            self.link(f"sys/class/misc/{name}", f"{device}/misc/{name}")
            self.mounts += ["--dev-bind", "/dev/null", f"/dev/{name}"]

    def unload(self, modprobe_succeeds):
        """The driver is installed, but not loaded."""
        (self.root / DRIVER).rmdir()
        (self.root / "lib").unlink()
        self.link(f"lib/{TRIPLET}", f"usr/lib/{TRIPLET}")
        self.put(f"lib/modules/{os.uname().release}", **{"modules.dep": "extra/bolymin-lcd.ko:"})
        self.put("sbin", modprobe=f"#!/bin/sh\nexit {int(not modprobe_succeeds)}")
        (self.root / "sbin/modprobe").chmod(0o755)

    def become_pi(self, config="", *lines, change=lambda tree: None):
        """A Pi 3 with that config.txt, which has booted with `lines` and with `change`."""
        self.config = Card(self.root).config
        self.config.write_text(config)
        tree = load(pi_tree())
        for line in lines:
            overlay.merge(tree, line)
        change(tree)
        unfold(tree, self.root / TREE)
        self.add_bus(1, "bcm2835 (i2c@7e804000)", node=PI_BUS)

    def rule(self, number=0):
        return self.root / RULE.format(number)

    def run(self, command, answers=""):
        """The exit status of lcdctl, and all that it says."""
        done = subprocess.run(
            ["bwrap", "--unshare-all", "--uid", "0", "--gid", "0", "--bind", self.root, "/",
             "--ro-bind", "/usr", "/usr", "--ro-bind", self.root / "sbin", "/usr/sbin",
             "--ro-bind", "/etc/alternatives", "/etc/alternatives", "--ro-bind", ROOT, ROOT,
             "--proc", "/proc", "--dev", "/dev", *self.mounts, for_host(), *command.split()],
            input=answers, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            env=ENVIRONMENT | {"PATH": "/usr/sbin:/usr/bin"}, timeout=120)
        if done.stdout.startswith("bwrap:"):
            pytest.skip(f"this machine allows no sandbox: {done.stdout}")
        assert "Sanitizer" not in done.stdout and "runtime error" not in done.stdout, done.stdout
        assert_ended_well(done.returncode, done.stdout)
        return done.returncode, done.stdout
