#include "geometry/section/flap.h"

#include "base/error.h"
#include "exact/relations.h"
#include "geometry/polyline.h"

enum { ARC_STEPS = 64 }; // at most
// In chords. An arc or overlap shorter than least_gap becomes a plain corner, and two corners
// closer than corner_reach share a node of the grid.
static const double least_gap = 2e-4, corner_reach = 0.015;

// One surface, indexed from the nose.
typedef struct {
  const Outline *outline;
  int step, last;
} Side;

// A place on the segment of a side from its point `piece` to the next.
typedef struct {
  int piece;
  Point at;
} Place;

typedef struct {
  Point hinge;
  double angle; // radians, anticlockwise
} Rotation;

static Side side_of(const Outline *outline, int step) {
  return (Side){outline, step,
                step < 0 ? outline->nose : outline->points.count - 1 - outline->nose};
}

static int index_of(Side side, int k) { return side.outline->nose + side.step * k; }
static Point side_at(Side side, int k) { return side.outline->points.at[index_of(side, k)]; }
static Point piece_of(Side side, int k) { return side_at(side, k + 1) - side_at(side, k); }

static Point rotated(Rotation rotation, double share, Point at) {
  return rotation.hinge + (at - rotation.hinge) * cexp(I * share * rotation.angle);
}

static bool find_station(Side side, double x, Place *place) {
  for (int k = 0; k < side.last; k++) {
    const Point from = side_at(side, k), along = piece_of(side, k);
    if (!(creal(from) <= x && x < creal(side_at(side, k + 1)))) continue;
    *place = (Place){k, from + along * ((x - creal(from)) / creal(along))};
    return true;
  }
  return false;
}

static double projection(Side side, int k, Point at) {
  return creal((at - side_at(side, k)) / piece_of(side, k));
}

// The foot of the normal from the hinge to the wall, where an arc about the hinge is tangent to the
// wall. If that lies beyond either end, the station itself is used.
static Place foot_near(Side side, Place station, Point hinge) {
  int k = station.piece;
  if (projection(side, k, hinge) > 1)
    while (k < side.last && projection(side, k, hinge) > 1) k++;
  else
    while (k > 0 && projection(side, k, hinge) < 0) k--;
  if (k == 0 || k == side.last) return station;
  const double share = fmax(0, fmin(projection(side, k, hinge), 1));
  return (Place){k, side_at(side, k) + share * piece_of(side, k)};
}

// The last segment of the fixed part and the first of the flap, and the points that connect them.
typedef struct {
  int front, rear;
  int count;
  Point at[ARC_STEPS + 1];
} Joint;

static bool find_meeting(Side side, Place foot, Rotation rotation, Joint *joint) {
  for (int rear = foot.piece; rear < side.last; rear++) {
    const Point from = rotated(rotation, 1, rear == foot.piece ? foot.at : side_at(side, rear));
    const Point along = rotated(rotation, 1, side_at(side, rear + 1)) - from;
    for (int front = foot.piece; front >= 0; front--) {
      const Point start = side_at(side, front);
      const Point piece = front == foot.piece ? foot.at - start : piece_of(side, front);
      const double on_front = cross(from - start, along) / cross(piece, along);
      const double on_rear = cross(from - start, piece) / cross(piece, along);
      if (!(fabs(on_front - 0.5) < 0.5 + 1e-9 && fabs(on_rear - 0.5) < 0.5 + 1e-9)) continue;
      *joint = (Joint){front, rear, 1, {start + on_front * piece}};
      return true;
    }
  }
  return false;
}

static bool find_joint(Side side, Place foot, Rotation rotation, Joint *joint) {
  *joint = (Joint){foot.piece, foot.piece, 1, {0}};
  if (distance(foot.at, rotation.hinge) * fabs(rotation.angle) < least_gap) {
    joint->at[0] = rotation.hinge +
                   (rotated(rotation, 0.5, foot.at) - rotation.hinge) / cos(rotation.angle / 2);
    return true;
  }
  const bool opens =
      rotation.angle * cross(foot.at - rotation.hinge, piece_of(side, foot.piece)) > 0;
  if (!opens) return find_meeting(side, foot, rotation, joint);
  const int steps = 2 * (int)fmin(ceil(fabs(rotation.angle) / to_radians(5)), ARC_STEPS / 2.0);
  for (joint->count = 0; joint->count <= steps; joint->count++)
    joint->at[joint->count] = rotated(rotation, (double)joint->count / steps, foot.at);
  return true;
}

