// SPDX-License-Identifier: GPL-2.0
/* The overlays' parameters: which display takes each, and with which values */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "plan.h"

static bool is_on_gpios(const struct plan *plan)
{
	return !plan_is_on_i2c(plan);
}

/* The plate's lines are GPIOs of its expander. */
static bool has_strobe(const struct plan *plan)
{
	return is_on_gpios(plan) || plan->model->is_plate;
}

static bool has_light_pin(const struct plan *plan)
{
	return is_on_gpios(plan) && plan_has_light(plan);
}

static bool is_bl2004am(const struct plan *plan)
{
	return !strcmp(plan->model->name, "bl2004am");
}

static bool has_i2c_overlay(const struct plan *plan)
{
	return !strcmp(plan->model->overlay, "bolymin-i2c");
}

static bool may_have_light_chip(const struct plan *plan)
{
	return has_i2c_overlay(plan) || plan->model->is_plate;
}

static bool can_be_read(const struct plan *plan)
{
	if (is_on_gpios(plan))
		return plan_has(plan, "pin_rw");

	return plan->wiring ? !plan->wiring->is_mcp23008 : plan->model->is_plate;
}

static bool can_be_dimmed(const struct plan *plan)
{
	return plan->model->controller->has_brightness || plan_has(plan, "pin_pwm");
}

/* A backpack has a line for the light even if its module has none. */
static bool switches_light(const struct plan *plan)
{
	const struct light_chip *chip = plan->model->light;

	if (chip)
		return chip->follows_display && plan_has_light(plan);

	return plan_has_expander(plan) || plan_has_light(plan);
}

static bool has_contrast(const struct plan *plan)
{
	return plan->model->controller->has_contrast;
}

static const struct requirement gpios = { is_on_gpios, "--wiring gpio" };
static const struct requirement i2c = { plan_is_on_i2c, "a display on I2C" };
static const struct requirement strobe = { has_strobe, "--wiring gpio, or the RGB plate" };
static const struct requirement light_pin = {
	has_light_pin, "--light-pin or a light on a PWM pin, which need a module on GPIOs"
};

static const struct requirement bl2004am = { is_bl2004am, "the BL2004AM" };
static const struct requirement own_i2c = {
	has_i2c_overlay, "an AiP31068, an ST7032, an ST7036 or a US2066"
};

static const struct requirement light_chip = {
	may_have_light_chip, "a board whose light has a chip of its own"
};

static const struct requirement reading = {
	can_be_read, "a module on GPIOs with pin_rw, a PCF8574 backpack or the RGB plate"
};

static const struct requirement light = { switches_light, "a light that the driver switches" };
static const struct requirement dimmer = {
	can_be_dimmed, "a US2066, or a module on a Pi's GPIOs whose light is on a PWM pin"
};

static const struct requirement contrast = { has_contrast, "an ST7032 or an ST7036" };

#define ONE_OF(...)		.choices = (const char * const[]){ __VA_ARGS__, NULL }
#define RANGE(low, high)	.min = (low), .max = (high)
#define PERIOD			RANGE(0, UINT32_MAX)
#define LINE(what, place, gpio)	.max = MAX_GPIO, .signal = (what), .cell = (place), .usual = (gpio)
#define ROW_OFFSET(row)		NUMBER, "bolymin,row-offsets", RANGE(0, 0x67), .cell = (row)

