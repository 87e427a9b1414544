#include "run/grid_setup.h"

#include "base/error.h"
#include "base/json_values.h"
#include "io/summary.h"
#include "mesh/core/grid_line.h"
#include "mesh/core/segments.h"
#include "mesh/import/boundary_list.h"
#include "parallel/agree.h"
#include "run/export.h"
#include "run/resources.h"
#include "solve/solver.h"

// A checkpoint holds the nodes and one vector field beside the solver's own arrays.
enum { OUTPUT_BYTES_PER_CELL = 6 * sizeof(double) };

CellBytes solve_bytes_per_cell(const SolveSettings *settings) {
  return (CellBytes){solver_bytes_per_cell(&settings->solver, false) + OUTPUT_BYTES_PER_CELL,
                     solver_bytes_per_cell(&settings->solver, true) + OUTPUT_BYTES_PER_CELL};
}

int grid_check_capacity(MPI_Comm comm, const int cells[MOST_AXES], CellBytes bytes,
                        int *least_ranks) {
  return capacity_check(comm, cells, counts_axes(cells) == 3 ? bytes.in_3d : bytes.in_2d,
                        least_ranks);
}

typedef struct {
  MPI_Comm comm;
  bool failed; // and every rank knows
} Pool;

// A rank that failed before it got here is waiting in grid_setup's agree_on_error, which this call
// meets.
static int pool_values(void *context, int code, uint64_t *values, size_t length) {
  Pool *pool = context;
  code = agree_on_error(pool->comm, code);
  pool->failed = code != 0;
  TRY(code);
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, values, (int)length, MPI_UINT64_T, MPI_SUM, pool->comm));
  return 0;
}

static int admit_viscosity(const GridRequest *request, const Grid *grid) {
  if (request->reynolds == 0 || !grid_is_3d(grid)) return 0;
  const bool revolved = request->grid_file == NULL;
  return FAILURE(
      ERROR_INPUT, "%s %s, and only 2D flow can be viscous; leave out -reynolds or -length%s",
      grid_shape_name(request),
      revolved ? "at incidence, or with three cell counts, has a 3D flow" : "is a 3D grid",
      revolved ? ", or solve it at zero incidence" : "");
}

int grid_setup(MPI_Comm comm, const GridRequest *request, CellBytes bytes, Grid *grid) {
  *grid = (Grid){0};
  const int halvings = request->coarsen;
  const int asked[] = {request->ni >> halvings, request->nj >> halvings, request->nk >> halvings};
  if (request->ni > 0 && request->grid_file == NULL)
    TRY(grid_check_capacity(comm, asked, bytes, NULL));
  Pool pool = {comm, false};
  GridRequest shared = *request;
  shared.readers = (ParallelRead){.pool = pool_values, .context = &pool};
  PetscCallMPI(MPI_Comm_rank(comm, &shared.readers.own));
  PetscCallMPI(MPI_Comm_size(comm, &shared.readers.count));
  const int code = grid_create(&shared, grid);
  TRY(pool.failed ? code : agree_on_error(comm, code));
  TRY(admit_viscosity(request, grid));
  return grid_check_capacity(comm, grid_cells(grid), bytes, NULL);
}

int grid_summarise_tail(const Grid *grid, json_t *summary) {
  const RearPart tail = grid->sting;
  if (grid->section.base.treatment != BASE_OPEN) return 0;
  return json_put(
      summary, "tail_faces",
      json_pack("[ii]", (int)round(tail.lower * grid->ni), (int)round(tail.upper * grid->ni)));
}

int grid_summarise_sizes(const Grid *grid, json_t *summary) {
  const Reference reference = grid->reported;
  TRY(json_put_text(summary, "cells", grid_cells_name(grid).text));
  TRY(summary_add_reference(summary, reference));
  if (!grid_is_3d(grid)) return 0;
  return json_put(summary, "moment_point", json_pack("[fff]", reference.x, 0.0, reference.height));
}

int grid_describe(const Grid *grid, json_t *discretization) {
  TRY(json_put_text(discretization, "cells", grid_cells_name(grid).text));
  TRY(json_put(discretization, "axisymmetric", json_boolean(grid->axisymmetric)));
  return json_put_number(discretization, "farfield", grid->farfield > 0 ? grid->farfield : NAN);
}

int grid_record_options(const Grid *grid, const GridRequest *request, const OptionRecord *options) {
  TRY(option_record_resolve(options, "cells", json_string(grid_cells_name(grid).text)));
  if (request->grid_file != NULL && grid->axisymmetric)
    TRY(option_record_resolve(options, "axisymmetric", json_true()));
  if (request->farfield > 0 || grid->farfield == 0) return 0;
  return option_record_resolve(options, "farfield", json_number_or_null(grid->farfield));
}

static json_t *span_to_json(const Grid *grid, Span span, NodeRange across) {
  const SideName side = side_name((char)('i' + side_normal(span.side)), span.side);
  return json_pack(grid_is_3d(grid) ? "{sssisisisi}" : "{sssisi}", "side", side.text, "first",
                   span.first + 1, "last", span.last + 1, "across_first", across.first + 1,
                   "across_last", across.last + 1);
}

