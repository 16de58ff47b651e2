// SPDX-License-Identifier: GPL-2.0
/* Finds and runs other programs */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"

/* A user's PATH often lacks the folders of modprobe. */
const char *find_program(const char *name)
{
	char *folders = format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin");
	const char *folder;

	if (strchr(name, '/'))
		return name;

	while ((folder = strsep(&folders, ":"))) {
		const char *path = format("%s/%s", folder, name);

		if (!access(path, X_OK))
			return path;
	}

	return NULL;
}

bool run_path(const char *path, const char * const *argv, int output)
{
	pid_t pid = fork();
	int status;

	if (!pid) {
		dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
		dup2(output, STDOUT_FILENO);
		execv(path, (char * const *)argv);
		_exit(EXIT_FAILURE);
	}

	return pid > 0 && waitpid(pid, &status, 0) == pid && !status;
}

static bool run_into(const char * const *argv, int output)
{
	const char *path = find_program(argv[0]);

	fflush(stdout);
	return path && run_path(path, argv, output);
}

bool succeeds(const char * const *argv)
{
	return run_into(argv, STDOUT_FILENO);
}

char *output_of(const char * const *argv)
{
	int output = memfd_create("output", MFD_CLOEXEC);
	char *text = NULL;

	if (output >= 0 && run_into(argv, output))
		text = read_file(format("/proc/self/fd/%d", output), NULL);
	close(output);

	return text;
}
