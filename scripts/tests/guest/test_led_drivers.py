# SPDX-License-Identifier: GPL-2.0
"""The light on LEDs whose drivers, nodes or triggers have ways of their own, all in one guest."""

from dataclasses import replace

import pytest

from lab import companions, modules
from lab.companions import COLOURS
from lab.guest import Guest
from lab.panel import Panel
from lab.rig import LIGHT, Rig, device_tree
from relatives import GROVE_RGB, PLATE
from support import SUSPEND, colours, settled
from systems.debian import linux_excerpt
from systems.host import BUILD
from systems.kernels import kernel

pytestmark = [pytest.mark.long, pytest.mark.xdist_group("led-drivers")]

WHITE, DARK, RED = (255, 255, 255), (0, 0, 0), (255, 0, 0)
HW_BLINK = replace(GROVE_RGB, extra="/* hw-blink */")
RED_BY_TREE = replace(GROVE_RGB, extra="/* default-on */")
# The simulated PCA9633 only stores the registers here, for the real leds-ktd202x.
KTD = replace(GROVE_RGB, extra="/* ktd2026 */")
PWM_LED = Rig(light="pwm", without=("backlight",), extra="leds = <&pwm_led>;")
LED_HOST = Rig(extra="/* lends its light's GPIO */")
WITH_GPIO_LED = Rig(wiring="common", extra="leds = <&gpio_led>;")
RIGS = [GROVE_RGB, PLATE, HW_BLINK, RED_BY_TREE, KTD, PWM_LED, LED_HOST, WITH_GPIO_LED]
NODES = f"""
&sim_{HW_BLINK.key} {{ leds {{ nxp,hw-blink; }}; }};
&sim_{KTD.key} {{ leds {{ compatible = "kinetic,ktd2026"; }}; }};
&red_{RED_BY_TREE.key} {{ linux,default-trigger = "default-on"; }};
/ {{ pwm-leds {{ compatible = "pwm-leds";
        pwm_led: led {{ label = "pwm"; pwms = <&sim_{PWM_LED.key} 0 1000000 0>;
                        max-brightness = <255>; active-low; }}; }};
     gpio-leds {{ compatible = "gpio-leds";
        gpio_led: led {{ label = "gpio"; gpios = <&sim_{LED_HOST.key} {LIGHT} 0>; }}; }}; }};
"""


@pytest.fixture(scope="module")
def machine():
    linux = kernel()
    kbuild = BUILD / "ktd.Kbuild"
    kbuild.write_text("obj-m := leds-ktd202x.o\n")
    ktd = modules.build(linux, "ktd", {
        "Kbuild": kbuild, "leds-ktd202x.c": linux_excerpt() / "drivers/leds/rgb/leds-ktd202x.c"})
    kos = [*modules.driver(linux), *modules.simulator(linux), *companions.build(linux),
           *ktd.glob("*.ko"), *modules.stock(linux, "leds-pwm", "led-class-multicolor")]
    with Guest(linux, kos, nodes=device_tree(RIGS) + NODES, seconds=3600) as guest:
        guest.sh("echo 0 | tee /sys/bus/platform/drivers_autoprobe /sys/bus/i2c/drivers_autoprobe;"
                 "modprobe -a lcd-sim bolymin-lcd leds-pca963x leds-gpio leds-pwm leds-ktd202x "
                 "pinctrl-mcp23s08_i2c gpio_keys_polled ledtrig-timer ledtrig-oneshot "
                 "ledtrig-default-on")
        yield guest


@pytest.fixture
def start(machine):
    panels = []

    def start(rig, driver=None, device=None):
        """With `driver`, that one is bound in the place of the rig's companions."""
        lcd = Panel(machine, rig)
        panels.append((lcd, driver))
        if driver:
            machine.write("/sys/bus/platform/drivers/lcd-sim/bind", f"sim-{rig.key}")
            if rig.is_client:
                lcd.device = lcd._client(rig.reg)
            machine.write(f"/sys/bus/platform/drivers/{driver}/bind", device)
        else:
            lcd.plug()
        lcd.bind()
        settled(lcd)
        return lcd

    yield start
    for lcd, driver in panels:
        if lcd.bound:
            lcd.unbind()
        if not driver:
            lcd.remove()
    machine.log()


