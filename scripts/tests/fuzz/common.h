/* SPDX-License-Identifier: GPL-2.0 */
/* What the fuzzers share */

#ifndef FUZZ_COMMON_H
#define FUZZ_COMMON_H

#include <assert.h>

#include "terminal/terminal.h"

#define SETTINGS_LEN	2

/* The linker marks the ends of the compiler's profile counters. */
extern const u64 __start___llvm_prf_cnts[], __stop___llvm_prf_cnts[];

int LLVMFuzzerTestOneInput(const u8 *data, size_t len);

/* A blank screen whose size and modes are chosen by @settings */
void fuzz_screen(struct bolymin_stack *stack, const u8 settings[SETTINGS_LEN]);

#endif
