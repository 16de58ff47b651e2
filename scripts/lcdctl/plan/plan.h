/* SPDX-License-Identifier: GPL-2.0 */
/* A plan: one display, as a dtoverlay= line describes it */

#ifndef LCDCTL_PLAN_H
#define LCDCTL_PLAN_H

#include "system/system.h"

#define MAX_PARAMETERS	64
#define MAX_DISPLAYS	4
#define FIRST_ADDRESS	0x08
#define LAST_ADDRESS	0x77
#define SA0_LOW_ADDRESS	0x3c
/* The address that a backpack with a PCF8574A has when it is sold */
#define USUAL_PCF8574A	0x3f
/* The parameter for the bus that the overlays use by default */
#define HEADER_BUS	"i2c1"
#define OUR_OVERLAY	"dtoverlay=bolymin-"
/* Each overlay has a twin for a Pi 5 with mainline's device tree. */
#define RP1_SUFFIX	"-rp1"

/* catalogue.c. The tables of models and of wirings end with an empty name. */
struct controller {
	const char *compatible;
	bool has_brightness, has_contrast;
	bool cares_for_supply;
	const char * const *roms;	/* the ROMs that it can select, or NULL for any */
	const int *max_columns;		/* for one to four rows, or NULL if RAM is the limit */
};

/* The chip that drives a board's light */
struct light_chip {
	const char *module;		/* its driver in the kernel, if there is one */
	bool pi_lacks_module;		/* Raspberry Pi's own kernel is built without it */
	bool follows_display;		/* the display's node lists its LEDs */
	int address;
	const char *by_hand;		/* registers and values that switch the light on */
	const char *compatible;
	bool starts_with_blue;		/* the first channel is blue, and not red */
	int microamps;			/* the current of a white light */
};

struct model {
	const char *name;
	const char *note;
	int columns, rows;
	const char *overlay;	/* the one for GPIOs, or for I2C if there is an @address */
	const struct controller *controller;
	int address;		/* the usual one; 0 for a parallel module */
	int addresses;		/* how many the module can have, counting from @address */
	const struct light_chip *light;
	bool any_size;		/* the name stands for modules of several sizes */
	bool is_ordinary;	/* its overlay makes it take UTF-8 and any number of writers */
	bool is_unlit;		/* it has no backlight */
	bool is_sold_bare;	/* it comes without a backpack, and its page wires it to GPIOs */
	bool needs_resistor;	/* its light does not take a backpack's 5 V */
	bool address_is_inferred;
	bool is_plate;
	bool has_sequential_segments;
};

struct wiring {
	const char *name;
	const char *note;
	int address;		/* the usual one; 0 for GPIOs */
	bool is_mcp23008;
};

extern const struct model models[];
extern const struct wiring wirings[];

/* Both give NULL for an unknown name. */
const struct model *model_named(const char *name);
const struct wiring *wiring_named(const char *name);
bool is_display_address(int address);

/* Whether a module can be at @address: by itself, or on some backpack, or on the board @wiring */
bool model_fits(const struct model *model, int address);
bool wiring_fits(const struct wiring *wiring, int address);

/* What is not known yet is NULL, or NONE. */
struct plan {
	const struct model *model;
	const struct wiring *wiring;		/* NULL too for a module with I2C of its own */
	int number;				/* the N of the parameter lcdN, or NONE */
	const char *bus;			/* a parameter, such as "i2c3" */
	bool for_rp1;
	bool has_sa0;				/* its address was given as sa0= */
	const char *words[MAX_PARAMETERS];	/* "name=value", for each of parameters[] */
};

#define EMPTY_PLAN	((struct plan){ .number = NONE })

/* parameters.c: all but model, wiring, lcdN and the bus. The table ends with an empty name. */
struct requirement {
	bool (*is_met)(const struct plan *plan);
	const char *what;
};

struct parameter {
	const char *name;
	enum { FLAG, NUMBER, PIN, CHOICE, TEXT } type;
	const char *property;			/* in the display's node */
	const struct requirement *needs;	/* NULL if any display takes it */
	uint32_t min, max;
	const char * const *choices;
	int cell;				/* its place in a property of several */
	const char *signal;			/* of a pin */
	int usual;				/* a pin's GPIO if none is given, or NONE */
};

extern const struct parameter parameters[];

/* Whether the driver has an attribute of that name, which can be set without a device tree */
bool parameter_is_attribute(const struct parameter *parameter);

/* A word is "name" or "name=value". This gives its parameter, or NULL if there is none. */
const struct parameter *parameter_of(const char *word);
bool parameter_suits(const struct parameter *parameter, const struct plan *plan);

