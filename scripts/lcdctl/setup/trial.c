// SPDX-License-Identifier: GPL-2.0
/* Tries a plan on the running system, and asks the user what the display shows */

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ask.h"
#include "display.h"
#include "setup.h"

/* udev may have to load the bus's driver and ours, and ours then asks the module every second. */
#define BINDS_MS	15000
#define ANSWERS_MS	3000
#define LOOK_MS		250

enum result { CANNOT_TRY, REFUSED, MISSING, NOT_SEEN, SEEN };

/* How to take away what is on trial, or NULL */
static bool (*withdraw)(void);

/* This is safe in a signal handler. */
static bool try_to_withdraw(void)
{
	bool (*once)(void) = withdraw;

	withdraw = NULL;
	return !once || once();
}

static void withdraw_at_end(void)
{
	static const char stays[] = "lcdctl: the trial's display stays until the next boot\n";

	if (!try_to_withdraw() && write(STDERR_FILENO, stays, sizeof(stays) - 1) < 0)
		_exit(EXIT_FAILURE);
}

void trial_keep(void)
{
	withdraw = NULL;
}

static const char *obstacle(const struct setup *setup)
{
	if (setup->method->obstacle && setup->method->obstacle(&setup->plan))
		return setup->method->obstacle(&setup->plan);
	if (!driver_is_there())
		return "the driver is not built for the running kernel; see lcdctl doctor";

	return NULL;
}

static enum result cannot_try(const struct setup *setup, const char *reason)
{
	printf("The %s cannot be tried here: %s.\nThat says nothing about your wiring.\n",
	       setup->method->result, reason);
	return CANNOT_TRY;
}

/* Returns SEEN, and sets @setup->device, if the display appears. */
static enum result await_display(struct setup *setup)
{
	const char *client, *said;
	int left;

	for (left = BINDS_MS; ; left -= LOOK_MS) {
		client = setup->method->on_trial(&setup->plan, setup->bus);
		setup->device = client ? device_file_of(client) : NULL;
		if (setup->device)
			return SEEN;
		if (client && *driver_of(client) && left > ANSWERS_MS)
			left = ANSWERS_MS;
		if (left <= 0)
			break;
		poll(NULL, 0, LOOK_MS);
	}

	if (client && !strcmp(driver_of(client), DRIVER))
		return MISSING;
	said = client ? kernel_said(format(DRIVER " %s: ", last_part(client))) : NULL;
	if (!said)
		return cannot_try(setup, "it was applied, but no driver took the display");

	printf("The driver refused the display. The log has: %s\n", said);
	return REFUSED;
}

/* Returns whether the module took the greeting, as far as the driver can tell. */
static bool greet(const char *device)
{
	struct target target = { device };
	char state[VALUE_SIZE];
	struct display display;
	struct frame frame;
	bool is_online;

	display_open(&display, &target);
	frame_start(&frame);
	fputs(CLEAR "Hello!", frame.out);
	if (display.rows > 1)
		fputs("\n21°C", frame.out);
	/* The user's first text is to replace the greeting, not to follow it. */
	frame_move(&frame, 0, 0);
	frame_send(&frame, &display);
	fsync(display.fd);
	is_online = !display_get(&display, "state", state) || !strcmp(state, "online");
	display_close(&display);

	return is_online;
}

static enum result try_once(struct setup *setup)
{
	const struct method *method = setup->method;
	const struct plan *plan = &setup->plan;
	enum result result;
	const char *fault;

	withdraw = method->withdraw;
	fault = method->apply(setup);
	if (fault)
		return cannot_try(setup, fault);

	result = await_display(setup);
	if (result != SEEN)
		return result;
	if (method->adjust && !method->adjust(plan, setup->device))
		return REFUSED;
	if (!greet(setup->device))
		return MISSING;

	printf("The display should say Hello!%s now. If not, turn its contrast from end to end.\n",
	       plan_rows(plan) > 1 ? " and 21°C" : "");
	if (!setup->may_ask)
		return SEEN;

	return ask_yes(format("Do you see exactly that, with no wrong or stray character%s?",
			      plan_has_light(plan) ? ", and is the light on" : ""),
		       true, "--yes") ? SEEN : NOT_SEEN;
}

