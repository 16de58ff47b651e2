/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a screen into ROM codes and CGRAM contents */

#ifndef BOLYMIN_RENDER_H
#define BOLYMIN_RENDER_H

#include "../controller/frame.h"
#include "spelling.h"

/* Remembers which picture is in which slot, so that none moves. Starts as all zeros. */
struct bolymin_renderer {
	u16 picture[HD44780_SLOTS];	/* 0 for none */
	u64 last_used[HD44780_SLOTS];	/* in @renderings */
	u64 renderings;
	struct bolymin_speller speller;
};

/*
 * Fills one frame for each controller. Cells that are held beyond @now are left
 * as they are; returns when the first of those is due, or KTIME_MAX.
 */
ktime_t bolymin_render(struct bolymin_renderer *renderer, const struct bolymin_screen *s,
		       ktime_t now, struct bolymin_frame *frames);

#endif
