// SPDX-License-Identifier: GPL-2.0
/* The user's glyphs as text, the way the cgram attributes spell them */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat.h"
#include "readback.h"

#define BLANKS		" \t\r\n"
#define DOTS_IN_ROW	5

/* With the 5x10 font there are four glyphs, and each takes two slots. */
static unsigned int slots_per_glyph(const struct bolymin_screen *s)
{
	return hd44780_is_tall(s->function) ? 2 : 1;
}

static u8 slot_mask(const struct bolymin_screen *s, unsigned int slot)
{
	return (BIT(slots_per_glyph(s)) - 1) << slot;
}

/* Also skips the comments of C and Python that go to the end of the line. */
static const char *skip_blanks(const char *text)
{
	for (text += strspn(text, BLANKS); *text == '#' || !strncmp(text, "//", 2);
	     text += strspn(text, BLANKS))
		text += strcspn(text, "\n");

	return text;
}

/* Returns the base of the number at *@text and steps over its prefix, or 0 if it is ambiguous. */
static unsigned int take_base(const char **text)
{
	const char *at = *text;

	if (at[0] == '0' && (tolower(at[1]) == 'x' || tolower(at[1]) == 'b')) {
		*text += 2;
		return tolower(at[1]) == 'x' ? 16 : 2;
	}
	if (at[0] == 'B') {
		*text += 1;
		return 2;
	}
	if (strspn(at, "01") == DOTS_IN_ROW && hex_to_bin(at[DOTS_IN_ROW]) < 0)
		return 2;

	/* 04 10 may be decimal, octal or hexadecimal. */
	return at[0] == '0' && hex_to_bin(at[1]) >= 0 ? 0 : 10;
}

static const char *parse_number(const char *text, u8 *row)
{
	unsigned int base = take_base(&text), value = 0;

	if (hex_to_bin(*text) < 0)
		return NULL;

	for (; hex_to_bin(*text) >= 0; text++) {
		unsigned int digit = hex_to_bin(*text);

		value = value * base + digit;
		if (digit >= base || value > HD44780_DOTS)
			return NULL;
	}
	*row = value;

	return text;
}

/*
 * Takes a list as source code has it, from "4 14 ..." to "byte bell[8] = { B00100, ... };".
 * Bash writes line by line, so -EINPROGRESS asks for more, even if *@got has reached @count.
 */
static int parse_list(const char *text, u8 *rows, unsigned int count, unsigned int *got)
{
	const char *start = strchr(text, '=') ?: text, *bracket = strpbrk(start, "{[(");
	bool may_go_on = true;

	text = skip_blanks(bracket ? bracket + strspn(bracket, "{[(") : start + (*start == '='));
	for (; *got < count && *text; ++*got) {
		text = parse_number(text, &rows[*got]);
		if (!text)
			return -EINVAL;

		text = skip_blanks(text);
		may_go_on = *text == ',' || strchr(start, '\n') != strrchr(start, '\n');
		text = skip_blanks(text + (*text == ','));
	}

	if (!*text && (bracket ? may_go_on || *got == count : !*got))
		return -EINPROGRESS;
	if (bracket)
		text = skip_blanks(text + strspn(text, "}]),;" BLANKS));

	return *got == count && !*text ? 0 : -EINVAL;
}

static bool parse_hex(const char *text, u8 *rows, unsigned int count)
{
	size_t digits = 2 * count;

	if (strnlen(text, digits) < digits || *skip_blanks(text + digits))
		return false;
	if (hex2bin(rows, text, count))
		return false;

	while (count--)
		if (rows[count] > HD44780_DOTS)
			return false;

	return true;
}

int bolymin_glyph_write(struct bolymin_screen *s, unsigned int number, const char *text)
{
	unsigned int slot = number * slots_per_glyph(s), count = hd44780_glyph_rows(s->function);
	u8 rows[HD44780_TALL_ROWS];
	unsigned int got = 0;
	int ret;

	if (slot >= HD44780_SLOTS)
		return -EINVAL;

	if (!text[strspn(text, BLANKS)]) {
		memset(s->cgram + slot * HD44780_SLOT_ROWS, 0,
		       slots_per_glyph(s) * HD44780_SLOT_ROWS);
		s->defined &= ~slot_mask(s, slot);
		return 0;
	}

	text = skip_blanks(text);
	ret = parse_hex(text, rows, count) ? 0 : parse_list(text, rows, count, &got);
	if (!ret || (ret == -EINPROGRESS && got == count))
		bolymin_screen_define(s, slot, rows, count);

	return ret;
}

size_t bolymin_glyph_read(const struct bolymin_screen *s, unsigned int number, char *text)
{
	unsigned int slot = number * slots_per_glyph(s);
	char *end = text;

	if (slot < HD44780_SLOTS && s->defined & slot_mask(s, slot))
		end = bin2hex(text, s->cgram + slot * HD44780_SLOT_ROWS,
			      hd44780_glyph_rows(s->function));
	*end++ = '\n';

	return end - text;
}
