# SPDX-License-Identifier: GPL-2.0
"""The manual's services, and ours for LCDproc, under Debian's systemd and udev.

The scripts, the units and LCDproc's commands are taken from the manual's pages.
"""

import re
from contextlib import contextmanager

import pytest
from systemd_guest import System, make_root

from lab import companions, lcdd, modules
from lab.lcdctl import guest_tree
from lab.panel import Panel, boot
from lcdctl.lcdctl_buttons import Buttons
from support import GPIO4, SMALL, bus_of, unnamed
from systems.debian import unpacked
from systems.host import ROOT, Failed, run
from systems.kernels import kernel

pytestmark = [pytest.mark.long, pytest.mark.xdist_group("systemd")]

MANUAL = ROOT / "Documentation/admin-guide/bolymin-lcd"
# What an install brings for the device file, and what it then runs
DEVICE_FILES = "/system/usr/lib/udev/rules.d/*bolymin* /system/usr/lib/tmpfiles.d/bolymin*"
ACTIVATE = ". /usr/lib/bolymin-lcd/common.sh; tell_udev; udevadm settle"
DEACTIVATE = ". /usr/lib/bolymin-lcd/common.sh; remove_device_files"
MODPROBE = "/proc/sys/kernel/modprobe"
UNNAMED = unnamed("HD44780", "common", size=(20, 4))
# It keeps /dev/lcd open, and ends when a write fails.
WRITER = """[Service]
ExecStart=/bin/sh -ec 'while printf "\\fService"; do sleep 1; done; exit 1'
StandardOutput=file:/dev/lcd
StandardError=null
Restart=on-failure
RestartSec=3
[Install]
WantedBy=multi-user.target
"""
# Named as Raspberry Pi's overlays name them, so that udev makes the manual's links
INPUTS = """gpio: &{/pl061@9030000} { };
/ {
    rotary@9 {
        compatible = "rotary-encoder"; gpios = <&gpio 0 0>, <&gpio 1 0>; linux,axis = <0>;
        rotary-encoder,relative-axis;
    };
    button@b { compatible = "gpio-keys"; key { linux,code = <28>; gpios = <&gpio 2 0>; }; };
};"""
KNOB = "echo rotary@9 > /sys/bus/platform/drivers/rotary-encoder/"
MPV = """#!/bin/sh
for address; do :; done
printf '%s\\n' "$address" > /dev/shm/played
exec sleep 999
"""
# Each is a line of the list, and what the menu shows of it.
STATIONS = [("\ufeffJazz FM|http://a/?x=1&y=2", "1 Jazz FM"), ("Jazz|http://b", "2 Jazz"),
            ("", None), ("Jazz | /music/c d.ogg", "4 Jazz"), ("1|http://e", "5 1"),
            ("1.0|http://f", "6 1.0"), ("01|http://g", "7 01"),
            (r"AC\tDC|http://h\n", "8 AC▒tDC"), ("--help|-i", "9 --help")]
# With BindsTo=, a service stays dead if its display returns while it is still stopping.
SLOW_TO_STOP = "[Service]\nExecStopPost=sleep 0.5\n"
DEBIANS_CONFIG = "[server]\nDriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/\nDriver=text\n"
# What the postinst of Debian's lcdproc does about its service in an upgrade
UPGRADE = """systemctl daemon-reload
if systemctl is-enabled lcdproc; then systemctl restart lcdproc || true; fi; sleep 1"""


def block(page, start, release=None):
    source = (run("git", "show", f"{release}:./{page}", cwd=MANUAL) if release
              else (MANUAL / page).read_text())
    text, = re.findall(rf"^```\w+\n({re.escape(start)}.*?)^```", source, re.M | re.S)
    return text


