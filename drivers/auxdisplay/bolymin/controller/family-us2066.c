// SPDX-License-Identifier: GPL-2.0
/* WiseChip's US2066, an OLED controller with two further instruction sets */

#include <linux/kernel.h>

#include "instruct.h"

#define EXTENDED	0x02	/* RE, in the function set; that set has the following */
#define SCAN_UPRIGHT	0x06
#define FONT_5_DOTS	0x08
#define   MANY_ROWS	0x01
#define REGULATOR	0x71	/* a data byte follows */
#define   REGULATOR_ON	0x5c
#define MEMORIES	0x72	/* likewise */
#define   ROM_SHIFT	2	/* the bits below stay 0, for eight glyphs */
#define NO_SCROLL	0x80
#define OLED_SET_OFF	0x78	/* in the plain set, a CGRAM address */
#define OLED_SET_ON	0x79	/* that set has the following, each with an argument */
#define FADE		0x23
#define BRIGHTNESS	0x81
#define CLOCK		0xd5
#define PHASE_LENGTHS	0xd9
#define SEGMENT_WIRING	0xda
#define   ODD_AND_EVEN	0x10
#define VCOMH		0xdb
#define VSL		0xdc

#define RESET_BRIGHTNESS	0x7f
#define MANY_ROW_PITCH		0x20

static u8 us2066_default_brightness(const struct bolymin_controller *ctl)
{
	return RESET_BRIGHTNESS;
}

/* The top of a glyph that nothing shows or, if there is none, of the last one */
static u8 spare_cgram(const struct bolymin_controller *ctl)
{
	u8 at = 0, last = HD44780_CGRAM_SIZE - HD44780_SLOT_ROWS;

	while (at < last && ctl->want[0].ram[at] != BOLYMIN_UNUSED)
		at += HD44780_SLOT_ROWS;

	return at;
}

/*
 * The arguments are those of Newhaven's modules. Two of them are data bytes,
 * which the sheet also lets go to RAM; what they may overwrite is put back.
 */
static void us2066_restore(struct bolymin_controller *ctl)
{
	u16 function = HD44780_FUNCTION | ctl->want[0].function;
	u8 spare = spare_cgram(ctl);
	const u16 ops[] = {
		/* It may have been left waiting for an argument. */
		OLED_SET_OFF, OLED_SET_OFF,
		function, HD44780_SET_CGRAM | spare,
		function | EXTENDED,
		FONT_5_DOTS | (ctl->layout->rows > 2 ? MANY_ROWS : 0),
		SCAN_UPRIGHT,
		NO_SCROLL,
		REGULATOR, HD44780_DATA | (ctl->supply_5v ? REGULATOR_ON : 0),
		MEMORIES, HD44780_DATA | ctl->wishes.font_table << ROM_SHIFT,
		function, HD44780_SET_CGRAM | spare,
		HD44780_DATA | (u8)ctl->shown[0].ram[spare],
		HD44780_DATA | (u8)ctl->shown[0].ram[spare + 1],
		function | EXTENDED,
		OLED_SET_ON,
		CLOCK, 0x70,
		SEGMENT_WIRING, ctl->sequential_segments ? 0 : ODD_AND_EVEN,
		VSL, 0x00,
		BRIGHTNESS, ctl->wishes.level,
		PHASE_LENGTHS, 0xf1,
		VCOMH, 0x40,
		FADE, 0x00,
		OLED_SET_OFF,
		function,
	};

	ctl->level = ctl->wishes.level;
	ctl->font_table = ctl->wishes.font_table;

	bolymin_instruct_all(ctl, ops, ARRAY_SIZE(ops));
}

/* With many rows, the bit for two lines tells four from three. */
static void us2066_adapt(struct bolymin_controller *ctl)
{
	const struct bolymin_layout *layout = ctl->layout;

	bolymin_fix_rows(ctl, layout->rows == 3 ? 0 : layout->function,
			 layout->rows > 2 ? MANY_ROW_PITCH : 0);
}

/* Its datasheet gives no execution times, so it gets those of the PT6880, not derated. */
const struct bolymin_family bolymin_us2066 = {
	.command_us = 39, .data_us = 43, .clear_us = 1530, .min_home_us = 4100,
	.power_ms = 40, .oscillator_hz = BOLYMIN_OSCILLATOR_TYP_HZ,
	.native_i2c = true,
	.max_columns = (const u8[]){ 20, 20, 20, 20 },
	.level = BOLYMIN_BRIGHTNESS,
	.default_level = us2066_default_brightness,
	.start = bolymin_plain_start,
	.restore = us2066_restore,
	.adapt = us2066_adapt,
};
