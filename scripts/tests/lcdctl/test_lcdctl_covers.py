# SPDX-License-Identifier: GPL-2.0
"""--for and --cover against the real driver: the screen is covered, and then given back."""

import re

import pytest
from lcdctl_guest import assert_shows, in_guest

from generate.screenshots import PAGE
from lab.programs import with_terminals
from support import BACKPACK, on, status_of

pytestmark = in_guest


def start(lcd, script):
    """Runs `script` in the background, and returns after 0.5 s with its last process's ID."""
    return lcd.guest.sh(with_terminals(f"{script} > /dev/null 2>&1 & echo $!; sleep 0.5")).strip()


def rows(lcd, seconds):
    lcd.guest.sleep(1000 * seconds)
    return lcd.glass().text


@on(BACKPACK)
@pytest.mark.parametrize("script, shown", [
    ("lcdctl print --for 2 Café", ["Café", "", "", ""]),
    ("lcdctl print --for 2 --row 1 --label '> ' Alert", ["", "> Alert", "", ""]),
    ("lcdctl big --for 2 --row 1 --align left 8", ["", "█⚌█", "█▂█", ""]),
    ("echo 10 | lcdctl bar --for 2 --row 3", ["", "", "", "██"]),
    ("sleep 3 | lcdctl menu --cover --timeout 2 a b", [">a", " b", "", ""]),
    ("lcdctl run --cover -- sh -c 'echo Hello; sleep 2'", ["Hello", "", "", ""])],
    ids=["print", "row", "big", "bar", "menu", "run"])
def test_the_shared_screen_goes_on_unseen_and_returns(lcd, script, shown):
    lcd.set(encoding="raw")
    lcd.show("\f12:34\nold title\n\033[Lx5y2;")
    start(lcd, script)
    lcd.guest.sh("lcdctl print --row 0 12:35")
    assert_shows(lcd.show(), *shown)
    assert_shows(lcd.show("x"), *shown)
    assert rows(lcd, 2) == ["12:35", "old title", "     x", ""]
    assert lcd.guest.sh("sleep 1; pidof lcdctl || :") == ""


@on(BACKPACK)
def test_the_manuals_notice_comes_without_a_blank_and_goes_when_it_is_killed(lcd):
    notice, = re.findall(r"^(lcdctl print --for .*) &$", PAGE.read_text(), re.M)
    lcd.show("\fDisk 1 failed")
    with lcd.film() as frames:
        pid = start(lcd, notice)
        assert rows(lcd, 0)[0] == "Disk 2 failed"
        lcd.guest.sh(f"kill -9 {pid}")
        assert rows(lcd, 0.2)[0] == "Disk 1 failed"
    assert {frame.text[0] for _, frame in frames} == {"Disk 1 failed", "Disk 2 failed"}


@on(BACKPACK)
@pytest.mark.parametrize("seconds, step, tops", [(3, 1, "159-"), (11, 3, "1591-")])
def test_every_page_is_seen_and_the_pages_go_round(lcd, seconds, step, tops):
    lcd.show("\f-")
    start(lcd, f"seq 9 | lcdctl print --for {seconds}")
    assert rows(lcd, 0)[0] + "".join(rows(lcd, step)[0] for _ in tops[1:]) == tops


@on(BACKPACK)
def test_a_long_row_keeps_scrolling_on_its_cover(lcd):
    start(lcd, "lcdctl print --for 9 --row 0 abcdefghijklmnopqrstuvwxyz0123456789")
    firsts = [rows(lcd, 1)[0][0] for _ in range(5)]
    assert firsts == sorted(set(firsts))
    assert "789" in rows(lcd, 2.7)[0]
    lcd.guest.sleep(1000)


@on(BACKPACK)
@pytest.mark.parametrize("seconds, step_ms", [(4, 400), (8, 0)])
def test_a_row_with_no_time_to_scroll_to_its_end_turns_pages(lcd, seconds, step_ms):
    lcd.set(scroll_step_ms=step_ms)
    start(lcd, f"lcdctl print --for {seconds} --row 1 --label '! ' The backup of /home has failed")
    assert [rows(lcd, wait)[1] for wait in (0, 3)] == ["! The backup of", "! /home has failed"]
    assert rows(lcd, seconds - 3)[1] == ""