@pytest.fixture(scope="module")
def machine(tmp_path_factory):
    linux, tree = kernel(), tmp_path_factory.mktemp("systemd")
    make_root(tree / "system", unpacked("arm64", "lcdproc"), guest_tree(linux))
    run("cp", unpacked("arm64", "util-linux") / "usr/bin/setpriv", tree / "system/usr/bin")
    # The guest has no network, so its addresses are those of a dummy interface.
    run("install", "-Dt", tree / f"lib/modules/{linux.release}/extra",
        *modules.stock(linux, "dummy", "gpio_keys"), *companions.build(linux))

    with boot(linux, [GPIO4, SMALL, UNNAMED], trees=[tree], nodes=INPUTS,
              append="iomem=relaxed") as guest:
        system = System(guest)
        for page, name, start in (("examples.md", "lcd-status", "while"),
                                  ("examples.md", "lcd-panel", "knob"),
                                  ("menu.md", "lcd-radio", "knob")):
            system.write(f"/usr/local/bin/{name}", block(page, f"#!/bin/sh\n{start}"))
            system.write(f"/etc/systemd/system/{name}.service",
                         block(page, "[Unit]").replace("lcd-status", name) + SLOW_TO_STOP)
        system.write("/usr/bin/mpv", MPV)
        system.write("/etc/LCDd.conf", DEBIANS_CONFIG + "User=root\n")
        guest.sh("chmod +x /system/usr/bin/mpv; hostname kitchen\n"
                 "cp /bin/busybox /system/usr/bin/ip\n"
                 "modprobe -a dummy evdev gpio_keys rotary_encoder\n"
                 "echo button@b > /sys/bus/platform/drivers/gpio-keys/bind")
        system.small, system.large = Panel(guest, SMALL), Panel(guest, GPIO4)
        system.small.plug()
        system.large.plug()
        yield system


@pytest.fixture
def system(machine):
    """It has yet to boot, and has neither a display nor a knob."""
    machine.write("/etc/default/bolymin-lcdproc", "")
    machine.guest.sh("date -s '2030-06-01 12:34:00'; rm -f /tmp/commands; mkfifo /tmp/commands")
    yield machine
    print(machine.log())
    machine.guest.sh(f"{KNOB}unbind || true")
    for panel in (machine.small, machine.large):
        if panel.bound:
            panel.unbind()
    machine.halt()
    assert machine.small.seen().log == machine.large.seen().log == []


def rows(lcd, seconds):
    lcd.guest.sleep(1000 * seconds)
    return [row.replace("ﾟ", "°") for row in lcd.glass().text]


def replug(lcd, seconds):
    lcd.guest.sh(f"cd {lcd.bus}/drivers/bolymin-lcd; echo {lcd.device} > unbind; sleep {seconds}\n"
                 f"echo {lcd.device} > bind")


def assert_is_the_device(system, lcd, name):
    system.sh("udevadm settle")
    assert system.sh(f"stat -c '%A %G' /dev/{name} /sys/class/misc/{name}/row0").splitlines() == \
        ["crw-rw---- video", "-rw-rw---- video"]
    system.sh(f"printf '\\fI am {name}' >/dev/{name}")
    assert rows(lcd, 0.2)[0] == f"I am {name}"


def assert_is_absent(system, name):
    system.sh("udevadm settle")
    with pytest.raises(RuntimeError, match="No such device" if name == "lcd" else "cannot create"):
        system.sh(f"echo booting >/dev/{name}")
    if name == "lcd":
        assert system.sh("stat -c '%A %G' /dev/lcd") == "crw-rw---- video\n"
    else:
        system.sh(f"test ! -e /dev/{name}")


@contextmanager
def modprobe_calls(guest):
    """Yields a function that counts the kernel's calls of modprobe for /dev/lcd."""
    guest.write("/tmp/modprobe", '#!/bin/sh\necho "$*" >>/tmp/calls\nexec /bin/modprobe "$@"\n')
    usual = guest.read(MODPROBE)
    guest.sh(f"chmod +x /tmp/modprobe; : >/tmp/calls; echo /tmp/modprobe >{MODPROBE}")
    try:
        yield lambda: guest.read("/tmp/calls").count(b"char-major-10-156")
    finally:
        guest.write(MODPROBE, usual)


