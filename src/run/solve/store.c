#include "run/solve/store.h"

#include "base/allocate.h"
#include "base/json_values.h"
#include "io/checkpoint.h"
#include "io/checksum.h"
#include "parallel/agree.h"
#include "run/grid_setup.h"
#include "run/solve/retry.h"
#include "run/solve/surface_store.h"
#include "run/solve/viscous.h"

enum { DATASET_LIMIT = 4 + FLOW_FIELDS + SOLVER_MEMORY_PIECES + SURFACE_DATASET_LIMIT };
enum { NAME_SIZE = 32 };

static const XdmfField flow_fields[FLOW_FIELDS] = {
    {.name = "density"},
    {.name = "momentum_x"},
    {.name = "momentum_y"},
    {.name = "energy"},
    {.name = "pressure"},
    {.name = "mach"},
    {.name = "velocity", .vector = true},
    {.name = "momentum_z"},
    [FLOW_EDDY_VISCOSITY] = {.name = "eddy_viscosity"}};
const char *const node_datasets[MOST_AXES] = {"/grid/x", "/grid/y", "/grid/z"};
static const char *const cell_attributes[MOST_AXES] = {"cells_i", "cells_j", "cells_k"};

XdmfField store_field(const SolveRun *solve, FlowField field) {
  const FlowSettings *flow = &solve->settings.flow;
  const XdmfField none = {.name = NULL};
  if (field == FLOW_MOMENTUM_Z && !grid_is_3d(solve->grid)) return none;
  if (field >= FLOW_SCALARS && !flow_is_turbulent(flow)) return none;
  if (field < FLOW_SCALARS || field == FLOW_EDDY_VISCOSITY) return flow_fields[field];
  return (XdmfField){
      .name = turbulence_models[flow->viscous.turbulence].scalars[field - FLOW_SCALARS].name};
}

int store_fields(const SolveRun *solve, XdmfField fields[FLOW_FIELDS]) {
  int count = 0;
  for (FlowField field = 0; field < FLOW_FIELDS; field++)
    if (store_field(solve, field).name) fields[count++] = store_field(solve, field);
  return count;
}

void stored_cells(const json_t *attributes, int cells[MOST_AXES]) {
  for (int axis = 0; axis < MOST_AXES; axis++)
    cells[axis] = (int)json_integer_value(json_object_get(attributes, cell_attributes[axis]));
}

Slab cell_slab(const SolveRun *solve) {
  const Block b = solver_block(solve->solver);
  const Grid *grid = solve->grid;
  if (!grid_is_3d(grid)) return (Slab){2, {grid->nj, grid->ni}, {b.j0, b.i0}, {b.nj, b.ni}};
  return (Slab){3, {grid->nk, grid->nj, grid->ni}, {b.k0, b.j0, b.i0}, {b.nk, b.nj, b.ni}};
}

Slab node_slab(const SolveRun *solve) {
  Slab slab = cell_slab(solve);
  for (int axis = 0; axis < slab.axes; axis++) {
    slab.count[axis] += slab.start[axis] + slab.count[axis] == slab.size[axis];
    slab.size[axis]++;
  }
  return slab;
}

int store_find_nodes(SolveRun *solve) {
  if (solve->nodes[0] != NULL) return 0;
  const Slab slab = node_slab(solve);
  int first[MOST_AXES] = {0}, count[MOST_AXES] = {1, 1, 1};
  for (int axis = 0; axis < slab.axes; axis++) {
    first[axis] = (int)slab.start[slab.axes - 1 - axis];
    count[axis] = (int)slab.count[slab.axes - 1 - axis];
  }
  const NodeSource nodes = solve_node_source(solve);
  return fetch_node_box(&nodes, first, count, solve->nodes);
}

typedef struct {
  const double *cells;
  size_t count;
  int axes, variables;
  double gamma;
  const Solver *solver;
} FieldSource;

