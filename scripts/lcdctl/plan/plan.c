// SPDX-License-Identifier: GPL-2.0
/* Sets and gets a plan's parameters, and works out its size, address, pins and overlay */

#include <fnmatch.h>
#include <string.h>

#include "plan.h"

const char * const listed_pins[] = {
	"pin_rs", "pin_en", "pin_d4", "pin_d5", "pin_d6", "pin_d7", NULL
};

/* Whether the name in @word fits the shell's @pattern */
static bool is_named(const char *word, const char *pattern)
{
	return !fnmatch(pattern, word_name(word), 0);
}

bool is_bus_word(const char *word)
{
	return is_named(word, "i2c[0-6]") || is_named(word, "i2c-path");
}

bool is_our_word(const char *word)
{
	return parameter_of(word) || is_bus_word(word) || is_named(word, "lcd[0-3]") ||
	       is_named(word, "model") || is_named(word, "wiring") || is_named(word, "sa0");
}

static const char *unknown_parameter(const char *word)
{
	const struct parameter *parameter;
	int len = strcspn(word, "=");

	for (parameter = parameters; len && parameter->name; parameter++)
		if (!strncmp(parameter->name, word, len))
			return format("the overlays have no parameter %.*s; did you mean %s?", len,
				      word, parameter->name);

	return format("the overlays have no parameter %.*s; the manual's overlays.md lists them",
		      len, word);
}

const char *plan_take(struct plan *plan, const char *word)
{
	const struct parameter *parameter = parameter_of(word);
	const char *value = strchrnul(word, '=');

	value += !!*value;
	if (!is_our_word(word))
		return unknown_parameter(word);
	if (parameter && parameter_fault(parameter, word))
		return parameter_fault(parameter, word);
	if ((is_named(word, "model") && !model_named(value)) ||
	    (is_named(word, "wiring") && !wiring_named(value)))
		return format("unknown %s \"%s\"; lcdctl setup --list has the names",
			      word_name(word), value);
	if (is_named(word, "sa0") && strcmp(value, "0") && strcmp(value, "1"))
		return "sa0 must be 0 or 1";
	if (is_named(word, "i2c-path") && !*value)
		return "i2c-path needs the path of a bus in the device tree";

	plan->has_sa0 |= is_named(word, "sa0");
	if (parameter)
		plan->words[parameter - parameters] = word;
	else if (is_named(word, "model"))
		plan->model = model_named(value);
	else if (is_named(word, "wiring"))
		plan->wiring = wiring_named(value);
	else if (is_named(word, "sa0"))
		plan_set(plan, "addr", SA0_LOW_ADDRESS + word_number(word));
	else if (is_named(word, "lcd?"))
		plan->number = word[strlen("lcd")] - '0';
	else
		plan->bus = is_named(word, "i2c-path") ? word : format("%.4s", word);

	return NULL;
}

static const char *word_for(const struct plan *plan, const char *name)
{
	return plan->words[parameter_of(name) - parameters];
}

void plan_set(struct plan *plan, const char *name, int number)
{
	const struct parameter *parameter = parameter_of(name);
	const char **word = &plan->words[parameter - parameters];

	/* A value that stays keeps its spelling. */
	if (*word && word_number(*word) == (uint32_t)number)
		return;

	if (parameter->type == FLAG)
		*word = number ? name : format("%s=off", name);
	else
		*word = format(strcmp(name, "addr") ? "%s=%d" : "%s=0x%02x", name, number);
}

void plan_unset(struct plan *plan, const char *name)
{
	plan->words[parameter_of(name) - parameters] = NULL;
}

bool plan_has(const struct plan *plan, const char *name)
{
	const char *word = word_for(plan, name);

	return word && (parameter_of(name)->type != FLAG || word_number(word));
}

int plan_number(const struct plan *plan, const char *name, int usual)
{
	return word_for(plan, name) ? (int)word_number(word_for(plan, name)) : usual;
}

const char *plan_choice(const struct plan *plan, const char *name)
{
	return plan_has(plan, name) ? parameter_choice(parameter_of(name), word_for(plan, name)) :
				      NULL;
}

