// SPDX-License-Identifier: GPL-2.0
/* The user's answers, and the report that is made of them */

#include <string.h>

#include "ask.h"
#include "test.h"

static const char *lines = "";
static bool differs, ended;

void record(const char *what, const char *answer)
{
	lines = format("%s%-16s %s\n", lines, what, answer);
}

static const char *inquire(const char *question)
{
	const char *answer = ended ? NULL : ask(question);

	ended = !answer;
	return answer && *answer ? answer : NULL;
}

void judge(const char *what, const char *question)
{
	const char *answer;

	puts(question);
	answer = inquire("Answer y, or n, or say what you see; Enter skips:");
	if (!answer) {
		record(what, "skipped");
	} else if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes")) {
		record(what, "as expected");
	} else {
		if (!strcasecmp(answer, "n") || !strcasecmp(answer, "no"))
			answer = inquire("What do you see?");
		record(what, format("DIFFERS: %s", answer ? answer : "(not described)"));
		differs = true;
	}
}

void note(const char *what, const char *question)
{
	const char *answer = inquire(question);

	record(what, answer ? answer : "skipped");
}

bool answers_ended(void)
{
	return ended;
}

bool print_report(void)
{
	printf("\nPlease send this report to where you got the driver's source, such as its issue\n"
	       "tracker. lcdctl has not saved it or sent it anywhere.\n\n%s", lines);
	return !differs;
}
