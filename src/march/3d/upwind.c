// The conservative upwind march in 3D: sectors of the cross-flow plane on a periodic DMDA, stepped
// in x by a TS. Nothing is summed across ranks, so the result does not depend on their number.
#include "base/allocate.h"
#include "base/error.h"
#include "march/3d/sector.h"
#include "parallel/agree.h"
#include "parallel/events.h"
#include "parallel/partition.h"

#include <petscdmda.h>
#include <petscts.h>

// What the rank that owns a line sends to all others after an evaluation.
typedef struct {
  MarchPoint wall;
  double courant; // infinite if the rank has an error
} WallRecord;

typedef struct {
  DM da;
  TS ts;
  Vec state, ghosted, rate; // `state` wraps the march's own array
  Sector *sector;
  double start_x, start_slope, blend_end, settled_x;
  double target_x;    // the end of the current step
  bool rate_is_fresh; // the TS's first stage can reuse `rate`
  int error;          // this rank's first error since the ranks last agreed
  WallRecord *records;
  int *counts, *firsts; // each rank's lines
  MPI_Datatype record_type;
} Crossflow;

static CurvePoint blended(const Crossflow *work, CurvePoint own, double x, double weight,
                          double weight_rate) {
  const double gap = log(own.y / (work->start_slope * x));
  const double y = work->start_slope * x * exp(weight * gap);
  return (CurvePoint){y, y * ((1 - weight + weight_rate * gap) / x + weight * own.slope / own.y)};
}

static CrossPlane cross_plane_at(const March *march, double x, Look look) {
  const Crossflow *work = march->work;
  CrossPlane plane = {.x = x,
                      .span = curve_at(march_body_curve(march->body, HALF_SPAN), x, look),
                      .thickness =
                          curve_at(march_body_curve(march->body, HALF_THICKNESS), x, look)};
  double weight = 1;
  if (x < work->blend_end) {
    const double t = log(x / work->start_x) / march_constants.blend_span,
                 rate = 6 * t * (1 - t) / march_constants.blend_span;
    weight = t * t * (3 - 2 * t);
    plane.span = blended(work, plane.span, x, weight, rate);
    plane.thickness = blended(work, plane.thickness, x, weight, rate);
  }
  plane.stream =
      (MarchState){1 / march->gas.gamma, 1, 0, tan(weight * to_radians(march->settings.alpha))};
  return plane;
}

// A cell that cannot be marched is recorded rather than returned, because the ranks must finish the
// step's messages before they can agree on the error.
static PetscErrorCode find_rate(March *march, double x, Look look, Vec state, Vec rate) {
  Crossflow *work = march->work;
  PetscScalar *rows = NULL, *rate_rows = NULL;
  TRY(event_begin(EVENT_HALO));
  PetscCall(DMGlobalToLocal(work->da, state, INSERT_VALUES, work->ghosted));
  TRY(event_end(EVENT_HALO));
  TRY(event_begin(EVENT_COMPUTE));
  PetscCall(VecGetArray(work->ghosted, &rows));
  PetscCall(VecGetArray(rate, &rate_rows));
  const CrossPlane plane = cross_plane_at(march, x, look);
  if (work->error == 0) work->error = sector_rate(work->sector, &plane, rows, rate_rows);
  PetscCall(VecRestoreArray(rate, &rate_rows));
  PetscCall(VecRestoreArray(work->ghosted, &rows));
  return event_end(EVENT_COMPUTE);
}

static PetscErrorCode stage_rate(TS ts, PetscReal x, Vec state, Vec rate, void *context) {
  (void)ts;
  March *march = context;
  Crossflow *work = march->work;
  const bool at_start = x == march->progress.x, reuse = at_start && work->rate_is_fresh;
  work->rate_is_fresh = false;
  if (reuse) return VecCopy(work->rate, rate);
  return find_rate(march, fmin(x, work->target_x), at_start ? LOOK_AHEAD : LOOK_BEHIND, state,
                   rate);
}

