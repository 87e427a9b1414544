#include "mesh/import/connectivity.h"

#include "base/error.h"
#include "mesh/import/side_report.h"

#include <stdlib.h>

static const double single_rounding = 2.5e-7; // two units in the last place

static SideFace paired_with(Side side, int donor, int reversed, bool apart) {
  return (SideFace){CONDITION_PERIODIC,         .paired = true,     .apart = apart,
                    .reversed = (char)reversed, .donor_side = side, .donor = donor};
}

// Pairs a face with one of the opposite side.
static void pair_opposite(BlockSides *sides, Side side, int face, int donor, bool apart) {
  sides->faces[side][face] = paired_with(side_opposite(side), donor, 0, apart);
  sides->faces[side_opposite(side)][donor] = paired_with(side, face, 0, apart);
}

// Pairs two faces of a row across a cut.
static void pair_in_row(BlockSides *sides, FaceRow row, int n, int donor, bool apart) {
  SideFace *faces = sides->faces[row.side];
  faces[row_face(row, n)] = paired_with(row.side, row_face(row, donor), row.direction, apart);
  faces[row_face(row, donor)] = paired_with(row.side, row_face(row, n), row.direction, apart);
}

// The first cut makes a 2D block a C-grid, unless it is an O-grid. A later one may lengthen it.
static void record_cut(BlockSides *sides, Side side, Cut cut) {
  if (sides_are_3d(sides) || cut.faces == 0) return;
  if (sides->topology == 'C' && side == sides->body &&
      cut.first == sides->cut.first + sides->cut.faces)
    sides->cut.faces += cut.faces;
  if (sides->topology != 0) return;
  sides->topology = 'C';
  sides->body = side;
  sides->cut = cut;
}

static bool is_free(const BlockSides *sides, Side side, int face) {
  return sides->faces[side][face].condition == CONDITION_NONE;
}

static void for_each_row(BlockSides *sides, void (*visit)(BlockSides *sides, FaceRow row)) {
  for (Side side = 0; side < sides_end(sides); side++)
    for (int direction = 0; direction < block_axes(&sides->block); direction++)
      for (int r = 0; r < side_rows(sides, side, direction); r++)
        visit(sides, side_row(sides, side, direction, r));
}

// Two faces that are to be paired. Corner c of the one meets corner c ^ flip of the other.
typedef struct {
  Side side, donor_side;
  int face, donor, flip;
} FacePair;

// The step from one node to another, less any part that single precision could account for.
static Position real_gap(Position from, Position to) {
  const Position gap = position_minus(to, from);
  return (Position){fabs(gap.x) > single_rounding * fabs(from.x) ? gap.x : 0,
                    fabs(gap.y) > single_rounding * fabs(from.y) ? gap.y : 0,
                    fabs(gap.z) > single_rounding * fabs(from.z) ? gap.z : 0};
}

// How far apart two faces' corners lie in a direction.
static double pair_gap(const BlockSides *sides, FacePair pair, Position direction) {
  double gap = 0;
  for (int corner = 0; corner < 4; corner++) {
    const Position own = side_corner(sides, pair.side, pair.face, corner);
    const Position other = side_corner(sides, pair.donor_side, pair.donor, corner ^ pair.flip);
    gap = fmax(gap, fabs(position_dot(real_gap(own, other), position_unit(direction))));
  }
  return gap;
}

// Thin faces may be close and still lie side by side, as the first rows above and below a plate do.
// Faces that coincide overlap by more than half, along each of their directions.
static bool faces_overlap(const BlockSides *sides, FacePair pair) {
  Position at[4];
  for (int corner = 0; corner < 4; corner++)
    at[corner] = side_corner(sides, pair.side, pair.face, corner);
  for (int bit = 1; bit < block_axes(&sides->block); bit++) {
    const Position first = position_minus(at[bit], at[0]);
    const Position second = position_minus(at[3], at[3 - bit]);
    const Position edge = position_length(first) > position_length(second) ? first : second;
    if (pair_gap(sides, pair, edge) > 0.5 * position_length(edge)) return false;
  }
  return true;
}

