# `make` builds build/ogive and libogive; README.md lists the other targets.
BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= /usr/bin/python3
ifeq ($(origin CC),default)
CC := mpicc
endif

# Expanded when first used, so that `make deps test` sees what deps has just installed.
PETSC_PC_PATH := $(if $(PETSC_DIR),$(PETSC_DIR)/$(PETSC_ARCH)/lib/pkgconfig:$(PETSC_DIR)/lib/pkgconfig:)
PKG_CONFIG = PKG_CONFIG_PATH="$(PETSC_PC_PATH)$$PKG_CONFIG_PATH" pkg-config
HDF5_PC ?= $(shell $(PKG_CONFIG) --exists hdf5-openmpi && echo hdf5-openmpi || echo hdf5)
PACKAGES = PETSc $(HDF5_PC) yaml-0.1 jansson zlib
PKG_CFLAGS = $(eval PKG_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES))))$(PKG_CFLAGS)
PKG_LIBS = $(eval PKG_LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lm)$(PKG_LIBS)

# No contraction into FMA: a vector lane and a remainder loop must round alike, or the result
# would depend on where the ranks' blocks begin.
NUMERICS := -ffp-contract=off -fno-math-errno -fno-trapping-math
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
SOURCE_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -Isrc -Iinclude $(PKG_CFLAGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(WARNINGS) $(CFLAGS) $(NUMERICS) -fPIC -fvisibility=hidden -MMD -MP

# A *_simd.c file is compiled once for each instruction set; src/base/isa.h picks one at run time.
ISAS := portable $(if $(filter x86_64,$(shell uname -m)),avx2 avx512)
ISA_FLAGS_avx2 := -mavx2 -mfma
ISA_FLAGS_avx512 := -mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma -mprefer-vector-width=512
SIMD_CFLAGS ?= -O3

SIMD_SOURCES := $(wildcard src/*/*_simd.c)
CLI_SOURCES := $(wildcard src/cli/*.c)
LIB_SOURCES := $(filter-out $(SIMD_SOURCES) $(CLI_SOURCES),$(wildcard src/*/*.c))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o) \
  $(foreach isa,$(ISAS),$(SIMD_SOURCES:%.c=$(BUILD)/obj/%.$(isa).o))
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o)
UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/test_*.c))

.PHONY: all unit-programs test clean
.SECONDARY:
all: $(BUILD)/ogive $(BUILD)/libogive.so

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c $< -o $@

define simd_rule
$(BUILD)/obj/%.$(1).o: %.c
	@mkdir -p $$(@D)
	@echo "CC $$< ($(1))"
	@$$(COMPILE) $$(SIMD_CFLAGS) $$(ISA_FLAGS_$(1)) -DISA=$(1) -c $$< -o $$@
endef
$(foreach isa,$(ISAS),$(eval $(call simd_rule,$(isa))))

$(BUILD)/libogive.a: $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libogive.so: $(LIB_OBJECTS)
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared $^ $(PKG_LIBS) -o $@

$(BUILD)/ogive: $(CLI_OBJECTS) $(BUILD)/libogive.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -o $@

$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/libogive.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -lcmocka -o $@

unit-programs: $(UNIT_TESTS)

test: all unit-programs
	OGIVE_BUILD=$(abspath $(BUILD)) $(PYTHON) -m pytest -q tests

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/obj/*/*/*.d)
