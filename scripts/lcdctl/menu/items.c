// SPDX-License-Identifier: GPL-2.0
/* The items of a menu */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "menu.h"

#define CHUNK	(64 * 1024)

static _Noreturn void refuse_count(void)
{
	fail("a menu takes at most %d items", MAX_ITEMS);
}

/* It stops at either limit, since the input may never end. */
static struct text read_input(void)
{
	char *bytes = keep(allocate(MAX_ITEM_BYTES + CHUNK, 1));
	size_t len = 0, lines = 0;
	ssize_t got;

	while ((got = read(STDIN_FILENO, bytes + len, CHUNK))) {
		if (got < 0)
			fail("standard input: %s", strerror(errno));

		for (; got--; len++)
			lines += len && bytes[len] == '\n' && bytes[len - 1] != '\n';
		/* The exact count follows. In UTF-16, other characters have that byte too. */
		if (lines > 2 * MAX_ITEMS)
			refuse_count();
		if (len > MAX_ITEM_BYTES)
			fail("a menu takes at most %d MiB of items", MAX_ITEM_BYTES >> 20);
	}

	return text_decode(bytes, len, NULL, "standard input");
}

static char *as_utf8(const struct text *text)
{
	char *bytes = keep(allocate(text->len * UTF8_MAX + 1, 1)), *end = bytes;
	size_t i;

	for (i = 0; i < text->len; i++)
		end += utf8_encode(text->chars[i], end);

	return bytes;
}

static void add(struct items *items, const char *name)
{
	if (!name[strspn(name, " \t")])
		return;
	if (items->count == MAX_ITEMS)
		refuse_count();

	items->names[items->count++] = name;
}

static void add_lines(struct items *items)
{
	struct text text = read_input();
	char *rest = as_utf8(&text), *line;

	free(text.chars);
	while ((line = strsep(&rest, "\r\n")))
		add(items, line);
}

struct items items_read(char **operands)
{
	struct items items = { keep(allocate(MAX_ITEMS, sizeof(*items.names))) };

	if (!*operands && isatty(STDIN_FILENO))
		wrong_call("menu needs items, as arguments or as lines of standard input");
	if (!*operands)
		add_lines(&items);

	for (; *operands; operands++) {
		free(text_decode(*operands, strlen(*operands), NULL, "an item").chars);
		add(&items, *operands);
	}
	if (!items.count)
		fail("there are no items to choose from");

	return items;
}

int items_find(const struct items *items, const char *text)
{
	int i;

	for (i = 0; i < items->count; i++)
		if (!strcmp(items->names[i], text))
			return i;

	return 0;
}
