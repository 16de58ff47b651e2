/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of lcdctl print */

#ifndef LCDCTL_PRINT_H
#define LCDCTL_PRINT_H

#include "display.h"
#include "text.h"

enum overflow { OVERFLOW_PAGE, OVERFLOW_CLIP, OVERFLOW_SCROLL };

struct layout {
	enum align align;
	enum overflow overflow;
	int row;		/* -1 for the whole screen */
	struct text label;
};

/* pages.c: a text, and how much of it has been shown */
struct pages {
	struct display *display;
	const struct layout *layout;
	int room;		/* the cells of a row that the label leaves */
	struct text text;
	unsigned char *widths;
	size_t at;
};

/* Ends the program if the display has no room for @layout. */
void pages_start(struct pages *pages, struct display *display, const struct layout *layout);
void pages_stop(struct pages *pages);

/* Takes over @text, which is then shown from its start. */
void pages_set_text(struct pages *pages, struct text text);

/* Puts the label and the next row of text into @frame. */
void pages_put_row(struct frame *frame, struct pages *pages);

/* Whether the driver would scroll a text of one line to its end within @ms, with time to read it */
bool pages_scrolls_in(const struct pages *pages, int ms);

/* Returns how many pages the text has. @at must be 0, and is 0 afterwards. */
int pages_count(struct pages *pages);

/* Returns a problem, or NULL. After the last page, @at is 0 again. */
const char *pages_show_next(struct pages *pages);

#endif