static void fill_variable(const Dataset *dataset, void *buffer) {
  const FieldSource *source = dataset->source;
  double *values = buffer;
  for (size_t cell = 0; cell < source->count; cell++)
    values[cell] = source->cells[source->variables * cell + dataset->variant];
}

static void fill_derived(const Dataset *dataset, void *buffer) {
  const FieldSource *source = dataset->source;
  const int axes = source->axes;
  double *values = buffer;
  for (size_t cell = 0; cell < source->count; cell++) {
    const double *q = source->cells + source->variables * cell, mz = axes == 3 ? q[3] : 0;
    const double u = q[1] / q[0], v = q[2] / q[0], w = mz / q[0];
    const double p = (source->gamma - 1) * (q[axes + 1] - 0.5 * (q[1] * u + q[2] * v + mz * w));
    if (dataset->variant == FLOW_VELOCITY)
      memcpy(values + 3 * cell, (double[]){u, v, w}, 3 * sizeof *values);
    else
      values[cell] = dataset->variant == FLOW_PRESSURE
                         ? p
                         : sqrt((u * u + v * v + w * w) * q[0] / (source->gamma * p));
  }
}

static void fill_eddy_viscosity(const Dataset *dataset, void *buffer) {
  solver_eddy_viscosity(((const FieldSource *)dataset->source)->solver, buffer);
}

static void fill_points(const Dataset *dataset, void *buffer) {
  const SolveRun *solve = dataset->source;
  const int axes = solve_axes(solve);
  const size_t nodes = slab_values(&dataset->slab) / (size_t)axes;
  double *values = buffer;
  for (size_t node = 0; node < nodes; node++)
    for (int axis = 0; axis < axes; axis++) *values++ = solve->nodes[axis][node];
}

static Slab with_components(Slab slab, int components) {
  slab.size[slab.axes] = slab.count[slab.axes] = components;
  slab.axes++;
  return slab;
}

// A 3D grid's extra values go in the upper half of a signature's word, which is 0 in 2D.
static uint64_t paired(int in_2d, int in_3d) { return (uint64_t)in_2d + ((uint64_t)in_3d << 32U); }

int store_memory(const SolveRun *solve, MemoryPiece *pieces, Dataset *datasets, int *count,
                 long long *signature) {
  static char names[SOLVER_MEMORY_PIECES][NAME_SIZE];
  int rank = 0, ranks = 0;
  PetscCallMPI(MPI_Comm_rank(solve->run.comm, &rank));
  PetscCallMPI(MPI_Comm_size(solve->run.comm, &ranks));
  const int own_count = solver_memory(solve->solver, pieces);
  PetscCallMPI(MPI_Allreduce(&own_count, count, 1, MPI_INT, MPI_MAX, solve->run.comm));

  // Each piece's length in words, then what else must match for the words to mean the same.
  const Block block = solver_block(solve->solver);
  enum { FACTS = SOLVER_MEMORY_PIECES + 5 };
  uint64_t own[FACTS] = {[SOLVER_MEMORY_PIECES] = SOLVER_MEMORY_LAYOUT,
                         paired(block.i0, block.k0),
                         block.j0,
                         paired(block.ni, block.nk - 1),
                         block.nj};
  for (int index = own_count; index < *count; index++) pieces[index] = (MemoryPiece){0};
  for (int index = 0; index < *count; index++) own[index] = pieces[index].bytes / 8;
  uint64_t ends[FACTS], totals[FACTS];
  const Slab facts = {2, {ranks, FACTS}, {rank, 0}, {1, FACTS}};
  own[FACTS - 1] = checksum_slab("partition", &facts, own);
  PetscCallMPI(MPI_Scan(own, ends, FACTS, MPI_UINT64_T, MPI_SUM, solve->run.comm));
  PetscCallMPI(MPI_Allreduce(own, totals, FACTS, MPI_UINT64_T, MPI_SUM, solve->run.comm));
  *signature = (long long)totals[FACTS - 1];

  for (int index = 0; index < *count; index++) {
    (void)snprintf(names[index], NAME_SIZE, "/stepper/piece_%d", index);
    const Slab slab = {1, {totals[index]}, {ends[index] - own[index]}, {own[index]}};
    datasets[index] = (Dataset){names[index], slab, pieces[index].data, .opaque = true};
  }
  return 0;
}

