/* SPDX-License-Identifier: GPL-2.0 */
/* Cuts a stream of bytes into characters and escape sequences, in constant memory */

#ifndef BOLYMIN_PARSER_H
#define BOLYMIN_PARSER_H

#include "../screen/screen.h"

#define BOLYMIN_TAIL_MAX	20
#define BOLYMIN_NO_ARG		-1

enum bolymin_token {
	BOLYMIN_CHAR,		/* @value is a cell */
	BOLYMIN_TAIL,		/* the bytes in @tail stand for themselves after all */
	BOLYMIN_DROPPED,	/* the bytes in @tail belong to a malformed sequence */
	BOLYMIN_CONTROL,	/* @value is one of \b \f \n \r \t */
	BOLYMIN_ESC,		/* ESC @value */
	BOLYMIN_CSI,		/* ESC [ @prefix @arg[0] ; @arg[1] @value */
	BOLYMIN_LCD,		/* ESC [ L @value */
	BOLYMIN_MOVE,		/* ESC [ L x @arg[0] y @arg[1] ; */
	BOLYMIN_GLYPH,		/* ESC [ L G @value, then @count hex digits of @rows ; */
};

struct bolymin_parser {
	/* Takes each token; the fields that the token names are valid in the call. */
	void (*emit)(struct bolymin_parser *parser, enum bolymin_token token);

	u32 value;
	int arg[2];
	u8 count;
	u8 prefix;
	u8 rows[HD44780_SLOT_ROWS];

	/* Bytes whose meaning depends on what follows, such as half a character */
	u8 tail[BOLYMIN_TAIL_MAX];
	u8 tail_len;

	enum bolymin_encoding encoding;		/* the one in force */
	bool always_utf8;			/* from ESC % G to ESC % @ */
	u8 state;
	bool malformed;
};

/* @encoding is the display's, which the stream may overrule. */
void bolymin_parse(struct bolymin_parser *parser, enum bolymin_encoding encoding,
		   const u8 *bytes, size_t len);

/* Ends the stream. */
void bolymin_parse_end(struct bolymin_parser *parser);

/* The cell for a byte that stands for itself */
u32 bolymin_byte_cell(const struct bolymin_parser *parser, u8 byte);

static inline enum bolymin_encoding bolymin_stream_encoding(const struct bolymin_parser *parser,
							    enum bolymin_encoding of_display)
{
	return parser->always_utf8 ? BOLYMIN_UTF8 : of_display;
}

/* latin1.c. A character that Latin-1 lacks gives '?'. */
u32 bolymin_latin1_char(u8 byte);
u8 bolymin_latin1_byte(u32 ch);

#endif
