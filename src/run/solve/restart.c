#include "run/solve/restart.h"

#include "base/allocate.h"
#include "base/json_values.h"
#include "io/checksum.h"
#include "parallel/agree.h"
#include "run/grid_setup.h"
#include "run/solve/guess.h"
#include "run/solve/retry.h"
#include "run/solve/store.h"

// Another machine's libm may round a generated grid differently.
static const double node_tolerance = 1e-10;

static void add_difference(Differences *list, const char *name, const char *then, const char *now) {
  const size_t used = strlen(list->text);
  (void)snprintf(list->text + used, sizeof list->text - used, "%s%.30s was %.40s, is now %.40s",
                 used > 0 ? "; " : "", name, then, now);
}

static Path value_text(const json_t *value) {
  if (json_is_number(value)) return path_format("%.12g", json_number_value(value));
  return path_format("%s", json_is_string(value) ? json_string_value(value) : "not set");
}

static bool differs(const json_t *then, const json_t *now, const char *name) {
  const json_t *before = json_object_get(then, name), *after = json_object_get(now, name);
  return before != after && !json_equal(before, after);
}

static void compare(const json_t *then, const json_t *now, const char *name, Differences *list) {
  if (differs(then, now, name))
    add_difference(list, name, value_text(json_object_get(then, name)).text,
                   value_text(json_object_get(now, name)).text);
}

static int nodes_match(SolveRun *solve, const Checkpoint *checkpoint, int *match) {
  TRY(store_find_nodes(solve));
  const Slab slab = node_slab(solve);
  double *stored = NULL;
  int code = agree_on_error(solve->run.comm, ALLOCATE(slab_values(&slab), &stored));
  *match = 1;
  for (int axis = 0; code == 0 && axis < slab.axes; axis++) {
    code = checkpoint_read(checkpoint, node_datasets[axis], &slab, stored);
    for (size_t node = 0; code == 0 && node < slab_values(&slab); node++) {
      double size = 1;
      for (int other = 0; other < slab.axes; other++) size += fabs(solve->nodes[other][node]);
      if (fabs(stored[node] - solve->nodes[axis][node]) > node_tolerance * size) *match = 0;
    }
  }
  free(stored);
  TRY(code);
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, match, 1, MPI_INT, MPI_LAND, solve->run.comm));
  return 0;
}

static bool was_explicit(const json_t *attributes) {
  const char *stepper = json_text_at(attributes, "stepper");
  return strcmp(stepper, "rk4") == 0 || strcmp(stepper, "euler") == 0;
}

static int compare_problems(SolveRun *solve, const Checkpoint *checkpoint, const json_t *now,
                            Differences *list) {
  static const char *const names[] = {"mach",
                                      "target_cl",
                                      "gamma",
                                      "reynolds",
                                      "turbulence",
                                      "transition",
                                      "temperature",
                                      "wall_temperature",
                                      "scheme",
                                      "order",
                                      "outer",
                                      "vortex",
                                      "local_steps",
                                      "axisymmetric",
                                      "back_pressure",
                                      "entropy_correction",
                                      "reference_length",
                                      "reference_area",
                                      "moment_point"};
  const json_t *then = checkpoint->attributes;
  for (size_t index = 0; index < sizeof names / sizeof *names; index++)
    compare(then, now, names[index], list);
  if (!solve->trim) compare(then, now, "alpha", list);
  if (was_explicit(then) != solve_is_explicit(solve)) compare(then, now, "stepper", list);
  int cells[MOST_AXES];
  stored_cells(then, cells);
  if (memcmp(cells, grid_cells(solve->grid), sizeof cells) != 0) {
    add_difference(list, "cells", counts_name(cells).text, grid_cells_name(solve->grid).text);
    return 0;
  }
  // An older checkpoint does not record its boundaries, which then followed from its nodes.
  if (json_object_get(then, "boundaries") != NULL && differs(then, now, "boundaries"))
    add_difference(list, "a boundary", "of one kind", "of another");
  int match = 0;
  TRY(nodes_match(solve, checkpoint, &match));
  if (!match) add_difference(list, "the grid", "of one shape", "of another");
  return 0;
}

