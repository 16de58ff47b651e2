# SPDX-License-Identifier: GPL-2.0
"""Runs the manual's page of examples, with Debian's Python, Mosquitto and FriBidi."""

import errno
import re

import pytest

from lab.lcdctl import guest_tree
from support import BELL, assert_as_drawn, drawn, fails_with
from systems.debian import unpacked
from systems.host import BUILD, ROOT, locked, run
from systems.kernels import kernel

PAGE = (ROOT / "Documentation/admin-guide/bolymin-lcd/examples.md").read_text()
EXAMPLES = [pytest.param(*example, id=title) for title, *example in re.findall(
    r"^## (.*)\n(?:(?!```|## ).*\n)*```(sh|python)\n((?:(?!```).*\n)*)```\n\n```lcd\n((?:\|.*\n)*)",
    PAGE, re.M)]
PACKAGES = """python3-minimal python3.11-minimal libpython3.11-minimal libexpat1 zlib1g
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
def tree():
    programs, lcdctl = unpacked(kernel().machine.debian, *PACKAGES), guest_tree(kernel())
    with locked(TREE):
        # Another worker may be booting from it, so nothing is taken away.
        for part in (programs, lcdctl):
            run("cp", "-au", f"{part}/.", TREE)


def test_every_example_is_run():
    assert len(EXAMPLES) == len(re.findall(r"^```(?:sh|python)$", PAGE, re.M))


@pytest.mark.parametrize("language, script, shown", EXAMPLES)
def test_example(lcd, language, script, shown):
    lcd.guest.write("/tmp/example", DOCKER * ("docker" in script) + script)
    command = "python3 /tmp/example" if language == "python" else "sh -e /tmp/example"
    if re.search(r"while|mosquitto", script):
        command = f"setsid {command} & sleep 2.5; kill -- -$!; sleep 0.1"
    lcd.guest.sh(SETTING + BROKER * ("mosquitto" in script) + command)
    assert_as_drawn(lcd.show(), shown)


def python(lcd, *statements):
    opening, = re.findall(r"^with (open\(.*\)) as lcd:$", PAGE, re.M)
    lcd.guest.write("/tmp/example", "\n".join(["import os", f"lcd = {opening}", *statements]))
    lcd.guest.sh("python3 /tmp/example")
    return lcd.show()


def test_the_table_for_users_of_rplcd(lcd):
    lcd.show("old text\nmore")
    glass = python(lcd, f"row, column, rows = 2, 3, {list(BELL)}",
                   *re.findall(r"^\| `lcd\..*` \| `(.*)` \|$", PAGE, re.M))
    assert glass.text == ["Hi", "", "   ▒", ""] and glass.cells[2][3] == BELL
    assert glass.blinking == ((0, 0),) and not lcd.seen().lit


def test_the_traps(lcd):
    assert python(lcd, 'lcd.write("\\flost")', "os._exit(0)").text[0] != "lost"
    glass = python(lcd, 'lcd.write("\\f" + chr(223) + "°\\033[LG0" + "ff" * 8 + ";\\0")')
    assert glass.cells[0][0] != 0xdf and glass.cells[0][1:3] == (0xdf, drawn("█"))
    with fails_with(errno.EINVAL):
        lcd.set(cgram0="ff" * 8)


def test_python_makes_no_file_without_a_display(panel):
    script, = re.findall(r"^```python\n(.*?)^```", PAGE, re.M | re.S)
    panel.guest.write("/tmp/example", script)
    assert "Error" in panel.guest.sh("timeout 5 python3 /tmp/example 2>&1 || test ! -f /dev/lcd")
