# SPDX-License-Identifier: GPL-2.0
"""A bus that fails, and a system that sleeps."""

import errno
import itertools
import os
from dataclasses import replace

import pytest

from lab.rig import ADAPTERS, Rig
from support import (BACKPACK, BELL, BUSES, SERIAL, SERIAL_FAST, SUSPEND, define, fails_with,
                     fill, full_rows, on)

I2C = (SERIAL, SERIAL_FAST, BACKPACK)


@pytest.mark.stress
@on(*I2C)
def test_unplugged_and_plugged_again(lcd):
    fill(lcd)
    lcd.guest.sleep(6000)  # lets the log's rate limit forget other tests
    lcd.guest.log()
    with lcd.guest.open(lcd.attribute("state"), os.O_RDONLY) as state, lcd.open() as file:
        assert state.read() == b"online\n" and not state.poll(10)
        lcd.do("plug", 0)
        file.write("\fkept" + define(0, BELL))
        assert state.poll(1000)
        with fails_with(errno.EIO):
            file.fsync()
        with fails_with(errno.EIO), lcd.open(os.O_WRONLY | os.O_SYNC) as synchronous:
            synchronous.write("\0")

        lcd.do("reset")
        lcd.guest.sleep(60000)
        assert 30 < lcd.seen().messages < 80
        assert [text.split(": ")[1][:7] for _, text in lcd.guest.log()] == ["offline"]

        state.seek(0)
        assert state.read() == b"offline\n"
        lcd.do("plug", 1)
        assert state.poll(1200)
        assert lcd.glass().cells[0][:6] == (*b"kept", BELL, 0x20)
        file.fsync()
    assert lcd.get("state") == "online"


@on(*(replace(BACKPACK, adapter=adapter) for adapter in ADAPTERS))
def test_every_adapter_tells_an_absent_module_from_a_jammed_bus(panel):
    panel.do("plug", 0)
    panel.guest.log()
    panel.bind()
    assert "nothing answers" in panel.guest.log()[0][1]
    for _ in ("at first", "after it has worked"):
        panel.guest.sleep(70_000)
        panel.do("plug", 1)
        panel.guest.sleep(2000)
        assert panel.glass().text[0] == "BC2004D"
        panel.do("plug", 0)

    panel.do("jam", 1000)
    panel.guest.sleep(40_000)
    panel.do("reset")
    panel.guest.sleep(120_000)
    assert panel.seen().messages <= 5
    panel.guest.log()


@on(*I2C, Rig(readable=True))
def test_the_repair_pass_notices_a_module_that_has_gone(lcd):
    rows = fill(lcd)
    lcd.do("plug", 0)
    lcd.guest.sleep(5000)
    assert lcd.get("state") == "offline"
    lcd.do("plug", 1)
    lcd.do("reset")
    lcd.guest.sleep(5000)
    assert (lcd.get("state"), lcd.glass().text) == ("online", rows)
    lcd.do("reset")
    lcd.guest.log()


@on(*I2C)
def test_a_nack_at_any_byte(lcd):
    lcd.set(refresh_ms=0)
    fill(lcd)
    for byte in itertools.count(1):
        rows = full_rows(lcd.rig, byte)
        lcd.do("nack", byte)
        try:
            lcd.show("\033[H" + "\n".join(rows))
            break
        except OSError as error:
            assert error.errno == errno.EIO
        lcd.guest.sleep(200)
        assert lcd.glass().text == rows, byte
    lcd.do("nack", 0)
    assert byte > 81, "the frame went through only when the NACK came after its end"
    lcd.guest.log()


@pytest.mark.stress
@on(*(replace(rig, supplies=True) for rig in BUSES), BUSES[0])
def test_suspend_and_resume(lcd):
    fill(lcd)
    lcd.set(row3="Gdańsk, and more than a row can hold", scroll_step_ms=0, refresh_ms=0)
    good = lcd.show("\033[H\033[LC")
    lcd.do("reset")
    with lcd.film() as frames:
        lcd.guest.sh(SUSPEND)
        assert lcd.show() == good
    # Only a module that has lost its power starts from the reset state.
    assert frames[0][0].display != lcd.rig.supplies
    if lcd.rig.wiring != "i2c":
        assert lcd.seen().lit and lcd.seen().light_changes >= 2
    lcd.guest.log()


@on(Rig(readable=True))
def test_a_module_may_get_its_power_at_any_moment_of_a_start(lcd):
    rows = fill(lcd)
    for delay_ms in range(5, 200, 15):
        lcd.do("plug", 0)
        with lcd.open() as file, fails_with(errno.EIO):
            file.write("\033[LI" + "\n".join(rows))
            file.fsync()
        lcd.guest.sleep(delay_ms)
        lcd.do("plug", 1)
        lcd.guest.sleep(1000)
        assert lcd.glass().text == rows, delay_ms
    lcd.do("reset")
    lcd.guest.log()
