# SPDX-License-Identifier: GPL-2.0
# Builds the driver's plain parts and lcdctl's terminal emulator for the host, and fuzzes them.
# Run from the top of the tree.

RUNS ?= 50000
SEED ?= 1
TARGETS ?= terminal glyph spelling painter emulator

OUT := build/fuzz

TOP := .
STUBS := $(OUT)
include scripts/portable/portable.mk
.DEFAULT_GOAL := all

PARTS := $(PLAIN_SOURCES) $(DRIVER)/controller/painter.c
OBJECTS := $(PARTS:$(DRIVER)/%.c=$(OUT)/driver/%.o) $(OUT)/sim/panel.o $(OUT)/fuzz/common.o
HEADERS := $(wildcard $(DRIVER)/*.h $(DRIVER)/*/*.h scripts/*/*.h scripts/*/*/*.h)
FLAGS := -g -O1 -Wall -Werror -fno-sanitize-recover=all $(AS_DRIVER) -Iscripts/tests/sim

# lcdctl is plain user space, and has no use for kernel.h, except where it calls the driver.
LCDCTL := $(patsubst %,$(OUT)/lcdctl/%.o,run/emulator run/feed run/marks run/view text/text \
	  display frame help message options turns)
$(LCDCTL) $(OUT)/fuzz/emulator.o: FLAGS := -g -O1 -Wall -Werror -fno-sanitize-recover=all \
	-D_GNU_SOURCE -Iscripts/lcdctl

# The terminal's fuzzer measures work by these counters. They are never saved.
$(OUT)/driver/terminal/%.o $(OUT)/driver/screen/%.o $(OUT)/driver/font/lookup.o: \
	FLAGS += -fprofile-instr-generate

.PHONY: all
.SECONDARY:
all: $(TARGETS:%=run-%)

run-%: $(OUT)/fuzz-%
	@echo "==> Fuzzing the $*"
	@$< -seed=$(SEED) -runs=$(RUNS) -max_len=400 -len_control=0 -reload=0 -timeout=60 \
		-dict=scripts/tests/fuzz/words.dict -artifact_prefix=$(OUT)/ 2> $<.log || \
		{ tail -n 40 $<.log; exit 1; }
	@echo "$*: $(RUNS) inputs, no failure"

$(OUT)/fuzz-%: $(OUT)/fuzz/%.o $(OBJECTS)
	@clang -fsanitize=fuzzer,address,undefined $^ $(LIBS) -o $@

$(OUT)/fuzz-emulator: $(LCDCTL) $(OUT)/lcdctl/text/cells.o
$(OUT)/fuzz-emulator: LIBS := -lvterm

# Traced comparisons would feed addresses into the inputs, and no run could be repeated.
define compile
@mkdir -p $(@D)
@clang $(FLAGS) -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-coverage=trace-cmp \
	-c $< -o $@
endef

$(OUT)/driver/%.o: $(DRIVER)/%.c $(HEADERS) $(EMPTY)
	$(compile)

$(OUT)/lcdctl/%.o: scripts/lcdctl/%.c $(HEADERS) $(EMPTY)
	$(compile)

$(OUT)/%.o: scripts/tests/%.c $(HEADERS) $(EMPTY)
	$(compile)
