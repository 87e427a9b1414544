// The walls of a 3D grid as sheets of faces. Every rank holds all of them.
#ifndef OGIVE_POST_SURFACE_H
#define OGIVE_POST_SURFACE_H

#include "post/wall_samples.h"

typedef struct {
  double x, y, z;
} SurfaceNode;

// A rectangle of faces on one side of the grid. A sting is left out.
typedef struct {
  Side side;
  NodeRange along, across; // the side's two indices
  int width, height;       // in faces, along and across
  SurfaceNode *nodes;      // [across][along]
  int *places;             // each face's index among the wall samples, in the same order
} Sheet;

typedef struct {
  int count;
  Sheet sheets[SEGMENT_LIMIT];
} Surface;

// The nodes that a flow was solved on. `select` is collective, as nodes_select is.
typedef struct {
  MPI_Comm comm;
  const Grid *grid;
  int (*select)(const void *holder, const NodeSelection *selection, double *const *xyz);
  const void *holder;
} NodeSource;

// Collective. The `count` nodes along each index from `first`, stored [k][j][i]; a rank that wants
// none gives counts of 0. The caller frees each array whatever is returned.
int fetch_node_box(const NodeSource *source, const int first[MOST_AXES], const int count[MOST_AXES],
                   double *xyz[MOST_AXES]);

// Collective. Release the surface even on failure.
int surface_create(const NodeSource *source, Surface *surface);
void surface_release(Surface *surface);

// Both indices count from the sheet's first corner.
static inline SurfaceNode sheet_node(const Sheet *sheet, int along, int across) {
  return sheet->nodes[(ptrdiff_t)across * (sheet->width + 1) + along];
}

static inline int sheet_place(const Sheet *sheet, int along, int across) {
  return sheet->places[(ptrdiff_t)across * sheet->width + along];
}

#endif
