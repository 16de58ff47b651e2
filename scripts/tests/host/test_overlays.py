# SPDX-License-Identifier: GPL-2.0
"""Every overlay and every parameter, applied to Debian's tree for the Raspberry Pi 3."""

import re
import shutil
from functools import partial

import pytest

from firmware import overlay
from firmware.tree import load
from systems.host import ROOT, run
from systems.kernels import kernel

ON_GPIOS = {
    "bolymin-bc1602h": ("bolymin,bc1602h", 16, 2),
    "bolymin-bc2004d": ("bolymin,bc2004d", 20, 4),
    "bolymin-bl2004a": ("bolymin,bl2004a", 20, 4),
    "bolymin-hd44780": ("hit,hd44780", 16, 2),
}
ON_I2C = {
    "bolymin-bl2004am": ("bolymin,bl2004am", 20, 4, 0x3c),
    "bolymin-backpack": ("hit,hd44780", 16, 2, 0x27),
    "bolymin-i2c": ("icore,aip31068", 16, 2, 0x3e),
}
PLATE = "bolymin-rgb-plate"
MANUAL = ROOT / "Documentation/admin-guide/bolymin-lcd"
I2C1 = "/soc/i2c@7e804000"
OTHER_BUS = "/soc/i2c@7e205000"

# Parameters, and all that they change in the display's node.
FOR_ALL = {
    "display_width=8": {"display-width-chars": [8]},
    "display_height=1": {"display-height-chars": [1]},
    "buffer_width=20": {"internal-buffer-width": [20]},
    "row0_offset=2,row1_offset=0x42": {"bolymin,row-offsets": [2, 0x42]},
    "row3_offset=0x54,row2_offset=0x14,row1_offset=0x40":
        {"bolymin,row-offsets": [0, 0x40, 0x14, 0x54]},
    "split_row": {"bolymin,split-row": []},
    "split_row=off": {},
    "rom=european": {"bolymin,rom": "european"},
    "oscillator_hz=150000": {"bolymin,oscillator-hz": [150000]},
    "greeting=Привет": {"bolymin,greeting": "Привет"},
    r"greeting=One\x2c\x20two": {"bolymin,greeting": "One, two"},
    "greeting=": {"bolymin,greeting": ""},
    "farewell=Bye": {"bolymin,farewell": "Bye"},
    "farewell=": {"bolymin,farewell": ""},
    "reboot_farewell=Wait": {"bolymin,reboot-farewell": "Wait"},
    "backlight=off": {"bolymin,backlight": [0]},
    "flash_ms=20000": {"bolymin,flash-ms": [20000]},
    "encoding=latin1": {"bolymin,encoding": "latin1"},
    "overflow=wrap": {"bolymin,overflow": "wrap"},
    "exclusive": {"bolymin,exclusive": [1]},
    "exclusive=off": {"bolymin,exclusive": [0]},
    "refresh_ms=0": {"bolymin,refresh-ms": [0]},
    "scroll_step_ms=100": {"bolymin,scroll-step-ms": [100]},
    "scroll_pause_ms=200": {"bolymin,scroll-pause-ms": [200]},
    "idle_ms=60000": {"bolymin,idle-ms": [60000]},
    "brightness=40": {"bolymin,brightness": [40]},
    "contrast=30": {"bolymin,contrast": [30]},
}
FOR_GPIOS = {
    "pin_d4=7": {"data-gpios": [7, 13, 19, 26]},
    "pin_d5=7": {"data-gpios": [6, 7, 19, 26]},
    "pin_d6=7": {"data-gpios": [6, 13, 7, 26]},
    "pin_d7=7": {"data-gpios": [6, 13, 19, 7]},
    "8bit": {"data-gpios": [22, 23, 24, 25, 6, 13, 19, 26]},
    "8bit=off": {},
    "pin_d0=0": {"data-gpios": [0, 23, 24, 25, 6, 13, 19, 26]},
    "pin_d1=7": {"data-gpios": [22, 7, 24, 25, 6, 13, 19, 26]},
    "pin_d2=7": {"data-gpios": [22, 23, 7, 25, 6, 13, 19, 26]},
    "pin_d3=7": {"data-gpios": [22, 23, 24, 7, 6, 13, 19, 26]},
    "pin_d4=7,pin_d5=8,8bit,pin_d6=9,pin_d7=10": {"data-gpios": [22, 23, 24, 25, 7, 8, 9, 10]},
    "pin_en=7": {"enable-gpios": [7]},
    "pin_en2=8": {"enable-gpios": [21, 8]},
    "pin_en2=8,pin_en=7": {"enable-gpios": [7, 8]},
    "pin_rs=7": {"rs-gpios": [7]},
    "pin_bl=7": {"backlight-gpios": [7]},
    "pin_bl=7,bl_active_low": {"backlight-gpios": [-7]},
    "bl_active_low=2,pin_bl=7": {"backlight-gpios": [-7]},
    "bl_active_low,pin_bl=7,bl_active_low=off": {"backlight-gpios": [7]},
    "bl_active_low": {},
    "strobe_ns=5000": {"bolymin,strobe-ns": [5000]},
    "pin_pwm=12": {"backlight": ["/lcd-backlight-0"]},
    "pin_rw=7": {"rw-gpios": [7]},
    "pin_rw=7,readable": {"rw-gpios": [7], "bolymin,readable": []},
}
FOR_BL2004AM = {
    "addr=0x3D": {"reg": [0x3d], "path": f"{I2C1}/display@3d"},
    "sa0=0": {},
    "sa0=1": {"reg": [0x3d], "path": f"{I2C1}/display@3d"},
    "pin_sa0=17": {"sa0-gpios": [17]},
}
ORDINARY = {"bolymin,encoding": "utf-8", "bolymin,exclusive": [0]}
BIG = {"display-width-chars": [20], "display-height-chars": [4]}
PARALLEL_MODELS = {
    "model=lcd1602": ORDINARY,
    "model=lcd2004": ORDINARY | BIG,
    "model=ws0010": {"compatible": "winstar,ws0010"},
    "model=hd44780": {},
    "model=bc1602h": {"compatible": "bolymin,bc1602h"},
    "model=bc2004d": BIG | {"compatible": "bolymin,bc2004d"},
    "model=bl2004a": BIG | {"compatible": "bolymin,bl2004a"},
}
FOR_BACKPACK = {model: dict.fromkeys(ORDINARY) | changes
                for model, changes in PARALLEL_MODELS.items()} | {
    "addr=0x3f": {"reg": [0x3f], "path": f"{I2C1}/display@3f"},
    "wiring=mjkdz": {"bolymin,backpack": "mjkdz"},
    "readable": {"bolymin,readable": []},
}
ST7032 = {"compatible": "sitronix,st7032"}
ST7036 = {"compatible": "sitronix,st7036", "reg": [0x3c], "path": f"{I2C1}/display@3c"}
US2066 = ST7036 | {"compatible": "wisechip,us2066"}


