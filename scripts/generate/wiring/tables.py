# SPDX-License-Identifier: GPL-2.0
"""The tables of the wiring pages, as Markdown."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from . import pins
from .pins import CONTRAST, DISPLAY, GND, V5, Module, PiPin

RAILS = {V5: "the 5 V rail", GND: "the ground rail"}


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, cells)) + " |" for cells in (heads, *rows)]
    return "\n".join([lines[0], "|---" * len(heads) + "|", *lines[1:]])


def wires(*pairs: tuple[str, str]) -> str:
    return table(("From", "To"), ((start[0].upper() + start[1:], end) for start, end in pairs))


def header_pin(pi: PiPin) -> str:
    return f"header pin {pi.number} ({pi.name.replace('Ground', 'ground')})"


def display_pin(label: str) -> str:
    number = [wire.label for wire in DISPLAY.wires].index(label) + 1
    return f"the display's {number} ({label})"


def module_pins(module: Module) -> str:
    rows: list[Sequence[object]] = []
    for wired, group in groupby(enumerate(module.wires, 1), lambda pin: bool(pin[1].pi)):
        run = list(group)
        if wired:
            rows += [(f"{number} {wire.label}", *wire.pi[:2]) for number, wire in run if wire.pi]
        else:
            span = " to ".join(dict.fromkeys([str(run[0][0]), str(run[-1][0])]))
            rows.append((span, "leave open", ""))
    return table((f"{module.title} pin", "Raspberry Pi", "Header pin"), rows)


def power() -> str:
    return wires(*((header_pin(supply), name) for supply, name in RAILS.items()),
                 *((display_pin(wire.label), RAILS[wire.pi])
                   for wire in DISPLAY.wires if wire.pi and wire.pi in RAILS))


def buffer_wires(module: Module, chip: str) -> tuple[tuple[str, str], ...]:
    channels = pins.channels(module)
    roles = dict.fromkeys(pins.BUFFER_ENABLES, "output enable") | {pins.BUFFER_GROUND: "GND"}
    return (
        (f"{chip}'s {pins.BUFFER_SUPPLY} (VCC)", RAILS[V5]),
        *((f"{chip}'s {number} ({roles.get(number, 'unused input')})", RAILS[GND])
          for number in pins.grounded(module)),
        *((f"{chip}'s {number}", f"{leg} leg of its {pins.CAPACITOR} capacitor")
          for number, leg in ((pins.BUFFER_SUPPLY, "one"), (pins.BUFFER_GROUND, "the other"))),
        *((f"{chip}'s {each.output}", display_pin(each.label)) for each in channels),
        *((header_pin(each.pi), f"{chip}'s {each.input}") for each in channels))


def buffer() -> str:
    return wires(*buffer_wires(DISPLAY, "the chip"))


def second_buffer() -> str:
    """Only the wires that the first buffer does not have too."""
    shared = buffer_wires(DISPLAY, "the second chip")
    return wires(*(wire for wire in buffer_wires(pins.LOW_HALF, "the second chip")
                   if wire not in shared))


def contrast() -> str:
    return wires(("one end of the trimmer", RAILS[V5]),
                 ("the other end of the trimmer", RAILS[GND]),
                 (CONTRAST.through, display_pin(CONTRAST.label)))


def switched_light() -> str:
    base = f"the {pins.BASE_OHMS} Ω resistor"
    return wires((RAILS[V5], "one leg of the light's resistor"),
                 ("the other leg of the light's resistor", display_pin("A")),
                 (display_pin("K"), "the transistor's collector (C)"),
                 ("the transistor's emitter (E)", RAILS[GND]),
                 ("the transistor's base (B)", f"one leg of {base}"),
                 (f"the other leg of {base}", header_pin(pins.LIGHT_PIN)))


def resistors() -> str:
    def choice(volts: float, ohms: float) -> str:
        return f"{ohms:g} Ω, which gives {1000 * (pins.SUPPLY_VOLTS - volts) / ohms:.0f} mA"

    return table(("Module", "Its light takes", "Always on", "Switched", "Resistor's rating"), (
        (light.module, f"{light.milliamps} mA at {light.volts} V", choice(light.volts, light.ohms),
         choice(light.volts + light.transistor_volts, light.switched_ohms), f"{light.watts} W")
        for light in pins.LIGHTS))


def second_pins() -> str:
    return wires(*((header_pin(pins.gpio(pins.SECOND_PINS[each.label])),
                    f"the chip's {each.input} (for {each.label})")
                   for each in pins.channels(DISPLAY)))
