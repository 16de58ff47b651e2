# SPDX-License-Identifier: GPL-2.0
"""lcdctl against the real driver, judged on the simulated glass."""

import os
import re

import pytest
from lcdctl_guest import assert_shows, in_guest

from generate.screenshots import PAGE
from lab.programs import with_terminals
from lab.rig import Rig
from support import BACKPACK, BELL, STRIPES, bash, define, on, status_of
from systems.debian import unpacked
from systems.kernels import kernel

pytestmark = in_guest
CYRILLIC = Rig("BC1602HYRNCB", "common")
SETTINGS = ("encoding", "direction", "autoshift", "overflow", "exclusive", "cursor", "blink",
            "backlight", "display", "refresh_ms", *(f"cgram{slot}" for slot in range(8)))
EXAMPLES = re.findall(r"^```sh\n((?:(?!```).*\n)*)```\n\n```lcd\n((?:\|.*\n)*)", PAGE.read_text(),
                      re.M)


def settings(lcd):
    return {name: lcd.get(name) for name in SETTINGS}


def after(lcd, script):
    lcd.guest.sh(with_terminals(script))
    return lcd.show()


@on(BACKPACK)
@pytest.mark.parametrize("script, shown", EXAMPLES, ids=range(len(EXAMPLES)))
def test_the_manuals_examples(lcd, script, shown):
    bash(lcd.guest, script)
    assert_shows(lcd.show(), *(row[1:-1] for row in shown.splitlines()))


@on(BACKPACK)
@pytest.mark.parametrize("modes", [
    {"encoding": "raw", "exclusive": 1}, {"encoding": "latin1", "overflow": "wrap"},
    {"direction": "rtl", "autoshift": 1, "overflow": "scroll", "blink": 1}], ids=str)
def test_any_settings_work_and_stay(lcd, modes):
    lcd.set(**modes)
    before = settings(lcd)
    assert_shows(after(lcd, r"lcdctl print 'Gdańsk 21°C C:\tmp'"), r"Gdańsk 21°C C:\tmp", "")
    assert_shows(after(lcd, "lcdctl big --row 1 --align left 8; lcdctl bar --row 3 100"),
                 r"Gdańsk 21°C C:\tmp", "█⚌█", "█▂█", "█" * 20)
    assert_shows(after(lcd, "lcdctl run echo Gdańsk"), "Gdańsk", "", "", "")
    lcd.guest.sh("yes | lcdctl test")
    assert settings(lcd) == before


@on(BACKPACK)
@pytest.mark.parametrize("show", ["lcdctl print", "lcdctl print --row 1"])
def test_the_same_text_does_not_wake_an_idle_display(lcd, show):
    lcd.set(encoding="raw", idle_ms=1000)
    lcd.guest.sh(f"{show} 21°C; sleep 2; {show} 21°C; sleep 0.2")
    assert not lcd.seen().lit
    lcd.guest.sh(f"{show} 22°C; sleep 0.2")
    assert lcd.seen().lit


@on(BACKPACK)
def test_two_at_once_do_not_take_each_others_encoding(lcd):
    lcd.set(encoding="raw")
    loop = "(for i in $(seq 30); do lcdctl print --row {} é$i; done) &"
    assert_shows(after(lcd, f"{loop.format(0)} {loop.format(1)} wait"), "é30", "é30")
    assert lcd.get("encoding") == "raw"


@on(BACKPACK)
def test_in_a_container_it_needs_no_setting_changed(lcd):
    lcd.set(encoding="raw")
    script = "mount -o remount,bind,ro /sys; lcdctl print é; lcdctl print --row 1 21°C"
    assert_shows(after(lcd, f"unshare -m sh -ec '{script}'"), "é", "21°C")


@on(BACKPACK)
def test_another_writers_codes_are_never_taken_for_utf8(lcd):
    lcd.set(encoding="raw")
    with lcd.guest.open(lcd.attribute("encoding"), os.O_RDONLY) as file:
        lcd.guest.sh("for i in $(seq 10); do lcdctl print --row 1 é$i; done &")
        for _ in range(40):
            file.seek(0)
            assert file.read() == b"raw\n"
            lcd.guest.sleep(0.3)
    assert_shows(after(lcd, "sleep 1"), None, "é10")


