// SPDX-License-Identifier: GPL-2.0
/*
 * A client's bytes as characters
 *
 * They are UTF-8, or else in the user's charset. But LCDd scrolls text by bytes,
 * so UTF-8 may arrive with half a character at either end, which is left out.
 */

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "lcdproc.h"
#include "text/text.h"

#define NO_CONVERTER	((iconv_t)-1)

static iconv_t from_utf8 = NO_CONVERTER, from_charset = NO_CONVERTER;
/* What each byte is in the charset, or 0 if it is no character alone */
static wchar_t byte_chars[256];

/* Adds to @text what converts, and moves on. Returns 0, or the errno of what stopped it. */
static int convert(iconv_t converter, const char **bytes, size_t *len, struct text *text)
{
	size_t room = (MAX_STRING - text->len) * sizeof(wchar_t);
	char *out = (char *)(text->chars + text->len);
	int error = iconv(converter, (char **)bytes, len, &out, &room) == (size_t)-1 ? errno : 0;

	/* Some charsets hold a letter back, in case an accent follows. */
	iconv(converter, NULL, NULL, &out, &room);
	text->len = (wchar_t *)out - text->chars;

	return error;
}

bool charset_start(const char *charset)
{
	wchar_t chars[MAX_STRING];
	int byte;

	from_utf8 = iconv_open("WCHAR_T", "UTF-8");
	if (charset)
		from_charset = iconv_open("WCHAR_T", charset);
	if (from_utf8 == NO_CONVERTER || (charset && from_charset == NO_CONVERTER))
		return false;

	for (byte = 0; byte < 256; byte++) {
		const char *bytes = &(char){ byte };
		struct text text = { chars };
		size_t len = 1;

		if (!charset)
			byte_chars[byte] = byte;
		else if (!convert(from_charset, &bytes, &len, &text) && text.len)
			byte_chars[byte] = chars[0];
		else
			byte_chars[byte] = 0;
	}

	return true;
}

void charset_stop(void)
{
	if (from_utf8 != NO_CONVERTER)
		iconv_close(from_utf8);
	if (from_charset != NO_CONVERTER)
		iconv_close(from_charset);
	from_utf8 = NO_CONVERTER;
	from_charset = NO_CONVERTER;
}

/* Stores the whole characters. False if the bytes cannot be UTF-8, or are not likely to be. */
static bool read_utf8(const char *bytes, size_t len, struct text *text)
{
	struct piece piece = { (const unsigned char *)bytes, len, .chars = byte_chars };
	int error;

	while (piece.head < len && piece.head < UTF8_MAX - 1 && (bytes[piece.head] & 0xc0) == 0x80)
		piece.head++;
	bytes += piece.head;
	piece.tail = len - piece.head;

	error = convert(from_utf8, &bytes, &piece.tail, text);

	return (!error || error == EINVAL) && is_likely_utf8(&piece);
}

static void read_latin1(const char *bytes, size_t len, struct text *text)
{
	for (text->len = 0; text->len < len; text->len++)
		text->chars[text->len] = (unsigned char)bytes[text->len];
}

static void read_charset(const char *bytes, size_t len, struct text *text)
{
	text->len = 0;
	while (convert(from_charset, &bytes, &len, text) == EILSEQ && text->len < MAX_STRING) {
		text->chars[text->len++] = '?';
		bytes++;
		len--;
	}
}

static bool is_ascii(const char *bytes, size_t len)
{
	while (len && !(*bytes++ & 0x80))
		len--;

	return !len;
}

/* A control keeps its cell, since the client has counted it. */
static wchar_t as_text(wchar_t ch)
{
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

	if (is_ascii(bytes, len)) {
		read_latin1(bytes, len, &text);
	} else if (!read_utf8(bytes, len, &text)) {
		if (from_charset == NO_CONVERTER)
			read_latin1(bytes, len, &text);
		else
			read_charset(bytes, len, &text);
	}

	for (i = 0; i < text.len; i++)
		chars[i] = as_text(chars[i]);

	return text.len;
}
