#include "mesh/import/topology_3d.h"

#include "mesh/import/sides_3d.h"

enum { NO_PLANE, PLANE_OF_Y, PLANE_OF_Z };
static const unsigned may_be_wall = 1U << CONDITION_NONE | 1U << CONDITION_WALL;

static int plane_of(Bounds bounds) {
  if (bounds_are_empty(bounds)) return NO_PLANE;
  const Position size = bounds_size(bounds);
  if (size.y <= 1e-5 * fmin(size.x, size.z)) return PLANE_OF_Y;
  return size.z <= 1e-5 * fmin(size.x, size.y) ? PLANE_OF_Z : NO_PLANE;
}

static bool has_cut(const FileSides *sides, Side side) {
  for (int face = 0; face < side_faces(sides, side); face++)
    if (sides->faces[side][face].paired && sides->faces[side][face].donor_side == side) return true;
  return false;
}

static bool is_collapsed(const FileSides *sides, Side side) {
  return file_sides_count(sides, side, CONDITION_AXIS) == side_faces(sides, side);
}

// The lines in this direction are rings, or run from the axis to the axis.
static bool goes_round(const FileSides *sides, int direction) {
  return solid_sides_close(sides, direction) || (is_collapsed(sides, side_of(direction, false)) &&
                                                 is_collapsed(sides, side_of(direction, true)));
}

void solid_find_body(FileSides *sides) {
  double least = 0.4; // of the opposite side's length along the stream
  sides->letter = 0;
  for (Side side = 0; side < MOST_SIDES; side++) {
    const bool ring = goes_round(sides, side_along(side)) || goes_round(sides, side_across(side));
    if (!ring && !has_cut(sides, side)) continue;
    const Bounds own = solid_side_bounds(sides, side, may_be_wall);
    const Bounds outer = solid_side_bounds(sides, side_opposite(side), ANY_CONDITION);
    if (bounds_are_empty(own) || is_collapsed(sides, side_opposite(side))) continue;
    const Position size = bounds_size(own);
    const bool named = file_sides_count(sides, side, CONDITION_WALL) > 0;
    const double ratio = size.x / bounds_size(outer).x;
    if (!(ratio < least) || size.x <= 1e-5 * fmin(size.y, size.z) ||
        (!named && plane_of(own) != NO_PLANE))
      continue;
    least = ratio;
    sides->body = side;
    sides->letter = ring ? 'O' : 'C';
  }
}

static bool meets_wall(const FileSides *sides, Side side) {
  for (Side other = 0; other < MOST_SIDES; other++) {
    if (side_normal(other) == side_normal(side)) continue;
    const int along = 3 - side_normal(side) - side_normal(other);
    const FaceRow edge =
        side_row(sides, other, along, side_is_max(side) ? side_rows(sides, other, along) - 1 : 0);
    for (int n = 0; n < edge.count; n++)
      if (sides->faces[other][row_face(edge, n)].condition == CONDITION_WALL) return true;
  }
  return false;
}

void solid_surround_body(FileSides *sides) {
  solid_find_body(sides);
  if (sides->letter == 0) return;
  file_sides_fill(sides, sides->body, CONDITION_WALL);
  for (Side side = 0; side < MOST_SIDES; side++) {
    if (!meets_wall(sides, side))
      file_sides_fill(sides, side, CONDITION_FARFIELD);
    else if (plane_of(solid_side_bounds(sides, side, 1U << CONDITION_NONE)) != NO_PLANE)
      file_sides_fill(sides, side, CONDITION_SYMMETRY);
  }
}

// Empty unless the side ends the span. A mirror ahead of a plate does not.
static Bounds span_end(const FileSides *sides, Side side) {
  if (file_sides_count(sides, side, CONDITION_WALL) > 0) return bounds_empty();
  const SideFace *first = sides->faces[side];
  const bool periodic = first->paired && first->apart && first->donor_side != side;
  const Bounds bounds =
      solid_side_bounds(sides, side, 1U << (periodic ? CONDITION_PERIODIC : CONDITION_SYMMETRY));
  return plane_of(bounds) != NO_PLANE && meets_wall(sides, side) ? bounds : bounds_empty();
}

bool solid_side_ends_span(const FileSides *sides, Side side) {
  return !bounds_are_empty(span_end(sides, side));
}

static void move_points(FileSides *sides, Axes3d axes) {
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int n = 0; n < (side_width(sides, side) + 1) * (side_depth(sides, side) + 1); n++)
      sides->points[side][n] = solid_axes_apply(axes, sides->points[side][n]);
}

// By the planes that the walls stand on; or, of a whole wing, by its extent.
static bool span_is_along_z(const FileSides *sides) {
  int ends[3] = {0};
  for (Side side = 0; side < MOST_SIDES; side++) ends[plane_of(span_end(sides, side))]++;
  if (ends[NO_PLANE] < MOST_SIDES) return ends[PLANE_OF_Z] > ends[PLANE_OF_Y];
  if (sides->letter == 0) return false;
  const Position size = bounds_size(solid_side_bounds(sides, sides->body, 1U << CONDITION_WALL));
  return size.z > 2 * size.y;
}

Span3d solid_lay_span(FileSides *sides, char notes[NOTES_SIZE]) {
  Span3d span = {{.turned = span_is_along_z(sides)}, .ends = 0};
  move_points(sides, span.axes);
  Bounds ends = bounds_empty();
  for (Side side = 0; side < MOST_SIDES; side++) {
    const Bounds end = span_end(sides, side);
    if (plane_of(end) == PLANE_OF_Y) ends = bounds_with(ends, bounds_centre(end));
  }
  if (!bounds_are_empty(ends)) {
    const Bounds wall = solid_wall_bounds(sides);
    span.ends = bounds_size(ends).y > 0.01 * bounds_size(wall).y ? 2 : 1;
    span.span = span.ends == 2 ? bounds_size(ends).y : 0;
    span.axes.mirrored =
        span.ends == 2 ? ends.high.y < 1e-6 * span.span : bounds_centre(wall).y < ends.low.y;
    span.root = span.axes.mirrored ? -ends.high.y : ends.low.y;
  }
  move_points(sides, (Axes3d){.mirrored = span.axes.mirrored});
  if (span.axes.turned)
    notes_add(notes,
              "the span lies along z, so the grid is turned: y is the file's %sz, and z its y",
              span.axes.mirrored ? "" : "-");
  else if (span.axes.mirrored)
    notes_add(notes, "the span runs towards smaller y, so the grid's mirror image is solved");
  return span;
}
