// SPDX-License-Identifier: GPL-2.0
/* Whether a plan's pins are on this board's header, and each pin's GPIO and place there */

#include "judge.h"

const char *pins_translated(const struct subject *subject)
{
	const struct board *board = &subject->machine->board;
	struct plan plan = *subject->plan;
	const char * const *name;

	for (name = listed_pins; *name; name++) {
		int gpio = board_gpio_at(board, plan_pin(&plan, parameter_of(*name)));

		if (gpio == NONE)
			return NULL;
		plan_set(&plan, *name, gpio);
	}

	return plan_pins_text(&plan);
}

static const char *not_on_header(const struct subject *subject, const struct parameter *parameter)
{
	const struct board *board = &subject->machine->board;
	int number = plan_pin(subject->plan, parameter);
	const char *text = format("GPIO %d (%s) is not on the header of %s", number,
				  parameter->signal, board->name);

	if (!plan_has(subject->plan, parameter->name))
		return format("%s, and is only the default: say where each pin is", text);

	if (find_choice(parameter->name, listed_pins) >= 0 && pins_translated(subject))
		text = format("%s.\nIf those are header pins, their GPIOs are: --pins %s", text,
			      pins_translated(subject));
	else if (board_gpio_at(board, number) != NONE)
		text = format("%s.\nHeader pin %d is GPIO %d", text, number,
			      board_gpio_at(board, number));
	if (board->has_more_gpios)
		text = format("%s\nFor the other GPIOs of a Compute Module, give --off-header",
			      text);

	return text;
}

const char *pins_misplaced(const struct subject *subject)
{
	const struct board *board = &subject->machine->board;
	const struct parameter *parameter;
	int pwm = plan_number(subject->plan, "pin_pwm", NONE);

	for (parameter = parameters; parameter->name; parameter++) {
		int gpio = plan_pin(subject->plan, parameter);

		if (gpio != NONE && board_pin_of(board, gpio) == NONE &&
		    !(subject->off_header && board->has_more_gpios))
			return not_on_header(subject, parameter);
	}
	if (board->is_pi5 && (pwm == 18 || pwm == 19))
		return format("GPIO %d cannot dim a light on a Pi 5: use GPIO 12 or 13", pwm);

	return NULL;
}

const char *both_numbers(const struct board *board, int gpio)
{
	int pin = board_pin_of(board, gpio);

	return pin == NONE ? format("GPIO %d, not on the header", gpio) :
			     format("GPIO %d, header pin %d", gpio, pin);
}