// Only a whole line counts, since far downstream a wake's cells may be as thin as the rounding.
static bool is_a_point(SideLine line, double spacing) {
  const Position start = side_line_node(line, 0);
  const double tolerance = 1e-5 * spacing + single_rounding * position_length(start);
  for (int n = 1; n < line.count; n++) {
    const Position node = side_line_node(line, n);
    if (position_distance(start, node) > tolerance ||
        (spacing > 0 && position_length(real_gap(start, node)) > 0.75 * spacing))
      return false;
  }
  return true;
}

static void find_collapsed(BlockSides *sides, FaceRow row) {
  const SideLine first = row_edge(sides, row, false), second = row_edge(sides, row, true);
  const double spacing = position_distance(side_line_node(first, 0), side_line_node(second, 0));
  const bool whole = is_a_point(first, spacing) && is_a_point(second, spacing);
  for (int n = 0; n < row.count; n++)
    if (whole || face_edge(sides, row.side, row_face(row, n), row.direction) == 0)
      sides->faces[row.side][row_face(row, n)] = (SideFace){CONDITION_AXIS, .collapsed = true};
}

// The two scales that nodes_coincide judges a seam by. The size of a 3D body is that of the
// smallest side with an area; the size of a 2D one is half the shorter side that runs to the seam.
static double seam_size(const BlockSides *sides, Side seam) {
  if (!sides_are_3d(sides)) {
    const Side beside = side_of(side_along(seam), false);
    return fmin(side_length(sides, beside), side_length(sides, side_opposite(beside))) / 2;
  }
  double size = INFINITY;
  for (Side side = 0; side < sides_end(sides); side++) {
    const Bounds bounds = side_bounds(sides, side, 1U << CONDITION_NONE | 1U << CONDITION_PERIODIC);
    if (!bounds_are_empty(bounds)) size = fmin(size, position_length(bounds_size(bounds)));
  }
  return size;
}

static double seam_spacing(const BlockSides *sides, Side side, int face, int corner) {
  if (sides_are_3d(sides))
    return fmax(face_edge(sides, side, face, side_along(side)),
                face_edge(sides, side, face, side_across(side)));
  const FaceRow row = side_row(sides, side, side_along(side), 0);
  return side_line_spacing(row_edge(sides, row, false), face + corner % 2);
}

static bool may_be_seam(const BlockSides *sides, FacePair pair, double size) {
  for (int corner = 0; corner < 4; corner++)
    if (!nodes_coincide(side_corner(sides, pair.side, pair.face, corner),
                        side_corner(sides, pair.donor_side, pair.donor, corner),
                        seam_spacing(sides, pair.side, pair.face, corner), size))
      return false;
  return faces_overlap(sides, pair);
}

// The two sides of a narrow channel are close too, but have cells between them. *inner is the next
// layer of nodes, which is read when it is first needed.
static int check_depth(const BlockSides *sides, FacePair pair, Position **inner, bool *meets) {
  const double gap = pair_gap(sides, pair, face_area(sides, pair.side, pair.face));
  if (gap == 0) return 0;
  if (!*inner) TRY(block_read_layer(&sides->block, (int)pair.side, 1, inner));
  double depth = 0;
  for (int corner = 0; corner < 4; corner++) {
    const int n = corner_node(sides, pair.side, pair.face, corner);
    depth = fmax(depth, position_distance((*inner)[n], sides->nodes[pair.side][n]));
  }
  *meets = gap < depth;
  return 0;
}

static int find_seam(BlockSides *sides, Side side) {
  const Side other = side_opposite(side);
  const double size = seam_size(sides, side);
  Position *inner = NULL;
  int code = 0;
  for (int face = 0; face < side_faces(sides, side) && code == 0; face++) {
    const FacePair pair = {side, other, face, face, 0};
    bool meets = is_free(sides, side, face) && is_free(sides, other, face);
    if (meets && !side_is_wrapped(sides, side)) {
      meets = may_be_seam(sides, pair, size);
      if (meets) code = check_depth(sides, pair, &inner, &meets);
    }
    if (meets) pair_opposite(sides, side, face, face, false);
  }
  free(inner);
  return code;
}

