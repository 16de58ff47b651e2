// SPDX-License-Identifier: GPL-2.0
/*
 * How writers hand text to the worker. A writer edits the screen under the lock, and
 * wakes the worker. For fsync it takes a numbered ticket, and waits until the worker
 * has painted a frame that was made after that ticket.
 */

#include <linux/sched/signal.h>

#include "lcd.h"

static int enter(struct bolymin_lcd *lcd)
{
	if (lcd->gone) {
		mutex_unlock(&lcd->lock);
		return -ENODEV;
	}

	lcd->stack.now = ktime_get();
	return 0;
}

/* Locks the screen and sets its clock, unless the device has gone. */
int bolymin_lock(struct bolymin_lcd *lcd)
{
	mutex_lock(&lcd->lock);
	return enter(lcd);
}

/* The same for a system call, which a fatal signal may end */
int bolymin_lock_killable(struct bolymin_lcd *lcd)
{
	return mutex_lock_killable(&lcd->lock) ?: enter(lcd);
}

void bolymin_unlock(struct bolymin_lcd *lcd, bool edited)
{
	/* Only the first edit after a frame wakes the worker. */
	bool wake = edited && !lcd->edited;

	if (lcd->stack.requests.light)
		bolymin_light_command(&lcd->light, bolymin_is_lit(&lcd->stack));
	lcd->stack.requests.light = false;

	if (wake)
		WRITE_ONCE(lcd->edited, true);
	mutex_unlock(&lcd->lock);

	if (wake)
		wake_up(&lcd->work);
}

static bool is_synced(struct bolymin_lcd *lcd, unsigned long ticket)
{
	return (long)(READ_ONCE(lcd->syncs_done) - ticket) >= 0;
}

/* Waits until the display shows the screen as it is now. */
int bolymin_sync(struct bolymin_lcd *lcd)
{
	unsigned long ticket;
	int ret;

	ret = bolymin_lock_killable(lcd);
	if (ret)
		return ret;
	ticket = lcd->syncs_asked + 1;
	WRITE_ONCE(lcd->syncs_asked, ticket);
	bolymin_unlock(lcd, false);
	wake_up(&lcd->work);

	/* Unbinding refuses new tickets, then paints a last frame for the old ones. */
	ret = wait_event_interruptible(lcd->painted, is_synced(lcd, ticket));
	if (ret)
		return ret;

	return READ_ONCE(lcd->online) ? 0 : -EIO;
}

/* Wakes those who wait in fsync with @ticket or an earlier one. */
void bolymin_sync_done(struct bolymin_lcd *lcd, unsigned long ticket)
{
	if (ticket == lcd->syncs_done)
		return;

	WRITE_ONCE(lcd->syncs_done, ticket);
	wake_up_all(&lcd->painted);
}
