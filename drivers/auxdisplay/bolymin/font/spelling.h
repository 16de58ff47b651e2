/* SPDX-License-Identifier: GPL-2.0 */
/* Chooses which characters are drawn, and what stands in for the others */

#ifndef BOLYMIN_SPELLING_H
#define BOLYMIN_SPELLING_H

#include "../screen/screen.h"
#include "lookup.h"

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
	u8 pictures;		/* the plan's pictures that the word may show */
	bool by_sound;		/* the word is transliterated */
	bool kept;		/* the word keeps its spelling of the last frame */
	bool was_in_script;
	bool lone_letter;
};

struct bolymin_words {
	struct bolymin_word list[BOLYMIN_MAX_CELLS];	/* by place, then in reading order */
	unsigned int count;
	u32 hash;		/* changes when a word is written, but not when one scrolls */
};

/* words.c. Finds the words of a screen that need more than the common ASCII. */
void bolymin_find_words(struct bolymin_words *words, const struct bolymin_screen *s);

/* Sets of a plan's pictures have a bit for each index. */
#define BOLYMIN_ALL_PICTURES	0xff

/* plan.c. The pictures that are to be in CGRAM together */
struct bolymin_plan {
	u16 pictures[HD44780_SLOTS];
	u16 seconds[HD44780_SLOTS];	/* for each, a picture that would serve as well, or 0 */
	u8 count, room;
};

/* The index of @picture, if that is in the set @among; else -1 */
int bolymin_plan_find(const struct bolymin_plan *plan, u8 among, u16 picture);

/* Likewise for the better of the two pictures in @forms */
int bolymin_plan_find_form(const struct bolymin_plan *plan, u8 among,
			   const struct bolymin_forms *forms);

/* The index of @picture, which is added if need be; -1 if there is no room */
int bolymin_plan_add(struct bolymin_plan *plan, u16 picture);

/* Adds a picture of @forms unless the plan has one. Returns false if there is no room. */
bool bolymin_plan_need(struct bolymin_plan *plan, const struct bolymin_forms *forms);

/* A look is a ROM code, or this flag and an index into the plan. */
#define BOLYMIN_DRAWN		0x100

/* The cache has 128 entries for ASCII and 128 for the rest, so that letters seldom collide. */
#define BOLYMIN_CACHED_CHARS	256

/* How a word on the display is spelt */
struct bolymin_spelling {
	u32 hash;
	u8 pictures;		/* the plan's pictures that the word shows */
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
