// SPDX-License-Identifier: GPL-2.0
/* The ESC [ L sequences, as the kernel's charlcd defines them */

#include <linux/ctype.h>

#include "terminal.h"

static void simple_code(struct bolymin_screen *s, u8 code)
{
	switch (code) {
	case 'D':
	case 'd':
		s->options->display = isupper(code);
		break;
	case 'C':
	case 'c':
		bolymin_assign_bits(&s->cursor_look, HD44780_CURSOR, isupper(code));
		break;
	case 'B':
	case 'b':
		bolymin_assign_bits(&s->cursor_look, HD44780_BLINK, isupper(code));
		break;
	case 'F':
	case 'f':
		bolymin_assign_bits(&s->function, HD44780_TALL, isupper(code));
		break;
	case 'N':
	case 'n':
		bolymin_assign_bits(&s->function, HD44780_TWO_LINES, isupper(code));
		break;
	case '+':
	case '-':
		bolymin_set_light(s->stack, code == '+');
		break;
	case '*':
		s->stack->requests.light |= !s->options->backlight;
		s->options->flash_end = ktime_add_ms(s->stack->now, s->options->flash_ms);
		break;
	case 'l':
	case 'r':
		bolymin_screen_nudge(s, code == 'l' ? -1 : 1);
		break;
	case 'L':
	case 'R':
		bolymin_screen_shift(s, code == 'L' ? 1 : -1);
		break;
	case 'k':
		bolymin_screen_erase_rest(s);
		s->page.cursor.trailing = false;
		break;
	case 'I':
		bolymin_screen_reset(s);
		s->cursor_look = HD44780_CURSOR | HD44780_BLINK;
		s->stack->requests.restart |= s == s->stack->top;
		break;
	}
}

void bolymin_charlcd_apply(struct bolymin_screen *s, const struct bolymin_parser *p,
			   enum bolymin_token token)
{
	if (token == BOLYMIN_LCD) {
		simple_code(s, p->value);
		return;
	}

	if (token == BOLYMIN_GLYPH)
		bolymin_screen_define(s, p->value, p->rows, p->count / 2);
	if (p->arg[0] != BOLYMIN_NO_ARG)
		bolymin_screen_set_column(s, p->arg[0]);
	if (p->arg[1] != BOLYMIN_NO_ARG)
		bolymin_screen_set_row(s, p->arg[1]);
	s->page.cursor.trailing = false;
}
