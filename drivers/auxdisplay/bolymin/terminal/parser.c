// SPDX-License-Identifier: GPL-2.0
/*
 * Cuts a stream of bytes into characters and escape sequences.
 *
 * Each state's function returns false for a byte that cannot belong to the
 * sequence. That ends the sequence, and the byte is read again as text.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "../compat.h"
#include "parser.h"

#define BEL		0x07
#define SHIFT_IN	0x0f
#define ESC		0x1b
#define DEL		0x7f
#define ARG_MAX_VALUE	9999

enum state {
	TEXT,
	UTF8,
	ESCAPE,		/* ESC */
	CODING,		/* ESC % */
	INTERMEDIATE,	/* ESC (, up to a final byte */
	STRING_START,	/* ESC ] */
	STRING,		/* up to BEL or the next ESC */
	CSI_START,	/* ESC [ */
	CSI,
	AFTER_COLOUR,	/* ESC [ m */
	LCD,		/* ESC [ L */
	MOVE,		/* ESC [ L x */
	GLYPH_SLOT,	/* ESC [ L G */
	GLYPH,
	DOUBT,		/* a move or glyph that went wrong */
};

static bool is_printable(u8 byte)
{
	return byte >= ' ' && byte < DEL;
}

u32 bolymin_byte_cell(const struct bolymin_parser *p, u8 byte)
{
	if (byte == ' ' || (p->encoding != BOLYMIN_RAW_BYTES && is_printable(byte)))
		return byte;
	if (p->encoding == BOLYMIN_LATIN1 && byte > DEL)
		return bolymin_latin1_char(byte);

	return BOLYMIN_RAW | byte;
}

static bool enter(struct bolymin_parser *p, enum state state)
{
	p->state = state;
	return true;
}

static bool finish(struct bolymin_parser *p, enum bolymin_token token, u32 value)
{
	p->value = value;
	if (!p->malformed)
		p->emit(p, token);
	p->malformed = false;
	p->tail_len = 0;

	return enter(p, TEXT);
}

void bolymin_parse_end(struct bolymin_parser *p)
{
	/* A sequence that was cut short leaves nothing but its tail, if it has one. */
	p->malformed = !p->tail_len;
	finish(p, BOLYMIN_TAIL, 0);
}

static void add_digit(int *arg, u8 digit)
{
	if (*arg == BOLYMIN_NO_ARG)
		*arg = 0;
	*arg = min(*arg * 10 + digit - '0', ARG_MAX_VALUE);
}

static void start_utf8(struct bolymin_parser *p, u8 lead)
{
	if (lead < 0xe0)
		p->count = 2;
	else if (lead < 0xf0)
		p->count = 3;
	else
		p->count = 4;

	p->value = lead & (0x7f >> p->count);
	p->tail[p->tail_len++] = lead;
	enter(p, UTF8);
}

static void in_text(struct bolymin_parser *p, u8 byte)
{
	switch (byte) {
	case ESC:
		p->arg[0] = BOLYMIN_NO_ARG;
		p->arg[1] = BOLYMIN_NO_ARG;
		p->count = 0;
		p->prefix = 0;
		enter(p, ESCAPE);
		return;
	case '\b':
	case '\f':
	case '\n':
	case '\r':
	case '\t':
		finish(p, BOLYMIN_CONTROL, byte);
		return;
	case 0xc2 ... 0xf4:
		if (p->encoding != BOLYMIN_UTF8)
			break;
		start_utf8(p, byte);
		return;
	}

	finish(p, BOLYMIN_CHAR, bolymin_byte_cell(p, byte));
}

static bool in_utf8(struct bolymin_parser *p, u8 byte)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int missing = p->count - p->tail_len - 1;
	u32 value = (p->value << 6) | (byte & 0x3f);
	u32 least = value << (6 * missing);

	if ((byte & 0xc0) != 0x80)
		return false;

	/* Overlong, a surrogate, or beyond Unicode */
	if (least < lowest[p->count] || (least >= 0xd800 && least <= 0xdfff) || least > 0x10ffff)
		return false;

	if (!missing)
		return finish(p, BOLYMIN_CHAR, value);

	p->value = value;
	p->tail[p->tail_len++] = byte;
	return true;
}

static bool in_escape(struct bolymin_parser *p, u8 byte)
{
	if (byte == '[')
		return enter(p, CSI_START);
	if (byte == ']')
		return enter(p, STRING_START);
	if (byte == '%')
		return enter(p, CODING);
	if (byte < '0')
		return enter(p, INTERMEDIATE);

	return finish(p, BOLYMIN_ESC, byte);
}

static bool in_string(struct bolymin_parser *p, u8 byte)
{
	if (byte == BEL)
		return enter(p, TEXT);

	if (p->state == STRING)
		return byte >= ' ';

	/* Only a numbered string has a terminator; "reset" sends a bare ESC ] R. */
	if (!is_printable(byte))
		return false;

	return enter(p, isdigit(byte) ? STRING : TEXT);
}

