// SPDX-License-Identifier: GPL-2.0
/* The text of a whole row, as the row attributes take and give it */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "whole-row.h"

/* A label that leaves no room scrolls with the rest. */
static void start_field(struct bolymin_row_text *row, unsigned int columns)
{
	const struct bolymin_field *label = &row->field;

	if (row->has_code || label->len >= columns)
		return;

	row->has_code = true;
	memcpy(row->label, label->cells, label->len * sizeof(*label->cells));
	row->label_len = label->len;
	bolymin_field_start(&row->field, label->rom);
}

static void take_token(struct bolymin_parser *p, enum bolymin_token token)
{
	struct bolymin_rows *rows = container_of(p, struct bolymin_rows, parser);

	if (bolymin_starts_field(p, token))
		start_field(&rows->text, rows->columns);
	else if (token == BOLYMIN_CONTROL && p->value == '\n')
		bolymin_field_add(&rows->text.field, ' ');
	else
		bolymin_field_take(&rows->text.field, p, token);
}

/* The display keeps the row's old text until @hold. */
static void put_row(struct bolymin_screen *s, unsigned int y, const struct bolymin_row_text *row,
		    ktime_t hold)
{
	unsigned int columns = s->layout->columns, x;

	for (x = 0; x < row->label_len; x++)
		bolymin_screen_set(s, y * columns + x, row->label[x]);
	bolymin_marquee_open(s, y, x, columns - x);
	bolymin_marquee_set(s, y, row->field.cells, row->field.len, row->field.filled);

	for (x = 0; x < columns; x++)
		s->page.hold[y * columns + x] = hold;
}

int bolymin_row_write(struct bolymin_rows *rows, struct bolymin_screen *s, unsigned int y,
		      const u8 *text, size_t len)
{
	struct bolymin_row_piece *piece = &rows->pieces[y];
	bool ends_line = len && text[len - 1] == '\n';

	rows->parser = (struct bolymin_parser){ .emit = take_token };
	rows->columns = s->layout->columns;
	rows->text.label_len = 0;
	rows->text.has_code = false;
	bolymin_field_start(&rows->text.field, s->options->rom);

	bolymin_parse(&rows->parser, s->options->encoding, text, len - ends_line);
	bolymin_parse_end(&rows->parser);
	if (rows->text.field.too_long)
		return -EINVAL;

	piece->waits = !ends_line;
	if (ends_line) {
		piece->due = 0;
		put_row(s, y, &rows->text, 0);
		return 0;
	}

	/* Further pieces do not put the time off, or a writer without newlines might never show. */
	piece->text = rows->text;
	if (!piece->due)
		piece->due = ktime_add_ms(s->stack->now, BOLYMIN_HOLD_MS);

	return 0;
}

static void settle(struct bolymin_row_piece *piece, struct bolymin_screen *s, unsigned int y)
{
	if (piece->waits)
		put_row(s, y, &piece->text, piece->due);
	piece->waits = false;
}

void bolymin_rows_settle(struct bolymin_rows *rows, struct bolymin_screen *s)
{
	unsigned int y;

	for (y = 0; y < s->layout->rows; y++)
		settle(&rows->pieces[y], s, y);
}

ktime_t bolymin_rows_advance(struct bolymin_rows *rows, struct bolymin_screen *s, ktime_t now)
{
	ktime_t next = KTIME_MAX;
	unsigned int y;

	for (y = 0; y < s->layout->rows; y++) {
		struct bolymin_row_piece *piece = &rows->pieces[y];

		if (ktime_after(piece->due, now)) {
			next = min(next, piece->due);
		} else {
			piece->due = 0;
			settle(piece, s, y);
		}
	}

	return next;
}

size_t bolymin_row_read(const struct bolymin_screen *s, unsigned int y,
			char text[BOLYMIN_ROW_BYTES])
{
	static const char code[] = { '\033', '[', 'L', BOLYMIN_FIELD_CODE };
	const struct bolymin_marquee *field = &s->marquee[y];
	enum bolymin_encoding encoding = s->options->encoding;
	unsigned int columns = s->layout->columns;
	const u32 *cells = &s->page.cells[y * columns];
	size_t len = 0;

	if (!(s->page.marquees & BIT(y))) {
		while (columns && cells[columns - 1] == ' ')
			columns--;
		return bolymin_readback_line(s, encoding, cells, columns, text);
	}

	/* The label is on either side of the field. The code takes the place of its newline. */
	if (field->width < columns) {
		len = bolymin_readback_line(s, encoding, field->x ? cells : cells + field->width,
					    columns - field->width, text) - 1;
		memcpy(text + len, code, sizeof(code));
		len += sizeof(code);
	}

	return len + bolymin_readback_line(s, encoding, field->cells, field->len, text + len);
}
