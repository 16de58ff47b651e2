// SPDX-License-Identifier: GPL-2.0
/*
 * The GPIOs and addresses that Raspberry Pi's own overlays take
 *
 * A running system's device tree tells of every overlay. This file is for a
 * card, and for lines added since the boot, and knows only the common overlays.
 */

#include <fnmatch.h>
#include <string.h>

#include "pi.h"

#define GPIOS(first, last)	(2 * GPIO_BIT(last) - GPIO_BIT(first))
#define I2S			GPIOS(18, 21)
#define SPI0			GPIOS(7, 11)
#define SPI0_OUTPUTS		GPIOS(10, 11)
#define SPI1			GPIOS(19, 21)

struct movable {
	const char *parameter;
	int usual;
};

/* The first whose pattern fits counts. */
static const struct neighbour {
	const char *pattern;
	struct movable pins[4];	/* ends with an empty one */
	uint64_t fixed;
} neighbours[] = {
	{ "gpio-fan", { { "gpiopin", 12 } } },
	{ "gpio-hog", { { "gpio", 26 } } },
	{ "gpio-ir", { { "gpio_pin", 18 } } },
	{ "gpio-ir-tx", { { "gpio_pin", 18 } } },
	{ "gpio-key", { { "gpio", 3 } } },
	{ "gpio-led", { { "gpio", 19 } } },
	{ "gpio-poweroff", { { "gpiopin", 26 } } },
	{ "gpio-shutdown", { { "gpio_pin", 3 } } },
	{ "i2c-gpio", { { "i2c_gpio_sda", 23 }, { "i2c_gpio_scl", 24 } } },
	{ "i2c-rtc-gpio", { { "i2c_gpio_sda", 23 }, { "i2c_gpio_scl", 24 } } },
	{ "pwm", { { "pin", 18 } } },
	{ "pwm-2chan", { { "pin", 18 }, { "pin2", 19 } } },
	{ "pwm-ir-tx", { { "gpio_pin", 18 } } },
	{ "rotary-encoder", { { "*pin_a", 4 }, { "*pin_b", 17 } } },
	{ "spi1-1cs", { { "cs0_pin", 18 } }, SPI1 },
	{ "spi1-2cs", { { "cs0_pin", 18 }, { "cs1_pin", 17 } }, SPI1 },
	{ "spi1-3cs", { { "cs0_pin", 18 }, { "cs1_pin", 17 }, { "cs2_pin", 16 } }, SPI1 },
	{ "vga666", .fixed = GPIOS(2, 21) },
	{ "w1-gpio-pullup*", { { "gpiopin", 4 }, { "extpullup", 5 } } },
	{ "w1-gpio*", { { "gpiopin", 4 } } },

	/* Any other sound card is known by its overlay's file. */
	{ "allo-*", .fixed = I2S },
	{ "audioinjector-*", .fixed = I2S },
	{ "hifiberry-*", .fixed = I2S },
	{ "iqaudio-*", .fixed = I2S },
	{ "justboom-*", .fixed = I2S },
	{ "*-dac", .fixed = I2S },
	{ "*-soundcard", .fixed = I2S },
};

/* The last of the words of @line, and of the dtparam= lines that go on from it, for @name */
static const char *word_for(const struct config_line *line, const char *name)
{
	const char **word = line_words(line->text) + 1, *found = NULL;

	for (;;) {
		for (; *word; word++)
			if (!fnmatch(name, word_name(*word), 0))
				found = *word;

		line = line->next;
		if (!line || !line_starts(line->text, "dtparam="))
			return found;
		word = line_words(line->text);
	}
}

static uint32_t number_for(const struct config_line *line, const char *name, int usual)
{
	return word_for(line, name) ? word_number(word_for(line, name)) : (uint32_t)usual;
}

/* An overlay's file has the name of each label that it needs from the board. */
static bool needs_i2s(const struct boot *boot, const char *overlay)
{
	static const char plain[] = "\0i2s", with_clock[] = "\0i2s_clk_";
	size_t len;
	const char *bytes = read_file(format("%s/%s.dtbo", boot->overlays[0], overlay), &len);

	return bytes && (memmem(bytes, len, plain, sizeof(plain)) ||
			 memmem(bytes, len, with_clock, sizeof(with_clock) - 1));
}

