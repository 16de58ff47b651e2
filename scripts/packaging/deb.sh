#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: deb.sh GROUP FOLDER
# "make deb": builds the DKMS package into FOLDER, and lcdctl's for the machine that CC is for.
# With an empty GROUP, they keep the group of the packages that they replace.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
group=$1 out=$2 top=$here/../..

check_programs() {
	missing=
	for pair in dpkg-buildpackage:dpkg-dev dh:debhelper dh_dkms:dh-dkms cpp:cpp \
		dtc:device-tree-compiler; do
		command -v "${pair%:*}" >/dev/null || missing="$missing ${pair#*:}"
	done
	[ -z "$missing" ] || die "Building the packages needs more: sudo apt install$missing"
}

# The version stands in dkms.conf alone.
changelog() {
	version=$(version_in "$top")
	echo "$NAME ($version) unstable; urgency=medium"
	printf '\n  * Version %s.\n\n' "$version"
	echo " -- $(sed -n 's/^Maintainer: //p' "$here/debian/control")" \
		" $(date -R -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")"
}

[ -z "$group" ] || check_group_name "$group"
check_programs

if can_build_tools; then
	architecture=$(dpkg-architecture --host-type "$(${CC:-cc} -dumpmachine)" \
		--query DEB_HOST_ARCH 2>/dev/null) || die "Debian has no name for the machine of ${CC:-cc}."
	set -- --build=binary --host-arch "$architecture"
else
	set -- --build=all
fi

# debhelper works in the source, and leaves its results in the folder above.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
mkdir "$work/source"
(cd "$top" && cp -R Documentation Kbuild README.md dkms.conf drivers dts scripts "$work/source")
cp -R "$here/debian" "$work/source"
changelog >"$work/source/debian/changelog"

say "Building the packages"
# The variables given to our make are not meant for debhelper's.
if ! (cd "$work/source" && MAKEFLAGS='' LCD_GROUP=$group \
	DEB_BUILD_OPTIONS="noautodbgsym ${DEB_BUILD_OPTIONS:-}" \
	dpkg-buildpackage "$@" --no-sign --no-pre-clean --no-check-builddeps) >"$work/log" 2>&1; then
	tail -n 20 "$work/log" >&2
	die "The packages do not build."
fi

mkdir -p "$out"
for package in "$work"/*.deb; do
	cp "$package" "$out"
	say "Built $out/${package##*/}"
done
