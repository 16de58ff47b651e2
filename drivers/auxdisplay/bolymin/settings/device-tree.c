// SPDX-License-Identifier: GPL-2.0
/* A display's size and first settings, from its model and its device tree node */

#include <linux/device.h>
#include <linux/property.h>

#include "settings.h"

#define REFRESH_MS	5000

/* What mainline's driver takes on GPIOs: edges that are 15 us late, and a slow controller */
#define CHARLCD_STROBE_NS	15500
#define CHARLCD_OSCILLATOR_HZ	110000

/* Leaves *@value if the property is absent. One that is malformed reads as out of any range. */
static void read_number(struct device *dev, const char *name, u32 *value)
{
	if (device_property_present(dev, name) && device_property_read_u32(dev, name, value))
		*value = U32_MAX;
}

static const char *read_layout(struct bolymin_lcd *lcd)
{
	struct device *dev = lcd->dev;
	struct bolymin_geometry g = {
		.columns = lcd->model->columns,
		.rows = lcd->model->rows,
		.chips = lcd->bus->chips,
		.has_offsets = device_property_present(dev, "bolymin,row-offsets"),
		.split_row = device_property_read_bool(dev, "bolymin,split-row"),
	};

	read_number(dev, "display-width-chars", &g.columns);
	read_number(dev, "display-height-chars", &g.rows);
	read_number(dev, "internal-buffer-width", &g.buffer_width);
	if (!g.columns || !g.rows)
		return "display-width-chars and display-height-chars must give the size in cells";

	if (g.has_offsets && g.rows <= BOLYMIN_MAX_ROWS &&
	    (device_property_count_u32(dev, "bolymin,row-offsets") != g.rows ||
	     device_property_read_u32_array(dev, "bolymin,row-offsets", g.offsets, g.rows)))
		return "bolymin,row-offsets must have one address for each row";

	return bolymin_layout_init(&lcd->layout, &g);
}

static bool fits_controller(const struct bolymin_lcd *lcd)
{
	const u8 *max_columns = lcd->model->family->max_columns;

	return !max_columns || lcd->layout.columns <= max_columns[lcd->layout.rows - 1];
}

int bolymin_configure(struct bolymin_lcd *lcd)
{
	const struct bolymin_model *model = lcd->model;
	struct bolymin_controller *ctl = &lcd->worker.controller;
	const char *problem = read_layout(lcd);
	int ret;

	if (problem)
		return dev_err_probe(lcd->dev, -EINVAL, "%s\n", problem);
	if (!fits_controller(lcd))
		return dev_err_probe(lcd->dev, -EINVAL,
				     "the %s cannot drive %ux%u cells: fix display-width-chars or display-height-chars\n",
				     model->name, lcd->layout.columns, lcd->layout.rows);

	ctl->supply_5v = device_property_read_bool(lcd->dev, "bolymin,supply-5v");
	ctl->sequential_segments = device_property_read_bool(lcd->dev,
							     "bolymin,sequential-segments");

	bolymin_stack_init(&lcd->stack, &lcd->layout);
	lcd->stack.options.rom = model->rom;
	lcd->oscillator_hz = model->family->oscillator_hz;
	lcd->strobe_ns = lcd->bus->strobe_ns;
	if (model->like_charlcd && lcd->strobe_ns) {
		lcd->oscillator_hz = CHARLCD_OSCILLATOR_HZ;
		lcd->strobe_ns = CHARLCD_STROBE_NS;
	}
	lcd->exclusive = model->like_charlcd;
	lcd->refresh_ms = REFRESH_MS;
	if (model->family->level)
		lcd->level = model->family->default_level(ctl);

	ret = bolymin_settings_read(lcd);
	if (ret)
		return ret;

	ret = bolymin_texts_read(lcd);
	if (ret)
		return ret;

	/* The light has read its property itself, and a first state overrules nothing. */
	lcd->stack.requests.light = false;

	/* Only now, so that the texts in the tree are read as UTF-8 unless it says otherwise */
	if (model->like_charlcd && !device_property_present(lcd->dev, "bolymin,encoding"))
		lcd->stack.options.encoding = BOLYMIN_RAW_BYTES;

	return 0;
}
