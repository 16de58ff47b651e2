// SPDX-License-Identifier: GPL-2.0
/* Whether a display can work on this machine */

#include <string.h>

#include "judge.h"
#include "udev/udev.h"

#define FREE_THE_PIN	"choose another pin, or switch that off and reboot first"
#define FREE_THE_BUS	"move that to another pin, or switch it off; then reboot"

static const struct verdict sound = { SOUND };

static struct verdict verdict(int kind, const char *fault, const char *fix)
{
	return (struct verdict){ kind, fault, fix };
}

static struct verdict name_is_taken(const struct machine *machine, const struct entry *entry)
{
	const char *fix = "remove that line if it is for this display";
	int spare = machine_spare_number(machine);

	if (spare != NONE)
		fix = format("%s. For another, give -d %s", fix, display_path(spare));

	return verdict(CONFLICT, format("%s describes %s already, with %s", entry->file,
					display_path(entry->number), first_line(entry->text)),
		       fix);
}

/* Two lines for one name would share a node, or one display would get another name. */
struct verdict judge_name(const struct subject *subject)
{
	const struct entry *entry;

	if (subject->entry || subject->by_rule)
		return sound;

	for (entry = subject->machine->entries; entry; entry = entry->next)
		if (!entry->is_setups && entry_holds(entry) && entry->plan.model &&
		    entry->number == subject->number)
			return name_is_taken(subject->machine, entry);

	return sound;
}

static const char *signal_on(const struct subject *subject, int gpio, bool for_bus)
{
	const struct parameter *parameter;
	int pin = board_pin_of(&subject->machine->board, gpio);

	if (for_bus)
		return pin == SDA_PIN ? "SDA" : pin == SCL_PIN ? "SCL" : "its I2C bus";

	for (parameter = parameters; subject->plan && parameter->name; parameter++)
		if (plan_pin(subject->plan, parameter) == gpio)
			return parameter->signal;

	return "a line of the display";
}

static struct verdict judge_gpios(const struct subject *subject, uint64_t gpios, bool for_bus,
				  bool in_doubt)
{
	int gpio;

	for (gpio = 0; gpio <= MAX_GPIO; gpio++) {
		const char *user;

		if (!(gpios & GPIO_BIT(gpio)))
			continue;

		user = gpio_user(subject, gpio, for_bus, in_doubt);
		if (user)
			return verdict(in_doubt ? MAY_CONFLICT : CONFLICT,
				       format("%s cannot be on %s: that belongs to %s",
					      signal_on(subject, gpio, for_bus),
					      both_numbers(&subject->machine->board, gpio), user),
				       for_bus ? FREE_THE_BUS : FREE_THE_PIN);
	}

	return sound;
}

static struct verdict judge_pins_are_free(const struct subject *subject)
{
	const struct plan *plan = subject->plan;
	uint64_t shared = plan_is_on_i2c(plan) ? plan_gpios(plan) & subject_bus_gpios(subject) : 0;
	int gpio = shared ? __builtin_ctzll(shared) : NONE;

	if (shared)
		return verdict(CONFLICT, format("%s cannot be on %s: that belongs to %s",
						signal_on(subject, gpio, false),
						both_numbers(&subject->machine->board, gpio),
						"the display's own I2C bus"), "choose another pin");

	return judge_gpios(subject, plan_gpios(plan), false, false);
}

struct verdict judge_pins(const struct subject *subject)
{
	const char *fault = pins_misplaced(subject) ?: pin_fault(subject->plan);

	return fault ? verdict(WRONG, fault, NULL) : judge_pins_are_free(subject);
}

/* A rule that fits several adapters would add its own display to this one too, before ours. */
static struct verdict judge_other_rules(const struct subject *subject)
{
	const struct entry *entry;

	if (subject->entry && subject->entry->buses > 1)
		return sound;

	for (entry = subject->machine->entries; entry; entry = entry->next)
		if (entry->buses > 1 && rule_fits(entry->text, subject->bus))
			return verdict(CONFLICT, format("%s cannot tell this adapter from %s",
							entry->file, "another of its make"),
				       format("first tie that rule to its own bus: %s --bus N",
					      setup_command(entry->number)));

	return sound;
}

static bool is_i2c_bus(const char *node)
{
	return adapter_of_node(node) != NONE || strstr(tree_path_of(node), "i2c") ||
	       tree_is_compatible(node, "i2c");
}

static struct verdict judge_bus_exists(const struct subject *subject)
{
	const char *bus = plan_bus(subject->plan), *node = node_of_bus(bus);
	const struct config_line *own = subject->entry ? subject->entry->line : NULL;
	const struct config_line *maker = line_of_bus(subject->machine->lines, bus);
	bool is_headers = !strcmp(bus, subject->machine->board.header_bus);

