// SPDX-License-Identifier: GPL-2.0
/* How the values of settings are spelt, in sysfs and in the device tree */

#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "settings.h"

#define VALUE_BYTES	64

/* The words for off are in the even places. */
static const char * const switch_names[] = { "off", "on", "n", "y", "no", "yes", "false", "true" };

size_t bolymin_setting_show(const struct bolymin_setting *setting, struct bolymin_lcd *lcd,
			    char *text)
{
	if (setting->type == BOLYMIN_CHOICE)
		return sprintf(text, "%s\n", setting->choices[setting->get(lcd)]);

	return sprintf(text, "%u\n", setting->get(lcd));
}

static bool is_allowed(const struct bolymin_setting *setting, const struct bolymin_lcd *lcd,
		       u32 value)
{
	if (value < setting->min || value > setting->max)
		return false;

	return !setting->allows || setting->allows(lcd, value);
}

static int set_checked(const struct bolymin_setting *setting, struct bolymin_lcd *lcd, u32 value)
{
	if (!is_allowed(setting, lcd, value))
		return -EINVAL;

	setting->set(lcd, value);
	return 0;
}

/* Letter case does not matter, nor does a hyphen before a digit, as in UTF8 and latin-1. */
static bool is_name(const char *word, const char *name)
{
	do {
		if (isdigit(*name) && *word == '-')
			word++;
		if (*name == '-' && *word != '-')
			name++;
		if (tolower(*word++) != *name)
			return false;
	} while (*name++);

	return true;
}

static int parse_name(const char *word, const char * const *names, u32 count, u32 *value)
{
	for (*value = 0; *value < count; (*value)++)
		if (is_name(word, names[*value]))
			return 0;

	return -EINVAL;
}

/* kstrtobool() looks only at the first letter, and would take "fast" or "0.5" for off. */
static int parse_switch(const char *word, u32 *on)
{
	int ret;

	if (*word && !word[strspn(word, "0123456789")]) {
		*on = word[strspn(word, "0")] != '\0';
		return 0;
	}

	ret = parse_name(word, switch_names, ARRAY_SIZE(switch_names), on);
	*on %= 2;

	return ret;
}

int bolymin_setting_store(const struct bolymin_setting *setting, struct bolymin_lcd *lcd,
			  const char *text)
{
	char copy[VALUE_BYTES], *word;
	u32 value;
	int ret;

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return -EINVAL;
	word = strim(copy);

	if (setting->type == BOLYMIN_BOOLEAN)
		ret = parse_switch(word, &value);
	else if (setting->type == BOLYMIN_CHOICE)
		ret = parse_name(word, setting->choices, setting->max + 1, &value);
	else
		ret = kstrtou32(word, 10, &value);

	return ret ? -EINVAL : set_checked(setting, lcd, value);
}

void bolymin_setting_describe(const struct bolymin_setting *setting, const struct bolymin_lcd *lcd,
			      char text[BOLYMIN_DESCRIPTION_BYTES])
{
	size_t size = BOLYMIN_DESCRIPTION_BYTES, len = 0;
	u32 i;

	if (setting->type == BOLYMIN_BOOLEAN)
		strscpy(text, "on, off, yes, no, true, false, or a whole number", size);
	else if (setting->type == BOLYMIN_NUMBER)
		snprintf(text, size, "a whole number from %u to %u", setting->min, setting->max);

	for (i = 0; setting->type == BOLYMIN_CHOICE && i <= setting->max; i++)
		if (is_allowed(setting, lcd, i))
			len += scnprintf(text + len, size - len, "%s%s", len ? ", " : "one of ",
					 setting->choices[i]);
}

static int read_choice(const struct bolymin_setting *setting, struct bolymin_lcd *lcd)
{
	char choices[BOLYMIN_DESCRIPTION_BYTES];
	const char *text;

	if (!device_property_read_string(lcd->dev, setting->property, &text) &&
	    !bolymin_setting_store(setting, lcd, text))
		return 0;

	bolymin_setting_describe(setting, lcd, choices);
	return dev_err_probe(lcd->dev, -EINVAL, "%s must be %s\n", setting->property, choices);
}

static int read_number(const struct bolymin_setting *setting, struct bolymin_lcd *lcd)
{
	u32 number;

	if (!device_property_read_u32(lcd->dev, setting->property, &number) &&
	    !set_checked(setting, lcd, number))
		return 0;

	return dev_err_probe(lcd->dev, -EINVAL, "%s must be one cell, %u to %u\n",
			     setting->property, setting->min, setting->max);
}

int bolymin_settings_read(struct bolymin_lcd *lcd)
{
	const struct bolymin_setting *setting;
	int ret;

	for (setting = bolymin_settings; setting->name; setting++) {
		if (!setting->property || !device_property_present(lcd->dev, setting->property))
			continue;
		if (!bolymin_setting_exists(setting, lcd))
			return dev_err_probe(lcd->dev, -EINVAL,
					     "this display has no %s to set: remove %s\n",
					     setting->name, setting->property);

		if (setting->type == BOLYMIN_CHOICE)
			ret = read_choice(setting, lcd);
		else
			ret = read_number(setting, lcd);
		if (ret)
			return ret;
	}

	return 0;
}
