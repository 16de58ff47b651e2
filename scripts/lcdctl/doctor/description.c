// SPDX-License-Identifier: GPL-2.0
/* The checks of a display's line or rule: that there is one, that it can work, and that it runs */

#include <string.h>
#include <sys/stat.h>

#include "doctor.h"
#include "udev/udev.h"

#define REBOOT	"reboot. If you have, sudo vclog --msg shows what the firmware made of the line"

/* Where the dtoverlay command keeps what it has applied */
static const char * const loaded_by_hand[] = {
	"/sys/kernel/config/device-tree/overlays/*_bolymin-*",
	"/config/device-tree/overlays/*_bolymin-*",
	NULL
};

void broken_path(const struct patient *patient, const char *other)
{
	const char *fix = format("use that: lcdctl -d %s doctor", other);

	if (!patient->entry)
		fix = format("%s. To add another display: %s", fix, setup_command(patient->number));
	broken(format("the display is %s, not %s", other, patient->path), fix);
}

static void check_overlay_file(const struct patient *patient)
{
	const struct boot *boot = &patient->machine.boot;
	const char *name = line_words(patient->entry->text)[0];

	if (!boot_lacks(boot, name))
		return;

	if (exists(format("/usr/share/" DRIVER "/overlays/%s.dtbo", name)))
		broken(format("%s is missing", boot_lacks(boot, name)),
		       "sudo " SCRIPTS "/place-overlays.sh, and reboot");
	broken(format("there is no overlay called %s", name),
	       format("take that line out of %s, and run %s", patient->entry->file,
		      setup_command(patient->number)));
}

static _Noreturn void broken_line(const struct patient *patient, const char *fault)
{
	const struct entry *entry = patient->entry;
	const struct boot *boot = &patient->machine.boot;
	const char *files = entry->file;

	if (!strcmp(files, boot->config) && boot->copies_lasting)
		files = format("%s and in %s", files, boot->lasting);

	broken(format("%s cannot work: %s", first_line(entry->text), fault),
	       format("correct that in %s, and reboot", files));
}

static void check_line(const struct patient *patient)
{
	const struct entry *entry = patient->entry;
	const struct boot *boot = &patient->machine.boot;
	const char *rewrite = format("%s --yes", setup_command(patient->number));

	if (!entry->is_pis_own)
		check_overlay_file(patient);
	if (entry->fault && !entry->section)
		broken_line(patient, entry->fault);
	if (entry->misreading && entry_holds(entry))
		broken(entry->misreading, format("%s, and reboot", entry->remedy ?: rewrite));
	if (!entry->section && !entry->plan.for_rp1 && patient->machine.board.needs_rp1)
		broken(format("with this kernel, a Pi 5 needs the overlay %s" RP1_SUFFIX,
			      plan_overlay(&entry->plan)), setup_command(patient->number));

	sound(first_line(entry->text));
	if (entry->is_setups && strcmp(entry->file, boot->lasting) && !boot->copies_lasting)
		warn(format("an update replaces %s; %s moves the line", entry->file, rewrite));
}

static void check_rule(const struct patient *patient)
{
	const struct entry *entry = patient->entry;

	if (!entry->buses)
		broken(format("the I2C adapter that %s is for is not there", entry->file),
		       format("plug it in%s, or load its driver. For another one, %s",
			      rule_names_port(entry->text) ? " at the same USB port" : "",
			      setup_command(entry->number)));

	sound(format("%s adds %s at 0x%02x", entry->file, entry->name, entry->address));
	if (entry->buses > 1)
		warn(format("it fits several adapters; %s --bus N ties it to one",
			    setup_command(entry->number)));
	if (entry->number != patient->number)
		warn(format("that rule is for %s, but displays are numbered as they appear",
			    display_path(entry->number)));
}

static _Noreturn void broken_undescribed(const struct patient *patient)
{
	const struct machine *machine = &patient->machine;
	const struct entry *entry;

	for (entry = machine->entries; entry; entry = entry->next)
		if (!entry->is_pending)
			broken_path(patient, display_path(entry->number));

	if (!machine->has_boot && !is_installed())
		broken("the overlays are not installed", INSTALL);
	if (!machine->has_boot)
		broken("there is no Pi's boot partition, and Linux knows of no display",
		       "on a Raspberry Pi, mount the boot partition. Elsewhere, sudo lcdctl setup");
	broken(format("%s has no dtoverlay= line for a display", machine->boot.config),
	       setup_command(patient->number));
}

static bool has_device_without_entry(const struct patient *patient)
{
	char **device = patient->devices;

	while (*device && machine_entry_of(&patient->machine, resolve(*device)))
		device++;

	return *device;
}

