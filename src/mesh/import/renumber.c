#include "mesh/import/renumber.h"

#include "base/error.h"

// Which way along a side keeps a right-handed block on the left.
static int forward(Side side) { return side == SIDE_J_MIN || side == SIDE_I_MAX ? 1 : -1; }

// By the area that the sides enclose, to which those of a seam add nothing.
static int handedness(const FileSides *sides) {
  const Box box = file_sides_box(sides);
  const Point origin = point(box.x_min, box.y_min);
  double area = 0;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const Point *at = sides->nodes[side].at;
    for (int n = 1; n < sides->nodes[side].count; n++)
      area += forward(side) * cross(at[n - 1] - origin, at[n] - at[n - 1]);
  }
  return area < 0 ? -1 : 1;
}

static double wall_length(const FileSides *sides, Side side) {
  const PointList *nodes = &sides->nodes[side];
  double length = 0;
  for (int face = 0; face + 1 < nodes->count; face++)
    if (sides->faces[side][face].condition == CONDITION_WALL)
      length += distance(nodes->at[face], nodes->at[face + 1]);
  return length;
}

// Half a duct has its mirror where the whole has a second wall.
static double duct_wall_length(const FileSides *sides, Side side) {
  const int mirrors = file_sides_count(sides, side, CONDITION_SYMMETRY) +
                      file_sides_count(sides, side, CONDITION_AXIS);
  return wall_length(sides, mirrors == side_faces(sides, side) ? side_opposite(side) : side);
}

// A body's; or, of the sides with at least half as much wall as any, the one along which i would
// run furthest downstream.
static Side main_side(const FileSides *sides, int hand) {
  double longest = 0, furthest = -INFINITY;
  for (Side side = 0; side < SIDE_COUNT; side++) longest = fmax(longest, wall_length(sides, side));
  if (sides->letter != 0 && (longest == 0 || wall_length(sides, sides->body) > 0))
    return sides->body;
  Side chosen = SIDE_J_MIN;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const PointList *nodes = &sides->nodes[side];
    if (nodes->count == 0 || duct_wall_length(sides, side) < longest / 2) continue;
    const double run = hand * forward(side) * creal(nodes->at[nodes->count - 1] - nodes->at[0]);
    if (run <= furthest) continue;
    furthest = run;
    chosen = side;
  }
  return chosen;
}

Numbering renumber(const FileSides *sides, int tail) {
  const int hand = handedness(sides);
  const Side side = main_side(sides, hand);
  const int direction[AXES] = {side_along(side), side_normal(side)};
  Numbering numbering = {.step = {hand * forward(side), side_is_max(side) ? -1 : 1}};
  for (int axis = 0; axis < AXES; axis++) {
    numbering.letter[axis] = block_letter(&sides->block, direction[axis]);
    numbering.first[axis] = numbering.step[axis] < 0 ? sides->cells[direction[axis]] : 0;
  }
  if (!sides->wraps) return numbering;
  numbering.first[AXIS_I] = tail;
  numbering.period[AXIS_I] = side_faces(sides, side);
  return numbering;
}

// A side of the renumbered grid.
typedef struct {
  const FileSides *sides;
  const Numbering *numbering;
  const Boundaries *boundaries;
  Side side;
  int axes[2]; // along it and across
} NewSide;

typedef struct {
  BoundaryKind kind;
  Side donor_side;
  int donor[2], step[2]; // of a join: its donor, and the way that this runs along each axis
  bool slip;
} NewFace;

