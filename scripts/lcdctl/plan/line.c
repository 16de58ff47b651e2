// SPDX-License-Identifier: GPL-2.0
/* A plan as lines of config.txt, and such lines as a plan */

#include <string.h>

#include "plan.h"

/* The firmware reads no more of a line. */
#define LINE_CHARS	98

const char **new_word_list(const char *text)
{
	return keep(allocate(2 * MAX_PARAMETERS + strlen(text), sizeof(char *)));
}

/* Whether the overlay does the same without @parameter. A size is given whole or not at all. */
static bool is_needless(const struct plan *plan, const struct parameter *parameter)
{
	struct plan without = *plan;

	if (!plan_has(plan, parameter->name))
		return true;

	plan_unset(&without, parameter->name);
	if (parameter->type == PIN)
		return plan_pin(&without, parameter) == plan_pin(plan, parameter);
	if (!strncmp(parameter->name, "display_", strlen("display_")))
		return plan_columns(plan) == plan->model->columns &&
		       plan_rows(plan) == plan->model->rows;

	return !strcmp(parameter->name, "addr") && plan_address(&without) == plan_address(plan);
}

/* Stores the words from @parameter up to @end or the last, and returns the place after them. */
static const char **add_words(const char **word, const struct plan *plan,
			      const struct parameter *parameter, const struct parameter *end)
{
	for (; parameter != end && parameter->name; parameter++)
		if (!is_needless(plan, parameter))
			*word++ = plan->words[parameter - parameters];

	return word;
}

const char **plan_words(const struct plan *plan)
{
	const struct parameter *address = parameter_of("addr");
	const char **words = new_word_list(""), **word = words;

	*word++ = plan_overlay_file(plan);
	if (strcmp(plan_overlay(plan), format("bolymin-%s", plan->model->name)))
		*word++ = format("model=%s", plan->model->name);
	if (plan->number != NONE)
		*word++ = format("lcd%d", plan->number);

	word = add_words(word, plan, parameters, address);
	if (plan->wiring && plan->wiring->address && plan->wiring != &wirings[0])
		*word++ = format("wiring=%s", plan->wiring->name);
	word = add_words(word, plan, address, address + 1);
	if (strcmp(plan_bus(plan), HEADER_BUS))
		*word++ = plan->bus;
	add_words(word, plan, address + 1, NULL);

	return words;
}

const char *plan_lines(const struct plan *plan)
{
	const char **word = plan_words(plan);
	const char *full = "", *line = format("dtoverlay=%s", *word);

	while (*++word) {
		if (strlen(line) + 1 + strlen(*word) <= LINE_CHARS) {
			line = format("%s,%s", line, *word);
			continue;
		}

		full = format("%s%s\n", full, line);
		line = format("dtparam=%s", *word);
		if (strlen(line) > LINE_CHARS)
			usage_error("the firmware reads only %d characters of a line: %s",
				    LINE_CHARS, line);
	}

	return format("%s%s\n", full, line);
}

const char *next_line(const char *line)
{
	line += strcspn(line, "\n");
	return *line ? line + 1 : line;
}

bool line_starts(const char *line, const char *with)
{
	return !strncasecmp(line + strspn(line, " \t"), with, strlen(with));
}

const char *first_line(const char *text)
{
	text += strspn(text, " \t");
	return format("%.*s", (int)strcspn(text, "\r\n"), text);
}

const char **line_words(const char *line)
{
	char *rest = format("%.*s", (int)strcspn(line, "\r\n"), line), *word;
	const char **words = new_word_list(rest);
	size_t len = strlen(rest), count = 0;

	while (len && strchr(" \t", rest[len - 1]))
		rest[--len] = '\0';

	strsep(&rest, "=");
	/* A colon or a blank may follow an overlay's name in place of the comma. */
	if (line_starts(line, "dtoverlay="))
		words[count++] = strsep(&rest, ",: \t");
	while ((word = strsep(&rest, ",")))
		if (*word)
			words[count++] = word;

	return words;
}

const char *line_too_long(const char *start)
{
	const char *line = start;

	do {
		if (line_starts(line, "dt") && strlen(first_line(line)) > LINE_CHARS &&
		    (line == start || is_our_word(line_words(line)[0] ?: "")))
			return format("the firmware reads only %d characters of a line, not \"%s\"",
				      LINE_CHARS, first_line(line) + LINE_CHARS);
		line = next_line(line);
	} while (*line && !line_starts(line, "dtoverlay="));

	return NULL;
}

/* Our words in the dtparam= lines after @line that belong to its overlay on every board */
static const char **words_below(const char *line)
{
	const char **words = new_word_list(line), **word;
	bool is_for_all = true;
	size_t count = 0;

	for (line = next_line(line); *line; line = next_line(line)) {
		if (line_starts(line, "dtoverlay="))
			break;
		if (line_starts(line, "["))
			is_for_all = line_starts(line, "[all]");
		if (!is_for_all || !line_starts(line, "dtparam="))
			continue;

		for (word = line_words(line); *word; word++)
			if (is_our_word(*word))
				words[count++] = *word;
	}

	return words;
}

/* A model or a wiring that needs another overlay is no value for this one. */
static const char *take_for_overlay(struct plan *plan, const char *word)
{
	struct plan next = *plan;
	const char *fault = plan_take(&next, word);

	if (fault)
		return fault;
	/* Only one overlay has sa0, and what lasts of it is the address. */
	if (next.has_sa0 && !strcmp(plan_overlay(plan), "bolymin-bl2004am"))
		next.has_sa0 = false;
	if (!next.model->address != !!next.wiring || next.has_sa0 != plan->has_sa0 ||
	    strcmp(plan_overlay(&next), plan_overlay(plan)))
		return format("%s does not take %s", plan_overlay(plan), word);

	*plan = next;
	return NULL;
}

/* The board has parameters called i2c0 and i2c1 too, and gets them if the overlay has none. */
const char *plan_take_below(struct plan *plan, const char * const *words)
{
	const char *first = NULL, *fault;

	for (; *words; words++) {
		if (is_bus_word(*words) && !plan_is_on_i2c(plan))
			continue;

		fault = take_for_overlay(plan, *words);
		first = first ?: fault;
	}

	return first;
}

static void start_from_overlay(struct plan *plan, const char *file)
{
	const char *suffix = strstr(file, RP1_SUFFIX) ?: strchr(file, '\0');
	const char *overlay = format("%.*s", (int)(suffix - file), file);
	bool is_backpack = !strcmp(overlay, "bolymin-backpack");

	*plan = EMPTY_PLAN;
	plan->for_rp1 = *suffix;
	if (is_backpack)
		plan->model = model_named("lcd1602");
	else if (!strcmp(overlay, "bolymin-i2c"))
		plan->model = model_named("aip31068");
	else if (!strncasecmp(overlay, "bolymin-", strlen("bolymin-")))
		plan->model = model_named(overlay + strlen("bolymin-"));

	if (plan->model && !plan->model->address)
		plan->wiring = wiring_named(is_backpack ? "common" : "gpio");
}

const char *plan_read(struct plan *plan, const char *line)
{
	const char **word = line_words(line), *overlay = *word, *first = NULL, *fault;

	start_from_overlay(plan, overlay);
	if (!plan->model || strcmp(plan_overlay_file(plan), overlay)) {
		*plan = EMPTY_PLAN;
		return format("there is no overlay called %s", overlay);
	}

	while (*++word) {
		fault = take_for_overlay(plan, *word);
		first = first ?: fault;
	}
	fault = plan_take_below(plan, words_below(line));

	return first ?: fault;
}