// Collective. Shares the wall and the largest step, or an error.
static int gather_wall(March *march) {
  Crossflow *work = march->work;
  const OwnedRange lines = march->lines;
  const double own = work->error != 0 ? INFINITY : sector_courant(work->sector);
  for (int i = lines.first; i < lines.first + lines.count; i++)
    work->records[i] = (WallRecord){sector_wall(work->sector, i), own};
  TRY(event_begin(EVENT_REDUCE));
  PetscCallMPI(MPI_Allgatherv(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, work->records, work->counts,
                              work->firsts, work->record_type, march->comm));
  TRY(event_end(EVENT_REDUCE));
  double courant = 0;
  for (int i = 0; i < lines.total; i++) {
    march->wall[i] = work->records[i].wall;
    courant = march_max(work->records[i].courant, courant);
  }
  march->largest_step = march->settings.cfl / courant;
  const int error = work->error;
  work->error = 0;
  return isinf(courant) ? agree_on_error(march->comm, error) : 0;
}

static int evaluate(March *march) {
  Crossflow *work = march->work;
  PetscCall(find_rate(march, march->progress.x, LOOK_AHEAD, work->state, work->rate));
  work->rate_is_fresh = true;
  const int code = gather_wall(march);
  if (code != ERROR_INPUT || march->progress.x >= work->settled_x) return code;
  return FAILURE(
      ERROR_INPUT,
      "at the nose, x = 0, the flow is subsonic along the axis, behind a strong or detached shock "
      "or where it turns around a thin edge, so it cannot be marched; lower the half-angle or the "
      "angle of attack, or for a cone at zero angle of attack use `ogive solve`");
}

static int advance(March *march, double x) {
  Crossflow *work = march->work;
  work->target_x = x;
  PetscCall(TSSetTime(work->ts, march->progress.x));
  PetscCall(TSSetTimeStep(work->ts, x - march->progress.x));
  PetscCall(TSRestartStep(work->ts));
  PetscCall(TSStep(work->ts));
  return 0;
}

// The plane is partitioned only around the body: each line from wall to shock stays on one rank.
static int check_partition(const March *march) {
  int ranks = 0, asked[MOST_AXES] = {0};
  PetscCallMPI(MPI_Comm_size(march->comm, &ranks));
  TRY(partition_read_options(asked));
  TRY(partition_refuse_third(asked));
  const int around_body = asked[AXIS_I], outward = asked[AXIS_J];
  if (outward > 1)
    return FAILURE(ERROR_INPUT,
                   "-da_processors_y %d: a march is split only around the body; leave it out, or "
                   "use -da_processors_x",
                   outward);
  if (around_body == 0 || around_body == ranks) return 0;
  return FAILURE(ERROR_INPUT,
                 "-da_processors_x %d: this march runs on %d rank%s; leave it out, or launch that "
                 "many with mpirun -n, with %d or more -cells around the body for each",
                 around_body, ranks, ranks == 1 ? "" : "s", CROSSFLOW_HALO);
}

static int create_ring(March *march) {
  Crossflow *work = march->work;
  const int around = march->settings.around, size = column_row_size(march->settings.across);
  PetscInt first = 0, count = 0;
  PetscCall(DMDACreate1d(march->comm, DM_BOUNDARY_PERIODIC, around, size, CROSSFLOW_HALO, NULL,
                         &work->da));
  PetscCall(DMSetUp(work->da));
  PetscCall(DMDAGetCorners(work->da, &first, NULL, NULL, &count, NULL, NULL));
  PetscCall(DMCreateLocalVector(work->da, &work->ghosted));
  PetscCall(DMCreateGlobalVector(work->da, &work->rate));
  PetscCallMPI(MPI_Type_contiguous(sizeof(WallRecord), MPI_BYTE, &work->record_type));
  PetscCallMPI(MPI_Type_commit(&work->record_type));
  march->rows = (OwnedRange){around, (int)first, (int)count, size};
  march->lines = (OwnedRange){around, (int)first, (int)count, march->settings.across + 2};
  return 0;
}

static int allocate(March *march, double layer_slope) {
  Crossflow *work = march->work;
  const PetscInt *owned = NULL;
  const int around = march->lines.total;
  int ranks = 0;
  PetscCallMPI(MPI_Comm_size(march->comm, &ranks));
  PetscCall(DMDAGetOwnershipRanges(work->da, &owned, NULL, NULL));
  PetscCall(PetscCalloc3(around, &work->records, ranks, &work->counts, ranks + 1, &work->firsts));
  for (int rank = 0; rank < ranks; rank++) {
    work->counts[rank] = (int)owned[rank];
    work->firsts[rank + 1] = work->firsts[rank] + work->counts[rank];
  }
  TRY(march_allocate(march));
  for (int i = 0; i < around; i++)
    march->arcs[i] = (Arc){sin(2 * M_PI * i / around), 2 * M_PI / around};
  return sector_create(march, layer_slope, &work->sector);
}

