// SPDX-License-Identifier: GPL-2.0
/* Instructions outside a frame, for start-up, repair and the families */

#include "instruct.h"

#define T_POLL_US	150
#define T_BF_VALID_US	80	/* from an instruction until the busy flag tells the truth */
#define PROBE_ADDRESS	0x24

void bolymin_send(struct bolymin_controller *ctl, u8 chips, const u16 *ops, unsigned int count)
{
	if (!ctl->error)
		ctl->error = ctl->bus->ops->write(ctl->bus, chips, ops, count);
}

void bolymin_instruct_all(struct bolymin_controller *ctl, const u16 *ops, unsigned int count)
{
	unsigned int chip;

	for (chip = 0; chip < ctl->bus->chips; chip++)
		ctl->shown[chip].counter = BOLYMIN_NOWHERE;
	bolymin_send(ctl, BIT(ctl->bus->chips) - 1, ops, count);
}

void bolymin_instruct(struct bolymin_controller *ctl, u16 op, u32 busy_ns)
{
	if (ctl->error)
		return;

	/* A transfer that has failed may still have delivered the instruction. */
	bolymin_instruct_all(ctl, &op, 1);
	if (busy_ns > ctl->bus->command_ns)
		bolymin_bus_hold(ctl->bus, busy_ns);
}

void bolymin_instruct_steps(struct bolymin_controller *ctl, const struct bolymin_step *steps,
			    unsigned int count)
{
	for (; count--; steps++)
		bolymin_instruct(ctl, steps->op, steps->busy_ns);
}

void bolymin_pause(struct bolymin_controller *ctl, u32 ns)
{
	if (!ctl->error)
		bolymin_bus_hold(ctl->bus, ns);
}

void bolymin_mask_control(struct bolymin_controller *ctl, u8 mask)
{
	unsigned int chip;

	for (chip = 0; chip < ctl->bus->chips; chip++) {
		u16 op = HD44780_CONTROL | (ctl->shown[chip].control & mask);

		if (ctl->shown[chip].control & ~mask)
			bolymin_send(ctl, BIT(chip), &op, 1);
		ctl->shown[chip].control &= mask;
	}
}

static u8 read_status(struct bolymin_controller *ctl, unsigned int chip)
{
	u8 status = HD44780_BUSY;

	if (!ctl->error)
		ctl->error = ctl->bus->ops->read(ctl->bus, chip, false, &status, 1);

	return status;
}

/* Brings the end of the bus's hold forward if every busy flag drops before it. */
static void poll_busy_flags(struct bolymin_controller *ctl)
{
	struct bolymin_bus *bus = ctl->bus;
	ktime_t limit = bus->ready;
	unsigned int chip = 0;

	while (chip < bus->chips && !ctl->error && ktime_before(ktime_get(), limit)) {
		bolymin_bus_hold(bus, T_POLL_US * NSEC_PER_USEC);
		if (!(read_status(ctl, chip) & HD44780_BUSY))
			chip++;
	}

	/* The address counter follows the busy flag a little later. */
	if (chip == bus->chips && !ctl->error)
		bolymin_bus_hold(bus, bus->command_ns);
	else
		bus->ready = max(bus->ready, limit);
}

void bolymin_instruct_slow(struct bolymin_controller *ctl, u8 op, u32 limit_ns)
{
	bolymin_instruct(ctl, op, limit_ns);
	if (ctl->bus->readable)
		poll_busy_flags(ctl);
	if (!ctl->error)
		bolymin_bus_wait(ctl->bus, 0);
}

/* Floating lines may echo what was last written, so let the controller compute the answer. */
bool bolymin_counts(struct bolymin_controller *ctl, u8 from, u8 to)
{
	unsigned int chip;

	bolymin_instruct(ctl, HD44780_SET_DDRAM | from, 0);
	bolymin_instruct(ctl, HD44780_CURSOR_RIGHT,
			 ctl->bus->command_ns + T_BF_VALID_US * NSEC_PER_USEC);

	for (chip = 0; chip < ctl->bus->chips; chip++)
		if ((read_status(ctl, chip) & ~HD44780_BUSY) != to)
			return false;

	return true;
}

bool bolymin_answers(struct bolymin_controller *ctl)
{
	return !ctl->bus->readable || bolymin_counts(ctl, PROBE_ADDRESS, PROBE_ADDRESS + 1);
}

void bolymin_check_presence(struct bolymin_controller *ctl)
{
	if (!bolymin_answers(ctl) && !ctl->error)
		ctl->error = -ENODEV;
}
