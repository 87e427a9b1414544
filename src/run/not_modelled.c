#include "run/not_modelled.h"

#include "base/error.h"
#include "base/json_values.h"
#include "io/summary.h"

#include <strings.h>

// By this stagnation temperature, in kelvin, molecular vibration has lowered air's ratio of
// specific heats from 1.40 to 1.34.
static const double hottest_perfect_air = 1000;
static const double hypersonic_mach = 5;

// 0 if no temperature was given, or if the gas is not air.
static double air_stagnation_temperature(Air air, double mach, double gamma) {
  if (!gas_is_air(air, gamma)) return 0;
  return air.temperature * (1 + (gamma - 1) / 2 * mach * mach);
}

int warn_of_hot_air(Air air, double mach, double gamma, json_t *summary) {
  const double temperature = air_stagnation_temperature(air, mach, gamma);
  if (temperature <= hottest_perfect_air) return 0;
  return summary_warn(summary,
                      "the stagnation temperature is %.0f K, and above about %.0f K air is not the "
                      "perfect gas that is solved; real temperatures and shock stand-off distances "
                      "are smaller, and surface pressures are affected less",
                      temperature, hottest_perfect_air);
}

static int add_real_gas(Air air, double mach, double gamma, json_t *summary) {
  const double temperature = air_stagnation_temperature(air, mach, gamma);
  const bool matters =
      temperature > 0 ? temperature > hottest_perfect_air : mach >= hypersonic_mach;
  return matters ? summary_leave_out(summary, "real-gas effects") : 0;
}

static int add_viscosity(json_t *summary) {
  TRY(summary_leave_out(summary, "friction"));
  return summary_leave_out(summary, "boundary-layer separation");
}

static int add_boundary_layer(const FlowSettings *flow, json_t *summary) {
  if (!flow_is_viscous(flow)) return add_viscosity(summary);
  if (!flow_is_turbulent(flow)) return summary_leave_out(summary, "turbulence");
  if (!flow_is_tripped(flow)) TRY(summary_leave_out(summary, "laminar flow"));
  return summary_leave_out(summary, "natural transition");
}

static bool body_is(const GridRequest *request, const char *name) {
  return request->body != NULL && strcasecmp(request->body, name) == 0;
}

int not_modelled_by_grid(const GridRequest *request, const Grid *grid, json_t *summary) {
  const BaseTreatment base = grid->section.base.treatment;
  if (request->forebody) TRY(summary_leave_out(summary, "the body behind its shoulder"));
  const bool lacks_base = base == BASE_CLOSED || base == BASE_OPEN || grid->sting.upper > 0 ||
                          request->forebody || body_is(request, "wedge") ||
                          body_is(request, "cone");
  return lacks_base ? summary_leave_out(summary, "base drag") : 0;
}

int not_modelled_by_solve(const SolveSettings *settings, const Grid *grid, json_t *summary) {
  const FlowSettings *flow = &settings->solver.flow;
  TRY(add_boundary_layer(flow, summary));
  TRY(not_modelled_by_grid(&settings->grid, grid, summary));
  return add_real_gas(settings->air, flow->mach, flow->gamma, summary);
}

static bool has_base(const MarchBody *body) {
  if (body->section == SECTION_WALL) return false;
  if (!isfinite(body->length)) return true;
  double size[2];
  for (int which = 0; which < 2; which++) {
    const Curve *curve = march_body_curve(body, which);
    size[which] = curve_at(curve, fmin(body->length, curve_end(curve)), LOOK_BEHIND).y;
  }
  const double height = march_body_is_2d(body) ? size[0] + size[1] : fmin(size[0], size[1]);
  return height > 1e-6 * body->length;
}

int not_modelled_by_march(const MarchRunSettings *settings, const MarchBody *body, double end,
                          json_t *summary) {
  TRY(add_viscosity(summary));
  if (has_base(body)) TRY(summary_leave_out(summary, "base drag"));
  if (isfinite(body->length) && end < (1 - 1e-9) * body->length)
    TRY(summary_leave_out(summary, path_format("the body behind x = %.4g", end).text));
  return add_real_gas(settings->air, settings->march.mach, settings->march.gamma, summary);
}
