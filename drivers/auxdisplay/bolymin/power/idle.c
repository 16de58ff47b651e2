// SPDX-License-Identifier: GPL-2.0
/* Tells when the display has looked the same for long enough to go idle */

#include <linux/jhash.h>
#include <linux/kernel.h>

#include "idle.h"

static bool update(u32 *seen, u32 value)
{
	bool changed = *seen != value;

	*seen = value;

	return changed;
}

/* A cell that was erased a moment ago may yet get the same text again. */
static bool row_changed(struct bolymin_idle *idle, const struct bolymin_screen *s, unsigned int y,
			ktime_t now)
{
	const struct bolymin_marquee *marquee = &s->marquee[y];
	unsigned int columns = s->layout->columns, first = y * columns, i;
	unsigned int width = s->page.marquees & BIT(y) ? marquee->width : 0;
	unsigned int left = first + marquee->x;
	u32 hash = width ? jhash2(marquee->cells, marquee->len, 0) : 0;
	bool changed = false;

	for (i = first; i < first + columns; i++) {
		u32 value = i >= left && i < left + width ? hash : s->page.cells[i];

		if (!ktime_after(s->page.hold[i], now))
			changed |= update(&idle->cells[i], value);
	}

	return changed;
}

static u32 hash_modes(const struct bolymin_screen *s)
{
	const u32 modes[] = {
		s->options->display, s->options->backlight, (u32)s->options->flash_end,
		s->function, s->page.shift, s->cursor_look,
		s->cursor_look ? s->page.cursor.y << 8 | bolymin_screen_column(s) : 0,
	};

	return jhash2(modes, ARRAY_SIZE(modes), jhash(s->cgram, sizeof(s->cgram), 0));
}

ktime_t bolymin_idle_at(struct bolymin_idle *idle, const struct bolymin_screen *s, ktime_t now,
			u32 period_ms)
{
	bool changed = update(&idle->period_ms, period_ms) || s->stack->requests.wake;
	unsigned int y;

	if (!period_ms)
		return KTIME_MAX;

	changed |= update(&idle->modes, hash_modes(s));
	for (y = 0; y < s->layout->rows; y++)
		changed |= row_changed(idle, s, y, now);
	if (changed)
		idle->changed = s->stack->now;

	return ktime_add_ms(idle->changed, period_ms);
}
