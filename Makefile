# make          builds build/variated and libvariate; installs no package
# make run      serves on 127.0.0.1:8080 (ARGS='--listen ...' passes settings)
# make test     runs the tests (ONLY=word runs the programs whose path holds that word)
# make lint     checks format, static analysis and compiler warnings
#
# docs/development.md lists the other targets. Each folder keeps its rules in a .mk file.

BUILD ?= build
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

ifeq ($(MAKELEVEL)$(filter -j%,$(MAKEFLAGS))$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif
MAKEFLAGS += --no-print-directory --no-builtin-rules
.DELETE_ON_ERROR:
.DEFAULT_GOAL := all

VERSION := $(shell sed -n 's/.*define VARIATE_VERSION "\(.*\)"/\1/p' core/variate.h)

# Installs the named Debian packages that are missing. A target calls it first, and then builds in
# a second make, so that pkg-config sees what was installed.
NEED := config/need-packages
BUILD_PACKAGES := gcc libc6-dev pkg-config libmicrohttpd-dev libjansson-dev libsodium-dev \
	libinih-dev libsystemd-dev libgnutls28-dev libxxhash-dev

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wformat=2 -Wstrict-prototypes \
	-Wmissing-prototypes -Wvla
HARDENING ?= -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -fstack-protector-strong -fstack-clash-protection
HARDENING_LDFLAGS ?= -Wl,-z,relro,-z,now,-z,noexecstack

# The stream contract rests on these, so they follow the user's CFLAGS and win over them.
EXACT_MATH := -fno-fast-math -ffp-contract=off -fno-math-errno

ifdef SANITIZE
SANITIZER_FLAGS := -fsanitize=$(SANITIZE) -fno-sanitize-recover=all -fno-omit-frame-pointer
HARDENING :=
endif

# MODULE_FLAGS is set for each group of objects by its .mk file.
COMPILE_FLAGS = -std=gnu11 -D_GNU_SOURCE -pthread -fPIC $(WARNINGS) $(WERROR) $(HARDENING) \
	$(SANITIZER_FLAGS) $(CPPFLAGS) $(CFLAGS) $(EXACT_MATH) $(MODULE_FLAGS)
LINK = $(CC) -pthread $(SANITIZER_FLAGS) $(CFLAGS) $(EXACT_MATH) $(HARDENING_LDFLAGS) $(LDFLAGS)

# V=1 shows whole commands.
Q := $(if $(V),,@)
say = $(if $(V),,@echo '  $(1) $@')

define compile
@mkdir -p $(@D)
$(call say,CC)
$(Q)$(CC) $(COMPILE_FLAGS) -MMD -MP -c $< -o $@
endef

# $(call link,LIBRARIES) makes a program of the rule's objects and archives.
define link
@mkdir -p $(@D)
$(call say,LD)
$(Q)$(LINK) -pie -o $@ $(filter %.o,$^) $(filter %.a,$^) $(1) $(LDLIBS)
endef

cflags_of = $(shell $(PKG_CONFIG) --cflags $(1))
libs_of = $(shell $(PKG_CONFIG) --libs $(1))
sources_in = $(sort $(shell find $(1) -name '*.c'))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(1))

$(BUILD)/%.o: %.c
	$(compile)

include core/core.mk
include request/request.mk
include $(wildcard daemon/daemon.mk config/*.mk)
include tests/tests.mk
include $(sort $(wildcard tests/*/*.mk))
include .ci/lint.mk

.PHONY: all run clean
all: $(BUILD)/variated $(LIBRARY)

run:
	@$(NEED) $(BUILD_PACKAGES)
	@$(MAKE) $(BUILD)/variated
	exec $(BUILD)/variated $(ARGS)

clean:
	rm -rf $(BUILD)

-include $(shell find $(addprefix $(BUILD)/,core request daemon tests) -name '*.d' 2>/dev/null)
