/* SPDX-License-Identifier: GPL-2.0 */
/* A 4-bit parallel bus behind an I2C port expander, and what sets those chips apart */

#ifndef BOLYMIN_BACKPACK_H
#define BOLYMIN_BACKPACK_H

#include "i2c-link.h"

struct bolymin_backpack;

/**
 * struct bolymin_expander - one kind of port expander
 * @port_register: what each message starts with, or 0 if the chip has no registers
 * @needs: the I2C functionality that @connect needs
 * @readable: the module can override a port bit that is high
 * @connect: sets the chip up to put each byte on its port, and calls bolymin_backpack_idle()
 */
struct bolymin_expander {
	u8 port_register;
	u32 needs;
	bool readable;
	int (*connect)(struct bolymin_backpack *pack);
};

extern const struct bolymin_expander bolymin_pcf8574, bolymin_mcp23008;

/**
 * struct bolymin_wiring - how one kind of backpack connects its port to the module
 * @name: its value of "bolymin,backpack"
 * @expander: its chip
 * @rs: the mask of the port bit for RS
 * @rw: that for R/W, or 0 if R/W is tied low
 * @enable: that for E
 * @d4: the number of the port bit for DB4; DB5 to DB7 follow it
 * @light: the mask of the backlight's bit
 * @lit: the value of that bit while the light is on
 */
struct bolymin_wiring {
	const char *name;
	const struct bolymin_expander *expander;
	u8 rs, rw, enable, d4, light, lit;
};

struct bolymin_backpack {
	struct bolymin_link link;
	const struct bolymin_wiring *wiring;
	u8 port;		/* the last byte that was queued for the port */
	int error;		/* the first failure of the operation that is under way */
};

/* Takes E and R/W low. @port is the value that the expander's port has now. */
int bolymin_backpack_idle(struct bolymin_backpack *pack, u8 port);

#endif
