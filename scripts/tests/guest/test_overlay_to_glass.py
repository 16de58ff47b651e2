# SPDX-License-Identifier: GPL-2.0
"""Each overlay, model and parameter, from its line in config.txt to the simulated glass."""

import errno
import os
import re
import string
import struct

import overlaid
import pytest
from overlaid import PINS, Bare
from support import drawn, fails_with, fill, on, padded

from demo.pi import BOARDS
from firmware import overlay
from lab import modules
from lab.companions import COLOURS, KEYS
from lab.guest import Guest
from lab.panel import Panel
from lab.rig import E2, LIGHT, RESET, RW, SA0
from systems.debian import linux_excerpt
from systems.host import ROOT, run
from systems.kernels import kernel

pytestmark = pytest.mark.xdist_group("overlay-to-glass")

WHITE, DARK = (255, 255, 255), (0, 0, 0)
LONG = "The quick brown fox jumps over the lazy dog"
INPUT_EVENT = struct.Struct("16xHHi")
EV_KEY = 1


def on_gpios(name, settings="", module="HD44780", wiring="gpio4", **rig):
    return Bare(module, wiring, line=f"bolymin-{name},{PINS},{settings}".rstrip(","), **rig)


def backpack(settings, wiring="common", module="HD44780", **rig):
    return Bare(module, wiring, line=f"bolymin-backpack,{settings}", **rig)


def ordinary(settings, **rig):
    return backpack(f"model=lcd1602,{settings}", **rig)


def native(settings, module="AIP31068", **rig):
    return Bare(module, "i2c", line=f"bolymin-i2c,{settings}", **rig)


def rgb(model, address):
    return native(f"model={model}", light="pca9633", light_address=address)


def plate(settings="", **rig):
    return Bare("HD44780", "plate", line=f"bolymin-rgb-plate,{settings}".rstrip(","), **rig)


def assert_utf8(lcd):
    glass = lcd.show("\fGdańsk")
    assert (glass.text, glass.cells[0][3]) == (padded(lcd.rig, "Gda▒sk"), drawn("ń"))


@pytest.fixture(scope="module")
def shared(request):
    rigs = {item.callspec.params["rig"]: None for item in request.session.items
            if "shared" in item.fixturenames}
    with overlaid.boot(kernel(), overlaid.nodes_of(rigs)) as guest:
        guest.sh("echo 0 | tee /sys/bus/platform/drivers_autoprobe /sys/bus/i2c/drivers_autoprobe; "
                 "modprobe -a $(basename -a -s .ko /lib/modules/*/extra/*.ko | grep -v overlay)")
        guest.log()
        yield guest


@pytest.fixture
def lcd(shared, rig):
    with overlaid.plugged(shared, rig) as panel:
        yield panel


