# SPDX-License-Identifier: GPL-2.0
"""UTF-8: from the ROM, from the font, or plainer."""

import random
import unicodedata

import pytest

from drawing import picture
from lab.rig import Rig
from support import BELL, GPIO4, SMALL, define, drawn, goto, on, one_by_one

MISSING = "ąćęłńśźżőű"


def cells(*parts):
    """Bytes are ROM codes; a string's letters are drawn from the font."""
    return [cell for part in parts
            for cell in (part if isinstance(part, bytes) else map(drawn, part))]


def first_row(glass):
    row = list(glass.cells[0])
    while row and row[-1] == 0x20:
        row.pop()
    return row


@pytest.mark.parametrize("rig, text, expected", [
    (GPIO4, "Café 21°C", (b"Caf", "é", b" 21\xdfC")),
    (GPIO4, "Out 18°C", (b"Out 18\xdfC",)),
    (SMALL, "Цена", (b"\xe1\x65\xbd\x61",)),
    (GPIO4, "Gdańsk", (b"Gda", "ń", b"sk")),
    (GPIO4, "C:\\tmp ~", (b"C:", "\\", b"tmp ", "~")),
    (SMALL, "{|}", ("{|}",)),
    (GPIO4, b"18\337C", (b"18\xdfC",)),
    (GPIO4, b"18\337", (b"18\xdf",)),
    (GPIO4, b"\xe4\xb0", (b"\xe4\xb0",)),
    (GPIO4, b"\xe4\xb0!\xff\x80", (b"\xe4\xb0!\xff\x80",)),
    (GPIO4, b"\xc0\xaf\xe0\x80\xaf\xed\xa0\x80\xf4\x90\x80\x80",
     (b"\xc0\xaf\xe0\x80\xaf\xed\xa0\x80\xf4\x90\x80\x80",)),
    (GPIO4, b"\xdf" + "°".encode(), (b"\xdf\xdf",)),
    (GPIO4, MISSING, (MISSING[:8], b"ou")),
    (GPIO4, "“a” ‘b’ – —\u00a0c", (b"\"a\" 'b' - - c",)),
    (GPIO4, "a🦊b漢c", (b"a?b?c",)),
    (GPIO4, "\ufeffa\u200bb\u200d♥\ufe0f", (b"ab", "♥")),
    (GPIO4, "e\u0301u\u0308x\u0301\u0302", ("é", b"\xf5x")),
    (GPIO4, "カガパｶ", (b"\xb6\xb6\xde\xca\xdf\xb6",)),
    (GPIO4, "カ\u3099", (b"\xb6\xde",)),
    (SMALL, "ガ!", (b"?!",)),
    (GPIO4, "▁▄█▏€→✓", ("▁▄", b"\xff", "▏€", b"\x7e", "✓")),
    (Rig(rom="european"), "é\\ß", (b"\x82\x5c", "ß")),
    (GPIO4, "2½ h, 9², ±3", (b"2", "½", b" h, 9", "²", b", ", "±", b"3")),
    (GPIO4, "Nhấn để bắt", (b"Nh", "ấ", b"n ", "để", b" b", "ắ", b"t")),
    (GPIO4, "ĐỔI, có", (b"DOI, c", "ó")),
    (GPIO4, "Çən ₺5 ⏭📆🚌", ("Çə", b"n ", "₺", b"5 ", "⏭📅🚌")),
    (GPIO4, "e\u0302\u0331e\u0331\u0301ê\u0323", (b"ee", "ệ")),
    (GPIO4, "גֶשם", ("גשם",)),
    (GPIO4, "٢١ 𝐁𝐨𝐥𝐝 ﬁne 🇩🇪 Ⅷ", (b"21 Bold fine DE VIII",)),
    (GPIO4, "⛅️☁️🌧️❄️🎵1️⃣", ("⛅☁🌧❄♪", b"1")),
    (GPIO4, "👨\u200d👩\u200d👧|🏳️\u200d🌈|👩🏽\u200d💻👩", ("👤", b"|?|", "👤👤")),
    (GPIO4, "❤️\u200d🔥x♥\u200dé", ("♥", b"x", "♥é")),
    (GPIO4, "Größe £5", (b"Gr\xef", "ß", b"e ", "£", b"5")),
    (SMALL, "“Hi” 21°", ("“", b"Hi\xcb 21", "°")),
    (GPIO4, "▏▎▍▌▋▊▉ąćęł", ("▏▎▍▌▋▊▉ąćęł",)),
    (Rig(rom="a02"), "éЖ", (b"\xe9\x82",)),
    (Rig(rom="sitronix"), "é\\Ω°ガ", (b"\x82", "\\", b"\x1e\xdf\xb6\xde")),
    (Rig(rom="ascii"), "a$@[]^_`é", (b"a", "$@[]^_`é")),
], ids=lambda value: ascii(str(value))[:40])
def test_text(lcd, text, expected):
    assert first_row(lcd.show("\f", text)) == cells(*expected)
    lcd.show("\f")
    assert first_row(lcd.show(*one_by_one(text))) == cells(*expected)
    lcd.set(row0=text if isinstance(text, str) else text + b"\n")
    assert first_row(lcd.show()) == cells(*expected)