// Only references that the user gave are stored, so that a checkpoint without them matches a case
// without them.
static int describe_reference(const SolveRun *solve, json_t *attributes) {
  const ReferenceRequest *asked = &solve->asked->grid.reference;
  const Reference used = solve->grid->reported;
  if (asked->length > 0) TRY(json_put_number(attributes, "reference_length", used.length));
  if (asked->area > 0) TRY(json_put_number(attributes, "reference_area", used.area));
  if (asked->coordinates == 0) return 0;
  return json_put(attributes, "moment_point", json_sprintf("%.15g,%.15g", used.x, used.height));
}

// 0 for a patch with no values of its own.
static uint64_t patch_signature(PatchData data) {
  const double values[] = {data.wall_temperature, data.back_pressure};
  const Slab slab = {1, {2}, {0}, {2}};
  return values[0] == 0 && values[1] == 0 ? 0 : checksum_slab("patch", &slab, values);
}

// A checksum of the boundary segments. The numbers of their kinds are thus part of the file format.
static long long boundaries_signature(const Boundaries *boundaries, bool viscous) {
  enum { WORDS = 7 };
  const bool is_3d = counts_axes(boundaries->cells) == 3;
  uint64_t words[SEGMENT_LIMIT][WORDS];
  for (int index = 0; index < boundaries->count; index++) {
    const Segment s = boundaries->at[index];
    const NodeRange none = {0}, across = is_3d ? s.across : none,
                    donor = is_3d ? s.donor_across : none;
    const uint64_t row[WORDS] = {paired(s.kind, viscous && s.data.slip) ^ patch_signature(s.data),
                                 s.span.side,
                                 paired(s.span.first, across.first),
                                 paired(s.span.last, across.last),
                                 s.donor.side,
                                 paired(s.donor.first, donor.first),
                                 paired(s.donor.last, donor.last)};
    memcpy(words[index], row, sizeof row);
  }
  const Slab slab = {2, {boundaries->count, WORDS}, {0, 0}, {boundaries->count, WORDS}};
  return (long long)checksum_slab("boundaries", &slab, words);
}

static int describe_viscosity(const FlowSettings *flow, json_t *attributes) {
  const double *trips = flow->viscous.trips;
  if (!flow_is_viscous(flow)) return 0;
  TRY(viscous_summarise_stream(flow, attributes));
  TRY(json_put_number(attributes, "temperature", flow->viscous.temperature));
  if (flow->viscous.wall_temperature > 0)
    TRY(json_put_number(attributes, "wall_temperature", flow->viscous.wall_temperature));
  if (trips[0] == 0 && trips[1] == 0) return 0;
  return json_put(attributes, "transition", json_sprintf("%.15g,%.15g", trips[0], trips[1]));
}

