// With axial and radial velocities u, v on the ray t, velocity w across that ray and sound speed a,
// the Taylor-Maccoll equation reads du/dt = v / n, dv/dt = -v cot(t) / n, n = 1 - (w / a)^2.
// (Taylor and Maccoll 1933. Fangman 2019, Eq. 16, has it in polar components.)
// Behind a weak shock n is nearly zero, so the integration runs in s, with dt/ds = -n sin(t),
// which leaves no singularity; and a^2 - w^2 is carried along rather than found by subtraction.
// Velocities are in units of the free stream's sound speed.
#include "exact/cone.h"

#include "base/roots.h"

enum { RAY_SIN, RAY_COS, AXIAL_GAIN, RADIAL, SOUND_MARGIN, UNKNOWNS };

typedef struct {
  double at[UNKNOWNS];
} Ray;

// The shock's strength falls as the fourth power of the cone angle. Below this strength the cone is
// taken to have no thickness.
static const double least_strength = 1e-200;
// Twice the steps that the thinnest cone needs. The limit matters behind a shock that is normal to
// round-off, where the integration never meets a cone.
enum { MOST_STEPS = 1 << 20 };

static double normal_strength(Stream stream) { return (stream.mach - 1) * (stream.mach + 1); }

static double normal_velocity(Stream stream, const Ray *ray) {
  return ray->at[RADIAL] * ray->at[RAY_COS] -
         (stream.mach + ray->at[AXIAL_GAIN]) * ray->at[RAY_SIN];
}

static Ray taylor_maccoll_rate(Stream stream, const Ray *ray) {
  const double sine = ray->at[RAY_SIN], cosine = ray->at[RAY_COS], v = ray->at[RADIAL];
  const double along = (stream.mach + ray->at[AXIAL_GAIN]) * cosine + v * sine;
  const double w = normal_velocity(stream, ray);
  const double closing = sine * ray->at[SOUND_MARGIN] / (ray->at[SOUND_MARGIN] + w * w);
  return (Ray){{[RAY_SIN] = -closing * cosine,
                [RAY_COS] = closing * sine,
                [AXIAL_GAIN] = -v * sine,
                [RADIAL] = v * cosine,
                [SOUND_MARGIN] = -w * ((stream.gamma + 1) * v + 2 * along * closing)}};
}

static Ray runge_kutta_step(Stream stream, const Ray *from, double step) {
  static const double reach[4] = {0.5, 0.5, 1, 0}, weight[4] = {1, 2, 2, 1};
  Ray stage = *from, to = *from;
  for (int k = 0; k < 4; k++) {
    const Ray rate = taylor_maccoll_rate(stream, &stage);
    for (int n = 0; n < UNKNOWNS; n++) {
      stage.at[n] = from->at[n] + reach[k] * step * rate.at[n];
      to.at[n] += weight[k] / 6 * step * rate.at[n];
    }
  }
  return to;
}

// From the density ratio, NACA Report 1135 (1953), Eq. 129.
static Ray behind_shock(Stream stream, double strength) {
  const double angle = exact_shock_of_strength(stream, strength).angle;
  const double velocity_drop = 2 * strength / ((stream.gamma + 1) * sqrt(1 + strength));
  const double margin = strength * (1 + (stream.gamma - 1) / (stream.gamma + 1) * strength);
  return (Ray){{[RAY_SIN] = sin(angle),
                [RAY_COS] = cos(angle),
                [AXIAL_GAIN] = -velocity_drop * sin(angle),
                [RADIAL] = velocity_drop * cos(angle),
                [SOUND_MARGIN] = margin / (1 + strength)}};
}

typedef struct {
  Stream stream;
  Ray from;
  double stop_tangent;
} Integration;

// Becomes positive past the cone's surface or the ray to stop at, whichever comes first.
static double overshoot(const Integration *integration, const Ray *ray) {
  return fmax(normal_velocity(integration->stream, ray),
              integration->stop_tangent * ray->at[RAY_COS] - ray->at[RAY_SIN]);
}

// The rates in s are of order one, so one step size serves most cones, to about 1e-11. But near
// Mach 1 the rays are almost normal to the axis, and the rates are only as large as their cosines.
static double step_from(Stream stream, const Ray *ray) {
  const double mach_cosine = sqrt(normal_strength(stream)) / stream.mach;
  return 1.0 / 256 / fmin(4 * fmax(ray->at[RAY_COS], mach_cosine), 1);
}

