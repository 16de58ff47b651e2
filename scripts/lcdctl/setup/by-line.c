// SPDX-License-Identifier: GPL-2.0
/* What setup does and says for a dtoverlay= line in a Raspberry Pi's config.txt */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

static void check_root(const char *root)
{
	const char *firmware = format("%s/boot/firmware", root);
	const char *older = read_file(format("%s/boot/config.txt", root), NULL);

	if (*root && !exists(format("%s/.", root)))
		fail("%s: %s", root, strerror(errno));
	if (*root && exists(format("%s/config.txt", root)))
		fail("%s is a boot partition alone, and --root needs the whole system. %s", root,
		     "Mount the card's root partition, and this one on boot/firmware in it");
	/* Raspberry Pi OS keeps a config.txt in /boot that only says where the real one is. */
	if (exists(firmware) && !*find_paths(format("%s/*", firmware)) &&
	    (!older || strstr(older, "/boot/firmware/config.txt")))
		fail("%s is empty. Mount the boot partition there", firmware);
}

static void check_files(struct setup *setup)
{
	if (!is_installed())
		fail("the driver is not installed. In its source, run sudo make install");

	check_root(setup->root);
	if (!setup->machine.has_boot)
		fail("%s/boot has no config.txt. Mount the Pi's boot partition. %s", setup->root,
		     "On any other machine, run lcdctl setup there, without --root");
	if (setup->dry_run)
		return;

	if (is_running(setup) && geteuid())
		fail("this needs root: sudo lcdctl setup");
	check_writable(setup->machine.boot.lasting);
	check_writable(setup->machine.boot.config);
}

static void tell_of_users_lines(const struct setup *setup)
{
	const struct entry *entry;

	for (entry = setup->machine.entries; entry; entry = entry->next)
		if (!entry->is_setups)
			printf("%s also has %s\nRemove that if it is for this display.\n",
			       entry->file, first_line(entry->text));
}

/* On Debian, the user may have added a parameter to only one of the two files. */
static void read_users_words(struct setup *setup)
{
	const struct boot *boot = &setup->machine.boot;
	const char *texts[] = { read_text(boot->config), read_text(boot->lasting) };
	const char **end = new_word_list(format("%s%s", texts[0], texts[1])), **word;
	size_t i;

	setup->users_words = end;
	for (i = 0; i < ARRAY_SIZE(texts); i++)
		for (word = config_block(texts[i], setup->number)->users_words; *word; word++)
			*end++ = *word;
}

static void prepare(struct setup *setup)
{
	const struct entry *entry = setup->entry;
	struct plan present;
	const char *fault;

	check_files(setup);
	read_users_words(setup);
	if (!entry)
		return;

	present = entry->wanted;
	fault = present.model ? plan_take_below(&present, setup->users_words) : NULL;
	if (fault)
		fail("a dtparam= line of yours below lcdctl's in %s would not work: %s",
		     entry->file, fault);
	if (!entry_holds(entry))
		printf("Mind that its lines stay under %s.\n", entry->section);
	if (entry->misreading)
		printf("At present, %s.\n", entry->misreading);
	if (setup->fresh)
		return;

	printf("The defaults come from this line of the last run; --fresh ignores it:\n%s\n",
	       first_line(entry->text));
	setup->present = present;
	if (entry->fault)
		printf("A part of it is not kept: %s\n", entry->fault);
}

static void check(struct setup *setup)
{
	const struct plan *plan = &setup->plan;
	const char *missing = boot_lacks(&setup->machine.boot, plan_overlay_file(plan));

	if (missing && !setup->dry_run)
		fail("%s is missing. %s sudo " SCRIPTS "/place-overlays.sh", missing,
		     is_running(setup) ? "Run" : "Install the driver on that system, then run");
	if (!is_running(setup) && !strcmp(plan_bus(plan), "i2c0"))
		puts("Raspberry Pi's own kernel also needs dtparam=i2c_vc=on for bus 0.");

	tell_of_users_lines(setup);
	advise(setup);
	pins_show(setup);
}

static const char *describe(const struct setup *setup)
{
	return plan_lines(&setup->plan);
}

static const char *apply(const struct setup *setup)
{
	return dtoverlay_apply(&setup->plan);
}

/*
 * Debian copies the lasting file into config.txt, but only at the next kernel update, so both get
 * the block. Where config.txt includes the lasting file, the block is removed from config.txt.
 */
static enum writing write_line(const struct setup *setup, bool usual)
{
	const struct boot *boot = &setup->machine.boot;
	const char *paths[] = { boot->lasting, boot->config }, *texts[2] = { };
	const char *lines = plan_lines(&setup->plan);
	size_t count = strcmp(paths[0], paths[1]) ? 2 : 1, i;
	enum writing writing;

	printf("\nFor %s%s:\n\n%s\n", paths[0],
	       boot->copies_lasting ? format(" and %s", paths[1]) : "", lines);
	if (*setup->users_words)
		puts("That takes the place of the display's parameters on your dtparam= lines.");
	for (i = 0; i < count; i++) {
		const char *old = read_text(paths[i]);
		const char *new = i && !boot->copies_lasting ?
				  config_block(old, setup->number)->rest :
				  config_with(old, setup->number, lines);

		texts[i] = strcmp(old, new) ? new : NULL;
	}

	writing = decide_writing(setup, texts[0] || texts[1], usual);
	for (i = 0; writing == WRITTEN && i < count; i++)
		if (texts[i])
			save(paths[i], texts[i]);

	return writing;
}

const struct method by_config_txt = {
	.result = "line",
	.wires = "Check that the module has power and ground, that SDA goes to header pin 3 and\n"
		 "SCL to header pin 5, and that a level shifter has both of its supplies.",
	.prepare = prepare,
	.check = check,
	.describe = describe,
	.obstacle = dtoverlay_obstacle,
	.apply = apply,
	.on_trial = dtoverlay_display,
	.withdraw = dtoverlay_withdraw,
	.write = write_line,
};
