// SPDX-License-Identifier: GPL-2.0
/* The display, which may come late, be unplugged and return. Nothing here ends LCDd. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#include "clock.h"
#include "lcdproc.h"

#define LOOK_MS		1000
#define FULL_LEVEL	1000
#define LIGHT_ON	"\033[L+"
#define LIGHT_OFF	"\033[L-"

static const struct attribute {
	const char *name;
	int max;
} attributes[LEVELS] = {
	[CONTRAST] = { "contrast", 63 },
	[BRIGHTNESS] = { "brightness", MAX_BRIGHTNESS },
	[BRIGHTNESS_WHEN_OFF] = { "brightness", MAX_BRIGHTNESS },
};

void output_start(struct output *output, const struct target *target, int off_brightness)
{
	*output = (struct output){ .target = *target, .is_lit = true, .levels = { -1, -1 } };
	output->levels[BRIGHTNESS_WHEN_OFF] = off_brightness * FULL_LEVEL / MAX_BRIGHTNESS;
}

void output_stop(struct output *output)
{
	if (!output->is_open)
		return;

	display_give_back(&output->display, &output->brightness);
	display_close(&output->display);
	output->is_open = false;
}

static void give_up(struct output *output, const char *problem)
{
	struct loan brightness = output->brightness;

	if (strcmp(problem, output->problem))
		tell("waiting for the display: %s", problem);
	snprintf(output->problem, sizeof(output->problem), "%s", problem);
	output_stop(output);

	/* A light may outlast its display, and so return still dimmed. */
	output->brightness = brightness;
}

/* Only 0 is dark, so anything above it is rounded up. */
static const char *as_attribute(const struct output *output, enum level level, char *value)
{
	snprintf(value, VALUE_SIZE, "%d",
		 (output->levels[level] * attributes[level].max + FULL_LEVEL - 1) / FULL_LEVEL);
	return value;
}

static void send_level(struct output *output, enum level level)
{
	char value[VALUE_SIZE];

	if (output->levels[level] >= 0)
		display_set(&output->display, attributes[level].name,
			    as_attribute(output, level, value));
}

static void try_to_open(struct output *output)
{
	/* A named pipe that nobody reads must not hold LCDd up. */
	int fd = open(output->target.path, display_open_flags(&output->target) | O_NONBLOCK, 0666);
	const char *problem = fd < 0 ? display_problem(output->target.path, errno) :
			      display_adopt(&output->display, &output->target, fd);

	if (problem) {
		give_up(output, problem);
		return;
	}

	output->is_open = true;
	output->has_frame = false;
	display_give_back(&output->display, &output->brightness);
	send_level(output, CONTRAST);
	send_level(output, BRIGHTNESS);
}

bool output_is_there(struct output *output)
{
	long long now = now_ms();

	if (now < output->next_look_ms)
		return output->is_open;

	output->next_look_ms = now + LOOK_MS;
	if (output->is_open && display_is_gone(&output->display))
		give_up(output, display_problem(output->target.path, ENODEV));
	if (!output->is_open && display_is_away(output->target.path))
		give_up(output, display_problem(output->target.path, ENODEV));
	else if (!output->is_open)
		try_to_open(output);

	return output->is_open;
}

/* Returns whether the light is to be on: where it has levels, "off" may be one of them. */
static bool dim(struct output *output)
{
	char value[VALUE_SIZE];

	display_give_back(&output->display, &output->brightness);
	if (output->is_lit)
		return true;
	if (!output->levels[BRIGHTNESS_WHEN_OFF] ||
	    !display_get(&output->display, "brightness", value))
		return false;

	return display_borrow(&output->display, &output->brightness, "brightness",
			      as_attribute(output, BRIGHTNESS_WHEN_OFF, value));
}

static bool shows(const struct output *output, const struct canvas *canvas)
{
	const struct cursor *old = &output->shown.cursor, *new = &canvas->cursor;
	int y;

	for (y = 0; y < canvas->rows; y++)
		if (memcmp(output->shown.cells[y], canvas->cells[y],
			   canvas->columns * sizeof(canvas->cells[y][0])))
			return false;

	return old->x == new->x && old->y == new->y && old->underline == new->underline &&
	       old->blink == new->blink;
}

void output_show(struct output *output, const struct canvas *canvas)
{
	const char *problem;
	bool switches_light;
	struct frame frame;

	if (!output_is_there(output))
		return;

	switches_light = !output->has_frame || output->is_lit != output->was_lit;
	if (!switches_light && shows(output, canvas))
		return;

	frame_start(&frame);
	if (!output->has_frame)
		fputs(CLEAR, frame.out);
	if (switches_light)
		fputs(dim(output) ? LIGHT_ON : LIGHT_OFF, frame.out);
	canvas_to_frame(canvas, &frame);
	problem = frame_try_send(&frame, &output->display);
	if (problem) {
		give_up(output, problem);
		return;
	}

	if (*output->problem)
		tell("%s is there now", output->target.path);
	*output->problem = '\0';
	output->shown = *canvas;
	output->has_frame = true;
	output->was_lit = output->is_lit;
}

int output_level(const struct output *output, enum level level)
{
	const struct attribute *attribute = &attributes[level];
	char value[VALUE_SIZE];

	if (output->levels[level] >= 0)
		return output->levels[level];
	if (!output->is_open || !display_get(&output->display, attribute->name, value))
		return FULL_LEVEL;

	return atoi(value) * FULL_LEVEL / attribute->max;
}

void output_set_level(struct output *output, enum level level, int value)
{
	if (value < 0 || value > FULL_LEVEL)
		return;

	output->levels[level] = value;
	if (!output->is_open)
		return;

	/* The next frame dims or switches the light anew. */
	if (level != CONTRAST && !output->is_lit) {
		display_give_back(&output->display, &output->brightness);
		output->was_lit = true;
	}
	if (level != BRIGHTNESS_WHEN_OFF)
		send_level(output, level);
}