@on(on_gpios("bc1602h", module="BC1602HYRNCB"),
    on_gpios("bc2004d", module="BC2004DFNOJH"),
    on_gpios("bl2004a", "pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3,8bit", "BL2004A", "gpio8"),
    on_gpios("hd44780", "model=lcd1602"),
    on_gpios("hd44780", "model=lcd2004", size=(20, 4)),
    on_gpios("hd44780", "model=ws0010", "WS0010"),
    on_gpios("hd44780", f"model=lcd2004,display_width=40,pin_en2={E2}", size=(40, 4)),
    on_gpios("hd44780", "model=lcd1602,display_height=1,split_row", size=(16, 1), split_row=True),
    on_gpios("hd44780", "model=lcd1602,oscillator_hz=110000", oscillator_khz=110),
    ordinary("i2c1"),
    ordinary("row0_offset=2,row1_offset=0x44", row_offsets=(2, 0x44)),
    backpack("model=lcd2004,display_width=16,buffer_width=20", size=(16, 4),
             row_offsets=(0, 0x40, 0x14, 0x54)),
    backpack("model=lcd2004,row0_offset=0,row1_offset=0x14,row2_offset=0x40,row3_offset=0x54",
             size=(20, 4), row_offsets=(0, 0x14, 0x40, 0x54)),
    backpack("model=bc2004d,wiring=mjkdz,addr=0x3f", "mjkdz", "BC2004DFNOJH", address=0x3f),
    backpack("model=ws0010", module="WS0010"),
    Bare("HD44780", "common", line="bolymin-backpack"),
    ordinary("wiring=adafruit,addr=0x20", wiring="adafruit"),
    ordinary("wiring=widehk,addr=0x20", wiring="widehk"),
    Bare("BL2004AM", "i2c", address=0x3d, sa0_gpio=True, oscillator_khz=270,
         line=f"bolymin-bl2004am,sa0=1,pin_sa0={SA0}"),
    native("model=grove"),
    native("model=grove-rgb-v5,no_light"),
    native("model=waveshare"),
    native("model=dfrobot-rgb-v2"),
    native("model=aqm0802", "ST7032", size=(8, 2)),
    native(f"model=st7032,supply_5v,pin_reset={RESET}", "ST7032", five_volts=True, reset_gpio=True),
    native("model=nhd-c0220biz", "ST7036", size=(20, 2)),
    native("model=st7036,display_height=3", "ST7036", size=(16, 3)),
    native("addr=0x3d,model=us2066", "US2066", address=0x3d),
    native("model=nhd-0420cw", "US2066", size=(20, 4)),
    native("model=nhd-0216aw", "US2066", sequential_segments=True),
    native("model=nhd-0216mw,rom=sitronix", "US2066", sequential_segments=True),
    plate(),
    plate("addr=0x21,no_light", address=0x21))
def test_every_cell_and_utf8_for_any_writer(lcd):
    # Every ROM has these, so none is drawn.
    rows = [(string.ascii_letters * 2)[13 * y:][:lcd.rig.columns] for y in range(lcd.rig.rows)]
    assert lcd.show("\n".join(rows)).text == rows
    with lcd.open():
        assert_utf8(lcd)


@on(backpack("model=hd44780"), ordinary("encoding=raw"))
def test_raw_bytes_are_rom_codes(lcd):
    assert lcd.show(b"\f18\xdfC").text[0] == "18ﾟC"


@on(ordinary("encoding=latin1"), on_gpios("hd44780", "encoding=latin1"))
def test_latin1(lcd):
    assert lcd.show(b"\f\xe9\x80").cells[0][:2] == (drawn("é"), drawn("€"))


@on(backpack("model=hd44780"), ordinary("exclusive"))
def test_exclusive(lcd):
    with lcd.open(), fails_with(errno.EBUSY):
        lcd.open()


@on(backpack("rom=cyrillic,greeting=Жёлтый дым", rom="cyrillic"))
def test_the_greeting_uses_the_rom(lcd):
    assert lcd.glass().text[0] == "Жёлтый дым"


@on(ordinary(r"overflow=wrap,greeting=Hello\x2c this is too long"))
def test_the_greeting_wraps(lcd):
    assert lcd.glass().text == ["Hello, this is t", "oo long"]


@pytest.mark.parametrize("rig, healed", [(ordinary("refresh_ms=300"), 1000),
                                         (ordinary("refresh_ms=0"), None)], ids=str)
def test_refresh_ms(lcd, healed):
    lcd.show("\fright")
    lcd.do("ddram", 0, ord("f"))
    lcd.guest.sleep(healed or 60000)
    assert lcd.glass().text[0] == ("right" if healed else "fight")


@on(ordinary("scroll_pause_ms=5000,scroll_step_ms=1000"))
def test_the_marquees_times(lcd):
    lcd.set(row0=LONG)
    offsets = []
    for ms in (4500, 1000, 1000, 1000):
        lcd.guest.sleep(ms)
        offsets.append(LONG.index(lcd.glass().text[0]))
    assert offsets == [0, 1, 2, 3]


