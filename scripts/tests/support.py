# SPDX-License-Identifier: GPL-2.0
"""Rigs, text and helpers that several test files use."""

import signal
from contextlib import contextmanager

import pytest

from drawing.picture import rom_chart
from generate.font.glyphs import read_font
from lab.rig import Rig

GPIO4 = Rig()
GPIO8 = Rig(wiring="gpio8")
SERIAL_FAST = Rig("BL2004AM", "i2c", i2c_khz=400, oscillator_khz=270)
SERIAL = Rig("BL2004AM", "i2c", oscillator_khz=270)
BACKPACK = Rig(wiring="common")
BUSES = (GPIO4, GPIO8, SERIAL, SERIAL_FAST, BACKPACK)
SMALL = Rig("BC1602HYRNCB")
DOUBLE = Rig("HD44780", size=(40, 4))

CRASHES = (signal.SIGABRT, signal.SIGBUS, signal.SIGFPE, signal.SIGILL, signal.SIGSEGV,
           signal.SIGTRAP)
UNCLAIMED = 'status = "disabled";'
SUSPEND = ("echo 0 > /sys/module/suspend/parameters/pm_test_delay; "
           "echo devices > /sys/power/pm_test; echo freeze > /sys/power/state")

# Users have bash, which writes line by line. The guest's own shell is busybox, which does not.
WITH_BASH = pytest.mark.guest(
    packages=("bash", "libc-bin", "libc6", "ncurses-bin", "ncurses-base", "libtinfo6"))

FONT = read_font()
BELL = bytes([4, 14, 14, 14, 31, 0, 4, 0])
STRIPES = bytes([21, 10, 21, 10, 21, 10, 21, 10])


def on(*rigs):
    """Runs a test on each of `rigs`."""
    return pytest.mark.parametrize("rig", rigs, ids=str)


@contextmanager
def fails_with(number):
    with pytest.raises(OSError) as caught:
        yield
    assert caught.value.errno == number


def bash(guest, script):
    guest.write("/tmp/script", script)
    return guest.sh("bash -e /tmp/script")


def status_of(guest, script):
    """The exit status of `script`, and what it prints."""
    output, _, status = guest.sh(f"set +e\n{script}\necho \"#$?\"").rpartition("#")
    assert int(status) - 128 not in CRASHES, output
    return int(status), output


def goto(x, y):
    return f"\033[Lx{x}y{y};"


def define(slot, rows):
    return f"\033[LG{slot}{rows.hex()};"


def full_rows(rig, seed=0):
    """Rows that fill the screen; every cell differs from that of the next `seed`."""
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
    # A part of unknown ROM would have to draw some of these.
    if rig.charset != "ascii":
        letters += "!#$%&()*+-/:<=>?@^_"
    return ["".join(letters[(seed + y * 23 + x) % len(letters)] for x in range(rig.columns))
            for y in range(rig.rows)]


def fill(lcd, seed=0):
    rows = full_rows(lcd.rig, seed)
    assert lcd.show("\033[H" + "\n".join(rows)).text == rows
    return rows


def padded(rig, *rows):
    return [*rows, *[""] * (rig.rows - len(rows))]


def one_by_one(data):
    return [bytes([byte]) for byte in (data.encode() if isinstance(data, str) else data)]


def drawn(letter):
    """The rows of a letter of the driver's font."""
    return FONT[letter]


def settled(lcd):
    """The simulator's counters once the light has followed the last write."""
    lcd.show()
    lcd.guest.sleep(50)
    return lcd.seen()


def colours(lcd, looks=12):
    """Every colour that the light has in that many looks, which are 170 ms apart."""
    found = set()
    for _ in range(looks):
        found.add(settled(lcd).colour)
        lcd.guest.sleep(120)
    return found


def assert_as_drawn(glass, block):
    """`block` is an lcd block of the manual, where ▒ is a glyph of the user's, and ? varies."""
    def shows(cell, character):
        if isinstance(cell, bytes):
            return character in "▒?" or cell == FONT.get(character)
        look_alikes = {"°": "ﾟ", "е": "e", "а": "a"}
        return character == "?" or (rom_chart("japanese").get(cell) ==
                                    look_alikes.get(character, character))

    for cells, line in zip(glass.cells, block.splitlines()):
        assert len(line) - 2 == len(cells) and all(map(shows, cells, line[1:-1])), glass.text


def assert_nothing_left(guest):
    assert guest.sh("pidof bolymin-lcd || :; ls /dev /sys/class/misc | grep ^lcd || :") == ""
    guest.sh("rmmod bolymin_lcd; sleep 6; modprobe bolymin-lcd")


def strike(lcd, dice):
    """One random fault of those that can happen on this bus."""
    chip = dice.randrange(lcd.rig.chips)
    faults = [("instruct", 0, dice.randrange(256), chip),
              ("instruct", 1, dice.randrange(256), chip),
              ("ddram", dice.randrange(128), dice.randrange(256), chip),
              ("cgram", dice.randrange(64), dice.randrange(256), chip), ("dip",)]
    if lcd.rig.wiring != "i2c":
        faults += [("pulse", 0, 0, chip), ("nibble", dice.randrange(2), dice.randrange(16), chip),
                   ("lose", dice.randint(1, 4), 0, chip)]
    if lcd.rig.is_client:
        faults += [("nack", dice.randint(1, 8))]
    fault = dice.choice(faults)
    lcd.do(*fault)
    return fault


def unnamed(*arguments, **options):
    """A rig on I2C that Linux knows nothing of, not even how fast its bus is."""
    return Rig(*arguments, extra=UNCLAIMED, without=("clock-frequency",), **options)


def bus_of(panel):
    return panel.guest.sh(f"cd /sys/devices/platform/sim-{panel.rig.key}; echo i2c-*")[4:].strip()


def name_display(panel, name, bind=True):
    """Tells Linux of the module through new_device. These guests bind only when asked."""
    bus = bus_of(panel)
    panel.guest.write(f"/sys/bus/i2c/devices/i2c-{bus}/new_device", f"{name} {panel.rig.reg:#x}")
    panel.device = f"{bus}-{panel.rig.reg:04x}"
    if bind:
        panel.bind()
