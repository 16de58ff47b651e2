// SPDX-License-Identifier: GPL-2.0
/* The life of a display, whatever bus it is on: probe, sleep, shutdown, removal */

#include <linux/i2c.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include "lcd.h"

static void release(struct kref *kref)
{
	struct bolymin_lcd *lcd = container_of(kref, struct bolymin_lcd, kref);

	mutex_destroy(&lcd->lock);
	kvfree(lcd);
}

void bolymin_lcd_put(struct bolymin_lcd *lcd)
{
	kref_put(&lcd->kref, release);
}

static void put_action(void *lcd)
{
	bolymin_lcd_put(lcd);
}

static int first_start(struct bolymin_lcd *lcd)
{
	struct bolymin_worker *w = &lcd->worker;
	struct device *dev = lcd->dev;
	struct i2c_client *client = i2c_verify_client(dev);
	int ret;

	bolymin_controller_set_oscillator(&w->controller, lcd->oscillator_hz);
	ret = bolymin_controller_start(&w->controller, lcd->screen.function);
	if (ret == -ENODEV && w->controller.bus->readable)
		return dev_err_probe(dev, ret,
				     "no module answers a read: check the wires, or remove bolymin,readable\n");
	if (ret && client)
		return dev_err_probe(dev, -ENXIO,
				     "nothing answers at address 0x%02x: check the wires, and reg against i2cdetect\n",
				     client->addr);
	if (ret)
		return dev_err_probe(dev, ret, "cannot drive data-gpios: check their provider\n");

	w->started = true;
	w->repair_began = ktime_get();
	lcd->online = true;

	return 0;
}

int bolymin_lcd_probe(struct device *dev, const struct bolymin_model *model,
		      struct bolymin_bus *bus)
{
	struct bolymin_lcd *lcd;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lcd = kvzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	kref_init(&lcd->kref);
	mutex_init(&lcd->lock);
	init_waitqueue_head(&lcd->work);
	init_waitqueue_head(&lcd->painted);
	lcd->dev = dev;
	lcd->model = model;
	lcd->worker.controller.bus = bus;
	lcd->worker.controller.model = model;
	dev_set_drvdata(dev, lcd);

	return devm_add_action_or_reset(dev, put_action, lcd) ?:
	       bolymin_configure(lcd, bus) ?:
	       bolymin_power_init(lcd) ?:
	       first_start(lcd) ?:
	       bolymin_chardev_add(lcd) ?:
	       bolymin_worker_start(lcd);
}

void bolymin_lcd_shutdown(struct device *dev)
{
	bolymin_worker_stop(dev_get_drvdata(dev));
}

static int bolymin_suspend(struct device *dev)
{
	struct bolymin_lcd *lcd = dev_get_drvdata(dev);
	struct bolymin_bus *bus = lcd->worker.controller.bus;

	bolymin_worker_pause(lcd);
	bolymin_set_light(lcd, false);
	if (bus->ops->light && lcd->online)
		bus->ops->light(bus, false);
	bolymin_power_off(lcd);

	return 0;
}

static int bolymin_resume(struct device *dev)
{
	struct bolymin_lcd *lcd = dev_get_drvdata(dev);
	int ret = bolymin_power_on(lcd);

	bolymin_worker_resume(lcd);

	return ret;
}

const struct dev_pm_ops bolymin_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(bolymin_suspend, bolymin_resume)
};
