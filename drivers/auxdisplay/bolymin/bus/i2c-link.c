// SPDX-License-Identifier: GPL-2.0
/* What both I2C buses need: messages that suit the adapter and its other users */

#include <linux/i2c.h>
#include <linux/property.h>

#include "i2c-link.h"

static atomic_t links;

u32 bolymin_i2c_clock_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	/* Behind a multiplexer, it is the root's clock that counts. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	return hz;
}

static unsigned int longest_message(struct i2c_adapter *adapter, u32 functionality)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	unsigned int len;

	if (functionality & I2C_FUNC_I2C)
		len = BOLYMIN_MESSAGE_MAX;
	else if (!(functionality & I2C_FUNC_SMBUS_WRITE_BYTE))
		return 0;
	else if (!(functionality & I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		len = 1;
	else if (!(functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		len = 2;
	else
		len = 1 + I2C_SMBUS_BLOCK_MAX;

	return min_not_zero(len, quirks ? quirks->max_write_len : 0U);
}

static void drop_link(void *unused)
{
	atomic_dec(&links);
}

int bolymin_link_init(struct bolymin_link *link, struct i2c_client *client,
		      const struct bolymin_bus_ops *ops, unsigned int min_len)
{
	u32 hz = bolymin_i2c_clock_hz(client->adapter);

	bolymin_bus_init(&link->bus, ops);
	link->client = client;
	link->min_len = min_len;
	link->functionality = i2c_get_functionality(client->adapter);
	link->max_len = longest_message(client->adapter, link->functionality);
	if (link->max_len < min_len)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write %u bytes: use another I2C bus\n",
				     min_len);

	/* A slower clock gets shorter messages; an unknown one is the fastest allowed. */
	hz = hz ? clamp_t(u32, hz, 1000, I2C_MAX_ULTRA_FAST_MODE_FREQ) : I2C_MAX_FAST_MODE_FREQ;
	link->share = BOLYMIN_MESSAGE_MAX * hz / I2C_MAX_STANDARD_MODE_FREQ;
	link->byte_ns = NSEC_PER_SEC / hz * BOLYMIN_CLOCKS_PER_BYTE;

	atomic_inc(&links);
	return devm_add_action_or_reset(&client->dev, drop_link, NULL);
}

/* Another device on the bus may have to wait for a message of each display, so they share. */
unsigned int bolymin_link_room(const struct bolymin_link *link)
{
	return clamp(link->share / atomic_read(&links), link->min_len, link->max_len);
}

static int transfer(const struct bolymin_link *link)
{
	struct i2c_client *client = link->client;
	const u8 *bytes = link->message;
	unsigned int len = link->len;
	int ret;

	if (link->functionality & I2C_FUNC_I2C) {
		ret = i2c_master_send(client, bytes, len);
		if (ret < 0)
			return ret;

		return ret == len ? 0 : -EIO;
	}

	if (len == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (len == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], len - 1, bytes + 1);
}

int bolymin_link_send(struct bolymin_link *link, u32 busy_ns)
{
	int ret;

	if (!link->len)
		return 0;

	/* Nothing reaches the controller before the address and one byte have passed. */
	bolymin_bus_wait(&link->bus, 2 * link->byte_ns);
	ret = bolymin_bus_begin(&link->bus);
	if (!ret)
		ret = transfer(link);
	bolymin_bus_hold(&link->bus, busy_ns);
	link->len = 0;

	return ret;
}
