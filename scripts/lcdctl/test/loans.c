// SPDX-License-Identifier: GPL-2.0
/* The settings that a test has changed */

#include "system/system.h"
#include "test.h"

#define MAX_LOANS	16

static struct {
	struct display owner;
	struct loan loan;
} loans[MAX_LOANS];

static int count;

int loans_count(void)
{
	return count;
}

void give_back_to(int level)
{
	for (; count > level; count--)
		display_give_back(&loans[count - 1].owner, &loans[count - 1].loan);
}

static void give_back_all(void)
{
	give_back_to(0);
}

void loans_start(void)
{
	at_any_end(give_back_all);
}

bool borrow_in(int folder, const char *name, const char *value)
{
	struct display owner = { .attributes = folder };
	char now[VALUE_SIZE];

	if (count == MAX_LOANS || !display_get(&owner, name, now))
		return false;

	loans[count++].owner = owner;
	return display_borrow(&owner, &loans[count - 1].loan, name, value);
}

bool borrow(const char *name, const char *value)
{
	return borrow_in(tested.attributes, name, value);
}
