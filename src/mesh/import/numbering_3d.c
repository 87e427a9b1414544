#include "mesh/import/numbering_3d.h"

#include "mesh/import/sides_3d.h"

// By the volume that the sides enclose.
static int handedness(const FileSides *sides) {
  const Position origin = sides->points[SIDE_I_MIN][0];
  double volume = 0;
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int face = 0; face < side_faces(sides, side); face++) {
      const Position area = solid_face_area(sides, side, face);
      for (int corner = 0; corner < 4; corner++)
        volume +=
            (side_is_max(side) ? 1 : -1) *
            position_dot(area, position_minus(side_corner(sides, side, face, corner), origin));
    }
  return volume < 0 ? -1 : 1;
}

static bool is_wall(const FileSides *sides, Side side, int face) {
  return sides->faces[side][face].condition == CONDITION_WALL;
}

// A body's; or the lowest of the sides that have about half as much wall as any, or more.
static Side main_side(const FileSides *sides) {
  if (sides->letter != 0) return sides->body;
  double areas[MOST_SIDES] = {0}, largest = 0, lowest = INFINITY;
  for (Side side = 0; side < MOST_SIDES; side++) {
    for (int face = 0; face < side_faces(sides, side); face++)
      if (is_wall(sides, side, face))
        areas[side] += position_length(solid_face_area(sides, side, face));
    largest = fmax(largest, areas[side]);
  }
  Side chosen = SIDE_J_MIN;
  for (Side side = 0; side < MOST_SIDES; side++) {
    if (areas[side] < 0.45 * largest || solid_sides_close(sides, side_normal(side))) continue;
    const Bounds bounds = solid_side_bounds(sides, side, ANY_CONDITION);
    // The size parts a hub from its shroud; and the other coordinates, the two walls of a slot.
    const double height = position_dot(bounds_centre(bounds), (Position){1e-6, 1e-3, 1}) +
                          0.1 * bounds_size(bounds).z;
    if (height >= lowest) continue;
    lowest = height;
    chosen = side;
  }
  return chosen;
}

// The edges of a side's wall in one direction, summed.
typedef struct {
  Position net;
  double streamwise, spanwise, length;
} Run;

static Run run_of(const FileSides *sides, Side side, int direction) {
  const bool has_wall = file_sides_count(sides, side, CONDITION_WALL) > 0;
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

// The node of a ring that is rearmost on the wall: the first, if that is at the rear.
static int tail_of(const FileSides *sides, Side side, int direction) {
  FaceRow row = side_row(sides, side, direction, 0);
  double widest = -1;
  int tail = 0;
  for (int r = 0; r < side_rows(sides, side, direction);
       r++, row = side_row(sides, side, direction, r)) {
    if (!is_wall(sides, side, row.first)) continue;
    double x[3] = {INFINITY, -INFINITY, 0}; // least, greatest, and the first node's
    int rearmost = 0;
    for (int n = 0; n < row.count; n++) {
      const int face = row_face(row, n), other = 3 - corner_bit(side, direction);
      const double at =
          side_corner(sides, side, face, 0).x + side_corner(sides, side, face, other).x;
      if (n == 0) x[2] = at;
      if (at > x[1]) rearmost = n;
      x[0] = fmin(x[0], at);
      x[1] = fmax(x[1], at);
    }
    if (x[1] - x[0] <= widest) continue;
    widest = x[1] - x[0];
    tail = x[2] >= x[1] - 0.02 * widest ? 0 : rearmost;
  }
  return tail;
}

Numbering solid_numbering(const FileSides *sides) {
  const Side side = main_side(sides);
  const Run along = run_of(sides, side, side_along(side));
  const Run across = run_of(sides, side, side_across(side));
  const bool swapped = (across.streamwise - across.spanwise) * along.length >
                       (along.streamwise - along.spanwise) * across.length;
  const Run i = swapped ? across : along, k = swapped ? along : across;
  const int direction[MOST_AXES] = {swapped ? side_across(side) : side_along(side),
                                    side_normal(side),
                                    swapped ? side_along(side) : side_across(side)};
  Numbering numbering = {.step = {1, side_is_max(side) ? -1 : 1, 1}};
  const bool cyclic = direction[AXIS_J] == (direction[AXIS_I] + 1) % 3;
  const int product = handedness(sides) * (cyclic ? 1 : -1) * numbering.step[AXIS_J];
  // An i that does not come back runs downstream; otherwise k runs along the span.
  const int leader =
      fabs(i.net.x) > 0.5 * i.streamwise && i.streamwise > 0.1 * i.length ? AXIS_I : AXIS_K;
  const double forward =
      leader == AXIS_I ? i.net.x : position_dot(k.net, (Position){1e-6, 1, 1e-3});
  numbering.step[leader] = forward < 0 ? -1 : 1;
  numbering.step[AXIS_I + AXIS_K - leader] = product * numbering.step[leader];
  for (int axis = 0; axis < MOST_AXES; axis++) {
    const int cells = sides->cells[direction[axis]];
    numbering.letter[axis] = block_letter(&sides->block, direction[axis]);
    numbering.first[axis] = numbering.step[axis] < 0 ? cells : 0;
    if (!solid_sides_close(sides, direction[axis]) && cells < sides->block.count[direction[axis]])
      continue;
    numbering.period[axis] = cells;
    numbering.first[axis] = axis == AXIS_I ? tail_of(sides, side, direction[axis]) : 0;
  }
  return numbering;
}