int store_describe(const SolveRun *solve, json_t *attributes) {
  const Grid *grid = solve->grid;
  TRY(describe_reference(solve, attributes));
  for (int axis = 0; axis < solve_axes(solve); axis++)
    TRY(json_put_integer(attributes, cell_attributes[axis], grid_cells(grid)[axis]));
  if (grid_is_3d(grid)) TRY(json_put_integer(attributes, "half_model", grid->half_model));
  TRY(json_put_integer(attributes, "periodic", boundaries_wrap(&grid->boundaries, AXIS_I)));
  TRY(json_put_integer(
      attributes, "boundaries",
      boundaries_signature(&grid->boundaries, flow_is_viscous(&solve->settings.flow))));
  if (boundaries_have(&grid->boundaries, BOUNDARY_OUTLET))
    TRY(json_put_number(attributes, "back_pressure", solve->settings.flow.back_pressure));
  TRY(json_put_integer(attributes, "axisymmetric", grid->axisymmetric));
  TRY(json_put_number(attributes, "mach", solve->settings.flow.mach));
  TRY(json_put_number(attributes, "alpha", solve->settings.flow.alpha));
  if (solve->trim) TRY(json_put_number(attributes, "target_cl", solve->asked->target_cl));
  TRY(json_put_number(attributes, "gamma", solve->settings.flow.gamma));
  TRY(describe_viscosity(&solve->settings.flow, attributes));
  TRY(json_put_text(attributes, "scheme", scheme_names[solve->settings.flow.scheme]));
  TRY(json_put_integer(attributes, "order", solve->settings.flow.order));
  TRY(json_put_text(attributes, "outer", outer_names[solve->settings.flow.outer]));
  TRY(json_put_text(attributes, "vortex", solve->settings.flow.vortex ? "on" : "off"));
  if (solve->settings.flow.entropy_correction != CORRECTION_AUTO) // as in older checkpoints
    TRY(json_put_text(attributes, "entropy_correction",
                      correction_names[solve->settings.flow.entropy_correction]));
  TRY(json_put_text(attributes, "local_steps", solve->settings.local_steps ? "on" : "off"));
  TRY(json_put_text(attributes, "stepper", stepper_names[solve->settings.stepper]));
  TRY(json_put_number(attributes, "cfl", solve->settings.cfl));
  TRY(json_put_number(attributes, "tolerance", solve->settings.tolerance));
  return json_put_integer(attributes, "step_limit", solve->asked->run.step_limit);
}

// For pictures of a run that has no summary yet.
static int describe_segments(const Grid *grid, json_t *attributes) {
  TRY(grid_summarise_boundaries(grid, attributes));
  char *text = json_dumps(json_object_get(attributes, "boundaries"), JSON_COMPACT);
  const int code = json_put(attributes, "segments", json_string(text));
  free(text);
  (void)json_object_del(attributes, "boundaries"); // it is there
  return code;
}

static int describe_progress(const SolveRun *solve, json_t *attributes) {
  const StepReport *report = &solve->report;
  TRY(json_put_number(attributes, "time", report->time));
  TRY(retry_store(solve, attributes));
  TRY(json_put_number(attributes, "residual", report->residual));
  TRY(json_put_number(attributes, "cl", report->cl));
  TRY(json_put_number(attributes, "cd", report->cd));
  TRY(json_put_number(attributes, "cm", report->cm));
  TRY(json_put_integer(attributes, "settled", report->verdict == VERDICT_CONVERGED));
  TRY(json_put_integer(attributes, "stalled", report->verdict == VERDICT_NO_STEADY_STATE));
  TRY(json_put_integer(attributes, "from_guess", solve->from_guess));
  if (solve->asked->grid.grid_file != NULL) TRY(describe_segments(solve->grid, attributes));
  if (solve->trim || solve->trial_start > 0)
    TRY(json_put_integer(attributes, "search_trial_start", solve->trial_start));
  if (solve->trim) TRY(solve->trim->store(solve->trim->self, attributes));
  return store_describe(solve, attributes);
}

