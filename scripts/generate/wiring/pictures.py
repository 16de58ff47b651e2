# SPDX-License-Identifier: GPL-2.0
"""The pictures of the wiring pages."""

from collections.abc import Iterator
from typing import NamedTuple

from . import pins
from .pins import BUFFER, CONTRAST, GND, LIGHT_PIN, V5, Module, PiPin, Wire
from .shapes import (FAINT, INK, MODULE_FILL, PART_FILL, PI_FILL, PLAIN_FILL, WIPER, arrowhead, box,
                     capacitor, document, line, npn, pad, part, rail, text, to92, to_rail, trimmer)

WIDTH, TOP, ROW = 760, 56, 28
PI_EDGE, MODULE_EDGE, MIDDLE = 150, 660, 405
CHIP_LEFT, CHIP_RIGHT, CHIP_ROWS = 270, 430, 10
RAILS = "Each mark 5 V is a wire to the 5 V rail, and each mark GND is a wire to the ground rail."


class Picture(NamedTuple):
    title: str
    height: int
    shapes: list[str]

    def svg(self) -> str:
        return document(self.title, WIDTH, self.height, self.shapes)


def row(number: int) -> int:
    """The height at which the module has this pin."""
    return TOP + ROW * (number - 1)


def pi_pin(y: int, pi: PiPin) -> str:
    return pad(PI_EDGE, y, pi.number, pi.colour) + text(PI_EDGE - 20, y, pi.name, "end")


def module_pin(y: int, number: object, wire: Wire) -> str:
    colour = wire.pi.colour if wire.pi else WIPER if wire is CONTRAST else ""
    return (pad(MODULE_EDGE, y, number, colour) +
            text(MODULE_EDGE + 20, y, wire.label, "start", INK if colour else FAINT))


def straight(y: int, pi: PiPin, through: str = "") -> Iterator[str]:
    yield line(f"M{PI_EDGE} {y}H{MODULE_EDGE}", pi.colour) + pi_pin(y, pi)
    if through:
        yield part(MIDDLE, y, 160, through)


