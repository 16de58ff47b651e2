# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
# What the packaging scripts share. It is installed beside those that use it.

NAME=bolymin-lcd
SCRIPTS=/usr/lib/$NAME
LCDCTL=/usr/bin/lcdctl
OVERLAYS=/usr/share/$NAME/overlays
UDEV_RULES=/usr/lib/udev/rules.d/60-$NAME.rules
UDEV_HELPER=/usr/lib/udev/$NAME
# What "make install" created, so that any later version can remove it
MANIFEST=$SCRIPTS/manifest
# Where DKMS keeps what it has built
DKMS_TREE=/var/lib/dkms/$NAME

PATH=$PATH:/usr/sbin:/sbin
umask 022

say() {
	printf '%s\n' "$*" | sed "s/^/$NAME: /"
}

warn() {
	say "$@" >&2
}

die() {
	warn "$@"
	exit 1
}

# The setting $2 of the dkms.conf in folder $1
dkms_setting() {
	sed -n "s/^$2=\"\(.*\)\"\$/\1/p" "$1/dkms.conf"
}

version_in() {
	dkms_setting "$1" PACKAGE_VERSION
}

# Whether the source in folder $1 is for a kernel as old as $2
supports() {
	echo "$2" | grep -Eq "$(dkms_setting "$1" BUILD_EXCLUSIVE_KERNEL)"
}

too_old() {
	echo "Linux $1 is too old: the driver needs 6.1 or later."
}

# The values of key $2 in $1, which boot-files.sh has printed
values() {
	printf '%s\n' "$1" | sed -n "s/^$2=//p"
}

# Each folder under root $1 that gets a copy of the overlays
overlay_folders() {
	"$(dirname "$0")/boot-files.sh" "$1" | sed -En 's/^(overlays|spare)=//p'
}

cannot_write() {
	die "Cannot write to $1." \
		"If its partition is full, make room. If it is read-only, run:" \
		"sudo mount -o remount,rw $(df --output=target "$1" "${1%/*}" 2>/dev/null | sed -n 2p)"
}

# Stop unless our overlays can be replaced or removed under root $1.
check_overlays_writable() {
	overlay_folders "$1" | while read -r folder; do
		set -- "$folder"/bolymin-*.dtbo
		[ ! -e "$1" ] || [ -w "$folder" ] || cannot_write "$folder"
	done
}

# The files of our module that DKMS has installed for kernel $1. The folder depends on the system.
module_files() {
	for place in updates/dkms extra kernel/drivers/auxdisplay; do
		for module in "/lib/modules/$1/$place/$NAME".ko*; do
			case $module in
			*.ko | *.ko.?z | *.ko.zst) [ ! -e "$module" ] || echo "$module" ;;
			esac
		done
	done
}

all_module_files() {
	for folder in /lib/modules/*; do
		module_files "${folder##*/}"
	done
}

# The kernels that the source in folder $1 can be built for
buildable_kernels() {
	for folder in /lib/modules/*; do
		if has_headers "${folder##*/}" && supports "$1" "${folder##*/}"; then
			echo "${folder##*/}"
		fi
	done
}

# Removes the versions $@ from DKMS and the kernels, even if an earlier run was cut short.
remove_modules() {
	for each; do
		if [ -e "$DKMS_TREE/$each/source/dkms.conf" ]; then
			dkms remove -m "$NAME" -v "$each" --all || return
		fi
		rm -rf "${DKMS_TREE:?}/$each" || return
	done
	# What remains is ours too, unless the user has given DKMS another version.
	for each in "$DKMS_TREE"/*/source; do
		[ ! -e "$each" ] || return 0
	done
	rm -rf "$DKMS_TREE" || return
	all_module_files | while read -r file; do
		rm "$file" && depmod "$(echo "$file" | cut -d / -f 4)" || exit
		rmdir -p "${file%/*}" 2>/dev/null || true
	done
}

# The versions whose source is installed under root $1, by make install or by the package
installed_versions() {
	if [ -e "$1$MANIFEST" ]; then
		sed -n "s,^/usr/src/$NAME-\([^/]*\)\$,\1,p" "$1$MANIFEST"
	else
		version_in "$1$SCRIPTS"
	fi
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

# An image's chroot runs on the kernel of its build host, and lacks that kernel's modules.
is_in_image() {
	[ ! -d "/lib/modules/$(uname -r)/kernel" ] && ! has_headers "$(uname -r)"
}

# Whether the install has failed if the module does not build for kernel $1
must_build_for() {
	[ "$1" = "$(uname -r)" ] || is_in_image
}

# What to do in an image in which no kernel has headers
image_advice() {
	echo "The running Linux $(uname -r) is not installed here, and no installed kernel has headers."
	packages=$("$(dirname "$0")/headers-package.sh" --all | xargs)
	echo "Install a kernel of 6.1 or later with its headers${packages:+: sudo apt install $packages}"
}

# Whether the boot partition has a 32-bit kernel for this board. A Pi 5 has none.
can_boot_32_bits() {
	case $(tr -d '\0' 2>/dev/null </sys/firmware/devicetree/base/compatible) in
	*bcm2711*) image=kernel7l.img ;;
	*bcm2837*) image=kernel7.img ;;
	*) return 1 ;;
	esac
	[ -e "/boot/firmware/$image" ] || [ -e "/boot/$image" ]
}

# 32-bit Raspberry Pi OS boots a 64-bit kernel on a Pi 4 or 5, and has no headers for that.
mixed_system_advice() {
	echo "Linux $1 is a 64-bit kernel, and this 32-bit system cannot build modules for it."
	if can_boot_32_bits; then
		config=$(values "$("$(dirname "$0")/boot-files.sh")" lasting)
		echo "Add the line arm_64bit=0 to $config, reboot, and try again."
		echo "Or install the 64-bit system instead."
	else
		echo "There is no 32-bit kernel for this board: install the 64-bit system instead."
	fi
}

# What to do about the running kernel $1, which has no headers
headers_advice() {
	if [ "$(uname -m)" = aarch64 ] && [ "$(getconf LONG_BIT)" = 32 ]; then
		mixed_system_advice "$1"
		return
	fi
	packages=$("$(dirname "$0")/headers-package.sh" --all | xargs)
	if [ -n "$packages" ]; then
		echo "Linux $1 has no headers to build with. Get them: sudo apt install $packages"
	elif ! dpkg-query --search "*/lib/modules/$1/kernel" >/dev/null 2>&1; then
		echo "Linux $1 has no headers to build with, and apt has none: it is not from a package."
		echo "Put its headers at /lib/modules/$1/build, or boot a kernel that apt has installed."
		case $1 in
		*+) echo "For a kernel from rpi-update, the script rpi-source fetches them." ;;
		esac
	else
		echo "Linux $1 has no headers to build with: those installed are for another version."
		echo "Run sudo apt full-upgrade, reboot, and try again."
	fi
}

