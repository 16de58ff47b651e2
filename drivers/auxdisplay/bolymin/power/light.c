// SPDX-License-Identifier: GPL-2.0
/* The state of a display's light: what is wanted, what is shown, and when to try again */

#include <linux/backlight.h>
#include <linux/property.h>

#include "light.h"

/* These may be on the display's bus. A backlight device seldom is, and would wait only once. */
static bool may_share_bus(const struct bolymin_light *light)
{
	return gpiod_cansleep(light->gpio) || light->led_count;
}

/* Takes the lock, and notes whether somebody has written to the backlight's bl_power. */
static void lock(struct bolymin_light *light)
{
	mutex_lock(&light->lock);
	if (light->backlight && light->shown == light->wanted) {
		light->wanted = !backlight_is_blank(light->backlight);
		light->shown = light->wanted;
	}
}

static bool is_due(const struct bolymin_light *light)
{
	return light->shown != (light->wanted && !light->asleep) && ktime_get() >= light->retry_at;
}

/* White is chosen here and now, so that it cannot replace a colour that is set afterwards. */
void bolymin_light_command(struct bolymin_light *light, bool on)
{
	lock(light);
	if (light->chosen == on)
		light->wanted = on;
	if (on && !bolymin_leds_have_colour(light)) {
		bolymin_leds_make_white(light);
		light->shown = -1;
	}
	mutex_unlock(&light->lock);
}

bool bolymin_light_is_on(struct bolymin_light *light, bool on)
{
	lock(light);
	if (light->chosen == on)
		on = light->wanted && bolymin_leds_have_colour(light);
	mutex_unlock(&light->lock);

	return on;
}

bool bolymin_light_choose(struct bolymin_light *light, bool on)
{
	bool due;

	lock(light);
	if (light->chosen != on)
		light->wanted = on;
	light->chosen = on;
	light->bus->dark = !on || light->asleep;
	due = is_due(light);
	mutex_unlock(&light->lock);

	return due && may_share_bus(light);
}

static int show_kinds(struct bolymin_light *light, bool on, bool init)
{
	ktime_t began = ktime_get();
	int ret;

	gpiod_set_value_cansleep(light->gpio, on);
	ret = on ? backlight_enable(light->backlight) : backlight_disable(light->backlight);
	if (!ret && !bolymin_has_timed_out(began))
		ret = bolymin_leds_show(light, on, init);
	if (ret && !light->retry_ms)
		dev_warn_ratelimited(light->dev, "cannot switch the light (%pe): check the wires\n",
				     ERR_PTR(ret));

	/* An expander's driver, or the LED core, may hide a time-out. */
	return !ret && bolymin_has_timed_out(began) ? -ETIMEDOUT : ret;
}

static void show(struct bolymin_light *light)
{
	bool on = light->wanted && !light->asleep, init = light->needs_init;
	ktime_t began = ktime_get();
	int ret;

	light->shown = -1;
	mutex_unlock(&light->lock);
	ret = show_kinds(light, on, init);
	mutex_lock(&light->lock);

	light->shown = ret ? -1 : on;
	light->needs_init = ret;
	light->retry_ms = ret ? bolymin_back_off(light->retry_ms, bolymin_is_jam(began, ret),
						 BOLYMIN_RETRY_MAX_MS) : 0;
	light->retry_at = ktime_add_ms(ktime_get(), light->retry_ms);
}

ktime_t bolymin_light_show(struct bolymin_light *light)
{
	ktime_t again;

	if (may_share_bus(light) && bolymin_bus_refusal(light->bus))
		return KTIME_MAX;

	mutex_lock(&light->switching);
	lock(light);
	if (is_due(light))
		show(light);
	again = light->shown < 0 ? light->retry_at : KTIME_MAX;
	mutex_unlock(&light->lock);
	mutex_unlock(&light->switching);

	return again;
}

void bolymin_light_reset(struct bolymin_light *light)
{
	light->shown = -1;
	light->needs_init = true;
	light->retry_at = 0;
}

void bolymin_light_revive(struct bolymin_light *light)
{
	mutex_lock(&light->switching);
	lock(light);
	bolymin_light_reset(light);
	mutex_unlock(&light->lock);
	mutex_unlock(&light->switching);
}

void bolymin_light_set_asleep(struct bolymin_light *light, bool asleep)
{
	lock(light);
	light->asleep = asleep;
	light->retry_at = 0;
	mutex_unlock(&light->lock);
}

int bolymin_light_init(struct bolymin_light *light, struct device *dev, struct bolymin_bus *bus)
{
	u32 on = true;

	/* A light that is to start dark must not be on while the controller starts. */
	device_property_read_u32(dev, "bolymin,backlight", &on);
	bus->dark = !on;

	*light = (struct bolymin_light){
		.dev = dev, .bus = bus, .chosen = on, .wanted = on, .shown = -1, .level = -1,
	};
	mutex_init(&light->switching);
	mutex_init(&light->lock);

	light->gpio = bolymin_optional_gpio(dev, "backlight", on);
	if (IS_ERR(light->gpio))
		return PTR_ERR(light->gpio);

	return bolymin_lamp_add(light);
}
