// SPDX-License-Identifier: GPL-2.0
/*
 * Big figures, from block characters
 *
 * The driver draws block characters in free slots of CGRAM, so the user's glyphs stay.
 */

#include "figures.h"

#define POINTS	L":.,"
#define SIGNS	L"+-"
#define UNITS	L"°CF%"

struct figure {
	wchar_t ch;
	const wchar_t *low[2];
	const wchar_t *tall[4];
};

static const struct figure large[] = {
	{ L'0', { L"█🮂█", L"█▂█" },
		{ L"█▀█", L"█ █", L"█ █", L"▀▀▀" } },
	{ L'1', { L"🮂█ ", L"▂█▂" },
		{ L"▄█ ", L" █ ", L" █ ", L"▀▀▀" } },
	{ L'2', { L"⚌⚌█", L"█▂▂" },
		{ L"▀▀█", L"▄▄█", L"█  ", L"▀▀▀" } },
	{ L'3', { L"🮂⚌█", L"▂▂█" },
		{ L"▀▀█", L" ▄█", L"  █", L"▀▀▀" } },
	{ L'4', { L"█▂█", L"  █" },
		{ L"█ █", L"█▄█", L"  █", L"  ▀" } },
	{ L'5', { L"█⚌⚌", L"▂▂█" },
		{ L"█▀▀", L"█▄▄", L"  █", L"▀▀▀" } },
	{ L'6', { L"█⚌⚌", L"█▂█" },
		{ L"█▀▀", L"█▄▄", L"█ █", L"▀▀▀" } },
	{ L'7', { L"🮂🮂█", L"  █" },
		{ L"▀▀█", L"  █", L"  █", L"  ▀" } },
	{ L'8', { L"█⚌█", L"█▂█" },
		{ L"█▀█", L"█▄█", L"█ █", L"▀▀▀" } },
	{ L'9', { L"█⚌█", L"▂▂█" },
		{ L"█▀█", L"█▄█", L"  █", L"▀▀▀" } },
	{ L':', { L"•", L"•" }, { L" ", L"▀", L"▀", L" " } },
	{ L'.', { L" ", L"▖" }, { L" ", L" ", L" ", L"▀" } },
	{ L',', { L" ", L"," }, { L" ", L" ", L" ", L"█" } },
	{ L'+', { L"+", L" " }, { L"   ", L"▄█▄", L" ▀ ", L"   " } },
	{ L'%', { L" ", L"%" }, { L"▀ █", L" █ ", L"▄▀ ", L"▀ ▀" } },
	{ L'C', { L"█🮂", L"█▂" }, { L"█▀", L"█ ", L"█ ", L"▀▀" } },
	{ L'F', { L"█⚌", L"█ " }, { L"█▀", L"█▄", L"█ ", L"▀ " } },
	{ L'-', { L"▂▂", L"  " }, { L"  ", L"▄▄", L"  ", L"  " } },
	{ L'°', { L"°", L" " }, { L"█▀█", L"▀▀▀", L"   ", L"   " } },
	/* As wide as the colon, so that a clock can blink it */
	{ L' ', { L" ", L" " }, { L" ", L" ", L" ", L" " } },
	{ }
};

/* These points leave the dots at both sides of their cell dark, so they need no blank column. */
static const struct figure small[] = {
	{ L':', { L"•", L"•" }, { L" ", L"•", L"•", L" " } },
	{ L'.', { L" ", L"." }, { L" ", L" ", L" ", L"•" } },
	{ L',', { L" ", L"," }, { L" ", L" ", L" ", L"," } },
	{ L'+', { L"+", L" " }, { L" ", L"+", L" ", L" " } },
	{ L'-', { L"▂", L" " }, { L" ", L"▄", L" ", L" " } },
	{ L'%', { L" ", L"%" }, { L" ", L" ", L"%", L" " } },
	{ L'°', { L"°", L" " }, { L"°", L" ", L" ", L" " } },
	{ L'C', { L"C", L" " }, { L"C", L" ", L" ", L" " } },
	{ L'F', { L"F", L" " }, { L"F", L" ", L" ", L" " } },
	{ L'℃', { L"°", L"C" }, { L"°", L"C", L" ", L" " } },
	{ L'℉', { L"°", L"F" }, { L"°", L"F", L" ", L" " } },
	{ }
};

