// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl setup --print-overlay
 *
 * This mode asks nothing, sends nothing and changes nothing. Standard output gets the
 * source alone, and only once the source has been checked.
 */

#include <stdlib.h>
#include <string.h>

#include "overlay/overlay.h"
#include "setup.h"

#define IS_OFF	"That bus is off. The overlay switches it on, but may not give it its pins:\n" \
		"if your system has an overlay for the bus, such as i2c0 on Armbian, use that too.\n"

static void complete_plan(struct setup *setup)
{
	struct plan *plan = &setup->plan;

	if (!plan->model)
		usage_error("--print-overlay needs --model; lcdctl setup --list has the names");
	if (!plan->model->address && !plan->wiring)
		plan->wiring = &wirings[0];
	if (plan_has(plan, "pin_pwm"))
		usage_error("--print-overlay knows no board's PWM; use --light-pin");
	if (!plan_is_on_i2c(plan) && setup->bus != NONE)
		usage_error("a module on GPIOs has no address and no bus");
	if (plan_is_on_i2c(plan) && !plan_has(plan, "addr"))
		plan_set(plan, "addr", plan_usual_address(plan));
}

/* The overlays' default pins are a Raspberry Pi's, and mean nothing here. */
static void need_every_pin(const struct plan *plan)
{
	const struct parameter *parameter;

	if (!plan_is_on_i2c(plan) && !plan_has(plan, "pin_rs"))
		usage_error("give --pins, with RS, E and DB4 to DB7 as in gpiochip0:6");

	for (parameter = parameters; parameter->name; parameter++)
		if (plan_pin(plan, parameter) != NONE && !plan_has(plan, parameter->name))
			usage_error("say where %s is, as in --param %s=gpiochip0:6",
				    parameter->signal, parameter->name);
}

static const char *find_bus(const struct setup *setup)
{
	const char *parameter = setup->plan.bus;

	if (parameter && !*node_of_bus(parameter))
		fail("the device tree has no bus for %s", parameter);
	if (parameter)
		return node_of_bus(parameter);

	if (setup->bus == NONE || !*adapter_folder(setup->bus)) {
		buses_list(stderr);
		usage_error("give --bus with one of those numbers, or --pins. %s",
			    "For a bus that is off, give --param i2c-path=PATH");
	}
	if (!*adapter_node(setup->bus))
		fail("bus %d is not in the device tree. %s", setup->bus,
		     "Without --print-overlay, setup writes a udev rule for it");
	if (adapter_owner(setup->bus))
		complain("mind that bus %d belongs to %s", setup->bus, adapter_owner(setup->bus));

	return adapter_node(setup->bus);
}

/* A node of the name that ours will have is from an earlier overlay, which this one replaces. */
static void need_free_address(const char *bus, int address, const char *own_name)
{
	const char *node = tree_find_client(bus, address);

	if (*node && strcmp(last_part(node), format("%s@%x", own_name, address)))
		fail("0x%02x belongs to %s in the device tree", address, last_part(node));
}

static void check_bus(const struct setup *setup, const char *bus)
{
	const struct plan *plan = &setup->plan;
	const struct light_chip *chip = plan->model->light;

	if (!plan_allows(plan, plan_address(plan)) && !setup->no_trial)
		fail("a %s cannot be at 0x%02x. --no-trial prints the source all the same",
		     plan->model->name, plan_address(plan));
	need_free_address(bus, plan_address(plan), plan->model->is_plate ? "gpio" : "display");
	if (chip && chip->address && plan_has_light(plan))
		need_free_address(bus, chip->address, "led-controller");
	if (tree_is_cut_off(bus))
		fail("that bus is below a node that is off. Switch the bus on first");
	if (!tree_is_enabled(bus))
		fputs(IS_OFF, stderr);
}

static void advise_on_plan(const struct plan *plan)
{
	const struct light_chip *chip = plan->model->light;

	if (chip && !chip->module)
		fputs("Linux has no driver for this board's light.\n", stderr);
	else if (chip && plan_has_light(plan) && !kernel_has_module(chip->module))
		fprintf(stderr, "This kernel lacks the module %s, which drives the light.\n",
			chip->module);
	warn_of_damage(plan, stderr);
}

int print_overlay(struct setup *setup)
{
	const struct plan *plan = &setup->plan;
	struct overlay overlay = { plan };
	const char *source, *bus;

	if (!is_running(setup))
		usage_error("--print-overlay needs the running board, and takes no --root");
	complete_plan(setup);
	refuse(wiring_fault(plan));
	need_every_pin(plan);
	refuse(plan_fault(plan));
	if (!exists(tree_root()))
		fail("this machine has no device tree, so it takes no overlay. %s",
		     "Without --print-overlay, setup serves a display on I2C");

	if (plan_is_on_i2c(plan)) {
		bus = find_bus(setup);
		check_bus(setup, bus);
		overlay.bus = tree_path_of(bus);
	}
	find_lines(&overlay, setup->line_texts);
	advise_on_plan(plan);

	source = overlay_source(&overlay);
	check_source(source);
	fputs(source, stdout);
	finish_output();

	fprintf(stderr, "\nThis applies to the running device tree. %s\n",
		how_to_install(setup->number));
	return EXIT_SUCCESS;
}