static uint64_t gpios_of_overlay(const struct boot *boot, const struct config_line *line)
{
	const char *overlay = line_words(line->text)[0];
	const struct neighbour *neighbour;
	const struct movable *pin;
	uint64_t gpios;

	for (neighbour = neighbours; fnmatch(neighbour->pattern, overlay, 0); )
		if (++neighbour == neighbours + ARRAY_SIZE(neighbours))
			return needs_i2s(boot, overlay) ? I2S : 0;

	gpios = neighbour->fixed;
	for (pin = neighbour->pins; pin->parameter; pin++)
		gpios |= gpio_as_set(number_for(line, pin->parameter, pin->usual));

	return gpios;
}

/* The address of the line's GPIO expander on the header's bus, or 0 */
static int address_of_overlay(const struct config_line *line)
{
	const char *overlay = line_words(line->text)[0];

	if ((strcmp(overlay, "mcp23017") && strcmp(overlay, "pcf857x")) ||
	    word_for(line, "i2c[02-6]") || word_for(line, "i2c-path") || word_for(line, "i2c_csi*"))
		return 0;

	return number_for(line, "addr", word_for(line, "pcf8574a") ? 0x38 : 0x20);
}

/* The parameter "bus" of i2c-gpio gives the node's name, and Linux's number. */
const struct config_line *line_of_bus(const struct config_line *line, const char *bus)
{
	for (; line; line = line->next)
		if (line_starts(line->text, "dtoverlay=") &&
		    !strcmp(line_words(line->text)[0], "i2c-gpio") &&
		    !strcmp(gpio_bus_parameter(number_for(line, "bus", 0)), bus))
			return line;

	return NULL;
}

static struct user *add_line(struct user **users, const struct config_line *line, const char *what,
			     uint64_t gpios)
{
	struct user *user = add_user(users, format("%s in %s", what, line->file), gpios);

	user->section = line->section;
	return user;
}

/* Adds the board's own device that the parameters @names switch, if the last word is "on". */
static void add_device(struct user **users, const struct config_line *line,
		       const char * const *names, uint64_t gpios, bool is_header_bus)
{
	const struct config_line *last = NULL;
	const char **word, *on = NULL;

	for (; line; line = line->next) {
		for (word = line_words(line->text); line_starts(line->text, "dtparam=") && *word;
		     word++) {
			if (find_choice(word_name(*word), names) < 0 ||
			    (line->section && last && !last->section && word_number(*word)))
				continue;

			last = word_number(*word) ? line : NULL;
			on = *word;
		}
	}

	if (last)
		add_line(users, last, format("dtparam=%s", on), gpios)->is_header_bus =
			is_header_bus;
}

static bool has_overlay(const struct config_line *line, const char *start)
{
	while (line && !line_starts(line->text, format("dtoverlay=%s", start)))
		line = line->next;

	return line;
}

void add_config_users(struct user **users, const struct config_line *lines,
		      const struct boot *boot, const struct board *board)
{
	const struct config_line *line;
	/* A board with 26 pins has I2S elsewhere, and an overlay for SPI0 moves or frees pins. */
	uint64_t moved = board->header_pins == 26 || has_overlay(lines, "i2s-gpio28-31") ? I2S : 0;
	uint64_t spi = has_overlay(lines, "spi0-") ? SPI0_OUTPUTS : SPI0;

	for (line = lines; line; line = line->next) {
		uint64_t gpios;

		if (!line_starts(line->text, "dtoverlay="))
			continue;

		gpios = gpios_of_overlay(boot, line);
		add_line(users, line, first_line(line->text), gpios == moved ? 0 : gpios)->address =
			address_of_overlay(line);
	}

	add_device(users, lines, (const char *[]){ "i2s", NULL }, I2S & ~moved, false);
	add_device(users, lines, (const char *[]){ "spi", NULL }, spi, false);
	add_device(users, lines, (const char *[]){ "i2c", "i2c_arm", NULL }, board_i2c_gpios(board),
		   true);
}

/* On the expander, the parameters for pins mean its lines. */
bool plan_of_pis_own(const char *line, struct plan *plan)
{
	const char **word = line_words(line);
	bool is_on_i2c = !strcmp(*word, "hd44780-i2c-lcd");

	if (!is_on_i2c && strcmp(*word, "hd44780-lcd"))
		return false;

	plan_read(plan, format("%s%s%s", OUR_OVERLAY, is_on_i2c ? "backpack" : "hd44780",
			       strstr(line, *word) + strlen(*word)));
	plan->model = model_named("hd44780");
	if (is_on_i2c)
		for (word = plan->words; word < plan->words + MAX_PARAMETERS; word++)
			if (*word && parameter_of(*word)->type == PIN)
				*word = NULL;

	return true;
}
