// SPDX-License-Identifier: GPL-2.0
/*
 * The life of a display, whatever bus it is on: probe, sleep, shutdown, removal.
 * A display gets its device file when its module first answers.
 *
 * At suspend, shutdown and unloading, all displays begin their last frame before
 * the first is waited for. So displays on different buses do not add up their delays.
 */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/kthread.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/timer.h>

#include "lcd.h"

#define SEARCH_PERIOD_MS	1000U

/* Like jiffies, the tickets of fsync wrap early, where a mistake would be noticed. */
#define FIRST_TICKET	(-100UL)

/*
 * Once the last frame is asked for, no transfer starts later than this. Each display on
 * a jammed bus may then have one waiting, which takes a second to time out.
 */
#define LAST_FRAME_MS	1500

static LIST_HEAD(displays);
static DEFINE_MUTEX(displays_lock);

static void init_lcd(struct bolymin_lcd *lcd)
{
	kref_init(&lcd->kref);
	mutex_init(&lcd->lock);
	INIT_LIST_HEAD(&lcd->memos);
	init_waitqueue_head(&lcd->work);
	init_waitqueue_head(&lcd->painted);
	lcd->syncs_asked = FIRST_TICKET;
	lcd->syncs_done = FIRST_TICKET;
}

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

static void last_frame(struct work_struct *work)
{
	struct bolymin_lcd *lcd = container_of(work, struct bolymin_lcd, last_frame);

	/* For a suspend, the search is frozen instead. */
	if (lcd->gone)
		cancel_delayed_work_sync(&lcd->search);

	bolymin_light_set_asleep(&lcd->light, !lcd->gone);
	if (lcd->published)
		bolymin_worker_pause(lcd);
	else if (!lcd->gone)
		bolymin_light_show(&lcd->light);
}

static void begin_last_frame(struct bolymin_lcd *lcd)
{
	bolymin_bus_set_deadline(lcd->bus, ktime_add_ms(ktime_get(), LAST_FRAME_MS));
	queue_work(system_long_wq, &lcd->last_frame);
}

/* Refuses all further calls. Returns false if that was done before. */
static bool retire(struct bolymin_lcd *lcd, bool farewell)
{
	if (bolymin_lock(lcd))
		return false;

	if (farewell)
		bolymin_say_farewell(lcd);
	WRITE_ONCE(lcd->gone, true);
	bolymin_unlock(lcd, false);

	return true;
}

/* Does not wait for the last frames. */
void bolymin_retire_all(bool farewell)
{
	struct bolymin_lcd *lcd;

	mutex_lock(&displays_lock);
	list_for_each_entry(lcd, &displays, node)
		if (retire(lcd, farewell))
			begin_last_frame(lcd);
	mutex_unlock(&displays_lock);
}

static int publish_now(struct bolymin_lcd *lcd)
{
	int ret;

	ret = bolymin_chardev_add(lcd);
	if (ret)
		return ret;

	/* Files may be open already, so they must be turned away also if there is no thread. */
	ret = bolymin_worker_start(lcd);
	if (ret) {
		retire(lcd, false);
		bolymin_worker_pause(lcd);
		bolymin_chardev_remove(lcd);
		return dev_err_probe(lcd->dev, ret, "cannot start a thread\n");
	}

	lcd->published = true;
	return 0;
}

/* A freezable queue adds no device while the system goes to sleep. */
static void search_later(struct bolymin_lcd *lcd)
{
	unsigned long delay = msecs_to_jiffies(max(lcd->worker.retry_ms, SEARCH_PERIOD_MS));

	queue_delayed_work(system_freezable_wq, &lcd->search, round_jiffies_relative(delay));
}

static void search(struct work_struct *work)
{
	struct bolymin_lcd *lcd = container_of(work, struct bolymin_lcd, search.work);

	if (bolymin_worker_connect(lcd))
		search_later(lcd);
	else
		publish_now(lcd);
}

