// SPDX-License-Identifier: GPL-2.0
/* Makes the worker's next frame from a snapshot of the screen and the settings */

#include "lcd.h"

static void expire_by(struct bolymin_snapshot *snap, ktime_t when)
{
	snap->expires = min(snap->expires, when);
}

/* The screen keeps what the user has set; only the light and the frames go dark. */
static void go_idle(struct bolymin_lcd *lcd)
{
	unsigned int chip;

	lcd->worker.snap.lit = false;
	if (!lcd->model->oled)
		return;

	for (chip = 0; chip < lcd->layout.chips; chip++)
		lcd->worker.controller.want[chip].control = 0;
}

/* Cells that are held beyond @now stay as they are. */
static void render(struct bolymin_lcd *lcd, ktime_t now)
{
	struct bolymin_worker *w = &lcd->worker;
	struct bolymin_screen *s = lcd->stack.top;
	struct bolymin_wishes wishes = {
		.oscillator_hz = lcd->oscillator_hz,
		.strobe_ns = lcd->strobe_ns,
		.level = lcd->level,
		.font_table = bolymin_font_table(lcd->model, s->options->rom, lcd->bus->width),
	};
	ktime_t idle_at;

	expire_by(&w->snap, bolymin_render(&w->renderer, s, now, w->controller.want));

	idle_at = bolymin_idle_at(&w->idle, s, now, lcd->idle_ms);
	if (ktime_before(s->stack->now, idle_at))
		expire_by(&w->snap, idle_at);
	else
		go_idle(lcd);

	bolymin_controller_accept(&w->controller, &wishes);
}

static void make_frame(struct bolymin_lcd *lcd, ktime_t until)
{
	struct bolymin_snapshot *snap = &lcd->worker.snap;
	struct bolymin_stack *stack = &lcd->stack;
	struct bolymin_screen *s;

	snap->expires = bolymin_rows_advance(&lcd->rows, &stack->shared, until);
	for (s = stack->top; s; s = s->below)
		expire_by(snap, bolymin_marquee_advance(s));

	snap->lit = bolymin_is_lit(stack);
	if (snap->lit && !stack->options.backlight)
		expire_by(snap, stack->options.flash_end);

	/* A held cell must not keep the text of another screen. */
	render(lcd, stack->requests.new_top ? KTIME_MAX : until);
	snap->light_due = bolymin_light_choose(&lcd->light, snap->lit);

	if (stack->requests.restart)
		lcd->worker.started = false;
	stack->requests = (struct bolymin_requests){ };
}

/* Also gives the controller its frames. The @last frame is the one before suspend or removal. */
void bolymin_snapshot_take(struct bolymin_lcd *lcd, bool last)
{
	struct bolymin_snapshot *snap = &lcd->worker.snap;
	ktime_t until;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->edited, false);
	lcd->stack.now = ktime_get();
	snap->taken = lcd->stack.now;
	snap->syncs = lcd->syncs_asked;
	snap->refresh_ms = lcd->refresh_ms;
	snap->expires = lcd->stack.requests.new_top;

	/* Nothing is held back from a frame that somebody waits for. */
	until = last || snap->syncs != lcd->syncs_done ? KTIME_MAX : snap->taken;
	if (!ktime_before(until, snap->expires))
		make_frame(lcd, until);
	mutex_unlock(&lcd->lock);
}
