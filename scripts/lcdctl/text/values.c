// SPDX-License-Identifier: GPL-2.0
/* What big and bar show: their argument, or else each line of standard input */

#include <stdlib.h>
#include <unistd.h>

#include "lcdctl.h"
#include "reader.h"
#include "values.h"

#define MAX_LINE	255

static int show_argument(const struct values *values, const char *argument)
{
	struct text value = read_argument(argument, "the argument", values->charset);
	char reason[REASON_SIZE];
	int status;

	text_clean_line(&value);
	status = values->show(&value, values->request, reason);
	free(value.chars);

	if (status == EXIT_USAGE)
		wrong_call("%s", reason);
	if (status)
		fail("%s", reason);

	return EXIT_SUCCESS;
}

static int show_lines(const struct values *values)
{
	char reason[REASON_SIZE];
	int status = EXIT_USAGE;
	struct stream stream;
	struct text value;

	stream_start(&stream, STDIN_FILENO, "standard input", values->charset, MAX_LINE);
	/* A value whose last character is cut in two gets the warning of a bad line. */
	stream.reader.has_warned = true;
	for (; stream_next(&stream, -1, &value); free(value.chars)) {
		if (value.chars)
			text_clean_line(&value);
		if (values->skips_spaces)
			text_trim_end(&value, L" ");
		if (!value.len)
			continue;

		status = values->show(&value, values->request, reason);
		if (status)
			stream_skip_line(&stream, reason);
		else
			stream_use_line(&stream);
	}

	if (!stream_stop(&stream))
		return status;
	if (!stream.has_used_line)
		wrong_call("%s", values->usage);

	return EXIT_SUCCESS;
}

int show_each_value(const struct values *values, char * const *operands)
{
	if (operands[0] ? !!operands[1] : isatty(STDIN_FILENO))
		wrong_call("%s", values->usage);

	return operands[0] ? show_argument(values, operands[0]) : show_lines(values);
}
