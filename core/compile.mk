# How all our C is compiled, here and inside the Python and R packages.

BUILD ?= build
CFLAGS ?= -O2 -g
.DELETE_ON_ERROR:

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

# "q" keeps members of the same name, one for each instruction set.
define archive
$(call say,AR)
$(Q)rm -f $@ && $(AR) qcs $@ $^
endef

sources_in = $(sort $(shell find -H $(1) -name '*.c'))
objects_of = $(patsubst %.c,$(BUILD)/%.o,$(1))

$(BUILD)/%.o: %.c
	$(compile)