static void withdraw(void *data)
{
	struct bolymin_lcd *lcd = data;

	mutex_lock(&displays_lock);
	list_del(&lcd->node);
	mutex_unlock(&displays_lock);

	if (retire(lcd, false))
		begin_last_frame(lcd);
	flush_work(&lcd->last_frame);
	/* A search that got no thread has retired the display itself. */
	cancel_delayed_work_sync(&lcd->search);
	if (lcd->published) {
		/* Only once it is parked: this signals, which some adapters take as a failure. */
		kthread_stop(lcd->worker.task);
		bolymin_chardev_remove(lcd);
	}
}

static int connect(struct bolymin_lcd *lcd)
{
	struct device *dev = lcd->dev;
	struct i2c_client *client = i2c_verify_client(dev);
	int ret;

	ret = bolymin_worker_connect(lcd);
	if (!ret)
		return publish_now(lcd);

	if (ret == -ENODEV && lcd->bus->readable)
		return dev_err_probe(dev, ret,
				     "no module answers a read: check the wires, or remove bolymin,readable\n");
	if (!client)
		return dev_err_probe(dev, ret, "cannot drive data-gpios: check their provider\n");

	if (lcd->bus->jammed)
		dev_err(dev, "the I2C bus times out: check that nothing holds SDA or SCL low\n");
	else
		dev_err(dev,
			"nothing answers at address 0x%02x: check the wires, and reg against i2cdetect\n",
			client->addr);
	search_later(lcd);

	return 0;
}

int bolymin_lcd_probe(struct device *dev, const struct bolymin_model *model,
		      struct bolymin_bus *bus)
{
	struct bolymin_lcd *lcd;
	int ret;

	if (IS_ERR(bus))
		return PTR_ERR(bus);

	lcd = kvzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	init_lcd(lcd);
	ret = devm_add_action_or_reset(dev, put_action, lcd);
	if (ret)
		return ret;

	lcd->dev = dev;
	lcd->model = model;
	lcd->bus = bus;
	lcd->worker.controller.bus = bus;
	lcd->worker.controller.family = model->family;
	lcd->worker.controller.layout = &lcd->layout;
	dev_set_drvdata(dev, lcd);

	ret = bolymin_supply_init(lcd);
	if (ret)
		return ret;

	/* The light may add a device, so nothing after it may defer the probe. */
	ret = bolymin_light_init(&lcd->light, dev, bus);
	if (ret)
		return ret;

	ret = bolymin_configure(lcd);
	if (ret)
		return ret;

	INIT_DELAYED_WORK(&lcd->search, search);
	INIT_WORK(&lcd->last_frame, last_frame);
	ret = connect(lcd);
	if (ret)
		return ret;

	mutex_lock(&displays_lock);
	list_add(&lcd->node, &displays);
	mutex_unlock(&displays_lock);

	return devm_add_action_or_reset(dev, withdraw, lcd);
}

void bolymin_lcd_shutdown(struct device *dev)
{
	struct bolymin_lcd *lcd = dev_get_drvdata(dev);

	bolymin_retire_all(true);
	flush_work(&lcd->last_frame);
}

static int bolymin_prepare(struct device *dev)
{
	begin_last_frame(dev_get_drvdata(dev));

	return 0;
}

static int bolymin_suspend(struct device *dev)
{
	struct bolymin_lcd *lcd = dev_get_drvdata(dev);

	flush_work(&lcd->last_frame);
	bolymin_leds_pm(&lcd->light, true);
	bolymin_supply_off(lcd);

	return 0;
}

static int bolymin_resume(struct device *dev)
{
	struct bolymin_lcd *lcd = dev_get_drvdata(dev);

	bolymin_leds_pm(&lcd->light, false);

	return bolymin_supply_on(lcd);
}

static void bolymin_complete(struct device *dev)
{
	struct bolymin_lcd *lcd = dev_get_drvdata(dev);

	/* A suspend that was called off has not waited. */
	flush_work(&lcd->last_frame);
	bolymin_bus_set_deadline(lcd->bus, KTIME_MAX);
	bolymin_light_set_asleep(&lcd->light, false);
	if (lcd->published)
		bolymin_worker_resume(lcd);
}

const struct dev_pm_ops bolymin_pm_ops = {
	.prepare = pm_sleep_ptr(bolymin_prepare),
	.complete = pm_sleep_ptr(bolymin_complete),
	SYSTEM_SLEEP_PM_OPS(bolymin_suspend, bolymin_resume)
};
