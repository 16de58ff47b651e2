// SPDX-License-Identifier: GPL-2.0
/* What the fuzzers share */

#include "common.h"

static const struct bolymin_geometry geometries[] = {
	{ 20, 4, 1 }, { 16, 2, 1 }, { 16, 4, 1 }, { 40, 4, 2 }, { 80, 1, 1 }, { 1, 1, 1 },
	{ 3, 3, 1 }, { 16, 1, 1, .split_row = true },
};

void fuzz_screen(struct bolymin_stack *stack, const u8 settings[SETTINGS_LEN])
{
	static struct bolymin_layout layouts[ARRAY_SIZE(geometries)];
	unsigned int size = settings[0] % ARRAY_SIZE(geometries);

	if (!layouts[size].cells && bolymin_layout_init(&layouts[size], &geometries[size]))
		abort();

	bolymin_stack_init(stack, &layouts[size]);
	stack->options.overflow = settings[0] / 8 % 3;
	stack->options.rom = (settings[0] / 24 + settings[1] % 4) % BOLYMIN_ROMS;
	stack->options.scroll_step_ms = 1;
	stack->options.scroll_pause_ms = 0;
	stack->options.direction = settings[1] >> 2 & 1;
	stack->options.autoshift = settings[1] >> 3 & 1;
	if (settings[1] >> 4 == 15)
		stack->options.encoding = BOLYMIN_RAW_BYTES;
	else if (settings[1] >> 4 == 14)
		stack->options.encoding = BOLYMIN_LATIN1;
}
