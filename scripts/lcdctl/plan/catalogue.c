// SPDX-License-Identifier: GPL-2.0
/* The modules and boards that the overlays know */

#include <string.h>

#include "plan.h"

#define PLAIN(compatible)	(&(const struct controller){ compatible })
#define HD44780			PLAIN("hit,hd44780")

static const struct controller ws0010 = {
	"winstar,ws0010",
	.roms = (const char * const[]){ "japanese", "cyrillic", "european", "ascii", NULL },
};

static const struct controller st7032 = {
	"sitronix,st7032", .has_contrast = true, .cares_for_supply = true,
	.max_columns = (const int[]){ 40, 40, 0, 0 },
};

static const struct controller st7036 = {
	"sitronix,st7036", .has_contrast = true, .cares_for_supply = true,
	.max_columns = (const int[]){ 40, 40, 16, 0 },
};

static const struct controller us2066 = {
	"wisechip,us2066", .has_brightness = true, .cares_for_supply = true,
	.max_columns = (const int[]){ 20, 20, 20, 20 },
};

static const struct light_chip plate_leds = { "leds-gpio", .follows_display = true };

#define PCA9633(at) (&(const struct light_chip){					\
	"leds-pca963x", .follows_display = true, .address = (at),			\
	.by_hand = "0x00=0x00 0x08=0x15", .compatible = "nxp,pca9633",			\
	.starts_with_blue = true })

#define SN3193(current, limit) (&(const struct light_chip){				\
	"leds-is31fl319x", .pi_lacks_module = true, .address = 0x6b,			\
	.by_hand = "0x00=0x20 0x03=" current " 0x04=0xff 0x07=0x00",			\
	.compatible = "si-en,sn3193", .microamps = (limit) })

static const struct light_chip ktd2026 = {
	"leds-ktd202x", .pi_lacks_module = true, .follows_display = true, .address = 0x30,
	.by_hand = "0x04=0x15", .compatible = "kinetic,ktd2026",
};

static const struct light_chip unnamed_chip = {
	.address = 0x2d, .by_hand = "0x01=0xff 0x02=0xff 0x03=0xff",
};

#define PARALLEL(chip)		"bolymin-hd44780", chip, .any_size = true
#define BOLYMIN(name)		"bolymin-" name, PLAIN("bolymin," name)
#define BARE(name)		BOLYMIN(name), .is_sold_bare = true
#define AIP31068		"bolymin-i2c", PLAIN("icore,aip31068"), 0x3e, 1
#define ST7032			"bolymin-i2c", &st7032, 0x3e, 1
#define ST7036			"bolymin-i2c", &st7036, 0x3c, 4
#define US2066			"bolymin-i2c", &us2066, 0x3c, 2

