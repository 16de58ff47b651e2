// SPDX-License-Identifier: GPL-2.0
/* The items of a menu */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "menu.h"
#include "text/reader.h"

/* Takes over @text. */
static void add(struct items *items, const char *name, struct text text)
{
	text_clean_line(&text);
	text_trim_end(&text, L" ");
	if (!text.len) {
		free(text.chars);
		return;
	}

	keep(text.chars);
	if (items->count == MAX_ITEMS)
		fail("a menu takes at most %d items", MAX_ITEMS);

	items->each[items->count++] = (struct item){ name, text };
}

/* A line is printed with its tabs, since a script may go on to cut it into fields. */
static void add_lines(struct items *items, const char *charset)
{
	struct reader reader;

	reader_start(&reader, STDIN_FILENO, "standard input", charset, MAX_ITEM_BYTES);
	while (reader_next_valid(&reader)) {
		text_trim_end(&reader.line, L"\r\n");
		text_drop_codes(&reader.line);
		if (reader.line.len)
			add(items, keep(text_as_utf8(&reader.line)), text_copy(&reader.line));
	}
	reader_stop(&reader);
}

struct items items_read(char **operands, const char *charset)
{
	struct items items = { keep(allocate(MAX_ITEMS, sizeof(*items.each))) };

	if (!*operands && isatty(STDIN_FILENO))
		usage_error("menu needs items, as arguments or as lines of standard input");
	if (!*operands)
		add_lines(&items, charset);

	for (; *operands; operands++)
		add(&items, *operands, read_argument(*operands, "an item", charset));
	if (!items.count)
		fail("there are no items to choose from");

	return items;
}

/* Two items may look alike, so the one that would print @name comes first. */
int items_find(const struct items *items, const char *name, const char *charset)
{
	struct text text = decode_string(name, option_charset(name, charset));
	int i;

	keep(text.chars);
	text_clean_line(&text);
	text_trim_end(&text, L" ");

	for (i = 0; i < items->count; i++)
		if (!strcmp(items->each[i].name, name))
			return i;
	for (i = 0; i < items->count; i++)
		if (!wcscmp(items->each[i].text.chars, text.chars))
			return i;

	return 0;
}
