// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses which characters are drawn, and what stands in for the others.
 *
 * A stand-in either looks like its letter, or transliterates it ("by sound"). The two must
 * not mix in a word, where p would then be two different letters. So if any letter has neither
 * a picture nor a look-alike, its whole word is spelt by sound. The slots of CGRAM go to:
 *
 *  1. words that keep their spelling, since they are on the display already;
 *  2. signs that would else be a question mark;
 *  3. words that would else be spelt by sound, the cheapest first;
 *  4. such signs and words in the text that a marquee shows next;
 *  5. characters that have a stand-in, the worst first.
 *
 * Within each group, pictures that are in CGRAM already go first, so that they stay there.
 */

#include <linux/kernel.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "spelling.h"

#define ASCII_CHARS	128

enum turn { DRAWN_ALREADY, NEWCOMERS, TURNS };

/* The result holds until the next call. */
static const struct bolymin_forms *forms_of(struct bolymin_speller *speller, u32 ch)
{
	unsigned int at = ch < ASCII_CHARS ? ch : ASCII_CHARS + ch % ASCII_CHARS;

	/* Every long loop comes by here. */
	cond_resched();

	if (speller->cache[at].ch != ch) {
		speller->cache[at].ch = ch;
		bolymin_find_forms(speller->rom, ch, &speller->cache[at].forms);
	}

	return &speller->cache[at].forms;
}

static const struct bolymin_word *words_end(const struct bolymin_speller *speller)
{
	return speller->words.list + speller->words.count;
}

/* One foreign letter is a unit or a symbol, such as an ohm, and would be misread by sound. */
static bool has_lone_letter(struct bolymin_speller *speller, const struct bolymin_word *word)
{
	unsigned int i, foreign = 0;

	for (i = 0; i < word->len && foreign < 2; i++)
		if (forms_of(speller, word->cells[i])->foreign)
			foreign++;

	return foreign == 1;
}

static bool has_sound(const struct bolymin_word *word, const struct bolymin_forms *forms)
{
	return forms->sound && !(word->lone_letter && forms->foreign);
}

/* Adds to @plan what @word needs to stay in its script. False if that is more than there is. */
static bool need_letters(struct bolymin_speller *speller, const struct bolymin_word *word,
			 struct bolymin_plan *plan)
{
	unsigned int i;

	for (i = 0; i < word->len; i++) {
		const struct bolymin_forms *forms = forms_of(speller, word->cells[i]);

		if (!forms->code && has_sound(word, forms) && !bolymin_plan_need(plan, forms))
			return false;
	}

	return true;
}

static const struct bolymin_spelling *recall(const struct bolymin_speller *speller, u32 hash)
{
	unsigned int i;

	for (i = 0; i < speller->last_count; i++)
		if (speller->last[i].hash == hash)
			return &speller->last[i];

	return NULL;
}

/* Whether the screen has just been erased in part, and has no word that the last one lacked */
static bool is_half_redrawn(const struct bolymin_speller *speller, const struct bolymin_screen *s,
			    ktime_t now)
{
	const struct bolymin_word *word;
	unsigned int i;

	for (word = speller->words.list; word < words_end(speller); word++)
		if (word->place == BOLYMIN_STILL && !recall(speller, word->hash))
			return false;

	for (i = 0; i < s->layout->cells; i++)
		if (ktime_after(s->page.hold[i], now))
			return true;

	return false;
}

/* Gives @word the pictures that it had, unless the user has taken their slots. */
static void keep(struct bolymin_speller *speller, struct bolymin_word *word,
		 const struct bolymin_spelling *last)
{
	struct bolymin_plan trial = speller->plan;
	u8 pictures = 0;
	int i, index;

	for (i = 0; i < speller->last_plan.count; i++) {
		if (!(last->pictures & BIT(i)))
			continue;

		index = bolymin_plan_add(&trial, speller->last_plan.pictures[i]);
		if (index < 0)
			return;
		pictures |= BIT(index);
	}

	speller->plan = trial;
	word->pictures = pictures;
	word->by_sound = last->by_sound;
	word->kept = true;
}

/*
 * A moving word is never spelt anew. A still one is when the others change, so
 * that it does not matter which came first, or when it has something to gain.
 */
