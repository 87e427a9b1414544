#include "study/refine.h"

#include "base/clock.h"
#include "base/error.h"
#include "base/json_values.h"
#include "io/csv.h"
#include "mesh/core/coarse_grid.h"
#include "run/grid_setup.h"
#include "run/not_modelled.h"
#include "run/resources.h"
#include "run/solve/viscous.h"
#include "study/discretization.h"
#include "study/extrapolate.h"
#include "study/subcase.h"

#include <petscsys.h>

enum { USUAL_LEVELS = 4 };
// What is extrapolated besides the forces: the angle of attack at a target lift, a hinge moment, a
// duct's mass flow, and the two parts of a viscous drag.
enum { INCIDENCE = FORCES, HINGE_MOMENT, MASS_FLOW, PRESSURE_DRAG, FRICTION_DRAG, QUANTITIES };
// By default no grid is coarser than this; and with fewer cells per rank, communication costs more
// than the work.
enum { USUAL_LEAST_NI = 32, USUAL_LEAST_NJ = 16, LEAST_CELLS_PER_RANK = 256 };
enum { LEAST_CELLS_TO_TIME = 8192 }; // a smaller grid's time is mostly that of its files

typedef struct {
  MPI_Comm comm;
  const RefineSettings *settings;
  const RunSettings *run; // the study's own
  SolveSettings solve;    // of its subcases
  Console console;
  Grid finest;
  RunFolder folder;
  Subcase levels[LEVEL_LIMIT];   // coarsest first
  CoarseSize sizes[LEVEL_LIMIT]; // indexed by the number of halvings
  json_t *discretization;        // that the levels share, on the root
  int count, current;
} Sequence;

static bool has_flap(const Sequence *sequence) { return sequence->solve.grid.flap.hinged; }

static bool is_viscous(const Sequence *sequence) {
  return flow_is_viscous(&sequence->solve.solver.flow);
}

static const int *level_cells(const Sequence *sequence, int level) {
  return sequence->sizes[sequence->count - 1 - level].cells;
}

static double spacing_of(const int *cells) {
  return 1 / (counts_axes(cells) == 3 ? cbrt : sqrt)(counts_product(cells));
}

static bool is_at_least(CoarseSize size, int ni, int others) {
  return size.cells[AXIS_I] >= ni && size.cells[AXIS_J] >= others &&
         (counts_axes(size.cells) == 2 || size.cells[AXIS_K] >= others);
}

static int count_levels(Sequence *sequence) {
  Grid *grid = &sequence->finest;
  for (int halvings = 0; halvings < LEVEL_LIMIT; halvings++)
    TRY(coarse_grid_size(grid, halvings, &sequence->sizes[halvings]));
  const CoarseSize usual = sequence->sizes[USUAL_LEVELS - 1];
  sequence->count = sequence->settings->levels;
  if (sequence->count == 0)
    sequence->count = usual.nested && is_at_least(usual, USUAL_LEAST_NI, USUAL_LEAST_NJ)
                          ? USUAL_LEVELS
                          : LEAST_LEVELS;
  const CoarseSize coarsest = sequence->sizes[sequence->count - 1];
  const int factor = 1 << (sequence->count - 1);
  const bool has_cells = is_at_least(coarsest, GRID_MIN_CELLS, GRID_MIN_CELLS);
  if (has_cells && coarsest.nested) return 0;
  const char *all = grid_is_3d(grid) ? "all" : "both";
  if (sequence->solve.grid.grid_file == NULL)
    return FAILURE(ERROR_INPUT,
                   "%s cells do not make %d nested grids; %s counts must be multiples of %d, "
                   "and at least %d: change -cells or -levels",
                   grid_cells_name(grid).text, sequence->count, all, factor,
                   GRID_MIN_CELLS * factor);
  if (!has_cells)
    return FAILURE(ERROR_INPUT,
                   "%s cells do not make %d nested grids; %s counts must be at least %d: "
                   "change the grid or -levels",
                   grid_cells_name(grid).text, sequence->count, all, GRID_MIN_CELLS * factor);
  const double ratio = spacing_of(level_cells(sequence, 0)) / spacing_of(grid_cells(grid)) / factor;
  if (fabs(ratio - 1) > 0.05)
    notes_add(grid->notes,
              "warning: the coarsest grid's spacing is %.2f times what the extrapolation assumes; "
              "use fewer -levels, or a finer grid",
              ratio);
  notes_add(grid->notes,
            "a boundary patch's cell count is not a multiple of %d, so the coarser grids take the "
            "nearest counts, with nodes interpolated",
            factor);
  return 0;
}

