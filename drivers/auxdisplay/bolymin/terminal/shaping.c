// SPDX-License-Identifier: GPL-2.0
/* Turns characters into cells: joins combining marks, and splits ligatures and voiced kana */

#include "field.h"

#define FIRST_NON_ASCII		0x80
#define FIRST_ACCENT		0x300
#define LAST_ACCENT		0x36f
#define ZERO_WIDTH_JOINER	0x200d

/* The blocks from the arrows to the shapes, and those of pictures */
static bool is_emoji(u32 ch)
{
	return (ch >= 0x2190 && ch <= 0x2bff) || (ch >= 0x1f000 && ch <= 0x1faff);
}

/* A Latin letter with only some of its marks would be another letter. */
static void drop_marks(struct bolymin_shaper *shaper, enum bolymin_rom rom)
{
	struct bolymin_forms forms;

	bolymin_find_forms(rom, shaper->last, &forms);
	if (forms.sound && !forms.foreign)
		shaper->last = forms.sound;
	shaper->bare = true;
}

/* Returns false for a mark that needs a cell. */
static bool absorb(struct bolymin_shaper *shaper, enum bolymin_rom rom, u32 mark)
{
	u32 joined;

	if (mark == ZERO_WIDTH_JOINER)
		shaper->joining = is_emoji(shaper->last);
	if (shaper->bare)
		return true;

	joined = bolymin_compose(shaper->last, mark);
	if (!joined) {
		if (mark >= FIRST_ACCENT && mark <= LAST_ACCENT)
			drop_marks(shaper, rom);
		return true;
	}

	/* A ROM with kana has their voicing marks as characters of their own. */
	if (bolymin_rom_code(rom, mark) >= 0)
		return false;

	shaper->last = joined;
	return true;
}

static unsigned int split(enum bolymin_rom rom, u32 ch, u32 cells[BOLYMIN_SHAPE_MAX])
{
	const char *text = bolymin_split_ligature(ch);
	unsigned int count;
	u32 base, mark;

	if (text && bolymin_rom_code(rom, ch) < 0) {
		for (count = 0; text[count]; count++)
			cells[count] = text[count];
		return count;
	}

	mark = bolymin_split_voiced(ch, &base);
	if (mark && bolymin_rom_code(rom, mark) >= 0) {
		cells[0] = base;
		cells[1] = mark;
		return 2;
	}

	cells[0] = ch;
	return 1;
}

unsigned int bolymin_shape(struct bolymin_shaper *shaper, enum bolymin_rom rom, u32 ch,
			   u32 cells[BOLYMIN_SHAPE_MAX])
{
	unsigned int count;

	if (ch < FIRST_NON_ASCII || ch & BOLYMIN_RAW) {
		cells[0] = ch;
		*shaper = (struct bolymin_shaper){ .last = ch };
		return 1;
	}

	if (bolymin_is_zero_width(ch) && absorb(shaper, rom, ch))
		return 0;

	/* The first of several joined emoji stands for them all. */
	if (shaper->joining && is_emoji(ch)) {
		shaper->joining = false;
		return 0;
	}

	count = split(rom, ch, cells);
	*shaper = (struct bolymin_shaper){ .last = cells[count - 1] };
	return count;
}
