#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: deactivate.sh [ROOT]
# Undoes activate.sh, while the installed files are still there.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
# shellcheck source=scripts/packaging/files.sh
. "$here/files.sh"
root=${1:-}

check_overlays_writable "$root"
if [ -z "$root" ]; then
	# shellcheck disable=SC2046 # one word for each version
	remove_modules $(installed_versions "")
	remove_device_files
fi

for rule in "$root"/etc/udev/rules.d/*.rules; do
	if grep -Eqs 'new_device.="(lcd[0-9]|b[cl][12][06]0|aip31068|st703|us2066|ws0010)' "$rule"; then
		say "The udev rule $rule stays. Remove it if you no longer need the display."
	fi
done

files=$("$here/boot-files.sh" "$root") || exit 0
overlay_folders "$root" | while read -r folder; do
	for overlay in "$root$OVERLAYS"/*.dtbo; do
		echo "$folder/${overlay##*/}"
	done
done | remove_paths ""

# These are the folders that a system may have lacked.
case $(values "$files" system) in
debian) made=$(values "$files" overlays | tail -n 1) ;;
*) made=$(values "$files" spare) ;;
esac
[ ! -d "$made" ] || rmdir --ignore-fail-on-non-empty "$made"
