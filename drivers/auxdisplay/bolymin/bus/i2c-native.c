// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C interface of controllers that have one, such as the BL2004AM's.
 * It is never read: that can hang an AiP31068.
 *
 * A control byte announces either one byte or all the rest of the message. The
 * controller never stretches the clock, so only the time on the wire keeps
 * instructions apart: one byte in a stream, two in announced pairs.
 */

#include <linux/delay.h>
#include <linux/i2c.h>

#include "i2c-link.h"

#define CONTROL_CO	BIT(7)	/* one byte follows, then another control byte */
#define CONTROL_DATA	BIT(6)

#define T_RESET_US	1000	/* the Sitronix parts want 100 us, a US2066 3 us */

struct native_bus {
	struct bolymin_link link;
	struct gpio_desc *reset;
};

static struct bolymin_link *to_link(struct bolymin_bus *bus)
{
	return container_of(bus, struct bolymin_link, bus);
}

static struct gpio_desc *reset_line(struct bolymin_bus *bus)
{
	return container_of(bus, struct native_bus, link.bus)->reset;
}

static bool native_reset(struct bolymin_bus *bus)
{
	struct gpio_desc *reset = reset_line(bus);
	ktime_t began = ktime_get();

	if (!reset)
		return false;

	gpiod_set_value_cansleep(reset, 1);
	fsleep(T_RESET_US);
	if (!bolymin_has_timed_out(began))
		gpiod_set_value_cansleep(reset, 0);

	/* The line may be an expander's. */
	bus->jammed = bolymin_has_timed_out(began);

	return true;
}

static void native_park(struct bolymin_bus *bus)
{
	gpiod_set_value_cansleep(reset_line(bus), 1);
}

/* A control byte alone is acknowledged, and does nothing. */
static int native_connect(struct bolymin_bus *bus)
{
	struct bolymin_link *link = to_link(bus);

	link->message[link->len++] = 0;
	return bolymin_link_send(link, 0);
}

/* How many of @ops to send as a stream, which ends the message; 0 if pairs are better */
static unsigned int stream_len(const struct bolymin_link *link, const u16 *ops, unsigned int count)
{
	unsigned int room = bolymin_link_room(link), len = 0;

	if (link->byte_ns < link->bus.data_ns)
		return 0;

	while (len < count && ops[len] & HD44780_DATA && link->len + 1 + len < room)
		len++;

	return len > 2 || len == count ? len : 0;
}

/* Fills one message, and returns how many of @ops that has taken. */
static unsigned int compose(struct bolymin_link *link, const u16 *ops, unsigned int count)
{
	unsigned int done = 0, len;
	bool last;

	do {
		u16 op = ops[done];

		len = stream_len(link, ops + done, count - done);
		last = len || done + 1 == count || link->len + 4 > bolymin_link_room(link) ||
		       2 * link->byte_ns < bolymin_bus_busy_ns(&link->bus, op);

		link->message[link->len++] = (last ? 0 : CONTROL_CO) |
					     (op & HD44780_DATA ? CONTROL_DATA : 0);
		for (len = max(len, 1U); len; len--)
			link->message[link->len++] = ops[done++] & 0xff;
	} while (!last);

	return done;
}

static int native_write(struct bolymin_bus *bus, unsigned int chips, const u16 *ops,
			unsigned int count)
{
	struct bolymin_link *link = to_link(bus);
	unsigned int done = 0;
	int ret = 0;

	while (done < count && !ret) {
		done += compose(link, ops + done, count - done);
		ret = bolymin_link_send(link, bolymin_bus_busy_ns(bus, ops[done - 1]));
	}

	return ret;
}

static const struct bolymin_bus_ops native_ops = {
	.reset = native_reset,
	.connect = native_connect,
	.write = native_write,
	.park = native_park,
};

struct bolymin_bus *bolymin_native_bus(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct native_bus *native;
	struct bolymin_link *link;
	struct gpio_desc *sa0;
	int ret;

	native = devm_kzalloc(dev, sizeof(*native), GFP_KERNEL);
	if (!native)
		return ERR_PTR(-ENOMEM);

	link = &native->link;
	ret = bolymin_link_init(link, client, &native_ops, 2);
	if (ret)
		return ERR_PTR(ret);

	sa0 = bolymin_optional_gpio(dev, "sa0", client->addr & 1);
	if (IS_ERR(sa0))
		return ERR_CAST(sa0);

	native->reset = bolymin_optional_gpio(dev, "reset", true);
	if (IS_ERR(native->reset))
		return ERR_CAST(native->reset);

	link->bus.width = HD44780_8BIT;
	link->bus.wire_ns = link->byte_ns;

	return &link->bus;
}
