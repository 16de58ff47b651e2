/* SPDX-License-Identifier: GPL-2.0 */
/* A bus delivers instructions, never early, without knowing what they mean. */

#ifndef BOLYMIN_BUS_H
#define BOLYMIN_BUS_H

#include <linux/atomic.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>

#include "../hd44780.h"

/* Where short sleeps are costly or unsafe, the driver busy-waits for anything below this. */
#define BOLYMIN_SHORT_WAIT_NS	(250 * NSEC_PER_USEC)

#define BOLYMIN_STROBE_MIN_NS	500
#define BOLYMIN_STROBE_MAX_NS	50000

/* The longest pause between tries at a device that does not answer */
#define BOLYMIN_RETRY_MAX_MS	1000U

struct bolymin_bus;
struct i2c_client;

/**
 * struct bolymin_bus_ops - one kind of wiring; every call may sleep
 * @reset: optional; pulses the module's reset line, and returns whether it has one
 * @connect: optional; checks for an answer and makes the lines idle, whatever
 *	state they are in, without sending an instruction
 * @write: sends @count instructions to each controller in the mask @chips
 * @read: reads @count bytes of data, or of status if !@data, from @chip; needed only if @readable
 * @light: optional; switches a backlight that is part of the wiring, as @bus->dark says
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

/**
 * struct bolymin_bus - a module's wiring; its driver calls bolymin_bus_init() first
 * @ops: the operations of this kind of wiring
 * @width: HD44780_8BIT or 0
 * @chips: the number of controllers
 * @readable: the module may be read
 * @wire_ns: roughly how long the wire takes to carry an instruction
 * @strobe_ns: how long E is high; leave it 0 if the bus cannot choose that
 * @was_reset: @ops->connect sets this if the wiring has lost power since its last call
 * @dark: the wiring's light is to be off, from the next transfer on
 * @spins: @ops->write sets this if it busy-waits through a whole frame
 */
struct bolymin_bus {
	const struct bolymin_bus_ops *ops;
	u8 width, chips;
	u32 wire_ns, strobe_ns;
	bool readable, was_reset, dark, spins;

	/* private: kept by the controller, wait.c and jam.c */
	u32 command_ns, data_ns;	/* execution times */
	ktime_t ready;		/* no instruction may start before this */
	s32 wake_ns;		/* how late a sleep tends to end */
	ktime_t cpu_busy_until;	/* until then, a sleep is expected to end far too late */
	bool misses_alarms;	/* the board's timer may miss an alarm that is set just ahead */
	ktime_t began;		/* when the last transfer started */
	bool jammed;		/* a transfer has timed out; the worker clears this to try again */
	atomic64_t deadline;	/* no transfer starts after this */
};

/* Returns 0 if a transfer may start, or else the error to fail with. */
int bolymin_bus_refusal(const struct bolymin_bus *bus);

/* The same, but also notes the time in @began. The worker calls this before each transfer. */
int bolymin_bus_begin(struct bolymin_bus *bus);

static inline u32 bolymin_bus_busy_ns(const struct bolymin_bus *bus, u16 op)
{
	return op & HD44780_DATA ? bus->data_ns : bus->command_ns;
}

/* The execution time to allow for an instruction that is not known */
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

/* Adjusts how long before a deadline alarms are set, after an alarm that was @late or not. */
void bolymin_adjust_lead(s32 *lead_ns, bool late);

/* Notes that the controller is busy for @ns from now. */
void bolymin_bus_hold(struct bolymin_bus *bus, u32 ns);

/* Waits until the controller is ready, or until @lead_ns before that. */
void bolymin_bus_wait(struct bolymin_bus *bus, u32 lead_ns);

/* Busy-waits until the controller is ready; this is meant for the last microseconds. */
void bolymin_bus_spin(const struct bolymin_bus *bus);

/* Whether a call that started at @began took so long that it must have hidden a time-out */
bool bolymin_has_timed_out(ktime_t began);

/* Whether @error, from a transfer that started at @began, means that the bus hangs */
bool bolymin_is_jam(ktime_t began, int error);

/* Any thread may call this; KTIME_MAX lifts the deadline. */
void bolymin_bus_set_deadline(struct bolymin_bus *bus, ktime_t deadline);

/* Returns the pause before the next try, which doubles up to @longest_ms, or beyond if @jammed. */
unsigned int bolymin_back_off(unsigned int last_ms, bool jammed, unsigned int longest_ms);

/* Each returns a device-managed object, or logs the failure and returns an error pointer. */
struct gpio_desc *bolymin_optional_gpio(struct device *dev, const char *name, bool high);
struct bolymin_bus *bolymin_gpio_bus(struct device *dev);
struct bolymin_bus *bolymin_native_bus(struct i2c_client *client);
struct bolymin_bus *bolymin_backpack_bus(struct i2c_client *client, const char *usual_wiring);

#endif
