#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: stage-udev.sh GROUP FOLDER
# Lays out in FOLDER the files that make a display's device file, and let GROUP use it.
# An empty GROUP keeps the one that FOLDER has.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
group=${1:-$(group_under "$2")} stage=$2

check_group_name "$group"

install -D -m 644 "$here/tmpfiles.conf" "$stage/usr/lib/tmpfiles.d/$NAME.conf"
install -D -m 755 "$here/udev-helper.sh" "$stage$UDEV_HELPER"
install -D -m 644 "$here/udev-node.rules" "$stage/usr/lib/udev/rules.d/59-$NAME-node.rules"
sed "s/@GROUP@/$group/" "$here/udev.rules" | install -D -m 644 /dev/stdin "$stage$UDEV_RULES"
