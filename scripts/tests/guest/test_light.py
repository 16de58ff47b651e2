# SPDX-License-Identifier: GPL-2.0
"""A light that has a driver of its own, which comes and goes, and which the user reaches too."""

from contextlib import contextmanager
from dataclasses import replace

import overlaid
import pytest
from overlaid import PINS, Bare

from lab import modules
from lab.companions import COLOURS
from lab.guest import Guest
from lab.panel import Panel, boot
from lab.rig import LIGHT, Rig, device_tree
from relatives import GROVE_RGB, PLATE
from support import SUSPEND, colours, on, settled
from systems.host import ROOT
from systems.kernels import kernel

WHITE, DARK, BLUE = (255, 255, 255), (0, 0, 0), (0, 0, 255)
PWM = Rig(light="pwm")
# The debug kernel has no pin control, which the plate needs.
BOTH_COLOURED = (pytest.param(GROVE_RGB, marks=pytest.mark.stress), PLATE)
GROVE_LINE = Bare("AIP31068", "i2c", light="pca9633", line="bolymin-i2c,model=grove-rgb")
PLATE_LINE = Bare("HD44780", "plate", line="bolymin-rgb-plate")
PWM_LINE = Bare(light="pwm", line=f"bolymin-bc2004d,{PINS},pin_pwm=12,brightness=51")
EXPANDER = "pinctrl-mcp23s08_i2c gpio_keys_polled"
# What the kernel says, once, of a device that still waits when it has given up on drivers
WAITING = "deferred probe pending"


def paint(lcd, levels):
    for name, level in zip(COLOURS, levels):
        lcd.guest.sh(f"echo {level} | tee /sys/class/leds/*{name}*/brightness")


@contextmanager
def unbound(guest, driver):
    folder = guest.sh(f"echo /sys/bus/*/drivers/{driver}").strip()
    device = guest.sh(f"cd {folder}; dirname */driver").strip()
    guest.write(f"{folder}/unbind", device)
    yield
    guest.write(f"{folder}/bind", device)
    guest.sleep(1000)


def complaints(guest):
    return [text for text in overlaid.warnings(guest) if WAITING not in text]


@contextmanager
def booted(rig, drivers):
    """The rig's line in a guest that binds its devices by itself."""
    with overlaid.boot(kernel(), overlaid.nodes_of([rig], rename=rig == PWM_LINE)) as guest:
        guest.sh(f"modprobe -a lcd-sim {drivers}; sleep 1")
        lcd = Panel(guest, rig)
        yield lcd
        assert (lcd.seen().log, complaints(guest)) == ([], [])
        guest.sh("rmmod bolymin_lcd; sleep 1")
        assert complaints(guest) == []


@pytest.mark.long
@pytest.mark.parametrize("rig, others, driver", [(GROVE_LINE, "", "leds-pca963x"),
                                                 (PLATE_LINE, EXPANDER, "leds-gpio")], ids=str)
def test_leds_that_come_late_and_go_and_come_back(rig, others, driver):
    with booted(rig, others) as lcd:
        lcd.guest.sh("sleep 30; modprobe bolymin-lcd; sleep 1")
        assert lcd.show("\fEarly").text[0] == "Early"
        lcd.guest.sh(f"sleep 30; modprobe {driver}; sleep 1")
        assert lcd.seen().colour == WHITE

        paint(lcd, BLUE)
        with unbound(lcd.guest, driver):
            pass
        assert lcd.seen().colour == BLUE

        with lcd.open() as file, unbound(lcd.guest, driver):
            file.write("\fStill here\033[L-")
            file.fsync()
        assert (lcd.glass().text[0], lcd.seen().colour) == ("Still here", DARK)
        lcd.set(backlight=1)
        assert settled(lcd).colour == BLUE


@pytest.mark.long
def test_a_pwm_light_that_comes_late_and_goes_and_comes_back():
    with booted(PWM_LINE, "bolymin-lcd") as lcd:
        assert lcd.show("\fEarly").text[0] == "Early"
        lcd.guest.sh("sleep 30; modprobe pwm_bl; sleep 1")
        assert lcd.seen().duty == 200

        with unbound(lcd.guest, "pwm-backlight"):
            lcd.set(brightness=102, backlight=0)
            assert lcd.show("\fStill here").text[0] == "Still here"
        assert lcd.seen().duty == 0
        lcd.set(backlight=1)
        assert settled(lcd).duty == 400
        lcd.guest.sh("rmmod pwm_bl; modprobe pwm_bl; sleep 1")
        assert lcd.seen().duty == 400


