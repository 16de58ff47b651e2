# SPDX-License-Identifier: GPL-2.0
# The overlays and the ways to install. Paths are relative to the top of the tree.

OVERLAYS := $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

# LCD_GROUP may use the displays. Unless it is given, an upgrade keeps the earlier group.

# What these targets install is on no list for "make uninstall", so they are not for a running system.
IMAGE = $(or $(DESTDIR),$(error $@ is for an image: set DESTDIR, or use make install))

.PHONY: overlays install install-tools install-udev uninstall deb

overlays: $(OVERLAYS) ## compile the device tree overlays into build/overlays

build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@scripts/packaging/compile-overlay.sh $< $@

# As they are installed
build/pi-overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@scripts/packaging/compile-overlay.sh $< $@ -DFOR_PI

build/pi-overlays/%-rp1.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@scripts/packaging/compile-overlay.sh $< $@ -DFOR_RP1

install: ## install the module (by DKMS), the overlays, the udev rule and the tools; needs root
	@scripts/packaging/install.sh "$(LCD_GROUP)" "$(DESTDIR)"

# Whoever has named the module's compiler does not want the host's lcdctl in the image.
ifeq ($(origin CC),default)
install-tools: export CC = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif

install-tools: ## put lcdctl and the driver for LCDproc alone under DESTDIR
	@scripts/packaging/stage-tools.sh "$(LCD_GROUP)" "$$(realpath -m -- "$(IMAGE)")" --or-fail

install-udev: ## put the udev rules and their helper, which mdev can use too, under DESTDIR
	@scripts/packaging/stage-udev.sh "$(LCD_GROUP)" "$(IMAGE)"

uninstall: ## undo install; needs root
	@scripts/packaging/uninstall.sh "$(DESTDIR)"

deb: ## build the DKMS package and lcdctl's into build/
	@scripts/packaging/deb.sh "$(LCD_GROUP)" build
