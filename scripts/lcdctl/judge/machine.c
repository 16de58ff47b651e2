// SPDX-License-Identifier: GPL-2.0
/* Finds out what the machine has, and which displays are described for it */

#include <string.h>

#include "judge.h"
#include "udev/udev.h"

static void add_entry(struct machine *machine, const struct entry *entry)
{
	struct entry **end = &machine->entries;

	while (*end)
		end = &(*end)->next;

	*end = keep(allocate(1, sizeof(**end)));
	**end = *entry;
}

/* Our overlays for GPIOs have a node of that name too. */
static bool is_pis_own_node(const char *node)
{
	return !strcmp(tree_path_of(node), PIS_OWN_NODE) && !tree_has(node, "bolymin,encoding") &&
	       !strcmp(tree_text(node, "compatible"), "hit,hd44780");
}

static const char *node_made_by(const struct entry *entry)
{
	const char **node;

	for (node = tree_displays(); entry->plan.model && *node; node++)
		if (entry->is_pis_own ? is_pis_own_node(*node) : !node_differs(*node, &entry->plan))
			return *node;

	return "";
}

/* A block's parameters are meant for its display, whether or not the firmware gives them to it. */
static void read_block(struct entry *entry, const struct block *block)
{
	struct plan *wanted = &entry->wanted;

	entry->fault = plan_read(wanted, first_line(block->line));
	if (!wanted->model)
		return;

	entry->fault = plan_take_below(wanted, block->words) ?: entry->fault;
	entry->fault = plan_take_below(wanted, block->users_words) ?: entry->fault;
	entry->remedy = NULL;
	if (block->stray_word) {
		entry->misreading = format("dtparam=%s has no effect where it stands",
					   block->stray_word);
	} else if (is_online(entry->device)) {
		wanted->bus = entry->plan.bus;
	} else if (strcmp(plan_bus(wanted), plan_bus(&entry->plan))) {
		entry->misreading = format("a dtparam= line for the board moves the display to %s",
					   plan_bus(&entry->plan));
		if (block->stays_open)
			entry->remedy = "put an empty dtoverlay= line above that line";
	}
}

static void read_line_entry(struct machine *machine, const struct config_line *line)
{
	struct entry entry = {
		.line = line, .file = line->file, .text = line->text, .section = line->section,
		.is_pending = line->is_pending, .bus = NONE,
	};

	if (line_starts(line->text, OUR_OVERLAY))
		entry.fault = plan_read(&entry.plan, line->text);
	else if (line_starts(line->text, "dtoverlay=") && plan_of_pis_own(line->text, &entry.plan))
		entry.is_pis_own = true;
	else
		return;

	entry.is_setups = line->block;
	entry.number = entry.is_setups ? line->block->number : entry.plan.number;
	if (entry.number == NONE)
		entry.number = 0;
	entry.node = machine->is_running ? node_made_by(&entry) : "";
	entry.device = device_of_node(entry.node);
	entry.misreading = line_too_long(line->text);
	entry.remedy = "move parameters to a dtparam= line below it";
	if (line->block)
		read_block(&entry, line->block);
	add_entry(machine, &entry);
}

static void read_rule_entry(struct machine *machine, int number)
{
	struct entry entry = {
		.file = rule_path(number), .number = number, .is_setups = true, .is_rule = true,
		.bus = NONE, .node = "",
	};
	const int *bus;

	entry.text = read_file(entry.file, NULL) ?: "";
	entry.plan = rule_plan(entry.text);
	if (!rule_device(entry.text, &entry.name, &entry.address))
		return;

	for (bus = adapter_list(); *bus != NONE; bus++)
		if (rule_fits(entry.text, *bus) && !entry.buses++)
			entry.bus = *bus;
	entry.device = entry.buses ? resolve(adapter_client(entry.bus, entry.address)) : "";
	add_entry(machine, &entry);
}

void machine_read(struct machine *machine, const char *root)
{
	const struct config_line *line;
	int number;

	*machine = (struct machine){ root, !*root };
	machine->board = machine->is_running ? running_board() : any_board;
	machine->has_boot = is_installed() && boot_find(&machine->boot, root);

	if (machine->has_boot) {
		machine->lines = config_lines(&machine->boot);
		line = machine->lines;
		add_config_users(&machine->users, line, &machine->boot, &machine->board);
		for (; line; line = line->next)
			read_line_entry(machine, line);
	}
	if (!machine->is_running)
		return;

	add_running_users(&machine->users);
	for (number = 0; number < MAX_DISPLAYS; number++)
		read_rule_entry(machine, number);
}

/* Debian has the block in two files, and the last entry is from the lasting one. */
const struct entry *machine_setups_entry(const struct machine *machine, int number, bool is_rule)
{
	const struct entry *entry, *last = NULL;

	for (entry = machine->entries; entry; entry = entry->next)
		if (entry->is_setups && entry->number == number && entry->is_rule == is_rule)
			last = entry;

	return last;
}

const struct entry *machine_entry_of(const struct machine *machine, const char *device)
{
	const struct entry *entry, *last = NULL;

	for (entry = machine->entries; *device && entry; entry = entry->next)
		if (!entry->is_pending && !strcmp(entry->device, device))
			last = entry;

	return last;
}

/*
 * A display need not get the name that its entry is for, so one that runs is known by its place.
 * Otherwise the last line counts, and one that holds on every board before any other.
 */
const struct entry *machine_entry(const struct machine *machine, int number)
{
	const char *device = machine->is_running ? device_of_display(number) : "";
	const struct entry *running = machine_entry_of(machine, device), *entry, *best = NULL;

	if (running)
		return running;

	for (entry = machine->entries; entry; entry = entry->next)
		if (entry->number == number && !entry->is_pending &&
		    !(entry->is_rule && *node_of(device)) &&
		    (!best || best->section || !entry->section))
			best = entry;

	return best;
}

int machine_spare_number(const struct machine *machine)
{
	int number;

	for (number = 0; number < MAX_DISPLAYS; number++)
		if (!machine_entry(machine, number))
			return number;

	return NONE;
}

const char *machine_bus_parameter(const struct machine *machine, int bus)
{
	const char *on_gpios = gpio_bus_parameter(bus);

	/* Without a number, i2c-gpio has the node of bus 0 and takes any that is free. */
	if (bus && line_of_bus(machine->lines, on_gpios) &&
	    !(machine->is_running && *adapter_folder(bus)))
		return on_gpios;

	return parameter_of_bus(bus, machine->is_running);
}

bool entry_holds(const struct entry *entry)
{
	return !entry->section || (*entry->node && !line_starts(entry->section, "[none]"));
}

const char *rule_name_differs(const struct entry *entry)
{
	const char *name = read_line(format("%s/name", entry->device));

	if (!strcmp(name, entry->name))
		return NULL;

	return format("the display runs as %s, and %s says %s", name, entry->file, entry->name);
}

const char *rule_setting_differs(const struct entry *entry)
{
	const struct parameter *parameter;

	for (parameter = parameters; entry->plan.model && parameter->name; parameter++) {
		const char *wanted = rule_value(&entry->plan, parameter), *value;

		if (!wanted)
			continue;

		/* A text that is unset reads as nothing. */
		value = display_attribute(entry->device, parameter->name);
		if (value && strcmp(*value ? value : "none\n", format("%s\n", wanted)))
			return format("%s is not what %s sets", parameter->name, entry->file);
	}

	return NULL;
}

const char *setup_command(int number)
{
	return number > 0 ? format("sudo lcdctl setup -d %s", display_path(number)) :
			    "sudo lcdctl setup";
}