@on(*(Rig(rom=rom) for rom in ("japanese", "cyrillic", "european", "a02", "sitronix")))
def test_every_character_of_the_rom_comes_from_the_rom(lcd):
    chart = picture.rom_chart(lcd.rig.charset)
    characters = [character for character in chart.values() if character > " "]
    for start in range(0, len(characters), 20):
        row = "".join(characters[start:start + 20])
        assert lcd.show("\f" + row).text[0] == row


def test_latin1_is_windows_1252(lcd):
    lcd.set(encoding="latin1")
    assert first_row(lcd.show(b"\fK\366ln \x80\x81\xad\xe9")) == cells(b"K\xefln ", "€é")
    printable = bytes(range(0x80, 0x100)).decode("cp1252", "ignore").replace("\xad", "")
    lcd.set(row1=printable.encode("cp1252"))
    assert lcd.guest.read(lcd.attribute("row1")) == printable.encode("cp1252") + b"\n"
    lcd.set(encoding="utf-8", row2="Жé")
    assert lcd.get("row1") == printable
    lcd.set(encoding="latin1")
    assert lcd.guest.read(lcd.attribute("row2")) == b"?\xe9\n"


def test_a_last_raw_byte_shows_while_the_file_is_open(lcd):
    with lcd.open() as file:
        file.write(b"\f21\xdf")
        lcd.guest.sleep(100)
        assert first_row(lcd.glass()) == cells(b"21\xdf")


def test_half_a_character_is_not_shown_on_the_way(lcd):
    lcd.show("\f")
    with lcd.film() as frames, lcd.open() as file:
        for byte in one_by_one("€"):
            file.write(byte)
            lcd.guest.sleep(5)
        file.fsync()
    assert {glass.cells[0][:2] for _, glass in frames} == {(0x20, 0x20), (drawn("€"), 0x20)}


def test_a_slow_character_leaves_its_neighbours(lcd):
    lcd.show("\fabcd\r")
    with lcd.open() as file:
        for byte in one_by_one("€"):
            file.write(byte)
            file.fsync()
    assert first_row(lcd.glass()) == cells("€", b"bcd")


def test_changing_the_rom_redraws(lcd):
    assert first_row(lcd.show("\fЖ")) == cells("Ж")
    lcd.set(rom="cyrillic")
    assert first_row(lcd.show()) == cells(b"\xa3")


@on(Rig(rom="a02"))
def test_drawn_letters_stand_on_the_baseline_of_a02(lcd):
    lowered = [b"\0" + drawn(letter)[:7] for letter in "ńł€"]
    glass = lcd.show("\f", define(0, BELL), "ńł€ąŻ─▀\0")
    assert first_row(glass) == [*lowered, *cells("ąŻ─▀"), BELL]
    lcd.set(rom="japanese")
    assert first_row(lcd.show()) == [*cells("ńł€ąŻ─▀"), BELL]


def test_a_letter_that_fell_back_gets_a_free_slot(lcd):
    lcd.show("\f" + MISSING)
    assert first_row(lcd.show("\r--")) == cells(b"--", MISSING[2:])


def test_the_slots_that_the_user_shows_are_never_taken(lcd):
    lcd.show("\f" + MISSING[:8])
    lcd.set(cgram0=BELL.hex())
    glass = lcd.show("\n\3\0")
    assert glass.cells[1][:2] == (bytes(8), BELL)
    assert sum(isinstance(cell, bytes) for cell in glass.cells[0]) == 6
    assert first_row(lcd.show("\r  ")) == cells(MISSING[:8])


