// SPDX-License-Identifier: GPL-2.0
/*
 * Cut UTF-8, or whole text in the user's charset?
 *
 * Latin-1's "thé" is also "th" and a third of a Chinese character. A wrong guess
 * for UTF-8 may lose a letter for good, and one against it mostly shows a stray
 * one for a step of a scroller. So in doubt the charset wins.
 */

#include <string.h>

#include "lcdproc.h"

/* First bytes in UTF-8: of Latin-1 and of punctuation; of further Latin, Greek and Cyrillic */
#define COMMONEST_STARTS	"\xc2\xc3\xe2"
#define COMMON_STARTS		"\xc4\xc5\xce\xcf\xd0\xd1"
/* And of Vietnamese, kana, variation selectors and emoji, which have three or four bytes */
#define LONG_STARTS		"\xe1\xe2\xe3\xef\xf0"
/* Those that are likelier than the Cyrillic letter that CP1251 makes of them */
#define RIVAL_STARTS		"\xc3\xd0\xd1"
/* CP1251 has these for UTF-8's later bytes, and hardly a short word has them. */
#define RARE_LETTERS		L"ЂЃЅЈЉЊЋЌЏђѓѕјљњћќџ"
#define OPENING_SIGNS		L"¡¿«»„“°±½·•–—£¥€№"

static bool is_small(int byte)
{
	return byte >= 'a' && byte <= 'z';
}

static bool is_capital(int byte)
{
	return byte >= 'A' && byte <= 'Z';
}

static bool is_ascii_letter(int byte)
{
	return is_small(byte) || is_capital(byte);
}

static bool is_control(wchar_t ch)
{
	return ch < 0xa0;
}

static bool is_latin_letter(wchar_t ch)
{
	return ch == L'µ' || (ch >= L'À' && ch < 0x250);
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

	return !is_ascii_letter(before) && !is_ascii_letter(after);
}

/* A text may start with a letter, with an opening sign, or with any sign and a number. */
static bool head_is_cut(const struct piece *piece)
{
	const char *rest = (const char *)piece->bytes + piece->head;
	wchar_t ch = piece->chars[piece->bytes[0]];
	char next = rest[*rest == ' '];

	if (is_control(ch))
		return true;
	if (is_other_letter(ch))
		return !are_other_letters(piece, 0, 1);
	if (is_latin_letter(ch) || (next >= '0' && next <= '9'))
		return false;

	return !wcschr(OPENING_SIGNS, ch) || is_small(*rest);
}

/*
 * Few words end in Â, Ã or â, and a capital may end "PÅ" but no word in small
 * letters. CP1251's Р may follow a number, but seldom a word in Latin letters.
 */
static bool tail_is_cut(const struct piece *piece)
{
	size_t at = piece->len - piece->tail;
	int byte = piece->bytes[at], before = byte_before(piece, at);

	if (are_other_letters(piece, at, at + 1))
		return strchr(RIVAL_STARTS, byte) && at &&
		       is_ascii_letter(byte_before(piece, at - 1));
	if (piece->tail > 1)
		return strchr(LONG_STARTS, byte) || is_control(piece->chars[piece->bytes[at + 1]]);
	if (strchr(COMMONEST_STARTS, byte))
		return true;

	return is_small(before) ? byte < 0xdf : !is_capital(before) && strchr(COMMON_STARTS, byte);
}

bool is_likely_utf8(const struct piece *piece)
{
	size_t from = piece->head, to = piece->len - piece->tail;

	/* LCDd sends single characters too. */
	if (piece->len == 1)
		return false;

	while (from < to && piece->bytes[from] < 0x80)
		from++;
	while (from < to && piece->bytes[to - 1] < 0x80)
		to--;

	/* Whole characters are proof, unless their bytes spell a word, as "Лі" does in CP1251. */
	if (from < to) {
		if (!are_other_letters(piece, from, to))
			return true;
		if (!strchr(RIVAL_STARTS, piece->bytes[from]))
			return false;
		if (piece->tail && strchr(RIVAL_STARTS, piece->bytes[piece->len - piece->tail]))
			return true;
	}

	return (!piece->head || head_is_cut(piece)) && (!piece->tail || tail_is_cut(piece));
}
