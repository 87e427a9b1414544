// Time stepping through a PETSc TS: the fused types ogive-rk4 and ogive-euler, which update each
// row inside the residual's sweep, or any stock explicit type on the plain right-hand side.
#ifndef OGIVE_SOLVE_UNSTEADY_EXPLICIT_H
#define OGIVE_SOLVE_UNSTEADY_EXPLICIT_H

#include "solve/problem.h"

typedef struct Explicit Explicit;

// Resolves problem->settings.cfl. Destroy the stepper even on failure.
int explicit_create(Problem *problem, Explicit **stepper);
int explicit_destroy(Explicit **stepper);
// Takes up the problem's state, step and time.
int explicit_start(Explicit *stepper);
int explicit_step(Explicit *stepper, int stop);

#endif
