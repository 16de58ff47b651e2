/* SPDX-License-Identifier: GPL-2.0 */
/* An attribute whose text may be written and read in pieces */

#ifndef BOLYMIN_ATTRIBUTE_H
#define BOLYMIN_ATTRIBUTE_H

#include <linux/device.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../lcd.h"

#define BOLYMIN_ATTRIBUTE_BYTES	4096	/* the longest text, with its NUL */

/* Which of an open file's writes belong together */
enum bolymin_pieces {
	BOLYMIN_VALUE,	/* none, unless the store returns -EINPROGRESS to ask for more */
	BOLYMIN_LINE,	/* those up to a newline; until then, each is also stored by itself */
	BOLYMIN_TEXT,	/* all since offset 0 */
};

/**
 * struct bolymin_attribute - a writable attribute of a display
 * @bin: the file in sysfs
 * @pieces: which writes make one text
 * @show: puts the value and a newline in @text, and returns their length
 * @store: takes a text that ends with a NUL, or returns -EINVAL and changes nothing
 * @index: tells apart the attributes that share @show and @store
 * @takes: what the log says after a refusal; NULL for a setting, which describes itself
 *
 * @show and @store run under the display's lock.
 */
struct bolymin_attribute {
	struct bin_attribute bin;
	enum bolymin_pieces pieces;
	size_t (*show)(struct bolymin_lcd *lcd, unsigned int index, char *text);
	int (*store)(struct bolymin_lcd *lcd, unsigned int index, const char *text, size_t len);
	unsigned int index;
	const char *takes;
};

static inline struct bolymin_lcd *to_lcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct bolymin_lcd, misc);
}

#define to_attribute(ptr)	container_of(ptr, struct bolymin_attribute, bin)

/* Fills in the functions of @attr->bin. */
void bolymin_attribute_init(struct bolymin_attribute *attr);

/* Frees what is kept for open files. The attributes must have been removed. */
void bolymin_attributes_forget(struct bolymin_lcd *lcd);

/* sysfs.c */
extern const struct attribute_group *bolymin_groups[];

/* Makes an attribute for each setting; call it once, before the groups are used. */
void bolymin_sysfs_init(void);

#endif
