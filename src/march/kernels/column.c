#include "march/kernels/column.h"

#include "base/allocate.h"
#include "march/kernels/boundary.h"

enum { LANES = 8 }; // doubles in a cache line

int pool_create(int cells, long arrays, ArrayPool *pool) {
  const long stride = (long)(cells / LANES + 2) * LANES;
  *pool = (ArrayPool){.stride = stride};
  return ALLOCATE(stride * arrays, &pool->memory);
}

double *pool_array(ArrayPool *pool) { return pool->memory + LANES + pool->stride * pool->used++; }

Fields pool_fields(ArrayPool *pool) {
  const Fields fields = fields_over(pool_array(pool), pool->stride);
  pool->used += MARCH_FIELDS - 1;
  return fields;
}

Faces pool_faces(ArrayPool *pool) {
  const Fields first = pool_fields(pool);
  return (Faces){first.at[0], first.at[1], first.at[2], first.at[3], pool_array(pool)};
}

void column_space(int cells, double x, CurvePoint radius, double layer_slope,
                  const Spacing *spacing) {
  const double needle = march_constants.least_radius; // a thinner body would only cost steps
  const double inner = fabs(radius.y) + needle * x, gain = layer_slope * x / inner;
  const double log_rate = gain / (1 + gain) * (1 / x - (radius.slope + needle) / inner);
  const double ratio = pow(1 + gain, 1.0 / cells), per_gain = 1 / gain, per_cell = 1.0 / cells;
  double widened = 1;
  for (int j = 0; j < cells; j++) {
    const double fraction = spacing->fraction[j] = (widened - 1) * per_gain;
    spacing->rate[j] = log_rate * per_gain * (j * per_cell * widened - fraction * (1 + gain));
    widened *= ratio;
  }
  spacing->fraction[cells] = 1;
  spacing->rate[cells] = 0;
}

static bool first_order(const March *march) {
  return march->settings.order == 1 || march->retrying;
}

// At a smooth extremum, differences fall as the square of the spacing, and so drop below this.
static double limiter_threshold(int cells) { return 1 / (cells * sqrt(cells)); }

void column_limit(const March *march, const Fields *before, const Profile *here,
                  const Fields *after) {
  const int cells = march->settings.across;
  const Fields *q = &here->value;
  const bool flat = first_order(march);
  ISA_PICK(march_kernels)
      ->limit(cells, flat ? q : before, q, flat ? q : after, limiter_threshold(cells),
              &here->slope);
}

// A ghost cell beyond the end, chosen so that the end cell takes its neighbour's slope.
static MarchState ghost_state(const Fields *q, int end, int inward) {
  const MarchState step = state_along(state_at(q, end + inward), state_at(q, end + 2 * inward), -1);
  return state_along(state_at(q, end), step, 1);
}

void column_limit_along(const March *march, const Profile *profile) {
  const int cells = march->settings.across;
  const Fields *q = &profile->value, before = fields_from(*q, -1), after = fields_from(*q, 1);
  put_state(q, -1, ghost_state(q, 0, 1));
  put_state(q, cells, ghost_state(q, cells - 1, -1));
  column_limit(march, &before, profile, &after);
}

MarchState column_outer_state(const March *march, const Fields *q) {
  const int last = march->settings.across - 1;
  const MarchState slope = limited_slope(state_at(q, last - 1), state_at(q, last),
                                         ghost_state(q, last, -1), limiter_threshold(last + 1));
  return state_along(state_at(q, last), slope, first_order(march) ? 0 : 0.5);
}

MarchState column_fluxes(const March *march, const Profile *profile, const Faces *faces,
                         MarchState stream, const Fields *flux) {
  const int cells = march->settings.across;
  const MarchGas gas = march->gas;
  const Profile outer = {fields_from(profile->value, 1), fields_from(profile->slope, 1)};
  const Faces above = {faces->ny + 1, faces->nz + 1, faces->slope + 1, faces->length + 1,
                       faces->sweep + 1};
  const Fields flux_above = fields_from(*flux, 1);
  // The loop includes the shock's face, to fill whole vectors; that result is then replaced.
  ISA_PICK(march_kernels)->fluxes(gas, cells, profile, &outer, &above, &flux_above);
  put_flux(flux, cells, faces->length[cells],
           marching_flux(stream, marching_momentum(gas, stream), face_at(faces, cells)));
  faces->sweep[cells] = faces->sweep[cells - 1];

  const MarchFace wall = face_at(faces, 0);
  const MarchState on_wall = marching_wall_state(gas, state_within(profile, 0, -0.5), wall);
  put_flux(flux, 0, faces->length[0] * on_wall.pressure,
           (MarchFlux){0, -wall.slope, wall.ny, wall.nz});
  return on_wall;
}

int column_first_refused(const March *march, const Fields *content, const double *area) {
  int j = 0;
  MarchState state;
  while (j < march->settings.across - 1 && area[j] > 0 &&
         marching_decode(march->gas, flux_at(content, j, 1 / area[j]), &state))
    j++;
  return j;
}
