#include "residual/wall_distance.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/nodes.h"

enum { GROUP = 16 }; // faces per bounding sphere, so that a search skips most faces

typedef struct {
  Vector corner[FACE_CORNERS]; // in 3D, the ends of one diagonal and then of the other
  double no_slip;              // 1 or 0
  double up;                   // the upward part of its normal into the gas
} WallFace;

typedef struct {
  Vector centre;
  double radius;
} Ball;

typedef struct {
  int count;
  WallFace *faces;
  Ball *balls;
  int nose, tail; // the no-slip faces that start farthest upstream and downstream
  int periods;
  Vector period[SEGMENT_LIMIT]; // to each copy of the grid that lies beyond a periodic side
} Walls;

typedef struct {
  int face;
  Vector at;
  double distance;
} Foot;

static Vector foot_on_edge(Vector from, Vector to, Vector point) {
  const Vector along = minus(to, from);
  const double part = squared(along) > 0 ? inner(minus(point, from), along) / squared(along) : 0;
  return plus_times(from, max(0, min(part, 1)), along);
}

static Foot nearer(Foot best, Vector at, Vector point) {
  const double distance = magnitude(minus(point, at));
  return distance < best.distance ? (Foot){best.face, at, distance} : best;
}

#if DIMENSIONS == 3
// The foot is straight below the point if that lies within all three edges, and else on an edge.
static Foot foot_on_triangle(Foot best, const Vector corner[3], Vector point) {
  const Vector n = cross_product(minus(corner[1], corner[0]), minus(corner[2], corner[0]));
  bool within = squared(n) > 0;
  for (int k = 0; k < 3; k++) {
    const Vector from = corner[k], to = corner[(k + 1) % 3];
    within &= inner(cross_product(minus(to, from), minus(point, from)), n) >= 0;
    best = nearer(best, foot_on_edge(from, to, point), point);
  }
  if (!within) return best;
  return nearer(best, plus_times(point, -inner(minus(point, corner[0]), n) / squared(n), n), point);
}
#endif

// The nearest point of a wall face. A slip wall counts as infinitely far away.
static Foot foot_on(const Walls *walls, int face, Vector point) {
  const Vector *corner = walls->faces[face].corner;
  Foot foot = {.face = face, .distance = HUGE_VAL};
  if (walls->faces[face].no_slip == 0) return foot;
#if DIMENSIONS == 3
  foot = foot_on_triangle(foot, (Vector[]){corner[0], corner[1], corner[2]}, point);
  return foot_on_triangle(foot, (Vector[]){corner[0], corner[1], corner[3]}, point);
#else
  return nearer(foot, foot_on_edge(corner[0], corner[1], point), point);
#endif
}

// Of two equally near faces the first is taken, so that the result does not depend on the guess.
static Foot nearest_foot(const Walls *walls, int guess, Vector point) {
  Foot best = foot_on(walls, guess, point);
  for (int first = 0; first < walls->count; first += GROUP) {
    const Ball ball = walls->balls[first / GROUP];
    const double reach = (best.distance + ball.radius) * (1 + 1e-12);
    if (squared(minus(point, ball.centre)) > reach * reach) continue;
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
    Ball *ball = walls->balls + face / GROUP;
    if (face % GROUP == 0)
      ball->centre = walls->faces[PetscMin(face + GROUP / 2, walls->count - 1)].corner[0];
    for (int k = 0; k < FACE_CORNERS; k++)
      ball->radius = max(ball->radius, magnitude(minus(on->corner[k], ball->centre)));
    if (on->no_slip == 0) continue;
    if (walls->faces[walls->nose].no_slip == 0) walls->nose = walls->tail = face;
    if (on->corner[0].x < walls->faces[walls->nose].corner[0].x) walls->nose = face;
    if (on->corner[0].x > walls->faces[walls->tail].corner[0].x) walls->tail = face;
  }
}

