// SPDX-License-Identifier: GPL-2.0
/* Bytes to characters. Text without a byte-order mark or a named charset must be UTF-8. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"
#include "reader.h"

/* No charset of iconv's makes more characters of one byte; TSCII makes this many. */
#define CHARS_PER_BYTE	4
#define MAX_UNIT	4

static const struct mark {
	const char *bytes;
	size_t len;
	const char *charset;
} marks[] = {
	{ "\xef\xbb\xbf", 3, "UTF-8" },
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },	/* before UTF-16LE, with which it starts */
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
};

static bool is_incomplete(iconv_t converter, size_t zeros)
{
	char bytes[MAX_UNIT] = { }, *in = bytes;
	wchar_t chars[MAX_UNIT];
	char *out = (char *)chars;
	size_t room = sizeof(chars);

	return iconv(converter, &in, &zeros, &out, &room) == (size_t)-1 && errno == EINVAL;
}

static void open_charset(struct decoder *decoder, const char *charset)
{
	decoder->charset = charset;
	decoder->converter = *charset ? iconv_open("WCHAR_T", charset) : (iconv_t)-1;
	if (decoder->converter == (iconv_t)-1)
		usage_error("unknown charset \"%s\"; iconv --list has the names", charset);

	decoder->unit = 1;
	while (decoder->unit < MAX_UNIT && is_incomplete(decoder->converter, decoder->unit))
		decoder->unit *= 2;
}

/* The old one is closed last, or glibc might unload its module only to load it again. */
static void reopen_charset(struct decoder *decoder, const char *charset)
{
	iconv_t old = decoder->converter;

	open_charset(decoder, charset);
	iconv_close(old);
}

void decoder_start(struct decoder *decoder, const char *charset)
{
	*decoder = (struct decoder){ };
	open_charset(decoder, charset ? charset : "UTF-8");
}

void decoder_stop(struct decoder *decoder)
{
	iconv_close(decoder->converter);
}

static void drop_bytes(struct decoder *decoder, size_t count)
{
	decoder->len -= count;
	memmove(decoder->bytes, decoder->bytes + count, decoder->len);
}

/* False while the bytes may still become a mark */
static bool take_mark(struct decoder *decoder, bool is_last)
{
	const struct mark *mark;

	for (mark = marks; mark < marks + ARRAY_SIZE(marks); mark++) {
		bool is_short = decoder->len < mark->len;

		if (memcmp(decoder->bytes, mark->bytes, is_short ? decoder->len : mark->len))
			continue;
		if (is_short && is_last)
			continue;
		if (is_short)
			return false;

		reopen_charset(decoder, mark->charset);
		decoder->is_marked = true;
		drop_bytes(decoder, mark->len);
		break;
	}

	return true;
}

/* Converts up to the first byte that it cannot, and returns 0 or an errno. */
static int convert(struct decoder *decoder, char **in, size_t *len, struct text *text)
{
	wchar_t chars[sizeof(decoder->bytes) * CHARS_PER_BYTE + 1], *ch;
	char *out = (char *)chars;
	size_t room = sizeof(chars);
	int error = iconv(decoder->converter, in, len, &out, &room) == (size_t)-1 ? errno : 0;

	/* Some converters let numbers through that Unicode does not have. */
	for (ch = chars; ch < (wchar_t *)out; ch++)
		if ((unsigned int)*ch > 0x10ffff || (*ch >= 0xd800 && *ch <= 0xdfff))
			*ch = BAD_BYTE(0);
	text_append(text, chars, ch - chars);

	return error;
}

void decoder_run(struct decoder *decoder, bool is_last, struct text *text)
{
	char *in = decoder->bytes;
	size_t len, bad_len;
	wchar_t bad;
	int error;

	if (!decoder->has_begun && !take_mark(decoder, is_last))
		return;
	decoder->has_begun = true;

	len = decoder->len;
	while (len && (error = convert(decoder, &in, &len, text)) && (error != EINVAL || is_last)) {
		/* A shift must not spoil all later lines, and musl cannot reset a converter. */
		reopen_charset(decoder, decoder->charset);
		bad = BAD_BYTE(len ? (unsigned char)*in : 0);
		text_append(text, &bad, 1);
		bad_len = len < decoder->unit ? len : decoder->unit;
		in += bad_len;
		len -= bad_len;
	}
	drop_bytes(decoder, decoder->len - len);

	/* Some charsets hold a letter back, in case an accent follows. */
	if (is_last)
		convert(decoder, NULL, NULL, text);
}

void decoder_run_string(struct decoder *decoder, const char *string, struct text *text)
{
	text_append(text, L"", 0);
	do {
		size_t len = strnlen(string, sizeof(decoder->bytes) - decoder->len);

		memcpy(decoder->bytes + decoder->len, string, len);
		decoder->len += len;
		string += len;
		decoder_run(decoder, !*string, text);
	} while (*string);
}

struct text decode_string(const char *string, const char *charset)
{
	struct decoder decoder;
	struct text text = { };

	decoder_start(&decoder, charset);
	decoder_run_string(&decoder, string, &text);
	decoder_stop(&decoder);

	return text;
}

const char *option_charset(const char *string, const char *charset)
{
	struct text text;
	bool is_utf8;

	if (!charset)
		return NULL;

	text = decode_string(string, NULL);
	is_utf8 = !*text_find_bad_byte(&text);
	free(text.chars);

	return is_utf8 ? NULL : charset;
}
