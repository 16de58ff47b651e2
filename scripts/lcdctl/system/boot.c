// SPDX-License-Identifier: GPL-2.0
/* Where a Raspberry Pi boots from. The installed script boot-files.sh finds that out. */

#include <stdlib.h>
#include <string.h>

#include "system.h"

static const char *script(void)
{
	return getenv("LCDCTL_BOOT_FILES") ?: SCRIPTS "/boot-files.sh";
}

bool is_installed(void)
{
	return exists(script());
}

bool boot_find(struct boot *boot, const char *root)
{
	char *lines = output_of((const char *[]){ script(), root, NULL });
	int folders = 0;
	char *value;

	memset(boot, 0, sizeof(*boot));
	while ((value = strsep(&lines, "\n"))) {
		const char *key = strsep(&value, "=");

		if (!strcmp(key, "config"))
			boot->config = value;
		else if (!strcmp(key, "system"))
			boot->copies_lasting = !strcmp(value, "debian");
		else if (!strcmp(key, "lasting"))
			boot->lasting = value;
		else if (!strcmp(key, "overlays") && folders < MAX_OVERLAY_FOLDERS)
			boot->overlays[folders++] = value;
	}

	return boot->config && boot->lasting && folders;
}

const char *boot_lacks(const struct boot *boot, const char *name)
{
	const char * const *folder;

	for (folder = boot->overlays; *folder; folder++) {
		const char *path = format("%s/%s.dtbo", *folder, name);

		if (!exists(path))
			return path;
	}

	return NULL;
}