void check_overlay(struct patient *patient)
{
	if (patient->entry && patient->entry->is_rule)
		check_rule(patient);
	else if (patient->entry)
		check_line(patient);
	else if (!has_device_without_entry(patient))
		broken_undescribed(patient);
	else if (*find_paths_of_any(loaded_by_hand))
		broken("the display was loaded by the dtoverlay command, and goes at the next boot",
		       setup_command(patient->number));
	else
		sound("none of ours is needed: the display is described elsewhere");
}

/* A line under a filter may be for another board, unless it is seen to run. */
static struct verdict judge_patient(const struct patient *patient)
{
	const struct entry *entry = patient->entry;
	enum presence found[ADDRESSES] = { };
	struct subject subject = {
		&patient->machine, NULL, patient->number, entry, node_of_display(patient->number),
		.bus = NONE, .off_header = true, .found = found,
	};

	if (entry && *entry->node)
		subject.node = entry->node;
	if (entry && entry->plan.model && (!entry->section || *entry->node)) {
		subject.plan = &entry->plan;
		subject.by_rule = entry->is_rule;
		subject.bus = entry->bus;
		list_known_addresses(&subject, found);
	}

	return judge_display(&subject);
}

/* Whether the display answers is checked later, and a line that runs may be right after all. */
void check_conflicts(struct patient *patient)
{
	const struct entry *entry = patient->entry;
	struct verdict verdict = judge_patient(patient);

	if (verdict.kind == CONFLICT || verdict.kind == NO_PLACE)
		broken(verdict.fault, verdict.fix);
	if (verdict.kind == WRONG && !entry->is_rule && !*entry->node)
		broken_line(patient, verdict.fault);

	if (verdict.kind == WRONG)
		warn(verdict.fault);
	else
		sound("nothing else is known to have its pins or its address");
}

static void check_line_is_running(const struct patient *patient)
{
	const struct entry *entry = patient->entry;
	const char *own = node_of_display(patient->number);

	if (*patient->devices && (*entry->node || entry->section))
		return;

	if (entry->section)
		broken(format("the dtoverlay= line has not taken effect, and is under %s",
			      entry->section),
		       "unless that is your board, put [all] above the line; then reboot");
	if (!*patient->devices || !*own || !node_differs(own, &entry->plan))
		broken("the dtoverlay= line has not taken effect", REBOOT);
	broken(format("the line differs from what is running, in %s",
		      node_differs(own, &entry->plan)), REBOOT);
}

static bool is_newer(const char *path, const char *than)
{
	struct stat one, other;

	if (!than || stat(path, &one) || stat(than, &other))
		return false;
	if (one.st_mtim.tv_sec != other.st_mtim.tv_sec)
		return one.st_mtim.tv_sec > other.st_mtim.tv_sec;

	return one.st_mtim.tv_nsec > other.st_mtim.tv_nsec;
}

/* A setting that was changed after the rule had set it is the user's business. */
static void check_rule_is_running(const struct patient *patient)
{
	const struct entry *entry = patient->entry;
	const char *device = entry->device, *setting = rule_setting_differs(entry);
	const char *apply = format("reboot, or run %s --yes", setup_command(entry->number));

	if (!*device && *device_of_display(patient->number))
		broken(format("%s is at %s, and not where %s has it", patient->path,
			      last_part(device_of_display(patient->number)), entry->file),
		       "reboot");
	if (!*device)
		broken(format("udev has not followed %s", entry->file),
		       format("sudo udevadm trigger --action=add %s", adapter_folder(entry->bus)));
	if (rule_name_differs(entry))
		broken(rule_name_differs(entry), apply);
	if (setting && is_newer(entry->file, device_file_of(device)))
		broken(setting, apply);

	sound("the rule has added its display");
	if (setting)
		warn(setting);
}

static void check_named(void)
{
	char **path = find_paths(RULES "/*.rules");

	while (*path && !strstr(read_file(*path, NULL) ?: "", "new_device"))
		path++;

	sound(format("a display was named through new_device%s",
		     *path ? format(", as %s does", *path) : ""));
	if (!*path)
		warn("it will be gone after a reboot; sudo lcdctl setup writes a udev rule");
}

void check_applied(struct patient *patient)
{
	const char *device = device_of_display(patient->number);

	if (patient->entry && patient->entry->is_rule) {
		check_rule_is_running(patient);
		return;
	}

	if (patient->entry)
		check_line_is_running(patient);
	if (has_node(*device ? device : *patient->devices))
		sound("the device tree has a display");
	else
		check_named();
}
