// SPDX-License-Identifier: GPL-2.0
/* The GPIOs of a parallel bus: claiming them, and setting them in or out of an interrupt */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>

#include "../compat.h"
#include "bus.h"
#include "gpio-lines.h"

/* Some adapters time out after as little as 20 ms. */
#define SLOW_MS		10

static struct gpio_desc **enable_lines(struct bolymin_lines *lines)
{
	return &lines->desc[lines->width + 1];
}

/* These two functions enclose each call that may be a transfer to an expander. */
static bool begin(struct bolymin_lines *lines)
{
	if (!lines->error)
		lines->error = bolymin_bus_begin(lines->bus);

	return !lines->error;
}

static void end(struct bolymin_lines *lines, int error)
{
	ktime_t began = lines->bus->began;

	lines->slow |= ktime_ms_delta(ktime_get(), began) >= SLOW_MS;
	lines->error = !error && bolymin_has_timed_out(began) ? -ETIMEDOUT : error;
}

/* Unlike setting a value, this reports an expander's error on every kernel. */
static void drive(struct bolymin_lines *lines, struct gpio_desc *desc, bool high)
{
	if (begin(lines))
		end(lines, gpiod_direction_output(desc, high));
}

static void set_one(struct bolymin_lines *lines, struct gpio_desc *desc, bool high)
{
	if (!lines->sleep) {
		gpiod_set_value(desc, high);
	} else if (begin(lines)) {
		gpiod_set_value_cansleep(desc, high);
		end(lines, 0);
	}
}

static void set_some(struct bolymin_lines *lines, unsigned long mask, unsigned long levels)
{
	struct gpio_desc *desc[ARRAY_SIZE(lines->desc)];
	unsigned long values = 0;
	unsigned int line, count = 0;

	for_each_set_bit(line, &mask, ARRAY_SIZE(desc)) {
		values |= (levels >> line & 1) << count;
		desc[count++] = lines->desc[line];
	}

	if (!lines->sleep) {
		lines->error = gpiod_set_array_value(count, desc, NULL, &values);
	} else if (!bolymin_gpio_sets_many(desc[0])) {
		/* gpiolib would do the same, but sit through a time-out for each line. */
		for (line = 0; line < count; line++)
			set_one(lines, desc[line], values & BIT(line));
	} else if (begin(lines)) {
		end(lines, gpiod_set_array_value_cansleep(count, desc, NULL, &values));
	}
}

static void set_enable(struct bolymin_lines *lines, unsigned int chips, bool high)
{
	unsigned int i;

	for (i = 0; i < lines->chips; i++)
		if (chips & BIT(i))
			set_one(lines, enable_lines(lines)[i], high);
}

void bolymin_lines_set(struct bolymin_lines *lines, bool rs, u8 data, unsigned int chips)
{
	unsigned long levels = rs << lines->width | data, enables = chips << (lines->width + 1);
	unsigned long changed = levels ^ lines->levels;

	if (changed)
		set_some(lines, changed | enables, levels | enables);
	else
		set_enable(lines, chips, true);
	lines->levels = levels;
}

/* Verifying costs some expanders a further transfer, so it is not done for every strobe. */
void bolymin_lines_lower(struct bolymin_lines *lines, unsigned int chips, bool verify)
{
	if (lines->sleep && (verify || lines->slow)) {
		unsigned int first = __ffs(chips);

		drive(lines, enable_lines(lines)[first], false);
		lines->slow = false;
		chips &= ~BIT(first);
	}
	set_enable(lines, chips, false);
}

/* The module may drive the lines only while we have let go of all of them. */
void bolymin_lines_turn(struct bolymin_lines *lines, bool in)
{
	unsigned int i;

	for (i = 0; in && i < lines->width && begin(lines); i++)
		end(lines, gpiod_direction_input(lines->desc[i]));
	if (!in || !lines->error)
		set_one(lines, lines->rw, in);
	for (i = 0; !in && i < lines->width; i++)
		drive(lines, lines->desc[i], false);
}

