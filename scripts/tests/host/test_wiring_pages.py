# SPDX-License-Identifier: GPL-2.0
"""Builds the circuit that the wiring pages list, and holds it to the datasheets and the overlays.

Nothing here comes from the pages' generator. The pins and ratings are those of the datasheets.
"""

import re

import pytest

from firmware import overlay
from firmware.tree import load
from systems.host import ROOT
from systems.kernels import kernel

MANUAL = ROOT / "Documentation/admin-guide/bolymin-lcd"
PAGE = (MANUAL / "wiring-parallel.md").read_text()

HEADER = dict(enumerate("""3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND
                           9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21""".split(), 1))
NAMES = {"3.3 V": "3V3", "5 V": "5V", "ground": "GND"}
PARALLEL = dict(enumerate("Vss Vdd Vo RS R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 A K".split(), 1))
FOUR_BITS = ("power", "buffer", "contrast", "switch")


def rows(name, page=PAGE):
    """The body of the table that is made under this name."""
    block = re.search(rf"<!-- {name}, .*?<!-- end -->", page, re.S)[0]
    return [[cell.strip() for cell in line.split("|")[1:-1]]
            for line in block.splitlines() if line.startswith("| ")][1:]


def point(words):
    """One name for each place that a wire can end in. A header pin is what the Pi has there."""
    words = words[0].lower() + words[1:]
    if pin := re.fullmatch(r"header pin (\d+) \((?:GPIO )?(.*)\)", words):
        assert HEADER[int(pin[1])] == NAMES.get(pin[2], pin[2]), words
        return HEADER[int(pin[1])]
    if pin := re.fullmatch(r"the display's (\d+) \((.*)\)", words):
        assert PARALLEL[int(pin[1])] == pin[2], words
        return pin[2]
    return re.sub(r" \(.*\)", "", words)


class Circuit:
    def __init__(self, wires):
        self.nets = {}
        for ends in wires:
            net = set().union(*(self.net(point(end)) for end in ends))
            self.nets.update(dict.fromkeys(net, net))

    def net(self, place):
        return self.nets.get(place, {place})

    def gpio_behind(self, pin):
        """The only way to a display's pin is through a 74HCT541, whose pin n drives 20 - n."""
        output, = self.net(pin) - {pin}
        chip, number = output.rsplit(" ", 1)
        assert 11 <= int(number) <= 18
        entry = f"{chip} {20 - int(number)}"
        gpio, = self.net(entry) - {entry}
        return int(gpio)


def built(*names):
    return Circuit(wire for name in names for wire in rows(name))


def on_8_bits():
    """The second chip also gets the first eight wires of the first."""
    shared = [[end.replace("he chip", "he second chip") for end in wire]
              for wire in rows("buffer")[:8]]
    return Circuit(shared + [wire for name in (*FOUR_BITS, "8-bits") for wire in rows(name)])


def on_second_pins():
    """Those wires replace the last six of the buffer's."""
    return Circuit(rows("power") + rows("buffer")[:-6] + rows("second-pins") + rows("switch"))


@pytest.fixture(scope="module")
def pi():
    return next(kernel().root.rglob("bcm2837-rpi-3-b.dtb"))


def lines_of(pi, line):
    """The GPIO of each signal in the tree that this line of config.txt makes."""
    tree = load(pi)
    overlay.merge(tree, line)
    node = tree.at("/auxdisplay")
    data = node.cells("data-gpios")[1::3]
    return {f"DB{bit}": gpio for bit, gpio in enumerate(data, 8 - len(data))} | {
        signal: node.cell(f"{name}-gpios", 4)
        for signal, name in (("RS", "rs"), ("E", "enable"), ("light", "backlight"))
        if f"{name}-gpios" in node.properties}


def line_under(title):
    """The last line for config.txt in that section."""
    section = PAGE.split(f"\n## {title}\n")[1].split("\n## ")[0]
    return re.findall(r"^dtoverlay=(.*)", section, re.M)[-1]


def light_gpio(circuit):
    gpio, = circuit.net("the other leg of the 680 Ω resistor") & set(HEADER.values())
    return int(gpio)


@pytest.mark.parametrize("title, circuit, count", [
    ("5. Check, and tell Linux", lambda: built(*FOUR_BITS), 7),
    ("Pins that leave the buses free", on_second_pins, 7),
    ("A bus of 8 bits", on_8_bits, 10)], ids=["default", "second", "8"])
