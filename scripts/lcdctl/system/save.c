// SPDX-License-Identifier: GPL-2.0
/* Reads and replaces the files that setup keeps its result in */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

static const char *folder_of(const char *path)
{
	return format("%.*s.", (int)(last_part(path) - path), path);
}

static _Noreturn void cannot_write(const char *path, int error)
{
	if (error == EROFS)
		fail("%s is on a read-only file system. Make that writable first, %s", path,
		     "as with sudo mount -o remount,rw /boot/firmware");
	fail("cannot write %s: %s%s", path, strerror(error),
	     error == EACCES ? ". Run this with sudo" : "");
}

void check_writable(const char *path)
{
	if (access(folder_of(exists(path) ? resolve(path) : path), W_OK))
		cannot_write(path, errno);
}

const char *read_text(const char *path)
{
	size_t len;
	const char *text = read_file(path, &len);

	if (!text && errno == ENOENT)
		return "";
	if (!text)
		fail("%s: %s", path, strerror(errno));
	if (strlen(text) != len)
		fail("%s is not plain text; save it as UTF-8", path);

	return text;
}

/* Returns false if @path exists. A file that cannot be filled is removed. */
static bool create(const char *path, const char *text, const struct stat *like)
{
	FILE *file = fopen(path, "wxe");
	int error;

	if (!file && errno == EEXIST)
		return false;
	if (!file)
		cannot_write(path, errno);

	/* The boot partition has neither owners nor modes, and may refuse both. */
	if (!fchown(fileno(file), like->st_uid, like->st_gid) || errno == EPERM)
		fchmod(fileno(file), like->st_mode & ~S_IFMT);

	if (fputs(text, file) != EOF && !fflush(file) && !fsync(fileno(file)) && !fclose(file))
		return true;

	error = errno;
	unlink(path);
	cannot_write(path, error);
}

/* The file is replaced in one step: a board without its config.txt does not boot. */
void save(const char *path, const char *text)
{
	struct stat old = { .st_mode = 0644, .st_uid = -1, .st_gid = -1 };
	const char *backup, *draft;
	int copies = 0, folder;

	if (!stat(path, &old)) {
		path = resolve(path);
		do
			backup = format("%s.lcdctl-%d", path, ++copies);
		while (!create(backup, read_text(path), &old));
		printf("Kept a copy as %s\n", backup);
	}

	draft = format("%s.lcdctl-new", path);
	unlink(draft);
	if (!create(draft, text, &old) || rename(draft, path))
		fail("cannot replace %s: %s", path, strerror(errno));

	folder = open(folder_of(path), O_RDONLY);
	fsync(folder);
	close(folder);
	printf("Wrote %s\n", path);
}
