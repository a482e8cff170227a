# The archive that the packages link. ENGINE_FOLDER is the way here, with its slash.

ENGINE := $(BUILD)/engine.a
ENGINE_FLAGS := -I./$(ENGINE_FOLDER) $(REQUEST_FLAGS)
ENGINE_OWN_OBJECTS := $(call objects_of,$(wildcard $(ENGINE_FOLDER)*.c))

$(ENGINE_OWN_OBJECTS): MODULE_FLAGS = $(ENGINE_FLAGS)

# library.c starts libsodium and asks it for seeds. Each language has a source of its own.
$(ENGINE): $(filter-out %/generator/library.o,$(CORE_OBJECTS)) $(REQUEST_OBJECTS) $(ENGINE_OWN_OBJECTS)
	$(archive)