def test_a_displays_name_is_its_device_whatever_was_written_before(system):
    displays = {"lcd": system.small, "lcd1": system.large}
    system.boot()
    assert_is_absent(system, "lcd")
    for litter in ("echo booting >/dev/lcd1", "rm /dev/lcd*; mkdir /dev/lcd /dev/lcd1"):
        system.sh(litter)
        for name, lcd in displays.items():
            lcd.bind()
            assert_is_the_device(system, lcd, name)
        replug(system.large, 0)
        assert_is_the_device(system, system.large, "lcd1")
        for name, lcd in displays.items():
            lcd.unbind()
            assert_is_absent(system, name)


def test_a_script_needs_no_pause_before_it_writes(system):
    guest, lcd = system.guest, Panel(system.guest, UNNAMED)
    lcd.plug()
    bus = f"/sys/bus/i2c/devices/i2c-{bus_of(lcd)}"
    add, delete = f"echo lcd2004 0x27 >{bus}/new_device", f"echo 0x27 >{bus}/delete_device"
    scripts = [add, f"{delete}; {add}", "rmmod bolymin_lcd; modprobe bolymin-lcd",
               "rmmod bolymin_lcd; sleep 1; modprobe bolymin-lcd", "rmmod bolymin_lcd"]
    guest.sh("echo 1 >/sys/bus/i2c/drivers_autoprobe")
    system.boot()
    with modprobe_calls(guest) as calls:
        # The second time, udev is as late as it can be.
        for queue in ("start", "stop"):
            system.sh(f"udevadm control --{queue}-exec-queue")
            for number, script in enumerate(scripts):
                guest.sh(f"{script}; echo {queue} {number} >/dev/lcd")
                assert rows(lcd, 0.5)[0] == f"{queue} {number}"
            system.sh("udevadm control --start-exec-queue")
            assert_is_the_device(system, lcd, "lcd")
            guest.sh(delete)
            assert_is_absent(system, "lcd")
        assert calls() == 4
    guest.sh("echo 0 >/sys/bus/i2c/drivers_autoprobe")
    lcd.remove()


def test_our_programs_wait_without_running_modprobe(system):
    lcd = system.small
    system.boot()
    with modprobe_calls(system.guest) as calls:
        with pytest.raises(RuntimeError, match="no display behind it. Run sudo lcdctl setup"):
            system.sh("lcdctl print Hello")
        system.sh("systemctl start bolymin-lcdproc")
        feed = system.command("{ echo Fed; sleep 99; } | lcdctl print --follow --row 0")
        system.guest.sh(f"{feed} >/dev/null 2>&1 & sleep 5")
        system.sh("systemctl stop bolymin-lcdproc")
        for _ in range(2):
            lcd.bind()
            assert rows(lcd, 2)[0] == "Fed"
            lcd.unbind()
            system.guest.sleep(4000)
        # Those are the first tries of print and of the feed.
        assert calls() == 2


@pytest.mark.parametrize("is_there", [True, False], ids=["over a plain file", "with no display"])
def test_right_after_an_install(system, is_there):
    system.guest.sh(f"tar -cf /tmp/installed.tar {DEVICE_FILES}; rm {DEVICE_FILES}")
    system.boot()
    system.sh("echo booting >/dev/lcd")
    if is_there:
        system.small.bind()
    system.guest.sh("tar -xf /tmp/installed.tar -C /")
    system.sh(ACTIVATE)
    if not is_there:
        assert_is_absent(system, "lcd")
        system.small.bind()
    assert_is_the_device(system, system.small, "lcd")
    assert system.show("dev-lcd.device", "ActiveState") == "active"

    system.large.bind()
    if not is_there:
        system.large.unbind()
        system.small.unbind()
    system.sh(f"udevadm settle; {DEACTIVATE}")
    assert system.sh("find /dev -name '*lcd*'").split() == ["/dev/lcd"] * is_there


