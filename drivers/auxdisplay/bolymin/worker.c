// SPDX-License-Identifier: GPL-2.0
/*
 * The one thread that touches the bus.
 *
 * It always paints the newest screen, and all of it, so a fast writer loses
 * only frames in between and no row starves. It has two jobs, a frame and a step
 * of repair. frame_due() and repair_due() are the whole schedule: each gives the
 * time for its job, or KTIME_MAX, and the thread sleeps until the earlier one.
 */

#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/sysfs.h>

#include "lcd.h"

/*
 * Under a flood of writes the bus is busy for a quarter of the time, or for as much more
 * as it takes to show 40 frames a second. Nobody could see more. Small frames come no
 * closer than the least period, and a bus that busy-waits gets only a part of the CPU.
 */
#define FRAME_SHARE		4
#define FRAME_PERIOD_MS		25
#define LEAST_PERIOD_MS		5
#define SPIN_PERCENT		40
#define LONGEST_PERIOD_MS	250

/*
 * For each step of a repair pass, frames or a visible cursor get this many times as long.
 * The whole pass has more time than that to spare, since a frame cannot be cut short.
 */
#define STEP_GAP	4
#define PASS_SLACK	6

static void set_online(struct bolymin_lcd *lcd, int error)
{
	if (lcd->online == !error)
		return;

	WRITE_ONCE(lcd->online, !error);
	sysfs_notify(&lcd->misc.this_device->kobj, NULL, "state");
	if (error)
		dev_warn_ratelimited(lcd->dev, "offline (%pe): check the wires; the text is kept\n",
				     ERR_PTR(error));
	else
		dev_info_ratelimited(lcd->dev, "online again\n");
}

static void fail(struct bolymin_lcd *lcd, int error)
{
	struct bolymin_worker *w = &lcd->worker;
	u32 longest = w->snap.refresh_ms ? w->snap.refresh_ms / 4 : BOLYMIN_RETRY_MAX_MS;

	w->started = false;
	w->absent = error == -ENODEV;
	lcd->bus->jammed = bolymin_is_jam(lcd->bus->began, error);
	w->retry_ms = bolymin_back_off(lcd->online ? 0 : max(w->retry_ms, 1U), lcd->bus->jammed,
				       longest);
	w->retry_at = ktime_add_ms(ktime_get(), w->retry_ms);
	set_online(lcd, error);
}

static int start(struct bolymin_lcd *lcd)
{
	struct bolymin_worker *w = &lcd->worker;
	int ret;

	lcd->bus->jammed = false;
	w->repairing = false;
	w->pass_began = ktime_get();
	ret = bolymin_controller_start(&w->controller);

	/* A module that was absent may have got its power halfway through. */
	if (!ret && !lcd->online && w->absent)
		ret = bolymin_controller_start(&w->controller);
	w->started = !ret;

	return ret;
}

static ktime_t frame_period(const struct bolymin_bus *bus, ktime_t took)
{
	ktime_t period = clamp(FRAME_SHARE * took, ms_to_ktime(LEAST_PERIOD_MS),
			       ms_to_ktime(FRAME_PERIOD_MS));

	return clamp_t(s64, bus->spins ? ktime_divns(100 * took, SPIN_PERCENT) : 0, period,
		       ms_to_ktime(LONGEST_PERIOD_MS));
}

static int paint(struct bolymin_lcd *lcd)
{
	struct bolymin_worker *w = &lcd->worker;
	ktime_t began;
	int ret = 0;

	if (!w->started) {
		ret = start(lcd);
		if (!ret)
			bolymin_light_revive(&lcd->light);
	} else if (w->snap.light_due) {
		/* A light's driver may sit through several time-outs, so try the bus first. */
		ret = bolymin_controller_check_power(&w->controller);
	}
	if (!ret && lcd->bus->ops->light)
		ret = lcd->bus->ops->light(lcd->bus);
	if (ret)
		return ret;

	began = ktime_get();
	ret = bolymin_controller_paint(&w->controller);
	w->rest_until = began + frame_period(lcd->bus, ktime_get() - began);

	return ret;
}

static void show_screen(struct bolymin_lcd *lcd, bool last)
{
	struct bolymin_worker *w = &lcd->worker;

	bolymin_snapshot_take(lcd, last);

	/* A frame sets a rest of its own. This one is for a display that is offline. */
	w->rest_until = ktime_add_ms(w->snap.taken, LEAST_PERIOD_MS);

	if (last ? !lcd->bus->jammed : !ktime_before(w->snap.taken, w->retry_at)) {
		int ret = paint(lcd);

		if (ret == BOLYMIN_LOST_POWER) {
			w->started = false;
			ret = paint(lcd);
		}
		if (ret)
			fail(lcd, ret);
		else
			set_online(lcd, 0);
	}

	/* The light may share the bus, so it comes after the frame has found that jammed or not. */
	w->snap.expires = min(w->snap.expires, bolymin_light_show(&lcd->light));

	bolymin_sync_done(lcd, w->snap.syncs);
}

/* Damage must be gone in this time, which leaves a margin for a pass that is slower. */
static s64 repair_period_ns(const struct bolymin_worker *w)
{
	s64 period = ms_to_ktime(w->snap.refresh_ms);

	return period - (period >> 4);
}

/* What the steps of the next pass should take */
static s64 steps_ns(const struct bolymin_worker *w)
{
	return max(w->last_steps_ns, bolymin_controller_pass_ns(&w->controller));
}

