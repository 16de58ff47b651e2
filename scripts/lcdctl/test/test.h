/* SPDX-License-Identifier: GPL-2.0 */
/* lcdctl test: patterns on the display, and a report of what the user saw */

#ifndef LCDCTL_TEST_H
#define LCDCTL_TEST_H

#include "display.h"

/* test.c */
extern struct display tested;

/* The path of the file @name in the sysfs folder of the display's device */
const char *of_device(const char *name);

/* steps.c. The table ends with an empty name. */
struct step {
	const char *name;
	void (*run)(void);
};

extern const struct step steps[];

/* colours.c */
void test_colours(void);

/* loans.c: settings that are restored however the program ends */
void loans_start(void);

/* give_back_to() restores every setting that was borrowed since loans_count() returned @level. */
int loans_count(void);
void give_back_to(int level);

/* Each function returns whether the setting exists and has taken @value. */
bool borrow(const char *name, const char *value);
bool borrow_in(int folder, const char *name, const char *value);

/* report.c. Each function adds a line about @what to the report. */
void record(const char *what, const char *answer);
void judge(const char *what, const char *question);
void note(const char *what, const char *question);

bool answers_ended(void);

/* Prints the report, and returns whether nothing looked wrong. */
bool print_report(void);

#endif
