#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: forget-group.sh
# For the package's scripts: removes the files in which preinst has kept an earlier LCD_GROUP.
set -eu

service=/etc/systemd/system/bolymin-lcdproc.service.d
rm -f /etc/udev/rules.d/61-bolymin-lcd-group.rules $service/00-group.conf
[ ! -d $service ] || rmdir --ignore-fail-on-non-empty $service
