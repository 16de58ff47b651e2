/* SPDX-License-Identifier: GPL-2.0 */
/* An overlay for a board that is no Raspberry Pi, whose source is made for the running tree */

#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include "plan/plan.h"

struct overlay {
	const struct plan *plan;
	const char *bus;	/* the path of the I2C bus in the tree, or NULL */
	/* For each of parameters[] that is a pin, its specifier without the flags: "&pio 0 6" */
	const char *lines[MAX_PARAMETERS];
};

/* gpio-lines.c. Turns @texts, such as "gpiochip0:6", into @overlay->lines, or fails. */
void find_lines(struct overlay *overlay, const char * const texts[MAX_PARAMETERS]);

/* source.c */
const char *overlay_source(const struct overlay *overlay);

/* The path of the display's node, for a display that is not on I2C */
const char *root_node_path(const struct plan *plan);

/* boot-loader.c. Fails unless @source applies to the running tree. */
void check_source(const char *source);

/* Tells the user how to save, compile and install the overlay of the display @number. */
const char *how_to_install(int number);

#endif
