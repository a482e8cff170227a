# variated. Everything but main() is also an archive, for the tests to link.

DAEMON_MODULES := libmicrohttpd gnutls jansson libsodium inih libsystemd
DAEMON_SOURCES := $(call sources_in,daemon)
DAEMON_FLAGS = -Idaemon -Icore -I$(BUILD)/daemon $(call cflags_of,$(DAEMON_MODULES))
DAEMON_LIBS = $(call libs_of,$(DAEMON_MODULES)) -lm
DAEMON_ARCHIVE := $(BUILD)/daemon/daemon.a

$(BUILD)/daemon/%.o: MODULE_FLAGS = $(DAEMON_FLAGS)

$(DAEMON_ARCHIVE): $(call objects_of,$(filter-out daemon/main.c,$(DAEMON_SOURCES)))
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/variated: $(BUILD)/daemon/main.o $(DAEMON_ARCHIVE) $(LIBRARY)
	$(call link,$(DAEMON_LIBS))

include daemon/web/web.mk