@on(ordinary("idle_ms=2000"), on_gpios("bc2004d", f"idle_ms=2000,pin_bl={LIGHT}", "BC2004DFNOJH"))
def test_idle_ms_counts_from_the_greeting(lcd):
    lit = []
    for ms in (1500, 1000):
        lcd.guest.sleep(ms)
        lit.append(lcd.seen().lit)
    assert lit == [1, 0]


@on(on_gpios("bc2004d", f"pin_rw={RW},readable", "BC2004DFNOJH", readable=True),
    ordinary("readable", readable=True), plate("readable", readable=True))
def test_readable(lcd):
    fill(lcd)
    lcd.guest.sleep(6000)
    assert lcd.seen().reads


@pytest.mark.parametrize("rig, level", [
    (native("model=st7032,contrast=21", "ST7032"), 21),
    (native("model=st7036,contrast=63", "ST7036"), 63),
    (native("model=us2066,brightness=9", "US2066"), 9)], ids=str)
def test_contrast_and_an_oleds_brightness(lcd, level):
    assert lcd.glass().contrast == level


@pytest.mark.parametrize("rig, duty", [
    (on_gpios("bc2004d", f"pin_pwm=12{level}", "BC2004DFNOJH", light="pwm"), duty)
    for level, duty in (("", 1000), (",brightness=51", 200))], ids=str)
def test_pin_pwm(lcd, duty):
    duties = [lcd.seen().duty]
    for backlight in (0, 1):
        lcd.set(backlight=backlight)
        lcd.show()
        duties.append(lcd.seen().duty)
    assert duties == [duty, 0, duty]


@on(on_gpios("bc2004d", "bl_active_low,pin_pwm=12", "BC2004DFNOJH", light="pwm"))
def test_an_active_low_pwm_is_high_while_the_light_is_off(lcd):
    """The simulator's duty is the time for which the pin is high."""
    duties = []
    for settings in ({}, {"backlight": 0}, {"backlight": 1}, {"brightness": 51}, {"brightness": 0}):
        lcd.set(**settings)
        lcd.show()
        duties.append(lcd.seen().duty)
    assert duties == [0, 1000, 0, 800, 1000]


@on(on_gpios("bc2004d", f"bl_active_low,pin_bl={LIGHT}", "BC2004DFNOJH"))
def test_an_active_low_line_is_high_while_the_light_is_off(lcd):
    """The simulator's light is lit while the line is high."""
    levels = []
    for backlight in (1, 0, 1):
        lcd.set(backlight=backlight)
        lcd.show()
        levels.append(lcd.seen().lit)
    assert levels == [0, 1, 0]


@pytest.mark.long
def test_pin_pwm_with_the_pis_own_drivers(tmp_path):
    """QEMU's Pi has no PWM output to look at, so this asks the PWM core and the pin's register."""
    linux, board, tree = kernel(), BOARDS["3"], tmp_path / "pi.dtb"
    overlay.apply(next(linux.root.rglob(board.tree)), tree,
                  "bolymin-bc2004d,pin_pwm=18,brightness=51,bl_active_low")
    kos = modules.driver(linux) + modules.stock(linux, "pwm-bcm2835", "pwm_bl")
    with Guest(linux, kos, board=["-M", board.machine, "-dtb", str(tree)],
               append=f"earlycon=pl011,{board.uart:#x} keep_bootcon") as guest:
        guest.sh("modprobe -a pwm-bcm2835 pwm_bl bolymin-lcd; sync /dev/lcd")
        assert "enabled period: 1000000 ns duty: 200000 ns polarity: inverse" in \
            guest.sh("grep pwm-0 /sys/kernel/debug/pwm")
        assert "function alt5" in guest.sh("grep 'pin 18 ' /sys/kernel/debug/pinctrl/*/pins")
        assert overlaid.warnings(guest) == []


