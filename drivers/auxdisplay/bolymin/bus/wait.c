// SPDX-License-Identifier: GPL-2.0
/* Waits until the controller is ready, by sleeping if a sleep will end on time, or by spinning */

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/sched.h>

#include "bus.h"

/*
 * The clock is read just after one of its ticks at worst. 64-bit boards have a
 * fast one; the first Raspberry Pis count microseconds.
 */
#define CLOCK_TICK_NS	(IS_ENABLED(CONFIG_64BIT) ? 100 : 1000)

#define LEAD_STEP_NS	50
#define LEAD_MAX_NS	10000

/* A sleep that ends this late has waited for a busy CPU, and so will the next ones. */
#define LATE_NS		(500 * NSEC_PER_USEC)
#define BUSY_CPU_MS	1000

void bolymin_bus_init(struct bolymin_bus *bus, const struct bolymin_bus_ops *ops)
{
	bus->ops = ops;
	bus->chips = 1;
	bolymin_bus_set_deadline(bus, KTIME_MAX);

	/* The timer of a Pi Zero or 1 takes 71 minutes over an alarm that was set too late. */
	bus->misses_alarms = of_machine_is_compatible("brcm,bcm2835");
}

bool bolymin_bus_has_short_alarms(const struct bolymin_bus *bus)
{
	return !bus->misses_alarms && hrtimer_resolution <= NSEC_PER_USEC;
}

void bolymin_bus_hold(struct bolymin_bus *bus, u32 ns)
{
	bus->ready = ktime_add_ns(ktime_get(), ns + CLOCK_TICK_NS);
}

/*
 * An instruction takes some 60 us, and waking up takes a good part of that. So
 * alarms are set early enough to be on time three times out of four, which
 * leaves next to nothing to spin for.
 */
void bolymin_adjust_lead(s32 *lead_ns, bool late)
{
	*lead_ns += late ? 3 * LEAD_STEP_NS : -LEAD_STEP_NS;
	*lead_ns = clamp(*lead_ns, 0, LEAD_MAX_NS);
}

void bolymin_bus_spin(const struct bolymin_bus *bus)
{
	while (ktime_before(ktime_get(), bus->ready))
		cpu_relax();
}

static bool should_sleep(const struct bolymin_bus *bus, ktime_t now, ktime_t alarm)
{
	if (ktime_sub(alarm, now) >= BOLYMIN_SHORT_WAIT_NS)
		return true;

	return ktime_before(now, alarm) && bolymin_bus_has_short_alarms(bus) &&
	       ktime_after(now, bus->cpu_busy_until);
}

static void sleep_until(ktime_t alarm)
{
	do {
		set_current_state(TASK_IDLE);
	} while (schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS));
}

void bolymin_bus_wait(struct bolymin_bus *bus, u32 lead_ns)
{
	ktime_t deadline = ktime_sub_ns(bus->ready, lead_ns);
	ktime_t alarm = ktime_sub_ns(deadline, bus->wake_ns);
	ktime_t now;

	/* Short waits may follow each other for a whole frame, and no controller minds a pause. */
	cond_resched();

	now = ktime_get();
	if (should_sleep(bus, now, alarm)) {
		sleep_until(alarm);
		now = ktime_get();
		bolymin_adjust_lead(&bus->wake_ns, ktime_after(now, deadline));
		if (ktime_sub(now, deadline) > LATE_NS)
			bus->cpu_busy_until = ktime_add_ms(now, BUSY_CPU_MS);
	}

	for (; ktime_before(now, deadline); now = ktime_get())
		cond_resched();
}
