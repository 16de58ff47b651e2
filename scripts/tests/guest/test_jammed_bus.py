# SPDX-License-Identifier: GPL-2.0
"""A bus on which each transfer hangs, as when SDA is held low. Times are the guest's own."""

import errno
from dataclasses import replace

import pytest

from lab.panel import Panel, boot
from lab.rig import Rig
from support import BACKPACK, SERIAL, SUSPEND, fails_with, fill, full_rows, on
from systems.kernels import kernel

# Mainline's driver for the PCF8574 is loaded only beside its hd44780.
pytestmark = pytest.mark.guest(mainline=True)


class KeylessPlate(Rig):
    """The polls of the plate's keys would count as our transfers."""

    @property
    def companions(self):
        return [each for each in super().companions if each.driver != "gpio-keys-polled"]


LIMIT_MS = 3000
EXPANDER, PLATE = Rig(wiring="expander"), KeylessPlate("HD44780", "plate")
GROVE = Rig("AIP31068", "i2c", light="pca9633")
DISPLAYS = (EXPANDER, replace(EXPANDER, readable=True), PLATE, GROVE, SERIAL, BACKPACK,
            Rig(wiring="adafruit"), Rig("ST7032", "i2c", reset_gpio=True, can_sleep=True))


@pytest.fixture
def lcd(panel):
    panel.bind()
    fill(panel)
    return panel


def took_ms(guest):
    return (guest.ended - guest.began) / 1e6


def write(lcd, text):
    with lcd.open() as file:
        file.write(text)


def frame(lcd, seed):
    return "\033[H" + "\n".join(full_rows(lcd.rig, seed))


def forgive(lcd):
    """A transfer that is lost half-way through an instruction is bound to break its timing."""
    lcd.do("reset")
    lcd.guest.log()


def afresh(lcd):
    lcd.do("jam", 0)
    lcd.do("stretch", 0)
    lcd.guest.sleep(3000)
    lcd.bind()
    fill(lcd)
    forgive(lcd)


@pytest.mark.parametrize("timeout_ms", [1000, 100])
@on(*DISPLAYS)
def test_it_goes_offline_backs_off_and_comes_back(lcd, timeout_ms):
    lcd.do("jam", timeout_ms)
    with fails_with(errno.EIO):
        lcd.show(frame(lcd, 1))
    assert lcd.get("state") == "offline"

    lcd.guest.sleep(40_000)
    lcd.do("reset")
    for seed in range(10):
        write(lcd, frame(lcd, seed) + "\033[L-" * (seed == 9))
        lcd.guest.sleep(30_000)
        assert lcd.get("state") == "offline"
    # A reset line hides a time-out as short as 100 ms, so each try has three.
    assert 8 <= lcd.seen().messages / (3 if lcd.rig.reset_gpio and timeout_ms < 250 else 1) <= 11

    lcd.do("jam", 0)
    lcd.guest.sleep(32_000)
    assert (lcd.get("state"), lcd.glass().text) == ("online", full_rows(lcd.rig, 9))
    if lcd.rig.wiring != "i2c" or lcd.rig.light:
        assert not lcd.seen().lit
    forgive(lcd)


@on(EXPANDER, PLATE)
def test_an_expander_that_has_gone_is_asked_every_second(lcd):
    lcd.do("plug", 0)
    with fails_with(errno.EIO):
        lcd.show(frame(lcd, 1))
    lcd.guest.sleep(3000)
    lcd.do("reset")
    lcd.guest.sleep(30_000)
    assert lcd.get("state") == "offline" and 25 <= lcd.seen().messages <= 35
    lcd.do("plug", 1)
    lcd.guest.sleep(1200)
    assert lcd.get("state") == "online"
    # The kernel's driver does not set up an MCP23017 again that has lost its power.
    assert lcd.rig == PLATE or lcd.glass().text == full_rows(lcd.rig, 1)
    forgive(lcd)


@on(EXPANDER, PLATE)
def test_the_repair_pass_notices(lcd):
    lcd.do("jam", 1000)
    lcd.guest.sleep(6500)
    assert lcd.get("state") == "offline"
    lcd.unbind()
    afresh(lcd)


