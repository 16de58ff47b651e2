// SPDX-License-Identifier: GPL-2.0
/* A module's supply, and a backlight that is not part of its bus */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "lcd.h"

bool bolymin_has_light(const struct bolymin_lcd *lcd)
{
	return lcd->power.light_gpio || lcd->power.light || lcd->worker.controller.bus->ops->light;
}

void bolymin_set_light(struct bolymin_lcd *lcd, bool on)
{
	struct bolymin_power *power = &lcd->power;

	if (power->lit == on)
		return;

	power->lit = on;
	gpiod_set_value_cansleep(power->light_gpio, on);
	if (on)
		backlight_enable(power->light);
	else
		backlight_disable(power->light);
}

int bolymin_power_on(struct bolymin_lcd *lcd)
{
	struct bolymin_power *power = &lcd->power;
	int ret;

	if (!power->supply)
		return 0;

	ret = regulator_enable(power->supply);
	if (ret)
		return ret;

	/* An I2C module may not answer before this. */
	msleep(lcd->model->timing->power_ms);
	power->supplied = true;

	return 0;
}

void bolymin_power_off(struct bolymin_lcd *lcd)
{
	struct bolymin_bus *bus = lcd->worker.controller.bus;
	struct bolymin_power *power = &lcd->power;

	/* A line that is high would feed the module through its input. */
	if (bus->ops->park)
		bus->ops->park(bus);

	if (power->supplied)
		regulator_disable(power->supply);
	power->supplied = false;
}

static void power_off_action(void *lcd)
{
	bolymin_power_off(lcd);
}

int bolymin_power_init(struct bolymin_lcd *lcd)
{
	struct bolymin_power *power = &lcd->power;
	struct device *dev = lcd->dev;
	int ret;

	power->lit = -1;
	power->light_gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(power->light_gpio))
		return dev_err_probe(dev, PTR_ERR(power->light_gpio),
				     "backlight-gpios must name a GPIO that nothing else uses\n");

	power->light = devm_of_find_backlight(dev);
	if (IS_ERR(power->light))
		return dev_err_probe(dev, PTR_ERR(power->light),
				     "backlight must name a backlight device\n");

	power->supply = devm_regulator_get_optional(dev, "vdd");
	if (PTR_ERR(power->supply) == -ENODEV)
		power->supply = NULL;

	ret = PTR_ERR_OR_ZERO(power->supply) ?: bolymin_power_on(lcd);
	if (ret)
		return dev_err_probe(dev, ret, "vdd-supply must name a regulator that works\n");

	return devm_add_action_or_reset(dev, power_off_action, lcd);
}
