/* SPDX-License-Identifier: GPL-2.0 */
/* Deadlines for poll() */

#ifndef LCDCTL_CLOCK_H
#define LCDCTL_CLOCK_H

#include <time.h>

static inline long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* Returns 0 once @deadline has passed. */
static inline int ms_until(long long deadline)
{
	long long left = deadline - now_ms();

	return left > 0 ? left : 0;
}

#endif
