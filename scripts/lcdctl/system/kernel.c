// SPDX-License-Identifier: GPL-2.0
/* The running kernel: its modules, its log and its drivers */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

#include "system.h"

/* The driver logs this error for a display that it has taken all the same. */
#define NO_REFUSAL	"nothing answers"
#define DKMS_KEY	"/var/lib/dkms/mok.pub"
#define UBUNTUS_KEY	"/var/lib/shim-signed/mok/MOK.der"

const char *kernel_release(void)
{
	struct utsname names;

	uname(&names);
	return format("%s", names.release);
}

static bool lists_module(const char *list, const char *name)
{
	const char *text = read_file(format("/lib/modules/%s/%s", kernel_release(), list), NULL);

	return text && strstr(text, format("/%s.ko", name));
}

/* @name is spelled as in the module's file name. */
bool kernel_has_module(const char *name)
{
	return lists_module("modules.dep", name) || lists_module("modules.builtin", name);
}

const char *kernel_said(const char *text)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	const char *last = NULL;
	char record[8192];

	if (log < 0)
		return NULL;

	for (;;) {
		ssize_t len = read(log, record, sizeof(record) - 1);
		const char *message;

		/* EPIPE tells of records that were overwritten meanwhile. */
		if (len < 0 && errno == EPIPE)
			continue;
		if (len <= 0)
			break;

		record[len] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strchr(record, ';');
		if (!message || !strstr(message, text) || strstr(message, "failed with error"))
			continue;

		/* A record starts with its priority. */
		last = atoi(record) > LOG_ERR || strstr(message, NO_REFUSAL) ? NULL :
		       format("%s", message + 1);
	}
	close(log);

	return last;
}

const char *driver_of(const char *device)
{
	return resolve_name(format("%s/driver", device));
}

/* A driver that is built in has no folder in /sys/module, and need not be in any list. */
bool driver_is_loaded(void)
{
	return *find_paths("/sys/bus/*/drivers/" DRIVER);
}

bool driver_is_there(void)
{
	return driver_is_loaded() || kernel_has_module(DRIVER);
}

bool driver_load(void)
{
	return driver_is_loaded() || succeeds((const char *[]){ "modprobe", DRIVER, NULL });
}

/* Under Secure Boot, Debian's and Ubuntu's kernels are locked down. */
const char *signature_fix(void)
{
	const char *lockdown = read_line("/sys/kernel/security/lockdown");

	if (strcmp(read_line("/sys/module/module/parameters/sig_enforce"), "Y") &&
	    (!*lockdown || strstr(lockdown, "[none]")))
		return NULL;

	return format("with Secure Boot, enrol DKMS's key: sudo mokutil --import %s, %s",
		      exists(UBUNTUS_KEY) ? UBUNTUS_KEY : DKMS_KEY,
		      "reboot, and choose Enroll MOK");
}
