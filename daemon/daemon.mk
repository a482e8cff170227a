# variated. Everything but main() is also an archive, for the tests to link.

DAEMON_MODULES := libmicrohttpd gnutls jansson libsodium inih libsystemd libxxhash
VECTOR_WRITER := daemon/text/schubfach_vector.c
DAEMON_SOURCES := $(filter-out daemon/main.c $(VECTOR_WRITER),$(call sources_in,daemon))
VECTOR_WRITERS := $(patsubst %,$(BUILD)/daemon/text/schubfach_%.o,$(filter-out portable,$(ISAS)))
DAEMON_FLAGS = -Idaemon -Icore -I$(BUILD)/daemon $(call cflags_of,$(DAEMON_MODULES))
DAEMON_LIBS = $(call libs_of,$(DAEMON_MODULES)) -lm
DAEMON_ARCHIVE := $(BUILD)/daemon/daemon.a

$(BUILD)/daemon/%.o: MODULE_FLAGS = $(DAEMON_FLAGS)

$(VECTOR_WRITERS): MODULE_FLAGS = $(DAEMON_FLAGS) $(ISA_FLAGS_$*) -fno-strict-aliasing
$(VECTOR_WRITERS): $(BUILD)/daemon/text/schubfach_%.o: $(VECTOR_WRITER)
	$(compile)

$(DAEMON_ARCHIVE): $(call objects_of,$(DAEMON_SOURCES)) $(VECTOR_WRITERS)
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/variated: $(BUILD)/daemon/main.o $(DAEMON_ARCHIVE) $(LIBRARY)
	$(call link,$(DAEMON_LIBS))

include daemon/web/web.mk
