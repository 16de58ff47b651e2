# SPDX-License-Identifier: GPL-2.0
"""The help, the man page and the completion agree with the options that the source has."""

import re
import subprocess

import pytest
from lcdctl_host import ENVIRONMENT, call

from lab.lcdctl import SOURCE, for_host
from firmware import overlay
from firmware.tree import load
from systems.host import run

COMMANDS = ("print", "clear", "big", "bar", "menu", "run", "setup", "doctor", "test")


def completions(*words):
    script = (f'. {SOURCE}/completion.sh; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
              '_lcdctl "$1"; echo "${COMPREPLY[@]}"')
    return run("bash", "-c", script, "bash", for_host(), *words).split()


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_is_told(command):
    source, = SOURCE.rglob("setup/options.c" if command == "setup" else f"{command}.c")
    options = {f"--{name}" for name in re.findall(r'"([\w-]+)", \w+_argument', source.read_text())}
    page = (SOURCE / "lcdctl.1").read_text().replace("\\-", "-")
    section = re.search(rf"^\.SS {command}\b.*?(?=^\.S[SH])", page, re.M | re.S)[0]
    assert set(completions(command, "--")) - {"--"} == options | {"--size", "--help"}
    overview, own = call("--help").stdout, call(command, "--help")
    assert all(option in section and option in overview for option in options)
    assert set(re.findall(r"^  (--[\w-]+)", own.stdout, re.M)) == options | {"--size"}
    assert own.returncode == 0 and f"Usage: lcdctl {command}" in own.stdout
    assert call("help", command).stdout == own.stdout
    assert f"Try lcdctl {command} --help" in call(command, "--nonsense").stderr


@pytest.mark.parametrize("arguments", ["--help", "--version", "help", "help bar", "bar -h",
                                       "setup --list"])
@pytest.mark.parametrize("redirection", [">/dev/full", ">&-"])
def test_output_that_fails_is_a_failure(arguments, redirection):
    done = subprocess.run(f"{for_host()} {arguments} {redirection}", shell=True, text=True,
                          capture_output=True, env=ENVIRONMENT)
    assert done.returncode == 1 and "standard output" in done.stderr


def test_values_are_completed():
    assert completions("-d", "test", "pr") == ["print"]
    assert completions("print", "--align", "c") == ["center"]
    assert completions("setup", "--model", "lcd") == ["lcd1602", "lcd2004"]
    assert "printf" in completions("run", "--", "print")
    steps = call("test", "--only", "?").stderr.split("must be")[1].split(", not")[0]
    assert completions("test", "--only", "") == re.findall(r"\w+", steps.replace(" or ", " "))


def test_every_parameter_without_an_option_is_completed():
    names = {name for each in overlay.names()
             for name in load(overlay.compile_overlay(each)).at("/__overrides__").properties}
    by_option = (r"addr|sa0|model|wiring|supply_5v|display_\w+|lcd\d|i2c\d|"
                 r"pin_(rs|en|d[4-7]|bl|pwm)")
    assert {word.rstrip("=") for word in completions("setup", "--param", "")} == \
        {name for name in names if not re.fullmatch(by_option, name)}


def test_the_man_page_has_no_fault():
    done = subprocess.run(["man", "--warnings", "-l", SOURCE / "lcdctl.1"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_without_libvterm_the_package_is_named():
    done = subprocess.run(["make", "-C", SOURCE, "check-deps", "CPPFLAGS=-nostdinc"],
                          capture_output=True, text=True)
    assert done.returncode and "apt install gcc libc6-dev libvterm-dev" in done.stderr
