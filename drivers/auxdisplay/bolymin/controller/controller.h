/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Starts, paints and repairs a module's controllers. One thread at a time may
 * call these; after an error, only bolymin_controller_start() is of use.
 */

#ifndef BOLYMIN_CONTROLLER_H
#define BOLYMIN_CONTROLLER_H

#include <linux/errno.h>

#include "../bus/bus.h"
#include "family.h"
#include "frame.h"
#include "layout.h"

/* The error of a module that answers, but needs its start-up sequence again */
#define BOLYMIN_LOST_POWER	(-ESTALE)

/* The settings that a controller gets beside its frame */
struct bolymin_wishes {
	u32 oscillator_hz, strobe_ns;
	u8 level;		/* contrast or brightness, where the family has one */
	u8 font_table;		/* where the controller has several */
};

struct bolymin_controller {
	struct bolymin_bus *bus;
	const struct bolymin_family *family;
	const struct bolymin_layout *layout;
	bool supply_5v;
	bool sequential_segments;	/* how a US2066's display is wired */

	struct bolymin_wishes wishes;
	int error;		/* the first failure; nothing is sent until the next start */
	u32 home_ns, clear_ns;
	u8 level, font_table;	/* as last sent, in a family that has a level */
	bool short_lines;	/* a WS0010's counter was seen to go from 0x27 to 0x40 */
	bool damaged;		/* reading has found a wrong byte */

	struct bolymin_frame want[BOLYMIN_MAX_CHIPS];	/* the caller fills these */
	struct bolymin_frame shown[BOLYMIN_MAX_CHIPS];
	u16 ops[BOLYMIN_PAINT_MAX];

	/* How far the repair pass has come */
	enum { BOLYMIN_MODES, BOLYMIN_SHIFT, BOLYMIN_MEMORY } stage;
	unsigned int checked;
};

/* Call this once each time that the wanted frames have been filled. */
void bolymin_controller_accept(struct bolymin_controller *ctl, const struct bolymin_wishes *wishes);

/* Takes the controllers from any state, even power-on, to a blank display. */
int bolymin_controller_start(struct bolymin_controller *ctl);

/* Fails if the bus does, and with BOLYMIN_LOST_POWER if the module's power has dipped. */
int bolymin_controller_check_power(struct bolymin_controller *ctl);

int bolymin_controller_paint(struct bolymin_controller *ctl);

/*
 * Does the next few milliseconds of a repair pass. The cursor is hidden until the
 * pass ends or, with @keep_cursor, until this call returns. Returns 1 if there is
 * more to do, 0 at the end, or an error.
 */
int bolymin_controller_repair(struct bolymin_controller *ctl, bool keep_cursor);

/* Whether the wanted frames show a cursor */
bool bolymin_controller_has_cursor(const struct bolymin_controller *ctl);

/* An estimate of the time that all the steps of a pass take, with every glyph in use */
s64 bolymin_controller_pass_ns(const struct bolymin_controller *ctl);

#endif
