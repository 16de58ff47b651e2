# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion of lcdctl's commands, options and values

_lcdctl_options() {
	case $1 in
	'') echo --version print clear big bar menu run setup doctor test ;;
	print) echo --align --row --from --file --page-ms --overflow --label --repeat --follow --for ;;
	big) echo --align --row --height --from --for ;;
	bar) echo --row --label --from --for ;;
	menu) echo --title --start --keys --timeout --from --cover ;;
	run) echo --latin1 --no-marks --cover -- ;;
	setup)
		echo --model --wiring --bus --address --supply-5v --pins --light-pin --pwm-pin \
			--param --yes --dry-run --no-trial --root --list --look --look-anyway --fresh \
			--off-header --print-overlay
		;;
	test) echo --only ;;
	esac
	echo -d --size --help
}

# The overlays' parameters for which setup has no option of its own
_lcdctl_parameters() {
	echo 8bit bl_active_low no_light readable split_row pin_{d{0..3},en2,reset,rw,sa0}= \
		row{0..3}_offset= {backlight,brightness,buffer_width,contrast,encoding,exclusive}= \
		{farewell,greeting,i2c-path,oscillator_hz,overflow,reboot_farewell,rom,strobe_ns}= \
		{flash,idle,refresh,scroll_pause,scroll_step}_ms=
}

# The values of the option $2 of the program $1; fails if it takes none.
_lcdctl_values() {
	case $2 in
	-d | --device) compgen -G '/dev/lcd*' || : ;;
	--keys) compgen -G '/dev/input/by-path/*-event*' || : ;;
	--size) echo 8x2 16x1 16x2 16x4 20x2 20x4 40x2 40x4 ;;
	--align) echo left center right ;;
	--overflow) echo page clip scroll ;;
	--row) echo 0 1 2 3 ;;
	--height) echo 2 4 ;;
	--from) iconv --list | tr -d / ;;
	--model | --wiring) "$1" setup --list | sed -n "s/^$2 \([^ ]*\).*/\1/p" ;;
	--pwm-pin) echo 12 13 18 19 ;;
	--param) _lcdctl_parameters ;;
	--only) echo rows dots rom glyphs cursor timing repair light colours power facts ;;
	--label | --title | --start | --timeout | --for | --page-ms) ;;
	--bus | --address | --pins | --light-pin) ;;
	*) return 1 ;;
	esac
}

_lcdctl() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command='' words i

	for ((i = 1; i < COMP_CWORD; i++)); do
		case $command:${COMP_WORDS[i]} in
		*:-d | *:--device | *:--size) i=$((i + 1)) ;;
		:-* | run:-*) ;;
		:*) command=${COMP_WORDS[i]} ;;
		run:*) before=--file ;;
		esac
	done

	if [[ $before == --file || $before == --root ]]; then
		compopt -o default 2>/dev/null
		COMPREPLY=()
	elif [[ $command == run && $before != -d && $before != --device && $before != --size &&
		($word != -* || $before == --) ]]; then
		mapfile -t COMPREPLY < <(compgen -c -- "$word")
	else
		words=$(_lcdctl_values "$1" "$before" || _lcdctl_options "$command")
		mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
		[[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace 2>/dev/null || :
	fi
}

complete -F _lcdctl lcdctl
