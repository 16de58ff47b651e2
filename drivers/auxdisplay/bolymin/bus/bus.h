/* SPDX-License-Identifier: GPL-2.0 */
/* A bus delivers instructions, never early, without knowing what they mean. */

#ifndef BOLYMIN_BUS_H
#define BOLYMIN_BUS_H

#include <linux/atomic.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "../hd44780.h"

/* Where sleeping is dear or unsafe, a wait below this, as for any character, is spun through. */
#define BOLYMIN_SHORT_WAIT_NS	(250 * NSEC_PER_USEC)

#define BOLYMIN_STROBE_MIN_NS	500
#define BOLYMIN_STROBE_MAX_NS	50000

/* How seldom a device that does not answer is tried */
#define BOLYMIN_RETRY_MAX_MS	1000U

struct bolymin_bus;
struct i2c_client;

/**
 * struct bolymin_bus_ops - one kind of wiring; every call may sleep
 * @reset: optional; pulses the module's reset line, and returns whether it has one
 * @connect: optional; checks for an answer and makes the lines idle, whatever
 *	state they are in, without sending an instruction
 * @write: sends @count instructions to each controller in the mask @chips
 * @read: reads @count bytes of data, or of status if !@data, from @chip
 * @light: optional; brings the backlight that is part of the wiring up to date
 * @park: optional; takes every line low before the supply is cut
 */
struct bolymin_bus_ops {
	bool (*reset)(struct bolymin_bus *bus);
	int (*connect)(struct bolymin_bus *bus);
	int (*write)(struct bolymin_bus *bus, unsigned int chips, const u16 *ops,
		     unsigned int count);
	int (*read)(struct bolymin_bus *bus, unsigned int chip, bool data, u8 *bytes,
		    unsigned int count);
	int (*light)(struct bolymin_bus *bus);
	void (*park)(struct bolymin_bus *bus);
};

struct bolymin_bus {
	const struct bolymin_bus_ops *ops;
	u8 width;		/* HD44780_8BIT or 0 */
	u8 chips;
	bool readable;
	bool was_reset;		/* connecting found that it has lost power since the last time */
	bool dark;		/* its light, if any, is to be off */
	u32 wire_ns;		/* about what the wire takes for an instruction */

	u32 command_ns, data_ns;	/* execution times, set by the controller */
	u32 strobe_ns;		/* how long E is high, likewise; 0 if the bus has no say in that */
	ktime_t ready;		/* no instruction may start before this */
	s32 wake_ns;		/* how late a sleep tends to end */
	ktime_t cpu_busy_until;	/* till then a sleep is expected to end far too late */
	bool spins;		/* it busy-waits through a whole frame */
	bool misses_alarms;	/* the board's timer cannot be trusted with short ones */

	ktime_t began;		/* when the last transfer started */
	bool jammed;		/* a transfer has timed out; the owner clears this to try again */
	atomic64_t deadline;	/* no transfer starts after this */
};

/* Returns 0 if a transfer may start, or else the error to fail with. */
int bolymin_bus_refusal(const struct bolymin_bus *bus);

/* The same for the bus's owner, who calls this before each transfer so that it is timed */
int bolymin_bus_begin(struct bolymin_bus *bus);

static inline u32 bolymin_bus_busy_ns(const struct bolymin_bus *bus, u16 op)
{
	return op & HD44780_DATA ? bus->data_ns : bus->command_ns;
}

/* The same for an instruction that is not known */
static inline u32 bolymin_bus_longest_ns(const struct bolymin_bus *bus)
{
	return max(bus->data_ns, bus->command_ns);
}

static inline int bolymin_bus_connect(struct bolymin_bus *bus)
{
	return bus->ops->connect ? bolymin_bus_begin(bus) ?: bus->ops->connect(bus) : 0;
}

void bolymin_bus_init(struct bolymin_bus *bus, const struct bolymin_bus_ops *ops);

/* Whether the kernel and the board can time a short wait by an alarm */
bool bolymin_bus_has_short_alarms(const struct bolymin_bus *bus);

/* Learns how far ahead of its deadline to set an alarm, from one that was @late or not. */
void bolymin_adjust_lead(s32 *lead_ns, bool late);

/* Notes that the controller is busy for @ns from now. */
void bolymin_bus_hold(struct bolymin_bus *bus, u32 ns);

/* Returns when the controller will be ready within @lead_ns. */
void bolymin_bus_wait(struct bolymin_bus *bus, u32 lead_ns);

/* The same without sleeping, for the last microseconds */
void bolymin_bus_spin(const struct bolymin_bus *bus);

/* Whether a call that @began then, and cannot report an error, must have timed out */
bool bolymin_has_timed_out(ktime_t began);

/* Whether a transfer that @began then has failed on a bus that hangs, not for want of an answer */
bool bolymin_is_jam(ktime_t began, int error);

/* Any thread may call this; KTIME_MAX lifts the deadline. */
void bolymin_bus_set_deadline(struct bolymin_bus *bus, ktime_t deadline);

/* The wait after a failure, if the one before was @last_ms or 0. A jam may exceed @longest_ms. */
unsigned int bolymin_back_off(unsigned int last_ms, bool jammed, unsigned int longest_ms);

/* Each of these returns something device-managed or, having logged why not, an error pointer. */
struct gpio_desc *bolymin_optional_gpio(struct device *dev, const char *name, bool high);
struct bolymin_bus *bolymin_gpio_bus(struct device *dev);
struct bolymin_bus *bolymin_native_bus(struct i2c_client *client);
struct bolymin_bus *bolymin_backpack_bus(struct i2c_client *client, const char *usual_wiring);

#endif
