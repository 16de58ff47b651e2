/* SPDX-License-Identifier: GPL-2.0 */
/* All that differs between the kernels that the driver builds for */

#ifndef BOLYMIN_COMPAT_H
#define BOLYMIN_COMPAT_H

#include <linux/version.h>

/* hex2bin() and its kin are moving here from kernel.h. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0)
#include <linux/hex.h>
#endif

/* The member of struct i2c_driver for a probe function that takes only the client */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define BOLYMIN_I2C_PROBE	probe_new
#else
#define BOLYMIN_I2C_PROBE	probe
#endif

/* The drivers of the PCF8574 and the MCP23017 have not always set many lines in one transfer. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
#include <linux/gpio/driver.h>
#define bolymin_gpio_sets_many(desc)	(gpiod_to_chip(desc)->set_multiple)
#else
#define bolymin_gpio_sets_many(...)	true
#endif

/* Making an LED's chip blink could not always be left to the LED core's work. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 5, 0)
#define bolymin_led_blink(led, on, off)	led_blink_set(led, &(on), &(off))
#else
#define bolymin_led_blink	led_blink_set_nosleep
#endif

/* Binary attributes have become const in two steps. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define BOLYMIN_CONST_SINCE_6_13
#else
#define BOLYMIN_CONST_SINCE_6_13	const
#endif
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define BOLYMIN_CONST_SINCE_6_16
#else
#define BOLYMIN_CONST_SINCE_6_16	const
#endif

/* Only a file that has included <linux/hrtimer.h> may use this. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define bolymin_hrtimer_setup(timer, callback, clock, mode)	\
	do {							\
		struct hrtimer *new_timer = (timer);		\
								\
		hrtimer_init(new_timer, clock, mode);		\
		new_timer->function = (callback);		\
	} while (0)
#else
#define bolymin_hrtimer_setup	hrtimer_setup
#endif

#endif
