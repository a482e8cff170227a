# libvariate. Kernel sources are compiled once for each instruction set, the rest once.

ISAS := portable $(if $(filter x86_64%,$(shell $(CC) -dumpmachine 2>/dev/null)),avx2 avx512)
ISA_FLAGS_portable := -DSIMD_PORTABLE
ISA_FLAGS_avx2 := -DSIMD_AVX2 -mavx2 -mfma -mpopcnt
ISA_FLAGS_avx512 := -DSIMD_AVX512 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mavx512cd -mpopcnt \
	-funroll-loops

KERNEL_SOURCES := $(call sources_in,core/math/elementary core/kernel core/points core/matrix \
	core/samplers core/distributions core/model/copula core/model/rows core/model/setup) \
	core/formula/evaluate.c core/formula/operate.c core/math/pair.c core/engine/philox.c \
	core/engine/aes_vector.c core/engine/chacha20.c core/generator/kernels.c
PLAIN_CORE_SOURCES := $(filter-out $(KERNEL_SOURCES),$(call sources_in,core))

# The kernels take most of a build's time. One that would learn nothing from compiling them again
# compiles those of OWN_ISAS alone, and takes the others ready made from the build folder LENDER.
OWN_ISAS := $(ISAS)
kernels_of = $(KERNEL_SOURCES:core/%.c=$(if $(filter $(1),$(OWN_ISAS)),$(BUILD),$(LENDER))/core/$(1)/%.o)
CORE_OBJECTS := $(call objects_of,$(PLAIN_CORE_SOURCES)) $(foreach isa,$(ISAS),$(call kernels_of,$(isa)))

# Kernels reuse one array for draws and then for doubles, hence -fno-strict-aliasing.
CORE_FLAGS = -Icore -fvisibility=hidden -fno-strict-aliasing $(call cflags_of,libsodium)
CORE_LIBS = $(call libs_of,libsodium) -lm
LIBRARY := $(BUILD)/libvariate.a

$(BUILD)/core/%.o: MODULE_FLAGS = $(CORE_FLAGS) $(ISA_FLAGS)

define isa_rules
$$(BUILD)/core/$(1)/%.o: ISA_FLAGS = $$(ISA_FLAGS_$(1))
$$(BUILD)/core/$(1)/%.o: core/%.c
	$$(compile)
endef
$(foreach isa,$(ISAS),$(eval $(call isa_rules,$(isa))))

$(LIBRARY): $(CORE_OBJECTS)
	$(archive)
