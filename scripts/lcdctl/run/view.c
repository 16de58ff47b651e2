// SPDX-License-Identifier: GPL-2.0
/* A terminal's cells as a frame for the display */

#include "run.h"
#include "text/text.h"

bool cell_is_blank(const VTermScreenCell *cell)
{
	return !cell->chars[0] || (cell->chars[0] == ' ' && !cell->chars[1]);
}

static bool is_text(uint32_t ch)
{
	return ch >= ' ' && ch != 0x7f && ch <= 0x10ffff && (ch < 0xd800 || ch > 0xdfff);
}

/* Fills exactly @room of the display's cells, so that columns stay as the program has them. */
static void draw_cell(const VTermScreenCell *cell, int room, const char *rom, struct frame *frame)
{
	wchar_t text[VTERM_MAX_CHARS_PER_CELL];
	size_t len = 0;
	int width;

	while (len < ARRAY_SIZE(text) && is_text(cell->chars[len])) {
		text[len] = cell->chars[len];
		len++;
	}
	/* A joiner would reach for the next cell. */
	if (len && text[len - 1] == 0x200d)
		len--;

	width = cells_count(rom, text, len, NULL);
	if (width > room) {
		/* Half a ligature would read as another word. */
		fputc('?', frame->out);
		width = 1;
	} else if (width) {
		frame_text(frame, text, len);
	}
	fprintf(frame->out, "%*s", room - width, "");
}

void view_draw(const struct view *view, const char *rom, struct frame *frame)
{
	int x, y, room;

	for (y = 0; y < view->rows; y++) {
		frame_move(frame, 0, y);
		for (x = 0; x < view->columns; x += room) {
			room = view->cells[y][x].width == 2 && x + 1 < view->columns ? 2 : 1;
			draw_cell(&view->cells[y][x], room, rom, frame);
		}
	}

	frame_move(frame, view->cursor.col, view->cursor.row);
	frame_cursor(frame, view->underline, view->blink);
}
