// SPDX-License-Identifier: GPL-2.0
/* The repair pass: modes, shift and memory are put right, a short step at a time */

#include <linux/minmax.h>

#include "instruct.h"

/* A step checks as much memory as takes about this long. */
#define SLICE_US	2000
#define SLICE_MAX	32

/* With a cursor to bring back, no further slice begins after this. */
#define SLICES_US	7000

/* About how many instructions a pass has, beside one for each byte of memory */
#define OVERHEAD	32

/* A step moves the address counter. The next frame brings the cursor back. */
static void hide_cursor(struct bolymin_controller *ctl)
{
	bolymin_mask_control(ctl, HD44780_DISPLAY);
}

static void restore_modes(struct bolymin_controller *ctl)
{
	unsigned int chip;

	ctl->error = bolymin_bus_connect(ctl->bus);
	hide_cursor(ctl);
	ctl->family->restore(ctl);
	bolymin_instruct(ctl, HD44780_ENTRY | HD44780_INCREMENT, 0);

	for (chip = 0; chip < ctl->bus->chips; chip++) {
		u16 op = HD44780_CONTROL | ctl->shown[chip].control;

		bolymin_send(ctl, BIT(chip), &op, 1);
	}

	bolymin_check_presence(ctl);
}

/* Sends @count bytes again; if they can be read, only the wrong ones. */
static void check_memory(struct bolymin_controller *ctl, unsigned int chip, unsigned int first,
			 unsigned int count)
{
	struct bolymin_frame *shown = &ctl->shown[chip];
	u8 mask = first < BOLYMIN_DDRAM ? HD44780_DOTS : 0xff;
	struct bolymin_bus *bus = ctl->bus;
	u16 seek = bolymin_seek(first);
	u8 found[SLICE_MAX];
	unsigned int i;

	hide_cursor(ctl);
	if (bus->readable) {
		shown->counter = BOLYMIN_NOWHERE;
		bolymin_send(ctl, BIT(chip), &seek, 1);
		if (!ctl->error)
			ctl->error = bus->ops->read(bus, chip, true, found, count);
	}

	for (i = 0; i < count && !ctl->error; i++) {
		u16 *sent = &shown->ram[first + i];

		if (bus->readable && (found[i] & mask) == *sent)
			continue;
		if (bus->readable && !(*sent & BOLYMIN_DOUBTFUL))
			ctl->damaged = true;
		*sent |= BOLYMIN_DOUBTFUL;
	}

	count = bolymin_repaint(shown, &ctl->want[chip], ctl->ops);
	bolymin_send(ctl, BIT(chip), ctl->ops, count);
}

/* About what a byte takes, with a strobe for each half and one to part them */
static u32 byte_ns(const struct bolymin_bus *bus)
{
	return max(bus->wire_ns, bus->data_ns + 3 * bus->strobe_ns);
}

/* Checks the next run of bytes that are in use. */
static void check_slice(struct bolymin_controller *ctl)
{
	unsigned int chip = ctl->checked / BOLYMIN_RAM_SIZE;
	unsigned int first = ctl->checked % BOLYMIN_RAM_SIZE;
	u32 most = clamp_t(u32, SLICE_US * NSEC_PER_USEC / byte_ns(ctl->bus), 1, SLICE_MAX);
	const u16 *want = ctl->want[chip].ram;
	unsigned int end;

	/* The others are sent again when they come into use. */
	for (; first < BOLYMIN_RAM_SIZE && want[first] == BOLYMIN_UNUSED; first++)
		ctl->shown[chip].ram[first] |= BOLYMIN_DOUBTFUL;

	most = min(most, (first < BOLYMIN_DDRAM ? BOLYMIN_DDRAM : BOLYMIN_RAM_SIZE) - first);
	for (end = first; end < first + most && want[end] != BOLYMIN_UNUSED;)
		end++;
	ctl->checked = chip * BOLYMIN_RAM_SIZE + end;

	if (end > first)
		check_memory(ctl, chip, first, end - first);
}

static void take_step(struct bolymin_controller *ctl)
{
	if (ctl->stage == BOLYMIN_MODES) {
		restore_modes(ctl);
		ctl->stage = BOLYMIN_SHIFT;
	} else if (ctl->stage == BOLYMIN_SHIFT) {
		hide_cursor(ctl);
		bolymin_instruct_slow(ctl, HD44780_HOME, ctl->home_ns);
		ctl->stage = BOLYMIN_MEMORY;
		ctl->checked = 0;
	} else {
		check_slice(ctl);
		if (ctl->checked == ctl->bus->chips * BOLYMIN_RAM_SIZE)
			ctl->stage = BOLYMIN_MODES;
	}
}

s64 bolymin_controller_pass_ns(const struct bolymin_controller *ctl)
{
	u32 bytes = ctl->layout->cells + ctl->bus->chips * HD44780_CGRAM_SIZE + OVERHEAD;

	return (s64)bytes * byte_ns(ctl->bus) + 2 * ctl->home_ns;
}

bool bolymin_controller_has_cursor(const struct bolymin_controller *ctl)
{
	unsigned int chip;

	for (chip = 0; chip < ctl->bus->chips; chip++)
		if (ctl->want[chip].control & HD44780_DISPLAY &&
		    ctl->want[chip].control & (HD44780_CURSOR | HD44780_BLINK))
			return true;

	return false;
}

int bolymin_controller_repair(struct bolymin_controller *ctl, bool keep_cursor)
{
	ktime_t until = ktime_add_us(ktime_get(), SLICES_US);
	/* The steps before the slices wait for milliseconds, so each is enough by itself. */
	bool several = keep_cursor && ctl->stage == BOLYMIN_MEMORY;

	do {
		take_step(ctl);
	} while (several && ctl->stage == BOLYMIN_MEMORY && ktime_before(ktime_get(), until));

	if (keep_cursor || ctl->stage == BOLYMIN_MODES)
		bolymin_controller_paint(ctl);

	return ctl->error ?: ctl->stage != BOLYMIN_MODES;
}