@on(BACKPACK)
def test_a_scripts_own_lock_does_not_hold_it_up(lcd):
    flock = unpacked(kernel().machine.debian, "util-linux") / "usr/bin/flock"
    lcd.guest.write("/tmp/flock", flock.read_bytes())
    lcd.guest.sh("chmod +x /tmp/flock")
    assert after(lcd, "/tmp/flock /dev/lcd timeout 5 lcdctl print hi").text[0] == "hi"


@on(BACKPACK)
def test_they_take_turns_on_an_exclusive_display(lcd):
    lcd.set(exclusive=1)
    loop = "(for i in $(seq 10); do lcdctl print --row {} $i || echo failed; done) 2>&1 &"
    assert not lcd.guest.sh(f"{loop.format(0)} {loop.format(1)} wait")
    assert after(lcd, "seq 5 | lcdctl print & sleep 1; lcdctl print --row 3 later; wait").text == [
        "5", "", "", "later"]
    assert "busy" in " ".join(after(lcd, "lcdctl run -- sh -c 'lcdctl print x 2>&1 | cut -c-24'")
                              .text)


@on(BACKPACK)
@pytest.mark.parametrize("sysfs", ["rw", "ro"])
def test_the_saved_position_and_the_cursor_stay(lcd, sysfs):
    lcd.show("\f\033[Lx5y0;\0337\033[Lx9y0;")
    script = "lcdctl big --row 1 1; lcdctl bar --row 3 50; lcdctl print --row 3 x"
    lcd.guest.sh(f"trap 'mount -o remount,rw /sys' EXIT; mount -o remount,{sysfs} /sys\n{script}")
    assert lcd.show("c\0338s").text[::3] == ["     s   c", "x"]


@on(BACKPACK)
def test_a_full_row_still_wraps_after_a_bar(lcd):
    lcd.set(overflow="wrap")
    lcd.show("\f" + "a" * 20)
    lcd.guest.sh("lcdctl bar --row 3 0")
    assert lcd.show("b").text[:2] == ["a" * 20, "b"]


@on(BACKPACK)
def test_big_and_bar_leave_glyphs_rows_and_cursor_alone(lcd):
    unshown = "".join(define(slot, STRIPES) for slot in range(2, 8))
    before = lcd.show(define(0, BELL), define(1, STRIPES), unshown, "\f\0 Alarm \1\033[LC")
    glass = after(lcd, "lcdctl big --row 1 12:34; lcdctl bar --row 3 --label Vol 58")
    assert (glass.cells[0], glass.cursor) == (before.cells[0], before.cursor)
    assert_shows(glass, None, " 🮂█  ⚌⚌█ • 🮂⚌█ █▂█", " ▂█▂ █▂▂ • ▂▂█   █", "Vol █████████▏")
    assert lcd.show("\f\0\1\2\3\4\5\6\7").cells[0][:8] == (BELL, *[STRIPES] * 7)


@on(BACKPACK, CYRILLIC)
def test_a_bar_grows_by_one_column_of_dots(lcd):
    for dots in range(12):
        cells = after(lcd, f"lcdctl bar {100 * dots / (5 * lcd.rig.columns)}").cells[0]
        pictures = [bytes([{0x20: 0, 0xff: 31}[cell]] * 8) if isinstance(cell, int) else cell
                    for cell in cells]
        for row in range(8):
            assert "".join(f"{each[row]:05b}" for each in pictures).rstrip("0") == "1" * dots


@on(BACKPACK)
def test_cells_are_counted_as_the_driver_counts_them(lcd):
    lcd.set(overflow="wrap")
    glass = after(lcd, "lcdctl print --align right 'ガス|\ne\u0301|\n\ufb01n|\n👩\u200d🚀|'")
    assert [row[-1] for row in glass.cells] == [ord("|")] * 4