/* The choice of @parameter that @word gives, as the driver spells it; or NULL */
const char *parameter_choice(const struct parameter *parameter, const char *word);

/* Why the firmware or the driver would refuse the value in @word, or NULL */
const char *parameter_fault(const struct parameter *parameter, const char *word);

const char *word_name(const char *word);

/* The value in a @word that has no fault: as a number, and as text with its escapes resolved */
uint32_t word_number(const char *word);
const char *word_text(const char *word);

/* plan.c */
bool is_bus_word(const char *word);

/* Whether any overlay of ours has the parameter in @word */
bool is_our_word(const char *word);

/* Gives @plan the parameter in @word. Returns what is wrong with @word, or NULL. */
const char *plan_take(struct plan *plan, const char *word);
void plan_set(struct plan *plan, const char *name, int number);
void plan_unset(struct plan *plan, const char *name);

/* A flag that is switched off counts as not given. */
bool plan_has(const struct plan *plan, const char *name);
int plan_number(const struct plan *plan, const char *name, int usual);
const char *plan_choice(const struct plan *plan, const char *name);

/* These need the model and, for a parallel module, the wiring. */
bool plan_is_on_i2c(const struct plan *plan);
bool plan_has_expander(const struct plan *plan);
bool plan_has_light(const struct plan *plan);
bool plan_is_8bit(const struct plan *plan);
bool plan_fits(const struct plan *plan, int address);
int plan_usual_address(const struct plan *plan);
int plan_address(const struct plan *plan);
int plan_columns(const struct plan *plan);
int plan_rows(const struct plan *plan);
const char *plan_bus(const struct plan *plan);
const char *plan_overlay(const struct plan *plan);

/* Whether the display can be at @address. A model whose address is inferred can be at any. */
bool plan_allows(const struct plan *plan, int address);

/* The address to try if nothing answers at the plan's address, or NONE */
int plan_other_address(const struct plan *plan);

/* The overlay's name, with RP1_SUFFIX if the plan needs that twin */
const char *plan_overlay_file(const struct plan *plan);

/* The GPIO that @plan gives to the pin @parameter, or NONE if the pin is not used */
int plan_pin(const struct plan *plan, const struct parameter *parameter);

/* The set of all the plan's GPIOs */
uint64_t plan_gpios(const struct plan *plan);

/* RS, E and DB4 to DB7, as --pins lists them. The names end with NULL. */
extern const char * const listed_pins[];
const char *plan_pins_text(const struct plan *plan);

/* A copy of @plan in which the model's size and defaults are parameters too */
struct plan plan_spelled_out(const struct plan *plan);

/* line.c. A list of words ends with NULL. A plan's first word is its overlay's name. */
const char **plan_words(const struct plan *plan);

/* An empty list with room for the words of any plan, or for those in @text */
const char **new_word_list(const char *text);

/* The dtoverlay= line, and dtparam= lines for what does not fit it */
const char *plan_lines(const struct plan *plan);

/* The next line of a text, and whether a line starts @with that text after any blanks */
const char *next_line(const char *line);
bool line_starts(const char *line, const char *with);

/* The first line of @text, without leading blanks and without its line end */
const char *first_line(const char *text);

/* The words after the "=" of a dtoverlay= or dtparam= line */
const char **line_words(const char *line);

/* What the firmware cuts off the dtoverlay= @line or off one of its dtparam= lines, or NULL */
const char *line_too_long(const char *line);

/*
 * These give @plan the @words of dtparam= lines, or a dtoverlay= @line and the lines in its scope.
 * Each passes over a word that is wrong, and returns the first fault or NULL.
 */
const char *plan_take_below(struct plan *plan, const char * const *words);
const char *plan_read(struct plan *plan, const char *line);

/* faults.c. Each says why the display could not start, or gives NULL. */
const char *wiring_fault(const struct plan *plan);
const char *pin_fault(const struct plan *plan);
const char *size_fault(const struct plan *plan);

/* The first fault of any kind, including those three */
const char *plan_fault(const struct plan *plan);

/* running.c. The node of the bus that a parameter such as "i2c3" names, or "" */
const char *node_of_bus(const char *bus);

/* The overlay parameter that puts a display on @bus. The second is for a bus made by i2c-gpio. */
const char *parameter_of_bus(int bus, bool is_running);
const char *gpio_bus_parameter(int bus);

/* The name of a parameter in which @node is not what @plan would make it, or NULL */
const char *node_differs(const char *node, const struct plan *plan);

#endif
