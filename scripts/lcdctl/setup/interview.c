// SPDX-License-Identifier: GPL-2.0
/* The questions of setup. What a flag has answered is not asked. */

#include <string.h>

#include "ask.h"
#include "setup.h"

#define MAX_CHOICES	40
/* Six GPIOs that every header of 26 pins has */
#define PINS_OF_26	"17,4,22,23,24,25"

struct menu {
	const char *names[MAX_CHOICES + 1], *notes[MAX_CHOICES];
	int count;
};

static void offer(struct menu *menu, const char *name, const char *note)
{
	if (menu->count == MAX_CHOICES)
		return;

	menu->names[menu->count] = name;
	menu->notes[menu->count++] = note;
}

static const char *choose(const struct menu *menu, const char *question, const char *usual,
			  const char *flag)
{
	if (!usual || find_choice(usual, menu->names) < 0)
		usual = menu->names[0];

	return menu->names[ask_choice(question, menu->names, menu->notes, usual, flag)];
}

static const struct model *ask_model(const struct setup *setup)
{
	const struct model *model, *present = setup->present.model;
	struct menu menu = { };
	int address;

	for (model = models; model->name; model++) {
		const char *note = model->note;

		if (model->address && setup->plan.wiring)
			continue;
		for (address = 0; address < ADDRESSES; address++)
			if (is_candidate(setup->found[address]) && model_fits(model, address))
				note = format("%s (0x%02x?)", note, address);
		offer(&menu, model->name, note);
	}

	return model_named(choose(&menu, "Which module is it?", present ? present->name : NULL,
				  "--model"));
}

/* A sensor answers just as a backpack does, so only the addresses that they are sold with count. */
static bool backpack_answers(const struct setup *setup)
{
	const struct wiring *wiring;

	for (wiring = wirings; wiring->name; wiring++)
		if (wiring->address && is_candidate(setup->found[wiring->address]))
			return true;

	return is_candidate(setup->found[USUAL_PCF8574A]);
}

static const struct wiring *settle_wiring(struct setup *setup)
{
	bool is_on_i2c = setup->bus != NONE || setup->given.bus || plan_has(&setup->given, "addr");
	const struct wiring *wiring, *usual = setup->present.wiring;
	bool is_unknown = !usual && !is_on_i2c;
	struct menu menu = { };

	if (!usual || (is_on_i2c && !usual->address))
		usual = &wirings[0];
	if (is_unknown && !setup->may_ask)
		puts("Assuming an I2C backpack. For a module on GPIOs, give --wiring gpio.");
	if (!setup->may_ask)
		return usual;

	if (is_unknown && setup->plan.model->is_sold_bare) {
		/* Otherwise it has looked before asking for the model. */
		if (setup->given.model && is_running(setup))
			survey_quietly(setup);
		if (!backpack_answers(setup))
			usual = wiring_named("gpio");
	}

	for (wiring = wirings; wiring->name; wiring++)
		offer(&menu, wiring->name, wiring->note);

	return wiring_named(choose(&menu, "How is it wired?", usual->name, "--wiring"));
}

/* Says what is wrong with the plan's pins, if anything is. */
static bool pins_are_refused(const struct subject *subject)
{
	struct verdict verdict = judge_pins(subject);

	if (verdict.kind)
		puts(verdict.fault);
	if (verdict.fix)
		printf("To fix it: %s.\n", verdict.fix);

	return verdict.kind;
}

static void ask_pins(struct setup *setup)
{
	const struct subject subject = subject_of(setup);
	const char *usual = plan_pins_text(&setup->plan);

	if (setup->machine.board.header_pins == 26 && pins_misplaced(&subject))
		usual = PINS_OF_26;

	puts("Give GPIO numbers, not header pins. R/W must be on ground.");
	for (;;) {
		const char *answer = ask_text("Where are RS, E and DB4 to DB7?", usual, "--pins");

		if (!pins_parse(&setup->plan, answer)) {
			puts("Give six numbers.");
			continue;
		}
		if (!pins_are_refused(&subject))
			return;

		if (pins_misplaced(&subject) && pins_translated(&subject))
			usual = pins_translated(&subject);
	}
}

