// SPDX-License-Identifier: GPL-2.0
/* The screens of one display, and the settings that they have in common */

#include <linux/errno.h>
#include <linux/slab.h>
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
	stack->top = &stack->shared;
}

void bolymin_set_direction(struct bolymin_stack *stack, enum bolymin_direction direction)
{
	struct bolymin_screen *s;

	/* A cursor past one end of its row is not past the other. */
	for (s = stack->top; s && stack->options.direction != direction; s = s->below)
		bolymin_screen_set_column(s, s->page.cursor.x);
	stack->options.direction = direction;
}

void bolymin_set_overflow(struct bolymin_stack *stack, enum bolymin_overflow overflow)
{
	struct bolymin_screen *s;

	/* In the other modes, the row after the last is the first. */
	for (s = stack->top; s; s = s->below)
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

/* The frame waits for a cover's text, which may come in further writes. */
static void set_top(struct bolymin_stack *stack, struct bolymin_screen *top)
{
	stack->top = top;
	if (!stack->requests.new_top)
		stack->requests.new_top = ktime_add_ms(stack->now, BOLYMIN_HOLD_MS);
}

/* The text at shutdown may have taken @cover off its stack already. */
static void take_out(struct bolymin_screen *cover)
{
	struct bolymin_screen *s;

	if (cover->stack->top == cover)
		set_top(cover->stack, cover->below);
	for (s = cover->stack->top; s; s = s->below)
		if (s->below == cover)
			s->below = cover->below;
}

int bolymin_cover_raise(struct bolymin_screen **s)
{
	struct bolymin_stack *stack = (*s)->stack;
	struct bolymin_screen *cover;
	unsigned int count = 0;

	if (!(*s)->below) {
		for (cover = stack->top; cover->below; cover = cover->below)
			if (++count == BOLYMIN_MAX_COVERS)
				return -EBUSY;

		cover = kvzalloc(sizeof(*cover), GFP_KERNEL_ACCOUNT);
		if (!cover)
			return -ENOMEM;

		bolymin_screen_init(cover, stack, stack->shared.layout);
		*s = cover;
	}

	if (*s != stack->top) {
		take_out(*s);
		(*s)->below = stack->top;
		set_top(stack, *s);
		stack->requests.wake = true;
	}

	return 0;
}

void bolymin_cover_end(struct bolymin_screen **s)
{
	struct bolymin_screen *cover = *s;

	if (!cover->below)
		return;

	*s = &cover->stack->shared;
	take_out(cover);
	kvfree(cover);
}
