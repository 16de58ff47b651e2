// SPDX-License-Identifier: GPL-2.0
/* HD44780 clones with an I2C interface and nothing else of their own: PT0066 and AiP31068 */

#include <linux/kernel.h>

#include "instruct.h"

#define T_WAKE_1_NS	(5000 * NSEC_PER_USEC)	/* after the first function set */
#define T_WAKE_2_NS	(150 * NSEC_PER_USEC)	/* after the second */

/*
 * The wake-up changes nothing on a healthy display, so each pass has it. If DL
 * counts on I2C too and noise has cleared it, the first byte may complete a Home.
 */
static void wake_up(struct bolymin_controller *ctl)
{
	u16 op = HD44780_FUNCTION | HD44780_8BIT | ctl->want[0].function;
	const struct bolymin_step steps[] = {
		{ op, max_t(u32, ctl->home_ns, T_WAKE_1_NS) }, { op, T_WAKE_2_NS }, { op }, { op },
	};

	bolymin_instruct_steps(ctl, steps, ARRAY_SIZE(steps));
}

/* Its datasheet gives no times; these are inferred, and not derated. */
const struct bolymin_family bolymin_pt0066 = {
	.command_us = 39, .data_us = 43, .clear_us = 10000, .min_home_us = 10000,
	.power_ms = 100, .oscillator_hz = BOLYMIN_OSCILLATOR_TYP_HZ,
	.native_i2c = true,
	.start = bolymin_plain_start,
	.restore = wake_up,
};

const struct bolymin_family bolymin_aip31068 = {
	.command_us = 37, .data_us = 43, .clear_us = 1520, .min_home_us = 4100,
	.power_ms = 50, .oscillator_hz = BOLYMIN_OSCILLATOR_LOW_HZ,
	.native_i2c = true,
	.start = bolymin_plain_start,
	.restore = wake_up,
};
