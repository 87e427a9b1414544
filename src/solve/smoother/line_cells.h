// The data that the line solver of lines.h takes for each cell.
#ifndef OGIVE_SOLVE_SMOOTHER_LINE_CELLS_H
#define OGIVE_SOLVE_SMOOTHER_LINE_CELLS_H

#include "solve/smoother/float_cell.h"

// The state that the Jacobian is frozen at.
typedef struct {
  float rho, u, v, c, viscosity;
  float least_speed; // of entropy and shear waves, over the speed of sound
  float scalars[SCALARS];
  float stiffness[SCALARS]; // of each scalar's source
} FrozenCell;

// What a cell on the block's edge sends to the cell beyond.
typedef union {
  struct {
    FloatCell answer;
    FloatCell reduced; // at a cut: the answer if that of the cell beyond were 0
  };
  double column[VARIABLES]; // at a cut: its answer to one unknown of the cell beyond
} RimCell;

typedef enum {
  END_NEIGHBOUR,
  END_CUT,
  END_ADIABATIC_WALL,
  END_ISOTHERMAL_WALL,
  END_SLIP,
  END_OPEN
} LineEnd;

#endif
