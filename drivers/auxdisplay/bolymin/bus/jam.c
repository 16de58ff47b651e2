// SPDX-License-Identifier: GPL-2.0
/*
 * A bus that hangs. While SDA or SCL is held low, each I2C transfer takes a
 * second to fail, and a GPIO expander's driver may hide the error. So after the
 * first such transfer, all others are refused until the worker tries again.
 */

#include <linux/errno.h>
#include <linux/minmax.h>

#include "bus.h"

/* Far more than any working transfer takes, and less than an adapter's usual time-out */
#define TIMED_OUT_MS	500

/* More than a USB adapter takes to find a device absent, and less than the shortest time-out */
#define HUNG_MS		15

#define RETRY_MIN_MS	10U
#define JAM_RETRY_MS	30000U

bool bolymin_has_timed_out(ktime_t began)
{
	return ktime_ms_delta(ktime_get(), began) >= TIMED_OUT_MS;
}

/*
 * The error alone does not tell. A CP2112 gives -ETIMEDOUT at once for an absent device,
 * and i2c-gpio gives -ENXIO after its time-outs. Some adapters take a line that is held
 * low for another master's transfer.
 */
bool bolymin_is_jam(ktime_t began, int error)
{
	if (error == -ETIMEDOUT || error == -EAGAIN || error == -EBUSY)
		return ktime_ms_delta(ktime_get(), began) >= HUNG_MS;

	return error && bolymin_has_timed_out(began);
}

void bolymin_bus_set_deadline(struct bolymin_bus *bus, ktime_t deadline)
{
	atomic64_set(&bus->deadline, deadline);
}

/* Each try on a jammed bus keeps its other users waiting, and the adapter's driver logs it. */
unsigned int bolymin_back_off(unsigned int last_ms, bool jammed, unsigned int longest_ms)
{
	if (last_ms && jammed)
		return clamp(2 * last_ms, BOLYMIN_RETRY_MAX_MS, JAM_RETRY_MS);

	return max(min3(2 * last_ms, longest_ms, BOLYMIN_RETRY_MAX_MS), RETRY_MIN_MS);
}

int bolymin_bus_refusal(const struct bolymin_bus *bus)
{
	if (bus->jammed)
		return -ETIMEDOUT;

	return ktime_after(ktime_get(), atomic64_read(&bus->deadline)) ? -ETIME : 0;
}

int bolymin_bus_begin(struct bolymin_bus *bus)
{
	if (!bus->jammed)
		bus->began = ktime_get();

	return bolymin_bus_refusal(bus);
}
