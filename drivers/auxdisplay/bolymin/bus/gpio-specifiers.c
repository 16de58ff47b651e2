// SPDX-License-Identifier: GPL-2.0
/* Reads from the device tree what gpiolib does not tell about a display's GPIOs */

#include <dt-bindings/gpio/gpio.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "gpio-lines.h"
#include "i2c-link.h"

#define MAX_LINES	16

/* On success the caller must put @args->fwnode, which is the chip. */
static int get_specifier(struct device *dev, const char *name, unsigned int index,
			 struct fwnode_reference_args *args)
{
	char property[24];

	snprintf(property, sizeof(property), "%s-gpios", name);

	return fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0,
						  index, args);
}

/* The chip may then only be compared. The last cell has the flags. */
static bool read_specifier(struct device *dev, const char *name, unsigned int index,
			   struct fwnode_reference_args *args)
{
	if (get_specifier(dev, name, index, args))
		return false;
	fwnode_handle_put(args->fwnode);

	return args->nargs > 1;
}

bool bolymin_gpio_is_single_ended(struct device *dev, const char *name, unsigned int index)
{
	struct fwnode_reference_args args;

	return read_specifier(dev, name, index, &args) &&
	       args.args[args.nargs - 1] & GPIO_SINGLE_ENDED;
}

/* A chip on SPI has to be sent a byte at least, and one on I2C its address as well. */
u32 bolymin_gpio_latency_ns(struct device *dev, const char *name, unsigned int index)
{
	struct fwnode_reference_args args;
	u32 hz = 0, clocks = BITS_PER_BYTE;
	struct device *chip = NULL;

	if (get_specifier(dev, name, index, &args))
		return 0;

	fwnode_property_read_u32(args.fwnode, "spi-max-frequency", &hz);
	if (IS_ENABLED(CONFIG_I2C))
		chip = bus_find_device_by_fwnode(&i2c_bus_type, args.fwnode);
	if (IS_ENABLED(CONFIG_I2C) && chip && i2c_verify_client(chip)) {
		hz = bolymin_i2c_clock_hz(to_i2c_client(chip)->adapter);
		clocks += BOLYMIN_CLOCKS_PER_BYTE;
	}
	put_device(chip);
	fwnode_handle_put(args.fwnode);

	return hz >= clocks ? NSEC_PER_SEC / hz * clocks : 0;
}

const char *bolymin_gpio_named_twice(struct device *dev)
{
	static const char * const names[] = { "enable", "rw", "rs", "data", "backlight" };
	struct { struct fwnode_handle *chip; u32 bank, line; } seen[MAX_LINES] = { };
	struct fwnode_reference_args args;
	unsigned int count = 0, name, index, i;

	for (name = 0; name < ARRAY_SIZE(names); name++) {
		for (index = 0; count < MAX_LINES; index++, count++) {
			if (!read_specifier(dev, names[name], index, &args))
				break;

			seen[count].chip = args.fwnode;
			seen[count].bank = args.args[0];
			seen[count].line = args.args[args.nargs - 2];
			for (i = 0; i < count; i++)
				if (!memcmp(&seen[i], &seen[count], sizeof(*seen)))
					return names[name];
		}
	}

	return NULL;
}
