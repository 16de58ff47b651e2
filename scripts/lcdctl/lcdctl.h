/* SPDX-License-Identifier: GPL-2.0 */
/* What every part of lcdctl uses: the commands, their options, and messages */

#ifndef LCDCTL_H
#define LCDCTL_H

#include <getopt.h>
#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(text, first)	__attribute((format(printf, text, first)))

#define EXIT_USAGE	2
#define EXIT_NO_DEVICE	3	/* of a menu, where EXIT_FAILURE may mean that it was cancelled */

/* What -d and --size say. The size is 0 unless it was given. */
struct target {
	const char *path;
	int columns, rows;
};

/* Each returns the exit status. @argv[0] is the command's name. */
int bar_main(const struct target *target, int argc, char **argv);
int big_main(const struct target *target, int argc, char **argv);
int clear_main(const struct target *target, int argc, char **argv);
int doctor_main(const struct target *target, int argc, char **argv);
int menu_main(const struct target *target, int argc, char **argv);
int print_main(const struct target *target, int argc, char **argv);
int run_main(const struct target *target, int argc, char **argv);
int setup_main(const struct target *target, int argc, char **argv);
int test_main(const struct target *target, int argc, char **argv);

/* message.c. Failures end the program, after whatever was given to atexit(). */
__printf(1, 2) void complain(const char *format, ...);
__printf(1, 2) _Noreturn void fail(const char *format, ...);
__printf(1, 2) _Noreturn void usage_error(const char *format, ...);
void set_failure_status(int status);

/*
 * A function that must not end the program returns a problem, which is a message, or NULL if it
 * has worked. The message lasts until the next is made.
 */
#define PROBLEM_SIZE	512

__printf(1, 2) const char *make_problem(const char *format, ...);
void fail_on(const char *problem);

/* Fails if standard output has not taken all that was printed. */
void finish_output(void);

void *allocate(size_t count, size_t size);

/* What is kept lasts until the program ends, as the string from format() does. */
void *keep(void *memory);
__printf(1, 2) char *format(const char *format, ...);

/* help.c. The help is that of the command which was named last, or else an overview. */
void set_help_topic(const char *command);
_Noreturn void show_help(void);
void point_to_help(void);

/* options.c */
struct arguments {
	int count;
	char **values;
	const struct option *options;
	bool options_first;	/* the first operand ends the options */
	bool takes_text;
	int next;
	int operands;		/* how many are gathered at the start of @values */
};

/* The next option, with its value in optarg; 0 at the end. @values then holds the operands. */
int next_option(struct arguments *args);
void refuse_operands(const struct arguments *args);

/* The next -d or --size among a command's arguments, which is taken out of them; 0 at the end */
int next_target_option(struct arguments *args);

/* Decimal, or hexadecimal after 0x */
bool parse_number(const char *text, int min, int max, int *number);
int number_option(const char *name, const char *text, int min, int max);

/* A time above 0 in seconds, which may have a fraction. Returns it in milliseconds. */
int seconds_option(const char *name, const char *text);

/* Columns by rows, as in "20x4" */
bool parse_size(const char *text, int *columns, int *rows);

/* The index of @text in @choices, which end with NULL. If it is none of them, that is -1. */
int find_choice(const char *text, const char * const *choices);

/* "a, b or c" */
const char *list_choices(const char * const *choices);

/* As find_choice(), but any other text is a usage error */
int choice_option(const char *name, const char *text, const char * const *choices);

#endif
