// SPDX-License-Identifier: GPL-2.0
/* Writing text and frames, whatever the display's settings are */

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"

#define OWN_UTF8	"\033%G"
#define OWN_UTF8_END	"\033%@"
#define START_COVER	"\033[LO"
#define END_COVER	"\033[Lo"
#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"
#define CANNOT_BORROW	"cannot change the setting \"%s\" of %s for a moment: %s. Run lcdctl doctor"

static const char *write_all(const struct display *display, const char *bytes, size_t len)
{
	while (len) {
		ssize_t done = write(display->fd, bytes, len);

		if (done < 0 && errno == EINTR)
			continue;
		if (done < 0 && errno == EBUSY && display->cover == COVER_WANTED)
			return make_problem("%s has as many covers as it can have", display->path);
		if (done < 0)
			return display_problem(display->path, errno);

		bytes += done;
		len -= done;
	}

	return NULL;
}

/* The settings for one write, and what they were */
struct borrowed {
	struct loan loans[3];
	sigset_t signals;
};

static void give_back_settings(const struct display *display, struct borrowed *borrowed)
{
	size_t i;

	if (display->attributes < 0)
		return;

	for (i = 0; i < ARRAY_SIZE(borrowed->loans); i++)
		display_give_back(display, &borrowed->loans[i]);
	unlock_settings(display->fd);
	sigprocmask(SIG_SETMASK, &borrowed->signals, NULL);
}

/* Text in UTF-8 can say so itself, which no other writer notices. */
static bool is_utf8(const char *encoding)
{
	return !strcmp(encoding, "utf-8");
}

/*
 * The driver decodes text as it is written, so the settings are needed only
 * for that moment. The lock keeps another lcdctl from taking our values for
 * the user's, and no signal may end us before they are back.
 */
static const char *borrow_settings(const struct display *display, const char *encoding,
				   struct borrowed *borrowed)
{
	const char * const wanted[ARRAY_SIZE(borrowed->loans)][2] = {
		{ "encoding", encoding }, { "direction", "ltr" }, { "autoshift", "0" },
	};
	sigset_t all;
	size_t i;
	int error;

	if (display->attributes < 0)
		return NULL;

	*borrowed = (struct borrowed){ };
	lock_settings(display->fd);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &borrowed->signals);

	for (i = is_utf8(encoding) ? 1 : 0; i < ARRAY_SIZE(wanted); i++) {
		if (display_borrow(display, &borrowed->loans[i], wanted[i][0], wanted[i][1]))
			continue;

		error = errno;
		give_back_settings(display, borrowed);
		return make_problem(CANNOT_BORROW, wanted[i][0], display->path, strerror(error));
	}

	return NULL;
}

/* The codes and the text go in one write, which costs the driver one frame. */
static const char *write_in(struct display *display, const char *encoding, const char *bytes,
			    size_t len)
{
	char *all = allocate(strlen(START_COVER OWN_UTF8) + len + 1, 1), *end = all;
	const char *problem;

	if (display->cover == COVER_WANTED)
		end = stpcpy(end, START_COVER);
	if (display->attributes >= 0)
		end = stpcpy(end, is_utf8(encoding) ? OWN_UTF8 : OWN_UTF8_END);
	end = mempcpy(end, bytes, len);

	problem = write_all(display, all, end - all);
	free(all);
	if (!problem && display->cover == COVER_WANTED) {
		display->cover = COVER_STARTED;
		end_turn(display->fd);
	}

	return problem;
}

const char *display_try_write(struct display *display, const char *encoding, const char *bytes,
			      size_t len)
{
	struct borrowed borrowed;
	const char *problem;

	if (!encoding)
		return write_all(display, bytes, len);

	problem = borrow_settings(display, encoding, &borrowed);
	if (problem)
		return problem;

	problem = write_in(display, encoding, bytes, len);
	give_back_settings(display, &borrowed);

	return problem;
}

void display_write(struct display *display, const char *encoding, const char *bytes, size_t len)
{
	fail_on(display_try_write(display, encoding, bytes, len));
}

void display_start_cover(struct display *display)
{
	display->cover = COVER_WANTED;
}

/* The write fails only if the display has gone, and the cover with it. */
void display_end_cover(struct display *display)
{
	if (display->cover == COVER_STARTED)
		write_all(display, END_COVER, strlen(END_COVER));
	display->cover = NO_COVER;
}

static bool set_row(const struct display *display, int y, const char *text)
{
	char name[VALUE_SIZE], *value;
	bool done;

	snprintf(name, sizeof(name), "row%d", y);
	if (asprintf(&value, "%s%s", OWN_UTF8, text) < 0)
		fail("out of memory");

	done = display_set(display, name, value);
	free(value);

	return done;
}

/* False if the rows' attributes cannot be used. They never reach a cover. */
static bool set_rows(const struct display *display, int top, int count, char * const *rows)
{
	struct borrowed borrowed;
	bool done = true;
	int i;

	if (display->attributes < 0 || display->is_resized || display->cover != NO_COVER ||
	    borrow_settings(display, "utf-8", &borrowed))
		return false;

	for (i = 0; i < count && done; i++)
		done = set_row(display, top + i, rows[i]);
	give_back_settings(display, &borrowed);

	return done;
}

const char *frame_try_send(struct frame *frame, struct display *display)
{
	const char *problem;

	frame_finish(frame);
	problem = display_try_write(display, "utf-8", frame->bytes, frame->len);
	free(frame->bytes);

	return problem;
}

void frame_send(struct frame *frame, struct display *display)
{
	fail_on(frame_try_send(frame, display));
}

/* All writers share one saved position, so it is used only where the cursor cannot be read. */
static const char *send_and_return(struct display *display, int top, int count,
				   char * const *rows)
{
	char position[VALUE_SIZE];
	struct frame frame;
	int i, x = 0, y = 0;
	bool is_known = display->cover == NO_COVER && display_get(display, "position", position) &&
			sscanf(position, "%d %d", &x, &y) == 2;

	frame_start(&frame);
	if (!is_known)
		fputs(SAVE_CURSOR, frame.out);
	for (i = 0; i < count; i++) {
		frame_move(&frame, 0, top + i);
		fputs(rows[i], frame.out);
	}
	if (is_known)
		frame_move(&frame, x, y);
	else
		fputs(RESTORE_CURSOR, frame.out);

	return frame_try_send(&frame, display);
}

const char *frame_try_send_rows(struct frame *frame, struct display *display, int top)
{
	char *rows[MAX_ROWS], *rest;
	const char *problem = NULL;
	int count = 0;

	frame_finish(frame);
	for (rest = frame->bytes; rest && *rest && count < MAX_ROWS; count++)
		rows[count] = strsep(&rest, "\n");

	/* The attributes never move the cursor, so no other writer can come in between. */
	if (!set_rows(display, top, count, rows))
		problem = send_and_return(display, top, count, rows);
	free(frame->bytes);

	return problem;
}
