// SPDX-License-Identifier: GPL-2.0
/*
 * Displays on one I2C bus wait for each other here and not in the adapter, where
 * the deadline could no longer stop them, and their time-outs would add up.
 */

#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/of.h>

#include "bus.h"

/* By the number of the adapter. Two buses that share one only wait a little more. */
static struct mutex turns[32];

void bolymin_bus_hold_turn(struct bolymin_bus *bus, bool hold)
{
	bus->has_turn = hold && bus->turn;
	if (bus->has_turn)
		mutex_lock(bus->turn);
	else if (bus->turn)
		mutex_unlock(bus->turn);
}

void bolymin_bus_lend_turn(const struct bolymin_bus *bus)
{
	if (bus->has_turn)
		mutex_unlock(bus->turn);
}

void bolymin_bus_regain_turn(const struct bolymin_bus *bus)
{
	if (bus->has_turn)
		mutex_lock(bus->turn);
}

/* It is on the bus itself, or its GPIOs are. Behind a multiplexer, the root counts. */
void bolymin_bus_share(struct bolymin_bus *bus, struct device *display)
{
	struct device_node *chip = of_parse_phandle(display->of_node, "enable-gpios", 0);
	struct device *expander = NULL, *dev;

	if (IS_ENABLED(CONFIG_I2C) && chip)
		expander = bus_find_device_by_of_node(&i2c_bus_type, chip);
	for (dev = expander ?: display; IS_ENABLED(CONFIG_I2C) && dev; dev = dev->parent)
		if (i2c_verify_adapter(dev))
			bus->turn = &turns[to_i2c_adapter(dev)->nr % ARRAY_SIZE(turns)];
	put_device(expander);
	of_node_put(chip);
}

void bolymin_turns_init(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(turns); i++)
		mutex_init(&turns[i]);
}
