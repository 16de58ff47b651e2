/* SPDX-License-Identifier: GPL-2.0 */
/* Turns one writer's bytes into edits of the screen */

#ifndef BOLYMIN_TERMINAL_H
#define BOLYMIN_TERMINAL_H

#include "field.h"

/* A field whose text has not ended yet */
struct bolymin_open_field {
	u64 serial;		/* of its marquee; 0 if there is no such field */
	struct bolymin_cursor end;	/* the writer's own cursor, past the end of the row */
	bool unshown;		/* @field has changed since the marquee got its text */
	struct bolymin_field field;
};

/* What it takes to undo a preview, which shows the @len bytes of the parser's tail as text */
struct bolymin_preview {
	unsigned int len;
	int index[BOLYMIN_TAIL_MAX];	/* of each byte's cell, or -1 if it was clipped */
	u32 covered[BOLYMIN_TAIL_MAX];	/* what each of those cells held before */
	ktime_t hold;		/* the page.hold that the preview gave its cells */
	struct bolymin_page before;
	struct bolymin_cursor start, end;
	bool moved;		/* another writer has moved the cursor since the tail began */
	u64 edits;		/* the screen's count of edits just after the preview */
	u8 shift;		/* the page's shift at that time */
	u8 ended;		/* a bit for each row whose field the preview has ended */
};

struct bolymin_terminal {
	struct bolymin_parser parser;
	struct bolymin_screen *screen;	/* the shared one, or this writer's cover */
	bool may_cover;		/* the writer may raise a cover, which the caller must end */
	int error;		/* a failure, after which the rest of the write is dropped */
	bool after_return;	/* a \n now completes a \r\n */
	s8 x_before_cr;
	struct bolymin_cursor after_cr;

	struct bolymin_shaper shaper;
	int last_index;		/* of the cell that a combining mark would join, or -1 */

	bool tail_lost;		/* another writer has erased or overwritten the preview */
	struct bolymin_preview preview;
	struct bolymin_open_field open;
};

void bolymin_terminal_init(struct bolymin_terminal *term, struct bolymin_screen *screen);

/* The result is the same however the bytes are split. Fails only if a cover cannot be added. */
int bolymin_terminal_write(struct bolymin_terminal *term, const u8 *bytes, size_t len);

/* The two sets of escape sequences; each takes the tokens that are its own. */
void bolymin_ansi_apply(struct bolymin_screen *s, const struct bolymin_parser *p,
			enum bolymin_token token);
void bolymin_charlcd_apply(struct bolymin_screen *s, const struct bolymin_parser *p,
			   enum bolymin_token token);

#endif
