#include "formats/grid_limits.h"

#include "base/error.h"

#include <stdbool.h>

int block_thin_index(const int extent[3]) {
  int thin = 2;
  for (int d = 1; d >= 0; d--)
    if (extent[d] < extent[thin]) thin = d;
  const int planes = extent[thin];
  const bool fewest = planes < extent[(thin + 1) % 3] && planes < extent[(thin + 2) % 3];
  return planes <= 2 || (planes <= GRID_MAX_PLANES && fewest) ? thin : -1;
}

int block_check_3d(const char *path, const int extent[3]) {
  double cells = 1;
  for (int d = 0; d < 3; d++) {
    cells *= extent[d] - 1;
    if (extent[d] <= GRID_MIN_CELLS || extent[d] > GRID_MAX_CELLS + 1)
      return FAILURE(ERROR_INPUT,
                     "%s is a three-dimensional grid of %dx%dx%d nodes; give one of %d to %d each "
                     "way, or a few identical planes along x, y or z",
                     path, extent[0], extent[1], extent[2], GRID_MIN_CELLS + 1, GRID_MAX_CELLS + 1);
  }
  if (cells <= CELL_LIMIT) return 0;
  return FAILURE(ERROR_INPUT, "%s has %dx%dx%d nodes, past the limit of %d cells; coarsen it", path,
                 extent[0], extent[1], extent[2], CELL_LIMIT);
}