static int plan_levels(Sequence *sequence) {
  TRY(count_levels(sequence));
  TRY(option_record_resolve(&sequence->run->options, "levels", json_integer(sequence->count)));
  for (int level = 0; level < sequence->count; level++) {
    sequence->levels[level] =
        subcase_plan(path_format("levels/%s", counts_name(level_cells(sequence, level)).text).text,
                     sequence->solve.solver.flow.mach,
                     sequence->solve.fixed_lift ? NAN : sequence->solve.solver.flow.alpha);
    if (has_flap(sequence)) sequence->levels[level].flap = sequence->solve.grid.flap.angle;
  }
  return 0;
}

static int solve_level(MPI_Comm group, int group_index, void *context) {
  (void)group_index;
  Sequence *sequence = context;
  const int level = sequence->current, coarsen = sequence->count - 1 - level;
  const Subcase *coarser = level > 0 ? &sequence->levels[level - 1] : NULL;
  const bool warm = sequence->settings->study.warm_start && coarser != NULL &&
                    coarser->status == STATUS_CONVERGED;
  SolveSettings settings = sequence->solve;
  settings.grid.coarsen = coarsen;
  if (coarsen == 0) settings.run.folder.arrays = sequence->run->folder.arrays;
  // Extrapolation needs the same equations on every grid, so no grid may choose the correction.
  settings.solver.flow.viscous.trips_are_fixed = true;
  if (settings.solver.flow.entropy_correction == CORRECTION_AUTO)
    settings.solver.flow.entropy_correction = CORRECTION_OFF;
  // A requested partition applies only to the finest grid.
  if (coarsen > 0) memset(settings.solver.ranks, 0, sizeof settings.solver.ranks);
  Grid grid = {0};
  int code =
      coarsen > 0 ? grid_setup(group, &settings.grid, solve_bytes_per_cell(&settings), &grid) : 0;
  if (code == 0)
    code = subcase_run(group, &settings, coarsen > 0 ? &grid : &sequence->finest,
                       warm ? coarser : NULL, &sequence->levels[level], &sequence->discretization);
  grid_destroy(&grid);
  return code;
}

// A coarse grid uses only as many ranks as it has work for. They are the first ranks, so that the
// root has the result.
static int run_level(Sequence *sequence, int level) {
  const double cells = counts_product(level_cells(sequence, level));
  sequence->current = level;
  const SolverSettings *solver = &sequence->solve.solver;
  const bool as_asked = level == sequence->count - 1 &&
                        solver->ranks[AXIS_I] + solver->ranks[AXIS_J] + solver->ranks[AXIS_K] > 0;
  const int useful = PetscMax(1, (int)cells / LEAST_CELLS_PER_RANK);
  TRY(rank_groups_run(sequence->comm, 1, as_asked ? INT_MAX : useful, solve_level, sequence));
  PetscCallMPI(MPI_Bcast(&sequence->levels[level], sizeof(Subcase), MPI_BYTE, 0, sequence->comm));
  return 0;
}

static int run_levels(Sequence *sequence) {
  console_say(
      sequence->console,
      "      cells   alpha          cl          cd          cm  steps  status       time left");
  for (int level = 0; level < sequence->count; level++) {
    const Subcase *subcase = &sequence->levels[level];
    const double began = clock_seconds();
    TRY(run_level(sequence, level));
    if (subcase->refused) return FAILURE(ERROR_INPUT, "%s: %s", subcase->folder, subcase->message);
    if (subcase->status == STATUS_INTERRUPTED) break;
    // The time of each finer grid is estimated in proportion to its cells.
    const double cells = counts_product(level_cells(sequence, level));
    double later = 0;
    for (int finer = level + 1; finer < sequence->count; finer++)
      later += counts_product(level_cells(sequence, finer)) / cells;
    const bool predictive = later == 0 || cells >= LEAST_CELLS_TO_TIME;
    const Duration left = duration_text(predictive ? later * (clock_seconds() - began) : -1);
    console_say(sequence->console, "%11s %7.4g %11.7f %11.7f %11.7f %6ld  %-11s  %s",
                strchr(subcase->folder, '/') + 1, subcase->alpha, subcase->force[0],
                subcase->force[1], subcase->force[2], subcase->steps, subcase_status(subcase),
                subcase->reused ? "(from an earlier run)" : left.text);
  }
  return 0;
}