static void ask_pin(struct setup *setup, const char *name, const char *question, const char *flag)
{
	const struct subject subject = subject_of(setup);
	int gpio = plan_number(&setup->plan, name, NONE);
	const char *usual = gpio == NONE ? "none" : format("%d", gpio);

	for (;;) {
		const char *answer = ask_text(question, usual, flag);

		if (!strcasecmp(answer, "none")) {
			plan_unset(&setup->plan, name);
			return;
		}
		if (!parse_number(answer, 0, MAX_GPIO, &gpio)) {
			puts("Give a GPIO number, or none.");
			continue;
		}

		plan_set(&setup->plan, name, gpio);
		if (!pins_are_refused(&subject))
			return;
	}
}

/* The light's pin is put aside meanwhile, so that a fault of its own can be corrected after. */
static void settle_pins(struct setup *setup)
{
	int light = plan_number(&setup->plan, "pin_bl", NONE);
	bool asks_light = !plan_has(&setup->given, "pin_bl") && !setup->no_light_pin &&
			  !plan_has(&setup->plan, "pin_pwm") && !setup->plan.model->is_unlit;

	if (plan_has(&setup->given, "pin_rs"))
		return;

	if (asks_light)
		plan_unset(&setup->plan, "pin_bl");
	ask_pins(setup);
	if (!asks_light)
		return;

	if (light != NONE)
		plan_set(&setup->plan, "pin_bl", light);
	ask_pin(setup, "pin_bl", "Which GPIO switches its backlight?", "--light-pin");
	drop_unsuited_defaults(setup);
}

static void ask_size(struct setup *setup)
{
	struct plan *plan = &setup->plan;
	const char *usual = format("%dx%d", plan_columns(plan), plan_rows(plan));
	int columns, rows;

	for (;;) {
		const char *answer = ask_text("How many columns and rows?", usual, "--size");

		if (!parse_size(answer, &columns, &rows)) {
			puts("Give columns by rows, such as 20x4.");
			continue;
		}

		plan_set(plan, "display_width", columns);
		plan_set(plan, "display_height", rows);
		if (columns == 40 && rows == 4 && !plan_is_on_i2c(plan))
			ask_pin(setup, "pin_en2", "Which GPIO is the E of its lower two rows?",
				"--param pin_en2=N");
		else if (!plan_has(&setup->given, "pin_en2"))
			plan_unset(plan, "pin_en2");

		if (!size_fault(plan))
			return;
		printf("No, %s.\n", size_fault(plan));
	}
}

static void ask_details(struct setup *setup)
{
	struct plan *plan = &setup->plan;

	if (!plan_is_on_i2c(plan))
		settle_pins(setup);
	if (plan->model->controller->cares_for_supply && !plan_has(&setup->given, "supply_5v"))
		plan_set(plan, "supply_5v", ask_yes("Does it run on 5 V, rather than 3.3 V?",
						    plan_has(plan, "supply_5v"),
						    "--supply-5v or --yes"));
	if (plan->model->any_size && !plan_has(&setup->given, "display_width") &&
	    !plan_has(&setup->given, "display_height"))
		ask_size(setup);
}

void interview(struct setup *setup)
{
	struct plan *plan = &setup->plan;

	if (!plan->model && setup->may_ask) {
		if (is_running(setup) && (!plan->wiring || plan->wiring->address))
			survey_quietly(setup);
		plan->model = ask_model(setup);
	}
	if (!plan->model)
		plan->model = setup->present.model;
	if (!plan->model)
		usage_error("--yes needs --model; lcdctl setup --list has the names");
	if (!plan->model->address && !plan->wiring)
		plan->wiring = settle_wiring(setup);
	refuse(wiring_fault(plan));
	if (setup->method->check_kind)
		setup->method->check_kind(setup);

	take_defaults(setup);
	if (plan_is_on_i2c(plan)) {
		const struct subject subject = subject_of(setup);

		enforce(setup, judge_bus(&subject));
		settle_address(setup);
	}
	if (setup->may_ask)
		ask_details(setup);
}