/* How long a pass may wait between its steps. Two passes and a rest have to fit in a period. */
static s64 slack_ns(const struct bolymin_worker *w)
{
	s64 steps = steps_ns(w);

	return clamp((repair_period_ns(w) - 3 * steps) >> 1, steps, PASS_SLACK * steps);
}

static s64 waited_ns(const struct bolymin_worker *w)
{
	return ktime_get() - w->pass_began - w->steps_ns;
}

static void repair_step(struct bolymin_lcd *lcd)
{
	struct bolymin_worker *w = &lcd->worker;
	ktime_t began = ktime_get(), ended;
	bool keep_cursor;
	int ret;

	if (!w->repairing) {
		w->pass_began = began;
		w->steps_ns = 0;
	}
	keep_cursor = bolymin_controller_has_cursor(&w->controller) &&
		      slack_ns(w) >= STEP_GAP * steps_ns(w) && waited_ns(w) < slack_ns(w);

	ret = bolymin_controller_repair(&w->controller, keep_cursor);

	ended = ktime_get();
	w->steps_ns += ended - began;
	w->next_step = ended + (keep_cursor ? STEP_GAP * (ended - began) : 0);

	w->repairing = ret > 0;
	if (ret == BOLYMIN_LOST_POWER) {
		w->started = false;
	} else if (ret < 0) {
		fail(lcd, ret);
	} else if (!ret) {
		w->last_steps_ns = w->steps_ns;
		w->next_step = max(w->next_step, ended + w->steps_ns);
	}
}

static bool has_come(ktime_t due)
{
	return !ktime_before(ktime_get(), due);
}

/* Whether frames have had their share of a pass, so that its next step goes first */
static bool repair_is_behind(const struct bolymin_worker *w)
{
	return w->started && w->repairing && has_come(w->next_step) &&
	       waited_ns(w) > min(STEP_GAP * w->steps_ns, slack_ns(w));
}

static bool is_awaited(struct bolymin_lcd *lcd)
{
	return READ_ONCE(lcd->syncs_asked) != lcd->syncs_done || kthread_should_park();
}

static ktime_t frame_due(struct bolymin_lcd *lcd)
{
	const struct bolymin_worker *w = &lcd->worker;
	ktime_t wanted = w->snap.expires;

	if (repair_is_behind(w))
		return KTIME_MAX;
	if (is_awaited(lcd))
		return ktime_get();
	if (READ_ONCE(lcd->edited))
		return w->rest_until;
	if (!w->started)
		wanted = min(wanted, w->retry_at);

	return max(wanted, w->rest_until);
}

/*
 * Damage done just behind one pass must be gone when a period has passed, so the
 * next pass has to end by then, also if frames or a cursor use up all of its slack.
 */
static ktime_t repair_due(const struct bolymin_worker *w)
{
	if (!w->started)
		return KTIME_MAX;
	if (w->repairing)
		return w->next_step;
	if (!w->snap.refresh_ms)
		return KTIME_MAX;

	return max(w->pass_began + repair_period_ns(w) - slack_ns(w) - steps_ns(w), w->next_step);
}

/* Also returns when the first edit or an fsync may have brought the frame forward. */
static void sleep_until_due(struct bolymin_lcd *lcd)
{
	bool edited = READ_ONCE(lcd->edited);
	ktime_t due = min(frame_due(lcd), repair_due(&lcd->worker));
	ktime_t timeout = due == KTIME_MAX ? KTIME_MAX : due - ktime_get();

	if (timeout <= 0)
		return;

	wait_event_interruptible_hrtimeout(lcd->work,
					   is_awaited(lcd) || READ_ONCE(lcd->edited) != edited,
					   max_t(ktime_t, timeout, BOLYMIN_SHORT_WAIT_NS));
}

static int worker_main(void *data)
{
	struct bolymin_lcd *lcd = data;

	while (!kthread_should_stop()) {
		if (has_come(frame_due(lcd)))
			show_screen(lcd, false);
		if (has_come(repair_due(&lcd->worker)))
			repair_step(lcd);

		sleep_until_due(lcd);
		cond_resched();
		kthread_parkme();
	}

	return 0;
}

/* Starts the controller and the light, before there is a thread or a device file. */
int bolymin_worker_connect(struct bolymin_lcd *lcd)
{
	int ret;

	/* The time to idling counts from when there is something to see. */
	lcd->worker.idle.period_ms = 0;

	bolymin_snapshot_take(lcd, false);
	ret = start(lcd);
	if (ret)
		fail(lcd, ret);
	else
		bolymin_light_show(&lcd->light);
	lcd->online = !ret;

	return ret;
}

/* Takes the bus from the worker, and paints the last frame unless the bus is jammed. */
void bolymin_worker_pause(struct bolymin_lcd *lcd)
{
	/* It is parked already if the display is removed during suspend, as USB adapters are. */
	if (lcd->worker.task && !lcd->worker.parked)
		kthread_park(lcd->worker.task);
	lcd->worker.parked = true;
	show_screen(lcd, true);
}

/* Hands the bus back, with a panel that may have lost its power. */
void bolymin_worker_resume(struct bolymin_lcd *lcd)
{
	lcd->worker.parked = false;
	lcd->worker.started = false;
	lcd->worker.retry_at = ktime_get();
	kthread_unpark(lcd->worker.task);
}

int bolymin_worker_start(struct bolymin_lcd *lcd)
{
	struct task_struct *task;

	/* Nothing has been painted yet. */
	lcd->worker.snap.expires = ktime_get();

	task = kthread_run(worker_main, lcd, "bolymin-%s", lcd->name);
	if (IS_ERR(task))
		return PTR_ERR(task);

	lcd->worker.task = task;
	return 0;
}
