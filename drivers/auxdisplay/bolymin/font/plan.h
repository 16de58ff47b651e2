/* SPDX-License-Identifier: GPL-2.0 */
/* A plan: the pictures that are to be in CGRAM together */

#ifndef BOLYMIN_PLAN_H
#define BOLYMIN_PLAN_H

#include "../hd44780.h"
#include "lookup.h"

/* Sets of a plan's pictures have a bit for each index. */
#define BOLYMIN_ALL_PICTURES	0xff

struct bolymin_plan {
	u16 pictures[HD44780_SLOTS];
	u16 seconds[HD44780_SLOTS];	/* for each, a picture that would serve as well, or 0 */
	u8 count, room;
};

/* The index of @picture, if that is in the set @among; else -1 */
int bolymin_plan_find(const struct bolymin_plan *plan, u8 among, u16 picture);

/* Likewise for the better of the two pictures in @forms */
int bolymin_plan_find_form(const struct bolymin_plan *plan, u8 among,
			   const struct bolymin_forms *forms);

/* The index of @picture, which is added if need be; -1 if there is no room */
int bolymin_plan_add(struct bolymin_plan *plan, u16 picture);

/* Adds a picture of @forms unless the plan has one. Returns false if there is no room. */
bool bolymin_plan_need(struct bolymin_plan *plan, const struct bolymin_forms *forms);

#endif
