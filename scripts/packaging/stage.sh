#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: stage.sh GROUP FOLDER
# Lays out in FOLDER, an absolute path, the files that "make install" and the package both install.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
group=$1 stage=$2 top=$here/../..

"$here/stage-udev.sh" "$group" "$stage"

source=$stage/usr/src/$NAME-$(version_in "$top")
mkdir -p "$source"
(
	cd "$top"
	find dkms.conf Kbuild drivers -type f ! -name '.*' ! -name '*.o' ! -name '*.ko' \
		! -name '*.mod' ! -name '*.mod.c' ! -name Module.symvers ! -name modules.order \
		-exec cp --parents --no-preserve=mode -t "$source" {} +
)

for overlay in "$top"/dts/*-overlay.dts; do
	name=$stage$OVERLAYS/$(basename "$overlay" -overlay.dts)
	"$here/compile-overlay.sh" "$overlay" "$name.dtbo" -DFOR_PI
	"$here/compile-overlay.sh" "$overlay" "$name-rp1.dtbo" -DFOR_RP1
done

install -D -m 644 -t "$stage/usr/share/$NAME/examples" "$top/scripts/examples/charlcd.py"
install -D -m 644 -t "$stage$SCRIPTS" "$here/common.sh" "$here/files.sh" "$top/dkms.conf"
install -m 755 -t "$stage$SCRIPTS" "$here/activate.sh" "$here/deactivate.sh" \
	"$here/boot-files.sh" "$here/headers-package.sh" "$here/place-overlays.sh"
install -D -m 644 "$here/modprobe.conf" "$stage/usr/lib/modprobe.d/$NAME.conf"
