// SPDX-License-Identifier: GPL-2.0
/* lcdctl clear */

#include <stdlib.h>
#include <string.h>

#include "display.h"

int clear_main(const struct target *target, int argc, char **argv)
{
	static const struct option options[] = { { } };
	struct arguments args = { argc, argv, options };
	struct display display;

	next_option(&args);
	refuse_operands(&args);

	display_open(&display, target);
	display_write(&display, NULL, CLEAR, strlen(CLEAR));
	return EXIT_SUCCESS;
}
