// SPDX-License-Identifier: GPL-2.0
/* Which display is /dev/lcd, which /dev/lcd1, and so on */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../lcd.h"

#define LIVE_ALIASES	16	/* how many are looked for in the tree as it is now */

static DEFINE_IDA(bolymin_ida);

/* The kernel's own list of aliases is made at boot, and so lacks those of later overlays. */
static const char *alias_path(struct device_node *aliases, int number)
{
	const char *path = NULL;
	char name[16];

	snprintf(name, sizeof(name), "lcd%d", number);
	of_property_read_string(aliases, name, &path);

	return path;
}

static int aliased_number(struct device *dev, struct device_node *aliases)
{
	int number;

	for (number = 0; number < LIVE_ALIASES; number++) {
		const char *path = alias_path(aliases, number);
		struct device_node *node = path ? of_find_node_by_path(path) : NULL;

		of_node_put(node);
		if (node && node == dev->of_node)
			return number;
	}

	return of_alias_get_id(dev->of_node, "lcd");
}

/* The number that the tree gives @dev, else the first from @min that no alias names */
int bolymin_number_take(struct device *dev, int min)
{
	struct device_node *aliases = of_find_node_by_path("/aliases");
	int number;
	u32 wanted;

	if (device_property_read_u32(dev, "bolymin,number", &wanted) || wanted > INT_MAX)
		wanted = aliased_number(dev, aliases);

	number = (int)wanted < min ? -1 : ida_alloc_range(&bolymin_ida, wanted, wanted, GFP_KERNEL);
	for (; number < 0 && number != -ENOMEM; min++)
		if (!alias_path(aliases, min))
			number = ida_alloc_range(&bolymin_ida, min, min, GFP_KERNEL);
	of_node_put(aliases);

	return number;
}

void bolymin_number_free(int number)
{
	ida_free(&bolymin_ida, number);
}
