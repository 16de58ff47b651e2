#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: headers-package.sh [--all]
# Prints the name of the meta-package that brings the headers with each update of the running
# kernel, if it is not installed. Prints nothing if it is, or if dpkg's records do not tell.
# With --all, the package for the running kernel's own headers comes first if they are missing.
# Where the running kernel is not installed, as in an image's chroot, the installed ones count.
set -eu

case $* in
"" | --all) ;;
*) echo "Usage: $0 [--all]" >&2 && exit 2 ;;
esac

all=${1:-}
# A line for each kernel that apt has installed: its release, and the package that has its modules.
# One of a foreign architecture has a colon in its name, and no headers that would work here.
owners=$(dpkg-query --search '*/lib/modules/*/kernel' 2>/dev/null |
	sed -En 's|^([^:, ]*)[^:]*: (/usr)?/lib/modules/([^/]*)/kernel$|\3 \1|p' | sort -u)
# A line for each installed package of a kernel: its name, and what it depends on
packages=$(dpkg-query --show --showformat '${db:Status-Status} ${Package} ${Depends}\n' \
	'linux-*' 'raspberrypi-kernel*' 2>/dev/null | tr -d , |
	sed -En 's/^(installed|triggers-[a-z]*|half-configured|unpacked) //p')

owner() {
	printf '%s\n' "$owners" | awk -v release="$1" '$1 == release { print $2 }'
}

# Armbian, DietPi and Raspberry Pi OS before Bookworm update the kernel within one package.
unversioned_image() {
	owner "$1" | grep -Ex 'linux-image-[a-z][^ ]*|raspberrypi-kernel' | grep -vF "$1" | head -n 1
}

# The others have a meta-package that depends on the latest kernel of a flavour. After an update
# that is no longer the running one, so this prints the closest, and the release that it wants.
image_meta_package() {
	printf '%s\n' "$packages" | awk -v running="$1" '
	function flavour(release) {
		sub(/^[^-]*-((rpi)?[0-9][^-]*-)?/, "", release)
		return release
	}
	function series(release, numbers) {
		split(release, numbers, ".")
		return numbers[1] "." numbers[2]
	}
	$1 ~ /^linux-image-/ && $1 !~ /^linux-image-(extra|[0-9]+[.][0-9]+[.])|-dbg$/ {
		for (i = 2; i <= NF; i++) {
			release = $i
			if (!sub(/^linux-image-/, "", release) || flavour(release) != flavour(running))
				continue
			score = 1 + (series(release) == series(running)) + (release == running)
			if (release ~ /^[0-9]/ && score > best) {
				best = score
				closest = $1 " " release
			}
		}
	}
	END { print closest }'
}

# The headers' package for the kernel's package $1, unless it is installed
missing_headers_for() {
	name=$(echo "$1" | sed 's/^linux-image-/linux-headers-/; s/^raspberrypi-kernel$/&-headers/')
	printf '%s\n' "$packages" | cut -d ' ' -f 1 | grep -qxF "$name" || echo "$name"
}

packages_for() {
	image=$(unversioned_image "$1")
	if [ -n "$image" ]; then
		missing_headers_for "$image"
		return
	fi

	# Apt has no headers for a kernel that it has not installed, such as one from rpi-update.
	if [ -n "$all" ] && [ -n "$(owner "$1")" ] && [ ! -e "/lib/modules/$1/build/Makefile" ]; then
		echo "linux-headers-$1"
	fi

	meta=$(image_meta_package "$1")
	[ -n "$meta" ] || return 0
	# Another meta-package may do the job, as Ubuntu's generic one does for its virtual one.
	printf '%s\n' "$packages" | grep '^linux-headers-[a-z]' | tr ' ' '\n' |
		grep -qxF "linux-headers-${meta#* }" || missing_headers_for "${meta% *}"
}

releases=$(uname -r)
if [ -z "$(owner "$releases")" ] && [ ! -d "/lib/modules/$releases/kernel" ]; then
	releases=$(printf '%s\n' "$owners" | cut -d ' ' -f 1)
fi
for release in $releases; do
	packages_for "$release"
done | awk '!seen[$0]++'
