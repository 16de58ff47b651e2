// SPDX-License-Identifier: GPL-2.0
/* The environment variables that tell the program about its terminal and locale */

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

#include "run.h"

#define UTF8_LOCALE	"C.UTF-8"

/* As glibc and musl call it */
static const char * const ascii[] = { "ANSI_X3.4-1968", "ASCII", NULL };

static bool is_set(const char *name)
{
	const char *value = getenv(name);

	return value && *value;
}

/* A service has no locale, and ssh may bring one that is not installed. Both mean ASCII. */
static void offer_utf8(void)
{
	bool is_installed = setlocale(LC_ALL, "");
	bool is_ascii = find_choice(nl_langinfo(CODESET), ascii) >= 0;

	setlocale(LC_ALL, "C");
	if (!is_installed) {
		setenv("LC_ALL", UTF8_LOCALE, true);
	} else if (is_ascii && !is_set("LC_ALL") && !is_set("LC_CTYPE")) {
		setenv("LC_CTYPE", UTF8_LOCALE, true);
		setenv("LANG", UTF8_LOCALE, !is_set("LANG"));
	}
}

void set_environment(bool latin1)
{
	setenv("TERM", "xterm", true);
	setenv(RUN_PID_VARIABLE, format("%d", getpid()), true);
	unsetenv("COLUMNS");
	unsetenv("LINES");

	/* With no locale at all, a program that uses musl writes UTF-8. */
	if (latin1)
		setenv("LANG", "C", !is_set("LANG"));
	else
		offer_utf8();
}
