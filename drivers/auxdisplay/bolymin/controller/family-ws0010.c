// SPDX-License-Identifier: GPL-2.0
/* Winstar's WS0010, an OLED controller that takes no function set while its display is on */

#include <linux/kernel.h>

#include "instruct.h"

#define TEXT_POWERED	0x17	/* character mode, with the converter on */
#define ODD_FONT	0x01	/* in the function set; forbidden on a 4-bit bus */
#define LINE_END	(HD44780_LINE_CELLS - 1)

#define ZERO		HD44780_ONE_STROBE
#define TO_4_BITS	(HD44780_ONE_STROBE | HD44780_FUNCTION)
#define SEEK		HD44780_SET_DDRAM
#define FORWARDS	(HD44780_ENTRY | HD44780_INCREMENT)

/*
 * After five zero nibbles it expects a low one. A 2 then completes a Home or, to
 * a part that has just got its power, chooses the 4-bit bus.
 *
 * A sixth zero might be that low nibble, so the two nibbles before them end in
 * a 6. They are an address or the entry mode; after a stray 2, the first of
 * them gives the right number of lines.
 */
static void find_phase(struct bolymin_controller *ctl)
{
	u8 function = ctl->want[0].function;
	const struct bolymin_step steps[] = {
		{ HD44780_ONE_STROBE | (function & HD44780_TWO_LINES ? function << 4 : 0) },
		{ HD44780_ONE_STROBE | FORWARDS << 4 },
		{ ZERO }, { ZERO }, { ZERO }, { ZERO }, { ZERO },
		{ TO_4_BITS, ctl->home_ns },
	};

	if (!ctl->bus->width)
		bolymin_instruct_steps(ctl, steps, ARRAY_SIZE(steps));
}

/*
 * Leaves the display off. The sheet lets the function change only together with
 * the width, so either bus takes a detour through the other's mode. To a part
 * that cannot change its width, the extra strobes are harmless instructions.
 */
static void set_modes(struct bolymin_controller *ctl)
{
	u8 bits = ctl->want[0].function;
	u16 narrow = HD44780_FUNCTION | (bits & ~ODD_FONT);
	u16 wide = HD44780_FUNCTION | HD44780_8BIT | bits;
	const u16 on_4_bits[] = {
		/* The first function set belongs to the search for the phase. */
		narrow, HD44780_CONTROL,
		wide, HD44780_ONE_STROBE | SEEK, TO_4_BITS, narrow,
		TEXT_POWERED,
	};
	const u16 on_8_bits[] = {
		/* Should noise have chosen 4-bit mode, the high halves end it from either phase. */
		HD44780_CONTROL, SEEK, wide, SEEK, SEEK, wide, SEEK, HD44780_CONTROL,
		narrow, wide, bits << 4 | FORWARDS, wide,
		TEXT_POWERED,
	};

	find_phase(ctl);
	if (ctl->bus->width)
		bolymin_instruct_all(ctl, on_8_bits, ARRAY_SIZE(on_8_bits));
	else
		bolymin_instruct_all(ctl, on_4_bits, ARRAY_SIZE(on_4_bits));
}

static void ws0010_start(struct bolymin_controller *ctl)
{
	set_modes(ctl);

	/* The sheet gives a line 64 cells on some pages and 40 on others, so ask the part. */
	ctl->short_lines = ctl->bus->readable && bolymin_counts(ctl, LINE_END, HD44780_LINE_2);
	bolymin_finish_start(ctl);
}

/* Whether reading shows that it has lost its phase or, where lines are short, their number */
static bool is_upset(struct bolymin_controller *ctl)
{
	bool two_lines = ctl->want[0].function & HD44780_TWO_LINES;

	if (!ctl->bus->readable)
		return false;
	if (two_lines && !ctl->short_lines)
		return !bolymin_answers(ctl);

	return !bolymin_counts(ctl, LINE_END, two_lines ? HD44780_LINE_2 : LINE_END + 1);
}

static void ws0010_restore(struct bolymin_controller *ctl)
{
	if (ctl->bus->was_reset) {
		ctl->error = ctl->error ?: BOLYMIN_LOST_POWER;
	} else if (!(ctl->shown[0].control & HD44780_DISPLAY) || is_upset(ctl)) {
		set_modes(ctl);
	} else {
		find_phase(ctl);
		bolymin_instruct(ctl, TEXT_POWERED, 0);
	}
}

static void ws0010_adapt(struct bolymin_controller *ctl)
{
	unsigned int chip;

	for (chip = 0; chip < ctl->bus->chips; chip++)
		ctl->want[chip].function |= ctl->wishes.font_table;
}

static void ws0010_prepare(struct bolymin_controller *ctl)
{
	unsigned int chip;

	/* Repair cannot undo a dip invisibly, and a frame would erase a backpack's sign of it. */
	bolymin_controller_check_power(ctl);

	/* What has damaged the memory may have changed the function too, so forget that. */
	for (chip = 0; ctl->damaged && chip < ctl->bus->chips; chip++)
		ctl->shown[chip].function = ~ctl->want[chip].function;
	ctl->damaged = false;

	if (ctl->want[0].function == ctl->shown[0].function)
		return;

	/* The painter then sends all the text again, and switches the display on last. */
	bolymin_mask_control(ctl, 0);
	set_modes(ctl);
}

/* Its sheet lists every time but Clear's as 0; to be safe it gets an HD44780's. */
const struct bolymin_family bolymin_ws0010 = {
	.command_us = 37, .data_us = 37, .clear_us = 1520, .min_home_us = 6200,
	.power_ms = 500, .oscillator_hz = BOLYMIN_OSCILLATOR_LOW_HZ,
	.start = ws0010_start,
	.restore = ws0010_restore,
	.adapt = ws0010_adapt,
	.prepare = ws0010_prepare,
};
