// SPDX-License-Identifier: GPL-2.0
/*
 * Two writers, the row attributes and the clock take turns at one screen.
 *
 *  - A write with no text in it puts no text on the screen.
 *  - The screen does not depend on where a writer's bytes are split.
 *  - Once the last cover has ended, the screen is what it would have been without any.
 *  - No bytes cost more than three times what as many form feeds do.
 */

#include "common.h"
#include "screen/screen.h"
#include "terminal/whole-row.h"

/* This byte ends a turn. The next says whose the following one is, and has an argument. */
#define NEXT_TURN	0x1e
enum {
	WRITER, OTHER_WRITER, CODE, OTHER_CODE, WIPE, OTHER_WIPE, ROW, FRAME, COVER, OTHER_COVER,
	TURNS
};

#define FIXED_WORK	1500	/* what any write may cost besides, for showing a field's text */
#define FEWEST_CELLS	8	/* a form feed is next to free on less than the smallest module */

struct display {
	struct bolymin_stack stack;
	struct bolymin_terminal terms[2];
	struct bolymin_rows rows;
};

/* Only the second has covers, which two further writers make. */
static struct display whole, cut;
static struct bolymin_terminal coverers[2];
static u64 feed_work;

/* How often the driver has taken any branch; the compiler's profile counters know. */
__attribute__((no_sanitize("address", "undefined", "coverage")))
static u64 work(void)
{
	const u64 *counter;
	u64 sum = 0;

	for (counter = __start___llvm_prf_cnts; counter != __stop___llvm_prf_cnts; counter++)
		sum += *counter;

	return sum;
}

static void expect_cheap(u64 since, size_t len)
{
	if (whole.stack.shared.layout->cells >= FEWEST_CELLS)
		assert(work() - since <= 3 * len * feed_work + FIXED_WORK);
}

static void start(struct display *d, const u8 *settings)
{
	fuzz_screen(&d->stack, settings);
	memset(&d->rows, 0, sizeof(d->rows));
	bolymin_terminal_init(&d->terms[0], &d->stack.shared);
	bolymin_terminal_init(&d->terms[1], &d->stack.shared);
	d->stack.shared.page.cells[0] = 'G';
	d->stack.shared.page.greeting = true;
	d->stack.now = 1;
}

/* One display gets it in pieces, which end at each byte whose bit in @cuts is set. */
static void send(int writer, const void *data, size_t len, u8 cuts)
{
	size_t first = 0, stop;
	u64 since = work();

	cut.stack.now = ++whole.stack.now;
	bolymin_terminal_write(&whole.terms[writer], data, len);
	expect_cheap(since, len);

	for (stop = 1; stop <= len; stop++) {
		if (cuts & BIT(stop % 8) || stop == len) {
			bolymin_terminal_write(&cut.terms[writer], data + first,
					       stop - first);
			first = stop;
		}
	}
}

static void send_code(int writer, unsigned int choice)
{
	static const char * const codes[] = {
		"\033[L*", "\033[Lm", "\033[2K", "\033=", "\033[m", "\033[K", "\033[H", "\033[2;3H",
		"\033[Ll", "\033[LL", "\0338", "\033%G", "\b", "\r", "\n", "\f",
	};
	const char *code = codes[choice % ARRAY_SIZE(codes)];
	const struct bolymin_screen *s = &whole.stack.shared;
	const struct bolymin_page was = s->page, *is = &s->page;
	int columns = s->layout->columns, x = was.cursor.x, row = was.cursor.y * columns, i;
	bool may_scroll = s->options->overflow == BOLYMIN_SCROLL;

	send(writer, code, strlen(code), 0xff);
	assert(!(is->marquees & ~was.marquees));
	for (i = 0; i < s->layout->cells; i++)
		assert(is->cells[i] == ' ' || is->cells[i] == was.cells[i] ||
		       (may_scroll && i + columns < s->layout->cells &&
			is->cells[i] == was.cells[i + columns]));

	/* A field leaves its label. */
	if (!strcmp(code, "\033[Lm") && !may_scroll && !was.greeting && x >= 0 && x < columns)
		for (i = 0; i < columns; i++)
			if (s->options->direction == BOLYMIN_RTL ? i > x : i < x)
				assert(is->cells[row + i] == was.cells[row + i]);
}

/* After the other writer's form feed, a byte that ends something brings back nothing. */
static void wipe(int writer, unsigned int choice)
{
	unsigned int i, count = 0;

	send(!writer, "\f", 1, 0);
	send(writer, choice % 2 ? ";" : "\xbf", 1, 0);
	for (i = 0; i < whole.stack.shared.layout->cells; i++)
		count += whole.stack.shared.page.cells[i] != ' ';
	assert(count <= 1 && !whole.stack.shared.page.marquees);
}

