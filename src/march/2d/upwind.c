// The conservative upwind march in 2D and axisymmetric flow: a column of finite volumes on each
// side, between the wall and a fitted bow shock, stepped by Heun's method.
#include "base/allocate.h"
#include "base/error.h"
#include "march/2d/side.h"
#include "march/kernels/boundary.h"
#include "march/kernels/column.h"

#include <stdlib.h>

// The results of the latest evaluation of a side.
typedef struct {
  Spacing spacing;
  double layer_slope; // the depth of the nose's shock layer, divided by x
  double *area;
  Profile profile;
  WallStation station;
  double depth;
  MarchState on_wall;
} ShockLayer;

typedef struct {
  MarchSide sides[2];
  ShockLayer layers[2];
  ArrayPool pool;
  Faces faces;
  Fields flux;
  double *stage, *stage_rate, *rate; // a row, a row, and a row for each side
} Upwind;

enum { ARRAYS = 2 * (3 + 2 * MARCH_FIELDS) + ARRAYS_IN_FACES + MARCH_FIELDS };

static double centre_height(const ShockLayer *layer, int j) {
  return 0.5 * (layer->spacing.fraction[j] + layer->spacing.fraction[j + 1]) * layer->depth;
}

static void lay_out(const March *march, int which, WallStation station, double depth) {
  Upwind *work = march->work;
  ShockLayer *layer = &work->layers[which];
  const int cells = march->settings.across;
  if (work->sides[which].axisymmetric)
    column_space(cells, station.x, (CurvePoint){station.y, station.rise}, layer->layer_slope,
                 &layer->spacing);
  const double *fraction = layer->spacing.fraction,
               base = side_weight(&work->sides[which], station, 0);
  const double gain = side_weight(&work->sides[which], station, depth) - base;
  double *length = work->faces.length;
  for (int j = 0; j <= cells; j++) length[j] = base + gain * fraction[j];
  for (int j = 0; j < cells; j++)
    layer->area[j] = 0.5 * (length[j] + length[j + 1]) * (fraction[j + 1] - fraction[j]) * depth;
  layer->station = station;
  layer->depth = depth;
}

// The pressure on an axisymmetric cell's two meridian faces pushes it away from the axis.
static void add_hoop_force(const MarchSide *side, const ShockLayer *layer, int cells,
                           const Fields *rate) {
  for (int j = 0; j < cells; j++) {
    const double width =
        (layer->spacing.fraction[j + 1] - layer->spacing.fraction[j]) * layer->depth;
    const double force = layer->profile.value.at[0][j] * width;
    rate->at[1][j] += force * side->sine;
    rate->at[2][j] += force * side->cosine;
  }
}

// Behind a strong shock the Mach lines are far steeper than the shock, and a flux that uses them as
// the shock's speed overshoots. So where the pressure falls sharply outward, the shock's own slope
// is used.
static void sharpen_shocks(const March *march, const Profile *profile) {
  const Upwind *work = march->work;
  const MarchGas gas = march->gas;
  const double *pressure = profile->value.at[0];
  for (int j = 1; j < march->settings.across; j++) {
    if (pressure[j - 1] < march_constants.sharpened_ratio * pressure[j]) continue;
    const MarchFace face = face_at(&work->faces, j);
    const MarchState left = state_within(profile, j - 1, 0.5),
                     right = state_within(profile, j, -0.5);
    MarchWaves behind = marching_waves(gas, left, face);
    behind.outward = fmin(behind.outward, marching_shock_slope(gas, left, right, face));
    double fastest = 0;
    put_flux(&work->flux, j, work->faces.length[j],
             marching_upwind_flux(left, behind, right, marching_waves(gas, right, face), face,
                                  &fastest));
  }
}

// The derivative by X of one side's row.
static int side_rate(const March *march, int which, WallStation station, double *row,
                     double *rate_row) {
  Upwind *work = march->work;
  const MarchKernels *kernels = ISA_PICK(march_kernels);
  const MarchSide *side = &work->sides[which];
  ShockLayer *layer = &work->layers[which];
  const int cells = march->settings.across;
  const Fields content = fields_over(row, cells), rate = fields_over(rate_row, cells);

  lay_out(march, which, station, *column_depth(row, cells));
  if (kernels->decode(march->gas, cells, &content, layer->area, &layer->profile.value) > 0) {
    const int j = column_first_refused(march, &content, layer->area);
    return march_refuse_state(march, flux_at(&content, j, 1 / layer->area[j]),
                              side_point(side, station, centre_height(layer, j), side->stream));
  }
  column_limit_along(march, &layer->profile);
  const double layer_slope =
      marching_shock_slope(march->gas, state_within(&layer->profile, cells - 1, 0.5), side->stream,
                           (MarchFace){.ny = 1}) -
      station.slope;
  for (int j = 0; j <= cells; j++)
    work->faces.slope[j] = station.slope + layer->spacing.fraction[j] * layer_slope +
                           layer->spacing.rate[j] * (layer->depth / station.stretch);
  layer->on_wall = column_fluxes(march, &layer->profile, &work->faces, side->stream, &work->flux);
  sharpen_shocks(march, &layer->profile);

  const Fields flux_above = fields_from(work->flux, 1);
  kernels->balance(cells, &work->flux, &flux_above, false, &rate);
  if (side->axisymmetric) add_hoop_force(side, layer, cells, &rate);
  *column_depth(rate_row, cells) = layer_slope;
  return 0;
}

