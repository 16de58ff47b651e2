// SPDX-License-Identifier: GPL-2.0
/*
 * A display's block: the lines that setup writes into config.txt, between two comments
 *
 * The firmware gives a dtparam= line to the last overlay above it if that overlay
 * has the parameter, and to the board otherwise. So a block never moves, and ends
 * with an empty dtoverlay= line, after which the board gets every parameter.
 * Blocks from before version 1.4 lack that line.
 */

#include <fnmatch.h>
#include <string.h>

#include "pi.h"

#define OPENING		"# lcdctl setup wrote these lines for lcd%d, and replaces them"
#define ANY_OPENING	"# lcdctl setup wrote these lines"
#define CLOSING		"# end of lcdctl's lines"
#define END_OF_SCOPE	"dtoverlay="

struct scan {
	struct block *block;
	enum { OUTSIDE, INSIDE, BELOW } place;	/* BELOW lasts until the next overlay */
	struct plan plan;	/* from the block's dtoverlay= line alone */
	bool has_lost_line;	/* that line is not at the block's start */
	bool is_in_scope;	/* the firmware gives a parameter here to the display's overlay */
	bool is_filtered;	/* a filter has come since the block's start */
};

static void append_word(const char **words, const char *word)
{
	while (*words)
		words++;
	*words = word;
}

/*
 * The board has parameters called i2c0 and i2c1 too. Below a block, one that has a value, as in
 * i2c0=on, is taken to be the board's. An overlay for GPIOs has no parameter for a bus.
 */
static bool is_for_display(const struct scan *scan, const char *word)
{
	if (!is_bus_word(word))
		return is_our_word(word);
	if (scan->plan.model && !plan_is_on_i2c(&scan->plan))
		return false;

	return scan->place == INSIDE || fnmatch("i2c[01]=*", word, 0);
}

/* Takes the display's parameters out of a dtparam= @line, and returns what is left of it. */
static const char *take_words(struct scan *scan, const char *line)
{
	struct block *block = scan->block;
	const char **word, *left = "";
	bool has_taken = false;

	for (word = line_words(line); *word; word++) {
		if (!is_for_display(scan, *word)) {
			left = format("%s,%s", left, *word);
			continue;
		}

		if (!scan->is_in_scope && !block->stray_word)
			block->stray_word = *word;
		if (scan->is_filtered) {
			block->stays_open = true;
			continue;
		}
		append_word(scan->place == INSIDE ? block->words : block->users_words, *word);
		has_taken = true;
	}

	if (!has_taken)
		return line;

	return *left ? format("dtparam=%s%s", left + 1, line + strcspn(line, "\r\n")) : "";
}

/* An update of DietPi has moved every dtoverlay= line to the end of the file. */
static bool is_blocks_line(const struct scan *scan, const char *line, int number)
{
	struct plan plan;

	if (!line_starts(line, OUR_OVERLAY))
		return false;
	if (!scan->has_lost_line)
		return scan->place == INSIDE && !scan->block->line;

	plan_read(&plan, line);
	return !scan->is_filtered && (plan.number == NONE ? 0 : plan.number) == number;
}

/* Returns what stays of @line when the block is taken out of the file. */
static const char *scan_line(struct scan *scan, const char *line)
{
	if (scan->place == INSIDE && line_starts(line, CLOSING)) {
		scan->place = BELOW;
		return "";
	}
	if (line_starts(line, "dtoverlay=") && !*line_words(line)[0]) {
		scan->is_in_scope = false;
		return scan->place == INSIDE ? "" : line;
	}

	/* An included file may have parameters for the display, or an overlay of its own. */
	if (line_starts(line, "include") && scan->place != OUTSIDE && scan->is_in_scope)
		scan->block->stays_open = true;
	if (line_starts(line, "dtoverlay=") || line_starts(line, ANY_OPENING) ||
	    line_starts(line, "include"))
		scan->place = OUTSIDE;
	if (line_starts(line, "["))
		scan->is_filtered = !line_starts(line, "[all]");

	return scan->place != OUTSIDE && line_starts(line, "dtparam=") ? take_words(scan, line) :
									 line;
}

struct block *config_block(const char *text, int number)
{
	struct block *block = keep(allocate(1, sizeof(*block)));
	char *end = block->rest = keep(allocate(strlen(text) + 1, 1));
	const char *opening = format(OPENING, number);
	struct scan scan = { block };

	block->number = number;
	block->words = new_word_list(text);
	block->users_words = new_word_list(text);
	for (; *text; text = next_line(text)) {
		const char *line = format("%.*s", (int)(next_line(text) - text), text);

		if (line_starts(line, opening)) {
			scan = (struct scan){ block, INSIDE };
			scan.has_lost_line = !strstr(first_line(next_line(text)), OUR_OVERLAY);
			block->place = end;
			block->line = NULL;
		} else if (is_blocks_line(&scan, line, number)) {
			scan = (struct scan){ block, scan.place ?: BELOW, .is_in_scope = true };
			plan_read(&scan.plan, line);
			block->line = text;
		} else {
			end = stpcpy(end, scan_line(&scan, line));
		}
	}

	return block;
}

/* Only an [all] is sure: an included file, or one before this, may leave a filter open. */
static bool ends_under_all(const char *line)
{
	bool all = false;

	for (; *line; line = next_line(line))
		if (line_starts(line, "[") || line_starts(line, "include"))
			all = line_starts(line, "[all]");

	return all;
}

const char *config_with(const char *old, int number, const char *lines)
{
	const struct block *block = config_block(old, number);
	const char *after = block->place ?: strchr(block->rest, '\0');
	const char *text = format("%.*s", (int)(after - block->rest), block->rest);
	const char *end = strstr(old, "\r\n") ? "\r\n" : "\n";
	const char *line = format(OPENING "\n%s%s" CLOSING "\n", number, lines,
				  block->stays_open ? "" : END_OF_SCOPE "\n");

	if (*text && text[strlen(text) - 1] != '\n')
		text = format("%s%s", text, end);
	if (!block->place && !ends_under_all(text))
		line = format("[all]\n%s", line);
	for (; *line; line = next_line(line))
		text = format("%s%.*s%s", text, (int)strcspn(line, "\n"), line, end);

	return format("%s%s", text, after);
}
