/* SPDX-License-Identifier: GPL-2.0 */
/* What Linux says of itself, in files and sysfs. Returned strings are never freed. */

#ifndef LCDCTL_SYSTEM_H
#define LCDCTL_SYSTEM_H

#include <stdint.h>

#include "lcdctl.h"

#define DRIVER		"bolymin-lcd"
#define SCRIPTS		"/usr/lib/bolymin-lcd"
#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define RULES		"/etc/udev/rules.d"
#define NONE		(-1)

/* files.c */
bool exists(const char *path);

/* The file's bytes and a NUL, or NULL with errno. @len, if given, gets their number. */
char *read_file(const char *path, size_t *len);

/* The first line of the file, or "" */
char *read_line(const char *path);

/* Up to @max numbers of a property in the device tree; returns how many there were. */
size_t read_cells(const char *path, uint32_t *cells, size_t max);

/* The path without links, and its last part; both are "" if there is no such file. */
char *resolve(const char *path);
const char *resolve_name(const char *path);

/* What follows the last slash. Only glibc's basename() is sure to leave @path alone. */
const char *last_part(const char *path);

/* The paths that match, and then NULL. The list of @patterns ends with NULL too. */
char **find_paths(const char *pattern);
char **find_paths_of_any(const char * const *patterns);

/* Whether @text fits one of the shell's @patterns, in upper or lower case */
bool fits_any(const char *text, const char * const *patterns);

/* save.c. A missing file reads as empty. save() keeps a copy of the file that it replaces. */
void check_writable(const char *path);
const char *read_text(const char *path);
void save(const char *path, const char *text);

/* programs.c. The path of the program @name, or NULL */
const char *find_program(const char *name);

/* Runs @argv, which ends with NULL, and returns whether its exit status is 0. */
bool succeeds(const char * const *argv);

/* As succeeds(), but for the program at @path, and safe in a signal handler */
bool run_path(const char *path, const char * const *argv, int output);

/* What @argv prints, or NULL if the program fails */
char *output_of(const char * const *argv);

/*
 * ending.c. Calls @function at exit() and on a fatal signal, so it must be safe in
 * a signal handler. There can be only one such function.
 */
void at_any_end(void (*function)(void));

/* boot.c */
#define MAX_OVERLAY_FOLDERS	8

struct boot {
	const char *config;	/* what the firmware reads */
	const char *lasting;	/* where a line outlives an update; often the same */
	bool copies_lasting;	/* an update copies @lasting into @config, as on Debian */
	const char *overlays[MAX_OVERLAY_FOLDERS + 1];
};

bool is_installed(void);

/* False if there is no Raspberry Pi's boot partition under @root, which is "" for this system */
bool boot_find(struct boot *boot, const char *root);

/* The file of the overlay @name that the firmware would miss, or NULL */
const char *boot_lacks(const struct boot *boot, const char *name);

/* kernel.c */
const char *kernel_release(void);
bool kernel_has_module(const char *name);

/* The kernel's last message that contains @text, if it may explain a failed probe; or NULL */
const char *kernel_said(const char *text);

/* The name of the driver that has the @device in sysfs, or "" */
const char *driver_of(const char *device);

/* Whether our driver is loaded or built in. driver_is_there() counts an installed one too. */
bool driver_is_loaded(void);
bool driver_is_there(void);

/* Loads our driver if need be, and returns whether it is loaded. */
bool driver_load(void);

/* How to have DKMS's key trusted if the kernel loads only signed modules, or else NULL */
const char *signature_fix(void);

/* displays.c. Whether the driver takes @name through new_device */
bool driver_has_name(const char *name);

/* /dev/lcd for 0 and for NONE, and otherwise /dev/lcd1 and so on */
const char *display_path(int number);

/* Each gives a device's folder in sysfs without links, or "". */
const char *device_of_display(int number);
const char *device_of_node(const char *node);

/* Each gives a node, or "". The node of a display is found even before the driver has bound. */
const char *node_of(const char *device);
const char *node_of_display(int number);

/* The text of an attribute of the display @device, or NULL */
const char *display_attribute(const char *device, const char *name);

/* A display is silent if our driver has it, but it has never answered or has stopped. */
bool is_online(const char *device);
bool is_silent(const char *device);

/* The enabled nodes of displays, and then NULL */
const char **tree_displays(void);

/* The node that names the LEDs or the backlight device of the node @display */
const char *tree_light_of(const char *display);

/* The node of the GPIO chip that the lines of @display are on, or "" */
const char *tree_expander_of(const char *display);

/* The file in /dev of the display @device, or NULL if it has none yet */
const char *device_file_of(const char *device);

/* Whether the node or the name of @device describes a display of ours */
bool is_display(const char *device);

/* The folders of all such devices, and then NULL */
char **find_displays(void);

/* False for a device that was made through new_device */
bool has_node(const char *device);

/* adapter.c: the I2C buses, by Linux's number for each */
#define MAX_BUS		999