bool plan_is_on_i2c(const struct plan *plan)
{
	return plan->model->address || plan->wiring->address;
}

bool plan_has_expander(const struct plan *plan)
{
	return plan->model->is_plate || (plan->wiring && plan->wiring->address);
}

/* Only a light that the overlay switches on counts. */
bool plan_has_light(const struct plan *plan)
{
	const struct light_chip *chip = plan->model->light;

	if (chip)
		return chip->module && !plan_has(plan, "no_light");
	if (!plan_is_on_i2c(plan))
		return plan_has(plan, "pin_bl") || plan_has(plan, "pin_pwm");

	return plan->wiring && !plan->model->is_unlit;
}

bool plan_is_8bit(const struct plan *plan)
{
	return plan_has(plan, "8bit") || plan_has(plan, "pin_d0") || plan_has(plan, "pin_d1") ||
	       plan_has(plan, "pin_d2") || plan_has(plan, "pin_d3");
}

bool plan_fits(const struct plan *plan, int address)
{
	return plan->wiring ? wiring_fits(plan->wiring, address) : model_fits(plan->model, address);
}

bool plan_allows(const struct plan *plan, int address)
{
	return plan_fits(plan, address) || plan->model->address_is_inferred;
}

int plan_usual_address(const struct plan *plan)
{
	return plan->wiring ? plan->wiring->address : plan->model->address;
}

/* The backpack's overlay has one default address for every board. */
int plan_address(const struct plan *plan)
{
	return plan_number(plan, "addr", plan->wiring ? wirings[0].address : plan->model->address);
}

int plan_columns(const struct plan *plan)
{
	return plan_number(plan, "display_width", plan->model->columns);
}

int plan_rows(const struct plan *plan)
{
	return plan_number(plan, "display_height", plan->model->rows);
}

const char *plan_bus(const struct plan *plan)
{
	return plan->bus ? plan->bus : HEADER_BUS;
}

const char *plan_overlay(const struct plan *plan)
{
	return plan->wiring && plan->wiring->address ? "bolymin-backpack" : plan->model->overlay;
}

const char *plan_overlay_file(const struct plan *plan)
{
	return format("%s%s", plan_overlay(plan), plan->for_rp1 ? RP1_SUFFIX : "");
}

int plan_other_address(const struct plan *plan)
{
	int usual = plan_usual_address(plan), second = NONE;

	if (plan->wiring && plan_fits(plan, USUAL_PCF8574A))
		second = USUAL_PCF8574A;
	else if (plan->model->addresses == 2)
		second = usual + 1;

	return plan_address(plan) == usual ? second : usual;
}

int plan_pin(const struct plan *plan, const struct parameter *parameter)
{
	if (parameter->type != PIN || !parameter_suits(parameter, plan))
		return NONE;
	if (is_named(parameter->name, "pin_d[0-3]") && !plan_is_8bit(plan))
		return NONE;

	return plan_number(plan, parameter->name, parameter->usual);
}

uint64_t plan_gpios(const struct plan *plan)
{
	const struct parameter *parameter;
	uint64_t gpios = 0;

	for (parameter = parameters; parameter->name; parameter++)
		if (plan_pin(plan, parameter) != NONE)
			gpios |= GPIO_BIT(plan_pin(plan, parameter));

	return gpios;
}

const char *plan_pins_text(const struct plan *plan)
{
	const char * const *name;
	const char *text = "";

	for (name = listed_pins; *name; name++)
		text = format("%s,%d", text, plan_pin(plan, parameter_of(*name)));

	return text + 1;
}

struct plan plan_spelled_out(const struct plan *plan)
{
	struct plan whole = *plan;

	plan_set(&whole, "display_width", plan_columns(plan));
	plan_set(&whole, "display_height", plan_rows(plan));
	if (plan->model->is_ordinary && !plan_has(plan, "encoding"))
		plan_take(&whole, "encoding=utf-8");
	if (plan->model->is_ordinary && !plan_has(plan, "exclusive"))
		plan_set(&whole, "exclusive", 0);

	return whole;
}
