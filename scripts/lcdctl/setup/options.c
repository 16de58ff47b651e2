// SPDX-License-Identifier: GPL-2.0
/* The options of setup, and the plan that they give */

#include <string.h>

#include "setup.h"

static const struct option options[] = {
	{ "address", required_argument, .val = 'a' },
	{ "bus", required_argument, .val = 'b' },
	{ "dry-run", no_argument, .val = 'd' },
	{ "fresh", no_argument, .val = 'f' },
	{ "light-pin", required_argument, .val = 'l' },
	{ "list", no_argument, .val = 'L' },
	{ "look", no_argument, .val = 'k' },
	{ "look-anyway", no_argument, .val = 'K' },
	{ "model", required_argument, .val = 'm' },
	{ "no-trial", no_argument, .val = 't' },
	{ "off-header", no_argument, .val = 'o' },
	{ "param", required_argument, .val = 'x' },
	{ "pins", required_argument, .val = 'p' },
	{ "print-overlay", no_argument, .val = 'O' },
	{ "pwm-pin", required_argument, .val = 'P' },
	{ "root", required_argument, .val = 'r' },
	{ "supply-5v", no_argument, .val = '5' },
	{ "wiring", required_argument, .val = 'w' },
	{ "yes", no_argument, .val = 'y' },
	{ }
};

static void take_parameter(struct plan *plan, const char *word)
{
	const char *at;

	for (at = word; *at; at++)
		if ((unsigned char)*at < ' ' || *at == ',')
			usage_error("--param takes one parameter; in text write a comma as \\x2c");
	if (!*word || *word == '=')
		usage_error("--param needs a name");

	refuse(plan_take(plan, word));
}

static void take_plan_option(struct setup *setup, int option)
{
	struct plan *plan = &setup->given;
	int address;

	switch (option) {
	case '5':
		plan_set(plan, "supply_5v", true);
		break;
	case 'a':
		if (!parse_address(optarg, &address))
			usage_error("--address must be 0x08 to 0x77, not \"%s\"", optarg);
		plan_set(plan, "addr", address);
		break;
	case 'l':
		setup->no_light_pin = !strcmp(optarg, "none");
		if (!setup->no_light_pin)
			plan_set(plan, "pin_bl", number_option("--light-pin", optarg, 0, MAX_GPIO));
		break;
	case 'm':
		refuse(plan_take(plan, format("model=%s", optarg)));
		break;
	case 'p':
		if (!pins_parse(plan, optarg))
			usage_error("--pins takes six GPIO numbers: RS,E,D4,D5,D6,D7");
		break;
	case 'P':
		plan_set(plan, "pin_pwm", number_option("--pwm-pin", optarg, 0, MAX_GPIO));
		break;
	case 'w':
		refuse(plan_take(plan, format("wiring=%s", optarg)));
		break;
	case 'x':
		take_parameter(plan, optarg);
		break;
	}
}

/* With --print-overlay, a pin is a chip and a line. False if @option gives no pin. */
static bool take_line_option(struct setup *setup, int option)
{
	const struct parameter *parameter = option == 'x' ? parameter_of(optarg) : NULL;

	if (option == 'p' && !pins_parse_lines(setup, optarg))
		usage_error("--pins takes RS,E,D4,D5,D6,D7, each a chip and a line: gpiochip0:6");
	else if (option == 'l' && strcmp(optarg, "none"))
		pins_take_line(setup, "pin_bl", optarg);
	else if (parameter && parameter->type == PIN && strchr(optarg, '='))
		pins_take_line(setup, parameter->name, strchr(optarg, '=') + 1);
	else
		return option == 'p';

	return true;
}

static void take_target(struct setup *setup, const struct target *target)
{
	const char *device = target->path;

	if (strcmp(device, "/dev/lcd") &&
	    (strncmp(device, "/dev/lcd", strlen("/dev/lcd")) ||
	     !parse_number(device + strlen("/dev/lcd"), 1, MAX_DISPLAYS - 1, &setup->number)))
		usage_error("setup makes /dev/lcd, or /dev/lcd1 to /dev/lcd3; not %s", device);

	if (setup->number)
		setup->given.number = setup->number;
	if (target->columns) {
		plan_set(&setup->given, "display_width", target->columns);
		plan_set(&setup->given, "display_height", target->rows);
	}
}

void parse_options(struct setup *setup, const struct target *target, int argc, char **argv)
{
	struct arguments args = { argc, argv, options };
	int option;

	take_target(setup, target);
	/* It decides how the pins are read, wherever it stands. */
	setup->only_print = find_choice("--print-overlay", (const char * const *)argv) >= 0;
	while ((option = next_option(&args))) {
		if (option == 'b' && !parse_bus(optarg, &setup->bus))
			usage_error("--bus must be 0 to %d, not \"%s\"", MAX_BUS, optarg);
		if (option == 'r')
			setup->root = optarg;
		setup->dry_run |= option == 'd';
		setup->fresh |= option == 'f';
		setup->look_anyway |= option == 'K';
		setup->no_trial |= option == 't';
		setup->off_header |= option == 'o';
		setup->only_list |= option == 'L';
		setup->only_look |= option == 'k';
		setup->supply_5v |= option == '5';
		setup->may_ask &= option != 'y';
		if (!setup->only_print || !take_line_option(setup, option))
			take_plan_option(setup, option);
	}
	refuse_operands(&args);
}

static bool names_gpio_wiring(const struct plan *plan)
{
	struct plan on_gpios = { models, wiring_named("gpio") };
	const struct parameter *parameter;

	for (parameter = parameters; parameter->name; parameter++)
		if (plan_has(plan, parameter->name) && parameter->type == PIN &&
		    parameter_suits(parameter, &on_gpios))
			return true;

	return plan_has(plan, "8bit");
}

void complete_options(struct setup *setup)
{
	struct plan *given = &setup->given;

	if (setup->bus != NONE && setup->method && !setup->method->is_rule)
		given->bus = machine_bus_parameter(&setup->machine, setup->bus);
	if (!given->wiring && names_gpio_wiring(given))
		given->wiring = wiring_named("gpio");
	if (plan_has(given, "pin_bl") && plan_has(given, "pin_pwm"))
		usage_error("give either --light-pin or --pwm-pin, not both");
}
