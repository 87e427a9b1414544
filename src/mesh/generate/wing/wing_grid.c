#include "mesh/generate/wing/wing_grid.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/body/planform_file.h"
#include "mesh/core/spacing.h"
#include "mesh/generate/2d/polar_grid.h"
#include "mesh/generate/wing/planes.h"

#include <stdlib.h>

enum { DEFAULT_NI = 128, DEFAULT_NJ = 32, DEFAULT_NK = 48, LEAST_NI = 8, CAMBER_POINTS = 4 };

typedef struct {
  int ni;
  WingSections sections;
  WingPlane *planes;
  double radius; // a quarter of the longest chord: that of the circle which maps onto it
  double *rings; // for each j, how much larger its circle is
} WingGrid;

// The selected rings in one plane.
typedef struct {
  int count;
  double *height, *cosh, *sinh; // of the conformal map
  Point *blend, *spare, *points;
} Rings;

// Near the wall the rings are in proportion to the plane's own chord, and far out to the longest.
static void find_heights(const WingGrid *wing, const WingPlane *plane, const int *j, Rings *rings) {
  const double own = plane->chord / 4;
  for (int b = 0; b < rings->count; b++) {
    const double gap = wing->rings[j[b]];
    rings->height[b] = log1p(gap / own * (own + gap) / (wing->radius + gap));
    rings->cosh[b] = cosh(rings->height[b]);
    rings->sinh[b] = sinh(rings->height[b]);
  }
}

static void blend_sections(const WingGrid *wing, const WingPlane *plane, int i, int count,
                           const double *heights, Point *spare, Point *blend) {
  for (int b = 0; b < count; b++) blend[b] = 0;
  for (int n = 0; n < 2; n++) {
    if (plane->weight[n] == 0) continue;
    const bool inverted = plane->inverted[n];
    wing_section_ray(wing->sections.at + plane->section[n],
                     inverted ? (wing->ni - i) % wing->ni : i, wing->ni, count, heights, spare);
    for (int b = 0; b < count; b++)
      blend[b] += plane->weight[n] * (inverted ? conj(spare[b]) : spare[b]);
  }
  for (int b = 0; b < count; b++)
    blend[b] = point(creal(blend[b]), plane->stretch * cimag(blend[b]));
}

// The cubic through four points that lie midway between the sides, as a function of the place along
// a flat plate, in Newton's form. The true midline has a hook at a cambered nose.
typedef struct {
  double place[CAMBER_POINTS];
  Point difference[CAMBER_POINTS];
} CamberLine;

static CamberLine camber_line(const WingGrid *wing, const WingPlane *plane) {
  CamberLine line;
  for (int n = 0; n < CAMBER_POINTS; n++) {
    const int i = (int)lround(0.5 * wing->ni * n / (CAMBER_POINTS - 1));
    Point upper, lower, spare;
    blend_sections(wing, plane, i, 1, &(double){0}, &spare, &upper);
    blend_sections(wing, plane, (wing->ni - i) % wing->ni, 1, &(double){0}, &spare, &lower);
    line.place[n] = (1 + cos(2 * M_PI * i / wing->ni)) / 2;
    line.difference[n] = (upper + lower) / 2;
  }
  for (int order = 1; order < CAMBER_POINTS; order++)
    for (int n = CAMBER_POINTS - 1; n >= order; n--)
      line.difference[n] =
          (line.difference[n] - line.difference[n - 1]) / (line.place[n] - line.place[n - order]);
  return line;
}

static Point camber_at(const CamberLine *line, double place, Point *tangent) {
  Point at = *tangent = 0;
  for (int n = CAMBER_POINTS - 1; n >= 0; n--) {
    *tangent = *tangent * (place - line->place[n]) + at;
    at = at * (place - line->place[n]) + line->difference[n];
  }
  return at;
}

// The points of line i, at unit chord and with the nose at the origin. The difference from the
// plate's grid fades as 1 - tanh^4, late enough that the cells around a sharp edge keep their
// conformal shape.
static void line_points(const WingGrid *wing, const WingPlane *plane, const CamberLine *camber,
                        int i, const Rings *rings) {
  const int upper = 2 * i <= wing->ni ? i : wing->ni - i;
  const double angle = 2 * M_PI * upper / wing->ni, cosine = cos(angle), place = (1 + cosine) / 2;
  const double sine = 2 * i == wing->ni ? 0 : (i == upper ? sin(angle) : -sin(angle));
  const double full = plane->thickness;
  Point tangent = 0;
  const Point foot = camber_at(camber, place, &tangent);
  if (full > 0)
    blend_sections(wing, plane, i, rings->count, rings->height, rings->spare, rings->blend);
  for (int b = 0; b < rings->count; b++) {
    const Point plate = point(1 + cosine * rings->cosh[b], sine * rings->sinh[b]) / 2;
    const Point slit = foot + tangent * (plate - place);
    const Point near = full > 0 ? full * rings->blend[b] + (1 - full) * slit : slit;
    const double fade = 1 / (rings->cosh[b] * rings->cosh[b]);
    rings->points[b] = plate + (near - plate) * fade * (2 - fade);
  }
}