@pytest.mark.long
@pytest.mark.parametrize("name", ["6.1", "newest"])
@pytest.mark.parametrize("node", ["light {{ {} }};", "{}"], ids=["light-node", "as-released"])
def test_late_drivers_on_other_kernels(name, node):
    """With the kernel's own modules. As released, the display itself waits for them."""
    rigs = {"lcd": replace(Rig(), without=("backlight-gpios",),
                           extra="bolymin,number = <0>;" + node.format("leds = <&white>;")),
            "lcd1": replace(PWM, without=("backlight",),
                            extra="bolymin,number = <1>;" + node.format("backlight = <&pwm>;"))}
    nodes = device_tree(rigs.values()) + f"""pwm: &light_{rigs["lcd1"].key} {{ }};
        / {{ leds {{ compatible = "gpio-leds";
                     white: led {{ gpios = <&sim_{rigs["lcd"].key} {LIGHT} 0>; }}; }}; }};"""
    linux = kernel(name)
    kos = [*modules.driver(linux), *modules.simulator(linux),
           *modules.stock(linux, "leds-gpio", "pwm_bl")]
    with Guest(linux, kos, nodes=nodes) as guest:
        panels = [Panel(guest, rig, name) for name, rig in rigs.items()]

        def lit():
            return [settled(panel).lit for panel in panels]

        guest.sh("modprobe -a lcd-sim bolymin-lcd; sleep 1")
        if node.startswith("light"):
            assert [panel.show("\fEarly").text[0] for panel in panels] == ["Early"] * 2
        guest.sh("sleep 30; modprobe -a leds-gpio pwm_bl; sleep 1")
        assert lit() == [1, 1]
        with unbound(guest, "leds-gpio"), unbound(guest, "pwm-backlight"):
            pass
        assert lit() == [1, 1]
        for panel in panels:
            panel.set(backlight=0)
        assert lit() == [0, 0]
        guest.sh("rmmod bolymin_lcd; rmmod leds_gpio pwm_bl; sleep 1")
        assert complaints(guest) == []


@pytest.mark.long
@pytest.mark.parametrize("extra", ["", "post-init-providers = <&r>, <&g>, <&b>;"])
def test_a_released_tree_gets_its_light_late_and_again(extra):
    rig = replace(GROVE_RGB, extra=extra)
    labels = "".join(f"{name[0]}: &{name}_{rig.key} {{ }};" for name in COLOURS)
    with overlaid.boot(kernel(), device_tree([rig]) + labels) as guest:
        lcd = Panel(guest, rig)
        guest.sh("modprobe -a lcd-sim bolymin-lcd; sleep 30; modprobe leds-pca963x; sleep 1")
        assert settled(lcd).colour == WHITE
        with unbound(guest, "leds-pca963x"):
            pass
        assert (lcd.show("\fBack").text[0], settled(lcd).colour) == ("Back", WHITE)
        assert complaints(guest) == []


@pytest.mark.long
def test_the_manuals_fix_for_the_plate_after_a_dip():
    page = (ROOT / "Documentation/admin-guide/bolymin-lcd/unattended.md").read_text()
    fix, = (block for block in page.split("```") if "mcp230xx/bind" in block)
    with booted(PLATE_LINE, f"{EXPANDER} leds-gpio bolymin-lcd") as lcd:
        lcd.do("dip_board")
        assert lcd.seen().colour == DARK
        lcd.guest.sh(fix.removeprefix("sh").replace("1-0020", "0-0020") + "sleep 1")
        assert (lcd.show("\fBack").text[0], settled(lcd).colour) == ("Back", WHITE)
        paint(lcd, BLUE)
        assert settled(lcd).colour == BLUE
        assert lcd.guest.sh("cat /sys/class/input/input*/name").startswith("lcd-keys")

        # At some pace, the display comes back while the LEDs' driver is in its probe.
        steps = [line.split() for line in fix.replace("1-0020", "0-0020").splitlines()[1:]]
        for delay_us in range(0, 4000, 125):
            for _, device, _, path in steps:
                lcd.guest.write(path, device)
                lcd.guest.sleep(delay_us / 1000)
            lcd.guest.sleep(1000)
            assert (settled(lcd).colour, complaints(lcd.guest)) == (WHITE, []), delay_us
        lcd.do("reset")


