// SPDX-License-Identifier: GPL-2.0
/*
 * How one lcdctl waits for another
 *
 * An fcntl() lock on one byte of the device says that an lcdctl has the device
 * open, and a lock on another byte says that it has borrowed the settings.
 * flock() is left to the user's scripts, which may hold that lock while we run.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "display.h"

enum { DEVICE_OPEN = 1, SETTINGS_BORROWED };

#define RETRY_MS	10
/* How long a program other than lcdctl may keep us out */
#define PATIENCE_MS	1000

static struct flock lock_on(int byte, int type)
{
	return (struct flock){ .l_type = type, .l_whence = SEEK_SET, .l_start = byte, .l_len = 1 };
}

static bool set_lock(int fd, int byte, int type)
{
	struct flock lock = lock_on(byte, type);

	return !fcntl(fd, F_SETLK, &lock);
}

enum holder { NOBODY, ANOTHER_LCDCTL, OUR_PARENT, STRANGER };

static enum holder holder_of(int fd, int byte)
{
	const char *parent = getenv(RUN_PID_VARIABLE);
	struct flock lock = lock_on(byte, F_WRLCK);

	if (fcntl(fd, F_GETLK, &lock))
		return STRANGER;
	if (lock.l_type == F_UNLCK)
		return NOBODY;
	if (lock.l_len != 1)
		return STRANGER;

	return parent && atoi(parent) == lock.l_pid ? OUR_PARENT : ANOTHER_LCDCTL;
}

/* Even an exclusive display lets a reader in. */
static bool is_held_by_lcdctl(const char *path)
{
	int fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	bool is_held;

	if (fd < 0)
		return false;

	is_held = holder_of(fd, DEVICE_OPEN) == ANOTHER_LCDCTL;
	close(fd);
	return is_held;
}

int open_in_turn(const char *path, int flags)
{
	int fd, waited = 0, patience = PATIENCE_MS;

	while ((fd = open(path, flags, 0666)) < 0 && errno == EBUSY && patience > 0) {
		patience = is_held_by_lcdctl(path) ? PATIENCE_MS : patience - RETRY_MS;
		if (waited == 2 * PATIENCE_MS && isatty(STDERR_FILENO))
			complain("%s is exclusive; waiting for another lcdctl to close it", path);
		if (waited <= 2 * PATIENCE_MS)
			waited += RETRY_MS;
		poll(NULL, 0, RETRY_MS);
	}
	if (fd >= 0)
		set_lock(fd, DEVICE_OPEN, F_WRLCK);

	return fd;
}

/* A file with a cover keeps no writer out, so nobody should wait for it. */
void end_turn(int fd)
{
	set_lock(fd, DEVICE_OPEN, F_UNLCK);
}

/* Whoever has locked the whole device is no lcdctl, and may be waiting for us to end. */
void lock_settings(int fd)
{
	while (!set_lock(fd, SETTINGS_BORROWED, F_WRLCK) && (errno == EAGAIN || errno == EACCES) &&
	       holder_of(fd, SETTINGS_BORROWED) != STRANGER)
		poll(NULL, 0, 1);
}

void unlock_settings(int fd)
{
	set_lock(fd, SETTINGS_BORROWED, F_UNLCK);
}