// The cut that reaches an end of this part of a row, on both of the row's edges. An edge that has
// shrunk to a point, as at a pointed tip, meets itself anywhere.
static Cut cut_in_row(const BlockSides *sides, FaceRow row, NodeRange part) {
  Cut cuts[2];
  SideLine edges[2];
  for (int e = 0; e < 2; e++) {
    edges[e] = row_edge(sides, row, e);
    edges[e].at += part.first * edges[e].stride;
    edges[e].count = part.last - part.first + 1;
    cuts[e] = e > 0 && edges[1].at == edges[0].at ? cuts[0] : cut_find(edges[e]);
  }
  for (int e = 0; e < 2; e++)
    if (is_a_point(edges[e], 0)) cuts[e] = cuts[1 - e];
  if (cuts[0].first != cuts[1].first || cuts[0].last != cuts[1].last) return (Cut){0};
  return (Cut){part.first + cuts[0].first, part.first + cuts[0].last,
               cuts[0].faces < cuts[1].faces ? cuts[0].faces : cuts[1].faces, 0};
}

static void pair_cut(BlockSides *sides, FaceRow row, Cut cut) {
  for (int k = 0; k < cut.faces; k++) {
    const int n = cut.first + k, donor = cut.last - 1 - k;
    if (is_free(sides, row.side, row_face(row, n)) &&
        is_free(sides, row.side, row_face(row, donor)) &&
        (!sides_are_3d(sides) ||
         faces_overlap(sides, (FacePair){row.side, row.side, row_face(row, n), row_face(row, donor),
                                         corner_bit(row.side, row.direction)})))
      pair_in_row(sides, row, n, donor, cut.gap != 0);
  }
  record_cut(sides, row.side, cut);
}

// Beyond a wing's tip, the rows of an O-grid run round a slit. One that starts elsewhere than at an
// edge of the slit has a second cut in the rest of it.
static void find_cuts(BlockSides *sides, FaceRow row) {
  const Cut cut = cut_in_row(sides, row, (NodeRange){0, row.count});
  pair_cut(sides, row, cut);
  if (!sides_are_3d(sides) || cut.faces == 0 || cut.last - cut.first == row.count) return;
  const NodeRange rest =
      cut.first > 0 ? (NodeRange){0, cut.first} : (NodeRange){cut.last, row.count};
  pair_cut(sides, row, cut_in_row(sides, row, rest));
}

static void find_open_cut(BlockSides *sides, FaceRow row) {
  if (sides->topology == 0) pair_cut(sides, row, cut_find_open(row_edge(sides, row, false)));
}

int connect_coincident_faces(BlockSides *sides) {
  if (sides_are_3d(sides)) for_each_row(sides, find_collapsed);
  for (Side side = 0; side < sides_end(sides); side += 2) TRY(find_seam(sides, side));
  if (sides->topology == 'O') return 0; // the wall of a 2D O-grid may be a plate of no thickness
  for_each_row(sides, find_cuts);
  if (!sides_are_3d(sides)) for_each_row(sides, find_open_cut);
  return 0;
}

// A plate in a cut has two faces, whichever of them was named.
static void separate_named_faces(BlockSides *sides, Side side) {
  for (SideFace *face = sides->faces[side]; face < sides->faces[side] + side_faces(sides, side);
       face++) {
    if (!face->paired || face->condition == CONDITION_PERIODIC) continue;
    SideFace *donor = &sides->faces[face->donor_side][face->donor];
    if (donor->condition == CONDITION_PERIODIC)
      face_set_condition(donor, face_condition(face), face->patch);
    face->paired = donor->paired = false;
  }
}

static bool lacks_donor(const BlockSides *sides, Side side, int face) {
  const SideFace *at = &sides->faces[side][face];
  return at->condition == CONDITION_PERIODIC && !at->paired;
}

// The next periodic face that has no donor yet, or the number of faces.
static int next_unpaired(const BlockSides *sides, Side side, int face) {
  while (face < side_faces(sides, side) && !lacks_donor(sides, side, face)) face++;
  return face;
}

// It is enough to name one of two periodic sides.
static void extend_periodic(BlockSides *sides, Side side) {
  const Side other = side_opposite(side);
  const int count = side_faces(sides, side);
  if (next_unpaired(sides, other, 0) < count) return;
  for (int face = 0; (face = next_unpaired(sides, side, face)) < count; face++)
    if (sides->faces[other][face].condition == CONDITION_NONE)
      sides->faces[other][face].condition = CONDITION_PERIODIC;
}

