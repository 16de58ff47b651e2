// SPDX-License-Identifier: GPL-2.0
/* A menu's keys, from a terminal or a pipe */

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "menu.h"
#include "system/system.h"

#define ESC		0x1b
/* How long the rest of a key's code may take, after which ESC was the key itself */
#define CODE_MS		100
#define ENDED		(-2)

static const struct key {
	const char *codes[7];
	enum action action;
} keys[] = {
	{ { "\033[B", "\033OB", "j", "\t", " " }, NEXT },
	{ { "\033[A", "\033OA", "k", "\033[Z" }, PREVIOUS },
	{ { "\033[6~" }, NEXT_PAGE },
	{ { "\033[5~" }, PREVIOUS_PAGE },
	{ { "\033[H", "\033OH", "\033[1~", "\033[7~" }, FIRST },
	{ { "\033[F", "\033OF", "\033[4~", "\033[8~" }, LAST },
	{ { "\n", "\r", "\033[C", "\033OC" }, CHOOSE },
	{ { "\033", "\033\033", "q", "\004", "\033[D", "\033OD" }, CANCEL },
};

static struct termios before;
static int input;
static bool is_terminal;

static void give_back(void)
{
	tcsetattr(input, TCSANOW, &before);
}

/* Ctrl-C keeps its meaning, so that it also ends a script that shows menus in a loop. */
void terminal_keys_start(int fd)
{
	struct termios modes;
	struct stat status;

	input = fd;
	is_terminal = !tcgetattr(fd, &before);
	/* A service has /dev/null there, whose end must not pass for cancelling. */
	if (!is_terminal && !fstat(fd, &status) && S_ISCHR(status.st_mode))
		fail("standard input has no keys; give --keys");
	if (!is_terminal)
		return;

	modes = before;
	modes.c_lflag &= ~(ICANON | ECHO);
	modes.c_cc[VMIN] = 1;
	modes.c_cc[VTIME] = 0;
	modes.c_cc[VSUSP] = _POSIX_VDISABLE;
	at_any_end(give_back);
	tcsetattr(fd, TCSANOW, &modes);
}

/* A byte, NONE or ENDED. What follows the choice is left for the next menu. */
static int next_byte(int timeout_ms)
{
	struct pollfd watch = { input, POLLIN };
	unsigned char byte;
	ssize_t len;

	if (poll(&watch, 1, timeout_ms) <= 0)
		return NONE;

	len = read(input, &byte, 1);
	if (len < 0 && errno == EAGAIN)
		return NONE;
	if (len < 0)
		fail("cannot read the keys: %s", strerror(errno));
	if (!len && is_terminal)
		fail("the terminal with the keys has hung up");

	return len ? byte : ENDED;
}

static bool is_complete(const char *code, size_t len)
{
	if (code[0] != ESC)
		return true;
	if (len <= 2)
		return len == 2 && code[1] != '[' && code[1] != 'O';

	/* The Linux console sends F1 as ESC [ [ A. */
	return code[len - 1] >= '@' && code[len - 1] != '[';
}

enum action terminal_keys_next(int timeout_ms)
{
	int byte = next_byte(timeout_ms);
	char code[16] = { byte };
	size_t len = 1, i;

	if (byte < 0)
		return byte == ENDED ? CANCEL : NOTHING;

	while (!is_complete(code, len) && len < sizeof(code) - 1 && (byte = next_byte(CODE_MS)) > 0)
		code[len++] = byte;

	for (i = 0; i < ARRAY_SIZE(keys); i++)
		if (find_choice(code, keys[i].codes) >= 0)
			return keys[i].action;

	return NOTHING;
}
