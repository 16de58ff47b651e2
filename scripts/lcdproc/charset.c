// SPDX-License-Identifier: GPL-2.0
/*
 * A client's bytes as characters
 *
 * The bytes are in BOLYMIN_LCD_CHARSET if that is set, and else in UTF-8 or Latin-1. LCDd scrolls
 * text by bytes, so UTF-8 may arrive with half a character at either end, which is left out.
 */

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "lcdproc.h"
#include "text/text.h"

static iconv_t converter;
static bool has_charset, is_utf8;

bool charset_start(const char *charset)
{
	has_charset = charset;
	is_utf8 = !charset || is_name_of_utf8(charset);
	converter = iconv_open("WCHAR_T", charset ?: "UTF-8");

	return converter != (iconv_t)-1;
}

void charset_stop(void)
{
	iconv_close(converter);
}

/* False if a byte is not valid. Each such byte becomes a question mark. */
static bool convert(const char *bytes, size_t len, struct text *text)
{
	size_t room = MAX_STRING * sizeof(wchar_t), head = 0;
	char *out = (char *)text->chars;
	bool is_valid = true;

	while (is_utf8 && head < UTF8_MAX - 1 && (bytes[head] & 0xc0) == 0x80)
		head++;
	bytes += head;
	len -= head;

	for (;;) {
		bool is_bad = iconv(converter, (char **)&bytes, &len, &out, &room) == (size_t)-1 &&
			      errno == EILSEQ;

		/* Some charsets hold a letter back, in case an accent follows. */
		iconv(converter, NULL, NULL, &out, &room);
		if (!is_bad || !room || !len)
			break;

		out = mempcpy(out, L"?", sizeof(wchar_t));
		room -= sizeof(wchar_t);
		bytes++;
		len--;
		is_valid = false;
	}
	text->len = (wchar_t *)out - text->chars;

	return is_valid;
}

static void read_latin1(const char *bytes, size_t len, struct text *text)
{
	for (text->len = 0; text->len < len; text->len++)
		text->chars[text->len] = (unsigned char)bytes[text->len];
}

static void read_utf8_or_latin1(const char *bytes, size_t len, struct text *text)
{
	read_latin1(bytes, len, text);
	if (is_ascii(text->chars, text->len))
		return;

	/* Only a whole character of several bytes shows that a string is UTF-8. */
	if (!convert(bytes, len, text) || is_ascii(text->chars, text->len))
		read_latin1(bytes, len, text);
}

/* A control keeps its cell, since the client has counted it. */
static wchar_t as_text(wchar_t ch)
{
	if (ch >= ' ' && ch < 0x7f)
		return ch;
	if (text_is_space(ch) || ch == '\n' || ch == '\r')
		return ' ';
	if (ch < ' ' || (ch >= 0x7f && ch <= 0x9f) || ch > 0x10ffff)
		return '?';

	return ch;
}

size_t charset_decode(const char *bytes, wchar_t chars[MAX_STRING])
{
	size_t len = strnlen(bytes, MAX_STRING), i;
	struct text text = { chars };

	if (has_charset)
		convert(bytes, len, &text);
	else
		read_utf8_or_latin1(bytes, len, &text);

	for (i = 0; i < text.len; i++)
		chars[i] = as_text(chars[i]);

	return text.len;
}
