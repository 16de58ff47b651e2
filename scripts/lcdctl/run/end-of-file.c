// SPDX-License-Identifier: GPL-2.0
/*
 * The end of our standard input, for a program on a pty
 *
 * A terminal's only end of file is Ctrl-D, which works only in line mode. A
 * Ctrl-D that is still unread when the program asks for single keys becomes a
 * key. So we type Ctrl-D only while the program is waiting for a line.
 */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "run.h"

#define OFFER_MS	2

static bool has_input(int slave)
{
	struct pollfd input = { slave, POLLIN };

	return poll(&input, 1, 0) > 0;
}

/* A terminal serves one read() at a time, and refuses even an empty one meanwhile. */
static bool is_being_read(int slave)
{
	char byte;

	return read(slave, &byte, 0) < 0 && errno == EAGAIN;
}

static bool sleeps_in_poll(pid_t pid)
{
	char path[32], function[64] = "";
	bool is_known;
	int fd;

	snprintf(path, sizeof(path), "/proc/%d/wchan", pid);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	is_known = read(fd, function, sizeof(function) - 1) > 0;
	close(fd);
	return is_known && (strstr(function, "poll") || strstr(function, "select"));
}

static bool group_sleeps_in_poll(pid_t group)
{
	DIR *processes = opendir("/proc");
	const struct dirent *entry;
	bool found = false;

	if (!processes)
		return false;

	while (!found && (entry = readdir(processes))) {
		pid_t pid = atoi(entry->d_name);

		found = pid && getpgid(pid) == group && sleeps_in_poll(pid);
	}
	closedir(processes);

	return found;
}

static bool type_end(int master, const struct termios *modes)
{
	return write(master, &modes->c_cc[VEOF], 1) == 1;
}

/* A program in poll() may be waiting for something else, so what it leaves is taken back. */
static void offer_end(int master, int slave, const struct termios *modes)
{
	int text_len;

	if (!type_end(master, modes))
		return;

	poll(NULL, 0, OFFER_MS);
	if (has_input(slave) && !ioctl(slave, FIONREAD, &text_len) && !text_len)
		tcflush(slave, TCIFLUSH);
}

static bool wants_line(int slave, struct termios *modes)
{
	return !tcgetattr(slave, modes) && modes->c_lflag & ICANON &&
	       modes->c_cc[VEOF] != _POSIX_VDISABLE && !has_input(slave);
}

void pass_end_of_file(int master, int slave)
{
	struct termios modes;

	if (!wants_line(slave, &modes))
		return;

	/* Ask again each time: the program may have changed modes since. */
	if (is_being_read(slave)) {
		if (wants_line(slave, &modes))
			type_end(master, &modes);
	} else if (group_sleeps_in_poll(tcgetpgrp(master)) && wants_line(slave, &modes)) {
		offer_end(master, slave, &modes);
	}
}
