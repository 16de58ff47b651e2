// SPDX-License-Identifier: GPL-2.0
/* A feed keeps the newest line of its input on the display, which may come and go. */

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "clock.h"
#include "feed.h"

/* How often we look whether the display has gone, or has come back */
#define LOOK_MS		1000
/* Input that never pauses is shown this often. */
#define CATCH_UP_MS	100

struct state {
	const struct feed *feed;
	struct stream *stream;		/* NULL once the input has ended */
	int status;			/* of the last line that failed its check */

	struct display display;		/* the last that was opened; 0 rows before the first */
	bool is_open, is_waiting;
	char problem[PROBLEM_SIZE];	/* the last that was reported while waiting */

	struct text newest;
	struct progress progress;
	long long due;			/* when to show the next page, or try again; 0 for never */
	long long cover_end;		/* when the newest line's cover ends, or 0 */
	bool has_shown;
};

static void close_display(struct state *state)
{
	if (state->is_open)
		display_close(&state->display);
	state->is_open = false;
}

static const char *open_display(struct state *state)
{
	const struct target *target = state->feed->target;
	struct display display;
	const char *problem;

	if (state->is_open && state->display.fd >= 0)
		return NULL;

	close_display(state);
	/* Only the first try may load the driver. */
	if ((state->is_waiting || state->display.rows) && display_is_away(target->path))
		return display_problem(target->path, ENODEV);

	problem = display_try_open(&display, target);
	if (problem)
		return problem;

	state->display = display;
	state->is_open = true;
	state->feed->need_room(state->feed->request, &display);

	return NULL;
}

static bool passes_check(struct state *state, const struct text *line, char reason[REASON_SIZE])
{
	const struct display *display = state->display.rows ? &state->display : NULL;
	const struct feed *feed = state->feed;
	int status = feed->check ? feed->check(feed->request, display, line, reason) : 0;

	if (status)
		state->status = status;

	return !status;
}

static void set_newest(struct state *state, struct text text)
{
	free(state->newest.chars);
	state->newest = text;
	state->cover_end = 0;
	state->progress.at = 0;
}

static const char *show_newest(struct state *state)
{
	const struct feed *feed = state->feed;
	char reason[REASON_SIZE];
	const char *problem;

	if (!state->newest.chars)
		return NULL;

	/* The line may have come before this display did. */
	if (!passes_check(state, &state->newest, reason)) {
		complain("the newest line is skipped: %s", reason);
		set_newest(state, (struct text){ });
		display_end_cover(&state->display);
		return NULL;
	}

	/* A new line comes to the top, but its later pages stay below a newer cover. */
	if (feed->cover_ms && (!state->cover_end || state->display.cover == NO_COVER))
		display_start_cover(&state->display);
	problem = feed->show(feed->request, &state->display, &state->newest, &state->progress);
	if (problem)
		return problem;

	state->has_shown = true;
	if (feed->cover_ms && !state->cover_end)
		state->cover_end = now_ms() + feed->cover_ms;

	return NULL;
}

/* The feed then has nothing to show until its next line. */
static void end_cover(struct state *state)
{
	if (!state->stream && (!state->is_open || display_is_gone(&state->display)))
		fail("%s went away while the text was shown", state->feed->target->path);

	set_newest(state, (struct text){ });
	state->due = 0;
	state->is_waiting = false;
	if (!state->is_open)
		return;

	display_end_cover(&state->display);
	display_release(&state->display);
}

/* Whether the newest line is still to be shown when the input has ended */
static bool outlasts_input(const struct state *state)
{
	if (state->feed->cover_ms)
		return state->cover_end;

	return state->feed->repeats && state->has_shown;
}

/* Any problem may pass: even the permissions are wrong until udev has seen a new display. */
static void wait_for_display(struct state *state, const char *problem)
{
	close_display(state);
	state->progress.at = 0;
	state->due = 0;
	if (!state->stream && !state->newest.chars)
		return;
	if (!state->stream && !outlasts_input(state))
		fail_on(problem);

	/* The first failure is not reported, since a short input will end with the same message. */
	if (state->is_waiting && strcmp(problem, state->problem)) {
		complain("waiting for the display: %s", problem);
		snprintf(state->problem, sizeof(state->problem), "%s", problem);
	}
	state->is_waiting = true;
	state->due = now_ms() + LOOK_MS;
}

static void update_display(struct state *state)
{
	const char *problem;

	if (state->cover_end && !ms_until(state->cover_end))
		end_cover(state);

	if (state->is_open && display_is_gone(&state->display)) {
		close_display(state);
		state->progress.at = 0;
	} else if (!state->due || ms_until(state->due)) {
		return;
	}

	state->progress.ms = -1;
	problem = open_display(state) ?: show_newest(state);
	if (problem) {
		wait_for_display(state, problem);
		return;
	}

	display_release(&state->display);
	state->is_waiting = false;
	state->problem[0] = '\0';
	state->due = state->progress.ms < 0 ? 0 : now_ms() + state->progress.ms;
}

static bool is_usable(struct state *state, struct text *line)
{
	const wchar_t *blanks = state->feed->blanks;
	char reason[REASON_SIZE];

	if (!line->chars)
		return false;

	if (blanks) {
		text_clean_line(line);
		if (wcsspn(line->chars, blanks) == line->len)
			return false;
	}
	if (!passes_check(state, line, reason)) {
		stream_skip_line(state->stream, reason);
		return false;
	}

	stream_use_line(state->stream);
	return true;
}

/* Waits until @deadline for a line, and keeps the newest of those that have come. */
static void take_lines(struct state *state, long long deadline)
{
	bool has_line = false, has_more;
	struct text line;

	do {
		has_more = stream_next(state->stream, has_line ? 0 : ms_until(deadline), &line);
		if (!is_usable(state, &line)) {
			free(line.chars);
			continue;
		}

		set_newest(state, line);
		if (!has_line)
			deadline = now_ms() + CATCH_UP_MS;
		has_line = true;
	} while (has_more && ms_until(deadline));

	if (!has_more && state->stream->reader.ended)
		state->stream = NULL;
	/* A display that is away gets its last try at once, and no others ahead of their time. */
	if (state->is_waiting ? !state->stream : has_line)
		state->due = now_ms();
}

static long long next_deadline(const struct state *state)
{
	long long deadline = now_ms() + LOOK_MS;

	if (state->due && state->due < deadline)
		deadline = state->due;
	if (state->cover_end && state->cover_end < deadline)
		deadline = state->cover_end;

	return deadline;
}

static void run(struct state *state)
{
	state->due = now_ms();
	update_display(state);
	while (state->stream || state->due || state->cover_end) {
		if (state->stream)
			take_lines(state, next_deadline(state));
		else
			poll(NULL, 0, ms_until(next_deadline(state)));
		update_display(state);
	}

	close_display(state);
	free(state->newest.chars);
}

int feed_follow(const struct feed *feed, struct stream *stream, int status_if_invalid)
{
	struct state state = { feed, stream };

	run(&state);
	if (state.has_shown)
		return EXIT_SUCCESS;
	if (state.status)
		return state.status;

	return stream->after_bad_line ? status_if_invalid : NO_LINES;
}

void feed_repeat(const struct feed *feed, struct text text)
{
	run(&(struct state){ feed, .newest = text });
}