def leds(address, *channels):
    return {"leds": [f"{I2C1}/led-controller@{address:x}/led@{channel}" for channel in channels]}


FOR_I2C = {
    "addr=0x3d": {"reg": [0x3d], "path": f"{I2C1}/display@3d"},
    "pin_reset=17": {"reset-gpios": [-17]},
    "supply_5v": {"bolymin,supply-5v": []},
    "no_light": {},
    "model=st7032": ST7032,
    "model=aqm0802": ST7032 | {"display-width-chars": [8]},
    "model=aqm1602": ST7032,
    "model=st7036": ST7036,
    "model=nhd-c0220biz": ST7036 | {"display-width-chars": [20]},
    "model=us2066": US2066,
    "model=nhd-0420cw": US2066 | BIG,
    "model=nhd-0216aw": US2066 | {"bolymin,sequential-segments": []},
    "model=nhd-0216mw": US2066 | {"bolymin,sequential-segments": []},
    "model=aip31068": {},
    "model=grove": {},
    "model=grove-rgb": leds(0x62, 2, 1, 0),
    "model=grove-rgb-v5": leds(0x30, 0, 1, 2),
    "model=waveshare": {},
    "model=waveshare-rgb": leds(0x60, 2, 1, 0),
    "model=dfrobot-rgb": leds(0x60, 2, 1, 0),
    "model=dfrobot-rgb-v2": {},
    "model=dfrobot-v1.1": {},
}
FOR_PLATE = {
    "addr=0x21": {},
    "readable": {"bolymin,readable": []},
    "no_light": {"leds": None},
    "strobe_ns=5000": {"bolymin,strobe-ns": [5000]},
}
CASES = [(name, settings, changes)
         for name, own in (dict.fromkeys(ON_GPIOS, FOR_GPIOS) | {
             "bolymin-hd44780": FOR_GPIOS | PARALLEL_MODELS, "bolymin-bl2004am": FOR_BL2004AM,
             "bolymin-backpack": FOR_BACKPACK, "bolymin-i2c": FOR_I2C, PLATE: FOR_PLATE}).items()
         for settings, changes in (FOR_ALL | own).items()]
