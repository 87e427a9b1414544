// The public interface to the exact solutions: checked arguments, and angles in degrees.
#include "base/error.h"
#include "exact/cone.h"
#include "ogive.h"

#include <stdbool.h>
#include <stddef.h>

static const double most_mach = 1e4, least_gamma = 1.0001, most_gamma = 100;

static int check_free_stream(Stream stream, const void *result) {
  if (result == NULL)
    return FAILURE(ERROR_INPUT, "an exact solution was given NULL for its result");
  if (!(stream.gamma >= least_gamma && stream.gamma <= most_gamma))
    return FAILURE(ERROR_INPUT, "gamma is %g; it must be from %g to %g", stream.gamma, least_gamma,
                   most_gamma);
  if (stream.mach >= 0 && stream.mach <= most_mach) return 0;
  return FAILURE(ERROR_INPUT, "mach is %g; it must be from 0 to %g", stream.mach, most_mach);
}

static int check_wave(Stream stream, double angle, const void *result) {
  TRY(check_free_stream(stream, result));
  if (stream.mach < 1)
    return FAILURE(ERROR_INPUT,
                   "mach is %g, and a subsonic flow has no shocks or expansion fans; give a "
                   "supersonic Mach number",
                   stream.mach);
  return isfinite(angle) ? 0 : FAILURE(ERROR_INPUT, "the angle is not a number");
}

static int check_body(const char *body, Stream stream, double angle, const void *result) {
  TRY(check_wave(stream, angle, result));
  if (angle < 0)
    return FAILURE(ERROR_INPUT,
                   "a %s's half-angle cannot be negative; a wall that turns away from the flow is "
                   "an expansion",
                   body);
  return 0;
}

static OgiveState public_state(ExactState state) {
  return (OgiveState){state.mach,    to_degrees(state.direction), state.pressure,
                      state.density, state.temperature,           state.total_pressure};
}

int ogive_exact_isentropic(double mach, double gamma, OgiveIsentropic *result) {
  const Stream stream = {mach, gamma};
  TRY(check_free_stream(stream, result));
  const ExactState state = exact_isentropic((Stream){0, gamma}, mach);
  *result = (OgiveIsentropic){.pressure_ratio = state.pressure,
                              .density_ratio = state.density,
                              .temperature_ratio = state.temperature,
                              .area_ratio = exact_area_ratio(stream),
                              .pitot_ratio = exact_pitot_ratio(stream),
                              .mach_angle = mach >= 1 ? to_degrees(asin(1 / mach)) : NAN,
                              .prandtl_meyer_angle =
                                  mach >= 1 ? to_degrees(exact_prandtl_meyer(stream)) : NAN};
  return 0;
}

int ogive_exact_normal(double mach, double gamma, OgiveState *behind) {
  const Stream stream = {mach, gamma};
  TRY(check_wave(stream, 0, behind));
  *behind = public_state(exact_normal_shock(stream).behind);
  return 0;
}

int ogive_exact_expansion(double mach, double gamma, double angle, OgiveState *behind) {
  const Stream stream = {mach, gamma};
  ExactState turned;
  TRY(check_wave(stream, angle, behind));
  TRY(exact_turn(stream, to_radians(angle), &turned));
  *behind = public_state(turned);
  return 0;
}

static ShockBranch branch_of(int strong) { return strong ? BRANCH_STRONG : BRANCH_WEAK; }

int ogive_exact_wedge(double mach, double gamma, double angle, int strong, OgiveShock *result) {
  const Stream stream = {mach, gamma};
  Shock shock;
  TRY(check_body("wedge", stream, angle, result));
  result->largest_angle = to_degrees(exact_wedge_limit(stream));
  TRY(exact_wedge(stream, to_radians(angle), branch_of(strong), &shock));
  result->shock_angle = to_degrees(shock.angle);
  result->behind = result->surface = public_state(shock.behind);
  return 0;
}

int ogive_exact_cone(double mach, double gamma, double angle, int strong, OgiveShock *result) {
  const Stream stream = {mach, gamma};
  Cone cone;
  TRY(check_body("cone", stream, angle, result));
  result->largest_angle = to_degrees(exact_cone_limit(stream));
  TRY(exact_cone(stream, to_radians(angle), branch_of(strong), &cone));
  result->shock_angle = to_degrees(cone.shock.angle);
  result->behind = public_state(cone.shock.behind);
  result->surface = public_state(cone.surface);
  return 0;
}

int ogive_exact_cone_rays(double mach, double gamma, double angle, int strong, int count,
                          const double *rays, OgiveState *states) {
  const Stream stream = {mach, gamma};
  Cone cone;
  TRY(check_body("cone", stream, angle, rays != NULL ? states : NULL));
  TRY(exact_cone(stream, to_radians(angle), branch_of(strong), &cone));
  for (int k = 0; k < count; k++) {
    if (!(rays[k] >= angle))
      return FAILURE(ERROR_INPUT, "the ray at %g degrees lies inside the cone", rays[k]);
    // Compared in degrees, so that rounding cannot put a ray beyond the shock.
    const bool in_shock_layer = rays[k] <= to_degrees(cone.shock.angle);
    const double ray = in_shock_layer ? fmin(to_radians(rays[k]), cone.shock.angle) : M_PI;
    states[k] = public_state(exact_cone_ray(&cone, ray));
  }
  return 0;
}