static double overshoot_after(double step, const void *context) {
  const Integration *integration = context;
  const Ray ray = runge_kutta_step(integration->stream, &integration->from, step);
  return overshoot(integration, &ray);
}

// Integrates from the shock to the ray `stop`, or to the surface if that comes first.
static Ray integrate_inward(Stream stream, double strength, double stop) {
  Integration integration = {stream, behind_shock(stream, strength), tan(stop)};
  double step = step_from(stream, &integration.from);
  for (int n = 0; n < MOST_STEPS; n++) {
    const Ray next = runge_kutta_step(stream, &integration.from, step);
    if (!(overshoot(&integration, &next) < 0)) break;
    integration.from = next;
    step = step_from(stream, &next);
  }
  const double last = root_between(overshoot_after, &integration, 0, step);
  return runge_kutta_step(stream, &integration.from, last);
}

static double cone_angle_of(double strength, const void *stream) {
  if (strength == 0) return 0;
  const Ray surface = integrate_inward(*(const Stream *)stream, strength, 0);
  return atan2(surface.at[RAY_SIN], surface.at[RAY_COS]);
}

// The flow behind the shock is isentropic: NACA Report 1135 (1953), Eqs. 43 to 45.
static ExactState state_on(const Cone *cone, const Ray *ray) {
  const Stream stream = cone->stream;
  const double gain = ray->at[AXIAL_GAIN], u = stream.mach + gain, v = ray->at[RADIAL];
  const double temperature = 1 - (stream.gamma - 1) / 2 * (gain * (u + stream.mach) + v * v);
  const ExactState *behind = &cone->shock.behind;
  const double density =
      behind->density * pow(temperature / behind->temperature, 1 / (stream.gamma - 1));
  return (ExactState){.mach = hypot(u, v) / sqrt(temperature),
                      .direction = atan2(v, u),
                      .pressure = density * temperature,
                      .density = density,
                      .temperature = temperature,
                      .total_pressure = behind->total_pressure};
}

static double strength_at_limit(Stream stream) {
  return stream.mach > 1 ? peak_between(cone_angle_of, &stream, 0, normal_strength(stream)) : 0;
}

double exact_cone_limit(Stream stream) { return cone_angle_of(strength_at_limit(stream), &stream); }

static double angle_residual(double strength, const void *context) {
  const Cone *cone = context;
  if (strength >= normal_strength(cone->stream)) return -cone->angle;
  return cone_angle_of(strength, &cone->stream) - cone->angle;
}

// Nearly linear for slender cones, whose strengths span many decades.
static double log_angle_residual(double log_strength, const void *context) {
  const Cone *cone = context;
  return log(cone_angle_of(exp(log_strength), &cone->stream) / cone->angle);
}

static double weak_strength(const Cone *cone, double peak) {
  const double floor = log(least_strength);
  double high = log(peak), low = high - 1;
  while (low > floor && log_angle_residual(low, cone) > 0) {
    const double width = high - low;
    high = low;
    low = fmax(low - 2 * width, floor);
  }
  return exp(root_between(log_angle_residual, cone, low, high));
}

int exact_cone(Stream stream, double angle, ShockBranch branch, Cone *cone) {
  const double peak = strength_at_limit(stream), limit = cone_angle_of(peak, &stream);
  if (exact_is_detached(angle, limit)) return exact_detached("cone", stream, angle, limit);
  *cone = (Cone){.stream = stream, .angle = angle};
  if (branch == BRANCH_STRONG)
    cone->strength = root_between(angle_residual, cone, peak, normal_strength(stream));
  else if (angle > 0)
    cone->strength = weak_strength(cone, peak);
  cone->shock = exact_shock_of_strength(stream, cone->strength);
  cone->surface = cone->shock.behind;
  if (angle > 0) {
    const Ray surface = integrate_inward(stream, cone->strength, 0);
    cone->surface = state_on(cone, &surface);
  }
  return 0;
}

ExactState exact_cone_ray(const Cone *cone, double ray) {
  if (ray > cone->shock.angle) return exact_isentropic(cone->stream, cone->stream.mach);
  if (ray == cone->shock.angle || cone->angle == 0) return cone->shock.behind;
  const Ray found = integrate_inward(cone->stream, cone->strength, ray);
  return state_on(cone, &found);
}
