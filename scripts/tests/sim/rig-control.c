// SPDX-License-Identifier: GPL-2.0
/* A rig's control file, through which tests harm the module and press its keys */

#include <linux/debugfs.h>
#include <linux/uaccess.h>

#include "rig.h"

/* Faults that hit one controller */
static bool harm(struct panel *panel, const char *verb, u32 a, u32 b)
{
	s64 now = ktime_get_ns();

	if (!strcmp(verb, "pulse")) {
		panel->spoiled |= now < panel->ready;
		panel_latch(panel, now, panel->pins.rs, panel->pins.data);
	} else if (!strcmp(verb, "nibble")) {
		panel_latch(panel, now, a, b << 4);
	} else if (!strcmp(verb, "lose")) {
		panel->lose_pulse = a;
	} else if (!strcmp(verb, "instruct")) {
		panel_execute(panel, now, a, b);
	} else if (!strcmp(verb, "ddram")) {
		panel->reg.ddram[a % 128] = b;
	} else if (!strcmp(verb, "cgram")) {
		panel->reg.cgram[a % 64] = b;
	} else if (!strcmp(verb, "clear_us")) {
		panel->clear_us = a;
	} else if (!strcmp(verb, "stuck_busy")) {
		panel->stuck_busy = a;
	} else {
		return false;
	}
	return true;
}

static bool obey(struct rig *rig, const char *verb, u32 a, u32 b, u32 chip)
{
	if (!strcmp(verb, "reset")) {
		memset(&rig->seen, 0, sizeof(rig->seen));
		rig->chip[0].panel.reads = 0;
		rig->chip[1].panel.reads = 0;
	} else if (!strcmp(verb, "film")) {
		rig->filming = a;
		rig->frames = 0;
	} else if (!strcmp(verb, "dip")) {
		/* With A set, the other chips ride it out. The controller needs no wake-up. */
		if (a)
			rig_power_controllers(rig, true);
		else
			rig_power(rig, true);
		rig->chip[0].panel.wake_ups = 0;
		rig->chip[1].panel.wake_ups = 0;
	} else if (!strcmp(verb, "plug")) {
		rig->unplugged = !a;
		rig_power(rig, a);
	} else if (!strcmp(verb, "dip_board") && rig->board.wiring) {
		board_reset(&rig->board);
		rig_follow_board(rig, ktime_get_ns());
	} else if (!strcmp(verb, "keys")) {
		rig->board.keys = a;
	} else if (!strcmp(verb, "nack")) {
		rig->nack = a;
	} else if (!strcmp(verb, "light_nack")) {
		rig->light_nack = a;
	} else if (!strcmp(verb, "jam")) {
		rig->jam_ms = a;
	} else if (!strcmp(verb, "stretch")) {
		rig->stretch_ms = a;
	} else if (!strcmp(verb, "floating")) {
		rig->board.floating = a;
	} else if (!strcmp(verb, "dawdle")) {
		rig->dawdle_us = a;
	} else {
		return chip < rig->chips && harm(&rig->chip[chip].panel, verb, a, b);
	}
	return true;
}

/* One command a write: VERB [A [B [CHIP]]] */
static ssize_t control_write(struct file *file, const char __user *user, size_t len, loff_t *pos)
{
	struct rig *rig = file->private_data;
	char line[64] = "", verb[16];
	u32 a = 0, b = 0, chip = 0;
	bool known;

	if (copy_from_user(line, user, min(len, sizeof(line) - 1)))
		return -EFAULT;
	if (sscanf(line, "%15s %u %u %u", verb, &a, &b, &chip) < 1)
		return -EINVAL;
	if (!strcmp(verb, "sensor")) {
		int ret = rig_poll_sensor(rig);

		return ret ? ret : len;
	}

	raw_spin_lock_irq(&rig->lock);
	known = obey(rig, verb, a, b, chip);
	raw_spin_unlock_irq(&rig->lock);

	return known ? len : -EINVAL;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static void remove_folder(void *folder)
{
	debugfs_remove(folder);
}

int rig_add_control(struct rig *rig)
{
	rig->folder = debugfs_create_dir(dev_name(rig->dev), NULL);
	debugfs_create_file("control", 0200, rig->folder, rig, &control_fops);

	return devm_add_action_or_reset(rig->dev, remove_folder, rig->folder);
}
