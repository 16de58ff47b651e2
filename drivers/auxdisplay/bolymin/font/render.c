// SPDX-License-Identifier: GPL-2.0
/* Turns a screen into ROM codes and CGRAM contents */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "render.h"

#define ODD_SLOTS	0xaa

/* Sets of slots */
struct user_slots {
	u8 shown;
	u8 defined;		/* the font may borrow those of them that are not shown */
	u8 closed;		/* to the font's pictures */
};

static u8 slots_in(const u32 *cells, unsigned int count)
{
	u8 slots = 0;

	while (count--) {
		u32 code = *cells++ ^ BOLYMIN_RAW;

		if (code < HD44780_CGRAM_CODES)
			slots |= BIT(code % HD44780_SLOTS);
	}

	return slots;
}

static u8 first_of_pairs(u8 slots)
{
	return (slots | slots >> 1) & ~ODD_SLOTS;
}

static struct user_slots find_user_slots(const struct bolymin_screen *s)
{
	struct user_slots user = {
		.shown = slots_in(s->page.cells, s->layout->cells),
		.defined = s->defined,
	};
	unsigned int y;

	/* A glyph that has yet to scroll in must not take its slot from a visible word then. */
	for (y = 0; y < s->layout->rows; y++)
		if (s->page.marquees & BIT(y))
			user.shown |= slots_in(s->marquee[y].cells, s->marquee[y].len);

	if (hd44780_is_tall(s->function)) {
		user.shown = first_of_pairs(user.shown);
		user.defined = first_of_pairs(user.defined);
		user.closed = ODD_SLOTS;
	}
	user.closed |= user.shown;

	return user;
}

/* Pictures that are still wanted stay in their slots, unless the user wants those. */
static void keep_slots(struct bolymin_renderer *renderer, const struct user_slots *user)
{
	const struct bolymin_plan *plan = &renderer->speller.plan;
	unsigned int slot;

	renderer->renderings++;
	for (slot = 0; slot < HD44780_SLOTS; slot++) {
		if (user->closed & BIT(slot))
			renderer->picture[slot] = 0;
		if (user->closed & BIT(slot) ||
		    bolymin_plan_find(plan, BOLYMIN_ALL_PICTURES, renderer->picture[slot]) >= 0)
			renderer->last_used[slot] = renderer->renderings;
	}
}

/* Of the slots that are not @excluded, the one that has been unused the longest, or -1 */
static int oldest_slot(const struct bolymin_renderer *renderer, u8 excluded)
{
	u64 oldest = renderer->renderings;
	int slot, best = -1;

	for (slot = 0; slot < HD44780_SLOTS; slot++) {
		if (!(excluded & BIT(slot)) && renderer->last_used[slot] < oldest) {
			oldest = renderer->last_used[slot];
			best = slot;
		}
	}

	return best;
}

static u8 code_for(struct bolymin_renderer *renderer, const struct user_slots *user, u16 look)
{
	u16 picture;
	int slot;

	if (!(look & BOLYMIN_DRAWN))
		return look;

	picture = renderer->speller.plan.pictures[look & ~BOLYMIN_DRAWN];
	for (slot = 0; slot < HD44780_SLOTS; slot++)
		if (renderer->picture[slot] == picture)
			return slot;

	/* The plan has no more pictures than there are open slots, so the second try finds one. */
	slot = oldest_slot(renderer, user->defined);
	if (slot < 0)
		slot = oldest_slot(renderer, 0);

	renderer->picture[slot] = picture;
	renderer->last_used[slot] = renderer->renderings;
	return slot;
}

static void render_cgram(const struct bolymin_renderer *renderer, const struct bolymin_screen *s,
			 const struct user_slots *user, struct bolymin_frame *frame)
{
	unsigned int rows = hd44780_glyph_rows(s->function), slot, row;

	frame->automatic = 0;
	for (slot = 0; slot < HD44780_SLOTS; slot++) {
		unsigned int top = slot * HD44780_SLOT_ROWS;
		u16 picture = renderer->picture[slot];

		if (!picture) {
			if ((user->shown | user->defined) & BIT(slot))
				for (row = 0; row < rows; row++)
					frame->ram[top + row] = s->cgram[top + row];
			continue;
		}

		frame->automatic |= BIT(slot);
		if (renderer->last_used[slot] != renderer->renderings)
			continue;

		for (row = 0; row < rows; row++)
			frame->ram[top + row] = bolymin_picture_row(s->options->rom, picture, row);
	}
}

static void render_modes(const struct bolymin_screen *s, unsigned int chip,
			 struct bolymin_frame *frame)
{
	unsigned int cursor_chip;
	u8 address = bolymin_screen_cursor(s, &cursor_chip);
	u8 cursor = chip == cursor_chip ? s->cursor_look : 0;

	frame->function = s->function;
	frame->control = (s->options->display ? HD44780_DISPLAY : 0) | cursor;
	frame->counter = cursor ? BOLYMIN_DDRAM + address : BOLYMIN_NOWHERE;
}

ktime_t bolymin_render(struct bolymin_renderer *renderer, const struct bolymin_screen *s,
		       ktime_t now, struct bolymin_frame *frames)
{
	const struct bolymin_layout *layout = s->layout;
	struct user_slots user = find_user_slots(s);
	unsigned int room = HD44780_SLOTS - hweight8(user.closed), i;
	ktime_t due = KTIME_MAX;

	bolymin_spell(&renderer->speller, s, room, now);
	keep_slots(renderer, &user);
	for (i = 0; i < layout->chips; i++)
		memset16(frames[i].ram, BOLYMIN_UNUSED, BOLYMIN_RAM_SIZE);

	for (i = 0; i < layout->cells; i++) {
		u16 *code = &frames[layout->chip[i]].ram[BOLYMIN_DDRAM + layout->address[i]];
		int source = bolymin_screen_source(s, i);

		if (!bolymin_layout_drives(layout, s->function, i))
			continue;

		if (source < 0) {
			*code = ' ';
		} else if (ktime_after(s->page.hold[source], now)) {
			*code = BOLYMIN_KEEP;
			due = min(due, s->page.hold[source]);
		} else {
			*code = code_for(renderer, &user, renderer->speller.looks[source]);
		}
	}

	for (i = 0; i < layout->chips; i++) {
		render_cgram(renderer, s, &user, &frames[i]);
		render_modes(s, i, &frames[i]);
	}

	return due;
}