static Position corner_shift(const BlockSides *sides, FacePair pair, int corner) {
  return position_minus(side_corner(sides, pair.donor_side, pair.donor, corner ^ pair.flip),
                        side_corner(sides, pair.side, pair.face, corner));
}

static double pair_tolerance(const BlockSides *sides, FacePair pair) {
  const Position first = side_corner(sides, pair.side, pair.face, 0);
  const Position donor = side_corner(sides, pair.donor_side, pair.donor, pair.flip);
  return fmax(0.01 * position_distance(first, side_corner(sides, pair.side, pair.face, 3)),
              2e-6 * (position_length(first) + position_length(donor)));
}

static int check_pair(const BlockSides *sides, FacePair pair, Position shift) {
  const double tolerance = pair_tolerance(sides, pair);
  bool moved = true;
  for (int corner = 0; corner < 4; corner++)
    moved &= position_distance(corner_shift(sides, pair, corner), shift) <= tolerance;
  if (moved) return 0;
  return FAILURE(
      ERROR_INPUT,
      "-boundaries: the two sides of an interface must differ by one translation, but %s are not "
      "%s moved by %s; name both sides of a cut, correct the grid, or name another kind",
      side_report_face(sides, pair.donor_side, pair.donor).text,
      side_report_face(sides, pair.side, pair.face).text, side_report_point(sides, shift).text);
}

// Whether a shift is more than rounding, to judge by the first faces that it pairs.
static bool is_a_shift(const BlockSides *sides, FacePair pair, Position shift) {
  return position_length(shift) >
         fmin(pair_tolerance(sides, pair),
              1e-4 * position_length(side_corner(sides, pair.side, pair.face, 0)));
}

static Position edge_direction(const BlockSides *sides, Side side, int face, int bit) {
  return position_unit(
      position_minus(side_corner(sides, side, face, bit), side_corner(sides, side, face, 0)));
}

// Periodic parts of one side that run against each other: a cut, or the pitch of a row of blades.
static int pair_periodic_in_row(BlockSides *sides, FaceRow row) {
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
      apart = sides_are_3d(sides) ? is_a_shift(sides, pair, shift) : point_of(shift) != 0;
    }
    TRY(check_pair(sides, pair, shift));
    pair_in_row(sides, row, n, donor, apart);
    record_cut(sides, side, (Cut){n, donor + 1, 1, point_of(shift)});
  }
}

// Whether a side is wholly periodic, and nothing else is known of the one opposite.
static bool awaits_opposite(const BlockSides *sides, Side side) {
  for (int face = 0; face < side_faces(sides, side); face++)
    if (!lacks_donor(sides, side, face) ||
        sides->faces[side_opposite(side)][face].condition != CONDITION_NONE)
      return false;
  return true;
}

static int pair_periodic_on_side(BlockSides *sides, Side side) {
  if (next_unpaired(sides, side_opposite(side), 0) < side_faces(sides, side) ||
      awaits_opposite(sides, side))
    return 0;
  for (int direction = 0; direction < block_axes(&sides->block); direction++)
    for (int r = 0; r < side_rows(sides, side, direction); r++)
      TRY(pair_periodic_in_row(sides, side_row(sides, side, direction, r)));
  return 0;
}

static int pair_periodic_sides(BlockSides *sides, Side side) {
  const Side other = side_opposite(side);
  const int count = side_faces(sides, side);
  extend_periodic(sides, side);
  extend_periodic(sides, other);
  FacePair pair = {side, other, next_unpaired(sides, side, 0), next_unpaired(sides, other, 0), 0};
  const bool any = pair.face < count && pair.donor < count;
  const Position shift = any ? corner_shift(sides, pair, 0) : (Position){0};
  const bool apart = any && is_a_shift(sides, pair, shift);
  while (pair.face < count && pair.donor < count) {
    TRY(check_pair(sides, pair, shift));
    pair_opposite(sides, side, pair.face, pair.donor, apart);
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

int connect_listed_faces(BlockSides *sides) {
  const Side end = sides_end(sides);
  for (Side side = 0; side < end; side++) separate_named_faces(sides, side);
  for (Side side = 0; side < end; side++) TRY(pair_periodic_on_side(sides, side));
  for (Side side = 0; side < end; side += 2) TRY(pair_periodic_sides(sides, side));
  return 0;
}
