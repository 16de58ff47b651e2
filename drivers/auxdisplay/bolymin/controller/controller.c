// SPDX-License-Identifier: GPL-2.0
/* Takes what the controllers should show, and sends them the difference */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "instruct.h"

#define T_CLEAR_MIN_US	7000	/* parts differ widely, and Clear is rare */

static u32 scaled_ns(u32 typical_us, u32 hz)
{
	return DIV_ROUND_UP_ULL((u64)typical_us * NSEC_PER_USEC * BOLYMIN_OSCILLATOR_TYP_HZ, hz);
}

static void set_times(struct bolymin_controller *ctl, u32 hz)
{
	const struct bolymin_family *family = ctl->family;
	u32 long_ns = scaled_ns(family->clear_us, hz);

	ctl->bus->command_ns = scaled_ns(family->command_us, hz);
	ctl->bus->data_ns = scaled_ns(family->data_us, hz);
	ctl->home_ns = max_t(u32, long_ns, family->min_home_us * NSEC_PER_USEC);
	ctl->clear_ns = max_t(u32, ctl->home_ns, T_CLEAR_MIN_US * NSEC_PER_USEC);
}

void bolymin_controller_accept(struct bolymin_controller *ctl, const struct bolymin_wishes *wishes)
{
	if (ctl->wishes.oscillator_hz != wishes->oscillator_hz)
		set_times(ctl, wishes->oscillator_hz);
	ctl->bus->strobe_ns = wishes->strobe_ns;
	ctl->wishes = *wishes;

	if (ctl->family->adapt)
		ctl->family->adapt(ctl);
}

static void paint_chip(struct bolymin_controller *ctl, unsigned int chip)
{
	unsigned int count;

	count = bolymin_paint(&ctl->shown[chip], &ctl->want[chip], ctl->bus->width, ctl->ops);
	bolymin_send(ctl, BIT(chip), ctl->ops, count);
}

int bolymin_controller_paint(struct bolymin_controller *ctl)
{
	const struct bolymin_family *family = ctl->family;
	/* The controller that gets the cursor goes last, so that there never are two. */
	bool first = ctl->bus->chips > 1 && ctl->want[0].counter != BOLYMIN_NOWHERE;

	/* The painter knows nothing of levels, font tables and a family's detours. */
	if (family->level &&
	    (ctl->level != ctl->wishes.level || ctl->font_table != ctl->wishes.font_table))
		family->restore(ctl);
	else if (family->prepare)
		family->prepare(ctl);

	paint_chip(ctl, first);
	if (ctl->bus->chips > 1)
		paint_chip(ctl, !first);

	return ctl->error;
}
