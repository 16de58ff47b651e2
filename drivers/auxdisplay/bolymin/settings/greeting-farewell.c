// SPDX-License-Identifier: GPL-2.0
/* The texts that the driver shows by itself: the greeting and the farewells */

#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../lcd.h"
#include "../terminal/terminal.h"

static int print(struct bolymin_screen *s, const char *text)
{
	struct bolymin_terminal *term = kmalloc(sizeof(*term), GFP_KERNEL);

	if (!term)
		return -ENOMEM;

	bolymin_terminal_init(term, s);
	bolymin_terminal_write(term, text, strlen(text));
	kfree(term);

	return 0;
}

int bolymin_greet(struct bolymin_lcd *lcd)
{
	struct bolymin_screen *s = &lcd->screen;
	const char *text = lcd->model->name;
	int ret;

	/* An empty property is an empty greeting, like an empty string. */
	if (device_property_present(lcd->dev, "bolymin,greeting") &&
	    device_property_read_string(lcd->dev, "bolymin,greeting", &text))
		text = "";

	ret = print(s, text);
	if (ret)
		return ret;

	s->page.cursor = (struct bolymin_cursor){ };
	s->page.greeting = true;

	return 0;
}

ssize_t bolymin_farewell_show(const struct bolymin_farewell *farewell, char *buf)
{
	if (!farewell->set)
		return 0;

	return sysfs_emit(buf, "%s\n", farewell->text);
}

int bolymin_farewell_store(struct bolymin_lcd *lcd, struct bolymin_farewell *farewell,
			   const char *text)
{
	size_t len = strlen(text);

	if (len && text[len - 1] == '\n')
		len--;
	if (len > BOLYMIN_FAREWELL_BYTES)
		return -EINVAL;

	memcpy(farewell->text, text, len);
	farewell->text[len] = '\0';
	farewell->encoding = lcd->screen.encoding;
	farewell->set = strcmp(farewell->text, "none") != 0;

	return 0;
}

/* Puts the farewell, if there is one, in the place of all else. The caller holds the lock. */
void bolymin_say_farewell(struct bolymin_lcd *lcd)
{
	const struct bolymin_farewell *farewell = &lcd->farewell;
	struct bolymin_screen *s = &lcd->screen;

	if (system_state == SYSTEM_RESTART && lcd->reboot_farewell.set)
		farewell = &lcd->reboot_farewell;
	if (!farewell->set)
		return;

	bolymin_screen_reset(s);
	s->encoding = farewell->encoding;

	/* Without memory the screen stays blank, which still says nothing untrue. */
	print(s, farewell->text);

	s->backlight = false;
	s->light_asked = true;
	s->flash_end = 0;
	lcd->idle_ms = 0;
}
