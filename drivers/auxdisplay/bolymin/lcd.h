/* SPDX-License-Identifier: GPL-2.0 */
/* One display, as its device file, its attributes and its worker share it */

#ifndef BOLYMIN_LCD_H
#define BOLYMIN_LCD_H

#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "controller/controller.h"
#include "font/render.h"
#include "power/idle.h"
#include "power/light.h"
#include "settings/model.h"
#include "terminal/whole-row.h"

#define BOLYMIN_FAREWELL_BYTES	1024

struct regulator;

enum { BOLYMIN_AT_HALT, BOLYMIN_AT_REBOOT, BOLYMIN_FAREWELLS };

struct bolymin_farewell {
	char text[BOLYMIN_FAREWELL_BYTES + 1];
	enum bolymin_encoding encoding;		/* the display's, when the text was set */
	bool set;
};

/* What the worker copied under the lock when it made the last frame */
struct bolymin_snapshot {
	ktime_t taken;
	ktime_t expires;	/* when the screen will change by itself */
	unsigned long syncs;	/* this frame completes every fsync up to this number */
	u32 refresh_ms;
	bool lit;
	bool light_due;		/* switching the light may take transfers on the display's bus */
};

/* Only the worker thread touches this, or the caller who has paused that thread. */
struct bolymin_worker {
	struct task_struct *task;
	struct bolymin_renderer renderer;
	struct bolymin_controller controller;
	struct bolymin_idle idle;
	struct bolymin_snapshot snap;

	bool parked;
	bool started;		/* the controller has had its start-up sequence */
	bool absent;		/* the last failure was that no module answered a read */
	unsigned int retry_ms;
	ktime_t retry_at;	/* after a failure, the bus is left alone until this */
	ktime_t rest_until;	/* no frame starts before this, unless fsync waits for one */

	bool repairing;
	ktime_t pass_began;
	s64 steps_ns;		/* what the steps of the newest repair pass have taken so far */
	s64 last_steps_ns;	/* what they took in the last pass that has ended */
	ktime_t next_step;	/* repair rests until this */
};

/* An open file keeps this alive after removal, when the bus and the light have been freed. */
struct bolymin_lcd {
	struct kref kref;
	struct device *dev;
	const struct bolymin_model *model;
	struct bolymin_bus *bus;
	struct bolymin_layout layout;
	struct miscdevice misc;
	char name[16];
	int number;

	struct list_head node;		/* among all displays */
	struct work_struct last_frame;	/* paints before suspend, shutdown or removal */
	struct delayed_work search;	/* looks for a module that has not answered */
	bool published;			/* the module has answered, and has a device file */

	struct bolymin_worker worker;
	struct bolymin_light light;
	struct regulator *supply;
	bool supplied;
	wait_queue_head_t work, painted;
	atomic_t writers;		/* files that write to the shared screen */

	struct mutex lock;	/* guards the rest; never held during a transfer */
	struct bolymin_stack stack;
	struct bolymin_rows rows;
	struct list_head memos;		/* of attribute files that are in the middle of a text */
	struct bolymin_farewell farewells[BOLYMIN_FAREWELLS];
	u32 oscillator_hz, strobe_ns, refresh_ms, idle_ms;
	u8 level;		/* the controller's contrast or brightness */
	bool exclusive;
	unsigned long syncs_asked, syncs_done;
	bool edited, online, gone;
};

/* device.c */
int bolymin_lcd_probe(struct device *dev, const struct bolymin_model *model,
		      struct bolymin_bus *bus);
void bolymin_lcd_shutdown(struct device *dev);
void bolymin_retire_all(bool farewell);
void bolymin_lcd_put(struct bolymin_lcd *lcd);
extern const struct dev_pm_ops bolymin_pm_ops;

/* writers.c */
int bolymin_lock(struct bolymin_lcd *lcd);
int bolymin_lock_killable(struct bolymin_lcd *lcd);
void bolymin_unlock(struct bolymin_lcd *lcd, bool edited);
int bolymin_sync(struct bolymin_lcd *lcd);
void bolymin_sync_done(struct bolymin_lcd *lcd, unsigned long ticket);

/* settings/device-tree.c */
int bolymin_configure(struct bolymin_lcd *lcd);

/* settings/greeting-farewell.c */
int bolymin_texts_read(struct bolymin_lcd *lcd);
size_t bolymin_farewell_show(struct bolymin_lcd *lcd, unsigned int which, char *text);
int bolymin_farewell_store(struct bolymin_lcd *lcd, unsigned int which, const char *text,
			   size_t len);
void bolymin_say_farewell(struct bolymin_lcd *lcd);

/* power/supply.c */
int bolymin_supply_init(struct bolymin_lcd *lcd);
int bolymin_supply_on(struct bolymin_lcd *lcd);
void bolymin_supply_off(struct bolymin_lcd *lcd);

/* next-frame.c */
void bolymin_snapshot_take(struct bolymin_lcd *lcd, bool last);

/* worker.c */
int bolymin_worker_connect(struct bolymin_lcd *lcd);
int bolymin_worker_start(struct bolymin_lcd *lcd);
void bolymin_worker_pause(struct bolymin_lcd *lcd);
void bolymin_worker_resume(struct bolymin_lcd *lcd);

/* interface/numbering.c */
int bolymin_number_take(struct device *dev, int min);
void bolymin_number_free(int number);

/* interface/chardev.c */
int bolymin_chardev_add(struct bolymin_lcd *lcd);
void bolymin_chardev_remove(struct bolymin_lcd *lcd);

/* driver-i2c.c */
#if IS_ENABLED(CONFIG_I2C)
int bolymin_i2c_register(void);
void bolymin_i2c_unregister(void);
#else
static inline int bolymin_i2c_register(void) { return 0; }
static inline void bolymin_i2c_unregister(void) { }
#endif

#endif
