/* SPDX-License-Identifier: GPL-2.0 */
/* A screen's cells and the user's glyphs as text, for /dev/lcd and the attributes */

#ifndef BOLYMIN_READBACK_H
#define BOLYMIN_READBACK_H

#include "../screen/screen.h"

#define BOLYMIN_CELL_BYTES	4	/* the most text that one cell gives */
#define BOLYMIN_SCREEN_BYTES	(BOLYMIN_MAX_CELLS * BOLYMIN_CELL_BYTES + BOLYMIN_MAX_ROWS)

/* These store text in @encoding, a line a row, and return its length. */
size_t bolymin_readback_line(const struct bolymin_screen *s, enum bolymin_encoding encoding,
			     const u32 *cells, unsigned int count, char *text);
size_t bolymin_readback_screen(const struct bolymin_screen *s, enum bolymin_encoding encoding,
			       char text[BOLYMIN_SCREEN_BYTES]);

/*
 * glyph-syntax.c. Defines or frees glyph @number. A bad @text gives -EINVAL, and changes
 * nothing. An unfinished list gives -EINPROGRESS, but defines the glyph if it has all rows.
 */
int bolymin_glyph_write(struct bolymin_screen *s, unsigned int number, const char *text);

/* Stores a line of hex digits, empty if the glyph is free, and returns its length. */
size_t bolymin_glyph_read(const struct bolymin_screen *s, unsigned int number, char *text);

#endif
