// SPDX-License-Identifier: GPL-2.0
/* The screens of one display, and the settings that they have in common */

#include <linux/string.h>

#include "screen.h"

const char * const bolymin_encoding_names[BOLYMIN_ENCODINGS] = {
	[BOLYMIN_UTF8] = "utf-8", [BOLYMIN_RAW_BYTES] = "raw", [BOLYMIN_LATIN1] = "latin1",
};

void bolymin_stack_init(struct bolymin_stack *stack, const struct bolymin_layout *layout)
{
	memset(stack, 0, sizeof(*stack));
	stack->options = (struct bolymin_options){
		.display = true, .backlight = true,
		.flash_ms = 4000, .scroll_step_ms = 400, .scroll_pause_ms = 1500,
	};
	bolymin_screen_init(&stack->shared, stack, layout);
}

void bolymin_set_direction(struct bolymin_stack *stack, enum bolymin_direction direction)
{
	struct bolymin_screen *s = &stack->shared;

	/* A cursor past one end of its row is not past the other. */
	if (stack->options.direction != direction)
		bolymin_screen_set_column(s, s->page.cursor.x);
	stack->options.direction = direction;
}

void bolymin_set_overflow(struct bolymin_stack *stack, enum bolymin_overflow overflow)
{
	struct bolymin_screen *s = &stack->shared;

	/* In the other modes, the row after the last is the first. */
	if (overflow != BOLYMIN_SCROLL && s->page.cursor.row_due)
		bolymin_screen_set_row(s, 0);
	stack->options.overflow = overflow;
}

void bolymin_set_light(struct bolymin_stack *stack, bool on)
{
	stack->requests.wake |= on && !stack->options.backlight;
	stack->requests.light = true;
	stack->options.backlight = on;
}

bool bolymin_is_lit(const struct bolymin_stack *stack)
{
	return stack->options.backlight || ktime_before(stack->now, stack->options.flash_end);
}
