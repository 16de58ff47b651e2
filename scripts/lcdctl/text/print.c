// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: where the text comes from, and when each page is shown */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "clock.h"
#include "print.h"
#include "reader.h"

/* The most that is taken as one text */
#define MAX_BYTES	(64 * 1024)
#define PAGE_MS		3000
#define MAX_PAGE_MS	(24 * 3600 * 1000)
/* Pages that go round without a pause would take a whole CPU. */
#define MIN_REPEAT_MS	10
/* Input that never pauses is shown this often. */
#define CATCH_UP_MS	100

struct request {
	struct layout layout;
	int page_ms;
	bool repeat, follow;
	const char *charset;
	const char *file;
};

static struct text join_words(char **words, const char *charset)
{
	struct text text = { };
	size_t bytes = 0;

	for (; *words; words++) {
		struct text word = read_argument(*words, "the text", charset);

		text_append(&text, word.chars, word.len);
		text_append(&text, L" ", !!words[1]);
		free(word.chars);
		bytes += strlen(*words) + !!words[1];
	}
	if (bytes > MAX_BYTES) {
		free(text.chars);
		fail("the text is longer than %d KiB, which is the most that print takes",
		     MAX_BYTES / 1024);
	}

	return text;
}

static int open_input(const struct request *request, const char **source)
{
	int fd;

	*source = "standard input";
	if (!request->file || !strcmp(request->file, "-"))
		return STDIN_FILENO;

	*source = request->file;
	fd = open(request->file, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		fail("%s: %s", request->file, strerror(errno));

	return fd;
}

static struct text take_text(const struct request *request, char **words)
{
	const char *source;
	int fd;

	if (*words)
		return join_words(words, request->charset);

	fd = open_input(request, &source);
	return read_input(fd, source, request->charset, MAX_BYTES);
}

/* Returns how long the page should stay before the next, or -1 if it is the last. */
static int show_page(struct display *display, const struct request *request, struct pages *pages)
{
	bool has_more;

	/* What may never end must let others have their turn. */
	display_reclaim(display);
	has_more = pages_show_next(pages);
	if (request->repeat || request->follow)
		display_release(display);

	if (request->repeat)
		return request->page_ms > MIN_REPEAT_MS ? request->page_ms : MIN_REPEAT_MS;
	if (!has_more)
		return -1;

	/* A plain file keeps every page, so nobody needs time to read it. */
	return display->is_plain_file ? 0 : request->page_ms;
}

static void print_text(const struct target *target, const struct request *request, char **words)
{
	struct text text = take_text(request, words);
	struct display display;
	struct pages pages;
	int ms;

	display_open(&display, target);
	pages_start(&pages, &display, &request->layout);
	pages_set_text(&pages, text);
	while ((ms = show_page(&display, request, &pages)) >= 0)
		poll(NULL, 0, ms);
	pages_stop(&pages);
}

/* Waits for a line, and gives the newest that has come. False if none came within @timeout_ms. */
static bool take_newest(struct stream *stream, int timeout_ms, struct text *newest)
{
	long long deadline = now_ms() + timeout_ms;
	struct text text;

	while (stream_next(stream, timeout_ms < 0 ? -1 : ms_until(deadline), newest) &&
	       !newest->chars && (timeout_ms < 0 || ms_until(deadline)))
		;
	if (!newest->chars) {
		/* A page has its time, even if the input has ended. */
		poll(NULL, 0, ms_until(deadline));
		return false;
	}

	stream_use_line(stream);
	deadline = now_ms() + CATCH_UP_MS;
	while (ms_until(deadline) && stream_next(stream, 0, &text)) {
		if (!text.chars)
			continue;

		stream_use_line(stream);
		free(newest->chars);
		*newest = text;
	}

	return true;
}

static int follow(const struct target *target, const struct request *request)
{
	struct display display;
	struct stream stream;
	const char *source;
	struct pages pages;
	struct text text;
	int fd, ms;

	fd = open_input(request, &source);
	stream_start(&stream, fd, source, request->charset, MAX_BYTES);
	display_open(&display, target);
	pages_start(&pages, &display, &request->layout);
	display_release(&display);

	for (ms = -1; ; ms = show_page(&display, request, &pages)) {
		if (take_newest(&stream, ms, &text))
			pages_set_text(&pages, text);
		else if (ms < 0)
			break;
	}
	pages_stop(&pages);

	return stream_stop(&stream) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static void parse(struct request *request, int argc, char **argv)
{
	static const char * const overflows[] = { "page", "clip", "scroll", NULL };
	static const struct option options[] = {
		{ "align", required_argument, .val = 'a' },
		{ "file", required_argument, .val = 'f' },
		{ "follow", no_argument, .val = 'F' },
		{ "from", required_argument, .val = 'c' },
		{ "label", required_argument, .val = 'l' },
		{ "overflow", required_argument, .val = 'o' },
		{ "page-ms", required_argument, .val = 'p' },
		{ "repeat", no_argument, .val = 'R' },
		{ "row", required_argument, .val = 'r' },
		{ }
	};
	struct arguments args = { argc, argv, options, .takes_text = true };
	struct layout *layout = &request->layout;
	const char *label = NULL;
	int option;

	while ((option = next_option(&args))) {
		switch (option) {
		case 'a':
			layout->align = align_option(optarg);
			break;
		case 'c':
			request->charset = optarg;
			break;
		case 'f':
			request->file = optarg;
			break;
		case 'F':
			request->follow = true;
			args.takes_text = false;
			break;
		case 'l':
			label = optarg;
			break;
		case 'o':
			layout->overflow = choice_option("--overflow", optarg, overflows);
			break;
		case 'p':
			request->page_ms = number_option("--page-ms", optarg, 0, MAX_PAGE_MS);
			break;
		case 'r':
			layout->row = number_option("--row", optarg, 0, MAX_ROWS - 1);
			break;
		case 'R':
			request->repeat = true;
			break;
		}
	}

	if (request->file && args.operands)
		wrong_call("give either --file or text, not both");
	if (request->follow && args.operands)
		wrong_call("--follow reads standard input or --file, and takes no text");
	if (label && layout->row < 0)
		wrong_call("--label needs --row");
	if (label) {
		layout->label = read_label(label, "the label", request->charset);
		keep(layout->label.chars);
	}
}

int print_main(const struct target *target, int argc, char **argv)
{
	struct request request = { .layout.row = -1, .page_ms = PAGE_MS };

	parse(&request, argc, argv);
	if (request.follow)
		return follow(target, &request);

	print_text(target, &request, argv);
	return EXIT_SUCCESS;
}
