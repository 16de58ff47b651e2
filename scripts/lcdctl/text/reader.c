// SPDX-License-Identifier: GPL-2.0
/* The lines of an input, and whether each is valid */

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clock.h"
#include "lcdctl.h"
#include "reader.h"

#define FROM_HINT	". For another encoding give its name, as in --from CP1252"
#define UTF16_HINT	". For UTF-16 with no byte-order mark give --from UTF-16LE or UTF-16BE"
/* Linux passes no longer argument where its pages have 64 KiB. */
#define MAX_ARGUMENT	(2 * 1024 * 1024)

void reader_start(struct reader *reader, int fd, const char *source, const char *charset,
		  size_t max_line)
{
	*reader = (struct reader){ .source = source, .fd = fd, .max_line = max_line, .number = 1 };
	decoder_start(&reader->decoder, charset);
}

void reader_stop(struct reader *reader)
{
	decoder_stop(&reader->decoder);
	free(reader->decoded.chars);
	free(reader->line.chars);
}

/* Returns the number of bytes, 0 at the end, or -1 if none came in time. */
static ssize_t get_bytes(struct reader *reader, char *bytes, size_t room, int timeout_ms)
{
	struct pollfd input = { reader->fd, POLLIN };
	ssize_t len;

	if (reader->argument) {
		len = strnlen(reader->argument, room);
		memcpy(bytes, reader->argument, len);
		reader->argument += len;
		return len;
	}

	if (poll(&input, 1, timeout_ms) <= 0)
		return -1;

	len = read(reader->fd, bytes, room);
	if (len < 0 && errno != EAGAIN)
		fail("%s: %s", reader->source, strerror(errno));

	return len;
}

static void read_more(struct reader *reader, int timeout_ms)
{
	struct decoder *decoder = &reader->decoder;
	ssize_t len = get_bytes(reader, decoder->bytes + decoder->len,
				sizeof(decoder->bytes) - decoder->len, timeout_ms);

	if (len < 0)
		return;

	decoder->len += len;
	reader->bytes_read += len;
	reader->ended = !len;
	reader->decoded.len = 0;
	reader->at = 0;
	decoder_run(decoder, reader->ended, &reader->decoded);
}

static bool is_line_end(wchar_t ch)
{
	return ch == '\r' || ch == '\n';
}

static bool is_byte_between(wchar_t ch, int first, int last)
{
	return ch >= BAD_BYTE(first) && ch <= BAD_BYTE(last);
}

/* Whether @chars are the first bytes of a character in UTF-8, and not all of them */
static bool is_cut_char(const wchar_t *chars, size_t len)
{
	size_t i, needed = 2 + (chars[0] >= BAD_BYTE(0xe0)) + (chars[0] >= BAD_BYTE(0xf0));

	for (i = 1; i < len; i++)
		if (!is_byte_between(chars[i], 0x80, 0xbf))
			return false;

	return is_byte_between(chars[0], 0xc2, 0xf4) && len < needed;
}

static bool is_utf8(const char *charset)
{
	return !strcasecmp(charset, "UTF-8") || !strcasecmp(charset, "UTF8");
}

/* --from is no help where a byte-order mark would beat it. */
static const char *hint(const struct reader *reader, const char *text)
{
	return reader->decoder.is_marked ? "" : text;
}

/* cut -c and printf's %.16s count bytes. A feed may do so on every line, so one warning must do. */
static bool replace_cut_char(struct reader *reader, size_t at)
{
	struct text *line = &reader->line;
	wchar_t last = line->chars[line->len - 1];
	size_t end = line->len - is_line_end(last);

	if (!is_utf8(reader->decoder.charset) || !is_cut_char(line->chars + at, end - at))
		return false;

	if (!reader->has_warned)
		complain("%s, line %llu: its last character is cut in two, and becomes \"?\"%s",
			 reader->source, reader->number, hint(reader, FROM_HINT));
	reader->has_warned = true;

	line->len = at;
	text_append(line, (wchar_t[]){ '?', last }, 1 + is_line_end(last));
	return true;
}

