// MacCormack's march as Fangman applies it to the wedge: nodes evenly spaced from the wall to a
// boundary in the free stream, a captured shock, viscosity switched by the pressure, and a
// Prandtl-Meyer turn at the wall. Every difference is in conservation form.
//
// A side's state is a row: the four fluxes along X at each node, weighted by radius and by the
// domain's height, an array for each; and then that height.
#include "base/allocate.h"
#include "base/error.h"
#include "march/column.h"
#include "march/side.h"

#include <stdlib.h>
#include <string.h>

static const double headroom = 1.25;      // of the domain over the nose's shock layer
static const double most_viscosity = 0.5; // Lax-Friedrichs

// The nodes of one side at one x.
typedef struct {
  Foot foot;
  double height, opening; // of the domain, and its derivative by X
  MarchState *states;
} Level;

typedef struct {
  MarchSide sides[2];
  Level levels[2], predicted;
  MarchState *states;
  ArrayPool pool;
  Fields flux, predicted_flux;
  double *viscosity, *rough; // at the face above each node; rough faces are first order
  double *predicted_row, *corrected_row;
} MacCormack;

enum { ARRAYS = 2 * MARCH_FIELDS + 2 };

static double node_share(const March *march, int j) { return j / (march->settings.across - 1.0); }

static double node_weight(const March *march, const MarchSide *side, const Level *level, int j) {
  return level->height * side_weight(side, level->foot, node_share(march, j) * level->height);
}

static void encode(const March *march, const MarchSide *side, const Level *level, int j,
                   double *row) {
  const Fields content = fields_over(row, march->settings.across);
  put_flux(&content, j, node_weight(march, side, level, j),
           marching_encode(march->gas, level->states[j]));
}

// Fills the level's states. Marks the faces round any node that cannot be marched as rough.
static int decode(const March *march, const MarchSide *side, double *row, Level *level) {
  const MacCormack *work = march->work;
  const Fields content = fields_over(row, march->settings.across);
  int code = 0;
  for (int j = march->settings.across - 1; j >= 0; j--) {
    const MarchFlux flux = flux_at(&content, j, 1 / node_weight(march, side, level, j));
    if (marching_decode(march->gas, flux, &level->states[j])) continue;
    if (j == 0) { // the one-sided differences overshot; the wall's turn starts from the next node
      level->states[0] = level->states[1];
      continue;
    }
    work->rough[j - 1] = work->rough[j] = 1;
    code = march_refuse_state(
        march, flux,
        side_point(side, level->foot, node_share(march, j) * level->height, side->stream));
  }
  return code;
}

static MarchFace node_path(const March *march, const Level *level, int j) {
  return (MarchFace){.ny = 1, .slope = level->foot.slope + node_share(march, j) * level->opening};
}

// The flux across each node's own path, scaled so that its difference is a derivative by x.
static void node_fluxes(const March *march, const MarchSide *side, const Level *level,
                        const Fields *flux) {
  const int nodes = march->settings.across;
  const double scale = level->foot.pace * (nodes - 1) / level->height;
  for (int j = 0; j < nodes; j++) {
    const MarchState q = level->states[j];
    put_flux(flux, j, scale * node_weight(march, side, level, j),
             marching_flux(q, marching_momentum(march->gas, q), node_path(march, level, j)));
  }
}

static double pressure_switch(const Level *level, int nodes, int j) {
  if (j == 0 || j == nodes - 1) return 0;
  const MarchState *q = &level->states[j];
  const double neighbours = q[-1].pressure + q[1].pressure;
  return fabs(neighbours - 2 * q->pressure) / (neighbours + 2 * q->pressure);
}

// Fangman's Eq. 10, with the larger switch of a face's two nodes so that it conserves.
static void set_viscosity(const March *march, const Level *level) {
  const MacCormack *work = march->work;
  const int nodes = march->settings.across;
  double below = pressure_switch(level, nodes, 0);
  for (int j = 0; j < nodes - 1; j++) {
    const double above = pressure_switch(level, nodes, j + 1), sensed = march_max(below, above);
    work->viscosity[j] = march_min(march->settings.viscosity * sensed, most_viscosity / 2);
    below = above;
  }
}

