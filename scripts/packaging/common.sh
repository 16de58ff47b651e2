# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
# What the packaging scripts share. It is installed beside activate.sh and deactivate.sh.

NAME=bolymin-lcd
SCRIPTS=/usr/lib/$NAME
OVERLAYS=/usr/share/$NAME/overlays
# What "make install" created, so that any later version can remove it
MANIFEST=$SCRIPTS/manifest

PATH=$PATH:/usr/sbin:/sbin
umask 022

say() {
	printf '%s: %s\n' "$NAME" "$*"
}

warn() {
	say "$@" >&2
}

die() {
	warn "$@"
	exit 1
}

# The version of the dkms.conf in folder $1
version_in() {
	sed -n 's/^PACKAGE_VERSION="\(.*\)"$/\1/p' "$1/dkms.conf"
}

# The firmware's overlay folder under root $1; fails if there is none.
boot_overlays() {
	for folder in "$1/boot/firmware/overlays" "$1/boot/overlays"; do
		if [ -d "$folder" ]; then
			echo "$folder"
			return
		fi
	done
	return 1
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

# What to do about kernel $1, which has no headers
headers_advice() {
	case $1 in
	*+rpt-rpi-*) packages="linux-headers-$1 linux-headers-${1#*+rpt-}" ;;
	*+) packages=raspberrypi-kernel-headers ;;
	*) packages=linux-headers-$1 ;;
	esac
	echo "Linux $1 has no headers to build with. Get them: sudo apt install $packages"
}

# Stop unless "make $1" may change the running system.
claim_system() {
	[ "$(id -u)" = 0 ] || die "This needs root: sudo make $1"
	if dpkg-query --search "$SCRIPTS/activate.sh" >/dev/null 2>&1; then
		die "The package $NAME-dkms is installed. Remove it: sudo apt remove $NAME-dkms"
	fi
}