def test_dev_lcd_has_the_group_that_a_package_has_kept(system):
    preinst = ROOT / "scripts/packaging/debian/bolymin-lcd-dkms.preinst"
    rule = "/usr/lib/udev/rules.d/60-bolymin-lcd.rules"
    system.write("/tmp/preinst", preinst.read_text().replace("#ENV.LCD_GROUP#", ""))
    system.boot()
    try:
        system.sh(f"ln -sf /proc/self/fd/0 /dev/stdin; sed -i s/video/audio/ {rule}\n"
                  f"sh /tmp/preinst upgrade; sed -i s/audio/video/ {rule}")
        system.halt()
        system.boot()
        for step in (":", f"rm /dev/lcd; {ACTIVATE}"):
            assert system.sh(f"{step}; stat -c '%a %G' /dev/lcd") == "660 audio\n"
    finally:
        system.write("/tmp/forget", (ROOT / "scripts/packaging/forget-group.sh").read_text())
        system.guest.sh("chroot /system sh /tmp/forget")


@pytest.mark.parametrize("is_there", [True, False], ids=["there at boot", "late"])
def test_a_service_that_restarts_while_its_display_is_away(system, is_there):
    lcd = system.small
    system.write("/etc/systemd/system/lcd-writer.service", WRITER)
    if is_there:
        lcd.bind()
    system.boot("lcd-writer")
    if not is_there:
        lcd.bind()
    assert rows(lcd, 5)[0] == "Service"
    for seconds in (0, 5):
        replug(lcd, seconds)
        system.sh("udevadm settle; printf '\\fBack' >/dev/lcd")
        assert rows(lcd, 6)[0] == "Service"


def test_the_units_of_the_last_release(system):
    system.write("/etc/stations", "Jazz|http://b\n")
    for page, name in (("examples.md", "old-status"), ("menu.md", "old-radio")):
        try:
            script, unit = (block(page, start, "0043c3a") for start in ("#!/bin/sh", "[Unit]"))
        except Failed:
            pytest.skip("this copy lacks the project's git history")
        # That release's manual had the knob on other GPIOs.
        script = script.replace("rotary@11", "rotary@9").replace("button@16", "button@b")
        system.write(f"/usr/local/bin/{name}", script)
        system.write(f"/etc/systemd/system/lcd-{name}.service",
                     unit.replace("bin/lcd-", "bin/old-"))
    system.guest.sh(f"{KNOB}bind")
    for unit, text in (("lcd-old-radio", "Radio"), ("lcd-old-status", "no network")):
        system.large.bind()
        system.boot(unit)
        # Their condition now holds without a display, so they keep trying, and must not give up.
        for seconds in (0, 30):
            assert text in "".join(rows(system.large, 6))
            replug(system.large, seconds)
        assert text in "".join(rows(system.large, 6))
        system.large.unbind()
        system.halt()
    system.boot(unit)
    assert system.show(unit, "ActiveState") == "inactive"
    system.large.bind()
    assert text in "".join(rows(system.large, 4))


def test_the_status_screen(system):
    guest, lcd = system.guest, system.small
    system.boot("lcd-status")
    assert system.show("multi-user.target", "ActiveState") == "active"
    assert "No jobs" in system.sh("systemctl list-jobs")
    system.sh("timeout 5 systemctl enable --now lcd-status")
    lcd.bind()
    assert rows(lcd, 3) == ["no network", "kitchen, Saturda"]

    system.sh("cd /sys/class; mount -t tmpfs none thermal; mkdir thermal/thermal_zone0\n"
              "echo 48312 > thermal/thermal_zone0/temp")
    guest.sh("ip link set dummy0 up; ip address add 198.51.100.200/24 dev dummy0")
    guest.sleep(2000)
    seen = [rows(lcd, 0.5) for _ in range(20)]
    assert {(first, second[:2], second[3:5]) for first, second in seen} == \
        {("198.51.100.200", "48", "C ")}
    assert any("day 12:34" in second for _, second in seen), seen

    # The longer pause outlasts the 90 s for which systemd waits for a device.
    for seconds in (0, 100):
        replug(lcd, seconds)
        assert rows(lcd, 6)[0] == "198.51.100.200"
    lcd.unbind()
    guest.sleep(7000)
    assert system.show("lcd-status", "ActiveState") == "inactive"


