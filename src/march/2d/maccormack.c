// MacCormack's (1969) march, as Fangman (2019) applies it to the wedge. The nodes are evenly spaced
// from the wall to a boundary in the free stream. The shock is captured, with an artificial
// viscosity switched by the pressure, and the wall condition is a Prandtl-Meyer turn. Every
// difference is in conservation form.
// A side's state is one row of numbers: an array for each of the four fluxes along X at the nodes,
// weighted by the radius and by the domain's height; and then that height.
#include "base/allocate.h"
#include "base/error.h"
#include "march/2d/side.h"
#include "march/kernels/column.h"

#include <stdlib.h>
#include <string.h>

// The nodes of one side at one x.
typedef struct {
  WallStation station;
  double height, layer_slope; // of the domain, and its derivative by X
  MarchState *states;
} NodeLine;

typedef struct {
  MarchSide sides[2];
  NodeLine planes[2], predicted;
  MarchState *states;
  ArrayPool pool;
  Fields flux, predicted_flux;
  double *viscosity, *first_order; // at the face above each node; the latter is 0 or 1
  double *predicted_row, *corrected_row;
} MacCormack;

enum { ARRAYS = 2 * MARCH_FIELDS + 2 };

// Fangman's Eq. 7.
static double node_fraction(const March *march, int j) {
  return j / (march->settings.across - 1.0);
}

static double node_weight(const March *march, const MarchSide *side, const NodeLine *plane, int j) {
  return plane->height * side_weight(side, plane->station, node_fraction(march, j) * plane->height);
}

static void encode(const March *march, const MarchSide *side, const NodeLine *plane, int j,
                   double *row) {
  const Fields content = fields_over(row, march->settings.across);
  put_flux(&content, j, node_weight(march, side, plane, j),
           marching_encode(march->gas, plane->states[j]));
}

// Fills the plane's states. Marks the faces around any node that cannot be marched as first order.
static int decode(const March *march, const MarchSide *side, double *row, NodeLine *plane) {
  const MacCormack *work = march->work;
  const Fields content = fields_over(row, march->settings.across);
  int code = 0;
  for (int j = march->settings.across - 1; j >= 0; j--) {
    const MarchFlux flux = flux_at(&content, j, 1 / node_weight(march, side, plane, j));
    if (marching_decode(march->gas, flux, &plane->states[j])) continue;
    if (j == 0) { // the one-sided differences overshot, so use the next node
      plane->states[0] = plane->states[1];
      continue;
    }
    work->first_order[j - 1] = work->first_order[j] = 1;
    code = march_refuse_state(
        march, flux,
        side_point(side, plane->station, node_fraction(march, j) * plane->height, side->stream));
  }
  return code;
}

static MarchFace node_path(const March *march, const NodeLine *plane, int j) {
  return (MarchFace){.ny = 1,
                     .slope = plane->station.slope + node_fraction(march, j) * plane->layer_slope};
}

// The flux across each node's own path, scaled so that its difference is a derivative by x:
// Fangman's Eq. 8 in conservation form.
static void node_fluxes(const March *march, const MarchSide *side, const NodeLine *plane,
                        const Fields *flux) {
  const int nodes = march->settings.across;
  const double scale = plane->station.stretch * (nodes - 1) / plane->height;
  for (int j = 0; j < nodes; j++) {
    const MarchState q = plane->states[j];
    put_flux(flux, j, scale * node_weight(march, side, plane, j),
             marching_flux(q, marching_momentum(march->gas, q), node_path(march, plane, j)));
  }
}

static double pressure_switch(const NodeLine *plane, int nodes, int j) {
  if (j == 0 || j == nodes - 1) return 0;
  const MarchState *q = &plane->states[j];
  const double neighbours = q[-1].pressure + q[1].pressure;
  return fabs(neighbours - 2 * q->pressure) / (neighbours + 2 * q->pressure);
}

// Fangman's Eq. 10, with the larger switch of a face's two nodes, so that it is conservative.
static void set_viscosity(const March *march, const NodeLine *plane) {
  const MacCormack *work = march->work;
  const int nodes = march->settings.across;
  double below = pressure_switch(plane, nodes, 0);
  for (int j = 0; j < nodes - 1; j++) {
    const double above = pressure_switch(plane, nodes, j + 1), sensed = march_max(below, above);
    work->viscosity[j] =
        march_min(march->settings.viscosity * sensed, march_constants.most_viscosity / 2);
    below = above;
  }
}

