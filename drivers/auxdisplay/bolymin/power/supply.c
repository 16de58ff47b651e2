// SPDX-License-Identifier: GPL-2.0
/* A module's supply, if that can be switched */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>

#include "../lcd.h"

int bolymin_supply_on(struct bolymin_lcd *lcd)
{
	int ret;

	if (!lcd->supply)
		return 0;

	ret = regulator_enable(lcd->supply);
	if (ret)
		return ret;

	/* An I2C module may not answer before this. */
	msleep(lcd->model->family->power_ms);
	lcd->supplied = true;

	return 0;
}

void bolymin_supply_off(struct bolymin_lcd *lcd)
{
	if (!lcd->supplied)
		return;

	/* A line that is high would feed the module through its input, so this is worth a wait. */
	bolymin_bus_set_deadline(lcd->bus, KTIME_MAX);
	if (lcd->bus->ops->park)
		lcd->bus->ops->park(lcd->bus);
	regulator_disable(lcd->supply);
	lcd->supplied = false;
}

static void off_action(void *lcd)
{
	bolymin_supply_off(lcd);
}

int bolymin_supply_init(struct bolymin_lcd *lcd)
{
	struct regulator *supply = devm_regulator_get_optional(lcd->dev, "vdd");
	int ret;

	if (supply == ERR_PTR(-ENODEV))
		return 0;

	lcd->supply = supply;
	ret = PTR_ERR_OR_ZERO(supply) ?: bolymin_supply_on(lcd);
	if (ret)
		return dev_err_probe(lcd->dev, ret,
				     "vdd-supply must name a regulator that works\n");

	return devm_add_action_or_reset(lcd->dev, off_action, lcd);
}
