// SPDX-License-Identifier: GPL-2.0
/* Sitronix's ST7032 and ST7036, which make the display's voltage themselves */

#include <linux/kernel.h>

#include "instruct.h"

#define T_FOLLOWER_NS	(200 * NSEC_PER_MSEC)	/* until that voltage is steady */

#define TABLE_1		0x01	/* in the function set; it has the following */
#define BIAS		0x14
#define   BIAS_QUARTER	0x08
#define   BIAS_3_ROWS	0x01
#define POWER		0x50	/* with bits 5:4 of the contrast */
#define   POWER_BOOST	0x04
#define FOLLOWER_ON	0x68	/* with its gain */
#define CONTRAST	0x70	/* with bits 3:0 */

#define THREE_ROW_PITCH	0x10

/* What suits a display, as its vendor or the libraries set it */
struct drive {
	u8 bias, gain, contrast;
};

static const struct drive st7032_drive = { 0, 4, 35 };

/* At 3.3 V and at 5 V, for one to three rows */
static const struct drive st7036_drives[2][3] = {
	{ { 0, 5, 21 }, { 0, 5, 40 }, { BIAS_3_ROWS, 6, 18 } },
	{ { BIAS_QUARTER, 2, 20 }, { BIAS_QUARTER, 1, 36 }, { BIAS_QUARTER | BIAS_3_ROWS, 4, 12 } },
};

static const struct drive *drive_of(const struct bolymin_controller *ctl)
{
	if (ctl->family == &bolymin_st7032)
		return &st7032_drive;

	return &st7036_drives[ctl->supply_5v][ctl->layout->rows - 1];
}

static u8 sitronix_default_contrast(const struct bolymin_controller *ctl)
{
	return drive_of(ctl)->contrast;
}

static void sitronix_restore(struct bolymin_controller *ctl)
{
	u16 function = HD44780_FUNCTION | HD44780_8BIT | ctl->want[0].function;
	const struct drive *drive = drive_of(ctl);
	u8 contrast = ctl->wishes.level;
	const u16 ops[] = {
		function | TABLE_1,
		BIAS | drive->bias,
		CONTRAST | (contrast & 0x0f),
		POWER | (ctl->supply_5v ? 0 : POWER_BOOST) | contrast >> 4,
		FOLLOWER_ON | drive->gain,
		function,
	};

	ctl->level = contrast;

	bolymin_instruct_all(ctl, ops, ARRAY_SIZE(ops));
}

static void sitronix_start(struct bolymin_controller *ctl)
{
	sitronix_restore(ctl);
	bolymin_pause(ctl, T_FOLLOWER_NS);
	bolymin_finish_start(ctl);
}

static void sitronix_adapt(struct bolymin_controller *ctl)
{
	const struct bolymin_layout *layout = ctl->layout;

	bolymin_fix_rows(ctl, layout->function, layout->rows == 3 ? THREE_ROW_PITCH : 0);
}

#define SITRONIX	.power_ms = 40, .oscillator_hz = BOLYMIN_OSCILLATOR_LOW_HZ,	\
	.native_i2c = true, .level = BOLYMIN_CONTRAST,					\
	.default_level = sitronix_default_contrast,					\
	.start = sitronix_start, .restore = sitronix_restore, .adapt = sitronix_adapt

const struct bolymin_family bolymin_st7032 = {
	.command_us = 30, .data_us = 30, .clear_us = 1200,
	.max_columns = (const u8[]){ 40, 40, 0, 0 },
	SITRONIX,
};

const struct bolymin_family bolymin_st7036 = {
	.command_us = 27, .data_us = 27, .clear_us = 1080,
	.max_columns = (const u8[]){ 40, 40, 16, 0 },
	SITRONIX,
};
