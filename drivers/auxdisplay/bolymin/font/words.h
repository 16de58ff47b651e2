/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the words of a screen that need more than the common ASCII */

#ifndef BOLYMIN_WORDS_H
#define BOLYMIN_WORDS_H

#include "../screen/screen.h"

enum bolymin_place {
	BOLYMIN_STILL,		/* on the display */
	BOLYMIN_MOVING,		/* in a marquee, and at least partly on the display */
	BOLYMIN_COMING,		/* in a marquee, and on the display soon */
};

/* The cells between blanks, digits and raw codes. A scrolling word includes its hidden part. */
struct bolymin_word {
	const u32 *cells;
	u32 hash;		/* of the cells, and whether they move */
	u8 len;
	u8 place;
	u8 at, shown;		/* the first of its cells on the page, and how many those are */

	/* For the speller; they start as zeros. */
	u8 pictures;		/* those of the plan that it may show */
	bool by_sound;
	bool kept;		/* the word keeps its spelling of the last frame */
	bool was_in_script;
	bool lone_letter;
};

struct bolymin_words {
	struct bolymin_word list[BOLYMIN_MAX_CELLS];	/* by place, then in reading order */
	unsigned int count;
	u32 hash;		/* changes when a word is written, but not when one scrolls */
};

void bolymin_find_words(struct bolymin_words *words, const struct bolymin_screen *s);

#endif
