/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What should be shown. Display shift and entry mode exist only here, so the
 * controller always stays unshifted and can be repaired unseen.
 */

#ifndef BOLYMIN_SCREEN_H
#define BOLYMIN_SCREEN_H

#include <linux/ktime.h>

#include "../controller/layout.h"

/* A cell is a u32: a code point, or this flag and a ROM code. */
#define BOLYMIN_RAW		BIT(31)

/* How long the display lags behind an erase. A script's redraw may follow 20 ms later. */
#define BOLYMIN_HOLD_MS		30

#define BOLYMIN_MAX_COVERS	16
#define BOLYMIN_ROW_CHARS	256
#define BOLYMIN_ROW_CELLS	(2 * BOLYMIN_ROW_CHARS)	/* a voiced kana takes two */

#define BOLYMIN_MARQUEE_GAP	3	/* blanks between the end of the text and its start */
#define BOLYMIN_MAX_EDITS	12	/* texts that are alike differ in no more cells than this */

enum bolymin_encoding { BOLYMIN_UTF8, BOLYMIN_RAW_BYTES, BOLYMIN_LATIN1, BOLYMIN_ENCODINGS };
enum bolymin_direction { BOLYMIN_LTR, BOLYMIN_RTL };
enum bolymin_overflow { BOLYMIN_CLIP, BOLYMIN_WRAP, BOLYMIN_SCROLL };

/* As the device tree and sysfs spell them */
extern const char * const bolymin_encoding_names[BOLYMIN_ENCODINGS];

struct bolymin_cursor {
	s8 x;			/* one step outside the row when that is full */
	u8 y;
	bool trailing;		/* @x is outside, but the cursor is drawn on the last cell */
	bool row_due;		/* the rows move up before more is written */
};

/* The part of a screen that printing a character can change */
struct bolymin_page {
	u32 cells[BOLYMIN_MAX_CELLS];
	ktime_t hold[BOLYMIN_MAX_CELLS];	/* until then, the display keeps the old cell */
	struct bolymin_cursor cursor;
	u8 shift;		/* cells to the left, below HD44780_DDRAM_CELLS */
	u8 fields;		/* a bit for each row whose marquee still has its cells */
	u8 marquees;		/* those of @fields that are long enough to scroll */
	bool greeting;		/* the first edit wipes the cells */
};

/* Text that has @width cells of its row, from column @x on */
struct bolymin_marquee {
	u32 cells[BOLYMIN_ROW_CELLS];
	u16 len, start;
	u8 x, width;
	bool fresh;		/* this text has not been compared with the row's last one */
	u64 serial;		/* tells this marquee from the row's earlier ones */
	ktime_t moved;		/* the time of the last step, or 0 while it stands still */
};

/* Those settings of a display that text depends on, or that an escape code can change */
struct bolymin_options {
	enum bolymin_direction direction;
	enum bolymin_overflow overflow;
	enum bolymin_encoding encoding;
	enum bolymin_rom rom;
	bool autoshift, display, backlight;
	ktime_t flash_end;
	u32 flash_ms;
	u32 scroll_step_ms;	/* 0 holds the marquees still */
	u32 scroll_pause_ms;	/* how long a marquee rests on the start of its text */
};

/* What writers have asked for. Whoever carries out a request clears it. */
struct bolymin_requests {
	bool light;		/* switch the light, even if @backlight was set to what it was */
	bool wake;		/* end idling, even if the display looks the same */
	bool restart;		/* send the start-up sequence */
	ktime_t new_top;	/* show another screen at this time, and make no frame before */
};

struct bolymin_screen {
	const struct bolymin_layout *layout;
	struct bolymin_stack *stack;
	struct bolymin_options *options;	/* those of @stack */
	struct bolymin_screen *below;		/* NULL for the shared screen */

	struct bolymin_page page;
	u64 edits;		/* grows whenever a cell is written */
	struct bolymin_cursor saved;
	struct bolymin_marquee marquee[BOLYMIN_MAX_ROWS];
	struct bolymin_marquee stopped[BOLYMIN_MAX_ROWS];	/* each row's previous text */
	ktime_t resumes_until[BOLYMIN_MAX_ROWS];	/* a similar text resumes @stopped */
	u8 cgram[HD44780_CGRAM_SIZE];
	u8 defined;		/* a bit for each slot that the user has defined */
	u8 function;		/* HD44780_TWO_LINES, HD44780_TALL */
	u8 cursor_look;		/* HD44780_CURSOR, HD44780_BLINK */
};