// Collective.
static int side_node(const Domain *domain, Span span, NodeRange across, Vector *at) {
  int index[MOST_AXES];
  double xyz[MOST_AXES] = {0};
  const int normal = side_normal(span.side);
  index[normal] = side_is_max(span.side) ? domain->partition.cells[normal] : 0;
  index[side_along(span.side)] = span.first;
  index[side_across(span.side)] = across.first;
  const NodeSelection one = {{1, 1, 1}, {index, index + 1, index + 2}, NULL};
  TRY(nodes_select(domain, &one, (double *[]){xyz, xyz + 1, xyz + 2}));
  *at = load_vector(xyz, 1);
  return 0;
}

// Finds the offsets of periodic interfaces. The gap of an open wake and the rounding error of a
// seam do not count.
static int find_periods(const Domain *domain, Walls *walls) {
  const Boundaries *sides = &domain->boundaries;
  for (const Segment *patch = sides->at; patch < sides->at + sides->count; patch++) {
    const bool wake = patch->span.side == SIDE_J_MIN && patch->donor.side == SIDE_J_MIN;
    if (patch->kind != BOUNDARY_INTERFACE || wake) continue;
    Vector here = {0}, there = {0};
    TRY(side_node(domain, patch->span, patch->across, &here));
    TRY(side_node(domain, patch->donor, patch->donor_across, &there));
    if (magnitude(minus(there, here)) > 1e-4 * (domain->grid->reference_length + magnitude(here)))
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
    WallFace *wall = walls->faces + face->wall_place;
    *wall = (WallFace){.no_slip = face->no_slip, .up = -upward(face->n)};
    for (int k = 0; k < FACE_CORNERS; k++) wall->corner[k] = face_corner(&row, k, 0);
  }
  TRY(domain_merge(flow->domain, walls->faces, (size_t)walls->count * sizeof *walls->faces));
  bound_faces(walls);
  return 0;
}

// Round a closed body the faces run from the nose along the upper side, wherever they start.
static bool is_on_upper_side(const Walls *walls, int face) {
  const bool after_nose = face >= walls->nose, before_tail = face < walls->tail;
  return walls->nose <= walls->tail ? after_nose && before_tail : after_nose || before_tail;
}

static TripPlace trip_place_of(const Domain *domain, const Walls *walls, Foot foot) {
  const bool closed = DIMENSIONS == 2 && boundaries_surround_body(&domain->boundaries) &&
                      !domain->grid->axisymmetric;
  const bool upper = closed ? is_on_upper_side(walls, foot.face) : walls->faces[foot.face].up >= 0;
  return (TripPlace){!upper, (foot.at.x - walls->faces[walls->nose].corner[0].x) /
                                 domain->grid->reference_length};
}

static double intermittency_at(const double trips[2], TripPlace place) {
  const double trip = trips[place.side];
  return trip > 0 ? max(0, min((place.chord_fraction - trip) / constants.trip_length + 0.5, 1)) : 1;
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
    flow->viscous.intermittency[at] =
        intermittency_at(trips, trip_place_of(flow->domain, walls, foot));
  }
  for (BoundaryFace *face = flow->faces; face < flow->faces + flow->face_count; face++)
    if (face->kind == BOUNDARY_WALL)
      face->trip_place =
          trip_place_of(flow->domain, walls, (Foot){face->wall_place, face->centre, 0});
}

int find_wall_distances(Flow *flow) {
  Walls walls = {.count = boundaries_wall_faces(&flow->domain->boundaries)};
  int code = ALLOCATE(walls.count, &walls.faces);
  if (code == 0) code = ALLOCATE(walls.count / GROUP + 1, &walls.balls);
  code = agree_on_error(flow->domain->comm, code);
  if (code == 0) code = find_periods(flow->domain, &walls);
  if (code == 0 && walls.faces && walls.balls) {
    code = gather_walls(flow, &walls);
    if (code == 0) measure_cells(flow, &walls, flow->equations->trips);
  }
  free(walls.faces);
  free(walls.balls);
  return code;
}
