# SPDX-License-Identifier: GPL-2.0
"""Many users at once, and a device that goes away under them. On two CPUs."""

import errno
import os
import subprocess
from contextlib import contextmanager
from itertools import count

import pytest

from lab.rig import Rig
from support import (BACKPACK, BUSES, GPIO4, SERIAL, assert_nothing_left, fails_with, fill,
                     full_rows, on)

pytestmark = [pytest.mark.stress, pytest.mark.guest(cpus=2)]

MARQUEE = "a text that is longer than any row"
# Each loop ends at its first error. They use a node of their own, which stays when /dev/lcd goes.
BUSY = f"""exec > /dev/null 2>&1
[ -e /tmp/lcd ] || mknod /tmp/lcd c 10 156
cd /sys/class/misc/lcd
(while printf '\\fGdańsk %d' $((n += 1)); do usleep 500; done > /tmp/lcd) &
(while echo x | dd of=/tmp/lcd conv=fsync; do :; done) &
(while cat /tmp/lcd; do usleep 3000; done) &
(while echo {MARQUEE} $((n += 1)) > row3 && echo 1 > cursor && cat row3; do usleep 2000; done) &
cd /
"""


@on(*BUSES)
def test_writers_on_two_cpus_never_mix_within_a_write(lcd):
    rows = full_rows(lcd.rig)
    with lcd.film() as frames:
        lcd.guest.sh(rf"""
            writer='for n in $(seq 80); do printf "\033[Lx0y$0;$1"; usleep 300; done > /dev/lcd'
            taskset 1 sh -c "$writer" 0 {rows[0][:12]} &
            taskset 2 sh -c "$writer" 1 {rows[1][:12]} &
            for n in $(seq 40); do echo $n > /sys/class/misc/lcd/row2; usleep 300; done
            wait""")
        assert lcd.show().text == [rows[0][:12], rows[1][:12], "40", ""]
    assert all(rows[1].startswith(glass.text[1]) for _, glass in frames)


def test_an_open_file_outlives_its_device(lcd):
    with lcd.open(os.O_RDWR) as file, lcd.guest.open(lcd.attribute("row0")) as row:
        file.write(b"\fhalf \xc3")
        lcd.unbind()
        lcd.bind()
        for call in (lambda: file.write("x"), file.read, file.fsync, lambda: row.write("x")):
            with fails_with(errno.ENODEV):
                call()
        rows = fill(lcd)
        lcd.unbind()
        with pytest.raises(RuntimeError):
            lcd.guest.sh("rmmod bolymin_lcd")
    assert lcd.glass().text == rows
    assert_nothing_left(lcd.guest)


@on(GPIO4, SERIAL, BACKPACK, Rig(supplies=True, readable=True))
def test_unbinding_a_busy_display(panel):
    for delay in (0.02, 0.05, 0.09):
        panel.bind()
        panel.set(scroll_step_ms=1, scroll_pause_ms=0, refresh_ms=20, row2=MARQUEE)
        panel.guest.sh(f"{BUSY} sleep {delay}; "
                       f"echo {panel.device} > {panel.bus}/drivers/bolymin-lcd/unbind; wait")
    assert_nothing_left(panel.guest)


@on(Rig(can_sleep=True))
def test_unbinding_finishes_the_frame_that_fsync_waits_for(lcd):
    lcd.do("dawdle", 2000)
    rows = full_rows(lcd.rig)
    lcd.guest.write("/tmp/frame", "\n".join(rows))
    lcd.guest.sh("dd if=/tmp/frame of=/dev/lcd conv=fsync & sleep 0.1; kill -0 $!; "
                 f"echo {lcd.device} > {lcd.bus}/drivers/bolymin-lcd/unbind; wait $!")
    assert lcd.glass().text == rows
    assert_nothing_left(lcd.guest)


@on(SERIAL)
def test_unloading_an_offline_display(lcd):
    lcd.do("plug", 0)
    lcd.set(row0=MARQUEE)
    lcd.guest.sleep(100)
    assert lcd.get("state") == "offline"
    lcd.guest.sh("rmmod bolymin_lcd; modprobe bolymin-lcd")
    lcd.guest.log()
    assert_nothing_left(lcd.guest)


@pytest.mark.debug
def test_removing_the_overlay_of_a_busy_display(panel):
    guest = panel.guest
    node = panel.rig.display_node().replace("lcd_", "overlay_").replace("lcd-", "overlay-")
    blob = subprocess.run(["dtc", "-q", "-O", "dtb"], check=True, capture_output=True,
                          input=f"/dts-v1/; /plugin/; &{{/}} {{ {node} }};".encode()).stdout
    panel.device = f"overlay-{panel.rig.key}"
    for _ in range(3):
        guest.sh("modprobe overlay-loader")
        guest.write("/sys/kernel/debug/overlay", blob)
        panel.bind()
        fill(panel)
        panel.set(scroll_step_ms=1, scroll_pause_ms=0, row2=MARQUEE)
        with panel.open() as file:
            guest.sh(f"{BUSY} sleep 0.1; rmmod overlay_loader; wait")
            with fails_with(errno.ENODEV):
                file.write("x")
    assert_nothing_left(guest)


