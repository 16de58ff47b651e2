// SPDX-License-Identifier: GPL-2.0
/* bolymin.so: what LCDd calls. */

#include <poll.h>
#include <stdlib.h>

#include "api.h"
#include "lcdproc.h"
#include "text/blocks.h"

#define WAIT_MS			250
/* For this many frames the heart is full, and then open */
#define BEAT_FRAMES		4

EXPORTED const char *api_version = "0.5";
EXPORTED int stay_in_foreground;
EXPORTED int supports_multiple;
EXPORTED const char *symbol_prefix = "bolymin_";

static struct canvas canvas;
static struct output output;

static const char *setting(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

/* LCDd asks for the size once, so without BOLYMIN_LCD_SIZE it has to wait for the display. */
EXPORTED int bolymin_init(void *driver)
{
	const char *size = setting("BOLYMIN_LCD_SIZE"), *charset = setting("BOLYMIN_LCD_CHARSET");
	struct target target = { setting("BOLYMIN_LCD_DEVICE") ?: "/dev/lcd" };
	const char *off = setting("BOLYMIN_LCD_OFF_BRIGHTNESS");
	int off_brightness = 0;

	if (size && !parse_size(size, &target.columns, &target.rows)) {
		tell("BOLYMIN_LCD_SIZE is columns by rows, such as 20x4, and at most %dx%d; not %s",
		     MAX_COLUMNS, MAX_ROWS, size);
		return -1;
	}
	if (off && !parse_number(off, 0, MAX_BRIGHTNESS, &off_brightness)) {
		tell("BOLYMIN_LCD_OFF_BRIGHTNESS is a number from 0 to %d; not %s",
		     MAX_BRIGHTNESS, off);
		return -1;
	}
	if (!charset_start(charset)) {
		tell("BOLYMIN_LCD_CHARSET=%s is unknown; iconv --list has the names",
		     charset ?: "");
		return -1;
	}

	output_start(&output, &target, off_brightness);
	while (!output_is_there(&output) && !size)
		poll(NULL, 0, WAIT_MS);

	canvas = (struct canvas){
		.columns = size ? target.columns : output.display.columns,
		.rows = size ? target.rows : output.display.rows,
	};
	canvas_clear(&canvas);
	return 0;
}

EXPORTED void bolymin_close(void *driver)
{
	output_stop(&output);
	charset_stop();
}

EXPORTED const char *bolymin_get_info(void *driver)
{
	return "bolymin-lcd " VERSION;
}

EXPORTED int bolymin_width(void *driver)
{
	return canvas.columns;
}

EXPORTED int bolymin_height(void *driver)
{
	return canvas.rows;
}

EXPORTED int bolymin_cellwidth(void *driver)
{
	return CELL_WIDTH;
}

EXPORTED int bolymin_cellheight(void *driver)
{
	return CELL_HEIGHT;
}

EXPORTED void bolymin_clear(void *driver)
{
	canvas_clear(&canvas);
}

EXPORTED void bolymin_flush(void *driver)
{
	output_show(&output, &canvas);
}

EXPORTED void bolymin_string(void *driver, int x, int y, const char *bytes)
{
	draw_string(&canvas, x, y, bytes, output.display.rom);
}

EXPORTED void bolymin_chr(void *driver, int x, int y, char byte)
{
	bolymin_string(driver, x, y, (const char[]){ byte, '\0' });
}

EXPORTED void bolymin_hbar(void *driver, int x, int y, int cells, int thousandths, int pattern)
{
	draw_hbar(&canvas, x, y, cells, thousandths);
}

EXPORTED void bolymin_vbar(void *driver, int x, int y, int cells, int thousandths, int pattern)
{
	draw_vbar(&canvas, x, y, cells, thousandths);
}

EXPORTED void bolymin_num(void *driver, int x, int number)
{
	draw_number(&canvas, x - 1LL, number);
}

EXPORTED int bolymin_icon(void *driver, int x, int y, int icon)
{
	wchar_t ch = icon_char(icon);

	if (!ch)
		return -1;

	canvas_put(&canvas, x - 1LL, y - 1LL, ch);
	return 0;
}

EXPORTED void bolymin_heartbeat(void *driver, int is_on)
{
	static unsigned int frames;

	if (is_on)
		bolymin_icon(driver, canvas.columns, 1,
			     frames++ / BEAT_FRAMES % 2 ? ICON_OPEN_HEART : ICON_HEART);
}

EXPORTED void bolymin_cursor(void *driver, int x, int y, int kind)
{
	place_cursor(&canvas, x, y, kind);
}

EXPORTED void bolymin_backlight(void *driver, int is_on)
{
	output.is_lit = is_on;
}

EXPORTED int bolymin_get_contrast(void *driver)
{
	return output_level(&output, CONTRAST);
}

EXPORTED void bolymin_set_contrast(void *driver, int thousandths)
{
	output_set_level(&output, CONTRAST, thousandths);
}

EXPORTED int bolymin_get_brightness(void *driver, int when_on)
{
	return output_level(&output, when_on ? BRIGHTNESS : BRIGHTNESS_WHEN_OFF);
}

EXPORTED void bolymin_set_brightness(void *driver, int when_on, int thousandths)
{
	output_set_level(&output, when_on ? BRIGHTNESS : BRIGHTNESS_WHEN_OFF, thousandths);
}
