# SPDX-License-Identifier: GPL-2.0
"""bolymin.so in Debian's LCDd, with the LCDd.conf that we ship, judged on the simulated glass."""

import re
from itertools import product

import pytest
from lcdctl_guest import assert_shows, in_guest

from drawing.picture import rom_chart
from lab import lcdd
from lab.rig import Rig
from support import BACKPACK, FONT, on
from systems.debian import unpacked

pytestmark = in_guest
SMALL = Rig("BC1602HYRNCB", "common")
ICONS = {
    "BLOCK_FILLED": "█", "HEART_OPEN": "♡", "HEART_FILLED": "♥", "ARROW_UP": "↑", "ARROW_DOWN": "↓",
    "ARROW_LEFT": "←", "ARROW_RIGHT": "→", "CHECKBOX_OFF": "□", "CHECKBOX_ON": "✓",
    "CHECKBOX_GRAY": "▒", "SELECTOR_AT_LEFT": "▶", "SELECTOR_AT_RIGHT": "◀", "ELLIPSIS": "…",
    "STOP": "■", "PAUSE": "⏸", "PLAY": "▶", "PLAYR": "◀", "FF": "⏩", "FR": "⏪", "NEXT": "⏭",
    "PREV": "⏮", "REC": "●"}
SEGMENTS = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split()


@pytest.fixture(params=["bookworm", pytest.param("trixie", marks=pytest.mark.long)])
def program(request, guest):
    if request.param == "bookworm":
        return "LCDd"
    guest.write("/tmp/LCDd", (unpacked("arm64", "lcdproc", suite="trixie") / "usr/sbin/LCDd")
                .read_bytes())
    return "/tmp/LCDd"


@pytest.fixture
def charset():
    return ""


@pytest.fixture
def client(lcd, program, charset):
    """The backpack's light has no levels, so its brightness when off must not keep it on."""
    settings = f"BOLYMIN_LCD_OFF_BRIGHTNESS=40 BOLYMIN_LCD_CHARSET={charset}"
    with lcdd.server(lcd.guest, settings, program=program), lcdd.client(lcd.guest) as client:
        yield client


def widgets(client, **kinds):
    client.send(*(f"widget_add s {name} {kind}" for name, kind in kinds.items()))


def lit_dots(cell):
    """The rows of a bar's cell."""
    return cell if isinstance(cell, bytes) else {0x20: bytes(8), 0xff: FONT["█"]}[cell]


@on(BACKPACK)
def test_text_bars_icons_cursor_and_light(lcd, client):
    assert "wid 20 hgt 4 cellwid 5 cellhgt 8" in client.answers
    assert "127.0.0.1:13666" in lcd.guest.sh("netstat -tln")
    lcd.set(encoding="raw")
    widgets(client, a="string", b="string", h="hbar", v="vbar", i="icon")
    client.send("widget_set s a 1 1 {Кино 21°C}", "widget_set s b 1 2 {°C Café}".encode("latin1"),
                "widget_set s h 1 3 12", "widget_set s v 20 4 11", "widget_set s i 1 4 PAUSE",
                "screen_set s -cursor under -cursor_x 3 -cursor_y 2 -backlight off")
    glass = lcd.glass()
    assert_shows(glass, "Kинo 21°C", "°C Café", "██▍".ljust(19) + "▃", "⏸".ljust(19) + "█")
    assert glass.underline == ((2, 1),) and not glass.blinking and not lcd.seen().lit

    client.send("screen_set s -cursor block -backlight on")
    assert lcd.glass().blinking == ((2, 1),) and not lcd.glass().underline and lcd.seen().lit
    assert lcd.get("encoding") == "raw"


@pytest.mark.long
@on(BACKPACK)
def test_bars_have_a_step_for_each_dot(lcd, client):
    widgets(client, h="hbar", v="vbar")
    for dots in range(86):
        client.send(f"widget_set s h 3 1 {dots}", f"widget_set s v 1 4 {dots}")
        cells = lcd.glass().cells
        assert sum(lit_dots(cell)[0].bit_count() for cell in cells[0][2:]) == dots
        assert sum(map(bool, b"".join(lit_dots(row[0]) for row in cells))) == min(dots, 32)


