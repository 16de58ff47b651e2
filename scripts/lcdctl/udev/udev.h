/* SPDX-License-Identifier: GPL-2.0 */
/* A udev rule, which adds a display on I2C at every boot by writing its name to new_device */

#ifndef LCDCTL_UDEV_H
#define LCDCTL_UDEV_H

#include "plan/plan.h"

/* name.c. The name that gives the plan's display through new_device, or NULL if none does */
const char *plan_name(const struct plan *plan);

/* What the plan has that only a device tree can give, or NULL */
const char *plan_needs_tree(const struct plan *plan);

/* rule-match.c: udev's keys for a bus, which still fit when the bus's number has changed */
struct match {
	const char *adapter;	/* for the adapter itself */
	const char *path;	/* a pattern for the DEVPATH of the adapter */
	const char *parent;	/* for a device below the adapter */
};

/* False if the keys would fit another bus too */
bool match_for(int bus, struct match *match);

/* Whether the rules in @text fit @bus, name a USB port, or fit every adapter of one make */
bool rule_fits(const char *text, int bus);
bool rule_names_port(const char *text);
bool rule_fits_whole_make(const char *text);

/* rule-text.c */
const char *rule_path(int number);
const char *rule_text(const struct plan *plan, int bus);

/* The plan that the file with @text was made from. If the file does not say, no model is set. */
struct plan rule_plan(const char *text);

/* What the rule in @text writes to new_device, even if edited by hand. False if nothing. */
bool rule_device(const char *text, const char **name, int *address);

/* What is written to the attribute @parameter, or NULL if the attribute is left alone */
const char *rule_value(const struct plan *plan, const struct parameter *parameter);

/* new-device.c: the steps of a trial. Withdrawing it brings back the displaced displays. */
void new_device_displace(int bus, int address);
const char *new_device_apply(const struct plan *plan, int bus);
const char *new_device_display(const struct plan *plan, int bus);
bool new_device_adjust(const struct plan *plan, const char *file);
bool new_device_withdraw(void);

/* Asks udev to read its rules again. False if udev is not running. */
bool udev_reloads(void);

/* Takes the trial's display away, and lets udev bring it back. False if udev does not. */
bool new_device_hand_to_udev(const struct plan *plan, int bus);

#endif
