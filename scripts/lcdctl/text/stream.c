// SPDX-License-Identifier: GPL-2.0
/* An input that may never end, and that no bad line ends */

#include <signal.h>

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

/*
 * A line may end with CRLF or LFCR, and a progress meter ends its lines with CR, or starts them
 * so. A colour may be reset after the last line.
 */
static bool is_no_line(struct stream *stream, const struct text *line)
{
	bool was_after_text = stream->after_text;

	if (!line->len || line->chars[0] == '\r')
		return true;

	stream->after_text = line->chars[line->len - 1] != '\n';
	return line->chars[0] == '\n' && was_after_text;
}

bool stream_next(struct stream *stream, int timeout_ms, struct text *text)
{
	struct reader *reader = &stream->reader;

	*text = (struct text){ };
	if (!reader_next(reader, timeout_ms))
		return false;

	if (reader->fault[0]) {
		stream->after_text = reader->last != '\n';
		stream_skip_line(stream, reader->fault);
		return true;
	}

	text_drop_codes(&reader->line);
	if (!is_no_line(stream, &reader->line)) {
		*text = text_copy(&reader->line);
		text_trim_end(text, L"\r\n");
	}

	return true;
}
