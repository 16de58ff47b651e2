#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: /usr/lib/udev/bolymin-lcd node|attributes NAME, or mdev NAME GROUP
# For udev and mdev; it needs only a shell and busybox's tools. NAME is lcd, lcd1 and so on.
#   node        makes /dev/NAME the display's device, or a placeholder if there is no display
#   attributes  gives the display's attributes the access that /dev/NAME has
#   mdev        does for a new display what the udev rules do
set -eu

file=/dev/$2 folder=/sys/class/misc/$2

# The kernel makes no node where a file has the name, and "> /dev/lcd" would make such a file while
# the display is away. The placeholder is a link into a folder that does not exist: opening it
# fails even for root, and "test -e" finds nothing there.
#
# A node of the kernel's is replaced too, because it would leave with its display before udev could
# put the placeholder there.
node() {
	draft=/dev/.$1.$$
	if { IFS=: read -r major minor <"$folder/dev"; } 2>/dev/null; then
		mknod -m 600 "$draft" c "$major" "$minor"
	else
		ln -s no/display "$draft"
	fi
	# Docker's -v makes a folder of a name that is missing.
	[ ! -d "$file" ] || rmdir "$file"
	mv -f "$draft" "$file"
}

attributes() {
	[ -c "$file" ] || return 0
	# Buildroot's busybox has no stat.
	# shellcheck disable=SC2046 # one word for each column
	set -- $(ls -ln "$file")
	mode=$(echo "$1" | sed 's/.\(...\)\(...\)\(...\).*/u=\1,g=\2,o=\3/; s/-//g') owner=$3 group=$4

	cd "$folder"
	# shellcheck disable=SC2046 # one word for each attribute
	set -- $(find . -maxdepth 1 -type f -perm -200 ! -name uevent)
	chgrp "$group" "$@"
	chmod g+rw "$@"

	# These tell what is shown, so only those who may read the device may read them.
	set -- row[0-9] cgram[0-9] position ./*farewell
	chown "$owner" "$@"
	chmod "$mode" "$@"
}

# The kernel's own node stays, because mdev may not be there to remove another.
mdev() {
	[ -c "$file" ] || node "$1"
	chgrp "$2" "$file"
	chmod 660 "$file"
	attributes
}

case $1 in
node | attributes) "$1" "$2" ;;
mdev) mdev "$2" "$3" ;;
*) echo "Usage: $0 node|attributes NAME, or mdev NAME GROUP" >&2 && exit 2 ;;
esac
