/* SPDX-License-Identifier: GPL-2.0 */
/* The one picture of the machine that setup and doctor have, and whether a plan can work on it */

#ifndef LCDCTL_JUDGE_H
#define LCDCTL_JUDGE_H

#include "pi/pi.h"

/* A display that is to come at every boot: a line of config.txt, or a file of udev rules */
struct entry {
	struct entry *next;
	struct plan plan;	/* without a model if the line names no overlay that exists */
	const char *fault;	/* the first thing that the plan had to leave out, or NULL */
	struct plan wanted;	/* what a block of setup's is meant to give */
	const char *misreading;	/* why the firmware does not make that of the lines, or NULL */
	const char *remedy;	/* the edit that ends @misreading, or NULL if setup can make it */
	const struct config_line *line;		/* NULL for a rule */
	const char *file;
	const char *text;	/* the line with all that follows it, or the whole file of rules */
	const char *section;	/* the filter that the line stands under, or NULL */
	int number;		/* of the display that it describes */
	const char *node;	/* what it has become in the running tree, or "" */
	const char *device;	/* the same in sysfs */
	bool is_setups;		/* setup wrote it, and may replace it */
	bool is_pis_own;	/* its overlay is one of Raspberry Pi's */
	bool is_pending;	/* it gets into config.txt at the next kernel update */

	bool is_rule;
	int bus, buses;		/* the first adapter that the rule fits or NONE, and how many do */
	const char *name;	/* what it writes to new_device */
	int address;
};

struct machine {
	const char *root;	/* "" for the running system */
	bool is_running;
	bool has_boot;		/* a Raspberry Pi's boot partition */
	struct boot boot;
	struct board board;
	const struct config_line *lines;
	struct entry *entries;
	struct user *users;	/* of its GPIOs: what config.txt has but displays, then what runs */
};

/* machine.c */
void machine_read(struct machine *machine, const char *root);

/* Each gives NULL if there is none: what setup wrote for a display, and whatever describes it. */
const struct entry *machine_setups_entry(const struct machine *machine, int number, bool is_rule);
const struct entry *machine_entry(const struct machine *machine, int number);

/* The entry that describes the running @device, or NULL */
const struct entry *machine_entry_of(const struct machine *machine, const char *device);

/* The number of the first display that nothing describes, or NONE */
int machine_spare_number(const struct machine *machine);

/* The parameter of the overlays for the bus that Linux numbers @bus, or will after a boot */
const char *machine_bus_parameter(const struct machine *machine, int bus);

/* Whether it is for this board: it stands under no filter, or is seen to run. */
bool entry_holds(const struct entry *entry);

/* How the running display is not what a rule's entry says, or NULL */
const char *rule_name_differs(const struct entry *entry);
const char *rule_setting_differs(const struct entry *entry);

/* The command that sets up the display @number */
const char *setup_command(int number);

/* The display that is being set up or examined */
struct subject {
	const struct machine *machine;
	const struct plan *plan;	/* NULL if only its node describes it */
	int number;
	const struct entry *entry;	/* what describes it at present, or NULL */
	const char *node;		/* what it is in the running tree at present, or "" */
	bool by_rule;
	int bus;			/* the adapter of a rule, or NONE */
	bool off_header;		/* it may have the other GPIOs of a Compute Module */
	const enum presence *found;	/* on its bus */
};

/* users.c. The GPIOs of the subject's bus */
uint64_t subject_bus_gpios(const struct subject *subject);

/*
 * Each names what else has a GPIO, or an address on the subject's bus, or gives NULL. The users
 * of a GPIO @for_bus may share the bus. Those that are @in_doubt are for some boards only.
 */
const char *gpio_user(const struct subject *subject, int gpio, bool for_bus, bool in_doubt);
const char *address_user(const struct subject *subject, int address);

/* Starts @found afresh, with what is known without looking. */
void list_known_addresses(const struct subject *subject, enum presence found[ADDRESSES]);

/* judge.c. The kinds are in the order in which they are found. */
struct verdict {
	enum {
		SOUND,
		WRONG,		/* no such board can have those parameters */
		CONFLICT,	/* something else has what it needs */
		NO_PLACE,	/* there is no such bus, or its chip cannot have that address */
		NO_ANSWER,	/* it has been seen not to be there */
		MAY_CONFLICT,	/* with a line of a card's that is for some boards only */
	} kind;
	const char *fault, *fix;
};

struct verdict judge_display(const struct subject *subject);

/* The parts of that which can be asked before a plan is complete */
struct verdict judge_name(const struct subject *subject);
struct verdict judge_bus(const struct subject *subject);
struct verdict judge_pins(const struct subject *subject);

/* header.c. Why the plan's pins cannot be on this board, or NULL */
const char *pins_misplaced(const struct subject *subject);

/* Its --pins if each number were a place on the header, or NULL if they cannot be */
const char *pins_translated(const struct subject *subject);
const char *both_numbers(const struct board *board, int gpio);

#endif