// Returns how many it filled in.
static int flow_datasets(const SolveRun *solve, const FieldSource *source,
                         char names[FLOW_FIELDS][NAME_SIZE], Dataset *datasets) {
  const int axes = source->axes;
  for (int axis = 0; axis < axes; axis++)
    datasets[axis] = (Dataset){node_datasets[axis], node_slab(solve), .source = solve->nodes[axis]};
  datasets[axes] = (Dataset){"/grid/points", with_components(node_slab(solve), axes), solve,
                             .fill = fill_points};
  Dataset *flow = datasets + axes + 1;
  for (FlowField field = 0; field < FLOW_FIELDS; field++) {
    const XdmfField view = store_field(solve, field);
    if (view.name == NULL) continue;
    Slab slab = cell_slab(solve);
    if (view.vector) slab = with_components(slab, 3);
    (void)snprintf(names[field], NAME_SIZE, "/flow/%s", view.name);
    *flow = (Dataset){names[field], slab, source,
                      field == FLOW_EDDY_VISCOSITY ? fill_eddy_viscosity : fill_derived,
                      .variant = (int)field};
    for (int variable = 0; variable < source->variables; variable++)
      if (flow_field_of(variable, axes) == field)
        *flow = (Dataset){names[field], slab, source, fill_variable, .variant = variable};
    flow++;
  }
  return (int)(flow - datasets);
}

static int write_datasets(SolveRun *solve, const char *name, json_t *attributes,
                          const double *cells, const WallSample *wall) {
  const Slab own = cell_slab(solve);
  const FieldSource source = {cells,
                              slab_values(&own),
                              own.axes,
                              solver_variables(solve->grid, &solve->settings.flow),
                              solve->settings.flow.gamma,
                              solve->solver};
  char names[FLOW_FIELDS][NAME_SIZE];
  StoredSheet sheets[SEGMENT_LIMIT];
  Dataset datasets[DATASET_LIMIT];
  int count = flow_datasets(solve, &source, names, datasets);
  count += surface_datasets(solve->run.comm, &solve->surface, wall, sheets, datasets + count);
  // A stepper that has finished has no state worth storing.
  MemoryPiece pieces[SOLVER_MEMORY_PIECES];
  if (solve->report.verdict == VERDICT_RUNNING && !solve_is_explicit(solve)) {
    int piece_count = 0;
    long long signature = 0;
    TRY(store_memory(solve, pieces, datasets + count, &piece_count, &signature));
    TRY(agree_on_error(solve->run.comm,
                       json_put_integer(attributes, "stepper_signature", signature)));
    count += piece_count;
  }
  return run_store(&solve->run, name, attributes, datasets, count);
}

static int write_described(SolveRun *solve, const char *name, json_t *attributes,
                           WallSample **wall) {
  int faces = 0;
  if (solve->surface.count > 0) TRY(solver_wall(solve->solver, wall, &faces));
  TRY(store_find_nodes(solve));
  TRY(run_describe(&solve->run, attributes));
  TRY(agree_on_error(solve->run.comm, describe_progress(solve, attributes)));
  const double *cells = NULL;
  PetscCall(VecGetArrayRead(solver_state(solve->solver), &cells));
  const int code = write_datasets(solve, name, attributes, cells, *wall);
  PetscCall(VecRestoreArrayRead(solver_state(solve->solver), &cells));
  return code;
}

int store_flow(SolveRun *solve, const char *name) {
  TRY(io_event_begin());
  json_t *attributes = json_object();
  WallSample *wall = NULL;
  const int code = write_described(solve, name, attributes, &wall);
  free(wall);
  json_decref(attributes);
  return io_event_end(code);
}

XdmfSheet store_sheet(const SolveRun *solve, const char *file, double time) {
  XdmfSheet sheet = {"flow",
                     "",
                     "/grid",
                     "/flow",
                     solve->grid->ni,
                     solve->grid->nj,
                     solve->grid->nk,
                     grid_is_3d(solve->grid),
                     time};
  (void)snprintf(sheet.file, sizeof sheet.file, "%.63s", file);
  return sheet;
}

int store_xdmf(const SolveRun *solve) {
  const XdmfSheet sheet = store_sheet(solve, "solution.h5", 0);
  XdmfField fields[FLOW_FIELDS];
  const Xdmf xdmf = {XDMF_SINGLE, &sheet, 1, fields, store_fields(solve, fields)};
  TRY(surface_write_xdmf(&solve->run.folder, &solve->surface));
  return run_folder_write(&solve->run.folder, "solution.xmf", xdmf_write, &xdmf);
}
