/* SPDX-License-Identifier: GPL-2.0 */
/* The display: its device, its attributes, and frames of text for it */

#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include <stdio.h>
#include <wchar.h>

#include "lcdctl.h"

#define MAX_COLUMNS	80
#define MAX_ROWS	4
#define VALUE_SIZE	32

struct display {
	const char *path;
	int fd;
	int attributes;		/* its folder in sysfs, or -1 if @fd is not a display */
	int columns, rows;
	bool is_plain_file;
	bool is_resized;	/* --size differs from the display's real width */
	char rom[VALUE_SIZE];
	enum { NO_COVER, COVER_WANTED, COVER_STARTED } cover;
};

/* A setting that we have changed, and its earlier value. @name is NULL if nothing was changed. */
struct loan {
	const char *name;
	char value[VALUE_SIZE];
};

/* open.c. Here and below, a string that is returned is a problem; see make_problem(). */
const char *display_try_open(struct display *display, const struct target *target);
void display_open(struct display *display, const struct target *target);
void display_close(struct display *display);

/* What an errno means for a display */
const char *display_problem(const char *path, int error);

/*
 * Whether @path is a device with nothing behind it. Whoever waits for a display asks this first:
 * each open of such a /dev/lcd makes the kernel run modprobe, which would also undo an rmmod.
 */
bool display_is_away(const char *path);

/*
 * A caller that opens the device itself uses these flags, and gives its @fd to display_adopt().
 * That function closes @fd if it returns a problem.
 */
int display_open_flags(const struct target *target);
const char *display_adopt(struct display *display, const struct target *target, int fd);

/*
 * Closes the device, so that other writers can have an exclusive display, but keeps what
 * display_is_gone() needs. The device stays open while it has a cover. Any other file always
 * stays open, since a pipe's reader would see its end.
 */
void display_release(struct display *display);

/* Ends with a usage error unless the display has @count rows from @first on. */
void display_need_rows(const struct display *display, int first, int count);

/* display.c. These two return false if the attribute is missing or cannot be used. */
bool display_get(const struct display *display, const char *name, char value[VALUE_SIZE]);
bool display_set(const struct display *display, const char *name, const char *value);

/* Whether the display was removed after it was opened, even if it has returned since */
bool display_is_gone(const struct display *display);

/* Returns false, and sets errno, if the setting had to be changed and could not be. */
bool display_borrow(const struct display *display, struct loan *loan, const char *name,
		    const char *value);
void display_give_back(const struct display *display, struct loan *loan);

/*
 * write.c. Writes @bytes from left to right in @encoding, whatever the display's
 * settings are. Without an @encoding, the settings apply as they are.
 */
const char *display_try_write(struct display *display, const char *encoding, const char *bytes,
			      size_t len);
void display_write(struct display *display, const char *encoding, const char *bytes, size_t len);

/*
 * Sends all further text to a cover, or brings the cover to the top. That takes effect with the
 * next write in an encoding, so that the cover appears together with its text.
 */
void display_start_cover(struct display *display);
void display_end_cover(struct display *display);

/* turns.c. lcdctl run puts its process ID here, so that a nested lcdctl does not wait for run. */
#define RUN_PID_VARIABLE	"LCDCTL_RUN_PID"

/* As open(), but waits while an exclusive display is open elsewhere. */
int open_in_turn(const char *path, int flags);
void end_turn(int fd);
void lock_settings(int fd);
void unlock_settings(int fd);

/* frame.c: all that is printed to @out goes to the display in one write. */
struct frame {
	FILE *out;
	char *bytes;
	size_t len;
};

#define CLEAR		"\f"
#define START_FIELD	"\033[Lm"

enum align { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT };

enum align align_option(const char *text);

void frame_start(struct frame *frame);
void frame_move(struct frame *frame, int x, int y);
void frame_text(struct frame *frame, const wchar_t *text, size_t len);
void frame_cursor(struct frame *frame, bool underline, bool blink);

/* Fills @room cells with @text, which takes @width of them. */
void frame_aligned(struct frame *frame, int room, enum align align, const wchar_t *text, size_t len,
		   int width);

/* Replaces row @y with @text, which takes @width cells. */
void frame_row(struct frame *frame, const struct display *display, int y, enum align align,
	       const wchar_t *text, size_t len, int width);

/* Ends the frame. The caller must free @bytes. */
void frame_finish(struct frame *frame);

/* write.c. Ends the frame, and sends it. */
const char *frame_try_send(struct frame *frame, struct display *display);
void frame_send(struct frame *frame, struct display *display);

/*
 * Ends a frame that has a line of text for each row from @top on, and no codes.
 * The cursor stays where it is, and so does the position that a writer has saved.
 */
const char *frame_try_send_rows(struct frame *frame, struct display *display, int top);

#endif
