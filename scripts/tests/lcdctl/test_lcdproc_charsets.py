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
    "latin1": """thé café à où déjà été bébé ça Noël maïs goût âge île hôtel fête très reçu École
                 CAFÉ Fuß groß süß Öl Übung Ärger Tür Menü Bö Mädchen schön MENÜ PÅ sì já
                 °C 21° £5 ¿Cuál µs «Ici ±2 IRMÃ LÃ «irmã» ¿es ¼l ¥/kg »Fuß«""".split()
    + ["Le bon thé", "© 2024", "« Oui", "© Warner Bros.", "¼ cup of milk", "£ per kWh", "§ 5 BGB",
       "® by Bolymin", "Vitamin Å", "Gruppe Ä", "Con la letra Ñ", "Minha IRMÃ", "PURA LÃ",
       "¿dormimos?", "¡vamos a la playa!", "«bonjour tout", "°c outside", "Tasto Â"],
    "cp1250": "Tomáš Lukáš náš Łódź już są żona RÓŻA PÓŁ „tylko".split() + ["…and more"],
    "iso-8859-2": "Tomáš Łódź śnieg RÓŻA".split(),
    "iso-8859-7": "ο οι το Όχι Ήλιος 3ο".split(),
    "koi8-r": ["ёж", "её", "Ёлка", "Windows я"],
    "cp1251": """я в и с о у да её ёж всё Всё Ёж мир дождь час Пётр і є її ні ті ці дії Ні Ті Ці
                 Мій Ліс Він Від Дім Рік Сім Ніч Вів Ліг їх Їж Київ ґрунт Лідії ЛІС РІК ВІСІМ
                 №5 °С""".split()
    + ["220 В", "500 Р", "USB і", "CD 1 з", "Vitamin С", "«quoted text"]}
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
def test_a_whole_word_loses_no_letter(file, charset):
    words = WORDS[charset]
    strings = [word.encode(each) for each in (charset, "utf-8") for word in words]
    assert each_shown(file, strings, charset.replace("latin1", "")) == words * 2


@pytest.mark.parametrize("charset", ["CP1251", "KOI8-R"])
def test_a_sign_beside_a_number_is_no_cyrillic_word(file, charset):
    texts = ["£5", "21º", "10²"]
    assert each_shown(file, [text.encode() for text in texts], charset) == texts


@pytest.mark.parametrize("charset, sentences", [("", SENTENCES), ("CP1251", SENTENCES[3:])])
def test_half_a_character_is_left_out(file, charset, sentences):
    """Ten bytes are what a title has of 16 columns."""
    texts = [sentence.encode() for sentence in sentences]
    pieces = [text[at:at + 10] for text in texts for at in range(len(text) - 9)]
    assert each_shown(file, pieces, charset) == [piece.decode(errors="ignore").rstrip()
                                                 for piece in pieces]


def with_lcdd(test):
    for mark in (*in_guest, pytest.mark.long, on(CYRILLIC)):
        test = mark(test)
    return test


def picture(lcd, text):
    """Ten cells, as they are if `text` is written to the display itself."""
    return lcd.show(f"\f{text}").cells[0][:10]


@with_lcdd
@pytest.mark.parametrize("charset, words, sentences", [
    ("latin1", ["Le bon thé", "Zu Fuß", "¿Cuál?"], ["Déjà vu à côté du café", "Süße Grüße zu Fuß"]),
    ("cp1251", ["Мій", "Ліс", "Ні", "220 В"], ["Ещё раз про её дождь", "Мій ліс і її ніч"])],
    ids=["latin1", "cp1251"])
def test_lcdds_titles_and_scrollers(lcd, charset, words, sentences):
    still = {word: picture(lcd, word) for word in words}
    moving = {}
    for sentence in sentences:
        for encoding in (charset, "utf-8"):
            text = sentence.encode(encoding)
            moving[text] = {picture(lcd, text[at:at + 10].decode(encoding, "ignore"))
                            for at in range(len(text) - 9)}

    with (lcdd.server(lcd.guest, f"BOLYMIN_LCD_CHARSET={charset.replace('latin1', '')}"),
          lcdd.client(lcd.guest) as client):
        def show(text):
            client.send(b"widget_set s t {%s}" % text, b"widget_set s h 4 2 13 2 h 2 {%s}" % text)

        client.send("widget_add s t title", "widget_add s h scroller")
        for word, cells in still.items():
            show(word.encode(charset))
            title, scroller = (row[3:3 + len(word)] for row in lcd.show().cells)
            assert title == scroller == cells[:len(word)], word

        for text, pictures in moving.items():
            show(text)
            titles, scrollers = set(), set()
            for _ in range(4 * (len(text) - 8)):
                lcd.guest.sleep(lcdd.FRAME_MS)
                title, scroller = (row[3:13] for row in lcd.show().cells)
                titles.add(title)
                scrollers.add(scroller)
            assert titles <= scrollers == pictures, text
