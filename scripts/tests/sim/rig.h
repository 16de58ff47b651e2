/* SPDX-License-Identifier: GPL-2.0 */
/* A rig: one simulated module, wired to a GPIO chip, I2C adapter or SPI controller of its own */

#ifndef SIM_RIG_H
#define SIM_RIG_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/spinlock.h>

#include "board.h"

#define RIG_FILM_FRAMES	16384
#define RIG_FULL_DUTY	1000

/* GPIO numbers; 0 to 7 are DB0 to DB7 */
enum { LINE_RS = 8, LINE_RW, LINE_E, LINE_E2, LINE_LIGHT, LINE_SA0, LINE_RESET, LINES };

struct rig;

struct wires {
	u32 slow;		/* a bit for each line whose edges come late */
	u32 rise_ns, fall_ns;
	unsigned long sent, arrived;
	s64 due[LINES];
};

struct rig_chip {
	struct panel panel;
	struct rig *rig;
};

struct rig {
	struct device *dev;
	struct dentry *folder;
	raw_spinlock_t lock;	/* everything below but the subsystems' own structs */
	struct rig_chip chip[2];
	u32 chips;
	bool readable;		/* R/W may go high */
	bool unplugged;
	bool supplied;
	u32 jam_ms;		/* each transfer hangs this long, and is lost */
	struct board board;	/* its wiring is NULL if there is none */

	bool lit;
	bool lit_otherwise;	/* not by its board */
	u8 board_lights;
	u32 level;		/* of the backlight device */
	u32 duty;		/* of the PWM */
	struct colour colour;	/* from a board or a PCA9633 */
	struct pca9633 pca9633;
	u32 pca9633_address;

	struct gpio_chip gpio;
	unsigned long levels, outputs;
	u8 wired;		/* the data lines that reach the module */
	struct wires wires;
	bool reset_wired;
	u32 dawdle_us;		/* each change of a line sleeps up to this long */
	bool posted;		/* the lines are behind a link that dozes off, as a Pi 5's */
	s64 link_used;		/* when the last access got through that link */
	u32 link_wakes;

	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	bool sa0_wired;
	u32 address, i2c_hz;
	u32 functionality;
	const struct rig_adapter *kind;
	u32 light_nack;		/* counts down to a message that the LED driver refuses */
	u32 secret_limit;	/* longer writes fail, though no quirk says so */
	u32 stretch_ms;		/* each transfer is this late, but gets through */
	u32 nack;		/* counts down to a byte that is refused */

	bool selected;		/* the SPI chip select is low */
	u8 shifted;

	/* What happened since the last "reset" command */
	struct {
		u32 commands, data, breaches, light_changes;
		u32 messages, longest_message, functionality_calls;
		s64 last_latch, sensor_wait;
		char log[1024];
	} seen;
	struct registers *film;	/* the registers after each instruction */
	u32 frames;
	bool filming;
};

/* The caller holds the lock. */
void rig_breach(struct rig *rig, const char *what, s64 ns);
void rig_set_pins(struct rig *rig, s64 now, struct pins pins, bool e2);
u8 rig_sample(struct rig *rig, s64 now);
void rig_drive_wires(struct rig *rig, s64 now, unsigned long high);
void rig_settle_wires(struct rig *rig, s64 now);
u8 rig_sample_wires(struct rig *rig, s64 now);
void rig_follow_board(struct rig *rig, s64 now);
void rig_write_board(struct rig *rig, s64 now, u8 byte);
void rig_power_controllers(struct rig *rig, bool on);
void rig_power(struct rig *rig, bool on);
void rig_light(struct rig *rig, bool lit);
void rig_colour(struct rig *rig, struct colour colour);

/* Gives the module the GPIOs that are @high. Its cost counts in the benchmark. */
static inline void rig_deliver(struct rig *rig, s64 now, unsigned long high)
{
	struct pins pins;

	pins.e = high & BIT(LINE_E);
	pins.rs = high & BIT(LINE_RS);
	pins.rw = high & BIT(LINE_RW);
	pins.driven = rig->outputs & rig->wired;
	pins.data = (high & pins.driven) | (rig->board.floating & ~pins.driven);
	rig_set_pins(rig, now, pins, high & BIT(LINE_E2));
}

int rig_add_gpio(struct rig *rig);
int rig_add_i2c(struct rig *rig);
int rig_add_spi(struct rig *rig);
int rig_add_supply(struct rig *rig);
int rig_add_light(struct rig *rig);
int rig_add_control(struct rig *rig);
int rig_add_reports(struct rig *rig);
bool rig_times_out(struct rig *rig);
int rig_poll_sensor(struct rig *rig);

#endif
