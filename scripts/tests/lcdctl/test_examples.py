# SPDX-License-Identifier: GPL-2.0
"""Runs the manual's page of examples, with Debian's bash, Python, Mosquitto and FriBidi."""

import re
from textwrap import dedent

import pytest

from lab.lcdctl import guest_tree
from support import BELL, assert_as_drawn
from systems.debian import unpacked
from systems.host import BUILD, ROOT, locked, run
from systems.kernels import kernel

PAGE = (ROOT / "Documentation/admin-guide/bolymin-lcd/examples.md").read_text()
EXAMPLES = [pytest.param(*example, id=title) for title, *example in re.findall(
    r"^## (.*)\n(?:(?!```|## ).*\n)*```(sh|python)\n((?:(?!```).*\n)*)```\n\n```lcd\n((?:\|.*\n)*)",
    PAGE, re.M)]
PACKAGES = """bash libtinfo6
    python3-minimal python3.11-minimal libpython3.11-minimal libexpat1 zlib1g
    libfribidi-bin libfribidi0 mosquitto mosquitto-clients libmosquitto1 libcjson1 libdlt2 libssl3
    libsystemd0 libwebsockets17 libwrap0 libnsl2 libtirpc3 libgssapi-krb5-2 libkrb5-3 libk5crypto3
    libcom-err2 libkrb5support0 libkeyutils1 libcap2 libgcrypt20 libgpg-error0 liblz4-1 liblzma5
    libzstd1""".split()
TREE = BUILD / "examples-tree"

pytestmark = [pytest.mark.long, pytest.mark.guest(trees=(TREE,)), pytest.mark.usefixtures("tree")]

SETTING = r"""
mkdir -p /var/log /etc
date -s '2030-06-01 12:34:54' > /dev/null
printf 'one\ntwo\nthree\nfour\033[Ld\nlast line\n' > /var/log/app.log
"""
BROKER = """
echo 127.0.0.1 localhost > /etc/hosts; echo nobody:x:65534:65534::/:/bin/sh > /etc/passwd
ip link set lo up
timeout 4 mosquitto > /dev/null 2>&1 &
sleep 0.5; (sleep 1; mosquitto_pub -t home/outside -m 21.5°C) &
"""
# Docker is too large for the guest. This gives the command what matters here: a read-only /sys.
DOCKER = """
echo raw > /sys/class/misc/lcd/encoding
docker() {
    shift 5
    unshare -m sh -ec 'mount -o remount,bind,ro /sys; exec "$@"' sh "$@"
}
"""


@pytest.fixture(scope="session")
def tree(tmp_path_factory):
    installed = tmp_path_factory.mktemp("installed")
    run(ROOT / "scripts/packaging/stage.sh", "video", installed)
    programs, lcdctl = unpacked(kernel().machine.debian, *PACKAGES), guest_tree(kernel())
    with locked(TREE):
        # Another worker may be booting from it, so nothing is taken away.
        for part in (programs, lcdctl):
            run("cp", "-au", f"{part}/.", TREE)
        run("cp", "-au", "--parents", "usr/share/bolymin-lcd/examples", TREE, cwd=installed)


def test_every_example_is_run():
    assert len(EXAMPLES) == len(re.findall(r"^```(?:sh|python)$", PAGE, re.M))


@pytest.mark.parametrize("language, script, shown", EXAMPLES)
def test_example(lcd, language, script, shown):
    lcd.guest.write("/tmp/example", DOCKER * ("docker" in script) + script)
    command = "python3 /tmp/example" if language == "python" else "bash -e /tmp/example"
    if re.search(r"while|mosquitto", script):
        command = f"setsid {command} & sleep 2.5; kill -- -$!; sleep 0.1"
    lcd.guest.sh(SETTING + BROKER * ("mosquitto" in script) + command)
    assert_as_drawn(lcd.show(), shown)


