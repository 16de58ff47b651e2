// SPDX-License-Identifier: GPL-2.0
/* A cgram value is refused and changes nothing, or is taken and reads back. */

#include <errno.h>

#include "common.h"
#include "terminal/readback.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t len)
{
	static struct bolymin_screen s, copy;
	static struct bolymin_stack stack;
	char *text, shown[2 * HD44780_TALL_ROWS + 2] = "";
	unsigned int number, i;

	if (len < SETTINGS_LEN)
		return 0;

	fuzz_screen(&stack, data);
	s = stack.shared;
	s.function = data[0] & (HD44780_TALL | HD44780_TWO_LINES);
	number = data[1] % HD44780_SLOTS;
	copy = s;
	text = strndup((const char *)data + SETTINGS_LEN, len - SETTINGS_LEN);

	if (bolymin_glyph_write(&s, number, text) != -EINVAL) {
		bolymin_glyph_read(&s, number, shown);
		assert(!bolymin_glyph_write(&copy, number, shown));
	}
	assert(s.defined == copy.defined && !memcmp(s.cgram, copy.cgram, sizeof(s.cgram)));
	for (i = 0; i < sizeof(s.cgram); i++)
		assert(s.cgram[i] <= HD44780_DOTS);

	free(text);
	return 0;
}