@on(SERIAL, BACKPACK)
def test_the_search_for_a_module_backs_off(panel):
    panel.do("jam", 1000)
    panel.bind()
    assert "the I2C bus times out" in panel.guest.log()[0][1]
    panel.guest.sleep(40_000)
    panel.do("reset")
    panel.guest.sleep(300_000)
    assert 8 <= panel.seen().messages <= 11
    panel.do("jam", 0)
    panel.guest.sleep(32_000)
    fill(panel)


def moments(lcd):
    """Leaves the worker at rest, in a frame, at the light, or between two tries."""
    for text, ms in [("", 0), (frame(lcd, 1), 0), (frame(lcd, 1), 1005), ("\033[L-", 1),
                     ("\033[L-", 600), (frame(lcd, 1) + "\033[L-", 1), ("\033[LI", 9000)]:
        lcd.guest.sleep(100)
        lcd.do("jam", 1000)
        write(lcd, text)
        lcd.guest.sleep(ms)
        yield


@on(*DISPLAYS)
def test_unbinding(lcd):
    for _ in moments(lcd):
        with lcd.guest.open(f"{lcd.bus}/devices/{lcd.device}/driver/unbind") as file:
            file.write(lcd.device)
            assert took_ms(lcd.guest) < LIMIT_MS
        afresh(lcd)


@on(EXPANDER, GROVE, BACKPACK, replace(BACKPACK, supplies=True),
    Rig(can_sleep=True, supplies=True))
def test_suspend(lcd):
    # Mainline's driver for the PCA9633 makes transfers of its own.
    lcd.unbind()
    lcd.do("jam", 1000)
    lcd.guest.sh(SUSPEND)
    without_us_ms = took_ms(lcd.guest)
    afresh(lcd)

    for _ in moments(lcd):
        lcd.guest.sh(SUSPEND)
        assert took_ms(lcd.guest) - without_us_ms < LIMIT_MS
        lcd.do("jam", 0)
        lcd.guest.sleep(32_000)
        lcd.set(backlight=1)
        lcd.show("\033c")
        fill(lcd)
        assert lcd.seen().lit
    forgive(lcd)


@pytest.mark.long
@on(GROVE, PLATE)
@pytest.mark.parametrize("light", [1, 0])
def test_unloading_beside_a_blinking_led(lcd, light):
    for text in ("", "text", "\033[L-" if light else "\033[L+", "\033[LI"):
        for ms in (0, 300, 700, 1100, 2500):
            lcd.guest.sh(f"modprobe ledtrig-timer; echo timer > {lcd.led('red')}/trigger")
            lcd.set(backlight=light)
            lcd.show()
            lcd.do("jam", 1000)
            lcd.guest.sleep(ms)
            write(lcd, text)
            lcd.guest.sh("rmmod bolymin_lcd")
            assert took_ms(lcd.guest) < LIMIT_MS, (text, ms)
            lcd.guest.sh("modprobe bolymin-lcd")
            afresh(lcd)


def neighbours(count):
    """Nodes for further backpacks on the bus of a rig, every other one behind a GPIO driver."""
    clients = others = ""
    size = 'compatible = "hit,hd44780"; display-width-chars = <16>; display-height-chars = <2>;'
    for n in range(count):
        reg = f"reg = <{0x80000100 + n}>;"
        if n % 2:
            clients += f"lcd{n} {{ {size} {reg} }};"
            continue
        clients += (f'p{n}: port{n} {{ compatible = "nxp,pca9670"; {reg} '
                    "gpio-controller; #gpio-cells = <2>; };")
        data = ", ".join(f"<&p{n} {line} 0>" for line in range(4, 8))
        others += (f"neighbour{n} {{ {size} data-gpios = {data}; rs-gpios = <&p{n} 0 0>; "
                   f"enable-gpios = <&p{n} 2 0>; backlight-gpios = <&p{n} 3 0>; }};")
    return f"&sim_{BACKPACK.key} {{ {clients} }}; / {{ {others} }};"


@pytest.mark.long
@pytest.mark.parametrize("buses, fault, ms", [(1, "jam", 1000), (4, "jam", 1000),
                                              (1, "stretch", 400)])
