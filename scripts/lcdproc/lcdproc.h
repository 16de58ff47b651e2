/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the driver for LCDproc. */

#ifndef LCDPROC_H
#define LCDPROC_H

#include "display.h"

/* How many bytes of a string are used. A row takes fewer, in any writing system. */
#define MAX_STRING	(8 * MAX_COLUMNS)

/* canvas.c: a frame. Its columns and rows count from 0. */
#define CELL_CHARS	8

struct canvas {
	int columns, rows;
	/* A character with its accents. The further cells of a ligature are empty. */
	wchar_t cells[MAX_ROWS][MAX_COLUMNS][CELL_CHARS];
	struct cursor {
		int x, y;
		bool underline, blink;
	} cursor;
};

void canvas_clear(struct canvas *canvas);

/* Both functions clip to the canvas. A character for canvas_put() must take one cell. */
void canvas_put(struct canvas *canvas, long long x, long long y, wchar_t ch);
void canvas_text(struct canvas *canvas, long long x, long long y, const char *rom,
		 const wchar_t *text, size_t len);

void canvas_to_frame(const struct canvas *canvas, struct frame *frame);

/* widgets.c: LCDd's calls, whose columns and rows count from 1. A whole bar has @cells. */
void draw_string(struct canvas *canvas, int x, int y, const char *bytes, const char *rom);
void draw_hbar(struct canvas *canvas, int x, int y, int cells, int thousandths);
void draw_vbar(struct canvas *canvas, int x, int y, int cells, int thousandths);
void place_cursor(struct canvas *canvas, int x, int y, int kind);

/* Returns the icon's character, or 0 if there is no such icon. */
wchar_t icon_char(int icon);

/* numbers.c: a digit or BIG_COLON, from the top row down */
void draw_number(struct canvas *canvas, long long x, int number);

/* charset.c: decodes a client's bytes. Returns false for an unknown @charset; NULL is allowed. */
bool charset_start(const char *charset);
void charset_stop(void);

/* Returns the number of characters in @text, none of which is a control. */
size_t charset_decode(const char *bytes, wchar_t text[MAX_STRING]);

/* output.c: the display, which may come and go. Levels are in thousandths. */
#define MAX_BRIGHTNESS	255

enum level { CONTRAST, BRIGHTNESS, BRIGHTNESS_WHEN_OFF, LEVELS };

struct output {
	struct target target;
	struct display display;
	bool is_open;
	char problem[PROBLEM_SIZE];	/* the last that was logged, or "" */
	long long next_look_ms;

	bool is_lit;
	int levels[LEVELS];	/* -1 keeps the display's own level */

	/* What has been sent since the display was opened */
	struct canvas shown;
	bool has_frame, was_lit;
	struct loan brightness;	/* the level before "off" dimmed the light */
};

/* @off_brightness is a value of the attribute, up to MAX_BRIGHTNESS. */
void output_start(struct output *output, const struct target *target, int off_brightness);
void output_stop(struct output *output);

/* Whether the display is there. The function checks at most once a second. */
bool output_is_there(struct output *output);

/* Writes nothing if the display shows @canvas already. */
void output_show(struct output *output, const struct canvas *canvas);

int output_level(const struct output *output, enum level level);
void output_set_level(struct output *output, enum level level, int value);

/* Prints to standard error, which is LCDd's log */
#define tell(text, ...)	fprintf(stderr, "bolymin: " text "\n", ##__VA_ARGS__)

#endif