@on(BACKPACK)
def test_each_page_has_its_time(lcd):
    lcd.guest.sh("seq 9 | lcdctl print > /dev/null 2>&1 &")
    for ms, page in ((2500, ["1", "2", "3", "4"]), (3000, ["5", "6", "7", "8"]),
                     (9000, ["9", "", "", ""])):
        lcd.guest.sleep(ms)
        assert lcd.glass().text == page


@on(BACKPACK)
def test_feeds_share_an_exclusive_display_and_a_new_line_ends_the_pages(lcd):
    lcd.set(exclusive=1)
    lcd.guest.sh("(seq -s ' ' 30; sleep 1; echo new; sleep 2) |\n"
                 "    lcdctl print --follow --row 0 --overflow page &\n"
                 "(echo other; sleep 3) | lcdctl print --follow --row 1 --label '> ' &\n"
                 "sleep 0.5; lcdctl print --row 2 third; sleep 1.5")
    assert lcd.glass().text == ["new", "> other", "third", ""]
    lcd.guest.sleep(2000)


@on(BACKPACK)
def test_a_long_row_scrolls_and_print_does_not_wait(lcd):
    lcd.guest.sh("timeout 1 lcdctl print --row 0 'Pink Floyd - Another Brick in the Wall, Part 2'")
    assert lcd.show().text[0] == "Pink Floyd - Another"
    assert after(lcd, "sleep 1.7").text[0] == "ink Floyd - Another"


@on(BACKPACK)
@pytest.mark.parametrize("meanwhile", [":", "mknod /dev/lcd c 10 156", ": > /dev/lcd"])
def test_feeds_wait_for_their_display(panel, meanwhile):
    """While it is away, its file is missing, a node with nothing behind it, or a plain file."""
    guest = panel.guest

    def away(script):
        guest.sh(f"rm -f /dev/lcd; {meanwhile}; {script}; sleep 2.5\n"
                 "[ -c /dev/lcd ] || rm -f /dev/lcd")
        panel.bind()
        guest.sleep(1500)
        return panel.show()

    guest.sh("cd /tmp; rm -f text big bar said; mkfifo text big bar")
    feeds = ("lcdctl print --follow --row 0 <> text", "lcdctl big --row 1 --align left <> big",
             "lcdctl bar --row 3 <> bar")
    start = "".join(f"{feed} > /dev/null 2>> said & echo $! >> pids; " for feed in feeds)
    assert_shows(away(f"cd /tmp; : > pids; {start} echo 8 | tee text big; echo 10 > bar"),
                 "8", "█⚌█", "█▂█", "██")
    panel.unbind()
    assert_shows(away("cd /tmp; echo 9 | tee text; echo 12345678 > big"), "9", "█⚌█", "█▂█", "██")
    panel.unbind()
    panel.bind()
    assert_shows(after(panel, "sleep 1.5"), "9", "█⚌█", "█▂█", "██")
    said = guest.sh("cd /tmp; kill $(cat pids); sleep 0.1; rm text big bar; cat said")
    assert said.count("waiting for the display") == 6 and len(said.splitlines()) == 7, said


@on(BACKPACK)
def test_repeated_pages_outlast_a_replug(lcd):
    pid = lcd.guest.sh("lcdctl print --repeat --page-ms 60000 again > /dev/null 2>&1 & echo $!\n"
                       "sleep 0.5")
    lcd.unbind()
    lcd.guest.sleep(2500)
    lcd.bind()
    assert after(lcd, f"sleep 1.5; kill {pid}").text[0] == "again"


@on(BACKPACK)
@pytest.mark.parametrize("sysfs", ["rw", "ro"])
def test_text_scrolls_beside_its_label_also_when_printed_again(lcd, sysfs):
    lcd.show("\f")
    line = "lcdctl print --overflow scroll --row 1 --label 'EXP ' abcdefghijklmnopqrstuvwxyz"
    script = f"mount -o remount,bind,{sysfs} /sys; for i in 1 2 3; do {line}; sleep 0.7; done"
    assert after(lcd, f"unshare -m sh -ec \"{script}\"").text == [
        "", "EXP cdefghijklmnopqr", "", ""]