ALIASES = [f"lcd{number}" for number in range(4)]
STRINGS = ("compatible", "rom", "greeting", "farewell", "backpack", "encoding", "overflow",
           "reboot-farewell")
BUSES = [f"i2c{number}" for number in range(7)]


@pytest.fixture(scope="module")
def pi():
    return next(kernel().root.rglob("bcm2837-rpi-3-b.dtb"))


@pytest.fixture
def boot(pi, tmp_path):
    def boot(*lines, base=pi):
        overlay.apply(base, tmp_path / "out.dtb", *lines)
        return load(tmp_path / "out.dtb")
    return boot


def displays(tree):
    """Each display's path and properties, with paths for phandles.

    A GPIO is its line number, negative if it is active low.
    """
    paths = {node.cell("phandle"): path for path, node in tree.walk()
             if "phandle" in node.properties}
    expanders = {phandle for phandle, path in paths.items() if re.search(r"/gpio@2.$", path)}
    chip = expanders or {tree.at("/soc/gpio").cell("phandle")}

    def decode(node, name):
        if name.removeprefix("bolymin,") in STRINGS:
            return node.text(name)
        cells = node.cells(name)
        if name.endswith("-gpios"):
            assert set(cells[0::3]) == chip
            return [{0: line, 1: -line}[flags] for line, flags in zip(cells[1::3], cells[2::3])]
        return [paths[cell] for cell in cells] if name in ("leds", "backlight") else cells

    def properties(node):
        """With those of its light, which in the display's own node would make it wait."""
        assert not {"leds", "backlight"} & node.properties.keys()
        lights = [child for child in node.children if child.name == "light"]
        return {name: decode(each, name) for each in (node, *lights) for name in each.properties
                if name != "phandle"}

    return [{"path": path} | properties(node)
            for path, node in tree.walk() if "display-width-chars" in node.properties]


def defaults(name):
    if name == PLATE:
        return defaults("bolymin-hd44780") | ORDINARY | {
            "data-gpios": [12, 11, 10, 9], "enable-gpios": [13], "rw-gpios": [14], "rs-gpios": [15],
            "leds": [f"/lcd-leds/led-{colour}" for colour in ("red", "green", "blue")]}
    compatible, width, height, *address = (ON_GPIOS | ON_I2C)[name]
    node = {"compatible": compatible, "display-width-chars": [width],
            "display-height-chars": [height]}
    if name == "bolymin-backpack":
        node |= ORDINARY
    if address:
        return node | {"path": f"{I2C1}/display@{address[0]:x}", "reg": address}
    return node | {"path": "/auxdisplay", "data-gpios": [6, 13, 19, 26], "enable-gpios": [21],
                   "rs-gpios": [20]}


def parameters(name):
    return set(load(overlay.compile_overlay(name)).at("/__overrides__").properties)


