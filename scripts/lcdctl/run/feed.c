// SPDX-License-Identifier: GPL-2.0
/*
 * A program's output on its way to libvterm, without what libvterm mishandles
 *
 * libvterm gets only whole characters and whole, well-formed sequences. Its
 * parser is therefore never inside a sequence, and cannot disagree with this
 * file's parser about what a byte means.
 */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "run.h"
#include "text/text.h"

#define BELL		0x07
#define CANCEL		0x18
#define SUBSTITUTE	0x1a
#define ESC		0x1b
#define DELETE		0x7f
#define FIRST_AFTER_C1	0xa0
#define REPLACEMENT	0xfffd
#define LAST_CHARACTER	0x10ffff

/*
 * libvterm has room for 16 parameters and reckons in ints, and checks neither.
 * For a colour it reads up to two parameters beyond the last.
 */
#define MAX_SEPARATORS	13
#define MAX_DIGITS	5

static void put(struct emulator *emulator, const char *text)
{
	vterm_input_write(emulator->vterm, text, strlen(text));
}

static int column_of(VTerm *vterm)
{
	VTermPos cursor;

	vterm_state_get_cursorpos(vterm_obtain_state(vterm), &cursor);
	return cursor.col;
}

/* libvterm has its own table of widths, and shows it only by moving a cursor. */
static int width_of(const struct emulator *emulator, const char *bytes, size_t len)
{
	if (len == 1)
		return 1;

	vterm_input_write(emulator->ruler, "\rx", 2);
	vterm_input_write(emulator->ruler, bytes, len);
	return column_of(emulator->ruler) - 1;
}

static void print_char(struct emulator *emulator, wchar_t ch)
{
	char bytes[UTF8_MAX];
	size_t len = utf8_encode(ch, bytes);
	int width = width_of(emulator, bytes, len), before = column_of(emulator->vterm);

	/* libvterm shows a few accents on a letter, but stores any number. */
	if (!width && emulator->accents == VTERM_MAX_CHARS_PER_CELL - 1)
		return;
	emulator->accents = width ? 0 : emulator->accents + 1;

	vterm_input_write(emulator->vterm, bytes, len);
	emulator->ends_in_newline = false;
	emulator->repeatable = width == 1 && column_of(emulator->vterm) != before ? ch : 0;
}

/* libvterm would repeat a wide character off its screen, and one of no width for ever. */
static void repeat(struct emulator *emulator, long count)
{
	do {
		if (emulator->repeatable)
			print_char(emulator, emulator->repeatable);
	} while (--count > 0 && emulator->repeatable);
}

static void start_sequence(struct emulator *emulator)
{
	emulator->state = IN_ESCAPE;
	emulator->sequence[0] = ESC;
	emulator->sequence_len = 1;
	emulator->separators = 0;
	emulator->digits = 0;
}

/* The last place is kept for a NUL. A sequence that fills all others is too long to be real. */
static bool is_overlong(const struct emulator *emulator)
{
	return emulator->sequence_len == sizeof(emulator->sequence) - 1;
}

static void append(struct emulator *emulator, char byte)
{
	if (!is_overlong(emulator))
		emulator->sequence[emulator->sequence_len++] = byte;
	emulator->sequence[emulator->sequence_len] = '\0';
}

static void end_sequence(struct emulator *emulator, char final)
{
	const char *at = emulator->sequence + strlen("\033[");
	bool is_plain = !at[strspn(at, "0123456789;") + 1];

	at += strspn(at, "<=>?");
	at += strspn(at, "0123456789:;");
	at += strspn(at, " !\"#$%&'()*+,-./");
	if (*at != final)
		return;

	/* This may leave the alternate screen, and libvterm tells only afterwards. */
	if (final == 'l' && emulator->alternate)
		emulator_copy(emulator, &emulator->kept);

	/* To libvterm, "s" sets side margins, which can put its cursor off the screen. */
	if (!strchr("bsu", final))
		put(emulator, emulator->sequence);
	else if (is_plain && final == 'b')
		repeat(emulator, strtol(emulator->sequence + strlen("\033["), NULL, 10));
	else if (emulator->sequence_len == strlen("\033[s"))
		put(emulator, final == 's' ? "\0337" : "\0338");
}

