// SPDX-License-Identifier: GPL-2.0
/* What stops setup: a usage error, a verdict of the judge, or the user's no */

#include "ask.h"
#include "setup.h"

void refuse(const char *fault)
{
	if (fault)
		usage_error("%s", fault);
}

struct subject subject_of(const struct setup *setup)
{
	bool by_rule = setup->method->is_rule;

	return (struct subject){
		&setup->machine, &setup->plan, setup->number, setup->entry, setup->node,
		.by_rule = by_rule, .bus = by_rule ? setup->bus : NONE,
		.off_header = setup->off_header, .found = setup->found,
	};
}

static const char *in_full(struct verdict verdict)
{
	return format("%s.\nTo fix it: %s", verdict.fault, verdict.fix);
}

void refuse_untried(const struct setup *setup, struct verdict verdict)
{
	if (!setup->no_trial && !setup->dry_run)
		fail("%s.\nNothing is written. --no-trial writes the %s all the same",
		     in_full(verdict), setup->method->result);
}

void enforce(const struct setup *setup, struct verdict verdict)
{
	if (verdict.kind == WRONG)
		refuse(verdict.fault);
	if (verdict.kind == CONFLICT)
		fail("%s", in_full(verdict));
	if (verdict.kind == NO_PLACE)
		refuse_untried(setup, verdict);
}

enum writing decide_writing(const struct setup *setup, bool changes, bool usual)
{
	if (changes && !setup->dry_run && (!setup->may_ask || ask_yes("Write it?", usual, "--yes")))
		return WRITTEN;

	puts(changes ? "Nothing is written." : "That is there already.");
	return changes ? DECLINED : UNCHANGED;
}
