# SPDX-License-Identifier: GPL-2.0
"""How each module is wired to a Raspberry Pi, and the parts between the two."""

from typing import NamedTuple


class PiPin(NamedTuple):
    name: str
    number: int
    colour: str


class Wire(NamedTuple):
    """A module's pin, the header pin that it leads to, and the part between the two."""

    label: str
    pi: PiPin | None = None
    through: str = ""


class Module(NamedTuple):
    title: str
    wires: list[Wire]
    numbered: bool = True


class Channel(NamedTuple):
    """A signal's way from the Pi, through two pins of a 74HCT541, to a pin of the module."""

    label: str
    pi: PiPin
    input: int
    output: int
    pin: int


class Light(NamedTuple):
    """A backlight as its datasheet rates it, and its resistor without and with the transistor."""

    module: str
    milliamps: int
    volts: float
    ohms: float
    switched_ohms: float
    watts: float
    transistor_volts: float


# The header pin of each GPIO that the pages use
HEADER = {6: 31, 12: 32, 13: 33, 17: 11, 19: 35, 20: 38, 21: 40, 22: 15, 23: 16, 24: 18, 25: 22,
          26: 37, 27: 13}

# The GPIOs of the overlays' defaults, and a set that leaves I2S, I2C, SPI and the serial port free
DEFAULT_PINS = {"RS": 20, "E": 21, "DB4": 6, "DB5": 13, "DB6": 19, "DB7": 26}
SECOND_PINS = {"RS": 17, "E": 27, "DB4": 22, "DB5": 23, "DB6": 24, "DB7": 25}
LOW_BITS = {"DB0": 22, "DB1": 23, "DB2": 24, "DB3": 25}
LIGHT_GPIO = 12

COLOURS = ("#a16207", "#15803d", "#0e7490", "#1d4ed8", "#7e22ce", "#be185d")


def gpio(number: int, colour: str = COLOURS[0]) -> PiPin:
    return PiPin(f"GPIO {number}", HEADER[number], colour)


V3 = PiPin("3.3 V", 1, "#ea8a00")
V5 = PiPin("5 V", 2, "#dc2626")
GND = PiPin("Ground", 6, "#1f2937")
SDA = PiPin("GPIO 2 (SDA)", 3, "#1d4ed8")
SCL = PiPin("GPIO 3 (SCL)", 5, "#15803d")
LIGHT_PIN = gpio(LIGHT_GPIO, "#4d7c0f")

BUFFER = "74HCT541"
BUFFER_ENABLES, BUFFER_GROUND, BUFFER_SUPPLY = (1, 19), 10, 20
BUFFER_INPUTS, BUFFER_OUTPUTS = range(2, 10), range(18, 10, -1)
CAPACITOR = "100 nF"
TRIMMER = "10 kΩ"
SHIFTER = "I2C level shifter"

# 680 Ω keeps the base under the 4 mA that a Pi 4's GPIO gives by default. That is a fiftieth of
# the larger light's current, and this transistor's gain is at least 250 at 100 mA.
TRANSISTOR, TRANSISTOR_LEGS, BASE_OHMS = "BC337-40", "CBE", 680
SUPPLY_VOLTS = 5.1
LIGHTS = [Light("BC2004D-BNHJH", 40, 3.5, 47, 47, 0.25, 0.1),
          Light("BC2004DFNOJH", 180, 3.9, 8.2, 6.8, 0.5, 0.2)]

CONTRAST = Wire("Vo", through="the trimmer's wiper")
UNUSED = Wire("NC")


def buffered(pins: dict[str, int]) -> dict[str, Wire]:
    return {label: Wire(label, gpio(number, colour), BUFFER)
            for (label, number), colour in zip(pins.items(), COLOURS)}


def parallel() -> list[Wire]:
    signals = buffered(DEFAULT_PINS)
    wires = [Wire("Vss", GND), Wire("Vdd", V5), CONTRAST, Wire("RS"), Wire("R/W", GND), Wire("E"),
             *(Wire(f"DB{bit}") for bit in range(8)), Wire("A"), Wire("K")]
    return [signals.get(wire.label, wire) for wire in wires]


def channels(module: Module) -> list[Channel]:
    signals = [(wire.label, wire.pi, pin) for pin, wire in enumerate(module.wires, 1)
               if wire.pi and wire.through == BUFFER]
    return [Channel(label, pi, into, out, pin)
            for (label, pi, pin), into, out in zip(signals, BUFFER_INPUTS, BUFFER_OUTPUTS)]


def grounded(module: Module) -> list[int]:
    """The pins of the module's buffer that go to ground. An open input would float."""
    return sorted([*BUFFER_ENABLES, BUFFER_GROUND, *BUFFER_INPUTS[len(channels(module)):]])


def ground(number: int) -> PiPin:
    return GND._replace(number=number)


# Those that are wired straight to the Pi
MODULES = {
    # Each wire has a header pin of its own, so this needs no breadboard.
    "bl2004am": Module("BL2004AM", [
        Wire("GND", GND), Wire("VDD", V3), UNUSED, Wire("SA0", ground(14)), Wire("R/W", ground(20)),
        Wire("E", ground(25)), Wire("SCL", SCL), Wire("SDA", SDA), *[UNUSED] * 8]),
    "backpack": Module("Backpack", [
        Wire("GND", GND), Wire("VCC", V5), Wire("SDA", SDA, SHIFTER), Wire("SCL", SCL, SHIFTER)],
        numbered=False),
}
# Any parallel module, before its light is wired
DISPLAY = Module("Display", parallel())
# What a bus of 8 bits adds to that
LOW_HALF = Module("Display", [buffered(LOW_BITS).get(wire.label, Wire(wire.label))
                              for wire in DISPLAY.wires])