@on(BACKPACK)
def test_each_long_line_of_a_screen_scrolls(lcd):
    text = f"{'ab' * 200}\nfits{' ' * 30}\n{'cd' * 11}"
    assert after(lcd, f"lcdctl print --overflow scroll --align right '{text}'; sleep 1.7").text == [
        "ba" * 10, "fits".rjust(20), "dc" * 10, ""]


@on(BACKPACK)
def test_clear_ends_a_marquee_and_needs_only_the_device(lcd, user):
    lcd.set(encoding="raw", row0="still", row1="scrolling " * 5)
    lcd.guest.sh(f"chmod 666 /dev/lcd; {user.format('lcdctl clear')}; sleep 3")
    assert lcd.glass().text == ["", "", "", ""]


@on(BACKPACK)
def test_it_says_why_it_cannot_write(panel, user):
    def complaint(run="{}"):
        calls = [status_of(panel.guest, run.format(f"lcdctl {command}"))
                 for command in ("print x", "big 1", "bar 1", "run true", "test")]
        assert len(set(calls)) == 1 and calls[0][0] == 1
        return calls[0][1]

    assert "does not exist" in complaint()
    status, said = status_of(panel.guest, "lcdctl --size 20x4 print x")
    assert status == 1 and "does not exist" in said
    panel.guest.sh("test ! -e /dev/lcd")
    panel.bind()
    before = panel.show("\fold")
    assert "permission denied" in complaint(user)
    panel.set(exclusive=1, encoding="raw")
    with panel.open():
        assert "busy" in complaint()
    panel.guest.sh("chmod 666 /dev/lcd")
    panel.set(autoshift=1)
    assert '"autoshift"' in status_of(panel.guest, user.format("lcdctl print é"))[1]
    assert panel.show() == before


@on(BACKPACK)
def test_watch_keeps_every_character(lcd):
    glass = after(lcd, "cd /tmp; echo 'load 0.50' > f; (sleep 1; echo 'load 12.75' > f; sleep 1;"
                  r"printf '\3') | lcdctl run -- watch -t -n 0.3 cat f")
    assert glass.text == ["load 12.75", "", "", ""] and glass.cursor is None


@on(BACKPACK)
def test_less_scrolls_back_and_shows_its_cursor(lcd):
    keys = r"sleep 1; printf ' \033[A'; sleep 2; printf q"
    glass = after(lcd, f"seq 20 > /tmp/f; ({keys}) | lcdctl run less /tmp/f & sleep 2")
    assert (glass.text, glass.cursor) == (["3", "4", "5", ":"], (1, 3))
    lcd.guest.sleep(2000)


@on(BACKPACK)
def test_dialog_shows_its_choice(lcd):
    keys = r"sleep 1; printf '\033[C'; sleep 2; printf '\r'"
    glass = after(lcd, f"({keys}) | lcdctl run -- dialog --no-lines --no-shadow --yesno x 4 20 &"
                  "sleep 2")
    assert_shows(glass, None, None, "  < Yes >▶< No  >◀")
    lcd.guest.sleep(2000)


@on(BACKPACK)
def test_run_ends_with_its_display(lcd):
    unbind = f"echo {lcd.device} > {lcd.bus}/drivers/bolymin-lcd/unbind"
    status, output = status_of(lcd.guest, with_terminals(
        f"lcdctl run -- sh -c '{unbind}; echo more; sleep 100'"))
    assert status == 1 and "no display behind it" in output


