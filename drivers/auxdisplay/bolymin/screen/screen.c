// SPDX-License-Identifier: GPL-2.0
/* What should be shown, and the edits that change it */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

/* A script may take this long from clearing a marquee to writing it again. */
#define RESUME_MS	1000

static int step(const struct bolymin_screen *s)
{
	return s->options->direction == BOLYMIN_RTL ? -1 : 1;
}

static int row_start(const struct bolymin_screen *s)
{
	return s->options->direction == BOLYMIN_RTL ? s->layout->columns - 1 : 0;
}

static bool in_row(const struct bolymin_screen *s, int x)
{
	return x >= 0 && x < s->layout->columns;
}

static unsigned int index_of(const struct bolymin_screen *s, int x)
{
	return s->page.cursor.y * s->layout->columns + x;
}

static void blank(struct bolymin_page *page, unsigned int first, unsigned int count)
{
	while (count--)
		page->cells[first++] = ' ';
}

static void end_greeting(struct bolymin_page *page)
{
	if (!page->greeting)
		return;

	blank(page, 0, BOLYMIN_MAX_CELLS);
	page->fields = 0;
	page->marquees = 0;
	page->greeting = false;
}

void bolymin_screen_init(struct bolymin_screen *s, struct bolymin_stack *stack,
			 const struct bolymin_layout *layout)
{
	s->layout = layout;
	s->stack = stack;
	s->options = &stack->options;
	s->function = layout->function;
	blank(&s->page, 0, BOLYMIN_MAX_CELLS);
	bolymin_screen_return(s);
}

/* Clears, and puts the controller's modes back as they start. Glyphs stay. */
void bolymin_screen_reset(struct bolymin_screen *s)
{
	s->function = s->layout->function;
	s->cursor_look = 0;
	s->options->display = true;
	s->options->autoshift = false;
	bolymin_set_direction(s->stack, BOLYMIN_LTR);
	bolymin_screen_clear(s);
}

/* Remembers how far the text has scrolled, unless no frame has shown the text yet. */
void bolymin_screen_end_field(struct bolymin_screen *s, unsigned int y)
{
	if (s->page.marquees & BIT(y)) {
		if (!s->marquee[y].fresh)
			s->stopped[y] = s->marquee[y];
		s->resumes_until[y] = ktime_add_ms(s->stack->now, RESUME_MS);
	} else if (s->page.fields & BIT(y)) {
		/* After a text that stands still, a long one starts at its start. */
		s->resumes_until[y] = 0;
	}
	s->page.fields &= ~BIT(y);
	s->page.marquees &= ~BIT(y);
}

void bolymin_screen_set(struct bolymin_screen *s, unsigned int index, u32 cell)
{
	struct bolymin_page *page = &s->page;

	end_greeting(page);
	if (page->fields) {
		unsigned int x = index % s->layout->columns, y = index / s->layout->columns;

		if (x >= s->marquee[y].x && x < s->marquee[y].x + s->marquee[y].width)
			bolymin_screen_end_field(s, y);
	}
	page->cells[index] = cell;
	page->hold[index] = 0;
	s->edits++;
}

ktime_t bolymin_screen_hold(struct bolymin_screen *s, unsigned int index)
{
	s->page.hold[index] = ktime_add_ms(s->stack->now, BOLYMIN_HOLD_MS);
	return s->page.hold[index];
}

/* Moves the rows up, if the cursor is waiting for a new one. */
static void make_room(struct bolymin_screen *s)
{
	unsigned int row = s->layout->columns, rest = s->layout->cells - row;
	struct bolymin_page *page = &s->page;

	if (!page->cursor.row_due)
		return;

	end_greeting(page);
	memmove(page->cells, page->cells + row, rest * sizeof(*page->cells));
	blank(page, rest, row);
	memset(page->hold, 0, s->layout->cells * sizeof(*page->hold));
	page->fields = 0;
	page->marquees = 0;
	page->cursor.row_due = false;
	s->edits++;
}

void bolymin_screen_newline(struct bolymin_screen *s, bool blank_rest)
{
	struct bolymin_cursor *cursor = &s->page.cursor;
	int x;

	make_room(s);
	for (x = cursor->x; blank_rest && in_row(s, x); x += step(s))
		bolymin_screen_set(s, index_of(s, x), ' ');

	cursor->x = row_start(s);
	if (s->options->overflow == BOLYMIN_SCROLL && cursor->y == s->layout->rows - 1)
		cursor->row_due = true;
	else
		cursor->y = (cursor->y + 1) % s->layout->rows;
}

/* Takes the cursor to where the next character goes, and makes room for that. */
int bolymin_screen_place(struct bolymin_screen *s)
{
	if (!in_row(s, s->page.cursor.x)) {
		if (s->options->overflow == BOLYMIN_CLIP)
			return -1;
		bolymin_screen_newline(s, false);
	}
	make_room(s);
	end_greeting(&s->page);

	return index_of(s, s->page.cursor.x);
}

int bolymin_screen_put(struct bolymin_screen *s, u32 cell)
{
	int index = bolymin_screen_place(s);

	if (index < 0)
		return index;

	bolymin_screen_set(s, index, cell);
	s->page.cursor.x += step(s);
	s->page.cursor.trailing = true;
	if (s->options->autoshift)
		bolymin_screen_shift(s, step(s));

	return index;
}

