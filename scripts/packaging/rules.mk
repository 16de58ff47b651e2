# SPDX-License-Identifier: GPL-2.0
# The overlays and the ways to install. Paths are relative to the top of the tree.

OVERLAYS := $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

# LCD_GROUP may use the displays. Unless it is given, an upgrade keeps the earlier group, and a first
# install takes video, which has the first user of Raspberry Pi OS and of Debian.
.PHONY: overlays install uninstall deb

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

uninstall: ## undo install; needs root
	@scripts/packaging/uninstall.sh "$(DESTDIR)"

deb: ## build the DKMS package and lcdctl's into build/
	@scripts/packaging/deb.sh "$(LCD_GROUP)" build
