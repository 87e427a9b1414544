// The walls of a 3D grid as sheets of faces, whole on every rank.
#ifndef OGIVE_RUN_SOLVE_SURFACE_H
#define OGIVE_RUN_SOLVE_SURFACE_H

#include "solve/solver.h"

typedef struct {
  double x, y, z;
} SurfaceNode;

// A rectangle of faces on one side of the grid. A sting is left out.
typedef struct {
  Side side;
  NodeRange along, across; // the side's two indices
  int width, height;       // in faces, along and across
  SurfaceNode *nodes;      // [across][along]
  int *places;             // of each face among the solver's wall samples, likewise
} Sheet;

typedef struct {
  int count;
  Sheet sheets[SEGMENT_LIMIT];
} Surface;

// Collective. Release the surface even on failure.
int surface_create(MPI_Comm comm, const Grid *grid, Surface *surface);
void surface_release(Surface *surface);

// Both count from the sheet's own corner.
static inline SurfaceNode sheet_node(const Sheet *sheet, int along, int across) {
  return sheet->nodes[(ptrdiff_t)across * (sheet->width + 1) + along];
}

static inline int sheet_place(const Sheet *sheet, int along, int across) {
  return sheet->places[(ptrdiff_t)across * sheet->width + along];
}

#endif