// What crosses the face above node j in the step. The predictor differences forward, and the
// corrector backward in the predicted fluxes, so together they put the mean of the two on the face.
static double transfer(const MacCormack *work, const Fields *content, int field, int j, double step,
                       bool corrector) {
  const double *flux = work->flux.at[field];
  const double jump = content->at[field][j + 1] - content->at[field][j];
  if (work->rough[j] != 0)
    return step * 0.5 * (flux[j] + flux[j + 1]) - 0.9 * most_viscosity * jump;
  const double carried =
      corrector ? 0.5 * (flux[j + 1] + work->predicted_flux.at[field][j]) : flux[j + 1];
  return step * carried - work->viscosity[j] * jump;
}

static void add_hoop_force(const MarchSide *side, const Level *level, int nodes, double step,
                           const Fields *content) {
  for (int j = 0; side->axisymmetric && j < nodes - 1; j++) {
    const double force = step * level->foot.pace * level->height * level->states[j].pressure;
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
  set_viscosity(march, corrector ? &work->predicted : &work->levels[which]);
  if (corrector) node_fluxes(march, side, &work->predicted, &work->predicted_flux);

  for (int field = 0; field < MARCH_FIELDS; field++) {
    const double *first = work->flux.at[field];
    const double *second = corrector ? work->predicted_flux.at[field] : first;
    to.at[field][0] = from.at[field][0] - step / 2 * (first[1] - first[0] + second[1] - second[0]);
    for (int j = 1; j < nodes - 1; j++)
      to.at[field][j] = from.at[field][j] + transfer(work, &from, field, j - 1, step, corrector) -
                        transfer(work, &from, field, j, step, corrector);
  }
  add_hoop_force(side, &work->levels[which], nodes, corrector ? step / 2 : step, &to);
  if (corrector) add_hoop_force(side, &work->predicted, nodes, step / 2, &to);
  work->predicted.states[nodes - 1] = side->stream;
  encode(march, side, &work->predicted, nodes - 1, row);
  return decode(march, side, row, &work->predicted);
}

// Turns the wall node's flow along the wall: by a shock at a concave corner, else without loss.
static int turn_along_wall(MarchGas gas, Foot foot, bool corner, MarchState *q) {
  const MarchWaves waves = marching_waves(gas, *q, (MarchFace){.ny = 1});
  const Stream stream = {sqrt(marching_mach_squared(gas, *q, waves)), gas.gamma};
  const double turn = atan(foot.slope) - atan(q->slope_y);
  ExactState after;
  TRY(corner ? side_turn(stream, turn, foot.x, &after) : exact_turn(stream, -turn, &after));
  *q = (MarchState){q->pressure * after.pressure, q->density * after.density, foot.slope, 0};
  return 0;
}

static int rough_faces(const March *march) {
  const MacCormack *work = march->work;
  int count = 0;
  for (int j = 0; j < march->settings.across - 1; j++) count += work->rough[j] != 0;
  return count;
}

// Where an oscillation leaves a node with no supersonic state, its faces drop to first order.
static int predict_and_correct(const March *march, int which, double step) {
  MacCormack *work = march->work;
  for (int j = 0; j < march->settings.across; j++) work->rough[j] = march->cautious;
  for (;;) {
    const int rough = rough_faces(march);
    int code = take_stage(march, which, step, false);
    if (code == 0) code = take_stage(march, which, step, true);
    if (code == 0 || rough_faces(march) == rough) return code;
  }
}

static int advance(March *march, double x) {
  MacCormack *work = march->work;
  const double step = x - march->progress.x;
  for (int which = 0; which < march->rows.total; which++) {
    const MarchSide *side = &work->sides[which];
    const Level *level = &work->levels[which];
    Level *next = &work->predicted;
    double *row = march->state + (long)which * march->rows.size;
    const double top = level->foot.slope + level->opening;
    next->foot = side_foot(side, x, LOOK_BEHIND);
    next->opening = top - next->foot.slope;
    next->height = level->height +
                   step / 2 * (level->foot.pace * level->opening + next->foot.pace * next->opening);
    encode(march, side, level, 0, row);
    node_fluxes(march, side, level, &work->flux);
    TRY(predict_and_correct(march, which, step));

    // The wall is a streamline, so it keeps its entropy whatever the one-sided differences say.
    MarchState *wall = &next->states[0];
    const MarchState before = level->states[0];
    wall->density = before.density * pow(wall->pressure / before.pressure, 1 / march->gas.gamma);
    TRY(turn_along_wall(march->gas, next->foot, false, wall));
    encode(march, side, next, 0, work->corrected_row);
    *column_depth(work->corrected_row, march->settings.across) = next->height;
    memcpy(row, work->corrected_row, (size_t)march->rows.size * sizeof *row);
  }
  return 0;
}

// The top follows a ray from the nose, and outruns any steeper shock that comes near it.
static double top_slope(const March *march, const MarchSide *side, const Level *level) {
  const Foot nose = {.x = cos(side->nose.angle + side->incidence),
                     .y = sin(side->nose.angle + side->incidence)};
  const double ray = side_angle_to(side, nose, headroom * side_nose_depth(side, nose));
  double slope = tan(ray + side->incidence - side->tilt);
  for (int j = march->settings.across * 9 / 10; j < march->settings.across; j++)
    slope = fmax(slope, marching_waves(march->gas, level->states[j], (MarchFace){.ny = 1}).outward);
  return slope;
}

static int evaluate(March *march) {
  MacCormack *work = march->work;
  const int nodes = march->settings.across;
  march->largest_step = INFINITY;
  for (int which = 0; which < march->rows.total; which++) {
    const MarchSide *side = &work->sides[which];
    Level *level = &work->levels[which];
    double *row = march->state + (long)which * march->rows.size;
    level->foot = side_foot(side, march->progress.x, LOOK_AHEAD);
    level->height = *column_depth(row, nodes);
    TRY(decode(march, side, row, level));
    if (level->foot.slope != side_foot(side, march->progress.x, LOOK_BEHIND).slope)
      TRY(turn_along_wall(march->gas, level->foot, true, &level->states[0]));
    level->opening = top_slope(march, side, level) - level->foot.slope;
    march->wall[which] = side_point(side, level->foot, 0, level->states[0]);

    double fastest = 0; // Fangman's Eq. 9, relative to the nodes' own paths
    for (int j = 0; j < nodes; j++) {
      const MarchFace path = node_path(march, level, j);
      const MarchWaves waves = marching_waves(march->gas, level->states[j], path);
      fastest =
          march_max(march_max(waves.outward - path.slope, path.slope - waves.inward), fastest);
    }
    const double step = level->height / ((nodes - 1) * fastest * level->foot.pace);
    march->largest_step = fmin(march->largest_step, march->settings.cfl * step);
  }
  return 0;
}

static void start_side(March *march, int which) {
  MacCormack *work = march->work;
  const MarchSide *side = &work->sides[which];
  const int nodes = march->settings.across;
  Level *level = &work->levels[which];
  double *row = march->state + (long)which * march->rows.size;
  level->states = work->states + (long)which * nodes;
  level->foot = side_foot(side, march->progress.x, LOOK_AHEAD);
  level->height = *column_depth(row, nodes) = headroom * side_nose_depth(side, level->foot);
  for (int j = 0; j < nodes; j++) {
    level->states[j] = side_nose_state(side, level->foot, node_share(march, j) * level->height);
    encode(march, side, level, j, row);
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
  work->rough = pool_array(&work->pool);
  for (int which = 0; which < march->rows.total; which++) start_side(march, which);
  return 0;
}

static void line(const March *march, int which, MarchPoint *points) {
  const MacCormack *work = march->work;
  const Level *level = &work->levels[which];
  for (int j = 0; j < march->settings.across; j++)
    points[j] = side_point(&work->sides[which], level->foot, node_share(march, j) * level->height,
                           level->states[j]);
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
