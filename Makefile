# SPDX-License-Identifier: GPL-2.0
# "make" builds the module and downloads nothing; "make help" lists the rest.

# Yocto names the kernel in KERNEL_SRC. O, INSTALL_MOD_PATH, MODLIB and the like reach Kbuild as is.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# Debian's own Python, which has the packaged pytest, whatever is first on PATH
MODULES := $(CURDIR)/scripts:$(CURDIR)/scripts/tests:$(CURDIR)/scripts/tests/harness
PYTHON := PYTHONPATH=$(MODULES) /usr/bin/python3
# Runs a module of scripts/, and reports any failure in one line
RUN := $(PYTHON) -m systems.launch
# A third process uses the time in which the others wait for a build or a terminal.
PYTEST := $(PYTHON) -m pytest -p lab.tally -p systems.brief -n 3 --dist loadgroup
NEED := scripts/packaging/need.sh

.PHONY: modules modules_install headers clean help demo shell test test-all test-debug test-fresh
.PHONY: lint bench lcdctl-bench lcdctl-test-packages fuzz font font-survey wiring lcdctl-pictures

modules: headers ## build bolymin-lcd.ko against KDIR
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

modules_install: headers ## install that module alone, as Kbuild does; INSTALL_MOD_PATH=folder
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules_install

headers:
	@test -e $(KDIR)/Makefile || { \
		$(if $(KERNEL_SRC),echo "There is no kernel in $(KDIR). Check KERNEL_SRC." >&2; exit 1;) \
		echo "No kernel headers in $(KDIR). Install linux-headers-$$(uname -r)" \
		     "(on Raspberry Pi OS before Bookworm, raspberrypi-kernel-headers)," \
		     "or set KDIR." >&2; exit 1; }

demo: ## show text on emulated Raspberry Pis; PI=3, MODEL=bl2004am, LINUX=newest
	@$(NEED) guest
	@$(RUN) demo.pi --pi='$(PI)' --model='$(MODEL)' --linux='$(LINUX)'

shell: ## a root shell beside a live display; MODEL=help lists the models
	@$(NEED) guest shell
	@$(RUN) demo.shell $(MODEL)

test: ## run the quick tests, on one kernel under QEMU; ARGS go to pytest
	@$(NEED) guest shell test $(if $(ARGS),test-all kernel)
	@$(RUN) systems.fetch 6.12
	$(PYTEST) $(ARGS)

test-all: ## run those, the other kernels, the soaks and the long matrices
	@$(NEED) guest shell test test-all kernel
	@$(RUN) systems.fetch
	$(PYTEST) -o long_tests=true $(ARGS)

test-debug: ## run KUnit and the stress tests on a kernel with sanitizers
	@$(NEED) guest shell test kernel
	@$(RUN) systems.fetch debug
	$(PYTEST) -o debug_kernel=true $(ARGS)

# What depends most on the host: its DKMS, its QEMU and its compilers
test-fresh: DEBIAN ?= 13
test-fresh: ARGS ?= -m fresh
test-fresh: ## run make demo and make test in a newly installed Debian; DEBIAN=12, 13
	@$(NEED) fresh
	@$(RUN) systems.fresh '$(DEBIAN)' 'make demo' 'make test ARGS='\''$(ARGS)'\'

lint: ## run the linters and the type checker
	@$(NEED) guest test kernel lint
	@$(RUN) lint.all

test test-all: lcdctl-test-packages
lcdctl-test-packages:
	@$(NEED) lcdctl lcdctl-test

lcdctl-bench: ## measure what a call of lcdctl costs
	@$(NEED) guest
	@$(RUN) bench.lcdctl

bench: lcdctl-bench ## measure speed and CPU time beside mainline's driver
	@$(NEED) guest
	@$(RUN) bench $(ARGS)

fuzz: ## fuzz the parsers and the painter on the host; RUNS=-1 goes on for ever
	@$(NEED) fuzz
	$(MAKE) -f scripts/tests/fuzz/Makefile

font: ## remake the character tables and the font sheet
	@$(NEED) guest
	@$(RUN) generate.font

font-survey: ## count how Cyrillic and Greek phrases come out
	@$(NEED) guest
	@$(RUN) generate.font.survey

wiring: ## remake the pictures and pin tables of the wiring pages
	@$(RUN) generate.wiring

lcdctl-pictures: ## remake the pictures of lcdctl's pages from the simulator
	@$(NEED) guest
	@$(RUN) generate.screenshots

clean: ## remove what was built, but not the downloads
	rm -rf build .pytest_cache Module.symvers modules.order .*.cmd .*.o
	find . -name __pycache__ -prune -exec rm -rf {} +
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod*' -o -name '.*.cmd' \
		-o -name modules.order \) -delete

help: ## list the targets
	@sed -n 's/^\([a-z0-9_-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 18

# These build into build/. A target of theirs that has a comment after ## is listed by "make help".
include $(wildcard scripts/*/rules.mk)
