// SPDX-License-Identifier: GPL-2.0
/* lcdctl run: a program on a pty of the display's size */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "clock.h"
#include "run.h"

#define CHUNK		4096
/* More than a pty holds: a program that its parent left behind cannot keep us reading. */
#define LAST_CHUNKS	64
/* The display is no faster, and a redraw that comes in pieces is shown whole. */
#define FRAME_MS	10
/* No signal says that the program waits for a line, or that a running job got the foreground. */
#define LOOK_MS		200

/* As a shell reports them */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_SIGNAL	128

struct session {
	struct display display;
	struct emulator emulator;
	struct frame shown;
	bool marks, latin1;
	pid_t child;
	int master, slave, signals;
	char typed[4 * CHUNK];	/* what the program has yet to get */
	size_t typed_len;
	long long frame_due;	/* 0 while the display is up to date */
	long long end_due;	/* when to pass on the end of our input; 0 until that comes */
};

/* Keys are read only while all of them fit. Answers to a program that never reads may be lost. */
static void type(const char *bytes, size_t len, void *context)
{
	struct session *session = context;

	if (len > sizeof(session->typed) - session->typed_len)
		return;

	memcpy(session->typed + session->typed_len, bytes, len);
	session->typed_len += len;
}

static void open_pty(struct session *session)
{
	struct winsize size = { session->display.rows, session->display.columns };
	struct termios modes;

	if (openpty(&session->master, &session->slave, NULL, NULL, &size))
		fail("cannot open a pty: %s", strerror(errno));

	fcntl(session->master, F_SETFD, FD_CLOEXEC);
	fcntl(session->slave, F_SETFD, FD_CLOEXEC);
	fcntl(session->master, F_SETFL, O_NONBLOCK);
	fcntl(session->slave, F_SETFL, O_NONBLOCK);
	tcgetattr(session->slave, &modes);
	modes.c_iflag |= IUTF8;
	tcsetattr(session->slave, TCSANOW, &modes);
}

static void catch_signals(struct session *session)
{
	static const int caught[] = {
		SIGCHLD, SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGUSR1, SIGUSR2,
	};
	struct sigaction action;
	sigset_t set;
	size_t i;

	signal(SIGCHLD, SIG_DFL);
	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&set);
	for (i = 0; i < ARRAY_SIZE(caught); i++) {
		/* Under nohup, a hang-up stays ignored. */
		sigaction(caught[i], NULL, &action);
		if (caught[i] != SIGHUP || action.sa_handler != SIG_IGN)
			sigaddset(&set, caught[i]);
	}

	sigprocmask(SIG_BLOCK, &set, NULL);
	session->signals = signalfd(-1, &set, SFD_CLOEXEC);
	if (session->signals < 0)
		fail("cannot catch signals: %s", strerror(errno));
}

/* Returns 0 or an errno. */
static int start_child(struct session *session, char **argv)
{
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none, all;
	int error;

	sigemptyset(&none);
	sigfillset(&all);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &all);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
				 POSIX_SPAWN_SETSIGDEF);

	/* Opening it by name makes it the controlling terminal of the new session. */
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, 0, ptsname(session->master), O_RDWR, 0);
	posix_spawn_file_actions_adddup2(&actions, 0, 1);
	posix_spawn_file_actions_adddup2(&actions, 0, 2);

	error = posix_spawnp(&session->child, argv[0], &actions, &attributes, argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);

	return error;
}

static void draw(struct session *session, struct view *view)
{
	struct frame frame;

	frame_start(&frame);
	view_draw(view, session->display.rom, &frame);
	frame_finish(&frame);

	if (frame.len != session->shown.len || memcmp(frame.bytes, session->shown.bytes, frame.len))
		display_write(&session->display, "utf-8", frame.bytes, frame.len);

	free(session->shown.bytes);
	session->shown = frame;
	session->frame_due = 0;
}

static void mark(const struct session *session, struct view *view)
{
	if (session->marks)
		view_mark(view);
}

static bool read_program(struct session *session)
{
	char bytes[CHUNK];
	ssize_t len = read(session->master, bytes, sizeof(bytes));

	if (len <= 0)
		return false;

	emulator_feed(&session->emulator, bytes, len, session->latin1);
	if (!session->frame_due)
		session->frame_due = now_ms() + FRAME_MS;

	return true;
}

static void write_program(struct session *session)
{
	ssize_t len = write(session->master, session->typed, session->typed_len);

	if (len <= 0)
		return;

	session->typed_len -= len;
	memmove(session->typed, session->typed + len, session->typed_len);
}

/* The program's session has no shell to stop and continue it, so it goes with our job. */
static void suspend(struct session *session, bool whole_job)
{
	kill(-session->child, SIGSTOP);
	tty_suspend(whole_job);
	kill(-session->child, SIGCONT);
}

/* Takes Ctrl-Z out of @bytes, unless it is a plain key now, or is for a job of a shell's. */
static bool take_suspend_key(const struct session *session, char *bytes, ssize_t *len)
{
	struct termios modes;
	ssize_t i, all = *len;

	if (tcgetattr(session->slave, &modes) || !(modes.c_lflag & ISIG) ||
	    modes.c_cc[VSUSP] == _POSIX_VDISABLE || tcgetpgrp(session->master) != session->child)
		return false;

	*len = 0;
	for (i = 0; i < all; i++)
		if ((cc_t)bytes[i] != modes.c_cc[VSUSP])
			bytes[(*len)++] = bytes[i];

	return *len < all;
}

