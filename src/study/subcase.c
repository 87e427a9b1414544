#include "study/subcase.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/json_values.h"
#include "base/notes.h"
#include "parallel/agree.h"
#include "run/grid_setup.h"
#include "study/discretization.h"
#include "study/fixed_lift.h"

const char *const result_names_3d[RESULTS_3D] = {"cd_induced", "cn", "ca", "x_cp"};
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
                     .results_3d = {NAN, NAN, NAN, NAN},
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
  for (int index = 0; index < RESULTS_3D; index++)
    subcase->results_3d[index] = json_number_at(summary, result_names_3d[index]);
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

// Release the settings' options even on failure.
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
                Subcase *subcase, json_t **shared) {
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
  if (code == 0)
    code = agree_on_error(
        comm, is_root(comm)
                  ? shared_discretization_add(shared, json_object_get(summary, "discretization"))
                  : 0);
  json_decref(summary);
  grid_destroy(&own);
  if (code != ERROR_INPUT && code != ERROR_DIVERGED) return code;
  subcase->refused = code == ERROR_INPUT;
  if (code == ERROR_DIVERGED) subcase->status = STATUS_DIVERGED;
  (void)snprintf(subcase->message, sizeof subcase->message, "%s", error_message());
  return 0;
}

enum { MOST_WARNINGS_LISTED = 12 };

static int record_shared_scheme(const Subcase *subcases, int count, const OptionRecord *options) {
  const char *shared = NULL;
  for (const Subcase *subcase = subcases; subcase < subcases + count; subcase++) {
    if (subcase->scheme[0] == '\0') continue;
    if (shared != NULL && strcmp(shared, subcase->scheme) != 0) return 0;
    shared = subcase->scheme;
  }
  return shared != NULL ? option_record_resolve(options, "scheme", json_string(shared)) : 0;
}

static int record_subcase(const Subcase *subcase, json_t *array) {
  json_t *entry = json_object();
  if (json_array_append_new(array, entry) != 0) return FAILURE(ERROR_SYSTEM, "out of memory");
  TRY(json_put_text(entry, "folder", subcase->folder));
  TRY(json_put_text(entry, "status", subcase_status(subcase)));
  if (subcase->message[0] != '\0') TRY(json_put_text(entry, "message", subcase->message));
  if (subcase->scheme[0] != '\0') TRY(json_put_text(entry, "scheme", subcase->scheme));
  TRY(json_put_number(entry, "mach", subcase->mach));
  TRY(json_put_number(entry, "alpha", subcase->alpha));
  for (int force = 0; force < FORCES; force++)
    TRY(json_put_number(entry, force_names[force], subcase->force[force]));
  TRY(json_put_number(entry, "cd_wave", subcase->cd_wave));
  TRY(json_put_number(entry, "cd_spurious", subcase->cd_spurious));
  for (int index = 0; subcase->ranks[AXIS_K] > 0 && index < RESULTS_3D; index++)
    TRY(json_put_number(entry, result_names_3d[index], subcase->results_3d[index]));
  for (int index = 0; !isnan(subcase->viscous[RESULT_REYNOLDS]) && index < VISCOUS_RESULTS; index++)
    TRY(json_put_number(entry, viscous_result_names[index], subcase->viscous[index]));
  if (!isnan(subcase->mass_flow[0])) {
    TRY(json_put_number(entry, "mass_flow_in", subcase->mass_flow[0]));
    TRY(json_put_number(entry, "mass_flow_out", subcase->mass_flow[1]));
  }
  if (!isnan(subcase->flap)) {
    TRY(json_put_number(entry, "flap", subcase->flap));
    TRY(json_put_number(entry, "ch", subcase->ch));
  }
  TRY(json_put_integer(entry, "steps", subcase->steps));
  TRY(json_put_number(entry, "residual_drop", subcase->residual_drop));
  for (int force = 0; force < FORCES; force++) {
    const char *name = force_names[force];
    TRY(json_put_number(entry, path_format("%s_mean", name).text, subcase->mean[force]));
    TRY(json_put_number(entry, path_format("%s_band", name).text, subcase->band[force]));
  }
  TRY(json_put(entry, "warnings", json_array()));
  NoteLine line;
  for (const char *rest = subcase->warnings; notes_next(&rest, &line);)
    TRY(summary_warn(entry, "%.*s", line.length, line.text));
  return 0;
}

int study_summarise(MPI_Comm comm, const RunSettings *study, const Subcase *subcases, int count,
                    const char *name, double began, json_t *summary) {
  long steps = 0;
  double drop = NAN, seconds = clock_seconds() - began;
  const Subcase *changed = NULL;
  TRY(json_put(summary, name, json_array()));
  for (const Subcase *subcase = subcases; subcase < subcases + count; subcase++) {
    steps += subcase->steps;
    if (changed == NULL && subcase->restart_differs[0] != '\0') changed = subcase;
    drop = fmin(drop, subcase->residual_drop);
    if (subcase->ranks[0] > 0) TRY(summary_set_partition(summary, subcase->ranks));
    if (subcase->lift_warning[0] != '\0')
      TRY(json_put_text(summary, "warning", subcase->lift_warning));
    TRY(record_subcase(subcase, json_object_get(summary, name)));
  }
  PetscCallMPI(MPI_Bcast(&seconds, 1, MPI_DOUBLE, 0, comm));
  TRY(json_put_integer(summary, "steps", steps));
  TRY(json_put_number(summary, "residual_drop", drop));
  TRY(json_put_number(summary, "seconds", seconds));
  if (changed != NULL)
    console_warn(
        console_on(comm, study->quiet),
        "the earlier run differs from this case (in %s, %s), so whatever differed was solved again",
        changed->folder, changed->restart_differs);
  return record_shared_scheme(subcases, count, &study->options);
}

static int count_with_warning(const Subcase *subcases, int count, const char *sentence) {
  int found = 0;
  for (int index = 0; index < count; index++)
    found += strstr(subcases[index].warnings, sentence) != NULL;
  return found;
}

// Each warning is listed once, under the first subcase that has it, or under none if all do.
static int add_warnings(const Subcase *subcases, int count, const char *notes, json_t *summary) {
  int listed = 0;
  for (int index = 0; index < count; index++) {
    NoteLine line;
    for (const char *rest = subcases[index].warnings; notes_next(&rest, &line);) {
      const Path sentence = path_format("%.*s", line.length, line.text);
      if (strstr(notes, sentence.text) != NULL ||
          count_with_warning(subcases, index, sentence.text) > 0)
        continue;
      if (listed++ == MOST_WARNINGS_LISTED)
        return summary_warn(summary,
                            "there are more warnings; the table lists those of each point");
      const int others = count_with_warning(subcases, count, sentence.text) - 1;
      const Path more = others > 0 ? path_format(" and %d more", others) : (Path){""};
      TRY(others == count - 1 ? summary_warn(summary, "%s", sentence.text)
                              : summary_warn(summary, "%s%s: %s", subcases[index].folder, more.text,
                                             sentence.text));
    }
  }
  return 0;
}

int study_warn(const Subcase *subcases, int count, const char *notes, Console console,
               json_t *summary) {
  TRY(summary_add_notes(summary, notes));
  const size_t printed = json_array_size(json_object_get(summary, "warnings"));
  TRY(add_warnings(subcases, count, notes, summary));
  summary_print_not_modelled(summary, console);
  summary_print_warnings(summary, printed, console);
  return 0;
}