@pytest.mark.parametrize("name", overlay.names())
def test_defaults_are_the_same_with_fdtoverlay(name, pi, boot, tmp_path):
    run("fdtoverlay", "-i", pi, "-o", tmp_path / "plain.dtb", overlay.compile_overlay(name))
    plain, ours = ({path: node.properties for path, node in tree.walk() if path != "/__symbols__"}
                   for tree in (load(tmp_path / "plain.dtb"), boot(name)))
    assert plain == ours
    assert displays(boot(name)) == [defaults(name)]


def test_the_rest_of_the_tree_is_kept(pi, tmp_path):
    overlay.apply(pi, tmp_path / "same.dtb")
    before, after = (run("dtc", "-qs", "-Idtb", "-Odts", dtb)
                     for dtb in (pi, tmp_path / "same.dtb"))
    assert "/memreserve/" in before and before == after


@pytest.mark.parametrize("name, settings, changes", CASES,
                         ids=[f"{name},{settings}" for name, settings, _ in CASES])
def test_parameter(name, settings, changes, boot):
    expected = {key: value for key, value in (defaults(name) | changes).items()
                if value is not None}
    assert displays(boot(f"{name},{settings}")) == [expected]


@pytest.mark.parametrize("name, model, own, expected", [
    ("bolymin-backpack", "bc2004d", "display_width=16", {"display-width-chars": [16]}),
    ("bolymin-backpack", "lcd2004", "display_height=2", {"display-height-chars": [2]}),
    ("bolymin-backpack", "lcd1602", "encoding=raw", {"bolymin,encoding": "raw"}),
    ("bolymin-hd44780", "lcd2004", "exclusive", {"bolymin,exclusive": [1]}),
    ("bolymin-i2c", "us2066", "addr=0x3d", {"reg": [0x3d]}),
    ("bolymin-i2c", "aqm0802", "display_width=16", {"display-width-chars": [16]}),
])
def test_a_parameter_beats_the_model_in_any_order(name, model, own, expected, boot):
    for line in (f"{name},model={model},{own}", f"{name},{own},model={model}"):
        display, = displays(boot(line))
        assert expected.items() <= display.items()


def chips(tree, bus=I2C1):
    return {node.cell("reg"): node.text("compatible") for node in tree.at(bus).children}


@pytest.mark.parametrize("model, light", {
    "grove": {}, "grove-rgb": {0x62: "nxp,pca9633"}, "grove-rgb-v5": {0x30: "kinetic,ktd2026"},
    "waveshare": {0x6b: "si-en,sn3193"}, "waveshare-rgb": {0x60: "nxp,pca9633"},
    "dfrobot-rgb": {0x60: "nxp,pca9633"}, "dfrobot-v1.1": {0x6b: "si-en,sn3193"},
    "dfrobot-rgb-v2": {}}.items())
def test_a_light_follows_its_display_or_is_left_out(model, light, boot):
    alone = {0x3e: "icore,aip31068"}
    moved = boot(f"bolymin-i2c,model={model},i2c-path={OTHER_BUS}")
    assert (chips(moved), chips(moved, OTHER_BUS)) == ({}, alone | light)
    for settings in (f"model={model},no_light", f"no_light,model={model}"):
        tree = boot(f"bolymin-i2c,{settings}")
        assert (chips(tree), displays(tree)) == (alone, [defaults("bolymin-i2c")])


@pytest.mark.parametrize("model, microamps", [("waveshare", 42000), ("dfrobot-v1.1", 10000)])
def test_an_sn3193_gives_the_current_that_its_vendor_sets(model, microamps, boot):
    led = boot(f"bolymin-i2c,model={model}").at(f"{I2C1}/led-controller@6b/led@1")
    assert led.cell("led-max-microamp") == microamps


def test_the_plate_moves_as_a_whole(boot):
    tree = boot(f"{PLATE},addr=0x21,i2c-path={OTHER_BUS}")
    assert (chips(tree), chips(tree, OTHER_BUS)) == ({}, {0x21: "microchip,mcp23017"})
    assert displays(tree) == [defaults(PLATE)]


