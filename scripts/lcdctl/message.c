// SPDX-License-Identifier: GPL-2.0
/* Error messages, and allocations that end the program if they fail */

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

static int failure_status = EXIT_FAILURE;

static __printf(1, 0) void vcomplain(const char *format, va_list args)
{
	fflush(stdout);
	fputs("lcdctl: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

void complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vcomplain(format, args);
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vcomplain(format, args);
	va_end(args);
	exit(failure_status);
}

void usage_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vcomplain(format, args);
	va_end(args);
	point_to_help();
	exit(EXIT_USAGE);
}

void set_failure_status(int status)
{
	failure_status = status;
}

const char *make_problem(const char *format, ...)
{
	static char problem[PROBLEM_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(problem, sizeof(problem), format, args);
	va_end(args);

	return problem;
}

void fail_on(const char *problem)
{
	if (problem)
		fail("%s", problem);
}

void finish_output(void)
{
	if (fflush(stdout))
		fail("standard output: %s", strerror(errno));
	if (ferror(stdout))
		fail("standard output could not be written");
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		fail("out of memory");

	return memory;
}

void *keep(void *memory)
{
	static struct kept {
		struct kept *earlier;
		void *memory;
	} *latest;
	struct kept *kept = allocate(1, sizeof(*kept));

	kept->earlier = latest;
	kept->memory = memory;
	latest = kept;

	return memory;
}

char *format(const char *format, ...)
{
	va_list args;
	char *text;
	int len;

	va_start(args, format);
	len = vasprintf(&text, format, args);
	va_end(args);
	if (len < 0)
		fail("out of memory");

	return keep(text);
}