static void write_row(unsigned int y, const u8 *data, size_t len)
{
	struct bolymin_screen *s = &whole.stack.shared;
	const struct bolymin_page was = s->page;
	u64 since = work();
	int ret = bolymin_row_write(&whole.rows, s, y, data, len), i;

	bolymin_rows_settle(&whole.rows, s);
	expect_cheap(since, len);
	assert(!memcmp(&was.cursor, &s->page.cursor, sizeof(was.cursor)));
	for (i = 0; i < s->layout->cells; i++)
		if (ret || (i / s->layout->columns != y && !was.greeting))
			assert(s->page.cells[i] == was.cells[i]);

	bolymin_row_write(&cut.rows, &cut.stack.shared, y, data, len);
	bolymin_rows_settle(&cut.rows, &cut.stack.shared);
}

/* The settings belong to the display, so the other one gets those that the text has changed. */
static void cover(struct bolymin_terminal *term, unsigned int choice, const u8 *data, size_t len)
{
	const struct bolymin_options *options = &cut.stack.options;

	term->may_cover = true;
	assert(!bolymin_terminal_write(term, "\033[LO", 4) && cut.stack.top == term->screen);

	/* A code that ended the cover here would let the rest through to the shared screen. */
	term->may_cover = false;
	bolymin_terminal_write(term, data, len);
	bolymin_set_direction(&whole.stack, options->direction);
	whole.stack.options = *options;

	term->may_cover = true;
	if (choice % 2)
		bolymin_terminal_write(term, "\033[Lo", 4);
}

static void frame(unsigned int ms)
{
	whole.stack.now += ms_to_ktime(ms);
	cut.stack.now = whole.stack.now;
	bolymin_rows_advance(&whole.rows, &whole.stack.shared, whole.stack.now);
	bolymin_rows_advance(&cut.rows, &cut.stack.shared, cut.stack.now);
	bolymin_marquee_advance(&whole.stack.shared);
	bolymin_marquee_advance(&cut.stack.shared);
}

static void expect_same(const struct bolymin_screen *a, const struct bolymin_screen *b)
{
	assert(!memcmp(a->page.cells, b->page.cells, sizeof(a->page.cells)));
	assert(!memcmp(&a->page.cursor, &b->page.cursor, sizeof(a->page.cursor)));
	assert(!memcmp(a->cgram, b->cgram, sizeof(a->cgram)));
	assert(a->page.shift == b->page.shift && a->page.greeting == b->page.greeting);
	assert(a->page.marquees == b->page.marquees);
	assert(a->cursor_look == b->cursor_look && a->function == b->function);
	assert(a->defined == b->defined && a->options->display == b->options->display);
	assert(a->options->backlight == b->options->backlight);
	assert(a->page.cursor.x >= -1 && a->page.cursor.x <= a->layout->columns);
	assert(a->page.cursor.y < a->layout->rows);
}

static void expect_readable(const struct bolymin_screen *a, const struct bolymin_screen *b)
{
	char text[BOLYMIN_SCREEN_BYTES], row[BOLYMIN_ROW_BYTES], other[BOLYMIN_ROW_BYTES];
	size_t len = bolymin_readback_screen(a, a->options->encoding, text), lines = 0;
	unsigned int y;

	while (len--)
		lines += text[len] == '\n';
	assert(lines == a->layout->rows);

	for (y = 0; y < lines; y++) {
		len = bolymin_row_read(a, y, row);
		if (a->page.marquees & BIT(y))
			assert(bolymin_row_read(b, y, other) == len && !memcmp(row, other, len));
	}
}

static void take_turn(u8 turn, const u8 *data, size_t len, u8 cuts)
{
	unsigned int kind = turn % TURNS, argument = turn / TURNS, writer = turn % 2;

	if (kind == ROW) {
		write_row(argument % whole.stack.shared.layout->rows, data, len);
		return;
	}

	if (kind == COVER || kind == OTHER_COVER) {
		cover(&coverers[writer], argument, data, len);
		return;
	}

	if (kind == FRAME)
		frame(argument * argument * 2);
	else if (kind == CODE || kind == OTHER_CODE)
		send_code(writer, argument);
	else if (kind == WIPE || kind == OTHER_WIPE)
		wipe(writer, argument);
	if (len)
		send(writer, data, len, cuts);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t len)
{
	const u8 *end = data + len, *next;
	u8 turn = WRITER;
	u64 since;

	if (len <= SETTINGS_LEN)
		return 0;

	start(&whole, data);
	since = work();
	bolymin_terminal_write(&whole.terms[0], "\f", 1);
	feed_work = work() - since;

	start(&whole, data);
	start(&cut, data);
	bolymin_terminal_init(&coverers[0], &cut.stack.shared);
	bolymin_terminal_init(&coverers[1], &cut.stack.shared);
	for (data += SETTINGS_LEN; data <= end; data = next + 2) {
		next = memchr(data, NEXT_TURN, end - data) ?: end;
		take_turn(turn, data, next - data, len % 2 ? 0xff : end[-1]);
		expect_same(&whole.stack.shared, &cut.stack.shared);
		if (end - next < 2)
			break;
		turn = next[1];
	}

	bolymin_cover_end(&coverers[len % 2].screen);
	bolymin_cover_end(&coverers[!(len % 2)].screen);
	assert(cut.stack.top == &cut.stack.shared);

	frame(1);
	expect_same(&whole.stack.shared, &cut.stack.shared);
	expect_readable(&whole.stack.shared, &cut.stack.shared);

	return 0;
}
