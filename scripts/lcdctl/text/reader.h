/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one way in for text, whether that is an argument, a file or a pipe
 *
 * A charset is NULL for UTF-8, and a byte-order mark beats it. A source is a name for messages.
 */

#ifndef LCDCTL_READER_H
#define LCDCTL_READER_H

#include <iconv.h>

#include "text.h"

/* decode.c */
struct decoder {
	iconv_t converter;
	const char *charset;
	size_t unit;		/* the bytes of its shortest character */
	bool has_begun;		/* from then on, no bytes are taken for a byte-order mark */
	bool is_marked;
	char bytes[4096];	/* the caller adds to these */
	size_t len;
};

/* Refuses a @charset that is unknown. */
void decoder_start(struct decoder *decoder, const char *charset);
void decoder_stop(struct decoder *decoder);

/* Adds the bytes' characters to @text. The start of a character stays, unless this @is_last. */
void decoder_run(struct decoder *decoder, bool is_last, struct text *text);
void decoder_run_string(struct decoder *decoder, const char *string, struct text *text);

/* The characters and bad bytes of @string */
struct text decode_string(const char *string, const char *charset);

/* An option's text is in the input's @charset only if it is not UTF-8. */
const char *option_charset(const char *string, const char *charset);

/* reader.c */
struct reader {
	const char *source;
	int fd;
	struct decoder decoder;
	struct text decoded;
	size_t at;			/* in @decoded */
	unsigned long long bytes_read, number;
	size_t max_line;		/* in characters */
	wchar_t last;			/* the character that was taken last */
	bool ended, is_skipping, has_warned;
	bool ends_by_hangup;		/* an empty read alone does not end the input */
	bool has_timed_out;		/* in the last call of reader_next() */

	struct text line;		/* with its CR or LF, if it has one; until the next call */
	bool is_complete;
	char fault[160];		/* why that line is not valid, or "" */
};

void reader_start(struct reader *reader, int fd, const char *source, const char *charset,
		  size_t max_line);
void reader_stop(struct reader *reader);

/*
 * Gets the next line, whose only bad bytes are those of a last character that is cut in two,
 * unless it has a fault. It reads at most once, and waits up to @timeout_ms for that, or for ever
 * if that is -1. False if no line is complete then; @line has what has come of the next.
 */
bool reader_next(struct reader *reader, int timeout_ms);

/*
 * For input that is taken whole: waits for the next line, and is false at the end. A line
 * that is not valid ends the program, and so do more bytes than @max_line.
 */
bool reader_next_valid(struct reader *reader);

/* These end the program too if the text is not valid. They do not clean it. */
struct text read_input(int fd, const char *source, const char *charset, size_t max_bytes);
struct text read_argument(const char *bytes, const char *source, const char *charset);

/* An option's text as one clean line */
struct text read_label(const char *bytes, const char *source, const char *charset);

/* stream.c: an input that may never end, whose bad lines are skipped */
struct stream {
	struct reader reader;
	bool after_cr;		/* the last line end was a CR */
	bool after_text;	/* there has been text since the last LF */
	bool after_bad_line;
	size_t unended_len;	/* of the text after that CR, when it last grew */

	/* The times at which a pause in the input is long enough for these, or 0 */
	long long allow_blank_at, show_unended_at;
};

/* Whether @fd is the terminal at which the user sits, as opposed to a serial port or a pipe */
bool is_users_terminal(int fd);

void stream_start(struct stream *stream, int fd, const char *source, const char *charset,
		  size_t max_line);
void stream_stop(struct stream *stream);

/*
 * False at the end, or if nothing has come for @timeout_ms. Otherwise @text is the next line,
 * cleaned and without its end, or has no chars at all if what came is no line or a bad one.
 */
bool stream_next(struct stream *stream, int timeout_ms, struct text *text);

/* The caller says with these whether it could use that line. */
void stream_use_line(struct stream *stream);
void stream_skip_line(struct stream *stream, const char *reason);

#endif
