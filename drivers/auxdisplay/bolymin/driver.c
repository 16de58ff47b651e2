// SPDX-License-Identifier: GPL-2.0
/* The module, and its driver for displays on GPIOs */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "interface/attribute.h"
#include "lcd.h"

static int bolymin_platform_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct bolymin_model *model = device_get_match_data(dev);

	if (!model)
		return -ENODEV;
	if (model->family->native_i2c)
		return dev_err_probe(dev, -EINVAL,
				     "the %s speaks I2C: put its node under an I2C bus, with reg\n",
				     model->name);

	return bolymin_lcd_probe(dev, model, bolymin_gpio_bus(dev));
}

static void bolymin_platform_shutdown(struct platform_device *pdev)
{
	bolymin_lcd_shutdown(&pdev->dev);
}

static struct platform_driver bolymin_platform_driver = {
	.probe = bolymin_platform_probe,
	.shutdown = bolymin_platform_shutdown,
	.driver = {
		.name = "bolymin-lcd",
		.of_match_table = bolymin_of_match,
		.pm = pm_sleep_ptr(&bolymin_pm_ops),
	},
};

static struct platform_driver * const drivers[] = {
	&bolymin_lamp_driver, &bolymin_platform_driver,
};

static int __init bolymin_init(void)
{
	int ret;

	bolymin_sysfs_init();

	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		return ret;

	ret = bolymin_i2c_register();
	if (ret)
		platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));

	return ret;
}
module_init(bolymin_init);

static void __exit bolymin_exit(void)
{
	bolymin_retire_all(false);
	bolymin_i2c_unregister();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(bolymin_exit);

MODULE_DESCRIPTION("Bolymin and other HD44780-family character displays");
MODULE_AUTHOR("The bolymin-lcd project");
MODULE_LICENSE("GPL");
