// SPDX-License-Identifier: GPL-2.0
/*
 * Waits for a light that has a driver of its own: LEDs or a backlight device.
 *
 * The lamp is a child device of the display, whose probe is deferred in place of
 * the display's. So text never waits, and the driver core binds and unbinds the
 * lamp whenever the light comes and goes.
 */

#include <linux/backlight.h>
#include <linux/leds.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "../lcd.h"

#define LAMP_NAME	"bolymin-lamp"

static void delete_link(void *link)
{
	device_link_del(link);
}

static int depend_on(struct device *dev, struct device *supplier)
{
	struct device_link *link;

	/* A probe that has not ended may yet fail, and free the light. */
	if (READ_ONCE(supplier->links.status) != DL_DEV_DRIVER_BOUND)
		return -EPROBE_DEFER;

	link = device_link_add(dev, supplier, 0);
	if (!link)
		return -EINVAL;

	/* The light's driver may have begun to leave since. */
	if (READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return -EPROBE_DEFER;

	/* The display switches the light at suspend and shutdown, so it must go first. */
	link = device_link_add(dev->parent, supplier, DL_FLAG_STATELESS);
	if (!link)
		return -EINVAL;

	return devm_add_action_or_reset(dev, delete_link, link);
}

static void detach(void *data)
{
	struct bolymin_light *light = data;
	u8 level = bolymin_backlight_level(light);

	mutex_lock(&light->switching);
	bolymin_leds_release(light);
	mutex_lock(&light->lock);
	light->level = level;
	light->backlight = NULL;
	memset(light->leds, 0, sizeof(light->leds));
	mutex_unlock(&light->lock);
	mutex_unlock(&light->switching);

	schedule_work(&light->probe_again);
}

static int attach(struct bolymin_light *light, struct device *dev)
{
	struct bolymin_lcd *lcd = container_of(light, struct bolymin_lcd, light);
	struct led_classdev *leds[BOLYMIN_MAX_LEDS] = { };
	struct backlight_device *backlight = NULL;
	int ret, i;

	if (IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);

	ret = backlight ? depend_on(dev, backlight->dev.parent) : 0;
	if (ret)
		return ret;

	for (i = 0; IS_REACHABLE(CONFIG_LEDS_CLASS) && i < light->led_count; i++) {
		leds[i] = devm_of_led_get(dev, i);
		ret = PTR_ERR_OR_ZERO(leds[i]) ?: depend_on(dev, leds[i]->dev->parent);
		if (ret)
			return ret;
	}

	mutex_lock(&light->switching);
	mutex_lock(&light->lock);
	light->backlight = backlight;
	bolymin_backlight_send_level(light);
	memcpy(light->leds, leds, sizeof(leds));
	bolymin_leds_adopt(light);
	bolymin_light_reset(light);
	mutex_unlock(&light->lock);
	mutex_unlock(&light->switching);

	/* The LEDs get their colour before the user can set another. The worker tries again. */
	if (bolymin_light_show(light) != KTIME_MAX && !bolymin_lock(lcd))
		bolymin_unlock(lcd, true);

	return devm_add_action_or_reset(dev, detach, light);
}

static int lamp_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bolymin_light **light = dev_get_platdata(dev);
	struct device_node *own = dev->of_node;
	int ret;

	if (!light)
		return -ENODEV;

	/* It may be unbound again before add_device() has got this far. */
	(*light)->lamp = pdev;

	/* The display's node is only borrowed, or the display's driver would match the lamp. */
	dev->of_node = own ?: dev->parent->of_node;
	ret = attach(*light, dev);
	dev->of_node = own;
	if (ret)
		return dev_err_probe(dev, ret,
				     "the display has no light: load the driver of its leds or backlight\n");

	return 0;
}

struct platform_driver bolymin_lamp_driver = {
	.probe = lamp_probe,
	.driver = {
		.name = LAMP_NAME,
		.suppress_bind_attrs = true,
	},
};

/*
 * Puts the lamp back among the deferred devices. DL_FLAG_AUTOPROBE_CONSUMER would not do: it
 * cannot be added to a link that the driver core has made, and is lost with the light's device.
 */
static void probe_again(struct work_struct *work)
{
	struct bolymin_light *light = container_of(work, struct bolymin_light, probe_again);

	if (device_attach(&light->lamp->dev) <= 0)
		dev_dbg(&light->lamp->dev, "waiting for the light\n");
}

static void remove_device(void *data)
{
	struct bolymin_light *light = data;

	platform_device_del(light->lamp);
	cancel_work_sync(&light->probe_again);
	platform_device_put(light->lamp);
}

static int add_device(struct bolymin_light *light, struct device_node *own)
{
	struct platform_device_info info = {
		.parent = light->dev, .fwnode = of_fwnode_handle(own),
		.name = LAMP_NAME, .id = PLATFORM_DEVID_AUTO,
		.data = &light, .size_data = sizeof(light),
	};
	struct device_node *node = own ?: light->dev->of_node;
	bool has_backlight = of_find_property(node, "backlight", NULL);
	struct platform_device *pdev;

	light->led_count = max(of_count_phandle_with_args(node, "leds", NULL), 0);
	if (light->led_count > BOLYMIN_MAX_LEDS)
		return dev_err_probe(light->dev, -EINVAL, "leds must list 1 to 4 LEDs\n");
	if (!has_backlight && !light->led_count)
		return 0;
	if ((has_backlight && !IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE)) ||
	    (light->led_count && !IS_REACHABLE(CONFIG_LEDS_CLASS)))
		dev_warn(light->dev, "no light: build in LEDS_CLASS or BACKLIGHT_CLASS_DEVICE\n");

	bolymin_leds_make_white(light);
	INIT_WORK(&light->probe_again, probe_again);
	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	light->lamp = pdev;

	/* A display that is bound by hand, with drivers_autoprobe off, gets its light too. */
	probe_again(&light->probe_again);

	/* A backlight device that has yet to come is taken to have levels. */
	mutex_lock(&light->lock);
	light->has_levels = light->backlight ? light->backlight->props.max_brightness > 1 :
					       has_backlight;
	mutex_unlock(&light->lock);

	return devm_add_action_or_reset(light->dev, remove_device, light);
}

/* The light may be named in the display's node too, but then the driver core makes that wait. */
int bolymin_lamp_add(struct bolymin_light *light)
{
	struct device_node *own = of_get_child_by_name(light->dev->of_node, "light");
	int ret = add_device(light, own);

	of_node_put(own);

	return ret;
}
