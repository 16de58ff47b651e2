// SPDX-License-Identifier: GPL-2.0
/* The attributes in /sys/class/misc/lcd/; see Documentation/ABI/testing/sysfs-class-misc-lcd */

#include <linux/string.h>

#include "../settings/settings.h"
#include "../terminal/readback.h"
#include "attribute.h"

static_assert(BOLYMIN_ROW_BYTES <= BOLYMIN_ATTRIBUTE_BYTES);

static size_t row_show(struct bolymin_lcd *lcd, unsigned int y, char *text)
{
	bolymin_rows_settle(&lcd->rows, &lcd->stack.shared);

	return bolymin_row_read(&lcd->stack.shared, y, text);
}

static int row_store(struct bolymin_lcd *lcd, unsigned int y, const char *text, size_t len)
{
	return bolymin_row_write(&lcd->rows, &lcd->stack.shared, y, text, len);
}

static size_t cgram_show(struct bolymin_lcd *lcd, unsigned int number, char *text)
{
	return bolymin_glyph_read(&lcd->stack.shared, number, text);
}

static int cgram_store(struct bolymin_lcd *lcd, unsigned int number, const char *text, size_t len)
{
	return bolymin_glyph_write(&lcd->stack.shared, number, text);
}

static size_t position_show(struct bolymin_lcd *lcd, unsigned int index, char *text)
{
	return sprintf(text, "%u %u\n", bolymin_screen_column(&lcd->stack.shared),
		       lcd->stack.shared.page.cursor.y);
}

static int position_store(struct bolymin_lcd *lcd, unsigned int index, const char *text, size_t len)
{
	char column[12], row[12], extra;
	u8 x, y;

	/* Not %u, which lets a huge number wrap round to a small one */
	if (sscanf(text, " %11[0123456789] , %11s %c", column, row, &extra) != 2 &&
	    sscanf(text, "%11s %11s %c", column, row, &extra) != 2)
		return -EINVAL;
	if (strlen(column) == sizeof(column) - 1 || kstrtou8(column, 10, &x) ||
	    kstrtou8(row, 10, &y) || x >= lcd->layout.columns || y >= lcd->layout.rows)
		return -EINVAL;

	bolymin_screen_set_column(&lcd->stack.shared, x);
	bolymin_screen_set_row(&lcd->stack.shared, y);
	return 0;
}

static size_t setting_show(struct bolymin_lcd *lcd, unsigned int row, char *text)
{
	return bolymin_setting_show(&bolymin_settings[row], lcd, text);
}

static int setting_store(struct bolymin_lcd *lcd, unsigned int row, const char *text, size_t len)
{
	return bolymin_setting_store(&bolymin_settings[row], lcd, text);
}

/* What the display shows is as private as its device file. udev opens both to a group. */
#define CONTENT(_name, _show, _store, _pieces, _index, _takes) {		\
	.bin.attr = { .name = (_name), .mode = 0600 }, .show = (_show),		\
	.store = (_store), .pieces = (_pieces), .index = (_index), .takes = (_takes) }

#define ROW(y)									\
	CONTENT("row" #y, row_show, row_store, BOLYMIN_LINE, y,			\
		"a line of up to " __stringify(BOLYMIN_ROW_CHARS) " characters")
#define CGRAM(number)								\
	CONTENT("cgram" #number, cgram_show, cgram_store, BOLYMIN_VALUE, number,\
		"16 hex digits, or 8 rows such as 31, 0x1f or 11111; "		\
		"the 5x10 font has four glyphs of 11 rows; "				\
		"a row such as 04 needs its 0x, and a list of several lines its brackets")
#define FAREWELL(name, which)							\
	CONTENT(name, bolymin_farewell_show, bolymin_farewell_store, BOLYMIN_TEXT, which, \
		"a text of up to " __stringify(BOLYMIN_FAREWELL_BYTES) " bytes without NUL")

static struct bolymin_attribute contents[] = {
	ROW(0), ROW(1), ROW(2), ROW(3),
	CGRAM(0), CGRAM(1), CGRAM(2), CGRAM(3), CGRAM(4), CGRAM(5), CGRAM(6), CGRAM(7),
	FAREWELL("farewell", BOLYMIN_AT_HALT), FAREWELL("reboot_farewell", BOLYMIN_AT_REBOOT),
	CONTENT("position", position_show, position_store, BOLYMIN_VALUE, 0,
		"a column and a row of the display, counted from 0, such as 5 1"),
};

static struct bolymin_attribute settings[BOLYMIN_MAX_SETTINGS];
static BOLYMIN_CONST_SINCE_6_16 struct bin_attribute
	*writable[ARRAY_SIZE(contents) + ARRAY_SIZE(settings) + 1];

void __init bolymin_sysfs_init(void)
{
	unsigned int count = 0, i;

	for (i = 0; i < ARRAY_SIZE(contents); i++) {
		bolymin_attribute_init(&contents[i]);
		writable[count++] = &contents[i].bin;
	}

	for (i = 0; bolymin_settings[i].name; i++) {
		settings[i] = (struct bolymin_attribute){
			.bin.attr = { .name = bolymin_settings[i].name, .mode = 0644 },
			.show = setting_show, .store = setting_store, .index = i,
		};
		bolymin_attribute_init(&settings[i]);
		writable[count++] = &settings[i].bin;
	}
}

static umode_t is_visible(struct kobject *kobj, BOLYMIN_CONST_SINCE_6_13 struct bin_attribute *bin,
			  int n)
{
	const struct bolymin_attribute *attr = to_attribute(bin);
	struct bolymin_lcd *lcd = to_lcd(kobj_to_dev(kobj));

	if (attr->show == row_show && attr->index >= lcd->layout.rows)
		return 0;
	if (attr->show == setting_show &&
	    !bolymin_setting_exists(&bolymin_settings[attr->index], lcd))
		return 0;

	return bin->attr.mode;
}

#define READ_ONLY(_name, _format, _value)						\
	static ssize_t _name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
	{										\
		return sysfs_emit(buf, _format "\n", _value);				\
	}										\
	static DEVICE_ATTR_RO(_name)

READ_ONLY(columns, "%u", to_lcd(dev)->layout.columns);
READ_ONLY(rows, "%u", to_lcd(dev)->layout.rows);
READ_ONLY(model, "%s", to_lcd(dev)->model->name);
READ_ONLY(state, "%s", READ_ONCE(to_lcd(dev)->online) ? "online" : "offline");

static struct attribute *read_only[] = {
	&dev_attr_columns.attr, &dev_attr_model.attr, &dev_attr_rows.attr, &dev_attr_state.attr,
	NULL
};

static const struct attribute_group group = {
	.attrs = read_only,
	.bin_attrs = writable,
	.is_bin_visible = is_visible,
};

const struct attribute_group *bolymin_groups[] = { &group, NULL };
