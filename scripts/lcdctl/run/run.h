/* SPDX-License-Identifier: GPL-2.0 */
/* A terminal whose screen is the display */

#ifndef LCDCTL_RUN_H
#define LCDCTL_RUN_H

#include <vterm.h>

#include "display.h"

/* What the terminal shows at one moment */
struct view {
	int columns, rows;
	VTermScreenCell cells[MAX_ROWS][MAX_COLUMNS];
	VTermPos cursor;
	bool underline, blink;
};

struct emulator {
	VTerm *vterm;
	VTerm *ruler;		/* a second terminal, on which characters are measured */
	VTermScreen *screen;
	bool cursor_visible;
	bool alternate;		/* the program is on the alternate screen */
	bool shows_kept;	/* the program has left that screen, and drawn nothing since */
	struct view kept;	/* the alternate screen, as it was left */
	bool ends_in_newline;	/* newlines have scrolled the screen, and nothing came after */
	struct view unscrolled;	/* the screen before those newlines */
	wchar_t partial;	/* the start of a character, */
	int missing;		/* and how many of its bytes are yet to come */
	enum { IN_TEXT, IN_ESCAPE, IN_SEQUENCE, IN_STRING } state;
	char sequence[96];	/* an unfinished escape sequence, from its ESC on */
	size_t sequence_len;
	int separators, digits;	/* counted in @sequence, and in its last number */
	wchar_t repeatable;	/* the last character, if it took one cell and the row has more */
	int accents;		/* how many characters of no width have come in a row */
};

/* emulator.c. What the terminal sends to the program, keys and answers, goes to @output. */
void emulator_start(struct emulator *emulator, int columns, int rows,
		    VTermOutputCallback *output, void *context);
void emulator_stop(struct emulator *emulator);

/* emulator_copy() gives the terminal's screen. emulator_look() gives @kept if @shows_kept. */
void emulator_copy(const struct emulator *emulator, struct view *view);
void emulator_look(const struct emulator *emulator, struct view *view);

/* The screen to leave when the program has ended: final newlines scroll no text away. */
void emulator_last_look(const struct emulator *emulator, struct view *view);
void emulator_newline(struct emulator *emulator);

/* feed.c */
void emulator_feed(struct emulator *emulator, const char *bytes, size_t len, bool latin1);

/* view.c */
bool cell_is_blank(const VTermScreenCell *cell);
void view_draw(const struct view *view, const char *rom, struct frame *frame);

/* marks.c: puts marks where @view has reverse video, which the display lacks. */
void view_mark(struct view *view);

/* environment.c */
void set_environment(bool latin1);

/* end-of-file.c: gives the program an end of file if it awaits a line. @slave must not block. */
void pass_end_of_file(int master, int slave);

/* tty.c. After tty_start(), the terminal is restored at exit() and by any fatal signal. */
void tty_start(void);
bool tty_exists(void);

/* Whether standard input may be read now. A job in the background must not read it. */
bool tty_take(void);

/* Stops this process, or its @whole_job as Ctrl-Z does, and returns after SIGCONT. */
void tty_suspend(bool whole_job);

/* Sets the terminal's modes again after a SIGSTOP, during which the shell has set its own. */
void tty_resume(void);

/* keyboard.c */
void keyboard_translate(VTerm *vterm, const char *bytes, size_t len, VTermOutputCallback *output,
			void *context);

#endif
