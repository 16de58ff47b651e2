/* SPDX-License-Identifier: GPL-2.0 */
/* Bars, from block characters */

#ifndef LCDCTL_BLOCKS_H
#define LCDCTL_BLOCKS_H

#include <wchar.h>

/* In dots */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* The block character that is @dots wide, or @dots high. Too many dots give a full block. */
wchar_t block_of_width(int dots);
wchar_t block_of_height(int dots);

#endif
