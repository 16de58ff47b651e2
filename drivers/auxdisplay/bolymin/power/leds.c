// SPDX-License-Identifier: GPL-2.0
/*
 * A light that is made of LEDs. Their brightness is the colour, which is the user's
 * to set in /sys/class/leds. To switch the light off, the driver suspends the LEDs.
 * The LED core then keeps what the user or a trigger sets, without showing it.
 */

#include <linux/leds.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../compat.h"
#include "light.h"

/* Without the LED class there are none, and the compiler drops the calls to it. */
static unsigned int bound_leds(const struct bolymin_light *light)
{
	return IS_REACHABLE(CONFIG_LEDS_CLASS) && light->leds[0] ? light->led_count : 0;
}

static bool has_trigger(const struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(led->trigger);
#else
	return false;
#endif
}

/*
 * A suspended LED whose driver reads the brightness back would lose its colour, and leds-pwm
 * lights one that is active low. Without a trigger, such an LED is only set to 0.
 */
static bool may_suspend(struct led_classdev *led)
{
	return has_trigger(led) ||
	       !(led->brightness_get || device_property_read_bool(led->dev, "active-low"));
}

bool bolymin_leds_have_colour(const struct bolymin_light *light)
{
	unsigned int i;

	for (i = 0; i < light->led_count; i++) {
		struct led_classdev *led = light->leds[i];

		if (light->colour[i] || (led && (led->brightness || has_trigger(led))))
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
		if (light->leds[i]->brightness)
			memset(light->colour, 0, sizeof(light->colour));
		else if (has_trigger(light->leds[i]))
			light->colour[i] = 0;
}

/* Returns the error of the transfer, where the LED core allows that. */
static int set_now(struct led_classdev *led, unsigned int brightness)
{
	if (led->brightness_set_blocking && !led->blink_delay_on && !led->blink_delay_off)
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

/* Takes an LED to 0, and keeps its colour or its blinking. A single shot is left to end. */
static int take_colour(struct bolymin_light *light, unsigned int i)
{
	struct led_classdev *led = light->leds[i];
	unsigned long never = 0, ever = 1;

	if (!test_bit(LED_BLINK_SW, &led->work_flags)) {
		keep_colour(light, i, led->brightness ?: light->colour[i]);
		return set_now(led, 0);
	}

	if (!test_bit(LED_BLINK_ONESHOT, &led->work_flags)) {
		light->delays[i][0] = led->blink_delay_on;
		light->delays[i][1] = led->blink_delay_off;
		led_blink_set(led, &never, &ever);
	}
	return 0;
}

static int give_colour(struct bolymin_light *light, unsigned int i)
{
	struct led_classdev *led = light->leds[i];
	int ret = 0;

	if (light->delays[i][0])
		led_blink_set(led, &light->delays[i][0], &light->delays[i][1]);
	else if (!test_bit(LED_BLINK_SW, &led->work_flags))
		ret = set_now(led, led->brightness ?: light->colour[i]);
	light->delays[i][0] = 0;
	keep_colour(light, i, 0);

	return ret;
}

static int pass_zero(struct bolymin_light *light, unsigned int i)
{
	return light->leds[i]->flags & LED_SUSPENDED ? 0 : take_colour(light, i);
}

static int switch_off(struct bolymin_light *light, unsigned int i)
{
	struct led_classdev *led = light->leds[i];
	int ret = pass_zero(light, i);

	if (led->flags & LED_SUSPENDED || !may_suspend(led))
		return ret;

	if (!ret)
		led_classdev_suspend(led);
	if (ret != -ETIMEDOUT)
		give_colour(light, i);

	return ret;
}

static void resume(struct led_classdev *led)
{
	if (!(led->flags & LED_SUSPENDED))
		return;

	/* A chip that blinks by itself has stopped, and is started again. */
	led_classdev_resume(led);
	if (led->blink_delay_on && !test_bit(LED_BLINK_SW, &led->work_flags) &&
	    !test_bit(LED_BLINK_ONESHOT, &led->work_flags))
		bolymin_led_blink(led, led->blink_delay_on, led->blink_delay_off);
}

/* The LED core resumes an LED later and returns no error, so the colour is also sent here. */
static int switch_on(struct bolymin_light *light, unsigned int i)
{
	resume(light->leds[i]);

	return give_colour(light, i);
}

/* Goes on after a failure, so that each LED holds its colour, but not after a time-out. */
static int for_all(struct bolymin_light *light, int (*step)(struct bolymin_light *, unsigned int))
{
	ktime_t began = ktime_get();
	int ret = 0, error;
	unsigned int i;

	for (i = 0; i < bound_leds(light); i++) {
		if (bolymin_has_timed_out(began) || bolymin_bus_refusal(light->bus))
			return -ETIMEDOUT;

		mutex_lock(&light->leds[i]->led_access);
		error = step(light, i);
		mutex_unlock(&light->leds[i]->led_access);
		ret = ret ?: error;
	}

	return ret;
}

/* leds-pca963x wakes its chip only after all LEDs have been 0, so off and @init pass through 0. */
int bolymin_leds_show(struct bolymin_light *light, bool on, bool init)
{
	int ret = on && init ? for_all(light, pass_zero) : 0;

	return for_all(light, on ? switch_on : switch_off) ?: ret;
}

/* Hands the LEDs back to their user and their triggers, and keeps the colour for their return. */
void bolymin_leds_release(struct bolymin_light *light)
{
	unsigned int i;

	for (i = 0; i < bound_leds(light); i++) {
		struct led_classdev *led = light->leds[i];

		mutex_lock(&led->led_access);
		keep_colour(light, i, has_trigger(led) ? led->max_brightness :
							 led->brightness ?: light->colour[i]);
		if (led->flags & LED_SUSPENDED && !has_trigger(led))
			led_set_brightness(led, 0);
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

		if (!(led->flags & LED_CORE_SUSPENDRESUME) || !may_suspend(led))
			continue;

		if (suspend) {
			take_colour(light, i);
		} else {
			led_classdev_suspend(led);
			give_colour(light, i);
		}
	}
	mutex_unlock(&light->switching);
}
