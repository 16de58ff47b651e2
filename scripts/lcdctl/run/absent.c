// SPDX-License-Identifier: GPL-2.0
/* The command run, in a build without libvterm */

#include "lcdctl.h"

int run_main(const struct target *target, int argc, char **argv)
{
	fail("run needs libvterm, and this lcdctl was built without it. %s",
	     "Install it (libvterm-dev on Debian), and build lcdctl again");
}
