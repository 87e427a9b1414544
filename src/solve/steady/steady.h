// The steady steppers: multigrid cycles and Newton steps under one controller.
#ifndef OGIVE_SOLVE_STEADY_STEADY_H
#define OGIVE_SOLVE_STEADY_STEADY_H

#include "solve/memory.h"
#include "solve/problem.h"

typedef struct Steady Steady;

typedef enum {
  START_COLD,     // start from the free stream
  START_GUESS,    // the state is a first guess from another flow
  START_RESUMED,  // the state is an earlier iterate of this same problem
  START_RESTORED, // the state and steady_memory are as an earlier run left them
} StartKind;

// Destroy the stepper even on failure.
int steady_create(Problem *problem, Steady **stepper);
int steady_destroy(Steady **stepper);
int steady_start(Steady *stepper, StartKind kind);
int steady_step(Steady *stepper, int stop);
int steady_memory(Steady *stepper, MemoryPiece *pieces);

#endif