/* The first style that fits is used. Every size of the unit is tried before the points shrink. */
struct style {
	enum {
		LARGE_POINTS,		/* with a blank column at each side */
		ROOMY_COLONS,		/* small points, and a blank column after a clock's colon */
		SMALL_POINTS,
	} points;
	enum {
		LARGE_UNIT,
		SMALL_UNIT,
		STACKED_UNIT,		/* the degree sign stands above its letter */
		CLOSE_UNIT,		/* also no blank column before it, and a short sign */
	} unit;
};

static const struct figure *find(const struct figure *figure, wchar_t ch)
{
	while (figure->ch && figure->ch != ch)
		figure++;

	return figure->ch ? figure : NULL;
}

static bool is_in(wchar_t ch, const wchar_t *set)
{
	return ch && wcschr(set, ch);
}

static bool is_digit(wchar_t ch)
{
	return ch >= '0' && ch <= '9';
}

/* vcgencmd writes a temperature as 48.3'C. */
static wchar_t char_at(const wchar_t *at)
{
	if (*at == '\'' && is_in(at[1], L"CF"))
		return L'°';

	return *at == L'−' ? '-' : *at;
}

wchar_t figures_find_unknown(const struct text *text)
{
	const wchar_t *at = text->chars;

	while (find(large, char_at(at)))
		at++;

	return *at;
}

static bool is_small(wchar_t ch, struct style style)
{
	return (is_in(ch, POINTS) && style.points != LARGE_POINTS) ||
	       (is_in(ch, UNITS) && style.unit != LARGE_UNIT) ||
	       (is_in(ch, SIGNS) && style.unit == CLOSE_UNIT);
}

/* Whether a blank column goes between two figures; @before is the one before @left, or 0. */
static bool has_gap(wchar_t before, wchar_t left, wchar_t right, struct style style)
{
	/*
	 * A space must be wider than the gap within a number. Where there is room
	 * the colon keeps up with it, or a blinking clock's digits would jump.
	 */
	if (is_digit(before) && is_digit(right) &&
	    (left == ' ' || (left == ':' && style.points == ROOMY_COLONS)))
		return true;
	if (style.points != LARGE_POINTS && (is_in(left, POINTS " ") || is_in(right, POINTS " ")))
		return false;
	if (is_in(right, UNITS) && style.unit != LARGE_UNIT)
		return !is_in(left, UNITS) && style.unit != CLOSE_UNIT;

	return true;
}

static void add(struct picture *picture, const struct figure *figure)
{
	const wchar_t * const *parts = picture->height == 2 ? figure->low : figure->tall;
	int width = wcslen(parts[0]), y;

	if (picture->width + width <= MAX_COLUMNS)
		for (y = 0; y < picture->height; y++)
			wmemcpy(&picture->rows[y][picture->width], parts[y], width);
	picture->width += width;
}

/* Spaces are left out at both ends, and before a small unit. */
static void compose(struct picture *picture, const wchar_t *at, struct style style)
{
	wchar_t before = 0, left = 0;

	for (picture->width = 0; *at; at++) {
		wchar_t ch = char_at(at), next = char_at(at + wcsspn(at, L" "));
		const struct figure *figure = find(is_small(ch, style) ? small : large, ch);

		if (ch == ' ' && (!left || !next || (is_in(next, UNITS) && is_small(next, style))))
			continue;
		if (ch == L'°' && is_in(at[1], L"CF") && style.unit >= STACKED_UNIT)
			figure = find(small, *++at == 'C' ? L'℃' : L'℉');

		if (left && has_gap(before, left, ch, style))
			add(picture, find(large, ' '));
		add(picture, figure);
		before = left;
		left = ch;
	}
}

bool figures_draw(struct picture *picture, const struct text *text, int columns, int height)
{
	struct style style;

	picture->height = height;
	for (style.points = LARGE_POINTS; style.points <= SMALL_POINTS; style.points++) {
		for (style.unit = LARGE_UNIT; style.unit <= CLOSE_UNIT; style.unit++) {
			compose(picture, text->chars, style);
			if (picture->width <= columns)
				return true;
		}
	}

	return false;
}