int grid_summarise_boundaries(const Grid *grid, json_t *summary) {
  json_t *list = json_array();
  TRY(json_put(summary, "boundaries", list));
  const Boundaries *boundaries = &grid->boundaries;
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++) {
    Condition condition = CONDITION_NONE;
    TRY(segment_condition(grid, at, &condition));
    json_t *entry = span_to_json(grid, at->span, at->across);
    if (json_array_append_new(list, entry) != 0)
      return FAILURE(ERROR_SYSTEM, "out of memory for the summary");
    TRY(json_put_text(entry, "kind", segment_is_cut(at) ? "cut" : condition_name(condition)));
    if (grid->numbering.letter[AXIS_I] != 0)
      TRY(json_put_text(entry, "in_file",
                        numbering_segment_name(&grid->numbering, boundaries, at).text));
    if (at->data.wall_temperature > 0)
      TRY(json_put_number(entry, "wall_temperature", at->data.wall_temperature));
    if (at->data.back_pressure > 0)
      TRY(json_put_number(entry, "back_pressure", at->data.back_pressure));
    if (at->kind == BOUNDARY_INTERFACE)
      TRY(json_put(entry, "donor", span_to_json(grid, at->donor, at->donor_across)));
  }
  return 0;
}

static int admit_back_pressure(const Grid *grid, const FlowSettings *flow) {
  if (flow->back_pressure == 1 || boundaries_have(&grid->boundaries, BOUNDARY_OUTLET)) return 0;
  return FAILURE(
      ERROR_INPUT,
      "-back_pressure: this grid has no outlet; name one in -boundaries, or leave this out");
}

// The mean normal in the plane of x and whichever of y and z is up; 0 if the faces' normals cancel.
static int inward_normal(const Grid *grid, const Segment *segment, Point *normal) {
  if (grid_is_3d(grid)) {
    Position net;
    double area = 0;
    TRY(grid_segment_area(grid, segment, &net, &area));
    const bool cancels = position_length(net) <= 1e-9 * area, sideways = net.x == 0 && net.z == 0;
    *normal = cancels ? 0 : (sideways ? -1 : point(net.x, net.z) / position_length(net));
    return 0;
  }
  PointList nodes;
  const int code = grid_span(grid, segment->span, &nodes);
  const Point along = code == 0 ? nodes.at[nodes.count - 1] - nodes.at[0] : 0;
  points_release(&nodes);
  const Side side = segment->span.side;
  *normal = (side == SIDE_J_MIN || side == SIDE_I_MAX ? I : -I) * unit(along);
  return code;
}

// An inlet imposes the free stream's direction, so that must point in through it.
static int admit_inlet(const Grid *grid, const Segment *inlet, double alpha) {
  Point normal = 0;
  TRY(inward_normal(grid, inlet, &normal));
  if (normal == 0 || dot(normal, cexp(I * to_radians(alpha))) > 1e-3) return 0;
  return FAILURE(
      ERROR_INPUT,
      "-boundaries: %s is an inlet, but the free stream does not enter there; it runs towards "
      "larger x, at -alpha %g. Name the upstream side, set -alpha, or rotate the grid",
      numbering_segment_name(&grid->numbering, &grid->boundaries, inlet).text, alpha);
}

int grid_admit(const Grid *grid, const SolveSettings *settings, double alpha) {
  if (settings->exports) TRY(export_admit(settings->format));
  const Boundaries *boundaries = &grid->boundaries;
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++)
    if (at->kind == BOUNDARY_INLET && !settings->fixed_lift) TRY(admit_inlet(grid, at, alpha));
  TRY(admit_back_pressure(grid, &settings->solver.flow));
  const double *trips = settings->solver.flow.viscous.trips;
  if (trips[0] != trips[1] && (grid->half_body || grid->axisymmetric) &&
      !boundaries_are_internal(boundaries))
    return FAILURE(ERROR_INPUT, "-transition: %s is solved with one side only; give one value",
                   grid_shape_name(&settings->grid));
  if ((alpha == 0 && !settings->fixed_lift) || !grid->half_body) return 0;
  return FAILURE(ERROR_INPUT,
                 "-%s: a %s is solved as a symmetric flow, at zero incidence; leave this out",
                 settings->fixed_lift ? "cl" : "alpha", grid_shape_name(&settings->grid));
}

bool grid_suits(const Grid *grid, const GridRequest *request, double mach, double alpha) {
  if (request->grid_file != NULL || (mach <= 1 && request->mach <= 1)) return true;
  return mach == request->mach &&
         (!grid->revolved_3d || isnan(alpha) || fabs(alpha) == request->incidence);
}

const char *grid_shape_name(const GridRequest *request) {
  if (request->wing != NULL) return request->wing;
  return request->body != NULL ? request->body : request->grid_file;
}
