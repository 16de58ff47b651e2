// SPDX-License-Identifier: GPL-2.0
/*
 * The file with a display's udev rules
 *
 * A comment holds the plan, in the words of a dtoverlay= line. The next run of
 * setup takes the plan from that comment. From the rules it takes only the adapter,
 * the name and the address.
 */

#include <ctype.h>
#include <string.h>

#include "udev.h"

#define OPENING	"# lcdctl setup wrote this file, and replaces it. Keep your own rules in another.\n"
#define ANSWERS_LINE	"# answers="
#define NEW_DEVICE	"ATTR{new_device}=\""

const char *rule_path(int number)
{
	return format(RULES "/90-" DRIVER "%d.rules", number);
}

struct plan rule_plan(const char *text)
{
	struct plan plan = EMPTY_PLAN;

	/* The comma keeps the blanks at the end of a text. */
	for (; *text; text = next_line(text))
		if (line_starts(text, ANSWERS_LINE))
			plan_read(&plan,
				  format("dtoverlay=%s,", first_line(strchr(text, '=') + 1)));
	if (plan.model && !plan_is_on_i2c(&plan))
		plan = EMPTY_PLAN;

	return plan;
}

bool rule_device(const char *text, const char **name, int *address)
{
	const char *value = strstr(text, NEW_DEVICE);
	char *rest = format("%s", value ? value + strlen(NEW_DEVICE) : "");

	*name = strsep(&rest, " ");
	return rest && parse_number(strsep(&rest, "\""), FIRST_ADDRESS, LAST_ADDRESS, address);
}

static const char *answers_of(const struct plan *plan)
{
	const char **word = plan_words(plan), *answers = *word;

	while (*++word)
		answers = format("%s,%s", answers, *word);

	return answers;
}

const char *rule_value(const struct plan *plan, const struct parameter *parameter)
{
	const char *word = plan->words[parameter - parameters];
	bool like_mainline = !strcmp(plan->model->name, "hd44780");

	if (!parameter_is_attribute(parameter))
		return NULL;
	if (word && parameter->type == NUMBER)
		return format("%u", word_number(word));
	if (word)
		return parameter->choices ? parameter_choice(parameter, word) : word_text(word);

	/* That model has no name of its own, and differs from the ordinary one in just this. */
	if (like_mainline && !strcmp(parameter->name, "encoding"))
		return "raw";

	return like_mainline && !strcmp(parameter->name, "exclusive") ? "1" : NULL;
}

/* udev expands % and $, and resolves escapes only after an e. */
static const char *quoted(const char *value)
{
	const char *text = "", *prefix = "";

	/* A write of no bytes never reaches the driver, and that drops a last newline. */
	if (!*value || value[strlen(value) - 1] == '\n')
		value = format("%s\n", value);

	for (; *value; value++) {
		unsigned char byte = *value;

		if (byte == '%' || byte == '$') {
			text = format("%s%c%c", text, byte, byte);
		} else if (isprint(byte) && byte != '"' && byte != '\\') {
			text = format("%s%c", text, byte);
		} else {
			text = format("%s\\x%02x", text, byte);
			prefix = "e";
		}
	}

	return format("%s\"%s\"", prefix, text);
}

static const char *settings_rule(const struct plan *plan, const struct match *match)
{
	const struct parameter *parameter;
	const char *settings = "", *path;

	for (parameter = parameters; parameter->name; parameter++)
		if (rule_value(plan, parameter))
			settings = format("%s, \\\n\tATTR{%s}=%s", settings, parameter->name,
					  quoted(rule_value(plan, parameter)));
	if (!*settings)
		return "";

	path = format("%s/*-%04x/misc/*", match->path, plan_address(plan));
	return format("ACTION==\"add\", SUBSYSTEM==\"misc\", DEVPATH==\"%s\", \\\n\t%s%s\n", path,
		      match->parent, settings);
}

/* The TEST keeps a second "add", as from udevadm trigger, from putting an error in the log. */
const char *rule_text(const struct plan *plan, int bus)
{
	int address = plan_address(plan);
	struct match match;

	match_for(bus, &match);
	return format(OPENING ANSWERS_LINE "%s\n"
		      "ACTION==\"add\", SUBSYSTEM==\"i2c\", KERNEL==\"i2c-*\", \\\n\t%s, \\\n"
		      "\tTEST!=\"%%n-%04x\", ATTR{new_device}=\"%s 0x%02x\"\n%s",
		      answers_of(plan), match.adapter, address, plan_name(plan), address,
		      settings_rule(plan, &match));
}
