// SPDX-License-Identifier: GPL-2.0
/*
 * Turns one writer's bytes into edits of the screen.
 *
 * A write may end in the middle of something: 0xdf is a degree sign if nothing
 * follows, but half a character if the next write completes it. Such a tail is
 * previewed, that is, printed as it stands, and taken back if it turns out to
 * be something else. The display lags behind meanwhile, so a quick writer's
 * previews are never seen.
 *
 * A write may also end in a field, which then shows the text so far. The field stays
 * open for more, but only while nobody has erased it or written into it.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "terminal.h"

/* A field that only the preview has written into goes on. */
static void revive_fields(struct bolymin_screen *s, const struct bolymin_preview *preview)
{
	unsigned int y;

	for (y = 0; y < s->layout->rows; y++) {
		const struct bolymin_marquee *text = &s->marquee[y];
		unsigned int at = y * s->layout->columns + text->x;

		if (!(preview->ended & BIT(y)) || text->serial > preview->edits ||
		    memcmp(&s->page.cells[at], &preview->before.cells[at],
			   text->width * sizeof(u32)))
			continue;

		s->page.fields |= BIT(y);
		s->page.marquees |= preview->before.marquees & BIT(y);
	}
}

/* Undoes the preview, but not what other writers have done since. */
static void take_back(struct bolymin_terminal *term)
{
	struct bolymin_preview *preview = &term->preview;
	struct bolymin_page *page = &term->screen->page;
	u8 shift = page->shift == preview->shift ? preview->before.shift : page->shift;

	if (term->screen->edits++ == preview->edits) {
		*page = preview->before;
		preview->len = 0;
	} else {
		page->cursor = preview->start;
	}
	page->shift = shift;

	while (preview->len) {
		int index = preview->index[--preview->len];

		/* A blank keeps its hold when it is erased, so that uncovers nothing. */
		if (index >= 0 && page->hold[index] != preview->hold)
			term->tail_lost = true;
		else if (index >= 0 && page->cells[index] != ' ')
			bolymin_screen_set(term->screen, index, preview->covered[preview->len]);
	}
	if (!term->tail_lost)
		revive_fields(term->screen, preview);
}

static void print_char(struct bolymin_terminal *term, u32 ch)
{
	struct bolymin_screen *s = term->screen;
	u32 cells[BOLYMIN_SHAPE_MAX], last = term->shaper.last;
	unsigned int count = bolymin_shape(&term->shaper, s->options->rom, ch, cells), i;

	for (i = 0; i < count; i++)
		term->last_index = bolymin_screen_put(s, cells[i]);
	if (count || term->shaper.last == last)
		return;

	/* A mark has joined the last character, which may have been clipped or overwritten. */
	if (term->last_index >= 0 && s->page.cells[term->last_index] == last)
		bolymin_screen_set(s, term->last_index, term->shaper.last);
}

static void preview_tail(struct bolymin_terminal *term)
{
	const struct bolymin_parser *p = &term->parser;
	struct bolymin_preview *preview = &term->preview;
	struct bolymin_screen *s = term->screen;
	unsigned int i;

	preview->before = s->page;
	for (i = 0; i < p->tail_len; i++) {
		int index = bolymin_screen_place(s);

		if (!i)
			preview->start = s->page.cursor;
		preview->index[i] = index;
		if (index < 0)
			continue;

		preview->covered[i] = s->page.cells[index];
		bolymin_screen_put(s, bolymin_byte_cell(p, p->tail[i]));
		preview->hold = bolymin_screen_hold(s, index);
	}
	preview->len = p->tail_len;
	preview->end = s->page.cursor;
	preview->edits = s->edits;
	preview->shift = s->page.shift;
	preview->ended = preview->before.fields & ~s->page.fields;
}

