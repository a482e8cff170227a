# The explorer's files and the outline of /openapi.json become part of the program.

WEB_FILES := $(sort $(wildcard $(addprefix daemon/web/explorer/*.,html css js svg))) \
	daemon/web/outline.json

# The folder is a prerequisite so that a file's removal counts as a change.
$(BUILD)/daemon/web/embedded.c: daemon/web/embed daemon/web/explorer $(WEB_FILES)
	@mkdir -p $(@D)
	$(call say,EMBED)
	$(Q)sh daemon/web/embed $(WEB_FILES) >$@

$(BUILD)/daemon/web/embedded.o: $(BUILD)/daemon/web/embedded.c
	$(compile)

$(DAEMON_ARCHIVE): $(BUILD)/daemon/web/embedded.o
