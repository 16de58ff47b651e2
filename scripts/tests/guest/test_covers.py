# SPDX-License-Identifier: GPL-2.0
"""A cover: one open file's own screen, which is shown in place of the shared one."""

import errno
import os
from contextlib import ExitStack

import pytest

from lab.panel import Panel, boot
from lab.rig import Rig
from support import (BACKPACK, BELL, DOUBLE, GPIO4, SERIAL, STRIPES, SUSPEND, WITH_BASH,
                     assert_nothing_left, bash, define, fails_with, fill, full_rows, on,
                     one_by_one, padded)
from systems.kernels import kernel

COVER, UNCOVER = "\033[LO", "\033[Lo"
TITLE = "Pink Floyd - Another Brick in the Wall"


def later(lcd, ms=200):
    """The display as it becomes by itself, with no fsync to hurry it."""
    lcd.guest.sleep(ms)
    return lcd.between_passes()


def read(lcd):
    return [row.rstrip() for row in lcd.guest.read("/dev/lcd").decode().splitlines()]


@pytest.mark.stress
@on(GPIO4, BACKPACK, SERIAL, DOUBLE)
@pytest.mark.parametrize("end", [lambda file: file.write(UNCOVER), None], ids=["code", "close"])
def test_the_shared_screen_comes_back_up_to_date(lcd, end):
    lcd.set(exclusive=1)
    lcd.show("\f12:00\nold")
    with lcd.open() as file:
        file.write(COVER + "Disk 2 failed")
        assert later(lcd).text == padded(lcd.rig, "Disk 2 failed")

        lcd.set(refresh_ms=0)
        later(lcd, 1000)
        lcd.do("reset")
        lcd.show("\033[LI\033[Lb12:01")
        lcd.set(row1="new", cursor=1, position="2 1", cgram0=BELL.hex())
        assert later(lcd).cursor is None and lcd.seen().bytes == 0
        assert read(lcd) == padded(lcd.rig, "Disk 2 failed")
        assert (lcd.get("row0"), lcd.get("row1")) == ("12:01", "new")
        if end:
            end(file)
            assert later(lcd).text[0] == "12:01"
            with fails_with(errno.EBUSY):
                lcd.open()
    shown = later(lcd)
    assert (shown.text, shown.cursor) == (padded(lcd.rig, "12:01", "new"), (2, 1))
    with lcd.open(), fails_with(errno.EBUSY):
        lcd.open()


@on(GPIO4, BACKPACK)
@pytest.mark.parametrize("pieces", [lambda text: [text], one_by_one], ids=["whole", "bytes"])
def test_it_appears_and_goes_as_one_frame_of_the_usual_cost(lcd, pieces):
    lcd.set(refresh_ms=0)
    under, over = fill(lcd), full_rows(lcd.rig, 1)
    with lcd.film() as usual:
        fill(lcd, 1)
    fill(lcd)

    with lcd.film() as frames:
        with lcd.open() as file:
            for piece in pieces(COVER + "\n".join(over)):
                file.write(piece)
            assert later(lcd).text == over
        assert later(lcd).text == under
    assert len(frames) <= 2 * len(usual)
    for _, shown in frames:
        for rows in zip(shown.text, under, over):
            assert len(rows[0]) == lcd.rig.columns
            assert all(cell in either for cell, *either in zip(*rows))


@on(GPIO4)
def test_nothing_of_a_cover_stays_in_cells_that_were_just_erased(lcd):
    fill(lcd)
    with lcd.open() as file:
        file.write(COVER + "Alert")
        file.fsync()
    lcd.guest.sleep(25)
    with lcd.open() as other:
        other.write("\fab")
    lcd.guest.sleep(20)
    assert lcd.glass().text == padded(lcd.rig, "ab")


@WITH_BASH
@on(GPIO4)
def test_a_writer_that_is_killed_gives_the_screen_back(lcd):
    lcd.show("\fclock")
    bash(lcd.guest, r"""{ printf '\033[LOtwo\nlines'; sleep 5 >/dev/null; :; } >/dev/lcd 2>&- &
                        echo $! >/tmp/pid""")
    assert later(lcd, 1000).text == padded(lcd.rig, "two", "lines")
    lcd.guest.sh("kill -9 $(cat /tmp/pid)")
    assert later(lcd).text == padded(lcd.rig, "clock")


@pytest.mark.stress
@on(GPIO4)
def test_covers_end_in_any_order_and_come_to_the_top(lcd):
    lcd.show("\fshared")
    with lcd.open() as a, lcd.open() as b, lcd.open() as c:
        for file, text, shown in [
                (a, COVER + "a", "a"), (b, COVER + "b", "b"), (c, COVER + "c", "c"),
                (a, "1", "c"), (a, COVER + "2", "a12"), (a, COVER, "a12"), (c, UNCOVER, "a12"),
                (c, "!", "a12"), (a, UNCOVER, "b"), (a, COVER, ""), (b, UNCOVER, ""),
                (a, UNCOVER + UNCOVER, "shared!")]:
            file.write(text)
            assert later(lcd, 50).text == padded(lcd.rig, shown), text


