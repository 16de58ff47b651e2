// SPDX-License-Identifier: GPL-2.0
/* lcdctl menu: a list that is made for the display, with the present item marked */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "clock.h"
#include "menu.h"
#include "text/print.h"
#include "text/reader.h"

#define MARK		L">"
#define MARK_CHOSEN	L"*"
#define NO_MARK		L" "
/* How often we look whether the display is still there */
#define LOOK_MS		1000

struct menu {
	struct text title;		/* empty if there is none, or no room for one */
	const char *start, *charset;
	const char *key_paths[MAX_KEY_DEVICES];
	int key_count;
	int timeout_ms;			/* 0 for none */
	bool covers;

	struct display display;
	struct items items;
	int present, top;		/* the marked item, and the first one that is shown */
};

static int item_rows(const struct menu *menu)
{
	return menu->display.rows - !!menu->title.len;
}

static void put_row(struct frame *frame, struct display *display, const wchar_t *mark,
		    const struct text *text, enum overflow overflow)
{
	struct layout layout = { .overflow = overflow, .label = { (wchar_t *)mark, wcslen(mark) } };
	struct pages pages;

	pages_start(&pages, display, &layout);
	pages_set_text(&pages, text_copy(text));
	pages_put_row(frame, &pages);
	pages_stop(&pages);
}

static void show(struct menu *menu, const wchar_t *mark)
{
	struct display *display = &menu->display;
	struct frame frame;
	int y = 0, item;

	frame_start(&frame);
	fputs(CLEAR, frame.out);
	if (menu->title.len) {
		put_row(&frame, display, L"", &menu->title, OVERFLOW_CLIP);
		y++;
	}
	for (item = menu->top; y < display->rows && item < menu->items.count; item++) {
		bool is_present = item == menu->present;

		frame_move(&frame, 0, y++);
		put_row(&frame, display, is_present ? mark : NO_MARK, &menu->items.each[item].text,
			is_present ? OVERFLOW_SCROLL : OVERFLOW_CLIP);
	}
	frame_move(&frame, 0, 0);
	frame_send(&frame, display);
}

/* Single steps go round, so that one direction reaches every item. */
static int item_after(const struct menu *menu, enum action action)
{
	int at = menu->present, count = menu->items.count, page = item_rows(menu);

	switch (action) {
	case NEXT:
		return (at + 1) % count;
	case PREVIOUS:
		return (at + count - 1) % count;
	case NEXT_PAGE:
		return at + page < count ? at + page : count - 1;
	case PREVIOUS_PAGE:
		return at > page ? at - page : 0;
	case FIRST:
		return 0;
	default:
		return count - 1;
	}
}

static void move(struct menu *menu, int item)
{
	menu->present = item;
	if (menu->top > menu->present)
		menu->top = menu->present;
	if (menu->top <= menu->present - item_rows(menu))
		menu->top = menu->present - item_rows(menu) + 1;
}

static enum action next_action(const struct menu *menu)
{
	long long deadline = now_ms() + menu->timeout_ms;
	enum action action;
	int ms;

	do {
		ms = menu->timeout_ms ? ms_until(deadline) : LOOK_MS;
		if (ms > LOOK_MS)
			ms = LOOK_MS;
		action = menu->key_count ? device_keys_next(ms) : terminal_keys_next(ms);
		if (display_is_gone(&menu->display))
			fail_on(display_problem(menu->display.path, ENODEV));
	} while (action == NOTHING && ms);

	return action == NOTHING ? CANCEL : action;
}

/* Returns whether the present item was chosen. */
static bool run(struct menu *menu)
{
	for (;;) {
		enum action action;

		show(menu, MARK);
		action = next_action(menu);
		if (action == CHOOSE_BY_HOLDING)
			show(menu, MARK_CHOSEN);
		if (action == CHOOSE || action == CHOOSE_BY_HOLDING || action == CANCEL)
			return action != CANCEL;

		move(menu, item_after(menu, action));
	}
}

static void start_keys(const struct menu *menu, bool has_operands)
{
	int fd = STDIN_FILENO;

	if (menu->key_count) {
		device_keys_start(menu->key_paths, menu->key_count);
		return;
	}

	if (!has_operands)
		fd = open("/dev/tty", O_RDWR | O_CLOEXEC);
	if (fd < 0)
		fail("the items come from standard input, and no terminal has keys; give --keys");
	terminal_keys_start(fd);
}

static void parse(struct menu *menu, int argc, char **argv)
{
	static const struct option options[] = {
		{ "cover", no_argument, .val = 'C' },
		{ "from", required_argument, .val = 'c' },
		{ "keys", required_argument, .val = 'k' },
		{ "start", required_argument, .val = 's' },
		{ "timeout", required_argument, .val = 'o' },
		{ "title", required_argument, .val = 't' },
		{ }
	};
	struct arguments args = { argc, argv, options, .takes_text = true };
	const char *title = "";
	int option;

	while ((option = next_option(&args))) {
		if (option == 't')
			title = optarg;
		else if (option == 'c')
			menu->charset = optarg;
		else if (option == 's')
			menu->start = optarg;
		else if (option == 'o')
			menu->timeout_ms = seconds_option("--timeout", optarg);
		else if (option == 'C')
			menu->covers = true;
		else if (menu->key_count < MAX_KEY_DEVICES)
			menu->key_paths[menu->key_count++] = optarg;
		else
			usage_error("--keys may be given at most %d times", MAX_KEY_DEVICES);
	}

	menu->title = read_label(title, "the title", menu->charset);
	keep(menu->title.chars);
}

int menu_main(const struct target *target, int argc, char **argv)
{
	struct menu menu = { .start = "" };
	bool has_chosen;

	parse(&menu, argc, argv);
	menu.items = items_read(argv, menu.charset);

	set_failure_status(EXIT_NO_DEVICE);
	start_keys(&menu, *argv);
	display_open(&menu.display, target);
	if (menu.covers)
		display_start_cover(&menu.display);
	if (menu.display.rows == 1)
		menu.title.len = 0;
	move(&menu, items_find(&menu.items, menu.start, menu.charset));
	has_chosen = run(&menu);
	display_close(&menu.display);
	set_failure_status(EXIT_FAILURE);

	/* The choice is due at once, though the button may stay down for long. */
	if (has_chosen)
		puts(menu.items.each[menu.present].name);
	finish_output();
	device_keys_stop();

	return has_chosen ? EXIT_SUCCESS : EXIT_FAILURE;
}
