// SPDX-License-Identifier: GPL-2.0
/* The lines of config.txt, of the files that it includes, and of Debian's raspi-firmware-custom */

#include <string.h>

#include "pi.h"

/* This limit also ends a file that includes itself. */
#define MAX_FILES	16

struct reader {
	const struct boot *boot;
	struct config_line **end;
	const char *section;
	const char *known;	/* the text of config.txt, while the lasting file is read */
	int files;
};

static void add_line(struct reader *reader, const char *path, const char *text,
		     const struct block *block)
{
	struct config_line *line;

	if (reader->known && !block && strstr(reader->known, format("\n%s\n", first_line(text))))
		return;

	line = keep(allocate(1, sizeof(*line)));
	*line = (struct config_line){ NULL, path, text, reader->section, block, reader->known };
	*reader->end = line;
	reader->end = &line->next;
}

static const char *included_path(const struct boot *boot, const char *line)
{
	char *name = format("%s", first_line(first_line(line) + strlen("include")));

	return format("%.*s%s", (int)(last_part(boot->config) - boot->config), boot->config,
		      strsep(&name, " \t"));
}

static const struct block *block_of(const struct block * const *blocks, const char *line)
{
	while (*blocks && (*blocks)->line != line)
		blocks++;

	return *blocks;
}

/* Setup writes into two files at most, so a block in any other file is the user's. */
static void read_lines(struct reader *reader, const char *path)
{
	const struct boot *boot = reader->boot;
	bool is_setups = !strcmp(path, boot->config) || !strcmp(path, boot->lasting);
	const struct block *blocks[MAX_DISPLAYS + 1] = { };
	const char *line = read_file(path, NULL) ?: "";
	int number;

	for (number = 0; is_setups && number < MAX_DISPLAYS; number++)
		blocks[number] = config_block(line, number);

	for (; *line; line = next_line(line)) {
		if (line_starts(line, "["))
			reader->section = line_starts(line, "[all]") ? NULL : first_line(line);
		else if (line_starts(line, "dtoverlay=") || line_starts(line, "dtparam="))
			add_line(reader, path, line, block_of(blocks, line));
		else if (line_starts(line, "include") && !reader->known &&
			 ++reader->files < MAX_FILES)
			read_lines(reader, included_path(boot, line));
	}
}

const struct config_line *config_lines(const struct boot *boot)
{
	struct config_line *lines = NULL;
	struct reader reader = { boot, &lines };

	read_lines(&reader, boot->config);
	if (boot->copies_lasting) {
		reader.known = format("\n%s\n", read_file(boot->config, NULL) ?: "");
		reader.section = NULL;
		read_lines(&reader, boot->lasting);
	}

	return lines;
}
