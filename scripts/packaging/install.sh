#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: install.sh GROUP [DESTDIR]
# "make install". Whatever can be checked is checked before anything changes.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
group=$1 root=${2:-}
source=$root/usr/src/$NAME-$(version_in "$here/../..")

if [ -z "$root" ]; then
	claim_system install
	command -v dkms >/dev/null || die "DKMS is missing. Get it: sudo apt install dkms"
	has_headers "$(uname -r)" || die "$(headers_advice "$(uname -r)")"
	getent group -- "$group" >/dev/null ||
		die "There is no group $group. Make it: sudo groupadd --system $group"
fi
if [ -e "$source" ] && ! grep -qsxF "${source#"$root"}" "$root$MANIFEST"; then
	die "$source is in the way, and make install did not put it there. Move it."
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$here/stage.sh" "$group" "$work/stage"

if [ -e "$root$MANIFEST" ]; then
	say "Removing the earlier install"
	"$here/uninstall.sh" "$root" >/dev/null
fi

# Folders that were there before are not ours to remove. A folder follows its contents.
(cd "$work/stage" && find . -depth -mindepth 1 | cut -c 2-) | while read -r path; do
	[ -d "$root$path" ] || echo "$path"
done >"$work/manifest"
mv "$work/manifest" "$work/stage$MANIFEST"
mkdir -p "$root/usr"
cp -R "$work/stage/usr/." "$root/usr"

# Do not leave mainline's module blacklisted with nothing in its place.
if ! "$root$SCRIPTS/activate.sh" "$root"; then
	"$here/uninstall.sh" "$root" >/dev/null
	die "Nothing is installed."
fi
say "Members of the group $group may use the displays."
