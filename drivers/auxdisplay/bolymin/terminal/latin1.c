// SPDX-License-Identifier: GPL-2.0
/* Latin-1, read as Windows-1252, which is what most text of that name is */

#include <linux/kernel.h>

#include "parser.h"

#define FIRST_C1	0x80
#define LAST_C1		0x9f

/* What Windows has in the place of the C1 controls. Five of those stay as they are. */
static const u16 windows_chars[LAST_C1 - FIRST_C1 + 1] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

u32 bolymin_latin1_char(u8 byte)
{
	if (byte >= FIRST_C1 && byte <= LAST_C1)
		return windows_chars[byte - FIRST_C1];

	return byte;
}

u8 bolymin_latin1_byte(u32 ch)
{
	unsigned int i;

	if (ch < FIRST_C1 || (ch > LAST_C1 && ch <= 0xff))
		return ch;

	for (i = 0; i < ARRAY_SIZE(windows_chars); i++)
		if (windows_chars[i] == ch)
			return FIRST_C1 + i;

	return '?';
}
