# SPDX-License-Identifier: GPL-2.0
"""Ordinary words in a charset of one byte a letter, and in UTF-8 that is cut at every byte."""

import pytest
from lcdctl_guest import in_guest
from test_lcdproc_calls import called

from lab import lcdd
from lab.rig import Rig
from support import on

CYRILLIC = Rig("BC1602HYRNCB", "common")
WORDS = {
    "latin1": """thé café à où déjà été ça Noël CAFÉ Fuß groß süß Öl Menü PÅ °C 21° £5 ¿Cuál µs
                 «Ici ±2 IRMÃ ¼l ¥/kg ¡el""".split()
    + ["Le bon thé", "© by", "© Warner Bros.", "§ 5 BGB", "Vitamin Å", "® by Bolymin"],
    "cp1250": "Tomáš Łódź już RÓŻA PÓŁ „tylko".split() + ["…and more"],
    "iso-8859-7": "ο οι το Όχι Ήλιος 3ο".split(),
    "cp1251": "я её Ёж дождь і її Ні Ті Ліс Він Рік ЛІС №5 °С".split() + ["220 В", "Vitamin С"]}
SENTENCES = ["Un thé glacé à Noël, déjà l’été, ça va très bien, cœur",
             "Grüße aus Köln, Übung für Bären, groß und süß, Öl",
             "Det regnar på dig, está a chover in München",
             "Группа крови, ещё раз про дождь и ёлки", "Мій ліс і її пісня, Київ є, ґанок"]


def each_shown(file, strings, charset):
    """The first row for each of the strings. The second counts, so that no frame is skipped."""
    calls = [call for number, string in enumerate(strings) for call in (
        ("clear",), ("string", 1, 1, string), ("string", 1, 2, b"%d" % number), ("flush",))]
    done = called(file, calls, BOLYMIN_LCD_CHARSET=charset)
    assert (done.returncode, done.stderr) == (0, "")
    frames = file.path.read_text().split("\033[Lx0y0;")[1:]
    return [frame.partition("\033")[0].rstrip() for frame in frames if frame[0] != "\033"]


@pytest.mark.parametrize("charset", WORDS)
def test_text_in_the_charset_is_exact(file, charset):
    words = WORDS[charset] + ["»Fuß«", "Ã©"] * (charset == "latin1")
    assert each_shown(file, [word.encode(charset) for word in words], charset) == words


def test_without_a_charset_whole_text_is_utf8_or_latin1(file):
    words, latin1 = sum(WORDS.values(), []), WORDS["latin1"]
    strings = [word.encode() for word in words] + [word.encode("latin1") for word in latin1]
    assert each_shown(file, strings, "") == words + latin1


def test_without_a_charset_only_a_whole_character_shows_utf8(file):
    strings = [b"\xa9t\xc3\xa9 \xe2\x82", b"\xa9t\xc3", b"\xc3\xa9 \xe9 x"]
    assert each_shown(file, strings, "") == ["té", "©tÃ", "Ã© é x"]


@pytest.mark.parametrize("charset", ["UTF-8", "utf8"])
def test_in_utf8_half_a_character_is_left_out(file, charset):
    """Ten bytes are what a title has of 16 columns."""
    texts = [sentence.encode() for sentence in SENTENCES]
    pieces = [text[at:at + 10] for text in texts for at in range(len(text) - 9)]
    assert each_shown(file, [*pieces, b"a\xe9b"], charset) == [
        *(piece.decode(errors="ignore").rstrip() for piece in pieces), "a?b"]


def with_lcdd(test):
    for mark in (*in_guest, pytest.mark.long, on(CYRILLIC)):
        test = mark(test)
    return test


def picture(lcd, text):
    """Ten cells, as they are if `text` is written to the display itself."""
    return lcd.show(f"\f{text}").cells[0][:10]


@with_lcdd
@pytest.mark.parametrize("setting, words, sentence", [
    ("", ["Le bon thé", "© by", "¡el"], "Déjà vu à côté du café"),
    ("cp1251", ["Мій", "Ліс", "Ні", "220 В"], "Мій ліс і її ніч"),
    ("utf-8", ["thé", "Ліс"], "Déjà vu, её дождь")],
    ids=["none", "cp1251", "utf-8"])
def test_lcdds_titles_and_scrollers(lcd, setting, words, sentence):
    charset = setting or "latin1"
    still = {word: picture(lcd, word) for word in words}
    text = sentence.encode(charset)
    pictures = {picture(lcd, text[at:at + 10].decode(charset, "ignore"))
                for at in range(len(text) - 9)}

    with (lcdd.server(lcd.guest, f"BOLYMIN_LCD_CHARSET={setting}"),
          lcdd.client(lcd.guest) as client):
        def show(text):
            client.send(b"widget_set s t {%s}" % text, b"widget_set s h 4 2 13 2 h 2 {%s}" % text)

        client.send("widget_add s t title", "widget_add s h scroller")
        for word, cells in still.items():
            show(word.encode(charset))
            title, scroller = (row[3:3 + len(word)] for row in lcd.show().cells)
            assert title == scroller == cells[:len(word)], word

        show(text)
        titles, scrollers = set(), set()
        for _ in range(4 * (len(text) - 8)):
            lcd.guest.sleep(lcdd.FRAME_MS)
            title, scroller = (row[3:13] for row in lcd.show().cells)
            titles.add(title)
            scrollers.add(scroller)
        assert titles <= scrollers == pictures
