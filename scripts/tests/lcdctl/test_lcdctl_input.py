# SPDX-License-Identifier: GPL-2.0
"""Every command reads text in the same way, as files and sensors really send it."""

import fcntl
import os
import pty
import re
import signal
import struct
import subprocess
import termios

import pytest
from lcdctl_host import FileDisplay, eventually

CLEAN = {"print": "Café\n21°C\n", "print --follow": "Café\n21°C\n", "menu": "Café\n21°C\n",
         "big": "7\n21°C\n", "bar": "7\n21\u00a0%\n"}
STREAMS = ["print --follow", "big", "bar"]


def coloured(text):
    return "\033[0m" + re.sub("(.+)", "\033[01;31m\033[K\\1\033[m\033[K", text)


FORMS = {
    **{f"marked {name}": (lambda text, name=name: f"\ufeff{text}".encode(name), [])
       for name in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")},
    **{repr(end): (lambda text, end=end: text.replace("\n", end).encode(), [])
       for end in ("\r", "\r\n", "\r\r\n")},
    "Notepad": (lambda text: text.replace("\n", "\r\n").encode("utf-16"), []),
    "a mark on each line": (lambda text: re.sub("(.+)", "\ufeff\\1", text).encode(), []),
    "a NUL after each line": (lambda text: text.replace("\n", "\r\n\0").encode(), []),
    "a NUL for the last end": (lambda text: f"{text[:-1]}\0".encode(), []),
    "no last end": (lambda text: text[:-1].encode(), []),
    "a reset after the end": (lambda text: f"\033[31m{text}\033(B\033[m".encode(), []),
    "colours": (lambda text: coloured(text).encode(), []),
    "CP1252": (lambda text: text.encode("cp1252"), ["--from", "CP1252"]),
    "UTF-16BE": (lambda text: text.encode("utf-16-be"), ["--from", "utf-16be"]),
    "a mark beats --from": (lambda text: text.encode("utf-16"), ["--from", "CP1252"]),
}


def has_unread(pipe):
    return struct.unpack("i", fcntl.ioctl(pipe, termios.FIONREAD, bytes(4)))[0]


def feed(file, arguments, *pieces):
    """The status, the last screen, and both outputs. A menu's second item is chosen."""
    master, slave = pty.openpty()
    os.write(master, b"j\n")
    file.path.unlink(missing_ok=True)
    with file.start(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                    start_new_session=True,
                    preexec_fn=lambda: os.open(os.ttyname(slave), os.O_RDWR)) as process:
        for piece in pieces[:-1]:
            os.write(process.stdin.fileno(), piece)
            while has_unread(process.stdin) and process.poll() is None:
                os.sched_yield()
        printed, said = process.communicate(pieces[-1], timeout=60)
    os.close(master)
    os.close(slave)
    assert process.returncode in (0, 1, 2), said
    return process.returncode, file.screens()[-1].text, os.fsdecode(printed), said.decode()


@pytest.mark.parametrize("command", CLEAN)
def test_every_form_gives_what_the_clean_input_gives(file, command):
    clean = feed(file, command.split(), CLEAN[command].encode())
    assert clean[0] == 0 and any(clean[1]) and clean[2:] == ("21°C\n" * (command == "menu"), "")
    for name, (encode, options) in FORMS.items():
        data, arguments = encode(CLEAN[command]), command.split() + options
        assert feed(file, arguments, data) == clean, name
        assert feed(file, arguments, *(bytes([byte]) for byte in data)) == clean, name


@pytest.mark.parametrize("arguments", [
    "print {} more", "print --row 1 --label {} text", "bar --label {} 50", "big {}",
    "menu --title {} a", "menu a {}", "menu --start {} a {}"])
def test_arguments_labels_and_titles_too(file, arguments):
    def shown(text, *options):
        file.path.unlink(missing_ok=True)
        words = (text if word == "{}" else word for word in arguments.split())
        return file.show(*words, *options, stdin=b"\n")

    clean = shown("21°")
    assert any(clean)
    for text in ("\ufeff21°", "21°\r", coloured("21°")):
        assert shown(text) == clean
    assert shown(b"21\xb0", "--from", "CP1252") == clean
    if "--start" in arguments:
        return
    refused = file.call(*(b"21\xb0" if word == "{}" else word for word in arguments.split()))
    assert refused.returncode == 1 and "0xb0" in refused.stderr and "--from" in refused.stderr


def test_a_label_in_utf8_stays_so_whatever_the_text_is_in(file):
    assert file.show("print", "--row=0", "--label", "Été ", "--from", "CP1252",
                     stdin=b"21\xb0")[0] == "Été 21°"


def test_a_letter_that_might_get_an_accent_is_not_held_back(file):
    assert file.show("print", "--from", "CP1258", "abc")[0] == "abc"


@pytest.mark.parametrize("value, row", [
    ("3.33333e-05", ""), ("5e1", "██"), ("1E+02", "████"), ("2,5e1 %", "█"), ("−0.3", ""),
    ("1e-999", ""), ("\t50\t", "██")])
def test_numbers_as_programs_write_them(tmp_path, value, row):
    file = FileDisplay(tmp_path, 4, 1)
    file.show("print", "old")
    assert file.show("bar", stdin=f"{value}\n   \n\t\n".encode()) == [row]


def test_a_line_of_spaces_blanks_big(file):
    assert file.show("big", stdin=b"12\n  \n") == ["", "", "", ""]


@pytest.mark.parametrize("command, bad, status", [
    *((command, bad, 2) for command in ("big", "bar")
      for bad in (b"N/A", b"21\xc2", b"\xff1", b"1" * 300, b"1" * 70000)),
    ("bar", b"200", 2), ("big", b"1234567", 1),
    *(("print --follow", bad, 1) for bad in (b"\xff1", b"1" * 70000)),
], ids=lambda value: repr(value)[:20])
def test_a_stream_skips_bad_lines_and_a_single_one_fails(file, command, bad, status):
    for end in (b"\n", b"\r\n"):
        for lines, last in (([b"10", bad, bad, b"90"], b"90"), ([b"10", bad], b"10")):
            done = feed(file, command.split(), end.join(lines) + end)
            assert done[:2] == feed(file, command.split(), last)[:2] and done[0] == 0
            assert re.fullmatch("lcdctl: standard input, line 2 is skipped: .*\n", done[3])
    done = feed(file, command.split(), bad + b"\n")
    assert done[0] == status and done[3].count("\n") == 1 and file.untouched


@pytest.mark.parametrize("command", STREAMS)
def test_utf16_goes_on_after_a_bad_line(file, command):
    done = feed(file, command.split(), "10\n\ud800\n90\n".encode("utf-16", "surrogatepass"))
    assert done[:2] == feed(file, command.split(), b"90")[:2]
    assert "line 2 is skipped" in done[3] and "--from" not in done[3]


def test_a_shift_in_a_bad_line_does_not_spoil_the_next(file):
    done = feed(file, ["print", "--follow", "--from", "ISO-2022-JP"], b"\033$B0\nabc\ndef\n")
    assert done[:2] == (0, ["def", "", "", ""])


def test_a_backlog_with_bad_lines_is_skipped(file, tmp_path):
    (tmp_path / "lines").write_bytes(b"".join(b"%d\r\nx\xe9x\n" % n for n in range(500)))
    assert file.call("print", "--follow", "--file", tmp_path / "lines").returncode == 0
    assert file.screens()[-1].text[0] == "499" and len(file.screens()) < 100


@pytest.mark.parametrize("filler", [r"\r", r"\377", "x", r"\0"])
def test_a_line_is_shown_though_endless_rubbish_follows(file, filler):
    with subprocess.Popen(f"echo hello; exec tr '\\0' '{filler}' </dev/zero", shell=True,
                          stdout=subprocess.PIPE) as source, \
            file.start("print", "--follow", stdin=source.stdout) as process:
        try:
            eventually(lambda: file.screens()[-1].text[0], "hello".__eq__)
        finally:
            process.terminate()


@pytest.mark.parametrize("command", STREAMS)
def test_a_stream_outlives_its_log(file, command):
    reading, writing = os.pipe()
    os.close(reading)
    with file.start(*command.split(), stderr=writing,
                    preexec_fn=lambda: signal.signal(signal.SIGPIPE, signal.SIG_DFL)) as process:
        process.communicate(b"\xff\n90\n")
    assert process.returncode == 0 and any(file.screens()[-1].text)


def test_a_line_that_ends_with_lf_and_cr_is_not_followed_by_a_blank_one(file):
    assert feed(file, ["print", "--follow"], b"1\n\r", b"2\n\r", b"")[1][0] == "2"
    assert [screen.text[0] for screen in file.screens()][-1] == "2"
    assert all(screen.text[0] for screen in file.screens())


@pytest.mark.parametrize("command", ["big", "bar"])
def test_a_value_is_shown_before_the_next_comes(file, command):
    wanted = feed(file, [command], b"42")[1]
    assert any(wanted)
    file.path.unlink()
    with file.start(command) as process:
        os.write(process.stdin.fileno(), "42\r".encode("utf-16"))
        eventually(lambda: file.screens()[-1].text, wanted.__eq__)
    assert process.returncode == 0


@pytest.mark.parametrize("half", [char.encode()[:cut] for char in "é€😀"
                                  for cut in range(1, len(char.encode()))], ids=bytes.hex)
@pytest.mark.parametrize("command, shown", [
    ("print", ["a?", "b?", "c?", "d?"]), ("print --follow", ["d?", "", "", ""]),
    ("menu", [" a?", ">b?", " c?", " d?"])])
def test_a_last_character_that_is_cut_in_two(file, half, command, shown):
    done = feed(file, command.split(), b"a%b   \nb%b\r\n\033[1mc%b\033[m\nd%b" % ((half,) * 4))
    assert done[:3] == (0, shown, os.fsdecode(b"b%b\n" % half) * (command == "menu"))
    assert re.fullmatch("lcdctl: standard input, line 1: .* cut in two.*\n", done[3])


def test_an_argument_or_a_label_that_is_cut_in_two(file):
    done = file.call("print", "--row=0", "--label", b"th\xc3", b"caf\xc3", "next")
    assert done.returncode == 0 and done.stderr.count("cut in two") == 2
    assert file.screens()[-1].text[0] == "th?caf? next"


@pytest.mark.parametrize("command", CLEAN)
def test_the_option_that_a_message_recommends_is_taken(file, command):
    data = b"21\xb0 \n7\xb0"
    advice = re.search(r"--from \S+", feed(file, command.split(), data)[3])[0]
    status, _, _, said = feed(file, command.split() + advice.split(), data)
    assert status == (2 if command == "bar" else 0), "to bar, 21° is no percentage"
    assert "--" not in said and "valid" not in said


@pytest.mark.parametrize("command", [*CLEAN, "clear", "doctor", "test"])
def test_two_hyphens_are_recommended_only_where_text_can_follow(file, command):
    is_recommended = "put --" in file.call(*command.split(), "-x").stderr
    followed = file.call(*command.split(), "--", "-x", stdin=b"\n")
    assert is_recommended == (followed.returncode == 0) == (command in ("print", "menu"))


def test_a_menu_prints_a_line_with_its_tabs(file):
    assert feed(file, ["menu"], b"a\n\033[0m\n \x1a\n\033[1m b\tc \033[0m\r\n")[2] == " b\tc \n"
