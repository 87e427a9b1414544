#include "mesh/import/conditions.h"

#include "base/error.h"
#include "mesh/import/connectivity.h"
#include "mesh/import/topology.h"

// An entry for a whole side leaves the cuts in it, unless they fill the side. A wall also leaves a
// seam, as it must ahead of and behind a body that lies between two sides.
static bool is_spared(const SideFace *face, BoundaryEntry entry) {
  const bool is_wall = entry.condition == CONDITION_WALL || entry.condition == CONDITION_SLIP;
  return face->paired && (is_wall || face_is_cut(face, entry.span.side));
}

static void apply_entry(BlockSides *sides, BoundaryEntry entry) {
  const Side side = entry.span.side;
  const int count = side_faces(sides, side), *nodes = sides->block.count;
  SideFace *faces = sides->faces[side];
  const bool wide = entry.span.last - entry.span.first == nodes[side_along(side)] - 1;
  const bool deep = entry.across.last - entry.across.first == nodes[side_across(side)] - 1;
  int paired = 0;
  for (int face = 0; face < count && wide && deep; face++) paired += faces[face].paired;
  const bool spares_interfaces = wide && deep && paired < count;
  for (int b = entry.across.first; b < (deep ? side_depth(sides, side) : entry.across.last); b++)
    for (int a = entry.span.first; a < (wide ? side_width(sides, side) : entry.span.last); a++) {
      SideFace *face = &faces[b * side_width(sides, side) + a];
      if (face->collapsed || (spares_interfaces && is_spared(face, entry))) continue;
      if (entry.condition != CONDITION_NONE || face->condition == CONDITION_NONE)
        face_set_condition(face, entry.condition, entry.patch);
    }
}

static bool is_inflow_or_outflow(Condition condition) {
  return condition == CONDITION_INLET || condition == CONDITION_OUTLET ||
         condition == CONDITION_OUTFLOW;
}

// Some files split the far field into inflow and outflow, for solvers that cannot tell which is
// which. That split is right at one incidence only, and takes no vortex correction for the lift.
static void open_far_field(BlockSides *sides, char notes[NOTES_SIZE]) {
  if (!topology_is_open_stream(sides)) return;
  bool changed = false;
  for (Side side = 0; side < sides_end(sides); side++)
    for (int face = 0; face < side_faces(sides, side) && side != sides->body; face++) {
      if (!is_inflow_or_outflow(sides->faces[side][face].condition)) continue;
      sides->faces[side][face].condition = CONDITION_FARFIELD;
      changed = true;
    }
  if (changed) notes_add(notes, "the file's inflow and outflow round the body serve as far field");
}

// A 3D block may collapse onto an axis. A 2D block's faces must all have a length.
static int refuse_collapsed(const BlockSides *sides, Side side) {
  const Position *at = sides->nodes[side];
  for (int n = 1; n < side_nodes(sides, side) && !side_is_wrapped(sides, side); n++)
    if (position_is(at[n], at[n - 1]))
      return FAILURE(ERROR_INPUT,
                     "%s: nodes %d and %d of %s are one point, (%.6g, %.6g), so the face between "
                     "them has no normal; separate them, or write the grid with more digits",
                     sides->block.array->path, n, n + 1, file_side_name(&sides->block, side).text,
                     at[n].x, at[n].y);
  return 0;
}

static int find_axis_on(BlockSides *sides, Side side, double tolerance) {
  for (int face = 0; face < side_faces(sides, side); face++) {
    const Position *at = sides->nodes[side] + face;
    const double height = fmax(at[0].y, at[1].y);
    const bool level = fabs(at[1].y - at[0].y) < fabs(at[1].x - at[0].x); // no thin row above it
    Condition *condition = &sides->faces[side][face].condition;
    if (height <= tolerance && level && *condition == CONDITION_NONE) *condition = CONDITION_AXIS;
    if (height > tolerance && *condition == CONDITION_AXIS)
      return FAILURE(ERROR_INPUT,
                     "-boundaries: the axis is y = 0, but nodes %d-%d of %s reach y = %.6g; move "
                     "the grid, or name another kind there",
                     face + 1, face + 2, file_side_name(&sides->block, side).text, height);
  }
  return 0;
}

// The faces of a 2D block that lie on y = 0 are its axis, if it is axisymmetric.
static int find_axis(BlockSides *sides, bool *axisymmetric) {
  for (Side side = 0; side < sides_end(sides); side++)
    *axisymmetric |= side_count(sides, side, CONDITION_AXIS) > 0;
  if (!*axisymmetric) return 0;
  const double tolerance = sides_axis_tolerance(sides);
  const double lowest = sides_bounds(sides, ANY_CONDITION).low.y;
  if (lowest < -tolerance)
    return FAILURE(ERROR_INPUT,
                   "%s reaches y = %.6g, so it cannot be revolved about the x axis; give a grid in "
                   "y >= 0, or give the body's profile to -body",
                   sides->block.array->path, lowest);
  for (Side side = 0; side < sides_end(sides); side++) TRY(find_axis_on(sides, side, tolerance));
  return 0;
}

int conditions_assign(BlockSides *sides, const BoundaryList *list, bool *axisymmetric,
                      char notes[NOTES_SIZE]) {
  for (Side side = 0; side < sides_end(sides) && !sides_are_3d(sides); side++)
    TRY(refuse_collapsed(sides, side));
  for (int entry = 0; entry < list->of_file; entry++) apply_entry(sides, list->at[entry]);
  if (list->of_file > 0) topology_find_body(sides);
  open_far_field(sides, notes);
  for (int entry = list->of_file; entry < list->count; entry++) apply_entry(sides, list->at[entry]);
  TRY(connect_listed_faces(sides));
  if (!sides_are_3d(sides)) TRY(find_axis(sides, axisymmetric));
  topology_surround_body(sides);
  return 0;
}
