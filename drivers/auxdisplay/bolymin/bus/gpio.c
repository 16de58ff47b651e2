// SPDX-License-Identifier: GPL-2.0
/* A 4-bit or 8-bit parallel bus on GPIOs */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "gpio-lines.h"
#include "pacer.h"

/*
 * The slowest of all the controllers, at their pins. PW_EH covers the set-up
 * times and the read delay too. What strobe_ns has above it is for the wires.
 */
#define T_CYC_E_NS	1200
#define PW_EH_NS	BOLYMIN_STROBE_MIN_NS
#define T_AH_NS		20
#define T_LOW_NS	(T_CYC_E_NS - PW_EH_NS)

/* Enough for a level shifter whose lines are pulled up by resistors */
#define USUAL_STROBE_NS	2000

/* With strobes of up to this, one interrupt sends a whole instruction. */
#define SPIN_MAX_NS	4000

/* For this long after a read, the link to a Pi 5's GPIOs does not doze off. */
#define LINK_AWAKE_NS	9000

/* Waiting ends this early, so that even a slow CPU is spinning when the time comes. */
#define STROBE_LEAD_NS	5000

/* The steps of an instruction. Each sets the bus's time of readiness for the next. */
enum step { RAISE, LOWER, RAISE_AGAIN, LOWER_LAST, MOVE_ON };

struct gpio_bus {
	struct bolymin_bus bus;
	struct bolymin_lines lines;
	struct bolymin_pacer pacer;

	/* What is left of the write under way */
	const u16 *op, *end;
	unsigned int chips;
	enum step step;
	ktime_t executed;	/* when the controller is done with @op */
};

static struct gpio_bus *to_gpio_bus(struct bolymin_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

/* How late an edge may reach the module */
static u32 lag_ns(const struct gpio_bus *gpio)
{
	return gpio->bus.strobe_ns - PW_EH_NS;
}

/* Lets what has just been set stand for @ns, and cuts no earlier wait short. */
static void let_stand(struct gpio_bus *gpio, u32 ns)
{
	struct bolymin_bus *bus = &gpio->bus;
	ktime_t ready = bus->ready;

	bolymin_lines_flush(&gpio->lines);
	bolymin_bus_hold(bus, ns);
	bus->ready = max(bus->ready, ready);
}

static u8 first_strobe(const struct gpio_bus *gpio)
{
	return (*gpio->op & 0xff) >> (8 - gpio->lines.width);
}

/*
 * RS must settle before E rises. The data need only be there before it falls, so
 * on an expander, where each change is a transfer, they come together with E.
 */
static void prepare(struct gpio_bus *gpio)
{
	struct bolymin_lines *lines = &gpio->lines;
	bool rs = *gpio->op & HD44780_DATA, settled = lines->levels >> lines->width == rs;

	if (!settled || !lines->sleep)
		bolymin_lines_set(lines, rs, first_strobe(gpio), 0);
	if (!settled)
		let_stand(gpio, gpio->bus.strobe_ns);
	gpio->step = RAISE;
}

static void raise_enable(struct gpio_bus *gpio, u8 data)
{
	bolymin_lines_set(&gpio->lines, *gpio->op & HD44780_DATA, data, gpio->chips);
	let_stand(gpio, gpio->bus.strobe_ns);
}

static void lower_enable(struct gpio_bus *gpio)
{
	bolymin_lines_lower(&gpio->lines, gpio->chips, gpio->op + 1 == gpio->end);
}

/* When E has fallen, which is at once unless the link has had time to doze off */
static ktime_t time_of_fall(struct gpio_bus *gpio)
{
	struct bolymin_bus *bus = &gpio->bus;
	ktime_t latest = bus->ready - bus->strobe_ns + LINK_AWAKE_NS;

	bolymin_bus_hold(bus, 0);
	if (ktime_after(bus->ready, latest))
		let_stand(gpio, 0);

	return bus->ready;
}

/* E stays low until the cycle is over, and until a late edge has arrived. */
static void end_first_half(struct gpio_bus *gpio)
{
	ktime_t ready = gpio->bus.ready + T_LOW_NS;

	lower_enable(gpio);
	if (lag_ns(gpio))
		ready = max(ready, time_of_fall(gpio) + T_AH_NS + lag_ns(gpio));
	gpio->bus.ready = ready;
}

static void end_instruction(struct gpio_bus *gpio)
{
	struct bolymin_bus *bus = &gpio->bus;
	ktime_t fell;

	lower_enable(gpio);
	fell = time_of_fall(gpio);
	gpio->executed = fell + max(bolymin_bus_busy_ns(bus, *gpio->op), bus->strobe_ns);
	bus->ready = fell + T_AH_NS + lag_ns(gpio);
}

static void take_step(struct gpio_bus *gpio)
{
	switch (gpio->step) {
	case RAISE:
		raise_enable(gpio, first_strobe(gpio));
		gpio->step = gpio->bus.width || *gpio->op & HD44780_ONE_STROBE ? LOWER_LAST : LOWER;
		break;
	case LOWER:
		end_first_half(gpio);
		gpio->step = RAISE_AGAIN;
		break;
	case RAISE_AGAIN:
		raise_enable(gpio, *gpio->op & 0x0f);
		gpio->step = LOWER_LAST;
		break;
	case LOWER_LAST:
		end_instruction(gpio);
		gpio->step = MOVE_ON;
		break;
	case MOVE_ON:
		/* The next instruction is prepared while this one executes. */
		gpio->bus.ready = gpio->executed;
		if (++gpio->op < gpio->end)
			prepare(gpio);
		break;
	}
}

/* Takes the steps up to the next wait that is worth an alarm. Returns 1 if more follow. */
static int send_some(struct bolymin_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	struct bolymin_lines *lines = &gpio->lines;

	do {
		if (lines->sleep)
			bolymin_bus_wait(bus, gpio->step == MOVE_ON ? 0 : lines->enable_ns);
		else
			bolymin_bus_spin(bus);

		take_step(gpio);
		if (lines->error || gpio->op == gpio->end)
			return lines->error;
	} while (gpio->step != RAISE && bus->strobe_ns <= SPIN_MAX_NS);

	return 1;
}

static int gpio_write(struct bolymin_bus *bus, unsigned int chips, const u16 *ops,
		      unsigned int count)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	bool paced = !gpio->lines.sleep && bolymin_bus_has_short_alarms(bus);
	int ret;

	if (!count)
		return 0;

	bus->spins = !gpio->lines.sleep && !paced;
	gpio->op = ops;
	gpio->end = ops + count;
	gpio->chips = chips;
	prepare(gpio);

	do {
		if (!gpio->lines.sleep)
			bolymin_bus_wait(bus, STROBE_LEAD_NS);
		ret = send_some(bus);
	} while (ret > 0 && !paced);

	return ret > 0 ? bolymin_pacer_run(&gpio->pacer) : ret;
}

