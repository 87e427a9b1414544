// Measures of a grid's cells, taken a few rows at a time.
#ifndef OGIVE_MESH_CORE_QUALITY_H
#define OGIVE_MESH_CORE_QUALITY_H

#include "mesh/core/structured_grid.h"

typedef struct {
  double min_area, max_area;  // volumes, on a 3D grid
  double max_skew, mean_skew; // departure of the grid lines from a right angle, degrees
  double max_aspect;          // a cell's longer extent over its shorter
  double wall_aspect;         // height over width of the wall cells, their geometric mean
  double max_growth;          // ratio of neighbouring cells' areas
  int skew_i, skew_j, skew_k; // the most skewed cell
} GridQuality;

// The test of a 2D cell with corners (i, j), (i + 1, j), (i + 1, j + 1) and (i, j + 1), for the
// grid's checks and the solver's alike. It must not be twisted, its two faces at (i, j) must have a
// length, and in axisymmetric flow it must sweep out a volume.
bool cell_is_folded(Point a, Point b, Point c, Point d, bool axisymmetric);

// Over cells i0 <= i < i0 + ni and j0 <= j < j0 + nj. Fails, naming it, at a folded cell.
int grid_quality(const Grid *grid, int i0, int j0, int ni, int nj, GridQuality *quality);
// The same over the whole of a 2D or 3D grid.
int grid_whole_quality(const Grid *grid, GridQuality *quality);

// Checks the first two rows of cells. A conformal map cannot fold, but straight cell edges can
// where the wall is too rough for them.
int grid_check_wall(const Grid *grid, const char *body);

#endif
