#include "study/sweep.h"

#include "base/allocate.h"
#include "base/clock.h"
#include "base/error.h"
#include "base/json_values.h"
#include "io/csv.h"
#include "io/interrupt.h"
#include "parallel/agree.h"
#include "run/grid_setup.h"
#include "run/not_modelled.h"
#include "run/resources.h"
#include "run/solve/viscous.h"
#include "study/discretization.h"
#include "study/subcase.h"

#include <petscsys.h>

enum { POINT_LIMIT = 10000, LEAST_CELLS_PER_RANK = 2048 };

// A neighbour further away than this, in degrees, is no better an initial guess than the free
// stream. A change of 5% in the Mach number counts as one degree, and so do two degrees of flap.
static const double warm_start_distance = 3, degrees_per_log_mach = 20, degrees_per_flap = 0.5;

typedef struct {
  MPI_Comm comm;
  const SweepSettings *settings;
  const RunSettings *run; // the study's own
  SolveSettings solve;    // of its subcases
  Console console;
  Grid grid;
  char notes[NOTES_SIZE]; // on every kind of grid that the points have
  RunFolder folder;
  Subcase *points; // of this slice
  int count;
  json_t *discretization; // that this rank's points share
  int groups, group_size;
  int group_led; // the group whose root this rank is, or -1
} Sweep;

static bool is_sliced(const Sweep *sweep) { return sweep->settings->slice.second > 0; }

static bool has_flap(const Sweep *sweep) { return sweep->solve.grid.flap.hinged; }

static bool is_viscous(const Sweep *sweep) { return flow_is_viscous(&sweep->solve.solver.flow); }

static bool reynolds_varies(const Sweep *sweep) {
  return sweep->solve.reynolds_per_mach > 0 && sweep->settings->machs->count > 1;
}

// With a hinge but no deflections, there is one deflection, of zero.
static int flap_count(const Sweep *sweep) { return PetscMax(1, sweep->settings->flaps->count); }

// The angle of attack changes fastest, then the flap, then the Mach number.
static Subcase plan_point(const Sweep *sweep, long number) {
  const SweepSettings *lists = sweep->settings;
  const long curve = number / lists->alphas->count;
  const double alpha = lists->alphas->values[number % lists->alphas->count];
  const double flap = lists->flaps->values[curve % flap_count(sweep)];
  const double mach = lists->machs->values[curve / flap_count(sweep)];
  const bool seeks_lift = sweep->solve.fixed_lift;
  const Path setting = has_flap(sweep) ? path_format("_f%.15g", flap) : (Path){""};
  const Path folder = path_format("points/m%.15g_%s%.15g%s", mach, seeks_lift ? "cl" : "a",
                                  seeks_lift ? sweep->solve.target_cl : alpha, setting.text);
  Subcase point = subcase_plan(folder.text, mach, seeks_lift ? NAN : alpha);
  if (has_flap(sweep)) point.flap = flap;
  return point;
}

static int plan_points(Sweep *sweep) {
  const long all =
      (long)sweep->settings->machs->count * sweep->settings->alphas->count * flap_count(sweep);
  if (all > POINT_LIMIT)
    return FAILURE(ERROR_INPUT, "%ld points are over the limit of %d; split the sweep", all,
                   POINT_LIMIT);
  const Pair slice = is_sliced(sweep) ? sweep->settings->slice : (Pair){1, 1};
  const long first = all * (slice.first - 1) / slice.second;
  sweep->count = (int)(all * slice.first / slice.second - first);
  TRY(agree_on_error(sweep->comm, ALLOCATE(sweep->count, &sweep->points)));
  for (int index = 0; index < sweep->count; index++)
    sweep->points[index] = plan_point(sweep, first + index);
  return 0;
}

// Separate points need no messages, so groups are as small as memory and the number of points
// allow.
static int size_groups(Sweep *sweep) {
  int ranks = 1, least = 1;
  PetscCallMPI(MPI_Comm_size(sweep->comm, &ranks));
  const int *cells = grid_cells(&sweep->grid);
  TRY(grid_check_capacity(sweep->comm, cells, solve_bytes_per_cell(&sweep->solve), &least));
  const int useful = PetscMax(1, (int)counts_product(cells) / LEAST_CELLS_PER_RANK);
  int size = PetscMax(least, PetscMin(ranks / PetscMax(1, sweep->count), useful));
  // A requested partition applies to each point.
  const int *along = sweep->solve.solver.ranks;
  const double asked = fmax(1, along[AXIS_I]) * fmax(1, along[AXIS_J]) * fmax(1, along[AXIS_K]);
  if (asked > ranks)
    size = ranks; // the solver will refuse it
  else if (along[AXIS_I] > 0 && along[AXIS_J] > 0 &&
           (along[AXIS_K] > 0 || !grid_is_3d(&sweep->grid)))
    size = (int)asked;
  else
    size = (int)asked * PetscMax(1, size / (int)asked);
  if (sweep->settings->ranks_per_point > 0) size = sweep->settings->ranks_per_point;
  if (size < least || size > ranks)
    return FAILURE(ERROR_INPUT, "-ranks_per_point: with these ranks and this grid, give %d to %d",
                   least, ranks);
  sweep->group_size = size;
  sweep->groups = PetscMax(1, PetscMin(ranks / size, sweep->count));
  return 0;
}

