/* SPDX-License-Identifier: GPL-2.0 */
/* What big and bar show: their argument, or else each line of standard input */

#ifndef LCDCTL_VALUES_H
#define LCDCTL_VALUES_H

#include "text.h"

#define REASON_SIZE	160

struct values {
	const char *charset;
	const char *usage;	/* the message if there is no value, or more than one argument */
	bool skips_spaces;	/* a line of spaces counts as an empty one */

	/* Returns 0, or for a value that it cannot show an exit status and the @reason. */
	int (*show)(const struct text *value, const void *request, char reason[REASON_SIZE]);
	const void *request;
};

/* Returns the exit status. */
int show_each_value(const struct values *values, char * const *operands);

#endif
