// SPDX-License-Identifier: GPL-2.0
/* The ANSI sequences that clear and tput send for linux, vt100 and xterm */

#include <linux/kernel.h>

#include "terminal.h"

#define MODE_CURSOR	25

enum { TO_END, FROM_START, ALL };

static void move(struct bolymin_screen *s, int x, int y)
{
	bolymin_screen_set_column(s, x);
	bolymin_screen_set_row(s, y);
}

static void restore(struct bolymin_screen *s)
{
	move(s, s->saved.x, s->saved.y);
	s->page.cursor.row_due = s->saved.row_due && s->options->overflow == BOLYMIN_SCROLL;
}

static void erase_in_line(struct bolymin_screen *s, int part)
{
	unsigned int columns = s->layout->columns, start = s->page.cursor.y * columns;

	/* The cursor's row is then still below the screen. */
	if (s->page.cursor.row_due)
		return;

	if (part == TO_END)
		bolymin_screen_erase_rest(s);
	else if (part == FROM_START)
		bolymin_screen_erase(s, start, start + bolymin_screen_column(s) + 1);
	else if (part == ALL)
		bolymin_screen_erase(s, start, start + columns);
}

static void erase_in_display(struct bolymin_screen *s, int part)
{
	const struct bolymin_cursor *cursor = &s->page.cursor;
	unsigned int columns = s->layout->columns;

	/* As in charlcd, erasing everything also homes the cursor and undoes the shift. */
	if (part == ALL || (part == TO_END && !cursor->x && !cursor->y && !cursor->row_due)) {
		bolymin_screen_clear(s);
		return;
	}

	erase_in_line(s, part);
	if (part == TO_END)
		bolymin_screen_erase(s, (cursor->y + 1) * columns, s->layout->cells);
	else if (part == FROM_START)
		bolymin_screen_erase(s, 0, (cursor->y + cursor->row_due) * columns);
}

static void erase_chars(struct bolymin_screen *s, int count)
{
	int columns = s->layout->columns, x = s->page.cursor.x, start = s->page.cursor.y * columns;

	if (!s->page.cursor.row_due)
		bolymin_screen_erase(s, start + max(x, 0), start + min(x + count, columns));
}

static void private_mode(struct bolymin_screen *s, const struct bolymin_parser *p)
{
	if (p->prefix != '?' || (p->arg[0] != MODE_CURSOR && p->arg[1] != MODE_CURSOR))
		return;

	if (p->value == 'h')
		s->cursor_look |= HD44780_CURSOR;
	else if (p->value == 'l')
		s->cursor_look = 0;
}

static void control_sequence(struct bolymin_screen *s, const struct bolymin_parser *p)
{
	int x = bolymin_screen_column(s), y = s->page.cursor.y, n = max(p->arg[0], 1);

	switch (p->value) {
	case 'A':
		move(s, x, y + s->page.cursor.row_due - n);
		break;
	case 'B':
		move(s, x, y + n);
		break;
	case 'C':
		bolymin_screen_set_column(s, x + n);
		break;
	case 'D':
		bolymin_screen_set_column(s, x - n);
		break;
	case 'E':
		move(s, 0, y + n);
		break;
	case 'F':
		move(s, 0, y + s->page.cursor.row_due - n);
		break;
	case 'G':
		bolymin_screen_set_column(s, n - 1);
		break;
	case 'H':
	case 'f':
		move(s, p->arg[1] - 1, n - 1);
		break;
	case 'd':
		move(s, x, n - 1);
		break;
	case 'J':
		erase_in_display(s, max(p->arg[0], 0));
		break;
	case 'K':
		erase_in_line(s, max(p->arg[0], 0));
		break;
	case 'X':
		erase_chars(s, n);
		break;
	case 's':
		s->saved = s->page.cursor;
		break;
	case 'u':
		restore(s);
		break;
	}
}

static void escape(struct bolymin_screen *s, u8 final)
{
	int x = bolymin_screen_column(s);

	switch (final) {
	case '7':
		s->saved = s->page.cursor;
		break;
	case '8':
		restore(s);
		break;
	case 'D':
		bolymin_screen_newline(s, false);
		bolymin_screen_set_column(s, x);
		break;
	case 'E':
		bolymin_screen_newline(s, false);
		break;
	case 'M':
		move(s, x, s->page.cursor.y + s->page.cursor.row_due - 1);
		break;
	case 'c':
		bolymin_screen_reset(s);
		break;
	}
}

void bolymin_ansi_apply(struct bolymin_screen *s, const struct bolymin_parser *p,
			enum bolymin_token token)
{
	if (token == BOLYMIN_ESC)
		escape(s, p->value);
	else if (p->prefix)
		private_mode(s, p);
	else
		control_sequence(s, p);
}
