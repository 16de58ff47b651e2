# SPDX-License-Identifier: GPL-2.0
"""What an HD44780 is sent at start-up, and how a pass finds its phase from every state."""

from dataclasses import replace

import pytest

from lab.rig import Rig
from support import GPIO4, GPIO8, fill, on, padded

PLAIN = Rig("HD44780")
PERIOD_MS = 200
# What is done to a healthy part on a 4-bit bus
STATES = [[], [("instruct", 0, 0x38)], *([("nibble", 0, nibble)] for nibble in range(16))]
SLOW = (0x01, 0x02, 0x03)


def one_pass(lcd):
    """The registers after each instruction of a pass."""
    with lcd.film() as frames:
        lcd.set(refresh_ms=PERIOD_MS)
        lcd.guest.sleep(5)
        lcd.set(refresh_ms=0)  # lets the pass end
        lcd.guest.sleep(PERIOD_MS)
    return [now for now, _ in frames]


def at_rest(lcd):
    lcd.set(refresh_ms=0)
    rows = fill(lcd)
    lcd.guest.sleep(PERIOD_MS)
    return rows


@pytest.mark.parametrize("rig, sequence", [
    (PLAIN, "3f 3f 3f 3f 3f 2f 28 08 01 02 06"),
    (Rig("BL2004A"), "3f 3f 3f 3f 3f 2f 28 08 01 02 06"),
    (replace(PLAIN, wiring="gpio8"), "38 38 38 38 38 28 38 08 01 02 06"),
], ids=str)
def test_start_up_is_hitachis_sequence_and_a_home(panel, sequence):
    with panel.film() as frames:
        panel.bind()
        panel.show()
    sent = bytes(now.byte for now, _ in frames)
    assert sent[:sent.index(0x80)].hex(" ") == sequence


@on(PLAIN, Rig("BL2004A"), replace(PLAIN, wiring="common"), replace(PLAIN, pull_ups=False),
    replace(PLAIN, fixed_lines=True))
def test_a_pass_finds_the_phase_from_each_of_the_18_states(lcd):
    rows = at_rest(lcd)
    for faults in STATES:
        for fault in faults:
            lcd.do(*fault)
        lcd.guest.sleep(1)
        frames = one_pass(lcd)

        # The only slow one is the Home that undoes a shift, and by then all is in order.
        home, = (now for now in frames if not now.rs and now.byte in SLOW)
        assert (home.byte, home.eight_bit, home.half, home.two_lines) == (2, False, False, True)
        if lcd.rig.pull_ups or not faults:
            assert all(now.two_lines for now in frames), faults
        assert lcd.glass().text == rows


@on(GPIO8, replace(GPIO8, fixed_lines=True))
def test_an_8_bit_bus_comes_back_from_each_of_the_17_states_of_4_bit_mode(lcd):
    rows = at_rest(lcd)
    for nibble in (None, *range(16)):
        lcd.do("instruct", 0, 0x28)
        lcd.guest.sleep(1)
        if nibble is not None:
            lcd.do("nibble", 0, nibble)
        frames = one_pass(lcd)
        assert all(now.two_lines for now in frames) and frames[-1].eight_bit
        assert lcd.glass().text == rows


STUBBORN = [replace(rig, **trait) for rig in (GPIO4, GPIO8)
            for trait in (dict(fixed_width=True), dict(fixed_lines=True))]


@on(*STUBBORN)
def test_a_stubborn_part_outlives_passes_and_a_dip(lcd):
    rows = at_rest(lcd)
    for _ in range(3):
        assert all(now.two_lines and now.display for now in one_pass(lcd))
        assert lcd.glass().text == rows

    lcd.do("dip")
    lcd.guest.sleep(50)
    lcd.show("\033[H_")
    one_pass(lcd)
    assert lcd.glass().text == ["_" + rows[0][1:], *rows[1:]]
    lcd.do("reset")


@on(*STUBBORN)
def test_a_stubborn_part_changes_its_lines_when_asked(lcd):
    assert lcd.show("\fone\ntwo\033[Ln").text == padded(lcd.rig, "one")
    assert lcd.show("\033[LF").tall
    assert lcd.show("\033[Lf\033[LN").text == padded(lcd.rig, "one", "two")


@on(Rig("BL2004A"))
def test_an_oled_on_4_bits_heals_by_default(lcd):
    rows = fill(lcd)
    lcd.do("dip")
    lcd.guest.sleep(5000)
    assert lcd.glass().text == rows
