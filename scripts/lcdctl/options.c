// SPDX-License-Identifier: GPL-2.0
/* The command line */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "display.h"

#define MAX_SECONDS	(24 * 3600)

/* "-5°" and "--:--" are text to show, which getopt() would refuse. */
static bool is_option(const char *word)
{
	if (word[0] != '-')
		return false;

	return isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

/* Whether @word is --@name, with or without "=value" */
static bool is_named(const char *word, const char *name)
{
	size_t len = strlen(name);

	return strcspn(word, "=") == 2 + len && !strncmp(word, "--", 2) &&
	       !strncmp(word + 2, name, len);
}

/* Options are long, bar "-h", and "-d" for "--device". */
static const struct option *find_option(const struct arguments *args, const char *word, size_t len)
{
	const struct option *option;

	if (!strcmp(word, "--help") || !strcmp(word, "-h"))
		show_help();

	for (option = args->options; option->name; option++) {
		if (word[1] == 'd' && !strcmp(option->name, "device"))
			return option;
		if (is_named(word, option->name))
			return option;
	}

	usage_error("unknown option %.*s%s", (int)len, word,
		    args->takes_text ? "; put -- before text that starts with a hyphen" : "");
}

static int take_option(struct arguments *args, char *word)
{
	bool is_long = word[1] == '-';
	size_t len = is_long ? strcspn(word, "=") : 2;
	const struct option *option = find_option(args, word, len);

	if (!option->has_arg && word[len])
		usage_error("--%s takes no value", option->name);
	if (!option->has_arg)
		return option->val;

	if (word[len])
		optarg = word + len + is_long;
	else if (args->next < args->count)
		optarg = args->values[args->next++];
	else
		usage_error("--%s needs a value", option->name);

	return option->val;
}

int next_option(struct arguments *args)
{
	bool ended = false;

	if (!args->next)
		args->next = 1;

	while (args->next < args->count) {
		char *word = args->values[args->next++];

		if (!ended && is_option(word))
			return take_option(args, word);

		if (!ended && !strcmp(word, "--")) {
			ended = true;
			continue;
		}
		args->values[args->operands++] = word;
		ended |= args->options_first;
	}
	args->values[args->operands] = NULL;

	return 0;
}

/* "-dry-run" is a mistake, and must not pass for the device "ry-run". */
static bool is_target_option(const char *word)
{
	return !strcmp(word, "-d") || !strncmp(word, "-d/", 3) || is_named(word, "device") ||
	       is_named(word, "size");
}

/* The commands' options whose value may be any text, even "-d" */
static bool takes_any_text(const char *word)
{
	return !strcmp(word, "--file") || !strcmp(word, "--label") || !strcmp(word, "--root") ||
	       !strcmp(word, "--start") || !strcmp(word, "--title");
}

int next_target_option(struct arguments *args)
{
	int at, option;

	for (at = 1; at < args->count; at++) {
		char *word = args->values[at];

		if (!strcmp(word, "--") || (args->options_first && !is_option(word)))
			break;

		if (is_target_option(word)) {
			args->next = at + 1;
			option = take_option(args, word);
			memmove(args->values + at, args->values + args->next,
				(args->count + 1 - args->next) * sizeof(*args->values));
			args->count -= args->next - at;
			return option;
		}
		at += takes_any_text(word);
	}

	return 0;
}

void refuse_operands(const struct arguments *args)
{
	if (args->operands)
		usage_error("unexpected argument %s", args->values[0]);
}

bool parse_number(const char *text, int min, int max, int *number)
{
	char *end;
	long value;

	if (!isdigit((unsigned char)text[0]))
		return false;

	value = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	if (*end || value < min || value > max)
		return false;

	*number = value;
	return true;
}

int number_option(const char *name, const char *text, int min, int max)
{
	int number;

	if (!parse_number(text, min, max, &number))
		usage_error("%s must be %d to %d, not \"%s\"", name, min, max, text);

	return number;
}

int seconds_option(const char *name, const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds >= 0.001 && seconds <= MAX_SECONDS))
		usage_error("%s must be a number of seconds above 0, up to %d; not \"%s\"", name,
			    MAX_SECONDS, text);

	return seconds * 1000 + 0.5;
}

bool parse_size(const char *text, int *columns, int *rows)
{
	char *second = format("%s", text);
	const char *first = strsep(&second, "x");

	return second && parse_number(first, 1, MAX_COLUMNS, columns) &&
	       parse_number(second, 1, MAX_ROWS, rows);
}

int find_choice(const char *text, const char * const *choices)
{
	int i;

	for (i = 0; choices[i]; i++)
		if (!strcmp(text, choices[i]))
			return i;

	return -1;
}

const char *list_choices(const char * const *choices)
{
	const char *list = choices[0];
	int i;

	for (i = 1; choices[i]; i++)
		list = format("%s%s%s", list, choices[i + 1] ? ", " : " or ", choices[i]);

	return list;
}

int choice_option(const char *name, const char *text, const char * const *choices)
{
	if (find_choice(text, choices) < 0)
		usage_error("%s must be %s, not \"%s\"", name, list_choices(choices), text);

	return find_choice(text, choices);
}
