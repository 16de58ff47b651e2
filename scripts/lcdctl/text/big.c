// SPDX-License-Identifier: GPL-2.0
/* lcdctl big: digits two or four rows high */

#include <stdlib.h>

#include "figures.h"
#include "values.h"

struct request {
	enum align align;
	int top;		/* -1 unless it was given */
	int height;		/* 0 unless it was given */
};

static int top_of(const struct request *request)
{
	return request->top < 0 ? 0 : request->top;
}

/* Whoever names a row has other uses for the rest. */
static int height_of(const struct request *request, const struct display *display)
{
	return request->height ?: request->top < 0 && display->rows >= 4 ? 4 : 2;
}

static void need_room(const void *request, struct display *display)
{
	if (display->rows < 2)
		fail("big needs two rows, and the display has one");
	display_need_rows(display, top_of(request), height_of(request, display));
}

static int check(const void *request, const struct display *display, const struct text *text,
		 char reason[REASON_SIZE])
{
	wchar_t unknown = figures_find_unknown(text);
	struct picture picture;
	char bytes[UTF8_MAX];

	if (unknown) {
		snprintf(reason, REASON_SIZE,
			 "big has digits, spaces and : . , + - %% ° C F, but no \"%.*s\"",
			 (int)utf8_encode(unknown, bytes), bytes);
		return EXIT_USAGE;
	}

	if (!display || figures_draw(&picture, text, display->columns, height_of(request, display)))
		return 0;

	snprintf(reason, REASON_SIZE, "that takes %d columns, and the display has %d",
		 picture.width, display->columns);
	return EXIT_FAILURE;
}

static const char *show(const void *context, struct display *display, const struct text *text,
			struct progress *progress)
{
	const struct request *request = context;
	struct picture picture;
	struct frame frame;
	int y;

	figures_draw(&picture, text, display->columns, height_of(request, display));
	frame_start(&frame);
	for (y = 0; y < picture.height; y++) {
		frame_aligned(&frame, display->columns, request->align, picture.rows[y],
			      picture.width, picture.width);
		fputc('\n', frame.out);
	}

	return frame_try_send_rows(&frame, display, top_of(request));
}

int big_main(const struct target *target, int argc, char **argv)
{
	static const char * const heights[] = { "2", "4", NULL };
	static const struct option options[] = {
		{ "align", required_argument, .val = 'a' },
		{ "for", required_argument, .val = 't' },
		{ "from", required_argument, .val = 'c' },
		{ "height", required_argument, .val = 'h' },
		{ "row", required_argument, .val = 'r' },
		{ }
	};
	struct arguments args = { argc, argv, options };
	struct request request = { ALIGN_CENTER, .top = -1 };
	struct values values = {
		.feed = { target, &request, .blanks = L"", need_room, check, show },
		.usage = "big takes one text, such as 12:34, as an argument or from a pipe",
	};
	int option;

	while ((option = next_option(&args))) {
		if (option == 'a')
			request.align = align_option(optarg);
		else if (option == 'c')
			values.charset = optarg;
		else if (option == 'h')
			request.height = 2 << choice_option("--height", optarg, heights);
		else if (option == 't')
			values.feed.cover_ms = seconds_option("--for", optarg);
		else
			request.top = number_option("--row", optarg, 0, MAX_ROWS - 1);
	}

	return show_each_value(&values, argv);
}
