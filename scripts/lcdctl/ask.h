/* SPDX-License-Identifier: GPL-2.0 */
/* Questions to the user, on standard input and output */

#ifndef LCDCTL_ASK_H
#define LCDCTL_ASK_H

#include <stdbool.h>

/* The answer without blanks around it, or NULL if the input has ended */
const char *ask(const char *question);

/* These functions fail if the input has ended, and name @flag as the way to answer. */
const char *ask_text(const char *question, const char *usual, const char *flag);
bool ask_yes(const char *question, bool usual, const char *flag);

/* Takes one of @names, which end with NULL, or a name's number from 1, and returns its index. */
int ask_choice(const char *question, const char * const *names, const char * const *notes,
	       const char *usual, const char *flag);

#endif
