#include "post/diagnostics.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"
#include "parallel/agree.h"
#include "physics/entropy.h"
#include "post/forces.h"
#include "residual/boundary.h"
#include "residual/boundary_faces.h"

typedef struct {
  double length; // or area; negative where the flow runs towards lower index
  double loss, pressure, x;
  double frontal;     // its share of a revolved body's frontal area; negative if facing aft
  double starts_line; // 1 for the first face of each grid line round a 3D body
} WallFace;

static Primitive gas_inside(const Flow *flow, const Conserved *cells, const BoundaryFace *face) {
  return to_primitive(flow->gas, cells[face->inner[0]]);
}

static bool begins_row(const Domain *domain, const BoundaryFace *face) {
  const SideFace on = domain_side_face(domain, face->side, face->cell);
  return on.along == on.segment->span.first;
}

static WallFace measure_wall_face(const Flow *flow, const Conserved *cells,
                                  const BoundaryFace *face) {
  const Domain *domain = flow->domain;
  const Primitive w = gas_inside(flow, cells, face);
  // The innermost 0.01% of a revolved body's frontal area carries no force, whatever its pressure.
  // Nor does a wing's tip cap or pointed tip.
  const double area = domain->grid->reference_area;
  const double radius = hypot(face->centre.y, DIMENSIONS == 3 ? upward(face->centre) : 0);
  const bool revolved = grid_is_revolved(domain->grid);
  const PointedTip tip = domain->grid->pointed_tip;
  const bool on_tip = revolved
                          ? M_PI * radius * radius < 1e-4 * area
                          : domain->grid->wing && face->centre.y > tip.centre.y - tip.along_span;
  return (WallFace){copysign(face->inward.area, inner(w.u, wall_tangent(&domain->metrics, face))),
                    fabs(entropy_rise(flow->gas, w)),
                    on_tip ? 0 : boundary_wall_flux(flow, cells, face).gas.p,
                    face->centre.x,
                    revolved ? -domain_weight(domain, face->centre) * face->inward.n.x / area : 0,
                    DIMENSIONS == 3 && begins_row(domain, face)};
}

// Attached flow divides at one stagnation point. Returns the length of wall with reversed flow, for
// the stagnation point that makes it least.
static double reversed_length(const WallFace *faces, int count) {
  double reversed = 0;
  for (int i = 0; i < count; i++) reversed += max(-faces[i].length, 0);
  double least = reversed;
  for (int i = 0; i < count; i++) {
    reversed += faces[i].length;
    least = min(least, reversed);
  }
  return max(least, 0);
}

static double reversed_lines(const WallFace *faces, int count) {
  double reversed = 0;
  for (int first = 0, end = 1; end <= count; end++) {
    if (end < count && faces[end].starts_line == 0) continue;
    reversed += reversed_length(faces + first, end - first);
    first = end;
  }
  return reversed;
}

static WallDiagnostics sum_wall(const Flow *flow, const WallFace *faces, int count) {
  const WallFace *highest = faces;
  double length = 0, loss = 0, blocked = 0;
  for (const WallFace *face = faces; face < faces + count; face++) {
    length += fabs(face->length);
    loss += fabs(face->length) * face->loss;
    if (face->length < 0) blocked += max(face->frontal, 0);
    if (face->pressure > highest->pressure) highest = face;
  }
  if (length == 0) return (WallDiagnostics){0};
  const double p = flow->stream.p, q = dynamic_pressure(flow);
  const double stagnation = p * exact_pitot_ratio((Stream){flow->equations->mach, flow->gas.gamma});
  return (WallDiagnostics){.loss = p * loss / (length * q),
                           .reversed = reversed_lines(faces, count) / length,
                           .blocked = blocked,
                           .overshoot = (highest->pressure - stagnation) / q,
                           .overshoot_x = highest->x,
                           .sharp_nose = flow->correction.nose_turn >=
                                         constants.nose_full_angle * M_PI / 180};
}

