// SPDX-License-Identifier: GPL-2.0
/* What will not work on this board or with this kernel, and what works instead */

#include <string.h>

#include "setup.h"

/* The kernel of a card that is not running is taken to be Raspberry Pi's own. */
static bool lacks(const struct setup *setup, const char *module, bool pi_lacks_it)
{
	return is_running(setup) ? !kernel_has_module(module) : pi_lacks_it;
}

static const char *kernel_name(const struct setup *setup)
{
	return is_running(setup) ? "This kernel" : "Raspberry Pi's own kernel";
}

void tell_how_to_light(const struct light_chip *chip, int bus)
{
	char *writes = format("%s", chip->by_hand), *value;

	puts("Text works without it. To switch the light on, run this after each boot:");
	while ((value = strsep(&writes, " "))) {
		const char *reg = strsep(&value, "=");

		printf("  sudo i2cset -y %d 0x%02x %s %s\n", bus, chip->address, reg, value);
	}
}

static void mind_light_chip(struct setup *setup)
{
	const struct light_chip *chip = setup->plan.model->light;
	int bus;

	if (!chip || (chip->module && !lacks(setup, chip->module, chip->pi_lacks_module)))
		return;

	if (!chip->module) {
		puts("Linux has no driver for this board's light.");
	} else if (is_running(setup)) {
		printf("This kernel lacks the module %s, so the board's light is left out.\n",
		       chip->module);
		plan_set(&setup->plan, "no_light", true);
		plan_unset(&setup->plan, "backlight");
	} else {
		printf("%s lacks the module %s, which drives the board's light.\n",
		       kernel_name(setup), chip->module);
	}

	bus = is_running(setup) ? adapter_of_node(node_of_bus(plan_bus(&setup->plan))) : NONE;
	if (chip->by_hand)
		tell_how_to_light(chip, bus == NONE ? 1 : bus);
}

static void mind_plate(const struct setup *setup)
{
	const char *expander = "pinctrl-mcp23s08_i2c";

	if (lacks(setup, expander, false))
		fail("the plate needs the module %s, which this kernel lacks", expander);
	if (lacks(setup, "gpio_keys_polled", true))
		printf("%s lacks the module gpio_keys_polled, so the plate's keys do not type.\n%s",
		       kernel_name(setup),
		       "The manual's wiring-i2c.md shows how to read them with gpioget instead.\n");
}

static void mind_pwm(const struct setup *setup, int gpio)
{
	if (setup->machine.board.may_share_pwm)
		puts("Up to the Pi 3, the headphone socket needs the same PWM channels as the\n"
		     "light. You cannot have both: set dtparam=audio=off.");
	if (setup->machine.board.may_be_pi5)
		puts("On a Pi 5 only GPIO 12 and 13 can dim the light, which is untested.");
	if (gpio == 18 || gpio == 19)
		printf("An I2S sound card needs GPIO %d too.\n", gpio);
	if (lacks(setup, "pwm_bl", false))
		puts("This kernel lacks the module pwm_bl, so the light will stay dark.\n"
		     "--light-pin switches it on and off instead.");
}

void warn_of_damage(const struct plan *plan, FILE *out)
{
	if (plan->model->needs_resistor && plan_has_expander(plan))
		fprintf(out, "A backpack's jumper may burn this module's light out. %s\n",
			"Put a 47 ohm resistor in its place.");
	if (plan_has(plan, "readable") && !plan_is_on_i2c(plan))
		fputs("With readable, a module that runs on 5 V puts 5 V on the board's pins,\n"
		      "which can destroy them. It needs 3.3 V, or a two-way level shifter.\n", out);
	mind_address(plan, out);
}

void mind_address(const struct plan *plan, FILE *out)
{
	if (plan->model->address_is_inferred && !plan_fits(plan, plan_address(plan)))
		fprintf(out, "Warning: a %s is expected at 0x%02x or 0x%02x, though that is only\n"
			"inferred. Be sure that the chip at 0x%02x is the display.\n",
			plan->model->name, plan->model->address, plan->model->address + 1,
			plan_address(plan));
}

void advise(struct setup *setup)
{
	const struct plan *plan = &setup->plan;

	if (plan->model->is_plate)
		mind_plate(setup);
	mind_light_chip(setup);
	if (plan_has(plan, "pin_pwm"))
		mind_pwm(setup, plan_number(plan, "pin_pwm", NONE));
	if (plan_columns(plan) == 16 && plan_rows(plan) == 1 && !plan_has(plan, "split_row"))
		puts("If the right half of a 16x1 stays blank, add --param split_row.");
}