@pytest.mark.long
@on(BACKPACK)
def test_lcdproc_through_curses_as_version_1_1_told_its_users(lcd):
    config = ("[server]\nDriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/\nDriver=curses\n"
              "Bind=127.0.0.1\nReportToSyslog=yes\nServerScreen=no\n"
              "[curses]\nSize=20x4\nTopLeftX=0\nTopLeftY=0\nDrawBorder=no\nUseACS=no\n")
    command = ("lcdctl run --latin1 --no-marks -- "
               "sh -c 'exec /usr/sbin/LCDd -f -c /etc/LCDd.conf 2>/dev/null'")
    guest = lcd.guest
    guest.sh("mkdir -p /etc; echo nobody:x:65534:65534::/:/bin/sh > /etc/passwd; ip link set lo up")
    guest.write("/etc/LCDd.conf", config)
    server = guest.sh(with_terminals(f"{command} & echo $!"))

    def client(*commands):
        guest.write("/tmp/commands", "".join(
            f"{command}\n" for command in ("hello", "screen_add s", "screen_set s -heartbeat off",
                                           *commands)).encode("latin1"))
        glass = after(lcd, "sleep 2; (cat /tmp/commands; sleep 2) | timeout 2 nc 127.0.0.1 13666 &"
                      "sleep 1")
        guest.sleep(2000)
        return glass

    assert_shows(client("widget_add s t string", "widget_set s t 1 1 {Café 21°C}",
                        "widget_add s h hbar", "widget_set s h 1 2 52",
                        "widget_add s v vbar", "widget_set s v 20 4 24"),
                 "Café 21°C", "==========-        #", " " * 19 + "#", " " * 19 + "#")
    assert client("widget_add s a num", "widget_set s a 1 4",
                  "widget_add s b num", "widget_set s b 5 2").text == [
        "     _", "|_|  _|", "  | |_", ""]
    clock = after(lcd, "date -s '2030-06-07 12:34:00'; timeout 4 lcdproc -f K & sleep 3")
    assert [row[:13].replace(".", " ").rstrip() for row in clock.text] == [
        "    _   _", "  | _|  _||_|", "  ||_   _|  |", ""]
    guest.sleep(2000)
    assert "Usr" in after(lcd, "timeout 4 lcdproc -f C & sleep 3").text[1]
    guest.sh(f"kill {server.strip()}; sleep 1")


@on(BACKPACK, CYRILLIC)
def test_each_pattern_is_what_the_terminal_says(lcd):
    guest = lcd.guest
    guest.sh("cd /tmp; rm -f keys; mkfifo keys; lcdctl test <> keys > said 2>&1 &")
    seen = []
    while "Please send" not in (said := guest.sh("sleep 1; cat /tmp/said")):
        expected = re.findall(r"^  \|(.*)\|$", said, re.M)[-lcd.rig.rows:]
        question, glass = said.splitlines()[-2], lcd.between_passes()
        if "light" in question:
            assert not lcd.seen().lit
        else:
            assert_shows(glass, *expected, anything="░")
            assert glass.underline == ((0, 0),) * ("line under" in question)
            assert glass.blinking == ((0, 0),) * ("blink" in question)
        seen += [cell for row in glass.cells for cell in row] * ("codes from" in question)
        guest.write("/tmp/keys", "y\n")
    assert set(seen) == set(range(0x10, 0x100)) - {0x1b}
    assert "DIFFERS" not in said and f"i2c {lcd.device} at 100000 Hz" in said
    assert all(re.search(rf"^{name} +as expected$", said, re.M) for name in
               ("rows", "glyphs", "cursor", "speed", "restart", "repair", "backlight", "power"))


@on(Rig("AIP31068", "i2c", light="pca9633"))
def test_each_colour_is_lit_alone(lcd):
    lcd.show()
    guest, before = lcd.guest, lcd.seen().colour
    guest.sh("cd /tmp; rm -f keys; mkfifo keys; lcdctl test --only colours <> keys > said 2>&1 &")
    for name, colour in (("blue", (0, 0, 255)), ("green", (0, 255, 0)), ("red", (255, 0, 0))):
        assert f"{name} is lit" in guest.sh("sleep 1; tail -n 2 /tmp/said")
        assert lcd.seen().colour == colour
        guest.write("/tmp/keys", "y\n")
    guest.sleep(1000)
    assert lcd.seen().colour == before


@on(BACKPACK)
def test_an_interrupted_test_gives_the_settings_back(lcd):
    lcd.set(blink=1)
    before = settings(lcd)
    lcd.guest.sh("sleep 2 | lcdctl test --only repair & sleep 1\n"
                 f"grep -qx 0 {lcd.attribute('blink')}; kill $!; wait")
    assert settings(lcd) == before