/* Prints @token in the place of the preview, if there is one. A tail may @go_on yet. */
static void print(struct bolymin_terminal *term, enum bolymin_token token, bool go_on)
{
	const struct bolymin_parser *p = &term->parser;
	struct bolymin_page *page = &term->screen->page;
	struct bolymin_cursor cursor = page->cursor;
	struct bolymin_preview *preview = &term->preview;
	bool moved = preview->len &&
		     (preview->moved || memcmp(&cursor, &preview->end, sizeof(cursor)));
	unsigned int i;

	if (preview->len)
		take_back(term);

	if (term->tail_lost)
		moved = true;
	else if (go_on)
		preview_tail(term);
	else if (token == BOLYMIN_CHAR)
		print_char(term, p->value);
	else if (token == BOLYMIN_TAIL)
		for (i = 0; i < p->tail_len; i++)
			print_char(term, bolymin_byte_cell(p, p->tail[i]));

	preview->moved = moved;
	if (moved)
		page->cursor = cursor;
}

/* The field has the rest of the row, in the direction of writing. */
static void open_field(struct bolymin_open_field *open, struct bolymin_screen *s)
{
	struct bolymin_cursor *cursor = &s->page.cursor;

	if (bolymin_screen_place(s) < 0)
		return;

	if (s->options->direction == BOLYMIN_RTL) {
		bolymin_marquee_open(s, cursor->y, 0, cursor->x + 1);
		cursor->x = -1;
	} else {
		bolymin_marquee_open(s, cursor->y, cursor->x, s->layout->columns - cursor->x);
		cursor->x = s->layout->columns;
	}
	cursor->trailing = true;

	open->serial = s->marquee[cursor->y].serial;
	open->end = *cursor;
	open->unshown = true;
	bolymin_field_start(&open->field, s->options->rom);
}

static bool has_its_cells(const struct bolymin_open_field *open, const struct bolymin_screen *s)
{
	return s->page.fields & BIT(open->end.y) && s->marquee[open->end.y].serial == open->serial;
}

/* Shows the text so far. Where a write has @ended in it, the tail follows as it stands. */
static void show_field(struct bolymin_terminal *term, bool ended)
{
	const struct bolymin_parser *p = &term->parser;
	struct bolymin_field *field = &term->open.field;
	struct bolymin_screen *s = term->screen;
	unsigned int y = term->open.end.y, len = field->len, filled = field->filled, i;

	for (i = 0; ended && i < p->tail_len && len < BOLYMIN_ROW_CELLS; i++) {
		field->cells[len++] = bolymin_byte_cell(p, p->tail[i]);
		filled = p->tail[i] == ' ' ? filled : len;
	}
	bolymin_marquee_set(s, y, field->cells, len, filled);
	term->open.unshown = len != field->len;

	/* The rest may follow at once, and then nothing should have been seen. */
	if (ended &&
	    (p->tail_len || (s->stack->now < s->resumes_until[y] && len < s->stopped[y].len)))
		for (i = 0; i < s->marquee[y].width; i++)
			bolymin_screen_hold(s, y * s->layout->columns + s->marquee[y].x + i);
}

/* A \r\n does what the \n alone would have done, unless another writer has moved the cursor. */
static void line_feed(struct bolymin_terminal *term)
{
	struct bolymin_screen *s = term->screen;
	bool unmoved = !memcmp(&s->page.cursor, &term->after_cr, sizeof(term->after_cr));

	if (term->after_return && unmoved)
		s->page.cursor.x = term->x_before_cr;
	bolymin_screen_newline(s, !term->after_return || unmoved);
}

static void control(struct bolymin_terminal *term, u8 code)
{
	struct bolymin_screen *s = term->screen;

	switch (code) {
	case '\b':
		bolymin_screen_backspace(s);
		break;
	case '\f':
		bolymin_screen_clear(s);
		break;
	case '\n':
		line_feed(term);
		break;
	case '\r':
		if (!term->after_return)
			term->x_before_cr = s->page.cursor.x;
		bolymin_screen_return(s);
		term->after_cr = s->page.cursor;
		break;
	case '\t':
		bolymin_screen_put(s, ' ');
		break;
	}
}

