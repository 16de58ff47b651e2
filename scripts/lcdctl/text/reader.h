/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reading text from an argument, a file or a pipe
 *
 * A charset is NULL for UTF-8, and a byte-order mark overrides the charset. A source is the
 * input's name in messages.
 */

#ifndef LCDCTL_READER_H
#define LCDCTL_READER_H

#include <iconv.h>

#include "text.h"

/* decode.c */
struct decoder {
	iconv_t converter;
	const char *charset;
	size_t unit;		/* the bytes of the charset's shortest character */
	bool has_begun;		/* once set, no bytes are taken for a byte-order mark */
	bool is_marked;		/* a byte-order mark has chosen the charset */
	char bytes[4096];	/* the caller appends its input here */
	size_t len;
};

/* An unknown @charset is a usage error. */
void decoder_start(struct decoder *decoder, const char *charset);
void decoder_stop(struct decoder *decoder);

/* Moves the bytes to @text as characters. Unless @is_last, an incomplete character is kept. */
void decoder_run(struct decoder *decoder, bool is_last, struct text *text);
void decoder_run_string(struct decoder *decoder, const char *string, struct text *text);

/* The characters and bad bytes of @string */
struct text decode_string(const char *string, const char *charset);

/* Returns the charset of an option's @string: NULL if the string is UTF-8, and else @charset. */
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

	struct text line;		/* with its CR or LF; valid until the next call */
	bool is_complete;
	char fault[160];		/* why @line is not valid, or "" */
};

void reader_start(struct reader *reader, int fd, const char *source, const char *charset,
		  size_t max_line);
void reader_stop(struct reader *reader);

/*
 * Reads at most once, after waiting up to @timeout_ms for input; -1 waits for ever. Returns whether
 * @line is complete, and otherwise leaves the start of the line there. A complete line without a
 * @fault has bad bytes only if its last character is cut in two.
 */
bool reader_next(struct reader *reader, int timeout_ms);

/*
 * For input that is taken whole: waits for the next line, and returns false at the end.
 * A line that is not valid ends the program, and so do more bytes than @max_line.
 */
bool reader_next_valid(struct reader *reader);

/* These functions too end the program if the text is not valid. They do not clean the text. */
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
	size_t unended_len;	/* the length of the text after that CR */

	/* If the input pauses until then, a blank line counts, or unended text is shown; or 0 */
	long long allow_blank_at, show_unended_at;
};

/* Whether @fd is the terminal at which the user sits, as opposed to a serial port or a pipe */
bool is_users_terminal(int fd);

void stream_start(struct stream *stream, int fd, const char *source, const char *charset,
		  size_t max_line);
void stream_stop(struct stream *stream);

/*
 * Returns false at the end, or if nothing has come for @timeout_ms. Otherwise @text is the next
 * line, cleaned and without its end. Its chars are NULL if the input gave no usable line.
 */
bool stream_next(struct stream *stream, int timeout_ms, struct text *text);

/* After stream_next(), the caller reports whether it could use the line. */
void stream_use_line(struct stream *stream);
void stream_skip_line(struct stream *stream, const char *reason);

#endif
