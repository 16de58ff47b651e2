// SPDX-License-Identifier: GPL-2.0
/* What setup does and says for a udev rule */

#include <string.h>
#include <unistd.h>

#include "setup.h"
#include "udev/udev.h"

/* udev cuts a value short at 512 bytes, and counts a % twice. */
#define MAX_VALUE_BYTES	255

bool wants_udev_rule(const struct setup *setup)
{
	const struct machine *machine = &setup->machine;

	if (!is_running(setup))
		return false;
	if (!machine->has_boot)
		return !tree_is_compatible(tree_root(), "raspberrypi,") || setup->bus != NONE;
	if (machine->board.lacks_header)
		return true;

	/* On a Pi, that leaves a USB adapter. */
	if (setup->bus != NONE)
		return *adapter_folder(setup->bus) && !*adapter_node(setup->bus);

	return machine_setups_entry(machine, setup->number, true) && !setup->fresh &&
	       !machine_setups_entry(machine, setup->number, false);
}

static void read_present(struct setup *setup)
{
	const struct entry *entry = setup->entry;

	if (!entry || !entry->plan.model || setup->fresh)
		return;

	setup->present = entry->plan;
	printf("The defaults come from %s; --fresh ignores it.\n", entry->file);
	if (!entry->buses)
		puts("The adapter that it is for is not there.");
	if (entry->buses > 1)
		puts("It fits several of the adapters, and will now be tied to one.");
}

static _Noreturn void needs_tree(const char *what)
{
	if (!exists(tree_root()))
		fail("%s needs a device tree, and this machine has none. %s", what,
		     "The manual's page on other machines lists what works without one");

	fail("%s needs a node in the device tree. lcdctl setup --print-overlay prints one", what);
}

static void check_kind(const struct setup *setup)
{
	const struct plan *plan = &setup->plan;

	if (plan->wiring && !plan->wiring->address)
		needs_tree("a module on GPIOs");
	if (plan->model && plan->model->is_plate)
		needs_tree("the RGB plate");
}

static void prepare(struct setup *setup)
{
	struct match match;

	if (setup->machine.board.lacks_header)
		puts("This kernel cannot reach a Pi 5's header, so only a USB adapter will do.\n"
		     "For the header, install the newest kernel of Debian's backports.");
	check_kind(setup);
	if (setup->given.bus)
		usage_error("there is no such parameter on this machine; give --bus");
	if (!setup->dry_run && geteuid())
		fail("this needs root: sudo lcdctl setup");
	if (!setup->dry_run && exists(RULES))
		check_writable(rule_path(setup->number));

	read_present(setup);
	buses_choose(setup);
	if (!match_for(setup->bus, &match))
		fail("no udev rule can tell i2c-%d from another bus with its name and controller",
		     setup->bus);
}

static void advise_on_adapter(const struct setup *setup)
{
	struct match match;

	match_for(setup->bus, &match);
	if (rule_names_port(match.parent))
		puts("With no serial number of its own, this adapter must stay in its USB port.");

	if (strstr(adapter_name(setup->bus), "MCP2221") && plan_has_expander(&setup->plan) &&
	    !setup->plan.wiring->is_mcp23008)
		puts("Linux runs an MCP2221 at 400 kHz and has no setting for that, but a PCF8574\n"
		     "is made for 100 kHz. If the text is wrong, use another adapter, or a\n"
		     "backpack with an MCP23008.");
}

static void leave_light_out(struct setup *setup)
{
	const struct light_chip *chip = setup->plan.model->light;

	if (!chip)
		return;

	puts("This board's light has a chip of its own, which needs a device tree.");
	plan_set(&setup->plan, "no_light", true);
	tell_how_to_light(chip, setup->bus);
}

/* Such as those that a user has written by hand for the same display */
static void tell_of_other_rules(const struct setup *setup)
{
	const char *address = format(" 0x%02x\"", plan_address(&setup->plan));
	char **path;

	for (path = find_paths(RULES "/*.rules"); *path; path++) {
		const char *text = read_file(*path, NULL);

		if (text && !rule_plan(text).model && strstr(text, "new_device") &&
		    strstr(text, address))
			printf("%s also adds a device at that address.\n%s\n", *path,
			       "Remove that rule if it is for this display.");
	}
}

static void check(struct setup *setup)
{
	const struct plan *plan = &setup->plan;
	const struct parameter *parameter;

	if (plan_needs_tree(plan))
		needs_tree(plan_needs_tree(plan));
	if (has_node(new_device_display(plan, setup->bus)))
		fail("the device tree has a device at 0x%02x already, so no rule is needed",
		     plan_address(plan));
	for (parameter = parameters; parameter->name; parameter++)
		if (strlen(rule_value(plan, parameter) ?: "") > MAX_VALUE_BYTES)
			usage_error("a udev rule holds at most %d bytes of %s", MAX_VALUE_BYTES,
				    parameter->name);

	leave_light_out(setup);
	advise_on_adapter(setup);
	tell_of_other_rules(setup);
	if (setup->number)
		puts("Without a device tree, displays are numbered in the order they appear.");
}

static const char *describe(const struct setup *setup)
{
	return format("echo %s 0x%02x > /sys/bus/i2c/devices/i2c-%d/new_device\n",
		      plan_name(&setup->plan), plan_address(&setup->plan), setup->bus);
}

static const char *apply(const struct setup *setup)
{
	const struct entry *entry = setup->entry;
	const int *bus;

	for (bus = adapter_list(); entry && *bus != NONE; bus++) {
		const struct entry *holder;

		if (!rule_fits(entry->text, *bus))
			continue;

		/* On another adapter of its make, that place may be another rule's. */
		holder = machine_entry_of(&setup->machine,
					  resolve(adapter_client(*bus, entry->address)));
		if (!holder || holder == entry)
			new_device_displace(*bus, entry->address);
	}

	return new_device_apply(&setup->plan, setup->bus);
}

static enum writing write_rule(const struct setup *setup, bool usual)
{
	const char *path = rule_path(setup->number), *text = rule_text(&setup->plan, setup->bus);
	enum writing writing;

	printf("\nFor %s:\n\n%s\n", path, text);
	writing = decide_writing(setup, strcmp(read_text(path), text), usual);
	if (writing == WRITTEN && !succeeds((const char *[]){ "mkdir", "-p", RULES, NULL }))
		fail("cannot make " RULES);
	if (writing == WRITTEN)
		save(path, text);

	return writing;
}

/* A display that udev has added shows that the rule works, and has just the rule's settings. */
static void finish(struct setup *setup, enum outcome outcome)
{
	if (!udev_reloads())
		printf("udev is not running. If this system has none, run this at each boot:\n  %s",
		       describe(setup));
	else if (outcome == WORKS && !new_device_hand_to_udev(&setup->plan, setup->bus))
		fail("udev did not follow the rule, so the display will not last. %s %s",
		     "To see why: sudo udevadm test", adapter_folder(setup->bus));

	/* udev's display may have got another name than the trial's. */
	setup->device = device_file_of(new_device_display(&setup->plan, setup->bus)) ?:
			setup->device;
}

const struct method by_udev_rule = {
	.is_rule = true,
	.result = "rule",
	.wires = "Check that the module has power and ground, that SDA and SCL go to this bus,\n"
		 "and that a level shifter has both of its supplies.",
	.prepare = prepare,
	.check_kind = check_kind,
	.check = check,
	.describe = describe,
	.apply = apply,
	.on_trial = new_device_display,
	.adjust = new_device_adjust,
	.withdraw = new_device_withdraw,
	.write = write_rule,
	.finish = finish,
};
