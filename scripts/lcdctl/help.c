// SPDX-License-Identifier: GPL-2.0
/* --help, for lcdctl and for each command */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdctl.h"

#define FROM_OPTION \
	"  --from CHARSET           the encoding, as iconv names it (default: UTF-8)\n"
#define FOR_OPTION \
	"  --for SECONDS            cover the screen for so long, and then give it back\n"
#define COVER_OPTION \
	"  --cover                  cover the screen, and give it back at the end\n"

static const struct topic {
	const char *command, *summary, *usage, *options, *example;
} topics[] = {
	{
		"setup", "find a display, try it, and set it up for every boot",
		" [--model NAME] [--wiring NAME] [--bus N] [--address 0x27] [--supply-5v]\n"
		"        [--pins RS,E,D4,D5,D6,D7] [--light-pin N] [--pwm-pin N] [--param NAME[=VALUE]]\n"
		"        [--yes] [--dry-run] [--no-trial] [--root FOLDER] [--list] [--look]\n"
		"        [--fresh] [--look-anyway] [--off-header] [--print-overlay]\n",
		"  --model NAME             the module\n"
		"  --wiring NAME            its backpack, or gpio\n"
		"  --list                   list the names for those two, and exit\n"
		"  --look                   say what answers on I2C, and exit\n"
		"  --look-anyway            look even where that can switch relays, as on a Pi 5\n"
		"  --bus N                  its I2C bus (on a Pi, the default is the header's)\n"
		"  --address 0x27           its I2C address\n"
		"  --supply-5v              an ST7032, ST7036 or US2066 runs on 5 V\n"
		"  --pins RS,E,D4,D5,D6,D7  its GPIO numbers\n"
		"  --light-pin N            the GPIO that switches the backlight, or none\n"
		"  --pwm-pin N              the GPIO that dims the backlight\n"
		"  --off-header             allow the other GPIOs of a Compute Module\n"
		"  --param NAME[=VALUE]     another parameter of the overlay; may be repeated\n"
		"  --yes                    ask nothing; the first time, this needs --model\n"
		"  --fresh                  take no defaults from the last run\n"
		"  --dry-run                only show what would be written\n"
		"  --no-trial               write it untried, even if nothing answers\n"
		"  --root FOLDER            set up the Pi's card that is mounted there\n"
		"  --print-overlay          print device tree source for this board, and exit;\n"
		"                           each pin is then a chip and a line, as gpiochip0:6\n",
		"sudo lcdctl setup",
	},
	{
		"doctor", "say why the display does not work",
		"\n",
		"",
		"lcdctl doctor -d /dev/lcd1",
	},
	{
		"test", "show test patterns, and make a report",
		" [--only STEP]\n",
		"  --only STEP              rows, dots, rom, glyphs, cursor, timing, repair,\n"
		"                           light, colours, power or facts\n",
		"lcdctl test --only rows",
	},
	{
		"print", "replace the screen, or one row, with text",
		" [--align left|center|right] [--row N] [--label TEXT] [--from CHARSET]\n"
		"        [--overflow page|clip|scroll] [--page-ms N] [--repeat] [--follow]\n"
		"        [--for SECONDS] [--file FILE] [TEXT...]\n",
		"  TEXT                     the text (default: standard input); put -- before\n"
		"                           text that could look like an option\n"
		"  --file FILE              read the text from a file\n"
		FROM_OPTION
		"  --row N                  use only this row, counting from 0\n"
		"  --label TEXT             with --row: text that stays at the row's start\n"
		"  --align WHERE            left (default), center or right\n"
		"  --overflow WHAT          page, clip or scroll text that does not fit\n"
		"                           (default: scroll with --row, and else page)\n"
		"  --page-ms N              how long each page is shown (default: 3000)\n"
		"  --repeat                 go round the pages until a signal comes\n"
		"  --follow                 show each line of the input as it arrives\n"
		FOR_OPTION,
		"lcdctl print --row 1 --label Outside --align right -- 21°C",
	},
	{
		"clear", "blank the display",
		"\n",
		"",
		"lcdctl clear",
	},
	{
		"big", "show a number or a time two or four rows high",
		" [--align left|center|right] [--row N] [--height 2|4]\n"
		"        [--from CHARSET] [--for SECONDS] [TEXT]\n",
		"  TEXT                     digits, spaces and : . , + - % ° C F\n"
		"                           (default: each line of standard input)\n"
		FROM_OPTION
		"  --row N                  the top row, counting from 0\n"
		"  --height N               2 or 4 (default: 4 if it fits and --row is not given)\n"
		"  --align WHERE            left, center (default) or right\n"
		FOR_OPTION,
		"lcdctl big -- 21.5°C",
	},
	{
		"bar", "show a bar",
		" [--row N] [--label TEXT] [--from CHARSET] [--for SECONDS] [PERCENT]\n",
		"  PERCENT                  0 to 100 (default: each line of standard input)\n"
		FROM_OPTION
		"  --row N                  its row, counting from 0\n"
		"  --label TEXT             text to put before it\n"
		FOR_OPTION,
		"lcdctl bar --row 1 --label Vol -- 37",
	},
	{
		"menu", "let the user choose an item, and print it",
		" [--title TEXT] [--start ITEM] [--keys DEVICE]... [--timeout SECONDS]\n"
		"        [--from CHARSET] [--cover] [ITEM...]\n",
		"  ITEM                     the items (default: the lines of standard input)\n"
		FROM_OPTION
		"  --title TEXT             text for the top row\n"
		"  --start ITEM             the item that is marked at first\n"
		"  --keys DEVICE            buttons or a knob in /dev/input; may be repeated\n"
		"                           (default: the terminal's arrow keys, Enter and Esc)\n"
		"  --timeout SECONDS        give up after so long without a key\n"
		COVER_OPTION,
		"lcdctl menu --title Choose -- Radio Podcasts Alarm",
	},
	{
		"run", "run a terminal program on the display",
		" [--latin1] [--no-marks] [--cover] -- COMMAND...\n",
		"  --latin1                 the program writes Latin-1, not UTF-8\n"
		"  --no-marks               put no arrowheads beside text in reverse video\n"
		COVER_OPTION,
		"lcdctl run -- watch -t uptime",
	},
};