def assert_digit(glass, x, digit):
    """Its three columns light the dots of its segments, each two dots wide, and no others."""
    height = 8 * len(glass.cells)
    upper, lower, across = range(height // 2), range(height // 2, height), range(5, 10)
    segments = {"a": (across, upper[:2]), "b": ((10, 11), upper), "c": ((10, 11), lower),
                "d": (across, lower[-2:]), "e": ((3, 4), lower), "f": ((3, 4), upper),
                "g": (across, upper[-2:])}
    lit = {(right, down) for right, down in product(range(15), range(height))
           if lit_dots(glass.cells[down // 8][x + right // 5])[down % 8] & 0x10 >> right % 5}
    assert lit == {dot for name in SEGMENTS[digit] for dot in product(*segments[name])}, digit


@on(BACKPACK, SMALL)
def test_big_digits_are_seven_even_segments(lcd, client):
    """They stay whole beside a colon, a bar, the heart and more accents than there are slots."""
    widgets(client, a="num", b="num", c="num", d="num", colon="num", v="vbar", t="string")
    client.send("screen_set s -heartbeat on", "widget_set s colon 7 10", "widget_set s v 14 1 5",
                "widget_set s t 14 2 őęů")
    for digits in ((1, 2, 3, 4), (5, 6, 7, 8), (9, 0, 4, 2)):
        places = list(zip("abcd", (1, 4, 8, 11), digits))
        client.send(*(f"widget_set s {name} {x} {digit}" for name, x, digit in places))
        glass = lcd.show()
        for _, x, digit in places:
            assert_digit(glass, x - 1, digit)
        assert glass.cells[0][13] == FONT["▅"] and "?" not in "".join(glass.text)


@pytest.mark.long
@on(BACKPACK)
def test_every_icon_and_the_heartbeat(lcd, client):
    widgets(client, i="icon")
    for name, character in ICONS.items():
        client.send(f"widget_set s i 2 2 {name}")
        assert_shows(lcd.glass(), "", f" {character}")

    client.send("screen_set s -heartbeat on")
    hearts = set()
    for _ in range(10):
        lcd.guest.sleep(lcdd.FRAME_MS)
        hearts.add(lcd.show().cells[0][19])
    assert hearts == {FONT["♥"], FONT["♡"]}


@pytest.mark.long
@on(BACKPACK)
@pytest.mark.parametrize("text, charset", [
    ("Café au lait, 21€ for Beyoncé and a ❄ too", "utf-8"),
    ("Café au lait, 21°C, Bjørk å", "")])
def test_a_character_that_a_scroller_cuts_is_no_other(lcd, client, text, charset):
    chart = rom_chart("japanese") | {0xdf: "°"}
    pictures = {FONT[character]: character for character in text if character in FONT}
    widgets(client, t="title", m="scroller", h="scroller", v="scroller")
    client.send(*(f"widget_set s {widget} {{{text}}}".encode(charset or "latin1")
                  for widget in ("t", "m 1 2 9 2 m 1", "h 1 3 12 3 h 1", "v 1 4 4 4 v 2")))
    seen = ""
    for _ in range(100):
        lcd.guest.sleep(lcdd.FRAME_MS)
        for row in lcd.show().cells:
            shown = "".join(pictures.get(cell, "\0") if isinstance(cell, bytes) else chart[cell]
                            for cell in row)
            assert all(word in text for word in shown.replace("█", " ").split()), shown
            seen += shown
    assert set(seen) >= set(text)


@pytest.mark.long
@on(BACKPACK)
def test_controls_and_escapes_stay_text(lcd, client):
    widgets(client, a="string", b="string")
    client.send('widget_set s a 1 1 "\033[L-\033[2J\f\1\b!"', b'widget_set s b 1 2 "a\\nb\\tc\x9b"')
    assert lcd.glass().text == ["?[L-?[2J???!", "a b c?", "", ""] and lcd.seen().lit


@on(BACKPACK)
def test_an_unchanged_frame_writes_nothing(lcd, client):
    widgets(client, a="string")
    client.send("widget_set s a 1 1 Café")
    lcd.set(idle_ms=1000)
    lcd.show("\033[Lx0y3;another writer")
    lcd.guest.sleep(3000)
    assert not lcd.seen().lit and lcd.glass().text[3] == "another writer"
    client.send("widget_set s a 1 1 Tea")
    assert lcd.seen().lit and lcd.glass().text == ["Tea", "", "", ""]


@on(BACKPACK)
@pytest.mark.parametrize("size", ["", pytest.param("20x4", marks=pytest.mark.long)])
def test_a_display_that_comes_late_and_is_unplugged(panel, size):
    guest = panel.guest
    with lcdd.server(guest, f"BOLYMIN_LCD_SIZE={size}"):
        guest.sleep(3000)
        panel.bind()
        guest.sleep(1500)
        with lcdd.client(guest) as client:
            widgets(client, a="string")
            client.send("widget_set s a 1 4 Late", "screen_set s -backlight off")
            for _ in range(2):
                assert panel.glass().text == ["", "", "", "Late"] and not panel.seen().lit
                panel.unbind()
                panel.do("dip")
                guest.sleep(3000)
                panel.bind()
                guest.sleep(1500)
    log = guest.read("/tmp/LCDd.log").decode()
    assert log.count("is there now") == 3 and 3 <= log.count("waiting for the display") <= 5


@pytest.mark.long
@on(BACKPACK, SMALL)
def test_lcdprocs_own_client(lcd, program):
    guest = lcd.guest
    with lcdd.server(guest, program=program):
        guest.sh("date -s '2030-06-07 12:34:00'; timeout 4 lcdproc -f K & sleep 3")
        if lcd.rig.rows == 4:
            assert_shows(lcd.show(), "  ▍ 🮂▍? 🮂▍▐ ▍???????", "  ▍ ▂▍? ▂▍▐▂▍???????", anything="?")
        else:
            assert_shows(lcd.show(), "    ▍ ⚌▍? ⚌▍▐▂▍", "    ▍▐▂ ? ▂▍  ▍", anything="?")
        guest.sh("sleep 2; timeout 4 lcdproc -f C & sleep 3")
        assert re.search("Usr|CPU", " ".join(lcd.show().text))
        guest.sh("sleep 2; timeout 4 lcdproc -f M & sleep 3")
        assert re.match("M |██ ", lcd.show().text[0])
        guest.sleep(2000)


@pytest.mark.long
@on(BACKPACK)
def test_what_kodis_add_on_sends(lcd, program):
    """It adds all its widgets at once, parks them at 0 0, and escapes the text as a regex."""
    rows, digits = range(1, 5), range(1, 9)
    title = re.escape("Кино - Кукушка".encode("cp1251"))
    with (lcdd.server(lcd.guest, "BOLYMIN_LCD_CHARSET=CP1251", program=program),
          lcdd.client(lcd.guest, "xbmc") as kodi):
        kodi.send("info", "noop")
        for row in rows:
            kodi.send(f"widget_add xbmc lineScroller{row} scroller",
                      f"widget_add xbmc lineProgress{row} hbar",
                      f"widget_set xbmc lineProgress{row} 0 0 0",
                      f"widget_add xbmc lineIcon{row} icon",
                      f"widget_set xbmc lineIcon{row} 0 0 BLOCK_FILLED")
        for digit in digits:
            kodi.send(f"widget_add xbmc lineBigDigit{digit} num",
                      f"widget_set xbmc lineBigDigit{digit} 0 0")
        assert lcd.glass().text == [""] * 4 and "bolymin-lcd" in kodi.answers

        kodi.send(b'widget_set xbmc lineScroller1 1 1 20 1 m 1 "%s"' % title,
                  "widget_set xbmc lineIcon2 1 2 PLAY",
                  r'widget_set xbmc lineScroller2 3 2 20 2 m 1 "01:10/06:35"',
                  'widget_set xbmc lineScroller3 1 3 20 3 m 1 "[                  ]"',
                  "widget_set xbmc lineProgress3 2 3 16")
        assert_shows(lcd.glass(), "Kинo - Kyкyшкa", "▶ 01:10/06:35", "[███▏              ]")

        kodi.send("screen_set xbmc -backlight off", "widget_set xbmc lineIcon2 0 0 BLOCK_FILLED",
                  "widget_set xbmc lineProgress3 0 0 0",
                  *(f'widget_set xbmc lineScroller{row} 1 {row} 20 {row} m 1 ""' for row in rows),
                  "widget_set xbmc lineBigDigit1 1 7", "widget_set xbmc lineBigDigit2 4 10",
                  "widget_set xbmc lineBigDigit3 5 0")
        assert_shows(lcd.glass(), " 🮂▍ ▐🮂▍", "  ▍•▐ ▍", "  ▍•▐ ▍", "  ▍ ▐▂▍")
        assert not lcd.seen().lit
