/* SPDX-License-Identifier: GPL-2.0 */
/* The user's glyphs as text, the way the cgram attributes spell them */

#ifndef BOLYMIN_GLYPH_SYNTAX_H
#define BOLYMIN_GLYPH_SYNTAX_H

#include "../screen/screen.h"

/*
 * Defines or frees glyph @number. A bad @text gives -EINVAL, and the first lines of a
 * list in brackets give -EINPROGRESS. Neither changes anything.
 */
int bolymin_glyph_write(struct bolymin_screen *s, unsigned int number, const char *text);

/* Stores a line of hex digits, empty if the glyph is free, and returns its length. */
size_t bolymin_glyph_read(const struct bolymin_screen *s, unsigned int number, char *text);

#endif
