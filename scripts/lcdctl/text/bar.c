// SPDX-License-Identifier: GPL-2.0
/* lcdctl bar: a bar of block characters, with a step for each column of dots */

#include <stdlib.h>

#include "blocks.h"
#include "values.h"

/* A reading may overshoot. One that is further out than this is no percentage. */
#define MAX_EXCESS	50
/* How much of a bad value a message repeats */
#define MAX_QUOTED	24

struct request {
	struct text label;
	int row;
};

/* Takes 37, +37.5, 37% and awk's 3.7e-05, and 37,5 as printf writes it in many locales. */
static bool parse_percent(const struct text *value, double *percent)
{
	struct text number = text_copy(value);
	wchar_t *start = number.chars + wcsspn(number.chars, L" "), *end;
	bool is_valid;

	for (end = start; *end && wcschr(L"0123456789+-−.,eE", *end); end++) {
		if (*end == ',')
			*end = '.';
		if (*end == L'−')
			*end = '-';
	}

	/* wcstod() alone would also take "nan" and "0x10". */
	is_valid = end > start;
	*percent = wcstod(start, &start);
	is_valid &= start == end;
	end += wcsspn(end, L" ");
	end += *end == '%';
	is_valid &= !end[wcsspn(end, L" ")];
	free(number.chars);

	return is_valid && *percent >= -MAX_EXCESS && *percent <= 100 + MAX_EXCESS;
}

static void put_bar(struct frame *frame, int cells, double percent)
{
	int dots = percent * cells * CELL_WIDTH / 100 + 0.5;

	for (; cells--; dots -= CELL_WIDTH) {
		wchar_t block = block_of_width(dots > 0 ? dots : 0);

		frame_text(frame, &block, 1);
	}
}

static int label_width(const struct request *request, const struct display *display)
{
	return cells_count(display->rom, request->label.chars, request->label.len, NULL);
}

static void need_room(const void *context, struct display *display)
{
	const struct request *request = context;
	int width = label_width(request, display);

	display_need_rows(display, request->row, 1);
	if (width + !!width >= display->columns)
		fail("the label takes %d of the display's %d columns, and leaves none for the bar",
		     width, display->columns);
}

static int refuse(struct text value, char reason[REASON_SIZE])
{
	char *quoted;

	if (value.len > MAX_QUOTED)
		value.len = MAX_QUOTED;
	quoted = text_as_utf8(&value);
	snprintf(reason, REASON_SIZE, "the percentage must be a number from 0 to 100, not \"%s\"",
		 quoted);
	free(quoted);

	return EXIT_USAGE;
}

static int check(const void *context, const struct display *display, const struct text *value,
		 char reason[REASON_SIZE])
{
	double percent;

	return parse_percent(value, &percent) ? 0 : refuse(*value, reason);
}

static const char *show(const void *context, struct display *display, const struct text *value,
			struct progress *progress)
{
	const struct request *request = context;
	int width = label_width(request, display);
	struct frame frame;
	double percent;

	parse_percent(value, &percent);
	frame_start(&frame);
	if (width) {
		frame_text(&frame, request->label.chars, request->label.len);
		fputc(' ', frame.out);
	}
	put_bar(&frame, display->columns - width - !!width, percent);

	return frame_try_send_rows(&frame, display, request->row);
}

int bar_main(const struct target *target, int argc, char **argv)
{
	static const struct option options[] = {
		{ "for", required_argument, .val = 't' },
		{ "from", required_argument, .val = 'c' },
		{ "label", required_argument, .val = 'l' },
		{ "row", required_argument, .val = 'r' },
		{ }
	};
	struct arguments args = { argc, argv, options };
	struct request request = { };
	struct values values = {
		.feed = { target, &request, .blanks = L" ", need_room, check, show },
		.usage = "bar takes one percentage, as its argument or on standard input",
	};
	const char *label = "";
	int option;

	while ((option = next_option(&args))) {
		if (option == 'c')
			values.charset = optarg;
		else if (option == 'l')
			label = optarg;
		else if (option == 't')
			values.feed.cover_ms = seconds_option("--for", optarg);
		else
			request.row = number_option("--row", optarg, 0, MAX_ROWS - 1);
	}

	request.label = read_label(label, "the label", values.charset);
	keep(request.label.chars);

	return show_each_value(&values, argv);
}
