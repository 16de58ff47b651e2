// SPDX-License-Identifier: GPL-2.0
/*
 * Looks for displays on I2C
 *
 * Where the adapter can, a look is an address for writing with no byte after it,
 * which changes no register of a sensor and no line of an expander. A look never
 * reads: a read can hang an AiP31068, and takes a sensor's result away from
 * its program.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system.h"

/*
 * An adapter's claim to SMBus quick proves nothing: DesignWare's and the MCP2221
 * make it, and add the byte 00. These are the ones whose drivers add none, by the
 * names of their adapters or, where those vary, by their compatibles.
 */
static const char * const trusted_names[] = {
	"bcm2835 (*)", "i2c-tiny-usb at bus *", "Meson I2C adapter", "mv64xxx_i2c adapter",
	"rk3x-i2c", "sim-????????" /* the simulator's, in make shell */, NULL
};

static const char * const trusted_compatibles[] = { "fsl,imx21-i2c", "i2c-gpio", NULL };

/* Returns a descriptor, or -1 with errno. */
static int open_bus(int bus)
{
	const char *file = format("/dev/i2c-%d", bus);

	if (!exists(file) && !geteuid())
		succeeds((const char *[]){ "modprobe", "i2c-dev", NULL });

	return open(file, O_RDWR | O_CLOEXEC);
}

static bool offers_bare_address(int fd)
{
	unsigned long abilities;

	return !ioctl(fd, I2C_FUNCS, &abilities) && (abilities & I2C_FUNC_SMBUS_QUICK);
}

/* The channel of a multiplexer is a child of the adapter that does the sending. */
static bool is_trusted(int bus)
{
	const char *adapter = adapter_folder(bus);

	while (exists(format("%s/../new_device", adapter)))
		adapter = resolve(format("%s/..", adapter));

	return fits_any(read_line(format("%s/name", adapter)), trusted_names) ||
	       tree_is_any_of(node_of(adapter), trusted_compatibles);
}

bool adapter_sends_bare_address(int bus)
{
	bool offers;
	int fd;

	if (running_board().is_pi5 || !is_trusted(bus))
		return false;

	/* A bus that cannot be opened gets nothing, and adapter_look() says why. */
	fd = open_bus(bus);
	if (fd < 0)
		return true;

	offers = offers_bare_address(fd);
	close(fd);

	return offers;
}

const char *adapter_look(int bus, const bool wanted[ADDRESSES], enum presence found[ADDRESSES])
{
	struct i2c_smbus_ioctl_data knock = { I2C_SMBUS_WRITE, .command = 0 };
	int fd, address;

	if (!*adapter_folder(bus))
		return format("there is no bus %d", bus);

	fd = open_bus(bus);
	if (fd < 0)
		return format("/dev/i2c-%d: %s%s", bus, strerror(errno),
			      geteuid() ? "; try sudo" : "");

	knock.size = offers_bare_address(fd) ? I2C_SMBUS_QUICK : I2C_SMBUS_BYTE;
	for (address = 0; address < ADDRESSES; address++) {
		if (!wanted[address] || found[address] != UNKNOWN)
			continue;

		if (ioctl(fd, I2C_SLAVE, address))
			found[address] = TAKEN;
		else
			found[address] = ioctl(fd, I2C_SMBUS, &knock) ? ABSENT : ANSWERS;
	}
	close(fd);

	return NULL;
}
