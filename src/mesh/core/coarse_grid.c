#include "mesh/core/coarse_grid.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/path.h"

#include <stdlib.h>
#include <string.h>

enum { STENCIL = 4 };

// A coarse line, as a sum over some fine ones.
typedef struct {
  int nearest, first, count;
  double weight[STENCIL];
} Blend;

typedef struct {
  Grid fine;
  CoarseSize size;
  Blend *lines[MOST_AXES];
} CoarseGrid;

// Lagrange's cubic at line k of `count` from `low` to `high`. Its stencil stays between them,
// because the grid may have a corner at either.
static Blend blend_at(int low, int high, int k, int count) {
  const long reach = (long)k * (high - low);
  const int below = low + (int)(reach / count);
  if (reach % count == 0) return (Blend){below, below, 1, {1}};
  const double place = low + (double)reach / count;
  Blend blend = {(int)lround(place), .count = (int)fmin(STENCIL, high - low + 1)};
  blend.first = (int)fmax(low, fmin(below - 1, high + 1 - blend.count));
  for (int a = 0; a < blend.count; a++) {
    blend.weight[a] = 1;
    for (int b = 0; b < blend.count; b++)
      if (b != a) blend.weight[a] *= (place - blend.first - b) / (a - b);
  }
  return blend;
}

// `lines` may be NULL.
static int lay_lines(const Boundaries *fine, int axis, int stride, CoarseSize *size, Blend *lines) {
  bool *ends = NULL;
  TRY(ALLOCATE(fine->cells[axis] + 1, &ends));
  boundaries_mark_ends(fine, axis, ends);
  for (int low = 0, high = 1; high <= fine->cells[axis]; high++) {
    if (!ends[high]) continue;
    const int count = (int)fmax(1, round((double)(high - low) / stride));
    for (int k = 0; lines && k <= count; k++)
      lines[size->cells[axis] + k] = blend_at(low, high, k, count);
    size->cells[axis] += count;
    size->nested &= (high - low) % stride == 0;
    low = high;
  }
  free(ends);
  return 0;
}

static int lay_grid(const Grid *fine, int halvings, CoarseSize *size,
                    Blend *const lines[MOST_AXES]) {
  *size = (CoarseSize){.nested = true};
  const int stride = 1 << (halvings > 0 && halvings < 16 ? halvings : 16 * (halvings != 0));
  for (int axis = 0; axis < grid_axes(fine); axis++)
    TRY(lay_lines(&fine->boundaries, axis, stride, size, lines[axis]));
  return 0;
}

int coarse_grid_size(const Grid *fine, int halvings, CoarseSize *size) {
  return lay_grid(fine, halvings, size, (Blend *[]){NULL, NULL, NULL});
}

// Lists the fine lines of each selected coarse one in turn, and returns how many there are.
static int list_lines(const Blend *lines, const int *selected, int count, int *fine) {
  int listed = 0;
  for (int s = 0; s < count; s++)
    for (int k = 0; k < lines[selected[s]].count; k++)
      fine[listed++] = lines[selected[s]].first + k;
  return listed;
}

static double blend_values(const Blend *blend, const double *values, ptrdiff_t stride) {
  double sum = blend->weight[0] * values[0];
  for (int k = 1; k < blend->count; k++) sum += blend->weight[k] * values[k * stride];
  return sum;
}

static size_t nodes_in(const int *count) { return (size_t)count[0] * count[1] * count[2]; }

// Along one index, in place: `count` holds the fine lines of each index, and this index's entry is
// updated to its coarse lines. `spare` has as much room as `values`.
static void blend_along(const Blend *lines, const NodeSelection *selected, int axis, int *count,
                        double *values, double *spare) {
  ptrdiff_t inner = 1, outer = 1;
  for (int other = 0; other < MOST_AXES; other++)
    if (other != axis) *(other < axis ? &inner : &outer) *= count[other];
  const double *from = values;
  double *to = spare;
  for (ptrdiff_t o = 0; o < outer; o++)
    for (int s = 0; s < selected->count[axis]; s++) {
      const Blend *blend = &lines[selected->at[axis][s]];
      for (ptrdiff_t n = 0; n < inner; n++) *to++ = blend_values(blend, from + n, inner);
      from += blend->count * inner;
    }
  count[axis] = selected->count[axis];
  memcpy(values, spare, nodes_in(count) * sizeof *values);
}

