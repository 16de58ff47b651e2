# SPDX-License-Identifier: GPL-2.0
# lcdctl's part of the top Makefile

.PHONY: lcdctl

lcdctl: ## build build/lcdctl
	@$(MAKE) -sC scripts/lcdctl check-deps || { command -v apt-get >/dev/null && $(NEED) lcdctl; }
	@$(MAKE) --no-print-directory -C scripts/lcdctl OUT=$(CURDIR)/build
