#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: stage-tools.sh GROUP FOLDER [--or-fail]
# Builds lcdctl and the driver for LCDproc, and lays out their files in FOLDER. Without a compiler
# or a C library this names their packages, and leaves FOLDER as it is, or fails.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
group=${1:-$(group_under "$2")} stage=$2 source=$here/../lcdctl

check_group_name "$group"
if [ "${3:-}" = --or-fail ]; then
	make -s -C "$source" check-deps
else
	can_build_tools || exit 0
fi

# Not in the source tree, where root's files would be in its owner's way
objects=$(mktemp -d)
trap 'rm -rf "$objects"' EXIT
# Stripped and hardened, unless the user or debhelper has chosen other flags
export CFLAGS="${CFLAGS--O2 -fstack-protector-strong -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2}"
export LDFLAGS="${LDFLAGS--s -Wl,-z,relro,-z,now}"
make -s -C "$source" install DESTDIR="$stage" OUT="$objects" LCD_GROUP="$group"
