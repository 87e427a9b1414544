#include "mesh/import/renumber.h"

#include "base/error.h"
#include "mesh/import/topology.h"

// 1 for a right-handed block and -1 for a left-handed one, by the volume that its sides enclose.
static int handedness(const BlockSides *sides) {
  const Position origin = sides->nodes[SIDE_I_MIN][0];
  double volume = 0;
  for (Side side = 0; side < sides_end(sides); side++)
    for (int face = 0; face < side_faces(sides, side); face++) {
      const Position area = face_area(sides, side, face);
      for (int corner = 0; corner < 4; corner++)
        volume +=
            (side_is_max(side) ? 1 : -1) *
            position_dot(area, position_minus(side_corner(sides, side, face, corner), origin));
    }
  return volume < 0 ? -1 : 1;
}

static bool is_wall(const BlockSides *sides, Side side, int face) {
  return sides->faces[side][face].condition == CONDITION_WALL;
}

static double wall_area(const BlockSides *sides, Side side) {
  double area = 0;
  for (int face = 0; face < side_faces(sides, side); face++)
    if (is_wall(sides, side, face)) area += position_length(face_area(sides, side, face));
  return area;
}

// Whether the grid lines in this direction are closed, so that their numbering may start anywhere.
static bool is_closed(const BlockSides *sides, int direction) {
  if (!sides_are_3d(sides)) return side_is_wrapped(sides, side_of(direction, false));
  return sides_close(sides, direction) ||
         sides->block.cells[direction] == sides->block.count[direction];
}

// The product of the steps of i and k that makes a grid right-handed, with this side as its jmin
// and i along this direction.
static int right_handed_steps(int hand, Side side, int direction) {
  const bool cyclic = side_normal(side) == (direction + 1) % 3;
  return hand * (cyclic ? 1 : -1) * (side_is_max(side) ? -1 : 1);
}

// Whether a side has about half as much wall as any, or more. In half of a 2D duct, the symmetry
// plane or the axis stands in for the second wall.
static bool may_be_jmin(const BlockSides *sides, Side side, const double *walls, double largest) {
  if (sides_are_3d(sides))
    return walls[side] >= 0.45 * largest && !sides_close(sides, side_normal(side));
  const bool is_centreline =
      side_count(sides, side, CONDITION_SYMMETRY) + side_count(sides, side, CONDITION_AXIS) ==
      side_faces(sides, side);
  return walls[is_centreline ? side_opposite(side) : side] >= largest / 2 &&
         !side_is_wrapped(sides, side);
}

// The lowest side is preferred. In 2D, that is the one along which i would run furthest downstream.
// In 3D, a side's height tells a hub from its shroud, and x and y tell the two walls of a slot
// apart.
static double height_of(const BlockSides *sides, Side side, int hand) {
  if (!sides_are_3d(sides))
    return -right_handed_steps(hand, side, side_along(side)) * side_reach(sides, side).x;
  const Bounds bounds = side_bounds(sides, side, ANY_CONDITION);
  return position_dot(bounds_centre(bounds), (Position){1e-6, 1e-3, 1}) +
         0.1 * bounds_size(bounds).z;
}

// The side that becomes jmin: the body's, or else the lowest of the main walls.
static Side main_side(const BlockSides *sides, int hand) {
  double walls[MOST_SIDES] = {0}, largest = 0, lowest = INFINITY;
  for (Side side = 0; side < sides_end(sides); side++) {
    walls[side] = wall_area(sides, side);
    largest = fmax(largest, walls[side]);
  }
  if (sides->topology != 0 && (largest == 0 || walls[sides->body] > 0)) return sides->body;
  Side chosen = SIDE_J_MIN;
  for (Side side = 0; side < sides_end(sides); side++) {
    if (!may_be_jmin(sides, side, walls, largest)) continue;
    const double height = height_of(sides, side, hand);
    if (height >= lowest) continue;
    lowest = height;
    chosen = side;
  }
  return chosen;
}

