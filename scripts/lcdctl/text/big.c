// SPDX-License-Identifier: GPL-2.0
/* lcdctl big: digits two or four rows high */

#include <stdlib.h>

#include "blocks.h"
#include "display.h"
#include "values.h"

struct request {
	const struct target *target;
	enum align align;
	int top;		/* -1 unless it was given */
	int height;		/* 0 unless it was given */
};

/* Which neighbours get a blank column between them; the first that fits is used. */
enum spacing { AROUND_ALL, AFTER_COLONS, NOT_AROUND_POINTS, BETWEEN_DIGITS };

static const struct figure *find_figure(wchar_t ch)
{
	return figure_of(ch == L'−' ? '-' : ch);
}

static bool has_figures(const struct text *text, char reason[REASON_SIZE])
{
	char bytes[UTF8_MAX];
	size_t i;

	for (i = 0; i < text->len; i++) {
		if (find_figure(text->chars[i]))
			continue;

		snprintf(reason, REASON_SIZE,
			 "big has digits, spaces and : . , + - %% ° C F, but no \"%.*s\"",
			 (int)utf8_encode(text->chars[i], bytes), bytes);
		return false;
	}

	return true;
}

static bool is_digit(wchar_t ch)
{
	return ch >= '0' && ch <= '9';
}

/* Whether a blank column goes before the figure at @index, which is not the first */
static bool has_gap(const wchar_t *chars, size_t index, enum spacing spacing)
{
	const wchar_t *close = spacing == BETWEEN_DIGITS ? L":., +-−%°" : L":., ";
	wchar_t left = chars[index - 1], right = chars[index];
	bool parts_digits = index > 1 && is_digit(chars[index - 2]) && is_digit(right);

	/*
	 * A space must be wider than the gap within a number. Where there is room
	 * the colon keeps up with it, or a blinking clock's digits would jump.
	 */
	if (parts_digits && (left == ' ' || (left == ':' && spacing == AFTER_COLONS)))
		return true;

	return spacing == AROUND_ALL || (!wcschr(close, left) && !wcschr(close, right));
}

/* Returns the width of row @y of the figures, and stores in @row what fits there. */
static int compose(const struct text *text, int height, int y, enum spacing spacing,
		   wchar_t row[MAX_COLUMNS])
{
	int width = 0;
	size_t i;

	wmemset(row, ' ', MAX_COLUMNS);
	for (i = 0; i < text->len; i++) {
		const struct figure *figure = find_figure(text->chars[i]);
		const wchar_t *part = height == 2 ? figure->low[y] : figure->tall[y];

		if (i && has_gap(text->chars, i, spacing))
			width++;
		for (; *part; part++, width++)
			if (width < MAX_COLUMNS)
				row[width] = *part;
	}

	return width;
}

static bool choose_spacing(const struct text *text, int height, int columns, enum spacing *spacing,
			   char reason[REASON_SIZE])
{
	wchar_t row[MAX_COLUMNS];
	int width;

	for (*spacing = AROUND_ALL; *spacing <= BETWEEN_DIGITS; (*spacing)++) {
		width = compose(text, height, 0, *spacing, row);
		if (width <= columns)
			return true;
	}

	snprintf(reason, REASON_SIZE, "that takes %d columns, and the display has %d", width,
		 columns);
	return false;
}

static void show(const struct display *display, const struct text *text, int top, int height,
		 enum spacing spacing, enum align align)
{
	wchar_t row[MAX_COLUMNS];
	struct frame frame;
	int y;

	frame_start(&frame);
	for (y = 0; y < height; y++) {
		int width = compose(text, height, y, spacing, row);

		frame_aligned(&frame, display->columns, align, row, width, width);
		fputc('\n', frame.out);
	}
	frame_send_rows(&frame, display, top);
}

static int show_value(const struct text *text, const void *context, char reason[REASON_SIZE])
{
	const struct request *request = context;
	int top = request->top, height = request->height;
	struct display display;
	enum spacing spacing;
	bool fits;

	if (!has_figures(text, reason))
		return EXIT_USAGE;

	display_open(&display, request->target);
	if (display.rows < 2)
		fail("big needs two rows, and the display has one");
	/* Whoever names a row has other uses for the rest. */
	if (!height)
		height = top < 0 && display.rows >= 4 ? 4 : 2;
	if (top < 0)
		top = 0;
	display_need_rows(&display, top, height);

	fits = choose_spacing(text, height, display.columns, &spacing, reason);
	if (fits)
		show(&display, text, top, height, spacing, request->align);
	display_close(&display);

	return fits ? 0 : EXIT_FAILURE;
}

int big_main(const struct target *target, int argc, char **argv)
{
	static const char * const heights[] = { "2", "4", NULL };
	static const struct option options[] = {
		{ "align", required_argument, .val = 'a' },
		{ "from", required_argument, .val = 'c' },
		{ "height", required_argument, .val = 'h' },
		{ "row", required_argument, .val = 'r' },
		{ }
	};
	struct arguments args = { argc, argv, options };
	struct request request = { target, ALIGN_CENTER, .top = -1 };
	struct values values = {
		.usage = "big takes one text, such as 12:34, as an argument or from a pipe",
		.show = show_value, .request = &request,
	};
	int option;

	while ((option = next_option(&args))) {
		if (option == 'a')
			request.align = align_option(optarg);
		else if (option == 'c')
			values.charset = optarg;
		else if (option == 'h')
			request.height = 2 << choice_option("--height", optarg, heights);
		else
			request.top = number_option("--row", optarg, 0, MAX_ROWS - 1);
	}

	return show_each_value(&values, argv);
}
