// What the lines of lines.h are told of their cells.
#ifndef OGIVE_SOLVE_SMOOTHER_LINE_CELLS_H
#define OGIVE_SOLVE_SMOOTHER_LINE_CELLS_H

#include "solve/smoother/float_cell.h"

// The state that the Jacobian is frozen at. As wide as a cell's state, so that it travels as that
// does; and so is the next.
typedef struct {
  float rho, u, v, c, viscosity, turbulence;
  float least_speed; // of entropy and shear waves, over the sound's
  float stiffness;   // of the turbulence's source
  float unused[2];
} FrozenCell;

// What a cell on the block's rim tells the cell beyond.
typedef union {
  struct {
    FloatCell answer;
    FloatCell reduced; // at a cut: the answer if that of the cell beyond were 0
  };
  double column[VARIABLES]; // at a cut: its answer to one unknown of the cell beyond
} RimCell;

typedef enum { END_NEIGHBOUR, END_CUT, END_WALL, END_SYMMETRY, END_OPEN } LineEnd;

#endif
