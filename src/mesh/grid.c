#include "mesh/grid.h"

#include "base/error.h"
#include "geometry/section/naca.h"
#include "geometry/section/sharp_section.h"
#include "mesh/core/coarse_grid.h"
#include "mesh/core/segments.h"
#include "mesh/generate/2d/ellipse_grid.h"
#include "mesh/generate/2d/section_grid.h"
#include "mesh/generate/2d/wedge_grid.h"
#include "mesh/generate/boundary_layer_grid.h"
#include "mesh/generate/revolved/revolved_grid.h"
#include "mesh/generate/wing/wing_grid.h"
#include "mesh/import/file_grid.h"

#include <strings.h>

static int ellipse(const GridRequest *request, Grid *grid) {
  const double thickness = request->thickness == 0 ? 0.25 : request->thickness;
  return (grid->axisymmetric ? spheroid_grid : ellipse_grid)(request, thickness, grid);
}

// Near Mach 1 a sphere's shock stands too far off for the grid to follow, and a far field serves
// instead.
static int circle(const GridRequest *request, Grid *grid) {
  const bool nearly_sonic = request->mach > 1 && request->mach < FOREBODY_LEAST_RELIABLE_MACH;
  const bool far = grid->axisymmetric && request->forebody && nearly_sonic;
  return (far ? spheroid_grid : ellipse_grid)(request, 1, grid);
}

typedef struct {
  const char *name;
  int (*build)(const GridRequest *request, Grid *grid);
  bool axisymmetric;
} Body;

static const Body bodies[] = {{"ellipse", ellipse, false}, {"cylinder", circle, false},
                              {"sphere", circle, true},    {"wedge", wedge_grid, false},
                              {"cone", wedge_grid, true},  {"ogive", nose_grid, true},
                              {"karman", nose_grid, true}};

static const Body *body_named(const char *name) {
  for (size_t b = 0; b < sizeof bodies / sizeof *bodies; b++)
    if (strcasecmp(name, bodies[b].name) == 0) return &bodies[b];
  return NULL;
}

bool grid_body_is_built_in(const char *body) {
  return body_named(body) || naca_digits(body) || is_sharp_section(body) ||
         strcasecmp(body, "butler") == 0;
}

bool grid_body_is_section(const char *body) {
  return naca_digits(body) || is_sharp_section(body) || strcasecmp(body, "ellipse") == 0;
}

bool grid_body_is_revolved(const char *body) {
  return body_named(body) && body_named(body)->axisymmetric;
}

// A 3D grid may be as little as one cell deep.
static int check_cells(int ni, int nj, int nk) {
  const bool within = fmin(ni, nj) >= GRID_MIN_CELLS && fmax(ni, fmax(nj, nk)) <= GRID_MAX_CELLS;
  if (within) return 0;
  if (nk > 0)
    return FAILURE(ERROR_INPUT,
                   "a grid of %dx%dx%d cells is outside the limits of %d to %d each way", ni, nj,
                   nk, GRID_MIN_CELLS, GRID_MAX_CELLS);
  return FAILURE(ERROR_INPUT, "a grid of %dx%d cells is outside the limits of %d to %d each way",
                 ni, nj, GRID_MIN_CELLS, GRID_MAX_CELLS);
}

static int build(const GridRequest *request, Grid *grid) {
  if (request->ni != 0 || request->nj != 0)
    TRY(check_cells(request->ni ? request->ni : 128, request->nj ? request->nj : 128, request->nk));
  if (request->wing) return wing_grid(request, grid);
  if (!request->body == !request->grid_file)
    return FAILURE(ERROR_INPUT, "give either -body or -grid, such as -body naca0012");
  const Body *body = request->body ? body_named(request->body) : NULL;
  if (request->forebody && !body && !request->axisymmetric)
    return FAILURE(
        ERROR_INPUT,
        "-domain forebody is for -body cylinder or ellipse, or a body of revolution; other "
        "shapes take -domain full");
  if (request->grid_file) {
    TRY(file_grid(request, grid));
    return check_cells(grid->ni, grid->nj, grid->nk);
  }
  if (strcasecmp(request->body, "butler") == 0)
    return FAILURE(ERROR_INPUT, "-body butler is a three-dimensional wing; use ogive march");
  grid->axisymmetric = request->axisymmetric || (body && body->axisymmetric);
  GridRequest fitted = *request;
  if (request_is_revolved_in_3d(request, grid)) fitted.mach = revolved_grid_3d_mach(request);
  if (body) return body->build(&fitted, grid);
  if (!grid->axisymmetric) return section_grid(request, grid);
  return grid_body_is_built_in(request->body) ? revolved_section_grid(&fitted, grid)
                                              : revolved_file_grid(&fitted, grid);
}

int grid_create(const GridRequest *request, Grid *grid) {
  *grid = (Grid){.boundary = {[SIDE_I_MIN] = BOUNDARY_INTERFACE,
                              [SIDE_I_MAX] = BOUNDARY_INTERFACE,
                              [SIDE_J_MIN] = BOUNDARY_WALL,
                              [SIDE_J_MAX] = BOUNDARY_FARFIELD},
                 .sharp_trailing_edge = true,
                 .reference_length = 1,
                 .reference_area = 1,
                 .moment_x = 0.25};
  int code = build(request, grid);
  if (code == 0 && grid->boundaries.count == 0)
    code = boundaries_of_sides(grid->ni, grid->nj, grid->boundary, &grid->boundaries);
  if (code == 0 && request_is_revolved_in_3d(request, grid)) code = revolved_grid_3d(request, grid);
  if (code == 0 && request->reynolds > 0 && request->body && !grid_is_3d(grid))
    code = boundary_layer_grid(request, grid);
  if (code == 0) code = segments_measure_walls(grid);
  if (code == 0 && grid->reported.length == 0) // unless the builder has set it
    code = reference_resolve(&request->reference, grid_own_reference(grid),
                             !grid->axisymmetric && !grid_is_3d(grid), &grid->reported);
  if (code == 0 && request->coarsen != 0) code = coarse_grid(request->coarsen, grid);
  if (code != 0) grid_destroy(grid);
  return code;
}

void grid_destroy(Grid *grid) {
  if (grid->release) grid->release(grid->recipe);
  *grid = (Grid){0};
}
