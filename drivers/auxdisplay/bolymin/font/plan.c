// SPDX-License-Identifier: GPL-2.0
/* A plan: the pictures that are to be in CGRAM together */

#include "spelling.h"

int bolymin_plan_find(const struct bolymin_plan *plan, u8 among, u16 picture)
{
	int i;

	for (i = 0; i < plan->count; i++)
		if (plan->pictures[i] == picture)
			return among & BIT(i) ? i : -1;

	return -1;
}

int bolymin_plan_find_form(const struct bolymin_plan *plan, u8 among,
			   const struct bolymin_forms *forms)
{
	int index = forms->picture ? bolymin_plan_find(plan, among, forms->picture) : -1;

	return index >= 0 || !forms->second ? index : bolymin_plan_find(plan, among, forms->second);
}

int bolymin_plan_add(struct bolymin_plan *plan, u16 picture)
{
	int index = bolymin_plan_find(plan, BOLYMIN_ALL_PICTURES, picture);

	if (index >= 0 || plan->count == plan->room)
		return index;

	plan->pictures[plan->count] = picture;
	plan->seconds[plan->count] = 0;
	return plan->count++;
}

bool bolymin_plan_need(struct bolymin_plan *plan, const struct bolymin_forms *forms)
{
	int index = bolymin_plan_find_form(plan, BOLYMIN_ALL_PICTURES, forms);

	if (index >= 0) {
		/* The picture may go only for one that serves all who need it. */
		if (plan->seconds[index] != forms->second)
			plan->seconds[index] = 0;
		return true;
	}
	if (!forms->picture)
		return false;

	/* A capital takes the place of its small letter, and serves both. */
	for (index = 0; index < plan->count; index++) {
		if (plan->seconds[index] == forms->picture) {
			plan->pictures[index] = forms->picture;
			plan->seconds[index] = 0;
			return true;
		}
	}

	index = bolymin_plan_add(plan, forms->picture);
	if (index < 0)
		return false;

	plan->seconds[index] = forms->second;
	return true;
}
