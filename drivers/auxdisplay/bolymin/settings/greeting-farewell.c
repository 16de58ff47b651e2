// SPDX-License-Identifier: GPL-2.0
/* The texts that the driver shows by itself: the greeting and the farewells */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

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

static int greet(struct bolymin_lcd *lcd)
{
	struct bolymin_screen *s = &lcd->stack.shared;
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

size_t bolymin_farewell_show(struct bolymin_lcd *lcd, unsigned int which, char *text)
{
	const struct bolymin_farewell *farewell = &lcd->farewells[which];

	return farewell->set ? sprintf(text, "%s\n", farewell->text) : 0;
}

int bolymin_farewell_store(struct bolymin_lcd *lcd, unsigned int which, const char *text,
			   size_t len)
{
	struct bolymin_farewell *farewell = &lcd->farewells[which];

	if (len && text[len - 1] == '\n')
		len--;
	if (len && text[len - 1] == '\r')
		len--;
	if (len > BOLYMIN_FAREWELL_BYTES)
		return -EINVAL;

	memcpy(farewell->text, text, len);
	farewell->text[len] = '\0';
	farewell->encoding = lcd->stack.options.encoding;
	farewell->set = strcasecmp(farewell->text, "none") != 0;

	return 0;
}

static int read_farewell(struct bolymin_lcd *lcd, unsigned int which, const char *property)
{
	const char *text = "";
	int ret;

	if (!device_property_present(lcd->dev, property))
		return 0;

	/* A property without a value is the empty text. */
	ret = device_property_read_string(lcd->dev, property, &text);
	if ((ret && ret != -ENODATA) || bolymin_farewell_store(lcd, which, text, strlen(text)))
		return dev_err_probe(lcd->dev, -EINVAL, "%s must be a text of up to %u bytes\n",
				     property, BOLYMIN_FAREWELL_BYTES);

	return 0;
}

/* Takes the farewells from the display's node, and puts the greeting on the screen. */
int bolymin_texts_read(struct bolymin_lcd *lcd)
{
	return read_farewell(lcd, BOLYMIN_AT_HALT, "bolymin,farewell") ?:
	       read_farewell(lcd, BOLYMIN_AT_REBOOT, "bolymin,reboot-farewell") ?: greet(lcd);
}

/* Puts the farewell, if there is one, in the place of all else. The caller holds the lock. */
void bolymin_say_farewell(struct bolymin_lcd *lcd)
{
	const struct bolymin_farewell *farewell = &lcd->farewells[BOLYMIN_AT_REBOOT];
	struct bolymin_screen *s = &lcd->stack.shared;

	if (system_state != SYSTEM_RESTART || !farewell->set)
		farewell = &lcd->farewells[BOLYMIN_AT_HALT];
	if (!farewell->set)
		return;

	lcd->stack.top = s;
	bolymin_rows_settle(&lcd->rows, s);
	bolymin_screen_reset(s);
	s->options->encoding = farewell->encoding;

	/* Without memory the screen stays blank, which still says nothing untrue. */
	print(s, farewell->text);

	bolymin_set_light(&lcd->stack, false);
	s->options->flash_end = 0;
	lcd->idle_ms = 0;
}
