# SPDX-License-Identifier: GPL-2.0
"""Prints the figures as Markdown tables, then each target; fails if one is missed."""

import argparse
import sys

from lab.guest import Guest
from lab.panel import boot
from systems.host import say
from systems.kernels import kernel

from . import latency, load, machines
from .frames import (BUSES, DIGIT, FULL, GENERIC, LONG, MAINLINE, RELATIVES, SAME, SHORTEST, Bus,
                     Cost, bound, measure)

FRAMED = BUSES + SHORTEST + GENERIC + LONG[-1:]

targets: list[tuple[str, float, float]] = []
"""What is measured, its value, and the most that it may be."""


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def ratio(a: float, b: float, digits: int = 1) -> str:
    return f"{a / b:.{digits}f}" if a and b else "-"


def beside_mainline(bus: Bus) -> float:
    """On 8 bits mainline raises E while a slow controller is still busy, and we do not."""
    return 1.1 if bus.ours.wiring == "gpio8" else 1


def frame_targets(bus: Bus, ours: list[Cost], theirs: list[Cost]) -> None:
    full, digit, same = ours
    cpu = {"4-bit": 10, "8-bit": 10, "PCF8574, 100 kHz": 10}.get(bus.name)
    sooner = {"4-bit": 50, "8-bit": 35}.get(bus.name)

    wanted = [("ms in write()", full.write_ms, 0.3), ("bytes for one digit", digit.bytes, 3),
              ("bytes for the same text", same.bytes, 0)]
    if bus.slack:
        wanted.append(("ms for all cells", full.latched_ms, bus.slack * bus.limit_ms(1, 80)))
    if bus.most_ms:
        wanted.append(("ms for all cells", full.latched_ms, bus.most_ms))
    if bus in GENERIC:
        wanted.append(("ms for all cells", full.latched_ms,
                       beside_mainline(bus) * theirs[0].latched_ms))
        cpu = 4
    if cpu:
        wanted.append(("ms of CPU for all cells", full.cpu_ms, theirs[0].cpu_ms / cpu))
    if sooner:
        wanted.append(("ms for one digit", digit.latched_ms, theirs[1].latched_ms / sooner))
    targets.extend((f"{bus.name}: {name}", value, most) for name, value, most in wanted)


def frames(guest: Guest) -> None:
    heading("Bus", "Work", "Driver", "To last byte, ms", "In write(), ms", "CPU, ms", "Bytes",
            "Times the limit", "Times sooner", "Times less CPU")
    works = (FULL, DIGIT, SAME)
    for bus in FRAMED:
        with bound(guest, bus.ours) as panel:
            panel.set(refresh_ms=0)
            ours = [measure(panel, work) for work in works]
        theirs = []
        if bus.mainline:
            with bound(guest, bus.mainline, MAINLINE) as panel:
                theirs = [measure(panel, work) for work in works]

        for index, work in enumerate(works):
            other = theirs[index] if theirs else Cost(0, 0, 0, 0)
            for name, cost in [("ours", ours[index])] + [("mainline", other)] * bool(theirs):
                gains = [ratio(other.latched_ms, cost.latched_ms), ratio(other.cpu_ms, cost.cpu_ms)]
                row(bus.name, work.name, name, f"{cost.latched_ms:.2f}", f"{cost.write_ms:.2f}",
                    f"{cost.cpu_ms:.2f}", int(cost.bytes),
                    ratio(cost.latched_ms, bus.limit_ms(work.commands, work.data), 2),
                    *(gains if name == "ours" else ["", ""]))
        frame_targets(bus, ours, theirs)


def relatives(guest: Guest) -> None:
    heading("Module or board", "To last byte, ms", "The limit, ms", "Times the limit", "CPU, ms")
    for bus in RELATIVES:
        rig = bus.ours
        with bound(guest, rig) as panel:
            panel.set(refresh_ms=0)
            cost = measure(panel, FULL)
        # Only an HD44780's 20x4 is one run of addresses.
        seeks = 1 if rig.rows == 4 and rig.wiring != "i2c" else rig.rows
        limit = bus.limit_ms(seeks, rig.columns * rig.rows)
        row(bus.name, f"{cost.latched_ms:.2f}", f"{limit:.2f}", ratio(cost.latched_ms, limit, 2),
            f"{cost.cpu_ms:.2f}")
        if bus.slack:
            targets.append((f"{bus.name}: ms for all cells", cost.latched_ms, bus.slack * limit))


def rest(guest: Guest) -> None:
    heading("Bus", "Wake-ups without repair", "Repair, % of CPU", "One pass, ms",
            "Frame held back, ms", "Sensor waits, ms")
    for bus in BUSES:
        with bound(guest, bus.ours) as panel:
            wake_ups, percent = load.wake_ups_at_rest(panel), load.repair_percent(panel)
            pass_ms, held_ms = load.repair_times_ms(panel)
            sensor = load.sensor_wait_ms(panel) if bus.ours.is_client else 0
        row(bus.name, wake_ups, f"{percent:.3f}", f"{pass_ms:.0f}", f"{held_ms:.1f}",
            f"{sensor:.1f}" if sensor else "-")
        targets.append((f"{bus.name}: wake-ups at rest", wake_ups, 0))
        targets.append((f"{bus.name}: % of CPU for repair", percent, 0.1))
        if sensor:
            targets.append((f"{bus.name}: ms that a sensor waits", sensor, 10))


