/* SPDX-License-Identifier: GPL-2.0 */
/* The judge, which setup and doctor share: can a plan work beside all else on this machine? */

#ifndef LCDCTL_JUDGE_H
#define LCDCTL_JUDGE_H

#include "pi/pi.h"

/* A display that is to come at every boot: a line of config.txt, or a file of udev rules */
struct entry {
	struct entry *next;
	struct plan plan;	/* without a model if the line names no overlay that exists */
	const char *fault;	/* the first thing that the plan had to leave out, or NULL */
	struct plan wanted;	/* the plan that setup's lines in config.txt are meant to give */
	const char *misreading;	/* why the firmware does not get @wanted from them, or NULL */
	const char *remedy;	/* the edit that ends @misreading, or NULL if setup can make it */
	const struct config_line *line;		/* NULL for a rule */
	const char *file;
	const char *text;	/* the line and the rest of its file, or the whole file of rules */
	const char *section;	/* the filter that the line stands under, or NULL */
	int number;		/* of the display, as in /dev/lcd1 */
	const char *node;	/* the display's node in the running tree, or "" */
	const char *device;	/* the display's device in sysfs, or "" */
	bool is_setups;		/* setup wrote the line or rule, and may replace it */
	bool is_pis_own;	/* the overlay is one of Raspberry Pi's */
	bool is_pending;	/* the line gets into config.txt at the next kernel update */

	bool is_rule;
	int bus, buses;		/* the first adapter that the rule fits or NONE, and how many do */
	const char *name;	/* what the rule writes to new_device */
	int address;
};

/* All that the judge knows of the running system, or of a card */
struct machine {
	const char *root;	/* "" for the running system */
	bool is_running;
	bool has_boot;		/* a Raspberry Pi's boot partition */
	struct boot boot;
	struct board board;
	const struct config_line *lines;
	struct entry *entries;
	struct user *users;	/* of GPIOs: other lines of config.txt, and then running devices */
};

/* machine.c */
void machine_read(struct machine *machine, const char *root);

/* A display's entry or NULL. The first function finds only what setup has written. */
const struct entry *machine_setups_entry(const struct machine *machine, int number, bool is_rule);
const struct entry *machine_entry(const struct machine *machine, int number);

/* The entry that describes the running @device, or NULL */
const struct entry *machine_entry_of(const struct machine *machine, const char *device);

/* The number of the first display that nothing describes, or NONE */
int machine_spare_number(const struct machine *machine);

/* The parameter of the overlays for the bus that Linux numbers @bus, or will after a boot */
const char *machine_bus_parameter(const struct machine *machine, int bus);

/* Whether @entry applies to this board: it is under no filter such as [pi4], or it is running */
bool entry_holds(const struct entry *entry);

/* How the running display is not what a rule's entry says, or NULL */
const char *rule_name_differs(const struct entry *entry);
const char *rule_setting_differs(const struct entry *entry);

/* The command that sets up the display @number */
const char *setup_command(int number);

/* The display that is being set up or examined */
struct subject {
	const struct machine *machine;
	const struct plan *plan;	/* NULL if only a node describes the display */
	int number;
	const struct entry *entry;	/* its present line or rule, or NULL */
	const char *node;		/* its node in the running tree, or "" */
	bool by_rule;
	int bus;			/* the adapter of a rule, or NONE */
	bool off_header;		/* a Compute Module's other GPIOs are allowed */
	const enum presence *found;	/* what is at each address of its bus */
};

/* users.c. The GPIOs of the subject's bus */
uint64_t subject_bus_gpios(const struct subject *subject);

/*
 * Each names what else has a GPIO, or an address on the subject's bus, or gives NULL.
 * With @for_bus the GPIO is SDA or SCL, which other devices on that bus may share. With @in_doubt
 * only lines under a filter such as [pi4] count, and without it only the others.
 */
const char *gpio_user(const struct subject *subject, int gpio, bool for_bus, bool in_doubt);
const char *address_user(const struct subject *subject, int address);

/* Fills @found from what Linux and the stored lines and rules say. Nothing is sent on the bus. */
void list_known_addresses(const struct subject *subject, enum presence found[ADDRESSES]);

/* judge.c. The kinds are in the order in which they are found. */
struct verdict {
	enum {
		SOUND,
		WRONG,		/* no such board can have those parameters */
		CONFLICT,	/* something else has the display's pin, address or name */
		NO_PLACE,	/* there is no such bus, or the chip cannot have that address */
		NO_ANSWER,	/* the display has been seen not to be at that address */
		MAY_CONFLICT,	/* with a line on a card that is for some boards only */
	} kind;
	const char *fault, *fix;
};

struct verdict judge_display(const struct subject *subject);

/* The parts of judge_display() that can be asked before a plan is complete */
struct verdict judge_name(const struct subject *subject);
struct verdict judge_bus(const struct subject *subject);
struct verdict judge_pins(const struct subject *subject);

/* header.c. Why the plan's pins cannot be on this board, or NULL */
const char *pins_misplaced(const struct subject *subject);

/* Takes the plan's pins for places on the header, and lists their GPIOs; NULL if one has none. */
const char *pins_translated(const struct subject *subject);
const char *both_numbers(const struct board *board, int gpio);

#endif
