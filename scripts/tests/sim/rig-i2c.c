// SPDX-License-Identifier: GPL-2.0
/* The I2C adapter of a rig, and its wire: the module or its board, an LED driver and a sensor */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "rig.h"

#define SENSOR_ADDRESS		0x48
#define CP2112_MAX_WRITE	61

/* What an adapter's driver in Linux 6.12 returns, and about how long its USB messages take */
struct rig_adapter {
	const char *name;
	int no_device, no_data;		/* when the address, or a byte, is not acknowledged */
	int hung;			/* when SCL is held low */
	u32 failure_us;
};

static const struct rig_adapter adapters[] = {
	{ "plain",	-ENXIO,		-EREMOTEIO,	-ETIMEDOUT },
	{ "pi",		-EREMOTEIO,	-EREMOTEIO,	-ETIMEDOUT },
	{ "i2c-gpio",	-ENXIO,		-EIO,		-ENXIO },
	{ "cp2112",	-ETIMEDOUT,	-ETIMEDOUT,	-ETIMEDOUT,	6000 },
	{ "mcp2221",	-ENXIO,		-ENXIO,		-ETIMEDOUT,	8000 },
	{ "ft260",	-EIO,		-EIO,		-EIO,		4000 },
	{ "tiny-usb",	-ENXIO,		-EIO,		-EIO,		2000 },
};

static u32 own_address(struct rig *rig)
{
	if (!rig->sa0_wired)
		return rig->address;

	/* SA0 floats, and nothing answers, until it is driven. */
	return rig->outputs & BIT(LINE_SA0) ? 0x3c + !!(rig->levels & BIT(LINE_SA0)) : 0;
}

static bool answers(struct rig *rig, u16 address)
{
	struct panel *panel = &rig->chip[0].panel;

	if (address != own_address(rig))
		return false;
	if (!rig->board.wiring)
		return panel->part->serial && panel_start_message(panel);

	board_start_message(&rig->board);
	return panel->reg.powered;
}

static bool refuses(struct rig *rig)
{
	return rig->nack && !--rig->nack;
}

static int deliver_to_light(struct rig *rig, struct i2c_msg *msg)
{
	int i;

	if (!rig->chip[0].panel.reg.powered || (rig->light_nack && !--rig->light_nack))
		return rig->kind->no_device;

	pca9633_start_message(&rig->pca9633);
	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = pca9633_read(&rig->pca9633);
		else
			pca9633_write(&rig->pca9633, msg->buf[i]);
	}
	rig_colour(rig, pca9633_colour(&rig->pca9633));
	return 0;
}

/* Plays a message whose start condition was at @now; a byte counts at its ninth clock. */
static int deliver(struct rig *rig, struct i2c_msg *msg, s64 now, u32 bit_ns)
{
	struct panel *panel = &rig->chip[0].panel;
	bool board = rig->board.wiring;
	int i;

	/* Every 10-bit address answers too, for further displays whose glass nobody looks at. */
	if (msg->addr == SENSOR_ADDRESS || msg->flags & I2C_M_TEN)
		return 0;
	if (msg->addr && msg->addr == rig->pca9633_address)
		return deliver_to_light(rig, msg);

	rig->seen.messages++;
	rig->seen.longest_message = max_t(u32, rig->seen.longest_message, msg->len);
	if (!answers(rig, msg->addr) || refuses(rig))
		return rig->kind->no_device;

	now += 10 * bit_ns;
	for (i = 0; i < msg->len; i++) {
		now += 9 * bit_ns;
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = board ? board_read(&rig->board, rig_sample(rig, now)) :
					      panel_read_serial(panel);
		else if (refuses(rig))
			return rig->kind->no_data;
		else if (board)
			rig_write_board(rig, now, msg->buf[i]);
		else
			panel_write_serial(panel, now, msg->buf[i]);
	}
	return 0;
}