def test_each_signal_comes_from_the_gpio_that_the_overlay_drives(pi, title, circuit, count):
    lines, circuit = lines_of(pi, line_under(title)), circuit()
    assert len(set(lines.values())) == count
    assert lines == {signal: light_gpio(circuit) if signal == "light" else
                     circuit.gpio_behind(signal) for signal in lines}


@pytest.mark.parametrize("chip, used", [("the chip's", 6), ("the second chip's", 4)])
def test_a_buffer_has_its_supply_and_no_open_input(chip, used):
    circuit = on_8_bits()

    def pins_on(supply):
        return [pin for pin in range(1, 21) if f"{chip} {pin}" in circuit.net(supply)]

    assert (pins_on("5V"), pins_on("GND")) == ([20], [1, *range(2 + used, 11), 19])


def test_the_display_the_trimmer_and_the_light():
    circuit = built(*FOUR_BITS)
    supplies = {supply: {place for place in circuit.net(supply) if "chip" not in place}
                for supply in ("5V", "GND")}
    assert supplies == {
        "5V": {"5V", "the 5 V rail", "Vdd", "one end of the trimmer",
               "one leg of the light's resistor", "one leg of its 100 nF capacitor"},
        "GND": {"GND", "the ground rail", "Vss", "R/W", "the other end of the trimmer",
                "the transistor's emitter", "the other leg of its 100 nF capacitor"}}
    for pair in ({"Vo", "the trimmer's wiper"}, {"A", "the other leg of the light's resistor"},
                 {"K", "the transistor's collector"},
                 {"the transistor's base", "one leg of the 680 Ω resistor"}):
        assert circuit.net(min(pair)) == pair


def test_the_second_set_leaves_the_buses_free(pi):
    """The buses' pins are those of the Pi's own device tree. I2C 0 has a HAT's EEPROM."""
    groups = load(pi).at("/soc/gpio")
    buses = {pin for name in ("pcm-gpio18", "i2c0-gpio0", "i2c1-gpio2", "spi0-gpio7",
                              "uart0-gpio14") for pin in groups.child(name).cells("brcm,pins")}
    line = line_under("Pins that leave the buses free")
    lines = lines_of(pi, line)
    assert len(buses) == 15 and not buses & set(lines.values())
    assert [lines["light"]] == groups.child("pwm0-gpio12").cells("brcm,pins")
    # GPIO 0 to 8 are pulled high at power-on, which would raise E or switch the light on.
    assert min(lines.values()) > 8
    assert len("dtoverlay=" + line.replace("pin_bl", "pin_pwm")) <= 98


@pytest.mark.parametrize("module, amps, volts", [("BC2004D-BNHJH", 0.04, 3.5),
                                                 ("BC2004DFNOJH", 0.18, 3.9)])
def test_the_lights_resistors(module, amps, volts):
    (*cells, rating), = (row[2:] for row in rows("light") if row[0] == module)
    values = [float(cell.split()[0]) for cell in cells]
    for ohms, transistor_volts in zip(values, (0, 0.1), strict=True):
        assert 0.75 * amps < (5.1 - volts - transistor_volts) / ohms <= amps
        assert (5.25 - volts) ** 2 / ohms < 0.6 * float(rating.split()[0])
    switched = f", or {values[1]:g} Ω if it is switched" * (values[1] != values[0])
    assert f"{values[0]:g} Ω for a {module}{switched}" in PAGE
    backpack = (MANUAL / "wiring-backpack.md").read_text()
    assert f"{values[1]:g} Ω and {rating}" in backpack


def test_the_base_resistor_suits_a_pi_4():
    """Its GPIO gives 4 mA at 2.6 V or more. A BC337-40 has a gain of 250 at 100 mA."""
    ohms, = {int(value) for value in re.findall(r"the (\d+) Ω resistor", PAGE)}
    assert f"transistor and a {ohms} Ω resistor" in PAGE
    assert (3.3 - 0.7) / ohms <= 0.004 and (2.6 - 0.9) / ohms * 250 > 3 * 0.18


def test_the_bl2004am_has_a_header_pin_for_each_wire():
    wires = {pin: int(place) for pin, _, place in
             rows("bl2004am", (MANUAL / "wiring-bolymin.md").read_text()) if place}
    assert len(set(wires.values())) == len(wires)
    assert {pin: HEADER[place] for pin, place in wires.items()} == {
        "1 GND": "GND", "2 VDD": "3V3", "4 SA0": "GND", "5 R/W": "GND", "6 E": "GND",
        "7 SCL": "3", "8 SDA": "2"}
