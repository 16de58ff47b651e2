#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: install.sh GROUP [DESTDIR]
# "make install". Whatever can be checked or built is done before anything changes, and if a later
# step fails, all is put back as it was. An empty GROUP keeps that of the earlier install.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/packaging/common.sh
. "$here/common.sh"
# shellcheck source=scripts/packaging/files.sh
. "$here/files.sh"
root=${2:+$(realpath -m -- "$2")}
group=${1:-$(group_under "$root")}
top=$here/../..
version=$(version_in "$top")
running=$(uname -r)
# The files that stage-tools.sh lays out
TOOLS='/(lcdctl[^/]*|bolymin\.so|LCDd\.conf|bolymin-lcdproc\.service)$'

check_system() {
	claim_system install
	command -v dkms >/dev/null || die "DKMS is missing. Get it: sudo apt install dkms"
	if is_in_image; then
		[ -n "$(buildable_kernels "$top")" ] || die "$(image_advice)"
	else
		supports "$top" "$running" || die "$(too_old "$running")"
		has_headers "$running" || die "$(headers_advice "$running")"
	fi
	getent group -- "$group" >/dev/null ||
		die "There is no group $group. Make it: sudo groupadd --system $group"
}

check_free() {
	if [ -e "$work/stage$1" ] && [ -e "$root$1" ] && ! grep -qsxF "$1" "$root$MANIFEST"; then
		die "$root$1 is in the way, and make install did not put it there. Move it."
	fi
}

check_boot_partition() {
	overlay_folders "$root" | while read -r folder; do
		can_copy_files "$work/stage$OVERLAYS" "$folder" || cannot_write "$folder"
	done
}

# Its advice comes last, where the build's output does not bury it.
stage_tools() {
	if ! "$here/stage-tools.sh" "$group" "$work/stage" 2>"$work/advice"; then
		cat "$work/advice" >&2
		die "lcdctl does not build."
	fi
	# An earlier lcdctl is better than none.
	[ -e "$work/stage$LCDCTL" ] || grep -E "$TOOLS" "$work/earlier" | while read -r file; do
		[ ! -f "$root$file" ] || (cd "$root/" && cp --parents ".$file" "$work/stage")
	done
}

# In a DKMS tree of our own: a driver that works must not make room for one that does not build.
build_modules() {
	mkdir "$work/dkms"
	for release in $(buildable_kernels "$top"); do
		say "Building the module for Linux $release"
		dkms build -m "$NAME" -v "$version" -k "$release" --dkmstree "$work/dkms" \
			--sourcetree "$work/stage/usr/src" >"$work/log" 2>&1 && continue
		if must_build_for "$release" || [ -n "$(module_files "$release")" ]; then
			tail -qn 20 "$work/log" "$work/dkms/$NAME/$version/build/make.log" >&2 || true
			die "The module does not build for Linux $release."
		fi
	done
	for release in $(all_module_files | cut -d / -f 4); do
		has_headers "$release" ||
			echo "$NAME: Linux $release has no headers, so it has lost the driver." >>"$work/advice"
	done
}

# Folders that were there before are not ours to remove.
list_staged() {
	(cd "$work/stage" && find . -mindepth 1) | cut -c 2- | while read -r path; do
		if [ ! -d "$root$path" ] || [ "$path" = "$SCRIPTS" ] || grep -qxF "$path" "$work/earlier"
		then
			echo "$path"
		fi
	done
}

# Every path that the install may make, change or remove
at_stake() {
	echo "$MANIFEST" | cat - "$work/earlier" "$work/staged" | while read -r path; do
		echo "$root$path"
	done
	overlay_folders "$root" | while read -r folder; do
		printf '%s\n' "$folder" "${folder%/*}"
		for overlay in "$work/stage$OVERLAYS"/*; do
			echo "$folder/${overlay##*/}"
		done
	done
	[ -z "$root" ] || return 0
	[ ! -e "$DKMS_TREE" ] || find "$DKMS_TREE"
	all_module_files
	for folder in /lib/modules/*; do
		printf '%s\n' "$folder/updates" "$folder/updates/dkms" "$folder"/modules.*
	done
}

# Makes a manifest of the lists $@, in which a folder follows its contents.
write_manifest() {
	mkdir -p "$work/manifest"
	LC_ALL=C sort -ru "$@" >"$work/manifest/${MANIFEST##*/}"
	copy_files "$work/manifest" "$root${MANIFEST%/*}"
}

# Until the end the manifest covers both versions, so a run that is killed leaves no file unlisted.
replace() {
	write_manifest "$work/earlier" "$work/staged"
	copy_files "$work/stage/usr" "$root/usr" || cannot_write "$root/usr"
	if [ -z "$root" ]; then
		# shellcheck disable=SC2046 # one word for each version
		remove_modules $(installed_versions "")
		dkms add -m "$NAME" -v "$version"
		cp -R "$work/dkms/$NAME/$version"/[0-9]* "$DKMS_TREE/$version"
	fi
	"$root$SCRIPTS/activate.sh" "$root"
	grep -vxFf "$work/staged" "$work/earlier" | remove_paths "$root"
	write_manifest "$work/staged"
}

finish() {
	# Neither a second Ctrl-C nor a lost terminal may cut this short.
	trap '' HUP INT PIPE TERM
	set +e
	if [ "$phase" = replacing ] && ! at_stake | roll_back "$work/backup" >"$work/log" 2>&1; then
		cat "$work/log" >&2
		warn "The install is incomplete. Fix the error above, and run make install again."
	elif [ "$phase" != finished ] && [ -s "$work/earlier" ]; then
		warn "The earlier install stays."
	elif [ "$phase" != finished ]; then
		warn "Nothing is installed."
	fi
	rm -rf "$work"
}

[ -n "$root" ] || check_system

phase=preparing
work=$(mktemp -d)
trap finish EXIT
trap 'exit 1' HUP INT PIPE TERM
touch "$work/earlier"
[ ! -e "$root$MANIFEST" ] || cp "$root$MANIFEST" "$work/earlier"

"$here/stage.sh" "$group" "$work/stage"
check_free "/usr/src/$NAME-$version"
check_boot_partition
stage_tools
for file in $(cd "$work/stage" && find . -type f | cut -c 2- | grep -E "$TOOLS"); do
	check_free "$file"
done
[ -n "$root" ] || build_modules
list_staged >"$work/staged"
at_stake | back_up "$work/backup"

# This takes seconds, and Ctrl-C would leave DKMS's depmod running behind the rollback.
trap '' HUP INT TERM
phase=replacing
replace
phase=finished

say "Members of the group $group may use the displays."
[ ! -e "$work/stage$LCDCTL" ] || say "To set a display up: sudo lcdctl setup"
"$here/boot-files.sh" "$root" >/dev/null ||
	say "If this is no Raspberry Pi, see also the manual's page on other machines."
cat "$work/advice" >&2
