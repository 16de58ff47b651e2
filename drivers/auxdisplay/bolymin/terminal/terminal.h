/* SPDX-License-Identifier: GPL-2.0 */
/* Turns one writer's bytes into edits of the screen */

#ifndef BOLYMIN_TERMINAL_H
#define BOLYMIN_TERMINAL_H

#include "field.h"

/* A field whose text has not ended yet */
struct bolymin_open_field {
	u64 serial;		/* of its marquee; 0 if there is no such field */
	struct bolymin_cursor end;	/* past its row, which is where its writer stands */
	bool unshown;		/* its marquee has another text than @field */
	struct bolymin_field field;
};

/* How to take back the @len bytes of the parser's tail that are on the page */
struct bolymin_preview {
	unsigned int len;
	int index[BOLYMIN_TAIL_MAX];	/* of each one's cell, or -1 */
	u32 covered[BOLYMIN_TAIL_MAX];
	ktime_t hold;		/* of those cells, until somebody writes or erases them */
	struct bolymin_page before;
	struct bolymin_cursor start, end;
	bool moved;		/* another writer had the cursor before this preview grew */
	u64 edits;		/* the screen's, after it */
	u8 shift;		/* likewise */
	u8 ended;		/* a bit for each row whose field it has ended */
};

struct bolymin_terminal {
	struct bolymin_parser parser;
	struct bolymin_screen *screen;	/* the shared one, or this writer's cover */
	bool may_cover;		/* the owner sets this, and then has to end the cover */
	int error;		/* has ended the write that is under way */
	bool after_return;	/* a \n now completes a \r\n */
	s8 x_before_cr;
	struct bolymin_cursor after_cr;

	struct bolymin_shaper shaper;
	int last_index;		/* of the cell that a combining mark would join, or -1 */

	bool tail_lost;		/* somebody has erased it, or written over it */
	struct bolymin_preview preview;
	struct bolymin_open_field open;
};

void bolymin_terminal_init(struct bolymin_terminal *term, struct bolymin_screen *screen);

/* However a stream is cut into calls, the screen ends up the same. Only a new cover can fail. */
int bolymin_terminal_write(struct bolymin_terminal *term, const u8 *bytes, size_t len);

/* The two sets of escape sequences; each takes the tokens that are its own. */
void bolymin_ansi_apply(struct bolymin_screen *s, const struct bolymin_parser *p,
			enum bolymin_token token);
void bolymin_charlcd_apply(struct bolymin_screen *s, const struct bolymin_parser *p,
			   enum bolymin_token token);

#endif