@on(GROVE_RGB, PLATE)
@pytest.mark.parametrize("mishap", ["stretch", "jam"])
def test_one_slow_or_lost_transfer_only_delays_the_light(lcd, mishap):
    for delay_us in range(0, 4500, 300):
        for code, colour in [("-", DARK), ("+", WHITE)]:
            lcd.show()
            with lcd.open() as file:
                file.write(f"\033[L{code}")
            lcd.guest.sleep(delay_us / 1000)
            lcd.do(mishap, 600)
            lcd.guest.sleep(5)
            lcd.do(mishap, 0)
            lcd.guest.sleep(1000)
            assert lcd.seen().colour == colour, delay_us
    lcd.do("reset")
    lcd.guest.log()


@pytest.mark.stress
@on(GROVE_RGB)
def test_switching_a_light_that_is_unplugged_does_not_fill_the_log(lcd):
    paint(lcd, BLUE)
    lcd.show()
    lcd.do("plug", 0)
    for on_or_off in [0, 1] * 25:
        lcd.set(backlight=on_or_off)
        lcd.guest.sleep(100)
    assert len(complaints(lcd.guest)) <= 2
    lcd.do("plug", 1)
    lcd.guest.sleep(1500)
    assert lcd.seen().colour == BLUE
    lcd.do("reset")


@pytest.mark.stress
@on(GROVE_RGB)
def test_an_led_with_a_trigger_is_tried_again_quietly(lcd):
    lcd.guest.sh(f"modprobe ledtrig-default-on; echo default-on > {lcd.led('blue')}/trigger")
    for delay_us in range(1500, 2400, 300):
        for code, colour in [("-", DARK), ("+", WHITE)]:
            with lcd.open() as file:
                file.write(f"\033[L{code}")
            lcd.guest.sleep(delay_us / 1000)
            lcd.do("jam", 20)
            lcd.guest.sleep(45)
            lcd.do("jam", 0)
            lcd.guest.sleep(3000)
            assert lcd.seen().colour == colour, delay_us
    lcd.guest.log()

    lcd.do("plug", 0)
    lcd.set(backlight=0)
    lcd.guest.sleep(60_000)
    assert len(complaints(lcd.guest)) <= 2
    lcd.do("plug", 1)
    lcd.guest.sleep(3000)
    assert lcd.seen().colour == DARK
    lcd.do("reset")


def is_dark_in_suspend(lcd):
    lcd.show()
    lcd.do("reset")
    lit = lcd.seen().lit
    lcd.guest.sh(SUSPEND)
    lcd.guest.sleep(500)
    return not lit or lcd.seen().light_changes


@pytest.mark.stress
@on(Rig(wiring="common", simulator_extra="leaves-at-suspend;"))
def test_an_adapter_that_leaves_at_suspend(lcd):
    lcd.show("\fbefore")
    lcd.guest.sh(SUSPEND)
    assert not lcd.bound and lcd.glass().text[0] == "before"
    lcd.bind()
    assert lcd.show("\fafter").text[0] == "after" and lcd.seen().lit


def outlasts_suspend_and_restart(lcd, look):
    before = look(), lcd.get("backlight")
    assert is_dark_in_suspend(lcd)
    assert (look(), lcd.get("backlight")) == before
    lcd.show("\033[LI")
    assert (look(), lcd.get("backlight")) == before
    return before


@pytest.mark.stress
@on(GROVE_RGB)
def test_a_colour_outlasts_suspend(lcd):
    for backlight, colour in [(1, BLUE), (0, (255, 0, 0)), (1, DARK)]:
        lcd.set(backlight=backlight)
        lcd.show()
        paint(lcd, colour)
        assert outlasts_suspend_and_restart(lcd, lambda: settled(lcd).colour) == (
            (colour, "1") if backlight and colour != DARK else (DARK, "0"))
        lcd.set(backlight=1)
        assert settled(lcd).colour == (WHITE if colour == DARK else colour)


