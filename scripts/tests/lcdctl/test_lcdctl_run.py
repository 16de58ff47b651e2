# SPDX-License-Identifier: GPL-2.0
"""run, on the host with sanitizers. Real programs must look as they do in tmux."""

import os
import pty
import random
import shlex
import signal
import subprocess
import termios
from pathlib import Path

import pytest
from lcdctl_host import ENVIRONMENT, NO_LEAK_CHECK, FileDisplay, eventually

from lab.lcdctl import USES_MUSL, for_host
from systems.host import run

UP, DOWN, RIGHT, END = "\033[A", "\033[B", "\033[C", "\033[F"
TMUX_KEYS = {UP: "Up", DOWN: "Down", RIGHT: "Right", END: "End"}

LIST = """
import curses
def main(window):
    curses.curs_set(0)
    window.idlok(True)
    at = top = 0
    while True:
        window.erase()
        for row in range(curses.LINES):
            look = curses.A_REVERSE if top + row == at else curses.A_NORMAL
            window.addstr(row, 1, chr(97 + top + row) * 12 + " é", look)
        window.addstr(at - top, 17, str(at))
        at += {curses.KEY_DOWN: 1, curses.KEY_UP: -1}[window.getch()]
        top = min(max(top, at - curses.LINES + 1), at)
curses.wrapper(main)
"""
# A command, and then keys with what shows that they have been dealt with
PROGRAMS = {
    "watch": ("watch -t -n 0.1 cat watched", [("", "load 0.50"), ("!", "load 12.75")]),
    "dialog": ("dialog --no-shadow --yesno Reboot? 4 20", [("", "< No  >")]),
    "infobox": ("dialog --no-shadow --infobox 'Grüße aus Köln' 4 20", [("", "Köln")]),
    "less": ("less lines", [("", "line 3"), (DOWN, "line 4"), (" ", "line 7"), (UP, "line 4"),
                            (END, "(END)")]),
    "list": ("/usr/bin/python3 list.py",
             [("", "é  0"), *((DOWN, f"é  {at}") for at in range(1, 7)),
              *((UP, f"é  {at}") for at in range(5, -1, -1))]),
    "curl": ("curl -q --progress-bar -o /dev/null file://$PWD/big", [("", "100.0%")]),
    "codes": (r"printf 'abc\bX\a\tT\r\n12345\033[3D\033[P\033[2@\r\nx\033[5b\033[H\033Mtop'",
              [("", "top")]),
}


@pytest.fixture
def tmux(tmp_path):
    # A hang-up brings SIGCONT, on which LeakSanitizer's check at exit can spin for ever.
    def tmux(*arguments):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", "tmux", *arguments],
                              cwd=tmp_path, env=NO_LEAK_CHECK, capture_output=True,
                              text=True).stdout
    yield tmux
    tmux("kill-server")


@pytest.fixture
def start(tmp_path):
    """Starts lcdctl run, and ends it after the test."""
    started = []

    def start(file, *arguments, **options):
        started.append(file.start("run", *arguments, cwd=tmp_path, **options))
        return started[-1]
    yield start
    for process in started:
        judged = process.returncode is not None
        process.terminate()
        assert judged or process.wait(30) not in (99, -signal.SIGABRT, -signal.SIGSEGV)


def press(process, key):
    process.stdin.write(key.encode())
    process.stdin.flush()


def awaited(file, words):
    return eventually(lambda: file.screens()[-1], lambda screen: words in "\n".join(screen.text))


@pytest.mark.parametrize("name, columns, rows", [
    *((name, 20, 4) for name in PROGRAMS), ("list", 20, 2), ("curl", 40, 2), ("watch", 16, 2)])
def test_as_in_tmux(tmp_path, tmux, start, name, columns, rows):
    command, steps = PROGRAMS[name]
    (tmp_path / "watched").write_text("load 0.50\nup 3 d\n")
    (tmp_path / "lines").write_text("".join(f"line {number}\n" for number in range(1, 30)))
    (tmp_path / "list.py").write_text(LIST)
    (tmp_path / "big").write_bytes(bytes(1 << 20))
    command = f"{command}; exec sleep 100"
    tmux("start-server", ";", "set", "-g", "status", "off", ";", "new-session", "-d",
         "-x", str(columns), "-y", str(rows), f"sh -c {shlex.quote(command)}")
    file = FileDisplay(tmp_path, columns, rows)
    process = start(file, "--no-marks", "--", "sh", "-c", command)

    def both():
        ours = file.screens()[-1]
        x, y, visible = map(int, tmux("display", "-p",
                                      "#{cursor_x} #{cursor_y} #{cursor_flag}").split())
        theirs = [row.rstrip() for row in tmux("capture-pane", "-p").splitlines()]
        return ((ours.text, ours.underline and ours.cursor),
                (theirs, bool(visible) and (min(x, columns - 1), y)))

    for key, words in steps:
        if key == "!":
            (tmp_path / "watched").write_text("load 12.75\nup 4 d\n")
        elif key:
            press(process, key)
            tmux("send-keys", TMUX_KEYS.get(key, key))
        eventually(both, lambda seen: seen[0] == seen[1] and words in "\n".join(seen[0][0]))


