# SPDX-License-Identifier: GPL-2.0
"""lcdctl menu on the host, with keys from a pipe or a terminal."""

import os
import pty
import signal
import subprocess
import termios

import pytest
from lcdctl_host import FileDisplay, call, eventually

UP, DOWN, END, PAGE_DOWN = b"\033[A", b"\033OB", b"\033[F", b"\033[6~"
ITEMS = ["Radio", "Podcasts", "Alarm", "Lights", "Sleep"]


@pytest.mark.parametrize("rows", [1, 2, 4])
@pytest.mark.parametrize("title", ["", "Choose"])
def test_the_marked_item_is_visible_and_is_the_one_printed(tmp_path, rows, title):
    file = FileDisplay(tmp_path, 16, rows)
    done = file.call("menu", "--title", title, *ITEMS, stdin=DOWN * 6 + UP * 3 + b"\r")
    assert (done.returncode, done.stdout) == (0, "Lights\n")
    screens = [screen.text for screen in file.screens()]
    assert [row for screen in screens for row in screen if row.startswith(">")] == \
        [f">{ITEMS[at]}" for at in (0, 1, 2, 3, 4, 0, 1, 0, 4, 3)]
    assert all((screen[0] == "Choose") == (bool(title) and rows > 1) for screen in screens)


@pytest.mark.parametrize("keys, printed", [
    (b"jj\n", "Alarm\n"), (END + b"k\033[C", "Lights\n"), (PAGE_DOWN * 2 + b"\n", "Sleep\n"),
    (b"x\0\xff\033[[A\033[1;5B\n", "Radio\n"), (b"q\n", ""), (b"\033", ""), (DOWN, "")], ids=repr)
def test_keys(file, keys, printed):
    done = file.call("menu", *ITEMS, stdin=keys)
    assert (done.returncode, done.stdout, done.stderr) == (not printed, printed, "")


@pytest.mark.parametrize("start, keys, printed, shown", [
    ("Lights ", b"", "Lights", [" Alarm", ">Lights"]), ("Radio", b"", "Radio", [">Radio", " 1.0"]),
    ("1", b"j", "Alarm", [" 1", ">Alarm"]), ("Alarm", b"k", "1", [">1", " Alarm"]),
    ("-d", b"j", "Radio", [">Radio", " 1.0"]),
    *((none, b"j", "1.0", [" Radio", ">1.0"]) for none in ("Light", "lights", "", b"M\xfcnchen"))])
def test_the_mark_starts_on_the_first_item_with_that_text(tmp_path, start, keys, printed, shown):
    file = FileDisplay(tmp_path, 16, 3)
    done = file.call("menu", "--title", "Play", "--start", start, "--",
                     "Radio", "1.0", "1", "Alarm", "Lights", "Alarm", "-d", stdin=keys + b"\n")
    assert done.stdout == f"{printed}\n" and file.screens()[-1].text == ["Play", *shown]


def test_an_item_is_shown_as_text_and_printed_as_it_came(file):
    item = "\033[31m red\tone\033[L- "
    assert file.call("menu", "", item, stdin=b"\n").stdout == f"{item}\n"
    assert file.screens()[-1].text == ["> red one", "", "", ""]


def test_a_second_menu_gets_the_rest_of_the_keys(file):
    reading, writing = os.pipe()
    os.write(writing, b"j\njj\n")
    assert [file.start("menu", *ITEMS, stdin=reading, stdout=subprocess.PIPE).communicate()[0]
            for _ in range(2)] == [b"Podcasts\n", b"Alarm\n"]


def test_timeout(file):
    with file.start("menu", "--timeout", "0.2", *ITEMS, stdout=subprocess.PIPE) as process:
        assert process.wait(30) == 1 and process.stdout.read() == b""


def on_terminal(file, items):
    """A menu whose items come from a pipe, and whose controlling terminal is a new one."""
    master, slave = pty.openpty()
    before = termios.tcgetattr(slave)
    process = file.start("menu", stdout=subprocess.PIPE, start_new_session=True,
                         preexec_fn=lambda: (os.open(os.ttyname(slave), os.O_RDWR),
                                             signal.signal(signal.SIGINT, signal.SIG_DFL)))
    process.stdin.write(items)
    process.stdin.close()
    eventually(lambda: file.untouched, lambda untouched: not untouched)
    return process, master, lambda: termios.tcgetattr(slave) == before


@pytest.mark.parametrize("encoding, end", [("utf-8", "\n"), ("utf-8-sig", "\r\n\r\n"),
                                           ("utf-16", "\r\n")])
def test_ten_thousand_lines(file, encoding, end):
    items = "".join(f"Café {number}{end}" for number in range(10000))
    process, terminal, is_restored = on_terminal(file, items.encode(encoding))
    os.write(terminal, UP * 2 + b"\r")
    assert process.stdout.read() == "Café 9998\n".encode() and process.wait(30) == 0
    assert file.screens()[-1].text[2] == ">Café 9998" and is_restored()


def test_ctrl_c_is_a_signal_and_restores_the_terminal(file):
    process, terminal, is_restored = on_terminal(file, b"one\n")
    os.write(terminal, b"\003")
    assert process.wait(30) == -signal.SIGINT and is_restored()


def test_a_terminal_that_hangs_up_does_not_cancel(file):
    master, slave = pty.openpty()
    with file.start("menu", *ITEMS, stdin=slave, stderr=subprocess.PIPE, text=True) as process:
        eventually(lambda: file.untouched, lambda untouched: not untouched)
        os.close(master)
        assert "keys" in process.stderr.read() and process.wait(30) == 3


def test_a_menu_without_a_terminal_leaves_the_display_alone(file):
    done = file.call("menu", stdin=b"a\n", start_new_session=True)
    assert done.returncode == 3 and "no terminal" in done.stderr and file.untouched


def read_nothing():
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)


def test_no_keys_or_no_display_is_no_cancelling(file):
    for done, word in ((file.call("menu", "a", preexec_fn=lambda: os.close(0)), "keys"),
                       (file.call("menu", "a", preexec_fn=read_nothing), "give --keys"),
                       (call("-d", "/nowhere", "menu", "a"), "does not exist"),
                       (call("-d", "/dev/full", "--size", "8x2", "menu", "a"), "No space")):
        assert done.returncode == 3 and word in done.stderr, done.stderr


@pytest.mark.parametrize("source, reason", [
    ("yes", "50000 items"), ("seq 50001", "50000 items"), ("tr '\\0' x </dev/zero", "4 MiB"),
    ("echo", "no items"), (r"printf 'a\n\351b\n'", "line 2")])
def test_what_is_refused_leaves_the_display_alone(file, source, reason):
    with subprocess.Popen(f"exec {source}", shell=True, stdout=subprocess.PIPE) as items:
        menu = file.start("menu", stdin=items.stdout, stderr=subprocess.PIPE, text=True,
                          start_new_session=True)
        assert reason in menu.communicate(timeout=30)[1] and menu.returncode == 1
    assert file.untouched


@pytest.mark.parametrize("flags, status", [("--timeout 0", 2), ("--timeout soon", 2),
                                           ("--keys /dev/null", 3), ("--keys /nowhere", 3)])
def test_a_bad_option(file, flags, status):
    done = file.call("menu", *flags.split(), *ITEMS)
    assert done.returncode == status and flags.split()[1] in done.stderr and file.untouched
