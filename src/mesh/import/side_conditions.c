#include "mesh/import/side_conditions.h"

#include "base/error.h"
#include "mesh/import/side_report.h"
#include "mesh/import/topology_3d.h"

// An entry for a whole side leaves the cut in it, unless it would then say nothing.
static void apply_entry(FileSides *sides, BoundaryEntry entry) {
  const Side side = entry.span.side;
  const int count = side_faces(sides, side), *nodes = sides->block.count;
  SideFace *faces = sides->faces[side];
  const bool wide = entry.span.last - entry.span.first == nodes[side_along(side)] - 1;
  const bool deep = entry.across.last - entry.across.first == nodes[side_across(side)] - 1;
  int paired = 0;
  for (int face = 0; face < count && wide && deep; face++) paired += faces[face].paired;
  const bool spares_cut = wide && deep && paired < count;
  for (int b = entry.across.first; b < (deep ? side_depth(sides, side) : entry.across.last); b++)
    for (int a = entry.span.first; a < (wide ? side_width(sides, side) : entry.span.last); a++) {
      SideFace *face = &faces[b * side_width(sides, side) + a];
      if (!(spares_cut && face->paired) && !face->collapsed)
        face_set_condition(face, entry.condition);
    }
}

// A plate in a cut has two faces, whichever of them was named.
static void part_banks(FileSides *sides, Side side) {
  for (SideFace *face = sides->faces[side]; face < sides->faces[side] + side_faces(sides, side);
       face++) {
    if (!face->paired || face->condition == CONDITION_PERIODIC) continue;
    SideFace *donor = &sides->faces[face->donor_side][face->donor];
    if (donor->condition == CONDITION_PERIODIC) face_set_condition(donor, face_condition(face));
    face->paired = donor->paired = false;
  }
}

static bool lacks_donor(const FileSides *sides, Side side, int face) {
  const SideFace *at = &sides->faces[side][face];
  return at->condition == CONDITION_PERIODIC && !at->paired;
}

// The next periodic face that has no donor yet, or the number of faces.
static int next_unpaired(const FileSides *sides, Side side, int face) {
  while (face < side_faces(sides, side) && !lacks_donor(sides, side, face)) face++;
  return face;
}

// One of two periodic sides is enough to name.
static void mirror_periodic(FileSides *sides, Side side) {
  const Side other = side_opposite(side);
  const int count = side_faces(sides, side);
  if (next_unpaired(sides, other, 0) < count) return;
  for (int face = 0; (face = next_unpaired(sides, side, face)) < count; face++)
    if (sides->faces[other][face].condition == CONDITION_NONE)
      sides->faces[other][face].condition = CONDITION_PERIODIC;
}

// Two faces that are to be joined. Corner c of the one meets corner c ^ flip of the other.
typedef struct {
  Side side, donor_side;
  int face, donor, flip;
} FacePair;

static Position corner_shift(const FileSides *sides, FacePair pair, int corner) {
  return position_minus(side_corner(sides, pair.donor_side, pair.donor, corner ^ pair.flip),
                        side_corner(sides, pair.side, pair.face, corner));
}

static double pair_slack(const FileSides *sides, FacePair pair) {
  const Position first = side_corner(sides, pair.side, pair.face, 0);
  const Position donor = side_corner(sides, pair.donor_side, pair.donor, pair.flip);
  return fmax(0.01 * position_distance(first, side_corner(sides, pair.side, pair.face, 3)),
              2e-6 * (position_length(first) + position_length(donor)));
}

static int check_pair(const FileSides *sides, FacePair pair, Position shift) {
  const double slack = pair_slack(sides, pair);
  bool moved = true;
  for (int corner = 0; corner < 4; corner++)
    moved &= position_distance(corner_shift(sides, pair, corner), shift) <= slack;
  if (moved) return 0;
  return FAILURE(ERROR_INPUT,
                 "-boundaries: the parts of a join must differ by one translation, but %s are not "
                 "%s moved by %s; name both banks of a cut, mend the grid, or name another kind",
                 side_report_face(sides, pair.donor_side, pair.donor).text,
                 side_report_face(sides, pair.side, pair.face).text,
                 side_report_point(sides, shift).text);
}

// Whether a shift is more than rounding, to judge by the first faces that it joins.
static bool is_a_shift(const FileSides *sides, FacePair pair, Position shift) {
  return position_length(shift) >
         fmin(pair_slack(sides, pair),
              1e-4 * position_length(side_corner(sides, pair.side, pair.face, 0)));
}

static Position edge_direction(const FileSides *sides, Side side, int face, int bit) {
  return position_unit(
      position_minus(side_corner(sides, side, face, bit), side_corner(sides, side, face, 0)));
}

