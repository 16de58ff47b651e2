// SPDX-License-Identifier: GPL-2.0
/* The trial of a display, by writing its name to the bus's new_device */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "udev.h"

/* This socket exists while udev runs. */
#define UDEV_CONTROL	"/run/udev/control"
/* A udevd that runs without systemd now and then drops a request to reload, and does not say so. */
#define UDEV_TRIES	4
/* A restart turns both cursors on. */
#define RESTART		"\033[LI\033[Lc\033[Lb"

/* The strings are made beforehand, so that a signal handler can add or remove a display. */
struct named {
	const char *new_device, *delete_device, *name_and_address, *address;
};

static struct named on_trial;
/* The displays that were removed for the trial: the present rule's, and one named by hand */
static struct named displaced[8];
static size_t displaced_count;

static bool put(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool done;

	if (fd < 0)
		return false;

	done = write(fd, text, strlen(text)) >= 0;
	close(fd);
	return done;
}

static struct named named_at(int bus, const char *name, int address)
{
	return (struct named){
		format("%s/new_device", adapter_folder(bus)),
		format("%s/delete_device", adapter_folder(bus)),
		format("%s 0x%02x\n", name, address),
		format("0x%02x\n", address),
	};
}

static bool add(const struct named *named)
{
	return put(named->new_device, named->name_and_address);
}

static bool delete(const struct named *named)
{
	return put(named->delete_device, named->address);
}

void new_device_displace(int bus, int address)
{
	const char *client = adapter_client(bus, address);
	struct named *named = &displaced[displaced_count];

	if (displaced_count == ARRAY_SIZE(displaced) || !exists(client) || has_node(client) ||
	    !is_display(client))
		return;

	*named = named_at(bus, read_line(format("%s/name", client)), address);
	displaced_count += delete(named);
}

const char *new_device_apply(const struct plan *plan, int bus)
{
	struct named named = named_at(bus, plan_name(plan), plan_address(plan));

	driver_load();
	new_device_displace(bus, plan_address(plan));

	if (!add(&named))
		return format("%s: %s", named.new_device, strerror(errno));

	on_trial = named;
	return NULL;
}

const char *new_device_display(const struct plan *plan, int bus)
{
	return adapter_client(bus, plan_address(plan));
}

static bool udev_settles(void)
{
	return exists(UDEV_CONTROL) && succeeds((const char *[]){ "udevadm", "settle", NULL });
}

bool new_device_adjust(const struct plan *plan, const char *file)
{
	const struct parameter *parameter;

	/* The present rule may be setting the same attributes. */
	udev_settles();
	for (parameter = parameters; parameter->name; parameter++) {
		const char *value = rule_value(plan, parameter);
		const char *path = format("/sys/class/misc/%s/%s", last_part(file),
					  parameter->name);

		if (value && !put(path, format("%s\n", value))) {
			printf("The driver refused the setting %s: %s\n", parameter->name,
			       strerror(errno));
			return false;
		}
	}

	/* A slow controller may have missed the start-up, and the trial cannot wait for repair. */
	if (plan_has(plan, "oscillator_hz"))
		put(file, RESTART);

	return true;
}

bool new_device_withdraw(void)
{
	/* An adapter that was unplugged has taken the display with it. */
	bool done = !on_trial.address || delete(&on_trial) || errno == ENOENT;

	on_trial.address = NULL;
	while (displaced_count)
		add(&displaced[--displaced_count]);

	return done;
}

bool udev_reloads(void)
{
	return exists(UDEV_CONTROL) &&
	       succeeds((const char *[]){ "udevadm", "control", "--reload", NULL });
}

bool new_device_hand_to_udev(const struct plan *plan, int bus)
{
	const char *client = new_device_display(plan, bus);
	const char *trigger[] = {
		"udevadm", "trigger", "--action=add", adapter_folder(bus), NULL
	};
	int tries = UDEV_TRIES;
	bool is_back;

	delete(&on_trial);
	do
		is_back = succeeds(trigger) && udev_settles() && exists(client);
	while (!is_back && --tries && udev_reloads());
	if (!is_back)
		add(&on_trial);

	/* Another rule may have come first. */
	return is_back && !strcmp(read_line(format("%s/name", client)), plan_name(plan));
}
