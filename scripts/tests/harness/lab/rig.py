# SPDX-License-Identifier: GPL-2.0
"""A simulated module with its wiring, and the device tree that describes both."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, fields

from . import companions
from .companions import PORTS, Companion

# compatible, columns, rows, ROM, controller
MODULES = {
    "BC1602HYRNCB": ("bolymin,bc1602h", 16, 2, "cyrillic", "st7066u"),
    "BC2004D-BNHJH": ("bolymin,bc2004d", 20, 4, "japanese", "st7066u-3v3"),
    "BC2004DFNOJH": ("bolymin,bc2004d", 20, 4, "japanese", "st7066"),
    "BL2004A": ("bolymin,bl2004a", 20, 4, "japanese", "pt6880"),
    "BL2004AM": ("bolymin,bl2004am", 20, 4, "japanese", "pt0066"),
    "HD44780": ("hit,hd44780", 16, 2, "japanese", "hd44780u"),
    "WS0010": ("winstar,ws0010", 16, 2, "japanese", "ws0010"),
    "AIP31068": ("icore,aip31068", 16, 2, "japanese", "aip31068"),
    "ST7032": ("sitronix,st7032", 16, 2, "sitronix", "st7032"),
    "ST7036": ("sitronix,st7036", 16, 2, "sitronix", "st7036"),
    "US2066": ("wisechip,us2066", 16, 2, "ascii", "us2066"),
}
# From one row to the next, on a glass of more than two rows
ROW_PITCH = {"st7036": 0x10, "us2066": 0x20}
# By font table. The WS0010's Western I and the US2066's A and B have no chart of their own.
FONT_TABLES = {"ws0010": ("japanese", "ascii", "cyrillic", "european"),
               "us2066": ("ascii", "ascii", "sitronix", "ascii")}
# The other readings of each controller's datasheet; see enum reading in sim/panel.h.
_OF_CLEAR = ("clear-writes-zero", "clear-only-clears", "untidy-reset")
_OF_CLONES = (*_OF_CLEAR, "lines-spoil-ddram", "lines-spoil-cgram", "long-lines")
READINGS = {
    **dict.fromkeys(("st7066u", "st7066u-3v3", "st7066", "pt6880", "hd44780u"), _OF_CLONES),
    "pt0066": (*_OF_CLONES, "width-on-i2c"),
    "aip31068": (*_OF_CLONES, "slow"),
    "ws0010": (*_OF_CLONES, "slow", "sixth-zero", "function-needs-dark"),
    **dict.fromkeys(("st7032", "st7036"), (*_OF_CLEAR, "long-lines", "slow")),
    "us2066": (*_OF_CLEAR, "slow", "argument-to-ram", "never-three-lines"),
}
BACKPACKS = ("common", "lcm1602", "mjkdz", "lcdxio")
MCP23008_BACKPACKS = ("adafruit", "widehk")
ADAPTERS = ("plain", "pi", "i2c-gpio", "cp2112", "mcp2221", "ft260", "tiny-usb")
ADDRESSES = {"AIP31068": 0x3e, "ST7032": 0x3e, "adafruit": 0x20, "widehk": 0x20, "plate": 0x20}
RS, RW, E, E2, LIGHT, SA0, RESET = range(8, 15)


@dataclass(frozen=True)
class Rig:
    """`wiring` is gpio4, gpio8, i2c, one of BACKPACKS or MCP23008_BACKPACKS, or one of PORTS,
    whose chip is behind a GPIO driver of mainline's. `adapter` is smbus, smbus-byte or one of
    ADAPTERS. With `posted`, GPIO writes land late and bunched, as on a Pi 5. On the GPIOs
    `slow_lines`, a rising edge comes `rise_ns` late and a falling one `fall_ns`.

    Without `pull_ups`, open data lines read low. A controller of `fixed_width` has the width of
    its wiring whatever DL says, and one with `fixed_lines` takes N and F only at start-up or after
    a change of width. `readings` are some of the controller's READINGS, or "slow-start",
    which only a start-up allows for. `command_us` replaces the time of its commands.

    `light` replaces the wiring's own: "levels" is a backlight device of the simulator's and "pwm"
    mainline's, both with `levels` above 0; "pca9633" is three LEDs, at `light_address`.

    `extra` is source to add to the display's node, in which @ stands for the simulator's phandle,
    and `simulator_extra` to the simulator's node; `without` names properties to leave out of both.
    """

    module: str = "BC2004DFNOJH"
    wiring: str = "gpio4"
    size: tuple[int, int] | None = None
    controller: str = ""
    rom: str = ""
    oscillator_khz: int = 190
    command_us: int = 0
    i2c_khz: int = 100
    spi_khz: int = 1000
    address: int = 0
    adapter: str = "plain"
    max_write_len: int = 0
    readable: bool = False
    split_row: bool = False
    row_offsets: tuple[int, ...] = ()
    sa0_gpio: bool = False
    supplies: bool = False
    can_sleep: bool = False
    posted: bool = False
    rise_ns: int = 0
    fall_ns: int = 0
    slow_lines: tuple[int, ...] = (*range(8), RS, RW, E, E2)
    pull_ups: bool = True
    fixed_width: bool = False
    fixed_lines: bool = False
    readings: tuple[str, ...] = ()
    five_volts: bool = False
    sequential_segments: bool = False
    reset_gpio: bool = False
    unplugged: bool = False
    light: str = ""
    levels: int = 255
    light_address: int = 0x62
    extra: str = ""
    simulator_extra: str = ""
    without: tuple[str, ...] = ()

    def __str__(self) -> str:
        changed = [f"{field.name}={getattr(self, field.name)}" for field in fields(self)[2:]
                   if getattr(self, field.name) != field.default]
        return ",".join([self.module, self.wiring, *changed]).replace(" ", "")

    @property
    def key(self) -> str:
        return hashlib.sha256(repr(self).encode()).hexdigest()[:8]

    @property
    def columns(self) -> int:
        return self.size[0] if self.size else MODULES[self.module][1]

    @property
    def rows(self) -> int:
        return self.size[1] if self.size else MODULES[self.module][2]

    @property
    def charset(self) -> str:
        return self.rom or MODULES[self.module][3]

    @property
    def part(self) -> str:
        return self.controller or MODULES[self.module][4]

    def shown_rom(self, font: int) -> str:
        """The ROM that the controller shows with this font table selected."""
        return FONT_TABLES[self.part][font] if self.part in FONT_TABLES else self.charset

    @property
    def chips(self) -> int:
        return 2 if (self.columns, self.rows) == (40, 4) else 1

    @property
    def is_client(self) -> bool:
        """Whether the display's node is on the I2C bus."""
        return self.wiring in ("i2c", *BACKPACKS, *MCP23008_BACKPACKS)

    @property
    def coloured(self) -> bool:
        """Whether its light is three LEDs."""
        return self.light == "pca9633" or self.wiring == "plate"

    @property
    def reg(self) -> int:
        if self.wiring == "i2c":
            return self.address or ADDRESSES.get(self.module, 0x3c)
        return self.address or ADDRESSES.get(self.wiring, 0x27)

    @property
    def companions(self) -> list[Companion]:
        """The devices that mainline's drivers drive, suppliers first."""
        found = companions.of_board(self.wiring, self.key, self.reg, self.spi_khz)
        if self.light == "pwm":
            found.append(companions.pwm_backlight(self.key, self.levels))
        if self.light == "pca9633":
            found.append(companions.pca9633(self.key, self.light_address))
        return found

    def place(self, x: int, y: int) -> tuple[int, int]:
        """The controller and DDRAM address that the glass wires to a cell."""
        if self.row_offsets:
            return 0, self.row_offsets[y] + x
        if self.split_row:
            return 0, x // 8 * 0x40 + x % 8
        if self.part in ROW_PITCH and self.rows > 2:
            return 0, y * ROW_PITCH[self.part] + x
        if self.chips == 2:
            return y // 2, y % 2 * 0x40 + x
        return 0, y % 2 * 0x40 + y // 2 * self.columns + x

    def _gpios(self) -> dict[str, str]:
        chip = f"&port_{self.key}" if self.wiring in PORTS else "@"
        lines = dict(PORTS.get(self.wiring) or {
            "data": list(range(0 if self.wiring == "gpio8" else 4, 8)), "rs": [RS], "rw": [RW],
            "enable": [E, E2][:self.chips], "backlight": [LIGHT]})
        if self.supplies or self.light:
            lines["backlight"] = []
        return {f"{name}-gpios": ", ".join(f"<{chip} {line} 0>" for line in numbers)
                for name, numbers in lines.items()}

    def _light(self) -> dict[str, str]:
        if self.light == "pwm":
            return {"backlight": f"<&light_{self.key}>"}
        if self.coloured:
            return {"leds": ", ".join(f"<&{name}_{self.key}>" for name in companions.COLOURS)}
        if self.light == "levels" or self.supplies and self.wiring != "i2c":
            return {"backlight": "<@>"}
        return {}

    def _block(self, properties: dict[str, str | bool]) -> str:
        return "".join(f"{name};\n" if value is True else f"{name} = {value};\n"
                       for name, value in properties.items() if value and name not in self.without)

    def display_node(self) -> str:
        sized = self.module == "HD44780" or bool(self.size)
        named_board = self.wiring in BACKPACKS[1:] + MCP23008_BACKPACKS
        wires = {"reg": f"<{self.reg}>"} if self.is_client else self._gpios()
        properties = self._block({
            "compatible": f'"{MODULES[self.module][0]}"',
            **wires,
            "display-width-chars": sized and f"<{self.columns}>",
            "display-height-chars": sized and f"<{self.rows}>",
            "bolymin,rom": self.rom and f'"{self.rom}"',
            "bolymin,backpack": named_board and f'"{self.wiring}"',
            "bolymin,readable": self.readable,
            "bolymin,split-row": self.split_row,
            "bolymin,row-offsets": ", ".join(f"<{offset}>" for offset in self.row_offsets),
            "sa0-gpios": self.sa0_gpio and f"<@ {SA0} 0>",
            "vdd-supply": self.supplies and "<@>",
            "reset-gpios": self.reset_gpio and f"<@ {RESET} 1>",
            "bolymin,supply-5v": self.five_volts,
            "bolymin,sequential-segments": self.sequential_segments,
            **self._light(),
        })
        body = (properties + self.extra).replace("@", f"&sim_{self.key}")
        return f"lcd_{self.key}: lcd-{self.key} {{\n{body}\n}};\n"

    def simulator_node(self) -> str:
        on_i2c = self.is_client or self.wiring in ("expander", "plate")
        levels = self.levels if self.light == "levels" else int(self.supplies)
        slow_lines = self.slow_lines if self.rise_ns or self.fall_ns else ()
        properties = self._block({
            "compatible": '"bolymin-lcd,sim"',
            "controller": f'"{self.part}"',
            "wiring": '"common"' if self.wiring == "expander" else f'"{self.wiring}"',
            "oscillator-hz": f"<{self.oscillator_khz * 1000}>",
            "command-us": f"<{self.command_us}>",
            "two-controllers": self.chips == 2, "readable": self.readable,
            "supplies": self.supplies, "can-sleep": self.can_sleep, "sa0-wired": self.sa0_gpio,
            "posted": self.posted, "no-pull-ups": not self.pull_ups,
            "slow-lines": f"<{sum(1 << line for line in slow_lines)}>",
            "rise-ns": f"<{self.rise_ns}>", "fall-ns": f"<{self.fall_ns}>",
            "fixed-width": self.fixed_width, "fixed-lines": self.fixed_lines,
            "readings": ", ".join(f'"{name}"' for name in self.readings),
            "sequential-segments": self.sequential_segments,
            "rows": f"<{self.rows}>", "five-volts": self.five_volts,
            "reset-wired": self.reset_gpio, "unplugged": self.unplugged,
            "lit-otherwise": bool(self.light), "#pwm-cells": self.light == "pwm" and "<3>",
            "light-levels": levels > 0 and f"<{levels}>",
            "pca9633-address": self.light == "pca9633" and f"<{self.light_address}>",
            "gpio-controller": True, "#gpio-cells": "<2>",
            "#address-cells": "<1>", "#size-cells": "<0>",
            "wire-hz": on_i2c and f"<{self.i2c_khz * 1000}>",
            "clock-frequency": on_i2c and f"<{self.i2c_khz * 1000}>",
            "address": f"<{self.reg}>", "adapter": f'"{self.adapter}"',
            "max-write-len": f"<{self.max_write_len}>",
        })
        children = self.display_node() if self.is_client else ""
        children += "".join(each.node for each in self.companions if each.bus != "platform")
        body = properties + self.simulator_extra + children
        return f"sim_{self.key}: sim-{self.key} {{\n{body}}};\n"

    def nodes(self) -> str:
        """All that the rig puts at the root of a tree."""
        beside = "".join(each.node for each in self.companions if each.bus == "platform")
        return self.simulator_node() + beside + ("" if self.is_client else self.display_node())


def device_tree(rigs: Iterable[Rig]) -> str:
    """The `nodes` of a guest that has these rigs."""
    return "/ {\n%s};\n" % "".join(rig.nodes() for rig in rigs)
