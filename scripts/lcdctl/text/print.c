// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: where the text comes from, and when each page is shown */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "feed.h"
#include "print.h"

/* The most that is taken as one text */
#define MAX_BYTES	(64 * 1024)
#define PAGE_MS		3000
#define MAX_PAGE_MS	(24 * 3600 * 1000)
/* Pages that go round without a pause would take a whole CPU. */
#define MIN_REPEAT_MS	10

struct request {
	struct layout layout;
	struct layout paged;	/* for a row that has no time to scroll to its end */
	int page_ms;		/* -1 unless it was given */
	int cover_ms;		/* 0 for no cover */
	bool repeat, follow;
	bool joins_lines;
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
	fd = open(request->file, O_RDONLY | O_NOCTTY | O_CLOEXEC);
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

static void start_pages(struct pages *pages, const struct request *request,
			struct display *display, const struct text *text)
{
	struct text copy;

	pages_start(pages, display, &request->layout);
	copy = text_copy(text);
	if (request->joins_lines)
		text_clean_line(&copy);
	pages_set_text(pages, copy);
	if (request->joins_lines && request->cover_ms &&
	    !pages_scrolls_in(pages, request->cover_ms))
		pages->layout = &request->paged;
}

/* On a cover, the pages turn fast enough for each to be seen before the cover ends. */
static int time_per_page(const struct request *request, struct pages *pages)
{
	int count, share;

	if (request->page_ms >= 0)
		return request->page_ms;
	if (!request->cover_ms)
		return PAGE_MS;

	count = pages_count(pages);
	share = (request->cover_ms + count - 1) / count;
	return share < PAGE_MS ? share : PAGE_MS;
}

/* How long the page that was just shown should stay, or -1 if it is the last */
static int page_time(const struct request *request, const struct pages *pages, int page_ms)
{
	if (request->repeat)
		return page_ms > MIN_REPEAT_MS ? page_ms : MIN_REPEAT_MS;
	if (!pages->at)
		return -1;

	/* A plain file keeps every page, so nobody needs time to read it. */
	return pages->display->is_plain_file ? 0 : page_ms;
}

/* An exclusive display is ours until the last page. */
static void print_once(const struct target *target, const struct request *request,
		       struct text text)
{
	struct display display;
	struct pages pages;
	int page_ms, ms = 0;

	keep(text.chars);
	display_open(&display, target);
	start_pages(&pages, request, &display, &text);
	page_ms = time_per_page(request, &pages);
	while (ms >= 0) {
		fail_on(pages_show_next(&pages));
		ms = page_time(request, &pages, page_ms);
		if (ms > 0)
			poll(NULL, 0, ms);
	}
	pages_stop(&pages);
}

static void need_room(const void *context, struct display *display)
{
	const struct request *request = context;
	struct pages pages;

	pages_start(&pages, display, &request->layout);
}

static const char *show_page(const void *context, struct display *display, const struct text *text,
			     struct progress *progress)
{
	const char *problem;
	struct pages pages;
	int page_ms;

	start_pages(&pages, context, display, text);
	page_ms = time_per_page(context, &pages);
	pages.at = progress->at;
	problem = pages_show_next(&pages);
	*progress = (struct progress){ pages.at, page_time(context, &pages, page_ms) };
	pages_stop(&pages);

	return problem;
}

static int follow(const struct feed *feed, const struct request *request)
{
	struct stream stream;
	const char *source;
	int status, fd = open_input(request, &source);

	stream_start(&stream, fd, source, request->charset, MAX_BYTES);
	status = feed_follow(feed, &stream, EXIT_FAILURE);
	stream_stop(&stream);

	return status == NO_LINES ? EXIT_SUCCESS : status;
}

static void parse(struct request *request, int argc, char **argv)
{
	static const char * const overflows[] = { "page", "clip", "scroll", NULL };
	static const struct option options[] = {
		{ "align", required_argument, .val = 'a' },
		{ "file", required_argument, .val = 'f' },
		{ "follow", no_argument, .val = 'F' },
		{ "for", required_argument, .val = 't' },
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
	bool has_overflow = false;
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
			has_overflow = true;
			break;
		case 'p':
			request->page_ms = number_option("--page-ms", optarg, 0, MAX_PAGE_MS);
			has_overflow = true;
			break;
		case 'r':
			layout->row = number_option("--row", optarg, 0, MAX_ROWS - 1);
			break;
		case 'R':
			request->repeat = true;
			has_overflow = true;
			break;
		case 't':
			request->cover_ms = seconds_option("--for", optarg);
			request->repeat = true;
			break;
		}
	}

	/* A row scrolls all of its text, unless an option has asked for something else. */
	if (layout->row >= 0 && !has_overflow) {
		layout->overflow = OVERFLOW_SCROLL;
		request->joins_lines = true;
	}

	if (request->file && args.operands)
		usage_error("give either --file or text, not both");
	if (request->follow && args.operands)
		usage_error("--follow reads standard input or --file, and takes no text");
	if (label && layout->row < 0)
		usage_error("--label needs --row");
	if (label) {
		layout->label = read_label(label, "the label", request->charset);
		keep(layout->label.chars);
	}

	request->paged = *layout;
	request->paged.overflow = OVERFLOW_PAGE;
}

int print_main(const struct target *target, int argc, char **argv)
{
	struct request request = { .layout.row = -1, .page_ms = -1 };
	struct feed feed = { target, &request, .need_room = need_room, .show = show_page };

	parse(&request, argc, argv);
	feed.repeats = request.repeat;
	feed.cover_ms = request.cover_ms;
	if (request.follow)
		return follow(&feed, &request);

	if (request.repeat)
		feed_repeat(&feed, take_text(&request, argv));
	else
		print_once(target, &request, take_text(&request, argv));

	return EXIT_SUCCESS;
}