@pytest.mark.parametrize("board", ["bcm2837-rpi-3-b", "bcm2711-rpi-4-b"])
@pytest.mark.parametrize("pin", [12, 13, 18, 19])
def test_pin_pwm_agrees_with_the_boards_own_pin_groups(board, pin, pi, boot):
    tree = boot(f"bolymin-bc2004d,pin_pwm={pin}", base=pi.with_stem(board))
    light = tree.at(displays(tree)[0]["backlight"][0])
    controller, channel, _, _ = light.cells("pwms")
    ours = tree.phandles()[light.cell("pinctrl-0")]
    theirs, = (node for node in tree.at("/soc/gpio").children
               if re.fullmatch(rf"pwm(0-)?{channel}-gpio{pin}", node.name))
    assert tree.phandles()[controller] is tree.at("/soc/pwm@7e20c000")
    assert ours.cells("brcm,pins") == [pin]
    # The Pi 4's tree names its functions.
    function = theirs.cell("brcm,function") if "brcm,function" in theirs.properties \
        else {"alt0": 4, "alt5": 2}[theirs.children[0].text("function")]
    assert ours.cell("brcm,function") == function


@pytest.mark.parametrize("settings, inverted", [
    ("pin_pwm=13,bl_active_low", 1), ("bl_active_low,pin_pwm=13", 1), ("pin_pwm=13", 0),
    ("pin_pwm=13,bl_active_low=0", 0)])
def test_an_active_low_pwm_has_a_cell_for_its_polarity(settings, inverted, pi, boot, tmp_path):
    """In the trees of Linux 6.1 a PWM has two cells, and the kernel would pass over the flag."""
    base = shutil.copy(pi, tmp_path / "base.dtb")
    run("fdtput", base, "/soc/pwm@7e20c000", "#pwm-cells", "2")
    tree = boot(f"bolymin-bc2004d,{settings}", base=base)
    controller, *rest = tree.at(displays(tree)[0]["backlight"][0]).cells("pwms")
    assert rest == [1, 1000000, inverted]
    assert tree.phandles()[controller].cell("#pwm-cells") == 2 + inverted


def test_two_displays_have_a_pwm_channel_each(boot):
    tree = boot("bolymin-bc2004d,lcd0,pin_pwm=12", "bolymin-bc2004d,lcd1,pin_pwm=19")
    lights = [tree.at(display["backlight"][0]) for display in displays(tree)]
    assert {light.cell("pwms", 4): tree.phandles()[light.cell("pinctrl-0")].cell("brcm,pins")
            for light in lights} == {0: 12, 1: 19}


@pytest.mark.parametrize("name", overlay.names())
def test_make_overlays_needs_only_the_labels_gpio_and_i2c1(name, pi, tmp_path):
    base, out = tmp_path / "base.dtb", tmp_path / "out.dtb"
    shutil.copy(pi, base)
    for label in set(load(pi).at("/__symbols__").properties) - {"gpio", "i2c1"}:
        run("fdtput", "-d", base, "/__symbols__", label)
    run("fdtoverlay", "-i", base, "-o", out, overlay.compile_overlay(name, "overlays"))
    assert len(displays(load(out))) == 1


def test_pin_pwm_without_the_label(boot, monkeypatch):
    monkeypatch.setattr(overlay, "compile_overlay",
                        partial(overlay.compile_overlay, folder="overlays"))
    tree = boot("bolymin-bc2004d,pin_pwm=18")
    controller = tree.phandles()[tree.at(displays(tree)[0]["backlight"][0]).cell("pwms")]
    assert controller.text("compatible") == "brcm,bcm2835-pwm"
    assert controller.text("status") == "okay"