def test_a_menu_shows_its_choice(file, tmp_path, start):
    (tmp_path / "list.py").write_text(LIST)
    process = start(file, "/usr/bin/python3", "list.py")
    assert awaited(file, "▶a").text[:2] == ["▶aaaaaaaaaaaa é◀ 0", " bbbbbbbbbbbb é"]
    press(process, DOWN)
    assert awaited(file, "▶b").text[:2] == [" aaaaaaaaaaaa é", "▶bbbbbbbbbbbb é◀ 1"]


def test_dialog_shows_its_choice_and_returns_it(file, start):
    process = start(file, "dialog", "--no-shadow", "--yesno", "Reboot?", "4", "20")
    awaited(file, "▶< Yes >◀< No  >")
    press(process, RIGHT)
    awaited(file, "< Yes >▶< No  >◀")
    press(process, "\r")
    assert process.wait(30) == 1


@pytest.mark.parametrize("output, row", [
    (r"\033[7mfirst\033[m", "first◀"),
    (r"a \033[44mblue\033[m b", "a▶blue◀b"),
    (r"\033[7m  padded            \033[m", " ▶padded◀"),
    (r"[\033[7m   \033[m  ]", "[███  ]"),
    (r"\033[1;4;31mbold\033[m", "bold"),
    (r"\033[44m\033[2J\033[Hall blue", "all blue"),
    (r"\033(0lqk\033(B", "┌─┐"),
    (r"日本x", "日 本 x"),
    (r"K\366ln \302\233!", "K\ufffdln !"),
    (r"\033[5b\033[" + "1;" * 40 + "mok", "ok"),
    (r"\314\201\033[5b\rok", "ok"),
    (r"x日\033[99b", "x日"),
    (r"─\033[3b", "────"),
    (r"\033]0;x\a\033[5b", ""),
    (r"\033[18G日\033]0;x\a\033[5b", " " * 17 + "日"),
    (r"\033[19G日\033Px\033\\\033[20G\033[5b", " " * 18 + "日"),
    (r"a\033]0;é\033\\\033_x\033\\\033[2b", "aaa"),
    (r"ab\033[s\033[3Bcd\033[uX", "abX"),
    (r"\033[?69h\033[99s\033[?6h日", "日"),
    (r"\033[1?2J\033[" + "?" * 200 + "hok", "ok"),
    ("e" + r"\314\201" * 1000 + "x", "e" + "\u0301" * 5 + "x"),
    (r"main\033[?1049halternate\033[?1049l", "main"),
    (r"\033[?1049halternate\033[?1049l", "alternate"),
    (r"\033[?1049halternate\033[?1049l\033[2J", ""),
], ids=lambda value: value[:40])
def test_the_last_screen(file, output, row):
    assert file.show("run", "printf", output)[0] == row


def test_a_choice_with_no_room_for_marks_blinks(file, start):
    start(file, "sh", "-c", r"printf 'a\n\033[7m%020d\033[m\nb' 0; exec sleep 100")
    screen = awaited(file, "b")
    assert (screen.text[1], screen.blink, screen.cursor) == ("0" * 20, True, (0, 1))


def test_a_character_may_be_cut_between_writes(file):
    assert file.show("run", "sh", "-c", r"printf 'a\303'; sleep 0.2; printf '\251b'")[0] == "aéb"
    assert file.show("run", "--latin1", "printf", r"K\366ln")[0] == "Köln"


def test_any_output_is_survived(file, tmp_path):
    chance = random.Random(3)
    pieces = [b"\033[", b"\033", b";", b"?", b"\r\n", "日\u0301".encode(), b"99999999999",
              *(bytes([byte]) for byte in range(256))]
    weights = [60, 10, 20, 5, 5, 5, 5, *[1] * 256]
    (tmp_path / "noise").write_bytes(b"".join(chance.choices(pieces, weights, k=300_000)))
    script = rf"stty -echo; cat {tmp_path}/noise; printf '\030\033cend'"
    assert file.call("run", "sh", "-c", script).returncode == 0
    assert "end" in file.path.read_text().rpartition("\033[Lx0y0;")[2]