// The nearest converged point among the group's own, so that the choice does not depend on how fast
// the other groups are.
static const Subcase *nearest_solved(const Sweep *sweep, int index) {
  const Subcase *point = &sweep->points[index], *nearest = NULL;
  double least = warm_start_distance;
  for (int earlier = index % sweep->groups; earlier < index; earlier += sweep->groups) {
    const Subcase *other = &sweep->points[earlier];
    const double alpha_change = isnan(point->alpha) ? 0 : fabs(point->alpha - other->alpha);
    const double flap = has_flap(sweep) ? fabs(point->flap - other->flap) : 0;
    const double distance = alpha_change + degrees_per_flap * flap +
                            degrees_per_log_mach * fabs(log(point->mach / other->mach));
    if (other->status != STATUS_CONVERGED || distance > least) continue;
    least = distance;
    nearest = other;
  }
  return nearest;
}

static void show(Console console, const Subcase *point, int index, double seconds_left) {
  const Path flap =
      isnan(point->flap) ? (Path){""} : path_format(" %6.4g %10.6f", point->flap, point->ch);
  console_say(console, "%5d %6.4g %7.4g %10.6f %10.6f %10.6f%s %6ld  %-11s  %s", index + 1,
              point->mach, point->alpha, point->force[0], point->force[1], point->force[2],
              flap.text, point->steps, subcase_status(point),
              point->reused ? "(from an earlier run)" : duration_text(seconds_left).text);
}

static int run_share(MPI_Comm group, int group_index, void *context) {
  Sweep *sweep = context;
  if (is_root(group)) sweep->group_led = group_index;
  double busy = 0;
  int worked = 0;
  for (int index = group_index; index < sweep->count; index += sweep->groups) {
    // Only the runs themselves check the walltime, so that every job advances by at least one step.
    RunTimer timer = timer_begin(false);
    Interrupt interrupt = INTERRUPT_NONE;
    TRY(interrupt_agree(group, timer_interrupt(&timer), &interrupt));
    if (interrupt == INTERRUPT_SIGNAL) break;

    Subcase *point = &sweep->points[index];
    const double began = clock_seconds();
    const bool suits = grid_suits(&sweep->grid, &sweep->solve.grid, point->mach, point->alpha) &&
                       (!reynolds_varies(sweep) || point->mach == sweep->solve.grid.mach) &&
                       (!has_flap(sweep) || point->flap == sweep->solve.grid.flap.angle);
    TRY(subcase_run(group, &sweep->solve, suits ? &sweep->grid : NULL,
                    sweep->settings->study.warm_start ? nearest_solved(sweep, index) : NULL, point,
                    &sweep->discretization));
    if (point->status == STATUS_INTERRUPTED) break;
    busy += point->reused ? 0 : clock_seconds() - began;
    worked += !point->reused;
    const int points_left = (sweep->count - 1 - index) / sweep->groups;
    show(console_on(group, sweep->run->quiet), point, index,
         busy / PetscMax(1, worked) * points_left);
  }
  return 0;
}

// Only its group's root keeps each point, so that a bitwise OR over the ranks assembles them all.
static int share_results(Sweep *sweep) {
  for (int index = 0; index < sweep->count; index++)
    if (index % sweep->groups != sweep->group_led)
      memset(&sweep->points[index], 0, sizeof(Subcase));
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, sweep->points, sweep->count * (int)sizeof(Subcase),
                             MPI_BYTE, MPI_BOR, sweep->comm));
  return 0;
}

