/* SPDX-License-Identifier: GPL-2.0 */
/* Turns characters into cells, and gathers those of a field, which scrolls if it is too long */

#ifndef BOLYMIN_FIELD_H
#define BOLYMIN_FIELD_H

#include "../font/lookup.h"
#include "parser.h"

/* The most cells that one character gives */
#define BOLYMIN_SHAPE_MAX	BOLYMIN_LIGATURE_MAX

/* Joins marks to the character before them. It is all zeros at the start of a text. */
struct bolymin_shaper {
	u32 last;		/* the last cell given, with the marks that have joined it since */
	bool bare;		/* @last could not take a mark, and so takes no more */
	bool joining;		/* @last is an emoji, and a joiner has followed */
};

/*
 * Stores in @cells what @ch adds, and returns how many that is. A combining
 * mark adds none, and changes @shaper->last instead.
 */
unsigned int bolymin_shape(struct bolymin_shaper *shaper, enum bolymin_rom rom, u32 ch,
			   u32 cells[BOLYMIN_SHAPE_MAX]);

/* ESC [ L and this letter start a field. */
#define BOLYMIN_FIELD_CODE	'm'

struct bolymin_field {
	u32 cells[BOLYMIN_ROW_CELLS];
	struct bolymin_shaper shaper;
	enum bolymin_rom rom;
	unsigned int len, chars;
	unsigned int filled;	/* @len without the blanks at the end */
	bool too_long;		/* the text was cut at BOLYMIN_ROW_CHARS or _CELLS */
};

static inline bool bolymin_starts_field(const struct bolymin_parser *p, enum bolymin_token token)
{
	return token == BOLYMIN_LCD && p->value == BOLYMIN_FIELD_CODE;
}

void bolymin_field_start(struct bolymin_field *field, enum bolymin_rom rom);
void bolymin_field_add(struct bolymin_field *field, u32 ch);

/* Adds @token if that is text or a tab, and returns whether it was. */
bool bolymin_field_take(struct bolymin_field *field, const struct bolymin_parser *p,
			enum bolymin_token token);

#endif
