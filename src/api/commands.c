#include "api/commands.h"

#include "api/exact_command.h"
#include "api/petsc_check.h"
#include "api/runtime.h"
#include "base/error.h"
#include "base/isa.h"
#include "base/json_values.h"
#include "case/case.h"
#include "case/case_settings.h"
#include "case/finish.h"
#include "case/stored_options.h"
#include "io/checkpoint.h"
#include "io/gather.h"
#include "io/interrupt.h"
#include "io/run_folder.h"
#include "io/summary.h"
#include "parallel/agree.h"
#include "parallel/partition.h"
#include "run/grid_run.h"
#include "run/march/run.h"
#include "study/fixed_lift.h"
#include "study/refine.h"
#include "study/sweep.h"

#include <petscsys.h>
#include <string.h>

// PETSc had the user's options before the checkpoint was read; it needs those from `first` on too.
static int pass_to_petsc(const PetscOptionList *list, int first) {
  for (const PetscOption *option = list->at + first; option < list->at + list->count; option++)
    PetscCall(PetscOptionsSetValue(NULL, path_format("-%s", option->name).text, option->value));
  return 0;
}

static int adopt_checkpoint(const Checkpoint *checkpoint, Case *c) {
  const char *writer = json_text_at(checkpoint->attributes, "command");
  if (strcmp(writer, command_name(c->command)) != 0)
    return FAILURE(ERROR_INPUT, "%s was written by ogive %s; continue with that command",
                   checkpoint->path.text, writer);
  json_t *given = json_loads(json_text_at(checkpoint->attributes, "case"), 0, NULL);
  const int first_stored = c->petsc.count, code = case_adopt_stored(given, c);
  json_decref(given);
  TRY(code);
  return pass_to_petsc(&c->petsc, first_stored);
}

static int refuse_bare_restart(const char *reason) {
  return FAILURE(ERROR_INPUT,
                 "no body is given, and %s; repeat the first command, with -restart auto added",
                 reason);
}

// Collective. If the case has a checkpoint to restart from but no body or grid, it takes the
// options that the checkpoint stores.
static int stored_case_read(MPI_Comm comm, Case *c) {
  if (!case_given(c, "restart") || case_has_shape(c)) return 0;
  if (c->command == COMMAND_SWEEP || c->command == COMMAND_REFINE)
    return refuse_bare_restart("a study does not take its case from a checkpoint");
  if (case_restart_is_auto(c) && !case_given(c, "output"))
    return refuse_bare_restart("no -output says which run to resume");
  const FolderSettings folder = {.path = path_format("%s", c->output),
                                 .restart = case_restart_is_auto(c) ? NULL : c->restart,
                                 .restart_auto = case_restart_is_auto(c)};
  Path path;
  TRY(run_folder_find_restart(comm, &folder, &path));
  if (path.text[0] == '\0')
    return refuse_bare_restart(path_format("%s holds no checkpoint", c->output).text);

  Checkpoint checkpoint = {0};
  int code = checkpoint_peek(comm, path.text, &checkpoint);
  if (code == 0) code = adopt_checkpoint(&checkpoint, c);
  checkpoint_close(&checkpoint);
  return code;
}

#define CASE_ARGUMENTS "[CASE.yaml] [options]"

const CommandEntry command_table[COMMAND_COUNT] = {
    [COMMAND_SOLVE] = {CASE_ARGUMENTS, "2D, axisymmetric or 3D flow, steady or time-accurate",
                       "-body naca0012 -mach 0.8 -alpha 1.25", .checkpoints = true},
    [COMMAND_MARCH] = {CASE_ARGUMENTS, "steady supersonic flow by space marching, 2D or 3D",
                       "-body cone -angle 20 -mach 2", .checkpoints = true},
    [COMMAND_SWEEP] = {CASE_ARGUMENTS, "solve over lists of Mach number and angle of attack",
                       "-body naca2412 -mach 0.5,0.7 -alpha 0:4:0.5", .checkpoints = true},
    [COMMAND_REFINE] = {CASE_ARGUMENTS, "solve on nested grids, and extrapolate with error bars",
                        "-body naca0012 -mach 0.5 -alpha 1.25", .checkpoints = true},
    [COMMAND_GRID] = {CASE_ARGUMENTS, "build or read a grid, check it and write it",
                      "-body naca4412 -cells 256x256", .checkpoints = false},
    [COMMAND_EXACT] = {"KIND [options]", "exact flows: isentropic, normal, expansion, wedge, cone",
                       "wedge -mach 2 -angle 20", .serial = true},
};

static int dispatch(MPI_Comm comm, Command command, const CommandSettings *settings,
                    json_t **summary) {
  switch (command) {
  case COMMAND_SOLVE: return solve_command(comm, &settings->solve, summary);
  case COMMAND_MARCH: return march_run(comm, &settings->march, summary);
  case COMMAND_SWEEP: return sweep_run(comm, &settings->sweep, summary);
  case COMMAND_REFINE: return refine_run(comm, &settings->refine, summary);
  case COMMAND_GRID: return grid_run(comm, &settings->grid, summary);
  default: return exact_solve(&settings->exact, summary);
  }
}

static int run_finished(MPI_Comm comm, const Case *c, const int *ranks, Arrays *arrays,
                        json_t **summary) {
  CommandSettings settings;
  int code = case_settings_create(c, ranks, &settings);
  RunSettings *run = case_settings_run(c->command, &settings);
  if (run != NULL) run->folder.arrays = arrays;
  if (comm != MPI_COMM_NULL) code = agree_on_error(comm, code);
  if (code == 0) code = dispatch(comm, c->command, &settings, summary);
  case_settings_release(c->command, &settings);
  return code;
}

static int run_parallel(MPI_Comm comm, Case *c, Arrays *arrays, json_t **summary) {
  if (command_table[c->command].checkpoints) TRY(stored_case_read(comm, c));
  TRY(case_finish(c));
  TRY(agree_on_error(comm, isa_select(isa_names[c->isa])));
  TRY(petsc_check_options(comm, &c->petsc));
  TRY(petsc_review_unlisted(c, console_on(comm, c->quiet)));
  int ranks[MOST_AXES] = {0};
  if (c->command != COMMAND_GRID && c->command != COMMAND_MARCH) TRY(partition_read_options(ranks));
  TRY(run_finished(comm, c, ranks, arrays, summary));
  if (arrays != NULL) TRY(gather_share(comm, arrays));
  return petsc_warn_of_unused(&c->petsc, console_on(comm, c->quiet));
}

static int exit_code_of(const json_t *summary) {
  const RunStatus status = status_of(summary);
  const int code = status_exit_code(status);
  if (code == 0) return 0;
  if (status == STATUS_STOPPED) return FAILURE(code, "%s", json_text_at(summary, "message"));
  return FAILURE(code, "%s: %s", status_name(status), json_text_at(summary, "message"));
}

int command_run(MPI_Comm comm, Case *c, Arrays *arrays, json_t **summary) {
  *summary = NULL;
  if (command_table[c->command].serial) {
    TRY(case_finish(c));
    return run_finished(MPI_COMM_NULL, c, (int[MOST_AXES]){0}, NULL, summary);
  }
  TRY(runtime_capture_petsc_errors());
  interrupt_begin(c->walltime);
  const int code = runtime_release_petsc_errors(&c->petsc, run_parallel(comm, c, arrays, summary));
  interrupt_end();
  if (code == ERROR_INPUT) case_locate_error(c);
  return code != 0 ? code : exit_code_of(*summary);
}
