/* SPDX-License-Identifier: GPL-2.0 */
/* Tells when the display has looked the same for long enough to go idle */

#ifndef BOLYMIN_IDLE_H
#define BOLYMIN_IDLE_H

#include "../screen/screen.h"

/* The screen as it was last seen. Starts as all zeros. */
struct bolymin_idle {
	u32 cells[BOLYMIN_MAX_CELLS];	/* where text scrolls, a hash of it */
	u32 modes;			/* a hash of the cursor, modes and glyphs */
	u32 period_ms;
	ktime_t changed;
};

/*
 * Notes any change of @s, except in cells that are held beyond @now. Returns when the display
 * goes or went idle: KTIME_MAX if @period_ms is 0. A new period counts from now.
 */
ktime_t bolymin_idle_at(struct bolymin_idle *idle, const struct bolymin_screen *s, ktime_t now,
			u32 period_ms);

#endif
