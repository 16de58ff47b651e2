// SPDX-License-Identifier: GPL-2.0
/* The display's attributes in sysfs */

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display.h"

bool display_get(const struct display *display, const char *name, char value[VALUE_SIZE])
{
	ssize_t len;
	int fd;

	if (display->attributes < 0)
		return false;

	fd = openat(display->attributes, name, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	len = read(fd, value, VALUE_SIZE - 1);
	close(fd);
	if (len < 0)
		return false;

	value[len] = '\0';
	value[strcspn(value, "\n")] = '\0';
	return true;
}

bool display_set(const struct display *display, const char *name, const char *value)
{
	int fd = openat(display->attributes, name, O_WRONLY | O_CLOEXEC);
	bool done;

	if (fd < 0)
		return false;

	done = write(fd, value, strlen(value)) >= 0;
	close(fd);
	return done;
}

/* A device file may outlast its display, so it counts only where there are no attributes. */
bool display_is_gone(const struct display *display)
{
	struct stat status;

	if (display->attributes >= 0)
		return faccessat(display->attributes, "columns", F_OK, 0);

	return !fstat(display->fd, &status) && !status.st_nlink;
}

bool display_borrow(const struct display *display, struct loan *loan, const char *name,
		    const char *value)
{
	loan->name = NULL;
	if (!display_get(display, name, loan->value) || !strcmp(loan->value, value))
		return true;
	if (!display_set(display, name, value))
		return false;

	loan->name = name;
	return true;
}

void display_give_back(const struct display *display, struct loan *loan)
{
	if (loan->name)
		display_set(display, loan->name, loan->value);
	loan->name = NULL;
}
