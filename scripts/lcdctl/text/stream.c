// SPDX-License-Identifier: GPL-2.0
/* An input that may never end, and that no bad line ends */

#include <signal.h>

#include "clock.h"
#include "lcdctl.h"
#include "reader.h"

void stream_start(struct stream *stream, int fd, const char *source, const char *charset,
		  size_t max_line)
{
	*stream = (struct stream){ };
	reader_start(&stream->reader, fd, source, charset, max_line);
	/* Nor is a log that has gone away a reason to end. */
	signal(SIGPIPE, SIG_IGN);
}

bool stream_stop(struct stream *stream)
{
	reader_stop(&stream->reader);
	return stream->has_used_line || !stream->after_bad_line;
}

void stream_use_line(struct stream *stream)
{
	stream->has_used_line = true;
	stream->after_bad_line = false;
}

/* A source that has gone wrong must not fill the log, so a run of bad lines gets one message. */
void stream_skip_line(struct stream *stream, const char *reason)
{
	if (!stream->after_bad_line)
		complain("%s, line %llu is skipped: %s", stream->reader.source,
			 stream->reader.number, reason);
	stream->after_bad_line = true;
}

/* A line may end with CRLF or LFCR. A progress meter ends its lines with CR, or starts them so. */
static bool is_rest_of_line_end(struct stream *stream)
{
	const struct text *line = &stream->reader.line;
	bool is_rest;

	if (line->chars[0] == '\r')
		return true;

	is_rest = line->chars[0] == '\n' && stream->after_text;
	stream->after_text = line->chars[line->len - 1] != '\n';
	return is_rest;
}

bool stream_next(struct stream *stream, int timeout_ms, struct text *text)
{
	struct reader *reader = &stream->reader;
	long long deadline = now_ms() + timeout_ms;

	while (reader_next(reader, timeout_ms < 0 ? -1 : ms_until(deadline))) {
		if (is_rest_of_line_end(stream))
			continue;

		if (!reader->fault[0]) {
			*text = text_copy(&reader->line);
			text_trim_end(text, L"\r\n");
			return true;
		}

		stream_skip_line(stream, reader->fault);
		if (timeout_ms >= 0 && !ms_until(deadline))
			break;
	}

	return false;
}
