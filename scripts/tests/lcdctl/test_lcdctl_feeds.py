# SPDX-License-Identifier: GPL-2.0
"""print --follow, big and bar show the newest value of a source as it really sends it."""

import os
import pty
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from lcdctl_host import FileDisplay, call, eventually

feeds = pytest.mark.parametrize("command", ["print --follow", "big", "bar"])
LONGER_THAN_A_PAUSE = 0.4


@pytest.fixture
def shows(file, tmp_path):
    """Waits until the display has what a command shows for a value that is its argument."""
    def shows(command, value):
        (tmp_path / "clean").mkdir(exist_ok=True)
        wanted = FileDisplay(tmp_path / "clean").show(command.split()[0], value)
        assert any(wanted)
        eventually(lambda: file.screens()[-1].text, wanted.__eq__)
    return shows


@contextmanager
def running(file, *arguments, **options):
    with file.start(*arguments, stderr=subprocess.PIPE, bufsize=0, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def serial_port():
    """The sender's end, and the path of a terminal in its default mode."""
    master, slave = pty.openpty()
    yield master, os.ttyname(slave)
    os.close(master)
    os.close(slave)


@pytest.mark.parametrize("end", [b"\n\n", b"\r\n\n", b"\n\n\n", b"\n\033[m\n", b"\n\xff\n\n"],
                         ids=repr)
def test_a_blank_line_right_behind_a_value_is_no_value(file, end):
    assert file.call("print", "--follow", stdin=b"20" + end + b"21" + end).returncode == 0
    assert file.screens()[-1].text[0] == "21"


def test_a_blank_line_by_itself_blanks_the_row(file, shows):
    def after_a_blank_line():
        time.sleep(LONGER_THAN_A_PAUSE)
        process.stdin.write(b"\r\n")
        return file.screens()[-1].text[0]

    with running(file, "print", "--follow", "--row=0") as process:
        process.stdin.write(b"21\r\n")
        shows("print", "21")
        eventually(after_a_blank_line, "".__eq__)


@feeds
def test_a_progress_meter_is_not_one_figure_behind(file, shows, command):
    with running(file, *command.split()) as process:
        for value in ("10", "90"):
            process.stdin.write(f"\r\033[K{value}".encode())
            shows(command, value)


def test_half_a_value_after_a_cr_is_no_bad_line(file, shows):
    with running(file, "bar") as process:
        for piece in (b"\r+", b"50\xc2", b"\xa0%"):
            process.stdin.write(piece)
            time.sleep(LONGER_THAN_A_PAUSE)
        shows("bar", "50")
        assert process.communicate() == (None, b"") and process.returncode == 0


@feeds
def test_a_serial_port_with_noise_as_standard_input(file, shows, serial_port, command):
    """The shell of a service opens it so that it becomes the controlling terminal.

    The noise looks like a byte-order mark, and like Ctrl-D.
    """
    sender, path = serial_port
    with running(file, *command.split(), start_new_session=True,
                 preexec_fn=lambda: os.dup2(os.open(path, os.O_RDONLY), 0)):
        os.write(sender, b"\xff\xfe\r\n")
        for value in ("10", "90"):
            os.write(sender, f"\x04{value}\r\n".encode())
            shows(command, value)


def test_a_feed_ends_with_ctrl_d_only_at_the_users_terminal(file, serial_port):
    with open(serial_port[1], "r+b", buffering=0) as terminal, \
            file.start("print", "--follow", stdin=terminal, stderr=terminal) as process:
        os.write(serial_port[0], b"21\n\x04")
        assert process.wait(60) == 0


def test_a_feed_ends_when_its_serial_port_hangs_up(file, shows):
    sender, port = pty.openpty()
    with running(file, "bar", stdin=port) as process:
        os.close(port)
        os.write(sender, b"50\r\n")
        shows("bar", "50")
        os.close(sender)
        status = process.wait(60)
        assert status == 0 or status == 1 and b"Input/output error" in process.stderr.read()


def test_a_serial_port_as_a_file_does_not_get_control(file, shows, serial_port):
    sender, path = serial_port
    with running(file, "print", "--follow", "--file", path, start_new_session=True) as process:
        os.write(sender, b"T=21\r\n")
        shows("print", "T=21")
        terminal = Path(f"/proc/{process.pid}/stat").read_text().split()[6]
        assert terminal == "0"


@pytest.mark.parametrize("command", ["big", "bar"])
def test_a_user_who_forgets_the_value_is_told(file, serial_port, command):
    with open(serial_port[1], "r+b", buffering=0) as terminal, \
            file.start(command, stdin=terminal, stderr=terminal) as process:
        assert process.wait(60) == 2 and b"takes one" in os.read(serial_port[0], 999)


@feeds
def test_noise_is_no_byte_order_mark_in_utf8(file, shows, command):
    done = file.call(*command.split(), "--from", "utf-8", stdin=b"\xff\xfe\n42\n")
    assert done.returncode == 0 and "line 1 is skipped" in done.stderr
    shows(command, "42")


@feeds
def test_an_input_that_ends_without_a_display_fails(tmp_path, command):
    done = call("-d", tmp_path / "lcd", *command.split(), stdin=b"42\n")
    assert done.returncode == 1 and "does not exist" in done.stderr.splitlines()[-1]


def test_a_line_that_came_before_its_display_is_checked_against_it(tmp_path):
    file = FileDisplay(tmp_path / "late", 8, 2)
    with running(file, "big") as process:
        process.stdin.write(b"12:34\n")
        assert b"waiting for the display" in process.stderr.readline()
        file.path.parent.mkdir()
        assert b"takes 15 columns" in process.stderr.readline()
        process.stdin.close()
        assert process.wait(60) == 1 and file.untouched