static void check_line(struct reader *reader)
{
	const wchar_t *chars = reader->line.chars;
	const char *charset = reader->decoder.charset;
	char *fault = reader->fault;
	size_t at = 0, size = sizeof(reader->fault);

	while (chars[at] && !is_bad_byte(chars[at]))
		at++;

	if (wcslen(chars) < reader->line.len)
		snprintf(fault, size, "a NUL is not valid text%s", hint(reader, UTF16_HINT));
	else if (chars[at] == BAD_BYTE(0))
		snprintf(fault, size, "not valid %s", charset);
	else if (chars[at] && !replace_cut_char(reader, at))
		snprintf(fault, size, "byte 0x%02x is not valid %s%s", chars[at] - BAD_BYTE(0),
			 charset, hint(reader, FROM_HINT));
}

/* True if that settles the line. Of one that is too long, only the end is still taken. */
static bool take_char(struct reader *reader, wchar_t ch)
{
	/* A line is counted when the next begins, so that CRLF counts once. */
	if (reader->last == '\n' || (reader->last == '\r' && ch != '\n'))
		reader->number++;
	reader->last = ch;

	reader->is_skipping &= !is_line_end(ch);
	if (reader->is_skipping)
		return false;

	if (reader->line.len == reader->max_line && !is_line_end(ch)) {
		snprintf(reader->fault, sizeof(reader->fault), "it is longer than %zu characters",
			 reader->max_line);
		reader->is_skipping = true;
		return true;
	}

	text_append(&reader->line, &ch, 1);
	return is_line_end(ch);
}

static bool take_line(struct reader *reader)
{
	while (reader->at < reader->decoded.len)
		if (take_char(reader, reader->decoded.chars[reader->at++]))
			return true;

	return reader->ended && reader->line.len;
}

bool reader_next(struct reader *reader, int timeout_ms)
{
	long long deadline = now_ms() + timeout_ms;
	bool may_read = true;

	if (reader->is_complete) {
		reader->line.len = 0;
		reader->fault[0] = '\0';
	}

	while (!(reader->is_complete = take_line(reader))) {
		if (reader->ended || !may_read)
			return false;

		read_more(reader, timeout_ms < 0 ? -1 : ms_until(deadline));
		may_read = timeout_ms < 0 || ms_until(deadline);
	}

	if (!reader->fault[0])
		check_line(reader);

	return true;
}

bool reader_next_valid(struct reader *reader)
{
	bool has_line = reader_next(reader, -1);
	size_t kib = reader->max_line / 1024;

	if (reader->bytes_read > reader->max_line)
		fail("%s is longer than %zu %s, which is the most that this command takes",
		     reader->source, kib % 1024 ? kib : kib / 1024, kib % 1024 ? "KiB" : "MiB");
	if (reader->fault[0])
		fail("%s, line %llu: %s", reader->source, reader->number, reader->fault);

	return has_line;
}

static struct text read_whole(struct reader *reader)
{
	struct text text = { };

	text_append(&text, L"", 0);
	while (reader_next_valid(reader))
		text_append(&text, reader->line.chars, reader->line.len);
	reader_stop(reader);

	return text;
}

struct text read_input(int fd, const char *source, const char *charset, size_t max_bytes)
{
	struct reader reader;

	reader_start(&reader, fd, source, charset, max_bytes);
	return read_whole(&reader);
}

struct text read_argument(const char *bytes, const char *source, const char *charset)
{
	struct reader reader;
	struct text text;

	reader_start(&reader, -1, source, charset, MAX_ARGUMENT);
	reader.argument = bytes;
	text = read_whole(&reader);
	/* The shell's $(...) takes only the LF off a CRLF. */
	text_trim_end(&text, L"\r");

	return text;
}

struct text read_label(const char *bytes, const char *source, const char *charset)
{
	struct text label = read_argument(bytes, source, is_valid_utf8(bytes) ? NULL : charset);

	text_clean_line(&label);
	return label;
}