// Heun's method, unless the user's -ts_* options name another explicit one.
static int create_stepper(March *march) {
  Crossflow *work = march->work;
  const OwnedRange rows = march->rows;
  TSAdapt adapt = NULL;
  PetscBool is_explicit = PETSC_FALSE;
  PetscCall(VecCreateMPIWithArray(march->comm, rows.size, (PetscInt)rows.count * rows.size,
                                  PETSC_DECIDE, march->state, &work->state));
  PetscCall(TSCreate(march->comm, &work->ts));
  PetscCall(TSSetDM(work->ts, work->da));
  PetscCall(TSSetType(work->ts, TSRK));
  PetscCall(TSRKSetType(work->ts, TSRK2A));
  PetscCall(TSSetRHSFunction(work->ts, NULL, stage_rate, march));
  PetscCall(TSSetSolution(work->ts, work->state));
  PetscCall(TSSetMaxTime(work->ts, PETSC_MAX_REAL / 2));
  PetscCall(TSSetExactFinalTime(work->ts, TS_EXACTFINALTIME_STEPOVER));
  PetscCall(TSSetFromOptions(work->ts));
  PetscCall(TSGetAdapt(work->ts, &adapt));
  PetscCall(TSAdaptSetType(adapt, TSADAPTNONE));
  PetscCall(
      PetscObjectTypeCompareAny((PetscObject)work->ts, &is_explicit, TSRK, TSSSP, TSEULER, ""));
  if (is_explicit) return 0;
  return FAILURE(ERROR_INPUT, "-ts_type: a march takes an explicit method: rk, ssp or euler");
}

// Chooses where to start, and the circular cone to start from.
static int plan_start(March *march, Cone *cone) {
  Crossflow *work = march->work;
  const double settled = fmin(march_body_straight_to(march->body), march->settings.first_station);
  const double a = curve_at(march_body_curve(march->body, HALF_SPAN), 0, LOOK_AHEAD).slope;
  const double b = curve_at(march_body_curve(march->body, HALF_THICKNESS), 0, LOOK_AHEAD).slope;
  // Only a circular cone at zero incidence has a known conical flow. Any other nose is reached from
  // such a cone far upstream.
  const bool known = a == b && march->settings.alpha == 0;
  const double x =
      settled * exp(known ? -march_constants.known_span
                          : -(march_constants.blend_span + march_constants.settle_span));
  march->progress.x = work->start_x = x;
  work->start_slope = known ? cross_plane_at(march, x, LOOK_AHEAD).span.y / x : sqrt(a * b);
  work->settled_x = settled;
  work->blend_end = known ? 0 : x * exp(march_constants.blend_span);
  return march_nose_cone((Stream){march->settings.mach, march->settings.gamma},
                         atan(work->start_slope), cone);
}

static int start(March *march) {
  const int code = allocate_aligned(sizeof(Crossflow), (void *)&march->work);
  Crossflow *work = march->work;
  if (code == 0) work->record_type = MPI_DATATYPE_NULL;
  TRY(agree_on_error(march->comm, code));
  TRY(events_register());
  Cone cone;
  TRY(plan_start(march, &cone));
  TRY(check_partition(march));
  TRY(create_ring(march));
  TRY(agree_on_error(march->comm, allocate(march, tan(cone.shock.angle) - tan(cone.angle))));
  const CrossPlane plane = cross_plane_at(march, march->progress.x, LOOK_AHEAD);
  sector_fill_conical(work->sector, &plane, &cone, march->state);
  return create_stepper(march);
}

static void line(const March *march, int column, MarchPoint *points) {
  const Crossflow *work = march->work;
  sector_line(work->sector, column, points);
}

static int release(void *data) {
  Crossflow *work = data;
  sector_destroy(work->sector);
  PetscCall(TSDestroy(&work->ts));
  PetscCall(VecDestroy(&work->state));
  PetscCall(VecDestroy(&work->ghosted));
  PetscCall(VecDestroy(&work->rate));
  PetscCall(DMDestroy(&work->da));
  PetscCall(PetscFree3(work->records, work->counts, work->firsts));
  if (work->record_type != MPI_DATATYPE_NULL) PetscCallMPI(MPI_Type_free(&work->record_type));
  free(work);
  return 0;
}

const MarchMethod march_crossflow = {start, evaluate, advance, line, release};