// The sums over the edges of a side's wall in one direction.
typedef struct {
  Position net;
  double streamwise, spanwise, length;
} Run;

static Run run_of(const BlockSides *sides, Side side, int direction) {
  const bool has_wall = side_count(sides, side, CONDITION_WALL) > 0;
  const int bit = corner_bit(side, direction);
  Run run = {.length = 0};
  for (int face = 0; face < side_faces(sides, side); face++)
    for (int from = 0; from < 3 && (!has_wall || is_wall(sides, side, face)); from += 3 - bit) {
      if (from & bit) continue;
      const Position edge = position_minus(side_corner(sides, side, face, from | bit),
                                           side_corner(sides, side, face, from));
      run.net = position_plus(run.net, edge);
      run.streamwise += fabs(edge.x);
      run.spanwise += fabs(edge.y);
      run.length += position_length(edge);
    }
  return run;
}

// The node at which a closed grid line starts: the rearmost on the longest section of the wall, or
// the file's own first node if that is at the rear.
static int trailing_edge(const BlockSides *sides, Side side, int direction) {
  if (!sides_are_3d(sides) && !topology_has_section(sides)) return 0;
  const int other = 3 - corner_bit(side, direction);
  double longest = -1;
  int start = 0;
  for (int r = 0; r < side_rows(sides, side, direction); r++) {
    const FaceRow row = side_row(sides, side, direction, r);
    if (!is_wall(sides, side, row.first)) continue;
    double front = INFINITY, rear = -INFINITY, first = 0;
    int rearmost = 0;
    for (int n = 0; n < row.count; n++) {
      const int face = row_face(row, n);
      const double x =
          side_corner(sides, side, face, 0).x + side_corner(sides, side, face, other).x;
      if (n == 0) first = x;
      if (x > rear) rearmost = n;
      front = fmin(front, x);
      rear = fmax(rear, x);
    }
    if (rear - front <= longest) continue;
    longest = rear - front;
    start = first >= rear - 0.02 * longest ? 0 : rearmost;
  }
  return start;
}

// The directions of i and k on the main side, and the way that one of them must run. The other's
// way follows from the handedness.
typedef struct {
  int i, k;
  int leader, step;
} WallIndices;

// i is the more streamwise of the two. It runs downstream unless it comes back, as it does round a
// section; k then runs along the span. In 2D, k is the depth.
static WallIndices wall_indices(const BlockSides *sides, Side side) {
  WallIndices wall = {side_along(side), side_across(side), AXIS_K, 1};
  if (!sides_are_3d(sides)) return wall;
  const Run along = run_of(sides, side, wall.i), across = run_of(sides, side, wall.k);
  const bool swapped = (across.streamwise - across.spanwise) * along.length >
                       (along.streamwise - along.spanwise) * across.length;
  if (swapped) wall = (WallIndices){wall.k, wall.i, AXIS_K, 1};
  const Run i = swapped ? across : along, k = swapped ? along : across;
  if (fabs(i.net.x) > 0.5 * i.streamwise && i.streamwise > 0.1 * i.length) wall.leader = AXIS_I;
  const double forward =
      wall.leader == AXIS_I ? i.net.x : position_dot(k.net, (Position){1e-6, 1, 1e-3});
  wall.step = forward < 0 ? -1 : 1;
  return wall;
}

Numbering renumber(const BlockSides *sides) {
  const int hand = handedness(sides);
  const Side side = main_side(sides, hand);
  const WallIndices wall = wall_indices(sides, side);
  const int direction[MOST_AXES] = {wall.i, side_normal(side), wall.k};
  int step[MOST_AXES] = {[AXIS_J] = side_is_max(side) ? -1 : 1};
  step[wall.leader] = wall.step;
  step[AXIS_I + AXIS_K - wall.leader] = wall.step * right_handed_steps(hand, side, wall.i);
  Numbering numbering = {.step = {0}};
  for (int axis = 0; axis < block_axes(&sides->block); axis++) {
    const int cells = sides->block.cells[direction[axis]];
    numbering.letter[axis] = block_letter(&sides->block, direction[axis]);
    numbering.step[axis] = step[axis];
    numbering.first[axis] = step[axis] < 0 ? cells : 0;
    if (!is_closed(sides, direction[axis])) continue;
    numbering.period[axis] = cells;
    numbering.first[axis] = axis == AXIS_I ? trailing_edge(sides, side, direction[axis]) : 0;
  }
  return numbering;
}

