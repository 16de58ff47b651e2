// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes row0 to row3
 *
 * They hold text, but are binary attributes, because only those are told which
 * open file is calling. That shows whether a lone newline follows other text.
 */

#include <linux/device.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../terminal/whole-row.h"
#include "sysfs.h"

struct row_file {
	struct bolymin_row_reader reader;
	bool in_line;			/* the last write had no newline at its end */
	char text[BOLYMIN_ROW_BYTES];	/* the row when a read last started */
	size_t len;
};

/*
 * sysfs tells us of no open or close. But kernfs gives every open file a seq_file,
 * whose buffer it leaves unused for a binary attribute, and frees with the file.
 * It also lets in only one call at a time for each file.
 */
static struct row_file *to_row_file(struct file *file)
{
	struct seq_file *seq = file->private_data;
	struct row_file *row = (void *)seq->buf ?: kvzalloc(sizeof(*row), GFP_KERNEL_ACCOUNT);

	seq->buf = (void *)row;
	return row;
}

static unsigned int to_row(const struct bin_attribute *attr)
{
	return (uintptr_t)attr->private;
}

static ssize_t row_read(struct file *file, struct kobject *kobj,
			BOLYMIN_CONST_SINCE_6_16 struct bin_attribute *attr, char *buf, loff_t pos,
			size_t len)
{
	struct bolymin_lcd *lcd = to_lcd(kobj_to_dev(kobj));
	struct row_file *row = to_row_file(file);
	int ret = row ? bolymin_lock_killable(lcd) : -ENOMEM;

	if (ret)
		return ret;

	/* A reader that takes the text in pieces gets them all from one moment. */
	if (!pos || !row->len)
		row->len = bolymin_row_read(&lcd->screen, to_row(attr), row->text);
	bolymin_unlock(lcd, false);

	return memory_read_from_buffer(buf, len, &pos, row->text, row->len);
}

static ssize_t row_write(struct file *file, struct kobject *kobj,
			 BOLYMIN_CONST_SINCE_6_16 struct bin_attribute *attr, char *buf, loff_t pos,
			 size_t len)
{
	struct bolymin_lcd *lcd = to_lcd(kobj_to_dev(kobj));
	struct row_file *row = to_row_file(file);
	int ret;

	/* A page is what sysfs leaves of a longer write. */
	if (len >= PAGE_SIZE)
		return -EINVAL;

	ret = row ? bolymin_lock_killable(lcd) : -ENOMEM;
	if (ret)
		return ret;

	/* An unbuffered program writes a line's text, and then its newline. */
	if (!(pos && row->in_line && len == 1 && buf[0] == '\n'))
		ret = bolymin_row_write(&lcd->screen, to_row(attr), &row->reader, buf, len);
	bolymin_unlock(lcd, !ret);
	if (ret)
		return ret;

	row->in_line = buf[len - 1] != '\n';
	return len;
}

/* What the display shows is as private as its device file. udev opens both to a group. */
#define ROW(y)									\
	static struct bin_attribute row##y = {					\
		.attr = { .name = "row" #y, .mode = 0600 },			\
		.private = (void *)(y), .read = row_read, .write = row_write,	\
	}

ROW(0);
ROW(1);
ROW(2);
ROW(3);

static BOLYMIN_CONST_SINCE_6_16 struct bin_attribute *rows[] = { &row0, &row1, &row2, &row3, NULL };

static umode_t row_is_visible(struct kobject *kobj,
			      BOLYMIN_CONST_SINCE_6_13 struct bin_attribute *attr, int n)
{
	return to_row(attr) < to_lcd(kobj_to_dev(kobj))->layout.rows ? attr->attr.mode : 0;
}

const struct attribute_group bolymin_row_group = {
	.bin_attrs = rows,
	.is_bin_visible = row_is_visible,
};