static int read_memory(SolveRun *solve, const Checkpoint *checkpoint, bool *restored) {
  MemoryPiece pieces[SOLVER_MEMORY_PIECES];
  Dataset datasets[SOLVER_MEMORY_PIECES];
  int count = 0;
  long long signature = 0;
  TRY(store_memory(solve, pieces, datasets, &count, &signature));
  const json_t *stored = json_object_get(checkpoint->attributes, "stepper_signature");
  *restored = json_is_integer(stored) && json_integer_value(stored) == signature;
  for (int index = 0; *restored && index < count; index++)
    TRY(checkpoint_read(checkpoint, datasets[index].name, &datasets[index].slab,
                        pieces[index].data));
  return 0;
}

static int take_alpha(SolveRun *solve, double alpha) {
  solve->settings.flow.alpha = alpha;
  return solver_set_incidence(solve->solver, alpha);
}

// Restores the stored report, so that the run decides as it would have without the interruption.
static int recall_report(SolveRun *solve, const json_t *then, const json_t *now) {
  StepReport *report = &solve->report;
  TRY(solver_inspect(solve->solver, report));
  report->step += solve->trial_start;
  // Another release may have solved other discrete equations. Its forces and verdict are then void.
  if (!solve_is_explicit(solve) &&
      report->residual > fmax(10 * json_number_at(then, "residual"), solve->settings.tolerance)) {
    report->verdict = VERDICT_RUNNING;
    return 0;
  }
  report->residual = json_number_at(then, "residual");
  report->cl = json_number_at(then, "cl");
  report->cd = json_number_at(then, "cd");
  report->cm = json_number_at(then, "cm");
  const bool same_terms = !differs(then, now, "stepper") && !differs(then, now, "cfl") &&
                          !differs(then, now, "tolerance") && !differs(then, now, "step_limit");
  if (report->verdict == VERDICT_END_TIME) return 0;
  report->verdict = VERDICT_RUNNING;
  if (json_number_at(then, "settled") == 1 && report->residual <= solve->settings.tolerance &&
      solve->settings.tolerance > 0)
    report->verdict = VERDICT_CONVERGED;
  else if (same_terms && json_number_at(then, "stalled") == 1)
    report->verdict = VERDICT_NO_STEADY_STATE;
  return 0;
}

static void warn_if_past_the_end(const SolveRun *solve, long step, double time) {
  const RunSettings *limits = &solve->asked->run;
  const double end_time = solve->settings.end_time;
  if ((limits->has_step_limit && step > limits->step_limit) || (end_time > 0 && time > end_time))
    console_warn(solve->run.console,
                 "the checkpoint is past the end asked for, so the results are those of step %ld; "
                 "for an earlier state, leave out -restart",
                 step);
}

static int resume(SolveRun *solve, const Checkpoint *checkpoint, const json_t *now) {
  const json_t *then = checkpoint->attributes;
  // An older checkpoint has no `entropy_retry`, and a trial start only if it searched for a lift.
  solve->trial_start = (long)json_integer_value(json_object_get(then, "search_trial_start"));
  if (solve->trim) {
    solve->trim->restore(solve->trim->self, then);
    TRY(take_alpha(solve, json_number_at(then, "alpha")));
  }

  Differences changes = {""};
  compare(then, now, "stepper", &changes);
  compare(then, now, "cfl", &changes);
  bool restored = false;
  if (changes.text[0] == '\0' && !solve_is_explicit(solve))
    TRY(read_memory(solve, checkpoint, &restored));
  const long step = (long)json_number_at(then, "step");
  TRY(solver_resume(solve->solver, step - solve->trial_start, json_number_at(then, "time"),
                    restored));

  solve->from_guess = json_number_at(then, "from_guess") == 1;
  run_resume(&solve->run, checkpoint);
  console_say(solve->run.console, "Resuming %s at step %ld%s%s.", checkpoint->path.text, step,
              changes.text[0] != '\0' ? "; " : "", changes.text);
  warn_if_past_the_end(solve, step, json_number_at(then, "time"));
  return recall_report(solve, then, now);
}