# Each is calls, and the rows, the underline and the blinking block that RPLCD 1.4.0 gave for them.
AS_RPLCD = {
    "a player": (r"""
        lcd.create_char(0, (4, 14, 14, 14, 31, 0, 4, 0))
        lcd.write_string("old text\r\nmore old text")
        lcd.home()
        lcd.write_string("\x00 21°C\r\nnew")
        lcd.cursor_pos = (3, 17)
        lcd.write(0xff)
        lcd.write(0xdf)
        lcd.cursor_mode = "blink"
        """, ["▒ 21ﾟCxt", "newe old text", "", "                 █ﾟ"], (), ((19, 3),)),
    "line ends": (r"""
        lcd.write_string("ab\ncd\rE")
        lcd.lf()
        lcd.write_string("x" * 19)
        lcd.crlf()
        lcd.write_string("a line that is too long")
        lcd.cursor_mode = "line"
        """, ["ong", "E cd", " xxxxxxxxxxxxxxxxxxx", "a line that is too l"], ((3, 0),), ()),
    "a shift": (r"""
        lcd.write_string("left\r\nshifted")
        lcd.shift_display(5)
        lcd.shift_display(-2)
        """, ["   left", "   shifted", "", ""], (), ()),
    "home after a shift": (r"""
        lcd.write_string("back")
        lcd.shift_display(-3)
        lcd.home()
        lcd.write_string("B")
        """, ["Back", "", "", ""], (), ()),
    "the direction and the moving display": (r"""
        lcd.text_align_mode = "right"
        lcd.cursor_pos = (0, 2)
        lcd.write_string("abcde\r\nfg")
        lcd.text_align_mode = "left"
        lcd.cursor_pos = (0, 10)
        lcd.write_shift_mode = "display"
        lcd.write_string("12")
        """, ["a       12", "                ed", "                gfcb", ""], (), ()),
    "a cleared display and no codes": (r"""
        lcd.write_string("gone")
        lcd.shift_display(2)
        lcd.clear()
        lcd.write_string("a\x1b[Ld\fb")
        """, ["a [Ld b", "", "", ""], (), ()),
}


def with_charlcd(lcd, calls, arguments=""):
    lcd.guest.write("/tmp/example", "from charlcd import CharLCD\n"
                    f"lcd = CharLCD('PCF8574', 0x27, port=1, {arguments})\n{dedent(calls)}")
    folder, = re.findall(r"`(/\S+)/charlcd.py`", PAGE)
    lcd.guest.sh(f"cp {folder}/charlcd.py /tmp; python3 /tmp/example")
    return lcd.show()


@pytest.mark.parametrize("scene", AS_RPLCD)
def test_the_class_shows_what_rplcd_does(lcd, scene):
    calls, *screen = AS_RPLCD[scene]
    lcd.set(encoding="raw")
    glass = with_charlcd(lcd, calls)
    assert [glass.text, glass.underline, glass.blinking] == screen
    assert (glass.cells[0][0] == BELL) == ("create_char" in calls)


def test_the_light_and_the_differences_from_rplcd(lcd):
    glass = with_charlcd(lcd, "lcd.write_string(chr(223) + '°' + 'x' * 18 + 'dropped')",
                         "auto_linebreaks=False, backlight_enabled=False")
    assert glass.cells[0][0] != 0xdf and glass.text[0][1:] == "ﾟ" + "x" * 18
    assert glass.text[1:] == ["", "", ""] and not lcd.seen().lit


def test_write_takes_the_roms_codes_below_128(lcd):
    glass = with_charlcd(lcd, r"""
        lcd.write_string("old text")
        lcd.home()
        for code in (0x7e, 0x7f, 0x5c, 0x1b):
            lcd.write(code)
        lcd.write_string("\x7f\x85")
        """)
    assert bytes(glass.cells[0][:8]) == b"\x7e\x7f\x5c   xt"


def test_the_class_works_after_close_and_leaks_no_file(lcd):
    glass = with_charlcd(lcd, """
        import os
        files = len(os.listdir("/proc/self/fd"))
        for _ in range(3):
            lcd = CharLCD()
        assert len(os.listdir("/proc/self/fd")) == files
        lcd.close(clear=True)
        lcd.close()
        with open("/tmp/log", "w"):
            lcd.write_string(f"{lcd.lcd.cols}x{lcd.lcd.rows}")
        assert os.path.getsize("/tmp/log") == 0
        """)
    assert glass.text[0] == "20x4"


def test_python_makes_no_file_without_a_display(panel):
    script, = re.findall(r"^```python\n(.*?)^```", PAGE, re.M | re.S)
    panel.guest.write("/tmp/example", script)
    assert "Error" in panel.guest.sh("timeout 5 python3 /tmp/example 2>&1 || test ! -f /dev/lcd")