def flood(guest: Guest) -> None:
    heading("Bus", "1 MB, ms", "10 MB, ms", "Kernel memory grows, KiB", "A signal ends it, ms")
    for bus in (BUSES[0], BUSES[2]):
        with bound(guest, bus.ours) as panel:
            small, large = (load.flood_ms(panel, size) for size in (load.MB, 10 * load.MB))
            growth, stop_ms = load.flood_memory_and_signal(panel)
        row(bus.name, f"{small:.0f}", f"{large:.0f}", growth, f"{stop_ms:.1f}")
        targets.append((f"{bus.name}: a flood of 10 MB over one of 1 MB", large / small, 11))


def loop(guest: Guest) -> None:
    heading("Bus", "State", "Wake-ups a second", "The thread's % of CPU")
    for bus, online in [(BUSES[0], True), (BUSES[2], True), (BUSES[2], False), (BUSES[4], True)]:
        with bound(guest, bus.ours) as panel:
            wake_ups, percent = load.one_cell_loop(panel, online)
        state = "online" if online else "offline"
        row(bus.name, state, f"{wake_ups:.0f}", f"{percent:.2f}")
        targets.append((f"{bus.name}, {state}: wake-ups a second for one cell", wake_ups, 1500))
        targets.append((f"{bus.name}, {state}: % of CPU for one cell", percent, 3))


def other_machines(wanted: str) -> None:
    heading("Machine", "Bus", "Median, ms", "Worst, ms", "Mainline's median, ms",
            "Mainline's worst, ms", "CPU in a flood, %", "Task held off, ms", "By mainline, ms",
            "Interrupts off, µs", "With mainline, µs")
    for machine in machines.MACHINES:
        if wanted not in machine.name:
            continue
        shortest = 0.0
        for bus, ours, theirs in machines.measure(machine):
            row(machine.name, bus.name, f"{ours.median_ms:.1f}", f"{ours.worst_ms:.1f}",
                *((f"{theirs.median_ms:.1f}", f"{theirs.worst_ms:.1f}") if theirs else "--"),
                f"{ours.flood_percent:.0f}" if ours.flood_percent else "-",
                *(f"{each.held_off_ms:.2f}" if each else "-" for each in (ours, theirs)),
                *(f"{each.interrupts_off_ms * 1000:.0f}" if each and each.interrupts_off_ms else "-"
                  for each in (ours, theirs)))
            name = f"{machine.name}, {bus.name}"
            targets.append((f"{name}: breaches and wrong screens", ours.breaches, 0))
            targets.append((f"{name}: ms that a real-time task is held off", ours.held_off_ms,
                            latency.TARGET_MS))
            if machine.most_ms[bus]:
                targets.append((f"{name}: ms for the worst frame", ours.worst_ms,
                                machine.most_ms[bus]))
            if bus in GENERIC and theirs:
                targets.append((f"{name}: ms for a frame", ours.median_ms,
                                beside_mainline(bus) * theirs.median_ms))
            if machine.most_interrupt_us:
                targets.append((f"{name}: µs with interrupts off", ours.interrupts_off_ms * 1000,
                                machine.most_interrupt_us))
            elif bus == SHORTEST[0]:
                shortest = ours.interrupts_off_ms
            elif shortest:
                targets.append((f"{name}: µs more with interrupts off than at 500 ns",
                                (ours.interrupts_off_ms - shortest) * 1000, 20))
            if ours.flood_percent:
                targets.append((f"{name}: % of CPU in a flood", ours.flood_percent, 50))


def main() -> None:
    idle = {table.__name__: table for table in (frames, relatives, rest, flood, loop)}
    parser = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    parser.add_argument("--only", choices=[*idle, "machines"], help="print just this table")
    parser.add_argument("--machine", default="", metavar="TEXT",
                        help="of the machines, measure just those with TEXT in their names")
    arguments = parser.parse_args()
    only = arguments.only

    say(f"Measuring on Linux {kernel().release}; an instruction counts as 1 ns")
    if only != "machines":
        rigs = [rig for bus in FRAMED + RELATIVES for rig in (bus.ours, bus.mainline) if rig]
        with boot(kernel(), rigs, mainline=True) as guest:
            for name in [only] if only else idle:
                idle[name](guest)
            guest.log()
    if only not in idle:
        other_machines(arguments.machine)

    heading("Target", "Measured", "At most", "Met")
    for name, value, most in targets:
        row(name, f"{value:.3g}", f"{most:.3g}", "yes" if value <= most else "NO")
    sys.exit(any(value > most for _, value, most in targets))


if __name__ == "__main__":
    main()