// Periodic parts of one side that run against each other: a cut, or the pitch of a row of blades.
static int pair_banks_in_row(FileSides *sides, FaceRow row) {
  const Side side = row.side;
  const int bit = corner_bit(side, row.direction);
  Position shift = {0};
  bool begun = false, apart = false;
  for (int n = 0, donor = row.count - 1;; begun = true) {
    while (n < donor && !lacks_donor(sides, side, row_face(row, n))) n++;
    while (n < donor && !lacks_donor(sides, side, row_face(row, donor))) donor--;
    if (n >= donor) return 0;
    const FacePair pair = {side, side, row_face(row, n), row_face(row, donor), bit};
    if (!begun) {
      if (position_dot(edge_direction(sides, side, pair.face, bit),
                       edge_direction(sides, side, pair.donor, bit)) > -0.99)
        return 0;
      shift = corner_shift(sides, pair, 0);
      apart = is_a_shift(sides, pair, shift);
    }
    TRY(check_pair(sides, pair, shift));
    if (sides_are_3d(sides))
      file_sides_fold(sides, row, n, donor, apart);
    else
      file_sides_join_cut(sides, side, (Cut){n, donor + 1, 1, point(shift.x, shift.y)});
  }
}

// Whether a side is wholly periodic, and nothing else is known of the one opposite.
static bool awaits_opposite(const FileSides *sides, Side side) {
  for (int face = 0; face < side_faces(sides, side); face++)
    if (!lacks_donor(sides, side, face) ||
        sides->faces[side_opposite(side)][face].condition != CONDITION_NONE)
      return false;
  return true;
}

static int pair_banks(FileSides *sides, Side side) {
  if (next_unpaired(sides, side_opposite(side), 0) < side_faces(sides, side) ||
      awaits_opposite(sides, side))
    return 0;
  for (int direction = 0; direction < sides->block.axes; direction++)
    for (int r = 0; direction != side_normal(side) && r < side_rows(sides, side, direction); r++)
      TRY(pair_banks_in_row(sides, side_row(sides, side, direction, r)));
  return 0;
}

static int pair_periodic(FileSides *sides, Side side) {
  const Side other = side_opposite(side);
  const int count = side_faces(sides, side);
  mirror_periodic(sides, side);
  mirror_periodic(sides, other);
  FacePair pair = {side, other, next_unpaired(sides, side, 0), next_unpaired(sides, other, 0), 0};
  const bool any = pair.face < count && pair.donor < count;
  const Position shift = any ? corner_shift(sides, pair, 0) : (Position){0};
  const bool apart = any && is_a_shift(sides, pair, shift);
  while (pair.face < count && pair.donor < count) {
    TRY(check_pair(sides, pair, shift));
    file_sides_pair(sides, side, pair.face, pair.donor, apart);
    pair.face = next_unpaired(sides, side, pair.face);
    pair.donor = next_unpaired(sides, other, pair.donor);
  }
  if (pair.face == count && pair.donor == count) return 0;
  const Side left = pair.face < count ? side : other;
  return FAILURE(ERROR_INPUT,
                 "-boundaries: %s are periodic, but no part of %s is left to pair with them; make "
                 "as many nodes periodic on both",
                 side_report_face(sides, left, left == side ? pair.face : pair.donor).text,
                 file_side_name(&sides->block, side_opposite(left)).text);
}

static void fill(FileSides *sides, Span span, Condition condition) {
  for (int face = span.first; face < span.last; face++)
    if (sides->faces[span.side][face].condition == CONDITION_NONE)
      sides->faces[span.side][face].condition = condition;
}

static int find_axis(FileSides *sides, Side side, double slack) {
  const PointList *nodes = &sides->nodes[side];
  for (int face = 0; face + 1 < nodes->count; face++) {
    const double height = fmax(cimag(nodes->at[face]), cimag(nodes->at[face + 1]));
    if (height <= slack) fill(sides, (Span){side, face, face + 1}, CONDITION_AXIS);
    if (height > slack && sides->faces[side][face].condition == CONDITION_AXIS)
      return FAILURE(ERROR_INPUT,
                     "-boundaries: the axis is y = 0, but nodes %d-%d of %s reach y = %.6g; move "
                     "the grid, or name another kind there",
                     face + 1, face + 2, file_side_name(&sides->block, side).text, height);
  }
  return 0;
}

static int find_axes(FileSides *sides) {
  const double slack = file_sides_axis_slack(sides), lowest = file_sides_box(sides).y_min;
  if (lowest < -slack)
    return FAILURE(ERROR_INPUT,
                   "%s reaches y = %.6g, so it cannot be revolved about the x axis; give a grid in "
                   "y >= 0, or give the body's profile to -body",
                   sides->block.array->path, lowest);
  for (Side side = 0; side < SIDE_COUNT; side++) TRY(find_axis(sides, side, slack));
  return 0;
}

