# SPDX-License-Identifier: GPL-2.0
"""Start-up, and nodes that cannot work."""

import errno
from dataclasses import replace

import pytest

from lab import modules
from lab.guest import Guest
from lab.panel import Panel
from lab.rig import Rig, device_tree
from support import BACKPACK, BUSES, GPIO4, SERIAL, SMALL, fails_with, fill, goto, on, padded
from systems.kernels import kernel


def changed(name, value, base=GPIO4):
    return replace(base, without=(name,), extra=f"{name} = {value};")


BAD_NODES = [
    (changed("data-gpios", "<@ 4 0>, <@ 5 0>, <@ 6 0>"), "data-gpios must list 4"),
    (Rig(without=("data-gpios",)), "data-gpios must list 4"),
    (Rig(without=("rs-gpios",)), "rs-gpios"),
    (Rig(without=("enable-gpios",)), "enable-gpios"),
    (changed("rs-gpios", "<@ 10 0>"), "rs-gpios must name a GPIO that nothing else uses"),
    (changed("backlight-gpios", "<@ 10 0>"), "backlight-gpios"),
    (changed("enable-gpios", "<@ 10 0>, <@ 11 0>", SMALL), "two enable-gpios"),
    (Rig(size=(21, 4)), "display-width-chars does not fit"),
    (Rig(size=(41, 2)), "display-width-chars does not fit"),
    (changed("enable-gpios", "<@ 10 0>", Rig(size=(40, 4))), "for each enable line"),
    (Rig(size=(8, 5)), "display-height-chars"),
    (Rig(size=(0, 2)), "display-width-chars"),
    (Rig(size=(0xffffffff, 2)), "display-width-chars"),
    (Rig("HD44780", without=("display-width-chars",)), "display-width-chars"),
    (changed("internal-buffer-width", "<10>"), "internal-buffer-width"),
    (changed("internal-buffer-width", "<0xfffffff0>"), "internal-buffer-width"),
    (Rig(row_offsets=(0, 0x40)), "bolymin,row-offsets must have one"),
    (Rig(row_offsets=(0, 0x40, 0x10, 0x50)), "bolymin,row-offsets must keep"),
    (Rig(row_offsets=(0, 0x40, 0x20, 0x60)), "bolymin,row-offsets must keep"),
    (Rig(split_row=True), "bolymin,split-row"),
    (changed("bolymin,rom", '"klingon"'), "bolymin,rom must be"),
    (changed("bolymin,oscillator-hz", "<49999>"), "bolymin,oscillator-hz"),
    (changed("bolymin,strobe-ns", "<499>"), "bolymin,strobe-ns"),
    (changed("bolymin,strobe-ns", "<50001>"), "bolymin,strobe-ns"),
    (Rig(wiring="common", extra="bolymin,strobe-ns = <2000>;"), "remove bolymin,strobe-ns"),
    (changed("bolymin,oscillator-hz", "<350001>"), "bolymin,oscillator-hz"),
    (Rig(readable=True, without=("rw-gpios",)), "bolymin,readable needs rw-gpios"),
    (Rig("BL2004AM"), "under an I2C bus"),
    (changed("bolymin,backpack", '"other"', BACKPACK), "bolymin,backpack must be"),
    (changed("bolymin,encoding", '"utf-16"'), "bolymin,encoding must be one of utf-8, raw, latin1"),
    (changed("bolymin,overflow", "<1>"), "bolymin,overflow must be one of clip"),
    (changed("bolymin,exclusive", "<2>"), "bolymin,exclusive must be one cell, 0 to 1"),
    (Rig(extra="bolymin,idle-ms;"), "bolymin,idle-ms must be one cell"),
    (changed("bolymin,farewell", "[41 42]"), "bolymin,farewell must be a text"),
    (changed("bolymin,contrast", "<5>"), "no contrast to set"),
    (changed("bolymin,brightness", "<5>"), "no brightness to set"),
    (changed("bolymin,contrast", "<64>", Rig("ST7032", "i2c")), "0 to 63"),
    (Rig("ST7032", "i2c", size=(20, 4)), "cannot drive 20x4"),
    (Rig("US2066", "i2c", size=(24, 2)), "cannot drive 24x2"),
    (Rig("WS0010", rom="european"), "bolymin,rom must be one of japanese, cyrillic, ascii"),
    (Rig(wiring="adafruit", readable=True), "remove bolymin,readable"),
    (replace(SERIAL, max_write_len=1), "use another I2C bus"),
]


def refusal(panel):
    with pytest.raises(OSError):
        panel.bind()
    # The driver core adds a line of its own, with only the error's number.
    line, = (text for _, text in panel.guest.log()
             if text.startswith("bolymin-lcd") and "failed with error" not in text)
    with fails_with(errno.ENOENT):
        panel.open()
    return line


@pytest.mark.stress(newest=False)
@pytest.mark.parametrize("rig, cause", BAD_NODES, ids=str)
def test_bad_node_names_its_cause(panel, cause):
    assert cause in refusal(panel)


@pytest.mark.stress
@on(Rig(readable=True), Rig(wiring="gpio8", readable=True))
def test_readable_notices_a_missing_module(panel):
    panel.do("plug", 0)
    assert "no module answers a read" in refusal(panel)
    panel.do("plug", 1)
    panel.bind()
    fill(panel)


@pytest.mark.parametrize("rig, rows", [
    (GPIO4, ["BC2004D"]), (SMALL, ["BC1602H"]), (SERIAL, ["BL2004AM"]),
    (Rig("HD44780"), ["HD44780"]),
    (Rig(extra='bolymin,greeting = "Kiln\\nheating";'), ["Kiln", "heating"]),
    (Rig(extra='bolymin,greeting = "";'), []), (Rig(extra="bolymin,greeting;"), []),
], ids=str)
def test_greeting_stays_until_the_first_text(lcd, rows):
    lcd.guest.sleep(50)
    assert lcd.glass().text == padded(lcd.rig, *rows)
    assert lcd.show(goto(2, 1), "\033[LC").text == padded(lcd.rig, *rows)
    assert lcd.show("x").text == padded(lcd.rig, "", "  x")


@pytest.mark.stress
@on(*BUSES)
def test_the_last_text_outlives_the_driver(lcd):
    with lcd.open() as file:
        file.write("\fold text")
        file.fsync()
        file.write("\flast")
    lcd.unbind()
    assert lcd.glass().text == padded(lcd.rig, "last")


@pytest.mark.stress
@on(Rig(supplies=True), replace(SERIAL, supplies=True), replace(BACKPACK, supplies=True))
def test_the_supply_is_on_while_bound(panel):
    assert not panel.registers()[0].powered
    panel.bind()
    fill(panel)
    panel.unbind()
    assert not panel.registers()[0].powered


@pytest.mark.long
def test_a_late_gpio_provider_defers_the_probe():
    linux = kernel()
    kos = modules.driver(linux) + modules.simulator(linux)
    # Without fw_devlink it is the driver itself that has to defer.
    with Guest(linux, kos, nodes=device_tree([GPIO4]), append="fw_devlink=off") as guest:
        panel = Panel(guest, GPIO4)
        guest.sh(f"modprobe $(cat /sys/bus/platform/devices/{panel.device}/modalias)")
        assert "enable-gpios" in guest.read("/sys/kernel/debug/devices_deferred").decode()
        guest.sh("modprobe lcd-sim; sleep 1")
        fill(panel)
        assert panel.seen().log == []
        line, = (text for _, text in guest.log() if text.startswith("bolymin-lcd "))
        assert "/dev/lcd: " in line
