// SPDX-License-Identifier: GPL-2.0
/* Lights each LED of a coloured backlight alone */

#include <fcntl.h>
#include <stdint.h>
#include <string.h>

#include "system/system.h"
#include "test.h"

#define MAX_LEDS	4
#define NODE_KEY	"OF_FULLNAME="

struct led {
	const char *path;
	int folder;
};

/* An LED gets its node too late for a link in sysfs, but its uevent has the path. */
static bool read_phandle(const char *path, uint32_t *phandle)
{
	const char *event = read_file(format("%s/uevent", path), NULL);
	const char *node = event ? strstr(event, NODE_KEY) : NULL;

	if (!node)
		return false;

	node += strlen(NODE_KEY);
	return read_cells(format(DEVICE_TREE "%.*s/phandle", (int)strcspn(node, "\n"), node),
			  phandle, 1);
}

/* Whether the display's node names the LED at @path */
static bool is_its_light(const char *path)
{
	uint32_t own, named[MAX_LEDS];
	size_t count = read_cells(of_device("of_node/light/leds"), named, MAX_LEDS);

	if (!count)
		count = read_cells(of_device("of_node/leds"), named, MAX_LEDS);
	if (!read_phandle(path, &own))
		return false;

	while (count--)
		if (named[count] == own)
			return true;

	return false;
}

static int find_leds(struct led leds[MAX_LEDS])
{
	char **path;
	int count = 0;

	for (path = find_paths("/sys/class/leds/*"); *path && count < MAX_LEDS; path++) {
		if (!is_its_light(*path))
			continue;
		leds[count].path = *path;
		leds[count++].folder = open(*path, O_PATH | O_CLOEXEC);
	}

	return count;
}

static bool light_alone(const struct led *leds, int count, int chosen)
{
	const char *full = read_line(format("%s/max_brightness", leds[chosen].path));
	int i;

	for (i = 0; i < count; i++)
		if (!borrow_in(leds[i].folder, "brightness", i == chosen ? full : "0"))
			return false;

	return true;
}

void test_colours(void)
{
	struct led leds[MAX_LEDS];
	int count = find_leds(leds), level = loans_count(), i;

	for (i = 0; i < count; i++) {
		const char *name = last_part(leds[i].path);

		if (light_alone(leds, count, i))
			judge(name, format("\nOnly %s is lit. Is that the colour?", name));
		else
			record(name, "skipped: it takes sudo");
		give_back_to(level);
	}
}
