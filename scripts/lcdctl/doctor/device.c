// SPDX-License-Identifier: GPL-2.0
/* Whether the driver has the display, and whether the user's text can reach it */

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "doctor.h"

#define OTHER_MACHINES	"the manual's page on other machines"
#define GROUP_MAY_WRITE	0020

static const char *attribute(const struct patient *patient, const char *name)
{
	return read_line(format("%s/%s", patient->folder, name));
}

/* An I2C device is called BUS-ADDRESS. */
static int bus_of(const char *device)
{
	return atoi(last_part(device));
}

/* The log may speak of an earlier device of that name, so the log is not quoted. */
static _Noreturn void broken_name(const char *device)
{
	broken(format("the driver did not take %s as %s", last_part(device),
		      read_line(format("%s/name", device))),
	       format("echo 0x%s | sudo tee /sys/bus/i2c/devices/i2c-%d/delete_device; %s. %s",
		      strrchr(device, '-') + 1, bus_of(device),
		      "then give it a name from " OTHER_MACHINES,
		      "If it had one, sudo dmesg | grep " DRIVER " says why"));
}

static void check_unbound(const char *node)
{
	const char *name = last_part(node);
	const char *driver = driver_of(node);
	const char *said;

	if (!strcmp(driver, DRIVER))
		return;

	if (*driver)
		broken(format("%s is bound to the driver %s", name, driver),
		       format("sudo rmmod %s; sudo modprobe -r %s; sudo modprobe %s",
			      driver, DRIVER, DRIVER));
	if (!driver_is_loaded() && signature_fix())
		broken(DRIVER " is not loaded, and this kernel loads only signed modules",
		       format("if sudo modprobe " DRIVER " is refused, then %s", signature_fix()));
	if (!driver_is_loaded())
		broken(DRIVER " is not loaded", "sudo modprobe " DRIVER);
	if (!has_node(node))
		broken_name(node);

	said = kernel_said(format(DRIVER " %s: ", name));
	if (said)
		broken(format("the driver did not take %s. The log has: %s", name, said),
		       "correct what the log names, and reboot");
	if (!strcmp(read_line(format("%s/waiting_for_supplier", node)), "1"))
		broken(format("%s waits for its GPIOs, its supply or its light", name),
		       "load the driver that sudo cat /sys/kernel/debug/devices_deferred names");
	broken(format("%s is not bound to a driver", name),
	       "reboot. If you have, sudo dmesg | grep " DRIVER " says why");
}

static _Noreturn void broken_silence(const struct patient *patient, const char *device)
{
	const char *bus_option = has_node(device) ? "" : format(" --bus %d", bus_of(device));

	broken(format("the display at %s does not answer", last_part(device)),
	       format("check its power, SDA and SCL. %s --look%s shows what answers",
		      setup_command(patient->number), bus_option));
}

/* The folder of @device among the misc devices, or NULL if the display has not answered yet */
static const char *misc_folder(const char *device)
{
	return *find_paths(format("%s/misc/*", device));
}

/* The devices that may be the patient's, and then NULL */
static const char * const *suspects(const struct patient *patient)
{
	const char **own = keep(allocate(2, sizeof(*own)));

	*own = patient->entry ? patient->entry->device : "";
	return **own ? own : (const char * const *)patient->devices;
}

void check_bound(struct patient *patient)
{
	const char *own = format("%s/device", patient->folder);
	const char * const *devices = suspects(patient), * const *device;

	if (!strcmp(driver_of(own), DRIVER)) {
		sound(format("%s: %s, %sx%s", resolve_name(own), attribute(patient, "model"),
			     attribute(patient, "columns"), attribute(patient, "rows")));
		return;
	}

	for (device = devices; *device; device++)
		check_unbound(*device);

	for (device = devices; *device; device++)
		if (!misc_folder(*device))
			broken_silence(patient, *device);

	broken_path(patient, format("/dev/%s", last_part(misc_folder(*devices))));
}

void check_file(struct patient *patient)
{
	const char *path = patient->path;
	char *minor = format("%s", attribute(patient, "dev"));
	const char *major = strsep(&minor, ":");
	const char *trigger = format("sudo udevadm trigger %s", patient->folder);
	const char *make = format("sudo rm -f %s && sudo mknod -m 600 %s c %s %s && %s", path, path,
				  major, minor ?: "", trigger);
	struct stat status;

	if (stat(path, &status))
		broken(format("%s: %s", path, strerror(errno)), make);
	if (!S_ISCHR(status.st_mode))
		broken(format("%s is a plain file, written before the display was there", path),
		       make);

	sound(format("%s is a device", path));
}

static void check_may_write(const struct patient *patient, const char *path)
{
	const char *finding = format("you may not write %s", path);
	const struct passwd *user = getpwuid(getuid());
	const struct group *group;
	struct stat status;

	if (!access(path, W_OK) || stat(path, &status))
		return;

	group = getgrgid(status.st_gid);
	if (!group || !status.st_gid || !(status.st_mode & GROUP_MAY_WRITE))
		broken(format("%s: udev has given it to no group", finding),
		       format("sudo udevadm trigger %s. If that fails, install the driver again",
			      patient->folder));
	if (user && find_choice(user->pw_name, (const char * const *)group->gr_mem) >= 0)
		broken(format("%s: you joined %s after this login", finding, group->gr_name),
		       "log out and in again");
	broken(format("%s: you are not in the group %s", finding, group->gr_name),
	       format("sudo usermod -aG %s $USER, and log in again", group->gr_name));
}

void check_permissions(struct patient *patient)
{
	int fd;

	check_may_write(patient, patient->path);
	check_may_write(patient, format("%s/encoding", patient->folder));

	fd = open(patient->path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 && errno == EBUSY)
		broken(format("%s is busy: another program writes to it", patient->path),
		       format("stop that program, or echo 0 > %s/exclusive", patient->folder));
	if (fd < 0)
		broken(format("%s: %s", patient->path, strerror(errno)), "reboot");
	close(fd);

	sound(getuid() ? "you may write" : "root may write; run this without sudo to check yours");
}

void check_state(struct patient *patient)
{
	if (strcmp(attribute(patient, "state"), "online"))
		broken("the display has stopped answering",
		       "check its power and its wires; the text comes back by itself");
	if (!strcmp(attribute(patient, "display"), "0"))
		broken("the display is switched off",
		       format("echo 1 > %s/display", patient->folder));

	sound("online");
}

static const char *how_to_keep_utf8(const struct patient *patient)
{
	const struct entry *entry = patient->entry;

	if (entry && entry->is_pis_own)
		return format("remove %s from %s, and run %s", first_line(entry->text), entry->file,
			      setup_command(patient->number));
	if (entry && !entry->is_setups)
		return format("add encoding=utf-8 to the dtoverlay= line in %s", entry->file);
	if (!entry && has_node(format("%s/device", patient->folder)))
		return "add bolymin,encoding = \"utf-8\" to its node in the device tree";

	return format("%s --param encoding=utf-8",
		      setup_command(entry ? entry->number : patient->number));
}

void check_encoding(struct patient *patient)
{
	const char *encoding = attribute(patient, "encoding");

	if (strcmp(encoding, "utf-8"))
		broken(format("it is %s: each byte is one character, so UTF-8 such as ° %s",
			      encoding, "or an accent shows as garbage"),
		       format("unless you want that, echo utf-8 > %s/encoding. To keep it, %s",
			      patient->folder, how_to_keep_utf8(patient)));

	sound(encoding);
}
