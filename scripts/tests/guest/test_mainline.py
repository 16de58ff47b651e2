# SPDX-License-Identifier: GPL-2.0
"""The same streams to Linux 6.12's hd44780 driver and to ours."""

import random
from dataclasses import replace

import pytest

from lab.rig import Rig
from support import define, goto, on

pytestmark = pytest.mark.guest(mainline=True)

RIGS = [Rig("HD44780", wiring, size=size, oscillator_khz=270) for wiring, size in [
    ("gpio4", (20, 4)), ("gpio8", (16, 2)), ("gpio4", (16, 4)), ("gpio4", (40, 2)),
    ("gpio8", (16, 1))]]
PRINTED = [byte for byte in range(256) if byte not in b"\b\f\n\r\t\033"]


class Stream:
    """Makes random commands that keep clear of the differences that the manual lists."""

    def __init__(self, rig, seed):
        self.rig, self.dice = rig, random.Random(seed)
        self.x, self.last = 0, b""
        self.trailing = False

    def text(self):
        count = self.dice.choice([1, 2, 5, self.rig.columns, 50])
        if self.x < self.rig.columns <= self.x + count:
            self.trailing = True
        self.x = min(self.x + count, self.rig.columns)
        return bytes(self.dice.choices(PRINTED + [9] * 8, k=count))

    def to(self, x, command):
        self.x, self.trailing = x, False
        return command.encode()

    def move(self):
        x, y = self.dice.randrange(self.rig.columns), self.dice.randrange(self.rig.rows)
        return self.to(*self.dice.choice([
            (x, goto(x, y)), (x, f"\033[Ly{y}x{x:03};"), (x, f"\033[Lx{x};"),
            (self.x, f"\033[Ly{y};"), (self.x, "\033[Lk"), (0, "\r"), (0, "\033[H"),
            (0, " \n" if self.last.endswith(b"\r") else "\n"), (0, "\r \n")]))

    def step(self):
        command = self.dice.choice(["\b", "\033[Ll", "\033[Lr"])
        # Mainline loses its place when it steps back from a full row with unseen cells after it.
        if (self.x == self.rig.columns < 40 and self.rig.rows <= 2 and
                (self.trailing or command == "\b")):
            return b"\033[Lr"
        return self.to(min(self.x + 1, self.rig.columns) if command[-1] == "r" else
                       max(self.x - 1, 0), command)

    def glyph(self):
        rows = self.dice.randbytes(self.dice.choice([8, 8, 3]))
        return self.to(self.x, define(self.dice.randrange(8), rows))

    def mode(self):
        return b"\033[L" + bytes([self.dice.choice(b"DDDdCcBb+-LLRRFf")])

    def clear(self):
        return self.to(0, self.dice.choice(["\f", "\033[2J", "\033[LI\033[H\033[L-"]))

    def command(self):
        self.last = self.dice.choices(
            [self.text, self.move, self.step, self.glyph, self.mode, self.clear],
            [8, 7, 4, 1, 4, 0.4])[0]()
        return self.last

    def writes(self, commands):
        data = b"".join(self.command() for _ in range(commands))
        cuts = sorted({0, len(data), *(self.dice.randrange(len(data)) for _ in range(4))})
        return [data[start:end] for start, end in zip(cuts, cuts[1:])]


def play(panel, driver, rounds):
    """The glass and the backlight after each round of writes."""
    # Mainline waits 20 ms for power, and anything from 0 to 4 ms for a Clear.
    panel.guest.sleep(40)
    panel.do("clear_us", 1)
    panel.bind(driver)
    looks = []
    with panel.open() as file:
        file.write("\f\033[L-" + "".join(define(slot, bytes(8)) for slot in range(8)))
        for writes in rounds:
            for data in writes:
                file.write(data)
            if driver == "bolymin-lcd":
                file.fsync()
            looks.append((panel.glass(), panel.seen().lit))
    panel.unbind()
    return looks


# Mainline busy-waits, and QEMU has to run fewer of those loops on a slow CPU.
@pytest.mark.guest(mainline=True, shift=3)
@on(*RIGS)
@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.long)])
def test_random_streams_give_the_same_glass(panel, seed):
    stream = Stream(panel.rig, seed)
    rounds = [stream.writes(6) for _ in range(100)]
    theirs, ours = (play(panel, driver, rounds) for driver in ("hd44780", "bolymin-lcd"))
    for writes, their, our in zip(rounds, theirs, ours):
        assert our == their, writes


@on(*RIGS[:2])
def test_one_line_mode_gives_the_same_glass(panel):
    rounds = [[b"top\nnext\033[H\033[LC"], [b"\033[Ln"], [b"\033[LF\1\2ab"], [b"\033[LR" * 3],
              [b"\033[LL" * 5], [b"\033[LR\033[LR\033[LN"], [b"\033[Lf"]]
    assert play(panel, "bolymin-lcd", rounds) == play(panel, "hd44780", rounds)


@on(RIGS[1])
@pytest.mark.parametrize("stream, their_row, our_row", [
    (b"up\r\n", "", "up"),
    (b"\033[32mOK", "", "OK"),
    (b"\033[Lx99;Z", "", " " * 15 + "Z"),
    # After these two, mainline's own position and the controller's disagree.
    (b"0123456789abcdef\b", "0123456789abcd f", "0123456789abcde"),
    (b"0123456789ab\033[LIhello", "hell", "hello"),
], ids=ascii)
def test_listed_difference(panel, stream, their_row, our_row):
    for driver, row in (("bolymin-lcd", our_row), ("hd44780", their_row)):
        (glass, _), _ = play(panel, driver, [[stream], [b"\n"]])
        assert glass.text[0] == row


OTHER = replace(RIGS[0], module="BC2004DFNOJH")


@on(RIGS[0])
@pytest.mark.also(OTHER)
def test_beside_mainline_we_take_the_next_name(panel, plug):
    panel.guest.sleep(40)
    panel.do("clear_us", 1)
    panel.bind("hd44780")
    ours = plug(OTHER, "lcd1")
    ours.bind()
    assert ours.show("\fours").text[0] == "ours"
