// SPDX-License-Identifier: GPL-2.0
/* Which parameters a new plan keeps from the line or rule of an earlier run */

#include <fnmatch.h>
#include <string.h>

#include "setup.h"

static bool describes_size(const char *name)
{
	return !fnmatch("display_*", name, 0) || !fnmatch("row?_offset", name, 0) ||
	       !strcmp(name, "split_row") || !strcmp(name, "buffer_width") ||
	       !strcmp(name, "pin_en2");
}

/* A 20x2 that was set up as an lcd1602 stays one as a ws0010, but not as an lcd2004. */
static bool keeps_size(const struct setup *setup)
{
	const struct plan *plan = &setup->plan, *present = &setup->present;
	const struct model *new = plan->model, *old = present->model;

	if (plan_columns(plan) == plan_columns(present) && plan_rows(plan) == plan_rows(present))
		return true;
	if (plan_has(&setup->given, "display_width") || plan_has(&setup->given, "display_height"))
		return false;

	return new == old ||
	       (new->any_size && new->columns == old->columns && new->rows == old->rows);
}

/* An address that was only the old board's usual one gives way to the new board's. */
static bool keeps_address(const struct plan *plan, const struct plan *present)
{
	int address = plan_address(present);

	if (!plan_is_on_i2c(plan) || !plan_is_on_i2c(present) || !plan->wiring != !present->wiring)
		return false;
	if (plan_usual_address(plan) != plan_usual_address(present))
		return address != plan_usual_address(present) && plan_fits(plan, address);

	return plan_fits(plan, address) || !plan_fits(present, address);
}

static bool keeps(const struct setup *setup, const struct parameter *parameter)
{
	const struct plan *plan = &setup->plan, *present = &setup->present;
	const char *name = parameter->name;

	if (!parameter_suits(parameter, plan))
		return false;
	if (describes_size(name))
		return keeps_size(setup);
	if (!strcmp(name, "addr"))
		return keeps_address(plan, present);
	if (!strcmp(name, "no_light"))
		return plan->model == present->model;
	if (!strcmp(name, "pin_bl") || !strcmp(name, "pin_pwm"))
		return !setup->no_light_pin && !plan_has(&setup->given, "pin_bl") &&
		       !plan_has(&setup->given, "pin_pwm");

	return true;
}

void take_defaults(struct setup *setup)
{
	bool has_line = setup->present.model;
	const struct plan *present = &setup->present;
	struct plan *plan = &setup->plan;
	const struct parameter *parameter;

	/* The user's own dtparam= lines hold even without a present line. */
	if (!has_line && setup->users_words) {
		setup->present = *plan;
		plan_take_below(&setup->present, setup->users_words);
	}

	if (!plan->bus && plan_is_on_i2c(plan) && !setup->method->is_rule)
		plan->bus = present->bus ?: setup->machine.board.header_bus;
	if (!setup->method->is_rule)
		plan->for_rp1 = is_running(setup) ? setup->machine.board.needs_rp1 :
						    present->for_rp1;
	if (plan->number == NONE)
		plan->number = present->number;

	for (parameter = parameters; parameter->name; parameter++) {
		size_t i = parameter - parameters;

		if (plan->words[i] || !present->words[i])
			continue;
		if (keeps(setup, parameter))
			plan->words[i] = present->words[i];
		else
			printf("%s is not kept.\n", present->words[i]);
	}

	/* A line without an address has one all the same. */
	if (has_line && !plan_has(plan, "addr") && keeps_address(plan, present))
		plan_set(plan, "addr", plan_address(present));
}

void drop_unsuited_defaults(struct setup *setup)
{
	const struct parameter *parameter;

	for (parameter = parameters; parameter->name; parameter++) {
		size_t i = parameter - parameters;

		if (!setup->plan.words[i] || setup->given.words[i] ||
		    parameter_suits(parameter, &setup->plan))
			continue;

		printf("%s is not kept.\n", setup->plan.words[i]);
		setup->plan.words[i] = NULL;
	}
}