static void keep_spellings(struct bolymin_speller *speller)
{
	bool same_screen = speller->words.hash == speller->last_hash &&
			   speller->plan.room == speller->last_plan.room;
	struct bolymin_word *word;

	for (word = speller->words.list; word < words_end(speller); word++) {
		const struct bolymin_spelling *last = recall(speller, word->hash);

		word->lone_letter = has_lone_letter(speller, word);
		word->pictures = BOLYMIN_ALL_PICTURES;
		word->by_sound = true;
		if (!last || word->place == BOLYMIN_COMING)
			continue;

		word->was_in_script = !last->by_sound;
		if (word->place == BOLYMIN_MOVING || speller->half_redrawn ||
		    (same_screen && !last->wanting))
			keep(speller, word, last);
	}
}

static enum turn turn_of(const struct bolymin_speller *speller, const struct bolymin_forms *forms)
{
	int index = bolymin_plan_find(&speller->last_plan, BOLYMIN_ALL_PICTURES, forms->picture);

	return index >= 0 ? DRAWN_ALREADY : NEWCOMERS;
}

/* Draws the signs of @word that would else be a question mark. */
static void plan_signs(struct bolymin_speller *speller, const struct bolymin_word *word,
		       enum turn turn)
{
	unsigned int i;

	for (i = 0; i < word->len; i++) {
		const struct bolymin_forms *forms = forms_of(speller, word->cells[i]);

		if (!forms->code && !has_sound(word, forms) && turn_of(speller, forms) <= turn)
			bolymin_plan_need(&speller->plan, forms);
	}
}

/* Keeps @word in its script, if that takes no more than @budget further slots. */
static void plan_letters(struct bolymin_speller *speller, struct bolymin_word *word,
			 unsigned int budget)
{
	struct bolymin_plan trial = speller->plan;

	if (word->by_sound && need_letters(speller, word, &trial) &&
	    trial.count - speller->plan.count <= budget) {
		speller->plan = trial;
		word->by_sound = false;
	}
}

static bool is_open(const struct bolymin_word *word, enum bolymin_place place)
{
	return !word->kept && word->place == place;
}

/* Steps 2 and 3, for the words in @place */
static void plan_needs(struct bolymin_speller *speller, enum bolymin_place place)
{
	struct bolymin_word *word;
	unsigned int budget;
	enum turn turn;

	for (turn = DRAWN_ALREADY; turn < TURNS; turn++)
		for (word = speller->words.list; word < words_end(speller); word++)
			if (is_open(word, place))
				plan_signs(speller, word, turn);

	for (word = speller->words.list; word < words_end(speller); word++)
		if (is_open(word, place) && word->was_in_script)
			plan_letters(speller, word, HD44780_SLOTS);

	for (budget = 1; budget <= speller->plan.room - speller->plan.count; budget++)
		for (word = speller->words.list; word < words_end(speller); word++)
			if (is_open(word, place))
				plan_letters(speller, word, budget);

	/* The last round's pictures may be all that a word of an earlier one lacked. */
	for (word = speller->words.list; word < words_end(speller); word++)
		if (is_open(word, place))
			plan_letters(speller, word, HD44780_SLOTS);
}

/* Step 5: draws the characters of @word whose stand-ins mean @loss, while there is room. */
static void plan_wishes(struct bolymin_speller *speller, const struct bolymin_word *word,
			enum bolymin_loss loss, enum turn turn)
{
	struct bolymin_plan *plan = &speller->plan;
	unsigned int i;

	if (word->kept || word->place == BOLYMIN_COMING)
		return;

	for (i = 0; i < word->len && plan->count < plan->room; i++) {
		const struct bolymin_forms *forms = forms_of(speller, word->cells[i]);

		if (word->by_sound && has_sound(word, forms))
			continue;
		if (forms->picture && forms->loss == loss && turn_of(speller, forms) <= turn)
			bolymin_plan_add(plan, forms->picture);
	}
}

static u8 rom_look(const struct bolymin_forms *forms)
{
	return forms->code ? forms->code : '?';
}