static int blend_selection(const CoarseGrid *coarse, const NodeSelection *selected,
                           const NodeSelection *fine, double *const *to) {
  if (coarse->size.nested) return grid_nodes(&coarse->fine, fine, to);
  const int axes = grid_axes(&coarse->fine);
  const size_t size = nodes_in(fine->count);
  double *spare = NULL;
  TRY(ALLOCATE((axes + 1) * size, &spare));
  double *const nodes[] = {spare + size, spare + 2 * size, spare + 3 * size};
  const int code = grid_nodes(&coarse->fine, fine, nodes);
  for (int c = 0; c < axes && code == 0; c++) {
    int count[MOST_AXES] = {fine->count[0], fine->count[1], fine->count[2]};
    for (int axis = axes - 1; axis >= 0; axis--)
      blend_along(coarse->lines[axis], selected, axis, count, nodes[c], spare);
    memcpy(to[c], nodes[c], nodes_in(count) * sizeof *spare);
  }
  free(spare);
  return code;
}

static int select_nodes(const CoarseGrid *coarse, const NodeSelection *selected,
                        double *const *to) {
  int *indices = NULL;
  TRY(ALLOCATE(STENCIL * (selected->count[0] + selected->count[1] + selected->count[2]) + 1,
               &indices));
  NodeSelection fine = {.count = {1, 1, 1}};
  for (int axis = 0, used = 0; axis < grid_axes(&coarse->fine); used += fine.count[axis++]) {
    fine.at[axis] = indices + used;
    fine.count[axis] =
        list_lines(coarse->lines[axis], selected->at[axis], selected->count[axis], indices + used);
  }
  const int code = blend_selection(coarse, selected, &fine, to);
  free(indices);
  return code;
}

// Interpolation takes up to 64 fine nodes for each coarse one, so it goes a plane at a time.
static int coarse_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  const CoarseGrid *coarse = recipe;
  const int axes = grid_axes(&coarse->fine), planes = axes == 3 ? selection->count[AXIS_K] : 1;
  NodeSelection part = *selection;
  part.count[AXIS_K] = coarse->size.nested ? planes : 1;
  for (int c = 0; c < planes; c += part.count[AXIS_K]) {
    if (c > 0) part.at[AXIS_K] = selection->at[AXIS_K] + c;
    double *to[MOST_AXES] = {NULL};
    for (int axis = 0; axis < axes; axis++)
      to[axis] = xyz[axis] + (size_t)c * part.count[AXIS_I] * part.count[AXIS_J];
    TRY(select_nodes(coarse, &part, to));
  }
  return 0;
}

static void coarse_release(void *recipe) {
  CoarseGrid *coarse = recipe;
  if (coarse->fine.release) coarse->fine.release(coarse->fine.recipe);
  for (int axis = 0; axis < MOST_AXES; axis++) free(coarse->lines[axis]);
  free(coarse);
}

static int move_segments(const CoarseGrid *coarse, Boundaries *boundaries) {
  const int *cells = coarse->size.cells;
  int *i = NULL;
  TRY(ALLOCATE(cells[AXIS_I] + cells[AXIS_J] + cells[AXIS_K] + MOST_AXES, &i));
  const int *nodes[MOST_AXES] = {NULL};
  for (int axis = 0, used = 0; axis < grid_axes(&coarse->fine); axis++) {
    nodes[axis] = i + used;
    for (int n = 0; n <= cells[axis]; n++) i[used++] = coarse->lines[axis][n].nearest;
  }
  const bool kept = boundaries_coarsen(&coarse->fine.boundaries, cells, nodes, boundaries);
  free(i);
  return kept ? 0 : FAILURE(ERROR_SYSTEM, "a coarser grid has lost the end of a segment");
}

int coarse_grid(int halvings, Grid *grid) {
  CoarseGrid *coarse = NULL;
  TRY(ALLOCATE(1, &coarse));
  coarse->fine = *grid;
  grid->recipe = coarse;
  grid->nodes = coarse_nodes;
  grid->release = coarse_release;
  for (int axis = 0; axis < grid_axes(grid); axis++)
    TRY(ALLOCATE(grid->boundaries.cells[axis] + 1, &coarse->lines[axis]));
  TRY(lay_grid(&coarse->fine, halvings, &coarse->size, coarse->lines));
  const int *cells = coarse->size.cells;
  const bool nested = coarse->size.nested;
  // A generated grid is never interpolated: the user can choose counts that divide.
  if (cells[AXIS_I] < GRID_MIN_CELLS || cells[AXIS_J] < GRID_MIN_CELLS ||
      (!nested && grid->numbering.letter[AXIS_I] == 0))
    return FAILURE(ERROR_INPUT,
                   "a grid of %dx%d%s cells cannot be halved %d times; use fewer levels, or cell "
                   "counts that halve more often",
                   grid->ni, grid->nj, grid_is_3d(grid) ? path_format("x%d", grid->nk).text : "",
                   halvings);
  grid->ni = cells[AXIS_I];
  grid->nj = cells[AXIS_J];
  grid->nk = cells[AXIS_K];
  for (int axis = 0; axis < MOST_AXES; axis++) grid->numbering.step[axis] *= 1 << halvings;
  if (!nested) grid->numbering = (Numbering){0};
  return move_segments(coarse, &grid->boundaries);
}