@pytest.mark.parametrize("alias", ALIASES)
@pytest.mark.parametrize("line", [*(f"{name},ALIAS" for name in overlay.names()),
                                  "bolymin-backpack,addr=0x20,ALIAS",
                                  "bolymin-backpack,ALIAS,addr=0x20",
                                  "bolymin-bl2004am,ALIAS,sa0=1",
                                  f"bolymin-backpack,ALIAS,i2c-path={OTHER_BUS}"])
def test_alias_is_the_exact_path_of_the_display(line, alias, boot):
    tree = boot(line.replace("ALIAS", alias))
    display, = displays(tree)
    aliases = tree.at("/aliases")
    assert {name: aliases.text(name) for name in aliases.properties if name in ALIASES} == \
        {alias: display["path"]}
    assert display["bolymin,number"] == [ALIASES.index(alias)]


def test_four_displays(boot):
    tree = boot("bolymin-bc2004d,lcd0",
                "bolymin-bc1602h,lcd1,pin_rs=7,pin_en=8,pin_d4=9,pin_d5=10,pin_d6=11,pin_d7=12",
                "bolymin-backpack,lcd3", "bolymin-backpack,lcd2,addr=0x26")
    found = {display["path"]: display for display in displays(tree)}
    first, second, third, fourth = (found[tree.at("/aliases").text(name)] for name in ALIASES)
    assert first == defaults("bolymin-bc2004d") | {"bolymin,number": [0]}
    assert (second["compatible"], second["data-gpios"]) == ("bolymin,bc1602h", [9, 10, 11, 12])
    assert (third["reg"], fourth["reg"]) == ([0x26], [0x27])
    assert len(tree.phandles()) == sum("phandle" in node.properties for _, node in tree.walk())


@pytest.mark.parametrize("name", ON_I2C)
@pytest.mark.parametrize("settings", ["i2c1", "i2c3,i2c1", f"i2c-path={OTHER_BUS},i2c1"])
def test_i2c1_needs_no_alias(name, settings, boot):
    tree = boot(f"{name},{settings}")
    assert "i2c1" not in tree.at("/aliases").properties
    assert displays(tree) == [defaults(name)]


@pytest.mark.parametrize("name", ON_I2C)
@pytest.mark.parametrize("setting", [*(bus for bus in BUSES if bus != "i2c1"),
                                     "i2c-path=i2c3", f"i2c-path={OTHER_BUS}"])
def test_another_bus(name, setting, pi, boot, tmp_path):
    base = tmp_path / "base.dtb"
    base.write_bytes(pi.read_bytes())
    run("fdtput", "-ts", base, OTHER_BUS, "status", "disabled")
    if "/" not in setting:
        # Raspberry Pi's own trees and bus overlays have these aliases; mainline's tree has none.
        run("fdtput", "-ts", base, "/aliases", setting.removeprefix("i2c-path="), OTHER_BUS)
    tree = boot(f"{name},{setting}", base=base)
    expected = defaults(name)
    assert displays(tree) == [expected | {"path": expected["path"].replace(I2C1, OTHER_BUS)}]
    assert tree.at(OTHER_BUS).text("status") == "okay"


@pytest.mark.parametrize("name", overlay.names())
def test_no_parameter_is_left_untested(name):
    tested = {setting.partition("=")[0] for case, settings, _ in CASES if case == name
              for setting in settings.split(",")}
    buses = [*BUSES, "i2c-path"] if name not in ON_GPIOS else []
    assert parameters(name) == {*tested, *ALIASES, *buses}


@pytest.mark.parametrize("line, complaint", [
    ("bolymin-bc9999", "no overlay 'bolymin-bc9999'"),
    ("bolymin-bc2004d,addr=0x27", "no parameter 'addr'"),
    ("bolymin-bl2004am,readable", "no parameter 'readable'"),
    ("bolymin-bc2004d,pin_rs=five", "'five' is not a number"),
    ("bolymin-bl2004am,sa0=17", "'17' is not one of 0, 1"),
    ("bolymin-backpack,model=bl2004am", "'bl2004am' is not one of"),
    ("bolymin-i2c,model=lcd1602", "'lcd1602' is not one of"),
    ("bolymin-bc2004d,pin_pwm=5", "'5' is not one of 12, 13, 18, 19"),
    ("bolymin-backpack,i2c6", "no alias i2c6"),
])
def test_bad_line(line, complaint, boot):
    with pytest.raises(ValueError, match=re.escape(complaint)):
        boot(line)


