// SPDX-License-Identifier: GPL-2.0
/* Finds the words of a screen that need more than the common ASCII */

#include <linux/kernel.h>
#include <linux/sched.h>

#include "spelling.h"

#define HASH_PRIME	0x01000193	/* FNV-1a's */

/* A longer run counts as several words, lest it hold its slots for minutes in a marquee. */
#define WORD_MAX	40

/* In widths of the field. This covers every word that enters before a visible one has left. */
#define LOOK_AHEAD	2

static u32 mix(u32 hash, u32 value)
{
	return (hash ^ value) * HASH_PRIME;
}

static bool parts_words(u32 cell)
{
	return cell == ' ' || (cell >= '0' && cell <= '9') || cell & BOLYMIN_RAW;
}

/* Finds the next word in @cells from *@next on, and moves that behind it. */
static bool next_word(const u32 *cells, unsigned int count, unsigned int *next,
		      struct bolymin_word *word)
{
	while (*next < count) {
		unsigned int first = *next, end = min(count, first + WORD_MAX), i;
		bool common = true;
		u32 hash = 0;

		for (i = first; i < end && !parts_words(cells[i]); i++) {
			hash = mix(hash, cells[i]);
			if (!bolymin_is_common_ascii(cells[i]))
				common = false;
		}

		cond_resched();
		*next = max(i, first + 1);
		if (!common) {
			*word = (struct bolymin_word){
				.cells = cells + first,
				.hash = hash,
				.len = i - first,
			};
			return true;
		}
	}

	return false;
}

static bool is_visible(const struct bolymin_screen *s, const struct bolymin_word *word)
{
	unsigned int i;

	for (i = 0; i < word->shown; i++)
		if (bolymin_screen_shows(s, word->at + i))
			return true;

	return false;
}

/* Each visible word has a cell to itself, so only a coming word can find the list full. */
static void add(struct bolymin_words *words, const struct bolymin_word *word)
{
	if (words->count < ARRAY_SIZE(words->list))
		words->list[words->count++] = *word;
}

/* Adds the words in the page's cells from @next up to @end. */
static void add_still(struct bolymin_words *words, const struct bolymin_screen *s,
		      unsigned int next, unsigned int end)
{
	struct bolymin_word word;

	while (next_word(s->page.cells, end, &next, &word)) {
		word.place = BOLYMIN_STILL;
		word.at = next - word.len;
		word.shown = word.len;
		if (!is_visible(s, &word))
			continue;

		words->hash = mix(words->hash, word.hash);
		add(words, &word);
	}
}

/* Adds @word, which starts in column @x of row @y, if that is in its place. */
static void add_if_in_place(struct bolymin_words *words, const struct bolymin_screen *s,
			    struct bolymin_word *word, int x, unsigned int y)
{
	int left = s->marquee[y].x, right = left + s->marquee[y].width;
	int first = max(x, left), end = min(x + word->len, right);

	if (word->place == BOLYMIN_COMING) {
		if (x >= right && x < right + LOOK_AHEAD * (right - left))
			add(words, word);
		return;
	}

	if (first >= end)
		return;

	word->at = y * s->layout->columns + first;
	word->shown = end - first;
	if (is_visible(s, word))
		add(words, word);
}

static void add_marquee(struct bolymin_words *words, const struct bolymin_screen *s, unsigned int y,
			enum bolymin_place place)
{
	const struct bolymin_marquee *text = &s->marquee[y];
	struct bolymin_word word;
	unsigned int next = 0;

	while (next_word(text->cells, text->len, &next, &word)) {
		int x = text->x + (int)next - word.len - text->start;

		word.place = place;
		word.hash = ~word.hash;
		words->hash = mix(words->hash, word.hash);

		/* The start of the text follows its end. */
		add_if_in_place(words, s, &word, x, y);
		add_if_in_place(words, s, &word, x + bolymin_marquee_lap(text), y);
	}
}

static void add_marquees(struct bolymin_words *words, const struct bolymin_screen *s,
			 enum bolymin_place place)
{
	unsigned int y;

	for (y = 0; y < s->layout->rows; y++)
		if (s->page.marquees & BIT(y))
			add_marquee(words, s, y, place);
}

void bolymin_find_words(struct bolymin_words *words, const struct bolymin_screen *s)
{
	unsigned int columns = s->layout->columns, next = 0, y;

	words->count = 0;
	words->hash = 0;

	/* Unless it is clipped, text that stands still may run on into the next row. */
	for (y = 0; y < s->layout->rows; y++) {
		if (s->page.marquees & BIT(y)) {
			add_still(words, s, next, y * columns + s->marquee[y].x);
			next = y * columns + s->marquee[y].x + s->marquee[y].width;
		}
		if (s->options->overflow == BOLYMIN_CLIP || y + 1 == s->layout->rows) {
			add_still(words, s, next, (y + 1) * columns);
			next = (y + 1) * columns;
		}
	}
	add_marquees(words, s, BOLYMIN_MOVING);
	add_marquees(words, s, BOLYMIN_COMING);
}
