/* SPDX-License-Identifier: GPL-2.0 */
/* A frame: the contents of one controller, as they are or as they should be */

#ifndef BOLYMIN_FRAME_H
#define BOLYMIN_FRAME_H

#include "../hd44780.h"

/* One index covers both memories: CGRAM, then DDRAM. */
#define BOLYMIN_DDRAM		HD44780_CGRAM_SIZE
#define BOLYMIN_RAM_SIZE	(BOLYMIN_DDRAM + HD44780_DDRAM_SPAN)
#define BOLYMIN_NOWHERE		0xff

/* In a frame that is wanted, in place of a byte: */
#define BOLYMIN_UNUSED		0x100	/* nothing shows this byte */
#define BOLYMIN_KEEP		0x200	/* whatever the cell shows now */

/* In a frame that is shown, this flags a byte that was sent but may have been damaged. */
#define BOLYMIN_DOUBTFUL	0x400

struct bolymin_frame {
	u16 ram[BOLYMIN_RAM_SIZE];
	u8 counter;		/* an index into @ram, or BOLYMIN_NOWHERE */
	u8 function, control;	/* the bits of Function Set and of Display Control */
	u8 automatic;		/* a bit for each slot that holds a glyph of the driver's font */
};

/* The instruction that points the address counter at @index */
static inline u16 bolymin_seek(unsigned int index)
{
	return index < BOLYMIN_DDRAM ? HD44780_SET_CGRAM | index :
				       HD44780_SET_DDRAM | (index - BOLYMIN_DDRAM);
}

/* painter.c. At worst each byte needs its address, and each cell is blanked on the way. */
#define BOLYMIN_PAINT_MAX	(2 * (HD44780_CGRAM_SIZE + 2 * HD44780_DDRAM_CELLS) + 4)

/* Records the state after start-up. All memory is in doubt, since Clear may have written 0. */
void bolymin_frame_init(struct bolymin_frame *shown, u8 function);

/*
 * Stores the instructions in @ops, returns their number, and brings @shown up
 * to date. After each instruction a cell shows its old or its new character or, if
 * there is no other way, a blank. @width is HD44780_8BIT or 0.
 */
unsigned int bolymin_paint(struct bolymin_frame *shown, const struct bolymin_frame *want,
			   u8 width, u16 ops[BOLYMIN_PAINT_MAX]);

/* The same for a frame that has been painted: it sends only the bytes that are in doubt. */
unsigned int bolymin_repaint(struct bolymin_frame *shown, const struct bolymin_frame *want,
			     u16 ops[BOLYMIN_PAINT_MAX]);

#endif
