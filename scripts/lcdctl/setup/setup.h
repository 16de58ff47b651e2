/* SPDX-License-Identifier: GPL-2.0 */
/* lcdctl setup: from a user's answers to a display that is there at every boot */

#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include <stdio.h>

#include "judge/judge.h"

/* How a trial ended. After UNSEEN, the user saw no text but may still have the result written. */
enum outcome { NOT_TRIED, FAILED, UNSEEN, WORKS };
enum writing { DECLINED, UNCHANGED, WRITTEN };

struct setup {
	const struct method *method;
	struct plan plan;
	struct plan given;		/* what the flags say */
	struct plan present;		/* what an earlier run wrote, or a plan with no model */
	const char **users_words;	/* from the user's dtparam= lines below ours */
	int number;			/* of the display whose lines are replaced */

	struct machine machine;
	const struct entry *entry;	/* what is replaced, even with --fresh; or NULL */
	const char *node;		/* the entry's node in the running tree, or "" */
	const char *root;		/* from --root, or "" */
	/* With --print-overlay, each pin's chip and line. The plan has only dummy numbers. */
	const char *line_texts[MAX_PARAMETERS];

	int bus;			/* from --bus or the user's answer, or NONE */
	enum presence found[ADDRESSES];
	bool has_looked;
	const char *device;		/* the file in /dev of the display on trial */

	bool may_ask, dry_run, no_trial, only_list, only_look, only_print;
	bool fresh, look_anyway, off_header, no_light_pin, supply_5v;
};

/* A way to try a display and to have it at every boot. The steps are in the order of their use. */
struct method {
	bool is_rule;		/* the result is a udev rule, and not a line of config.txt */
	const char *result;	/* what is written, in a word */
	const char *wires;	/* what to check if nothing answers */

	/* Reads what an earlier run has written. */
	void (*prepare)(struct setup *setup);
	/* Optional: refuses a model or a wiring before setup asks for details. */
	void (*check_kind)(const struct setup *setup);
	/* Refuses a plan that this method cannot store, and warns of what will not work. */
	void (*check)(struct setup *setup);
	/* The text that shows the user what will be tried */
	const char *(*describe)(const struct setup *setup);

	/* Both return why there can be no trial, or NULL. obstacle() is optional. */
	const char *(*obstacle)(const struct plan *plan);
	const char *(*apply)(const struct setup *setup);
	/* The folder in sysfs of the device that apply() has added, or NULL */
	const char *(*on_trial)(const struct plan *plan, int bus);
	/* Optional: writes the plan's attributes. False if the driver refuses one. */
	bool (*adjust)(const struct plan *plan, const char *file);
	/* Undoes as much as apply() has done. Must be safe in a signal handler. */
	bool (*withdraw)(void);

	/* Shows the result, asks, and writes. Enter gives the answer @usual. */
	enum writing (*write)(const struct setup *setup, bool usual);
	/* Optional: runs after the result has been written. */
	void (*finish)(struct setup *setup, enum outcome outcome);
};

static inline bool is_running(const struct setup *setup)
{
	return !*setup->root;
}

/* by-line.c and by-rule.c */
extern const struct method by_config_txt, by_udev_rule;

/* Whether setup has to use a udev rule, or has done so before */
bool wants_udev_rule(const struct setup *setup);

/* buses.c. Lists the buses that may have a display, and those that are left out. */
void buses_list(FILE *out);

/* Takes "7" or "i2c-7". */
bool parse_bus(const char *text, int *bus);

/* Sets @setup->bus, by asking unless --bus was given or there can be no doubt. */
void buses_choose(struct setup *setup);

/* options.c */
void parse_options(struct setup *setup, const struct target *target, int argc, char **argv);

/* Adds what the options imply, once the method is known. */
void complete_options(struct setup *setup);

/* refusals.c. Ends with a usage error, unless @fault is NULL. */
void refuse(const char *fault);

/* The plan as it stands, for the judge */
struct subject subject_of(const struct setup *setup);

/* Ends the program if @verdict is one that leaves no point in going on. */
void enforce(const struct setup *setup, struct verdict verdict);

/* Ends the program with @verdict, unless the user has given --no-trial or --dry-run. */
void refuse_untried(const struct setup *setup, struct verdict verdict);

/* Whether to write a result that @changes a file. Enter gives the answer @usual. */
enum writing decide_writing(const struct setup *setup, bool changes, bool usual);

/* print-overlay.c. Returns the exit status. */
int print_overlay(struct setup *setup);

/* survey.c: looking on I2C, and the questions and messages that go with looking */
void survey(struct setup *setup);

/* Looks only where no consent is needed, and otherwise says nothing. */
void survey_quietly(struct setup *setup);

/* address.c. An address is hexadecimal with or without 0x, as i2cdetect prints it. */
bool parse_address(const char *text, int *address);

/* Whether what was found at an address may be the display */
bool is_candidate(enum presence presence);
void settle_address(struct setup *setup);

/* After a trial in which nothing answered. True if the plan has a new address to try. */
bool find_other_address(struct setup *setup);
void warn_of_relays(const struct plan *plan);

/* pins.c */
void pins_show(const struct setup *setup);

/* Gives @plan the GPIOs of RS, E and DB4 to DB7, which @text lists as --pins does. */
bool pins_parse(struct plan *plan, const char *text);

/* For --print-overlay, these take pins by chip and line: six of --pins, or the parameter @name. */
bool pins_parse_lines(struct setup *setup, const char *text);
void pins_take_line(struct setup *setup, const char *name, const char *text);

/* defaults.c: fills in what the plan lacks from the present line, once the model is known. */
void take_defaults(struct setup *setup);

/* Removes the defaults that a later answer has made unsuitable, such as those of a light. */
void drop_unsuited_defaults(struct setup *setup);

/* interview.c: fills in what the plan lacks, by asking or, with --yes, with the defaults. */
void interview(struct setup *setup);

/* advice.c: says what will not work on this board or kernel, and leaves such a light out. */
void advise(struct setup *setup);
void warn_of_damage(const struct plan *plan, FILE *out);
void mind_address(const struct plan *plan, FILE *out);
void tell_how_to_light(const struct light_chip *chip, int bus);

/* trial.c. Applies the plan at once and shows text, if the system and the user allow. */
enum outcome trial_run(struct setup *setup);

/* Unless this is called, the display on trial is removed however the program ends. */
void trial_keep(void);

#endif