def test_each_further_display_on_a_bus_adds_one_time_out(buses, fault, ms):
    """One healthy display is the first to come and one the last, and neither loses its text."""
    rigs = [replace(BACKPACK, extra=f"/* {n} */") if n != 1 else BACKPACK for n in range(buses + 2)]
    extra = neighbours(6) if buses == 1 else ""
    limit_ms = LIMIT_MS + 6 * ms * bool(extra)
    with boot(kernel(), rigs, nodes=extra, mainline=True) as guest:
        panels = [Panel(guest, rig) for rig in rigs]
        faulty, healthy = panels[1:-1], (panels[0], panels[-1])
        for panel in panels:
            panel.plug()
        guest.sh("cd /sys/bus/i2c/devices; for d in *-a10[024]; do "
                 "[ ! -e $d ] || echo $d > ../drivers/pcf857x/bind; done")

        def bind():
            for panel in panels[:-1]:
                panel.bind()
            if extra:
                guest.sh("cd /sys/bus/i2c/devices; for d in *-a10[135]; do "
                         "echo $d > ../drivers/bolymin-lcd/bind; done; for n in 0 2 4; do "
                         "echo neighbour$n > /sys/bus/platform/drivers/bolymin-lcd/bind; done")
            panels[-1].bind()
            assert len(guest.sh("ls /dev/lcd*").split()) == len(rigs) + 6 * bool(extra)

        def harm(text, after_ms):
            guest.sleep(32_000)
            for panel in faulty:
                panel.do(fault, ms)
            guest.sh(f"printf '{text}' | tee /dev/lcd*")
            guest.sleep(after_ms)

        def heal():
            for panel in faulty:
                panel.do(fault, 0)

        for after_ms in (0, 1500, 6000):
            bind()
            harm(rf"\fAsleep {after_ms}", after_ms)
            guest.sh(SUSPEND)
            assert took_ms(guest) < limit_ms
            heal()
            harm(rf"\fGone {after_ms}", after_ms)
            guest.sh("rmmod bolymin_lcd")
            assert took_ms(guest) < limit_ms
            assert [panel.glass().text[0] for panel in healthy] == [f"Gone {after_ms}"] * 2
            heal()
            guest.sh("modprobe bolymin-lcd")

        bind()
        guest.sh("echo Bye | tee /sys/class/misc/lcd*/farewell")
        harm("", 0)
        began = guest.ended
        _, seen = panels[0].shut_down()
        # Mainline's driver for the expanders makes a transfer of its own at shutdown.
        assert (seen.now - began) / 1e6 < limit_ms + 3 * ms * bool(extra)
        for glass, seen in (panel.last_look() for panel in healthy):
            assert (glass.text[0], seen.lit, seen.log) == ("Bye", 0, [])


@on(EXPANDER, BACKPACK, SERIAL)
def test_a_bus_that_only_crawls(lcd):
    lcd.do("stretch", 400)
    write(lcd, "\033[LI" + frame(lcd, 1))
    lcd.guest.sh("rmmod bolymin_lcd")
    assert took_ms(lcd.guest) < LIMIT_MS
    lcd.guest.sh("modprobe bolymin-lcd")
    afresh(lcd)


@pytest.mark.long
@pytest.mark.guest()
@pytest.mark.parametrize("kernel_name", ["6.1"])
@on(Rig(wiring="gpio8", can_sleep=True, simulator_extra="one-line-at-a-time;"))
def test_an_old_kernel_that_sets_each_line_by_itself(lcd):
    lcd.show("\033[HU")
    lcd.do("jam", 1000)
    write(lcd, "*")
    lcd.guest.sh("rmmod bolymin_lcd")
    assert took_ms(lcd.guest) < LIMIT_MS
    lcd.guest.sh("modprobe bolymin-lcd")
    afresh(lcd)


@pytest.mark.long
@pytest.mark.parametrize("rig", [EXPANDER, GROVE, BACKPACK], ids=str)
@pytest.mark.parametrize("before", [":", r"printf '\033[L-' > /dev/lcd"])
def test_power_off(rig, before):
    with boot(kernel(), [rig], mainline=True) as guest:
        panel = Panel(guest, rig)
        panel.plug()
        panel.bind()
        panel.set(farewell="Bye")
        fill(panel)
        panel.do("jam", 1000)
        began = guest.ended
        _, seen = panel.shut_down(before=before)
        # Mainline's driver for the PCF8574 makes a transfer of its own at shutdown.
        assert (seen.now - began) / 1e6 < LIMIT_MS + 1000 * (rig == EXPANDER)
