/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses which characters are drawn, and what stands in for the others */

#ifndef BOLYMIN_SPELLING_H
#define BOLYMIN_SPELLING_H

#include "plan.h"
#include "words.h"

/* A look is a ROM code, or this flag and an index into the plan. */
#define BOLYMIN_DRAWN		0x100

/* ASCII, and as many others: enough that no two letters of an alphabet share an entry */
#define BOLYMIN_CACHED_CHARS	256

/* How a word on the display is spelt */
struct bolymin_spelling {
	u32 hash;
	u8 pictures;		/* those of the plan that it shows */
	bool by_sound;
	bool wanting;		/* the word is spelt by sound, or lacks an accent or a letter */
};

/* Starts as all zeros. */
struct bolymin_speller {
	/* The result, with a look for each cell of the page */
	struct bolymin_plan plan;
	u16 looks[BOLYMIN_MAX_CELLS];

	/* How the last screen was spelt, not counting one that was only half redrawn */
	struct bolymin_plan last_plan;
	struct bolymin_spelling last[BOLYMIN_MAX_CELLS];
	unsigned int last_count;
	u32 last_hash;

	struct bolymin_words words;
	bool half_redrawn;
	enum bolymin_rom rom;
	struct {
		u32 ch;
		struct bolymin_forms forms;
	} cache[BOLYMIN_CACHED_CHARS];
};

/*
 * Finds a look for each cell, with at most @room pictures. Cells that are held
 * beyond @now have just been erased, and their words may come back.
 */
void bolymin_spell(struct bolymin_speller *speller, const struct bolymin_screen *s,
		   unsigned int room, ktime_t now);

/* The code for @cell by itself, when nothing can be drawn */
u8 bolymin_spell_in_rom(enum bolymin_rom rom, u32 cell);

#endif
