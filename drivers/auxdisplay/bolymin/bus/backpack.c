// SPDX-License-Identifier: GPL-2.0
/*
 * A 4-bit parallel bus behind an I2C port expander.
 *
 * Every byte of a message appears on the port, so a message is a waveform: two
 * bytes for each pulse of E, and repeats where the controller needs more time.
 */

#include <linux/i2c.h>
#include <linux/property.h>

#include "backpack.h"

static const struct bolymin_wiring wirings[] = {
	{ "common",   &bolymin_pcf8574,  BIT(0), BIT(1), BIT(2), 4, BIT(3), BIT(3) },
	{ "lcm1602",  &bolymin_pcf8574,  BIT(0), BIT(1), BIT(2), 4, BIT(3), 0 },
	{ "mjkdz",    &bolymin_pcf8574,  BIT(6), BIT(5), BIT(4), 0, BIT(7), 0 },
	{ "lcdxio",   &bolymin_pcf8574,  BIT(4), BIT(5), BIT(6), 0, BIT(7), 0 },
	{ "adafruit", &bolymin_mcp23008, BIT(1), 0,      BIT(2), 3, BIT(7), BIT(7) },
	{ "widehk",   &bolymin_mcp23008, BIT(4), BIT(5), BIT(7), 0, BIT(6), BIT(6) },
};

static struct bolymin_backpack *to_backpack(struct bolymin_bus *bus)
{
	return container_of(bus, struct bolymin_backpack, link.bus);
}

static void send(struct bolymin_backpack *pack, u32 busy_ns)
{
	if (!pack->error)
		pack->error = bolymin_link_send(&pack->link, busy_ns);
	pack->link.len = 0;
}

static int finish(struct bolymin_backpack *pack, u32 busy_ns)
{
	int ret;

	send(pack, busy_ns);
	ret = pack->error;
	pack->error = 0;

	return ret;
}

static u8 light_level(const struct bolymin_backpack *pack)
{
	const struct bolymin_wiring *w = pack->wiring;

	return pack->link.bus.dark ? w->lit ^ w->light : w->lit;
}

/* A break between messages only adds time, so it may come anywhere. */
static void queue(struct bolymin_backpack *pack, u8 port)
{
	u8 port_register = pack->wiring->expander->port_register;
	struct bolymin_link *link = &pack->link;

	if (link->len >= bolymin_link_room(link))
		send(pack, 0);
	if (!link->len && port_register)
		link->message[link->len++] = port_register;

	pack->port = (port & ~pack->wiring->light) | light_level(pack);
	link->message[link->len++] = pack->port;
}

/* RS and R/W must settle a byte before E rises; data may change as it does. */
static void raise_enable(struct bolymin_backpack *pack, u8 address, u8 nibble)
{
	const struct bolymin_wiring *w = pack->wiring;
	u8 port = address | nibble << w->d4;

	if ((pack->port & (w->rs | w->rw)) != address)
		queue(pack, port);
	queue(pack, port | w->enable);
}

static void lower_enable(struct bolymin_backpack *pack)
{
	queue(pack, pack->port & ~pack->wiring->enable);
}

static void strobe(struct bolymin_backpack *pack, u16 op, u8 nibble)
{
	raise_enable(pack, op & HD44780_DATA ? pack->wiring->rs : 0, nibble);
	lower_enable(pack);
}

static int backpack_write(struct bolymin_bus *bus, unsigned int chips, const u16 *ops,
			  unsigned int count)
{
	struct bolymin_backpack *pack = to_backpack(bus);
	u32 byte_ns = pack->link.byte_ns, busy_ns = 0;

	for (; count--; ops++) {
		for (; busy_ns > byte_ns; busy_ns -= byte_ns)
			queue(pack, pack->port);

		strobe(pack, *ops, *ops >> 4 & 0x0f);
		if (!(*ops & HD44780_ONE_STROBE))
			strobe(pack, *ops, *ops & 0x0f);
		busy_ns = bolymin_bus_busy_ns(bus, *ops);
	}

	return finish(pack, busy_ns);
}

