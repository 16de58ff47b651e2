# SPDX-License-Identifier: GPL-2.0
# The overlays and the ways to install. Paths are relative to the top of the tree.

OVERLAYS := $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

.PHONY: overlays

overlays: $(OVERLAYS) ## Compile the device tree overlays into build/overlays

build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@scripts/packaging/compile-overlay.sh $< $@
