// Checks of options against one another, and the defaults that depend on other options.
#include "case/finish.h"

#include "base/error.h"
#include "base/text.h"
#include "case/atmosphere.h"
#include "case/case.h"
#include "case/checks.h"
#include "case/options/table.h"
#include "case/output_name.h"
#include "geometry/revolved/nose.h"
#include "mesh/grid.h"
#include "solve/settings.h"

#include <stdlib.h>
#include <string.h>

enum { STEADY_STEP_LIMIT = 3000, EXPLICIT_STEP_LIMIT = 100000 };

static int finish_air(Case *c) {
  const char *reason = "give either altitude, or pressure and temperature";
  TRY(case_one_or_other(c, "altitude", "pressure", reason));
  TRY(case_one_or_other(c, "altitude", "temperature", reason));
  const bool for_viscosity = case_is_viscous(c) && case_given(c, "temperature");
  if (case_given(c, "pressure") != case_given(c, "temperature") && !for_viscosity)
    return case_refuse(c, case_given(c, "pressure") ? "pressure" : "temperature",
                       "SI values need both pressure and temperature; add the other, or give "
                       "altitude instead");
  if (case_given(c, "altitude")) {
    const Air air = standard_atmosphere(c->altitude);
    c->pressure = air.pressure;
    c->temperature = air.temperature;
  }
  return 0;
}

static int check_one_shape(const Case *c, const char *name, const char *value) {
  if (strchr(value, ',') == NULL || !file_is_missing(value)) return 0;
  return case_refuse(c, name,
                     "there is no file '%s'; if that is a list, repeat the command for each shape",
                     value);
}

static int finish_body(Case *c) {
  TRY(case_one_or_other(c, "body", "grid", "give either body or grid, not both"));
  TRY(case_one_or_other(c, "wing", "grid", "give either wing or grid, not both"));
  if (case_given(c, "wing")) TRY(case_check_wing(c));
  if (!case_has_shape(c))
    return FAILURE(ERROR_INPUT, "no body is given; add one, as in -body %s",
                   c->command == COMMAND_MARCH ? "wedge -angle 10"
                                               : "naca0012, or -wing FILE or -grid FILE");
  TRY(check_one_shape(c, "body", c->body));
  TRY(check_one_shape(c, "wing", c->wing));
  TRY(check_one_shape(c, "grid", c->grid));
  const char *shape = case_shape_option(c);
  if (!case_given(c, "wing"))
    TRY(case_rule_out(c, "surface", shape,
                      "this names a surface in an AVL file; give the file with -wing"));
  if (case_is_wedge_or_cone(c) && !case_given(c, "angle"))
    return case_refuse(c, "body", "a %s needs its half-angle; add one, as in -angle 10", c->body);
  if (case_given(c, "grid") || grid_body_is_built_in(c->body))
    TRY(case_rule_out(c, "chord", shape, "only a coordinate file takes it; leave it out"));
  if (!is_nose(c->body))
    TRY(case_rule_out(c, "fineness", shape, "only ogive and karman take it; leave it out"));
  if (c->command == COMMAND_MARCH) return 0; // case_check_march checks the rest

  if (!case_is_wedge_or_cone(c))
    TRY(case_rule_out(c, "angle", shape,
                      "only a wedge or cone takes it; for the angle of attack use alpha"));
  if (!case_given(c, "grid"))
    TRY(case_rule_out(c, "boundaries", shape, "only a grid file takes it; leave it out"));
  if (case_given(c, "grid")) {
    const char *reason = "a grid file is used as it is; leave this out, or give the file to -body";
    TRY(case_rule_out(c, "cells", "grid", reason));
    TRY(case_rule_out(c, "farfield", "grid", reason));
    if (c->domain == DOMAIN_FOREBODY) TRY(case_rule_out(c, "domain", "grid", reason));
  }
  TRY(case_check_dimensions(c));
  if (c->cells.first > 0 && c->cells.second == 0)
    return case_refuse(c, "cells", "give both counts, as in %dx%d", c->cells.first, c->cells.first);
  if (c->domain == DOMAIN_FOREBODY || case_is_wedge_or_cone(c))
    TRY(case_rule_out(c, "farfield", case_is_wedge_or_cone(c) ? "body" : "domain",
                      "this domain is sized to contain the bow shock; leave it out"));
  return 0;
}

static int check_moment_point(const Case *c) {
  const int count = c->moment_point.count;
  if (count == 0 || count == 2 || count == 3) return 0;
  return case_refuse(c, "moment_point", "give x,y or x,y,z, as in 0.25,0");
}

static int refuse_repeats(const Case *c, const char *name, const NumberList *list) {
  for (int index = 0; index < list->count; index++)
    for (int earlier = 0; earlier < index; earlier++)
      if (list->values[earlier] == list->values[index])
        return case_refuse(c, name, "%g is listed twice; decimals take a point, as in 0.5,0.7",
                           list->values[index]);
  return 0;
}

