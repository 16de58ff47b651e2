// SPDX-License-Identifier: GPL-2.0
/* From a chip and a line, as gpioinfo shows them, to a specifier in the device tree */

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "overlay.h"

#define CHIPS			"/sys/bus/gpio/devices"
#define MAX_NUMBER		9999
#define ALLWINNER_BANK_LINES	32
#define MAX_CELLS		32

struct line {
	const char *signal;
	int chip, offset;
	const char *node;	/* the chip's */
	uint32_t cells[2];	/* between the phandle and the flags */
	size_t count;
};

/* The chip may be left out where there is only one. */
static void parse_line(struct line *line, const char *text)
{
	char **chips = find_paths(CHIPS "/gpiochip*"), *offset = format("%s", text);
	const char *chip = "";

	if (strchr(offset, ':'))
		chip = strsep(&offset, ":");
	else if (chips[0] && !chips[1])
		chip = last_part(chips[0]);
	if (!strncmp(chip, "gpiochip", strlen("gpiochip")))
		chip += strlen("gpiochip");

	if (!parse_number(chip, 0, MAX_NUMBER, &line->chip) ||
	    !parse_number(offset, 0, MAX_NUMBER, &line->offset))
		usage_error("give %s as a chip and a line, such as gpiochip0:6; not \"%s\"",
			    line->signal, text);
}

static const char *node_of_chip(int chip)
{
	const char *node = resolve(format(CHIPS "/gpiochip%d/of_node", chip));
	char **link;
	int sharers = 0;

	if (!exists(format(CHIPS "/gpiochip%d", chip)))
		fail("there is no gpiochip%d; gpioinfo lists the chips", chip);
	if (!*node)
		fail("gpiochip%d is not in the device tree, so no overlay can name it", chip);

	for (link = find_paths(CHIPS "/gpiochip*/of_node"); *link; link++)
		sharers += !strcmp(resolve(*link), node);
	if (sharers > 1)
		fail("gpiochip%d shares its node with other chips, and lcdctl cannot tell %s", chip,
		     "how that numbers their lines. Write the overlay by hand");

	return node;
}

/* A phandle would do without a symbol, but it changes with the kernel. */
static const char *label_of(const struct line *line)
{
	const char *symbols = format("%s/__symbols__", tree_root());
	char **symbol;

	for (symbol = find_paths(format("%s/*", symbols)); *symbol; symbol++)
		if (!strcmp(tree_text(symbols, last_part(*symbol)), tree_path_of(line->node)))
			return last_part(*symbol);

	fail("the device tree has no symbol for gpiochip%d, so no overlay can name its lines.\n%s",
	     line->chip, "Use a kernel whose trees are built with symbols (dtc -@), such as\n"
	     "Armbian's, or put the display on I2C, which needs none");
}

/* The drivers of these number their lines in one way in the tree, and in another for gpioinfo. */
static bool renumbers(const char *node)
{
	static const char * const parts[] = {
		"nvidia,tegra18", "nvidia,tegra19", "nvidia,tegra23", "nvidia,tegra24",
		"nvidia,tegra25", "nvidia,tegra26", "qcom,spmi-", "qcom,ssbi-", NULL
	};

	return tree_is_any_of(node, parts);
}

static void find_cells(struct line *line)
{
	uint32_t cells = tree_number(line->node, "#gpio-cells", 0);

	if (cells == 2 && !renumbers(line->node)) {
		line->cells[0] = line->offset;
	} else if (cells == 3 && tree_is_compatible(line->node, "allwinner,")) {
		line->cells[0] = line->offset / ALLWINNER_BANK_LINES;
		line->cells[1] = line->offset % ALLWINNER_BANK_LINES;
	} else {
		fail("lcdctl does not know how a %s numbers its lines. Write the overlay by hand",
		     tree_text(line->node, "compatible"));
	}
	line->count = cells - 1;
}

/* Whether the display @node, which the overlay replaces, has the line now */
static bool belongs_to(const struct line *line, const char *node)
{
	uint32_t phandle = tree_number(line->node, "phandle", 0), cells[MAX_CELLS];
	char **property;
	size_t count, i;

	for (property = find_paths(format("%s/*-gpios", node)); *property; property++) {
		count = read_cells(*property, cells, MAX_CELLS);
		for (i = 0; i + line->count < count; i++)
			if (cells[i] == phandle &&
			    !memcmp(&cells[i + 1], line->cells, line->count * sizeof(*cells)))
				return true;
	}

	return false;
}

static void need_free(const struct line *line, const char *own)
{
	const char *path = format("/dev/gpiochip%d", line->chip);
	struct gpio_v2_line_info info = { .offset = line->offset };
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		fail("cannot see which lines are free: %s: %s%s", path, strerror(errno),
		     geteuid() ? "; try sudo" : "");
	if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info))
		fail("gpiochip%d has no line %d", line->chip, line->offset);
	close(fd);

	if ((info.flags & GPIO_V2_LINE_FLAG_USED) && !belongs_to(line, own))
		fail("%s cannot be on line %d of gpiochip%d: that belongs to %s", line->signal,
		     line->offset, line->chip,
		     *info.consumer ? format("\"%s\"", info.consumer) : "the kernel");

	fprintf(stderr, "  %-16s gpiochip%d, line %d%s\n", line->signal, line->chip, line->offset,
		*info.name ? format(" (%s)", info.name) : "");
}

static const char *specifier(const struct line *line)
{
	const char *text = format("&%s", label_of(line));
	size_t i;

	for (i = 0; i < line->count; i++)
		text = format("%s %u", text, line->cells[i]);

	return text;
}

static const char *own_node(const struct overlay *overlay)
{
	if (!overlay->bus)
		return format("%s%s", tree_root(), root_node_path(overlay->plan));

	return format("%s%s/display@%x", tree_root(), overlay->bus, plan_address(overlay->plan));
}

void find_lines(struct overlay *overlay, const char * const texts[MAX_PARAMETERS])
{
	bool any = false;
	size_t i, earlier;

	for (i = 0; i < MAX_PARAMETERS; i++) {
		struct line line;

		if (!texts[i])
			continue;

		line = (struct line){ parameters[i].signal };
		parse_line(&line, texts[i]);
		line.node = node_of_chip(line.chip);
		find_cells(&line);
		overlay->lines[i] = specifier(&line);
		for (earlier = 0; earlier < i; earlier++)
			if (texts[earlier] && !strcmp(overlay->lines[earlier], overlay->lines[i]))
				usage_error("%s and %s are on the same line",
					    parameters[earlier].signal, line.signal);

		need_free(&line, own_node(overlay));
		any = true;
	}

	if (any)
		fputs("The driver will drive those lines. Linux does not always know that a UART\n"
		      "or a bus has a pin, so check them against your board's pinout.\n", stderr);
}
