/* SPDX-License-Identifier: GPL-2.0 */
/* The instruction set and memories that the whole HD44780 family shares */

#ifndef BOLYMIN_HD44780_H
#define BOLYMIN_HD44780_H

#include <linux/bits.h>
#include <linux/types.h>

/* An instruction is a u16: the byte for the bus, and these flags. */
#define HD44780_DATA		BIT(8)	/* RS high */
#define HD44780_ONE_STROBE	BIT(9)	/* a 4-bit bus sends only the high half */

#define HD44780_CLEAR		0x01
#define HD44780_HOME		0x02
#define HD44780_ENTRY		0x04
#define   HD44780_INCREMENT	0x02
#define HD44780_CONTROL		0x08
#define   HD44780_DISPLAY	0x04
#define   HD44780_CURSOR	0x02
#define   HD44780_BLINK		0x01
#define HD44780_CURSOR_RIGHT	0x14
#define HD44780_FUNCTION	0x20
#define   HD44780_8BIT		0x10
#define   HD44780_TWO_LINES	0x08
#define   HD44780_TALL		0x04
#define HD44780_SET_CGRAM	0x40
#define HD44780_SET_DDRAM	0x80

/* In the status byte, above the address counter */
#define HD44780_BUSY		0x80

#define HD44780_DDRAM_CELLS	80
#define HD44780_DDRAM_SPAN	128	/* addresses, holes included */
#define HD44780_LINE_CELLS	40	/* in two-line mode */
#define HD44780_LINE_2		0x40

#define HD44780_CGRAM_SIZE	64
#define HD44780_CGRAM_CODES	16	/* codes 8 to 15 repeat 0 to 7 */
#define HD44780_SLOTS		8
#define HD44780_SLOT_ROWS	8
#define HD44780_TALL_ROWS	11
#define HD44780_DOTS		0x1f	/* the bits of a row that show */

#define BOLYMIN_MAX_CHIPS	2	/* controllers in one module */

enum bolymin_rom {
	BOLYMIN_ROM_JAPANESE,
	BOLYMIN_ROM_CYRILLIC,
	BOLYMIN_ROM_EUROPEAN,
	BOLYMIN_ROM_A02,
	BOLYMIN_ROM_SITRONIX,
	BOLYMIN_ROM_ASCII,
	BOLYMIN_ROMS
};

/* Whether the function set bits @function give the 5x10 font; it needs one-line mode. */
static inline bool hd44780_is_tall(u8 function)
{
	return (function & (HD44780_TALL | HD44780_TWO_LINES)) == HD44780_TALL;
}

static inline unsigned int hd44780_glyph_rows(u8 function)
{
	return hd44780_is_tall(function) ? HD44780_TALL_ROWS : HD44780_SLOT_ROWS;
}

/* The slot where the glyph of @code starts. A tall glyph spans an even slot and the next. */
static inline unsigned int hd44780_slot(u8 function, u8 code)
{
	return code & (hd44780_is_tall(function) ? 6 : 7);
}

/* The DDRAM address that is @steps after @address, wrapping round as a display shift does */
static inline u8 hd44780_rotate(u8 function, u8 address, unsigned int steps)
{
	if (!(function & HD44780_TWO_LINES))
		return (address + steps) % HD44780_DDRAM_CELLS;

	return (address & HD44780_LINE_2) | (address % HD44780_LINE_2 + steps) % HD44780_LINE_CELLS;
}

static inline bool hd44780_is_address(u8 function, unsigned int address)
{
	return address < HD44780_DDRAM_SPAN && hd44780_rotate(function, address, 0) == address;
}

#endif