static int write_polar(FILE *stream, const void *context) {
  const Sweep *sweep = context;
  fputs("mach,alpha,cl,cd,cm,status,steps,residual_drop,"
        "cl_mean,cl_band,cd_mean,cd_band,cm_mean,cm_band,folder,warnings,cd_wave,cd_spurious",
        stream);
  const bool is_duct = boundaries_are_internal(&sweep->grid.boundaries);
  if (grid_is_3d(&sweep->grid)) fputs(HEADER_3D, stream);
  if (is_viscous(sweep)) fputs(VISCOUS_HEADER, stream);
  if (is_duct) fputs(MASS_FLOW_HEADER, stream);
  fputs(has_flap(sweep) ? ",flap,ch\n" : "\n", stream);
  for (const Subcase *p = sweep->points; p < sweep->points + sweep->count; p++) {
    char forces[CSV_ROW_SIZE], details[CSV_ROW_SIZE];
    csv_format((double[]){p->mach, p->alpha, p->force[0], p->force[1], p->force[2]}, 5, forces);
    csv_format((double[]){(double)p->steps, p->residual_drop, p->mean[0], p->band[0], p->mean[1],
                          p->band[1], p->mean[2], p->band[2]},
               8, details);
    fprintf(stream, "%s,%s,%s,%s,", forces, subcase_status(p), details, p->folder);
    csv_put_sentences(stream, p->warnings);
    csv_format((double[]){p->cd_wave, p->cd_spurious}, 2, details);
    fprintf(stream, ",%s", details);
    csv_format(p->results_3d, RESULTS_3D, details);
    if (grid_is_3d(&sweep->grid)) fprintf(stream, ",%s", details);
    csv_format(p->viscous, VISCOUS_RESULTS, details);
    if (is_viscous(sweep)) fprintf(stream, ",%s", details);
    csv_format(p->mass_flow, 2, details);
    if (is_duct) fprintf(stream, ",%s", details);
    csv_format((double[]){p->flap, p->ch}, 2, details);
    if (has_flap(sweep)) fprintf(stream, ",%s", details);
    fputc('\n', stream);
  }
  return 0;
}

typedef struct {
  int solved, waiting, refused, diverged;
  const Subcase *first_failure;
} Tally;

static Tally count_outcomes(const Sweep *sweep) {
  Tally tally = {0};
  for (const Subcase *point = sweep->points; point < sweep->points + sweep->count; point++) {
    const bool waits =
        !point->refused && (point->status == STATUS_RUNNING || point->status == STATUS_INTERRUPTED);
    tally.solved += subcase_succeeded(point);
    tally.waiting += waits;
    tally.refused += point->refused;
    tally.diverged += point->status == STATUS_DIVERGED;
    if (!waits && !subcase_succeeded(point) && tally.first_failure == NULL)
      tally.first_failure = point;
  }
  return tally;
}

static int summarise(Sweep *sweep, double began, json_t **summary) {
  const Tally tally = count_outcomes(sweep);
  const Subcase *failure = tally.first_failure;
  // A slice cannot tell that every point is bad, and must not fail the job that merges the rest.
  if (failure != NULL && tally.refused == sweep->count && !is_sliced(sweep))
    return FAILURE(ERROR_INPUT, "%s", failure->message);
  RunStatus status = sweep->solve.solver.tolerance > 0 ? STATUS_CONVERGED : STATUS_FINISHED;
  if (failure != NULL)
    status = tally.diverged == sweep->count ? STATUS_DIVERGED : STATUS_UNCONVERGED;
  if (tally.waiting > 0) status = STATUS_INTERRUPTED;
  TRY(summary_create(sweep->comm, COMMAND_SWEEP, status, summary));
  if (tally.waiting > 0)
    TRY(json_put(*summary, "message",
                 json_sprintf("%d of %d points remain to be solved; continue with -restart auto",
                              tally.waiting, sweep->count)));
  else if (failure != NULL)
    TRY(json_put_text(*summary, "message",
                      path_format("%d of %d points failed; the first is %s: %s",
                                  sweep->count - tally.solved, sweep->count, failure->folder,
                                  failure->message)
                          .text));
  const OptionRecord *options = &sweep->run->options;
  TRY(grid_record_options(&sweep->grid, &sweep->solve.grid, options));
  TRY(option_record_resolve(options, "ranks_per_point", json_integer(sweep->group_size)));
  TRY(json_put_number(*summary, "gamma", sweep->solve.solver.flow.gamma));
  TRY(viscous_summarise_stream(&sweep->solve.solver.flow, *summary));
  // Each point lists its own.
  if (reynolds_varies(sweep)) (void)json_object_del(*summary, "reynolds");
  TRY(grid_summarise_sizes(&sweep->grid, *summary));
  if (sweep->solve.grid.grid_file != NULL) TRY(grid_summarise_boundaries(&sweep->grid, *summary));
  TRY(study_summarise(sweep->comm, sweep->run, sweep->points, sweep->count, "points", began,
                      *summary));
  TRY(shared_discretization_summarise(sweep->comm, sweep->discretization, *summary));
  TRY(not_modelled_by_solve(&sweep->solve, &sweep->grid, *summary));
  TRY(study_warn(sweep->points, sweep->count, sweep->notes, sweep->console, *summary));
  console_say(sweep->console, "%d of %d points solved in %.3g s", tally.solved, sweep->count,
              json_number_at(*summary, "seconds"));
  return 0;
}

