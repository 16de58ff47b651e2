/* SPDX-License-Identifier: GPL-2.0 */
/* What big and bar show: their argument, or else each line of standard input */

#ifndef LCDCTL_VALUES_H
#define LCDCTL_VALUES_H

#include "feed.h"

struct values {
	struct feed feed;
	const char *charset;
	const char *usage;	/* the message if there is no value, or more than one argument */
};

/* Shows the operand, or else each line of standard input, and returns the exit status. */
int show_each_value(const struct values *values, char * const *operands);

#endif
