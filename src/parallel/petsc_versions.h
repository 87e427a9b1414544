// All that differs between the releases of PETSc. No other file tests its version.
#ifndef OGIVE_PARALLEL_PETSC_VERSIONS_H
#define OGIVE_PARALLEL_PETSC_VERSIONS_H

#include <petscversion.h>

#if PETSC_VERSION_LT(3, 18, 0)
#error "Ogive needs PETSc 3.18 or later; point PETSC_DIR and PETSC_ARCH at one"
#endif

// A function as MatFDColoringSetFunction takes it.
#if PETSC_VERSION_GE(3, 24, 0)
#define AS_COLORING_FUNCTION(function) ((MatFDColoringFn *)(void (*)(void))(function))
#else
#define AS_COLORING_FUNCTION(function) ((PetscErrorCode(*)(void))(void (*)(void))(function))
#endif

// The line search that takes the whole Newton step.
#if PETSC_VERSION_GE(3, 26, 0)
#define FULL_STEP_LINE_SEARCH SNESLINESEARCHNONE
#else
#define FULL_STEP_LINE_SEARCH SNESLINESEARCHBASIC
#endif

// Ogive takes both names of the time step, and gives PETSc the one that it knows.
#if PETSC_VERSION_GE(3, 25, 0)
#define TIME_STEP_OPTION "ts_time_step"
#define TIME_STEP_ALIAS "ts_dt"
#else
#define TIME_STEP_OPTION "ts_dt"
#define TIME_STEP_ALIAS "ts_time_step"
#endif

#endif
