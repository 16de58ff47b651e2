/* SPDX-License-Identifier: GPL-2.0 */
/* A feed keeps the newest line of its input on the display, which may come and go. */

#ifndef LCDCTL_FEED_H
#define LCDCTL_FEED_H

#include "display.h"
#include "reader.h"

#define REASON_SIZE	160

/* How far a line with several pages has been shown */
struct progress {
	size_t at;	/* where the next page starts */
	int ms;		/* until the next page is due, or -1 after the last */
};

/* What a command does with the lines of its feed. Each of the functions is given @request. */
struct feed {
	const struct target *target;
	const void *request;
	bool repeats;		/* the pages go on after the input has ended */
	int cover_ms;		/* if not 0, each line is shown on a cover for this long */
	/* If set, each line is one value, and a line that has only these characters is ignored. */
	const wchar_t *blanks;

	/* Ends the program if the display has no room for what the options ask. */
	void (*need_room)(const void *request, struct display *display);

	/*
	 * Returns 0, or for a line that cannot be shown an exit status and the @reason. @display is
	 * NULL until a display has been opened. A command that can show any line needs no check.
	 */
	int (*check)(const void *request, const struct display *display, const struct text *line,
		     char reason[REASON_SIZE]);

	/* Shows the line's next page. Returns a problem, or NULL. */
	const char *(*show)(const void *request, struct display *display, const struct text *line,
			    struct progress *progress);
};

#define NO_LINES	(-1)

/*
 * Runs until @stream and the last line's cover have ended, and fails if the display is away then.
 * Returns 0 if any line was shown, and NO_LINES if none came. Otherwise it returns the status of
 * the last line that failed its check, or @status_if_invalid if no line could be decoded.
 */
int feed_follow(const struct feed *feed, struct stream *stream, int status_if_invalid);

/* Runs a feed that has no input, and only @text to show. It takes over @text. */
void feed_repeat(const struct feed *feed, struct text text);

#endif