const struct model models[] = {
	{ "lcd1602", "the ordinary 16x2, with or without a backpack", 16, 2, PARALLEL(HD44780),
	  .is_ordinary = true },
	{ "lcd2004", "the ordinary 20x4, with or without a backpack", 20, 4, PARALLEL(HD44780),
	  .is_ordinary = true },
	{ "bc1602h", "Bolymin's 16x2 LCD", 16, 2, BARE("bc1602h"), .is_unlit = true },
	{ "bc2004d", "Bolymin's 20x4 LCD", 20, 4, BARE("bc2004d"), .needs_resistor = true },
	{ "bl2004a", "Bolymin's 20x4 OLED, parallel", 20, 4, BARE("bl2004a"), .is_unlit = true },
	{ "bl2004am", "Bolymin's 20x4 OLED on I2C", 20, 4, BOLYMIN("bl2004am"), 0x3c, 2,
	  .address_is_inferred = true },
	{ "ws0010", "an OLED with a WS0010 or RS0010", 16, 2, PARALLEL(&ws0010), .is_unlit = true },
	{ "rgb-plate", "Adafruit's RGB plate with five keys", 16, 2, "bolymin-rgb-plate", HD44780,
	  0x20, 8, &plate_leds, .is_ordinary = true, .is_plate = true },
	{ "aip31068", "any module with an AiP31068", 16, 2, AIP31068, .any_size = true },
	{ "grove", "Grove 16x2 LCD", 16, 2, AIP31068 },
	{ "grove-rgb", "Grove RGB, before v5", 16, 2, AIP31068, PCA9633(0x62) },
	{ "grove-rgb-v5", "Grove RGB v5", 16, 2, AIP31068, &ktd2026 },
	{ "waveshare", "Waveshare LCD1602 I2C", 16, 2, AIP31068, SN3193("0x00", 42000) },
	{ "waveshare-rgb", "Waveshare LCD1602 RGB", 16, 2, AIP31068, PCA9633(0x60) },
	{ "dfrobot-rgb", "DFRobot RGB v1", 16, 2, AIP31068, PCA9633(0x60) },
	{ "dfrobot-rgb-v2", "DFRobot RGB v2", 16, 2, AIP31068, &unnamed_chip },
	{ "dfrobot-v1.1", "DFRobot v1.1", 16, 2, AIP31068, SN3193("0x04", 10000) },
	{ "st7032", "any module with an ST7032", 16, 2, ST7032, .any_size = true },
	{ "aqm0802", "Akizuki's 8x2", 8, 2, ST7032 },
	{ "aqm1602", "Akizuki's 16x2", 16, 2, ST7032 },
	{ "st7036", "any module with an ST7036", 16, 2, ST7036, .any_size = true },
	{ "nhd-c0220biz", "Newhaven's 20x2", 20, 2, ST7036 },
	{ "us2066", "any OLED with a US2066", 16, 2, US2066, .any_size = true },
	{ "nhd-0420cw", "Newhaven's 20x4 OLED", 20, 4, US2066 },
	{ "nhd-0216aw", "Newhaven's 16x2 OLED, AW", 16, 2, US2066,
	  .has_sequential_segments = true },
	{ "nhd-0216mw", "Newhaven's 16x2 OLED, MW", 16, 2, US2066,
	  .has_sequential_segments = true },
	{ "hd44780", "a parallel module that starts as with mainline's driver", 16, 2,
	  PARALLEL(HD44780) },
	{ }
};

const struct wiring wirings[] = {
	{ "common", "an I2C backpack with a PCF8574; nearly all are this", 0x27 },
	{ "gpio", "straight to the board's GPIOs" },
	{ "lcm1602", "a PCF8574 backpack whose light is active low", 0x27 },
	{ "mjkdz", "the PCF8574 backpack marked mjkdz", 0x27 },
	{ "lcdxio", "the PCF8574 backpack marked LCDXIO", 0x27 },
	{ "adafruit", "Adafruit's backpack, with an MCP23008", 0x20, true },
	{ "widehk", "WIDE.HK's backpack, with an MCP23008", 0x20, true },
	{ }
};

const struct model *model_named(const char *name)
{
	const struct model *model;

	for (model = models; model->name; model++)
		if (!strcasecmp(name, model->name))
			return model;

	return NULL;
}

const struct wiring *wiring_named(const char *name)
{
	const struct wiring *wiring;

	for (wiring = wirings; wiring->name; wiring++)
		if (!strcasecmp(name, wiring->name))
			return wiring;

	return NULL;
}

static bool is_low_expander(int address)
{
	return address >= 0x20 && address <= 0x27;
}

/* Those of the PCF8574 and MCP23008, and of the PCF8574A; the controllers' are among them. */
bool is_display_address(int address)
{
	return is_low_expander(address) || (address >= 0x38 && address <= 0x3f);
}

bool model_fits(const struct model *model, int address)
{
	if (!model->address)
		return is_display_address(address);

	return address >= model->address && address < model->address + model->addresses;
}

bool wiring_fits(const struct wiring *wiring, int address)
{
	if (wiring->is_mcp23008)
		return is_low_expander(address);

	return wiring->address && is_display_address(address);
}