// What crosses the face above node j in the step. The predictor differences forward, and the
// corrector backward in the predicted fluxes, so together they put the mean of the two on the face
// (Fangman's Eqs. 11 and 12).
static double transfer(const MacCormack *work, const Fields *content, int field, int j, double step,
                       bool corrector) {
  const double *flux = work->flux.at[field];
  const double jump = content->at[field][j + 1] - content->at[field][j];
  if (work->first_order[j] != 0)
    return step * 0.5 * (flux[j] + flux[j + 1]) -
           march_constants.fallback_viscosity * march_constants.most_viscosity * jump;
  const double carried =
      corrector ? 0.5 * (flux[j + 1] + work->predicted_flux.at[field][j]) : flux[j + 1];
  return step * carried - work->viscosity[j] * jump;
}

static void add_hoop_force(const MarchSide *side, const NodeLine *plane, int nodes, double step,
                           const Fields *content) {
  for (int j = 0; side->axisymmetric && j < nodes - 1; j++) {
    const double force = step * plane->station.stretch * plane->height * plane->states[j].pressure;
    content->at[1][j] += force * side->sine;
    content->at[2][j] += force * side->cosine;
  }
}

static int take_stage(const March *march, int which, double step, bool corrector) {
  MacCormack *work = march->work;
  const MarchSide *side = &work->sides[which];
  const int nodes = march->settings.across;
  double *row = corrector ? work->corrected_row : work->predicted_row;
  const Fields from = fields_over(march->state + (long)which * march->rows.size, nodes);
  const Fields to = fields_over(row, nodes);
  set_viscosity(march, corrector ? &work->predicted : &work->planes[which]);
  if (corrector) node_fluxes(march, side, &work->predicted, &work->predicted_flux);

  for (int field = 0; field < MARCH_FIELDS; field++) {
    const double *first = work->flux.at[field];
    const double *second = corrector ? work->predicted_flux.at[field] : first;
    to.at[field][0] = from.at[field][0] - step / 2 * (first[1] - first[0] + second[1] - second[0]);
    for (int j = 1; j < nodes - 1; j++)
      to.at[field][j] = from.at[field][j] + transfer(work, &from, field, j - 1, step, corrector) -
                        transfer(work, &from, field, j, step, corrector);
  }
  add_hoop_force(side, &work->planes[which], nodes, corrector ? step / 2 : step, &to);
  if (corrector) add_hoop_force(side, &work->predicted, nodes, step / 2, &to);
  work->predicted.states[nodes - 1] = side->stream;
  encode(march, side, &work->predicted, nodes - 1, row);
  return decode(march, side, row, &work->predicted);
}

// Turns the wall node's flow parallel to the wall: by a shock at a concave corner, and otherwise
// isentropically (Fangman's Eq. 14).
static int turn_along_wall(MarchGas gas, WallStation station, bool corner, MarchState *q) {
  const MarchWaves waves = marching_waves(gas, *q, (MarchFace){.ny = 1});
  const Stream stream = {sqrt(marching_mach_squared(gas, *q, waves)), gas.gamma};
  const double turn = atan(station.slope) - atan(q->slope_y);
  ExactState after;
  TRY(corner ? side_turn(stream, turn, station.x, &after) : exact_turn(stream, -turn, &after));
  *q = (MarchState){q->pressure * after.pressure, q->density * after.density, station.slope, 0};
  return 0;
}

static int first_order_faces(const March *march) {
  const MacCormack *work = march->work;
  int count = 0;
  for (int j = 0; j < march->settings.across - 1; j++) count += work->first_order[j] != 0;
  return count;
}

// Where an oscillation leaves a node with no supersonic state, its faces drop to first order.
static int predict_and_correct(const March *march, int which, double step) {
  MacCormack *work = march->work;
  for (int j = 0; j < march->settings.across; j++) work->first_order[j] = march->retrying;
  int code = 0;
  for (int marked = -1; marked < first_order_faces(march);) { // at most one pass for each face
    marked = first_order_faces(march);
    code = take_stage(march, which, step, false);
    if (code == 0) code = take_stage(march, which, step, true);
    if (code == 0) break;
  }
  return code;
}

static int advance(March *march, double x) {
  MacCormack *work = march->work;
  const double step = x - march->progress.x;
  for (int which = 0; which < march->rows.total; which++) {
    const MarchSide *side = &work->sides[which];
    const NodeLine *plane = &work->planes[which];
    NodeLine *next = &work->predicted;
    double *row = march->state + (long)which * march->rows.size;
    const double top = plane->station.slope + plane->layer_slope;
    next->station = side_station(side, x, LOOK_BEHIND);
    next->layer_slope = top - next->station.slope;
    next->height = plane->height + step / 2 *
                                       (plane->station.stretch * plane->layer_slope +
                                        next->station.stretch * next->layer_slope);
    encode(march, side, plane, 0, row);
    node_fluxes(march, side, plane, &work->flux);
    TRY(predict_and_correct(march, which, step));

    // The wall is a streamline, so it keeps its entropy, whatever the one-sided differences give.
    MarchState *wall = &next->states[0];
    const MarchState before = plane->states[0];
    wall->density = before.density * pow(wall->pressure / before.pressure, 1 / march->gas.gamma);
    TRY(turn_along_wall(march->gas, next->station, false, wall));
    encode(march, side, next, 0, work->corrected_row);
    *column_depth(work->corrected_row, march->settings.across) = next->height;
    memcpy(row, work->corrected_row, (size_t)march->rows.size * sizeof *row);
  }
  return 0;
}