static NewFace face_at(const NewSide *view, int a, int b) {
  static const BoundaryKind kinds[CONDITIONS] = {
      [CONDITION_WALL] = BOUNDARY_WALL,       [CONDITION_SYMMETRY] = BOUNDARY_SYMMETRY,
      [CONDITION_AXIS] = BOUNDARY_SYMMETRY,   [CONDITION_FARFIELD] = BOUNDARY_FARFIELD,
      [CONDITION_INLET] = BOUNDARY_INLET,     [CONDITION_OUTLET] = BOUNDARY_OUTLET,
      [CONDITION_OUTFLOW] = BOUNDARY_OUTFLOW, [CONDITION_PERIODIC] = BOUNDARY_INTERFACE};
  const Numbering *numbering = view->numbering;
  const Side in_file = numbering_side(numbering, view->side);
  const int width = side_width(view->sides, in_file), used = view->sides->block.axes - 1;
  int direction[2] = {0}, place = 0;
  for (int n = 0; n < used; n++) {
    direction[n] = numbering_direction(numbering, view->axes[n]);
    place += numbering_face(numbering, view->axes[n], n == 0 ? a : b) *
             (direction[n] == side_along(in_file) ? 1 : width);
  }
  const SideFace found = view->sides->faces[in_file][place];
  const bool folds = found.donor_side == in_file;
  NewFace face = {kinds[found.condition],
                  folds ? view->side : side_opposite(view->side),
                  {0},
                  {1, 1},
                  found.slip};
  for (int n = 0; n < used && found.paired; n++) {
    const int axis = view->axes[n], count = view->sides->cells[direction[n]];
    const int offset =
        (direction[n] == side_along(in_file) ? found.donor % width : found.donor / width) -
        numbering->first[axis];
    face.donor[n] = (count + (numbering->step[axis] < 0 ? -1 - offset : offset)) % count;
    if (folds && found.fold == direction[n]) face.step[n] = -1;
  }
  return face;
}

// Whether the face (a, b) away from `corner` belongs to the segment that begins there.
static bool continues(const NewSide *view, const int corner[2], NewFace first, int a, int b) {
  const int at[] = {corner[0] + a, corner[1] + b}, offset[] = {a, b};
  const NewFace next = face_at(view, at[0], at[1]);
  if (next.kind != first.kind || next.slip != first.slip ||
      boundaries_at_face(view->boundaries, view->side, at[0], at[1]))
    return false;
  if (next.kind != BOUNDARY_INTERFACE) return true;
  for (int n = 0; n < 2; n++)
    if (next.step[n] != first.step[n] ||
        next.donor[n] != first.donor[n] + first.step[n] * offset[n] ||
        (next.step[n] < 0 && next.donor[n] < at[n]))
      return false;
  return next.donor_side == first.donor_side;
}

static NodeRange donor_range(NewFace first, int n, int faces) {
  const int start = first.donor[n] + (first.step[n] < 0);
  return (NodeRange){start, start + first.step[n] * faces};
}

// The widest rectangle from a corner, and then the deepest.
static Segment segment_from(const NewSide *view, const int corner[2]) {
  const NewFace first = face_at(view, corner[0], corner[1]);
  const int most_wide = boundaries_cells(view->boundaries, view->axes[0]) - corner[0];
  const int most_deep = boundaries_cells(view->boundaries, view->axes[1]) - corner[1];
  int wide = 1, faces = 0;
  while (wide < most_wide && continues(view, corner, first, wide, 0)) wide++;
  for (faces = wide;
       faces < wide * most_deep && continues(view, corner, first, faces % wide, faces / wide);)
    faces++;
  const int deep = faces / wide;
  const NodeRange donor = donor_range(first, 0, wide);
  return (Segment){{view->side, corner[0], corner[0] + wide},   first.kind,
                   {first.donor_side, donor.first, donor.last}, {corner[1], corner[1] + deep},
                   .donor_across = donor_range(first, 1, deep), .data.slip = first.slip};
}

// A join is added from the first of its two rectangles.
int renumber_boundaries(const FileSides *sides, const Numbering *numbering,
                        Boundaries *boundaries) {
  *boundaries = (Boundaries){.count = 0};
  for (int axis = 0; axis < sides->block.axes; axis++)
    boundaries->cells[axis] = sides->cells[numbering_direction(numbering, axis)];
  for (Side side = 0; side < sides_end(sides); side++) {
    const NewSide view = {
        sides, numbering, boundaries, side, {side_along(side), side_across(side)}};
    for (int b = 0; b < boundaries_cells(boundaries, view.axes[1]); b++)
      for (int a = 0; a < boundaries->cells[view.axes[0]]; a++)
        if (!boundaries_at_face(boundaries, side, a, b))
          TRY(boundaries_add(boundaries, segment_from(&view, (int[]){a, b})));
  }
  return 0;
}
