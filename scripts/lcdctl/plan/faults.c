// SPDX-License-Identifier: GPL-2.0
/* What would keep a plan's display from starting. The driver's own code judges its size. */

#include "controller/layout.h"
#undef ARRAY_SIZE
#include "plan.h"

static const char *read_offsets(const struct plan *plan, struct bolymin_geometry *geometry)
{
	unsigned int row, count = 0;

	for (row = 0; row < BOLYMIN_MAX_ROWS; row++) {
		const char *name = format("row%u_offset", row);

		geometry->offsets[row] = plan_number(plan, name, 0);
		if (plan_has(plan, name))
			count = row + 1;
	}
	geometry->has_offsets = count;

	return count && count != geometry->rows ? "give one offset for each of its rows" : NULL;
}

static const char *layout_fault(const struct plan *plan)
{
	const int *max_columns = plan->model->controller->max_columns;
	struct bolymin_geometry geometry = {
		.columns = plan_columns(plan),
		.rows = plan_rows(plan),
		.chips = plan_has(plan, "pin_en2") ? 2 : 1,
		.buffer_width = plan_number(plan, "buffer_width", 0),
		.split_row = plan_has(plan, "split_row"),
	};
	const char *fault = read_offsets(plan, &geometry);
	struct bolymin_layout layout;

	if (max_columns && plan_columns(plan) > max_columns[geometry.rows - 1])
		return "its controller cannot drive that many cells";
	if (geometry.chips == 1 && geometry.columns * geometry.rows > HD44780_DDRAM_CELLS)
		return plan_is_on_i2c(plan) ?
		       "more than 80 cells need a second E: only a module on GPIOs has pin_en2" :
		       "more than 80 cells need a second E; give its GPIO with --param pin_en2";

	return fault ? fault : bolymin_layout_init(&layout, &geometry);
}

const char *size_fault(const struct plan *plan)
{
	if (!layout_fault(plan))
		return NULL;

	return format("this %s cannot be %dx%d: %s", plan->model->name, plan_columns(plan),
		      plan_rows(plan), layout_fault(plan));
}

static const char *rom_fault(const struct plan *plan)
{
	const char * const *roms = plan->model->controller->roms;
	const char *rom = plan_choice(plan, "rom");

	if (!roms || !rom)
		return NULL;
	if (find_choice(rom, roms) < 0)
		return format("the rom of a %s must be %s", plan->model->name, list_choices(roms));
	if (!strcmp(plan->model->name, "ws0010") && !strcmp(rom, "european") && !plan_is_8bit(plan))
		return "a ws0010 has rom=european only on an 8-bit bus";

	return NULL;
}

const char *pin_fault(const struct plan *plan)
{
	int pwm = plan_number(plan, "pin_pwm", NONE);
	bool is_used[MAX_GPIO + 1] = { };
	const struct parameter *parameter;

	if (pwm != NONE && pwm != 12 && pwm != 13 && pwm != 18 && pwm != 19)
		return format("GPIO %d cannot dim a light: only GPIO 12, 13, 18 and 19 can, %s",
			      pwm, "which are header pins 32, 33, 12 and 35");

	for (parameter = parameters; parameter->name; parameter++) {
		int gpio = plan_pin(plan, parameter);

		if (gpio == NONE)
			continue;
		if (is_used[gpio])
			return format("GPIO %d is given to two lines", gpio);
		is_used[gpio] = true;
	}

	return NULL;
}

const char *wiring_fault(const struct plan *plan)
{
	if (plan->model->address && plan->wiring)
		return format("a %s has I2C of its own, and takes no wiring and no pins",
			      plan->model->name);
	if (plan->has_sa0 && plan->model->address != SA0_LOW_ADDRESS)
		return format("a %s has no pin SA0; give its address instead", plan->model->name);
	if (!plan_is_on_i2c(plan) && (plan->bus || plan_has(plan, "addr")))
		return "a module on GPIOs has no address and no bus";
	if (plan_has_expander(plan) && !plan_fits(plan, plan_address(plan)))
		return format("that board cannot be at 0x%02x: its chip answers at 0x20 to 0x27%s",
			      plan_address(plan),
			      plan_fits(plan, 0x38) ? ", or at 0x38 to 0x3f" : "");

	return NULL;
}

static const char *misfit(const struct plan *plan)
{
	const struct parameter *parameter;

	for (parameter = parameters; parameter->name; parameter++)
		if (plan_has(plan, parameter->name) && !parameter_suits(parameter, plan))
			return format("%s is only for %s", parameter->name, parameter->needs->what);

	return NULL;
}

static const char *rp1_fault(const struct plan *plan)
{
	if (!plan->for_rp1)
		return NULL;
	if (plan_has(plan, "pin_pwm"))
		return "mainline's device tree for a Pi 5 has no PWM; use --light-pin";
	if (strcmp(plan_bus(plan), HEADER_BUS) && !strchr(plan_bus(plan), '='))
		return format("mainline's device tree for a Pi 5 has no %s; use the bus on %s",
			      plan_bus(plan), "header pins 3 and 5, or give i2c-path");

	return NULL;
}

const char *plan_fault(const struct plan *plan)
{
	return wiring_fault(plan) ?: misfit(plan) ?: pin_fault(plan) ?: size_fault(plan) ?:
	       rom_fault(plan) ?: rp1_fault(plan);
}
