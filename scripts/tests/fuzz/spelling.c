// SPDX-License-Identifier: GPL-2.0
/*
 * Whatever the rows hold and however they move: no word is partly by sound, a
 * word in a marquee keeps its looks while it passes, and no slot lies idle
 * while a screen that stands still wants one.
 */

#include "common.h"
#include "font/render.h"
#include "screen/screen.h"

/* Half of the input's bytes are small Russian letters, and the rest these. */
static const u32 others[] = {
	' ', ' ', ' ', ' ', ' ', ' ', ' ', ' ', '1', '-', 'a', '~', '\\',
	0x451, 0x414, 0x416, 0x41b, 0x41f,					/* Cyrillic */
	0x3b1, 0x3b2, 0x3b4, 0x3bb, 0x3c6, 0x3c8, 0x3ac, 0x3ad, 0x3a9,	/* Greek */
	0xe9, 0x142, 0x161, 0x1eaf, 0xdf,				/* Latin */
	0xbd, 0x2602, 0x258c, 0x258b, 0x5e9,				/* signs, Hebrew */
};

#define RUSSIAN_A	0x430
#define RUSSIAN_LETTERS	32
#define FIRST_END	0xf0	/* these bytes end a text, and choose its row and steps */
#define USER_GLYPH	0xef
#define MAX_CELLS	100	/* of a row's text */
#define MAX_WORD	40	/* a longer run counts as several */

static struct bolymin_stack stack;
static struct bolymin_screen *const screen = &stack.shared;
static struct bolymin_renderer renderer;
static struct bolymin_frame frames[BOLYMIN_MAX_CHIPS];

/* What each cell shows: a ROM code, or a glyph's rows */
static u64 looks[BOLYMIN_MAX_CELLS], before[BOLYMIN_MAX_CELLS];
static u8 slots_shown;

static u64 picture_look(u16 picture)
{
	unsigned int row;
	u64 look = 0;

	for (row = 0; picture && row < BOLYMIN_FONT_ROWS; row++)
		((u8 *)&look)[row] = bolymin_picture_row(stack.options.rom, picture, row);
	return look;
}

static void render(void)
{
	const struct bolymin_layout *layout = screen->layout;
	unsigned int cell, row;

	memcpy(before, looks, sizeof(looks));
	bolymin_render(&renderer, screen, KTIME_MAX, frames);

	slots_shown = 0;
	for (cell = 0; cell < layout->cells; cell++) {
		const u16 *ram = frames[layout->chip[cell]].ram;
		u16 code = ram[BOLYMIN_DDRAM + layout->address[cell]];

		looks[cell] = code;
		if (code >= HD44780_SLOTS)
			continue;

		slots_shown |= BIT(code);
		for (row = 0; row < HD44780_SLOT_ROWS; row++)
			((u8 *)&looks[cell])[row] = ram[code * HD44780_SLOT_ROWS + row];
	}
}

static bool is_in_word(u32 cell)
{
	return cell != ' ' && cell != '1' && !(cell & BOLYMIN_RAW);
}

static void expect_one_spelling(unsigned int first, unsigned int end)
{
	bool by_sound = true, in_script = true;
	unsigned int foreign = 0;

	for (; first < end; first++) {
		struct bolymin_forms forms;
		u64 look = looks[first];

		bolymin_find_forms(stack.options.rom, screen->page.cells[first], &forms);
		if (!forms.sound)
			continue;

		foreign += forms.foreign;
		by_sound &= look == forms.sound;
		in_script &= look == forms.code || look == picture_look(forms.picture) ||
			     look == picture_look(forms.second);
	}
	assert(by_sound || in_script || foreign == 1);
}

static void expect_whole_words(void)
{
	unsigned int columns = screen->layout->columns, first = 0, i;

	for (i = 0; i < screen->layout->cells; i++) {
		if (!is_in_word(screen->page.cells[i]))
			first = i + 1;
		else
			expect_one_spelling(first, i + 1);
		if ((i + 1) % columns == 0)
			first = i + 1;
	}
}

static void expect_no_idle_slot(void)
{
	unsigned int i;

	for (i = 0; i < screen->layout->cells && slots_shown != 0xff; i++) {
		struct bolymin_forms forms;

		if (screen->page.cells[i] & BOLYMIN_RAW)
			continue;

		bolymin_find_forms(stack.options.rom, screen->page.cells[i], &forms);
		assert(!forms.picture || looks[i] == picture_look(forms.picture) ||
		       looks[i] == forms.sound);
	}
}

/* Each marquee has taken @steps since the last rendering. */
static void expect_same_spellings(u8 rows, unsigned int steps)
{
	unsigned int columns = screen->layout->columns, i;

	for (i = 0; i < screen->layout->cells; i++)
		if (rows & BIT(i / columns) && i % columns + steps < columns)
			assert(looks[i] == before[i + steps]);
}

/* Returns whether the text has a glyph of the user's, which may take a slot from a word. */
static bool write_row(unsigned int y, const u8 *data, size_t len)
{
	static struct bolymin_marquee text;
	unsigned int run = 0, filled = 0;
	bool glyph = false;

	for (text.len = 0; text.len < min(len, MAX_CELLS); text.len++) {
		u8 byte = data[text.len];
		u32 cell = others[byte / 2 % ARRAY_SIZE(others)];

		if (byte % 2)
			cell = RUSSIAN_A + byte / 2 % RUSSIAN_LETTERS;
		if (byte == USER_GLYPH) {
			cell = BOLYMIN_RAW | text.len % HD44780_SLOTS;
			glyph = true;
		}
		if (run == MAX_WORD)
			cell = ' ';
		run = is_in_word(cell) ? run + 1 : 0;
		text.cells[text.len] = cell;
		if (cell != ' ')
			filled = text.len + 1;
	}
	bolymin_marquee_open(screen, y, 0, screen->layout->columns);
	bolymin_marquee_set(screen, y, text.cells, text.len, filled);

	return glyph;
}

static void play_row(const u8 *data, size_t len, u8 end)
{
	unsigned int y = end % screen->layout->rows, steps = end / 4 % 4 * 7;
	bool glyph = write_row(y, data, len);

	bolymin_marquee_advance(screen);
	render();
	expect_whole_words();
	if (!glyph)
		expect_same_spellings(screen->page.marquees & ~BIT(y), 0);
	if (!screen->page.marquees)
		expect_no_idle_slot();

	while (screen->page.marquees && steps--) {
		stack.now += ms_to_ktime(stack.options.scroll_step_ms);
		bolymin_marquee_advance(screen);
		render();
		expect_whole_words();
		expect_same_spellings(screen->page.marquees, 1);
	}
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t len)
{
	size_t first = SETTINGS_LEN, i;

	if (len < SETTINGS_LEN)
		return 0;

	fuzz_screen(&stack, data);
	stack.options.overflow = BOLYMIN_CLIP;
	screen->defined = data[1];
	stack.now = 1;
	memset(&renderer, 0, sizeof(renderer));

	for (i = first; i < len; i++) {
		if (data[i] >= FIRST_END) {
			play_row(data + first, i - first, data[i]);
			first = i + 1;
		}
	}

	return 0;
}
