// SPDX-License-Identifier: GPL-2.0
/* The patterns. They are chosen to confirm what the manual can only infer. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/system.h"
#include "test.h"
#include "text/text.h"

#define FIRST_CODE	0x10	/* below it are the glyphs */
#define ESC		0x1b	/* the one code that cannot be written */
#define CODES		0x100
#define UNCHARTED	0x2591	/* ░ */
#define BURST_FRAMES	20
#define QUICK_REPAIR_MS	"300"

/* What the display should show */
static wchar_t expected[MAX_ROWS][MAX_COLUMNS];

static void show_expected(void)
{
	struct frame terminal = { stdout };
	int y;

	putchar('\n');
	for (y = 0; y < tested.rows; y++) {
		fputs("  |", stdout);
		frame_text(&terminal, expected[y], tested.columns);
		puts("|");
	}
}

static void send_rows(void)
{
	struct frame frame;
	int y;

	frame_start(&frame);
	fputs(CLEAR, frame.out);
	for (y = 0; y < tested.rows; y++)
		frame_row(&frame, &tested, y, ALIGN_LEFT, expected[y], tested.columns,
			  tested.columns);
	frame_move(&frame, 0, 0);
	frame_send(&frame, &tested);
	fsync(tested.fd);
}

static void show(void)
{
	send_rows();
	show_expected();
}

/* Fills the rows with @chars over and over, each row one further on. */
static void fill(const wchar_t *chars, size_t first)
{
	int x, y;

	for (y = 0; y < MAX_ROWS; y++)
		for (x = 0; x < MAX_COLUMNS; x++)
			expected[y][x] = chars[(first + y + x) % wcslen(chars)];
}

/* Letters, with the row's number at both ends */
static void fill_numbered(size_t first)
{
	int y;

	fill(L"abcdefghijklmnopqrstuvwxyz", first);
	for (y = 0; y < MAX_ROWS; y++) {
		expected[y][0] = '0' + y;
		expected[y][tested.columns - 1] = '0' + y;
	}
}

static void test_rows(void)
{
	fill_numbered(0);
	show();
	judge("rows", "Is every row in its place, with its number at both ends?");
}

static void test_dots(void)
{
	fill(L"█", 0);
	show();
	judge("dots", "Is every dot of every cell on?");
}

/* Shows the ROM's codes from @code on, and returns the first that had no room. */
static int show_rom_page(int code)
{
	int per_row = tested.columns >= 16 ? tested.columns / 16 * 16 : tested.columns;
	struct frame frame;
	int x, y;

	fill(L" ", 0);
	frame_start(&frame);
	fputs(CLEAR, frame.out);
	for (y = 0; y < tested.rows; y++) {
		frame_move(&frame, 0, y);
		for (x = 0; x < per_row && code < CODES; x++, code++) {
			wchar_t ch = code == ESC ? ' ' : cells_rom_char(tested.rom, code);

			expected[y][x] = ch ? ch : UNCHARTED;
			fputc(code == ESC ? ' ' : code, frame.out);
		}
	}
	frame_finish(&frame);
	display_write(&tested, "raw", frame.bytes, frame.len);
	free(frame.bytes);
	fsync(tested.fd);

	return code;
}

static void test_rom(void)
{
	int first, end;

	for (first = FIRST_CODE; first < CODES && !answers_ended(); first = end) {
		end = show_rom_page(first);
		show_expected();
		judge(format("rom 0x%02x-0x%02x", first, end - 1),
		      format("Are these the codes from 0x%02x on? ░ may be anything.", first));
	}
}

static void test_glyphs(void)
{
	fill(L"▁▂▃▄▅▆▇▌", 0);
	show();
	judge("glyphs", "Does it show seven rising steps and a bar, over and over?");
}

static void test_cursor(void)
{
	int level = loans_count();

	fill(L" ", 0);
	expected[0][0] = 'x';
	borrow("cursor", "1");
	show();
	judge("cursor", "Is there a line under the x?");

	give_back_to(level);
	borrow("blink", "1");
	judge("blink", "Does a block blink on the x?");
}

/* With repair off, a byte that came too early stays lost. */
static void test_timing(void)
{
	struct loan cursor = { "cursor", "0" }, blink = { "blink", "0" };
	int i;

	borrow("refresh_ms", "0");
	for (i = BURST_FRAMES; i >= 0; i--) {
		fill_numbered(i);
		send_rows();
	}
	show_expected();
	judge("speed", "That was written at full speed. Is every character right?");

	/* A restart turns both cursors on. */
	display_write(&tested, "utf-8", "\033[LI", strlen("\033[LI"));
	display_give_back(&tested, &cursor);
	display_give_back(&tested, &blink);
	fill_numbered(1);
	show();
	judge("restart", "That came right after a restart and Clear. Is every character right?");
}

static void test_repair(void)
{
	fill_numbered(2);
	show();
	if (borrow("refresh_ms", QUICK_REPAIR_MS))
		judge("repair", "It is being repaired three times a second. Is the text steady?");
}

static void test_light(void)
{
	static const struct {
		const char *name, *value, *question;
	} changes[] = {
		{ "backlight", "0", "Has the light gone off?" },
		{ "brightness", "20", "Is it dim now?" },
		{ "contrast", "10", "Has the text faded?" },
	};
	int level = loans_count();
	size_t i;

	fill_numbered(3);
	send_rows();
	for (i = 0; i < ARRAY_SIZE(changes); i++) {
		if (borrow(changes[i].name, changes[i].value)) {
			putchar('\n');
			judge(changes[i].name, changes[i].question);
		}
		give_back_to(level);
	}
}

static void test_power(void)
{
	fill_numbered(4);
	show();
	borrow("refresh_ms", QUICK_REPAIR_MS);
	judge("power", "If the module has a power switch of its own, turn it off and on.\n"
	      "Is this text back within two seconds? Do not pull wires from a running Pi.");
}

static void test_facts(void)
{
	putchar('\n');
	note("marking", "What part number is printed on the module, and on its chips?");
	note("supply", "At what voltage does it run?");
	if (!strcmp(resolve_name(of_device("subsystem")), "i2c"))
		note("address pins", "Is SA0, or each of A0 to A2, low, high or open?");
}

const struct step steps[] = {
	{ "rows", test_rows },
	{ "dots", test_dots },
	{ "rom", test_rom },
	{ "glyphs", test_glyphs },
	{ "cursor", test_cursor },
	{ "timing", test_timing },
	{ "repair", test_repair },
	{ "light", test_light },
	{ "colours", test_colours },
	{ "power", test_power },
	{ "facts", test_facts },
	{ }
};