/* With SDA or SCL held low, a Pi's bus driver waits for a second and gives up. */
bool rig_times_out(struct rig *rig)
{
	u32 ms = READ_ONCE(rig->jam_ms);

	if (!ms)
		return false;

	raw_spin_lock_irq(&rig->lock);
	rig->seen.messages++;
	raw_spin_unlock_irq(&rig->lock);
	msleep(ms);
	return true;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct rig *rig = i2c_get_adapdata(adapter);
	u32 bit_ns = NSEC_PER_SEC / rig->i2c_hz;
	int i, ret = 0;

	if (rig_times_out(rig))
		return rig->kind->hung;
	if (rig->stretch_ms)
		msleep(rig->stretch_ms);

	for (i = 0; i < count; i++)
		if (rig->secret_limit && !(msgs[i].flags & I2C_M_RD) &&
		    msgs[i].len > rig->secret_limit)
			return -EINVAL;

	for (i = 0; i < count && !ret; i++) {
		ktime_t start = ktime_get();
		ktime_t stop = start + (s64)bit_ns * (9 * (msgs[i].len + 1) + 2);

		do {
			set_current_state(TASK_UNINTERRUPTIBLE);
		} while (schedule_hrtimeout(&stop, HRTIMER_MODE_ABS));

		raw_spin_lock_irq(&rig->lock);
		ret = deliver(rig, &msgs[i], start, bit_ns);
		raw_spin_unlock_irq(&rig->lock);
	}
	if (ret && rig->kind->failure_us)
		usleep_range(rig->kind->failure_us, rig->kind->failure_us);
	return ret ? ret : count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	struct rig *rig = i2c_get_adapdata(adapter);

	raw_spin_lock_irq(&rig->lock);
	rig->seen.functionality_calls++;
	raw_spin_unlock_irq(&rig->lock);
	return rig->functionality;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int size, union i2c_smbus_data *data)
{
	struct rig *rig = i2c_get_adapdata(adapter);
	u8 buf[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msg = { .addr = address, .len = 1, .buf = buf };

	if (direction == I2C_SMBUS_READ && size == I2C_SMBUS_BYTE_DATA) {
		struct i2c_msg both[] = {
			msg, { .addr = address, .flags = I2C_M_RD, .len = 1, .buf = &data->byte },
		};

		return min(transfer(adapter, both, ARRAY_SIZE(both)), 0);
	}

	if (direction == I2C_SMBUS_READ) {
		if (size != I2C_SMBUS_BYTE)
			return -EINVAL;
		msg.flags = I2C_M_RD;
		msg.buf = &data->byte;
	} else if (size == I2C_SMBUS_BYTE_DATA) {
		buf[msg.len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA &&
		   rig->functionality & I2C_FUNC_SMBUS_I2C_BLOCK) {
		memcpy(buf + 1, data->block + 1, data->block[0]);
		msg.len += data->block[0];
	} else if (size != I2C_SMBUS_BYTE) {
		return -EINVAL;
	}
	return min(transfer(adapter, &msg, 1), 0);
}

static const struct i2c_algorithm plain_algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.functionality = functionality,
};

/* Addresses the sensor once, and records the longest time that this has taken. */
int rig_poll_sensor(struct rig *rig)
{
	struct i2c_msg msg = { .addr = SENSOR_ADDRESS };
	ktime_t start = ktime_get();
	int ret = i2c_transfer(&rig->adapter, &msg, 1);

	rig->seen.sensor_wait = max(rig->seen.sensor_wait, ktime_get() - start);
	return min(ret, 0);
}

static void choose_adapter(struct rig *rig)
{
	u32 bytes = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;
	const char *kind = "plain";
	unsigned int i;

	device_property_read_string(rig->dev, "adapter", &kind);
	if (!strcmp(kind, "smbus-byte"))
		rig->functionality = bytes;
	else if (!strcmp(kind, "smbus"))
		rig->functionality = bytes | I2C_FUNC_SMBUS_I2C_BLOCK;
	else
		rig->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;

	if (!strcmp(kind, "cp2112"))
		rig->secret_limit = CP2112_MAX_WRITE;

	rig->kind = adapters;
	for (i = 0; i < ARRAY_SIZE(adapters); i++)
		if (!strcmp(kind, adapters[i].name))
			rig->kind = &adapters[i];
}

int rig_add_i2c(struct rig *rig)
{
	struct i2c_adapter *adapter = &rig->adapter;
	struct device *dev = rig->dev;
	u32 longest = 0;

	if (device_property_read_u32(dev, "wire-hz", &rig->i2c_hz))
		return 0;
	device_property_read_u32(dev, "address", &rig->address);
	device_property_read_u32(dev, "max-write-len", &longest);
	rig->quirks.max_write_len = longest;
	rig->sa0_wired = device_property_read_bool(dev, "sa0-wired");
	choose_adapter(rig);

	i2c_set_adapdata(adapter, rig);
	strscpy(adapter->name, dev_name(dev), sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = rig->functionality & I2C_FUNC_I2C ? &plain_algorithm : &smbus_algorithm;
	adapter->quirks = &rig->quirks;
	adapter->dev.parent = dev;
	adapter->dev.of_node = dev->of_node;
	return devm_i2c_add_adapter(dev, adapter);
}
