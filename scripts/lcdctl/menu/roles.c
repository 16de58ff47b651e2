// SPDX-License-Identifier: GPL-2.0
/*
 * What each key of the input devices does
 *
 * A key such as Up or Enter keeps its usual role. Buttons with other codes fill
 * the roles that are still open, so that any one or two buttons are enough.
 */

#include "menu.h"

static const enum action usual[KEY_CNT] = {
	[KEY_DOWN] = NEXT, [KEY_TAB] = NEXT, [KEY_NEXT] = NEXT, [KEY_NEXTSONG] = NEXT,
	[KEY_UP] = PREVIOUS, [KEY_PREVIOUS] = PREVIOUS, [KEY_PREVIOUSSONG] = PREVIOUS,
	[KEY_PAGEDOWN] = NEXT_PAGE, [KEY_PAGEUP] = PREVIOUS_PAGE,
	[KEY_HOME] = FIRST, [KEY_END] = LAST,
	[KEY_ENTER] = CHOOSE, [KEY_KPENTER] = CHOOSE, [KEY_OK] = CHOOSE, [KEY_SELECT] = CHOOSE,
	[KEY_ESC] = CANCEL, [KEY_BACK] = CANCEL, [KEY_EXIT] = CANCEL,
};

/* The first key that there is with this @role, or 0 */
static int find(const struct roles *roles, const bool has_key[KEY_CNT], enum action role)
{
	int key;

	for (key = 1; key < KEY_CNT; key++)
		if (has_key[key] && roles->of_key[key] == role)
			return key;

	return 0;
}

static bool has_steps(const struct roles *roles, const bool has_key[KEY_CNT])
{
	return find(roles, has_key, NEXT) || find(roles, has_key, PREVIOUS);
}

bool roles_assign(struct roles *roles, const bool has_key[KEY_CNT], bool has_knob)
{
	int key, spare;
	bool can_move;

	for (key = 0; key < KEY_CNT; key++)
		roles->of_key[key] = usual[key];

	can_move = has_knob || has_steps(roles, has_key);
	roles->of_key[KEY_RIGHT] = can_move ? CHOOSE : NEXT;
	roles->of_key[KEY_LEFT] = can_move ? CANCEL : PREVIOUS;

	if (!has_knob && !has_steps(roles, has_key)) {
		spare = find(roles, has_key, NOTHING) ?: find(roles, has_key, CHOOSE);
		if (!spare)
			return false;
		roles->of_key[spare] = NEXT;
	}

	spare = find(roles, has_key, NOTHING);
	if (spare && !find(roles, has_key, CHOOSE))
		roles->of_key[spare] = CHOOSE;

	roles->holding_chooses = !find(roles, has_key, CHOOSE);
	return !roles->holding_chooses || has_steps(roles, has_key);
}
