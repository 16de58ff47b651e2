# SPDX-License-Identifier: GPL-2.0
"""A rig's chips that mainline's drivers drive: their nodes, and those drivers from Linux 6.12."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from systems.debian import linux_excerpt
from systems.host import BUILD, locked
from systems.kernels import DEFAULT, Kernel

from . import modules

# The lines of a board's GPIO chip that go to the module. "expander" is a common backpack.
PORTS = {
    "expander": {"data": [4, 5, 6, 7], "rs": [0], "rw": [1], "enable": [2], "backlight": [3]},
    "plate": {"data": [12, 11, 10, 9], "rs": [15], "rw": [14], "enable": [13]},
    "74hc595": {"data": [6, 5, 4, 3], "rs": [1], "enable": [2], "backlight": [7]},
}
COLOURS = ("red", "green", "blue")
# The plate's keys from A0 on, with their input codes
KEYS = {"select": 28, "right": 106, "down": 108, "up": 103, "left": 105}
GPIO_CHIP = "gpio-controller; #gpio-cells = <2>;"

SOURCES = ("gpio/gpio-74x164.c", "leds/leds.h", "leds/leds-gpio.c", "leds/leds-pca963x.c",
           "video/backlight/pwm_bl.c", "input/evdev.c", "input/input-compat.h",
           "input/keyboard/gpio_keys_polled.c", "input/misc/rotary_encoder.c",
           "pinctrl/pinctrl-mcp23s08.c",
           "pinctrl/pinctrl-mcp23s08.h", "pinctrl/pinctrl-mcp23s08_i2c.c")
TRIGGERS = ("ledtrig-default-on", "ledtrig-oneshot", "ledtrig-timer")
# The debug kernel has no pin control, and so no plate.
KBUILD = """obj-m := gpio-74x164.o leds-gpio.o leds-pca963x.o pwm_bl.o
ifdef CONFIG_PINCTRL
obj-m += evdev.o gpio_keys_polled.o rotary_encoder.o pinctrl-mcp23s08.o pinctrl-mcp23s08_i2c.o
endif
"""


class Companion(NamedTuple):
    """A platform device has a name and an I2C device an address; SPI devices bind by themselves."""

    bus: str
    driver: str
    modules: tuple[str, ...]
    node: str
    device: str = ""
    address: int = 0


@cache
def build(kernel: Kernel) -> list[Path]:
    """The companions' modules, from unchanged sources. gpio-pcf857x is in modules.mainline()."""
    sources = {Path(name).name: linux_excerpt() / "drivers" / name for name in SOURCES}
    kbuild = BUILD / "companions.Kbuild"
    BUILD.mkdir(exist_ok=True)
    with locked(kbuild):
        kbuild.write_text(KBUILD)
        folder = modules.build(kernel, "companions", sources | {"Kbuild": kbuild})
    triggers = TRIGGERS if kernel.name in (DEFAULT, "debug") else ()
    return sorted(folder.glob("*.ko")) + modules.stock(kernel, *triggers)


def _led(key: str, colour: str, wiring: str) -> str:
    return f'{colour}_{key}: led-{colour} {{ label = "{key}:{colour}"; {wiring} }};\n'


def _plate(key: str, address: int) -> list[Companion]:
    pins = ", ".join(f'"gpio{line}"' for line in range(len(KEYS)))
    port = f"""port_{key}: port {{
        compatible = "microchip,mcp23017"; reg = <{address}>; {GPIO_CHIP}
        pinctrl-names = "default"; pinctrl-0 = <&pull_ups_{key}>;
        pull_ups_{key}: keys-pins {{ pins = {pins}; bias-pull-up; }};
    }};\n"""
    leds = "".join(_led(key, colour, f"gpios = <&port_{key} {line} 1>;")
                   for line, colour in enumerate(COLOURS, 6))
    keys = "".join(f"key-{name} {{ linux,code = <{code}>; gpios = <&port_{key} {line} 1>; }};\n"
                   for line, (name, code) in enumerate(KEYS.items()))
    return [
        Companion("i2c", "mcp230xx", ("pinctrl-mcp23s08_i2c",), port, address=address),
        Companion("platform", "leds-gpio", ("leds-gpio",),
                  f'leds-{key} {{ compatible = "gpio-leds";\n{leds}}};\n', f"leds-{key}"),
        Companion("platform", "gpio-keys-polled", ("gpio_keys_polled", "evdev"),
                  f'keys-{key} {{ compatible = "gpio-keys-polled"; poll-interval = <50>;\n'
                  f"{keys}}};\n", f"keys-{key}")]


def of_board(wiring: str, key: str, address: int, spi_khz: int) -> list[Companion]:
    if wiring == "plate":
        return _plate(key, address)
    if wiring == "expander":
        node = f'port_{key}: port {{ compatible = "nxp,pcf8574"; reg = <{address}>; {GPIO_CHIP} }};'
        return [Companion("i2c", "pcf857x", (), node, address=address)]
    if wiring == "74hc595":
        node = f"""port_{key}: port {{
            compatible = "fairchild,74hc595"; reg = <0>; {GPIO_CHIP}
            registers-number = <1>; spi-max-frequency = <{spi_khz * 1000}>;
        }};\n"""
        return [Companion("spi", "74x164", ("gpio-74x164",), node)]
    return []


def pwm_backlight(key: str, levels: int) -> Companion:
    node = f"""light_{key}: light-{key} {{
        compatible = "pwm-backlight"; pwms = <&sim_{key} 0 1000000 0>;
        brightness-levels = <0 {levels}>; num-interpolated-steps = <{levels}>;
        default-brightness-level = <{levels}>;
    }};\n"""
    return Companion("platform", "pwm-backlight", ("pwm_bl",), node, f"light-{key}")


def pca9633(key: str, address: int) -> Companion:
    leds = "".join(_led(key, colour, f"reg = <{2 - n}>;") for n, colour in enumerate(COLOURS))
    node = f"""leds {{
        compatible = "nxp,pca9633"; reg = <{address}>; #address-cells = <1>; #size-cells = <0>;
        {leds}}};\n"""
    return Companion("i2c", "leds-pca963x", ("leds-pca963x",), node, address=address)
