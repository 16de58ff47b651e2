/* SPDX-License-Identifier: GPL-2.0 */
/* What both I2C buses need: messages that suit the adapter and its other users */

#ifndef BOLYMIN_I2C_LINK_H
#define BOLYMIN_I2C_LINK_H

#include "bus.h"

/*
 * A CP2112 refuses over 61 bytes, and declares no quirk. At 100 kHz this takes
 * under 6 ms, which is how long another device may have to wait.
 */
#define BOLYMIN_MESSAGE_MAX	60

#define BOLYMIN_CLOCKS_PER_BYTE	9

struct i2c_adapter;

struct bolymin_link {
	struct bolymin_bus bus;
	struct i2c_client *client;
	u32 functionality;	/* of the adapter, cached because asking may take a transfer */
	u32 byte_ns;		/* the least that a byte takes on the wire */
	unsigned int min_len, max_len;	/* what the bus needs, and what the adapter takes */
	unsigned int share;	/* the bytes that another device on the bus may have to wait for */
	unsigned int len;
	u8 message[BOLYMIN_MESSAGE_MAX];
};

/* The clock of the adapter's bus, or 0 if the firmware does not give it */
u32 bolymin_i2c_clock_hz(struct i2c_adapter *adapter);

/* Fails, with a log line, if the adapter cannot send messages of @min_len bytes. */
int bolymin_link_init(struct bolymin_link *link, struct i2c_client *client,
		      const struct bolymin_bus_ops *ops, unsigned int min_len);

/* How long the next message may be */
unsigned int bolymin_link_room(const struct bolymin_link *link);

/* Sends the message, if there is one, after which the controller is busy for @busy_ns. */
int bolymin_link_send(struct bolymin_link *link, u32 busy_ns);

#endif