// A side of the renumbered grid.
typedef struct {
  const BlockSides *sides;
  const Numbering *numbering;
  const Boundaries *boundaries;
  Side side;
  int axes[2]; // along it and across
} NewSide;

typedef struct {
  BoundaryKind kind;
  Side donor_side;
  int donor[2], step[2]; // of an interface: its donor, and the way it runs along each axis
  PatchData data;
} NewFace;

static NewFace face_at(const NewSide *view, int a, int b) {
  static const BoundaryKind kinds[CONDITIONS] = {
      [CONDITION_WALL] = BOUNDARY_WALL,       [CONDITION_SYMMETRY] = BOUNDARY_SYMMETRY,
      [CONDITION_AXIS] = BOUNDARY_SYMMETRY,   [CONDITION_FARFIELD] = BOUNDARY_FARFIELD,
      [CONDITION_INLET] = BOUNDARY_INLET,     [CONDITION_OUTLET] = BOUNDARY_OUTLET,
      [CONDITION_OUTFLOW] = BOUNDARY_OUTFLOW, [CONDITION_PERIODIC] = BOUNDARY_INTERFACE};
  const Numbering *numbering = view->numbering;
  const Side in_file = numbering_side(numbering, view->side);
  const int width = side_width(view->sides, in_file), used = block_axes(&view->sides->block) - 1;
  int direction[2] = {0}, place = 0;
  for (int n = 0; n < used; n++) {
    direction[n] = numbering_direction(numbering, view->axes[n]);
    place += numbering_face(numbering, view->axes[n], n == 0 ? a : b) *
             (direction[n] == side_along(in_file) ? 1 : width);
  }
  const SideFace found = view->sides->faces[in_file][place];
  const bool is_cut = found.donor_side == in_file;
  NewFace face = {kinds[found.condition],
                  is_cut ? view->side : side_opposite(view->side),
                  {0},
                  {1, 1},
                  found.data};
  for (int n = 0; n < used && found.paired; n++) {
    const int axis = view->axes[n], count = view->sides->block.cells[direction[n]];
    const int offset =
        (direction[n] == side_along(in_file) ? found.donor % width : found.donor / width) -
        numbering->first[axis];
    face.donor[n] = (count + (numbering->step[axis] < 0 ? -1 - offset : offset)) % count;
    if (is_cut && found.reversed == direction[n]) face.step[n] = -1;
  }
  return face;
}

static bool is_same_data(PatchData a, PatchData b) {
  return a.slip == b.slip && a.wall_temperature == b.wall_temperature &&
         a.back_pressure == b.back_pressure;
}

// Whether the face (a, b) away from `corner` belongs to the segment that begins there.
static bool continues(const NewSide *view, const int corner[2], NewFace first, int a, int b) {
  const int at[] = {corner[0] + a, corner[1] + b}, offset[] = {a, b};
  const NewFace next = face_at(view, at[0], at[1]);
  if (next.kind != first.kind || !is_same_data(next.data, first.data) ||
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
                   .donor_across = donor_range(first, 1, deep), .data = first.data};
}

// An interface is added from the first of its two rectangles.
int renumber_boundaries(const BlockSides *sides, const Numbering *numbering,
                        Boundaries *boundaries) {
  *boundaries = (Boundaries){.count = 0};
  for (int axis = 0; axis < block_axes(&sides->block); axis++)
    boundaries->cells[axis] = sides->block.cells[numbering_direction(numbering, axis)];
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
