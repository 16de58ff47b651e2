// SPDX-License-Identifier: GPL-2.0
/* Which address the display has */

#include <string.h>

#include "ask.h"
#include "setup.h"

bool is_candidate(enum presence presence)
{
	return presence == ANSWERS || presence == HAS_DISPLAY;
}

/* The first address with @presence at which the plan's module is expected, or allowed; or NONE */
static int first_found(const struct setup *setup, enum presence presence)
{
	int address;

	for (address = 0; address < ADDRESSES; address++)
		if (setup->found[address] == presence && plan_fits(&setup->plan, address))
			return address;
	for (address = 0; presence == ANSWERS && address < ADDRESSES; address++)
		if (setup->found[address] == presence && plan_allows(&setup->plan, address))
			return address;

	return NONE;
}

static bool nothing_answers(const struct setup *setup)
{
	int given = plan_number(&setup->given, "addr", NONE);

	if (given != NONE)
		return setup->found[given] == ABSENT || setup->found[given] == SILENT;

	return first_found(setup, ANSWERS) == NONE && first_found(setup, HAS_DISPLAY) == NONE;
}

static void look_until_found(struct setup *setup)
{
	if (!setup->has_looked)
		survey(setup);

	while (setup->has_looked && nothing_answers(setup)) {
		printf("The display does not answer.\n%s\n", setup->method->wires);
		if (first_found(setup, TAKEN) != NONE)
			printf("It must not be at 0x%02x, which is taken.\n",
			       first_found(setup, TAKEN));
		if (!setup->may_ask || !ask_yes("Look again?", true, "--yes"))
			return;
		survey(setup);
	}
}

/* A sensor answers just as a display does, so only a display's usual address is taken on trust. */
static int likely_address(const struct setup *setup)
{
	const struct plan *plan = &setup->plan;
	int usual = plan_usual_address(plan);

	if (plan_has(plan, "addr") && setup->may_ask && !setup->has_looked &&
	    setup->found[plan_address(plan)] == SILENT && plan_other_address(plan) != NONE)
		return plan_other_address(plan);
	if (plan_has(plan, "addr"))
		return plan_address(plan);
	if (first_found(setup, HAS_DISPLAY) != NONE)
		return first_found(setup, HAS_DISPLAY);
	if (setup->found[usual] != ANSWERS && plan->wiring && plan_fits(plan, USUAL_PCF8574A) &&
	    setup->found[USUAL_PCF8574A] == ANSWERS)
		return USUAL_PCF8574A;

	return usual;
}

bool parse_address(const char *text, int *address)
{
	if (strncasecmp(text, "0x", 2))
		text = format("0x%s", text);

	return parse_number(text, FIRST_ADDRESS, LAST_ADDRESS, address);
}

static int ask_address(const struct plan *plan, int usual)
{
	int address;

	for (;;) {
		const char *answer = ask_text("What is its address?", format("0x%02x", usual),
					      "--address");

		if (!parse_address(answer, &address))
			puts("Give an address from 0x08 to 0x77, as i2cdetect prints it.");
		else if (!plan_allows(plan, address) && address != usual)
			printf("That board cannot be at 0x%02x.\n", address);
		else
			return address;
	}
}

void settle_address(struct setup *setup)
{
	int address, other;

	if (is_running(setup))
		look_until_found(setup);
	if (plan_has(&setup->given, "addr"))
		return;

	address = likely_address(setup);
	other = is_candidate(setup->found[address]) ? NONE : first_found(setup, ANSWERS);
	if (other != NONE && !setup->may_ask && !plan_has(&setup->plan, "addr"))
		fail("nothing answers at 0x%02x. If the device at 0x%02x is the display, %s 0x%02x",
		     address, other, "give --address", other);
	if (other != NONE)
		printf("The device at 0x%02x may be the display, or a sensor.\n", other);

	if (setup->may_ask)
		address = ask_address(&setup->plan, other == NONE ? address : other);
	plan_set(&setup->plan, "addr", address);
}

void warn_of_relays(const struct plan *plan)
{
	if (plan_has_expander(plan))
		printf("A trial drives all the pins of the expander at 0x%02x. If that is a relay\n"
		       "board and not the display, its relays will switch.\n", plan_address(plan));
}

static bool tries_address(struct setup *setup, int address)
{
	struct plan other = setup->plan;

	plan_set(&other, "addr", address);
	printf("Many such boards are at 0x%02x.\n", address);
	if (!setup->may_ask) {
		printf("Give --address 0x%02x to try that, or --look-anyway to look.\n", address);
		return false;
	}

	warn_of_relays(&other);
	if (!ask_yes(format("Try 0x%02x?", address), true, "--address"))
		return false;

	setup->plan = other;
	return true;
}

/* If setup has looked on the bus, it has already offered each address that answers. */
bool find_other_address(struct setup *setup)
{
	const struct subject subject = subject_of(setup);
	int address = plan_other_address(&setup->plan);

	if (setup->has_looked || plan_has(&setup->given, "addr"))
		return false;

	setup->found[plan_address(&setup->plan)] = ABSENT;
	if (address != NONE && setup->found[address] == UNKNOWN &&
	    !address_user(&subject, address) && tries_address(setup, address))
		return true;
	if (!setup->may_ask || setup->plan.model->addresses == 1)
		return false;

	survey(setup);
	address = first_found(setup, ANSWERS);
	if (address == NONE)
		return false;

	plan_set(&setup->plan, "addr", ask_address(&setup->plan, address));
	warn_of_relays(&setup->plan);
	mind_address(&setup->plan, stdout);
	return ask_yes("Try that now?", true, "--yes");
}