static int write_table(FILE *stream, const void *context) {
  const Sequence *sequence = context;
  fputs("cells_i,cells_j,spacing,alpha,cl,cd,cm,status,steps,folder", stream);
  const bool is_duct = boundaries_are_internal(&sequence->finest.boundaries);
  const bool is_3d = grid_is_3d(&sequence->finest);
  if (is_3d) fputs(",cells_k" HEADER_3D, stream);
  if (is_viscous(sequence)) fputs(VISCOUS_HEADER, stream);
  if (is_duct) fputs(MASS_FLOW_HEADER, stream);
  fputs(has_flap(sequence) ? ",ch\n" : "\n", stream);
  for (int level = 0; level < sequence->count; level++) {
    const Subcase *m = &sequence->levels[level];
    const int *cells = level_cells(sequence, level);
    const double spacing = spacing_of(cells);
    char row[CSV_ROW_SIZE];
    csv_format((double[]){cells[AXIS_I], cells[AXIS_J], spacing, m->alpha, m->force[0], m->force[1],
                          m->force[2]},
               7, row);
    fprintf(stream, "%s,%s,%ld,%s", row, subcase_status(m), m->steps, m->folder);
    csv_format(m->results_3d, RESULTS_3D, row);
    if (is_3d) fprintf(stream, ",%d,%s", cells[AXIS_K], row);
    csv_format(m->viscous, VISCOUS_RESULTS, row);
    if (is_viscous(sequence)) fprintf(stream, ",%s", row);
    csv_format(m->mass_flow, 2, row);
    if (is_duct) fprintf(stream, ",%s", row);
    csv_format(&m->ch, 1, row);
    if (has_flap(sequence)) fprintf(stream, ",%s", row);
    fputc('\n', stream);
  }
  return 0;
}

// The number of consecutive converged grids, counted from the finest.
static int converged_levels(const Sequence *sequence) {
  int converged = 0;
  while (converged < sequence->count &&
         sequence->levels[sequence->count - 1 - converged].status == STATUS_CONVERGED)
    converged++;
  return converged;
}

// One quantity on the finest `used` grids.
static Series series_of(const Sequence *sequence, int force, int used) {
  // A lift search leaves an error of up to 1e-5 in the lift, and matching errors in the others.
  static const double search_noise[QUANTITIES] = {1e-5, 1e-6, 1e-6, 1e-4, 1e-6, 0, 1e-6, 1e-6};
  Series series = {.noise = 10 * sequence->solve.solver.tolerance +
                            (sequence->solve.fixed_lift ? search_noise[force] : 0)};
  if (force < FORCES || force >= PRESSURE_DRAG) series.noise *= grid_force_scale(&sequence->finest);
  if (force == MASS_FLOW) series.noise *= fabs(sequence->levels[sequence->count - 1].mass_flow[0]);
  if (force == FORCES - 1)
    series.noise *= sequence->finest.reference_length / sequence->finest.reported.length;
  for (int index = 0; index < used; index++) {
    const Subcase *subcase = &sequence->levels[sequence->count - used + index];
    const double others[] = {subcase->alpha, subcase->ch, subcase->mass_flow[0],
                             subcase->viscous[RESULT_CD_PRESSURE],
                             subcase->viscous[RESULT_CD_FRICTION]};
    series.values[index] = force < FORCES ? subcase->mean[force] : others[force - FORCES];
    if (force < FORCES) series.noise = fmax(series.noise, subcase->band[force]);
  }
  return series;
}

