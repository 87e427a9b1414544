#include "mesh/export/plot3d.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/core/grid_line.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// The longest subrecord: a whole number of values whose length fits a 4-byte marker.
enum { MOST_RECORD_BYTES = INT32_MAX / 8 * 8 };

// Errors are left for the caller to find in the stream.
typedef struct {
  FILE *stream;
  Plot3dForm form;
  size_t length, written; // bytes of the record in hand
} Output;

static void begin_record(Output *out, size_t bytes) {
  out->length = bytes;
  out->written = 0;
}

// A leading marker is negative if another subrecord follows, and a trailing one if another
// precedes.
static void write_bytes(Output *out, const void *bytes, size_t count) {
  const size_t start = out->written / MOST_RECORD_BYTES * MOST_RECORD_BYTES;
  const bool is_last = out->length - start <= MOST_RECORD_BYTES;
  const int32_t piece = is_last ? (int32_t)(out->length - start) : MOST_RECORD_BYTES;
  const int32_t leading = is_last ? piece : -piece, trailing = start == 0 ? piece : -piece;
  if (out->written == start) (void)fwrite(&leading, sizeof leading, 1, out->stream);
  (void)fwrite(bytes, count, 1, out->stream);
  out->written += count;
  if (out->written == start + (size_t)piece)
    (void)fwrite(&trailing, sizeof trailing, 1, out->stream);
}

// Value i of a grid line of `count`.
static void write_value(Output *out, double value, int i, int count) {
  if (out->form == PLOT3D_BINARY)
    write_bytes(out, &value, sizeof value);
  else
    (void)fprintf(out->stream, "%.17g%c", value, i % 4 == 3 || i + 1 == count ? '\n' : ' ');
}

static void write_integers(Output *out, const int32_t *values, int count) {
  begin_record(out, (size_t)count * sizeof *values);
  for (int n = 0; n < count; n++)
    if (out->form == PLOT3D_BINARY)
      write_bytes(out, values + n, sizeof *values);
    else
      (void)fprintf(out->stream, "%d%c", values[n], n + 1 == count ? '\n' : ' ');
}

static void write_sizes(Output *out, const Grid *grid) {
  write_integers(out, (int32_t[]){1}, 1);
  write_integers(out, (int32_t[]){grid->ni + 1, grid->nj + 1, grid->nk + 1}, grid_axes(grid));
}

static void begin_arrays(Output *out, const Grid *grid, int arrays) {
  begin_record(out, sizeof(double) * arrays * (grid->ni + 1U) * (grid->nj + 1U) * (grid->nk + 1U));
}

static int write_coordinate(Output *out, const Grid *grid, int axis) {
  for (NodeBox slab = grid_slab(grid, 0); box_nodes(slab) > 0 && !ferror(out->stream);
       slab = grid_slab(grid, slab_end(grid, slab))) {
    Position *nodes = NULL;
    const int code = grid_box(grid, slab, &nodes);
    for (size_t n = 0; n < box_nodes(slab) && code == 0; n++)
      write_value(out, position_along(nodes[n], axis), (int)(n % (grid->ni + 1U)), grid->ni + 1);
    free(nodes);
    TRY(code);
  }
  return 0;
}

int plot3d_write(const Grid *grid, Plot3dForm form, FILE *stream, const char *name) {
  Output out = {stream, form, 0, 0};
  write_sizes(&out, grid);
  begin_arrays(&out, grid, grid_axes(grid));
  for (int axis = 0; axis < grid_axes(grid); axis++) TRY(write_coordinate(&out, grid, axis));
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

int plot3d_write_flow(const Grid *grid, const CellFlow *flow, Plot3dForm form, FILE *stream) {
  double *cells = NULL;
  int code =
      ALLOCATE((size_t)grid->ni * grid->nj * boundaries_cells(&grid->boundaries, AXIS_K), &cells);
  Output out = {stream, form, 0, 0};
  write_sizes(&out, grid);
  const double conditions[] = {flow->mach, flow->alpha, flow->reynolds, flow->time};
  begin_record(&out, sizeof conditions);
  for (int n = 0; n < 4; n++) write_value(&out, conditions[n], n, 4);
  begin_arrays(&out, grid, grid_axes(grid) + 2);
  for (CellVariable variable = CELL_DENSITY; code == 0 && variable <= CELL_ENERGY; variable++) {
    if (!cell_flow_has(grid, flow, variable)) continue;
    code = flow->read(flow->source, variable, cells);
    for (int k = 0; code == 0 && k <= grid->nk; k++)
      for (int j = 0; j <= grid->nj && !ferror(stream); j++)
        for (int i = 0; i <= grid->ni; i++)
          write_value(&out, node_mean(grid, cells, i, j, k), i, grid->ni + 1);
  }
  free(cells);
  return code;
}
