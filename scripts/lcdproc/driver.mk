# SPDX-License-Identifier: GPL-2.0
# The part of lcdctl's Makefile that builds and installs bolymin.so. LCD_GROUP may use the displays.

LCD_GROUP ?= video
# Where Debian's LCDd has its own drivers
LCDD_DRIVERS = $(abspath /usr/lib/$(shell $(CC) -print-multiarch)/lcdproc)

LCDPROC_OBJECTS := $(patsubst ../%.c,$(OBJ)/%.o,$(wildcard ../lcdproc/*.c))
SHARED := display frame help message open options turns write \
	  text/blocks text/cells text/clean text/text

.PHONY: install-lcdproc

$(OUT)/bolymin.so: $(LCDPROC_OBJECTS) $(SHARED:%=$(OBJ)/%.o) $(TEXT_PATH)
	@$(CC) $(CFLAGS) $(filter-out -static -static-pie,$(LDFLAGS)) -shared -Wl,--gc-sections \
		$^ -o $@

$(OBJ)/lcdproc/%.o: ../lcdproc/%.c
	$(compile)

install: install-lcdproc
install-lcdproc: $(OUT)/bolymin.so
	@install -D -m 644 -t "$(DESTDIR)$(LCDD_DRIVERS)" $<
	@sed 's,@DRIVERS@,$(LCDD_DRIVERS),' ../lcdproc/LCDd.conf | \
		install -D -m 644 /dev/stdin "$(DESTDIR)/usr/share/bolymin-lcd/LCDd.conf"
	@sed 's,@GROUP@,$(LCD_GROUP),' ../lcdproc/bolymin-lcdproc.service | \
		install -D -m 644 /dev/stdin "$(DESTDIR)/usr/lib/systemd/system/bolymin-lcdproc.service"

-include $(LCDPROC_OBJECTS:.o=.d)
