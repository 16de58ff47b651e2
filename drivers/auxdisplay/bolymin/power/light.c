// SPDX-License-Identifier: GPL-2.0
/* The backlight, however it is wired */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "light.h"

bool bolymin_light_exists(const struct bolymin_light *light)
{
	return light->gpio || light->lamp || bolymin_bus_has_light(light->bus);
}

/* These may be on the display's bus. A backlight device seldom is, and would wait only once. */
static bool may_share_bus(const struct bolymin_light *light)
{
	return gpiod_cansleep(light->gpio) || bolymin_lamp_has_leds(light->lamp);
}

bool bolymin_light_choose(struct bolymin_light *light, bool on)
{
	bool asleep = light->asleep, changed = light->on != on;

	bolymin_bus_set_light(light->bus, on && !asleep);
	if (light->lamp && (changed || light->asked))
		changed |= bolymin_lamp_choose(light->lamp, on, light->asked);
	WRITE_ONCE(light->asked, false);
	light->on = on;
	light->behind |= changed || asleep;

	return light->behind && may_share_bus(light) && ktime_get() >= light->retry_at;
}

ktime_t bolymin_light_show(struct bolymin_light *light)
{
	bool asleep = light->asleep;
	ktime_t began = ktime_get();
	int ret = 0;

	/* On a jammed bus it waits for the display, which revives it. */
	if (!light->behind || (may_share_bus(light) && bolymin_bus_refusal(light->bus)))
		return KTIME_MAX;
	if (began < light->retry_at)
		return light->retry_at;

	gpiod_set_value_cansleep(light->gpio, light->on && !asleep);
	if (light->lamp && !bolymin_has_timed_out(began))
		ret = bolymin_lamp_show(light->lamp, asleep, light->afresh);
	light->afresh = ret;
	if (ret && !light->retry_ms)
		dev_warn_ratelimited(light->dev, "cannot switch the light (%pe): check the wires\n",
				     ERR_PTR(ret));

	/* An expander's driver may hide a time-out. */
	if (!ret && bolymin_has_timed_out(began))
		ret = -ETIMEDOUT;

	light->behind = ret || asleep;
	light->retry_ms = ret ? bolymin_back_off(light->retry_ms, bolymin_is_jam(began, ret),
						 BOLYMIN_RETRY_MAX_MS) : 0;
	light->retry_at = ktime_add_ms(ktime_get(), light->retry_ms);

	return ret ? light->retry_at : KTIME_MAX;
}

void bolymin_light_revive(struct bolymin_light *light)
{
	light->afresh = light->on >= 0;
	light->behind = true;
	light->retry_at = 0;
}

int bolymin_light_flush(struct bolymin_light *light)
{
	return bolymin_bus_flush_light(light->bus);
}

int bolymin_light_init(struct bolymin_light *light, struct device *dev, struct bolymin_bus *bus)
{
	u32 on = true;

	light->dev = dev;
	light->bus = bus;
	light->on = -1;

	/* A light that is to start dark must not be on while the controller starts. */
	device_property_read_u32(dev, "bolymin,backlight", &on);
	if (!on)
		bolymin_bus_set_light(bus, false);

	light->gpio = devm_gpiod_get_optional(dev, "backlight",
					      on ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio),
				     "backlight-gpios must name a GPIO that nothing else uses\n");

	light->lamp = bolymin_lamp_add(dev, bus);

	return PTR_ERR_OR_ZERO(light->lamp);
}