void bolymin_screen_backspace(struct bolymin_screen *s)
{
	struct bolymin_cursor *cursor = &s->page.cursor;

	bolymin_screen_set_column(s, cursor->x - step(s));
	if (!cursor->row_due)
		bolymin_screen_set(s, index_of(s, cursor->x), ' ');
}

/* Sets @count rows from the top of @slot; a tall glyph runs on into the next slot. */
void bolymin_screen_define(struct bolymin_screen *s, unsigned int slot, const u8 *rows,
			   unsigned int count)
{
	unsigned int at = slot * HD44780_SLOT_ROWS;

	for (; count--; at++) {
		s->cgram[at] = *rows++ & HD44780_DOTS;
		s->defined |= BIT(at / HD44780_SLOT_ROWS);
	}
}

void bolymin_screen_erase(struct bolymin_screen *s, unsigned int first, unsigned int end)
{
	struct bolymin_page *page = &s->page;

	for (; first < end; first++) {
		/* A blank keeps its hold: clearing often must not keep old text for ever. */
		bool was_blank = page->cells[first] == ' ';
		ktime_t hold = page->hold[first];

		bolymin_screen_set(s, first, ' ');
		if (was_blank)
			page->hold[first] = hold;
		else
			bolymin_screen_hold(s, first);
	}
}

/* From the cursor to the end of its row, in the direction of writing */
void bolymin_screen_erase_rest(struct bolymin_screen *s)
{
	const struct bolymin_cursor *cursor = &s->page.cursor;

	if (cursor->row_due)
		return;

	if (s->options->direction == BOLYMIN_RTL)
		bolymin_screen_erase(s, index_of(s, 0), index_of(s, cursor->x + 1));
	else
		bolymin_screen_erase(s, index_of(s, cursor->x), index_of(s, s->layout->columns));
}

void bolymin_screen_clear(struct bolymin_screen *s)
{
	s->page.greeting = false;
	bolymin_screen_erase(s, 0, s->layout->cells);
	s->page.cursor = (struct bolymin_cursor){ .x = row_start(s) };
	s->page.shift = 0;
}

unsigned int bolymin_screen_column(const struct bolymin_screen *s)
{
	return clamp_t(int, s->page.cursor.x, 0, s->layout->columns - 1);
}

void bolymin_screen_set_column(struct bolymin_screen *s, int x)
{
	s->page.cursor.x = clamp_t(int, x, 0, s->layout->columns - 1);
}

void bolymin_screen_set_row(struct bolymin_screen *s, int y)
{
	s->page.cursor.y = clamp_t(int, y, 0, s->layout->rows - 1);
	s->page.cursor.row_due = false;
}

void bolymin_screen_return(struct bolymin_screen *s)
{
	s->page.cursor.x = row_start(s);
}

/* One cell sideways. Unlike other moves, this can step off the row's end. */
void bolymin_screen_nudge(struct bolymin_screen *s, int dx)
{
	struct bolymin_cursor *cursor = &s->page.cursor;

	if (in_row(s, cursor->x + dx) || (in_row(s, cursor->x) && dx == step(s))) {
		cursor->x += dx;
		cursor->trailing = false;
	}
}

void bolymin_screen_shift(struct bolymin_screen *s, int left)
{
	s->page.shift = (s->page.shift + HD44780_DDRAM_CELLS + left) % HD44780_DDRAM_CELLS;
}

/* The cell that the shift has brought to the place @index, or -1 for unused DDRAM */
int bolymin_screen_source(const struct bolymin_screen *s, unsigned int index)
{
	const struct bolymin_layout *layout = s->layout;
	u8 address, source;

	if (!s->page.shift)
		return index;

	address = hd44780_rotate(s->function, layout->address[index], s->page.shift);
	source = layout->cell_at[layout->chip[index]][address];

	return source == BOLYMIN_NO_CELL ? -1 : source;
}

u32 bolymin_screen_visible(const struct bolymin_screen *s, unsigned int index)
{
	int source = bolymin_screen_source(s, index);

	return source < 0 ? ' ' : s->page.cells[source];
}

/* Whether the page's cell @source is anywhere on the display */
bool bolymin_screen_shows(const struct bolymin_screen *s, unsigned int source)
{
	const struct bolymin_layout *layout = s->layout;
	u8 address = layout->address[source], index;

	if (!hd44780_is_address(s->function, address))
		return false;

	address = hd44780_rotate(s->function, address, HD44780_DDRAM_CELLS - s->page.shift);
	index = layout->cell_at[layout->chip[source]][address];

	return index != BOLYMIN_NO_CELL && bolymin_layout_drives(layout, s->function, index);
}

/* The DDRAM address under which the cursor is drawn; the display may not show it. */
u8 bolymin_screen_cursor(const struct bolymin_screen *s, unsigned int *chip)
{
	const struct bolymin_cursor *cursor = &s->page.cursor;
	const struct bolymin_layout *layout = s->layout;
	unsigned int index = index_of(s, bolymin_screen_column(s));
	unsigned int steps = HD44780_DDRAM_CELLS - s->page.shift;

	if (cursor->x == layout->columns && !cursor->trailing && layout->spare_column)
		steps++;

	*chip = layout->chip[index];
	/* A row that the mode has no address for: keep the cursor out of sight. */
	if (!hd44780_is_address(s->function, layout->address[index]))
		return HD44780_DDRAM_CELLS - 1;

	return hd44780_rotate(s->function, layout->address[index], steps);
}
