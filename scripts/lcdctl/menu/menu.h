/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of lcdctl menu */

#ifndef LCDCTL_MENU_H
#define LCDCTL_MENU_H

#include <linux/input.h>

#include "display.h"
#include "text/text.h"

/* items.c */
#define MAX_ITEMS	50000
#define MAX_ITEM_BYTES	(4 * 1024 * 1024)

struct item {
	const char *name;	/* printed if the item is chosen */
	struct text text;	/* shown on the display */
};

struct items {
	struct item *each;
	int count;
};

/* Reads @operands, which end with NULL, or else standard input. Fails if there is no item. */
struct items items_read(char **operands, const char *charset);

/* The index of the first item whose name is @name or is shown like @name, or else 0 */
int items_find(const struct items *items, const char *name, const char *charset);

enum action {
	NOTHING, NEXT, PREVIOUS, NEXT_PAGE, PREVIOUS_PAGE, FIRST, LAST, CHOOSE, CANCEL,
	CHOOSE_BY_HOLDING,	/* the button is still down, so the menu confirms the choice */
};

/*
 * terminal-keys.c and device-keys.c. Each _next() function waits up to
 * @timeout_ms for a key, or for ever with -1, and may return NOTHING earlier.
 */
void terminal_keys_start(int fd);
enum action terminal_keys_next(int timeout_ms);

#define MAX_KEY_DEVICES	8

void device_keys_start(const char * const *paths, int count);
enum action device_keys_next(int timeout_ms);

/* Waits until all keys are up, so that no key goes on to type on the console. */
void device_keys_stop(void);

/* roles.c: what each key does, given the keys that there are */
struct roles {
	enum action of_key[KEY_CNT];
	bool holding_chooses;	/* no key is left to choose with */
};

/* Returns false if the keys and the knob are not enough to work a menu. */
bool roles_assign(struct roles *roles, const bool has_key[KEY_CNT], bool has_knob);

#endif