@pytest.mark.parametrize("columns, rows", [(2, 1), (16, 2), (40, 4)])
def test_any_sequence_is_survived(tmp_path, columns, rows):
    pick = random.Random(columns).choice
    numbers = ["", *"01234567", "20", "69", "1049", "99999"]
    text = [*"x日é\u0301\u200d👩\t\r\n\b\xad",
            *(f"\033{code}" for code in [*"78DEHMc", "#3", "#6"])]
    (tmp_path / "noise").write_text("".join(
        f"{pick(text)}\033[{pick(['', '', '?'])}{pick(numbers)}{pick(['', ';' + pick(numbers)])}"
        + pick("@ABCDEFGHIJKLMPSTXZ`abdefghjklmrsu") for _ in range(50_000)))
    done = FileDisplay(tmp_path, columns, rows).call("run", "cat", tmp_path / "noise")
    assert done.returncode == 0


def test_the_end_of_a_flood_is_shown(file):
    assert file.show("run", "seq", "100000") == ["99997", "99998", "99999", "100000"]


@pytest.mark.parametrize("output, shown", [
    (r"one\ntwo\n", ["one", "two"]), (r"one\ntwo\n\n\n\033[m\033[K", ["one", "two"]),
    (r"one\ntwo\nthree", ["two", "three"]), (r"one\ntwo\n\nx\n", ["", "x"]),
    (r"one\ntwo\n\033[2J", ["", ""]), (r"one\n", ["one"]), (r"one\n\033[2J", [""])], ids=str)
def test_a_final_newline_pushes_nothing_off(tmp_path, output, shown):
    assert FileDisplay(tmp_path, 16, len(shown)).show("run", "printf", output) == shown


def test_the_terminal(file):
    script = r"stty size; echo $TERM; stty raw -echo; printf '\033[6n'; head -c 6 | tr -d '\033'"
    assert file.show("run", "sh", "-c", script) == ["4 20", "xterm", "[3;1R", ""]
    assert not file.screens()[-1].underline


def test_the_end_of_input_ends_a_reader(file):
    assert file.show("run", "wc", "-c", stdin=b"one\ntwo")[1] == "two7"


def test_a_slow_starter_gets_no_key(file):
    script = "sleep 1; stty -icanon min 0 time 5; echo got $(head -c 1 | wc -c)"
    assert file.show("run", "sh", "-c", script)[0] == "got 0"


def test_steady_output_does_not_hold_back_the_end_of_input(file):
    script = r"while printf '\r'; do sleep 0.02; done & cat; cat; kill $!; echo ended"
    assert file.show("run", "sh", "-c", script)[0] == "ended"


def test_the_end_of_input_reaches_a_program_in_select(file):
    script = "import os, select; select.select([0], [], []); print(os.read(0, 9))"
    assert file.show("run", "/usr/bin/python3", "-c", script)[0] == "b''"


@pytest.fixture(scope="module")
def charmap(tmp_path_factory):
    """A program with lcdctl's C library, which prints its locale's charset."""
    program = tmp_path_factory.mktemp("charmap") / "charmap"
    run("musl-gcc" if USES_MUSL else "gcc", "-x", "c", "-", "-o", program, stdin="""
        #include <langinfo.h>
        #include <locale.h>
        #include <stdio.h>
        int main(void) { setlocale(LC_ALL, ""); puts(nl_langinfo(CODESET)); }""")
    return program


@pytest.mark.parametrize("variables, options, charset", [
    ({}, [], "UTF-8"), ({"LANG": "", "LC_CTYPE": "", "LC_ALL": ""}, [], "UTF-8"),
    ({"LANG": "C"}, [], "UTF-8"), ({"LANG": "xx_XX.UTF-8"}, [], "UTF-8"),
    ({"LANG": "C.UTF-8", "LC_TIME": "xx_XX.UTF-8"}, [], "UTF-8"),
    ({"LC_ALL": "C"}, [], "ASCII"), ({}, ["--latin1"], "ASCII")], ids=str)
def test_the_programs_locale(file, charmap, variables, options, charset):
    others = {name: value for name, value in ENVIRONMENT.items() if name != "LANG"}
    shown = file.show("run", *options, charmap, env=others | variables)[0]
    assert shown.replace("ANSI_X3.4-1968", "ASCII") == charset


