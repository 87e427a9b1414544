#include "mesh/export/plot3d.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/core/grid_line.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void write_value(double value, int i, int count, FILE *stream) {
  (void)fprintf(stream, "%.17g%c", value, i % 4 == 3 || i + 1 == count ? '\n' : ' ');
}

static void write_sizes(const Grid *grid, FILE *stream) {
  (void)fprintf(stream, grid_is_3d(grid) ? "1\n%d %d %d\n" : "1\n%d %d\n", grid->ni + 1,
                grid->nj + 1, grid->nk + 1);
}

static int write_coordinate(const Grid *grid, int axis, FILE *stream) {
  for (NodeBox slab = grid_slab(grid, 0); box_nodes(slab) > 0 && !ferror(stream);
       slab = grid_slab(grid, slab_end(grid, slab))) {
    Position *nodes = NULL;
    const int code = grid_box(grid, slab, &nodes);
    for (size_t n = 0; n < box_nodes(slab) && code == 0; n++)
      write_value(position_along(nodes[n], axis), (int)(n % (grid->ni + 1U)), grid->ni + 1, stream);
    free(nodes);
    TRY(code);
  }
  return 0;
}

int plot3d_write(const Grid *grid, FILE *stream, const char *name) {
  write_sizes(grid, stream);
  for (int axis = 0; axis < grid_axes(grid); axis++) TRY(write_coordinate(grid, axis, stream));
  if (fflush(stream) != 0 || ferror(stream))
    return FAILURE(ERROR_SYSTEM, "cannot write %s: %s", name, strerror(errno));
  return 0;
}

static bool is_cell(const Grid *grid, const int at[MOST_AXES]) {
  for (int axis = 0; axis < MOST_AXES; axis++)
    if (at[axis] < 0 || at[axis] >= boundaries_cells(&grid->boundaries, axis)) return false;
  return true;
}

static double node_mean(const Grid *grid, const double *cells, int i, int j, int k) {
  double sum = 0;
  int count = 0;
  for (int corner = 0; corner < 1 << grid_axes(grid); corner++) {
    const int beside[MOST_AXES] = {i - corner % 2, j - corner / 2 % 2, k - corner / 4};
    int at[MOST_AXES] = {beside[AXIS_I], beside[AXIS_J], beside[AXIS_K]};
    if (!is_cell(grid, at) && !boundaries_donor(&grid->boundaries, beside, at)) continue;
    sum += cells[((ptrdiff_t)at[AXIS_K] * grid->nj + at[AXIS_J]) * grid->ni + at[AXIS_I]];
    count++;
  }
  return sum / count;
}

int plot3d_write_flow(const Grid *grid, const CellFlow *flow, FILE *stream) {
  double *cells = NULL;
  int code =
      ALLOCATE((size_t)grid->ni * grid->nj * boundaries_cells(&grid->boundaries, AXIS_K), &cells);
  write_sizes(grid, stream);
  (void)fprintf(stream, "%.17g %.17g %.17g %.17g\n", flow->mach, flow->alpha, flow->reynolds,
                flow->time);
  for (CellVariable variable = CELL_DENSITY; code == 0 && variable <= CELL_ENERGY; variable++) {
    if (!cell_flow_has(grid, flow, variable)) continue;
    code = flow->read(flow->source, variable, cells);
    for (int k = 0; code == 0 && k <= grid->nk; k++)
      for (int j = 0; j <= grid->nj && !ferror(stream); j++)
        for (int i = 0; i <= grid->ni; i++)
          write_value(node_mean(grid, cells, i, j, k), i, grid->ni + 1, stream);
  }
  free(cells);
  return code;
}
