# SPDX-License-Identifier: GPL-2.0
# Builds and installs lcdctl, and the driver for LCDproc that shares its code.
# OUT is the folder to build in; DESTDIR, CC, CPPFLAGS, CFLAGS and LDFLAGS work as usual.

OUT ?= ../../build
CFLAGS ?= -O2

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
OBJ := $(OUT)/lcdctl-objects

TOP := ../..
STUBS := $(OBJ)
include ../portable/portable.mk
.DEFAULT_GOAL := $(OUT)/lcdctl

# Whether the target has the header $1 and the library $2. A cross compiler may see the host's headers.
links = $(shell echo 'int main(void) { return 0; }' | $(CC) $(CPPFLAGS) $(CFLAGS) -include $1 \
	  -x c - -x none $(LDFLAGS) $2 -o /dev/null 2>/dev/null && echo yes)
LIBS := $(if $(call links,vterm.h,-lvterm),-lvterm)

# Only the command run needs libvterm.
LEFT_OUT := $(if $(LIBS),run/absent.c,$(filter-out run/absent.c,$(wildcard run/*.c)))
SOURCES := $(filter-out $(LEFT_OUT),$(wildcard *.c */*.c))
# How many cells a text takes is for the driver to say, so its own text path is linked in.
TEXT_PATH := $(PLAIN_SOURCES:$(DRIVER)/%.c=$(OBJ)/driver/%.o)
OBJECTS := $(SOURCES:%.c=$(OBJ)/%.o) $(TEXT_PATH)
AS_DRIVER += -Wno-sign-compare -Wno-implicit-fallthrough -Wno-type-limits
FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -I. -MMD -MP \
	 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	 -ffunction-sections -fdata-sections -fPIC -fvisibility=hidden

.PHONY: check-deps install

$(OUT)/lcdctl: $(OBJECTS) $(OBJ)/linked$(LIBS)
	@$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--gc-sections $(OBJECTS) $(LIBS) -o $@

# This has lcdctl linked again when libvterm comes or goes.
$(OBJ)/linked$(LIBS): | $(EMPTY)
	@rm -f $(OBJ)/linked*; touch $@

define compile
@mkdir -p $(@D)
@$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c $< -o $@
endef

$(OBJ)/driver/%.o $(OBJ)/text/cells.o $(OBJ)/plan/faults.o: FLAGS += $(AS_DRIVER)
$(OBJ)/main.o $(OBJ)/test/test.o: ../../dkms.conf
$(OBJ)/system/displays.o: $(OBJ)/compatibles.inc $(OBJ)/i2c-names.inc
$(OBJ)/system/displays.o: FLAGS += -I$(OBJ)
$(OBJECTS): Makefile | $(EMPTY)

$(OBJ)/driver/%.o: $(DRIVER)/%.c
	$(compile)

$(OBJ)/%.o: %.c
	$(compile)

# Which displays the driver takes is read from its own tables.
$(OBJ)/compatibles.inc: $(DRIVER)/settings/model.c | $(EMPTY)
	@sed -n 's/.*\.compatible = \("[^"]*"\).*/\1,/p' $< >$@

$(OBJ)/i2c-names.inc: $(DRIVER)/settings/model.c | $(EMPTY)
	@sed -n 's/^[[:space:]]*{ \("[^"]*"\),.*/\1,/p' $< >$@

check-deps:
	@$(if $(call links,stdio.h),:,echo "lcdctl needs a C compiler and a C library:" \
		"sudo apt install gcc libc6-dev libvterm-dev" >&2; exit 1)
	@$(if $(LIBS),:,echo "lcdctl will lack its command run, because $(CC) finds no libvterm." \
		"On Debian, that is in libvterm-dev." >&2)

install: $(OUT)/lcdctl
	@install -D -m 755 $< "$(DESTDIR)/usr/bin/lcdctl"
	@install -D -m 644 lcdctl.1 "$(DESTDIR)/usr/share/man/man1/lcdctl.1"
	@install -D -m 644 completion.sh "$(DESTDIR)/usr/share/bash-completion/completions/lcdctl"

include ../lcdproc/driver.mk

-include $(OBJECTS:.o=.d)
