// SPDX-License-Identifier: GPL-2.0
/* lcdctl test: describes the display, and goes through the steps */

#include <stdlib.h>
#include <string.h>

#include "system/system.h"
#include "test.h"

#define MAX_STEPS	16

struct display tested;

static const char *setting(const char *name)
{
	char value[VALUE_SIZE];

	return display_get(&tested, name, value) ? format("%s", value) : "?";
}

/* Only a display on GPIOs has one. */
static const char *strobe(void)
{
	char value[VALUE_SIZE];

	return display_get(&tested, "strobe_ns", value) ? format(" strobe_ns=%s", value) : "";
}

const char *of_device(const char *name)
{
	return format("/proc/self/fd/%d/device/%s", tested.attributes, name);
}

static const char *bus_clock(void)
{
	uint32_t hz;

	if (!read_cells(of_device("../of_node/clock-frequency"), &hz, 1))
		return "";

	return format(" at %u Hz", hz);
}

static void describe(void)
{
	const char *backpack = read_line(of_device("of_node/bolymin,backpack"));

	record("lcdctl", format("%s on Linux %s", VERSION, kernel_release()));
	record("board", read_line(DEVICE_TREE "/model"));
	record("display", format("%s, %dx%d", setting("model"), tested.columns, tested.rows));
	record("device", format("%s, %s %s%s%s%s", read_line(of_device("of_node/compatible")),
				resolve_name(of_device("subsystem")), resolve_name(of_device("")),
				bus_clock(), *backpack ? ", wiring " : "", backpack));
	record("settings", format("rom=%s oscillator_hz=%s%s refresh_ms=%s", setting("rom"),
				  setting("oscillator_hz"), strobe(), setting("refresh_ms")));
}

/* The index of the one step that is wanted, or -1 for all */
static int parse(int argc, char **argv)
{
	static const struct option options[] = { { "only", required_argument, .val = 'o' }, { } };
	struct arguments args = { argc, argv, options };
	const char *names[MAX_STEPS + 1] = { };
	int only = -1;
	size_t i;

	for (i = 0; i < MAX_STEPS && steps[i].name; i++)
		names[i] = steps[i].name;
	while (next_option(&args))
		only = choice_option("--only", optarg, names);
	refuse_operands(&args);

	return only;
}

int test_main(const struct target *target, int argc, char **argv)
{
	int only = parse(argc, argv), level, i;

	display_open(&tested, target);
	describe();

	loans_start();
	borrow("idle_ms", "0");
	borrow("display", "1");
	borrow("backlight", "1");
	borrow("cursor", "0");
	borrow("blink", "0");

	level = loans_count();
	for (i = 0; steps[i].name && !answers_ended(); i++) {
		if (only < 0 || only == i)
			steps[i].run();
		give_back_to(level);
	}

	record("state", setting("state"));
	return print_report() ? EXIT_SUCCESS : EXIT_FAILURE;
}
