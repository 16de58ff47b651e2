// SPDX-License-Identifier: GPL-2.0
/* The instructions that turn what is on the display into what should be */

#include <linux/bitops.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "frame.h"

#define NO_SLOT		HD44780_SLOTS

struct painter {
	struct bolymin_frame *shown;
	const struct bolymin_frame *want;
	u16 *next;
	unsigned long stale;	/* slots whose picture has yet to change */
};

void bolymin_frame_init(struct bolymin_frame *shown, u8 function)
{
	*shown = (struct bolymin_frame){ .counter = BOLYMIN_NOWHERE, .function = function };
	memset16(shown->ram, BOLYMIN_DOUBTFUL | 0xff, BOLYMIN_DDRAM);
	memset16(shown->ram + BOLYMIN_DDRAM, BOLYMIN_DOUBTFUL | ' ', HD44780_DDRAM_SPAN);
}

static u8 sent(const struct painter *p, unsigned int index)
{
	return p->shown->ram[index] & 0xff;
}

static u16 wanted(const struct painter *p, unsigned int index)
{
	return p->want->ram[index] == BOLYMIN_KEEP ? sent(p, index) : p->want->ram[index];
}

static void seek(struct painter *p, unsigned int index)
{
	if (p->shown->counter != index)
		*p->next++ = bolymin_seek(index);
	p->shown->counter = index;
}

static void store(struct painter *p, unsigned int index, u16 byte)
{
	if (byte == BOLYMIN_UNUSED || byte == p->shown->ram[index])
		return;

	seek(p, index);
	*p->next++ = HD44780_DATA | byte;
	p->shown->ram[index] = byte;
	/* Where the counter goes from the end of a line is in doubt; no cell has the next index. */
	p->shown->counter = index + 1 == BOLYMIN_DDRAM ? BOLYMIN_NOWHERE : index + 1;
}

static void store_range(struct painter *p, unsigned int first, unsigned int count)
{
	for (; count--; first++)
		store(p, first, wanted(p, first));
}

static void set_control(struct painter *p, u8 control)
{
	if (p->shown->control != control)
		*p->next++ = HD44780_CONTROL | control;
	p->shown->control = control;
}

static void set_function(struct painter *p, u8 width)
{
	struct bolymin_frame *shown = p->shown;
	unsigned int i;

	if (shown->function == p->want->function)
		return;

	/* No datasheet says what becomes of the text and the glyphs when the lines change. */
	for (i = 0; i < BOLYMIN_RAM_SIZE; i++)
		shown->ram[i] |= BOLYMIN_DOUBTFUL;
	shown->counter = BOLYMIN_NOWHERE;
	shown->function = p->want->function;
	*p->next++ = HD44780_FUNCTION | width | shown->function;
}

static unsigned int slot_of(const struct painter *p, u16 code)
{
	return code < HD44780_CGRAM_CODES ? hd44780_slot(p->want->function, code) : NO_SLOT;
}

static unsigned long stale_slots(const struct painter *p)
{
	unsigned long slots = 0;
	unsigned int i;

	for (i = 0; i < BOLYMIN_DDRAM; i++)
		if (wanted(p, i) != BOLYMIN_UNUSED && wanted(p, i) != sent(p, i))
			slots |= BIT(slot_of(p, i / HD44780_SLOT_ROWS));

	return slots;
}

/*
 * Whether the cell at @index must be rewritten before @slot changes. Only a
 * glyph of the user's changes under its cells: that is how it is animated.
 */
static bool must_leave(const struct painter *p, unsigned int index, unsigned int slot)
{
	if (slot_of(p, sent(p, index)) != slot || wanted(p, index) == BOLYMIN_UNUSED)
		return false;

	return slot_of(p, wanted(p, index)) != slot ||
	       (p->shown->automatic | p->want->automatic) & BIT(slot);
}

static bool must_wait(const struct painter *p, unsigned int index)
{
	return p->stale & BIT(slot_of(p, wanted(p, index)));
}

static bool blanks_a_cell(const struct painter *p, unsigned int slot)
{
	unsigned int i;

	cond_resched();
	for (i = BOLYMIN_DDRAM; i < BOLYMIN_RAM_SIZE; i++)
		if (must_leave(p, i, slot) && must_wait(p, i))
			return true;

	return false;
}

static unsigned int next_slot(const struct painter *p)
{
	unsigned int slot;

	for (slot = 0; slot < HD44780_SLOTS; slot++)
		if (p->stale & BIT(slot) && !blanks_a_cell(p, slot))
			return slot;

	/* The cells of a slot that gets another letter are changing anyway. */
	if (p->stale & p->want->automatic)
		return __ffs(p->stale & p->want->automatic);

	return __ffs(p->stale);
}

static void replace_glyphs(struct painter *p)
{
	unsigned int slot, i;

	for (p->stale = stale_slots(p); p->stale; p->stale &= ~BIT(slot)) {
		slot = next_slot(p);
		for (i = BOLYMIN_DDRAM; i < BOLYMIN_RAM_SIZE; i++)
			if (must_leave(p, i, slot))
				store(p, i, must_wait(p, i) ? ' ' : wanted(p, i));

		store_range(p, slot * HD44780_SLOT_ROWS, hd44780_glyph_rows(p->want->function));
	}
	p->shown->automatic = p->want->automatic;
}

unsigned int bolymin_paint(struct bolymin_frame *shown, const struct bolymin_frame *want,
			   u8 width, u16 ops[BOLYMIN_PAINT_MAX])
{
	struct painter p = { .shown = shown, .want = want, .next = ops };

	/* What is switched off goes first, and what is switched on comes last. */
	set_control(&p, shown->control & want->control);
	set_function(&p, width);
	replace_glyphs(&p);
	store_range(&p, 0, BOLYMIN_RAM_SIZE);
	if (want->counter != BOLYMIN_NOWHERE)
		seek(&p, want->counter);
	set_control(&p, want->control);

	return p.next - ops;
}

unsigned int bolymin_repaint(struct bolymin_frame *shown, const struct bolymin_frame *want,
			     u16 ops[BOLYMIN_PAINT_MAX])
{
	struct painter p = { .shown = shown, .want = want, .next = ops };

	store_range(&p, 0, BOLYMIN_RAM_SIZE);

	return p.next - ops;
}