// The wall of an O-grid, of a C-grid, or of half an O-grid that begins and ends on the axis.
static Span body_span(const FileSides *sides) {
  const Cut cut = sides->cut;
  if (sides->letter == 'C') return (Span){sides->body, cut.first + cut.faces, cut.last - cut.faces};
  if (sides->letter == 'O') return (Span){sides->body, 0, side_faces(sides, sides->body)};
  for (Side side = SIDE_I_MIN; side < SIDE_COUNT; side += 2) {
    const Side low = side == SIDE_I_MIN ? SIDE_J_MIN : SIDE_I_MIN, high = side_opposite(low);
    if (file_sides_count(sides, side, CONDITION_AXIS) +
            file_sides_count(sides, side_opposite(side), CONDITION_AXIS) ==
        2 * side_faces(sides, side))
      return (Span){file_sides_length(sides, low) < file_sides_length(sides, high) ? low : high, 0,
                    side_faces(sides, low)};
  }
  return (Span){0};
}

static void surround_body(FileSides *sides) {
  const Span body = body_span(sides);
  const bool has_plate =
      sides->letter == 'C' && file_sides_count(sides, sides->body, CONDITION_WALL) > 0;
  if (body.first == body.last && !has_plate) return;
  fill(sides, body, CONDITION_WALL);
  for (Side side = 0; side < SIDE_COUNT; side++) file_sides_fill(sides, side, CONDITION_FARFIELD);
}

static bool lets_gas_through(Condition condition) {
  return condition == CONDITION_INLET || condition == CONDITION_OUTLET ||
         condition == CONDITION_OUTFLOW;
}

// Whether a side is one at which the block closes, or the span ends.
static bool closes_block(const FileSides *sides, Side side) {
  if (side == side_opposite(sides->body)) return false;
  if (!sides_are_3d(sides)) return sides->letter == 'O';
  const SideFace *first = sides->faces[side];
  return (first->paired && !first->apart) || solid_side_ends_span(sides, side);
}

// Whether nothing but the body bounds the stream, as a tunnel's walls or a row of blades would.
static bool is_in_open_stream(const FileSides *sides) {
  for (Side side = 0; side < sides_end(sides); side++) {
    if (side == sides->body || closes_block(sides, side)) continue;
    if (file_sides_count(sides, side, CONDITION_WALL) > 0 ||
        file_sides_count(sides, side, CONDITION_SYMMETRY) > 0 ||
        file_sides_count(sides, side, CONDITION_PERIODIC) > 0)
      return false;
  }
  return sides->letter != 0;
}

// Files split a far field into inflow and outflow for solvers that cannot tell which is which. The
// split holds at one incidence only, and leaves no room for the lift's vortex.
static void open_far_field(FileSides *sides, char notes[NOTES_SIZE]) {
  if (!is_in_open_stream(sides)) return;
  bool changed = false;
  for (Side side = 0; side < sides_end(sides); side++)
    for (int face = 0; face < side_faces(sides, side) && side != sides->body; face++) {
      if (!lets_gas_through(sides->faces[side][face].condition)) continue;
      sides->faces[side][face].condition = CONDITION_FARFIELD;
      changed = true;
    }
  if (changed) notes_add(notes, "the file's inflow and outflow round the body serve as far field");
}

static int refuse_collapsed(const FileSides *sides, Side side) {
  const PointList *nodes = &sides->nodes[side];
  for (int n = 1; n < nodes->count; n++)
    if (nodes->at[n] == nodes->at[n - 1])
      return FAILURE(ERROR_INPUT,
                     "%s: nodes %d and %d of %s are one point, (%.6g, %.6g), so the face between "
                     "them has no direction; part them, or write the grid with more digits",
                     sides->block.array->path, n, n + 1, file_side_name(&sides->block, side).text,
                     creal(nodes->at[n]), cimag(nodes->at[n]));
  return 0;
}

static int complete_plane(FileSides *sides, bool *axisymmetric) {
  for (Side side = 0; side < SIDE_COUNT; side++)
    *axisymmetric |= file_sides_count(sides, side, CONDITION_AXIS) > 0;
  if (*axisymmetric) TRY(find_axes(sides));
  surround_body(sides);
  return 0;
}

int side_conditions_assign(FileSides *sides, const BoundaryList *list, bool *axisymmetric,
                           char notes[NOTES_SIZE]) {
  const bool solid = sides_are_3d(sides);
  const Side end = sides_end(sides);
  for (Side side = 0; side < end && !solid; side++) TRY(refuse_collapsed(sides, side));
  for (int entry = 0; entry < list->of_file; entry++) apply_entry(sides, list->at[entry]);
  if (solid && list->of_file > 0) solid_find_body(sides);
  open_far_field(sides, notes);
  for (int entry = list->of_file; entry < list->count; entry++) apply_entry(sides, list->at[entry]);
  for (Side side = 0; side < end; side++) part_banks(sides, side);
  for (Side side = 0; side < end; side++) TRY(pair_banks(sides, side));
  for (Side side = 0; side < end; side += 2) TRY(pair_periodic(sides, side));
  if (solid)
    solid_surround_body(sides);
  else
    TRY(complete_plane(sides, axisymmetric));
  for (Side side = 0; side < end; side++)
    if (file_sides_count(sides, side, CONDITION_NONE) > 0) return side_report_untold(sides);
  return 0;
}
