// SPDX-License-Identifier: GPL-2.0
/* The lines of an input that may never end. A bad line is skipped, and the input goes on. */

#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "clock.h"
#include "lcdctl.h"
#include "reader.h"

/* Bytes that come closer together than this were sent together. */
#define PAUSE_MS	200

static bool is_same_device(int fd, int other_fd)
{
	struct stat one, other;

	return !fstat(fd, &one) && !fstat(other_fd, &other) && one.st_rdev == other.st_rdev;
}

/* A serial port is a terminal too, and may even control a service, but gets none of our output. */
bool is_users_terminal(int fd)
{
	return isatty(fd) &&
	       (is_same_device(fd, STDOUT_FILENO) || is_same_device(fd, STDERR_FILENO));
}

void stream_start(struct stream *stream, int fd, const char *source, const char *charset,
		  size_t max_line)
{
	*stream = (struct stream){ };
	reader_start(&stream->reader, fd, source, charset, max_line);
	/* Noise on a serial line may look like a byte-order mark, which would hold for good. */
	stream->reader.decoder.has_begun = isatty(fd) || (charset && is_name_of_utf8(charset));
	/* Noise may also look like Ctrl-D. */
	stream->reader.ends_by_hangup = isatty(fd) && !is_users_terminal(fd);
	/* A log that has gone away is no reason to end. */
	signal(SIGPIPE, SIG_IGN);
}

void stream_stop(struct stream *stream)
{
	reader_stop(&stream->reader);
}

void stream_use_line(struct stream *stream)
{
	stream->after_bad_line = false;
}

/*
 * A source that has gone wrong must not fill the log, so a run of bad lines gets one message.
 * A line that has not ended may still turn out well.
 */
void stream_skip_line(struct stream *stream, const char *reason)
{
	if (!stream->reader.is_complete)
		return;

	if (!stream->after_bad_line)
		complain("%s, line %llu is skipped: %s", stream->reader.source,
			 stream->reader.number, reason);
	stream->after_bad_line = true;
}

static struct text clean_copy(const struct text *line)
{
	struct text text = text_copy(line);

	text_clean(&text);
	text_trim_end(&text, L"\n");
	return text;
}

/*
 * A blank line counts only if it ends with an LF of its own, unlike the second half of CRLF or a
 * progress meter's CR. And it must come by itself: a serial port turns CRLF into two LFs, and an
 * MQTT message may have an LF before the one that its client adds.
 */
static void take_line(struct stream *stream, struct text *text)
{
	struct reader *reader = &stream->reader;
	bool ends_with_lf = reader->last == '\n', is_blank = false;

	if (reader->fault[0]) {
		stream_skip_line(stream, reader->fault);
	} else {
		*text = clean_copy(&reader->line);
		is_blank = !text->len;
	}

	if (!is_blank) {
		stream->after_text = true;
		stream->allow_blank_at = now_ms() + PAUSE_MS;
	} else if (!ends_with_lf || stream->after_text || stream->allow_blank_at) {
		free(text->chars);
		*text = (struct text){ };
	}
	stream->after_text &= !ends_with_lf;
	stream->after_cr = reader->last == '\r';
}

/* A progress meter starts its lines with CR, so the newest one has no end yet. */
static void take_unended_line(struct stream *stream, struct text *text)
{
	if (*text_find_bad_byte(&stream->reader.line))
		return;

	*text = clean_copy(&stream->reader.line);
	if (!text->len) {
		free(text->chars);
		*text = (struct text){ };
	}
}

/* Shortens the wait so that it ends at @time, and returns how long that is from now, or -1. */
static int wake_at(long long time, int *wait_ms)
{
	int ms = time ? ms_until(time) : -1;

	if (ms >= 0 && ms < *wait_ms)
		*wait_ms = ms;

	return ms;
}

/* A pause counts only if we have waited through it. The clock alone would count our own delays. */
bool stream_next(struct stream *stream, int timeout_ms, struct text *text)
{
	struct reader *reader = &stream->reader;
	int wait_ms = timeout_ms;
	int blank_ms = wake_at(stream->allow_blank_at, &wait_ms);
	int unended_ms = wake_at(stream->show_unended_at, &wait_ms);

	*text = (struct text){ };
	if (reader_next(reader, wait_ms)) {
		stream->show_unended_at = 0;
		stream->unended_len = 0;
		take_line(stream, text);
		return true;
	}

	if (reader->has_timed_out && wait_ms == blank_ms)
		stream->allow_blank_at = 0;
	if (reader->has_timed_out && wait_ms == unended_ms) {
		stream->show_unended_at = 0;
		take_unended_line(stream, text);
		return true;
	}

	if (stream->after_cr && reader->line.len > stream->unended_len) {
		stream->unended_len = reader->line.len;
		stream->show_unended_at = now_ms() + PAUSE_MS;
	}

	return !reader->ended && (!reader->has_timed_out || wait_ms < timeout_ms);
}
