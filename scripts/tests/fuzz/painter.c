// SPDX-License-Identifier: GPL-2.0
/*
 * For any run of screens, the painter's instructions turn each display into the
 * next, and no cell shows anything else on the way. The simulator's controller
 * is the judge.
 */

#include "common.h"
#include "controller/frame.h"
#include "font/render.h"
#include "panel.h"

#define NEXT_SCREEN	0x1e	/* a byte of the input that ends a write */

/* What a cell shows: a ROM code, or the rows of a glyph */
struct look {
	u8 code, rows[HD44780_TALL_ROWS];
};

static struct bolymin_stack stack;
static struct bolymin_screen *const screen = &stack.shared;
static struct bolymin_terminal term;
static struct bolymin_renderer renderer;
static struct bolymin_frame want[BOLYMIN_MAX_CHIPS], shown[BOLYMIN_MAX_CHIPS];
static struct panel panels[BOLYMIN_MAX_CHIPS];

static void breach(struct panel *panel, const char *what, s64 ns)
{
	fprintf(stderr, "%s\n", what);
	abort();
}

static void executed(struct panel *panel)
{
}

static struct look look_at(const struct registers *reg, unsigned int cell)
{
	struct look look = { reg->ddram[screen->layout->address[cell]] };
	bool tall = reg->tall && !reg->two_lines;

	if (look.code < 16) {
		memcpy(look.rows, reg->cgram + (look.code & (tall ? 6 : 7)) * 8, tall ? 11 : 8);
		look.code = 0;
	}
	return look;
}

static bool same(struct look a, struct look b)
{
	return !memcmp(&a, &b, sizeof(a));
}

static bool is_shown(unsigned int chip, unsigned int cell)
{
	return screen->layout->chip[cell] == chip &&
	       bolymin_layout_drives(screen->layout, screen->function, cell);
}

static bool is_users(u8 code, const struct bolymin_frame *frame)
{
	return code < 16 && !(frame->automatic & BIT(hd44780_slot(frame->function, code)));
}

static bool is_picture(struct look look, u16 picture)
{
	unsigned int row;

	for (row = 0; picture && row < sizeof(look.rows); row++)
		if (look.rows[row] != bolymin_picture_row(stack.options.rom, picture, row))
			return false;

	return picture;
}

static void expect_cell(const struct registers *reg, unsigned int cell)
{
	u32 ch = bolymin_screen_visible(screen, cell);
	u8 code = reg->ddram[screen->layout->address[cell]];
	struct look look = look_at(reg, cell);
	struct bolymin_forms forms;

	if (ch & BOLYMIN_RAW) {
		assert(code == (ch & 0xff));
		assert(code >= 16 ||
		       !memcmp(look.rows, screen->cgram + hd44780_slot(screen->function, code) * 8,
			       hd44780_glyph_rows(screen->function)));
		return;
	}

	bolymin_find_forms(stack.options.rom, ch, &forms);
	if (code < 16)
		assert(is_picture(look, forms.picture) || is_picture(look, forms.second));
	else
		assert(code == forms.sound || code == (forms.code ? forms.code : '?'));
}

static void expect_screen(const struct registers *reg, unsigned int chip)
{
	unsigned int cell;

	assert(reg->display == stack.options.display);
	assert(reg->two_lines == !!(screen->function & HD44780_TWO_LINES));
	assert(reg->tall == !!(screen->function & HD44780_TALL));
	if (reg->cursor || reg->blink)
		assert(!reg->in_cgram && reg->counter == bolymin_screen_cursor(screen, &cell));

	for (cell = 0; cell < screen->layout->cells; cell++)
		if (is_shown(chip, cell))
			expect_cell(reg, cell);
}

/* Only a cell that changes may go blank, and only a glyph of the user's may be seen changing. */
static void expect_on_the_way(const struct registers *was, const struct registers *now,
			      const struct registers *will, const struct bolymin_frame *old,
			      unsigned int chip)
{
	unsigned int cell;

	for (cell = 0; cell < screen->layout->cells; cell++) {
		struct look before = look_at(was, cell), look = look_at(now, cell);
		struct look after = look_at(will, cell);
		u8 address = screen->layout->address[cell];

		if (!is_shown(chip, cell) || same(look, before) || same(look, after) ||
		    (is_users(was->ddram[address], old) &&
		     is_users(will->ddram[address], &want[chip])))
			continue;
		assert(look.code == ' ');
		assert(!same(before, after) || is_users(was->ddram[address], old) ||
		       is_users(will->ddram[address], &want[chip]));
	}
}

static void paint(unsigned int chip, bool settled)
{
	struct panel *panel = &panels[chip], end = *panel;
	struct bolymin_frame old = shown[chip];
	struct registers was = panel->reg;
	u16 ops[BOLYMIN_PAINT_MAX];
	unsigned int count = bolymin_paint(&shown[chip], &want[chip], 0, ops), i;

	for (i = 0; i < count; i++)
		panel_execute(&end, 0, ops[i] & HD44780_DATA, ops[i]);

	/* A change of font changes every glyph at once. */
	for (i = 0; i < count && old.function == want[chip].function; i++) {
		panel_execute(panel, 0, ops[i] & HD44780_DATA, ops[i]);
		if (ops[i] & HD44780_DATA)
			expect_on_the_way(&was, &panel->reg, &end.reg, &old, chip);
	}

	*panel = end;
	if (settled)
		expect_screen(&panel->reg, chip);
	assert(!bolymin_paint(&shown[chip], &want[chip], 0, ops));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t len)
{
	const u8 *end = data + len, *next;
	unsigned int chip;

	if (len < SETTINGS_LEN)
		return 0;

	fuzz_screen(&stack, data);
	bolymin_terminal_init(&term, screen);
	memset(&renderer, 0, sizeof(renderer));
	for (chip = 0; chip < screen->layout->chips; chip++) {
		panels[chip] = (struct panel){
			.part = panel_find_part("pt0066"), .oscillator_khz = 270,
			.breach = breach, .executed = executed,
		};
		panel_power(&panels[chip], 0, true);
		panel_execute(&panels[chip], 0, false, HD44780_FUNCTION | screen->function);
		bolymin_frame_init(&shown[chip], screen->function);
	}

	for (data += SETTINGS_LEN; data < end; data = next + 1) {
		bool settled;

		next = memchr(data, NEXT_SCREEN, end - data);
		if (!next)
			next = end;
		settled = (next - data) % 4;
		bolymin_terminal_write(&term, data, next - data);
		bolymin_render(&renderer, screen, settled ? KTIME_MAX : 0, want);
		for (chip = 0; chip < screen->layout->chips; chip++)
			paint(chip, settled);
		if (next == end)
			break;
	}

	return 0;
}
