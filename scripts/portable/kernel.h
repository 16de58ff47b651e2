/* SPDX-License-Identifier: GPL-2.0 */
/* As much of the kernel's headers as the driver's plain parts use, for the host */

#ifndef PORTABLE_KERNEL_H
#define PORTABLE_KERNEL_H

#include <ctype.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int8_t s8;
typedef int64_t s64;
typedef s64 ktime_t;

#define KTIME_MAX		INT64_MAX
#define BIT(n)			(1UL << (n))
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define container_of(p, t, m)	((t *)((char *)(p) - offsetof(t, m)))
#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define min_t(t, a, b)		min((t)(a), (t)(b))
#define max_t(t, a, b)		max((t)(a), (t)(b))
#define clamp_t(t, v, lo, hi)	min(max((t)(v), (t)(lo)), (t)(hi))
#define ktime_add_ms(t, ms)	((t) + (ms) * 1000000LL)
#define ms_to_ktime(ms)		((ms) * 1000000LL)
#define ktime_after(a, b)	((a) > (b))
#define ktime_before(a, b)	((a) < (b))
#define memset_after(p, v, m)	memset(&(p)->m + 1, v, (char *)((p) + 1) - (char *)(&(p)->m + 1))
#define cond_resched()		((void)0)
#define kvzalloc(size, ...)	calloc(1, size)
#define kvfree(memory)		free(memory)
#define hweight8(byte)		__builtin_popcount(byte)
#define __ffs(word)		__builtin_ctzl(word)

static inline void memset16(u16 *at, u16 value, size_t count)
{
	while (count--)
		*at++ = value;
}

static inline int hex_to_bin(u8 ch)
{
	if (!isxdigit(ch))
		return -1;

	return isdigit(ch) ? ch - '0' : tolower(ch) - 'a' + 10;
}

static inline int hex2bin(u8 *bytes, const char *text, size_t count)
{
	for (; count--; text += 2) {
		if (!isxdigit(text[0]) || !isxdigit(text[1]))
			return -1;
		*bytes++ = hex_to_bin(text[0]) * 16 + hex_to_bin(text[1]);
	}
	return 0;
}

static inline char *bin2hex(char *text, const u8 *bytes, size_t count)
{
	while (count--)
		text += sprintf(text, "%02x", *bytes++);
	return text;
}

#endif
