# SPDX-License-Identifier: GPL-2.0
"""Damage is gone within one period, and a healthy panel shows nothing of it."""

import itertools
import random
from contextlib import ExitStack
from dataclasses import replace

import pytest

from lab.rig import Rig
from support import (BACKPACK, BELL, BUSES, DOUBLE, GPIO4, GPIO8, SERIAL, define, fill, full_rows,
                     goto, on, strike)

PERIOD_MS = 5000
READABLE = [replace(rig, readable=True) for rig in (GPIO4, GPIO8, BACKPACK)]
OLED = Rig("BL2004A")
EVERY = [*BUSES, *READABLE, DOUBLE, OLED, Rig("HD44780", "lcm1602", size=(16, 1))]
PARALLEL = [rig for rig in EVERY if rig.wiring != "i2c"]
# The controller is deaf for this long after a dip.
POWER_MS = 100


def decorate(lcd):
    """Text in every cell, a glyph of each kind, and a cursor."""
    lcd.set(encoding="utf-8", refresh_ms=PERIOD_MS)
    fill(lcd)
    return lcd.show(define(3, BELL), goto(1, 0), "\3ń", goto(4, lcd.rig.rows - 1), "\033[LC")


def heals(lcd, good, within=PERIOD_MS):
    lcd.guest.sleep(within)
    assert lcd.glass().cells == good.cells
    assert lcd.between_passes() == good
    lcd.do("reset")


STRAY = {"cursor off, blink on": 0x0d, "display off": 0x08, "shift": 0x18, "one line": 0x20,
         "8-bit, one line, tall": 0x34, "backwards, shifting": 0x05, "clear": 0x01, "CGRAM": 0x58}


@on(*EVERY)
def test_stray_instructions_and_damaged_memory(lcd):
    good, chip = decorate(lcd), lcd.rig.chips - 1
    for byte in STRAY.values():
        lcd.do("instruct", 0, byte, chip)
        heals(lcd, good)
    for memory, address in (("ddram", 0), ("ddram", 15), ("cgram", 26), ("cgram", 0)):
        lcd.do(memory, address, 0x15)
        assert lcd.glass() != good
        heals(lcd, good)
    lcd.guest.sleep(PERIOD_MS)


@on(*PARALLEL)
@pytest.mark.parametrize("floating", [0, 0xff])
def test_any_stray_nibble(lcd, floating):
    lcd.do("floating", floating)
    good = decorate(lcd)
    for rs, nibble in [(1, 4), *((0, nibble) for nibble in range(16))]:
        lcd.do("nibble", rs, nibble)
        heals(lcd, good)
    lcd.guest.sleep(PERIOD_MS)


@on(*PARALLEL)
@pytest.mark.parametrize("pulse", [1, 2, 5, 6])
def test_a_lost_pulse_while_writing(lcd, pulse):
    good = decorate(lcd)
    lcd.show("\033[s", goto(5, 0), "changed")
    lcd.do("lose", pulse)
    lcd.show(goto(5, 0), full_rows(lcd.rig)[0][5:12], "\033[u")
    assert lcd.glass() != good
    heals(lcd, good)


@on(*EVERY)
def test_a_power_dip(lcd):
    good = decorate(lcd)
    lcd.do("dip")
    heals(lcd, good)
    lcd.guest.sleep(PERIOD_MS)


@on(*EVERY)
def test_a_healthy_panel_shows_nothing_of_a_pass(lcd):
    good = decorate(lcd)
    before = lcd.registers()
    with lcd.film() as frames:
        lcd.guest.sleep(PERIOD_MS)
    assert len(frames) > 5
    for now, glass in frames:
        was = before[now.chip]
        assert (now.ddram, now.cgram, now.shift) == (was.ddram, was.cgram, 0)
        assert now.display and (now.rs, now.byte) != (0, 0x01)
        assert glass.cells == good.cells
        assert glass.cursor in (None, good.cursor)
    assert lcd.glass() == good


def hidden_ms(frames):
    """From when until when each stretch without a cursor lasted."""
    times = [now.time / 1e6 for (_, before), (now, glass) in zip(frames, frames[1:])
             if bool(before.cursor) != bool(glass.cursor)]
    assert not frames[0][1].cursor and frames[-1][1].cursor
    times.insert(0, frames[0][0].time / 1e6)
    return list(zip(times[::2], times[1::2]))


def assert_brief(hidden):
    assert len(hidden) >= 3 and max(end - start for start, end in hidden) <= 15
    for (start, end), (again, _) in zip(hidden, hidden[1:]):
        assert again - end >= 4 * (end - start)


@on(*BUSES, *READABLE, DOUBLE, OLED, Rig("HD44780"), Rig("HD44780", "common"),
    Rig("WS0010", "common"), Rig("US2066", "i2c"))
def test_a_cursor_is_hidden_only_for_moments(lcd):
    decorate(lcd)
    good = lcd.show(*(define(slot, BELL) for slot in range(8)), "\033[LB")
    with lcd.film() as frames:
        lcd.guest.sleep(2 * PERIOD_MS)
        assert lcd.between_passes() == good
    assert_brief(hidden_ms(frames))