static int evaluate(March *march) {
  Upwind *work = march->work;
  march->largest_step = INFINITY;
  for (int which = 0; which < march->rows.total; which++) {
    const MarchSide *side = &work->sides[which];
    const ShockLayer *layer = &work->layers[which];
    const WallStation station = side_station(side, march->progress.x, LOOK_AHEAD);
    const long row = (long)which * march->rows.size;
    TRY(side_rate(march, which, station, march->state + row, work->rate + row));
    march->wall[which] = side_point(side, station, 0, layer->on_wall);

    double courant = 0;
    for (int j = 0; j < march->settings.across; j++) {
      const double sweep = march_max(work->faces.sweep[j], work->faces.sweep[j + 1]);
      courant = march_max(sweep / layer->area[j], courant);
    }
    march->largest_step =
        fmin(march->largest_step, march->settings.cfl / (courant * station.stretch));
  }
  return 0;
}

// Averaging across a shock as it leaves a corner heats the wall cell, and near detachment that
// would make it subsonic. Such a shock is started two cells from the wall instead, at the cost of
// conservation in those cells.
static void start_strong_shock(const March *march, int which, double x, double *row) {
  const int cells = march->settings.across;
  const Upwind *work = march->work;
  const ShockLayer *layer = &work->layers[which];
  const WallStation station = side_station(&work->sides[which], x, LOOK_AHEAD);
  if (!(station.slope > layer->station.slope)) return;
  const Fields content = fields_over(row, cells);
  lay_out(march, which, station, *column_depth(row, cells));
  for (int j = 0; j < (int)march_constants.seeded_cells; j++) {
    MarchState q;
    if (!marching_decode(march->gas, flux_at(&content, j, 1 / layer->area[j]), &q)) return;
    const MarchWaves waves = marching_waves(march->gas, q, (MarchFace){.ny = 1});
    const Stream before = {sqrt(marching_mach_squared(march->gas, q, waves)), march->gas.gamma};
    const double turn = atan(station.slope) - atan(q.slope_y);
    ExactState after;
    if (turn < march_constants.strong_turn * exact_wedge_limit(before) ||
        side_turn(before, turn, x, &after) != 0)
      return;
    q = (MarchState){q.pressure * after.pressure, q.density * after.density, station.slope, 0};
    put_flux(&content, j, layer->area[j], marching_encode(march->gas, q));
  }
}

static int advance(March *march, double x) {
  Upwind *work = march->work;
  const int size = march->rows.size;
  for (int which = 0; which < march->rows.total; which++) {
    const WallStation station = side_station(&work->sides[which], x, LOOK_BEHIND);
    const double step = x - march->progress.x;
    const double first = step * work->layers[which].station.stretch,
                 second = step * station.stretch;
    double *row = march->state + (long)which * size;
    const double *rate = work->rate + (long)which * size;
    for (int n = 0; n < size; n++) work->stage[n] = row[n] + first * rate[n];
    TRY(side_rate(march, which, station, work->stage, work->stage_rate));
    for (int n = 0; n < size; n++)
      row[n] = 0.5 * (row[n] + work->stage[n] + second * work->stage_rate[n]);
    start_strong_shock(march, which, x, row);
  }
  return 0;
}

static void start_side(March *march, int which) {
  Upwind *work = march->work;
  const MarchSide *side = &work->sides[which];
  ShockLayer *layer = &work->layers[which];
  const int cells = march->settings.across;
  layer->spacing.fraction = pool_array(&work->pool);
  layer->spacing.rate = pool_array(&work->pool);
  layer->area = pool_array(&work->pool);
  layer->profile.value = pool_fields(&work->pool);
  layer->profile.slope = pool_fields(&work->pool);

  const WallStation station = side_station(side, march->progress.x, LOOK_AHEAD);
  const double depth = side_nose_depth(side, station);
  layer->layer_slope = depth / station.x;
  for (int j = 0; j <= cells; j++) layer->spacing.fraction[j] = (double)j / cells;
  lay_out(march, which, station, depth);
  double *row = march->state + (long)which * march->rows.size;
  const Fields content = fields_over(row, cells);
  for (int j = 0; j < cells; j++) {
    const MarchState state = side_nose_state(side, station, centre_height(layer, j));
    put_flux(&content, j, layer->area[j], marching_encode(march->gas, state));
  }
  *column_depth(row, cells) = depth;
}

static int start(March *march) {
  TRY(allocate_aligned(sizeof(Upwind), (void *)&march->work));
  Upwind *work = march->work;
  const int cells = march->settings.across, size = column_row_size(cells);
  TRY(sides_create(march, work->sides));
  march->rows.size = size;
  march->lines.size = cells + 2;
  TRY(march_allocate(march));
  TRY(pool_create(cells, ARRAYS, &work->pool));
  TRY(ALLOCATE(4 * size, &work->stage));
  work->stage_rate = work->stage + size;
  work->rate = work->stage_rate + size;
  work->faces = pool_faces(&work->pool);
  work->flux = pool_fields(&work->pool);
  for (int j = 0; j <= cells; j++) work->faces.ny[j] = 1;
  for (int which = 0; which < march->rows.total; which++) start_side(march, which);
  return 0;
}

static void line(const March *march, int which, MarchPoint *points) {
  const Upwind *work = march->work;
  const MarchSide *side = &work->sides[which];
  const ShockLayer *layer = &work->layers[which];
  const int cells = march->settings.across;
  points[0] = march->wall[which];
  for (int j = 0; j < cells; j++)
    points[j + 1] = side_point(side, layer->station, centre_height(layer, j),
                               state_at(&layer->profile.value, j));
  points[cells + 1] =
      side_point(side, layer->station, layer->depth, state_within(&layer->profile, cells - 1, 0.5));
}

static int release(void *data) {
  Upwind *work = data;
  free(work->pool.memory);
  free(work->stage);
  free(work);
  return 0;
}

const MarchMethod march_upwind_2d = {start, evaluate, advance, line, release};
