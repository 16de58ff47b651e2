// SPDX-License-Identifier: GPL-2.0
/*
 * Bars, from block characters
 *
 * The driver draws block characters in free slots of CGRAM, so the user's glyphs stay.
 */

#include "blocks.h"

/* These are the eighth blocks that the driver's font draws 0 to 5 dots wide. */
wchar_t block_of_width(int dots)
{
	return L" ▏▍▌▊█"[dots < CELL_WIDTH ? dots : CELL_WIDTH];
}

wchar_t block_of_height(int dots)
{
	return L" ▁▂▃▄▅▆▇█"[dots < CELL_HEIGHT ? dots : CELL_HEIGHT];
}
