/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt, in which a dtoverlay= line adds the display at every boot */

#ifndef LCDCTL_PI_H
#define LCDCTL_PI_H

#include "plan/plan.h"

/* config-text.c: the lines that setup has written for one display, in the text of one file */
struct block {
	int number;			/* of the display */
	const char *line;		/* its dtoverlay= line within the text, or NULL */
	const char **words;		/* the parameters on its dtparam= lines */
	const char **users_words;	/* the display's parameters on lines below the block */
	const char *stray_word;		/* the first word out of the overlay's scope, or NULL */
	bool stays_open;		/* a filter or an include below needs the overlay's scope */
	char *rest;			/* the text without the block and without @users_words */
	const char *place;		/* where in @rest the block was, or NULL if there is none */
};

struct block *config_block(const char *text, int number);

/* @text with @lines as the block of the display @number */
const char *config_with(const char *text, int number, const char *lines);

/* config-file.c: a dtoverlay= or dtparam= line */
struct config_line {
	struct config_line *next;
	const char *file;
	const char *text;		/* the line and the rest of its file */
	const char *section;		/* the filter that the line stands under, or NULL */
	const struct block *block;	/* the block whose dtoverlay= line this is, or NULL */
	bool is_pending;		/* the next kernel update copies it into config.txt */
};

const struct config_line *config_lines(const struct boot *boot);

/* neighbours.c. Adds to @users each of @lines that takes GPIOs or an address. */
void add_config_users(struct user **users, const struct config_line *lines,
		      const struct boot *boot, const struct board *board);

/* The first of @lines that makes the bus with the parameter @bus out of GPIOs, or NULL */
const struct config_line *line_of_bus(const struct config_line *lines, const char *bus);

/* The node that Raspberry Pi's own overlays for an HD44780 make */
#define PIS_OWN_NODE	"/auxdisplay"

/* False unless the dtoverlay= @line is for one of those two overlays */
bool plan_of_pis_own(const char *line, struct plan *plan);

/* dtoverlay.c: the steps of a trial. They take the bus from the plan. */
const char *dtoverlay_obstacle(const struct plan *plan);
const char *dtoverlay_apply(const struct plan *plan);
const char *dtoverlay_display(const struct plan *plan, int bus);
bool dtoverlay_withdraw(void);

#endif
