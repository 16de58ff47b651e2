/* SPDX-License-Identifier: GPL-2.0 */
/* What sets one family of controllers apart. Each has a file that fills in this struct. */

#ifndef BOLYMIN_FAMILY_H
#define BOLYMIN_FAMILY_H

#include <linux/types.h>

#define BOLYMIN_OSCILLATOR_MIN_HZ	50000
#define BOLYMIN_OSCILLATOR_LOW_HZ	190000	/* the least that Hitachi specifies */
#define BOLYMIN_OSCILLATOR_TYP_HZ	270000
#define BOLYMIN_OSCILLATOR_MAX_HZ	350000

struct bolymin_controller;

/* What a controller's one adjustable level is */
enum bolymin_level { BOLYMIN_NO_LEVEL, BOLYMIN_CONTRAST, BOLYMIN_BRIGHTNESS };

/**
 * struct bolymin_family - one kind of controller
 * @command_us: how long most instructions take, at the typical oscillator
 * @data_us: a data write or read, likewise
 * @clear_us: Clear and Home, likewise
 * @min_home_us: the least to wait for Home, whatever the oscillator
 * @power_ms: from power to the first instruction
 * @oscillator_hz: the slowest oscillator to allow for by default
 * @native_i2c: it has an I2C interface of its own, and no parallel one
 * @max_columns: optional; the most columns for 1, 2, 3 and 4 rows; 0 forbids that many rows
 * @level: whether it has a contrast or a brightness, which @restore sends
 * @default_level: returns the first value of @level; needed only with one
 * @start: takes the controller from any state, even power-on, to blank and off
 * @restore: for repair, restores the nibble phase, the tables and the function
 *	set from any state, without a visible effect on a healthy display
 * @adapt: optional; rewrites the wanted frame for this family's addresses and modes
 * @prepare: optional; sends instructions that this family needs before a frame
 *
 * The operations send through instruct.h, which notes a failure in the controller.
 */
struct bolymin_family {
	u16 command_us, data_us, clear_us, min_home_us, power_ms;
	u32 oscillator_hz;
	bool native_i2c;
	const u8 *max_columns;
	enum bolymin_level level;

	u8 (*default_level)(const struct bolymin_controller *ctl);
	void (*start)(struct bolymin_controller *ctl);
	void (*restore)(struct bolymin_controller *ctl);
	void (*adapt)(struct bolymin_controller *ctl);
	void (*prepare)(struct bolymin_controller *ctl);
};

extern const struct bolymin_family bolymin_hd44780, bolymin_pt6880, bolymin_st7066, bolymin_st7066u;
extern const struct bolymin_family bolymin_pt0066, bolymin_aip31068;
extern const struct bolymin_family bolymin_st7032, bolymin_st7036;
extern const struct bolymin_family bolymin_us2066;
extern const struct bolymin_family bolymin_ws0010;

#endif