static void copy_point(Side side, int k, Point at, Outline *bent) {
  const int index = index_of(side, k);
  outline_add(bent, at, side.outline->points.line[index], side.outline->corner[index]);
}

// Adds the side from the point behind its nose, and returns its knee.
static Point add_side(Side side, const Joint *joint, Rotation rotation, Outline *bent) {
  const int first = bent->points.count;
  const double clearance = joint->count == 1 ? 1.5 * least_gap : 0.1 * least_gap;
  for (int k = 1; k <= joint->front; k++)
    if (distance(side_at(side, k), joint->at[0]) > clearance)
      copy_point(side, k, side_at(side, k), bent);
  const int knee = bent->points.count + joint->count / 2;
  for (int k = 0; k < joint->count; k++) outline_add(bent, joint->at[k], 0, false);
  for (int k = joint->rear + 1; k <= side.last; k++) {
    const Point at = rotated(rotation, 1, side_at(side, k));
    if (k == side.last || distance(at, joint->at[joint->count - 1]) > clearance)
      copy_point(side, k, at, bent);
  }
  bool crowded = false;
  for (int k = first; k < bent->points.count; k++)
    crowded |=
        bent->corner[k] && distance(bent->points.at[k], bent->points.at[knee]) < corner_reach;
  bent->corner[knee] = !crowded;
  return bent->points.at[knee];
}

static int refuse_rotation(Rotation rotation) {
  return FAILURE(ERROR_INPUT,
                 "-flap: at %g degrees about (%.4g, %.4g) the flap runs into the rest of the "
                 "section; use a smaller angle, or move -hinge away from the section's ends and "
                 "between its surfaces",
                 -to_degrees(rotation.angle), creal(rotation.hinge), cimag(rotation.hinge));
}

static int bend(const Outline *outline, const Place feet[2], Rotation rotation, Flap *flap,
                Outline *bent) {
  TRY(outline_reserve(outline, outline->points.count + 2 * (ARC_STEPS + 1), bent));
  bent->symmetric = false;
  for (int which = 0; which < 2; which++) {
    const Side side = side_of(outline, 2 * which - 1);
    Joint joint;
    if (!find_joint(side, feet[which], rotation, &joint)) return refuse_rotation(rotation);
    flap->knees[which] = add_side(side, &joint, rotation, bent);
    if (which > 0) break;
    outline_reverse(bent);
    bent->nose = bent->points.count;
    copy_point(side, 0, side_at(side, 0), bent);
  }
  int first = 0, second = 0;
  return find_crossing(&bent->points, &first, &second) ? refuse_rotation(rotation) : 0;
}

int flap_deflect(const FlapRequest *request, Outline *outline, Flap *flap, char notes[NOTES_SIZE]) {
  *flap = (Flap){.hinged = request->hinged};
  if (!request->hinged) return 0;
  Place feet[2];
  for (int which = 0; which < 2; which++)
    if (!find_station(side_of(outline, 2 * which - 1), request->x, &feet[which]))
      return FAILURE(ERROR_INPUT,
                     "-hinge: x = %g is not between the section's nose and its "
                     "trailing edge; give it in chords, as in 0.75",
                     request->x);
  const double low = cimag(feet[0].at), high = cimag(feet[1].at);
  flap->hinge = point(request->x, isnan(request->y) ? (low + high) / 2 : request->y);
  const bool outside = cimag(flap->hinge) < low - 1e-3 || cimag(flap->hinge) > high + 1e-3;
  notes_add(notes, "the flap is hinged at (%.4g, %.4g)%s", request->x,
            round(1e6 * cimag(flap->hinge)) / 1e6 + 0.0,
            outside ? ", outside the section, and the gap that it opens is sealed" : "");
  for (int which = 0; which < 2; which++) {
    feet[which] = foot_near(side_of(outline, 2 * which - 1), feet[which], flap->hinge);
    flap->knees[which] = feet[which].at;
  }
  if (request->angle == 0) return 0;
  Outline bent;
  const int code =
      bend(outline, feet, (Rotation){flap->hinge, -to_radians(request->angle)}, flap, &bent);
  outline_release(outline);
  *outline = bent;
  return code;
}