GLYPHS = [bytes([slot + 1] * 8) for slot in range(8)]
DEFINE_ALL = "".join(define(*glyph) for glyph in enumerate(GLYPHS))
SHOW_ALL = bytes(range(8)).decode()


def test_a_glyph_that_is_not_shown_lends_its_slot(lcd):
    assert first_row(lcd.show("\f", DEFINE_ALL, "a\\b~")) == cells(b"a", "\\", b"b", "~")
    assert [lcd.get(f"cgram{slot}") for slot in range(8)] == [rows.hex() for rows in GLYPHS]

    with lcd.film() as frames:
        glass = lcd.show("\n" + SHOW_ALL)
    assert list(glass.cells[1][:8]) == GLYPHS and glass.text[0] == "a?b?"
    for _, frame in frames:
        assert all(cell in (0x20, rows) for cell, rows in zip(frame.cells[1], GLYPHS))
        assert not set(frame.cells[0]) & set(GLYPHS)


def test_free_slots_are_used_before_any_is_lent(lcd):
    lcd.show("\f", define(0, BELL), MISSING[:7])
    assert lcd.registers()[0].cgram[:8] == BELL


@pytest.mark.parametrize("text, shown", [
    ("2½ h, 9², ±3", "2? h, 9?, ?3"), ("~5 ≤7 2·3 1…4", "?5 ?7 2･3 1_4"), ("Größe", "Gröβe"),
    ("cœur", "c?ur"), ("я и ты", "? u ty"), ("Ж5 10 kΨ", "?5 10 k?")], ids=ascii)
def test_with_no_slot_nothing_reads_as_something_else(lcd, text, shown):
    assert lcd.show("\f", text, "\n", SHOW_ALL).text[0] == shown


def test_a_sign_gets_a_slot_before_an_accent(lcd):
    lcd.show("\f" + MISSING[:8])
    assert first_row(lcd.show(" ½")) == cells(MISSING[:7], b"z ", "½")


@pytest.mark.parametrize("seed", range(3))
def test_no_cell_shows_a_wrong_glyph_on_the_way(lcd, seed):
    letters = MISSING + "ĄĆĘŁŃŚ" + "ab "
    dice = random.Random(seed)
    lcd.set(refresh_ms=0)
    old = lcd.show("\f" + define(6, BELL))
    for _ in range(40):
        palette = dice.sample(letters, dice.randint(1, 10)) + ["\6"]
        text = "".join(dice.choices(palette, k=dice.randint(1, 20)))
        with lcd.film() as frames:
            new = lcd.show(goto(dice.randrange(8), dice.randrange(2)) + text)
        for _, glass in frames:
            for rows in zip(old.cells, glass.cells, new.cells):
                for was, now, will in zip(*rows):
                    assert now in (was, will) or now == 0x20 and was != will
        old = new


CLEAN = "Café Gdańsk\nÅngström ガ\nlast\n"


@pytest.mark.parametrize("saved", [
    "\ufeff" + CLEAN, CLEAN.replace("\n", "\r\n"), CLEAN[:-1], unicodedata.normalize("NFD", CLEAN),
    "\ufeff" + unicodedata.normalize("NFD", CLEAN).replace("\n", "\r\n")[:-2]], ids=ascii)
@pytest.mark.parametrize("overflow", ["clip", "scroll"])
def test_files_as_people_save_them(lcd, saved, overflow):
    lcd.set(overflow=overflow)
    clean = lcd.show("\f", CLEAN)
    lcd.guest.write("/tmp/saved", saved)
    lcd.show("\f")
    lcd.guest.sh("cat /tmp/saved > /dev/lcd")
    assert lcd.show() == clean

    lcd.set(row0=saved.splitlines(keepends=True)[0].encode())
    assert lcd.show() == clean


def test_a_writer_between_cr_and_lf_loses_nothing(lcd):
    with lcd.open() as file:
        file.write("\fours\r")
        lcd.show("\033[2Htheirs\r")
        file.write("\n")
    assert lcd.show().text[:2] == ["ours", "theirs"]
