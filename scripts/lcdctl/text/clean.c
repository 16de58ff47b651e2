// SPDX-License-Identifier: GPL-2.0
/* Removes escape codes and controls, so that no text reaches the device as a command. */

#include <stdbool.h>

#include "text.h"

#define BEL			0x07
#define ESC			0x1b
#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029
#define BYTE_ORDER_MARK		0xfeff

static bool is_between(wchar_t ch, wchar_t first, wchar_t last)
{
	return ch >= first && ch <= last;
}

/* Each skip function returns where the text goes on, and stops at the text's final NUL. */

static const wchar_t *skip_charlcd(const wchar_t *at)
{
	const wchar_t *end;

	if (*at != 'x' && *at != 'y' && *at != 'G')
		return at + is_between(*at, '!', '~');

	end = at + 1 + wcsspn(at + 1, L"xy0123456789abcdefABCDEF");
	return *end == ';' ? end + 1 : at + 1;
}

static const wchar_t *skip_control_sequence(const wchar_t *at)
{
	if (*at == 'L')
		return skip_charlcd(at + 1);

	while (is_between(*at, ' ', '?'))
		at++;

	return at + is_between(*at, '@', '~');
}

/* A title or a link. One that is never ended must not swallow the text. */
static const wchar_t *skip_string(const wchar_t *at)
{
	const wchar_t *end = at + wcscspn(at, L"\a\033\n\r");

	if (*end == BEL)
		return end + 1;

	return *end == ESC && end[1] == '\\' ? end + 2 : at;
}

static const wchar_t *skip_escape(const wchar_t *at)
{
	if (*at == '[')
		return skip_control_sequence(at + 1);
	if (*at == ']')
		return skip_string(at + 1);

	while (is_between(*at, '!', '/'))
		at++;

	return at + is_between(*at, '0', '~');
}

static bool ends_line(wchar_t ch)
{
	return is_between(ch, '\n', '\r') || ch == NEXT_LINE || ch == LINE_SEPARATOR ||
	       ch == PARAGRAPH_SEPARATOR;
}

/* Text from the web is full of no-break spaces, and the display has only one width of blank. */
bool text_is_space(wchar_t ch)
{
	return ch == '\t' || ch == 0xa0 || is_between(ch, 0x2000, 0x200a) || ch == 0x202f ||
	       ch == 0x205f || ch == 0x3000;
}

static bool is_control(wchar_t ch)
{
	return ch < ' ' || is_between(ch, 0x7f, 0x9f);
}

static void end_at(struct text *text, wchar_t *end)
{
	*end = 0;
	text->len = end - text->chars;
}

void text_drop_codes(struct text *text)
{
	const wchar_t *in = text->chars;
	wchar_t *out = text->chars;

	while (*in) {
		wchar_t ch = *in++;

		if (ch == ESC)
			in = skip_escape(in);
		else if (ch != BYTE_ORDER_MARK)
			*out++ = ch;
	}
	end_at(text, out);
}

void text_clean(struct text *text)
{
	const wchar_t *in = text->chars;
	wchar_t *out = text->chars;

	text_drop_codes(text);
	while (*in) {
		wchar_t ch = *in++;

		/* CRLF is one line end, even after it has been converted to CRLF once more. */
		if (ch == '\r' && (in[0] == '\n' || (in[0] == '\r' && in[1] == '\n')))
			continue;
		if (is_bad_byte(ch) && is_bad_byte(*in))
			continue;

		if (is_bad_byte(ch))
			*out++ = '?';
		else if (ends_line(ch))
			*out++ = '\n';
		else if (text_is_space(ch))
			*out++ = ' ';
		else if (!is_control(ch))
			*out++ = ch;
	}
	end_at(text, out);
}

void text_clean_line(struct text *text)
{
	size_t i;

	text_clean(text);
	text_trim_end(text, L"\n");
	for (i = 0; i < text->len; i++)
		if (text->chars[i] == '\n')
			text->chars[i] = ' ';
}
