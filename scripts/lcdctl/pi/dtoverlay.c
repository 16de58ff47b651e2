// SPDX-License-Identifier: GPL-2.0
/* The trial of a line, with Raspberry Pi's dtoverlay command */

#include <unistd.h>

#include "pi.h"

#define REFUSES		"the dtoverlay command has refused it, as older ones do with\n" \
			"some lines. The firmware has its own way of applying it at boot"
#define IS_TOO_OLD	"this dtoverlay command does not apply it correctly, as older\n" \
			"ones do not. The firmware has its own way of applying it at boot"

static const char *program;
/* The name of the overlay that is on trial, or NULL */
static const char *applied;
/* The displays that Linux knew of before the trial */
static const char * const *earlier_displays;

/* A display that came with the boot cannot be taken away, and is in the way of its successor. */
const char *dtoverlay_obstacle(const struct plan *plan)
{
	if (!find_program("dtoverlay"))
		return "this system has no dtoverlay command";
	if (exists(format("/sys/class/misc/%s", last_part(display_path(plan->number)))) ||
	    (plan->number <= 0 && *find_displays()))
		return "a display is loaded already, and stays as it is until the next boot";

	return NULL;
}

/* The first of the paths @now that is not among those from @before, or NULL */
static const char *newcomer(const char * const *before, const char * const *now)
{
	while (*now && find_choice(*now, before) >= 0)
		now++;

	return *now;
}

/* An older dtoverlay refuses some lines, and leaves wrong references in the result of others. */
const char *dtoverlay_apply(const struct plan *plan)
{
	const char **words = plan_words(plan), **before, *node;
	const char *argv[2 * MAX_PARAMETERS] = { "dtoverlay" };
	size_t i;

	program = find_program("dtoverlay");
	tree_may_have_changed();
	before = tree_displays();
	earlier_displays = (const char * const *)find_displays();
	for (i = 0; words[i]; i++)
		argv[1 + i] = words[i];
	if (!succeeds(argv))
		return REFUSES;

	applied = words[0];
	tree_may_have_changed();
	node = newcomer(before, tree_displays());

	return node && node_differs(node, plan) ? IS_TOO_OLD : NULL;
}

const char *dtoverlay_display(const struct plan *plan, int bus)
{
	return newcomer(earlier_displays, (const char * const *)find_displays());
}

bool dtoverlay_withdraw(void)
{
	const char *argv[] = { "dtoverlay", "-r", applied, NULL };
	bool is_applied = applied;

	applied = NULL;
	return !is_applied || run_path(program, argv, STDOUT_FILENO);
}
