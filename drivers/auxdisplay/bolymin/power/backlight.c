// SPDX-License-Identifier: GPL-2.0
/* The level of a light that is a backlight device */

#include <linux/backlight.h>
#include <linux/math64.h>

#include "light.h"

/* Only 0 is dark, however few steps the device has. */
static int to_steps(const struct backlight_device *backlight, u8 level)
{
	return DIV_ROUND_UP_ULL((u64)level * backlight->props.max_brightness, U8_MAX);
}

/* Our level is finer than the device's, which counts if it was changed in /sys/class/backlight. */
u8 bolymin_backlight_level(struct bolymin_light *light)
{
	const struct backlight_device *backlight;
	u8 level;

	mutex_lock(&light->lock);
	backlight = light->backlight;
	level = light->level < 0 ? U8_MAX : light->level;
	if (backlight && backlight->props.max_brightness &&
	    backlight->props.brightness != to_steps(backlight, level))
		level = div_u64((u64)backlight->props.brightness * U8_MAX,
				backlight->props.max_brightness);
	mutex_unlock(&light->lock);

	return level;
}

void bolymin_backlight_send_level(struct bolymin_light *light)
{
	struct backlight_device *backlight = light->backlight;

	if (IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) && backlight && light->level >= 0)
		backlight_device_set_brightness(backlight, to_steps(backlight, light->level));
}

void bolymin_backlight_dim(struct bolymin_light *light, u8 level)
{
	mutex_lock(&light->lock);
	light->level = level;
	bolymin_backlight_send_level(light);
	mutex_unlock(&light->lock);
}
