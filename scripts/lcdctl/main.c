// SPDX-License-Identifier: GPL-2.0
/* lcdctl, the companion of the bolymin-lcd driver */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"

static const struct command {
	const char *name;
	int (*main)(const struct target *target, int argc, char **argv);
	bool takes_program;	/* what follows the program's name is not ours */
} commands[] = {
	{ "bar", bar_main },
	{ "big", big_main },
	{ "clear", clear_main },
	{ "doctor", doctor_main },
	{ "menu", menu_main },
	{ "print", print_main },
	{ "run", run_main, .takes_program = true },
	{ "setup", setup_main },
	{ "test", test_main },
};

static void set_target(struct target *target, int option)
{
	if (option == 'd')
		target->path = optarg;
	else if (!parse_size(optarg, &target->columns, &target->rows))
		usage_error("--size is columns by rows, such as 20x4, at most %dx%d; not \"%s\"",
			    MAX_COLUMNS, MAX_ROWS, optarg);
}

static const struct command *find_command(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];

	usage_error("unknown command %s", name);
}

/*
 * The display must not get the number of a closed standard stream. What takes
 * the place is open the wrong way round, so that using it still fails.
 */
static void reserve_standard_streams(void)
{
	int fd;

	for (fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 &&
		    open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) < 0)
			fail("/dev/null: %s", strerror(errno));
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, .val = 'd' },
		{ "size", required_argument, .val = 's' },
		{ "version", no_argument, .val = 'v' },
		{ }
	};
	struct arguments args = { argc, argv, options, .options_first = true };
	struct target target = { .path = "/dev/lcd" };
	const struct command *command;
	int option, status;

	reserve_standard_streams();
	while ((option = next_option(&args))) {
		if (option == 'v') {
			puts("lcdctl " VERSION);
			finish_output();
			return EXIT_SUCCESS;
		}
		set_target(&target, option);
	}

	if (!args.operands)
		usage_error("a command is missing");
	if (!strcmp(argv[0], "help")) {
		if (argv[1])
			set_help_topic(find_command(argv[1])->name);
		show_help();
	}

	command = find_command(argv[0]);
	set_help_topic(command->name);
	args = (struct arguments){ args.operands, argv, options, command->takes_program };
	while ((option = next_target_option(&args)))
		set_target(&target, option);

	status = command->main(&target, args.count, argv);
	finish_output();

	return status;
}
