// SPDX-License-Identifier: GPL-2.0
/*
 * Adapts frames for controllers on which the bits for one-line mode and the tall font
 * mean something else, and whose rows may start elsewhere.
 */

#include <linux/string.h>

#include "instruct.h"

void bolymin_fix_rows(struct bolymin_controller *ctl, u8 function, unsigned int pitch)
{
	const struct bolymin_layout *layout = ctl->layout;
	struct bolymin_frame *frame = &ctl->want[0];
	u16 codes[HD44780_DDRAM_CELLS];
	u8 cursor = frame->counter;
	unsigned int cell;

	for (cell = 0; cell < layout->cells; cell++)
		codes[cell] = frame->ram[BOLYMIN_DDRAM + layout->address[cell]];

	memset16(frame->ram + BOLYMIN_DDRAM, BOLYMIN_UNUSED, HD44780_DDRAM_SPAN);
	frame->counter = BOLYMIN_NOWHERE;
	frame->function = function;

	for (cell = 0; cell < layout->cells; cell++) {
		unsigned int usual = BOLYMIN_DDRAM + layout->address[cell], index = usual;

		if (pitch)
			index = BOLYMIN_DDRAM + cell / layout->columns * pitch +
				cell % layout->columns;

		/* The rows that one-line mode would leave dark are blanked. */
		frame->ram[index] = codes[cell] == BOLYMIN_UNUSED ? ' ' : codes[cell];
		if (cursor == usual)
			frame->counter = index;
	}

	if (frame->counter == BOLYMIN_NOWHERE)
		frame->control &= HD44780_DISPLAY;
}