static const char common_options[] =
	"  -d, --device DEVICE      the display (default: /dev/lcd)\n"
	"  --size 20x4              its columns and rows; DEVICE may then be any file\n";

static const struct topic *topic;

void set_help_topic(const char *command)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(topics); i++)
		if (!strcmp(command, topics[i].command))
			topic = &topics[i];
}

static void show_overview(void)
{
	size_t i;

	puts("Usage: lcdctl [-d DEVICE] [--size 20x4] COMMAND ...\n");
	for (i = 0; i < ARRAY_SIZE(topics); i++)
		printf("  %s%s      %s\n", topics[i].command, topics[i].usage, topics[i].summary);
	printf("\nBefore or after the command:\n%s\n", common_options);
	puts("Rows count from 0. See lcdctl COMMAND --help, and man lcdctl.");
}

static void show_topic(void)
{
	printf("lcdctl %s: %s\n\n", topic->command, topic->summary);
	printf("Usage: lcdctl %s%s\n", topic->command, topic->usage);
	printf("%s%s\nExample: %s\n", topic->options, common_options, topic->example);
}

void show_help(void)
{
	if (topic)
		show_topic();
	else
		show_overview();
	finish_output();
	exit(EXIT_SUCCESS);
}

void point_to_help(void)
{
	if (topic)
		fprintf(stderr, "Try lcdctl %s --help.\n", topic->command);
	else
		fputs("Try lcdctl --help.\n", stderr);
}
