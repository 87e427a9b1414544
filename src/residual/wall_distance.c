#include "residual/wall_distance.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/core/grid_line.h"
#include "parallel/agree.h"

enum { GROUP = 16 };      // faces that one circle bounds, so that most are never looked at
#define TRIP_LENGTH 0.005 // over which production sets in, in chords

typedef struct {
  Vector from, along;
  double up; // the upward part of its normal into the gas
} WallFace;

typedef struct {
  Vector centre;
  double radius;
} Circle;

typedef struct {
  int count;
  WallFace *faces;
  Circle *circles;
  int nose, tail; // the faces that start farthest upstream and downstream
  int periods;
  Vector period[SEGMENT_LIMIT]; // to each copy of the grid that lies beyond a periodic side
} Walls;

typedef struct {
  int face;
  Vector at;
  double distance;
} Foot;

static Foot foot_on(const Walls *walls, int face, Vector point) {
  const WallFace *on = walls->faces + face;
  const double part = inner(minus(point, on->from), on->along) / squared(on->along);
  const Vector at = plus_times(on->from, max(0, min(part, 1)), on->along);
  return (Foot){face, at, magnitude(minus(point, at))};
}

// Of two faces as near, the first is taken, whatever the guess.
static Foot nearest_foot(const Walls *walls, int guess, Vector point) {
  Foot best = foot_on(walls, guess, point);
  for (int first = 0; first < walls->count; first += GROUP) {
    const Circle circle = walls->circles[first / GROUP];
    const double reach = (best.distance + circle.radius) * (1 + 1e-12);
    if (squared(minus(point, circle.centre)) > reach * reach) continue;
    for (int face = first; face < first + GROUP && face < walls->count; face++) {
      const Foot foot = foot_on(walls, face, point);
      if (foot.distance < best.distance || (foot.distance == best.distance && face < best.face))
        best = foot;
    }
  }
  return best;
}

static Foot nearest_foot_in_any_period(const Walls *walls, int guess, Vector point) {
  Foot best = nearest_foot(walls, guess, point);
  for (int k = 0; k < walls->periods; k++) {
    const Foot foot = nearest_foot(walls, guess, plus(point, walls->period[k]));
    if (foot.distance < best.distance) best = foot;
  }
  return best;
}

static void bound_faces(Walls *walls) {
  for (int face = 0; face < walls->count; face++) {
    const WallFace *on = walls->faces + face;
    Circle *circle = walls->circles + face / GROUP;
    if (face % GROUP == 0)
      circle->centre = walls->faces[PetscMin(face + GROUP / 2, walls->count - 1)].from;
    const Vector out = minus(on->from, circle->centre);
    circle->radius = max(circle->radius, max(magnitude(out), magnitude(plus(out, on->along))));
    if (on->from.x < walls->faces[walls->nose].from.x) walls->nose = face;
    if (on->from.x > walls->faces[walls->tail].from.x) walls->tail = face;
  }
}

static int side_node(const Grid *grid, Side side, int node, Vector *at) {
  PointList list;
  const int code = grid_span(grid, (Span){side, node, node}, &list);
  if (code == 0) *at = (Vector){creal(list.at[0]), cimag(list.at[0])};
  points_release(&list);
  return code;
}

// Neither the width of an open wake nor the rounding of a seam is a period.
static int find_periods(const Grid *grid, Walls *walls) {
  const Boundaries *sides = &grid->boundaries;
  for (const Segment *join = sides->at; join < sides->at + sides->count; join++) {
    const bool wake = join->span.side == SIDE_J_MIN && join->donor.side == SIDE_J_MIN;
    if (join->kind != BOUNDARY_INTERFACE || wake) continue;
    Vector here = {0}, there = {0};
    TRY(side_node(grid, join->span.side, join->span.first, &here));
    TRY(side_node(grid, join->donor.side, join->donor.first, &there));
    if (magnitude(minus(there, here)) > 1e-4 * (grid->reference_length + magnitude(here)))
      walls->period[walls->periods++] = minus(there, here);
  }
  return 0;
}

static int gather_walls(const Flow *flow, Walls *walls) {
  const Metrics *m = &flow->domain->metrics;
  for (int index = 0; index < flow->wall_count; index++) {
    const BoundaryFace *face = flow->wall[index];
    const FaceRow row =
        face_row(m, side_normal(face->side), side_at(m, face->side, metrics_at(m, face->cell)));
    const Vector a = face_corner(&row, 0, 0), b = face_corner(&row, 1, 0);
    walls->faces[face->wall_place] = (WallFace){a, minus(b, a), -upward(face->n)};
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, walls->faces, walls->count * (int)sizeof *walls->faces,
                             MPI_BYTE, MPI_BOR, flow->domain->comm));
  bound_faces(walls);
  return 0;
}

// Round a closed body the faces run from the nose along the upper side, wherever they start.
static bool is_on_upper_side(const Walls *walls, int face) {
  const int count = walls->count;
  return (face - walls->nose + count) % count < (walls->tail - walls->nose + count) % count;
}

static double intermittency_at(const Flow *flow, const Walls *walls, const double trips[2],
                               Foot foot) {
  const Domain *domain = flow->domain;
  const bool closed = boundaries_surround_body(&domain->boundaries) && !domain->grid->axisymmetric;
  const bool upper = closed ? is_on_upper_side(walls, foot.face) : walls->faces[foot.face].up >= 0;
  const double trip = trips[upper ? 0 : 1], chord = domain->grid->reference_length;
  const double x = (foot.at.x - walls->faces[walls->nose].from.x) / chord;
  return trip > 0 ? max(0, min((x - trip) / TRIP_LENGTH + 0.5, 1)) : 1;
}

static void measure_cells(Flow *flow, const Walls *walls, const double trips[2]) {
  const Metrics *m = &flow->domain->metrics;
  Foot foot = {0};
  FOR_CELLS(cell, flow->domain->block) {
    const ptrdiff_t at = metrics_at(m, cell);
    flow->viscous.intermittency[at] = 1;
    if (walls->count == 0) continue;
    foot = nearest_foot_in_any_period(walls, foot.face, cell_centre(m, at));
    flow->viscous.inverse_distance_squared[at] = 1 / (foot.distance * foot.distance);
    flow->viscous.intermittency[at] = intermittency_at(flow, walls, trips, foot);
  }
}

int find_wall_distances(Flow *flow, const ViscousSettings *settings) {
  Walls walls = {.count = boundaries_wall_faces(&flow->domain->boundaries)};
  int code = ALLOCATE(walls.count, &walls.faces);
  if (code == 0) code = ALLOCATE(walls.count / GROUP + 1, &walls.circles);
  if (code == 0) code = find_periods(flow->domain->grid, &walls);
  code = agree_on_error(flow->domain->comm, code);
  if (code == 0 && walls.faces && walls.circles) {
    code = gather_walls(flow, &walls);
    if (code == 0) measure_cells(flow, &walls, settings->trips);
  }
  free(walls.faces);
  free(walls.circles);
  return code;
}
