# SPDX-License-Identifier: GPL-2.0
"""A full frame on machines that are busy, slow or otherwise not ideal."""

import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from lab.guest import Guest
from lab.panel import Panel, boot
from lab.rig import Rig
from systems.host import BUILD, run
from systems.kernels import kernel

from . import latency
from .frames import BUSES, FULL, GENERIC, LONG, MAINLINE, OURS, SHORTEST, Bus, bound, busy_ms

FRAMES = 15
PATIENCE_MS = 5000
FLOOD_MS = 1000
FOUR_BIT, PCF8574, BL2004AM = BUSES[0], BUSES[2], BUSES[4]
PI_ZERO = '/ { compatible = "linux,dummy-virt", "brcm,bcm2835"; };'


@dataclass(frozen=True)
class Machine:
    name: str
    most_ms: dict[Bus, float]
    """The buses to measure, with the target for the worst frame; 0 if there is none."""
    boot: dict[str, Any] = field(default_factory=dict)
    rig: dict[str, Any] = field(default_factory=dict)
    busy: tuple[int, ...] = ()
    """For each busy process, the mask of the CPUs that it runs on."""
    most_interrupt_us: float = 0
    """How long interrupts may be off; without this, hardly longer than for the shortest strobe."""


def each_strobe(shortest_ms: float, usual_ms: float) -> dict[Bus, float]:
    """The shortest comes first, since the others are compared with it."""
    return {SHORTEST[0]: shortest_ms, FOUR_BIT: usual_ms, **dict.fromkeys(GENERIC + LONG, 0)}


MACHINES = [
    Machine("idle", each_strobe(0, 5.8)),
    Machine("four busy processes on the one CPU", {FOUR_BIT: 35, PCF8574: 0, BL2004AM: 0},
            busy=(1, 1, 1, 1)),
    Machine("three of four CPUs busy", {FOUR_BIT: 0, PCF8574: 0, BL2004AM: 0}, dict(cpus=4),
            busy=(1, 2, 4)),
    Machine("`highres=off`", each_strobe(7, 7), dict(append="highres=off")),
    Machine("8 ns an instruction", each_strobe(8, 8.5), dict(shift=3), most_interrupt_us=100),
    Machine("the same, as a Pi Zero", each_strobe(8.5, 8.5), dict(shift=3, nodes=PI_ZERO),
            most_interrupt_us=100),
    Machine("posted GPIO writes", each_strobe(7, 7), rig=dict(posted=True)),
    Machine("I2C messages of 61 bytes at most", {PCF8574: 0, BL2004AM: 0},
            rig=dict(adapter="cp2112")),
]


@dataclass(frozen=True)
class Result:
    median_ms: float
    worst_ms: float
    breaches: int
    flood_percent: float = 0
    held_off_ms: float = 0
    interrupts_off_ms: float = 0


@contextmanager
def _loaded(guest: Guest, masks: tuple[int, ...]) -> Iterator[None]:
    program = BUILD / "busy"
    run(f"{guest.kernel.machine.cross}gcc", "-static", "-s", Path(__file__).with_name("busy.c"),
        "-o", program)
    guest.write("/tmp/busy", program.read_bytes())
    pids = guest.sh("".join(f"taskset {mask} /tmp/busy & echo $!\n" for mask in masks))
    guest.sleep(20)
    yield
    if masks:
        guest.sh(f"kill {' '.join(pids.split())}; sleep 0.1")


def _frames(panel: Panel) -> Result:
    """From the start of write() to the last byte latched; a wrong screen counts as a breach."""
    times, breaches = [], 0
    with panel.open() as file:
        for number in range(FRAMES):
            panel.do("reset")
            file.write(FULL.text(panel.rig, number))
            began = panel.guest.began
            while (seen := panel.seen()).data < 80 and seen.now - began < PATIENCE_MS * 1e6:
                panel.guest.sleep(30)
            times.append((seen.last_latch - began) / 1e6)
            breaches += seen.breaches or panel.glass().text != FULL.rows(panel.rig, number)
            panel.guest.sleep(25 + number * 1.3 % 4)
    return Result(statistics.median(times), max(times), breaches)


def _flood_percent(panel: Panel) -> float:
    """The share of the CPU that is busy while a new frame is written every 4 ms."""
    before = panel.seen()
    with panel.open() as file:
        for number in range(FLOOD_MS // 4):
            file.write(FULL.text(panel.rig, number))
            panel.guest.sleep(4)
    after = panel.seen()
    return busy_ms(before, after) / (after.now - before.now) * 1e8


def _measure(guest: Guest, machine: Machine, rig: Rig, driver: str) -> Result:
    with bound(guest, rig, driver) as panel:
        if driver == OURS:
            panel.set(refresh_ms=0, encoding="utf-8")
            # The greeting is a full frame too, and the driver rests after it.
            panel.show()
            guest.sleep(30)
        with _loaded(guest, machine.busy):
            result = _frames(panel)
            if driver == OURS and not machine.busy:
                result = replace(result, flood_percent=_flood_percent(panel))
            panel.do("reset")
            task, interrupt = map(max, zip(*latency.measure(panel, driver == OURS).values()))
            breaches = result.breaches + panel.seen().breaches
    return replace(result, breaches=breaches, held_off_ms=task, interrupts_off_ms=interrupt)


def measure(machine: Machine) -> Iterator[tuple[Bus, Result, Result | None]]:
    """Each bus, with our result and mainline's."""
    rigs = {rig: replace(rig, **machine.rig)
            for bus in machine.most_ms for rig in (bus.ours, bus.mainline) if rig}
    # On a slow CPU, the kernel's own chores hold a task off for up to 1 ms with no display at all.
    with boot(kernel(), list(rigs.values()), mainline=True, restful=True, **machine.boot) as guest:
        measured = cache(partial(_measure, guest, machine))
        for bus in machine.most_ms:
            yield (bus, measured(rigs[bus.ours], OURS),
                   measured(rigs[bus.mainline], MAINLINE) if bus.mainline else None)
        guest.log()
