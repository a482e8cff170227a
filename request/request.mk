# The floor between libvariate and its users. It needs no library but libc.

VECTOR_WRITER := request/text/schubfach_vector.c
REQUEST_SOURCES := $(filter-out $(VECTOR_WRITER),$(call sources_in,request))
VECTOR_WRITERS := $(patsubst %,$(BUILD)/request/text/schubfach_%.o,$(filter-out portable,$(ISAS)))
REQUEST_OBJECTS := $(call objects_of,$(REQUEST_SOURCES)) $(VECTOR_WRITERS)
REQUEST_FLAGS := -Irequest -Icore
REQUEST_ARCHIVE := $(BUILD)/request/request.a

$(BUILD)/request/%.o: MODULE_FLAGS = $(REQUEST_FLAGS)

$(VECTOR_WRITERS): MODULE_FLAGS = $(REQUEST_FLAGS) $(ISA_FLAGS_$*) -fno-strict-aliasing
$(VECTOR_WRITERS): $(BUILD)/request/text/schubfach_%.o: $(VECTOR_WRITER)
	$(compile)

$(REQUEST_ARCHIVE): $(REQUEST_OBJECTS)
	$(archive)
