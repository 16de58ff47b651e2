#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: deb.sh GROUP FOLDER
# "make deb": builds the DKMS package into FOLDER.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
group=$1 out=$2
version=$(version_in "$here/../..")

command -v dpkg-deb >/dev/null || die "Building the package needs dpkg-deb, from Debian's dpkg."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
stage=$work/stage
"$here/stage.sh" "$group" "$stage"
install -D -m 644 -t "$stage/usr/share/doc/$NAME-dkms" "$here/debian/copyright"

size=$(du -sk "$stage" | cut -f 1)
install -D -m 755 -t "$stage/DEBIAN" \
	"$here/debian/preinst" "$here/debian/postinst" "$here/debian/prerm"
sed -e '/^#/d' -e "s/@VERSION@/$version/" -e "s/@SIZE@/$size/" "$here/debian/control" \
	>"$stage/DEBIAN/control"
(cd "$stage" && find usr -type f -exec md5sum {} + | sort -k 2) >"$stage/DEBIAN/md5sums"

mkdir -p "$out"
dpkg-deb --root-owner-group -Zxz --build "$stage" "$out/$NAME-dkms_${version}_all.deb"
