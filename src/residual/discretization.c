// Nothing here may switch at a Mach number: each change is spread over a band of them, so that the
// forces are continuous.
#include "residual/discretization.h"

static double between(double from, double to, double weight) {
  return (1 - weight) * from + weight * to;
}

Span only_wall(const Boundaries *boundaries) {
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++)
    if (at->kind == BOUNDARY_WALL && at->span.side == SIDE_J_MIN &&
        at->span.last - at->span.first == boundaries_wall_faces(boundaries))
      return at->span;
  return (Span){0};
}

bool entropy_correction_applies(const Grid *grid, double mach) {
  return mach < 1 && !grid_is_3d(grid) && grid->sharp_trailing_edge && !grid->axisymmetric &&
         grid->perimeter > 0 && only_wall(&grid->boundaries).last > 0 &&
         boundaries_surround_body(&grid->boundaries);
}

static Gas gas_of(const FlowSettings *settings) {
  Gas gas = gas_with_gamma(settings->gamma);
  if (!flow_is_viscous(settings)) return gas;
  gas.stream_speed = settings->mach;
  gas.viscosity = settings->mach / settings->viscous.reynolds;
  gas.sutherland = constants.sutherland_temperature / settings->viscous.temperature;
  return gas;
}

// JST is more accurate in smooth flow, but loses positivity where strong shocks separate the flow.
// In inviscid flow, that happens at a lower Mach number on a body with no sharp trailing edge.
static double upwind_weight(const FlowSettings *settings, const Grid *grid) {
  if (settings->order == 1) return 1;
  if (grid->sharp_trailing_edge || flow_is_viscous(settings))
    return across_band(settings->mach, constants.upwind_start_mach, constants.upwind_end_mach);
  return across_band(settings->mach, constants.round_tail_upwind_start_mach,
                     constants.round_tail_upwind_end_mach);
}

static void choose_scheme(const FlowSettings *settings, const Grid *grid, Discretization *d) {
  d->scheme = d->blended_scheme = settings->scheme;
  if (settings->scheme == SCHEME_AUTO) {
    const double upwind = upwind_weight(settings, grid);
    d->scheme = upwind < 1 ? SCHEME_JST : SCHEME_HLLEM;
    d->blended_scheme = upwind > 0 ? SCHEME_HLLEM : SCHEME_JST;
    d->blend = upwind < 1 ? upwind : 0;
  }
  d->order = settings->order == 1 && scheme_traits[d->scheme].kind == FLUX_UPWIND ? 1 : 2;
}

static LowMach preconditioning(const Discretization *d, bool steady) {
  const double fade =
      across_band(d->mach, constants.preconditioning_fade_mach, constants.preconditioning_end_mach);
  if (fade == 1 || !steady || !scheme_traits[d->scheme].low_mach) return (LowMach){0};
  double cutoff = constants.preconditioning_cutoff * d->mach * d->mach;
  if (d->viscous) cutoff *= constants.viscous_cutoff_factor;
  cutoff *= between(1, constants.corrected_cutoff_factor, d->entropy_correction);
  return (LowMach){true, cutoff, fade};
}

// Matrix dissipation damps the slow waves far less than scalar does, so its coefficient is larger.
static double fourth_difference(const Discretization *d) {
  if (d->viscous) return constants.jst_fourth_matrix;
  if (!d->flux.low_mach.on) return constants.jst_fourth;
  return 1 / between(1 / constants.jst_fourth_low_mach, 1 / constants.jst_fourth,
                     ramp(d->mach, constants.jst_fourth_start_mach,
                          constants.preconditioning_end_mach));
}

static double least_speed(const Discretization *d) {
  if (d->viscous)
    return between(constants.boundary_layer_least_speed, constants.bow_shock_least_speed,
                   across_band(d->mach, 1, constants.bow_shock_end_mach));
  return has_upwind_flux(d) ? constants.upwind_least_speed * min(d->mach * d->mach, 1) : 0;
}

// A finite wing's disturbance dies away as the square of the distance, and needs no vortex.
static double vortex_strength(const FlowSettings *settings, const Grid *grid) {
  if (!settings->vortex || settings->outer != OUTER_RIEMANN ||
      (grid_is_3d(grid) && grid->extrusion == 0) || !boundaries_surround_body(&grid->boundaries))
    return 0;
  return 1 - across_band(settings->mach, constants.vortex_fade_mach, 1);
}

// The losses of a viscous flow are physical, and must not be corrected.
static double correction_strength(const FlowSettings *settings, const Grid *grid) {
  if (settings->entropy_correction == CORRECTION_OFF || flow_is_viscous(settings) ||
      !entropy_correction_applies(grid, settings->mach))
    return 0;
  if (settings->entropy_correction == CORRECTION_AUTO) return settings->automatic_correction;
  return 1 - across_band(settings->mach, constants.correction_fade_mach, 1);
}

Discretization discretization_resolve(const FlowSettings *settings, const Grid *grid,
                                      bool stretched) {
  Discretization d = {.mach = settings->mach,
                      .viscous = flow_is_viscous(settings),
                      .turbulence = TURBULENCE_LAMINAR,
                      .flux.gas = gas_of(settings),
                      .stretched = stretched,
                      .outer = settings->outer,
                      .vortex = vortex_strength(settings, grid),
                      .entropy_correction = correction_strength(settings, grid),
                      .back_pressure = settings->back_pressure,
                      .damping_share = 1};
  if (d.viscous) {
    const ViscousSettings *viscous = &settings->viscous;
    d.turbulence = viscous->turbulence;
    d.temperature = viscous->temperature;
    d.wall_temperature = viscous->wall_temperature;
    d.trips[0] = viscous->trips[0];
    d.trips[1] = viscous->trips[1];
  }
  choose_scheme(settings, grid, &d);
  d.flux.low_mach = preconditioning(&d, settings->steady);
  d.flux.second = between(constants.jst_second_subsonic, constants.jst_second_supersonic,
                          across_band(d.mach, constants.jst_second_start_mach, 1));
  d.flux.fourth = fourth_difference(&d);
  d.flux.least_speed = least_speed(&d);
  return d;
}

Discretization discretization_first_order(Discretization equations, Scheme scheme) {
  equations.scheme = equations.blended_scheme = scheme;
  equations.blend = 0;
  equations.order = 1;
  equations.flux.least_speed = least_speed(&equations);
  return equations;
}
