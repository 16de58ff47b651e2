// SPDX-License-Identifier: GPL-2.0
/* The device file /dev/lcd: each open file has a terminal of its own, and may have a cover */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../terminal/readback.h"
#include "../terminal/terminal.h"
#include "attribute.h"

/* This much of a write is applied at once, with no other writer in between. */
#define WRITE_CHUNK	4096

/* All but @lcd is guarded by its lock. */
struct client {
	struct bolymin_lcd *lcd;
	struct bolymin_terminal term;
	char text[BOLYMIN_SCREEN_BYTES];	/* the screen when a read last started */
	size_t text_len;
};

/* A file that has a cover leaves the shared screen to others, also on an exclusive display. */
static bool has_cover(const struct client *client)
{
	return client->term.screen != &client->lcd->stack.shared;
}

/* Opens take turns with those of all misc devices, so this must not wait for the lock. */
static int lcd_open(struct inode *inode, struct file *file)
{
	struct bolymin_lcd *lcd = container_of(file->private_data, struct bolymin_lcd, misc);
	struct client *client;

	if (READ_ONCE(lcd->gone))
		return -ENODEV;
	if (file->f_mode & FMODE_WRITE && READ_ONCE(lcd->exclusive) && atomic_read(&lcd->writers))
		return -EBUSY;

	client = kvzalloc(sizeof(*client), GFP_KERNEL_ACCOUNT);
	if (!client)
		return -ENOMEM;

	if (file->f_mode & FMODE_WRITE)
		atomic_inc(&lcd->writers);

	/* misc_deregister() waits for us, so the device's own reference still stands. */
	kref_get(&lcd->kref);
	client->lcd = lcd;
	bolymin_terminal_init(&client->term, &lcd->stack.shared);
	client->term.may_cover = true;
	file->private_data = client;

	return 0;
}

static int lcd_release(struct inode *inode, struct file *file)
{
	struct client *client = file->private_data;
	struct bolymin_lcd *lcd = client->lcd;

	/* A close cannot be killed, so it waits for the lock only to end a cover. */
	if (has_cover(client)) {
		mutex_lock(&lcd->lock);
		lcd->stack.now = ktime_get();
		bolymin_cover_end(&client->term.screen);
		bolymin_unlock(lcd, true);
	} else if (file->f_mode & FMODE_WRITE) {
		atomic_dec(&lcd->writers);
	}

	bolymin_lcd_put(lcd);
	kvfree(client);

	return 0;
}

static int write_chunk(struct client *client, const char __user *user, size_t len)
{
	u8 *bytes = memdup_user(user, len);
	int ret;

	if (IS_ERR(bytes))
		return PTR_ERR(bytes);

	ret = bolymin_lock_killable(client->lcd);
	if (!ret) {
		bool had_cover = has_cover(client);

		bolymin_rows_settle(&client->lcd->rows, &client->lcd->stack.shared);
		ret = bolymin_terminal_write(&client->term, bytes, len);
		atomic_add(had_cover - has_cover(client), &client->lcd->writers);
		bolymin_unlock(client->lcd, true);
	}
	kfree(bytes);

	return ret;
}

static ssize_t lcd_write(struct file *file, const char __user *user, size_t len, loff_t *pos)
{
	struct client *client = file->private_data;
	size_t done = 0;
	int ret;

	do {
		size_t chunk = min_t(size_t, len - done, WRITE_CHUNK);

		ret = write_chunk(client, user + done, chunk);
		if (ret)
			break;
		done += chunk;
		cond_resched();
	} while (done < len && !signal_pending(current));

	/* These errors refuse a cover. After a short count, its text would be written again. */
	if (!done || ret == -EBUSY || ret == -ENOMEM)
		return ret;

	if (!(file->f_flags & O_DSYNC))
		return done;

	/* A signal ends the wait, but the text is taken: it must not be written again. */
	ret = bolymin_sync(client->lcd);
	if (ret && ret != -ERESTARTSYS)
		return ret;

	return done;
}

static void take_text(struct client *client)
{
	struct bolymin_screen *s = client->lcd->stack.top;
	enum bolymin_encoding encoding;

	encoding = bolymin_stream_encoding(&client->term.parser, s->options->encoding);
	bolymin_rows_settle(&client->lcd->rows, &s->stack->shared);
	bolymin_marquee_settle(s);
	client->text_len = bolymin_readback_screen(s, encoding, client->text);
}

static ssize_t lcd_read(struct file *file, char __user *user, size_t len, loff_t *pos)
{
	struct client *client = file->private_data;
	char text[BOLYMIN_SCREEN_BYTES];
	size_t text_len;
	int ret;

	ret = bolymin_lock_killable(client->lcd);
	if (ret)
		return ret;

	if (!*pos || !client->text_len)
		take_text(client);

	/* A page fault may take long, so copy to the user without the lock. */
	text_len = client->text_len;
	memcpy(text, client->text, text_len);
	bolymin_unlock(client->lcd, false);

	return simple_read_from_buffer(user, len, pos, text, text_len);
}

static int lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct client *client = file->private_data;

	return bolymin_sync(client->lcd);
}

static const struct file_operations lcd_fops = {
	.owner = THIS_MODULE,
	.open = lcd_open,
	.release = lcd_release,
	.write = lcd_write,
	.read = lcd_read,
	.fsync = lcd_fsync,
	.llseek = default_llseek,
};

static int register_from(struct bolymin_lcd *lcd, int min)
{
	int ret;

	lcd->number = bolymin_number_take(lcd->dev, min);
	if (lcd->number < 0)
		return lcd->number;

	snprintf(lcd->name, sizeof(lcd->name), lcd->number ? "lcd%d" : "lcd", lcd->number);
	lcd->misc = (struct miscdevice){
		.minor = lcd->number ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = lcd->name,
		.fops = &lcd_fops,
		.parent = lcd->dev,
		.groups = bolymin_groups,
	};

	ret = misc_register(&lcd->misc);
	if (ret)
		bolymin_number_free(lcd->number);

	return ret;
}

void bolymin_chardev_remove(struct bolymin_lcd *lcd)
{
	misc_deregister(&lcd->misc);
	bolymin_attributes_forget(lcd);
	bolymin_number_free(lcd->number);
}

int bolymin_chardev_add(struct bolymin_lcd *lcd)
{
	const char *encoding = bolymin_encoding_names[lcd->stack.options.encoding];
	int ret = register_from(lcd, 0);

	/* Whoever has the minor of /dev/lcd, such as charlcd, has the name too. */
	if (ret == -EBUSY && !lcd->number)
		ret = register_from(lcd, 1);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot add the device file\n");

	dev_info(lcd->dev, "/dev/%s: %s, %ux%u, %s\n", lcd->name, lcd->model->name,
		 lcd->layout.columns, lcd->layout.rows, encoding);
	return 0;
}

/* Opening the static node /dev/lcd loads the module. */
MODULE_ALIAS_MISCDEV(LCD_MINOR);