static void find_limits(const Sequence *sequence, const int *which, int quantities,
                        Extrapolation *limits) {
  const int converged = converged_levels(sequence), used = PetscMax(converged, LEAST_LEVELS);
  Series series[QUANTITIES];
  for (int index = 0; index < quantities; index++) {
    series[index] = series_of(sequence, which[index], used);
    limits[index] = extrapolate_unconverged(&series[index], used);
  }
  if (converged == used)
    extrapolate(series, quantities, used, sequence->solve.solver.flow.order, limits);
}

static int add_limits(const Sequence *sequence, json_t *summary) {
  int which[QUANTITIES] = {0, 1, 2}, quantities = FORCES;
  if (sequence->solve.fixed_lift) which[quantities++] = INCIDENCE;
  if (has_flap(sequence)) which[quantities++] = HINGE_MOMENT;
  if (boundaries_have(&sequence->finest.boundaries, BOUNDARY_INLET))
    which[quantities++] = MASS_FLOW;
  Extrapolation limits[QUANTITIES];
  find_limits(sequence, which, quantities, limits);
  // These are extrapolated separately, so that their orders do not affect the forces' limits.
  if (is_viscous(sequence)) {
    which[quantities++] = PRESSURE_DRAG;
    which[quantities++] = FRICTION_DRAG;
    find_limits(sequence, which + quantities - 2, 2, limits + quantities - 2);
  }
  Path doubtful = {""};
  for (int index = 0; index < quantities; index++) {
    static const char *const others[] = {"alpha", "ch", "mass_flow_in", "cd_pressure",
                                         "cd_friction"};
    const char *name = index < FORCES ? force_names[index] : others[which[index] - FORCES];
    const Extrapolation limit = limits[index];
    TRY(json_put_number(summary, name, limit.value));
    TRY(json_put_number(summary, path_format("%s_error", name).text, limit.error));
    TRY(json_put_number(summary, path_format("%s_order", name).text, limit.order));
    TRY(json_put(summary, path_format("%s_asymptotic", name).text, json_boolean(limit.asymptotic)));
    const Path order = path_format("observed order %.2f", limit.order);
    const char *no_order = limit.asymptotic ? "the same on every grid" : "no observed order";
    console_say(sequence->console, "%*s %11.7f +- %.7f  (%s%s)", is_viscous(sequence) ? 11 : 5,
                name, limit.value, limit.error, isnan(limit.order) ? no_order : order.text,
                limit.asymptotic ? "" : "; not asymptotic");
    if (!limit.asymptotic)
      doubtful = path_format("%s%s%s", doubtful.text, doubtful.text[0] != '\0' ? ", " : "", name);
  }
  if (doubtful.text[0] != '\0')
    console_say(sequence->console,
                "The sequence is not asymptotic in %s: no order of convergence can be trusted "
                "yet, so the error bar is widened; finer grids narrow it.",
                doubtful.text);
  return json_put(summary, "asymptotic", json_boolean(doubtful.text[0] == '\0'));
}

static int summarise(const Sequence *sequence, double began, json_t **summary) {
  const FlowSettings *flow = &sequence->solve.solver.flow;
  const int converged = converged_levels(sequence);
  const Subcase *failed =
      converged < LEAST_LEVELS ? &sequence->levels[sequence->count - 1 - converged] : NULL;
  RunStatus status = failed != NULL ? failed->status : STATUS_CONVERGED;
  if (status == STATUS_RUNNING) status = STATUS_INTERRUPTED;
  TRY(summary_create(sequence->comm, COMMAND_REFINE, status, summary));
  if (status == STATUS_INTERRUPTED)
    TRY(json_put_text(*summary, "message",
                      "some grids remain to be solved; continue with -restart auto"));
  else if (failed != NULL)
    TRY(json_put_text(*summary, "message",
                      path_format("%s: %s", failed->folder, failed->message).text));
  TRY(json_put_number(*summary, "mach", flow->mach));
  TRY(json_put_number(*summary, "alpha", sequence->solve.fixed_lift ? NAN : flow->alpha));
  TRY(json_put_number(*summary, "gamma", flow->gamma));
  TRY(viscous_summarise_stream(flow, *summary));
  if (is_viscous(sequence))
    TRY(json_put_number(*summary, "y_plus",
                        sequence->levels[sequence->count - 1].viscous[RESULT_Y_PLUS]));
  TRY(grid_summarise_sizes(&sequence->finest, *summary));
  TRY(grid_summarise_boundaries(&sequence->finest, *summary));
  if (has_flap(sequence))
    TRY(summary_add_flap(*summary, sequence->solve.grid.flap.angle,
                         sequence->finest.section.flap.hinge, NAN));
  if (status == STATUS_CONVERGED || status == STATUS_UNCONVERGED)
    TRY(add_limits(sequence, *summary));
  const Subcase *finest = &sequence->levels[sequence->count - 1];
  TRY(shared_discretization_summarise(sequence->comm, sequence->discretization, *summary));
  TRY(not_modelled_by_solve(&sequence->solve, &sequence->finest, *summary));
  TRY(study_warn(finest, 1, sequence->finest.notes, sequence->console, *summary));
  TRY(summary_add_si(*summary, sequence->solve.air, flow->mach, flow->gamma));
  return study_summarise(sequence->comm, sequence->run, sequence->levels, sequence->count, "levels",
                         began, *summary);
}

