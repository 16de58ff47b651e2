// SPDX-License-Identifier: GPL-2.0
/* Checks an overlay, and says how to install it. The boot loader's files are never changed. */

#include <string.h>
#include <sys/stat.h>

#include "overlay.h"

#define DROPS_ALL	"If an overlay ever fails to apply, this system boots without any of them."
#define WILL_NOT_BOOT	"If an overlay ever fails to apply, as it may after a kernel update,\n" \
			"the board may not boot. Make sure that you can edit its card elsewhere."
#define FIRST_CAPE_SLOT	4

static const char *compile_into(const char *folder, const char *name)
{
	return format("  sudo mkdir -p %s\n  sudo dtc -@ -o %s/%s.dtbo %s.dts\n", folder, folder,
		      name, name);
}

/* The last value that u-boot-update's files give to the variable @name, or else @usual */
static const char *u_boot_setting(const char *name, const char *usual)
{
	static const char * const files[] = {
		"/etc/default/u-boot", "/usr/share/u-boot-menu/conf.d/*.conf",
		"/etc/u-boot-menu/conf.d/*.conf", NULL
	};
	const char *line, *start = format("%s=", name), *value = "";
	char **path;

	for (path = find_paths_of_any(files); *path; path++) {
		for (line = read_file(*path, NULL) ?: ""; *line; line = next_line(line)) {
			if (!line_starts(line, start))
				continue;

			value = strchr(line, '=') + 1;
			value += strspn(value, "\"'");
			value = format("%.*s", (int)strcspn(value, "\"' \t\n"), value);
		}
	}

	return *value ? value : usual;
}

/* The overlays' folder is a path on the partition that has the kernel, even as /boot/boot. */
static const char *for_u_boot_menu(const char *name)
{
	const char *folder = u_boot_setting("U_BOOT_FDT_OVERLAYS_DIR", "/boot/dtbo");
	const char *naming = "";
	struct stat root, boot;

	if (!stat("/", &root) && !stat("/boot", &boot) && root.st_dev != boot.st_dev)
		folder = format("/boot/%s", folder + (*folder == '/'));
	if (u_boot_setting("U_BOOT_FDT_OVERLAYS", NULL))
		naming = format("add %s.dtbo to U_BOOT_FDT_OVERLAYS in /etc/default/u-boot.\nThen ",
				name);

	return format("With u-boot-menu, %srun:\n%s  sudo u-boot-update\n"
		      "Reboot if /boot/extlinux/extlinux.conf then names %s.dtbo.\n" WILL_NOT_BOOT,
		      naming, compile_into(folder, name), name);
}

static const char *steps_for(const char *name, int number)
{
	struct boot boot;

	if (is_installed() && boot_find(&boot, ""))
		return format("On a Raspberry Pi, run:\n%sThen add dtoverlay=%s to %s, and reboot.",
			      compile_into(boot.overlays[0], name), name, boot.lasting);
	if (exists("/boot/armbianEnv.txt"))
		return format("On Armbian, run this and reboot:\n"
			      "  sudo armbian-add-overlay %s.dts\n" DROPS_ALL, name);
	if (exists("/boot/orangepiEnv.txt"))
		return format("On Orange Pi OS, run this and reboot:\n"
			      "  sudo orangepi-add-overlay %s.dts\n" DROPS_ALL, name);
	if (exists("/boot/dietpiEnv.txt"))
		return format("On DietPi, run:\n%sThen add %s to user_overlays= in %s\n" DROPS_ALL,
			      compile_into("/boot/overlay-user", name), name,
			      "/boot/dietpiEnv.txt, and reboot.");
	if (exists("/usr/sbin/u-boot-update"))
		return for_u_boot_menu(name);
	if (exists("/boot/uEnv.txt"))
		return format("On a BeagleBone, run:\n%sThen set uboot_overlay_addr%d=%s/%s.dtbo\n"
			      "in /boot/uEnv.txt, and reboot.\n" WILL_NOT_BOOT,
			      compile_into("/lib/firmware", name), FIRST_CAPE_SLOT + number,
			      "/lib/firmware", name);

	return format("lcdctl does not know this system's boot loader. Compile the overlay:\n"
		      "  dtc -@ -o %s.dtbo %s.dts\n"
		      "Then add it as your system's manual says, and reboot.\n" WILL_NOT_BOOT, name,
		      name);
}

const char *how_to_install(int number)
{
	const char *name = last_part(display_path(number));

	return format("Save it as %s.dts.\n%s%s", name, number ? "" :
		      "For a second display give -d /dev/lcd1, or its file replaces the first's.\n",
		      steps_for(name, number));
}

void check_source(const char *source)
{
	/* A vendor's tree may have faults of its own, which -f passes over. */
	static const char script[] =
		"set -e; folder=$(mktemp -d); trap 'rm -r \"$folder\"' EXIT\n"
		"printf %s \"$1\" | dtc -q -@ -o \"$folder/lcd.dtbo\"\n"
		"dtc -qqq -f -I fs -o \"$folder/board.dtb\" \"$2\"\n"
		"fdtoverlay -i \"$folder/board.dtb\" -o /dev/null \"$folder/lcd.dtbo\"";

	if (!find_program("dtc") || !find_program("fdtoverlay"))
		fail("checking the overlay needs dtc and fdtoverlay: %s",
		     "sudo apt install device-tree-compiler");
	if (!succeeds((const char *[]){ "/bin/sh", "-c", script, "sh", source, tree_root(), NULL }))
		fail("the overlay does not apply to the running device tree, so it is not printed");
}
