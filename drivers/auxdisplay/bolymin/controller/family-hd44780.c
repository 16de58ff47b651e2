// SPDX-License-Identifier: GPL-2.0
/* The HD44780 and its clones on a parallel bus */

#include <linux/kernel.h>

#include "instruct.h"

#define T_WAKE_1_NS	(4100 * NSEC_PER_USEC)	/* after the wake-up's first function set */
#define T_WAKE_2_NS	(100 * NSEC_PER_USEC)	/* after its second */

/* Single strobes. An 8-bit bus adds the function to the first two, so that they keep it. */
#define TO_8_BITS	(HD44780_ONE_STROBE | HD44780_FUNCTION | HD44780_8BIT)
#define TO_4_BITS	(HD44780_ONE_STROBE | HD44780_FUNCTION)
#define SEEK		(HD44780_ONE_STROBE | HD44780_SET_DDRAM)

/*
 * Follows TO_4_BITS, from which an 8-bit bus comes back in two strobes. That detour
 * is wanted: Hitachi lets the lines and the font change only together with the width.
 */
static void set_function(struct bolymin_controller *ctl)
{
	u8 function = ctl->want[0].function, width = ctl->bus->width;
	/* Where the width is fixed, the second is the entry mode or an address. */
	const u16 ops[] = {
		HD44780_FUNCTION | width | function,
		function << 4 | HD44780_ENTRY | HD44780_INCREMENT,
	};

	bolymin_instruct_all(ctl, ops, width ? 2 : 1);
}

/*
 * Hitachi's wake-up is three function sets. Floating pins may have strobed the
 * part into 4-bit mode, where the first takes two strobes, and left half a byte
 * pending, which one more completes, perhaps as a Home.
 */
static void hd44780_start(struct bolymin_controller *ctl)
{
	u32 pause_ns = max_t(u32, ctl->home_ns, BOLYMIN_T_START_NS);
	u16 wide = TO_8_BITS | ctl->want[0].function, narrow = TO_4_BITS | ctl->want[0].function;
	const struct bolymin_step wake_up[] = {
		{ wide, pause_ns }, { wide, pause_ns }, { wide, pause_ns },
		{ wide, pause_ns }, { wide, pause_ns }, { narrow, pause_ns },
	};

	bolymin_instruct_steps(ctl, wake_up, ARRAY_SIZE(wake_up));
	set_function(ctl);
	bolymin_pause(ctl, pause_ns);
	bolymin_finish_start(ctl);
}

/*
 * The nibbles 8 3 8 3 8 3 8 2 end in 4-bit mode with no half byte pending:
 *
 *   in phase      83 83 83 82              only the address changes
 *   half a byte   x8 38 3. 8. 3. 8. 2.     the 38 chooses 8-bit mode (so may x8)
 *   8-bit mode    8. 3. 8. 3. 8. 3. 8. 2.  which is also Hitachi's wake-up
 *
 * None is a Clear or a Home. Their number is even, so a part that cannot change
 * its width stays in phase.
 */
static void find_phase(struct bolymin_controller *ctl)
{
	u8 function = ctl->want[0].function;
	const struct bolymin_step steps[] = {
		{ SEEK }, { TO_8_BITS | function, T_WAKE_1_NS },
		{ SEEK }, { TO_8_BITS | function, T_WAKE_2_NS },
		{ SEEK }, { TO_8_BITS | function },
		{ SEEK }, { TO_4_BITS | function },
	};

	bolymin_instruct_steps(ctl, steps, ARRAY_SIZE(steps));
}

static void hd44780_restore(struct bolymin_controller *ctl)
{
	find_phase(ctl);
	set_function(ctl);
}

/* The user's change of lines or font takes the detour too, on either bus. */
static void hd44780_prepare(struct bolymin_controller *ctl)
{
	u8 function = ctl->want[0].function;

	if (function == ctl->shown[0].function)
		return;

	bolymin_mask_control(ctl, ctl->want[0].control & HD44780_DISPLAY);
	bolymin_instruct(ctl, HD44780_FUNCTION | HD44780_8BIT | function, 0);
	hd44780_restore(ctl);
}

#define LIKE_HD44780	.power_ms = 40, .oscillator_hz = BOLYMIN_OSCILLATOR_LOW_HZ,	\
	.start = hd44780_start, .restore = hd44780_restore, .prepare = hd44780_prepare

/* Home gets the 4.1 ms that the start-up sequence allows for it. */
const struct bolymin_family bolymin_st7066u = {
	.command_us = 37, .data_us = 37, .clear_us = 1520, .min_home_us = 4100,
	LIKE_HD44780,
};

const struct bolymin_family bolymin_st7066 = {
	.command_us = 39, .data_us = 43, .clear_us = 1530, .min_home_us = 4100,
	LIKE_HD44780,
};

/* An OLED's Home gets the longest Clear known. */
const struct bolymin_family bolymin_pt6880 = {
	.command_us = 39, .data_us = 43, .clear_us = 1530, .min_home_us = 6200,
	LIKE_HD44780,
};

/* Whatever else claims to be an HD44780. At 110 kHz a command gets mainline's 140 us. */
const struct bolymin_family bolymin_hd44780 = {
	.command_us = 57, .data_us = 43, .clear_us = 1530, .min_home_us = 6200,
	LIKE_HD44780,
};