static void feed_sequence(struct emulator *emulator, char byte)
{
	if (byte >= '@') {
		emulator->state = IN_TEXT;
		append(emulator, byte);
		if (!is_overlong(emulator))
			end_sequence(emulator, byte);
		return;
	}

	if ((byte == ';' || byte == ':') && emulator->separators <= MAX_SEPARATORS)
		emulator->separators++;
	emulator->digits = isdigit(byte) ? emulator->digits + 1 : 0;
	if (emulator->digits > MAX_DIGITS)
		emulator->digits = MAX_DIGITS;
	else if (emulator->separators <= MAX_SEPARATORS)
		append(emulator, byte);
}

/* Left out are double-size lines and single shifts, which cut a character in two. */
static bool is_useful_escape(const char *code)
{
	if (!code[1])
		return strchr("78=>DEHMcno", code[0]);

	return !strcmp(code, "#8") || (!code[2] && strchr("()*+", code[0]));
}

static void feed_escape(struct emulator *emulator, char byte)
{
	bool is_first = emulator->sequence_len == 1;

	append(emulator, byte);
	if (is_first && byte == '[') {
		emulator->state = IN_SEQUENCE;
	} else if (is_first && strchr("]PX^_", byte)) {
		emulator->state = IN_STRING;
	} else if (byte >= '0') {
		emulator->state = IN_TEXT;
		if (is_useful_escape(emulator->sequence + 1))
			put(emulator, emulator->sequence);
	}
}

/* Other controls take effect even in the middle of a sequence. */
static void feed_control(struct emulator *emulator, char byte)
{
	if (byte == ESC)
		start_sequence(emulator);
	else if (byte == CANCEL || byte == SUBSTITUTE)
		emulator->state = IN_TEXT;
	else if (emulator->state != IN_STRING && byte == '\n')
		emulator_newline(emulator);
	else if (emulator->state != IN_STRING)
		vterm_input_write(emulator->vterm, &byte, 1);
	else if (byte == BELL)
		emulator->state = IN_TEXT;
}

static void feed_char(struct emulator *emulator, wchar_t ch)
{
	/* libvterm gives the C1 controls a width of -1, and then writes outside its screen. */
	if (ch >= DELETE && ch < FIRST_AFTER_C1)
		return;

	if (ch < ' ') {
		feed_control(emulator, ch);
	} else if (emulator->state == IN_STRING) {
		/* A title, a link or the like, for which the display has no place */
	} else if (emulator->state == IN_TEXT || ch > DELETE) {
		emulator->state = IN_TEXT;
		print_char(emulator, ch);
	} else if (emulator->state == IN_ESCAPE) {
		feed_escape(emulator, ch);
	} else {
		feed_sequence(emulator, ch);
	}
}

/* libvterm loses a character that is cut between two writes, or is not valid. */
static void feed_utf8(struct emulator *emulator, unsigned char byte)
{
	bool continues = (byte & 0xc0) == 0x80;

	if (emulator->missing && continues) {
		wchar_t ch = emulator->partial << 6 | (byte & 0x3f);

		emulator->partial = ch;
		if (!--emulator->missing)
			feed_char(emulator, ch < 0x80 || ch > LAST_CHARACTER ? REPLACEMENT : ch);
		return;
	}

	if (emulator->missing)
		feed_char(emulator, REPLACEMENT);
	emulator->missing = 0;

	if (byte < 0x80) {
		feed_char(emulator, byte);
	} else if (byte < 0xc2 || byte > 0xf4) {
		feed_char(emulator, REPLACEMENT);
	} else {
		emulator->missing = 1 + (byte >= 0xe0) + (byte >= 0xf0);
		emulator->partial = byte & 0x3f >> emulator->missing;
	}
}

void emulator_feed(struct emulator *emulator, const char *bytes, size_t len, bool latin1)
{
	while (len--) {
		unsigned char byte = *bytes++;

		if (latin1)
			feed_char(emulator, byte);
		else
			feed_utf8(emulator, byte);
	}
}
