// SPDX-License-Identifier: GPL-2.0
/* How each of LCDd's calls is drawn. They count columns and rows from 1. */

#include "api.h"
#include "lcdproc.h"
#include "text/blocks.h"

static const struct {
	enum icon icon;
	wchar_t ch;
} icons[] = {
	{ ICON_BLOCK, L'█' }, { ICON_OPEN_HEART, L'♡' }, { ICON_HEART, L'♥' },
	{ ICON_UP, L'↑' }, { ICON_DOWN, L'↓' }, { ICON_LEFT, L'←' }, { ICON_RIGHT, L'→' },
	{ ICON_UNCHECKED, L'□' }, { ICON_CHECKED, L'✓' }, { ICON_UNDECIDED, L'▒' },
	{ ICON_SELECTOR_AT_LEFT, L'▶' }, { ICON_SELECTOR_AT_RIGHT, L'◀' },
	{ ICON_ELLIPSIS, L'…' },
	{ ICON_STOP, L'■' }, { ICON_PAUSE, L'⏸' }, { ICON_RECORD, L'●' },
	{ ICON_PLAY, L'▶' }, { ICON_PLAY_BACKWARDS, L'◀' },
	{ ICON_FORWARD, L'⏩' }, { ICON_REWIND, L'⏪' },
	{ ICON_NEXT, L'⏭' }, { ICON_PREVIOUS, L'⏮' },
};

wchar_t icon_char(int icon)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(icons); i++)
		if ((int)icons[i].icon == icon)
			return icons[i].ch;

	return 0;
}

static void draw_string(struct canvas *canvas, const struct call *call, const char *rom)
{
	wchar_t text[MAX_STRING];
	size_t len = charset_decode(call->bytes, text);

	canvas_text(canvas, call->x - 1LL, call->y - 1LL, rom, text, len);
}

static int dots_of(const struct call *bar, int cell_dots)
{
	int thousandths = bar->value < WHOLE_BAR ? bar->value : WHOLE_BAR, dots;

	if (bar->cells <= 0 || bar->cells > MAX_STRING || thousandths <= 0)
		return 0;

	/* LCDd has made the thousandths from the client's dots, and rounded down. */
	dots = (bar->cells * cell_dots * thousandths + WHOLE_BAR - 1) / WHOLE_BAR;

	/* A bar that its client has added but never set comes as one dot in the first cell. */
	return dots == 1 && bar->x == 1 && bar->y == 1 ? 0 : dots;
}

/* What lies beyond a bar's end stays, since its cells reach to the display's edge. */
static void draw_hbar(struct canvas *canvas, const struct call *call)
{
	long long x = call->x - 1LL;
	int dots;

	for (dots = dots_of(call, CELL_WIDTH); dots > 0; dots -= CELL_WIDTH)
		canvas_put(canvas, x++, call->y - 1LL, block_of_width(dots));
}

static void draw_vbar(struct canvas *canvas, const struct call *call)
{
	long long y = call->y - 1LL;
	int dots;

	for (dots = dots_of(call, CELL_HEIGHT); dots > 0; dots -= CELL_HEIGHT)
		canvas_put(canvas, call->x - 1LL, y--, block_of_height(dots));
}

static void place_cursor(struct canvas *canvas, const struct call *call)
{
	if (call->x < 1 || call->x > canvas->columns || call->y < 1 || call->y > canvas->rows)
		return;

	canvas->cursor = (struct cursor){
		call->x - 1, call->y - 1,
		.underline = call->value != CURSOR_BLOCK, .blink = call->value == CURSOR_BLOCK,
	};
}

void draw(struct canvas *canvas, const struct call *call, const char *rom)
{
	switch (call->kind) {
	case STRING:
		draw_string(canvas, call, rom);
		break;
	case HBAR:
		draw_hbar(canvas, call);
		break;
	case VBAR:
		draw_vbar(canvas, call);
		break;
	case NUMBER:
		draw_number(canvas, call->x - 1LL, call->value);
		break;
	case ICON:
		canvas_put(canvas, call->x - 1LL, call->y - 1LL, call->value);
		break;
	case CURSOR:
		place_cursor(canvas, call);
		break;
	}
}
