// SPDX-License-Identifier: GPL-2.0
/* The pins as the user gives them, and as they are shown */

#include <string.h>

#include "setup.h"

bool pins_parse(struct plan *plan, const char *text)
{
	char *rest = format("%s", text), *word;
	const char * const *name = listed_pins;
	struct plan next = *plan;
	int gpio;

	while ((word = strsep(&rest, ", "))) {
		if (!*word)
			continue;
		if (!*name || !parse_number(word, 0, MAX_GPIO, &gpio))
			return false;
		plan_set(&next, *name++, gpio);
	}
	if (!*name)
		*plan = next;

	return !*name;
}

void pins_take_line(struct setup *setup, const char *name, const char *text)
{
	int index = parameter_of(name) - parameters;

	setup->line_texts[index] = text;
	plan_set(&setup->given, name, index);
}

/* A line without a chip is on that of the one before it. */
bool pins_parse_lines(struct setup *setup, const char *text)
{
	const char * const *name = listed_pins, *chip = "";
	char *rest = format("%s", text), *word;

	while ((word = strsep(&rest, ", "))) {
		if (!*word)
			continue;
		if (!*name)
			return false;
		if (strchr(word, ':'))
			chip = format("%s:", strsep(&word, ":"));
		pins_take_line(setup, *name++, format("%s%s", chip, word));
	}

	return !*name;
}

void pins_show(const struct setup *setup)
{
	const char *heading = "\nThe driver will drive these pins:\n";
	const struct parameter *parameter;

	for (parameter = parameters; parameter->name; parameter++) {
		int gpio = plan_pin(&setup->plan, parameter);

		if (gpio == NONE)
			continue;
		printf("%s  %-16s %s\n", heading, parameter->signal,
		       both_numbers(&setup->machine.board, gpio));
		heading = "";
	}

	if (!*heading && !is_running(setup))
		puts("Check that the card's board has these pins, and that they are free.");
}
