// SPDX-License-Identifier: GPL-2.0
/* The part of start-up that all families share */

#include "instruct.h"

void bolymin_finish_start(struct bolymin_controller *ctl)
{
	bolymin_instruct(ctl, HD44780_CONTROL, BOLYMIN_T_START_NS);
	bolymin_instruct_slow(ctl, HD44780_CLEAR, ctl->clear_ns);

	/* Not every datasheet says that Clear undoes a shift. */
	bolymin_instruct_slow(ctl, HD44780_HOME, ctl->home_ns);
	bolymin_instruct(ctl, HD44780_ENTRY | HD44780_INCREMENT, 0);
}

void bolymin_plain_start(struct bolymin_controller *ctl)
{
	ctl->family->restore(ctl);
	bolymin_finish_start(ctl);
}

int bolymin_controller_start(struct bolymin_controller *ctl)
{
	u32 power_ns = ctl->family->power_ms * NSEC_PER_MSEC;
	struct bolymin_bus *bus = ctl->bus;
	unsigned int chip;

	ctl->stage = BOLYMIN_MODES;
	for (chip = 0; chip < bus->chips; chip++)
		bolymin_frame_init(&ctl->shown[chip], ctl->want[chip].function);

	if (bus->ops->reset && !bolymin_bus_begin(bus) && bus->ops->reset(bus))
		bolymin_bus_hold(bus, power_ns);
	ctl->error = bolymin_bus_connect(bus);

	/* The module may have got its power just now. */
	bolymin_pause(ctl, power_ns);
	ctl->family->start(ctl);
	bolymin_check_presence(ctl);

	return ctl->error;
}

int bolymin_controller_check_power(struct bolymin_controller *ctl)
{
	if (!ctl->error)
		ctl->error = bolymin_bus_connect(ctl->bus);
	if (!ctl->error && ctl->bus->was_reset)
		ctl->error = BOLYMIN_LOST_POWER;

	return ctl->error;
}