@on(BACKPACK)
@pytest.mark.parametrize("command, shown", [("print --follow", "10"), ("bar", "██")])
def test_each_line_of_a_feed_has_its_own_time(lcd, command, shown):
    lcd.show("\fclock")
    start(lcd, f"(echo 10; sleep 3; echo 90; sleep 1; echo 10) | lcdctl {command} --for 2")
    for seconds, row in ((0, shown), (2, "clock"), (3, shown), (1, "clock")):
        lcd.guest.sleep(1000 * seconds)
        assert_shows(lcd.show(), row)
    assert lcd.guest.sh("pidof lcdctl || :") == ""


@on(BACKPACK)
@pytest.mark.parametrize("older, shown", [
    ("seq 9 | lcdctl print --page-ms 100 --for 3", "159"),
    ("lcdctl run --cover -- sh -c 'for i in 1 2 3; do printf \"\\r$i\"; sleep 1; done'", "3")],
    ids=["pages", "run"])
def test_an_older_cover_stays_below_while_it_redraws(lcd, older, shown):
    start(lcd, older)
    start(lcd, "lcdctl print --for 1.5 Alert")
    assert rows(lcd, 0.8)[0] == "Alert"
    assert rows(lcd, 0.7)[0] in set(shown)
    lcd.guest.sleep(1000)


@on(BACKPACK)
@pytest.mark.parametrize("script, shown", [
    ("lcdctl print --for 5 Alert", "Alert"), ("lcdctl bar --for 5 10", "██"),
    ("echo 10 | lcdctl bar --for 5", "██")], ids=["print", "argument", "input"])
def test_a_notice_outlasts_a_replug(lcd, script, shown):
    start(lcd, script)
    lcd.unbind()
    lcd.bind()
    lcd.show("\fclock")
    for row in (shown, "clock"):
        lcd.guest.sleep(2500)
        assert_shows(lcd.show(), row)


@on(BACKPACK)
@pytest.mark.parametrize("script", [
    "lcdctl print --for 2 Alert", "lcdctl big --for 0.9 1",
    "(echo a; sleep 2; echo b) | timeout 4 lcdctl print --follow --for 1"],
    ids=["print", "big", "feed"])
def test_a_notice_fails_if_its_display_stays_away(lcd, script):
    start(lcd, f"(set +e; {script}; echo $? > /tmp/status)")
    lcd.unbind()
    status = lcd.guest.sh("sleep 5; cat /tmp/status; rm /tmp/status")
    lcd.bind()
    assert status == "1\n"


@on(BACKPACK)
def test_nobody_waits_for_a_cover_on_an_exclusive_display(lcd):
    lcd.set(exclusive=1)
    start(lcd, "lcdctl print --for 7 Alert")
    with lcd.guest.open("/dev/lcd"):
        status, said = status_of(lcd.guest, "timeout 3 lcdctl print x 2>&1")
        assert status == 1 and "busy" in said

    # The second waits for the first, as if there were no cover.
    lcd.guest.sh("seq 5 | lcdctl print & sleep 0.5; lcdctl print --row 3 later; wait")
    assert rows(lcd, 0)[0] == "Alert"
    assert rows(lcd, 3) == ["5", "", "", "later"]


@on(BACKPACK)
def test_one_cover_too_many_fails_and_shows_nothing(lcd):
    lcd.show("\fclock")
    start(lcd, "for i in $(seq 16); do lcdctl print --for 60 held & done")
    for command, wanted in (("print --for 1 x", 1), ("bar --for 1 50", 1), ("menu --cover x", 3),
                            ("run --cover touch /tmp/has-run", 1)):
        status, said = status_of(lcd.guest, f"echo | lcdctl {command}")
        assert status == wanted and "as many covers" in said
    assert rows(lcd, 0)[0] == "held"
    lcd.guest.sh("kill $(pidof lcdctl); test ! -e /tmp/has-run")
    assert rows(lcd, 0.5)[0] == "clock"
