/* SPDX-License-Identifier: GPL-2.0 */
/* A display's light, of any kind: a pin of its bus, a GPIO, a backlight device or LEDs */

#ifndef BOLYMIN_LIGHT_H
#define BOLYMIN_LIGHT_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../bus/bus.h"

#define BOLYMIN_MAX_LEDS	4

/**
 * struct bolymin_light - each kind of light has a member here, and is switched by show_kinds()
 * @gpio: the line that "backlight-gpios" names, or NULL
 * @backlight: the backlight device while its driver is bound, or NULL; @lock guards it
 * @leds: the LEDs while their driver is bound, or NULLs; @lock guards them
 */
struct bolymin_light {
	struct gpio_desc *gpio;
	struct backlight_device *backlight;
	struct led_classdev *leds[BOLYMIN_MAX_LEDS];

	/* private: the state that the files of power/ keep */
	struct device *dev;
	struct bolymin_bus *bus;
	struct platform_device *lamp;	/* waits for the driver of @backlight or @leds */
	struct work_struct probe_again;
	unsigned int led_count;		/* how many LEDs the device tree names */
	bool has_levels;		/* the light can be dimmed */

	struct mutex switching;	/* is held across transfers, and delays unbinding the lamp */
	struct mutex lock;	/* guards the rest; is dropped while the light is switched */
	bool chosen;		/* what the display last asked for */
	bool wanted;		/* the same, unless bl_power has been written since */
	bool asleep;		/* the light is dark for suspend, whatever is wanted */
	int shown;		/* 1 for on, 0 for off, or -1 if that is in doubt */
	bool needs_init;	/* the LEDs' chip may have been reset */
	unsigned int retry_ms;
	ktime_t retry_at;	/* after a failure, the light is left alone until this */
	int level;		/* of @backlight: 0 to 255, or -1 until it has been set */
	unsigned int colour[BOLYMIN_MAX_LEDS];	/* a brightness that each LED is to get back */
	unsigned long delays[BOLYMIN_MAX_LEDS][2];	/* likewise, its times of blinking */
};

/* light.c. This may add a device, so the caller must not defer its probe afterwards. */
int bolymin_light_init(struct bolymin_light *light, struct device *dev, struct bolymin_bus *bus);

/* Takes a user's command, which overrules what was set in /sys/class/leds or backlight. */
void bolymin_light_command(struct bolymin_light *light, bool on);

/* Whether the light is on. @on is the user's last command, which bl_power or an LED may undo. */
bool bolymin_light_is_on(struct bolymin_light *light, bool on);

/* Only notes @on. Returns whether bolymin_light_show() may then use the display's bus. */
bool bolymin_light_choose(struct bolymin_light *light, bool on);

/* Switches the light, unless its bus is jammed. Returns when to try again, or KTIME_MAX. */
ktime_t bolymin_light_show(struct bolymin_light *light);

/* Marks the light to be switched again, since it may have lost power together with the module. */
void bolymin_light_revive(struct bolymin_light *light);
void bolymin_light_reset(struct bolymin_light *light);	/* as revive; hold @switching and @lock */
void bolymin_light_set_asleep(struct bolymin_light *light, bool asleep);

/* lamp.c */
extern struct platform_driver bolymin_lamp_driver;
int bolymin_lamp_add(struct bolymin_light *light);

/* backlight.c. The caller holds the lock only for bolymin_backlight_send_level(). */
u8 bolymin_backlight_level(struct bolymin_light *light);
void bolymin_backlight_dim(struct bolymin_light *light, u8 level);
void bolymin_backlight_send_level(struct bolymin_light *light);

/* leds.c. Hold @lock for the first three, only @switching for the next two, none for the last. */
bool bolymin_leds_have_colour(const struct bolymin_light *light);
void bolymin_leds_make_white(struct bolymin_light *light);
void bolymin_leds_adopt(struct bolymin_light *light);
int bolymin_leds_show(struct bolymin_light *light, bool on, bool init);
void bolymin_leds_release(struct bolymin_light *light);
void bolymin_leds_pm(struct bolymin_light *light, bool suspend);

#endif
