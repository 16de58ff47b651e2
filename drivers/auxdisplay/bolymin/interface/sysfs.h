/* SPDX-License-Identifier: GPL-2.0 */
/* The attributes in /sys/class/misc/lcd/ */

#ifndef BOLYMIN_SYSFS_H
#define BOLYMIN_SYSFS_H

#include "attribute.h"

extern const struct attribute_group *bolymin_groups[];

/* Makes an attribute for each setting; call it once, before the groups are used. */
void bolymin_sysfs_init(void);

#endif
