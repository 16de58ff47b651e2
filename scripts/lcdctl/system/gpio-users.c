// SPDX-License-Identifier: GPL-2.0
/*
 * What has each of the Pi's GPIOs
 *
 * The kernel hands out a pin that belongs to a UART, a bus or the Wi-Fi chip
 * as if it were free, and does not know of a device whose driver has yet to
 * load. So the device tree is read, and the kernel is asked only for the rest.
 */

#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system.h"

#define MAX_CELLS	256

struct gpio_controller {
	const char *node;
	uint32_t phandle;
	char **groups;		/* its nodes that list pins */
};

uint64_t gpio_as_set(uint32_t gpio)
{
	return gpio <= MAX_GPIO ? GPIO_BIT(gpio) : 0;
}

/* A Pi 5 lists pins by name, as in pins = "gpio14", "gpio15". */
static uint64_t pins_of_group(const char *group)
{
	uint32_t pins[MAX_CELLS];
	size_t count = read_cells(format("%s/brcm,pins", group), pins, MAX_CELLS), len, i;
	const char *names = read_file(format("%s/pins", group), &len);
	uint64_t gpios = 0;
	unsigned int gpio;
	char **part;

	for (i = 0; i < count; i++)
		gpios |= gpio_as_set(pins[i]);
	for (i = 0; names && i < len; i += strlen(names + i) + 1)
		if (sscanf(names + i, "gpio%u", &gpio) == 1)
			gpios |= gpio_as_set(gpio);
	for (part = find_paths(format("%s/*/", group)); *part; part++)
		gpios |= pins_of_group(*part);

	return gpios;
}

/* Only the controller's own groups count: a Pi 5 has others, whose pins have the same names. */
static uint64_t muxed_pins(const struct gpio_controller *controller, const char *node)
{
	uint32_t phandles[MAX_CELLS];
	char **state, **group;
	uint64_t gpios = 0;
	size_t i;

	for (state = find_paths(format("%s/pinctrl-[0-9]", node)); *state; state++)
		for (i = read_cells(*state, phandles, MAX_CELLS); i--; )
			for (group = controller->groups; *group; group++)
				if (tree_number(*group, "phandle", 0) == phandles[i])
					gpios |= pins_of_group(*group);

	return gpios;
}

/* A hog's property has no phandle, and a gap in a list is a lone 0. */
static uint64_t lines_in(const struct gpio_controller *controller, const char *property,
			 const char *node)
{
	uint32_t cells[MAX_CELLS];
	size_t count = read_cells(property, cells, MAX_CELLS), i;
	uint64_t gpios = 0;

	if (tree_has(node, "gpio-hog")) {
		for (i = 0; i < count; i += GPIO_CELLS - 1)
			gpios |= gpio_as_set(cells[i]);
		return strcmp(resolve(format("%s/..", node)), controller->node) ? 0 : gpios;
	}

	for (i = 0; i + 1 < count; i += cells[i] ? GPIO_CELLS : 1)
		if (controller->phandle && cells[i] == controller->phandle)
			gpios |= gpio_as_set(cells[i + 1]);

	return gpios;
}

static uint64_t lines_of(const struct gpio_controller *controller, const char *node)
{
	static const char * const names[] = { "gpio", "gpios", "*-gpio", "*-gpios", NULL };
	uint64_t gpios = 0;
	char **property;

	for (property = find_paths(format("%s/*gpio*", node)); *property; property++)
		if (fits_any(last_part(*property), names))
			gpios |= lines_in(controller, *property, node);

	return gpios;
}

static int open_chip(const char *controller)
{
	char **chip;

	for (chip = find_paths("/sys/bus/gpio/devices/gpiochip*"); *chip; chip++)
		if (!strcmp(resolve(format("%s/of_node", *chip)), controller))
			return open(format("/dev/%s", last_part(*chip)), O_RDONLY | O_CLOEXEC);

	return -1;
}

struct user *add_user(struct user **list, const char *name, uint64_t gpios)
{
	while (*list)
		list = &(*list)->next;

	*list = keep(allocate(1, sizeof(**list)));
	**list = (struct user){ .name = name, .gpios = gpios, .node = "" };
	return *list;
}

/* A line without a consumer is one that the controller has set up for itself. */
static void ask_kernel(struct user **list, const char *controller, uint64_t explained)
{
	int chip = open_chip(controller), gpio;

	if (chip < 0)
		return;

	for (gpio = 0; gpio <= MAX_GPIO; gpio++) {
		struct gpio_v2_line_info line = { .offset = gpio };

		if ((explained & GPIO_BIT(gpio)) || ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &line))
			continue;
		if ((line.flags & GPIO_V2_LINE_FLAG_USED) && *line.consumer)
			add_user(list, format("\"%s\", a running program or driver", line.consumer),
				 GPIO_BIT(gpio));
	}
	close(chip);
}

static struct gpio_controller find_controller(void)
{
	const char *node = board_node("gpio");

	return (struct gpio_controller){
		node, tree_number(node, "phandle", 0), find_paths(format("%s/*/", node))
	};
}

uint64_t gpios_of(const char *node)
{
	struct gpio_controller controller;

	if (!*node || !*board_node("gpio"))
		return 0;

	controller = find_controller();
	return muxed_pins(&controller, node) | lines_of(&controller, node);
}

static const char *name_of(const char *node)
{
	const char *path = tree_path_of(node);

	return strstr(path, "/i2s") ? format("%s, which is for a sound card", path) : path;
}

void add_running_users(struct user **list)
{
	struct gpio_controller controller;
	uint64_t all_lines = 0;
	const char * const *node;

	if (!*board_node("gpio"))
		return;

	controller = find_controller();
	for (node = tree_nodes(); *node; node++) {
		uint64_t lines = lines_of(&controller, *node);
		uint64_t gpios = lines | muxed_pins(&controller, *node);

		/* What the controller sets up for itself is only the pins' first function. */
		if (!gpios || !strcmp(*node, controller.node))
			continue;

		add_user(list, name_of(*node), gpios)->node = *node;
		all_lines |= lines;
	}
	ask_kernel(list, controller.node, all_lines);
}
