/* SPDX-License-Identifier: GPL-2.0 */
/* The GPIOs of a parallel bus: claiming them, and setting them in or out of an interrupt */

#ifndef BOLYMIN_GPIO_LINES_H
#define BOLYMIN_GPIO_LINES_H

#include <linux/types.h>

#include "../hd44780.h"

struct bolymin_bus;
struct device;
struct gpio_desc;

/* After a failure, kept in @error, no GPIO that may sleep is set until bolymin_lines_idle(). */
struct bolymin_lines {
	struct bolymin_bus *bus;
	unsigned int width, chips;
	struct gpio_desc *desc[8 + 1 + BOLYMIN_MAX_CHIPS];	/* data, RS, then each E */
	struct gpio_desc *rw;
	unsigned long levels;	/* of the data lines, and of RS in the bit above them */
	int error;		/* the first failure, after which @levels may be wrong */
	u32 enable_ns;		/* the least time that a change of E takes to arrive */
	bool sleep;		/* setting one of the lines may sleep */
	bool slow;		/* a transfer took so long that it may have failed */
};

/* Requests the lines and takes them low. Logs the reason for a failure. */
int bolymin_lines_claim(struct bolymin_lines *lines, struct device *dev, bool readable);

/* Takes the lines low again, in whatever state an error has left them. */
void bolymin_lines_idle(struct bolymin_lines *lines);

/* Sets the data lines and RS and, in the same step, raises E for the mask @chips. */
void bolymin_lines_set(struct bolymin_lines *lines, bool rs, u8 data, unsigned int chips);

/* Takes E low. With @verify, it does so in a way that reports an expander's error. */
void bolymin_lines_lower(struct bolymin_lines *lines, unsigned int chips, bool verify);

/* The first hands the data lines to the module, or takes them back. The second reads them. */
void bolymin_lines_turn(struct bolymin_lines *lines, bool in);
void bolymin_lines_get(struct bolymin_lines *lines, unsigned long *levels);

/* Waits until every level that was set has reached its pin. */
void bolymin_lines_flush(struct bolymin_lines *lines);

/* gpio-specifiers.c. Whether line @index of "@name-gpios" is open drain or open source */
bool bolymin_gpio_is_single_ended(struct device *dev, const char *name, unsigned int index);

/* The least time that a change of line @index takes to reach its pin, or 0 if that is unknown */
u32 bolymin_gpio_latency_ns(struct device *dev, const char *name, unsigned int index);

/* Returns the name of a line that is on the same GPIO as an earlier one, or NULL. */
const char *bolymin_gpio_named_twice(struct device *dev);

#endif