static int write_results(const Sweep *sweep, json_t *summary) {
  if (is_sliced(sweep)) {
    console_say(sweep->console, "Once every slice is done, run the sweep again with -restart auto "
                                "and no -slice to write its polar.");
    return 0;
  }
  TRY(run_folder_write(&sweep->folder, "polar.csv", write_polar, sweep));
  TRY(summary_write(&sweep->folder, &sweep->run->options, summary));
  run_folder_tell(&sweep->folder, sweep->console, "The polar is", "polar.csv");
  return 0;
}

// A blunt base is treated differently below Mach 1, so the notes must cover both treatments.
static int gather_notes(Sweep *sweep) {
  GridRequest lowest_mach = sweep->solve.grid;
  for (int index = 0; index < sweep->settings->machs->count; index++)
    lowest_mach.mach = fmin(lowest_mach.mach, sweep->settings->machs->values[index]);
  memcpy(sweep->notes, sweep->grid.notes, sizeof sweep->notes);
  if (sweep->grid.section.base.treatment != BASE_OPEN || lowest_mach.mach > 1) return 0;
  Grid grid;
  const int code =
      grid_setup(sweep->comm, &lowest_mach, solve_bytes_per_cell(&sweep->solve), &grid);
  NoteLine line;
  for (const char *rest = grid.notes; code == 0 && notes_next(&rest, &line);) {
    const Path text = path_format("%.*s", line.length, line.text);
    if (!line.is_warning && !line.is_left_out && strstr(sweep->notes, text.text) == NULL)
      notes_add(sweep->notes, "up to Mach 1, %s", text.text);
  }
  grid_destroy(&grid);
  return code == ERROR_INPUT ? 0 : code; // each such point is refused in its turn
}

static int prepare(Sweep *sweep) {
  TRY(plan_points(sweep));
  // If a grid can be built for any point, it can be built for the highest Mach number.
  for (int index = 0; index < sweep->settings->machs->count; index++)
    solve_settings_set_mach(&sweep->solve,
                            fmax(sweep->solve.grid.mach, sweep->settings->machs->values[index]));
  // The same holds for the smallest flap deflection.
  const NumberList *flaps = sweep->settings->flaps;
  for (int index = 0; index < flaps->count; index++)
    if (index == 0 || fabs(flaps->values[index]) < fabs(sweep->solve.grid.flap.angle))
      sweep->solve.grid.flap.angle = flaps->values[index];
  TRY(grid_setup(sweep->comm, &sweep->solve.grid, solve_bytes_per_cell(&sweep->solve),
                 &sweep->grid));
  // A body of revolution's point at zero angle of attack is solved in 3D, like the others.
  if (sweep->grid.revolved_3d) sweep->solve.grid.nk = sweep->grid.nk;
  for (int index = 0; index < sweep->settings->alphas->count; index++)
    TRY(grid_admit(&sweep->grid, &sweep->solve, sweep->settings->alphas->values[index]));
  TRY(gather_notes(sweep));
  console_notes(sweep->console, sweep->notes);
  TRY(size_groups(sweep));
  // Slices share the folder, and each touches only its own points.
  const bool sliced = is_sliced(sweep);
  TRY(run_folder_open(sweep->comm, &sweep->run->folder, sliced, &sweep->folder));
  if (!sliced) TRY(run_folder_clear_for_study(&sweep->folder, "points", sweep->console));
  console_say(sweep->console, "%s%s%s: %d points on %s cells, %d at a time",
              grid_shape_name(&sweep->solve.grid), viscous_heading(&sweep->solve.solver.flow).text,
              reynolds_varies(sweep) ? " at the highest Mach number" : "", sweep->count,
              grid_cells_name(&sweep->grid).text, sweep->groups);
  console_say(
      sweep->console,
      "point   mach   alpha         cl         cd         cm%s  steps  status       time left",
      has_flap(sweep) ? "   flap         ch" : "");
  return 0;
}

static int run_sweep(Sweep *sweep, json_t **summary) {
  TRY(prepare(sweep));
  const double began = clock_seconds();
  TRY(rank_groups_run(sweep->comm, sweep->groups, sweep->group_size, run_share, sweep));
  TRY(share_results(sweep));
  TRY(summarise(sweep, began, summary));
  return write_results(sweep, *summary);
}

int sweep_run(MPI_Comm comm, const SweepSettings *settings, json_t **summary) {
  Sweep sweep = {comm,
                 settings,
                 &settings->study.run,
                 settings->study.solve,
                 console_on(comm, settings->study.run.quiet),
                 .group_led = -1};
  const int code = run_sweep(&sweep, summary);
  run_folder_close(&sweep.folder);
  grid_destroy(&sweep.grid);
  free(sweep.points);
  json_decref(sweep.discretization);
  return code;
}