# Stop unless "make $1" may change the running system.
claim_system() {
	[ "$(id -u)" = 0 ] || die "This needs root: sudo make $1"
	packages=$(dpkg-query --search "$SCRIPTS/activate.sh" "$LCDCTL" 2>/dev/null |
		sed -n "s/^\($NAME-[a-z]*\):.*/\1/p" | xargs)
	[ -z "$packages" ] || die "It is installed as a package. Remove that: sudo apt remove $packages"
}

# A chroot's /dev is that of another system.
owns_dev() {
	# shellcheck disable=SC3013 # dash and busybox have -ef
	[ / -ef /proc/1/root ]
}

# The group that the rules give /dev/lcd when udev starts. A file in /etc hides one of the same name.
static_group() {
	set -- /etc/udev/rules.d/*.rules
	[ -e "/etc/udev/rules.d/${UDEV_RULES##*/}" ] || set -- "$UDEV_RULES" "$@"
	sed -n 's/^[^#]*GROUP="\([^"]*\)".*static_node=lcd".*/\1/p' "$@" 2>/dev/null | tail -n 1
}

# Applies the udev rules and tmpfiles.conf at once, and not only from the next boot on.
tell_udev() {
	# A container has no udev.
	owns_dev && udevadm control --reload 2>/dev/null || return 0
	# A "change" would undo the user's own rules for "add".
	udevadm trigger --action=add --subsystem-match=misc --sysname-match='lcd*' || true
	[ ! -e /sys/class/misc/lcd ] && "$UDEV_HELPER" node lcd || return 0
	# A package's group may not have been made yet.
	chgrp "$(static_group)" /dev/lcd 2>/dev/null || chgrp 0 /dev/lcd
	chmod 660 /dev/lcd
}

# The kernel removes no file that udev-helper.sh has made. Only a running display's /dev/lcd stays:
# the number of any other node could go to another device.
remove_device_files() {
	owns_dev || return 0
	[ -e /sys/class/misc/lcd ] || [ ! -c /dev/lcd ] || rm /dev/lcd
	for file in /dev/lcd[0-9]*; do
		if [ "$(readlink "$file")" = no/display ] || [ -e "/sys/class/misc/${file##*/}/rows" ]; then
			rm -f "$file"
		fi
	done
}

# The group of the install under root $1. A first install takes video, which has the first user of
# Raspberry Pi OS and of Debian.
group_under() {
	sed -n 's/.*GROUP="\([^"]*\)".*/\1/p' "$1$UDEV_RULES" 2>/dev/null | grep . || echo video
}

check_group_name() {
	case $1 in
	"" | -* | *[!A-Za-z0-9_.-]*) die "LCD_GROUP=$1 is not the name of a group." ;;
	esac
}

# Whether the source tree's lcdctl can be built. This names the packages that it lacks.
can_build_tools() {
	if advice=$(make -s -C "$(dirname "$0")/../lcdctl" check-deps 2>&1); then
		[ -z "$advice" ] || warn "$advice"
		return
	fi
	warn "lcdctl and the driver for LCDproc are left out; the display works without them."
	warn "$(echo "$advice" | sed '/^make.*: \*\*\*/d')"
	return 1
}
