/* SPDX-License-Identifier: GPL-2.0 */
/* Big figures, from block characters */

#ifndef LCDCTL_FIGURES_H
#define LCDCTL_FIGURES_H

#include "display.h"
#include "text.h"

struct picture {
	int width, height;
	wchar_t rows[MAX_ROWS][MAX_COLUMNS];
};

/* The first character of @text that has no figure, or 0 */
wchar_t figures_find_unknown(const struct text *text);

/* @height is 2 or 4. Returns false if @text does not fit, with the least width in @picture. */
bool figures_draw(struct picture *picture, const struct text *text, int columns, int height);

#endif