static int start_from_guess(SolveRun *solve, const json_t *then) {
  const double alpha = json_number_at(then, "alpha");
  const double cl = json_number_at(then, "cl") * grid_force_scale(solve->grid);
  if (solve->trim) TRY(take_alpha(solve, solve->trim->alpha_near(solve->trim->self, alpha, cl)));
  solve->from_guess = true;
  TRY(solver_start_from_guess(solve->solver, json_number_at(then, "mach"), alpha));
  return solver_inspect(solve->solver, &solve->report);
}

// A steady solve develops a boundary layer sooner on its coarse grids than from an inviscid flow.
static bool is_no_use_as_guess(const SolveRun *solve, const json_t *then) {
  return flow_is_viscous(&solve->settings.flow) && !solve_is_explicit(solve) &&
         json_object_get(then, "reynolds") == NULL;
}

static int start_cold_instead(SolveRun *solve) {
  notes_add(solve->notes, "the checkpoint's flow is inviscid, and a viscous one converges sooner "
                          "from the free stream, so this run starts there");
  console_notes(solve->run.console, solve->notes);
  TRY(solver_start_cold(solve->solver));
  return solver_inspect(solve->solver, &solve->report);
}

// Earlier releases chose JST alone where `auto` now blends it. Such a run goes on as it began.
static bool began_unblended(const SolveRun *solve, const json_t *then) {
  return solve->settings.flow.scheme == SCHEME_AUTO &&
         strcmp(json_text_at(then, "scheme"), scheme_names[SCHEME_JST]) == 0 &&
         strstr(json_text_at(then, "case"), "\"scheme\":") == NULL;
}

static int start_from(SolveRun *solve, const Checkpoint *checkpoint, bool may_resume, json_t *now) {
  const json_t *then = checkpoint->attributes;
  const char *path = checkpoint->path.text;
  TRY(agree_on_error(solve->run.comm, store_describe(solve, now)));
  const bool was_3d = json_object_get(then, "cells_k") != NULL;
  if (was_3d != grid_is_3d(solve->grid))
    return FAILURE(ERROR_INPUT, "%s holds a %dD flow, and this one is %dD; leave out -restart",
                   path, 2 + was_3d, solve_axes(solve));
  if (differs(then, now, "periodic"))
    return FAILURE(ERROR_INPUT,
                   "%s holds another kind of domain (one grid wraps round the body, "
                   "and the other does not); leave out -restart",
                   path);
  Differences *differences = &solve->differences;
  const bool unblended = began_unblended(solve, then);
  if (unblended)
    TRY(agree_on_error(solve->run.comm, json_put_text(now, "scheme", scheme_names[SCHEME_JST])));
  if (may_resume) TRY(compare_problems(solve, checkpoint, now, differences));
  if (is_no_use_as_guess(solve, then)) return start_cold_instead(solve);
  const bool resumes = may_resume && differences->text[0] == '\0';
  if (resumes && unblended) {
    TRY(solve_create_solver(solve, SCHEME_JST));
    TRY(agree_on_error(solve->run.comm, store_describe(solve, now)));
  }
  if (resumes) TRY(retry_restore(solve, then));
  TRY(guess_read_state(solve, checkpoint));
  if (resumes) return resume(solve, checkpoint, now);
  if (may_resume)
    console_warn(solve->run.console,
                 "%s differs from this case (%s), so it serves as a first guess, and "
                 "steps count from 0",
                 path, differences->text);
  return start_from_guess(solve, then);
}

int solve_restart(SolveRun *solve, const Checkpoint *checkpoint, bool may_resume) {
  json_t *now = json_object();
  const int code = start_from(solve, checkpoint, may_resume, now);
  json_decref(now);
  return code;
}