def test_the_whole_front_panel(system):
    guest, lcd, buttons = system.guest, system.large, Buttons(system.guest)
    alert, = re.findall(r"`(lcdctl print --for .*?)`", (MANUAL / "examples.md").read_text())
    notifier, = re.findall(r"command: (.*?)}", block("examples.md", "command_line"))

    guest.sh(f"date -s '2030-06-01 21:59:30'; {KNOB}bind")
    lcd.bind()
    system.boot("lcd-status", "lcd-panel")
    guest.sleep(3000)
    status = rows(lcd, 0)[0]
    assert status in ("no network", "198.51.100.200") and lcd.seen().lit

    # Home Assistant gives its command the message on standard input.
    for command, text in ((alert, "Disk 2 failed"), (f"printf Doorbell | {notifier}", "Doorbell")):
        guest.sh(f"{system.command(command)} > /dev/null 2>&1 &")
        assert rows(lcd, 1) == rows(lcd, 8) == [text, "", "", ""]
        assert rows(lcd, 1.5)[0] == status
    assert rows(lcd, 40)[0] == status and not lcd.seen().lit

    buttons.press("enter")
    assert rows(lcd, 3) == [">Back", " Kernel", " Reboot", ""] and lcd.seen().lit
    assert rows(lcd, 18)[0] == status and not lcd.seen().lit

    guest.sh("date -s '2030-06-02 07:00:00'")
    buttons.press("enter")
    guest.sleep(500)
    buttons.turn(1)
    buttons.press("enter")
    assert "".join(rows(lcd, 1)) == guest.kernel.release and lcd.seen().lit
    assert rows(lcd, 5)[0] == status and lcd.seen().lit
    assert system.show("lcd-status lcd-panel", "NRestarts").split() == ["0", "0"]


def players(guest):
    return guest.sh("ps").count("sleep 999")


def choose(system, buttons, clicks):
    """Returns what is played then."""
    buttons.turn(clicks)
    buttons.press("enter")
    system.guest.sleep(300)
    assert players(system.guest) == 1
    return system.sh("cat /dev/shm/played").removesuffix("\n")


def test_the_radio_as_a_service_and_until_ctrl_c(system):
    guest, lcd, buttons = system.guest, system.large, Buttons(system.guest)
    system.write("/etc/stations", "".join(f"{line}\r\n" for line, _ in STATIONS))
    lcd.bind()
    system.boot("lcd-radio")
    guest.sleep(16_000)
    guest.sh(f"{KNOB}bind")
    assert rows(lcd, 4) == ["Radio", ">1 Jazz FM", " 2 Jazz", " 4 Jazz"]

    for number, (line, shown) in enumerate(station for station in STATIONS if station[0]):
        assert choose(system, buttons, min(number, 1)) == line.split("|")[1].strip()
        assert rows(lcd, 0)[0] == shown and f">{shown}" in rows(lcd, 0)
    assert choose(system, buttons, 0) == "-i"
    user, *groups = guest.sh("grep -E '^(Uid|Groups)' /proc/$(pidof lcdctl)/status").splitlines()
    assert "0" not in user.split() and {"29", "44", "101"} <= set(groups[0].split())

    guest.sh(f"{KNOB}unbind; sleep 5; {KNOB}bind; sleep 4")
    assert choose(system, buttons, 1) == "http://b"
    for seconds in (0, 8):
        replug(lcd, seconds)
        assert rows(lcd, 6)[:2] == ["Radio", ">1 Jazz FM"] and players(guest) == 0
        assert choose(system, buttons, 1) == "http://b"
    system.sh("systemctl stop lcd-radio")
    assert players(guest) == 0 and system.show("lcd-radio", "ActiveState") == "inactive"

    system.write("/etc/stations", block("menu.md", "Morning"))
    # A shell starts what it puts in the background with SIGINT ignored.
    radio = "exec env --default-signal -u HOME sh /usr/local/bin/lcd-radio"
    # Ctrl-C reaches the player's group, and a plain kill only its parent.
    for kill, field in (("kill -INT -", 5), ("kill ", 4)):
        guest.sh(f"setsid {system.command(radio)} > /dev/null 2>&1 & sleep 1")
        assert choose(system, buttons, 1) == "https://radio.example/news"
        guest.sh(f"{kill}$(cut -d ' ' -f {field} /proc/$(pidof sleep)/stat); sleep 0.5")
        assert players(guest) == 0
        assert field == 4 or "lcd-radio" not in guest.sh("ps")