static u16 look_of(struct bolymin_speller *speller, const struct bolymin_word *word, u32 ch)
{
	const struct bolymin_forms *forms = forms_of(speller, ch);
	int index;

	if (word->by_sound && has_sound(word, forms))
		return forms->sound;

	index = bolymin_plan_find_form(&speller->plan, word->pictures, forms);

	return index >= 0 ? BOLYMIN_DRAWN | index : rom_look(forms);
}

static void remember(struct bolymin_speller *speller, const struct bolymin_word *word)
{
	struct bolymin_spelling *last = &speller->last[speller->last_count++];
	unsigned int i;

	*last = (struct bolymin_spelling){
		.hash = word->hash,
		.by_sound = word->by_sound,
		.wanting = word->by_sound,
	};

	for (i = 0; i < word->len; i++) {
		u16 look = look_of(speller, word, word->cells[i]);
		const struct bolymin_forms *forms = forms_of(speller, word->cells[i]);

		if (look & BOLYMIN_DRAWN)
			last->pictures |= BIT(look & ~BOLYMIN_DRAWN);
		else if (forms->picture && !(forms->foreign && forms->code))
			last->wanting = true;
	}
}

static void remember_screen(struct bolymin_speller *speller)
{
	const struct bolymin_word *word;

	speller->last_plan = speller->plan;
	speller->last_hash = speller->words.hash;
	speller->last_count = 0;
	for (word = speller->words.list; word < words_end(speller); word++)
		if (word->place != BOLYMIN_COMING)
			remember(speller, word);
}

static void spell_words(struct bolymin_speller *speller, const struct bolymin_screen *s)
{
	const struct bolymin_word *word;
	enum bolymin_loss loss;
	enum turn turn;
	unsigned int i;

	keep_spellings(speller);
	plan_needs(speller, BOLYMIN_STILL);
	plan_needs(speller, BOLYMIN_MOVING);
	plan_needs(speller, BOLYMIN_COMING);
	for (loss = BOLYMIN_LOSS_GREAT; loss > BOLYMIN_LOSS_NONE; loss--)
		for (turn = DRAWN_ALREADY; turn < TURNS; turn++)
			for (word = speller->words.list; word < words_end(speller); word++)
				plan_wishes(speller, word, loss, turn);

	for (word = speller->words.list; word < words_end(speller); word++)
		for (i = word->at; i < word->at + word->shown; i++)
			if (!(s->page.cells[i] & BOLYMIN_RAW))
				speller->looks[i] = look_of(speller, word, s->page.cells[i]);
}

/* Gives each cell its look in the ROM, and says whether that leaves nothing to choose. */
static bool rom_will_do(struct bolymin_speller *speller, const struct bolymin_screen *s)
{
	bool enough = !s->page.marquees;
	unsigned int i;

	for (i = 0; i < s->layout->cells; i++) {
		const struct bolymin_forms *forms;
		u32 cell = s->page.cells[i];

		if (cell & BOLYMIN_RAW || bolymin_is_common_ascii(cell)) {
			speller->looks[i] = cell & 0xff;
			continue;
		}

		forms = forms_of(speller, cell);
		speller->looks[i] = rom_look(forms);
		if (forms->picture || !forms->code)
			enough = false;
	}

	return enough;
}

void bolymin_spell(struct bolymin_speller *speller, const struct bolymin_screen *s,
		   unsigned int room, ktime_t now)
{
	if (speller->rom != s->options->rom) {
		memset(speller, 0, sizeof(*speller));
		speller->rom = s->options->rom;
	}

	speller->plan = (struct bolymin_plan){ .room = room };
	speller->words.count = 0;
	if (!rom_will_do(speller, s))
		bolymin_find_words(&speller->words, s);

	/* Part of the last screen is spelt as the whole was, since the rest may be on its way. */
	speller->half_redrawn = is_half_redrawn(speller, s, now);
	spell_words(speller, s);
	if (!speller->half_redrawn)
		remember_screen(speller);
}

u8 bolymin_spell_in_rom(enum bolymin_rom rom, u32 cell)
{
	struct bolymin_forms forms;

	if (cell & BOLYMIN_RAW)
		return cell & 0xff;

	bolymin_find_forms(rom, cell, &forms);
	return rom_look(&forms);
}
