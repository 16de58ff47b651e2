#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: place-overlays.sh [ROOT]
# Copies the overlays to where the firmware looks. A package cannot own files on a FAT partition.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
# shellcheck source=scripts/packaging/files.sh
. "$here/files.sh"
root=${1:-}

if ! files=$("$here/boot-files.sh" "$root"); then
	say "There is no Raspberry Pi boot partition in /boot/firmware or /boot."
	say "The overlays are in $root$OVERLAYS."
	exit
fi

overlay_folders "$root" | while read -r folder; do
	copy_files "$root$OVERLAYS" "$folder" || cannot_write "$folder"
done

config=$(values "$files" config) lasting=$(values "$files" lasting)
say "The overlays are in $(values "$files" overlays | head -n 1)."
say "By hand, add a line such as dtoverlay=bolymin-backpack,model=lcd1602 to $lasting, and reboot."
if [ "$(values "$files" system)" = debian ]; then
	say "Add it to $config too: each kernel update rewrites that from the first."
fi
