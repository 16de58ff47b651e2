// SPDX-License-Identifier: GPL-2.0
/* A string of characters */

#include <stdlib.h>
#include <strings.h>

#include "lcdctl.h"
#include "text.h"

void text_append(struct text *text, const wchar_t *chars, size_t len)
{
	if (text->len + len >= text->room) {
		text->room = 2 * text->len + len + 1;
		text->chars = reallocarray(text->chars, text->room, sizeof(wchar_t));
		if (!text->chars)
			fail("out of memory");
	}

	wmemcpy(text->chars + text->len, chars, len);
	text->len += len;
	text->chars[text->len] = 0;
}

struct text text_copy(const struct text *text)
{
	struct text copy = { };

	text_append(&copy, text->chars, text->len);
	return copy;
}

void text_trim_end(struct text *text, const wchar_t *set)
{
	while (text->len && wcschr(set, text->chars[text->len - 1]))
		text->chars[--text->len] = 0;
}

const wchar_t *text_find_bad_byte(const struct text *text)
{
	const wchar_t *at = text->chars;

	while (*at && !is_bad_byte(*at))
		at++;

	return at;
}

bool is_ascii(const wchar_t *chars, size_t len)
{
	while (len && chars[len - 1] < 0x80)
		len--;

	return !len;
}

bool is_name_of_utf8(const char *charset)
{
	return !strcasecmp(charset, "UTF-8") || !strcasecmp(charset, "UTF8");
}

size_t utf8_encode(wchar_t ch, char bytes[UTF8_MAX])
{
	static const unsigned char leads[] = { [2] = 0xc0, [3] = 0xe0, [4] = 0xf0 };
	size_t len = 1 + (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000);
	size_t i;

	for (i = len - 1; i; i--) {
		bytes[i] = 0x80 | (ch & 0x3f);
		ch >>= 6;
	}
	bytes[0] = leads[len] | ch;

	return len;
}

char *text_as_utf8(const struct text *text)
{
	char *bytes = allocate(text->len * UTF8_MAX + 1, 1), *end = bytes;
	size_t i;

	for (i = 0; i < text->len; i++) {
		if (is_bad_byte(text->chars[i]))
			*end++ = text->chars[i] - BAD_BYTE(0);
		else
			end += utf8_encode(text->chars[i], end);
	}

	return bytes;
}
