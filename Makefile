# make          builds build/variated and libvariate; installs no package
# make run      serves on 127.0.0.1:8080 (ARGS='--listen ...' passes settings)
# make test     runs the tests (ONLY=word runs the programs whose path holds that word)
# make lint     checks format, static analysis and compiler warnings
#
# docs/development.md lists the other targets. Each folder keeps its rules in a .mk file.

PKG_CONFIG ?= pkg-config

ifeq ($(MAKELEVEL)$(filter -j%,$(MAKEFLAGS))$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif
MAKEFLAGS += --no-print-directory --no-builtin-rules
.DEFAULT_GOAL := all

VERSION := $(shell sed -n 's/.*define VARIATE_VERSION "\(.*\)"/\1/p' core/variate.h)

# Installs the named Debian packages that are missing. A target calls it first, and then builds in
# a second make, so that pkg-config sees what was installed.
NEED := config/need-packages
BUILD_PACKAGES := gcc libc6-dev pkg-config libmicrohttpd-dev libjansson-dev libsodium-dev \
	libinih-dev libsystemd-dev libgnutls28-dev libxxhash-dev

# $(call link,LIBRARIES) makes a program of the rule's objects and archives.
define link
@mkdir -p $(@D)
$(call say,LD)
$(Q)$(LINK) -pie -o $@ $(filter %.o,$^) $(filter %.a,$^) $(1) $(LDLIBS)
endef

cflags_of = $(shell $(PKG_CONFIG) --cflags $(1))
libs_of = $(shell $(PKG_CONFIG) --libs $(1))

include core/compile.mk
include core/core.mk
include request/request.mk
ENGINE_FOLDER := clients/engine/
-include $(ENGINE_FOLDER)engine.mk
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

-include $(shell find $(addprefix $(BUILD)/,core request daemon clients/engine tests) -name '*.d' 2>/dev/null)
