/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A strict model of one HD44780-family controller, written from the
 * datasheets. It shares nothing with the driver. The caller supplies the time,
 * in nanoseconds, so the model runs in a kernel and on the host alike.
 */

#ifndef SIM_PANEL_H
#define SIM_PANEL_H

#ifdef __KERNEL__
#include <linux/string.h>
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
typedef uint8_t u8;
typedef uint32_t u32;
typedef int64_t s64;
#endif

/* Minimum times in ns; execution and power-up times in us, at 270 kHz */
struct part {
	const char *name;
	u32 cycle, pulse, address_setup, address_hold;
	u32 data_setup, data_hold, read_delay;
	u32 command_us, data_us, home_us, clear_us, power_us;
	bool serial;	/* I2C: no bus width, no wake-up sequence */
	bool winstar;	/* leaves 4-bit mode only on five zero nibbles */
};

/* Everything that decides what the glass shows. lab/glass.py unpacks this. */
struct registers {
	s64 time;		/* of the last instruction ... */
	u8 rs, byte;		/* ... and what it was */
	u8 chip, powered;
	u8 counter, in_cgram, shift;
	u8 increment, autoshift;
	u8 display, cursor, blink;
	u8 eight_bit, two_lines, tall, half;
	u8 ddram[128];
	u8 cgram[64];
};

struct pins {
	bool e, rs, rw;
	u8 data;
	u8 driven;		/* the data lines that the host drives */
};

struct panel {
	struct registers reg;
	const struct part *part;
	u32 oscillator_khz;
	u32 clear_us;		/* if set, Clear takes this long */
	bool stuck_busy;	/* the busy flag never reads 0 */
	u32 lose_pulse;		/* counts down to an E pulse that goes unseen */

	void (*breach)(struct panel *panel, const char *what, s64 ns);
	void (*executed)(struct panel *panel);

	u32 wake_ups;		/* function sets still needed after power */
	s64 ready;
	u32 reads;

	struct pins pins;
	s64 rose, fell, address_changed, data_changed;
	u8 high_nibble, zeros, answer;
	bool unseen, spoiled;
};

/* panel.c: the instruction set */
const struct part *panel_find_part(const char *name);
void panel_power(struct panel *panel, s64 now, bool on);
bool panel_accepts(struct panel *panel, s64 now);
void panel_execute(struct panel *panel, s64 now, bool rs, u8 byte);
u8 panel_peek(struct panel *panel, s64 now, bool rs);
void panel_advance(struct panel *panel, s64 now);

/* pins.c: the parallel interface */
void panel_set_pins(struct panel *panel, s64 now, struct pins pins);
void panel_latch(struct panel *panel, s64 now, bool rs, u8 data);
u8 panel_sample(struct panel *panel, s64 now);

#endif