def paint(lcd, levels):
    for name, level in zip(COLOURS, levels):
        lcd.guest.write(f"{lcd.led(name)}/brightness", str(level))


def replug(lcd):
    lcd.do("plug", 0)
    lcd.guest.sleep(6000)
    lcd.do("plug", 1)
    lcd.guest.sleep(3000)


@pytest.fixture(scope="module")
def ktd(machine):
    lcd = Panel(machine, KTD)
    machine.write("/sys/bus/platform/drivers/lcd-sim/bind", f"sim-{KTD.key}")
    lcd.device, chip = lcd._client(KTD.reg), lcd._client(0x62)
    machine.write("/sys/bus/i2c/drivers/leds-ktd202x/bind", chip)

    def red_mode():
        """0 is off, 1 is on and 2 is blinking. The rig has red on channel 2."""
        settled(lcd)
        line = machine.sh(f"grep '^0*4:' /sys/kernel/debug/regmap/{chip}/registers")
        return int(line.split()[1], 16) >> 4 & 3
    return lcd, machine.sh(f"echo /sys/class/leds/*{KTD.key}:red").strip(), red_mode


@pytest.fixture
def grove_v5(ktd):
    lcd, red, red_mode = ktd
    lcd.guest.sh(f"echo none >{red}/trigger; echo 192 | tee /sys/class/leds/*{KTD.key}*/brightness")
    lcd.bind()
    assert red_mode() == 1
    yield ktd
    lcd.unbind()


def test_ktd2026_keeps_a_steady_trigger(grove_v5):
    lcd, red, red_mode = grove_v5
    lcd.guest.write(f"{red}/trigger", "default-on")
    lcd.set(backlight=0)
    assert red_mode() == 0
    lcd.set(backlight=1)
    assert red_mode() == 1


def test_ktd2026_keeps_the_level_of_its_timer(grove_v5):
    lcd, red, red_mode = grove_v5
    lcd.guest.sh(f"echo timer >{red}/trigger; echo 20 >{red}/brightness")
    lcd.set(backlight=0)
    assert red_mode() == 0
    lcd.set(backlight=1)
    assert (red_mode(), lcd.guest.sh(f"cat {red}/brightness")) == (2, "20\n")


def test_hw_blink_comes_back_after_replugging(start):
    lcd = start(HW_BLINK)
    lcd.guest.write(f"{lcd.led('red')}/trigger", "timer")
    replug(lcd)
    assert WHITE in colours(lcd, looks=10)


def test_inverted_oneshot_comes_back_after_replugging(start):
    lcd = start(GROVE_RGB)
    lcd.guest.sh(f"cd {lcd.led('red')}; echo oneshot >trigger; echo 1 >invert; echo 1 >shot")
    lcd.guest.sleep(2000)
    assert settled(lcd).colour == WHITE
    replug(lcd)
    first = settled(lcd).colour
    for state in (0, 1):
        lcd.set(backlight=state)
        settled(lcd)
    assert (first, settled(lcd).colour) == (WHITE, WHITE)


def test_a_default_trigger_keeps_its_colour(start):
    assert settled(start(RED_BY_TREE)).colour == RED


def test_a_colour_with_a_trigger_outlasts_binding_again(start):
    lcd = start(GROVE_RGB)
    paint(lcd, RED)
    lcd.guest.write(f"{lcd.led('red')}/trigger", "default-on")
    lcd.unbind()
    lcd.bind()
    assert settled(lcd).colour == RED


