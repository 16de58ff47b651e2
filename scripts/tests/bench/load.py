# SPDX-License-Identifier: GPL-2.0
"""What the driver costs at rest and under a flood, and what it makes others wait."""

import re

from lab.guest import Guest
from lab.panel import Panel

from .frames import FULL, busy_ms

REST_MS = 300_000
MB = 1_000_000
LOOP_WRITES = 100_000


def check(panel: Panel, rows: list[str]) -> None:
    if panel.show().text != rows or panel.seen().breaches:
        raise RuntimeError(f"a breach or a wrong screen on {panel.rig}")


def _thread(panel: Panel) -> tuple[int, int]:
    """The ns for which the display's thread has run, and how often it has been given the CPU."""
    run_ns, _, turns = panel.guest.sh("cat /proc/$(pidof bolymin-lcd)/schedstat").split()
    return int(run_ns), int(turns)


def wake_ups(panel: Panel, ms: int) -> int:
    """How often the display's thread runs in the next `ms`."""
    before = _thread(panel)[1]
    panel.guest.sleep(ms)
    return _thread(panel)[1] - before


def one_cell_loop(panel: Panel, online: bool) -> tuple[float, float]:
    """The thread's wake-ups a second and its % of the CPU, while each write changes a cell."""
    guest = panel.guest
    guest.write("/tmp/cells", "".join(f"\r{number % 7}" for number in range(LOOP_WRITES)))
    if not online:
        panel.do("plug", 0)
    guest.sleep(6000)
    if (panel.get("state") == "online") != online:
        raise RuntimeError(f"{panel.rig} is {panel.get('state')}")

    before = _thread(panel)
    guest.sh("dd if=/tmp/cells of=/dev/lcd bs=2 2> /dev/null")
    took_ns = guest.ended - guest.began
    run_ns, turns = (now - then for now, then in zip(_thread(panel), before))
    return turns / took_ns * 1e9, run_ns / took_ns * 100


def wake_ups_at_rest(panel: Panel) -> int:
    """With repair off."""
    panel.set(refresh_ms=0)
    panel.guest.sleep(200)
    return wake_ups(panel, REST_MS)


def kernel_kib(guest: Guest) -> int:
    meminfo = guest.read("/proc/meminfo").decode()
    return sum(map(int, re.findall(r"(?:SUnreclaim|VmallocUsed):\s+(\d+)", meminfo)))


def repair_percent(panel: Panel) -> float:
    """The share of the CPU that repair takes at its default period, with all of CGRAM in use."""
    def rest(refresh_ms: int) -> float:
        panel.set(refresh_ms=refresh_ms)
        before = panel.seen()
        panel.guest.sleep(REST_MS)
        return busy_ms(before, panel.seen())

    panel.set(**{f"cgram{slot}": "15" * 8 for slot in range(8)})
    panel.show(FULL.text(panel.rig, 0))
    percent = (rest(5000) - rest(0)) / REST_MS * 100
    check(panel, FULL.rows(panel.rig, 0))
    return percent


def repair_times_ms(panel: Panel) -> tuple[float, float]:
    """How long a pass takes, and the most that it adds to a one-cell frame."""
    guest = panel.guest

    def start_pass() -> None:
        panel.set(refresh_ms=0)
        guest.sleep(5000)
        panel.set(refresh_ms=5000)

    start_pass()
    began = guest.ended
    guest.sleep(1000)
    pass_ms = (panel.seen().last_latch - began) / 1e6

    with panel.open() as file:
        def frame_ms(number: int) -> float:
            file.write(f"\033[H{number % 2}")
            began = guest.began
            file.fsync()
            return (guest.ended - began) / 1e6

        alone, worst = frame_ms(1), 0.0
        for step in range(80):
            start_pass()
            guest.sleep(step * 0.25)
            worst = max(worst, frame_ms(step))
    panel.show(FULL.text(panel.rig, 0))
    check(panel, FULL.rows(panel.rig, 0))
    return pass_ms, worst - alone


def _flood(panel: Panel, size: int) -> str:
    frames = "".join(FULL.text(panel.rig, run) for run in range(52))
    last = FULL.text(panel.rig, 0).rjust(100, "\r")
    return (frames * (size // len(frames) + 1))[:size - 100] + last


def flood_ms(panel: Panel, size: int) -> float:
    with panel.open() as file:
        file.write(_flood(panel, size))
        took = (panel.guest.ended - panel.guest.began) / 1e6
    check(panel, FULL.rows(panel.rig, 0))
    return took


def _start_flood(panel: Panel, size: int) -> str:
    panel.guest.write("/tmp/flood", _flood(panel, size))
    return panel.guest.sh(f"dd if=/tmp/flood of=/dev/lcd bs={size} 2> /dev/null & echo $!").strip()


def _stop_flood(panel: Panel, pid: str) -> float:
    """Signals the writer, and returns the ms until it has gone."""
    panel.guest.sh(f"kill {pid}; while [ -e /proc/{pid}/fd/1 ]; do usleep 100; done")
    took = (panel.guest.ended - panel.guest.began) / 1e6
    panel.guest.sh("rm /tmp/flood")
    return took


def flood_memory_and_signal(panel: Panel) -> tuple[int, float]:
    """The KiB that the kernel grows by from the first to the eighth of 10 MB; the ms to stop."""
    megabyte_ms = flood_ms(panel, MB)
    pid = _start_flood(panel, 10 * MB)
    panel.guest.sleep(megabyte_ms)
    before = kernel_kib(panel.guest)
    panel.guest.sleep(7 * megabyte_ms)
    return kernel_kib(panel.guest) - before, _stop_flood(panel, pid)


def sensor_wait_ms(panel: Panel) -> float:
    """The longest that another device on the bus waits, while frames keep coming."""
    panel.do("reset")
    with panel.open() as file:
        for run in range(300):
            file.write(FULL.text(panel.rig, run))
            panel.guest.sleep(run * 0.37 % 3)
            panel.do("sensor")
    check(panel, FULL.rows(panel.rig, 299))
    return panel.seen().sensor_wait / 1e6
