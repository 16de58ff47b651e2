// SPDX-License-Identifier: GPL-2.0
/*
 * A light that is made of LEDs. Their brightness is the colour, which is the user's
 * to set in /sys/class/leds. To switch the light off, the driver suspends the LEDs.
 * The LED core then keeps what the user or a trigger sets, without showing it.
 */

#include <linux/leds.h>
#include <linux/string.h>

#include "../compat.h"
#include "light.h"

/* Without the LED class there are none, and the compiler drops the calls to it. */
static unsigned int bound_leds(const struct bolymin_light *light)
{
	return IS_REACHABLE(CONFIG_LEDS_CLASS) && light->leds[0] ? light->led_count : 0;
}

/* A @name of NULL stands for any trigger. */
static bool has_trigger(struct led_classdev *led, const char *name)
{
	bool found = false;

#ifdef CONFIG_LEDS_TRIGGERS
	if (!name)
		return READ_ONCE(led->trigger);

	down_read(&led->trigger_lock);
	found = led->trigger && !strcmp(led->trigger->name, name);
	up_read(&led->trigger_lock);
#endif
	return found;
}

static bool is_blinking(const struct led_classdev *led)
{
	return led->blink_delay_on || led->blink_delay_off;
}

bool bolymin_leds_have_colour(const struct bolymin_light *light)
{
	unsigned int i;

	for (i = 0; i < light->led_count; i++) {
		struct led_classdev *led = light->leds[i];

		if (light->colour[i] || (led && (led->brightness || has_trigger(led, NULL))))
			return true;
	}

	return !light->led_count;
}

void bolymin_leds_make_white(struct bolymin_light *light)
{
	unsigned int i;

	if (!bound_leds(light))
		memset(light->colour, 0xff, sizeof(light->colour));
	for (i = 0; i < bound_leds(light); i++)
		led_set_brightness(light->leds[i], light->leds[i]->max_brightness);
}

/* LEDs that appear lit, or with a trigger, do not get the colour that was kept for them. */
void bolymin_leds_adopt(struct bolymin_light *light)
{
	unsigned int i;

	for (i = 0; i < bound_leds(light); i++)
		if (has_trigger(light->leds[i], NULL))
			light->colour[i] = 0;
		else if (light->leds[i]->brightness)
			memset(light->colour, 0, sizeof(light->colour));
}

static int set_now(struct led_classdev *led, unsigned int brightness)
{
	if (led->brightness_set_blocking)
		return led_set_brightness_sync(led, brightness);

	led_set_brightness(led, brightness);
	return 0;
}

static void keep_colour(struct bolymin_light *light, unsigned int i, unsigned int brightness)
{
	mutex_lock(&light->lock);
	light->colour[i] = brightness;
	mutex_unlock(&light->lock);
}

/* These two take an LED to 0 and back. In between, the user cannot write to the LED. */
static int take_colour(struct bolymin_light *light, unsigned int i)
{
	keep_colour(light, i, light->leds[i]->brightness ?: light->colour[i]);

	return set_now(light->leds[i], 0);
}

static int give_colour(struct bolymin_light *light, unsigned int i)
{
	int ret = set_now(light->leds[i], light->leds[i]->brightness ?: light->colour[i]);

	keep_colour(light, i, 0);

	return ret;
}

/* Suspends an LED of the trigger "timer" at a moment when its brightness is 0. */
static void suspend_timer(struct led_classdev *led)
{
	unsigned long on = led->blink_delay_on, off = led->blink_delay_off, never = 0, ever = 1;

	led_blink_set(led, &never, &ever);
	led_classdev_suspend(led);
	led_blink_set(led, &on, &off);
}

/*
 * leds-pca963x wakes its chip only when the brightness of all LEDs has been 0. So each
 * passes through 0 here, though one with a trigger only if the chip needs that @init.
 */
static int switch_off(struct bolymin_light *light, unsigned int i, bool init)
{
	struct led_classdev *led = light->leds[i];
	int ret = 0;

	if (init && !led->blink_set && has_trigger(led, "timer")) {
		suspend_timer(led);
	} else if (is_blinking(led) || (!init && has_trigger(led, NULL))) {
		led_classdev_suspend(led);
	} else {
		ret = take_colour(light, i);
		if (!ret)
			led_classdev_suspend(led);
		give_colour(light, i);
	}

	return ret;
}

static void resume(struct led_classdev *led)
{
	if (!(led->flags & LED_SUSPENDED))
		return;

	led_classdev_resume(led);

	/* A chip that blinks by itself has stopped. */
	if (led->blink_set && has_trigger(led, "timer"))
		bolymin_led_blink(led, led->blink_delay_on, led->blink_delay_off);
}

/* The core resumes an LED later and returns no error, so a steady colour is also sent here. */
static int switch_on(struct bolymin_light *light, unsigned int i)
{
	resume(light->leds[i]);

	return has_trigger(light->leds[i], NULL) ? 0 : give_colour(light, i);
}

static int switch_all(struct bolymin_light *light, bool on, bool init)
{
	ktime_t began = ktime_get();
	unsigned int i;
	int ret = 0;

	for (i = 0; i < bound_leds(light) && !ret; i++) {
		mutex_lock(&light->leds[i]->led_access);
		ret = bolymin_bus_refusal(light->bus);
		if (!ret)
			ret = on ? switch_on(light, i) : switch_off(light, i, init);
		mutex_unlock(&light->leds[i]->led_access);

		if (!ret && bolymin_has_timed_out(began))
			ret = -ETIMEDOUT;
	}

	return ret;
}

int bolymin_leds_show(struct bolymin_light *light, bool on, bool init)
{
	int ret = on && !init ? 0 : switch_all(light, false, init);

	return on && !ret ? switch_all(light, true, false) : ret;
}

/* The LEDs are left as they look, and their colour is kept for when they come back. */
void bolymin_leds_release(struct bolymin_light *light)
{
	unsigned int i;

	for (i = 0; i < bound_leds(light); i++) {
		struct led_classdev *led = light->leds[i];

		mutex_lock(&led->led_access);
		if (has_trigger(led, NULL))
			keep_colour(light, i, led->max_brightness);
		else if (led->flags & LED_SUSPENDED)
			take_colour(light, i);
		else
			keep_colour(light, i, led->brightness ?: light->colour[i]);
		resume(led);
		mutex_unlock(&led->led_access);
	}
}

/*
 * The LED core resumes some LEDs with the system, also if the light is off. Such an
 * LED sleeps with a brightness of 0, and is suspended again as soon as it has woken.
 */
void bolymin_leds_pm(struct bolymin_light *light, bool suspend)
{
	unsigned int i;

	mutex_lock(&light->switching);
	for (i = 0; !light->shown && i < bound_leds(light); i++) {
		struct led_classdev *led = light->leds[i];

		if (!(led->flags & LED_CORE_SUSPENDRESUME))
			continue;
		if (!suspend)
			led_classdev_suspend(led);
		if (is_blinking(led))
			continue;

		if (suspend)
			take_colour(light, i);
		else
			give_colour(light, i);
	}
	mutex_unlock(&light->switching);
}