@on(*BOTH_COLOURED)
def test_triggers_and_colours_while_the_light_is_off(lcd):
    def give(name, **values):
        for attribute, value in values.items():
            lcd.guest.write(f"{lcd.led(name)}/{attribute}", str(value))

    def shown():
        return outlasts_suspend_and_restart(lcd, lambda: colours(lcd))

    lcd.guest.sh("modprobe -a ledtrig-timer ledtrig-default-on")
    give("red", trigger="timer")
    assert shown() == ({WHITE, (0, 255, 255)}, "1")
    lcd.set(backlight=0)
    assert shown() == ({DARK}, "0")

    give("red", trigger="none", brightness=255)
    give("blue", brightness=0)
    give("green", trigger="default-on")
    assert shown() == ({DARK}, "0")
    lcd.set(backlight=1)
    assert shown() == ({(255, 255, 0)}, "1")


@on(GROVE_RGB, PLATE)
@pytest.mark.parametrize("trigger", ["timer", "default-on", "none"])
def test_a_light_that_is_off_does_not_flash_at_resume(lcd, trigger):
    lcd.guest.sh(f"modprobe -a ledtrig-timer ledtrig-default-on; cd {lcd.led('red')}; "
                 f"echo {trigger} >trigger; echo 255 >brightness")
    lcd.set(backlight=0)
    for _ in range(4):
        settled(lcd)
        lcd.do("reset")
        lcd.guest.sh(SUSPEND)
        lcd.guest.sleep(1230)
        assert (lcd.seen().colour, lcd.seen().light_changes) == (DARK, 0)
    lcd.set(backlight=1)
    assert WHITE in colours(lcd)


@on(*BOTH_COLOURED)
def test_a_single_shot_stays_one_when_the_light_is_switched(lcd):
    shot = f"echo 1 >{lcd.led('red')}/shot"
    lcd.guest.sh(f"modprobe ledtrig-oneshot; echo oneshot >{lcd.led('red')}/trigger; {shot}")
    for wait_ms in (20, 1000):
        lcd.guest.sleep(wait_ms)
        for code in "-+I":
            lcd.show(f"\033[L{code}")
        lcd.guest.sleep(500)
        assert colours(lcd) == {(0, 255, 255)}
        lcd.guest.sh(shot)
        assert settled(lcd).colour == WHITE


@pytest.mark.guest(cpus=2)
@on(GROVE_RGB)
@pytest.mark.parametrize("off, on_again", [
    ("echo 0 >backlight", "echo 1 >backlight"),
    ("echo 0 | tee /sys/class/leds/*/brightness", "echo 1 >backlight"),
    ("echo 300 >idle_ms", "echo $i >/dev/lcd")], ids=["off", "black", "idle"])
def test_a_colour_that_is_set_as_the_light_comes_on_is_kept(lcd, off, on_again):
    blue = "; ".join(f"echo {level} >{lcd.led(name)}/brightness"
                     for name, level in zip(COLOURS, BLUE))
    for round_ in range(8):
        paint(lcd, WHITE)
        lcd.guest.sh(f"cd /sys/class/misc/lcd; {off}")
        lcd.guest.sleep(500)
        assert lcd.seen().colour == DARK
        lcd.guest.sh(f"cd /sys/class/misc/lcd; i={round_}; {on_again}; usleep {round_}00; {blue}")
        assert settled(lcd).colour == BLUE


@pytest.mark.long
def test_one_lost_transfer_while_the_leds_driver_binds():
    with booted(GROVE_LINE, "bolymin-lcd leds-pca963x") as lcd:
        failed_probes, tinted = 0, 0
        for transfer in range(1, 30):
            try:
                with unbound(lcd.guest, "leds-pca963x"):
                    lcd.do("light_nack", transfer)
            except OSError:
                failed_probes += 1
                lcd.guest.sh("echo 0-0062 >/sys/bus/i2c/drivers_probe; sleep 1")
            lcd.do("light_nack", 0)
            assert settled(lcd).colour != DARK, transfer
            if lcd.seen().colour != WHITE:
                tinted += 1
                lcd.show("\033[L-")
                lcd.show("\033[L+")
                assert settled(lcd).colour == WHITE, transfer
        assert tinted <= 5, "leds-pca963x hides a failed read, and writes it over the other LEDs"
        assert failed_probes <= 3, "the LEDs' driver gives up if it cannot set its chip up"
        lcd.guest.log()


