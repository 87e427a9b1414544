#include "case/case_settings.h"

#include "base/error.h"
#include "case/case.h"
#include "case/checks.h"
#include "case/stored_options.h"
#include "geometry/revolved/nose.h"
#include "geometry/section/sharp_section.h"

#include <string.h>

static const char *text_or_null(const char *text) { return text[0] != '\0' ? text : NULL; }

static int run_settings(const Case *c, RunSettings *run) {
  const bool restart_auto = case_restart_is_auto(c);
  *run =
      (RunSettings){.folder = {path_format("%s", c->output), c->save, c->overwrite,
                               restart_auto ? NULL : text_or_null(c->restart), restart_auto, NULL},
                    .quiet = c->quiet,
                    .has_step_limit = c->steps > 0 || case_given(c, "steps"),
                    .step_limit = c->steps,
                    .step_limit_is_success = c->tolerance == 0,
                    .checkpoint_by_clock = !case_given(c, "checkpoint_every"),
                    .checkpoint_every = c->checkpoint_every};
  return case_record_options(c, &run->options);
}

static ReferenceRequest reference_request(const Case *c) {
  const double *at = c->moment_point.values;
  return (ReferenceRequest){
      c->reference_length, c->reference_area, c->moment_point.count, {at[0], at[1], at[2]}};
}

static FlapRequest flap_request(const Case *c) {
  const NumberList *hinge = &c->hinge;
  return (FlapRequest){.hinged = case_given(c, "flap") || case_given(c, "hinge"),
                       .angle = c->flap,
                       .x = hinge->count > 0 ? hinge->values[0] : 0.75,
                       .y = hinge->count > 1 ? hinge->values[1] : NAN};
}

// The largest angle of attack that the grid must allow for. A search for a target lift gets twice
// the angle that a slender body would need.
static double largest_incidence(const Case *c) {
  double largest = case_given(c, "cl") ? fmin(2 + 60 * fabs(c->cl), 45) : fabs(c->alpha);
  for (int k = 0; k < c->alphas.count; k++) largest = fmax(largest, fabs(c->alphas.values[k]));
  return largest;
}

// In a wing, each kind of section has its own default thickness.
static double thickness_of(const Case *c) {
  return case_given(c, "wing") && !case_given(c, "thickness") ? 0 : c->thickness;
}

static double reynolds_of(const Case *c) {
  return c->length > 0 ? case_reynolds_per_mach(c) * fmax(c->mach, c->machs.values[0])
                       : c->reynolds;
}

static ViscousSettings viscous_request(const Case *c) {
  const NumberList *trips = &c->transition;
  return (ViscousSettings){.reynolds = reynolds_of(c),
                           .temperature =
                               c->temperature > 0 ? c->temperature : SEA_LEVEL_TEMPERATURE,
                           .turbulence = (Turbulence)c->turbulence,
                           .trips = {trips->values[0], trips->values[trips->count > 1]},
                           .wall_temperature = c->wall_temperature};
}

static GridRequest grid_request(const Case *c) {
  return (GridRequest){.body = text_or_null(c->body),
                       .wing = text_or_null(c->wing),
                       .surface = text_or_null(c->surface),
                       .grid_file = text_or_null(c->grid),
                       .boundaries = text_or_null(c->boundaries),
                       .ni = c->cells.first,
                       .nj = c->cells.second,
                       .nk = c->cells.third,
                       .incidence = largest_incidence(c),
                       .chord = c->chord,
                       .reynolds = reynolds_of(c),
                       .laminar = c->turbulence == TURBULENCE_LAMINAR,
                       .thickness = thickness_of(c),
                       .fineness = c->fineness,
                       .axisymmetric = c->axisymmetric,
                       .angle = c->angle,
                       .farfield = c->farfield,
                       .trailing_edge = (EdgeChoice)c->trailing_edge,
                       .flap = flap_request(c),
                       .reference = reference_request(c),
                       .patches = {c->command != COMMAND_GRID && reynolds_of(c) == 0,
                                   viscous_request(c).temperature, c->wall_temperature,
                                   case_given(c, "back_pressure")},
                       .forebody = c->domain == DOMAIN_FOREBODY,
                       .mach = c->mach,
                       .gamma = c->gamma};
}

static Air air_of(const Case *c) { return (Air){c->pressure, c->temperature, c->gas_constant}; }

static SolverSettings solver_request(const Case *c, const int *ranks) {
  return (SolverSettings){.flow = {.mach = c->mach,
                                   .alpha = c->alpha,
                                   .gamma = c->gamma,
                                   .scheme = (Scheme)c->scheme,
                                   .order = (int)c->order,
                                   .outer = (OuterCondition)c->outer,
                                   .back_pressure = c->back_pressure,
                                   .vortex = c->vortex,
                                   .steady = !stepper_is_explicit((Stepper)c->stepper),
                                   .viscous = viscous_request(c),
                                   .entropy_correction = (CorrectionChoice)c->entropy_correction},
                          .stepper = (Stepper)c->stepper,
                          .cfl = c->cfl,
                          .local_steps = c->local_steps,
                          .tolerance = c->tolerance,
                          .end_time = c->time,
                          .ranks = {ranks[AXIS_I], ranks[AXIS_J], ranks[AXIS_K]}};
}

