// SPDX-License-Identifier: GPL-2.0
/* Opening the device, and finding the display's size and ROM */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "display.h"

#define DEVICES		"/sys/dev/char"
#define MISC_MAJOR	10
#define OPEN_FLAGS	(O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC)
#define SETUP_HINT	"Run sudo lcdctl setup, or else lcdctl doctor"
#define SIZE_HINT	"Run lcdctl doctor, or give --size to write to it all the same"

const char *display_problem(const char *path, int error)
{
	switch (error) {
	case ENOENT:
		return make_problem("%s does not exist. " SETUP_HINT, path);
	case ENODEV:
	case ENXIO:
		return make_problem("%s has no display behind it. " SETUP_HINT, path);
	case EBUSY:
		return make_problem("%s is busy: another program has it open, %s", path,
				    "and its setting \"exclusive\" is 1");
	case EACCES:
	case EPERM:
		return make_problem("%s: permission denied. lcdctl doctor names the group to join",
				    path);
	default:
		return make_problem("%s: %s", path, strerror(error));
	}
}

static bool get_size(const struct display *display, const char *name, int max, int *size)
{
	char value[VALUE_SIZE];

	return display_get(display, name, value) && parse_number(value, 1, max, size);
}

static int open_folder(dev_t number)
{
	char folder[64];

	snprintf(folder, sizeof(folder), DEVICES "/%u:%u", major(number), minor(number));
	return open(folder, O_PATH | O_CLOEXEC);
}

bool display_is_away(const char *path)
{
	struct stat status;
	int folder;

	if (stat(path, &status) || !S_ISCHR(status.st_mode) ||
	    major(status.st_rdev) != MISC_MAJOR || access(DEVICES, X_OK))
		return false;

	folder = open_folder(status.st_rdev);
	if (folder >= 0)
		close(folder);

	return folder < 0;
}

static void find_attributes(struct display *display, dev_t number)
{
	display->attributes = open_folder(number);
	if (display->attributes < 0)
		return;

	if (get_size(display, "columns", MAX_COLUMNS, &display->columns) &&
	    get_size(display, "rows", MAX_ROWS, &display->rows)) {
		display_get(display, "rom", display->rom);
		return;
	}

	close(display->attributes);
	display->attributes = -1;
}

/* A plain file called /dev/lcd would keep the real one from appearing. */
static bool may_create(const struct target *target)
{
	return target->columns && strncmp(target->path, "/dev/lcd", strlen("/dev/lcd"));
}

int display_open_flags(const struct target *target)
{
	return may_create(target) ? OPEN_FLAGS | O_CREAT : OPEN_FLAGS;
}

const char *display_adopt(struct display *display, const struct target *target, int fd)
{
	struct stat status = { };

	*display = (struct display){ .path = target->path, .fd = fd, .attributes = -1 };
	fstat(fd, &status);
	display->is_plain_file = S_ISREG(status.st_mode);
	if (S_ISCHR(status.st_mode))
		find_attributes(display, status.st_rdev);

	if (target->columns) {
		display->is_resized = target->columns != display->columns;
		display->columns = target->columns;
		display->rows = target->rows;
	}

	if (target->columns || display->attributes >= 0)
		return NULL;

	close(fd);
	return make_problem("%s is %s. " SIZE_HINT, target->path, display->is_plain_file ?
			    "a plain file, not a display" : "not a display of bolymin-lcd's");
}

const char *display_try_open(struct display *display, const struct target *target)
{
	int fd = open_in_turn(target->path, display_open_flags(target));

	return fd < 0 ? display_problem(target->path, errno) : display_adopt(display, target, fd);
}

void display_open(struct display *display, const struct target *target)
{
	fail_on(display_try_open(display, target));
}

void display_close(struct display *display)
{
	display_end_cover(display);
	if (display->attributes >= 0)
		close(display->attributes);
	if (display->fd >= 0)
		close(display->fd);
}

void display_release(struct display *display)
{
	if (display->attributes < 0 || display->cover != NO_COVER)
		return;

	close(display->fd);
	display->fd = -1;
}

void display_need_rows(const struct display *display, int first, int count)
{
	if (first + count > display->rows)
		usage_error("that needs row %d, and the display's last is row %d",
			    first + count - 1, display->rows - 1);
}
