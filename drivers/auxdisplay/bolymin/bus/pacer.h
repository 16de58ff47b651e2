/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Sends a run of instructions from a timer's callback, a little at each alarm.
 * The scheduler has no part in that, so a busy CPU does not slow it down.
 */

#ifndef BOLYMIN_PACER_H
#define BOLYMIN_PACER_H

#include <linux/completion.h>
#include <linux/hrtimer.h>

#include "bus.h"

struct bolymin_pacer {
	struct bolymin_bus *bus;

	/* Sends at most one instruction, without sleeping. Returns 1 for more, 0, or an error. */
	int (*send)(struct bolymin_bus *bus);

	struct hrtimer timer;
	struct completion done;
	s32 lead_ns;
	int result;
};

void bolymin_pacer_init(struct bolymin_pacer *pacer, struct bolymin_bus *bus,
			int (*send)(struct bolymin_bus *bus));

/* Calls @send each time that the bus is ready, and sleeps until @send gives 0 or an error. */
int bolymin_pacer_run(struct bolymin_pacer *pacer);

#endif
