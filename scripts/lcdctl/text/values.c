// SPDX-License-Identifier: GPL-2.0
/* What big and bar show: their argument, or else each line of standard input */

#include <stdlib.h>
#include <unistd.h>

#include "values.h"

#define MAX_LINE	255

static void need_valid(const struct feed *feed, const struct display *display,
		       const struct text *value)
{
	char reason[REASON_SIZE];
	int status = feed->check(feed->request, display, value, reason);

	if (status == EXIT_USAGE)
		usage_error("%s", reason);
	if (status)
		fail("%s", reason);
}

static int show_argument(const struct values *values, const char *argument)
{
	struct text value = read_argument(argument, "the argument", values->charset);
	const struct feed *feed = &values->feed;
	struct display display;

	keep(value.chars);
	text_clean_line(&value);
	need_valid(feed, NULL, &value);

	display_open(&display, feed->target);
	feed->need_room(feed->request, &display);
	need_valid(feed, &display, &value);
	if (feed->cover_ms) {
		/* A feed shows the value again if the display goes and returns meanwhile. */
		display_release(&display);
		feed_repeat(feed, text_copy(&value));
	} else {
		fail_on(feed->show(feed->request, &display, &value, &(struct progress){ }));
	}
	display_close(&display);

	return EXIT_SUCCESS;
}

static int show_lines(const struct values *values)
{
	struct stream stream;
	int status;

	stream_start(&stream, STDIN_FILENO, "standard input", values->charset, MAX_LINE);
	/* A value whose last character is cut in two gets the warning of a bad line. */
	stream.reader.has_warned = true;
	status = feed_follow(&values->feed, &stream, EXIT_USAGE);
	stream_stop(&stream);
	if (status == NO_LINES)
		usage_error("%s", values->usage);

	return status;
}

int show_each_value(const struct values *values, char * const *operands)
{
	if (operands[0] ? !!operands[1] : is_users_terminal(STDIN_FILENO))
		usage_error("%s", values->usage);

	return operands[0] ? show_argument(values, operands[0]) : show_lines(values);
}
