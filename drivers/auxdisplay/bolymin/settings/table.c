// SPDX-License-Identifier: GPL-2.0
/* The table of settings; see Documentation/ABI/testing/sysfs-class-misc-lcd */

#include "settings.h"

/* A setting that is read from a member of the display */
#define GETTER(_name, _member)							\
	static u32 get_##_name(struct bolymin_lcd *lcd)			\
	{									\
		return lcd->_member;						\
	}

/* One that is simply written there too */
#define MEMBER(_name, _member)							\
	GETTER(_name, _member)							\
	static void set_##_name(struct bolymin_lcd *lcd, u32 value)		\
	{									\
		lcd->_member = value;						\
	}

/* One that is a bit of the cursor's look on the shared screen */
#define CURSOR_BIT(_name, _bit)							\
	GETTER(_name, stack.shared.cursor_look & (_bit) ? 1 : 0)		\
	static void set_##_name(struct bolymin_lcd *lcd, u32 on)		\
	{									\
		bolymin_assign_bits(&lcd->stack.shared.cursor_look, _bit, on);	\
	}

MEMBER(autoshift, stack.options.autoshift)
MEMBER(contrast, level)
MEMBER(display, stack.options.display)
MEMBER(encoding, stack.options.encoding)
MEMBER(exclusive, exclusive)
MEMBER(flash_ms, stack.options.flash_ms)
MEMBER(idle_ms, idle_ms)
MEMBER(refresh_ms, refresh_ms)
MEMBER(rom, stack.options.rom)
MEMBER(scroll_pause_ms, stack.options.scroll_pause_ms)
MEMBER(scroll_step_ms, stack.options.scroll_step_ms)
GETTER(direction, stack.options.direction)
GETTER(oscillator_hz, oscillator_hz)
GETTER(overflow, stack.options.overflow)
GETTER(strobe_ns, strobe_ns)
CURSOR_BIT(blink, HD44780_BLINK)
CURSOR_BIT(cursor, HD44780_CURSOR)

static const char * const direction_names[] = { [BOLYMIN_LTR] = "ltr", [BOLYMIN_RTL] = "rtl" };

static void set_direction(struct bolymin_lcd *lcd, u32 direction)
{
	bolymin_set_direction(&lcd->stack, direction);
}

/* Whoever asks for slower timing may have a controller that never started. */
static void set_oscillator_hz(struct bolymin_lcd *lcd, u32 hz)
{
	lcd->stack.requests.restart |= hz < lcd->oscillator_hz;
	lcd->oscillator_hz = hz;
}

static void set_strobe_ns(struct bolymin_lcd *lcd, u32 ns)
{
	lcd->stack.requests.restart |= ns > lcd->strobe_ns;
	lcd->strobe_ns = ns;
}

static bool has_strobes(const struct bolymin_lcd *lcd)
{
	return lcd->strobe_ns;
}

static const char * const overflow_names[] = {
	[BOLYMIN_CLIP] = "clip", [BOLYMIN_WRAP] = "wrap", [BOLYMIN_SCROLL] = "scroll",
};

static void set_overflow(struct bolymin_lcd *lcd, u32 overflow)
{
	bolymin_set_overflow(&lcd->stack, overflow);
}

static u32 get_backlight(struct bolymin_lcd *lcd)
{
	return bolymin_light_is_on(&lcd->light, bolymin_is_lit(&lcd->stack));
}

static void set_backlight(struct bolymin_lcd *lcd, u32 on)
{
	bolymin_set_light(&lcd->stack, on);
	lcd->stack.options.flash_end = 0;
}

static bool has_light(const struct bolymin_lcd *lcd)
{
	return lcd->light.gpio || lcd->light.lamp || lcd->bus->ops->light;
}

static bool dims_itself(const struct bolymin_lcd *lcd)
{
	return lcd->model->family->level == BOLYMIN_BRIGHTNESS;
}

static bool has_brightness(const struct bolymin_lcd *lcd)
{
	return dims_itself(lcd) || lcd->light.has_levels;
}

static u32 get_brightness(struct bolymin_lcd *lcd)
{
	return dims_itself(lcd) ? lcd->level : bolymin_backlight_level(&lcd->light);
}

static void set_brightness(struct bolymin_lcd *lcd, u32 level)
{
	if (dims_itself(lcd))
		lcd->level = level;
	else
		bolymin_backlight_dim(&lcd->light, level);
}

static bool has_contrast(const struct bolymin_lcd *lcd)
{
	return lcd->model->family->level == BOLYMIN_CONTRAST;
}

static bool has_rom(const struct bolymin_lcd *lcd, u32 rom)
{
	return bolymin_font_table(lcd->model, rom, lcd->bus->width) >= 0;
}

#define NAMED(_name)		.name = #_name, .get = get_##_name, .set = set_##_name
#define BOOLEAN(_name)		NAMED(_name), .type = BOLYMIN_BOOLEAN, .max = 1
#define NUMBER(_name, _min, _max)						\
	NAMED(_name), .type = BOLYMIN_NUMBER, .min = (_min), .max = (_max)
#define PERIOD(_name)		NUMBER(_name, 0, U32_MAX)
#define CHOICE(_name, _choices)							\
	NAMED(_name), .type = BOLYMIN_CHOICE, .choices = (_choices),		\
	.max = ARRAY_SIZE(_choices) - 1

const struct bolymin_setting bolymin_settings[] = {
	{ BOOLEAN(autoshift) },
	{ BOOLEAN(backlight), .property = "bolymin,backlight", .exists = has_light },
	{ BOOLEAN(blink) },
	{ NUMBER(brightness, 0, 255), .property = "bolymin,brightness", .exists = has_brightness },
	{ NUMBER(contrast, 0, 63), .property = "bolymin,contrast", .exists = has_contrast },
	{ BOOLEAN(cursor) },
	{ CHOICE(direction, direction_names) },
	{ BOOLEAN(display) },
	{ CHOICE(encoding, bolymin_encoding_names), .property = "bolymin,encoding" },
	{ BOOLEAN(exclusive), .property = "bolymin,exclusive" },
	{ PERIOD(flash_ms), .property = "bolymin,flash-ms" },
	{ PERIOD(idle_ms), .property = "bolymin,idle-ms" },
	{ NUMBER(oscillator_hz, BOLYMIN_OSCILLATOR_MIN_HZ, BOLYMIN_OSCILLATOR_MAX_HZ),
	  .property = "bolymin,oscillator-hz" },
	{ CHOICE(overflow, overflow_names), .property = "bolymin,overflow" },
	{ PERIOD(refresh_ms), .property = "bolymin,refresh-ms" },
	{ CHOICE(rom, bolymin_rom_names), .property = "bolymin,rom", .allows = has_rom },
	{ PERIOD(scroll_pause_ms), .property = "bolymin,scroll-pause-ms" },
	{ PERIOD(scroll_step_ms), .property = "bolymin,scroll-step-ms" },
	{ NUMBER(strobe_ns, BOLYMIN_STROBE_MIN_NS, BOLYMIN_STROBE_MAX_NS),
	  .property = "bolymin,strobe-ns", .exists = has_strobes },
};
