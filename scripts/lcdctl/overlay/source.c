// SPDX-License-Identifier: GPL-2.0
/* The overlay's source. It has no #include, since some systems run dtc without cpp. */

#include <ctype.h>
#include <linux/input-event-codes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "overlay.h"

#define MAX_PLACES	8	/* in a property that several parameters share */
#define COLOURS		3

/* In the order of LED_COLOR_ID_RED, _GREEN and _BLUE, which start at 1 */
static const char * const colours[COLOURS] = { "red", "green", "blue" };

struct source {
	const struct overlay *overlay;
	struct plan plan;	/* with what its model gives */
	const char *text;
	int depth;
};

/* A newline at the start gives an empty line, and a brace at the end indents what follows. */
static __printf(2, 3) void put(struct source *source, const char *line_format, ...)
{
	va_list args;
	char *line;

	va_start(args, line_format);
	if (vasprintf(&line, line_format, args) < 0)
		fail("out of memory");
	va_end(args);

	keep(line);
	if (*line == '\n')
		source->text = format("%s%c", source->text, *line++);
	if (!*line)
		return;

	source->depth -= *line == '}';
	source->text = format("%s%.*s%s\n", source->text, source->depth, "\t\t\t\t\t\t", line);
	source->depth += line[strlen(line) - 1] == '{';
}

/* Labels are seen by other overlays, and so by that of another display. */
static const char *label(const struct source *source, const char *name)
{
	return format("lcd%d_%s", source->plan.number > 0 ? source->plan.number : 0, name);
}

static const char *suffix(const struct plan *plan)
{
	return plan->number > 0 ? format("-%d", plan->number) : "";
}

const char *root_node_path(const struct plan *plan)
{
	return format("/auxdisplay%s", suffix(plan));
}

static const char *quoted(const char *value)
{
	const char *text = "";

	for (; *value; value++) {
		unsigned char byte = *value;

		text = format(isprint(byte) && !strchr("\"\\", byte) ? "%s%c" : "%s\\x%02x", text,
			      byte);
	}

	return format("\"%s\"", text);
}

static const char *value_of(const struct source *source, const struct parameter *parameter)
{
	size_t i = parameter - parameters;
	bool is_active_low = !strcmp(parameter->name, "pin_reset") ||
			     (!strcmp(parameter->name, "pin_bl") &&
			      plan_has(&source->plan, "bl_active_low"));

	if (parameter->type == PIN)
		return format("<%s %d>", source->overlay->lines[i], is_active_low);
	if (parameter->type == NUMBER)
		return format("<%u>", word_number(source->plan.words[i]));

	return quoted(word_text(source->plan.words[i]));
}

static bool gives(const struct source *source, const struct parameter *parameter,
		  const char *property)
{
	return parameter->property && !strcmp(parameter->property, property) &&
	       plan_has(&source->plan, parameter->name);
}

/* Puts the property of @first, unless an earlier parameter has a share in it too. */
static void put_property(struct source *source, const struct parameter *first)
{
	const char *property = first->property, *values = "";
	const struct parameter *parameter;
	int place;

	for (parameter = parameters; parameter < first; parameter++)
		if (gives(source, parameter, property))
			return;

	if (first->type == FLAG) {
		put(source, "%s;", property);
		return;
	}

	for (place = 0; place < MAX_PLACES; place++)
		for (parameter = first; parameter->name; parameter++)
			if (parameter->cell == place && gives(source, parameter, property))
				values = format("%s%s%s", values, *values ? ", " : "",
						value_of(source, parameter));
	put(source, "%s = %s;", property, values);
}

static void put_plate_wires(struct source *source)
{
	const char *port = label(source, "plate");

	put(source, "data-gpios = <&%s 12 0>, <&%s 11 0>, <&%s 10 0>, <&%s 9 0>;", port, port, port,
	    port);
	put(source, "enable-gpios = <&%s 13 0>;", port);
	put(source, "rw-gpios = <&%s 14 0>;", port);
	put(source, "rs-gpios = <&%s 15 0>;", port);
}

static void put_display(struct source *source)
{
	const struct plan *plan = &source->plan;
	bool is_client = plan_is_on_i2c(plan) && !plan->model->is_plate;
	const struct parameter *parameter;

	put(source, "%s {", is_client ? format("display@%x", plan_address(plan)) :
	    last_part(root_node_path(plan)));
	put(source, "compatible = \"%s\";", plan->model->controller->compatible);
	if (is_client)
		put(source, "reg = <0x%02x>;", plan_address(plan));
	if (plan->wiring && plan->wiring->address && plan->wiring != &wirings[0])
		put(source, "bolymin,backpack = \"%s\";", plan->wiring->name);
	if (plan->model->is_plate)
		put_plate_wires(source);
	if (plan->model->has_sequential_segments)
		put(source, "bolymin,sequential-segments;");
	if (plan->number != NONE)
		put(source, "bolymin,number = <%d>;", plan->number);

	for (parameter = parameters; parameter->name; parameter++)
		if (parameter->property && plan_has(plan, parameter->name))
			put_property(source, parameter);

	if (plan->model->light && plan->model->light->follows_display && plan_has_light(plan)) {
		put(source, "\nlight {");
		put(source, "leds = <&%s>, <&%s>, <&%s>;", label(source, "red"),
		    label(source, "green"), label(source, "blue"));
		put(source, "};");
	}
	put(source, "};");
}