@on(*BOTH_COLOURED)
@pytest.mark.parametrize("trigger, shown", [("timer", {WHITE, (0, 255, 255)}),
                                            ("default-on", {WHITE})])
def test_a_trigger_outlasts_restarting_and_switching(lcd, trigger, shown):
    lcd.guest.sh(f"modprobe -a ledtrig-{trigger}; echo {trigger} >{lcd.led('red')}/trigger")
    for _ in range(3):
        lcd.show("\033[LI")
        lcd.guest.sleep(350)
    assert colours(lcd) == shown
    lcd.set(backlight=0)
    assert (colours(lcd), lcd.get("backlight")) == ({DARK}, "0")
    lcd.set(backlight=1)
    assert (colours(lcd), lcd.get("backlight")) == (shown, "1")

    lcd.set(backlight=0)
    lcd.show()
    lcd.unbind()
    lcd.guest.sh(f"cd {lcd.led('red')}; echo none >trigger; echo 255 >brightness; sleep 1")
    assert lcd.seen().red == 255, "the LED is its user's again"


@pytest.mark.stress
@on(GROVE_RGB)
@pytest.mark.parametrize("trigger, backlight", [("default-on", 1), ("timer", 1), ("none", 0)])
def test_the_leds_chip_is_woken_after_it_has_lost_its_power(lcd, trigger, backlight):
    lcd.guest.sh(f"modprobe ledtrig-default-on; cd {lcd.led('red')}; "
                 f"echo {trigger} >trigger; echo 255 >brightness")
    lcd.do("plug", 0)
    lcd.set(backlight=backlight)
    lcd.guest.sleep(6000)
    lcd.do("plug", 1)
    lcd.guest.sleep(3000)
    lcd.set(backlight=1)
    assert WHITE in colours(lcd)
    lcd.do("reset")
    lcd.guest.log()


@pytest.mark.stress
@on(GROVE_RGB)
@pytest.mark.parametrize("switch_on", [lambda lcd: lcd.set(backlight=1),
                                       lambda lcd: lcd.show("\033[L+")], ids=["sysfs", "escape"])
def test_backlight_follows_and_overrules_the_leds(lcd, switch_on):
    lcd.show()
    paint(lcd, DARK)
    lcd.show("text\033[LI")
    assert (settled(lcd).colour, lcd.get("backlight")) == (DARK, "0")
    switch_on(lcd)
    assert lcd.get("backlight") == "1" and settled(lcd).colour == WHITE

    lcd.set(backlight=0)
    lcd.show()
    paint(lcd, BLUE)
    assert (settled(lcd).colour, lcd.get("backlight")) == (DARK, "0")
    for _ in range(2):
        switch_on(lcd)
        assert settled(lcd).colour == BLUE


@on(PWM)
def test_backlight_follows_and_overrules_the_backlight_class(lcd):
    lcd.show()
    lcd.guest.sh("echo 4 | tee /sys/class/backlight/*/bl_power")
    assert outlasts_suspend_and_restart(lcd, lambda: settled(lcd).duty) == (0, "0")
    lcd.set(backlight=1)
    assert outlasts_suspend_and_restart(lcd, lambda: settled(lcd).duty) == (1000, "1")


@pytest.mark.long
def test_the_light_at_power_off_is_as_the_manual_says():
    stays_on = {Rig(): 1, Rig(wiring="common"): 1, GROVE_RGB: 1, PLATE: 0, PWM: 0}
    blinking = replace(GROVE_RGB, extra='bolymin,farewell = "Bye";')
    with boot(kernel(), [*stays_on, blinking]) as guest:
        panels = [Panel(guest, rig) for rig in (*stays_on, blinking)]
        for panel in panels:
            panel.plug()
            panel.bind()
        guest.sh(f"modprobe ledtrig-default-on; echo default-on >{panel.led('red')}/trigger")
        guest.sleep(500)
        panel.shut_down()
        assert [panel.last_look()[1].lit for panel in panels] == [*stays_on.values(), 0]
