#include "mesh/import/topology.h"

#include "base/error.h"

enum { NO_PLANE, PLANE_OF_Y, PLANE_OF_Z };
static const unsigned may_be_wall = 1U << CONDITION_NONE | WALLS;

// Whether the points lie in a plane y = constant, or z = constant.
static int plane_of(Bounds bounds) {
  if (bounds_are_empty(bounds)) return NO_PLANE;
  const Position size = bounds_size(bounds);
  if (size.y <= 1e-5 * fmin(size.x, size.z)) return PLANE_OF_Y;
  return size.z <= 1e-5 * fmin(size.x, size.y) ? PLANE_OF_Z : NO_PLANE;
}

static bool has_cut(const BlockSides *sides, Side side) {
  for (int face = 0; face < side_faces(sides, side); face++)
    if (face_is_cut(&sides->faces[side][face], side)) return true;
  return false;
}

static bool is_on_axis(const BlockSides *sides, Side side) {
  return side_count(sides, side, CONDITION_AXIS) == side_faces(sides, side);
}

static bool runs_from_axis_to_axis(const BlockSides *sides, int direction) {
  return is_on_axis(sides, side_of(direction, false)) &&
         is_on_axis(sides, side_of(direction, true));
}

static bool goes_round(const BlockSides *sides, int direction) {
  return sides_close(sides, direction) || runs_from_axis_to_axis(sides, direction);
}

// A 3D block's body is on a side that closes on itself and is short beside the opposite side.
void topology_find_body(BlockSides *sides) {
  if (!sides_are_3d(sides)) return;
  double least = 0.4; // of the opposite side's length along the stream
  sides->topology = 0;
  for (Side side = 0; side < MOST_SIDES; side++) {
    const bool closed = goes_round(sides, side_along(side)) || goes_round(sides, side_across(side));
    if (!closed && !has_cut(sides, side)) continue;
    const Bounds own = side_bounds(sides, side, may_be_wall);
    const Bounds outer = side_bounds(sides, side_opposite(side), ANY_CONDITION);
    if (bounds_are_empty(own) || is_on_axis(sides, side_opposite(side))) continue;
    const Position size = bounds_size(own);
    const bool named = side_count(sides, side, CONDITION_WALL) > 0;
    const double ratio = size.x / bounds_size(outer).x;
    if (!(ratio < least) || size.x <= 1e-5 * fmin(size.y, size.z) ||
        (!named && plane_of(own) != NO_PLANE))
      continue;
    least = ratio;
    sides->body = side;
    sides->topology = closed ? 'O' : 'C';
  }
}

