#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: boot-files.sh [ROOT]
# Says where a Raspberry Pi boots from, for the install and for lcdctl. It changes nothing, and
# fails if there is no such boot partition. The lines are:
#   system=    raspberry-pi-os, debian, ubuntu or volumio
#   config=    the file that the firmware reads
#   lasting=   the file in which a dtoverlay= line outlives an update
#   overlays=  a folder in which the firmware looks for overlays; there may be several
#   spare=     a folder from which a kernel update refills those, if it replaces them
set -eu

root=${1:-}

for boot in "$root/boot/firmware" "$root/boot" ""; do
	if [ -f "$boot/config.txt" ] || [ -d "$boot/overlays" ]; then
		break
	fi
done
[ -n "$boot" ] || exit 1

# Some other boards have a config.txt or a folder of overlays too, which are not ours to touch.
# A Pi's card may still be in such a board's chroot, or booted in QEMU.
board=${LCDCTL_DEVICE_TREE:-/sys/firmware/devicetree/base}/compatible
if [ -z "$root" ] && [ -e "$board" ] && ! grep -qE 'raspberrypi,|dummy-virt' "$board"; then
	set -- "$boot"/bcm2[78]*.dtb
	[ -e "$1" ] || [ -e "$boot/cmdline.txt" ] || exit 1
fi

# Debian's package raspi-firmware gives a PC such a folder too. In a Pi's chroot, uname says Arm.
if [ -z "$root" ] && [ ! -e "$board" ] && [ -d /sys/devices ]; then
	case $(uname -m) in
	x86_64 | i?86) exit 1 ;;
	esac
fi

# Each value that config.txt gives to $1, in whatever section
values_of() {
	[ ! -f "$boot/config.txt" ] ||
		sed -n "s/^[[:space:]]*$1=\([^[:space:]]\{1,\}\).*/\1/p" "$boot/config.txt"
}

# The firmware looks under an os_prefix only if it finds a README among the overlays there.
overlay_folders() {
	name=$(values_of overlay_prefix | sed -n 's,/$,,p' | tail -n 1)
	name=${name:-overlays}
	marked=
	for prefix in $(values_of os_prefix); do
		[ ! -d "$boot/$prefix$name" ] || echo "$boot/$prefix$name"
		[ ! -e "$boot/$prefix$name/README" ] || marked=yes
	done
	if [ -d "$boot/$name" ] || [ -z "$marked" ]; then
		echo "$boot/$name"
	fi
}

system=raspberry-pi-os lasting=$boot/config.txt spare=
# Raspberry Pi OS has a hook of the same name, which leaves config.txt alone.
if grep -qs raspi-firmware-custom "$root/etc/kernel/postinst.d/z50-raspi-firmware"; then
	system=debian lasting=$root/etc/default/raspi-firmware-custom
elif [ -d "$root/etc/flash-kernel" ] || values_of os_prefix | grep -qx current/; then
	system=ubuntu spare=$root/etc/flash-kernel/dtbs/overlays
elif grep -Eqs '^[[:space:]]*include[[:space:]]+userconfig\.txt[[:space:]]*$' "$boot/config.txt"; then
	system=volumio lasting=$boot/userconfig.txt
fi

echo "system=$system"
echo "config=$boot/config.txt"
echo "lasting=$lasting"
overlay_folders | awk '!seen[$0]++ { print "overlays=" $0 }'
[ -z "$spare" ] || echo "spare=$spare"
