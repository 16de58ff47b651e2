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
#define EXIT_NO_DEVICE	3	/* a menu cannot run; its EXIT_FAILURE may mean "cancelled" */

/* The values of -d and --size. The columns and rows are 0 unless --size was given. */
struct target {
	const char *path;
	int columns, rows;
};

/* Each command returns its exit status. @argv[0] is the command's name. */
int bar_main(const struct target *target, int argc, char **argv);
int big_main(const struct target *target, int argc, char **argv);
int clear_main(const struct target *target, int argc, char **argv);
int doctor_main(const struct target *target, int argc, char **argv);
int menu_main(const struct target *target, int argc, char **argv);
int print_main(const struct target *target, int argc, char **argv);
int run_main(const struct target *target, int argc, char **argv);
int setup_main(const struct target *target, int argc, char **argv);
int test_main(const struct target *target, int argc, char **argv);

/* message.c. fail() and usage_error() end the program, and run the atexit() handlers. */
__printf(1, 2) void complain(const char *format, ...);
__printf(1, 2) _Noreturn void fail(const char *format, ...);
__printf(1, 2) _Noreturn void usage_error(const char *format, ...);
void set_failure_status(int status);

/*
 * A function that must not end the program returns a problem, which is an error message, or NULL
 * for success. The message is valid until the next call of make_problem().
 */
#define PROBLEM_SIZE	512

__printf(1, 2) const char *make_problem(const char *format, ...);
void fail_on(const char *problem);

/* Fails if standard output has not taken all that was printed. */
void finish_output(void);

void *allocate(size_t count, size_t size);

/* Memory given to keep(), and a string from format(), stay allocated until the program ends. */
void *keep(void *memory);
__printf(1, 2) char *format(const char *format, ...);

/* help.c. The help explains the command given to set_help_topic(), or else is an overview. */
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
	int operands;		/* how many operands are gathered at the start of @values */
};

/* The next option, with its value in optarg; 0 at the end. @values then holds the operands. */
int next_option(struct arguments *args);
void refuse_operands(const struct arguments *args);

/* Removes the next -d or --size from the arguments and returns that option, or 0 at the end. */
int next_target_option(struct arguments *args);

/* A number is decimal, or hexadecimal after 0x. */
bool parse_number(const char *text, int min, int max, int *number);
int number_option(const char *name, const char *text, int min, int max);

/* A time above 0 in seconds, which may have a fraction. Returns it in milliseconds. */
int seconds_option(const char *name, const char *text);

/* A size is columns by rows, as in "20x4". */
bool parse_size(const char *text, int *columns, int *rows);

/* Returns the index of @text in @choices, which end with NULL, or -1 if @text is not there. */
int find_choice(const char *text, const char * const *choices);

/* Joins the choices as in "a, b or c". */
const char *list_choices(const char * const *choices);

/* As find_choice(), but any other text is a usage error */
int choice_option(const char *name, const char *text, const char * const *choices);

#endif
