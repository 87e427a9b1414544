#include "api/exact_command.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/json_values.h"
#include "io/summary.h"
#include "ogive.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// The ratios, and with them the SI values if the free stream's are known.
static int put_state(const ExactSettings *settings, const json_t *free_stream, OgiveState state,
                     const char *prefix, json_t *into) {
  TRY(json_put_number(into, "pressure_ratio", state.pressure_ratio));
  TRY(json_put_number(into, "density_ratio", state.density_ratio));
  TRY(json_put_number(into, "temperature_ratio", state.temperature_ratio));
  if (!air_is_given(settings->air)) return 0;
  const struct {
    const char *name;
    double ratio;
  } values[] = {{"pressure", state.pressure_ratio},
                {"density", state.density_ratio},
                {"temperature", state.temperature_ratio},
                {"velocity", state.mach / settings->mach * sqrt(state.temperature_ratio)}};
  for (size_t k = 0; k < sizeof values / sizeof *values; k++)
    TRY(json_put_number(into, path_format("%s%s", prefix, values[k].name).text,
                        values[k].ratio * json_number_at(free_stream, values[k].name)));
  return 0;
}

static int put_wave(const ExactSettings *settings, OgiveState behind, OgiveState surface,
                    json_t *result) {
  TRY(json_put_number(result, "downstream_mach", behind.mach));
  TRY(json_put_number(result, "surface_mach", surface.mach));
  TRY(json_put_number(result, "total_pressure_ratio", surface.total_pressure_ratio));
  TRY(json_put_number(result, "cp",
                      2 * (surface.pressure_ratio - 1) /
                          (settings->gamma * settings->mach * settings->mach)));
  return put_state(settings, result, surface, "surface_", result);
}

static int solve_isentropic(const ExactSettings *settings, json_t *result) {
  OgiveIsentropic flow;
  TRY(ogive_exact_isentropic(settings->mach, settings->gamma, &flow));
  TRY(json_put_number(result, "pressure_ratio", flow.pressure_ratio));
  TRY(json_put_number(result, "density_ratio", flow.density_ratio));
  TRY(json_put_number(result, "temperature_ratio", flow.temperature_ratio));
  TRY(json_put_number(result, "area_ratio", flow.area_ratio));
  TRY(json_put_number(result, "pitot_ratio", flow.pitot_ratio));
  TRY(json_put_number(result, "mach_angle", flow.mach_angle));
  TRY(json_put_number(result, "prandtl_meyer_angle", flow.prandtl_meyer_angle));
  if (!air_is_given(settings->air)) return 0;
  TRY(json_put_number(result, "total_pressure", settings->air.pressure / flow.pressure_ratio));
  TRY(json_put_number(result, "total_density",
                      json_number_at(result, "density") / flow.density_ratio));
  return json_put_number(result, "total_temperature",
                         settings->air.temperature / flow.temperature_ratio);
}

static int solve_normal(const ExactSettings *settings, json_t *result) {
  OgiveState behind;
  OgiveIsentropic ahead;
  TRY(ogive_exact_normal(settings->mach, settings->gamma, &behind));
  TRY(ogive_exact_isentropic(settings->mach, settings->gamma, &ahead));
  TRY(json_put_number(result, "shock_angle", 90));
  TRY(put_wave(settings, behind, behind, result));
  return json_put_number(result, "pitot_ratio", ahead.pitot_ratio);
}

static int solve_expansion(const ExactSettings *settings, json_t *result) {
  OgiveState behind;
  OgiveIsentropic ahead;
  TRY(ogive_exact_expansion(settings->mach, settings->gamma, settings->angle, &behind));
  TRY(ogive_exact_isentropic(settings->mach, settings->gamma, &ahead));
  TRY(json_put_number(result, "prandtl_meyer_angle", ahead.prandtl_meyer_angle));
  TRY(json_put_number(result, "first_wave_angle", ahead.mach_angle));
  TRY(json_put_number(result, "last_wave_angle",
                      asin(1 / behind.mach) * 180 / M_PI - settings->angle));
  return put_wave(settings, behind, behind, result);
}

static int put_shock(const ExactSettings *settings, const OgiveShock *shock, json_t *result) {
  TRY(json_put_text(result, "branch", settings->strong ? "strong" : "weak"));
  TRY(json_put_number(result, "shock_angle", shock->shock_angle));
  TRY(put_wave(settings, shock->behind, shock->surface, result));
  return json_put_number(result, "largest_angle", shock->largest_angle);
}