	if (maker && maker == line_of_bus(own, bus))
		return verdict(NO_PLACE, format("%s makes the bus too late for the display",
						first_line(maker->text)),
			       format("move that line above the display's, in %s", own->file));
	if (!subject->machine->is_running || !exists(tree_root()))
		return sound;
	/* Our overlays switch a bus on, but not the multiplexer that bus 0 hangs on. */
	if (tree_is_cut_off(node))
		return verdict(NO_PLACE, format("%s is off, with a node above it", bus),
			       format("for bus 0, add dtparam=%s=on to config.txt; then reboot",
				      is_headers ? "i2c_arm" : "i2c_vc"));
	if (is_headers)
		return sound;
	/* plan_fault() knows which buses the twins reach. */
	if (subject->plan->for_rp1 && !strchr(bus, '='))
		return sound;
	if (*node && (!strchr(bus, '=') || is_i2c_bus(node)))
		return sound;

	return verdict(NO_PLACE, format("the device tree has no I2C bus for %s", bus),
		       "correct that. If an overlay is to make the bus, add it and reboot first");
}

struct verdict judge_bus(const struct subject *subject)
{
	struct verdict found = judge_gpios(subject, subject_bus_gpios(subject), true, false);

	if (found.kind)
		return found;

	return subject->by_rule ? judge_other_rules(subject) : judge_bus_exists(subject);
}

/* An address that is stored, and not known to be wrong, may be that of an address translator. */
static bool may_be_at(const struct subject *subject, int address)
{
	const struct plan *plan = subject->plan;
	const struct plan *stored = subject->entry ? &subject->entry->plan : NULL;

	if (plan_allows(plan, address) || subject->found[address] == HAS_DISPLAY)
		return true;

	return stored && stored->model && stored->model->address == plan->model->address &&
	       plan_address(stored) == address && subject->found[address] != SILENT;
}

/* A line that has changed since the boot has no device, but may still have the same place. */
static const char *device_at_place_of(const struct entry *entry)
{
	if (*entry->device || entry->is_rule)
		return entry->device;

	return adapter_client(adapter_of_node(node_of_bus(plan_bus(&entry->plan))),
			      plan_address(&entry->plan));
}

/* Where the display answers at present, or NULL */
static const char *present_place(const struct subject *subject)
{
	const struct entry *entry = subject->entry;

	if (!subject->machine->is_running || !entry || !entry->plan.model ||
	    !plan_is_on_i2c(&entry->plan) || !is_online(device_at_place_of(entry)))
		return NULL;

	return format("0x%02x", plan_address(&entry->plan));
}

static struct verdict judge_address(const struct subject *subject)
{
	const struct model *model = subject->plan->model;
	int address = plan_address(subject->plan);
	const char *user = address_user(subject, address);

	if (user)
		return verdict(CONFLICT, format("0x%02x belongs to another driver or display: %s",
						address, user),
			       "remove that if it is for this display, or else change an address");
	if (!may_be_at(subject, address))
		return verdict(NO_PLACE, format("a %s cannot be at 0x%02x", model->name, address),
			       format("give its address, which is usually 0x%02x", model->address));
	if (subject->found[address] == ABSENT || subject->found[address] == SILENT)
		return verdict(NO_ANSWER, format("nothing answers at 0x%02x", address),
			       "check the address and the wires");
	if (subject->found[address] == UNKNOWN && present_place(subject))
		return verdict(NO_ANSWER, format("the display works at %s, and was not seen %s",
						 present_place(subject), "at the new place"),
			       "check the address and the bus");

	return sound;
}

static struct verdict judge_node(const struct subject *subject)
{
	struct verdict found = judge_gpios(subject, gpios_of(subject->node), false, false);

	return found.kind ? found : judge_gpios(subject, subject_bus_gpios(subject), true, false);
}

struct verdict judge_display(const struct subject *subject)
{
	const struct plan *plan = subject->plan;
	struct verdict found;
	const char *fault;

	if (!plan)
		return judge_node(subject);

	/* A rule has no pins, and whoever writes it says so. */
	fault = (subject->by_rule ? NULL : pins_misplaced(subject)) ?: plan_fault(plan);
	if (fault)
		return verdict(WRONG, fault, NULL);

	found = judge_name(subject);
	if (!found.kind && !subject->by_rule)
		found = judge_pins_are_free(subject);
	if (!found.kind && plan_is_on_i2c(plan))
		found = judge_bus(subject);
	if (!found.kind && plan_is_on_i2c(plan))
		found = judge_address(subject);
	if (!found.kind)
		found = judge_gpios(subject, plan_gpios(plan), false, true);
	if (!found.kind && plan_is_on_i2c(plan))
		found = judge_gpios(subject, subject_bus_gpios(subject), true, true);

	return found;
}