@pytest.mark.parametrize("script, status", [("exit 7", 7), ("kill -KILL $$", 137),
                                            ("trap '' HUP; sleep 5 & exit 3", 3)])
def test_status(file, script, status):
    assert file.call("run", "--", "sh", "-c", script).returncode == status


def test_a_missing_program_leaves_the_glass_alone(file):
    done = file.call("run", "no-such-program")
    assert done.returncode == 127 and "no-such-program" in done.stderr and file.untouched


@pytest.mark.parametrize("name", ["HUP", "INT", "QUIT", "TERM", "USR1"])
def test_a_signal_is_passed_on(file, start, name):
    process = start(file, "bash", "-c", f"trap 'echo got; exit 5' {name}; echo ready; read",
                    preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    awaited(file, "ready")
    process.send_signal(signal.Signals[f"SIG{name}"])
    assert process.wait(30) == 5 and file.screens()[-1].text[1] == "got"


def test_the_users_terminal_passes_ctrl_c_and_is_restored(file, start):
    master, slave = pty.openpty()
    before = termios.tcgetattr(slave)
    process = start(file, "sh", "-c", "echo ready; exec sleep 100", stdin=slave)
    awaited(file, "ready")
    os.write(master, b"\x03")
    assert process.wait(30) == 130 and termios.tcgetattr(slave) == before
    os.close(master)
    os.close(slave)


@pytest.mark.parametrize("name", ["SEGV", "ABRT", "ALRM", "XFSZ", "RTMAX"])
def test_the_users_terminal_is_restored_after_a_fatal_signal(file, start, name):
    master, slave = pty.openpty()
    before, number = termios.tcgetattr(slave), signal.Signals[f"SIG{name}"]
    process = start(file, "sleep", "100", stdin=slave)
    eventually(lambda: termios.tcgetattr(slave), lambda modes: modes != before)
    process.send_signal(number)
    assert process.wait(30) == -number and termios.tcgetattr(slave) == before
    os.close(master)
    os.close(slave)


def test_a_stopped_program_can_be_ended(file, tmp_path, start):
    process = start(file, "sh", "-c", "echo $$; kill -STOP $$")
    pid = eventually(lambda: file.screens()[-1].text[0], str.isdigit)
    eventually(lambda: state_of(pid), "T".__eq__)
    process.terminate()
    assert process.wait(30) == 128 + signal.SIGTERM


def state_of(pid):
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0]


class Shell:
    """A user's interactive shell, with job control, in which `lcd` is lcdctl."""

    def __init__(self, tmux, file):
        self.tmux = tmux
        tmux("new-session", "-d", "-x", "300", "-y", "50", "bash --norc")
        self.type(f"alias lcd='{shlex.join(map(str, [for_host(), *file.options]))}'")

    def type(self, line):
        self.tmux("send-keys", line, "Enter")

    def says(self, words):
        eventually(lambda: self.tmux("capture-pane", "-p"), lambda seen: words in seen)


@pytest.mark.parametrize("command, words", [
    ("top", "top -"), ("sh -c 'top; true'", "top -"), ("sh -c 'echo up; head -n 1'", "up"),
    ("sh -c 'stty raw; echo up; head -c 1; kill -STOP $$; head -c 1'", "up")])
def test_ctrl_z_suspends_and_fg_resumes(file, tmux, command, words):
    shell = Shell(tmux, file)
    shell.type(f"lcd run -- {command}")
    awaited(file, words)
    tmux("send-keys", "C-z")
    shell.says("Stopped")
    shell.type("fg; echo status $?")
    shell.type("q")
    shell.says("status 0")


def test_a_suspended_job_can_be_killed(file, tmux):
    shell = Shell(tmux, file)
    shell.type("lcd run -- sh -c 'echo $$; exec sleep 100'")
    pid = eventually(lambda: file.screens()[-1].text[0], str.isdigit)
    tmux("send-keys", "C-z")
    eventually(lambda: state_of(pid), "T".__eq__)
    shell.says("Stopped")
    shell.type("kill %1")
    eventually(Path(f"/proc/{pid}").exists, lambda exists: not exists)


def test_a_job_gets_the_keyboard_with_the_foreground(file, tmux):
    shell = Shell(tmux, file)
    shell.type("lcd run -- sh -c 'echo up; exec cat' &")
    awaited(file, "up")
    shell.type("fg")
    shell.type("hello")
    awaited(file, "hello\nhello")