static u8 read_nibble(struct bolymin_backpack *pack, u8 address)
{
	int port = 0;

	/* A port bit that is high is only a weak pull-up, which the module can override. */
	raise_enable(pack, address, 0x0f);
	send(pack, 0);
	if (!pack->error) {
		port = i2c_smbus_read_byte(pack->link.client);
		pack->error = min(port, 0);
	}
	lower_enable(pack);

	return (u8)port >> pack->wiring->d4 & 0x0f;
}

static int backpack_read(struct bolymin_bus *bus, unsigned int chip, bool data, u8 *bytes,
			 unsigned int count)
{
	struct bolymin_backpack *pack = to_backpack(bus);
	u8 address = pack->wiring->rw | (data ? pack->wiring->rs : 0);

	for (; count--; bytes++) {
		*bytes = read_nibble(pack, address) << 4;
		*bytes |= read_nibble(pack, address);
		if (!count)
			queue(pack, pack->port & ~pack->wiring->rw);
		send(pack, data ? bus->data_ns : 0);
	}

	return finish(pack, 0);
}

int bolymin_backpack_idle(struct bolymin_backpack *pack, u8 port)
{
	const struct bolymin_wiring *w = pack->wiring;

	/* E must fall while the other lines stay as they are. */
	pack->port = port & w->rw ? port | 0x0f << w->d4 : port;
	lower_enable(pack);
	queue(pack, pack->port & ~w->rw);

	return finish(pack, bolymin_bus_longest_ns(&pack->link.bus));
}

static int backpack_connect(struct bolymin_bus *bus)
{
	struct bolymin_backpack *pack = to_backpack(bus);

	return pack->wiring->expander->connect(pack);
}

static int backpack_light(struct bolymin_bus *bus)
{
	struct bolymin_backpack *pack = to_backpack(bus);

	if ((pack->port & pack->wiring->light) == light_level(pack))
		return 0;

	queue(pack, pack->port);
	return finish(pack, 0);
}

static const struct bolymin_bus_ops backpack_ops = {
	.connect = backpack_connect,
	.write = backpack_write,
	.read = backpack_read,
	.light = backpack_light,
};

static const struct bolymin_wiring *find_wiring(struct device *dev, const char *name)
{
	unsigned int i;

	if (device_property_present(dev, "bolymin,backpack") &&
	    device_property_read_string(dev, "bolymin,backpack", &name))
		return NULL;

	for (i = 0; i < ARRAY_SIZE(wirings); i++)
		if (!strcmp(name, wirings[i].name))
			return &wirings[i];

	return NULL;
}

static const char *check_reading(const struct bolymin_backpack *pack)
{
	const struct bolymin_expander *expander = pack->wiring->expander;
	u32 functionality = pack->link.functionality;

	if (expander->needs & ~functionality)
		return "the adapter cannot read and write registers: use another I2C bus";
	if (!pack->link.bus.readable)
		return NULL;
	if (!expander->readable)
		return "this backpack cannot be read: remove bolymin,readable";
	if (!(functionality & I2C_FUNC_SMBUS_READ_BYTE))
		return "the adapter cannot read: remove bolymin,readable";

	return NULL;
}

struct bolymin_bus *bolymin_backpack_bus(struct i2c_client *client, const char *usual_wiring)
{
	struct device *dev = &client->dev;
	const struct bolymin_wiring *wiring = find_wiring(dev, usual_wiring);
	bool readable = device_property_read_bool(dev, "bolymin,readable");
	struct bolymin_backpack *pack;
	const char *problem;
	int ret;

	if (!wiring) {
		dev_err(dev,
			"bolymin,backpack must be common, lcm1602, mjkdz, lcdxio, adafruit or widehk\n");
		return ERR_PTR(-EINVAL);
	}

	pack = devm_kzalloc(dev, sizeof(*pack), GFP_KERNEL);
	if (!pack)
		return ERR_PTR(-ENOMEM);

	ret = bolymin_link_init(&pack->link, client, &backpack_ops,
				wiring->expander->port_register ? 2 : 1);
	if (ret)
		return ERR_PTR(ret);

	pack->wiring = wiring;
	pack->port = 0xff;
	pack->link.bus.readable = readable;
	/* Reading takes several messages for each half, and an address for each byte. */
	pack->link.bus.wire_ns = (readable ? 24 : 4) * pack->link.byte_ns;

	problem = check_reading(pack);
	if (problem)
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s\n", problem));

	return &pack->link.bus;
}