static int compare_numbers(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

static int sort_stations(Case *c) {
  NumberList *stations = &c->stations;
  qsort(stations->values, (size_t)stations->count, sizeof *stations->values, compare_numbers);
  for (int k = 1; k < stations->count; k++)
    if (stations->values[k] == stations->values[k - 1])
      return case_refuse(c, "stations", "%g is listed twice", stations->values[k]);
  return 0;
}

static int finish_free_stream(Case *c) {
  const bool needs_mach =
      c->command != COMMAND_GRID || c->domain == DOMAIN_FOREBODY || case_is_wedge_or_cone(c);
  if (needs_mach && !case_given(c, "mach"))
    return FAILURE(ERROR_INPUT, "no Mach number is given; add one, as in -mach %s",
                   c->command == COMMAND_MARCH || c->command == COMMAND_GRID ? "3" : "0.8");
  TRY(refuse_repeats(c, "mach", &c->machs));
  TRY(refuse_repeats(c, "alpha", &c->alphas));
  TRY(refuse_repeats(c, "flap", &c->flaps));
  return case_one_or_other(c, "alpha", "cl",
                           "give either alpha or cl, not both: each sets the other");
}

// Turns one of PETSc's limits into Ogive's. Ogive has its own run loop, so PETSc's would otherwise
// have no effect.
static int adopt_petsc_option(Case *c, const char *petsc_name, const char *name) {
  const PetscOption *found = petsc_option_find(&c->petsc, petsc_name);
  if (found == NULL) return 0;
  const PetscOption option = *found;
  if (case_origin(c, name).kind == option.origin.kind)
    return case_refuse(c, petsc_name, "this is another name for %s; keep one", name);
  c->petsc.at[found - c->petsc.at] = c->petsc.at[--c->petsc.count];
  return case_set(c, name, option.value, option.origin);
}

bool case_overrides_petsc(const Case *c, const char *petsc_name) {
  static const char *const conflicts[][2] = {
      {"ts_max_time", "time"},        {"ts_max_time", "steps"}, {"ts_max_steps", "time"},
      {"ts_max_steps", "steps"},      {"ts_dt", "cfl"},         {"ts_time_step", "cfl"},
      {"ts_exact_final_time", "time"}};
  for (size_t k = 0; k < sizeof conflicts / sizeof *conflicts; k++)
    if (strcasecmp(petsc_name, conflicts[k][0]) == 0 && case_given(c, conflicts[k][1])) return true;
  return false;
}

static int finish_petsc_stepper(Case *c) {
  TRY(adopt_petsc_option(c, "ts_max_steps", "steps"));
  TRY(adopt_petsc_option(c, "ts_max_time", "time"));
  if (stepper_is_explicit((Stepper)c->stepper)) return 0;
  const Origin method = case_origin(c, "ts_type");
  if (method.kind > case_origin(c, "stepper").kind) return case_set(c, "stepper", "rk4", method);
  for (const PetscOption *option = c->petsc.at; option < c->petsc.at + c->petsc.count; option++)
    if (strncmp(option->name, "ts_", 3) == 0 && case_given(c, "stepper") &&
        option->origin.kind >= case_origin(c, "stepper").kind)
      return case_refuse(c, option->name, "only an explicit stepper takes it; use -stepper rk4");
  return 0;
}

static int finish_stepper(Case *c) {
  TRY(finish_petsc_stepper(c));
  if (!stepper_is_explicit((Stepper)c->stepper)) {
    const char *reason = "it applies only to explicit time stepping; add -stepper rk4";
    TRY(case_rule_out(c, "time", "stepper", reason));
    TRY(case_rule_out(c, "snapshot_every", "stepper", reason));
    if (c->local_steps) TRY(case_rule_out(c, "local_steps", "stepper", reason));
  }
  if (c->local_steps) {
    const char *reason = "with local_steps the flow has no physical time; keep one of the two";
    TRY(case_one_or_other(c, "local_steps", "time", reason));
    TRY(case_one_or_other(c, "local_steps", "snapshot_every", reason));
  }
  if (c->scheme == SCHEME_JST && c->order == 1)
    TRY(case_one_or_other(c, "scheme", "order", "jst is second order only; use an upwind scheme"));
  if (case_given(c, "cl")) {
    TRY(case_one_or_other(c, "cl", "time", "a search for a target lift needs a steady flow"));
    TRY(case_one_or_other(c, "cl", "snapshot_every",
                          "a search for a target lift needs a steady flow"));
  }
  if (case_given(c, "cl") && (c->tolerance == 0 || c->tolerance > 1e-6))
    return case_refuse(c, "tolerance", "to match cl it must be above 0 and at most 1e-6");
  if (!case_given(c, "steps") && !case_given(c, "time"))
    c->steps = stepper_is_explicit((Stepper)c->stepper) ? EXPLICIT_STEP_LIMIT : STEADY_STEP_LIMIT;
  return 0;
}

static int finish_saving(Case *c) {
  if (c->save) return 0;
  const char *reason = "with save off no file is written; keep one of the two";
  if (c->checkpoint_every > 0) TRY(case_one_or_other(c, "save", "checkpoint_every", reason));
  TRY(case_one_or_other(c, "save", "snapshot_every", reason));
  return case_one_or_other(c, "save", "slice", reason);
}

int case_finish(Case *c) {
  TRY(finish_air(c));
  if (c->command == COMMAND_EXACT) return case_check_exact(c);
  TRY(finish_body(c));
  TRY(case_check_section(c));
  TRY(check_moment_point(c));
  TRY(finish_free_stream(c));
  TRY(case_check_viscous(c));
  TRY(sort_stations(c));
  TRY(finish_saving(c));
  if (option_find(c->command, "stepper") != NULL) TRY(finish_stepper(c));
  const bool is_study = c->command == COMMAND_SWEEP || c->command == COMMAND_REFINE;
  if (is_study && case_given(c, "restart") && !case_restart_is_auto(c))
    return case_refuse(c, "restart", "a study resumes from its own folder; use -restart auto");
  if (c->command == COMMAND_REFINE && c->tolerance == 0)
    return case_refuse(c, "tolerance", "only converged flows can be extrapolated; leave it out");
  if (c->command == COMMAND_MARCH) TRY(case_check_march(c));
  if (!case_given(c, "output")) case_name_output(c);
  return 0;
}