static int wing_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1], *z = xyz[2];
  const WingGrid *wing = recipe;
  const size_t count = (size_t)selection->count[AXIS_J], pitch = (size_t)selection->count[AXIS_I];
  Point *room = NULL;
  TRY(ALLOCATE(5 * count + 1, &room));
  double *reals = (double *)(room + 3 * count);
  Rings rings = {selection->count[AXIS_J], reals, reals + count,
                 reals + 2 * count,        room,  room + count,
                 room + 2 * count};
  for (int c = 0; c < selection->count[AXIS_K]; c++) {
    const WingPlane *plane = wing->planes + selection->at[AXIS_K][c];
    find_heights(wing, plane, selection->at[AXIS_J], &rings);
    const CamberLine camber = camber_line(wing, plane);
    for (size_t a = 0; a < pitch; a++) {
      line_points(wing, plane, &camber, selection->at[AXIS_I][a] % wing->ni, &rings);
      for (size_t b = 0; b < count; b++) {
        const size_t at = ((size_t)c * count + b) * pitch + a;
        x[at] = creal(plane->nose) + plane->chord * creal(rings.points[b]);
        y[at] = plane->y;
        z[at] = cimag(plane->nose) + plane->chord * cimag(rings.points[b]) + 0.0;
      }
    }
  }
  free(room);
  return 0;
}

static void wing_release(void *recipe) {
  WingGrid *wing = recipe;
  wing_sections_release(&wing->sections);
  free(wing->planes);
  free(wing->rings);
  free(wing);
}

static int set_boundaries(Grid *grid) {
  const int ni = grid->ni, nj = grid->nj, nk = grid->nk;
  const NodeRange wall = {0, wing_wall_cells(nk)}, slit = {wall.last, nk};
  Boundaries *sides = &grid->boundaries;
  *sides = (Boundaries){.cells = {ni, nj, nk}};
  TRY(boundaries_connect(sides, (Span){SIDE_I_MIN, 0, nj}, (Span){SIDE_I_MAX, 0, nj}));
  TRY(boundaries_add(sides, (Segment){{SIDE_J_MIN, 0, ni}, BOUNDARY_WALL, .across = wall}));
  TRY(boundaries_add(sides, (Segment){{SIDE_J_MIN, 0, ni / 2},
                                      BOUNDARY_INTERFACE,
                                      {SIDE_J_MIN, ni, ni / 2},
                                      slit,
                                      .donor_across = slit}));
  TRY(boundaries_set(sides, (Span){SIDE_J_MAX, 0, ni}, BOUNDARY_FARFIELD));
  TRY(boundaries_set(sides, (Span){SIDE_K_MIN, 0, ni}, BOUNDARY_SYMMETRY));
  return boundaries_set(sides, (Span){SIDE_K_MAX, 0, ni}, BOUNDARY_FARFIELD);
}

// The file's reference values override the planform's, and the user's override both.
static int set_references(const GridRequest *request, const Planform *planform, Grid *grid) {
  const Reference own = planform_reference(planform);
  grid->reference_length = own.length;
  grid->reference_area = own.area;
  grid->moment_x = own.x;
  grid->moment_y = own.height;
  grid->half_span = planform_half_span(planform);
  Reference from_file;
  TRY(reference_resolve(&planform->reference, own, false, &from_file));
  const double ratio = from_file.area / own.area;
  if (fabs(ratio - 1) > 0.01 && request->reference.area == 0)
    notes_add(grid->notes,
              "%sthe coefficients are based on the file's Sref of %g; the wing's area is %g",
              warning_if(ratio < 0.7 || ratio > 1.5), from_file.area, own.area);
  return reference_resolve(&request->reference, from_file, false, &grid->reported);
}

static double overall_length(const Planform *planform) {
  double front = HUGE_VAL, rear = -HUGE_VAL;
  for (const PlanformRow *row = planform->row; row < planform->row + planform->count; row++) {
    front = fmin(front, row->x);
    rear = fmax(rear, row->x + row->chord);
  }
  return rear - front;
}

// The far-field radius, in mean chords. The trailing vortices disturb a region that scales with the
// span, and a nearly sonic flow one that scales with the length.
static int set_farfield(const GridRequest *request, const Planform *planform, double longest,
                        Grid *grid) {
  const double chord = grid->reference_length, least = 2 * longest / chord;
  const double usual =
      fmax(17 * overall_length(planform), 8 * planform_half_span(planform)) / chord;
  grid->farfield = request->farfield > 0 ? request->farfield : ceil(usual);
  if (grid->farfield >= least && grid->farfield <= 1e6) return 0;
  return FAILURE(ERROR_INPUT, "-farfield %g: the outer radius for this wing must be %.3g to 1e6",
                 grid->farfield, least);
}

