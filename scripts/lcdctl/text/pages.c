// SPDX-License-Identifier: GPL-2.0
/* Text laid out in rows, and the rows in pages */

#include <limits.h>
#include <stdlib.h>

#include "print.h"

/* The most that the driver scrolls */
#define FIELD_CHARS	256
/* The time to read the last word of a row that scrolls */
#define READ_MS		1000

void pages_start(struct pages *pages, struct display *display, const struct layout *layout)
{
	int width = cells_count(display->rom, layout->label.chars, layout->label.len, NULL);

	display_need_rows(display, layout->row, 1);
	if (width >= display->columns)
		fail("the label takes %d of the display's %d columns, and leaves none for the text",
		     width, display->columns);

	*pages = (struct pages){ display, layout, .room = display->columns - width };
}

void pages_stop(struct pages *pages)
{
	free(pages->widths);
	free(pages->text.chars);
}

void pages_set_text(struct pages *pages, struct text text)
{
	size_t at, len;

	text_clean(&text);
	text_trim_end(&text, L"\n ");

	pages_stop(pages);
	pages->text = text;
	pages->at = 0;
	pages->widths = allocate(text.len + 1, 1);
	for (at = 0; at < text.len; at += len + 1) {
		len = wcscspn(text.chars + at, L"\n");
		cells_count(pages->display->rom, text.chars + at, len, pages->widths + at);
	}
}

/* Where the next row ends: at the line's end, else after the last whole word, else anywhere */
static size_t find_break(const struct pages *pages, bool at_words)
{
	const wchar_t *chars = pages->text.chars;
	size_t after_word = 0, at;
	int width = 0;

	for (at = pages->at; chars[at] && chars[at] != '\n'; at++) {
		if (chars[at] == ' ' && at > pages->at && chars[at - 1] != ' ')
			after_word = at;

		width += pages->widths[at];
		if (width > pages->room)
			return after_word && at_words ? after_word : at;
	}

	return at;
}

/* Returns where the next row's text ends, and moves on to that of the row after it. */
static size_t take_row(struct pages *pages)
{
	bool wraps = pages->layout->overflow == OVERFLOW_PAGE;
	const wchar_t *chars = pages->text.chars;
	size_t end;

	/* Only a ligature can be wider than a row. */
	if (pages->widths[pages->at] > pages->room) {
		pages->text.chars[pages->at] = '?';
		pages->widths[pages->at] = 1;
	}

	end = find_break(pages, wraps);
	pages->at = end + (wraps ? wcsspn(chars + end, L" ") : wcscspn(chars + end, L"\n"));
	pages->at += chars[pages->at] == '\n';

	return end;
}

/* If the next line is too long for its row, it is left to the driver to scroll. */
static bool put_field(struct frame *frame, struct pages *pages)
{
	const wchar_t *line = pages->text.chars + pages->at;
	size_t len = wcscspn(line, L"\n");

	while (len && line[len - 1] == ' ')
		len--;
	if (find_break(pages, false) >= pages->at + len)
		return false;

	fputs(START_FIELD, frame->out);
	frame_text(frame, line, len < FIELD_CHARS ? len : FIELD_CHARS);
	take_row(pages);

	return true;
}

void pages_put_row(struct frame *frame, struct pages *pages)
{
	const struct layout *layout = pages->layout;
	const wchar_t *chars = pages->text.chars;
	size_t start, end, i;
	int width = 0;

	if (layout->align != ALIGN_LEFT)
		pages->at += wcsspn(chars + pages->at, L" ");

	frame_text(frame, layout->label.chars, layout->label.len);
	if (layout->overflow == OVERFLOW_SCROLL && put_field(frame, pages))
		return;

	start = pages->at;
	end = take_row(pages);
	while (end > start && chars[end - 1] == ' ')
		end--;
	for (i = start; i < end; i++)
		width += pages->widths[i];

	frame_aligned(frame, pages->room, layout->align, chars + start, end - start, width);
}

static const char *show_row(struct pages *pages)
{
	struct frame frame;

	frame_start(&frame);
	pages_put_row(&frame, pages);

	return frame_try_send_rows(&frame, pages->display, pages->layout->row);
}

static const char *show_screen(struct pages *pages)
{
	struct frame frame;
	int y;

	frame_start(&frame);
	fputs(CLEAR, frame.out);
	for (y = 0; y < pages->display->rows; y++) {
		frame_move(&frame, 0, y);
		pages_put_row(&frame, pages);
	}
	frame_move(&frame, 0, 0);

	return frame_try_send(&frame, pages->display);
}

static bool has_more(const struct pages *pages)
{
	return pages->layout->overflow == OVERFLOW_PAGE && pages->at < pages->text.len;
}

static bool get_ms(const struct display *display, const char *name, int *ms)
{
	char value[VALUE_SIZE];

	return display_get(display, name, value) && parse_number(value, 0, INT_MAX, ms);
}

bool pages_scrolls_in(const struct pages *pages, int ms)
{
	long long steps = -pages->room;
	int step_ms, pause_ms;
	size_t i;

	if (!get_ms(pages->display, "scroll_step_ms", &step_ms) || !step_ms ||
	    !get_ms(pages->display, "scroll_pause_ms", &pause_ms))
		return false;

	for (i = 0; i < pages->text.len; i++)
		steps += pages->widths[i];

	return steps + pages->room <= FIELD_CHARS && pause_ms + steps * step_ms + READ_MS <= ms;
}

int pages_count(struct pages *pages)
{
	int page_rows = pages->layout->row >= 0 ? 1 : pages->display->rows, rows = 0;
	struct frame unsent;

	frame_start(&unsent);
	do {
		pages_put_row(&unsent, pages);
		rows++;
	} while (has_more(pages));
	frame_finish(&unsent);
	free(unsent.bytes);
	pages->at = 0;

	return (rows + page_rows - 1) / page_rows;
}

const char *pages_show_next(struct pages *pages)
{
	const char *problem = pages->layout->row >= 0 ? show_row(pages) : show_screen(pages);

	if (!has_more(pages))
		pages->at = 0;

	return problem;
}
