// SPDX-License-Identifier: GPL-2.0
/* Turns a screen's cells back into text, for a reader */

#include <linux/sched.h>

#include "../font/spelling.h"
#include "parser.h"
#include "readback.h"

#define REPLACEMENT_CHARACTER	0xfffd

static u32 cell_char(enum bolymin_rom rom, u32 cell)
{
	u8 code = cell & 0xff;
	u32 ch;

	if (!(cell & BOLYMIN_RAW))
		return cell;

	ch = bolymin_rom_char(rom, code);
	if (ch)
		return ch;

	return code < 0x80 ? code : REPLACEMENT_CHARACTER;
}

/* The kernel's utf32_to_utf8() would make us depend on NLS. */
static size_t put_utf8(u32 ch, char *text)
{
	static const u8 lead[] = { [1] = 0, [2] = 0xc0, [3] = 0xe0, [4] = 0xf0 };
	size_t len = 1 + (ch >= 0x80) + (ch >= 0x800) + (ch >= 0x10000), i;

	for (i = len - 1; i; i--) {
		text[i] = 0x80 | (ch & 0x3f);
		ch >>= 6;
	}
	text[0] = lead[len] | ch;

	return len;
}

size_t bolymin_readback_line(const struct bolymin_screen *s, enum bolymin_encoding encoding,
			     const u32 *cells, unsigned int count, char *text)
{
	size_t len = 0;
	unsigned int i;

	for (i = 0; i < count; i++) {
		u32 ch, voiced = 0;

		cond_resched();
		if (encoding == BOLYMIN_RAW_BYTES) {
			text[len++] = bolymin_spell_in_rom(s->options->rom, cells[i]);
			continue;
		}

		ch = cell_char(s->options->rom, cells[i]);
		if (i + 1 < count)
			voiced = bolymin_compose(ch, cell_char(s->options->rom, cells[i + 1]));
		if (voiced) {
			ch = voiced;
			i++;
		}

		if (encoding == BOLYMIN_LATIN1)
			text[len++] = bolymin_latin1_byte(ch);
		else
			len += put_utf8(ch, text + len);
	}
	text[len++] = '\n';

	return len;
}

size_t bolymin_readback_screen(const struct bolymin_screen *s, enum bolymin_encoding encoding,
			       char text[BOLYMIN_SCREEN_BYTES])
{
	unsigned int columns = s->layout->columns, x, y;
	u32 row[HD44780_DDRAM_CELLS];
	size_t len = 0;

	for (y = 0; y < s->layout->rows; y++) {
		for (x = 0; x < columns; x++)
			row[x] = bolymin_screen_visible(s, y * columns + x);
		len += bolymin_readback_line(s, encoding, row, columns, text + len);
	}

	return len;
}
