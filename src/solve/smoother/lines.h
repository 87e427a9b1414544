// Gauss-Seidel sweeps over the lines that leave the wall, each solved exactly: viscosity and thin
// cells couple the cells of a line far more tightly than they do adjacent lines. For one 2D block.
// No PETSc or MPI.
#ifndef OGIVE_SOLVE_SMOOTHER_LINES_H
#define OGIVE_SOLVE_SMOOTHER_LINES_H

#include "residual/residual.h"
#include "solve/smoother/line_cells.h"

typedef struct {
  Block block;
  const Metrics *metrics;
  const ViscousCells *viscous;
  bool axisymmetric;
  const LineEnd *ends[SIDE_COUNT]; // what lies beyond each face of a side
  int nose;                        // sweeps run away from this node; it may lie off the block
} LinesLayout;

typedef struct Lines Lines;

// The last five read the halo of the rim that the one before has filled.
typedef struct {
  int (*create)(const LinesLayout *layout, Lines **lines); // destroy them even on failure
  void (*destroy)(Lines *lines);
  void (*factor)(Lines *lines, const Discretization *equations, const FrozenCell *cells,
                 const FrozenCell *halo, double cfl);
  // The two lines that meet at a cut are solved as one. They exchange their responses to each
  // other, a column at a time.
  void (*tell_column)(const Lines *lines, int column, RimCell *rim);
  void (*learn_column)(Lines *lines, int column, const RimCell *halo);
  void (*load)(Lines *lines, const FloatCell *residual, RimCell *rim);
  void (*sweep)(Lines *lines, bool forward, const RimCell *halo, RimCell *rim);
  void (*finish)(Lines *lines, Gas gas, const Conserved *cells, const RimCell *halo,
                 FloatCell *change);
} LinesKernels;
ISA_DECLARE(LinesKernels, lines_kernels);

#endif
