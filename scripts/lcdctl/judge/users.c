// SPDX-License-Identifier: GPL-2.0
/* What else has the GPIOs and the I2C address that a display needs */

#include <string.h>

#include "judge.h"
#include "udev/udev.h"

/* The I2C bus that a display is on */
struct bus {
	int number;		/* NONE if Linux does not have it */
	const char *node;
	bool is_headers;
};

/* The node of the subject's bus in the running tree, or "" */
static const char *bus_node(const struct subject *subject)
{
	if (!subject->machine->is_running)
		return "";
	if (!subject->plan && tree_has(subject->node, "reg"))
		return resolve(format("%s/..", subject->node));
	if (!subject->plan)
		return "";

	return subject->by_rule ? adapter_node(subject->bus) : node_of_bus(plan_bus(subject->plan));
}

static struct bus bus_of(const struct subject *subject)
{
	const char *header_bus = subject->machine->board.header_bus;
	struct bus bus = { subject->bus, bus_node(subject) };

	if (!subject->by_rule)
		bus.number = adapter_of_node(bus.node);
	if (*bus.node)
		bus.is_headers = !strcmp(bus.node, node_of_bus(header_bus));
	else if (subject->plan && !subject->by_rule)
		bus.is_headers = !strcmp(plan_bus(subject->plan), header_bus);

	return bus;
}

/* Mainline's tree for a Pi 5 leaves it to our overlay to give the bus its pins. */
uint64_t subject_bus_gpios(const struct subject *subject)
{
	const struct board *board = &subject->machine->board;
	struct bus bus = bus_of(subject);

	if (bus.is_headers &&
	    (!subject->machine->is_running || !exists(tree_root()) || board->needs_rp1))
		return board_i2c_gpios(board);

	return gpios_of(bus.node);
}

/* A line under a filter may be for another board. If it is for this one, the tree shows it. */
static bool counts(const struct machine *machine, const char *section, bool in_doubt)
{
	if (!in_doubt)
		return !section;

	return section && !machine->is_running && !line_starts(section, "[none]");
}

/* Debian has a display's line in two files, and the user may have changed only one so far. */
static bool is_twin(const struct entry *one, const struct entry *other)
{
	return one->is_setups == other->is_setups && one->number == other->number &&
	       one->is_rule == other->is_rule &&
	       (one->is_setups || one->is_pending != other->is_pending);
}

static bool is_rival(const struct subject *subject, const struct entry *entry, bool in_doubt)
{
	if (entry == subject->entry || (subject->entry && is_twin(entry, subject->entry)))
		return false;
	/* The same line may stand under the filters of several boards. */
	if (entry->section && entry_holds(entry))
		return !in_doubt && !(subject->entry && !strcmp(entry->node, subject->entry->node));

	return (entry->is_rule || entry->plan.model) &&
	       counts(subject->machine, entry->section, in_doubt);
}

static const char *name_of(const struct entry *entry)
{
	if (entry->is_rule && rule_fits_whole_make(entry->text))
		return format("%s, which fits any adapter of this make", entry->file);
	if (entry->is_rule)
		return entry->file;
	if (entry->is_setups)
		return format("the display %s", display_path(entry->number));

	return format("%s in %s", first_line(entry->text), entry->file);
}

static const char *with_section(const char *name, const char *section)
{
	return section ? format("%s, under %s", name, section) : name;
}

static uint64_t gpios_of_entry(const struct board *board, const struct entry *entry, bool for_bus)
{
	const struct plan *plan = &entry->plan;

	if (entry->is_rule)
		return 0;
	if (!for_bus && plan_is_on_i2c(plan) && !strcmp(plan_bus(plan), board->header_bus))
		return plan_gpios(plan) | board_i2c_gpios(board);

	return plan_gpios(plan);
}

static bool is_own_node(const struct subject *subject, const char *node)
{
	uint32_t dimmer = tree_number(tree_light_of(subject->node), "backlight", 0);

	return *node && (!strcmp(node, subject->node) || !strcmp(node, tree_find_phandle(dimmer)));
}