/* The screens of one display: the shared one, and any covers over it. The @top is shown. */
struct bolymin_stack {
	ktime_t now;		/* the caller sets this before each edit */
	struct bolymin_options options;
	struct bolymin_requests requests;
	struct bolymin_screen shared, *top;
};

static inline void bolymin_assign_bits(u8 *flags, u8 bits, bool on)
{
	if (on)
		*flags |= bits;
	else
		*flags &= ~bits;
}

/* @s must be all zeros. */
void bolymin_screen_init(struct bolymin_screen *s, struct bolymin_stack *stack,
			 const struct bolymin_layout *layout);
void bolymin_screen_reset(struct bolymin_screen *s);

/* Writing; the first two return the index of the cell, or -1 where text is clipped. */
int bolymin_screen_place(struct bolymin_screen *s);
int bolymin_screen_put(struct bolymin_screen *s, u32 cell);
void bolymin_screen_set(struct bolymin_screen *s, unsigned int index, u32 cell);
void bolymin_screen_end_field(struct bolymin_screen *s, unsigned int y);
ktime_t bolymin_screen_hold(struct bolymin_screen *s, unsigned int index);
void bolymin_screen_backspace(struct bolymin_screen *s);
void bolymin_screen_newline(struct bolymin_screen *s, bool blank_rest);
void bolymin_screen_define(struct bolymin_screen *s, unsigned int slot, const u8 *rows,
			   unsigned int count);

/* Erasing; the display holds erased cells for a moment, in case they are redrawn. */
void bolymin_screen_erase(struct bolymin_screen *s, unsigned int first, unsigned int end);
void bolymin_screen_erase_rest(struct bolymin_screen *s);
void bolymin_screen_clear(struct bolymin_screen *s);

/* Moving; positions are clamped. */
unsigned int bolymin_screen_column(const struct bolymin_screen *s);
void bolymin_screen_set_column(struct bolymin_screen *s, int x);
void bolymin_screen_set_row(struct bolymin_screen *s, int y);
void bolymin_screen_return(struct bolymin_screen *s);
void bolymin_screen_nudge(struct bolymin_screen *s, int step);
void bolymin_screen_shift(struct bolymin_screen *s, int left);

/* Reading what is shown, with the display shift applied */
int bolymin_screen_source(const struct bolymin_screen *s, unsigned int index);
u32 bolymin_screen_visible(const struct bolymin_screen *s, unsigned int index);
bool bolymin_screen_shows(const struct bolymin_screen *s, unsigned int source);
u8 bolymin_screen_cursor(const struct bolymin_screen *s, unsigned int *chip);

/* stack.c */
void bolymin_stack_init(struct bolymin_stack *stack, const struct bolymin_layout *layout);
void bolymin_set_direction(struct bolymin_stack *stack, enum bolymin_direction direction);
void bolymin_set_overflow(struct bolymin_stack *stack, enum bolymin_overflow overflow);
void bolymin_set_light(struct bolymin_stack *stack, bool on);
bool bolymin_is_lit(const struct bolymin_stack *stack);

/* These change *@s, the screen that one writer edits, to the writer's cover and back. */
int bolymin_cover_raise(struct bolymin_screen **s);
void bolymin_cover_end(struct bolymin_screen **s);

/* The steps after which @text is back at its start */
static inline unsigned int bolymin_marquee_lap(const struct bolymin_marquee *text)
{
	return text->len + BOLYMIN_MARQUEE_GAP;
}

/* marquee.c. Gives @width cells of row @y to a marquee, until one is written or erased. */
void bolymin_marquee_open(struct bolymin_screen *s, unsigned int y, unsigned int x,
			  unsigned int width);

/* Gives that marquee its text, or more of it. Only blanks follow the first @filled cells. */
void bolymin_marquee_set(struct bolymin_screen *s, unsigned int y, const u32 *cells,
			 unsigned int len, unsigned int filled);

/* Puts each rewritten marquee back where it had scrolled to. Call this before reading cells. */
void bolymin_marquee_settle(struct bolymin_screen *s);

/* Before a frame: moves each marquee to where it is due, and returns when to call again. */
ktime_t bolymin_marquee_advance(struct bolymin_screen *s);

/* likeness.c. Whether changing, adding or removing a few cells turns @a into @b */
bool bolymin_are_alike(const u32 *a, int a_len, const u32 *b, int b_len);

#endif
