// SPDX-License-Identifier: GPL-2.0
/* lcdctl setup: look, ask, check, try, and write the result */

#include <stdlib.h>
#include <string.h>

#include "setup.h"

static void tell_what_is_replaced(const struct setup *setup)
{
	int spare = machine_spare_number(&setup->machine);

	if (!setup->entry)
		return;

	printf("This changes the display %s.", display_path(setup->number));
	if (spare != NONE)
		printf(" To add another instead, give -d %s.", display_path(spare));
	putchar('\n');
}

/* The verdict that nothing answers is returned, because a trial may yet find the display. */
static struct verdict check_plan(struct setup *setup)
{
	const struct subject subject = subject_of(setup);
	struct verdict verdict = judge_display(&subject);

	if (setup->supply_5v && !setup->plan.model->controller->cares_for_supply)
		usage_error("--supply-5v is for the ST7032, the ST7036 and the US2066");
	enforce(setup, verdict);
	setup->method->check(setup);
	warn_of_damage(&setup->plan, stdout);

	return verdict;
}

/* No reboot would bring a driver whose signature the kernel rejects. */
static void check_driver_loads(const struct setup *setup)
{
	struct verdict verdict = {
		NO_PLACE, "this kernel loads only signed modules, and has refused the driver",
		signature_fix(),
	};

	if (!is_running(setup) || setup->dry_run || !verdict.fix || !driver_is_there() ||
	    driver_load())
		return;

	enforce(setup, verdict);
	printf("Mind that %s.\nTo fix it: %s.\n", verdict.fault, verdict.fix);
}

static void list(void)
{
	const struct wiring *wiring;
	const struct model *model;

	for (model = models; model->name; model++)
		printf("--model %-15s %s\n", model->name, model->note);
	for (wiring = wirings; wiring->name; wiring++)
		printf("--wiring %-14s %s\n", wiring->name, wiring->note);
}

static bool runs_as_described(const struct entry *entry)
{
	if (!entry || !device_file_of(entry->device))
		return false;

	return !entry->is_rule || (!rule_name_differs(entry) && !rule_setting_differs(entry));
}

static void tell_what_follows(const struct setup *setup, enum outcome outcome, bool is_unchanged)
{
	const char *file = setup->device ?: display_path(setup->number);
	const char *option = strcmp(file, "/dev/lcd") ? format("-d %s ", file) : "";

	if (outcome == WORKS)
		printf("The display is ready. Try: lcdctl %sprint Hello\n", option);
	else if (!is_running(setup))
		printf("It takes effect at the card's next boot.\n"
		       "If the display then stays blank, run lcdctl %sdoctor there.\n", option);
	else if (is_unchanged && runs_as_described(setup->entry))
		puts("Nothing has changed, and the display is running with it.");
	else if (is_unchanged)
		printf("Nothing has changed, but the display is not running with it.\n"
		       "lcdctl %sdoctor says why.\n", option);
	else
		printf("It takes effect at the next boot, so reboot now.\n"
		       "If the display then stays blank, run lcdctl %sdoctor.\n", option);
}

/* Ends the program unless the result may be written. */
static enum outcome try_plan(struct setup *setup, struct verdict verdict)
{
	const char *result = setup->method->result;
	enum outcome outcome = trial_run(setup);

	if (outcome == FAILED || (outcome == UNSEEN && !setup->may_ask))
		fail("the trial failed, so nothing is written. --no-trial writes the %s untried",
		     result);
	if (outcome == UNSEEN)
		printf("\nThe trial failed, so this %s is unlikely to work.\n", result);

	if (outcome == NOT_TRIED && verdict.kind == NO_ANSWER)
		refuse_untried(setup, verdict);
	if (outcome == NOT_TRIED && verdict.kind)
		printf("\nThis %s may not work: %s.\n", result, verdict.fault);

	return outcome;
}

static int configure(struct setup *setup)
{
	const struct method *method = setup->method;
	struct subject subject;
	enum outcome outcome;
	enum writing writing;

	setup->entry = machine_setups_entry(&setup->machine, setup->number, method->is_rule);
	tell_what_is_replaced(setup);
	method->prepare(setup);
	check_driver_loads(setup);
	subject = subject_of(setup);
	enforce(setup, judge_name(&subject));

	interview(setup);
	outcome = try_plan(setup, check_plan(setup));
	writing = method->write(setup, outcome != UNSEEN);
	if (setup->dry_run)
		return EXIT_SUCCESS;
	if (writing == DECLINED)
		return EXIT_FAILURE;

	trial_keep();
	if (method->finish)
		method->finish(setup, outcome);
	tell_what_follows(setup, outcome, writing == UNCHANGED);

	return EXIT_SUCCESS;
}

static int look(struct setup *setup)
{
	bool by_rule = setup->method->is_rule;
	struct subject subject;
	struct verdict verdict;

	setup->entry = machine_entry(&setup->machine, setup->number);
	if (by_rule)
		buses_choose(setup);
	if (!by_rule && setup->bus != NONE)
		setup->given.bus = machine_bus_parameter(&setup->machine, setup->bus);

	setup->plan = setup->given;
	if (!by_rule && !setup->plan.bus)
		setup->plan.bus = (setup->entry ? setup->entry->plan.bus : NULL) ?:
				  setup->machine.board.header_bus;

	subject = subject_of(setup);
	verdict = judge_bus(&subject);
	if (verdict.kind)
		printf("Mind that %s.\n", verdict.fault);
	survey(setup);

	return setup->has_looked ? EXIT_SUCCESS : EXIT_FAILURE;
}

int setup_main(const struct target *target, int argc, char **argv)
{
	struct setup setup = {
		.given = EMPTY_PLAN, .present = EMPTY_PLAN, .root = "", .bus = NONE,
		.may_ask = true,
	};

	parse_options(&setup, target, argc, argv);
	if (setup.only_list) {
		list();
		return EXIT_SUCCESS;
	}

	if (!setup.only_print) {
		machine_read(&setup.machine, setup.root);
		setup.node = is_running(&setup) ? node_of_display(setup.number) : "";
		setup.method = wants_udev_rule(&setup) ? &by_udev_rule : &by_config_txt;
	}
	if (setup.only_look && !is_running(&setup))
		usage_error("--look needs the running board, and takes no --root");
	if (setup.only_look && !setup.only_print)
		return look(&setup);

	complete_options(&setup);
	setup.plan = setup.given;
	return setup.only_print ? print_overlay(&setup) : configure(&setup);
}