/* Another bus than the header's may have its pins from a line of config.txt, such as i2c-gpio. */
static bool is_own_bus(const struct subject *subject, const struct user *user)
{
	struct bus bus = bus_of(subject);

	if (*user->node)
		return !strcmp(user->node, bus.node);

	return user->is_header_bus || !bus.is_headers;
}

const char *gpio_user(const struct subject *subject, int gpio, bool for_bus, bool in_doubt)
{
	const struct machine *machine = subject->machine;
	const struct entry *entry;
	const struct user *user;

	for (entry = machine->entries; entry; entry = entry->next)
		if (is_rival(subject, entry, in_doubt) &&
		    (gpios_of_entry(&machine->board, entry, for_bus) & GPIO_BIT(gpio)))
			return with_section(name_of(entry), entry->section);

	for (user = machine->users; user; user = user->next)
		if ((user->gpios & GPIO_BIT(gpio)) && counts(machine, user->section, in_doubt) &&
		    !is_own_node(subject, user->node) && !(for_bus && is_own_bus(subject, user)))
			return with_section(user->name, user->section);

	return NULL;
}

static bool is_at(const struct subject *subject, const struct bus *bus, const struct entry *entry,
		  int address)
{
	const struct plan *plan = &entry->plan;

	if (entry->is_rule)
		return entry->address == address && rule_fits(entry->text, bus->number);
	if (!plan_is_on_i2c(plan) || plan_address(plan) != address)
		return false;
	if (*bus->node)
		return !strcmp(node_of_bus(plan_bus(plan)), bus->node);

	return !subject->by_rule && !strcmp(plan_bus(plan), plan_bus(subject->plan));
}

/* The plate's address is that of the expander that its lines are on. */
static bool is_own_client(const struct subject *subject, const char *node)
{
	return *node && (!strcmp(node, subject->node) ||
			 !strcmp(node, tree_expander_of(subject->node)));
}

/* A rule does not decide what its display is called, so the display is known by its place. */
static bool is_own_device(const struct subject *subject, const struct bus *bus, const char *device,
			  int address)
{
	const struct entry *entry = subject->entry;
	const char *file = device_file_of(device);

	if (is_own_client(subject, node_of(device)))
		return true;
	if (!is_display(device))
		return false;
	if (entry && entry->is_rule && is_at(subject, bus, entry, address))
		return true;

	return !file || !strcmp(file, display_path(subject->number));
}

static const char *device_at(const struct bus *bus, int address)
{
	const char *device = adapter_client(bus->number, address);

	return bus->number != NONE && exists(device) ? device : "";
}

static const char *user_at(const struct subject *subject, const struct bus *bus, int address)
{
	const char *device = device_at(bus, address), *node;
	const struct entry *entry;
	const struct user *user;

	for (entry = subject->machine->entries; entry; entry = entry->next)
		if (is_rival(subject, entry, false) && is_at(subject, bus, entry, address))
			return name_of(entry);
	for (user = subject->machine->users; user; user = user->next)
		if (user->address == address && !user->section && bus->is_headers)
			return user->name;

	if (*device && is_own_device(subject, bus, device, address))
		return NULL;
	if (*device)
		return device_file_of(device) ?: read_line(format("%s/name", device));

	/* The bus may be off, or its driver late. */
	node = bus->number == NONE ? tree_find_client(bus->node, address) : "";
	return *node && !is_own_client(subject, node) ? tree_path_of(node) : NULL;
}

const char *address_user(const struct subject *subject, int address)
{
	struct bus bus = bus_of(subject);

	return user_at(subject, &bus, address);
}

/* A device that Linux knows of is left alone, even if its driver has yet to come. */
void list_known_addresses(const struct subject *subject, enum presence found[ADDRESSES])
{
	struct bus bus = bus_of(subject);
	int address;

	for (address = 0; address < ADDRESSES; address++) {
		const char *device = device_at(&bus, address);

		found[address] = UNKNOWN;
		if (!*device && !is_display_address(address))
			continue;

		if (user_at(subject, &bus, address))
			found[address] = TAKEN;
		else if (*device)
			found[address] = is_silent(device) ? SILENT : HAS_DISPLAY;
	}
}
