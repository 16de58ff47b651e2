// SPDX-License-Identifier: GPL-2.0
/* Small files and links, mostly of sysfs */

#include <endian.h>
#include <errno.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system.h"

bool exists(const char *path)
{
	return !access(path, F_OK);
}

char *read_file(const char *path, size_t *len)
{
	FILE *file = fopen(path, "re"), *copy;
	int byte, error;
	char *bytes;
	size_t size;

	if (!file)
		return NULL;

	copy = open_memstream(&bytes, len ?: &size);
	while (copy && (byte = getc(file)) != EOF)
		putc(byte, copy);
	error = ferror(file) ? errno : 0;
	fclose(file);
	if (!copy || fclose(copy))
		fail("out of memory");

	keep(bytes);
	errno = error;
	return error ? NULL : bytes;
}

char *read_line(const char *path)
{
	const char *text = read_file(path, NULL) ?: "";

	return format("%.*s", (int)strcspn(text, "\n"), text);
}

size_t read_cells(const char *path, uint32_t *cells, size_t max)
{
	FILE *file = fopen(path, "re");
	size_t count, i;

	if (!file)
		return 0;

	count = fread(cells, sizeof(*cells), max, file);
	fclose(file);
	for (i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);

	return count;
}

char *resolve(const char *path)
{
	char *real = realpath(path, NULL);

	return real ? keep(real) : format("%s", "");
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

const char *resolve_name(const char *path)
{
	return last_part(resolve(path));
}

char **find_paths_of_any(const char * const *patterns)
{
	glob_t found = { };
	char **paths;
	size_t i;

	for (i = 0; patterns[i]; i++)
		glob(patterns[i], i ? GLOB_APPEND : 0, NULL, &found);
	paths = keep(allocate(found.gl_pathc + 1, sizeof(*paths)));
	for (i = 0; i < found.gl_pathc; i++)
		paths[i] = format("%s", found.gl_pathv[i]);
	globfree(&found);

	return paths;
}

bool fits_any(const char *text, const char * const *patterns)
{
	while (*patterns && fnmatch(*patterns, text, FNM_CASEFOLD))
		patterns++;

	return *patterns;
}

char **find_paths(const char *pattern)
{
	return find_paths_of_any((const char *[]){ pattern, NULL });
}
