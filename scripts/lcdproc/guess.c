// SPDX-License-Identifier: GPL-2.0
/*
 * Cut UTF-8, or whole text in the user's charset?
 *
 * Latin-1's "thé" is also "th" and a third of a Chinese character. A wrong guess
 * for UTF-8 may lose a letter for good, and one against it mostly shows a stray
 * one for a step of a scroller. So in doubt the charset wins.
 */

#include <ctype.h>
#include <string.h>

#include "lcdproc.h"

/* Few scrollers are narrower, so a shorter string is seldom cut. */
#define MIN_WINDOW	8

/* CP1251 has these for UTF-8's later bytes, and hardly a short word has them. */
#define RARE_LETTERS	L"ЂЃЅЈЉЊЋЌЏђѓѕјљњћќџ"
#define NEVER_FIRST	L"¤¦¨¬\u00ad¯´¶¸"
#define OPENING_SIGNS	L"¿«»„“‚‘°½·•–—…"

static bool is_small(int byte)
{
	return byte >= 'a' && byte <= 'z';
}

static bool is_capital(int byte)
{
	return byte >= 'A' && byte <= 'Z';
}

static bool is_letter(int byte)
{
	return is_small(byte) || is_capital(byte);
}

static bool is_control(wchar_t ch)
{
	return ch < 0xa0;
}

/* From Greek to Thai, and the katakana of Shift JIS */
static bool is_other_letter(wchar_t ch)
{
	return (ch >= 0x386 && ch < 0xe80 && !wcschr(RARE_LETTERS, ch)) || ch > 0xff60;
}

static int byte_before(const struct piece *piece, size_t at)
{
	return at ? piece->bytes[at - 1] : ' ';
}

/* Whether the charset makes letters of a script other than Latin of them, with no Latin beside */
static bool are_other_letters(const struct piece *piece, size_t from, size_t to)
{
	int before = byte_before(piece, from), after = piece->bytes[to];

	for (; from < to; from++)
		if (!is_other_letter(piece->chars[piece->bytes[from]]))
			return false;

	return !is_letter(before) && !is_letter(after);
}

/* Whether UTF-8 has that byte first in an accented letter, or in the charset's own alphabet */
static bool starts_likely_letter(const struct piece *piece, size_t at)
{
	int byte = piece->bytes[at];

	return byte == 0xc3 || (byte - 0xc0) / 2 == (int)piece->chars[byte] / 128;
}

/* A text may start with a letter, and with most signs unless the rest of a word follows. */
static bool head_is_cut(const struct piece *piece)
{
	const char *rest = (const char *)piece->bytes + piece->head;
	wchar_t ch = piece->chars[piece->bytes[0]];
	char next = rest[*rest == ' '];

	if (is_control(ch) || wcschr(NEVER_FIRST, ch))
		return true;
	if (is_other_letter(ch))
		return !are_other_letters(piece, 0, 1);
	if (ch == L'µ' || (ch >= L'À' && ch < 0x250) || wcschr(OPENING_SIGNS, ch) ||
	    (ch == L'¡' && strchr(rest, '!')))
		return false;

	/* These are the second halves of é, å and á, which often end a word. */
	if (wcschr(L"©¥¡", ch))
		return is_small(next) || next == ',' || next == '.';

	return piece->len >= MIN_WINDOW && is_small(*rest);
}

/* A capital may end "PÅ", "IRMÃ" or "Vitamin Å", but no word in small letters. */
static bool tail_is_cut(const struct piece *piece)
{
	size_t at = piece->len - piece->tail;
	int byte = piece->bytes[at], before = byte_before(piece, at);

	if (are_other_letters(piece, at, at + 1))
		return false;
	/* Punctuation and emoji start with these two, but "Tomáš" ends with such a pair too. */
	if (piece->tail > 1)
		return byte == 0xe2 || byte == 0xf0 ||
		       is_control(piece->chars[piece->bytes[at + 1]]);
	if (is_small(before) && byte < 0xdf)
		return true;
	if (piece->len < MIN_WINDOW)
		return false;
	if (is_capital(before))
		return byte == 0xe2 || (byte == 0xc3 && !is_capital(byte_before(piece, at - 1)) &&
					strpbrk((const char *)piece->bytes, "aeiou"));

	/* Punctuation, Latin-1, Greek and most of Cyrillic start with bytes that are no word. */
	return strchr("\xe2\xc2\xc3\xce\xcf\xd0", byte);
}

bool is_likely_utf8(const struct piece *piece)
{
	size_t from = piece->head, end = piece->len - piece->tail, to = end;

	/* LCDd sends single characters too. */
	if (piece->len == 1)
		return false;

	while (from < to && piece->bytes[from] < 0x80)
		from++;
	while (from < to && piece->bytes[to - 1] < 0x80)
		to--;

	/* Whole characters are proof, unless their bytes spell a word, as "Лі" does in CP1251. */
	if (from < to) {
		int before = byte_before(piece, from);

		/* Or they go on with one, as in "RÓŻA" and "»Fuß«". */
		if (is_letter(before) && to - from == 2 && strchr("\xd3\xdf", piece->bytes[from]))
			return false;
		if (!are_other_letters(piece, from, to) || isdigit(before) ||
		    isdigit(piece->bytes[to]))
			return true;
		if (!starts_likely_letter(piece, from))
			return false;
		if (piece->tail && starts_likely_letter(piece, end))
			return true;
	}

	return (!piece->head || head_is_cut(piece)) && (!piece->tail || tail_is_cut(piece));
}