static int place_rings(const GridRequest *request, const Grid *grid, WingGrid *wing) {
  TRY(ALLOCATE(grid->nj + 1, &wing->rings));
  const double outer = log(grid->farfield * grid->reference_length / wing->radius);
  const double square = 2 * M_PI * grid->nj / grid->ni;
  // Wall cells half as tall as they are long give a tenth of the spurious drag of square ones.
  const double aspect = fmin(wall_aspect(request, &wing->sections.at->map, grid), 0.5);
  const double growth = geometric_growth(aspect * square / outer, 8);
  for (int j = 0; j <= grid->nj; j++)
    wing->rings[j] = wing->radius * expm1(outer * geometric_fraction(growth, (double)j / grid->nj));
  return 0;
}

// The first i at which the two rings of cells on the wall have a fold; ni if they have none.
static int first_fold(int ni, const double *x, const double *z) {
  for (int i = 0; i < ni; i++)
    for (int low = i; low < 2 * (ni + 1); low += ni + 1) {
      const int high = low + ni + 1;
      if (is_folded(point(x[low], z[low]), point(x[high], z[high]), point(x[high + 1], z[high + 1]),
                    point(x[low + 1], z[low + 1])))
        return i;
    }
  return ni;
}

// Cells with straight edges can fold at a rough wall, and in a blend of very different sections.
static int check_wall(const Planform *planform, const Grid *grid, const WingGrid *wing) {
  const int ni = grid->ni, j[] = {0, 1, 2};
  const size_t count = 3 * ((size_t)ni + 1);
  int *i = NULL;
  double *nodes = NULL;
  int code = ALLOCATE(ni + 1, &i);
  if (code == 0) code = ALLOCATE(3 * count, &nodes);
  for (int a = 0; code == 0 && a <= ni; a++) i[a] = a;
  for (int k = 0; code == 0 && k <= wing_wall_cells(grid->nk); k++) {
    code = wing_nodes(wing, &(NodeSelection){{ni + 1, 3, 1}, {i, j, &k}, NULL},
                      (double *[]){nodes, nodes + count, nodes + 2 * count});
    const int fold = code == 0 ? first_fold(ni, nodes, nodes + 2 * count) : ni;
    const WingPlane *plane = wing->planes + k;
    if (fold < ni)
      code = planform_refuse(planform, plane->panel + (planform_cut(planform, plane->y).part > 0.5),
                             "the grid folds near it, at x = %.6g, y = %.6g; check its points and "
                             "its twist, or use more cells",
                             nodes[fold], plane->y);
  }
  free(i);
  free(nodes);
  return code;
}

static int grid_of_planform(const GridRequest *request, Planform *planform, Grid *grid) {
  WingGrid *wing = NULL;
  TRY(ALLOCATE(1, &wing));
  grid->recipe = wing;
  grid->nodes = wing_nodes;
  grid->release = wing_release;
  wing->ni = grid->ni;
  for (int r = 0; r < planform->count; r++)
    wing->radius = fmax(wing->radius, planform->row[r].chord / 4);
  TRY(set_references(request, planform, grid));
  grid->metres = planform->metres;
  grid->pointed_tip = planform_pointed_tip(planform);
  TRY(set_farfield(request, planform, 4 * wing->radius, grid));
  TRY(wing_sections_create(request, planform, grid, &wing->sections));
  for (int s = 0; s < wing->sections.count; s++)
    grid->sharp_trailing_edge &= wing->sections.at[s].sharp_tail;
  TRY(place_rings(request, grid, wing));
  TRY(ALLOCATE(grid->nk + 1, &wing->planes));
  wing_planes_place(planform, &wing->sections, grid->nk,
                    grid->farfield * grid->reference_length / 2, wing->planes, grid->notes);
  return check_wall(planform, grid, wing);
}

int wing_grid(const GridRequest *request, Grid *grid) {
  set_cells(request, DEFAULT_NI, DEFAULT_NJ, grid);
  grid->nk = request->nk > 0 ? request->nk : DEFAULT_NK;
  grid->wing = grid->half_model = true;
  if (grid->ni % 2 != 0 || grid->ni < LEAST_NI || grid->nk < GRID_MIN_CELLS)
    return FAILURE(ERROR_INPUT,
                   "-cells %dx%dx%d: a wing needs an even count around the section, from %d up, "
                   "and %d or more along the span",
                   grid->ni, grid->nj, grid->nk, LEAST_NI, GRID_MIN_CELLS);
  TRY(set_boundaries(grid));
  Planform planform;
  int code = planform_read(request->wing, request->surface, &planform, grid->notes);
  if (code == 0) code = grid_of_planform(request, &planform, grid);
  planform_release(&planform);
  return code;
}
