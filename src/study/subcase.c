#include "study/subcase.h"

#include "base/error.h"
#include "base/json_values.h"
#include "parallel/agree.h"
#include "run/grid_setup.h"
#include "study/fixed_lift.h"

const char *const result_names_3d[SOLID_RESULTS] = {"cd_induced", "cn", "ca", "x_cp"};
const char *const viscous_result_names[VISCOUS_RESULTS] = {"reynolds", "cd_pressure", "cd_friction",
                                                           "y_plus"};

Subcase subcase_plan(const char *folder, double mach, double alpha) {
  Subcase subcase = {.mach = mach,
                     .alpha = alpha,
                     .flap = NAN,
                     .ch = NAN,
                     .residual_drop = NAN,
                     .cd_wave = NAN,
                     .cd_spurious = NAN,
                     .solid = {NAN, NAN, NAN, NAN},
                     .viscous = {NAN, NAN, NAN, NAN},
                     .mass_flow = {NAN, NAN}};
  (void)snprintf(subcase.folder, sizeof subcase.folder, "%.95s", folder);
  for (int force = 0; force < FORCES; force++)
    subcase.force[force] = subcase.mean[force] = subcase.band[force] = NAN;
  return subcase;
}

bool subcase_succeeded(const Subcase *subcase) {
  return subcase->status == STATUS_CONVERGED || subcase->status == STATUS_FINISHED;
}

const char *subcase_status(const Subcase *subcase) {
  if (subcase->refused) return "refused";
  return status_name(subcase->status == STATUS_RUNNING ? STATUS_INTERRUPTED : subcase->status);
}

static void read_warnings(const json_t *summary, Subcase *subcase) {
  const json_t *warnings = json_object_get(summary, "warnings");
  for (size_t index = 0, used = 0; index < json_array_size(warnings); index++) {
    const char *sentence = json_string_value(json_array_get(warnings, index));
    if (used + strlen(sentence) + 2 > sizeof subcase->warnings) continue; // its own summary has it
    used += (size_t)snprintf(subcase->warnings + used, sizeof subcase->warnings - used, "%s\n",
                             sentence);
  }
  (void)snprintf(subcase->lift_warning, sizeof subcase->lift_warning, "%s",
                 json_text_at(summary, "warning"));
}

static void read_summary(const json_t *summary, Subcase *subcase) {
  subcase->status = status_of(summary);
  subcase->alpha = json_number_at(summary, "alpha");
  subcase->steps = (long)json_number_at(summary, "steps");
  (void)snprintf(subcase->scheme, sizeof subcase->scheme, "%s",
                 json_text_at(json_object_get(summary, "options"), "scheme"));
  subcase->reused =
      subcase_succeeded(subcase) && (double)subcase->steps == json_number_at(summary, "first_step");
  counts_read(json_text_at(summary, "partition"), subcase->ranks);
  read_warnings(summary, subcase);
  subcase->residual_drop = json_number_at(summary, "residual_drop");
  (void)snprintf(subcase->message, sizeof subcase->message, "%s", json_text_at(summary, "message"));
  if (subcase->status == STATUS_INTERRUPTED) return;
  subcase->cd_wave = json_number_at(summary, "cd_wave");
  subcase->cd_spurious = json_number_at(summary, "cd_spurious");
  for (int index = 0; index < SOLID_RESULTS; index++)
    subcase->solid[index] = json_number_at(summary, result_names_3d[index]);
  for (int index = 0; index < VISCOUS_RESULTS; index++)
    subcase->viscous[index] = json_number_at(summary, viscous_result_names[index]);
  subcase->mass_flow[0] = json_number_at(summary, "mass_flow_in");
  subcase->mass_flow[1] = json_number_at(summary, "mass_flow_out");
  subcase->ch = json_number_at(summary, "ch");
  for (int force = 0; force < FORCES; force++) {
    const char *name = force_names[force];
    const bool steady = subcase_succeeded(subcase);
    subcase->force[force] = json_number_at(summary, name);
    subcase->mean[force] =
        json_number_at(summary, path_format(steady ? "%s" : "%s_mean", name).text);
    subcase->band[force] = steady ? 0 : json_number_at(summary, path_format("%s_band", name).text);
  }
}

static int run_with_fallback(MPI_Comm comm, SolveSettings *settings, const Grid *grid,
                             const char *guess, Subcase *subcase, json_t **summary) {
  TRY(solve_trimmed(comm, settings, grid, guess, summary));
  (void)snprintf(subcase->restart_differs, sizeof subcase->restart_differs, "%s",
                 json_text_at(*summary, "restart_differs"));
  const RunStatus status = status_of(*summary);
  if (status != STATUS_UNCONVERGED && status != STATUS_DIVERGED) return 0;
  if (!json_is_true(json_object_get(*summary, "from_guess"))) return 0;
  json_decref(*summary);
  *summary = NULL;
  settings->run.folder.restart_auto = false;
  settings->run.folder.overwrite = true;
  return solve_trimmed(comm, settings, grid, NULL, summary);
}

// The settings' options must be released, on failure too.
static int subcase_settings(const SolveSettings *study, const Subcase *subcase,
                            SolveSettings *settings) {
  *settings = *study;
  solve_settings_set_mach(settings, subcase->mach);
  settings->solver.flow.alpha = subcase->alpha;
  if (!isnan(subcase->alpha)) settings->grid.incidence = fabs(subcase->alpha);
  settings->run.folder.path = path_format("%s/%s", study->run.folder.path.text, subcase->folder);
  OptionRecord *options = &settings->run.options;
  TRY(option_record_copy(&study->run.options, options));
  TRY(option_record_resolve(options, "mach", json_number_or_null(subcase->mach)));
  TRY(option_record_resolve(options, "alpha", json_number_or_null(subcase->alpha)));
  if (!isnan(subcase->flap)) {
    settings->grid.flap.angle = subcase->flap;
    TRY(option_record_resolve(options, "flap", json_real(subcase->flap)));
  }
  return option_record_resolve(options, "output", json_any_text(settings->run.folder.path.text));
}

int subcase_run(MPI_Comm comm, const SolveSettings *study, const Grid *grid, const Subcase *guess,
                Subcase *subcase) {
  const Path start =
      path_format("%s/%s/solution.h5", study->run.folder.path.text, guess ? guess->folder : "");
  SolveSettings settings;
  Grid own = {0};
  json_t *summary = NULL;
  int code = agree_on_error(comm, subcase_settings(study, subcase, &settings));
  if (code == 0 && grid == NULL)
    code = grid_setup(comm, &settings.grid, solve_bytes_per_cell(study), &own);
  if (code == 0)
    code = run_with_fallback(comm, &settings, grid != NULL ? grid : &own,
                             guess != NULL ? start.text : NULL, subcase, &summary);
  option_record_release(&settings.run.options);
  if (code == 0) read_summary(summary, subcase);
  json_decref(summary);
  grid_destroy(&own);
  if (code != ERROR_INPUT && code != ERROR_DIVERGED) return code;
  subcase->refused = code == ERROR_INPUT;
  if (code == ERROR_DIVERGED) subcase->status = STATUS_DIVERGED;
  (void)snprintf(subcase->message, sizeof subcase->message, "%s", error_message());
  return 0;
}