@pytest.fixture
def failslab(guest):
    """Lets failing_nth() strike allocations that may sleep, and without a message."""
    guest.sh("cd /sys/kernel/debug/failslab; echo N > ignore-gfp-wait; echo 0 > verbose")


@contextmanager
def failing_nth(guest, nth):
    """The `nth` allocation in the block fails. Yields a list that then says whether one did."""
    struck = []
    with guest.open("/proc/self/fail-nth", os.O_RDWR) as counter:
        counter.write(str(nth))
        yield struck
        if not int(counter.read()):
            struck.append(nth)
        counter.write("0")


@pytest.mark.debug
@pytest.mark.guest()
@pytest.mark.parametrize("rig, whole", [(Rig(supplies=True), True), (SERIAL, False),
                                        (BACKPACK, False)], ids=str)
def test_every_allocation_of_probe_may_fail(panel, whole, failslab):
    """Buses differ only until the device file is added, so one of them goes through the rest."""
    guest = panel.guest
    refused = 0
    for nth in range(1, 1000):
        with (guest.open(f"{panel.bus}/drivers/bolymin-lcd/bind") as bind,
              failing_nth(guest, nth) as struck):
            try:
                bind.write(panel.device)
            except OSError:
                refused += 1
        if panel.bound:
            assert panel.show("\fok").text[0] == "ok"
            panel.unbind()
        log = "".join(text for _, text in guest.log())
        done = not struck or not whole and "cannot add the device file" in log
        if done:
            break
    assert done and refused > (10 if whole else 2)
    assert_nothing_left(guest)


@pytest.mark.debug
@pytest.mark.guest()
@pytest.mark.parametrize("name, text", [
    ("", "\fnew"), ("", "\033[LOnew"), ("row0", "new\n"), ("row0", None)], ids=ascii)
def test_every_allocation_of_a_write_or_a_read_may_fail(lcd, name, text, failslab):
    errors = set()
    for nth in count(1):
        lcd.show("\fold")
        with lcd.guest.open(lcd.attribute(name) if name else "/dev/lcd", os.O_RDWR) as file:
            with failing_nth(lcd.guest, nth) as struck:
                try:
                    assert file.write(text) if text else file.read().startswith(b"old")
                    wanted = "new" if text else "old"
                except OSError as error:
                    errors.add(error.errno)
                    wanted = "old"
            assert lcd.show().text[0] == wanted
        if not struck:
            break
    assert errors == {errno.ENOMEM}


@contextmanager
def failing_kvmalloc(guest):
    """The agent gets at most 8 bytes from kmalloc(), which is too little for vmalloc() too."""
    # The kernel logs one such failure in 10 s.
    guest.sh("""sleep 10; echo 1 | tee /sys/kernel/slab/kmalloc-[0-9]?*/failslab
        cd /sys/kernel/debug
        echo Y | tee failslab/cache-filter fail*/task-filter
        echo N | tee fail*/ignore-gfp-*
        echo 0 | tee fail*/verbose
        echo 3 > fail_page_alloc/min-order
        echo -1 | tee fail*/times
        echo 100 | tee fail*/probability""")
    with guest.open("/proc/self/make-it-fail") as switch:
        switch.write("1")
        yield
        switch.write("0")
    guest.sh("""cd /sys/kernel/debug
        echo N > failslab/cache-filter; echo Y > fail_page_alloc/ignore-gfp-wait""")
    with pytest.raises(RuntimeError, match="vmalloc error"):
        guest.log()


@pytest.mark.debug
@pytest.mark.guest()
def test_no_memory_for_a_file_or_a_cover(lcd):
    lcd.show("\fold")
    with lcd.open() as file:
        for call in (lcd.open, lambda: file.write("\033[LOnew")):
            with failing_kvmalloc(lcd.guest), fails_with(errno.ENOMEM):
                call()
        assert lcd.show().text[0] == "old"
        file.write("\033[LOnew")
        assert lcd.show().text[0] == "new"


@on(SERIAL, BACKPACK)
def test_every_transfer_of_probe_may_fail(panel):
    for byte in range(1, 25):
        panel.guest.sleep(20)
        panel.do("nack", byte)
        panel.bind()
        panel.guest.sleep(2500)
        fill(panel)
        panel.unbind()
        panel.guest.log()
    panel.do("reset")
    assert_nothing_left(panel.guest)