def header(y: int, used: list[PiPin]) -> Iterator[str]:
    colours = {pi.number: pi.colour for pi in used}
    yield text(WIDTH // 2, y, "The Pi's header from above, with the edge of the board at the top")
    yield box(110, y + 14, 540, 62, PLAIN_FILL)
    for number in range(1, 41):
        yield pad(133 + (number - 1) // 2 * 26, y + 32 + number % 2 * 26, number,
                  colours.get(number, ""))


def framed(title: str, module: Module, wires: list[str], notes: list[str]) -> Picture:
    """The wires between the Pi and the module, and below them the notes and the header."""
    bottom = row(len(module.wires)) + 22
    below = bottom + 26 + 22 * len(notes) + 10 * bool(notes)
    return Picture(title, below + 90, [
        box(20, 10, PI_EDGE - 20, bottom - 10, PI_FILL), text(85, 28, "Raspberry Pi"),
        box(MODULE_EDGE, 10, 80, bottom - 10, MODULE_FILL), text(700, 28, module.title),
        *wires,
        *(module_pin(row(number), number if module.numbered else "", wire)
          for number, wire in enumerate(module.wires, 1)),
        *(text(WIDTH // 2, bottom + 26 + 22 * index, note) for index, note in enumerate(notes)),
        *header(below, [wire.pi for wire in module.wires if wire.pi])])


def direct(module: Module) -> Picture:
    """A module whose every wire runs straight to the Pi."""
    return framed(f"{module.title} wired to a Raspberry Pi", module, [
        shape for number, wire in enumerate(module.wires, 1) if wire.pi
        for shape in straight(row(number), wire.pi, wire.through)], [])


def chip(module: Module) -> Iterator[str]:
    """The buffer with its pins where they really are, and every wire on it."""
    channels = pins.channels(module)
    # The last output is level with its pin of the module. Those above it may have to climb.
    top = row(channels[-1].pin) - ROW * (pins.BUFFER_SUPPLY - channels[-1].output)
    middle = (CHIP_LEFT + CHIP_RIGHT) // 2
    places = {number: (CHIP_LEFT, top + ROW * (number - 1)) if number <= CHIP_ROWS else
              (CHIP_RIGHT, top + ROW * (2 * CHIP_ROWS - number))
              for number in range(1, 2 * CHIP_ROWS + 1)}
    supplies = dict.fromkeys(pins.grounded(module), GND) | {pins.BUFFER_SUPPLY: V5}
    colours = {number: supply.colour for number, supply in supplies.items()}
    names = (dict.fromkeys(pins.BUFFER_INPUTS, "in") | dict.fromkeys(pins.BUFFER_OUTPUTS, "out") |
             dict.fromkeys(pins.BUFFER_ENABLES, "/OE") |
             {pins.BUFFER_GROUND: "GND", pins.BUFFER_SUPPLY: "VCC"})

    yield box(CHIP_LEFT, top - 24, CHIP_RIGHT - CHIP_LEFT, ROW * CHIP_ROWS + 16, PART_FILL)
    yield line(f"M{middle - 13} {top - 25}a13 13 0 0 0 26 0", INK, 2, "white")
    yield text(middle, top, "notch") + text(middle, top + ROW * 8 - 6, BUFFER)
    yield text(middle, top + ROW * 8 + 8, "from above")
    for number, supply in supplies.items():
        x, y = places[number]
        yield to_rail(x, y, -46 if x == CHIP_LEFT else 46, supply)
    for index, channel in enumerate(channels):
        colour, into, out = channel.pi.colour, places[channel.input][1], places[channel.output][1]
        colours[channel.input] = colours[channel.output] = colour
        yield line(f"M{PI_EDGE} {into}H{CHIP_LEFT}", colour) + pi_pin(into, channel.pi)
        yield arrowhead(CHIP_LEFT - 11, into, 0, colour)
        yield line(f"M{CHIP_LEFT + 36} {into}L{CHIP_RIGHT - 48} {out - 2}", colour, 1)
        yield arrowhead(CHIP_RIGHT - 42, out, 19, colour)
        yield line(f"M{CHIP_RIGHT} {out}H{530 + 24 * index}V{row(channel.pin)}H{MODULE_EDGE}",
                   colour) + arrowhead(MODULE_EDGE - 11, row(channel.pin), 0, colour)
    for number, (x, y) in places.items():
        yield pad(x, y, number, colours.get(number, ""))
        yield (text(x + 16, y, names[number], "start") if x == CHIP_LEFT else
               text(x - 16, y, names[number], "end"))


def decoupling(x: int, y: int) -> str:
    return "".join([
        capacitor(x, y), text(x, y + 22, f"{pins.CAPACITOR}, close to the chip"),
        text(x - 30, y, f"chip's {pins.BUFFER_GROUND}", "end"),
        text(x + 30, y, f"chip's {pins.BUFFER_SUPPLY}", "start")])


def on_breadboard(module: Module) -> Iterator[str]:
    """The wires that do not pass the buffer."""
    for number, wire in enumerate(module.wires, 1):
        y = row(number)
        if wire is CONTRAST:
            yield line(f"M{MIDDLE + 18} {y}H{MODULE_EDGE}", WIPER)
            yield trimmer(MIDDLE, y, pins.TRIMMER)
        elif wire.pi and wire.pi in (V5, GND):
            yield to_rail(MODULE_EDGE, y, -50, wire.pi)
            if number <= 2:
                yield to_rail(PI_EDGE, y, 50, wire.pi) + pi_pin(y, wire.pi)


def through_buffer(module: Module, title: str, *notes: str) -> Picture:
    wires = [*on_breadboard(module), *chip(module), decoupling(MIDDLE - 55, row(17) + 14)]
    # The two empty notes leave room for the capacitor.
    return framed(title, module, wires, ["", "", RAILS, *notes])


def lamp(x: int, title: str, ohms: list[float]) -> Iterator[str]:
    """From 5 V through the resistor and the module's light, which ends at a height of 240."""
    yield text(x, 24, title)
    yield line(f"M{x} 56V170", V5.colour) + rail(x, 56, V5) + box(x - 10, 84, 20, 52, PART_FILL)
    yield text(x + 18, 92, "The light's resistor:", "start")
    for index, (light, value) in enumerate(zip(pins.LIGHTS, ohms)):
        yield text(x + 18, 110 + 18 * index, f"{value:g} Ω for the {light.module}", "start")
    yield box(x - 60, 170, 120, 70, MODULE_FILL) + text(x, 205, "Display")
    yield pad(x, 170, 15, V5.colour) + text(x + 16, 184, "A", "start")
    yield pad(x, 240, 16, INK) + text(x + 16, 226, "K", "start")


def light() -> Picture:
    left, right, base = 70, 550, 310
    return Picture("The backlight, always on or switched by a transistor", 540, [
        line(f"M{left} 240v70", GND.colour), rail(left, 310, GND),
        *lamp(left, "Always on", [each.ohms for each in pins.LIGHTS]),
        line("M276 14V395", FAINT, 1),
        line(f"M{right} 240V{base - 30}M{right} {base + 30}v36"), rail(right, base + 66, GND),
        *lamp(right, "Switched", [each.switched_ohms for each in pins.LIGHTS]),
        box(290, base - 46, 100, 70, PI_FILL), text(340, base - 28, "Raspberry Pi"),
        line(f"M390 {base}H{right - 42}", LIGHT_PIN.colour),
        pad(390, base, LIGHT_PIN.number, LIGHT_PIN.colour), text(370, base, LIGHT_PIN.name, "end"),
        part(450, base, 60, f"{pins.BASE_OHMS} Ω"), npn(right - 12, base),
        to92(675, 270, pins.TRANSISTOR, pins.TRANSISTOR_LEGS),
        text(675, 360, "The flat side faces you,"), text(675, 376, "and the legs point down."),
        text(WIDTH // 2, 418, RAILS), *header(450, [LIGHT_PIN])])