def assert_outlasts_an_upgrade(system, lcd):
    guest = system.guest
    server, = guest.sh("pidof LCDd").split()
    assert guest.sh(f"stat -c %u /proc/{server}") != "0\n"
    with lcdd.client(guest) as client:
        client.send("widget_add s a string", b"widget_set s a 1 2 {\x93Quoted\x94}")
        assert rows(lcd, 0)[1] == '"Quoted"'
        system.sh(UPGRADE)
        assert guest.sh("pidof LCDd").split() == [server]
        replug(lcd, 2)
        client.send("widget_set s a 1 2 Upgraded")
        assert rows(lcd, 2)[1] == "Upgraded"


def test_our_service_takes_the_place_of_debians_for_lcdproc(system):
    """First as earlier releases left it, with both enabled, and then by the manual's commands."""
    lcd = system.large
    system.write("/etc/default/bolymin-lcdproc", "BOLYMIN_LCD_CHARSET=CP1252\n")
    system.boot("lcdproc", "bolymin-lcdproc")
    assert system.show("multi-user.target", "ActiveState") == "active"
    lcd.bind()
    system.guest.sleep(2000)
    assert_outlasts_an_upgrade(system, lcd)

    system.sh("systemctl stop bolymin-lcdproc; systemctl start lcdproc; sleep 1")
    assert system.show("lcdproc", "ActiveState") == "active"
    _, *commands, client = block("lcdproc.md", "sudo apt").replace("sudo ", "").splitlines()
    system.write("/etc/hosts", "127.0.0.1 localhost\n")
    system.sh("\n".join([*commands, f"timeout 1 {client} || test $? = 124"]))
    assert_outlasts_an_upgrade(system, lcd)
    assert system.show("lcdproc", "ActiveState") == "inactive"


def test_lcdproc_without_its_display(system):
    system.write("/etc/default/bolymin-lcdproc",
                 "BOLYMIN_LCD_DEVICE=/dev/lcd1\nBOLYMIN_LCD_SIZE=20x4\n")
    system.boot("lcdproc")
    system.sh("systemctl start bolymin-lcdproc; sleep 1")
    with lcdd.client(system.guest) as client:
        client.send("widget_add s a string", "widget_set s a 1 2 Early")
        assert "wid 20 hgt 4" in client.answers
        system.small.bind()
        system.large.bind()
        assert rows(system.large, 3)[1] == "Early"

        notice = system.command("lcdctl -d /dev/lcd1 print --row 1 --for 5 Doorbell")
        system.guest.sh(f"{notice} > /dev/null 2>&1 &")
        assert [rows(system.large, seconds)[1] for seconds in (0.5, 4, 2)] == \
            ["Doorbell", "Doorbell", "Early"]
