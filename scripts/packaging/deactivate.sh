#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: deactivate.sh [ROOT]
# Undoes activate.sh, while the installed files are still there.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
root=${1:-}
version=$(version_in "$here")

if [ -z "$root" ] && [ -d "/var/lib/dkms/$NAME/$version" ]; then
	dkms remove -m "$NAME" -v "$version" --all
fi

if boot=$(boot_overlays "$root"); then
	for overlay in "$root$OVERLAYS"/*.dtbo; do
		rm -f "$boot/${overlay##*/}"
	done
fi
