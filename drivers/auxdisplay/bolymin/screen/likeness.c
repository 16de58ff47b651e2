// SPDX-License-Identifier: GPL-2.0
/*
 * Tells an update of a row's text from a new text, by their edit distance.
 * An update mostly changes numbers, so a changed digit counts for little: a
 * title's elapsed and remaining time may both roll over at once, while another
 * title of the same album differs in a handful of letters.
 */

#include <linux/kernel.h>
#include <linux/sched.h>

#include "screen.h"

#define DIGIT_COST	1
#define OTHER_COST	3
#define MAX_COST	(BOLYMIN_MAX_EDITS * DIGIT_COST)
#define TOO_FAR		(MAX_COST + 1)

/* Only prefixes whose lengths differ by up to MAX_COST can be that close. */
#define BAND		(2 * MAX_COST + 1)

static int cost_of(u32 cell)
{
	u32 ch = cell & ~BOLYMIN_RAW;

	return ch >= '0' && ch <= '9' ? DIGIT_COST : OTHER_COST;
}

static int change_cost(u32 from, u32 to)
{
	if (from == to)
		return 0;

	return max(cost_of(from), cost_of(to));
}

bool bolymin_are_alike(const u32 *a, int a_len, const u32 *b, int b_len)
{
	/* From the first i cells of @a to the first j of @b, at j - i + MAX_COST */
	u8 costs[BAND] = { };
	int i, k;

	if (abs(a_len - b_len) > MAX_COST)
		return false;

	for (i = 0; i <= a_len; i++) {
		for (k = 0; k < BAND; k++) {
			int j = i + k - MAX_COST;
			int best = i || j ? TOO_FAR : 0;

			if (j < 0 || j > b_len) {
				costs[k] = TOO_FAR;
				continue;
			}

			if (i && j)
				best = min(best, costs[k] + change_cost(a[i - 1], b[j - 1]));
			if (i && k + 1 < BAND)
				best = min(best, costs[k + 1] + cost_of(a[i - 1]));
			if (j && k)
				best = min(best, costs[k - 1] + cost_of(b[j - 1]));
			costs[k] = best;
		}
		cond_resched();
	}

	/* Of a short text, even a few cells are most. */
	return costs[b_len - a_len + MAX_COST] <= min(MAX_COST, a_len / 2);
}