@on(GPIO4)
def test_glyphs_cursor_shift_and_font_belong_to_a_screen(lcd):
    under = lcd.show("\f" + define(0, BELL) + "\0ń\033[LR\033[LB")
    with lcd.open() as file:
        file.write(COVER + define(0, STRIPES) + "\0\033[LC")
        shown = later(lcd)
        assert (shown.cells[0][0], shown.underline, shown.blinking) == (STRIPES, ((1, 0),), ())
        assert lcd.get("cgram0") == BELL.hex()
        file.write("\033[LL\033[Ln\033[LF")
        assert later(lcd).tall
    assert later(lcd) == under

    lcd.show("\033[Ln")
    with lcd.open() as file:
        file.write(COVER + "two\nrows")
        assert later(lcd).text == padded(lcd.rig, "two", "rows")


@on(GPIO4)
def test_the_settings_and_the_light_belong_to_the_display(lcd):
    with lcd.open() as file:
        file.write(COVER + "\033[L-")
        lcd.set(overflow="wrap")
        file.write("x" * 21)
        assert (later(lcd).text[1], lcd.seen().lit) == ("x", 0)
        lcd.set(display=0)
        assert later(lcd).cells[0][0] is None
        file.write("\033[LD")
    assert (lcd.show("\fon").text[0], lcd.seen().lit) == ("on", 0)


@on(GPIO4)
def test_a_field_goes_on_being_written_and_scrolling_unseen(lcd):
    def after_five_seconds(code):
        lcd.show("\fstill\033[Lm\n")
        lcd.guest.sleep(2000)
        with lcd.open() as writer, lcd.open() as other:
            writer.write("\f\033[Lm" + TITLE[:9])
            other.write(code)
            writer.write(TITLE[9:] + "\n")
            lcd.guest.sleep(4700)
        return later(lcd).text

    scrolled = after_five_seconds("")
    assert TITLE.find(scrolled[0]) > 0
    assert after_five_seconds(COVER + "\033[Lm" + TITLE.upper()) == scrolled


@on(GPIO4)
def test_a_writers_own_field_ends_with_its_screen(lcd):
    with lcd.open() as file:
        file.write("\f\033[Lmshared" + COVER + "\033[Lmown")
        assert later(lcd).text[0] == "own"
        file.write(UNCOVER + "\nnext")
        assert later(lcd).text == padded(lcd.rig, "shared", "next")


@on(GPIO4)
def test_a_cover_wakes_an_idle_display_and_what_is_under_it_does_not(lcd):
    lcd.show("\fsame")
    lcd.set(idle_ms=1000)
    with lcd.open() as file:
        later(lcd, 1500)
        assert not lcd.seen().lit
        file.write(COVER + "same")
        later(lcd)
        assert lcd.seen().lit
        later(lcd, 1000)
        lcd.do("reset")
        lcd.show("\fother\033[LB")
        lcd.set(row1=TITLE)
        later(lcd)
        assert (lcd.seen().lit, lcd.seen().light_changes) == (0, 0)
    assert (later(lcd).text[0], lcd.seen().lit) == ("other", 1)


@pytest.mark.stress
@on(GPIO4, BACKPACK)
def test_it_outlasts_a_dip_and_suspend(lcd):
    under = fill(lcd)
    with lcd.open() as file:
        file.write(COVER + "Alert ń")
        over = later(lcd)
        lcd.do("dip")
        assert later(lcd, 6000) == over
        lcd.do("reset")
        lcd.guest.sh(SUSPEND)
        assert later(lcd, 1000) == over
    assert later(lcd).text == under


@pytest.mark.stress
@on(GPIO4)
@pytest.mark.parametrize("before", ["", "\r" * 4094], ids=["short", "long"])
def test_the_seventeenth_is_refused_and_its_text_is_shown_nowhere(lcd, before):
    lcd.show("\fshared\n")
    with lcd.open() as late:
        with ExitStack() as files:
            for number in range(16):
                first = files.enter_context(lcd.open())
                first.write(f"{COVER}{number}")
            with fails_with(errno.EBUSY):
                late.write(f"{before}{COVER}secret\033[L-{UNCOVER}more".encode() + b"\xc3")
            first.write(COVER)
            assert (later(lcd).text, lcd.seen().lit) == (padded(lcd.rig, "15"), 1)
            first.write(UNCOVER)
            late.write(COVER + "now")
            assert later(lcd).text == padded(lcd.rig, "now")
    assert later(lcd).text == padded(lcd.rig, "shared")


@pytest.mark.stress
@on(GPIO4)
def test_unbinding_with_covers_open(lcd):
    with lcd.open() as a, lcd.open(os.O_RDWR) as b:
        a.write(COVER + "a")
        b.write(COVER + "b")
        lcd.unbind()
        assert lcd.glass().text[0] == "b"
        with fails_with(errno.ENODEV):
            a.write(UNCOVER)
    assert_nothing_left(lcd.guest)
    lcd.bind()


def test_the_text_at_shutdown_is_shown_over_all_and_makes_no_cover():
    rig = Rig(extra=r'bolymin,greeting = "\x1b[LOHello";')
    with boot(kernel(), [rig]) as guest:
        lcd = Panel(guest, rig)
        lcd.plug()
        lcd.bind()
        assert (lcd.show().text[0], lcd.get("row0")) == ("Hello", "Hello")
        lcd.set(farewell=COVER + "Bye")
        lcd.open().write(COVER + "A menu\nof two rows")
        assert lcd.shut_down()[0].text == padded(rig, "Bye")