static int gather_wall(const Flow *flow, const Conserved *cells, int count, WallFace *faces) {
  for (int k = 0; k < flow->wall_count; k++)
    faces[flow->wall[k]->wall_place] = measure_wall_face(flow, cells, flow->wall[k]);
  return domain_merge(flow->domain, faces, (size_t)count * sizeof *faces);
}

int diagnose_wall(const Flow *flow, const Conserved *cells, WallDiagnostics *wall) {
  const int count = boundaries_wall_faces(&flow->domain->boundaries);
  WallFace *faces = NULL;
  int code = agree_on_error(flow->domain->comm, ALLOCATE(count, &faces));
  if (!code) code = gather_wall(flow, cells, count, faces);
  if (!code) *wall = sum_wall(flow, faces, count);
  free(faces);
  return code;
}

enum { ALONG, UP, SPANWISE, EXTENTS };

// The minimum of each coordinate on the wall's faces, and its negated maximum.
static int bound_wall(const Flow *flow, double least[EXTENTS][2]) {
  for (int k = 0; k < EXTENTS; k++) least[k][0] = least[k][1] = HUGE_VAL;
  for (int index = 0; index < flow->wall_count; index++) {
    const Vector centre = flow->wall[index]->centre;
    const double at[EXTENTS] = {centre.x, upward(centre), centre.y};
    for (int k = 0; k < EXTENTS; k++) {
      least[k][0] = min(least[k][0], at[k]);
      least[k][1] = min(least[k][1], -at[k]);
    }
  }
  PetscCallMPI(
      MPI_Allreduce(MPI_IN_PLACE, least, 2 * EXTENTS, MPI_DOUBLE, MPI_MIN, flow->domain->comm));
  return 0;
}

// The distance from the wall's centre line. The spanwise distance beyond a tip counts double,
// because disturbances decay faster there.
static double distance_from_wall(double box[EXTENTS][2], Vector at) {
  const double radius =
      hypot(at.x - (box[ALONG][0] - box[ALONG][1]) / 2, upward(at) - (box[UP][0] - box[UP][1]) / 2);
  if (DIMENSIONS == 2) return radius;
  return hypot(radius, 2 * max(0, max(box[SPANWISE][0] - at.y, at.y + box[SPANWISE][1])));
}

int diagnose_far_field(const Flow *flow, const Conserved *cells, FarFieldDiagnostics *far) {
  const Grid *grid = flow->domain->grid;
  double box[EXTENTS][2];
  TRY(bound_wall(flow, box));
  const double size = grid->wing ? grid->reference_length
                                 : max(-box[ALONG][0] - box[ALONG][1], -box[UP][0] - box[UP][1]);
  Totals most = {0};
  for (const BoundaryFace *face = flow->faces; face < flow->faces + flow->face_count; face++) {
    if (!face_is_own(face)) continue;
    // The axis and sting of a body of revolution are not symmetry planes.
    if (face->kind == BOUNDARY_SYMMETRY &&
        (!grid->revolved_3d || side_normal(face->side) == AXIS_K))
      most.max[2] = max(fabs(inner(flow->stream.u, face->n)), most.max[2]);
    if (face->kind != BOUNDARY_FARFIELD || face->side < SIDE_J_MAX) continue;
    most.max[0] = max(size / distance_from_wall(box, face->centre), most.max[0]);
    if (inner(flow->stream.u, face->n) > -0.7 * flow->equations->mach) continue;
    const double p = gas_inside(flow, cells, face).p;
    most.max[1] = max(fabs(p - flow->stream.p) / dynamic_pressure(flow), most.max[1]);
  }
  TRY(domain_reduce(flow->domain, &most));
  *far = (FarFieldDiagnostics){most.max[0] > 0 ? 1 / most.max[0] : HUGE_VAL, most.max[1],
                               most.max[2] / flow->equations->mach};
  return 0;
}
