// SPDX-License-Identifier: GPL-2.0
/*
 * How a udev rule knows its I2C adapter
 *
 * A rule matches a USB adapter by its make and serial number, so that the adapter
 * may move to another port. Without a serial number the rule matches the port, or
 * it would fit the next adapter of that make too. Any other adapter is matched by
 * its controller, since the adapters of an Arm board share one name.
 */

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#include "udev.h"

/* What tells USB adapters of one make apart. A rule of version 1.2 may have neither. */
enum { BY_SERIAL = 1, BY_PORT = 2 };

/* Numbers that follow these change from one boot, or one plugging in, to the next. */
static const char * const counted[] = {
	"hidraw", "at bus ", " device ", "i2c_designware.", "i2c-",
};

static bool is_counted(const char *text, size_t len)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(counted); i++)
		if (len >= strlen(counted[i]) &&
		    !strncmp(text + len - strlen(counted[i]), counted[i], strlen(counted[i])))
			return true;

	return false;
}

/* @text as a pattern, in which nothing means more to udev than it should */
static const char *as_pattern(const char *text)
{
	char *pattern = format("%s", text), *out = pattern;
	const char *at = text;

	while (*at) {
		if (isdigit((unsigned char)*at) && is_counted(text, at - text)) {
			at += strspn(at, "0123456789");
			*out++ = '*';
			continue;
		}
		*out++ = isprint((unsigned char)*at) && !strchr("\"*[\\|", *at) ? *at : '?';
		at++;
	}
	/* udev drops the blanks at the end of an attribute. */
	while (out > pattern && out[-1] == ' ')
		out--;
	*out = '\0';

	return pattern;
}

/* The channel of a multiplexer lies below another adapter, and DesignWare's below a PCI device. */
static const char *controller_of(int bus)
{
	char *folder = format("%s", adapter_folder(bus));
	const char *name;

	while (!fnmatch("i2c-[0-9]*", last_part(folder), 0))
		*strrchr(folder, '/') = '\0';

	name = as_pattern(last_part(folder));
	if (!strchr(name, '*'))
		return name;

	*strrchr(folder, '/') = '\0';
	return format("%s/%s", as_pattern(last_part(folder)), name);
}

static const char *usb_key(const char *device, const char *name)
{
	const char *value = as_pattern(read_line(format("%s/%s", device, name)));

	return *value ? format(", ATTRS{%s}==\"%s\"", name, value) : "";
}

static struct match keys_for(int bus, int by)
{
	const char *name = as_pattern(adapter_name(bus)), *usb = adapter_usb_device(bus);
	struct match match;

	if (!usb) {
		match.path = format("*/%s/i2c-*", controller_of(bus));
		match.parent = format("ATTRS{name}==\"%s\"", name);
		match.adapter = format("ATTR{name}==\"%s\", DEVPATH==\"%s\"", name, match.path);
		return match;
	}

	match.path = "*/i2c-*";
	match.parent = format("SUBSYSTEMS==\"usb\"%s%s%s%s", usb_key(usb, "idVendor"),
			      usb_key(usb, "idProduct"),
			      by & BY_SERIAL ? usb_key(usb, "serial") : "",
			      by & BY_PORT ? format(", KERNELS==\"%s\"", last_part(usb)) : "");
	match.adapter = format("ATTR{name}==\"%s\", %s", name, match.parent);
	return match;
}

static bool is_unique(int bus, int by)
{
	const char *keys = keys_for(bus, by).adapter;
	const int *other;

	for (other = adapter_list(); *other != NONE; other++)
		if (*other != bus && !strcmp(keys_for(*other, by).adapter, keys))
			return false;

	return true;
}

bool match_for(int bus, struct match *match)
{
	const char *usb = adapter_usb_device(bus);
	int by = BY_SERIAL;

	if (usb && (!*usb_key(usb, "serial") || !is_unique(bus, by)))
		by |= BY_PORT;

	*match = keys_for(bus, by);
	return is_unique(bus, by);
}

bool rule_fits(const char *text, int bus)
{
	int by;

	if (!*adapter_folder(bus))
		return false;

	for (by = 0; by <= (BY_SERIAL | BY_PORT); by++)
		if (strstr(text, format("%s, \\\n", keys_for(bus, by).adapter)))
			return true;

	return false;
}

bool rule_names_port(const char *text)
{
	return strstr(text, "KERNELS==");
}

bool rule_fits_whole_make(const char *text)
{
	return strstr(text, "{idVendor}") && !strstr(text, "{serial}") && !rule_names_port(text);
}
