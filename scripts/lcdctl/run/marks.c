// SPDX-License-Identifier: GPL-2.0
/*
 * Reverse video, for a display that has none
 *
 * A menu shows its choice in reverse video or on another colour. Here the choice
 * gets a mark on each side that has a cell to spare, and else the blinking
 * cursor. No letter is moved or lost.
 */

#include <string.h>

#include "run.h"

/* The colour behind a cell's letter, as a number */
#define PLAIN		(-1)
#define REVERSED	(-2)
#define RGB		0x1000000

static int ground_of(const VTermScreenCell *cell)
{
	const VTermColor *colour = cell->attrs.reverse ? &cell->fg : &cell->bg;

	if (colour->type & VTERM_COLOR_DEFAULT_MASK)
		return cell->attrs.reverse ? REVERSED : PLAIN;
	if (VTERM_COLOR_IS_INDEXED(colour))
		return colour->indexed.idx;

	return RGB | colour->rgb.red << 16 | colour->rgb.green << 8 | colour->rgb.blue;
}

static int count_ground(const struct view *view, int ground)
{
	int x, y, count = 0;

	for (y = 0; y < view->rows; y++)
		for (x = 0; x < view->columns; x++)
			count += ground_of(&view->cells[y][x]) == ground;

	return count;
}

/* What does not stand out: the plain ground, unless the program has painted most of that over */
static int usual_ground(const struct view *view)
{
	int x, y, usual = PLAIN, most = count_ground(view, PLAIN);

	if (4 * most >= view->rows * view->columns || view->rows == 1)
		return PLAIN;

	for (y = 0; y < view->rows; y++) {
		for (x = 0; x < view->columns; x++) {
			int ground = ground_of(&view->cells[y][x]);
			int count = count_ground(view, ground);

			if (count > most) {
				most = count;
				usual = ground;
			}
		}
	}

	return usual;
}

static bool is_line(const VTermScreenCell *cell)
{
	return cell->chars[0] >= L'─' && cell->chars[0] <= L'╿';
}

static bool is_spare(const VTermScreenCell *cell)
{
	return cell_is_blank(cell) || is_line(cell);
}

static void put(VTermScreenCell *cell, uint32_t ch)
{
	memset(cell->chars, 0, sizeof(cell->chars));
	cell->chars[0] = ch;
}

static bool put_mark(struct view *view, int x, int y, uint32_t mark)
{
	if (x < 0 || x >= view->columns || !is_spare(&view->cells[y][x]))
		return false;

	put(&view->cells[y][x], mark);
	return true;
}

/* Marks the cells from @first up to @end. */
static void mark_stretch(struct view *view, int y, int first, int end)
{
	VTermScreenCell *row = view->cells[y];
	int left = first, right = end - 1;
	bool marked;

	while (left < end && is_spare(&row[left]))
		left++;

	/* Reversed blanks are a gauge or a drawn cursor; coloured ones are a shadow or a margin. */
	if (left == end) {
		for (; first < end; first++)
			if (row[first].attrs.reverse && cell_is_blank(&row[first]))
				put(&row[first], L'█');
		return;
	}

	while (is_spare(&row[right]))
		right--;

	marked = put_mark(view, left - 1, y, L'▶');
	marked |= put_mark(view, right + 1, y, L'◀');
	if (marked || view->blink)
		return;

	view->cursor.row = y;
	view->cursor.col = left;
	view->underline = false;
	view->blink = true;
}

/* One ordinary blank does not end a stretch: dialog has one between a tag and its item. */
static int stretch_end(const struct view *view, int x, int y, int usual)
{
	const VTermScreenCell *row = view->cells[y];
	int end = x;

	for (; x < view->columns && x <= end + 2; x++) {
		if (ground_of(&row[x]) != usual)
			end = x + 1;
		else if (!cell_is_blank(&row[x]))
			break;
	}

	return end;
}

void view_mark(struct view *view)
{
	int usual = usual_ground(view);
	int x, y;

	for (y = 0; y < view->rows; y++) {
		for (x = 0; x < view->columns; x++) {
			int end;

			if (ground_of(&view->cells[y][x]) == usual)
				continue;

			end = stretch_end(view, x, y, usual);
			mark_stretch(view, y, x, end);
			x = end;
		}
	}
}