/* The numbers of the buses in order, and then NONE */
const int *adapter_list(void);

/* The bus's folder in sysfs, without links, and its name. Both are "" if there is no such bus. */
const char *adapter_folder(int bus);
const char *adapter_name(int bus);

/* The node of a bus or "", and the bus of a node or NONE */
const char *adapter_node(int bus);
int adapter_of_node(const char *node);

/* The folder that a device at @address has, or would have */
const char *adapter_client(int bus, int address);

/* The names of the devices that Linux knows of on @bus, as "a, b"; or "" */
const char *adapter_client_names(int bus);

/* Whether Linux knows of a device on @bus that is no display */
bool adapter_has_other_chips(int bus);

/* The folder of the adapter's USB device, or NULL if it is not on USB */
const char *adapter_usb_device(int bus);

#define OWNER_MEMORY	"memory modules"
#define OWNER_MONITOR	"a monitor"
#define OWNER_SUPPLY	"the board's power supply"

/* The OWNER_ text of what @bus is reserved for, or NULL */
const char *adapter_owner(int bus);

/* look.c */
#define ADDRESSES	128

/* HAS_DISPLAY and SILENT are for the display in question, and TAKEN for any other device. */
enum presence { UNKNOWN, ABSENT, ANSWERS, HAS_DISPLAY, SILENT, TAKEN };

/* Whether the adapter is known to send an address with no data, which changes nothing */
bool adapter_sends_bare_address(int bus);

/* Looks at the addresses that are @wanted and UNKNOWN. Returns an obstacle, or NULL. */
const char *adapter_look(int bus, const bool wanted[ADDRESSES], enum presence found[ADDRESSES]);

/* tree.c: the device tree that the system runs on. A node is given by its folder. */
#define GPIO_CELLS	3	/* a controller, a line and flags */
#define MAX_NODES	4096

const char *tree_root(void);
bool tree_has(const char *node, const char *property);

/* The first string of a property, or "" */
const char *tree_text(const char *node, const char *property);

/* Whether any string of the node's "compatible" has @part in it, or one of @parts */
bool tree_is_compatible(const char *node, const char *part);
bool tree_is_any_of(const char *node, const char * const *parts);
bool tree_is_enabled(const char *node);

/* Whether a node above @node is disabled, so that Linux ignores @node whatever its status */
bool tree_is_cut_off(const char *node);

/* The first cell of a property, or @usual if there is none */
uint32_t tree_number(const char *node, const char *property, uint32_t usual);

/* Each gives a node, or "" if there is none. A path may also be an alias. */
const char *tree_find_path(const char *path);
const char *tree_find_label(const char *label);
const char *tree_find_phandle(uint32_t phandle);
const char *tree_find_client(const char *bus, int address);

/* The path of @node within the tree */
const char *tree_path_of(const char *node);

/* The nodes that are enabled, and then NULL. They are read once, until an overlay comes or goes. */
const char * const *tree_nodes(void);
void tree_may_have_changed(void);

/* board.c */
#define MAX_GPIO	53
#define GPIO_BIT(gpio)	(UINT64_C(1) << (gpio))
/* Places on the header */
#define SDA_PIN		3
#define SCL_PIN		5

struct board {
	const char *name;
	int header_pins;	/* 26 or 40 */
	const char *header_bus;	/* the overlays' parameter for the header's I2C bus */
	bool is_revision_1;	/* of the first Model B */
	bool has_more_gpios;	/* a Compute Module, with GPIOs beyond the header's */
	bool may_be_pi5;
	bool is_pi5;
	bool needs_rp1;		/* its tree is mainline's, which has other labels for the header */
	bool lacks_header;	/* its tree is an older one of mainline's, with no such labels */
	bool may_share_pwm;	/* the headphone socket may use the header's PWM channels */
};

/* What a card that is not running may be put into */
extern const struct board any_board;
struct board running_board(void);

/* The node that the overlays know by the label "gpio" or "i2c1", or "" */
const char *board_node(const char *label);

/* A place on the header as a GPIO, and the other way round; NONE if there is no such thing */
int board_gpio_at(const struct board *board, int pin);
int board_pin_of(const struct board *board, int gpio);

/* The GPIOs at SDA_PIN and SCL_PIN */
uint64_t board_i2c_gpios(const struct board *board);

/* gpio-users.c: something that has some of a Pi's GPIOs */
struct user {
	struct user *next;
	const char *name;
	uint64_t gpios;
	int address;		/* the user's address on the header's bus, or 0 */
	const char *node;	/* in the running tree, or "" */
	const char *section;	/* the filter that its line of config.txt is under, or NULL */
	bool is_header_bus;
};

struct user *add_user(struct user **list, const char *name, uint64_t gpios);
void add_running_users(struct user **list);

/* The set with only @gpio, or the empty set if a Pi has no such GPIO */
uint64_t gpio_as_set(uint32_t gpio);

/* The GPIOs that @node has, or would have if it were enabled */
uint64_t gpios_of(const char *node);

#endif