@on(rgb("grove-rgb", 0x62), rgb("waveshare-rgb", 0x60), rgb("dfrobot-rgb", 0x60), plate())
def test_colours(lcd):
    def colour():
        lcd.show()
        lcd.guest.sleep(100)
        return tuple(255 * bool(level) for level in lcd.seen().colour)

    assert colour() == WHITE
    for lit in COLOURS:
        levels = tuple(255 * (name == lit) for name in COLOURS)
        for name, level in zip(COLOURS, levels):
            lcd.guest.write(f"/sys/class/leds/{name}:backlight/brightness", str(level))
        assert colour() == levels
    lcd.set(backlight=0)
    assert colour() == DARK
    lcd.set(backlight=1)
    assert colour() == (0, 0, 255)


@on(plate())
def test_the_plates_keys(lcd):
    device = lcd.guest.sh(f"cd /sys/devices/platform/lcd-keys-{lcd.rig.key}/input/*; echo event*")
    events = []
    with lcd.guest.open(f"/dev/input/{device.strip()}", os.O_RDONLY | os.O_NONBLOCK) as keys:
        for pressed in (*(1 << line for line in range(len(KEYS))), 0):
            lcd.do("keys", pressed)
            lcd.guest.sleep(120)
            events += INPUT_EVENT.iter_unpack(keys.read(INPUT_EVENT.size * 16))
    assert [code for kind, code, value in events if (kind, value) == (EV_KEY, 1)] == \
        list(KEYS.values())


def test_a_boot_and_a_power_off():
    """Nothing is bound by hand, and the names are not in the order of the nodes."""
    rigs = {
        "lcd3": ordinary("lcd3,greeting=Three,farewell=Safe to unplug"),
        "lcd1": on_gpios("hd44780", "model=lcd1602,lcd1,greeting=One,farewell="),
        "lcd2": native("model=grove,greeting=Unnamed"),
        "lcd": native("model=st7032,lcd0,greeting=Zero", "ST7032"),
    }
    with overlaid.boot(kernel(), overlaid.nodes_of(rigs.values(), rename=False)) as guest:
        guest.sh("modprobe -a lcd-sim bolymin-lcd; sleep 1")
        panels = [Panel(guest, rig, name) for name, rig in rigs.items()]
        assert [panel.glass().text[0] for panel in panels] == ["Three", "One", "Unnamed", "Zero"]
        assert [panel.show("\f" + panel.name).text[0] for panel in panels] == list(rigs)
        assert overlaid.warnings(guest) == []
        panels[0].shut_down()
        assert [panel.last_look()[0].text[0] for panel in panels] == \
            ["Safe to unplug", "", "lcd2", "lcd"]


@pytest.mark.long
def test_the_examples_of_the_binding_and_the_manual():
    """The 74HC595, and the node that gives libraries a size."""
    rig = Bare("HD44780", "74hc595")
    binding = (ROOT / "Documentation/devicetree/bindings/auxdisplay/bolymin,lcd.yaml").read_text()
    example, = (text for text in binding.split("\n  - |\n") if '"fairchild,74hc595"' in text)
    example = run("cpp", "-P", "-nostdinc", "-undef", "-xassembler-with-cpp",
                  f"-I{linux_excerpt()}/include", stdin=example)
    example = example.replace("spi {", f"sim-{rig.key} {{").replace("auxdisplay", "shifted")
    manual = (ROOT / "Documentation/admin-guide/bolymin-lcd/overlays.md").read_text()
    size_node, = re.findall(r"```dts\n.*?/plugin/;(.*?)```", manual, re.S)

    nodes = f"/ {{ {rig.simulator_node()} }}; / {{ {example} }}; {size_node}"
    with overlaid.boot(kernel(), nodes) as guest:
        guest.sh("modprobe -a lcd-sim gpio-74x164 bolymin-lcd; sleep 1")
        panel = Panel(guest, rig)
        fill(panel)
        assert_utf8(panel)
        assert (panel.seen().lit, panel.seen().log, overlaid.warnings(guest)) == (1, [], [])
        assert guest.read("/sys/devices/platform/auxdisplay/of_node/display-width-chars") == \
            (20).to_bytes(4)
