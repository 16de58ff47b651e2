/* SPDX-License-Identifier: GPL-2.0 */
/* How a module's cells are wired to its controllers' DDRAM */

#ifndef BOLYMIN_LAYOUT_H
#define BOLYMIN_LAYOUT_H

#include "../hd44780.h"

#define BOLYMIN_MAX_ROWS	4
#define BOLYMIN_MAX_CELLS	(BOLYMIN_MAX_CHIPS * HD44780_DDRAM_CELLS)
#define BOLYMIN_NO_CELL		0xff

/* A layout as the device tree gives it */
struct bolymin_geometry {
	u32 columns, rows, chips;
	u32 buffer_width;		/* 0 for the usual one */
	u32 offsets[BOLYMIN_MAX_ROWS];
	bool has_offsets;
	bool split_row;
};

/* Cells are numbered in reading order. */
struct bolymin_layout {
	u8 columns, rows, chips;
	u8 cells;
	u8 function;			/* HD44780_TWO_LINES if the display needs it */
	bool spare_column;		/* DDRAM goes on, unseen, after each row */
	u8 chip[BOLYMIN_MAX_CELLS];
	u8 address[BOLYMIN_MAX_CELLS];
	u8 cell_at[BOLYMIN_MAX_CHIPS][HD44780_DDRAM_SPAN];
};

/* Returns NULL, or what is wrong with @geometry and how to fix it. */
const char *bolymin_layout_init(struct bolymin_layout *layout,
				const struct bolymin_geometry *geometry);

/* Whether the controller drives @cell when the function set bits are @function */
bool bolymin_layout_drives(const struct bolymin_layout *layout, u8 function, unsigned int cell);

#endif