@pytest.mark.parametrize("name", overlay.names())
def test_the_manual_names_every_parameter(name):
    assert parameters(name) <= set(re.findall(r"`(.+?)`", (MANUAL / "overlays.md").read_text()))


@pytest.mark.parametrize("name", ["bolymin-backpack", "bolymin-i2c"])
def test_every_model_is_tested_and_in_the_manual(name):
    rule = load(overlay.compile_overlay(name)).at("/__overrides__").properties["model"]
    models = {model.decode() for model in re.findall(rb"([\w.-]+)='", rule)}
    assert {f"model={model}" for model in models} == \
        {settings for case, settings, _ in CASES if case == name and "model=" in settings}
    page = MANUAL / ("wiring-i2c.md" if name == "bolymin-i2c" else "overlays.md")
    assert models <= set(re.findall(r"`(.+?)`", page.read_text()))


def test_the_manuals_lines_fit_and_apply(boot):
    for page in (MANUAL / "overlays.md", MANUAL / "install.md", *MANUAL.glob("wiring*.md")):
        text = page.read_text()
        assert all(len(line) <= 98 for line in re.findall(r"dt(?:overlay|param)=[^\s`]+", text))
        lines = re.findall(r"dtoverlay=(bolymin-\w[^\s`]+)", text.replace("\ndtparam=", ","))
        assert lines and all(len(displays(boot(line))) == 1 for line in lines)


def test_the_wiring_pages_models_are_the_overlays(boot):
    rows = re.findall(r"^\| `([^|]+)` \|[^|]+\| (\w+) \| ([\dx, ]+) \|[^|]+\| (0x3.)?.*?\|(.*)\|$",
                      (MANUAL / "wiring-i2c.md").read_text(), re.M)
    shown = {model: (controller, size, address, light)
             for models, controller, sizes, address, light in rows
             for model, size in zip(models.split("`, `"), sizes.split(", "))}
    assert {f"model={model}" for model in shown} == {key for key in FOR_I2C if "model=" in key}
    for model, (controller, size, address, light) in shown.items():
        tree = boot(f"bolymin-i2c,model={model}")
        display, = displays(tree)
        assert size == "{}x{}".format(*display["display-width-chars"],
                                      *display["display-height-chars"])
        assert {hex(reg): chip.partition(",")[2] for reg, chip in chips(tree).items()} == \
            {address: controller.lower(),
             **{at: chip.lower() for chip, at in re.findall(r"([A-Z]+\d+).* at (0x..)", light)}}


def test_wiring_page_is_up_to_date(tmp_path):
    for page in MANUAL.glob("wiring*.md"):
        shutil.copy(page, tmp_path)
    run("/usr/bin/python3", "-m", "generate.wiring", tmp_path, cwd=ROOT / "scripts")
    assert {made.name: made.read_text() for made in tmp_path.iterdir()} == \
        {kept.name: kept.read_text() for kept in MANUAL.glob("wiring*")}


@pytest.mark.parametrize("model", ["BC1602H", "BC2004D", "BL2004A"])
def test_the_wiring_pages_line_has_the_pins_of_the_list_of_wires(model, boot):
    line, = re.findall(rf"^\| {model} .*`dtoverlay=(.*)`",
                       (MANUAL / "wiring-bolymin.md").read_text(), re.M)
    shown = re.findall(r"\(GPIO (\d+)\) \| the chip's \d \|",
                       (MANUAL / "wiring-parallel.md").read_text())
    display, = displays(boot(line))
    assert display["compatible"] == f"bolymin,{model.lower()}"
    assert [*map(int, shown)] == \
        display["rs-gpios"] + display["enable-gpios"] + display["data-gpios"]
