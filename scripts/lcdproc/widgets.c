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

void draw_string(struct canvas *canvas, int x, int y, const char *bytes, const char *rom)
{
	wchar_t text[MAX_STRING];
	size_t len = charset_decode(bytes, text);

	canvas_text(canvas, x - 1LL, y - 1LL, rom, text, len);
}

static int dots_of(int x, int y, int cells, int thousandths, int cell_dots)
{
	int dots;

	if (cells <= 0 || cells > MAX_STRING || thousandths <= 0)
		return 0;
	if (thousandths > WHOLE_BAR)
		thousandths = WHOLE_BAR;

	/* LCDd has made the thousandths from the client's dots, and rounded down. */
	dots = (cells * cell_dots * thousandths + WHOLE_BAR - 1) / WHOLE_BAR;

	/* A bar that its client has added but never set comes as one dot in the first cell. */
	return dots == 1 && x == 1 && y == 1 ? 0 : dots;
}

/* What lies beyond a bar's end stays, since its cells reach to the display's edge. */
void draw_hbar(struct canvas *canvas, int x, int y, int cells, int thousandths)
{
	long long column = x - 1LL;
	int dots;

	for (dots = dots_of(x, y, cells, thousandths, CELL_WIDTH); dots > 0; dots -= CELL_WIDTH)
		canvas_put(canvas, column++, y - 1LL, block_of_width(dots));
}

void draw_vbar(struct canvas *canvas, int x, int y, int cells, int thousandths)
{
	long long row = y - 1LL;
	int dots;

	for (dots = dots_of(x, y, cells, thousandths, CELL_HEIGHT); dots > 0; dots -= CELL_HEIGHT)
		canvas_put(canvas, x - 1LL, row--, block_of_height(dots));
}

void place_cursor(struct canvas *canvas, int x, int y, int kind)
{
	if (kind == CURSOR_OFF || x < 1 || x > canvas->columns || y < 1 || y > canvas->rows)
		return;

	canvas->cursor = (struct cursor){
		x - 1, y - 1, .underline = kind != CURSOR_BLOCK, .blink = kind == CURSOR_BLOCK,
	};
}