static bool in_csi(struct bolymin_parser *p, u8 byte)
{
	bool first = p->state == CSI_START;

	if (first && byte == 'L')
		return enter(p, LCD);

	if (byte >= '@') {
		finish(p, BOLYMIN_CSI, byte);
		return enter(p, byte == 'm' ? AFTER_COLOUR : TEXT);
	}

	if (isdigit(byte)) {
		if (p->count < ARRAY_SIZE(p->arg))
			add_digit(&p->arg[p->count], byte);
	} else if (byte == ';') {
		if (p->count < ARRAY_SIZE(p->arg))
			p->count++;
	} else if (first) {
		p->prefix = byte;
	} else {
		p->malformed = true;
	}

	return enter(p, CSI);
}

static bool in_lcd(struct bolymin_parser *p, u8 byte)
{
	if (byte == 'G')
		return enter(p, GLYPH_SLOT);
	if (byte != 'x' && byte != 'y')
		return finish(p, BOLYMIN_LCD, byte);

	p->prefix = byte;
	return enter(p, MOVE);
}

/*
 * A foreign byte in a move or a glyph is either a mistake inside the sequence,
 * as in "x-1;", or the text after a forgotten semicolon. It is the first only
 * if a semicolon follows soon.
 */
static bool in_doubt(struct bolymin_parser *p, u8 byte)
{
	p->malformed = false;
	if (byte == ';')
		return finish(p, BOLYMIN_DROPPED, 0);
	if (p->tail_len == BOLYMIN_TAIL_MAX)
		return false;

	p->tail[p->tail_len++] = byte;
	return enter(p, DOUBT);
}

/* @prefix is the axis being read, and @count is 1 once that has a digit. */
static bool in_move(struct bolymin_parser *p, u8 byte)
{
	int *arg = p->prefix == 'x' ? &p->arg[0] : &p->arg[1];

	if (isdigit(byte)) {
		if (!p->count)
			*arg = 0;
		add_digit(arg, byte);
		p->count = 1;
		return true;
	}
	if (byte != 'x' && byte != 'y' && byte != ';')
		return in_doubt(p, byte);

	if (!p->count)
		p->malformed = true;
	p->count = 0;
	p->prefix = byte;
	if (byte == ';')
		return finish(p, BOLYMIN_MOVE, 0);

	return true;
}

static bool in_glyph(struct bolymin_parser *p, u8 byte)
{
	int digit = hex_to_bin(byte);

	if (byte == ';')
		return finish(p, BOLYMIN_GLYPH, p->value);
	if (digit < 0)
		return in_doubt(p, byte);

	if (p->state == GLYPH_SLOT) {
		p->value = digit;
		p->malformed = digit >= HD44780_SLOTS;
	} else if (p->count < 2 * HD44780_SLOT_ROWS) {
		p->rows[p->count / 2] = p->rows[p->count / 2] << 4 | digit;
		p->count++;
	}

	return enter(p, GLYPH);
}

static bool in_sequence(struct bolymin_parser *p, u8 byte)
{
	switch (p->state) {
	case UTF8:
		return in_utf8(p, byte);
	case STRING_START:
	case STRING:
		return in_string(p, byte);
	case AFTER_COLOUR:
		/* "tput sgr0" ends with this byte, which would else show slot 7. */
		if (byte != SHIFT_IN)
			return false;
		return enter(p, TEXT);
	}

	if (!is_printable(byte))
		return false;

	switch (p->state) {
	case ESCAPE:
		return in_escape(p, byte);
	case CODING:
		if (byte == 'G' || byte == '@')
			p->always_utf8 = byte == 'G';
		return enter(p, byte < '0' ? INTERMEDIATE : TEXT);
	case INTERMEDIATE:
		return enter(p, byte < '0' ? INTERMEDIATE : TEXT);
	case CSI_START:
	case CSI:
		return in_csi(p, byte);
	case LCD:
		return in_lcd(p, byte);
	case MOVE:
		return in_move(p, byte);
	case GLYPH_SLOT:
	case GLYPH:
		return in_glyph(p, byte);
	default:
		return in_doubt(p, byte);
	}
}

void bolymin_parse(struct bolymin_parser *p, enum bolymin_encoding encoding,
		   const u8 *bytes, size_t len)
{
	for (; len--; bytes++) {
		/* One byte can rewrite the whole screen. */
		cond_resched();

		p->encoding = bolymin_stream_encoding(p, encoding);
		if (p->state != TEXT) {
			if (in_sequence(p, *bytes))
				continue;
			bolymin_parse_end(p);
		}
		in_text(p, *bytes);
	}
}
