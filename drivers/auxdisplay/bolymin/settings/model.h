/* SPDX-License-Identifier: GPL-2.0 */
/* What the compatibles and the I2C names stand for */

#ifndef BOLYMIN_MODEL_H
#define BOLYMIN_MODEL_H

#include <linux/mod_devicetable.h>

#include "../controller/family.h"
#include "../font/lookup.h"

/**
 * struct bolymin_model - one kind of module
 * @name: what the attribute "model" reads, and the default greeting
 * @columns: the default width, or 0 if the node must give it
 * @rows: the default height, likewise
 * @rom: the default character ROM
 * @family: its controller
 * @oled: it has no backlight, so idling switches the display itself off
 * @like_charlcd: its defaults are mainline's: raw bytes, one writer, slow timing
 * @backpack: the backpack's wiring, only for an I2C name such as lcd1602-mjkdz
 * @font_table: optional; returns the controller's font table for a ROM, or -EINVAL
 */
struct bolymin_model {
	const char *name, *backpack;
	u8 columns, rows;
	enum bolymin_rom rom;
	const struct bolymin_family *family;
	bool oled, like_charlcd;
	int (*font_table)(enum bolymin_rom rom, bool eight_bit);
};

static inline int bolymin_font_table(const struct bolymin_model *model, enum bolymin_rom rom,
				     bool eight_bit)
{
	return model->font_table ? model->font_table(rom, eight_bit) : 0;
}

extern const struct of_device_id bolymin_of_match[];
extern const struct i2c_device_id bolymin_i2c_ids[];

#endif
