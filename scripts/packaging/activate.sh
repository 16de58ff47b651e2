#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: activate.sh [ROOT]
# Puts the installed files to work. Under a ROOT that is not the running system, only the
# overlays are placed.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
root=${1:-}
version=$(version_in "$here")
running=$(uname -r)

# DKMS does not notice when its copy fails, as on a full disk.
is_installed() {
	cmp -s "$DKMS_TREE/$version/$1"/*/module/"$NAME".ko* "$(module_files "$1")"
}

# Every kernel counts: the next boot may be into one that is not running yet.
build_modules() {
	[ -e "$DKMS_TREE/$version/source" ] || dkms add -m "$NAME" -v "$version"
	for release in $(buildable_kernels "$here"); do
		say "Installing the module for Linux $release"
		dkms install -m "$NAME" -v "$version" -k "$release" && is_installed "$release" && continue
		[ ! -d "$DKMS_TREE/$version/$release" ] ||
			die "The module cannot be installed in /lib/modules/$release. Is the disk full?"
		tail -n 20 "$DKMS_TREE/$version/build/make.log" >&2 || true
		! must_build_for "$release" || die "The module does not build for Linux $release."
		warn "The module does not build for Linux $release, which is not running. Going on."
	done
	if is_in_image; then
		[ -n "$(buildable_kernels "$here")" ] || warn "$(image_advice)"
	elif ! supports "$here" "$running"; then
		warn "$(too_old "$running")"
	elif ! has_headers "$running"; then
		warn "$(headers_advice "$running")"
	fi
}

if [ -z "$root" ]; then
	build_modules
	if grep -qs '/hd44780\.ko$' "/lib/modules/$running/modules.builtin"; then
		warn "This kernel has mainline's hd44780 built in, and it will take hit,hd44780 displays."
		warn "To stop it, add initcall_blacklist=hd44780_driver_init to the kernel's command line."
	fi
else
	say "DKMS was not run. On the target, run $SCRIPTS/activate.sh as root."
fi
# Last: an earlier version's overlays suit this module, but ours may not suit an earlier module.
placed=$("$here/place-overlays.sh" "$root")
# After all that can fail: an earlier version's rule would not take a placeholder away.
[ -n "$root" ] || tell_udev
say "From the next boot, our module is loaded in place of mainline's hd44780."
printf '%s\n' "$placed"
if [ -z "$root" ] && { has_headers "$running" || is_in_image; }; then
	meta=$("$here/headers-package.sh" | xargs)
	[ -z "$meta" ] || warn "The next kernel update would come without headers, and so without" \
		"this driver. To prevent that: sudo apt install $meta"
fi
