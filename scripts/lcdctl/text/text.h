/* SPDX-License-Identifier: GPL-2.0 */
/* Text on its way from a user's bytes to cells */

#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <wchar.h>

#define UTF8_MAX	4

struct text {
	wchar_t *chars;		/* ended by a NUL; the caller frees it */
	size_t len, room;
};

/* In a text, this stands for a byte that is not valid. Unicode has no characters there. */
#define BAD_BYTE(byte)	((wchar_t)(0xdc00 + (byte)))

static inline bool is_bad_byte(wchar_t ch)
{
	return ch >= BAD_BYTE(0) && ch <= BAD_BYTE(0xff);
}

/* text.c */
void text_append(struct text *text, const wchar_t *chars, size_t len);
struct text text_copy(const struct text *text);

/* Drops the characters at the end that are in @set. */
void text_trim_end(struct text *text, const wchar_t *set);

/* Returns the first bad byte, or else the NUL. */
const wchar_t *text_find_bad_byte(const struct text *text);

bool is_ascii(const wchar_t *chars, size_t len);
bool is_name_of_utf8(const char *charset);
size_t utf8_encode(wchar_t ch, char bytes[UTF8_MAX]);

/* Bad bytes are given back as they came. The caller frees the string. */
char *text_as_utf8(const struct text *text);

/* clean.c. Drops escape sequences and byte-order marks. */
void text_drop_codes(struct text *text);

/* Drops controls too, and leaves one kind of space, \n as the line end, and ? for bad bytes. */
void text_clean(struct text *text);

/* As text_clean(), but line ends become spaces, or are dropped at the very end. */
void text_clean_line(struct text *text);
bool text_is_space(wchar_t ch);

/*
 * cells.c. @rom is the value of the attribute rom; an unknown name counts as "japanese".
 *
 * cells_count() returns how many cells the driver gives to @text, which must have no controls.
 * Unless @widths is NULL, the function stores each character's cells there.
 */
int cells_count(const char *rom, const wchar_t *text, size_t len, unsigned char *widths);

/* The character that the driver's chart of @rom has for @code, or 0 */
wchar_t cells_rom_char(const char *rom, int code);

#endif
