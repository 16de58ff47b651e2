// SPDX-License-Identifier: GPL-2.0
/*
 * Joins the pieces in which a text is written to an attribute, and gives a reader
 * all pieces of one text. Bash writes each line by itself, and an unbuffered
 * program each word. The attributes hold text, but they are binary attributes,
 * because only those learn which open file is calling, and at what offset.
 *
 * Sysfs reports no close. So a display keeps a memo for each file that is in the
 * middle of a text, and gives up the oldest when an attribute has too many.
 */

#include <linux/fs.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../settings/settings.h"
#include "attribute.h"

#define MAX_MEMOS	16	/* of each attribute's readers, and of its writers */

struct memo {
	struct list_head node;		/* in the display's list, which has the newest first */
	const struct file *file;	/* is only compared, since it may have been closed */
	const struct bolymin_attribute *attr;
	bool reading;
	bool refused;			/* the last write has failed */
	loff_t pos;			/* the offset at which the text goes on */
	size_t len;
	char text[BOLYMIN_ATTRIBUTE_BYTES];
};

static void forget(struct memo *memo)
{
	list_del(&memo->node);
	kfree(memo);
}

void bolymin_attributes_forget(struct bolymin_lcd *lcd)
{
	while (!list_empty(&lcd->memos))
		forget(list_first_entry(&lcd->memos, struct memo, node));
}

/* Returns the memo of @file, or NULL without memory. Its text is empty unless it goes on. */
static struct memo *get_memo(struct bolymin_lcd *lcd, const struct file *file,
			     const struct bolymin_attribute *attr, bool reading, loff_t pos)
{
	struct memo *memo, *next, *own = NULL;
	unsigned int others = 0;

	list_for_each_entry_safe(memo, next, &lcd->memos, node) {
		if (memo->file == file)
			own = memo;
		else if (memo->attr == attr && memo->reading == reading && ++others >= MAX_MEMOS)
			forget(memo);
	}

	if (own)
		list_del(&own->node);
	else
		own = kzalloc(sizeof(*own), GFP_KERNEL);
	if (!own)
		return NULL;

	/* A new file may have the address of a closed one, but then starts at offset 0. */
	if (!pos || own->pos != pos || own->attr != attr || own->reading != reading) {
		own->len = 0;
		own->refused = false;
	}
	own->file = file;
	own->attr = attr;
	own->reading = reading;
	list_add(&own->node, &lcd->memos);

	return own;
}

static ssize_t read_piece(struct file *file, struct kobject *kobj,
			  BOLYMIN_CONST_SINCE_6_16 struct bin_attribute *bin, char *buf, loff_t pos,
			  size_t len)
{
	const struct bolymin_attribute *attr = to_attribute(bin);
	struct bolymin_lcd *lcd = to_lcd(kobj_to_dev(kobj));
	ssize_t ret = bolymin_lock_killable(lcd);
	struct memo *memo;

	if (ret)
		return ret;

	memo = get_memo(lcd, file, attr, true, pos);
	if (memo) {
		memo->len = memo->len ?: attr->show(lcd, attr->index, memo->text);
		memo->pos = pos;
	}
	ret = memo ? memory_read_from_buffer(buf, len, &memo->pos, memo->text, memo->len) : -ENOMEM;
	bolymin_unlock(lcd, false);

	return ret;
}

/* A text that has become too long stays so, and is refused. */
static int append(struct memo *memo, const char *piece, size_t len)
{
	if (memo->len + len >= sizeof(memo->text)) {
		memo->len = sizeof(memo->text);
		return -EINVAL;
	}

	memcpy(memo->text + memo->len, piece, len);
	memo->len += len;
	memo->text[memo->len] = '\0';

	return 0;
}

/* Sysfs has put a NUL behind @piece. Leaves the memo empty unless more may follow. */
static int store(struct bolymin_lcd *lcd, struct memo *memo, loff_t pos, const char *piece,
		 size_t len)
{
	const struct bolymin_attribute *attr = memo->attr;
	int ret;

	/* This also catches the page that sysfs leaves of a longer write. */
	if (len >= sizeof(memo->text))
		return -EINVAL;

	/* In a row, NUL is a glyph. Elsewhere it can only be the end of a C string. */
	if (attr->pieces != BOLYMIN_LINE) {
		if (strlen(piece) + 1 < len)
			return -EINVAL;
		len = strlen(piece);
	}

	/* White space behind a value, or behind a refused write, is no text of its own. */
	if ((attr->pieces == BOLYMIN_VALUE || memo->refused) && pos && !memo->len &&
	    strspn(piece, " \t\r\n") == len)
		return 0;

	ret = append(memo, piece, len);
	if (attr->pieces == BOLYMIN_LINE && piece[len - 1] != '\n')
		return attr->store(lcd, attr->index, piece, len);

	if (!ret)
		ret = attr->store(lcd, attr->index, memo->text, memo->len);
	if (ret == -EINPROGRESS)
		return 0;
	if (attr->pieces != BOLYMIN_TEXT)
		memo->len = 0;

	return ret;
}

/* With this flag, the limiter adds no warning of its own about the lines that it suppresses. */
static struct ratelimit_state refusals =
	RATELIMIT_STATE_INIT_FLAGS(refusals, DEFAULT_RATELIMIT_INTERVAL, DEFAULT_RATELIMIT_BURST,
				   RATELIMIT_MSG_ON_RELEASE);

/* The user's text stays out of the log, which others may read. */
static void log_refusal(struct bolymin_lcd *lcd, const struct bolymin_attribute *attr)
{
	char values[BOLYMIN_DESCRIPTION_BYTES];

	if (!__ratelimit(&refusals))
		return;

	if (!attr->takes)
		bolymin_setting_describe(&bolymin_settings[attr->index], lcd, values);
	dev_notice(lcd->dev, "%s/%s takes %s\n", lcd->name, attr->bin.attr.name,
		   attr->takes ?: values);
}

static ssize_t write_piece(struct file *file, struct kobject *kobj,
			   BOLYMIN_CONST_SINCE_6_16 struct bin_attribute *bin, char *buf,
			   loff_t pos, size_t len)
{
	struct bolymin_lcd *lcd = to_lcd(kobj_to_dev(kobj));
	int ret = bolymin_lock_killable(lcd);
	struct memo *memo;

	if (ret)
		return ret;

	memo = get_memo(lcd, file, to_attribute(bin), false, pos);
	if (!memo) {
		bolymin_unlock(lcd, false);
		return -ENOMEM;
	}

	ret = store(lcd, memo, pos, buf, len);
	memo->pos = pos + len;
	memo->refused = ret;
	if (ret && (memo->attr->pieces != BOLYMIN_TEXT || !pos))
		memo->len = 0;
	if (!ret && !memo->len)
		forget(memo);
	bolymin_unlock(lcd, !ret);

	if (!ret)
		return len;

	/* Bash's echo still sends its newline. At offset 0, that would erase the old value. */
	file->f_pos = pos + len;
	log_refusal(lcd, to_attribute(bin));

	return ret;
}

void __init bolymin_attribute_init(struct bolymin_attribute *attr)
{
	attr->bin.read = read_piece;
	attr->bin.write = write_piece;
}
