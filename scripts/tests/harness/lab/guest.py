# SPDX-License-Identifier: GPL-2.0
"""A real kernel under QEMU, driven one system call at a time through agent.c."""

import ctypes
import os
import re
import select
import shutil
import signal
import struct
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from enum import IntEnum
from pathlib import Path
from typing import Self

from systems.debian import unpacked
from systems.host import run
from systems.kernels import AMD64, Kernel

from . import modules

Call = IntEnum("Call", "SHELL OPEN CLOSE WRITE READ FSYNC SEEK SLEEP POLL FAULTY_WRITE FAULTY_READ",
               start=0)
MESSAGE = struct.Struct("<qqqiii4x")
SPLAT = re.compile(r"WARNING:|BUG:|UBSAN:|Oops|Call trace:|blocked for more|suspected memory leak")
ANSWER_SECONDS = 300
PR_SET_PDEATHSIG = 1
# The last two save QEMU's work. With page table isolation it forgets its translations in every
# system call, and with random addresses it translates each library anew for every process.
COMMAND_LINE = "console=ttyAMA0 quiet panic=-1 oops=panic cryptomgr.notests kpti=0 norandmaps"
# Stops the kernel's own chores, which would wake an idle guest several times a second
RESTFUL = ("nowatchdog psi=0 cgroup_disable=memory ipv6.disable=1 sysctl.vm.stat_interval=3600 "
           "sysctl.vm.compaction_proactiveness=0 "
           "sysctl.net.ipv4.neigh.default.interval_probe_time_ms=3600000")
# Keeps Linux from the second serial port, which is the agent's
FOR_PC = "console=ttyS0 8250.nr_uarts=1 pnpacpi=off"


