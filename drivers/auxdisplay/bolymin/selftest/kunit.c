// SPDX-License-Identifier: GPL-2.0
/* Unit tests of the way from bytes to instructions */

#include <kunit/test.h>

#include "../controller/frame.h"
#include "../font/render.h"
#include "../terminal/terminal.h"
#include "../terminal/whole-row.h"

#define AS_DATA(byte)	(HD44780_DATA | (byte))

struct fixture {
	struct bolymin_layout layout;
	struct bolymin_stack stack;
	struct bolymin_terminal term;
	struct bolymin_rows rows;
	struct bolymin_renderer renderer;
	struct bolymin_frame want, shown;
	u16 ops[BOLYMIN_PAINT_MAX];
};

static int fixture_init(struct kunit *test)
{
	struct bolymin_geometry geometry = { .columns = 20, .rows = 4, .chips = 1 };
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f || bolymin_layout_init(&f->layout, &geometry))
		return -ENOMEM;

	bolymin_stack_init(&f->stack, &f->layout);
	bolymin_terminal_init(&f->term, &f->stack.shared);
	bolymin_frame_init(&f->shown, f->stack.shared.function);
	/* As after the first frame, which writes every cell */
	memset16(f->shown.ram + BOLYMIN_DDRAM, ' ', HD44780_DDRAM_SPAN);
	f->shown.control = HD44780_DISPLAY;
	test->priv = f;

	return 0;
}

static unsigned int paint_at(struct fixture *f, ktime_t now, const char *text)
{
	bolymin_terminal_write(&f->term, text, strlen(text));
	bolymin_render(&f->renderer, &f->stack.shared, now, &f->want);

	return bolymin_paint(&f->shown, &f->want, 0, f->ops);
}

static unsigned int paint(struct fixture *f, const char *text)
{
	return paint_at(f, KTIME_MAX, text);
}

static void expect_ops(struct kunit *test, const char *text, const u16 *ops, unsigned int count)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, paint(f, text), count);
	KUNIT_EXPECT_EQ(test, memcmp(f->ops, ops, count * sizeof(*ops)), 0);
}

static void rows_start_where_the_datasheet_says(struct kunit *test)
{
	static const u16 ops[] = {
		0x80, AS_DATA('0'), 0x94, AS_DATA('2'), 0xc0, AS_DATA('1'), 0xd4, AS_DATA('3'),
	};

	expect_ops(test, "0\n1\n2\n3", ops, ARRAY_SIZE(ops));
}

static void the_second_line_gets_its_own_address(struct kunit *test)
{
	static const u16 ops[] = { 0xa7, AS_DATA('a'), 0xc0, AS_DATA('b') };

	expect_ops(test, "\033[Lx19y2;a\033[Lx0y1;b", ops, ARRAY_SIZE(ops));
}

static void the_cursor_is_placed_before_it_is_shown(struct kunit *test)
{
	static const u16 ops[] = { 0xc3, 0x0e };

	expect_ops(test, "\033[LC\033[2;4H", ops, ARRAY_SIZE(ops));
}

static void a_letter_is_uploaded_before_it_is_used(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_ASSERT_EQ(test, paint(f, "ń"), 11);
	KUNIT_EXPECT_EQ(test, f->ops[0], HD44780_SET_CGRAM);
	KUNIT_EXPECT_EQ(test, f->ops[10], AS_DATA(0));

	/* It stays in its slot while it is away. */
	KUNIT_EXPECT_EQ(test, paint(f, "\f"), 2);
	KUNIT_EXPECT_EQ(test, paint(f, "ń"), 2);
}

static void equal_pictures_share_a_slot(struct kunit *test)
{
	struct fixture *f = test->priv;

	paint(f, "▋▌");
	KUNIT_EXPECT_EQ(test, f->want.automatic, BIT(0));
}

static void a_lent_slot_is_refilled_before_it_is_shown(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int count;

	f->stack.shared.defined = 0xff;
	f->stack.shared.cgram[0] = HD44780_DOTS;
	paint(f, "ń");
	KUNIT_ASSERT_EQ(test, f->want.automatic, BIT(0));

	bolymin_screen_put(&f->stack.shared, BOLYMIN_RAW | 0);
	count = paint(f, "");
	KUNIT_ASSERT_GT(test, count, 0);
	KUNIT_EXPECT_EQ(test, f->want.automatic, BIT(1));
	KUNIT_EXPECT_EQ(test, f->shown.ram[0], HD44780_DOTS);
	KUNIT_EXPECT_EQ(test, f->ops[count - 1], AS_DATA(0));
}

static void a_clear_is_held_for_a_while(struct kunit *test)
{
	struct fixture *f = test->priv;

	paint(f, "ab");
	KUNIT_EXPECT_EQ(test, paint_at(f, ms_to_ktime(20), "\fa"), 0);
	KUNIT_EXPECT_EQ(test, paint_at(f, ms_to_ktime(50), ""), 2);
}

static void a_doubtful_glyph_is_sent_again_in_place(struct kunit *test)
{
	struct fixture *f = test->priv;

	paint(f, "ń");
	f->shown.ram[3] |= BOLYMIN_DOUBTFUL;
	KUNIT_EXPECT_EQ(test, paint(f, ""), 2);
	KUNIT_EXPECT_EQ(test, f->ops[0], HD44780_SET_CGRAM | 3);
}

static void a_preview_that_scrolled_is_taken_back(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->stack.options.overflow = BOLYMIN_SCROLL;
	paint(f, "a\nb\nc\nd\n\xef");
	KUNIT_EXPECT_EQ(test, f->stack.shared.page.cells[0], 'b');
	paint(f, "\xbb\xbf");
	KUNIT_EXPECT_EQ(test, f->stack.shared.page.cells[0], 'a');
}

static void bad_values_change_nothing(struct kunit *test)
{
	struct fixture *f = test->priv;
	char text[BOLYMIN_ROW_CHARS + 1];

	memset(text, 'x', sizeof(text));
	KUNIT_EXPECT_EQ(test, bolymin_row_write(&f->rows, &f->stack.shared, 0, text, sizeof(text)),
			-EINVAL);
	KUNIT_EXPECT_EQ(test, bolymin_glyph_write(&f->stack.shared, 0, "1 2 3 4 5 6 7 32"),
			-EINVAL);
	KUNIT_EXPECT_EQ(test, paint(f, ""), 0);
}

static struct kunit_case bolymin_cases[] = {
	KUNIT_CASE(rows_start_where_the_datasheet_says),
	KUNIT_CASE(the_second_line_gets_its_own_address),
	KUNIT_CASE(the_cursor_is_placed_before_it_is_shown),
	KUNIT_CASE(a_letter_is_uploaded_before_it_is_used),
	KUNIT_CASE(equal_pictures_share_a_slot),
	KUNIT_CASE(a_lent_slot_is_refilled_before_it_is_shown),
	KUNIT_CASE(a_clear_is_held_for_a_while),
	KUNIT_CASE(a_doubtful_glyph_is_sent_again_in_place),
	KUNIT_CASE(a_preview_that_scrolled_is_taken_back),
	KUNIT_CASE(bad_values_change_nothing),
	{ }
};

static struct kunit_suite bolymin_suite = {
	.name = "bolymin-lcd",
	.init = fixture_init,
	.test_cases = bolymin_cases,
};

kunit_test_suite(bolymin_suite);