/* A line has them in this order. */
const struct parameter parameters[] = {
	{ "display_width", NUMBER, "display-width-chars", RANGE(1, 80) },
	{ "display_height", NUMBER, "display-height-chars", RANGE(1, 4) },

	{ "pin_rs", PIN, "rs-gpios", &gpios, LINE("RS", 0, 20) },
	{ "pin_en", PIN, "enable-gpios", &gpios, LINE("E", 0, 21) },
	{ "pin_d4", PIN, "data-gpios", &gpios, LINE("DB4", 4, 6) },
	{ "pin_d5", PIN, "data-gpios", &gpios, LINE("DB5", 5, 13) },
	{ "pin_d6", PIN, "data-gpios", &gpios, LINE("DB6", 6, 19) },
	{ "pin_d7", PIN, "data-gpios", &gpios, LINE("DB7", 7, 26) },
	{ "pin_bl", PIN, "backlight-gpios", &gpios, LINE("the light", 0, NONE) },
	{ "pin_pwm", PIN, NULL, &gpios, LINE("the light's PWM", 0, NONE) },
	{ "bl_active_low", FLAG, NULL, &light_pin },
	{ "8bit", FLAG, NULL, &gpios },
	{ "pin_d0", PIN, "data-gpios", &gpios, LINE("DB0", 0, 22) },
	{ "pin_d1", PIN, "data-gpios", &gpios, LINE("DB1", 1, 23) },
	{ "pin_d2", PIN, "data-gpios", &gpios, LINE("DB2", 2, 24) },
	{ "pin_d3", PIN, "data-gpios", &gpios, LINE("DB3", 3, 25) },
	{ "pin_en2", PIN, "enable-gpios", &gpios, LINE("the second E", 1, NONE) },
	{ "pin_rw", PIN, "rw-gpios", &gpios, LINE("R/W", 0, NONE) },

	{ "addr", NUMBER, NULL, &i2c, RANGE(FIRST_ADDRESS, LAST_ADDRESS) },
	{ "pin_sa0", PIN, "sa0-gpios", &bl2004am, LINE("SA0", 0, NONE) },
	{ "pin_reset", PIN, "reset-gpios", &own_i2c, LINE("the reset", 0, NONE) },
	{ "supply_5v", FLAG, "bolymin,supply-5v", &own_i2c },
	{ "no_light", FLAG, NULL, &light_chip },
	{ "readable", FLAG, "bolymin,readable", &reading },

	{ "split_row", FLAG, "bolymin,split-row" },
	{ "buffer_width", NUMBER, "internal-buffer-width", RANGE(0, UINT32_MAX) },
	{ "row0_offset", ROW_OFFSET(0) },
	{ "row1_offset", ROW_OFFSET(1) },
	{ "row2_offset", ROW_OFFSET(2) },
	{ "row3_offset", ROW_OFFSET(3) },
	{ "greeting", TEXT, "bolymin,greeting" },

	/* The rest are attributes too. */
	{ "backlight", NUMBER, "bolymin,backlight", &light, RANGE(0, 1) },
	{ "brightness", NUMBER, "bolymin,brightness", &dimmer, RANGE(0, 255) },
	{ "contrast", NUMBER, "bolymin,contrast", &contrast, RANGE(0, 63) },
	{ "encoding", CHOICE, "bolymin,encoding", ONE_OF("utf-8", "latin1", "raw") },
	{ "exclusive", NUMBER, "bolymin,exclusive", RANGE(0, 1) },
	{ "farewell", TEXT, "bolymin,farewell" },
	{ "flash_ms", NUMBER, "bolymin,flash-ms", PERIOD },
	{ "idle_ms", NUMBER, "bolymin,idle-ms", PERIOD },
	{ "oscillator_hz", NUMBER, "bolymin,oscillator-hz", RANGE(50000, 350000) },
	{ "overflow", CHOICE, "bolymin,overflow", ONE_OF("clip", "wrap", "scroll") },
	{ "reboot_farewell", TEXT, "bolymin,reboot-farewell" },
	{ "refresh_ms", NUMBER, "bolymin,refresh-ms", PERIOD },
	{ "rom", CHOICE, "bolymin,rom",
	  ONE_OF("japanese", "cyrillic", "european", "a02", "sitronix", "ascii") },
	{ "scroll_pause_ms", NUMBER, "bolymin,scroll-pause-ms", PERIOD },
	{ "scroll_step_ms", NUMBER, "bolymin,scroll-step-ms", PERIOD },
	{ "strobe_ns", NUMBER, "bolymin,strobe-ns", &strobe, RANGE(500, 50000) },
	{ }
};

_Static_assert(ARRAY_SIZE(parameters) <= MAX_PARAMETERS, "a plan has room for every parameter");

const struct parameter *parameter_of(const char *word)
{
	const struct parameter *parameter;
	size_t len = strcspn(word, "=");

	for (parameter = parameters; parameter->name; parameter++)
		if (strlen(parameter->name) == len && !strncmp(parameter->name, word, len))
			return parameter;

	return NULL;
}

