// SPDX-License-Identifier: GPL-2.0
/* Which Raspberry Pi this is, and which GPIO is where on its header */

#include <string.h>

#include "system.h"

/* In the firmware's revision code */
#define NEW_STYLE_CODE		0x800000
#define OLD_STYLE_MASK		0xffff
#define LAST_REVISION_1_CODE	3

/* The place of each GPIO on a header of 40 pins. One of 26 has the first 26 of those. */
static const unsigned char places[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

const struct board any_board = {
	"a Raspberry Pi", 40, "i2c1",
	.has_more_gpios = true, .may_be_pi5 = true, .may_share_pwm = true,
};

static bool has_26_pins(const char *model)
{
	return !strcmp(model, "raspberrypi,model-a") || !strcmp(model, "raspberrypi,model-b") ||
	       !strcmp(model, "raspberrypi,model-b-rev2");
}

/* Raspberry Pi's own trees say "model-b" for both revisions, and mainline's for the first. */
static bool is_revision_1(const char *model)
{
	uint32_t code = tree_number(format("%s/system", tree_root()), "linux,revision", 0);

	if (!code)
		return !strcmp(model, "raspberrypi,model-b");

	return !(code & NEW_STYLE_CODE) && (code & OLD_STYLE_MASK) <= LAST_REVISION_1_CODE;
}

const char *board_node(const char *label)
{
	const char *node = tree_find_label(label);

	return *node ? node : tree_find_label(format("rp1_%s", label));
}

struct board running_board(void)
{
	const char *root = tree_root(), *model = tree_text(root, "compatible");
	struct board board = any_board;

	if (!tree_is_compatible(root, "raspberrypi,"))
		return board;

	board.name = format("this %s", tree_text(root, "model"));
	board.is_pi5 = tree_is_compatible(root, "brcm,bcm2712");
	board.may_be_pi5 = board.is_pi5;
	board.needs_rp1 = !*tree_find_label("gpio") && *tree_find_label("rp1_gpio");
	board.lacks_header = board.is_pi5 && *tree_find_label("gio_aon") && !*board_node("gpio");
	board.may_share_pwm = !board.is_pi5 && !tree_is_compatible(root, "brcm,bcm2711");
	board.has_more_gpios = tree_is_compatible(root, "compute-module");
	if (has_26_pins(model)) {
		board.header_pins = 26;
		board.is_revision_1 = is_revision_1(model);
	}
	if (board.is_revision_1)
		board.header_bus = "i2c0";

	return board;
}

int board_gpio_at(const struct board *board, int pin)
{
	size_t gpio;

	if (board->is_revision_1 && (pin == 3 || pin == 5))
		return pin == 3 ? 0 : 1;
	if (board->is_revision_1 && pin == 13)
		return 21;

	for (gpio = 0; gpio < ARRAY_SIZE(places) && pin <= board->header_pins; gpio++)
		if (places[gpio] == pin)
			return gpio;

	return NONE;
}

int board_pin_of(const struct board *board, int gpio)
{
	int pin;

	for (pin = 1; pin <= board->header_pins; pin++)
		if (board_gpio_at(board, pin) == gpio)
			return pin;

	return NONE;
}

uint64_t board_i2c_gpios(const struct board *board)
{
	return GPIO_BIT(board_gpio_at(board, SDA_PIN)) | GPIO_BIT(board_gpio_at(board, SCL_PIN));
}
