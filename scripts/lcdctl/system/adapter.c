// SPDX-License-Identifier: GPL-2.0
/* The I2C buses that Linux knows of, and what each is for */

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "system.h"

#define DEVICES			"/sys/bus/i2c/devices"
#define PCI_DISPLAY_CLASS	"0x03*"
#define PCI_SMBUS_CLASS		"0x0c05*"

static int compare(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

const int *adapter_list(void)
{
	int *buses = keep(allocate(MAX_BUS + 2, sizeof(*buses)));
	char **folder;
	int count = 0;

	for (folder = find_paths(DEVICES "/i2c-*"); *folder; folder++)
		count += parse_number(strrchr(*folder, '-') + 1, 0, MAX_BUS, &buses[count]);
	qsort(buses, count, sizeof(*buses), compare);
	buses[count] = NONE;

	return buses;
}

const char *adapter_folder(int bus)
{
	return resolve(format(DEVICES "/i2c-%d", bus));
}

const char *adapter_name(int bus)
{
	return read_line(format(DEVICES "/i2c-%d/name", bus));
}

const char *adapter_node(int bus)
{
	return node_of(adapter_folder(bus));
}

/* Only a tree with aliases gives the bus with the label i2c1 the number 1. */
int adapter_of_node(const char *node)
{
	const int *bus;

	for (bus = adapter_list(); *node && *bus != NONE; bus++)
		if (!strcmp(adapter_node(*bus), node))
			return *bus;

	return NONE;
}

const char *adapter_client(int bus, int address)
{
	return format(DEVICES "/%d-%04x", bus, address);
}

const char *adapter_client_names(int bus)
{
	const char *names = "";
	char **file;

	for (file = find_paths(format(DEVICES "/%d-*/name", bus)); *file; file++)
		names = format("%s%s%s", names, *names ? ", " : "", read_line(*file));

	return names;
}

bool adapter_has_other_chips(int bus)
{
	char **device;

	for (device = find_paths(format(DEVICES "/%d-*", bus)); *device; device++)
		if (!is_display(*device))
			return true;

	return false;
}

/* The folder of the adapter, or of the nearest device above it, that passes @test; or NULL */
static const char *find_above(int bus, bool (*test)(const char *folder))
{
	char *folder = format("%s", adapter_folder(bus));

	for (; *folder; *strrchr(folder, '/') = '\0')
		if (test(folder))
			return folder;

	return NULL;
}

static bool file_fits(const char *folder, const char *file, const char *pattern)
{
	return !fnmatch(pattern, read_line(format("%s/%s", folder, file)), FNM_CASEFOLD);
}

static bool is_usb_device(const char *folder)
{
	return exists(format("%s/idVendor", folder));
}

const char *adapter_usb_device(int bus)
{
	return find_above(bus, is_usb_device);
}

static bool serves_memory(const char *folder)
{
	static const char * const chips[] = { "ee1004", "jc42", "spd", "spd5118", NULL };
	char **name;

	for (name = find_paths(format("%s/*-00[15]?/name", folder)); *name; name++)
		if (find_choice(read_line(*name), chips) >= 0)
			return true;

	/* The driver of every PC's chipset names its bus like this. */
	return file_fits(folder, "name", "SMBus * adapter*") ||
	       file_fits(folder, "class", PCI_SMBUS_CLASS);
}

static bool serves_monitor(const char *folder)
{
	static const char * const names[] = {
		"*HDMI*", "*DDC*", "*gmbus*", "AUX *", "AMDGPU *", "Radeon *", "NVIDIA *", "nvkm-*",
		NULL
	};
	char **link;

	for (link = find_paths("/sys/class/drm/*/ddc"); *link; link++)
		if (!strcmp(resolve(*link), folder))
			return true;

	return fits_any(read_line(format("%s/name", folder)), names) ||
	       file_fits(folder, "class", PCI_DISPLAY_CLASS) ||
	       tree_is_compatible(format("%s/of_node", folder), "hdmi");
}

/* A chip's regulators are in its node even if its driver is missing. */
static bool serves_supply(int bus)
{
	static const char * const signs[] = {
		"regulator", "of_node/regulators", "of_node/regulator-name",
		"of_node/*system-power-controller", "of_node/x-powers,*",
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(signs); i++)
		if (*find_paths(format(DEVICES "/%d-*/%s", bus, signs[i])))
			return true;

	return false;
}

const char *adapter_owner(int bus)
{
	if (find_above(bus, serves_memory))
		return OWNER_MEMORY;
	if (find_above(bus, serves_monitor))
		return OWNER_MONITOR;

	return serves_supply(bus) ? OWNER_SUPPLY : NULL;
}