void bolymin_lines_get(struct bolymin_lines *lines, unsigned long *levels)
{
	if (begin(lines))
		end(lines, gpiod_get_array_value_cansleep(lines->width, lines->desc, NULL, levels));
}

void bolymin_lines_idle(struct bolymin_lines *lines)
{
	unsigned int i;

	lines->error = 0;
	lines->levels = 0;
	for (i = 0; i < lines->chips; i++)
		drive(lines, enable_lines(lines)[i], false);
	drive(lines, lines->rw, false);

	/* An expander's driver skips what it believes to be set already, but not a change. */
	drive(lines, lines->desc[lines->width], true);
	drive(lines, lines->desc[lines->width], false);

	for (i = 0; i < lines->width; i++)
		drive(lines, lines->desc[i], false);
}

/*
 * A Pi 5 posts its writes over PCIe. While the link wakes they queue up, and
 * then land 25 to 50 ns apart; a read waits for them. An expander has set its
 * pins when the call returns.
 */
void bolymin_lines_flush(struct bolymin_lines *lines)
{
	struct gpio_desc *enable = enable_lines(lines)[0];

	if (!lines->sleep)
		gpiod_get_raw_value(enable);
	else if (!gpiod_cansleep(enable))
		gpiod_get_raw_value_cansleep(enable);
}

static int refuse(struct device *dev, int error, const char *name)
{
	return dev_err_probe(dev, error, "%s-gpios must name a GPIO that nothing else uses\n",
			     name);
}

struct gpio_desc *bolymin_optional_gpio(struct device *dev, const char *name, bool high)
{
	struct gpio_desc *desc;

	desc = devm_gpiod_get_optional(dev, name, high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);

	return IS_ERR(desc) ? ERR_PTR(refuse(dev, PTR_ERR(desc), name)) : desc;
}

/* A single-ended line is turned round, for which some chips take a mutex. */
static bool may_sleep(struct device *dev, const char *name, unsigned int index,
		      struct gpio_desc *desc)
{
	return gpiod_cansleep(desc) || bolymin_gpio_is_single_ended(dev, name, index);
}

static int claim(struct bolymin_lines *lines, struct device *dev, const char *name,
		 struct gpio_desc **desc, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		desc[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(desc[i]))
			return refuse(dev, PTR_ERR(desc[i]), name);

		lines->sleep |= may_sleep(dev, name, i, desc[i]);
	}

	return 0;
}

int bolymin_lines_claim(struct bolymin_lines *lines, struct device *dev, bool readable)
{
	int width = gpiod_count(dev, "data"), chips = gpiod_count(dev, "enable");
	const char *twice;
	int ret;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios must list 4 lines (DB4 to DB7) or 8 (DB0 to DB7)\n");
	if (chips < 1 || chips > BOLYMIN_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios must list one line, or two for a 40x4\n");

	/* Newer kernels would share the line, or wait in silence for the module that does so. */
	twice = bolymin_gpio_named_twice(dev);
	if (twice)
		return refuse(dev, -EBUSY, twice);

	lines->width = width;
	lines->chips = chips;
	lines->enable_ns = min(bolymin_gpio_latency_ns(dev, "enable", 0),
			       bolymin_gpio_latency_ns(dev, "enable", chips - 1));

	/* E first: an expander wakes up with every line high, which is a read. */
	ret = claim(lines, dev, "enable", enable_lines(lines), chips);
	if (ret)
		return ret;

	lines->rw = bolymin_optional_gpio(dev, "rw", false);
	if (IS_ERR(lines->rw))
		return PTR_ERR(lines->rw);
	if (readable && !lines->rw)
		return dev_err_probe(dev, -EINVAL, "bolymin,readable needs rw-gpios\n");
	lines->sleep |= may_sleep(dev, "rw", 0, lines->rw);

	ret = claim(lines, dev, "rs", &lines->desc[width], 1);
	if (ret)
		return ret;

	return claim(lines, dev, "data", lines->desc, width);
}
