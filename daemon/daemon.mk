# variated. Everything but main() is also an archive, for the tests to link.

DAEMON_MODULES := libmicrohttpd gnutls jansson libsodium inih libsystemd libxxhash
DAEMON_SOURCES := $(filter-out daemon/main.c,$(call sources_in,daemon))
DAEMON_FLAGS = -Idaemon $(REQUEST_FLAGS) -I$(BUILD)/daemon $(call cflags_of,$(DAEMON_MODULES))
DAEMON_LIBS = $(call libs_of,$(DAEMON_MODULES)) -lm
DAEMON_ARCHIVE := $(BUILD)/daemon/daemon.a
FLOORS := $(DAEMON_ARCHIVE) $(REQUEST_ARCHIVE) $(LIBRARY)

$(BUILD)/daemon/%.o: MODULE_FLAGS = $(DAEMON_FLAGS)

$(DAEMON_ARCHIVE): $(call objects_of,$(DAEMON_SOURCES))
	$(archive)

$(BUILD)/variated: $(BUILD)/daemon/main.o $(FLOORS)
	$(call link,$(DAEMON_LIBS))

include daemon/web/web.mk
