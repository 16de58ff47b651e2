// SPDX-License-Identifier: GPL-2.0
/* Which I2C bus the display is on, on a machine that has no Raspberry Pi's header */

#include <string.h>

#include "ask.h"
#include "setup.h"

#define NO_BUS	"there is no I2C bus that a display could be on.\n"				\
		"Plug in a USB adapter, or switch on one of the board's buses, for example with\n" \
		"armbian-config. For a module on GPIOs, use lcdctl setup --print-overlay"

static void list_left_out(FILE *out, const char *owner)
{
	const char *numbers = "";
	const int *bus;

	for (bus = adapter_list(); *bus != NONE; bus++)
		if (adapter_owner(*bus) && !strcmp(adapter_owner(*bus), owner))
			numbers = format("%s i2c-%d", numbers, *bus);
	if (*numbers)
		fprintf(out, "Left out, as belonging to %s:%s\n", owner, numbers);
}

void buses_list(FILE *out)
{
	const int *bus;

	for (bus = adapter_list(); *bus != NONE; bus++) {
		const char *clients = adapter_client_names(*bus);

		if (!adapter_owner(*bus))
			fprintf(out, "  i2c-%-3d %s%s\n", *bus, adapter_name(*bus),
				*clients ? format(" (has %s)", clients) : "");
	}
	list_left_out(out, OWNER_MEMORY);
	list_left_out(out, OWNER_MONITOR);
	list_left_out(out, OWNER_SUPPLY);
}

/* A USB adapter was plugged in for some purpose, and a bus with other chips has one already. */
static int promise_of(int bus)
{
	return 2 * !!adapter_usb_device(bus) + !adapter_has_other_chips(bus);
}

/* Returns the bus that is most likely, or NONE, and stores how many there are to choose from. */
static int likeliest(int *count)
{
	const int *bus;
	int best = NONE;

	*count = 0;
	for (bus = adapter_list(); *bus != NONE; bus++) {
		if (adapter_owner(*bus))
			continue;
		if (best == NONE || promise_of(*bus) > promise_of(best))
			best = *bus;
		++*count;
	}

	return best;
}

static void warn_of_owner(int bus)
{
	printf("i2c-%d, %s, belongs to %s.\nA write to the wrong chip there can do lasting harm.\n",
	       bus, adapter_name(bus), adapter_owner(bus));
}

/* @usual may be NONE. */
static int ask_bus(int usual)
{
	int bus;

	for (;;) {
		const char *answer = ask_text("Which bus is the display on?",
					      usual == NONE ? "none" : format("i2c-%d", usual),
					      "--bus");

		if (!strcmp(answer, "none"))
			fail("no bus was chosen. If yours is not listed, switch it on first");
		if (!parse_bus(answer, &bus) || !*adapter_folder(bus)) {
			puts("Give the number of one of those buses.");
			continue;
		}
		if (!adapter_owner(bus))
			return bus;

		warn_of_owner(bus);
		if (ask_yes("Is the display really wired to it?", false, "--bus"))
			return bus;
	}
}

bool parse_bus(const char *text, int *bus)
{
	if (!strncmp(text, "i2c-", strlen("i2c-")))
		text += strlen("i2c-");

	return parse_number(text, 0, MAX_BUS, bus);
}

void buses_choose(struct setup *setup)
{
	const struct entry *entry = setup->entry;
	int count, usual = likeliest(&count), present = entry ? entry->bus : NONE;

	if (setup->bus != NONE && *adapter_folder(setup->bus)) {
		if (adapter_owner(setup->bus))
			warn_of_owner(setup->bus);
		return;
	}

	buses_list(stdout);
	if (setup->bus != NONE)
		fail("there is no bus %d", setup->bus);
	if (usual == NONE && present == NONE)
		fail(NO_BUS "%s", *adapter_list() == NONE ? "" :
		     ".\nIf the display really is on a bus that is left out, name that with --bus");

	/* A bus with other chips is only the likeliest, and is never taken for granted. */
	if (usual != NONE && !promise_of(usual))
		usual = NONE;
	if (present != NONE)
		usual = present;

	if (setup->may_ask && !setup->only_look)
		setup->bus = ask_bus(usual);
	else if (present != NONE && entry->buses == 1)
		setup->bus = present;
	else if (count == 1 && usual != NONE && !*adapter_client_names(usual) &&
		 !setup->present.model)
		setup->bus = usual;
	else
		usage_error("give --bus with the number of the bus that the display is on");
}