// The slope of the top boundary. It follows a ray from the nose, and moves out ahead of any steeper
// shock that comes near it.
static double top_slope(const March *march, const MarchSide *side, const NodeLine *plane) {
  const WallStation nose = {.x = cos(side->nose.angle + side->incidence),
                            .y = sin(side->nose.angle + side->incidence)};
  const double ray =
      side_angle_to(side, nose, march_constants.height_margin * side_nose_depth(side, nose));
  double slope = tan(ray + side->incidence - side->tilt);
  for (int j = march->settings.across * 9 / 10; j < march->settings.across; j++)
    slope = fmax(slope, marching_waves(march->gas, plane->states[j], (MarchFace){.ny = 1}).outward);
  return slope;
}

static int evaluate(March *march) {
  MacCormack *work = march->work;
  const int nodes = march->settings.across;
  march->largest_step = INFINITY;
  for (int which = 0; which < march->rows.total; which++) {
    const MarchSide *side = &work->sides[which];
    NodeLine *plane = &work->planes[which];
    double *row = march->state + (long)which * march->rows.size;
    plane->station = side_station(side, march->progress.x, LOOK_AHEAD);
    plane->height = *column_depth(row, nodes);
    TRY(decode(march, side, row, plane));
    if (plane->station.slope != side_station(side, march->progress.x, LOOK_BEHIND).slope)
      TRY(turn_along_wall(march->gas, plane->station, true, &plane->states[0]));
    plane->layer_slope = top_slope(march, side, plane) - plane->station.slope;
    march->wall[which] = side_point(side, plane->station, 0, plane->states[0]);

    double fastest = 0; // Fangman's Eq. 9, relative to the nodes' own paths
    for (int j = 0; j < nodes; j++) {
      const MarchFace path = node_path(march, plane, j);
      const MarchWaves waves = marching_waves(march->gas, plane->states[j], path);
      fastest =
          march_max(march_max(waves.outward - path.slope, path.slope - waves.inward), fastest);
    }
    const double step = plane->height / ((nodes - 1) * fastest * plane->station.stretch);
    march->largest_step = fmin(march->largest_step, march->settings.cfl * step);
  }
  return 0;
}

static void start_side(March *march, int which) {
  MacCormack *work = march->work;
  const MarchSide *side = &work->sides[which];
  const int nodes = march->settings.across;
  NodeLine *plane = &work->planes[which];
  double *row = march->state + (long)which * march->rows.size;
  plane->states = work->states + (long)which * nodes;
  plane->station = side_station(side, march->progress.x, LOOK_AHEAD);
  plane->height = *column_depth(row, nodes) =
      march_constants.height_margin * side_nose_depth(side, plane->station);
  for (int j = 0; j < nodes; j++) {
    plane->states[j] =
        side_nose_state(side, plane->station, node_fraction(march, j) * plane->height);
    encode(march, side, plane, j, row);
  }
}

static int start(March *march) {
  TRY(allocate_aligned(sizeof(MacCormack), (void *)&march->work));
  MacCormack *work = march->work;
  const int nodes = march->settings.across, size = column_row_size(nodes);
  TRY(sides_create(march, work->sides));
  march->rows.size = size;
  march->lines.size = nodes;
  TRY(march_allocate(march));
  TRY(pool_create(nodes, ARRAYS, &work->pool));
  TRY(ALLOCATE(3 * nodes, &work->states));
  TRY(ALLOCATE(2 * size, &work->predicted_row));
  work->corrected_row = work->predicted_row + size;
  work->predicted.states = work->states + 2L * nodes;
  work->flux = pool_fields(&work->pool);
  work->predicted_flux = pool_fields(&work->pool);
  work->viscosity = pool_array(&work->pool);
  work->first_order = pool_array(&work->pool);
  for (int which = 0; which < march->rows.total; which++) start_side(march, which);
  return 0;
}

static void line(const March *march, int which, MarchPoint *points) {
  const MacCormack *work = march->work;
  const NodeLine *plane = &work->planes[which];
  for (int j = 0; j < march->settings.across; j++)
    points[j] = side_point(&work->sides[which], plane->station,
                           node_fraction(march, j) * plane->height, plane->states[j]);
}

static int release(void *data) {
  MacCormack *work = data;
  free(work->pool.memory);
  free(work->states);
  free(work->predicted_row);
  free(work);
  return 0;
}

const MarchMethod march_maccormack = {start, evaluate, advance, line, release};
