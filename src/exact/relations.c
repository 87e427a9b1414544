// Equation numbers are those of NACA Report 1135 (Ames Research Staff, 1953).
#include "exact/relations.h"

#include "base/error.h"
#include "base/roots.h"

typedef struct {
  Stream stream;
  double angle;
} TargetAngle;

static double mach_squared_less_one(Stream stream) { return (stream.mach - 1) * (stream.mach + 1); }

// Eqs. 43 to 45, as ratios between two Mach numbers.
ExactState exact_isentropic(Stream stream, double mach) {
  const double half = (stream.gamma - 1) / 2;
  const double temperature = (1 + half * stream.mach * stream.mach) / (1 + half * mach * mach);
  const double density = pow(temperature, 1 / (stream.gamma - 1));
  return (ExactState){.mach = mach,
                      .pressure = density * temperature,
                      .density = density,
                      .temperature = temperature,
                      .total_pressure = 1};
}

// The inverse of Eq. 80.
double exact_area_ratio(Stream stream) {
  const ExactState sonic = exact_isentropic(stream, 1);
  return sonic.density * sqrt(sonic.temperature) / stream.mach;
}

// Rankine-Hugoniot: Eqs. 128 to 130, 132, 138 and 142, written in the strength. `tangential` is the
// Mach number's component along the shock.
static Shock shock_of(Stream stream, double strength, double tangential) {
  const double gamma = stream.gamma, normal = sqrt(1 + strength);
  const double pressure = 1 + 2 * gamma / (gamma + 1) * strength;
  const double density = (gamma + 1) * (1 + strength) / (gamma + 1 + (gamma - 1) * strength);
  const double temperature = pressure / density;
  const double velocity_drop = 2 * strength / ((gamma + 1) * normal); // of the normal velocity
  const ExactState behind = {
      .mach = hypot(tangential, normal / density) / sqrt(temperature),
      .direction =
          atan2(tangential * velocity_drop, tangential * tangential + normal * normal / density),
      .pressure = pressure,
      .density = density,
      .temperature = temperature,
      .total_pressure = density * pow(temperature, -1 / (gamma - 1))};
  return (Shock){atan2(normal, tangential), behind};
}

Shock exact_shock_of_strength(Stream stream, double strength) {
  return shock_of(stream, strength, sqrt(fmax(mach_squared_less_one(stream) - strength, 0)));
}

static Shock shock_of_tangential_mach(Stream stream, double tangential) {
  return shock_of(stream, mach_squared_less_one(stream) - tangential * tangential, tangential);
}

Shock exact_normal_shock(Stream stream) { return shock_of_tangential_mach(stream, 0); }

// Eq. 44, or behind a shock Rayleigh's Eq. 100.
double exact_pitot_ratio(Stream stream) {
  if (stream.mach <= 1) return exact_isentropic(stream, 0).pressure;
  const ExactState behind = exact_normal_shock(stream).behind;
  return behind.pressure * exact_isentropic((Stream){behind.mach, stream.gamma}, 0).pressure;
}

// The deflection peaks where 2 g e^2 + (g + 1)(4 - M^2) e = 2 (g + 1)(M^2 - 1), e the strength:
// Eq. 168, solved without cancellation.
static double strength_at_limit(Stream stream) {
  const double gamma = stream.gamma;
  const double linear = (gamma + 1) * (4 - stream.mach * stream.mach);
  const double constant = 2 * (gamma + 1) * mach_squared_less_one(stream);
  const double root = sqrt(linear * linear + 8 * gamma * constant);
  return linear > 0 ? 2 * constant / (root + linear) : (root - linear) / (4 * gamma);
}

double exact_wedge_limit(Stream stream) {
  return exact_shock_of_strength(stream, strength_at_limit(stream)).behind.direction;
}

static double weak_residual(double strength, const void *context) {
  const TargetAngle *target = context;
  return exact_shock_of_strength(target->stream, strength).behind.direction - target->angle;
}

static double strong_residual(double tangential, const void *context) {
  const TargetAngle *target = context;
  return shock_of_tangential_mach(target->stream, tangential).behind.direction - target->angle;
}

int exact_detached(const char *body, Stream stream, double angle, double limit) {
  return FAILURE(ERROR_INPUT,
                 "the shock is detached from a %.10g degree %s at Mach %.10g: the largest attached "
                 "angle is %.10g degrees; `ogive solve` computes detached shocks",
                 to_degrees(angle), body, stream.mach, to_degrees(limit));
}

int exact_wedge(Stream stream, double angle, ShockBranch branch, Shock *shock) {
  const double limit = exact_wedge_limit(stream), peak = strength_at_limit(stream);
  if (exact_is_detached(angle, limit)) return exact_detached("wedge", stream, angle, limit);
  const TargetAngle target = {stream, angle};
  if (branch == BRANCH_WEAK) {
    *shock = exact_shock_of_strength(stream, root_between(weak_residual, &target, 0, peak));
  } else {
    const double tangential = sqrt(mach_squared_less_one(stream) - peak);
    *shock =
        shock_of_tangential_mach(stream, root_between(strong_residual, &target, 0, tangential));
  }
  return 0;
}

static double fan_scale(double gamma) { return sqrt((gamma + 1) / (gamma - 1)); }

// Eq. 171c in terms of `coangle`, the complement of the Mach angle, whose range is finite.
static double prandtl_meyer_of_coangle(double coangle, double gamma) {
  const double scale = fan_scale(gamma);
  return scale * atan(tan(coangle) / scale) - coangle;
}

double exact_prandtl_meyer(Stream stream) {
  return prandtl_meyer_of_coangle(atan(sqrt(mach_squared_less_one(stream))), stream.gamma);
}

static double turn_residual(double coangle, const void *context) {
  const TargetAngle *target = context;
  return prandtl_meyer_of_coangle(coangle, target->stream.gamma) - target->angle;
}

int exact_turn(Stream stream, double angle, ExactState *turned) {
  const double before = exact_prandtl_meyer(stream);
  const double vacuum = prandtl_meyer_of_coangle(M_PI / 2, stream.gamma);
  if (before + angle >= vacuum)
    return FAILURE(ERROR_INPUT,
                   "a %.10g degree expansion from Mach %.10g goes past vacuum: the largest turn is "
                   "%.10g degrees",
                   to_degrees(angle), stream.mach, to_degrees(vacuum - before));
  if (before + angle < 0)
    return FAILURE(ERROR_INPUT,
                   "a %.10g degree compression from Mach %.10g turns the flow subsonic: it is "
                   "sonic after %.10g degrees",
                   to_degrees(-angle), stream.mach, to_degrees(before));
  const TargetAngle target = {stream, before + angle};
  *turned = exact_isentropic(stream, 1 / cos(root_between(turn_residual, &target, 0, M_PI / 2)));
  turned->direction = -angle;
  return 0;
}

ExactState exact_fan(Stream stream, double ray) {
  const double scale = fan_scale(stream.gamma), before = exact_prandtl_meyer(stream);
  // Each ray is a Mach line: ray = direction + Mach angle, which solves for the Mach number.
  const double mach = hypot(1, scale * tan((before + M_PI / 2 - ray) / scale));
  ExactState state = exact_isentropic(stream, mach);
  state.direction = ray - asin(1 / mach);
  return state;
}
