// SPDX-License-Identifier: GPL-2.0
/* How a module's cells are wired to its controllers' DDRAM */

#include <linux/string.h>

#include "layout.h"

static u32 buffer_width(const struct bolymin_geometry *g)
{
	if (g->buffer_width)
		return g->buffer_width;

	/* The third and fourth rows follow right behind the first and second. */
	if (g->rows / g->chips > 2)
		return g->columns;

	return HD44780_LINE_CELLS;
}

static u64 wired_address(const struct bolymin_geometry *g, u32 x, u32 y)
{
	u32 half = g->columns / 2, line = y % (g->rows / g->chips);

	if (g->split_row && x >= half)
		return HD44780_LINE_2 + x - half;
	if (g->has_offsets)
		return (u64)g->offsets[y] + x;

	return (u64)buffer_width(g) * (line / 2) + line % 2 * HD44780_LINE_2 + x;
}

static const char *check_size(const struct bolymin_geometry *g)
{
	if (g->rows < 1 || g->rows > BOLYMIN_MAX_ROWS)
		return "display-height-chars must be 1 to 4";
	if (g->chips > 1 && g->rows != BOLYMIN_MAX_ROWS)
		return "two enable-gpios need display-height-chars = <4>";
	if (g->columns < 1 || g->columns > HD44780_DDRAM_CELLS / (g->rows / g->chips))
		return "display-width-chars does not fit DDRAM: 80 cells for each enable line";
	if (g->split_row && (g->rows != 1 || g->columns % 2))
		return "bolymin,split-row needs one row of an even width";

	return NULL;
}

static const char *misfit(const struct bolymin_geometry *g)
{
	if (g->has_offsets)
		return "bolymin,row-offsets must keep the rows apart, in 0x00-0x27 and 0x40-0x67";

	return "rows overlap or leave DDRAM: fix display-width-chars or internal-buffer-width";
}

const char *bolymin_layout_init(struct bolymin_layout *layout, const struct bolymin_geometry *g)
{
	const char *problem = check_size(g);
	unsigned int cell;

	if (problem)
		return problem;

	layout->columns = g->columns;
	layout->rows = g->rows;
	layout->chips = g->chips;
	layout->cells = g->columns * g->rows;
	layout->function = g->rows > 1 || g->split_row ? HD44780_TWO_LINES : 0;
	layout->spare_column = g->columns < buffer_width(g);
	memset(layout->cell_at, BOLYMIN_NO_CELL, sizeof(layout->cell_at));

	for (cell = 0; cell < layout->cells; cell++) {
		u64 address = wired_address(g, cell % g->columns, cell / g->columns);
		u8 chip = cell * g->chips / layout->cells;

		if (address >= HD44780_DDRAM_SPAN ||
		    !hd44780_is_address(layout->function, address) ||
		    layout->cell_at[chip][address] != BOLYMIN_NO_CELL)
			return misfit(g);

		layout->chip[cell] = chip;
		layout->address[cell] = address;
		layout->cell_at[chip][address] = cell;
	}

	return NULL;
}

bool bolymin_layout_drives(const struct bolymin_layout *layout, u8 function, unsigned int cell)
{
	if ((function & HD44780_TWO_LINES) == layout->function)
		return true;

	/* In a mode that the display was not made for, only the first line is left. */
	return layout->address[cell] < HD44780_LINE_CELLS;
}
