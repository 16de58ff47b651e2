// SPDX-License-Identifier: GPL-2.0
/* The displays that Linux knows of: their nodes in the device tree, and their devices in sysfs */

#include <fnmatch.h>
#include <string.h>

#include "system.h"

static const char * const compatibles[] = {
#include "compatibles.inc"
	NULL
};

static const char * const i2c_names[] = {
#include "i2c-names.inc"
	NULL
};

bool driver_has_name(const char *name)
{
	return find_choice(name, i2c_names) >= 0;
}

const char *display_path(int number)
{
	return number > 0 ? format("/dev/lcd%d", number) : "/dev/lcd";
}

const char **tree_displays(void)
{
	const char **displays = keep(allocate(MAX_NODES + 1, sizeof(*displays))), **end = displays;
	const char * const *node;

	for (node = tree_nodes(); *node; node++)
		if (tree_is_any_of(*node, compatibles))
			*end++ = *node;

	return displays;
}

const char *tree_light_of(const char *display)
{
	return tree_has(display, "light") ? format("%s/light", display) : display;
}

const char *tree_expander_of(const char *display)
{
	return tree_find_phandle(tree_number(display, "rs-gpios", 0));
}

const char *device_of_display(int number)
{
	return resolve(format("/sys/class/misc/%s/device", last_part(display_path(number))));
}

const char *node_of(const char *device)
{
	return *device ? resolve(format("%s/of_node", device)) : "";
}

const char *node_of_display(int number)
{
	const char **nodes = tree_displays(), *bound = node_of(device_of_display(number));

	if (find_choice(bound, nodes) >= 0)
		return bound;

	for (; *nodes; nodes++)
		if (tree_number(*nodes, "bolymin,number", 0) == (uint32_t)number)
			return *nodes;

	return "";
}

const char *device_file_of(const char *device)
{
	const char *folder = *find_paths(format("%s/misc/*", device));
	const char *file = folder ? format("/dev/%s", last_part(folder)) : NULL;

	return file && exists(file) ? file : NULL;
}

bool has_node(const char *device)
{
	return exists(format("%s/of_node", device));
}

bool is_display(const char *device)
{
	const char *name;

	if (has_node(device))
		return tree_is_any_of(format("%s/of_node", device), compatibles);

	/* A size or a backpack that is mistyped counts too, so that doctor can point at it. */
	name = read_line(format("%s/name", device));
	return driver_has_name(name) || !fnmatch("lcd[0-9]*", name, 0) ||
	       !fnmatch("b[cl][12][06]0[24]*", name, 0);
}

char **find_displays(void)
{
	static const char * const patterns[] = {
		"/sys/bus/i2c/devices/*", "/sys/bus/platform/devices/*", NULL
	};
	char **devices = find_paths_of_any(patterns);
	size_t i, count = 0;

	for (i = 0; devices[i]; i++)
		if (is_display(devices[i]))
			devices[count++] = devices[i];
	devices[count] = NULL;

	return devices;
}

const char *device_of_node(const char *node)
{
	char **device;

	for (device = find_displays(); *node && *device; device++)
		if (!strcmp(node_of(*device), node))
			return resolve(*device);

	return "";
}

const char *display_attribute(const char *device, const char *name)
{
	const char *path = *device ? *find_paths(format("%s/misc/*/%s", device, name)) : NULL;

	return path ? read_file(path, NULL) : NULL;
}

bool is_online(const char *device)
{
	return !strcmp(display_attribute(device, "state") ?: "", "online\n");
}

bool is_silent(const char *device)
{
	return !strcmp(driver_of(device), DRIVER) && !is_online(device);
}
