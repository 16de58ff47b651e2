// SPDX-License-Identifier: GPL-2.0
/* A frame, cell by cell */

#include <string.h>

#include "lcdproc.h"
#include "text/text.h"

static void set_cell(wchar_t cell[CELL_CHARS], wchar_t ch)
{
	memset(cell, 0, CELL_CHARS * sizeof(*cell));
	cell[0] = ch;
}

void canvas_clear(struct canvas *canvas)
{
	int x, y;

	canvas->cursor = (struct cursor){ };
	for (y = 0; y < canvas->rows; y++)
		for (x = 0; x < canvas->columns; x++)
			set_cell(canvas->cells[y][x], ' ');
}

/* A ligature cannot be shown in part, so all of it goes. */
static void erase(struct canvas *canvas, int x, int y)
{
	wchar_t (*row)[CELL_CHARS] = canvas->cells[y];

	while (x && !row[x][0])
		x--;
	do
		set_cell(row[x++], ' ');
	while (x < canvas->columns && !row[x][0]);
}

/* Returns the first of the @width cells that @ch has got, or NULL if they are not all there. */
static wchar_t *put(struct canvas *canvas, long long x, long long y, wchar_t ch, int width)
{
	int i;

	if (x < 0 || x + width > canvas->columns || y < 0 || y >= canvas->rows)
		return NULL;

	for (i = 0; i < width; i++)
		erase(canvas, x + i, y);
	for (i = 0; i < width; i++)
		canvas->cells[y][x + i][0] = i ? 0 : ch;

	return canvas->cells[y][x];
}

void canvas_put(struct canvas *canvas, long long x, long long y, wchar_t ch)
{
	put(canvas, x, y, ch, 1);
}

void canvas_text(struct canvas *canvas, long long x, long long y, const char *rom,
		 const wchar_t *text, size_t len)
{
	unsigned char widths[MAX_STRING];
	wchar_t *cell = NULL;
	size_t i;

	cells_count(rom, text, len, widths);
	for (i = 0; i < len; x += widths[i++]) {
		if (widths[i])
			cell = put(canvas, x, y, text[i], widths[i]);
		else if (cell && wcslen(cell) < CELL_CHARS - 1)
			cell[wcslen(cell)] = text[i];
	}
}

void canvas_to_frame(const struct canvas *canvas, struct frame *frame)
{
	const struct cursor *cursor = &canvas->cursor;
	int x, y;

	for (y = 0; y < canvas->rows; y++) {
		frame_move(frame, 0, y);
		for (x = 0; x < canvas->columns; x++)
			frame_text(frame, canvas->cells[y][x], wcslen(canvas->cells[y][x]));
	}
	frame_move(frame, cursor->x, cursor->y);
	frame_cursor(frame, cursor->underline, cursor->blink);
}