static int solve_wedge(const ExactSettings *settings, json_t *result) {
  OgiveShock shock;
  TRY(ogive_exact_wedge(settings->mach, settings->gamma, settings->angle, settings->strong,
                        &shock));
  return put_shock(settings, &shock, result);
}

static int put_rays(const ExactSettings *settings, double shock_angle, double *angles,
                    OgiveState *states, json_t *result) {
  const int count = settings->rays;
  for (int k = 0; k < count; k++)
    angles[k] =
        fmin(settings->angle + (shock_angle - settings->angle) * k / (count - 1), shock_angle);
  TRY(ogive_exact_cone_rays(settings->mach, settings->gamma, settings->angle, settings->strong,
                            count, angles, states));
  TRY(json_put(result, "rays", json_array()));
  for (int k = 0; k < count; k++) {
    json_t *ray = json_object();
    if (json_array_append_new(json_object_get(result, "rays"), ray) != 0)
      return FAILURE(ERROR_SYSTEM, "out of memory for the rays");
    TRY(json_put_number(ray, "angle", angles[k]));
    TRY(json_put_number(ray, "mach", states[k].mach));
    TRY(json_put_number(ray, "direction", states[k].direction));
    TRY(put_state(settings, result, states[k], "", ray));
  }
  return 0;
}

static int solve_cone(const ExactSettings *settings, json_t *result) {
  OgiveShock shock;
  TRY(ogive_exact_cone(settings->mach, settings->gamma, settings->angle, settings->strong, &shock));
  TRY(put_shock(settings, &shock, result));
  TRY(json_put_number(result, "deflection", shock.behind.direction));
  TRY(json_put_number(result, "shock_pressure_ratio", shock.behind.pressure_ratio));
  double *angles = NULL;
  OgiveState *states = NULL;
  int code = ALLOCATE(settings->rays, &angles);
  if (code == 0) code = ALLOCATE(settings->rays, &states);
  if (code == 0) code = put_rays(settings, shock.shock_angle, angles, states, result);
  free(angles);
  free(states);
  return code;
}

static void print_rays(json_t *rays) {
  const char *name = NULL;
  json_t *value = NULL;
  putchar('\n');
  json_object_foreach(json_array_get(rays, 0), name, value) printf(" %17s", name);
  for (size_t k = 0; k < json_array_size(rays); k++) {
    putchar('\n');
    json_object_foreach(json_array_get(rays, k), name, value)
        printf(" %17.9g", json_number_value(value));
  }
  putchar('\n');
}

static void print_table(json_t *result) {
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(result, name, value) {
    if (strcmp(name, "warnings") == 0 || strcmp(name, "notes") == 0) continue;
    if (json_is_string(value)) printf("%-22s %s\n", name, json_string_value(value));
    if (json_is_number(value)) printf("%-22s %.10g\n", name, json_number_value(value));
    if (json_is_array(value)) print_rays(value);
  }
}

int exact_solve(const ExactSettings *settings, json_t **result) {
  static int (*const solvers[])(const ExactSettings *,
                                json_t *) = {[EXACT_ISENTROPIC] = solve_isentropic,
                                             [EXACT_NORMAL] = solve_normal,
                                             [EXACT_EXPANSION] = solve_expansion,
                                             [EXACT_WEDGE] = solve_wedge,
                                             [EXACT_CONE] = solve_cone};
  *result = json_object();
  TRY(json_put_text(*result, "kind", exact_kind_names[settings->kind]));
  TRY(json_put_number(*result, "mach", settings->mach));
  TRY(json_put_number(*result, "gamma", settings->gamma));
  if (settings->kind >= EXACT_EXPANSION) TRY(json_put_number(*result, "angle", settings->angle));
  TRY(json_put(*result, "warnings", json_array()));
  TRY(summary_add_si(*result, settings->air, settings->mach, settings->gamma));
  return solvers[settings->kind](settings, *result);
}

int exact_print(json_t *result, bool as_json) {
  summary_print_warnings(result, 0, (Console){.prints = true});
  if (!as_json) {
    print_table(result);
    return 0;
  }
  if (json_dumpf(result, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15)) != 0)
    return FAILURE(ERROR_SYSTEM, "cannot write to standard output");
  putchar('\n');
  return 0;
}
