// SPDX-License-Identifier: GPL-2.0
/* Looks characters up in the generated tables */

#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "lookup.h"

#define FIRST_NON_ASCII		0x80
#define FIRST_KANA		0x3040
#define LAST_KANA		0x30ff
#define VOICING_MARK		0x3099

/* Each table is sorted as its comparison function below orders it. */

struct rom_entry {
	u32 ch : 21;
	u32 code : 8;
	u32 named : 1;		/* the chart gives @ch for @code */
	u32 loss : 2;
};

/* Without the common ASCII */
struct rom_table {
	const struct rom_entry *entries;
	size_t count;
};

struct char_entry {
	u32 ch : 21;
	u32 picture : 11;
	u32 stand_in : 21;	/* following these comes to an end */
	u32 loss : 2;
	u32 sound : 7;
	u32 foreign : 1;
};

struct ligature {
	u16 ch;
	char text[BOLYMIN_LIGATURE_MAX + 1];
};

struct char_range {
	u32 first, last;
};

/* Characters that are only another style of those from @plain on */
struct styled_range {
	struct char_range range;
	u32 plain;
};

struct composition {
	u16 mark, base, ch;
};

#include "tables.h"

const char * const bolymin_rom_names[BOLYMIN_ROMS] = {
	[BOLYMIN_ROM_JAPANESE] = "japanese",
	[BOLYMIN_ROM_CYRILLIC] = "cyrillic",
	[BOLYMIN_ROM_EUROPEAN] = "european",
	[BOLYMIN_ROM_A02] = "a02",
	[BOLYMIN_ROM_SITRONIX] = "sitronix",
	[BOLYMIN_ROM_ASCII] = "ascii",
};

static int order(u32 a, u32 b)
{
	return a < b ? -1 : a > b;
}

static int compare_rom(const void *ch, const void *element)
{
	return order(*(const u32 *)ch, ((const struct rom_entry *)element)->ch);
}

static int compare_char(const void *ch, const void *element)
{
	return order(*(const u32 *)ch, ((const struct char_entry *)element)->ch);
}

static int compare_ligature(const void *ch, const void *element)
{
	return order(*(const u32 *)ch, ((const struct ligature *)element)->ch);
}

static int compare_range(const void *key, const void *element)
{
	const struct char_range *range = element;
	const u32 *ch = key;

	return *ch < range->first ? -1 : *ch > range->last;
}

static int compare_composition(const void *key, const void *element)
{
	const struct composition *entry = element;
	const u32 *pair = key;

	return order(pair[0], entry->mark) ?: order(pair[1], entry->base);
}

static const struct rom_entry *find_in_rom(enum bolymin_rom rom, u32 ch)
{
	const struct rom_table *table = &rom_tables[rom];

	return bsearch(&ch, table->entries, table->count, sizeof(*table->entries), compare_rom);
}

static const struct char_entry *find_char(u32 ch)
{
	static const struct char_entry unknown;
	const struct char_entry *entry;

	entry = bsearch(&ch, char_table, ARRAY_SIZE(char_table), sizeof(*entry), compare_char);

	return entry ? entry : &unknown;
}

static u32 without_style(u32 ch)
{
	const struct styled_range *styled;

	styled = bsearch(&ch, styled_table, ARRAY_SIZE(styled_table), sizeof(*styled),
			 compare_range);
	if (!styled)
		return ch;

	return styled->plain + (ch - styled->range.first);
}

static void add_picture(struct bolymin_forms *forms, u16 picture)
{
	if (!forms->picture)
		forms->picture = picture;
	else if (!forms->second && picture != forms->picture)
		forms->second = picture;
}

/* Adds what @ch offers to @forms, and returns the stand-in to go on with, or 0. */
static u32 add_forms(enum bolymin_rom rom, u32 ch, struct bolymin_forms *forms)
{
	const struct char_entry *entry = find_char(ch);
	const struct rom_entry *in_rom = find_in_rom(rom, ch);

	if (!forms->sound) {
		forms->sound = entry->sound;
		forms->foreign = entry->foreign;
	}

	if (!in_rom) {
		add_picture(forms, entry->picture);
		forms->loss = max_t(u8, forms->loss, entry->loss);
		return entry->stand_in;
	}

	if (in_rom->loss)
		add_picture(forms, entry->picture);
	forms->loss = max_t(u8, forms->loss, in_rom->loss);
	forms->code = in_rom->code;
	return 0;
}

void bolymin_find_forms(enum bolymin_rom rom, u32 ch, struct bolymin_forms *forms)
{
	*forms = (struct bolymin_forms){ };

	ch = without_style(ch);
	while (ch && !bolymin_is_common_ascii(ch))
		ch = add_forms(rom, ch, forms);
	if (ch)
		forms->code = ch;

	if (forms->code && !forms->loss) {
		forms->picture = 0;
		forms->second = 0;
	}
}

u8 bolymin_picture_row(enum bolymin_rom rom, u16 picture, unsigned int row)
{
	/* This ROM's letters stand on the eighth row, and the font's on the seventh. */
	if (rom == BOLYMIN_ROM_A02 && picture <= MOVABLE_PICTURES)
		row--;

	return row < BOLYMIN_FONT_ROWS ? pictures[picture - 1][row] : 0;
}

int bolymin_rom_code(enum bolymin_rom rom, u32 ch)
{
	const struct rom_entry *entry;

	if (bolymin_is_common_ascii(ch))
		return ch;

	entry = find_in_rom(rom, ch);
	if (!entry || entry->loss)
		return -ENOENT;

	return entry->code;
}

u32 bolymin_rom_char(enum bolymin_rom rom, u8 code)
{
	const struct rom_table *table = &rom_tables[rom];
	size_t i;

	if (bolymin_is_common_ascii(code))
		return code;

	for (i = 0; i < table->count; i++)
		if (table->entries[i].code == code && table->entries[i].named)
			return table->entries[i].ch;

	return 0;
}

bool bolymin_is_zero_width(u32 ch)
{
	if (ch < FIRST_NON_ASCII)
		return false;

	return bsearch(&ch, zero_width_table, ARRAY_SIZE(zero_width_table),
		       sizeof(*zero_width_table), compare_range);
}

u32 bolymin_compose(u32 base, u32 mark)
{
	const struct composition *entry;
	const u32 pair[] = { mark, base };

	if (mark < FIRST_NON_ASCII)
		return 0;

	entry = bsearch(pair, composition_table, ARRAY_SIZE(composition_table), sizeof(*entry),
			compare_composition);

	return entry ? entry->ch : 0;
}

u32 bolymin_split_voiced(u32 ch, u32 *base)
{
	const struct composition *entry = &composition_table[ARRAY_SIZE(composition_table) - 1];

	if (ch < FIRST_KANA || ch > LAST_KANA)
		return 0;

	/* The two voicing marks sort after all accents. */
	for (; entry->mark >= VOICING_MARK; entry--) {
		if (entry->ch == ch) {
			*base = entry->base;
			return entry->mark;
		}
	}

	return 0;
}

const char *bolymin_split_ligature(u32 ch)
{
	const struct ligature *entry;

	entry = bsearch(&ch, ligature_table, ARRAY_SIZE(ligature_table), sizeof(*entry),
			compare_ligature);

	return entry ? entry->text : NULL;
}