static void put_led(struct source *source, int colour, const char *name, const char *wiring)
{
	put(source, "%s: %s { %s; color = <%d>; function = \"backlight\"; };",
	    label(source, colours[colour]), name, wiring, colour + 1);
}

static void put_light_chip(struct source *source, const struct light_chip *chip)
{
	int channel;

	put(source, "\nled-controller@%x {", chip->address);
	put(source, "compatible = \"%s\";", chip->compatible);
	put(source, "reg = <0x%02x>;", chip->address);
	put(source, "#address-cells = <1>;");
	put(source, "#size-cells = <0>;");
	put(source, "\n");

	for (channel = 0; chip->follows_display && channel < COLOURS; channel++)
		put_led(source, chip->starts_with_blue ? COLOURS - 1 - channel : channel,
			format("led@%d", channel), format("reg = <%d>", channel));
	if (!chip->follows_display) {
		put(source, "led@1 {");
		put(source, "reg = <1>;");
		put(source, "led-max-microamp = <%d>;", chip->microamps);
		put(source, "label = \"white:backlight\";");
		put(source, "linux,default-trigger = \"default-on\";");
		put(source, "};");
	}
	put(source, "};");
}

static void put_plate_expander(struct source *source)
{
	put(source, "%s: gpio@%x {", label(source, "plate"), plan_address(&source->plan));
	put(source, "compatible = \"microchip,mcp23017\";");
	put(source, "reg = <0x%02x>;", plan_address(&source->plan));
	put(source, "gpio-controller;");
	put(source, "#gpio-cells = <2>;");
	put(source, "\n%s: pinmux {", label(source, "pull_ups"));
	put(source, "pins = \"gpio0\", \"gpio1\", \"gpio2\", \"gpio3\", \"gpio4\";");
	put(source, "bias-pull-up;");
	put(source, "};");
	put(source, "};");
}

static void put_plate_keys(struct source *source)
{
	static const struct {
		const char *name;
		int code;
	} keys[] = {
		{ "select", KEY_ENTER }, { "right", KEY_RIGHT }, { "down", KEY_DOWN },
		{ "up", KEY_UP }, { "left", KEY_LEFT },
	};
	size_t line;

	put(source, "\nlcd-keys%s {", suffix(&source->plan));
	put(source, "compatible = \"gpio-keys-polled\";");
	put(source, "poll-interval = <50>;");
	put(source, "autorepeat;");
	put(source, "pinctrl-names = \"default\";");
	put(source, "pinctrl-0 = <&%s>;", label(source, "pull_ups"));
	put(source, "\n");
	for (line = 0; line < ARRAY_SIZE(keys); line++)
		put(source, "key-%s { gpios = <&%s %zu 1>; linux,code = <%d>; };", keys[line].name,
		    label(source, "plate"), line, keys[line].code);
	put(source, "};");
}

static void put_plate_leds(struct source *source)
{
	const int red_line = 6;
	int colour;

	put(source, "\nlcd-leds%s {", suffix(&source->plan));
	put(source, "compatible = \"gpio-leds\";");
	put(source, "\n");
	for (colour = 0; colour < COLOURS; colour++)
		put_led(source, colour, format("led-%s", colours[colour]),
			format("gpios = <&%s %d 1>; retain-state-suspended",
			       label(source, "plate"), red_line + colour));
	put(source, "};");
}

/* A bus is named by its path, which needs no symbol. */
static void put_bus(struct source *source)
{
	const struct plan *plan = &source->plan;

	put(source, "\n&{%s} {", source->overlay->bus);
	put(source, "#address-cells = <1>;");
	put(source, "#size-cells = <0>;");
	put(source, "status = \"okay\";");
	put(source, "\n");
	if (plan->model->is_plate)
		put_plate_expander(source);
	else
		put_display(source);
	if (plan->model->light && plan->model->light->compatible && plan_has_light(plan))
		put_light_chip(source, plan->model->light);
	put(source, "};");
}

static void put_root(struct source *source)
{
	bool is_plate = source->plan.model->is_plate;

	put(source, "\n&{/} {");
	put_display(source);
	if (is_plate)
		put_plate_keys(source);
	if (is_plate && plan_has_light(&source->plan))
		put_plate_leds(source);
	put(source, "};");
}

const char *overlay_source(const struct overlay *overlay)
{
	struct source source = { overlay, plan_spelled_out(overlay->plan), "" };

	put(&source, "/* A display for bolymin-lcd, from lcdctl setup --print-overlay */");
	put(&source, "\n/dts-v1/;");
	put(&source, "/plugin/;");
	if (overlay->bus)
		put_bus(&source);
	if (!overlay->bus || source.plan.model->is_plate)
		put_root(&source);

	return source.text;
}