/* Only a display that is seen stays. */
static enum result attempt(struct setup *setup)
{
	enum result result = try_once(setup);

	fflush(stdout);
	if (result != SEEN && !try_to_withdraw())
		fail("cannot take the display away again; reboot before the next try");

	return result;
}

/* The board after @wiring that can be at the plan's address, going round; NULL for no backpack */
static const struct wiring *next_wiring(const struct plan *plan, const struct wiring *wiring)
{
	if (!wiring || !wiring_fits(wiring, plan_address(plan)))
		return NULL;

	do
		wiring = wiring[1].name ? wiring + 1 : wirings;
	while (!wiring_fits(wiring, plan_address(plan)));

	return wiring;
}

/* Enter tries again only the first time, so that a stream of empty answers ends. */
static bool seeks_on(struct setup *setup)
{
	static int rounds;

	if (plan_is_on_i2c(&setup->plan)) {
		printf("Nothing answers at 0x%02x.\n", plan_address(&setup->plan));
		if (find_other_address(setup))
			return true;
		puts(setup->method->wires);
	} else {
		puts("The module does not answer. Check its wires against the list of pins above.");
	}

	return setup->may_ask && ask_yes("Try again?", !rounds++, "--yes");
}

/* Other wirings can help only if the chip answers. */
static bool goes_on(struct setup *setup, enum result result, const struct wiring *first)
{
	const struct wiring *next = next_wiring(&setup->plan, setup->plan.wiring);
	struct plan other = setup->plan;

	if (result == MISSING)
		return seeks_on(setup);

	other.wiring = next;
	if (result != NOT_SEEN || !next || next == first || plan_fault(&other) ||
	    !ask_yes(format("Try %s, %s?", next->name, next->note), true, "--wiring"))
		return false;

	setup->plan = other;
	return true;
}

/* The plan keeps the slowest timing only if that helps. */
static bool works_slowly(struct setup *setup)
{
	const struct parameter *strobe = parameter_of("strobe_ns");
	struct plan *plan = &setup->plan, usual = *plan;

	plan_set(plan, "oscillator_hz", parameter_of("oscillator_hz")->min);
	if (parameter_suits(strobe, plan))
		plan_set(plan, strobe->name, strobe->max);

	if (memcmp(plan->words, usual.words, sizeof(usual.words)) &&
	    ask_yes("Some modules and wires are slow. Try the slowest timing?", true, "--yes") &&
	    attempt(setup) == SEEN)
		return true;

	*plan = usual;
	return false;
}

static void tell_what_to_check(const struct plan *plan)
{
	if (!plan_is_on_i2c(plan))
		puts("Check the wires against the list of pins above, and that R/W is on ground.");
	if (!plan_is_on_i2c(plan) && plan_has_light(plan) && !plan_has(plan, "bl_active_low"))
		puts("If only the light was off, check its wires. Only a switch that inverts,\n"
		     "and so no BC337, needs --param bl_active_low.");
	if (plan_rows(plan) > 1)
		puts("If only the ° was wrong, it has another ROM; add --param rom=ascii.");
}

static bool is_wanted(const struct setup *setup)
{
	printf("\n%s\n", setup->method->describe(setup));
	warn_of_relays(&setup->plan);

	return !setup->may_ask || ask_yes("Try that now?", true, "--yes");
}

enum outcome trial_run(struct setup *setup)
{
	const struct wiring *first = setup->plan.wiring;
	enum outcome outcome = NOT_TRIED;
	enum result result;

	if (!is_running(setup) || setup->dry_run || setup->no_trial)
		return NOT_TRIED;

	if (obstacle(setup)) {
		cannot_try(setup, obstacle(setup));
		return NOT_TRIED;
	}
	if (!is_wanted(setup))
		return NOT_TRIED;

	at_any_end(withdraw_at_end);
	do {
		result = attempt(setup);
		if (result == SEEN)
			return WORKS;

		if (result != CANNOT_TRY)
			outcome = result == NOT_SEEN || outcome == UNSEEN ? UNSEEN : FAILED;
	} while (goes_on(setup, result, first));

	setup->plan.wiring = first;
	if (result == NOT_SEEN && works_slowly(setup))
		return WORKS;
	if (result == NOT_SEEN)
		tell_what_to_check(&setup->plan);

	return outcome;
}
