/* SPDX-License-Identifier: GPL-2.0 */
/* The settings: each is an attribute, and may have a property that gives its first value */

#ifndef BOLYMIN_SETTINGS_H
#define BOLYMIN_SETTINGS_H

#include "../lcd.h"

#define BOLYMIN_MAX_SETTINGS		24
#define BOLYMIN_DESCRIPTION_BYTES	96

enum bolymin_setting_type { BOLYMIN_BOOLEAN, BOLYMIN_NUMBER, BOLYMIN_CHOICE };

/**
 * struct bolymin_setting - one row of the table; the caller holds the display's lock
 * @name: of the attribute
 * @property: its name in the device tree, or NULL
 * @type: how a value is spelt
 * @min: the least value
 * @max: the greatest value
 * @choices: for a choice, the name of each value
 * @get: the value in force
 * @set: takes a value that has been checked
 * @exists: optional; whether this display has the setting
 * @allows: optional; whether it can take a value that is in range
 */
struct bolymin_setting {
	const char *name, *property;
	enum bolymin_setting_type type;
	u32 min, max;
	const char * const *choices;
	u32 (*get)(struct bolymin_lcd *lcd);
	void (*set)(struct bolymin_lcd *lcd, u32 value);
	bool (*exists)(const struct bolymin_lcd *lcd);
	bool (*allows)(const struct bolymin_lcd *lcd, u32 value);
};

/* table.c; the first row without a name ends the table. */
extern const struct bolymin_setting bolymin_settings[BOLYMIN_MAX_SETTINGS + 1];

static inline bool bolymin_setting_exists(const struct bolymin_setting *setting,
					  const struct bolymin_lcd *lcd)
{
	return !setting->exists || setting->exists(lcd);
}

/* values.c; a bad value gives -EINVAL and changes nothing. */
size_t bolymin_setting_show(const struct bolymin_setting *setting, struct bolymin_lcd *lcd,
			    char *text);
int bolymin_setting_store(const struct bolymin_setting *setting, struct bolymin_lcd *lcd,
			  const char *text);

/* Says in words which values the setting takes on this display. */
void bolymin_setting_describe(const struct bolymin_setting *setting, const struct bolymin_lcd *lcd,
			      char text[BOLYMIN_DESCRIPTION_BYTES]);

/* Takes every setting that the display's node gives, and logs what is wrong with a bad one. */
int bolymin_settings_read(struct bolymin_lcd *lcd);

#endif
