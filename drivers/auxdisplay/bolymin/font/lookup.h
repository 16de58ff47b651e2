/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver knows about characters: the ROMs, its own font, accents */

#ifndef BOLYMIN_LOOKUP_H
#define BOLYMIN_LOOKUP_H

#include "../hd44780.h"

#define BOLYMIN_FONT_ROWS	8
#define BOLYMIN_LIGATURE_MAX	4

/* As the device tree and sysfs spell them */
extern const char * const bolymin_rom_names[BOLYMIN_ROMS];

/* How much worse a stand-in is than the picture that it replaces */
enum bolymin_loss {
	BOLYMIN_LOSS_NONE,
	BOLYMIN_LOSS_SLIGHT,		/* a Latin k for a Cyrillic one */
	BOLYMIN_LOSS_CLEAR,		/* a capital for a small letter */
	BOLYMIN_LOSS_GREAT,		/* an accent is lost */
};

/* The ways to show a character with one ROM, best first. Each is 0 if there is none. */
struct bolymin_forms {
	u16 picture;			/* in the driver's font, unless the ROM is as good */
	u16 second;			/* the picture of a stand-in */
	u8 code;			/* in the ROM: itself, or a stand-in of like shape */
	u8 sound;			/* the ASCII letter for a transliterated word */
	u8 loss;			/* of the stand-ins */
	bool foreign;			/* a letter that is not Latin */
};

/* Whether every ROM has @ch at its ASCII code */
static inline bool bolymin_is_common_ascii(u32 ch)
{
	if (ch >= ' ' && ch <= 'Z')
		return ch != '$' && ch != '@';

	return ch >= 'a' && ch <= 'z';
}

void bolymin_find_forms(enum bolymin_rom rom, u32 ch, struct bolymin_forms *forms);

/* The dots in @row of a picture, from the top. Characters that look alike share a picture. */
u8 bolymin_picture_row(enum bolymin_rom rom, u16 picture, unsigned int row);

/* The code that shows @ch as well as a picture would, or -ENOENT */
int bolymin_rom_code(enum bolymin_rom rom, u32 ch);

/* The character that @code shows, or 0 if it has no name */
u32 bolymin_rom_char(enum bolymin_rom rom, u8 code);

/* Whether @ch takes no cell: combining marks, format characters, C1 controls */
bool bolymin_is_zero_width(u32 ch);

/* The one character that @base and the combining @mark make, or 0 */
u32 bolymin_compose(u32 base, u32 mark);

/* If @ch is a voiced kana, its mark (U+3099 or U+309A) and *@base; else 0 */
u32 bolymin_split_voiced(u32 ch, u32 *base);

/* The ASCII that @ch is short for, in up to BOLYMIN_LIGATURE_MAX characters, or NULL */
const char *bolymin_split_ligature(u32 ch);

#endif