static void apply(struct bolymin_terminal *term, enum bolymin_token token)
{
	const struct bolymin_parser *p = &term->parser;

	switch (token) {
	case BOLYMIN_CHAR:
	case BOLYMIN_DROPPED:
		print(term, token, false);
		break;
	case BOLYMIN_TAIL:
		/* A preview that was right stays, or stays erased. */
		if (term->preview.len != p->tail_len)
			print(term, token, false);
		term->preview.len = 0;
		break;
	case BOLYMIN_CONTROL:
		control(term, p->value);
		break;
	case BOLYMIN_ESC:
	case BOLYMIN_CSI:
		bolymin_ansi_apply(term->screen, p, token);
		break;
	default:
		if (bolymin_starts_field(p, token))
			open_field(&term->open, term->screen);
		else
			bolymin_charlcd_apply(term->screen, p, token);
	}
	term->tail_lost = false;

	/* Colours count for nothing, also between a \r and its \n. */
	if (token == BOLYMIN_CSI && p->value == 'm')
		return;

	term->after_return = token == BOLYMIN_CONTROL && p->value == '\r';
	if (token != BOLYMIN_CHAR)
		term->shaper = (struct bolymin_shaper){ };
}

static void change_screen(struct bolymin_terminal *term, bool to_cover)
{
	bool had_cover = term->screen->below;

	if (term->open.serial && term->open.unshown)
		show_field(term, false);

	if (to_cover)
		term->error = bolymin_cover_raise(&term->screen);
	else
		bolymin_cover_end(&term->screen);

	/* Neither a field nor a character goes on from one screen to another. */
	if (to_cover != had_cover)
		term->open.serial = 0;
	term->shaper = (struct bolymin_shaper){ };
	term->after_return = false;
	term->tail_lost = false;
}

/* In a field, codes work as ever, and the first that moves the cursor ends it. */
static void take_token(struct bolymin_parser *p, enum bolymin_token token)
{
	struct bolymin_terminal *term = container_of(p, struct bolymin_terminal, parser);
	struct bolymin_open_field *open = &term->open;
	struct bolymin_screen *s = term->screen;
	struct bolymin_cursor shared = s->page.cursor;

	if (term->error)
		return;
	if (term->may_cover && token == BOLYMIN_LCD && (p->value == 'O' || p->value == 'o')) {
		change_screen(term, p->value == 'O');
		return;
	}
	if (!open->serial) {
		apply(term, token);
		return;
	}
	if (bolymin_field_take(&open->field, p, token) || bolymin_starts_field(p, token)) {
		open->unshown = true;
		return;
	}

	if (open->unshown)
		show_field(term, false);

	/* Another writer may have taken the cursor elsewhere, and keeps it until the field ends. */
	s->page.cursor = open->end;
	apply(term, token);
	if (s->page.cursor.x == open->end.x && s->page.cursor.y == open->end.y &&
	    has_its_cells(open, s))
		s->page.cursor = shared;
	else
		open->serial = 0;
}

void bolymin_terminal_init(struct bolymin_terminal *term, struct bolymin_screen *screen)
{
	memset(term, 0, sizeof(*term));
	term->parser.emit = take_token;
	term->screen = screen;
}

int bolymin_terminal_write(struct bolymin_terminal *term, const u8 *bytes, size_t len)
{
	struct bolymin_open_field *open = &term->open;
	struct bolymin_parser *p = &term->parser;

	if (open->serial && !has_its_cells(open, term->screen)) {
		open->serial = 0;
		term->tail_lost = p->tail_len;
	}

	term->error = 0;
	bolymin_parse(p, term->screen->options->encoding, bytes, len);
	if (term->error)
		bolymin_parse_end(p);
	else if (open->serial && (open->unshown || p->tail_len))
		show_field(term, true);
	else if (p->tail_len != term->preview.len)
		print(term, BOLYMIN_TAIL, true);

	return term->error;
}
