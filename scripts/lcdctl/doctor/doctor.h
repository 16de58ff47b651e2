/* SPDX-License-Identifier: GPL-2.0 */
/* lcdctl doctor: what its checks share */

#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "judge/judge.h"

#define INSTALL		"in the driver's source, run sudo make install"

/* The display that doctor examines */
struct patient {
	const char *path;
	const char *folder;		/* in sysfs, with the display's attributes */
	int number;
	char **devices;			/* in sysfs, of every display that Linux knows of */
	struct machine machine;
	const struct entry *entry;	/* the display's line or rule, or NULL */
};

/* doctor.c: the results of a check. broken() ends the program. */
void sound(const char *finding);
void warn(const char *finding);
_Noreturn void broken(const char *finding, const char *fix);

/* description.c: the checks of the display's line or rule */
void check_overlay(struct patient *patient);
void check_conflicts(struct patient *patient);
void check_applied(struct patient *patient);

/* Sends the user to the display that has the file @other. */
_Noreturn void broken_path(const struct patient *patient, const char *other);

/* device.c: the checks of the display that Linux knows of */
void check_bound(struct patient *patient);
void check_file(struct patient *patient);
void check_permissions(struct patient *patient);
void check_state(struct patient *patient);
void check_encoding(struct patient *patient);

#endif