@on(BACKPACK)
def test_frames_during_one_pass_do_not_cost_the_next_its_rests(lcd):
    lcd.guest.sleep(3500)
    for seed in range(60):
        lcd.show("\033[H" + "\n".join(full_rows(lcd.rig, seed)))
    lcd.show("\033[H\033[LC")
    with lcd.film() as frames:
        lcd.guest.sleep(PERIOD_MS)
        lcd.between_passes()
    assert_brief(hidden_ms(frames))


@on(BACKPACK, READABLE[2], Rig(wiring="expander"))
@pytest.mark.guest(mainline=True)
def test_rests_do_not_make_the_first_pass_late(lcd):
    started = lcd.guest.ended
    fill(lcd)
    good = lcd.show(*(define(slot, BELL) for slot in range(8)), "\033[H\033[LC")
    lcd.do("ddram", 0x67, 0x2a)
    lcd.guest.sleep(PERIOD_MS - (lcd.guest.ended - started) / 1e6)
    assert lcd.glass().cells == good.cells


@on(GPIO4, BACKPACK, SERIAL)
@pytest.mark.parametrize("period", [250, 1000])
def test_damage_just_behind_a_pass_is_gone_in_time(lcd, period):
    """A cursor appears with the damage. The short period has no room for rests on I2C."""
    lcd.set(refresh_ms=period)
    good = lcd.show("\f", *(define(slot, BELL) + chr(slot) for slot in range(8)), "\033[H")
    for step in range(24):
        lcd.show("\033[Lc" if step % 2 else "\033[LC")
        lcd.guest.sleep(period * (1 + step * 0.37 % 1))
        lcd.show("\033[LC")
        lcd.do("instruct", 0, 0x05)
        lcd.do("ddram", 0x67, 0x2a)
        lcd.do("cgram", 0, 0x15)
        lcd.guest.sleep(period)
        assert lcd.glass().cells == good.cells, step
    lcd.do("reset")


@on(*BUSES, *READABLE)
def test_repair_goes_on_while_frames_keep_coming(lcd):
    lcd.set(refresh_ms=1000)
    rows = fill(lcd)
    lcd.guest.sleep(1000)
    lcd.do("instruct", 0, 0x18)
    lcd.do("ddram", 0x67, 0x2a)
    with lcd.open() as file:
        end = lcd.guest.ended + 1_000_000_000
        while lcd.guest.ended < end:
            file.write(f"\033[H{lcd.guest.ended:020}")
            lcd.guest.sleep(1)
    assert lcd.glass().text[1:] == rows[1:]
    lcd.do("reset")


CROWDED = replace(BACKPACK, simulator_extra="".join(
    f'lcd{n} {{ compatible = "bolymin,bc2004d"; reg = <{0x80000100 + n}>; }};' for n in range(3)))


@pytest.mark.parametrize("rig, frame_ms", [(CROWDED, 100), (READABLE[2], 20)], ids=["four", "read"])
def test_repair_is_in_time_on_a_bus_that_is_full_of_frames(lcd, frame_ms):
    guest, count = lcd.guest, itertools.count()
    lcd.show("\f")
    others = guest.sh("cd /sys/bus/i2c/devices; ls -d *-a10? 2> /dev/null || :").split()
    for device in others:
        guest.write("/sys/bus/i2c/drivers/bolymin-lcd/bind", device)
    assert len(others) == (3 if lcd.rig == CROWDED else 0)

    with ExitStack() as stack:
        files = [stack.enter_context(guest.open(path)) for path in guest.sh("ls /dev/lcd*").split()]

        def flood(ms):
            end = guest.ended + ms * 1e6
            while (left := (end - guest.ended) / 1e6) > 0:
                text = "\033[H" + "\n".join(full_rows(lcd.rig, next(count)))[:-1]
                for file in files:
                    file.write(text)
                guest.sleep(min(frame_ms * 0.7, left))
                lcd.do("sensor")
                guest.sleep(min(frame_ms * 0.3, left))

        for offset_ms in (0, 1300, 2100, 3400):
            flood(offset_ms)
            lcd.do("ddram", 0x67, 0x2a)
            flood(PERIOD_MS - 20)
            assert lcd.glass().cells[3][19] == 0x20, offset_ms
    assert lcd.seen().sensor_wait <= 10_000_000