static bool meets_wall(const BlockSides *sides, Side side) {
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

// The faces of a side that belong to the body, counted as the side's faces are; none if there is no
// body. Half of a 2D O-grid, from the axis to the axis, has its body on the shorter side.
static Span body_faces(const BlockSides *sides) {
  const Cut cut = sides->cut;
  if (cut.faces > 0) return (Span){sides->body, cut.first + cut.faces, cut.last - cut.faces};
  if (sides->topology != 0) return (Span){sides->body, 0, side_faces(sides, sides->body)};
  for (int direction = 0; direction < 2 && !sides_are_3d(sides); direction++) {
    if (!runs_from_axis_to_axis(sides, direction)) continue;
    const Side low = side_of(1 - direction, false), high = side_opposite(low);
    return (Span){side_length(sides, low) < side_length(sides, high) ? low : high, 0,
                  side_faces(sides, low)};
  }
  return (Span){0};
}

void topology_surround_body(BlockSides *sides) {
  topology_find_body(sides);
  const Span body = body_faces(sides);
  const bool has_plate =
      sides->topology == 'C' && side_count(sides, sides->body, CONDITION_WALL) > 0;
  if (body.first == body.last && !has_plate) return;
  for (SideFace *at = sides->faces[body.side] + body.first;
       at < sides->faces[body.side] + body.last; at++)
    if (at->condition == CONDITION_NONE) at->condition = CONDITION_WALL;
  for (Side side = 0; side < sides_end(sides); side++) {
    if (!sides_are_3d(sides) || !meets_wall(sides, side))
      side_fill(sides, side, CONDITION_FARFIELD);
    else if (plane_of(side_bounds(sides, side, 1U << CONDITION_NONE)) != NO_PLANE)
      side_fill(sides, side, CONDITION_SYMMETRY);
  }
}

// The bounds of a symmetry or periodic plane that a wall stands on; empty for any other side, such
// as the symmetry plane ahead of a flat plate.
static Bounds span_end(const BlockSides *sides, Side side) {
  if (side_count(sides, side, CONDITION_WALL) > 0) return bounds_empty();
  const SideFace *first = sides->faces[side];
  const bool periodic = first->paired && first->apart && first->donor_side != side;
  const Bounds bounds =
      side_bounds(sides, side, 1U << (periodic ? CONDITION_PERIODIC : CONDITION_SYMMETRY));
  return plane_of(bounds) != NO_PLANE && meets_wall(sides, side) ? bounds : bounds_empty();
}

// Whether a side is one at which the block closes, or the span ends.
static bool closes_block(const BlockSides *sides, Side side) {
  if (side == side_opposite(sides->body)) return false;
  if (!sides_are_3d(sides)) return sides->topology == 'O';
  const SideFace *first = sides->faces[side];
  return (first->paired && !first->apart) || !bounds_are_empty(span_end(sides, side));
}

bool topology_is_open_stream(const BlockSides *sides) {
  for (Side side = 0; side < sides_end(sides); side++) {
    if (side == sides->body || closes_block(sides, side)) continue;
    if (side_count(sides, side, CONDITION_WALL) > 0 ||
        side_count(sides, side, CONDITION_SYMMETRY) > 0 ||
        side_count(sides, side, CONDITION_PERIODIC) > 0)
      return false;
  }
  return sides->topology != 0;
}

bool topology_has_section(const BlockSides *sides) {
  if (sides_are_3d(sides) || sides->topology == 0) return false;
  const Span body = body_faces(sides);
  const int faces = body.last - body.first;
  return faces >= 3 && side_count(sides, body.side, CONDITION_WALL) == faces;
}

// A blunt base adds a node to the loop, since the wall does not end where it began.
static SideLine section_nodes(const BlockSides *sides) {
  const Span body = body_faces(sides);
  return (SideLine){body.last - body.first + (sides->cut.gap != 0),
                    sides->nodes[body.side] + body.first, 1};
}

int topology_section(const BlockSides *sides, PointList *loop) {
  const SideLine nodes = section_nodes(sides);
  TRY(points_create(nodes.count, loop));
  for (int n = 0; n < nodes.count; n++) points_add(loop, point_of(side_line_node(nodes, n)), 0);
  return 0;
}

void topology_align_stream(BlockSides *sides, char notes[NOTES_SIZE]) {
  const SideLine section = section_nodes(sides);
  Bounds wall = section.count > 0 ? bounds_empty() : sides_bounds(sides, ANY_CONDITION);
  for (int n = 0; n < section.count; n++) wall = bounds_with(wall, side_line_node(section, n));
  sides_map_nodes(sides, block_align_with_stream(&sides->block, wall, notes));
}

static void change_axes(BlockSides *sides, AxisMap map) {
  block_change_axes(&sides->block, map);
  sides_map_nodes(sides, map);
}

// Judged by the planes that the walls stand on or, for a whole wing, by its extent.
static bool span_is_along_z(const BlockSides *sides) {
  int ends[3] = {0};
  for (Side side = 0; side < MOST_SIDES; side++) ends[plane_of(span_end(sides, side))]++;
  if (ends[NO_PLANE] < MOST_SIDES) return ends[PLANE_OF_Z] > ends[PLANE_OF_Y];
  if (sides->topology == 0) return false;
  const Position size = bounds_size(side_bounds(sides, sides->body, WALLS));
  return size.z > 2 * size.y;
}

EndPlanes topology_align_span(BlockSides *sides, char notes[NOTES_SIZE]) {
  const bool rotated = span_is_along_z(sides);
  if (rotated) change_axes(sides, (AxisMap){{0, 2, 1}, {1, -1, 1}});
  Bounds planes = bounds_empty();
  for (Side side = 0; side < MOST_SIDES; side++) {
    const Bounds end = span_end(sides, side);
    if (plane_of(end) == PLANE_OF_Y) planes = bounds_with(planes, bounds_centre(end));
  }
  EndPlanes ends = {0};
  bool reflected = false;
  if (!bounds_are_empty(planes)) {
    const Bounds wall = sides_bounds(sides, WALLS);
    ends.count = bounds_size(planes).y > 0.01 * bounds_size(wall).y ? 2 : 1;
    ends.span = ends.count == 2 ? bounds_size(planes).y : 0;
    reflected =
        ends.count == 2 ? planes.high.y < 1e-6 * ends.span : bounds_centre(wall).y < planes.low.y;
    ends.root = reflected ? -planes.high.y : planes.low.y;
  }
  if (reflected) change_axes(sides, (AxisMap){{0, 1, 2}, {1, -1, 1}});
  if (rotated)
    notes_add(notes,
              "the span lies along z, so the grid is rotated: y is the file's %sz, and z its y",
              reflected ? "" : "-");
  else if (reflected)
    notes_add(notes, "the span runs towards smaller y, so the grid's mirror image is solved");
  return ends;
}
