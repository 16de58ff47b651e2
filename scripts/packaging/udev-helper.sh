#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: /usr/lib/udev/bolymin-lcd node|attributes NAME, or mdev NAME GROUP
# For udev and mdev; it needs only a shell and busybox's tools. NAME is lcd, lcd1 and so on.
#   node        makes /dev/NAME the display's device, or keeps the name taken if there is no display
#   attributes  gives the display's attributes the access that /dev/NAME has
#   mdev        does for a new display what the udev rules do
set -eu

file=/dev/$2 folder=/sys/class/misc/$2

# Sets mode, owner and group to those of the device file. Buildroot's busybox has no stat.
read_access() {
	# shellcheck disable=SC2046 # one word for each column
	set -- $(ls -lnL "$file")
	mode=$(echo "$1" | sed 's/.\(...\)\(...\)\(...\).*/u=\1,g=\2,o=\3/; s/-//g') owner=$3 group=$4
}

# The kernel makes no node where a file has the name, and "> /dev/lcd" would make such a file while
# the display is away. /dev/lcd has a fixed number, so it stays a node. The number of any other may
# go to another device, so it gets a placeholder: a link into a folder that does not exist, which
# not even root can open.
#
# A node of the kernel's is replaced too, because it would leave with its display.
node() {
	draft=/dev/.$1.$$
	rm -f "$draft"
	# A display may leave halfway through. The event for that then takes the name.
	trap 'rm -f "$draft"' EXIT
	if { IFS=: read -r major minor <"$folder/dev"; } 2>/dev/null; then
		mknod -m 600 "$draft" c "$major" "$minor"
	elif [ "$1" = lcd ]; then
		mknod -m 600 "$draft" c 10 156
	else
		ln -s no/display "$draft"
	fi
	# The group must not be locked out until udev sets the access. Mainline's device, which has
	# no attribute rows, is for root alone.
	if [ -c "$file" ] && [ -c "$draft" ] && { [ -e "$folder/rows" ] || [ ! -e "$folder" ]; }; then
		read_access
		chgrp "$group" "$draft"
		chmod "$mode" "$draft"
	fi
	# Docker's -v makes a folder of a name that is missing.
	[ ! -d "$file" ] || rmdir "$file"
	mv -f "$draft" "$file"
}

attributes() {
	[ -c "$file" ] || return 0
	read_access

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