@on(*BUSES)
def test_a_frame_gets_in_between_the_steps_of_a_pass(lcd):
    fill(lcd)
    lcd.guest.sleep(PERIOD_MS / 2)
    with lcd.open() as file, lcd.film() as frames:
        lcd.set(refresh_ms=PERIOD_MS // 4)
        lcd.guest.sleep(1)
        file.write(goto(19, 3) + "_")
        lcd.guest.sleep(200)
    data = [now.byte for now, _ in frames if now.rs]
    assert len(data) == 81 and data.index(ord("_")) < 40


@on(*READABLE, replace(DOUBLE, readable=True))
def test_reading_back_rewrites_only_the_damage(lcd):
    good = decorate(lcd)
    lcd.do("reset")
    lcd.guest.sleep(PERIOD_MS)
    assert lcd.seen().data == 0 and lcd.seen().reads >= 80 + 16

    lcd.do("ddram", 0x45, 0x2a)
    lcd.do("cgram", 26, 0x15)
    lcd.guest.sleep(PERIOD_MS)
    assert lcd.seen().data == 2 and lcd.glass() == good


def clear_wait_us(lcd):
    with lcd.film() as frames:
        lcd.show("\033[LI")
    clear, = (index for index, (now, _) in enumerate(frames) if (now.rs, now.byte) == (0, 1))
    return (frames[clear + 1][0].time - frames[clear][0].time) / 1000


@on(*READABLE)
def test_the_busy_flag_ends_a_clear_unless_it_is_stuck(lcd):
    early = clear_wait_us(lcd)
    lcd.do("stuck_busy", 1)
    assert early < 7000 <= clear_wait_us(lcd)
    fill(lcd)


@on(*BUSES, *READABLE)
def test_a_clear_that_takes_2400_us(panel):
    panel.do("clear_us", 2400)
    panel.bind()
    fill(panel)


@on(*(replace(rig, oscillator_khz=125, extra="bolymin,oscillator-hz = <125000>;")
      for rig in (*BUSES, replace(BACKPACK, i2c_khz=400))))
def test_a_125_khz_clone(lcd):
    good = decorate(lcd)
    lcd.guest.sleep(PERIOD_MS)
    lcd.do("dip")
    heals(lcd, good)


@on(Rig(oscillator_khz=125))
def test_a_clone_recovers_once_oscillator_hz_is_set(lcd):
    rows = full_rows(lcd.rig)
    assert lcd.show("\f" + "\n".join(rows)).text != rows
    lcd.set(oscillator_hz=125000)
    lcd.guest.sleep(PERIOD_MS)
    assert lcd.glass().text == rows
    lcd.do("reset")


@on(*PARALLEL)
@pytest.mark.parametrize("state", ["as left", "8-bit", "half a Home", "half a byte"])
def test_rebinding_with_power_kept(lcd, state):
    decorate(lcd)
    lcd.unbind()
    lcd.guest.sleep(10)
    if state == "8-bit":
        lcd.do("instruct", 0, 0x30)
    elif state != "as left":
        lcd.do("instruct", 0, 0x28)
        lcd.guest.sleep(1)
        lcd.do("nibble", 0, 0 if state == "half a Home" else 6)
    lcd.bind()
    assert lcd.glass().cursor is None
    fill(lcd, 1)


def test_refresh_ms_0_turns_repair_off(lcd):
    good = decorate(lcd)
    lcd.set(refresh_ms=0)
    lcd.do("ddram", 0, 0x2a)
    lcd.guest.sleep(3 * PERIOD_MS)
    assert lcd.glass() != good
    lcd.set(refresh_ms=100)
    heals(lcd, good, 100)


@pytest.mark.long
@pytest.mark.also(*(replace(rig, address=0x3d, extra="/* twin */") for rig in EVERY))
@on(*EVERY)
def test_soak(lcd, plug):
    """100 faults on each of the rigs, at random moments among random writes.

    An unharmed twin gets the same writes, and shows what is right.
    """
    twin = plug(replace(lcd.rig, address=0x3d, extra="/* twin */"), "lcd1")
    twin.bind()
    dice = random.Random(str(lcd.rig))
    lcd.set(encoding="utf-8", refresh_ms=2000)
    twin.set(encoding="utf-8", refresh_ms=0)

    def scribble():
        text = goto(dice.randrange(lcd.rig.columns), dice.randrange(lcd.rig.rows)) + "".join(
            dice.choices([*"abcdefgh 0123ńéЖ\0\1\n", "\033[LC", "\033[Lc", "\033[LL",
                          define(dice.randrange(2), dice.randbytes(8))], k=dice.randint(1, 30)))
        for panel in (twin, lcd):
            lcd.guest.write(f"/dev/{panel.name}", text)

    for _ in range(100):
        lcd.guest.sleep(dice.uniform(0, 2000))
        scribble()
        lcd.guest.sleep(dice.uniform(0, 3))
        fault = strike(lcd, dice)
        scribble()
        lcd.guest.sleep(POWER_MS if fault == ("dip",) else 40)
        lcd.do("lose", 0, 0, lcd.rig.chips - 1)
        lcd.do("lose", 0)
        lcd.do("nack", 0)
        lcd.guest.sleep(2000)
        assert lcd.between_passes() == twin.show(), fault
    lcd.do("reset")
    lcd.guest.sleep(2000)
    assert all("offline" in text or "online" in text or "suppressed" in text or "/dev/lcd" in text
               for _, text in lcd.guest.log())
