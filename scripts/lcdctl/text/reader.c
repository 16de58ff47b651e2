// SPDX-License-Identifier: GPL-2.0
/* The lines of an input, and whether each is valid */

#include <errno.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lcdctl.h"
#include "reader.h"

#define FROM_HINT	". For another encoding give its name, as in --from CP1252"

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

static void read_more(struct reader *reader, int timeout_ms)
{
	struct decoder *decoder = &reader->decoder;
	struct pollfd input = { reader->fd, POLLIN };
	ssize_t len;

	reader->has_timed_out = poll(&input, 1, timeout_ms) <= 0;
	if (reader->has_timed_out)
		return;

	len = read(reader->fd, decoder->bytes + decoder->len,
		   sizeof(decoder->bytes) - decoder->len);
	if (len < 0 && errno == EAGAIN)
		return;
	if (!len && reader->ends_by_hangup && !(input.revents & POLLHUP))
		return;
	if (len < 0)
		fail("%s: %s", reader->source, strerror(errno));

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

/* Whether the string is the first bytes of a character in UTF-8, and not all of them */
static bool is_cut_char(const wchar_t *chars)
{
	size_t len, needed = 2 + (chars[0] >= BAD_BYTE(0xe0)) + (chars[0] >= BAD_BYTE(0xf0));

	for (len = 1; chars[len]; len++)
		if (!is_byte_between(chars[len], 0x80, 0xbf))
			return false;

	return is_byte_between(chars[0], 0xc2, 0xf4) && len < needed;
}

/* --from is no help where a byte-order mark would beat it. */
static const char *hint(const struct reader *reader)
{
	return reader->decoder.is_marked ? "" : FROM_HINT;
}

/* cut -c and printf's %-16.16s count bytes. A feed may do so on every line, so we warn once. */
static void judge_bad_bytes(struct reader *reader, const wchar_t *bad)
{
	const char *charset = reader->decoder.charset;

	if (is_name_of_utf8(charset) && is_cut_char(bad)) {
		if (!reader->has_warned)
			complain("%s, line %llu: its last character is cut in two%s",
				 reader->source, reader->number, hint(reader));
		reader->has_warned = true;
	} else if (*bad == BAD_BYTE(0)) {
		snprintf(reader->fault, sizeof(reader->fault), "not valid %s", charset);
	} else {
		snprintf(reader->fault, sizeof(reader->fault), "byte 0x%02x is not valid %s%s",
			 *bad - BAD_BYTE(0), charset, hint(reader));
	}
}

static void check_line(struct reader *reader)
{
	struct text visible = text_copy(&reader->line);
	const wchar_t *bad;

	text_drop_codes(&visible);
	text_trim_end(&visible, L" \t\r\n");
	bad = text_find_bad_byte(&visible);
	if (*bad)
		judge_bad_bytes(reader, bad);
	free(visible.chars);
}

/* True if that settles the line. Of one that is too long, only the end is still taken. */
static bool take_char(struct reader *reader, wchar_t ch)
{
	/* A NUL would end the text for all that follows, so it is dropped before other controls. */
	if (!ch)
		return false;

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
	reader->has_timed_out = false;
	if (reader->is_complete) {
		reader->line.len = 0;
		reader->fault[0] = '\0';
	}

	reader->is_complete = take_line(reader);
	if (!reader->is_complete && !reader->ended) {
		read_more(reader, timeout_ms);
		reader->is_complete = take_line(reader);
	}
	if (reader->is_complete && !reader->fault[0])
		check_line(reader);

	return reader->is_complete;
}

bool reader_next_valid(struct reader *reader)
{
	size_t kib = reader->max_line / 1024;

	while (!reader_next(reader, -1) && !reader->ended && reader->bytes_read <= reader->max_line)
		;

	if (reader->bytes_read > reader->max_line)
		fail("%s is longer than %zu %s, which is the most that this command takes",
		     reader->source, kib % 1024 ? kib : kib / 1024, kib % 1024 ? "KiB" : "MiB");
	if (reader->fault[0])
		fail("%s, line %llu: %s", reader->source, reader->number, reader->fault);

	return reader->is_complete;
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

	reader_start(&reader, -1, source, charset, SIZE_MAX);
	decoder_run_string(&reader.decoder, bytes, &reader.decoded);
	reader.ended = true;
	text = read_whole(&reader);
	/* The shell's $(...) takes only the LF off a CRLF. */
	text_trim_end(&text, L"\r");

	return text;
}

struct text read_label(const char *bytes, const char *source, const char *charset)
{
	struct text label = read_argument(bytes, source, option_charset(bytes, charset));

	text_clean_line(&label);
	return label;
}