bool parameter_is_attribute(const struct parameter *parameter)
{
	return parameter >= parameter_of("backlight");
}

bool parameter_suits(const struct parameter *parameter, const struct plan *plan)
{
	return !parameter->needs || parameter->needs->is_met(plan);
}

const char *word_name(const char *word)
{
	return format("%.*s", (int)strcspn(word, "="), word);
}

/* To the firmware, a name without a value means "true". */
static const char *value_of(const char *word)
{
	const char *equals = strchr(word, '=');

	return equals ? equals + 1 : "true";
}

static bool read_boolean(const char *value, uint32_t *number)
{
	*number = find_choice(value, (const char *[]){ "y", "yes", "on", "true", NULL }) >= 0;

	return *number ||
	       find_choice(value, (const char *[]){ "n", "no", "off", "false", NULL }) >= 0;
}

/* As in C, 0x starts a hexadecimal number and 0 an octal one. */
static bool read_number(const char *value, uint32_t *number)
{
	unsigned long long whole;
	char *end;

	whole = strtoull(value, &end, 0);
	*number = whole;

	return isdigit((unsigned char)*value) && !*end && whole <= UINT32_MAX;
}

uint32_t word_number(const char *word)
{
	uint32_t number = 0;

	if (!read_boolean(value_of(word), &number))
		read_number(value_of(word), &number);

	return number;
}

/* Takes what follows a backslash from *@text, and returns its byte or NONE. */
static int read_escape(const char **text)
{
	static const char letters[] = "abfnrtv\\'\"", bytes[] = "\a\b\f\n\r\t\v\\'\"";
	const char *at = *text, *letter = *at ? strchr(letters, *at) : NULL;
	size_t digits = strspn(at, "01234567");
	long byte;

	if (letter) {
		*text += 1;
		return bytes[letter - letters];
	}
	if (*at == 'x' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
		*text += 3;
		return strtol(format("%.2s", at + 1), NULL, 16);
	}

	byte = strtol(format("%.3s", at), NULL, 8);
	*text += digits < 3 ? digits : 3;

	return digits && byte <= 0xff ? byte : NONE;
}

const char *word_text(const char *word)
{
	const char *value = value_of(word);
	char *text = format("%s", value), *out = text;

	while (*value) {
		int byte = (unsigned char)*value++;

		if (byte == '\\')
			byte = read_escape(&value);
		if (byte == NONE)
			return NULL;
		*out++ = byte;
	}
	*out = '\0';

	return text;
}

static const char *without_hyphen(const char *text)
{
	int len = strcspn(text, "-");

	return text[len] && isdigit((unsigned char)text[len + 1]) ?
	       format("%.*s%s", len, text, text + len + 1) : text;
}

/* As for the driver, letter case does not matter, nor does a hyphen before a digit. */
const char *parameter_choice(const struct parameter *parameter, const char *word)
{
	const char * const *choice = parameter->choices;

	while (*choice && strcasecmp(without_hyphen(*choice), without_hyphen(value_of(word))))
		choice++;

	return *choice;
}

const char *parameter_fault(const struct parameter *parameter, const char *word)
{
	const char *name = parameter->name, *value = value_of(word);
	uint32_t number;

	switch (parameter->type) {
	case TEXT:
		if (word_text(word))
			return NULL;
		return format("%s has an unknown escape; write a backslash as \\\\", name);
	case CHOICE:
		if (parameter_choice(parameter, word))
			return NULL;
		return format("%s must be %s, not \"%s\"", name, list_choices(parameter->choices),
			      value);
	case FLAG:
		if (read_boolean(value, &number) || read_number(value, &number))
			return NULL;
		return format("%s must be on or off, not \"%s\"", name, value);
	default:
		if (parameter->max == 1 && read_boolean(value, &number))
			return NULL;
		if (read_number(value, &number) && number >= parameter->min &&
		    number <= parameter->max)
			return NULL;
		return format("%s needs a number from %u to %u, as in %s=%u; not %s", name,
			      parameter->min, parameter->max, name, parameter->min, word);
	}
}
