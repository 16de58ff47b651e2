/* SPDX-License-Identifier: GPL-2.0 */
/* The text of a whole row, as the row attributes take and give it */

#ifndef BOLYMIN_WHOLE_ROW_H
#define BOLYMIN_WHOLE_ROW_H

#include "field.h"
#include "readback.h"

/* The most that a row reads as: a label, the code of a field, its text and a newline */
#define BOLYMIN_ROW_BYTES	((HD44780_DDRAM_CELLS + BOLYMIN_ROW_CELLS + 2) * BOLYMIN_CELL_BYTES)

struct bolymin_row_text {
	u32 label[HD44780_DDRAM_CELLS];		/* the cells before the field */
	struct bolymin_field field;		/* all of the row, until a code starts a field */
	unsigned int label_len;
	bool has_code;
};

/*
 * A text with no newline may be only a piece of a line. It waits for a moment, so that
 * the display does not show it if the rest of the line follows.
 */
struct bolymin_row_piece {
	struct bolymin_row_text text;
	bool waits;		/* the screen does not have @text yet */
	ktime_t due;		/* when the display shows the newest piece; 0 if none is due */
};

/* What the row attributes need beside the screen. Starts as all zeros. */
struct bolymin_rows {
	struct bolymin_row_piece pieces[BOLYMIN_MAX_ROWS];

	/* Room to work in, which is too large for the stack */
	struct bolymin_parser parser;
	struct bolymin_row_text text;
	unsigned int columns;
};

/*
 * Returns -EINVAL, and leaves the row, if @text or its field has over
 * BOLYMIN_ROW_CHARS characters, or they take over BOLYMIN_ROW_CELLS cells.
 */
int bolymin_row_write(struct bolymin_rows *rows, struct bolymin_screen *s, unsigned int y,
		      const u8 *text, size_t len);

/* Puts the waiting pieces on the screen. Call it before anything else reads or writes cells. */
void bolymin_rows_settle(struct bolymin_rows *rows, struct bolymin_screen *s);

/* Puts only the pieces that are due by @now on the screen, and returns when the next is due. */
ktime_t bolymin_rows_advance(struct bolymin_rows *rows, struct bolymin_screen *s, ktime_t now);

size_t bolymin_row_read(const struct bolymin_screen *s, unsigned int y,
			char text[BOLYMIN_ROW_BYTES]);

#endif