static u8 read_one(struct gpio_bus *gpio, unsigned int chip, bool rs)
{
	struct bolymin_lines *lines = &gpio->lines;
	unsigned int bits;
	u8 byte = 0;

	for (bits = 0; bits < 8; bits += lines->width) {
		unsigned long levels = 0;

		bolymin_bus_wait(&gpio->bus, 0);
		bolymin_lines_set(lines, rs, 0, BIT(chip));

		/* The answer comes back as late as E has got there. */
		let_stand(gpio, gpio->bus.strobe_ns + lag_ns(gpio));
		bolymin_bus_wait(&gpio->bus, 0);
		bolymin_lines_get(lines, &levels);
		byte = byte << lines->width | levels;

		bolymin_lines_lower(lines, BIT(chip), false);
		let_stand(gpio, T_LOW_NS + lag_ns(gpio));
	}

	return byte;
}

static int gpio_read(struct bolymin_bus *bus, unsigned int chip, bool data, u8 *bytes,
		     unsigned int count)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	struct bolymin_lines *lines = &gpio->lines;

	bolymin_lines_set(lines, data, 0, 0);
	bolymin_lines_turn(lines, true);
	let_stand(gpio, bus->strobe_ns);

	while (count-- && !lines->error) {
		*bytes++ = read_one(gpio, chip, data);
		if (data)
			let_stand(gpio, bus->data_ns);
	}

	bolymin_bus_wait(bus, 0);
	bolymin_lines_turn(lines, false);
	let_stand(gpio, bus->strobe_ns);

	return lines->error;
}

static int gpio_connect(struct bolymin_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	struct bolymin_lines *lines = &gpio->lines;

	if (lines->sleep || lines->error) {
		bolymin_lines_idle(lines);
		let_stand(gpio, bus->strobe_ns);
	}

	return lines->error;
}

static void gpio_park(struct bolymin_bus *bus)
{
	struct bolymin_lines *lines = &to_gpio_bus(bus)->lines;

	if (lines->error)
		bolymin_lines_idle(lines);
	bolymin_lines_set(lines, false, 0, 0);
	bolymin_lines_flush(lines);
}

static const struct bolymin_bus_ops gpio_ops = {
	.connect = gpio_connect,
	.write = gpio_write,
	.read = gpio_read,
	.park = gpio_park,
};

struct bolymin_bus *bolymin_gpio_bus(struct device *dev)
{
	bool readable = device_property_read_bool(dev, "bolymin,readable");
	struct gpio_bus *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(-ENOMEM);

	ret = bolymin_lines_claim(&gpio->lines, dev, readable);
	if (ret)
		return ERR_PTR(ret);

	bolymin_bus_init(&gpio->bus, &gpio_ops);
	gpio->lines.bus = &gpio->bus;
	gpio->bus.width = gpio->lines.width == 8 ? HD44780_8BIT : 0;
	gpio->bus.chips = gpio->lines.chips;
	gpio->bus.readable = readable;
	gpio->bus.strobe_ns = USUAL_STROBE_NS;
	bolymin_pacer_init(&gpio->pacer, &gpio->bus, send_some);

	return &gpio->bus;
}
