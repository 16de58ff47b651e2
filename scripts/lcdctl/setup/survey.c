// SPDX-License-Identifier: GPL-2.0
/* Looking on I2C: switching the bus on, asking for consent, and saying what answers */

#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "ask.h"
#include "setup.h"

/* How long udev may take to load the bus's driver, and how often we look */
#define BUS_APPEARS_MS	15000
#define LOOK_MS		250

static const char *bus_parameter(const struct setup *setup)
{
	return setup->plan.bus ?: setup->present.bus ?: setup->machine.board.header_bus;
}

static bool is_header_bus(const struct setup *setup)
{
	return !strcmp(bus_parameter(setup), setup->machine.board.header_bus);
}

static int bus_number(const struct setup *setup)
{
	return setup->bus != NONE ? setup->bus : adapter_of_node(node_of_bus(bus_parameter(setup)));
}

static bool switch_on(const struct setup *setup)
{
	if (!is_header_bus(setup) || !setup->may_ask || setup->only_look || setup->dry_run ||
	    !find_program("dtparam"))
		return false;

	return ask_yes("I2C is off. Switch it on, on header pins 3 and 5, to look for the display?",
		       true, "--yes") &&
	       succeeds((const char *[]){ "dtparam", "i2c_arm=on", NULL });
}

static const char *how_to_switch_on(const struct setup *setup)
{
	if (!is_header_bus(setup))
		return "Add its overlay to config.txt, or dtparam=i2c_vc=on for bus 0, and reboot";
	if (find_program("dtparam"))
		return "sudo dtparam i2c_arm=on switches it on until the next boot";

	return "Add dtparam=i2c_arm=on to config.txt, and reboot";
}

/* Returns why there is no bus, or NULL. */
static const char *await_bus(const struct setup *setup)
{
	const char *node = node_of_bus(bus_parameter(setup));
	const struct subject subject = subject_of(setup);
	int waited;

	if (*adapter_folder(bus_number(setup)))
		return NULL;
	if (strchr(bus_parameter(setup), '=')) {
		const struct verdict verdict = judge_bus(&subject);

		if (verdict.kind == NO_PLACE)
			return verdict.fault;
	}
	if ((!tree_is_enabled(node) || tree_is_cut_off(node)) && !switch_on(setup))
		return format("the bus is off.\n%s", how_to_switch_on(setup));

	for (waited = 0; !*adapter_folder(bus_number(setup)); waited += LOOK_MS) {
		if (waited >= BUS_APPEARS_MS)
			return "the bus is switched on, but its driver has not loaded";
		poll(NULL, 0, LOOK_MS);
	}

	return NULL;
}

static bool has_consent(const struct setup *setup, int bus)
{
	printf("The adapter of bus %d is not known to send an address alone. Looking for a\n"
	       "display may write the byte 00 to each address where one could be. That drives\n"
	       "every pin of a PCF8574 expander low, which switches on a relay board.\n", bus);

	return setup->look_anyway ||
	       (setup->may_ask && ask_yes("Look all the same?", false, "--look-anyway"));
}

static void report(const struct setup *setup, int bus)
{
	static const char * const words[] = {
		[ANSWERS] = "a device answers",
		[HAS_DISPLAY] = "a display that is set up already",
		[SILENT] = "a display that is set up already, but does not answer",
		[TAKEN] = "belongs to another driver or display, and was left alone",
	};
	int address, count = 0;

	for (address = 0; address < ADDRESSES; address++) {
		if (!words[setup->found[address]] || !is_display_address(address))
			continue;
		printf("Bus %d, 0x%02x: %s\n", bus, address, words[setup->found[address]]);
		count++;
	}
	if (!count)
		printf("Bus %d: nothing answers where a display could be.\n", bus);
}

/* The plan may not have its bus yet. */
static void list_known(struct setup *setup)
{
	struct subject subject = subject_of(setup);
	struct plan plan = setup->plan;

	plan.bus = bus_parameter(setup);
	subject.plan = &plan;
	list_known_addresses(&subject, setup->found);
}

static void scan(struct setup *setup, int bus, const struct plan *only)
{
	bool wanted[ADDRESSES];
	const char *obstacle;
	int address;

	for (address = 0; address < ADDRESSES; address++)
		wanted[address] = is_display_address(address) &&
				  (!only || plan_fits(only, address));

	obstacle = adapter_look(bus, wanted, setup->found);
	setup->has_looked = !obstacle;
	if (obstacle)
		printf("Cannot look on I2C: %s.\n", obstacle);
	else
		report(setup, bus);
}

void survey_quietly(struct setup *setup)
{
	int bus = bus_number(setup);

	if (bus == NONE || !adapter_sends_bare_address(bus))
		return;

	list_known(setup);
	scan(setup, bus, NULL);
}

/* With an address at hand that has not failed, there is no reason to take the risk. */
static bool needs_no_look(const struct setup *setup, bool has_failed)
{
	const struct plan *plan = &setup->plan;

	if (setup->only_look || setup->look_anyway || !plan_has(plan, "addr"))
		return false;

	return plan_has(&setup->given, "addr") ||
	       (!has_failed && setup->found[plan_address(plan)] != SILENT);
}

void survey(struct setup *setup)
{
	const struct plan *plan = setup->only_look ? NULL : &setup->plan;
	bool has_failed = plan && setup->found[plan_address(plan)] == ABSENT;
	const char *obstacle = await_bus(setup);
	int bus = bus_number(setup);

	if (obstacle) {
		printf("Cannot look on I2C: %s.\n", obstacle);
		return;
	}

	list_known(setup);
	if (adapter_sends_bare_address(bus)) {
		scan(setup, bus, NULL);
		return;
	}

	if (needs_no_look(setup, has_failed))
		return;

	/* Consent that was given holds for looking again. */
	if (setup->has_looked || has_consent(setup, bus))
		scan(setup, bus, plan);
	else
		puts("Nothing was sent. Give --look-anyway to look, or the display's --address.");
}
