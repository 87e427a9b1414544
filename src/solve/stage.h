// Row kernels of the explicit steppers. No PETSc or MPI.
#ifndef OGIVE_SOLVE_STAGE_H
#define OGIVE_SOLVE_STAGE_H

#include "residual/residual.h"

// What a step learns from its new state, gathered a row at a time.
typedef struct {
  Gas gas;
  Block block;
  const Metrics *metrics;
  double *columns;     // monitor_scratch_size doubles
  double *local_steps; // if not NULL, gets each cell's time step over its volume at CFL 1
  bool untimed;        // no time step is wanted: the rate is 0 unless a state is not physical
  const ViscousCells *viscous;
} StepMonitor;

typedef struct {
  double change[FLOW_VARIABLES]; // sums of squares, in the order of a StepReport
  double rate; // 1 / (the time step at CFL 1); infinite if a state is not physical
} StepNorms;

// A row for each change and for the rates, then room to spread out two rows of cells.
static inline size_t monitor_scratch_size(int ni) {
  return (FLOW_VARIABLES + 1 + 2 * VARIABLES) * (size_t)row_pitch(ni);
}

// With k the rate of change at the stage's input, the classical method (Kutta 1901) is rearranged
// to touch as little memory as possible: the new state is (a + 2 b + c - u) / 3 + dt k / 6.
typedef enum {
  STAGE_RK4_A,    // a = u + dt k / 2
  STAGE_RK4_B,    // b = u + dt k / 2
  STAGE_RK4_C,    // c = u + dt k, which replaces b once a has taken b in
  STAGE_RK4_LAST, // the new u
  STAGE_EULER,    // u += dt k
} StageKind;

typedef struct {
  StageKind kind;
  double dt;
  Conserved *u, *a, *b;
  Conserved *row; // one row of scratch
  const StepMonitor *monitor;
} Stage;

typedef struct {
  void (*take_stage_row)(void *stage, const ResidualRow *row); // a RowSink's `take`
  void (*measure_row)(const StepMonitor *monitor, Cell row, const Conserved *before,
                      const Conserved *after);
  // Sums up the rows measured since the last call.
  StepNorms (*sum_norms)(const StepMonitor *monitor);
} StageKernels;
ISA_DECLARE(StageKernels, stage_kernels);

#endif
