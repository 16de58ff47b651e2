// SPDX-License-Identifier: GPL-2.0
/* Rows that scroll because their text is too long */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

static u32 cell_at(const struct bolymin_marquee *text, unsigned int at)
{
	at %= bolymin_marquee_lap(text);

	return at < text->len ? text->cells[at] : ' ';
}

static void show(struct bolymin_screen *s, unsigned int y)
{
	const struct bolymin_marquee *text = &s->marquee[y];
	u32 *cells = &s->page.cells[y * s->layout->columns + text->x];
	unsigned int i;

	for (i = 0; i < text->width; i++)
		cells[i] = text->start || i < text->len ? cell_at(text, text->start + i) : ' ';
	s->edits++;
}

static unsigned int cells_that_stay(const struct bolymin_marquee *old,
				    const struct bolymin_marquee *new, unsigned int start)
{
	unsigned int x, count = 0;

	for (x = 0; x < new->width; x++)
		if (cell_at(old, old->start + x) == cell_at(new, start + x))
			count++;

	return count;
}

/* Finds the visible part of @old in @new. When 9:59 becomes 10:00, all text behind it moves. */
static unsigned int same_place(const struct bolymin_marquee *old, const struct bolymin_marquee *new)
{
	int best = old->start % bolymin_marquee_lap(new);
	int first = max(old->start - BOLYMIN_MAX_EDITS, 1);
	int end = min_t(int, old->start + BOLYMIN_MAX_EDITS + 1, bolymin_marquee_lap(new));
	unsigned int most = cells_that_stay(old, new, best);
	int start;

	if (!old->start)
		return 0;

	for (start = first; start < end; start++) {
		unsigned int count = cells_that_stay(old, new, start);

		if (count > most) {
			most = count;
			best = start;
		}
	}

	return best;
}

void bolymin_marquee_open(struct bolymin_screen *s, unsigned int y, unsigned int x,
			  unsigned int width)
{
	struct bolymin_marquee *text = &s->marquee[y];

	/* The first ends the greeting. */
	bolymin_screen_set(s, y * s->layout->columns + x, ' ');
	bolymin_screen_end_field(s, y);

	text->x = x;
	text->width = width;
	text->start = 0;
	text->moved = 0;
	text->serial = s->edits;
	s->page.fields |= BIT(y);
}

void bolymin_marquee_set(struct bolymin_screen *s, unsigned int y, const u32 *cells,
			 unsigned int len, unsigned int filled)
{
	struct bolymin_marquee *text = &s->marquee[y];
	bool scrolls = filled > text->width;	/* padding is no reason to */

	memcpy(text->cells, cells, len * sizeof(*cells));
	text->len = len;
	text->start = scrolls ? text->start % bolymin_marquee_lap(text) : 0;
	text->fresh = ktime_before(s->stack->now, s->resumes_until[y]);
	bolymin_assign_bits(&s->page.marquees, BIT(y), scrolls);
	memset(&s->page.hold[y * s->layout->columns + text->x], 0, text->width * sizeof(ktime_t));
	show(s, y);
}

/*
 * A script that keeps writing a title with its time lets it scroll to its end.
 * Comparing is costly, so it is done once for a frame, and never for a write.
 */
static void resume(struct bolymin_screen *s, unsigned int y)
{
	const struct bolymin_marquee *old = &s->stopped[y];
	struct bolymin_marquee *text = &s->marquee[y];
	bool alike = bolymin_are_alike(old->cells, old->len, text->cells, text->len);

	text->start = alike ? same_place(old, text) : 0;
	text->moved = alike ? old->moved : 0;
	text->fresh = false;
	show(s, y);
}

void bolymin_marquee_settle(struct bolymin_screen *s)
{
	unsigned int y;

	for (y = 0; y < s->layout->rows; y++)
		if (s->page.marquees & BIT(y) && s->marquee[y].fresh)
			resume(s, y);
}

/* How long @text stays where it is */
static ktime_t rest(const struct bolymin_screen *s, const struct bolymin_marquee *text)
{
	if (text->start)
		return ms_to_ktime(s->options->scroll_step_ms);

	return ms_to_ktime(max(s->options->scroll_step_ms, s->options->scroll_pause_ms));
}

static void step_if_due(struct bolymin_screen *s, unsigned int y)
{
	struct bolymin_marquee *text = &s->marquee[y];
	ktime_t due = text->moved + rest(s, text);

	if (ktime_before(s->stack->now, due))
		return;

	/* Keep the beat, but do not catch up on missed ones. */
	if (s->stack->now - due < ms_to_ktime(s->options->scroll_step_ms))
		text->moved = due;
	else
		text->moved = s->stack->now;

	text->start = (text->start + 1) % bolymin_marquee_lap(text);
	show(s, y);
}

ktime_t bolymin_marquee_advance(struct bolymin_screen *s)
{
	ktime_t due = KTIME_MAX;
	unsigned int y;

	bolymin_marquee_settle(s);
	for (y = 0; y < s->layout->rows; y++) {
		struct bolymin_marquee *text = &s->marquee[y];

		if (!(s->page.marquees & BIT(y)))
			continue;

		if (!s->options->scroll_step_ms) {
			text->moved = 0;
			continue;
		}

		if (text->moved)
			step_if_due(s, y);
		else
			text->moved = s->stack->now;
		due = min(due, text->moved + rest(s, text));
	}

	return due;
}
