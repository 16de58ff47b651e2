// SPDX-License-Identifier: GPL-2.0
/*
 * Big numbers, as on a display of seven segments
 *
 * Clients give each digit three columns and no gap, so lcdctl's figures of full
 * blocks would touch. Here the vertical strokes lie next to the middle column.
 * Every stroke is two dots wide, and all digits together take five slots.
 */

#include "api.h"
#include "lcdproc.h"

static const struct {
	const wchar_t *low[2];
	const wchar_t *tall[4];
} numbers[] = {
	{ { L"▐🮂▍", L"▐▂▍" },
		{ L"▐🮂▍", L"▐ ▍", L"▐ ▍", L"▐▂▍" } },
	{ { L"  ▍", L"  ▍" },
		{ L"  ▍", L"  ▍", L"  ▍", L"  ▍" } },
	{ { L" ⚌▍", L"▐▂ " },
		{ L" 🮂▍", L" ▂▍", L"▐  ", L"▐▂ " } },
	{ { L" ⚌▍", L" ▂▍" },
		{ L" 🮂▍", L" ▂▍", L"  ▍", L" ▂▍" } },
	{ { L"▐▂▍", L"  ▍" },
		{ L"▐ ▍", L"▐▂▍", L"  ▍", L"  ▍" } },
	{ { L"▐⚌ ", L" ▂▍" },
		{ L"▐🮂 ", L"▐▂ ", L"  ▍", L" ▂▍" } },
	{ { L"▐⚌ ", L"▐▂▍" },
		{ L"▐🮂 ", L"▐▂ ", L"▐ ▍", L"▐▂▍" } },
	{ { L" 🮂▍", L"  ▍" },
		{ L" 🮂▍", L"  ▍", L"  ▍", L"  ▍" } },
	{ { L"▐⚌▍", L"▐▂▍" },
		{ L"▐🮂▍", L"▐▂▍", L"▐ ▍", L"▐▂▍" } },
	{ { L"▐⚌▍", L" ▂▍" },
		{ L"▐🮂▍", L"▐▂▍", L"  ▍", L" ▂▍" } },
	[BIG_COLON] = { { L"•", L"•" }, { L" ", L"•", L"•", L" " } },
};

void draw_number(struct canvas *canvas, long long x, int number)
{
	int height = canvas->rows < 4 ? 2 : 4, y, i;

	if (number < 0 || number > BIG_COLON)
		return;

	if (canvas->rows == 1) {
		canvas_put(canvas, x, 0, number == BIG_COLON ? ':' : '0' + number);
		return;
	}

	for (y = 0; y < height; y++) {
		const wchar_t *part = (height == 2 ? numbers[number].low : numbers[number].tall)[y];

		for (i = 0; part[i]; i++)
			canvas_put(canvas, x + i, y, part[i]);
	}
}