def test_an_active_low_pwm_led_goes_dark(start):
    lcd = start(PWM_LED, "leds_pwm", "pwm-leds")
    assert settled(lcd).duty == 0, "the pin is low, so the LED is on"
    lcd.set(backlight=0)
    assert settled(lcd).duty == 1000


def test_leds_on_a_gpio_are_switched_while_the_display_is_offline(start, machine):
    host = Panel(machine, LED_HOST)
    host.plug()
    lcd = start(WITH_GPIO_LED, "leds-gpio", "gpio-leds")
    assert host.seen().lit
    lcd.do("plug", 0)
    machine.sleep(6000)
    lcd.set(backlight=0)
    machine.sleep(3000)
    assert not host.seen().lit


@pytest.mark.parametrize("trigger", ["none", "default-on"])
def test_one_lost_transfer_is_tried_again(start, trigger):
    lcd = start(GROVE_RGB)
    lcd.guest.write(f"{lcd.led('red')}/trigger", trigger)
    wrong = []
    for transfer in range(1, 5):
        for state, colour in [(0, DARK), (1, WHITE)]:
            lcd.set(backlight=1 - state)
            settled(lcd)
            lcd.do("light_nack", transfer)
            lcd.set(backlight=state)
            lcd.guest.sleep(6000)
            lcd.do("light_nack", 0)
            if lcd.seen().colour != colour:
                wrong.append((transfer, state, lcd.seen().colour))
            lcd.show("\033[LI")
    assert wrong == []


def test_an_idle_light_stays_dark_when_told_again_to_be_on(start):
    lcd = start(GROVE_RGB)
    lcd.set(row0="A long title that scrolls through the row for ever", idle_ms=500)
    lcd.guest.sleep(1500)
    assert lcd.seen().colour == DARK
    lcd.do("reset")
    lcd.guest.sh("for i in $(seq 100); do printf '\\033[L+' >/dev/lcd; usleep 47000; done")
    assert lcd.seen().light_changes == 0


def test_a_colour_set_while_unplugged_is_not_overwritten(start):
    lcd = start(GROVE_RGB)
    lcd.set(backlight=0)
    settled(lcd)
    lcd.unbind()
    lcd.do("plug", 0)
    lcd.bind()
    paint(lcd, RED)
    lcd.do("plug", 1)
    lcd.guest.sleep(3000)
    assert settled(lcd).colour == RED


def test_the_light_comes_on_if_the_module_was_replugged_while_unbound(start):
    lcd = start(GROVE_RGB)
    lcd.unbind()
    replug(lcd)
    lcd.bind()
    assert settled(lcd).colour == WHITE


@pytest.mark.parametrize("rig", [GROVE_RGB, PLATE], ids=["grove", "plate"])
def test_heartbeat_off_idle_suspend(start, rig):
    lcd = start(rig)
    lcd.guest.write(f"{lcd.led('red')}/trigger", "heartbeat")
    lcd.set(idle_ms=300)
    lcd.guest.sleep(700)
    lcd.do("reset")
    for _ in range(5):
        lcd.guest.sh(SUSPEND)
        lcd.guest.sleep(610)
    assert (lcd.seen().colour, lcd.seen().light_changes) == (DARK, 0)
    lcd.set(idle_ms=0)
    settled(lcd)
    found = set()
    for _ in range(40):
        lcd.guest.sleep(35)
        found.add(lcd.seen().colour)
    assert found == {WHITE, (0, 255, 255)}


@pytest.mark.parametrize("trigger", ["none", "default-on"])
def test_the_manuals_fix_after_a_dip(start, trigger):
    lcd = start(GROVE_RGB)
    lcd.guest.write(f"{lcd.led('red')}/trigger", trigger)
    paint(lcd, WHITE)
    lcd.do("plug", 0)
    lcd.do("plug", 1)
    lcd.guest.sleep(6000)
    assert settled(lcd).colour == DARK
    for state in (0, 1):
        lcd.set(backlight=state)
        settled(lcd)
    assert settled(lcd).colour == WHITE