class Guest:
    """Boots `kernel` to a busybox root. Its clock counts instructions and skips idle time.

    `nodes` is device tree source to add to the virt board; `board` is instead QEMU's arguments
    for another. `kos` can be loaded with modprobe, and the folders `trees` are laid over the root.
    An `interactive` guest has its console on our terminal, and idles in real time. An instruction
    counts as 2**`shift` ns. A `restful` guest can idle through weeks in a test. A PC
    always runs in real time.
    """

    def __init__(self, kernel: Kernel, kos: Iterable[Path], *, nodes: str = "", cpus: int = 1,
                 trees: Sequence[Path] = (), append: str = "", board: Sequence[str] = (),
                 interactive: bool = False, seconds: int = 1800, shift: int = 0,
                 restful: bool = False) -> None:
        self.kernel = kernel
        self.folder = Path(tempfile.mkdtemp(prefix="bolymin-lcd-"))
        self.console = self.folder / "console"
        self._complaints = self.folder / "qemu-stderr"
        self.began = self.ended = 0
        """The guest's clock, in ns, around the last call."""
        self._pack_root(kos, trees)

        for name in ("requests", "answers"):
            os.mkfifo(self.folder / name)
        self._requests = os.open(self.folder / "requests", os.O_RDWR | os.O_NONBLOCK)
        self._answers = os.open(self.folder / "answers", os.O_RDWR)

        if restful:
            append = f"{RESTFUL} {append}"
        if kernel.machine is AMD64:
            append = f"{FOR_PC} {append}"
        qemu = [kernel.machine.qemu, "-nic", "none", "-display", "none", "-monitor", "none"]
        command = [
            "timeout", "--foreground", "-k", "1", str(seconds), *qemu,
            *(board or self._virt(qemu, cpus, nodes)), "-no-reboot",
            *(["-chardev", "stdio,id=tty,signal=off", "-serial", "chardev:tty"] if interactive
              else ["-serial", f"file:{self.console}"]),
            *(self._serial_agent() if kernel.machine is AMD64 else [
                "-icount", f"shift={shift},sleep={'on' if interactive else 'off'}",
                "-semihosting-config", "enable=on,userspace=on"]),
            "-kernel", str(kernel.image), "-initrd", "root.cpio",
            "-append", f"{COMMAND_LINE} {append}"]
        with open(self._complaints, "w") as complaints:
            self._qemu = subprocess.Popen(
                command, cwd=self.folder, stdin=None if interactive else subprocess.DEVNULL,
                stderr=complaints,
                preexec_fn=lambda: ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM))
        try:
            self._kmsg = self.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
            self.log()
        except BaseException:
            self.close()
            raise

    def _pack_root(self, kos: Iterable[Path], trees: Sequence[Path]) -> None:
        root, machine = self.folder / "root", self.kernel.machine
        extra = root / "lib/modules" / self.kernel.release / "extra"
        for folder in (extra, *(root / name for name in ("bin", "dev", "proc", "sys", "tmp"))):
            folder.mkdir(parents=True)
        shutil.copy(unpacked(machine.debian, "busybox-static") / "bin/busybox", root / "bin")
        (root / "bin/sh").symlink_to("busybox")
        shutil.copy(modules.agent(machine), root / "bin/agent")
        shutil.copy(Path(__file__).with_name("init.sh"), root / "init")
        (root / "init").chmod(0o755)
        for ko in kos:
            run(f"{machine.cross}strip", "--strip-debug", ko, "-o", extra / ko.name)
        for tree in trees:
            run("cp", "-a", "--remove-destination", f"{tree}/.", root)
        run("depmod", "-b", root, self.kernel.release)
        run("cpio", "-o", "-H", "newc", "-R", "0:0", "-O", self.folder / "root.cpio", cwd=root,
            stdin=run("find", ".", cwd=root))

    def _serial_agent(self) -> list[str]:
        (self.folder / "agent.in").symlink_to("requests")
        (self.folder / "agent.out").symlink_to("answers")
        return ["-serial", "pipe:agent"]

    def _virt(self, qemu: list[str], cpus: int, nodes: str) -> list[str]:
        board = ["-M", "virt", "-cpu", self.kernel.machine.cpu, "-smp", str(cpus), "-m", "512"]
        tree = self.folder / "board.dtb"
        run(*qemu, *board, "-M", f"dumpdtb={tree}")
        run("dtc", "-q", "-@", "-o", tree, stdin=run("dtc", "-q", "-O", "dts", tree) + nodes)
        return [*board, "-dtb", str(tree)]

    def close(self) -> None:
        self._qemu.terminate()
        # QEMU does not heed the signal while the agent waits for a request.
        os.close(self._requests)
        os.close(self._answers)
        self._qemu.wait()
        shutil.rmtree(self.folder)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    @property
    def alive(self) -> bool:
        return self._qemu.poll() is None

    def _await(self, readable: list[int], writable: list[int]) -> None:
        for _ in range(ANSWER_SECONDS * 5):
            if any(select.select(readable, writable, [], 0.2)):
                return
            if not self.alive:
                break
        self._qemu.terminate()
        self._qemu.wait()
        console = self.console.read_text(errors="replace") if self.console.exists() else ""
        raise EOFError(f"the guest does not answer:\n{console[-6000:]}\n"
                       f"{self._complaints.read_text()}")

    def _receive(self, size: int) -> bytes:
        data = bytearray()
        while len(data) < size:
            self._await([self._answers], [])
            data += os.read(self._answers, size - len(data))
        return bytes(data)

    def call(self, call: Call, fd: int = 0, number: int = 0,
             data: bytes = b"") -> tuple[int, bytes]:
        """Return a call's result and data, or raise its errno."""
        request = memoryview(MESSAGE.pack(number, 0, 0, call, fd, len(data)) + data)
        while request:
            self._await([], [self._requests])
            request = request[os.write(self._requests, request):]
        result, self.began, self.ended, _, _, size = MESSAGE.unpack(self._receive(MESSAGE.size))
        data = self._receive(size)
        if result < 0:
            raise OSError(-result, os.strerror(-result))
        return result, data

    def sh(self, script: str) -> str:
        """Run `script` with sh -e and return what it prints."""
        status, output = self.call(Call.SHELL, data=script.encode())
        if status:
            raise RuntimeError(f"{script}\nfailed with status {status:#x}: {output!r}")
        return output.decode(errors="replace")

    def sleep(self, ms: float) -> None:
        self.call(Call.SLEEP, number=int(ms * 1e6))

    def open(self, path: str, flags: int = os.O_WRONLY) -> "File":
        return File(self, self.call(Call.OPEN, number=flags, data=path.encode())[0])

    def read(self, path: str) -> bytes:
        with self.open(path, os.O_RDONLY) as file:
            return b"".join(iter(file.read, b""))

    def write(self, path: str, data: bytes | str) -> None:
        with self.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC) as file:
            file.write(data)

    def log(self) -> list[tuple[int, str]]:
        """The level and text of each kernel message since the last look; a splat raises."""
        lines = []
        try:
            while True:
                head, text = self._kmsg.read(8192).decode().split("\n")[0].split(";", 1)
                lines.append((int(head.split(",")[0]) % 8, text))
        except BlockingIOError:
            pass
        if any(SPLAT.search(text) for _, text in lines):
            raise RuntimeError("the kernel complains:\n" + "\n".join(text for _, text in lines))
        return lines


class File:
    """A descriptor in the guest; each method is one system call."""

    def __init__(self, guest: Guest, fd: int) -> None:
        self.guest, self.fd = guest, fd

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        self.guest.call(Call.CLOSE, self.fd)

    def write(self, data: bytes | str) -> int:
        data = data.encode() if isinstance(data, str) else data
        return self.guest.call(Call.WRITE, self.fd, data=data)[0]

    def read(self, size: int = 1 << 20) -> bytes:
        return self.guest.call(Call.READ, self.fd, size)[1]

    def fsync(self) -> None:
        self.guest.call(Call.FSYNC, self.fd)

    def seek(self, offset: int) -> None:
        self.guest.call(Call.SEEK, self.fd, offset)

    def poll(self, ms: int) -> bool:
        """Whether sysfs announces a change within `ms`."""
        return bool(self.guest.call(Call.POLL, self.fd, ms)[0])
