# `make` builds build/ogive and libogive; docs/install.md and architecture.md list other targets.
BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= /usr/bin/python3
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
VERSION := $(shell sed -n 's/.*define OGIVE_VERSION "\(.*\)".*/\1/p' include/ogive.h)
SONAME := libogive.so.$(firstword $(subst ., ,$(VERSION)))
ifeq ($(origin CC),default)
CC := mpicc
endif

# Builds and tests use up to 8 cores, unless -j or JOBS says otherwise. `make clean all` must not.
JOBS ?= $(shell cores=$$(nproc); echo $$((cores < 8 ? cores : 8)))
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif

# Expanded when first used, so that `make deps test` sees what deps has just installed.
PETSC_PC_PATH := $(if $(PETSC_DIR),$(PETSC_DIR)/$(PETSC_ARCH)/lib/pkgconfig:$(PETSC_DIR)/lib/pkgconfig:)
PKG_CONFIG = PKG_CONFIG_PATH="$(PETSC_PC_PATH)$$PKG_CONFIG_PATH" pkg-config
# Debian has an HDF5 for each MPI. A cluster's is often a bare folder, HDF5_DIR.
MPI_NAME = $(if $(shell $(CC) -dM -E -include mpi.h -x c /dev/null 2>&1 | grep -w MPICH),mpich,openmpi)
FOUND_HDF5_PC = $(shell name=hdf5-$(MPI_NAME); $(PKG_CONFIG) --exists $$name && echo $$name || echo hdf5)
HDF5_PC ?= $(if $(HDF5_DIR),,$(eval HDF5_PC := $(FOUND_HDF5_PC))$(HDF5_PC))
HDF5_LIBDIR = $(abspath $(dir $(or $(firstword $(wildcard $(HDF5_DIR)/lib*/libhdf5.*)),$(error \
  HDF5_DIR=$(HDF5_DIR) has no lib/libhdf5.so: name the folder that holds HDF5's include and lib))))
HDF5_CFLAGS = $(if $(HDF5_PC),$(shell $(PKG_CONFIG) --cflags $(HDF5_PC)),-I$(HDF5_DIR)/include)
HDF5_LIBS = $(if $(HDF5_PC),$(shell $(PKG_CONFIG) --libs $(HDF5_PC)),-L$(HDF5_LIBDIR) \
  $(call rpath,$(HDF5_LIBDIR)) -lhdf5 -ldl)
PETSC_LIBS = $(shell $(PKG_CONFIG) --libs PETSc) \
  $(if $(PETSC_DIR),$(call rpath,$(shell $(PKG_CONFIG) --variable=libdir PETSc)))
rpath = -Wl,-rpath,$(1)
PACKAGES = yaml-0.1 jansson zlib
MISSING = $(shell for name in PETSc $(HDF5_PC) $(PACKAGES); do \
  $(PKG_CONFIG) --exists $$name || echo $$name; done)
FOUND_CFLAGS = $(if $(MISSING),$(error pkg-config cannot find $(MISSING): run `make deps`, or set \
  PETSC_DIR, HDF5_DIR or PKG_CONFIG_PATH as in docs/install.md),$(HDF5_CFLAGS) \
  $(shell $(PKG_CONFIG) --cflags PETSc $(PACKAGES)))
PKG_CFLAGS = $(eval PKG_CFLAGS := $(patsubst -I%,-isystem %,$(FOUND_CFLAGS)))$(PKG_CFLAGS)
OTHER_LIBS = $(shell $(PKG_CONFIG) --libs $(PACKAGES)) -lm
# CGNS has no pkg-config file. It is used if it is found, unless CGNS=no.
CGNS_INCLUDE = $(if $(CGNS_DIR),-isystem $(CGNS_DIR)/include)
CGNS_LINK = $(foreach dir,$(if $(CGNS_DIR),$(abspath $(wildcard $(CGNS_DIR)/lib*))),-L$(dir) \
  $(call rpath,$(dir))) -lcgns
FOUND_CGNS = $(if $(filter no,$(CGNS)),CGNS=no was given,$(shell sh src/find-cgns \
  $(call quote,$(CC) $(LDFLAGS)) $(call quote,$(CGNS_INCLUDE) $(CGNS_LINK) $(HDF5_LIBS) $(OTHER_LIBS))))
CGNS_VERDICT = $(eval CGNS_VERDICT := $(FOUND_CGNS))$(CGNS_VERDICT)
with_cgns = $(if $(filter yes,$(CGNS_VERDICT)),$(1))
PKG_LIBS = $(eval PKG_LIBS := $(call with_cgns,$(CGNS_LINK)) $(HDF5_LIBS) $(PETSC_LIBS) \
  $(OTHER_LIBS))$(PKG_LIBS)

# No contraction into FMA: a vector lane and a remainder loop must round alike, or the result
# would depend on where the ranks' blocks begin.
NUMERICS := -ffp-contract=off -fno-math-errno -fno-trapping-math
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes $(WERROR)
SOURCE_FLAGS = -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -Isrc -Iinclude $(PKG_CFLAGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(WARNINGS) $(CFLAGS) $(NUMERICS) -fPIC -fvisibility=hidden -MMD -MP

# A *_simd.c file is compiled once for each instruction set; src/base/isa.h picks one at run time.
ISAS := portable $(if $(filter x86_64,$(shell uname -m)),avx2 avx512)
# Every processor with AVX2 has F16C.
ISA_FLAGS_avx2 := -mavx2 -mfma -mf16c
ISA_FLAGS_avx512 := -mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma -mprefer-vector-width=512
SIMD_CFLAGS ?= -O3

sources_in = $(sort $(shell find $(addprefix src/,$(1)) -name '*.c'))
SOURCES := $(call sources_in,*/)
SIMD_SOURCES := $(filter %_simd.c,$(SOURCES))
CLI_SOURCES := $(wildcard src/cli/*.c)
VISCOUS_ONLY := src/residual/viscous_geometry.c src/residual/wall_distance.c \
  src/solve/smoother/implicit_lines.c src/solve/smoother/lines_simd.c
INVISCID_ONLY := src/solve/smoother/implicit_points.c src/solve/smoother/sgs_simd.c
LIB_SOURCES := $(filter-out $(CLI_SOURCES) $(VISCOUS_ONLY),$(SOURCES))
objects_of = $(patsubst %.c,$(BUILD)/$(1)/%.o,$(filter-out $(SIMD_SOURCES),$(2))) \
  $(foreach isa,$(ISAS),$(patsubst %.c,$(BUILD)/$(1)/%.$(isa).o,$(filter $(SIMD_SOURCES),$(2))))
# The core is compiled again for 3D and for each turbulence model, but for the files that are the
# same in all.
COMPILED_ONCE := src/post/wing/% $(foreach name,agree events partition discretization skin_friction \
  surface warnings viscous_warnings convergence coarsening solver,%/$(name).c)
CORE_SOURCES := src/physics/boundary/states.c \
  $(filter-out $(COMPILED_ONCE),$(call sources_in,parallel residual post solve))
SOURCES_3D := $(filter-out $(VISCOUS_ONLY),$(CORE_SOURCES))
VISCOUS_SOURCES := $(filter-out $(INVISCID_ONLY),$(CORE_SOURCES))
# Each row of the table of models, as HEADER:SCALARS.
MODEL_ROWS := $(shell sed -n 's/^ *ROW.[^,]*,[^,]*, *\([a-z0-9_]*\), *\([0-9]*\),.*/\1:\2/p' \
  src/physics/turbulence/models.h)
model_of = $(firstword $(subst :, ,$(1)))
MODELS := $(foreach row,$(MODEL_ROWS),$(call model_of,$(row)))
OBJECTS_3D := $(call objects_of,obj_3d,$(SOURCES_3D))
VISCOUS_OBJECTS := $(call objects_of,obj_$(firstword $(MODELS)),$(VISCOUS_SOURCES))
LIB_OBJECTS := $(call objects_of,obj,$(LIB_SOURCES)) $(patsubst %,$(BUILD)/core_%.o,3d $(MODELS))
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o)
UNIT_TESTS := $(patsubst tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/test_*.c))
TESTS_3D := $(shell grep -l 'in both dimensions' tests/unit/test_*.c)
UNIT_TESTS += $(patsubst tests/unit/%.c,$(BUILD)/tests/%_3d,$(TESTS_3D))
UNIT_TESTS += $(patsubst tests/unit/cores/%.c,$(BUILD)/tests/%,$(wildcard tests/unit/cores/*.c))
VISCOUS_TESTS := $(wildcard tests/unit/test_*_viscous.c)

.PHONY: install uninstall dist manual picture test-hosts test-install test-paraview test-slurm
.PHONY: all deps run unit-programs test test-slow sanitize validate bench lint clean
.SECONDARY:
.DELETE_ON_ERROR:
all: $(BUILD)/ogive $(BUILD)/libogive.so $(BUILD)/ogive-plot

# Debian's packages. `make deps WITH="lint slurm"` adds those of the named groups.
DEBS := gcc libc6-dev pkg-config openmpi-bin libopenmpi-dev libpetsc-real-dev libhdf5-openmpi-dev \
  libyaml-dev libjansson-dev zlib1g-dev libcgns-dev cgns-convert \
  python3-numpy python3-h5py python3-matplotlib \
  libcmocka-dev python3-pytest python3-pytest-xdist python3-scipy python3-yaml git \
  python3-mpi4py python3-petsc4py python3-pip python3-venv
DEBS_lint := clang-format clang-tidy flake8 mypy shellcheck
DEBS_fuzz := clang libclang-rt-dev
DEBS_slurm := slurmctld slurmd slurm-client munge
DEBS_hosts := iproute2
DEBS_paraview := python3-paraview
DEBS_bench := openfoam
deps:
	@sh .ci/install-packages $(DEBS) \
	  $(foreach group,$(WITH),$(or $(DEBS_$(group)),$(error WITH=$(group) is no group of packages)))

# Whatever needs those packages waits for them, even under -j.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

quote = '$(subst ','\'',$(1))'
$(BUILD)/libraries.ok: | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@sh src/check-libraries $(@D) $(call quote,$(CC) $(LDFLAGS)) $(call quote,$(PKG_CFLAGS)) \
	  $(call quote,$(PETSC_LIBS) $(OTHER_LIBS)) $(call quote,$(HDF5_LIBS) $(OTHER_LIBS))
	@touch $@

# Rewritten only when the verdict changes, so that CGNS is taken up once it is installed. Without a
# compiler there is no verdict, and a finished build stands.
.PHONY: always
$(BUILD)/cgns.verdict: always | $(BUILD)/libraries.ok
	@$(if $(CGNS_DIR),$(if $(call with_cgns,yes)$(filter no,$(CGNS)),,$(error CGNS_DIR=$(CGNS_DIR) \
	  cannot be used: $(CGNS_VERDICT); name a CGNS built on Ogive's HDF5, or give CGNS=no)))
	@{ [ -e $@ ] && ! $(CC) --version >/dev/null 2>&1; } || \
	  echo '$(CGNS_VERDICT) $(CGNS_DIR)' | cmp -s - $@ || { echo '$(CGNS_VERDICT) $(CGNS_DIR)' > $@; \
	  $(if $(call with_cgns,yes),,echo 'Building without CGNS: $(CGNS_VERDICT) (docs/install.md).';) }
CGNS_USERS := $(foreach name,formats/cgns/tree mesh/export/cgns,$(BUILD)/obj/src/$(name).o \
  $(BUILD)/tidy/src/$(name).ok)
$(CGNS_USERS): $(BUILD)/cgns.verdict
$(CGNS_USERS): SOURCE_FLAGS += $(call with_cgns,-DOGIVE_CGNS $(CGNS_INCLUDE))

# $(call compile_rule,FOLDER,SUFFIX,FLAGS,LABEL)
define compile_rule
$(BUILD)/$(1)/%$(2).o: %.c | $(BUILD)/libraries.ok
	@mkdir -p $$(@D)
	@echo "CC $$<$(4)"
	@$$(COMPILE) $(3) -c $$< -o $$@
endef
simd_flags = $$(SIMD_CFLAGS) $$(ISA_FLAGS_$(1)) -DISA=$(1)
FLAGS_3D := -DDIMENSIONS=3
# An inviscid formula leaves the scalars 0; vectors are passed only to functions that are inlined.
model_flags = -DTURBULENCE_MODEL=$(subst :, -DSCALARS=,$(1)) -Wno-missing-field-initializers -Wno-psabi
VISCOUS_FLAGS := $(call model_flags,$(firstword $(MODEL_ROWS)))
# $(call compile_rules,FOLDER,FLAGS,LABEL). The smoothers only steer the iteration, so they may
# round as they like.
compile_rules = $(eval $(call compile_rule,$(1),,$(2),$(if $(3), ($(3))))) $(foreach isa,$(ISAS), \
  $(eval $(call compile_rule,$(1),.$(isa),$(2) $(call simd_flags,$(isa)), ($(strip $(3) $(isa)))))) \
  $(eval $(foreach name,sgs lines,$(BUILD)/$(1)/src/solve/smoother/$(name)_simd.%.o): \
  NUMERICS += -ffp-contract=fast)
# $(call core_rules,NAME,FLAGS,SOURCES): another build of the core, whose table is core_NAME.
core_rules = $(call compile_rules,obj_$(1),$(2) -DCORE_METHODS=core_$(1) -fno-lto,$(1)) \
  $(eval $(BUILD)/core_$(1).o: $(call objects_of,obj_$(1),$(3)))
$(call compile_rules,obj)
$(call core_rules,3d,$(FLAGS_3D),$(SOURCES_3D))
$(foreach row,$(MODEL_ROWS), \
  $(call core_rules,$(call model_of,$(row)),$(call model_flags,$(row)),$(VISCOUS_SOURCES)))

# Its names are the 2D core's too, so all but its table are kept from the linker.
OBJCOPY ?= objcopy
$(BUILD)/core_%.o:
	@$(LD) -r $^ -o $@
	@$(OBJCOPY) --keep-global-symbol=$(basename $(@F)) $@

$(BUILD)/libogive.a: $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libogive.so: $(LIB_OBJECTS)
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) $^ $(PKG_LIBS) -o $@
	@ln -sf libogive.so $(BUILD)/$(SONAME)

$(BUILD)/ogive: $(CLI_OBJECTS) $(BUILD)/libogive.a
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -o $@

# $(call plot_launcher,FOLDER OF plot.py,LAUNCHER)
plot_launcher = printf '\#!/bin/sh\nexec "%s" "%s/plot.py" "$$@"\n' "$(PYTHON)" "$(1)" > "$(2)" && \
  chmod 755 "$(2)"
$(BUILD)/ogive-plot:
	@mkdir -p $(@D)
	@$(call plot_launcher,$(CURDIR)/postproc,$@)

$(BUILD)/tests/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/libogive.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -lcmocka -o $@

$(BUILD)/tests/%_3d: $(BUILD)/obj_3d/tests/unit/%.o $(OBJECTS_3D) $(BUILD)/libogive.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -lcmocka -o $@

$(BUILD)/tests/%_viscous: $(BUILD)/obj_$(firstword $(MODELS))/tests/unit/%_viscous.o $(VISCOUS_OBJECTS) \
  $(BUILD)/libogive.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -lcmocka -o $@

# Two cores that only tests use: one for a model of two scalars, and 3D turbulent flow without the
# steady solvers.
$(call core_rules,twin,$(call model_flags,twin:2) -Itests/unit/cores,$(VISCOUS_SOURCES))
$(call compile_rules,obj_turbulent_3d,$(FLAGS_3D) $(VISCOUS_FLAGS),turbulent 3d)
$(BUILD)/tests/test_two_scalars: $(BUILD)/obj/tests/unit/cores/test_two_scalars.o $(BUILD)/core_twin.o
$(BUILD)/tests/test_turbulent_3d: $(call objects_of,obj_turbulent_3d,tests/unit/cores/test_turbulent_3d.c \
  $(filter-out $(addprefix src/solve/,core.c multigrid/% smoother/% steady/%),$(VISCOUS_SOURCES)))
$(BUILD)/tests/test_two_scalars $(BUILD)/tests/test_turbulent_3d: $(BUILD)/libogive.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(PKG_LIBS) -lcmocka -o $@

$(BUILD)/tests/guest: $(BUILD)/obj/tests/support/guest.o $(BUILD)/libogive.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -o $@

unit-programs: $(UNIT_TESTS) $(BUILD)/tests/guest

# Runs that share the cores must not be bound to the same one, nor spin while they wait.
SHARING_CORES := OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1
# A file's tests stay in one process, since they share fixtures.
PYTEST = $(SHARING_CORES) OGIVE_BUILD=$(abspath $(BUILD)) $(PYTHON) -m pytest -q tests \
  -n $(JOBS) --dist loadfile

# tests/support/slow_tests.py lists the slow tests.
test: all unit-programs
	$(PYTEST) -m 'not slow'
test-slow: all unit-programs | $(filter test,$(MAKECMDGOALS))
	$(PYTEST) -m slow

# Each needs more packages than `make test`, or a machine set up for it.
OTHER_SUITES := test-hosts test-install test-paraview test-slurm
$(OTHER_SUITES): test-%: all
	$(SCRIPT) -m pytest -q tests/$*

run: all
	$(BUILD)/ogive solve -body naca0012 -mach 0.8 -alpha 1.25 -output runs/first -overwrite

SCRIPT = OGIVE_BUILD=$(abspath $(BUILD)) PYTHONPATH=tests/support:postproc $(PYTHON)

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
sanitize: | $(AFTER_DEPS)
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS="-O1 -g1 $(SANITIZERS)" \
	  SIMD_CFLAGS= sanitized-runs
.PHONY: sanitized-runs
sanitized-runs: $(BUILD)/ogive $(UNIT_TESTS)
	@$(SCRIPT) tests/sanitize/runs.py $(UNIT_TESTS)

# Each parser under libFuzzer and the sanitizers, from a fixed seed. What it finds, a failing input
# included, stays in build/fuzz; `make fuzz FUZZ_RUNS=1000000 FUZZ_SEED=2` searches further.
FUZZ_RUNS ?= 8000
FUZZ_SEED ?= 1
FUZZERS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_CC = clang $(SOURCE_FLAGS) $$($(PKG_CONFIG) --cflags mpi) -O1 -g1 $(NUMERICS) $(SANITIZERS)
FUZZ_OBJECTS := $(patsubst %.c,$(BUILD)/fuzz/obj/%.o,src/physics/flux/schemes.c src/physics/turbulence/models.c \
  $(call sources_in,base exact geometry formats mesh case))
# Tracing the comparisons of the numerical loops would take most of the time, and guide nothing.
FUZZ_UNTRACED := $(foreach name,section_map fairing spline polyline,%/$(name).c)
$(BUILD)/fuzz/obj/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@$(FUZZ_CC) $(if $(filter $(FUZZ_UNTRACED),$<),,-fsanitize=fuzzer-no-link) -MMD -MP -c $< -o $@

$(BUILD)/fuzz/libparsers.a: $(FUZZ_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/fuzz/fuzz_%: tests/fuzz/fuzz_%.c tests/fuzz/input.h $(BUILD)/fuzz/libparsers.a
	@$(FUZZ_CC) -fsanitize=fuzzer $(filter-out %.h,$^) -o $@ \
	  $$($(PKG_CONFIG) --libs $(PACKAGES)) -lm

.PHONY: fuzz
fuzz: $(FUZZERS:%=fuzz-%)
fuzz-%: $(BUILD)/fuzz/fuzz_%
	@mkdir -p $(BUILD)/fuzz/corpus/$*
	@$< -seed=$(FUZZ_SEED) -runs=$(FUZZ_RUNS) -max_len=4096 -timeout=20 -artifact_prefix=$<- \
	  $(BUILD)/fuzz/corpus/$* $(or $(wildcard tests/fuzz/seeds/$*),input) 2>$<.log || \
	  { tail -n 60 $<.log; exit 1; }
	@echo "fuzz $*: $$(tail -n 1 $<.log)"

# `make validate TOPIC=name` or `make bench TOPIC="name other"` runs only those scripts. A failure
# stops no other. Each script's output is kept in build/figures/FOLDER/TOPIC.log.
all_topics = $(filter-out $(if $(OGIVE_BASELINE),,baseline) \
  $(if $(PEER)$(shell command -v rhoCentralFoam),,peers), \
  $(basename $(notdir $(wildcard tests/$(1)/[a-z]*.py))))
topics = $(or $(foreach name,$(TOPIC),$(if $(wildcard tests/$(1)/$(name).py),$(name),$(error there \
  is no tests/$(1)/$(name).py))),$(all_topics))
# $(call run_topics,FOLDER,SCRIPTS AT ONCE)
run_topics = $(SCRIPT) tests/support/run_topics.py $(1) $(2) $(topics)

validate: all $(BUILD)/tests/test_accuracy $(BUILD)/tests/test_accuracy_viscous
	@$(SHARING_CORES) $(call run_topics,validate,$(JOBS))

$(BUILD)/bench/%: $(BUILD)/obj/tests/bench/%.o $(BUILD)/libogive.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(PKG_LIBS) -o $@

# Timings need the machine to themselves, so they wait for any other goal.
bench: all $(patsubst tests/bench/%.c,$(BUILD)/bench/%,$(wildcard tests/bench/*.c)) | \
  $(filter-out bench manual,$(MAKECMDGOALS))
	@$(call run_topics,bench,1)

FOLDERS = $(wildcard .ci src include input jobs tests postproc docs)
C_FILES = $(shell find $(FOLDERS) -name '*.[ch]')
SHELL_FILES = $(shell grep -rlIE --exclude='*.py' '^(\#!.*[/ ](ba)?sh$$|\# shellcheck shell=)' $(FOLDERS))
PYTHON_SOURCES = $(shell find $(FOLDERS) -name '*.py' -not -path 'tests/*')

define tidy
@mkdir -p $(@D)
@echo "TIDY $< $(1)"
@$(CC) $(SOURCE_FLAGS) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
@clang-tidy --quiet $< -- $(SOURCE_FLAGS) $(WARNINGS) $(1) -fno-caret-diagnostics \
  $$($(PKG_CONFIG) --cflags mpi | sed 's/-I/-isystem /g')
@touch $@
endef
$(BUILD)/tidy/%.ok: %.c .clang-tidy | $(AFTER_DEPS)
	$(call tidy)
$(BUILD)/tidy3d/%.ok: %.c .clang-tidy | $(AFTER_DEPS)
	$(call tidy,-DDIMENSIONS=3)
$(BUILD)/tidyviscous/%.ok: %.c .clang-tidy | $(AFTER_DEPS)
	$(call tidy,$(VISCOUS_FLAGS))

$(BUILD)/tidy/tests/unit/cores/test_turbulent_3d.ok: SOURCE_FLAGS += $(FLAGS_3D) $(VISCOUS_FLAGS)
$(BUILD)/tidy/tests/unit/cores/test_turbulent_3d.ok: WARNINGS += $(filter -W%,$(VISCOUS_FLAGS))

# Only a file that speaks of 3D, or of viscous flow, can hold a fault that is there alone.
TIDIED_3D = $(shell grep -lE 'IN_3D|DIMENSIONS' $(SOURCES_3D) $(TESTS_3D))
TIDIED_VISCOUS = $(sort $(VISCOUS_ONLY) $(VISCOUS_TESTS) $(shell grep -lE 'VISCOUS|SCALARS' $(VISCOUS_SOURCES)))
TIDIED_2D = $(filter-out $(VISCOUS_ONLY) $(VISCOUS_TESTS),$(filter %.c,$(C_FILES)))
lint: $(TIDIED_2D:%.c=$(BUILD)/tidy/%.ok) $(TIDIED_3D:%.c=$(BUILD)/tidy3d/%.ok) \
  $(TIDIED_VISCOUS:%.c=$(BUILD)/tidyviscous/%.ok) | $(AFTER_DEPS)
	@clang-format --dry-run --Werror $(C_FILES)
	$(PYTHON) -m flake8
	$(if $(PYTHON_SOURCES),$(PYTHON) -m mypy $(PYTHON_SOURCES))
	shellcheck -x $(SHELL_FILES)

$(BUILD)/ogive.1: docs/ogive.1.in docs/man.awk $(BUILD)/ogive
	@$(BUILD)/ogive help options > $@.table
	@awk -v version=$(VERSION) -f docs/man.awk $@.table $< > $@

TO = $(DESTDIR)$(PREFIX)
install: all $(BUILD)/ogive.1
	install -d "$(TO)/bin" "$(TO)/include" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(TO)/share/man/man1"
	install $(BUILD)/ogive "$(TO)/bin"
	@$(call plot_launcher,$(PREFIX)/share/ogive/postproc,$(TO)/bin/ogive-plot)
	install -m 644 include/ogive.h "$(TO)/include"
	install $(BUILD)/libogive.so "$(DESTDIR)$(LIBDIR)/libogive.so.$(VERSION)"
	ln -sf libogive.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libogive.so"
	@umask 022 && { printf '%s=%s\n' prefix "$(PREFIX)" libdir "$(LIBDIR)" version $(VERSION) | \
	  sed 's/ /\\ /g' && cat include/ogive.pc.in; } > "$(DESTDIR)$(LIBDIR)/pkgconfig/ogive.pc"
	install -m 644 $(BUILD)/ogive.1 "$(TO)/share/man/man1"
	ln -sf ogive.1 "$(TO)/share/man/man1/ogive-plot.1"
	@# An edited site.sh survives an upgrade.
	@for file in README.md $$(find docs input jobs postproc -type f \
	    -not -name '*.pyc' -not -name ogive.1.in -not -name man.awk); do \
	  target="$(TO)/share/ogive/$$file"; \
	  [ $$file = jobs/site.sh ] && [ -e "$$target" ] && continue; \
	  install -D -m $$([ -x $$file ] && echo 755 || echo 644) $$file "$$target" || exit 1; \
	done
	ln -sf "$(LIBDIR)/$(SONAME)" "$(TO)/share/ogive/postproc/ogive/libogive.so"

uninstall:
	rm -f "$(TO)/bin/ogive" "$(TO)/bin/ogive-plot" "$(TO)/include/ogive.h" \
	  "$(DESTDIR)$(LIBDIR)"/libogive.so* "$(DESTDIR)$(LIBDIR)/pkgconfig/ogive.pc" \
	  "$(TO)/share/man/man1/ogive.1" "$(TO)/share/man/man1/ogive-plot.1"
	rm -rf "$(TO)/share/ogive"

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/ogive-$(VERSION).tar.gz --transform 's,^,ogive-$(VERSION)/,S' --sort=name \
	  --owner=0 --group=0 --exclude=__pycache__ --exclude='.*_cache' \
	  Makefile README.md $(FOLDERS) .clang-format .clang-tidy .flake8 .gitignore .mypy.ini

# Brings the generated tables of docs/ up to date.
manual: $(BUILD)/ogive | $(filter validate bench,$(MAKECMDGOALS))
	@$(SCRIPT) tests/support/fill_manual.py

picture: all
	$(BUILD)/ogive solve -body naca0012 -mach 0.8 -alpha 1.25 -cells 512x512 -quiet -overwrite \
	  -output $(BUILD)/picture
	$(BUILD)/ogive-plot $(BUILD)/picture --only mach --dpi 100 --output docs

clean:
	rm -rf $(BUILD)

-include $(foreach folder,obj* tidy* fuzz/obj,$(wildcard $(BUILD)/$(folder)/*/*/*.d \
  $(BUILD)/$(folder)/*/*/*/*.d $(BUILD)/$(folder)/*/*/*/*/*.d))
