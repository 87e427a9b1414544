// The operator that preconditions a smoother's stages: volume / time step + the first-order upwind
// Jacobian, inverted roughly by symmetric Gauss-Seidel sweeps. Inviscid flow is swept a cell at a
// time (implicit_points.c), and viscous flow a line at a time (implicit_lines.c).
#ifndef OGIVE_SOLVE_SMOOTHER_IMPLICIT_H
#define OGIVE_SOLVE_SMOOTHER_IMPLICIT_H

#include "residual/context.h"
#include "solve/memory.h"
#include "solve/smoother/float_cell.h"

typedef struct Implicit Implicit;

// `nose` is the node of the whole grid that sweeps start from. Destroy it even on failure.
int implicit_create(const Flow *flow, int nose, Implicit **created);
void implicit_destroy(Implicit *implicit);
// Takes the state that the Jacobian is to be frozen at, and gives the bytes that hold it.
void implicit_freeze_row(Implicit *implicit, const ResidualRow *row);
MemoryPiece implicit_frozen(Implicit *implicit);

// Both are collective.
int implicit_factor(Implicit *implicit, double cfl);
// Replaces the residual with the negative of the change that it implies for `cells`.
int implicit_solve(Implicit *implicit, const Conserved *cells, FloatCell *residual);

#endif