static int solve_settings(const Case *c, const int *ranks, SolveSettings *solve) {
  *solve = (SolveSettings){.grid = grid_request(c),
                           .solver = solver_request(c, ranks),
                           .air = air_of(c),
                           .metres = c->length,
                           .reynolds_per_mach = case_reynolds_per_mach(c),
                           .fixed_lift = case_given(c, "cl"),
                           .target_cl = c->cl,
                           .snapshot_every = c->snapshot_every,
                           .stations = &c->stations,
                           .exports = case_given(c, "format"),
                           .format = (FileFormat)c->format};
  TRY(run_settings(c, &solve->run));
  if (c->time == 0 || case_given(c, "tolerance")) return 0;
  // A run to a given time must reach that time, even if the flow has become steady.
  solve->solver.tolerance = 0;
  return option_record_resolve(&solve->run.options, "tolerance", json_real(0));
}

static int study_settings(const Case *c, const int *ranks, StudySettings *study) {
  study->warm_start = c->warm_start && c->save; // a warm start reads a neighbour's checkpoint
  TRY(run_settings(c, &study->run));
  TRY(solve_settings(c, ranks, &study->solve));
  // Each subcase is recorded as the quiet solve that would repeat it.
  Case subcase = *c;
  subcase.command = COMMAND_SOLVE;
  subcase.quiet = study->solve.run.quiet = true;
  option_record_release(&study->solve.run.options);
  return case_record_options(&subcase, &study->solve.run.options);
}

static MarchBodyKind march_body_kind(const Case *c) {
  if (case_body_is(c, "wedge")) return MARCH_WEDGE;
  if (case_body_is(c, "cone")) return MARCH_CONE;
  if (case_body_is(c, "butler")) return MARCH_BUTLER;
  if (is_nose(c->body)) return MARCH_NOSE;
  if (is_sharp_section(c->body)) return MARCH_SECTION;
  return grid_body_is_built_in(c->body) ? MARCH_BLUNT : MARCH_FILE;
}

static MarchSettings march_request(const Case *c) {
  const bool two_counts = c->cells.second > 0;
  const double *box = c->subdivide.values;
  return (MarchSettings){
      .mach = c->mach,
      .alpha = c->alpha,
      .gamma = c->gamma,
      .scheme = c->scheme == MARCH_CHOICE_AUTO ? MARCH_UPWIND
                                               : (MarchScheme)(c->scheme - MARCH_CHOICE_UPWIND),
      .order = (int)c->order,
      .around = two_counts ? c->cells.first : 0,
      .across = two_counts ? c->cells.second : c->cells.first,
      .cfl = c->cfl,
      .viscosity = c->viscosity,
      .reference = reference_request(c),
      .stream_surface = {c->smoothing,
                         c->dx,
                         (WallScheme)c->wall,
                         c->form != 0,
                         c->shock != 0,
                         {(int)box[0], (int)box[1], (int)box[2], (int)box[3], (int)box[4]}}};
}

static int march_settings(const Case *c, MarchRunSettings *march) {
  *march =
      (MarchRunSettings){.body = {march_body_kind(c), c->body, c->angle, c->axis_ratio, c->fineness,
                                  c->axisymmetric, c->chord, c->thickness, flap_request(c)},
                         .march = march_request(c),
                         .stations = &c->stations,
                         .air = air_of(c)};
  return run_settings(c, &march->run);
}

int case_settings_create(const Case *c, const int *ranks, CommandSettings *settings) {
  memset(settings, 0, sizeof *settings);
  switch (c->command) {
  case COMMAND_SOLVE: return solve_settings(c, ranks, &settings->solve);
  case COMMAND_MARCH: return march_settings(c, &settings->march);
  case COMMAND_SWEEP:
    settings->sweep = (SweepSettings){.machs = &c->machs,
                                      .alphas = &c->alphas,
                                      .flaps = &c->flaps,
                                      .slice = c->slice,
                                      .ranks_per_point = (int)c->ranks_per_point};
    return study_settings(c, ranks, &settings->sweep.study);
  case COMMAND_REFINE:
    settings->refine.levels = (int)c->levels;
    return study_settings(c, ranks, &settings->refine.study);
  case COMMAND_GRID:
    settings->grid.grid = grid_request(c);
    settings->grid.format = (FileFormat)c->format;
    return run_settings(c, &settings->grid.run);
  default:
    settings->exact = (ExactSettings){
        (ExactKind)c->exact_kind, c->mach, c->gamma, c->angle, c->strong, (int)c->rays, air_of(c)};
    return 0;
  }
}

RunSettings *case_settings_run(Command command, CommandSettings *settings) {
  switch (command) {
  case COMMAND_SOLVE: return &settings->solve.run;
  case COMMAND_MARCH: return &settings->march.run;
  case COMMAND_SWEEP: return &settings->sweep.study.run;
  case COMMAND_REFINE: return &settings->refine.study.run;
  case COMMAND_GRID: return &settings->grid.run;
  default: return NULL;
  }
}

void case_settings_release(Command command, CommandSettings *settings) {
  RunSettings *run = case_settings_run(command, settings);
  if (run != NULL) option_record_release(&run->options);
  if (command == COMMAND_SWEEP) option_record_release(&settings->sweep.study.solve.run.options);
  if (command == COMMAND_REFINE) option_record_release(&settings->refine.study.solve.run.options);
}