// A solve's default grid is too coarse to be the finest of a sequence, so by default the finest has
// twice as many cells in each direction.
static int create_finest(Sequence *sequence) {
  Grid *grid = &sequence->finest;
  GridRequest *request = &sequence->solve.grid;
  const CellBytes bytes = solve_bytes_per_cell(&sequence->solve);
  TRY(grid_setup(sequence->comm, request, bytes, grid));
  if (request->ni > 0 || request->grid_file != NULL) return 0;
  request->ni = 2 * grid->ni;
  request->nj = 2 * grid->nj;
  request->nk = 2 * grid->nk;
  grid_destroy(grid);
  return grid_setup(sequence->comm, request, bytes, grid);
}

static int add_sizes(const Sequence *sequence, json_t *summary) {
  for (int level = 0; level < sequence->count; level++) {
    json_t *entry = json_array_get(json_object_get(summary, "levels"), (size_t)level);
    const int *cells = level_cells(sequence, level);
    TRY(json_put_integer(entry, "cells_i", cells[AXIS_I]));
    TRY(json_put_integer(entry, "cells_j", cells[AXIS_J]));
    if (counts_axes(cells) == 3) TRY(json_put_integer(entry, "cells_k", cells[AXIS_K]));
    TRY(json_put_number(entry, "spacing", spacing_of(cells)));
  }
  return 0;
}

static int run_sequence(Sequence *sequence, json_t **summary) {
  TRY(create_finest(sequence));
  TRY(grid_admit(&sequence->finest, &sequence->solve, sequence->solve.solver.flow.alpha));
  TRY(plan_levels(sequence));
  console_notes(sequence->console, sequence->finest.notes);
  TRY(run_folder_open(sequence->comm, &sequence->run->folder, false, &sequence->folder));
  TRY(run_folder_clear_for_study(&sequence->folder, "levels", sequence->console));
  console_say(sequence->console, "%s at Mach %g%s on %d nested grids",
              grid_shape_name(&sequence->solve.grid), sequence->solve.solver.flow.mach,
              viscous_heading(&sequence->solve.solver.flow).text, sequence->count);

  const double began = clock_seconds();
  TRY(run_levels(sequence));
  TRY(grid_record_options(&sequence->finest, &sequence->solve.grid, &sequence->run->options));
  TRY(summarise(sequence, began, summary));
  TRY(add_sizes(sequence, *summary));
  TRY(run_folder_write(&sequence->folder, "refine.csv", write_table, sequence));
  TRY(summary_write(&sequence->folder, &sequence->run->options, *summary));
  run_folder_tell(&sequence->folder, sequence->console, "Results are", NULL);
  return 0;
}

int refine_run(MPI_Comm comm, const RefineSettings *settings, json_t **summary) {
  Sequence sequence = {comm, settings, &settings->study.run, settings->study.solve,
                       .console = console_on(comm, settings->study.run.quiet)};
  const int code = run_sequence(&sequence, summary);
  run_folder_close(&sequence.folder);
  grid_destroy(&sequence.finest);
  json_decref(sequence.discretization);
  return code;
}
