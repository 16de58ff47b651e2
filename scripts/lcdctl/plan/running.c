// SPDX-License-Identifier: GPL-2.0
/* Compares a plan with the device tree that the system runs on */

#include <string.h>

#include "plan.h"

#define MAX_CELLS	(8 * GPIO_CELLS)
#define LAST_NAMED_BUS	6

/* The overlays reach the header's bus by its label, and the others by alias or path. */
const char *node_of_bus(const char *bus)
{
	if (!strcmp(bus, HEADER_BUS))
		return board_node(bus);

	return tree_find_path(strchr(bus, '=') ? strchr(bus, '=') + 1 : bus);
}

const char *gpio_bus_parameter(int bus)
{
	return format("i2c-path=/i2c@%x", bus);
}

const char *parameter_of_bus(int bus, bool is_running)
{
	const char *node = is_running ? adapter_node(bus) : "";
	const char *name = format("i2c%d", bus);

	if (*node && !strcmp(node, node_of_bus(HEADER_BUS)))
		return HEADER_BUS;
	if (*node && bus <= LAST_NAMED_BUS && !strcmp(node, node_of_bus(name)))
		return name;
	if (*node)
		return format("i2c-path=%s", tree_path_of(node));

	if (bus > LAST_NAMED_BUS || (is_running && *adapter_folder(bus)))
		fail("bus %d is not in the device tree, so no overlay can reach it", bus);

	return name;
}

static size_t cells_of(const char *node, const char *property, uint32_t cells[MAX_CELLS])
{
	return read_cells(format("%s/%s", node, property), cells, MAX_CELLS);
}

static bool has_pwm_pin(const char *node, int gpio)
{
	const char *light = tree_find_phandle(tree_number(node, "backlight", 0));
	const char *pins = tree_find_phandle(tree_number(light, "pinctrl-0", 0));

	if (gpio == NONE)
		return !tree_has(node, "backlight");

	return tree_has(light, "pwms") && (int)tree_number(pins, "brcm,pins", NONE) == gpio;
}

static bool has_pin(const char *node, const struct plan *plan, const struct parameter *parameter)
{
	int gpio = plan_pin(plan, parameter), line = parameter->cell;
	uint32_t cells[MAX_CELLS];
	int lines;

	if (!parameter->property)
		return has_pwm_pin(tree_light_of(node), gpio);

	lines = cells_of(node, parameter->property, cells) / GPIO_CELLS;
	/* A list of four data lines starts at DB4. */
	if (!strcmp(parameter->property, "data-gpios"))
		line -= 8 - lines;
	if (line < 0 || line >= lines)
		return gpio == NONE;

	return cells[line * GPIO_CELLS] == tree_number(board_node("gpio"), "phandle", 0) &&
	       (int)cells[line * GPIO_CELLS + 1] == gpio;
}

/* The flag is the third cell of a GPIO, and the fourth of a PWM. */
static bool light_is_active_low(const char *node)
{
	const char *dimmer = tree_find_phandle(tree_number(tree_light_of(node), "backlight", 0));
	uint32_t cells[MAX_CELLS];

	if (cells_of(node, "backlight-gpios", cells) > 2)
		return cells[2] & 1;

	return *dimmer && cells_of(dimmer, "pwms", cells) > 3 && (cells[3] & 1);
}

static bool has_value(const char *node, const struct parameter *parameter, const char *word)
{
	uint32_t cells[MAX_CELLS];
	int count = cells_of(node, parameter->property, cells);

	if (parameter->type == FLAG)
		return tree_has(node, parameter->property) == (word && word_number(word));
	/* The firmware fills a gap between two row offsets with 0. */
	if (parameter->type == NUMBER && !word)
		return count <= parameter->cell ||
		       (parameter->cell < count - 1 && !cells[parameter->cell]);
	if (parameter->type == NUMBER)
		return parameter->cell < count && cells[parameter->cell] == word_number(word);
	if (!word)
		return !tree_has(node, parameter->property);

	return tree_has(node, parameter->property) &&
	       !strcmp(tree_text(node, parameter->property), word_text(word));
}

static bool has_leds(const char *node, const struct plan *plan)
{
	const struct light_chip *chip = plan->model->light;
	uint32_t leds[MAX_CELLS];
	size_t count = cells_of(node, "leds", leds), i;

	for (i = 0; i < count; i++)
		if (strcmp(tree_text(tree_find_phandle(leds[i]), "function"), "backlight"))
			return false;

	return !!count == (chip && chip->follows_display && plan_has_light(plan));
}

/* The plate's address is that of the GPIO expander that its lines are on. */
static const char *place_differs(const char *node, const struct plan *plan)
{
	const char *backpack = tree_text(node, "bolymin,backpack"), *client = node;

	if (plan->model->is_plate)
		client = tree_expander_of(node);
	if (tree_has(client, "reg") != plan_is_on_i2c(plan))
		return "wiring";
	if (!plan_is_on_i2c(plan))
		return NULL;

	if (plan->wiring && strcmp(*backpack ? backpack : wirings[0].name, plan->wiring->name))
		return "wiring";
	if ((int)tree_number(client, "reg", 0) != plan_address(plan))
		return "addr";

	return strcmp(resolve(format("%s/..", client)), node_of_bus(plan_bus(plan))) ? "bus" : NULL;
}

const char *node_differs(const char *node, const struct plan *plan)
{
	const struct plan whole = plan_spelled_out(plan);
	const struct parameter *parameter;

	if (strcmp(tree_text(node, "compatible"), plan->model->controller->compatible) ||
	    tree_has(node, "bolymin,sequential-segments") != plan->model->has_sequential_segments)
		return "model";
	if (place_differs(node, plan))
		return place_differs(node, plan);
	if ((int)tree_number(node, "bolymin,number", NONE) != plan->number)
		return "lcdN";

	for (parameter = parameters; parameter->name; parameter++) {
		const char *word = whole.words[parameter - parameters];

		if (!parameter_suits(parameter, plan) && parameter->type == PIN)
			continue;
		if (parameter->type == PIN && !has_pin(node, plan, parameter))
			return parameter->name;
		if (parameter->type != PIN && parameter->property &&
		    !has_value(node, parameter, word))
			return parameter->name;
	}

	if (plan_has_light(plan) && light_is_active_low(node) != plan_has(plan, "bl_active_low"))
		return "bl_active_low";

	return has_leds(tree_light_of(node), plan) ? NULL : "light";
}
