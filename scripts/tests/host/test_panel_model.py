# SPDX-License-Identifier: GPL-2.0
"""The simulated controller takes each datasheet time exactly, and not a nanosecond less."""

import pytest

from lab.replay import Pins, replay

MS = 1_000_000
NAMES = ("E cycle", "E high", "address set-up", "address hold", "data set-up", "data hold",
         "read delay")
# ns for each of NAMES, then us for a command, data and Clear
DATASHEETS = {
    "st7066u": (1200, 140, 0, 10, 40, 10, 100, 37, 37, 1520),
    "st7066u-3v3": (1200, 140, 0, 10, 80, 10, 320, 37, 37, 1520),
    "st7066": (1200, 140, 0, 10, 40, 10, 100, 39, 43, 1530),
    "pt6880": (500, 230, 40, 10, 80, 10, 160, 39, 43, 1530),
    "hd44780u": (1000, 450, 60, 20, 195, 10, 360, 37, 37, 1520),
}
T = 100 * MS


def write(fall, byte, rs=0):
    return [Pins(fall - 2000, 0, rs, 0, byte), Pins(fall - 1000, 1, rs, 0, byte),
            Pins(fall, 0, rs, 0, byte)]


AWAKE = [pins for ms in (50, 60, 70) for pins in write(ms * MS, 0x38)]


def waveform(name, ns):
    """A sound access but for the one time `name`, which is `ns`."""
    return {
        "E cycle": [Pins(T - MS, rw=1), Pins(T, 1, rw=1), Pins(T + 460, rw=1),
                    Pins(T + ns, 1, rw=1)],
        "E high": [Pins(T, 1, data=0x38), Pins(T + ns, data=0x38)],
        "address set-up": [Pins(T, rs=1), Pins(T + ns, 1, rs=1)],
        "address hold": [*write(T, 0x38), Pins(T + ns, rs=1, data=0x38)],
        "data set-up": [Pins(T - MS, 1), Pins(T, 1, data=0x38), Pins(T + ns, data=0x38)],
        "data hold": [*write(T, 0x38), Pins(T + ns)],
        "read delay": [Pins(T - MS, rw=1), Pins(T, 1, rw=1), Pins(T + ns, 1, rw=1, sample=1)],
    }[name]


@pytest.mark.parametrize("part, name, ns", [
    (part, name, ns) for part, times in DATASHEETS.items() for name, ns in zip(NAMES, times) if ns])
def test_bus_time(part, name, ns):
    assert replay(part, AWAKE + waveform(name, ns))[0] == []
    assert replay(part, AWAKE + waveform(name, ns - 1))[0] == [name]


@pytest.mark.parametrize("part", DATASHEETS)
def test_a_byte_that_comes_while_busy_is_lost(part):
    for (byte, rs), us in zip([(0x0c, 0), (0x41, 1), (0x01, 0)], DATASHEETS[part][-3:]):
        for early in (0, 1):
            rise = T + us * 1000 - early
            breaches, registers = replay(
                part, AWAKE + write(T, byte, rs) + write(rise + 1000, ord("Z"), 1))
            assert (len(breaches), b"Z" in registers.ddram) == (early, not early)


def test_a_cold_controller_needs_its_wake_up():
    assert replay("st7066", write(39 * MS, 0x30))[0] == ["lost while busy, early by"]
    assert replay("st7066", write(50 * MS, 0x0c))[0] == ["instruction before the wake-up sequence"]
    assert replay("st7066", write(50 * MS, 0x30) + write(54 * MS, 0x30))[0] != []


def test_both_sides_driving_is_reported():
    reading = [Pins(T - MS, rw=1, driven=0x10), Pins(T, 1, rw=1, driven=0x10)]
    assert replay("st7066", AWAKE + reading)[0] == ["both sides drive the bus"]
