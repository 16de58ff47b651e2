// SPDX-License-Identifier: GPL-2.0
/*
 * How many cells a text takes. Accents, ligatures, emoji and kana make that a
 * question for the driver, so a copy of the driver's terminal measures the text.
 */

#include "font/lookup.h"
#include "terminal/terminal.h"
#include "text.h"

static enum bolymin_rom rom_named(const char *name)
{
	int rom;

	for (rom = 0; rom < BOLYMIN_ROMS; rom++)
		if (!strcmp(name, bolymin_rom_names[rom]))
			return rom;

	return BOLYMIN_ROM_JAPANESE;
}

static int measure(struct bolymin_terminal *term, wchar_t ch)
{
	char bytes[UTF8_MAX];
	size_t len = utf8_encode(ch, bytes);

	bolymin_screen_set_column(term->screen, 0);
	bolymin_terminal_write(term, (const u8 *)bytes, len);

	return bolymin_screen_column(term->screen);
}

int cells_count(const char *rom, const wchar_t *text, size_t len, unsigned char *widths)
{
	static const struct bolymin_layout layout = { .columns = 40, .rows = 1, .cells = 40 };
	static struct bolymin_terminal term;
	static struct bolymin_stack stack;
	int total = 0;
	size_t i;

	/* Most text is ASCII, and LCDd has all of its text counted eight times a second. */
	if (is_ascii(text, len)) {
		if (widths)
			memset(widths, 1, len);
		return len;
	}

	if (!stack.shared.layout)
		bolymin_stack_init(&stack, &layout);
	stack.options.rom = rom_named(rom);
	bolymin_terminal_init(&term, &stack.shared);

	for (i = 0; i < len; i++) {
		int width = measure(&term, text[i]);

		if (widths)
			widths[i] = width;
		total += width;
	}

	return total;
}

wchar_t cells_rom_char(const char *rom, int code)
{
	return bolymin_rom_char(rom_named(rom), code);
}