static void read_keys(struct session *session)
{
	char bytes[CHUNK];
	ssize_t len = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (len > 0) {
		if (take_suspend_key(session, bytes, &len) && tty_exists())
			suspend(session, true);
		keyboard_translate(session->emulator.vterm, bytes, len, type, session);
	} else if (!len || (errno != EAGAIN && tty_take())) {
		session->end_due = now_ms();
	}
}

static bool has_ended(struct session *session, int *status)
{
	if (waitpid(session->child, status, WNOHANG | WUNTRACED) != session->child)
		return false;

	/* A program that has stopped itself must not keep the user from the shell. */
	if (WIFSTOPPED(*status) && tty_exists())
		suspend(session, true);

	return !WIFSTOPPED(*status);
}

/* Returns whether the program has ended, and then its @status. */
static bool read_signal(struct session *session, int *status)
{
	struct signalfd_siginfo info;

	if (read(session->signals, &info, sizeof(info)) != sizeof(info))
		return false;

	switch (info.ssi_signo) {
	case SIGCHLD:
		return has_ended(session, status);
	case SIGTSTP:
		suspend(session, false);
		break;
	case SIGCONT:
		tty_resume();
		break;
	default:
		/* A stopped program would not notice. */
		kill(-session->child, info.ssi_signo);
		kill(-session->child, SIGCONT);
	}

	return false;
}

static int timeout_ms(const struct session *session, bool has_keys)
{
	if (session->frame_due)
		return ms_until(session->frame_due);

	return has_keys ? -1 : LOOK_MS;
}

static bool is_due(long long time)
{
	return time && now_ms() >= time;
}

/* Returns the program's wait status. */
static int serve(struct session *session)
{
	struct view view;
	int status;

	for (;;) {
		bool has_keys = !session->end_due && tty_take();
		struct pollfd program = { session->master, POLLIN };
		struct pollfd keys = { has_keys ? STDIN_FILENO : -1, POLLIN };
		struct pollfd fds[] = { program, keys, { session->signals, POLLIN } };

		if (session->typed_len) {
			fds[0].events |= POLLOUT;
			fds[1].fd = -1;
		}
		poll(fds, ARRAY_SIZE(fds), timeout_ms(session, has_keys));

		if (fds[0].revents & POLLIN)
			read_program(session);
		if (fds[0].revents & POLLOUT)
			write_program(session);
		if (fds[1].revents)
			read_keys(session);
		if (fds[2].revents && read_signal(session, &status))
			return status;

		if (is_due(session->end_due) && !session->typed_len) {
			pass_end_of_file(session->master, session->slave);
			session->end_due = now_ms() + LOOK_MS;
		}
		if (is_due(session->frame_due)) {
			emulator_look(&session->emulator, &view);
			mark(session, &view);
			draw(session, &view);
		}
	}
}

static bool is_on(const struct display *display, const char *name)
{
	char value[VALUE_SIZE];

	return display_get(display, name, value) && !strcmp(value, "1");
}

static int run(struct session *session)
{
	bool underline = is_on(&session->display, "cursor");
	bool blink = is_on(&session->display, "blink");
	struct view view;
	int status, i;

	display_write(&session->display, "utf-8", CLEAR, strlen(CLEAR));
	session->frame_due = now_ms();
	tty_start();
	status = serve(session);

	for (i = 0; i < LAST_CHUNKS; i++)
		if (!read_program(session))
			break;

	emulator_last_look(&session->emulator, &view);
	mark(session, &view);
	view.underline = underline;
	view.blink = blink;
	draw(session, &view);

	return WIFSIGNALED(status) ? EXIT_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}

int run_main(const struct target *target, int argc, char **argv)
{
	static const struct option options[] = {
		{ "cover", no_argument, .val = 'c' },
		{ "latin1", no_argument, .val = 'l' },
		{ "no-marks", no_argument, .val = 'n' },
		{ }
	};
	struct arguments args = { argc, argv, options, .options_first = true };
	static struct session session = { .marks = true };
	int error, option, status;
	bool covers = false;

	while ((option = next_option(&args))) {
		if (option == 'c')
			covers = true;
		else if (option == 'l')
			session.latin1 = true;
		else
			session.marks = false;
	}
	if (!args.operands)
		usage_error("run needs a command");

	display_open(&session.display, target);
	if (session.display.columns < 2)
		fail("run needs two columns");
	if (covers) {
		/* The program must not start if the display refuses the cover. */
		display_start_cover(&session.display);
		display_write(&session.display, "utf-8", "", 0);
	}
	open_pty(&session);
	catch_signals(&session);
	set_environment(session.latin1);

	error = start_child(&session, argv);
	if (error) {
		complain("cannot run %s: %s", argv[0], strerror(error));
		display_close(&session.display);
		return error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
	}

	emulator_start(&session.emulator, session.display.columns, session.display.rows, type,
		       &session);
	status = run(&session);
	emulator_stop(&session.emulator);
	free(session.shown.bytes);
	display_close(&session.display);

	return status;
}
