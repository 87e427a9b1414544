// A row is placed at a fraction of the way across the inviscid grid. Rows widen in proportion to
// that fraction from `inner` outward, and more slowly beyond `outer`, where the boundary layer
// ends.
#include "mesh/generate/boundary_layer_grid.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/roots.h"
#include "geometry/points.h"
#include "mesh/generate/line_feet.h"
#include "physics/constants.h"

#include <stdlib.h>

#define OUTER_WEIGHT 2.5 // extra rows per e-fold beyond `outer`, relative to those inside
enum { PROBES = 64, DEFAULT_ROWS = 128 };

typedef struct {
  Grid inviscid;
  double inner, outer;
  LineFoot *feet; // of each line
} BoundaryLayerGrid;

// The first cell's height, from the skin friction of a flat plate: Blasius's or, if turbulent, cf =
// 0.027 Re^(-1/7). A conformal grid is thinner at the nose, where the friction is higher. With more
// rows than the default, the first cell is refined too.
static double wall_cell_height(const GridRequest *request, int rows) {
  const double reynolds = request->reynolds, laminar = constants.laminar_wall_cell / sqrt(reynolds);
  const double turbulent =
      constants.wall_cell_yplus / (reynolds * sqrt(0.0135 * pow(reynolds, -1.0 / 7)));
  return (request->laminar ? laminar : fmin(laminar, turbulent)) *
         fmin(1, (double)DEFAULT_ROWS / rows);
}

static double rows_within(const BoundaryLayerGrid *layer, double fraction) {
  return log1p(fraction / layer->inner) + OUTER_WEIGHT * log1p(fraction / layer->outer);
}

typedef struct {
  const BoundaryLayerGrid *layer;
  double rows;
} Search;

static double excess(double logarithm, const void *context) {
  const Search *search = context;
  return rows_within(search->layer, exp(logarithm)) - search->rows;
}

static double inviscid_row(const BoundaryLayerGrid *layer, int j) {
  const int nj = layer->inviscid.nj;
  if (j == 0 || j == nj) return j;
  return nj * exp(root_between(excess, &(Search){layer, rows_within(layer, 1) * j / nj}, -60, 0));
}

static int layer_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  const BoundaryLayerGrid *layer = recipe;
  double *rows = NULL;
  TRY(ALLOCATE(selection->count[AXIS_J], &rows));
  for (int b = 0; b < selection->count[AXIS_J]; b++)
    rows[b] = inviscid_row(layer, selection->at[AXIS_J][b]);
  NodeSelection between = *selection;
  between.rows = rows;
  const int code = grid_nodes(&layer->inviscid, &between, xyz);
  double *x = xyz[0], *y = xyz[1];
  for (int b = 0; b < selection->count[AXIS_J] && code == 0; b++)
    for (int a = 0; a < selection->count[AXIS_I]; a++, x++, y++) {
      const Point node =
          line_foot_node(layer->feet + selection->at[AXIS_I][a], rows[b], point(*x, *y));
      *x = creal(node);
      *y = cimag(node);
    }
  free(rows);
  return code;
}

static void layer_release(void *recipe) {
  BoundaryLayerGrid *layer = recipe;
  if (layer->inviscid.release) layer->inviscid.release(layer->inviscid.recipe);
  free(layer->feet);
  free(layer);
}

// The largest distance from the body's wall, per unit of the fraction, along the inviscid grid's
// lines. That is unbounded on a line from a corner, so each line is limited by its neighbour.
static int measure_spread(const Grid *grid, double *spread) {
  const double step = 1e-4;
  int columns[PROBES];
  for (int a = 0; a < PROBES; a++) columns[a] = (int)((a + 0.5) * grid->ni / PROBES);
  const NodeSelection selection = {
      {PROBES, 2}, {columns, (int[]){0, 1}}, (double[]){0, step * grid->nj}};
  double x[2 * PROBES], y[2 * PROBES], last = 0;
  TRY(grid_nodes(grid, &selection, (double *[]){x, y}));
  *spread = 0;
  for (int a = 0; a < PROBES; a++) {
    const double height = hypot(x[PROBES + a] - x[a], y[PROBES + a] - y[a]) / step;
    if (x[a] <= 1.001) *spread = fmax(*spread, fmin(height, 1.5 * last));
    last = height;
  }
  return *spread > 0 ? 0 : FAILURE(ERROR_SYSTEM, "the grid has no wall to hold a boundary layer");
}

int boundary_layer_grid(const GridRequest *request, Grid *grid) {
  double spread = 0;
  TRY(measure_spread(grid, &spread));
  const double first = wall_cell_height(request, grid->nj) / spread;
  BoundaryLayerGrid *layer = NULL;
  TRY(ALLOCATE(1, &layer));
  *layer = (BoundaryLayerGrid){*grid, first, constants.boundary_layer_height / spread, NULL};
  for (int pass = 0; pass < 20; pass++)
    layer->inner = fmin(first * grid->nj / rows_within(layer, 1), 1);
  grid->recipe = layer;
  grid->nodes = layer_nodes;
  grid->release = layer_release;
  TRY(ALLOCATE(grid->ni + 1, &layer->feet));
  double *rows = NULL;
  TRY(ALLOCATE(grid->nj + 1, &rows));
  for (int j = 0; j <= grid->nj; j++) rows[j] = inviscid_row(layer, j);
  const int code = line_feet_find(&layer->inviscid, rows, layer->feet);
  free(rows);
  return code;
}
