#include "mesh/import/snapping.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

typedef struct {
  BlockSides *sides;
  bool *moved[MOST_SIDES]; // for each node
  size_t moves;
} Snapper;

typedef struct {
  int at[MOST_AXES];
} Node;

static int side_level(const BlockSides *sides, Side side) {
  return side_is_max(side) ? sides->block.cells[side_normal(side)] : 0;
}

static Node node_on(const BlockSides *sides, Side side, int a, int b) {
  Node node = {{0}};
  node.at[side_normal(side)] = side_level(sides, side);
  node.at[side_along(side)] = a;
  node.at[side_across(side)] = b;
  return node;
}

// Moves a node on every side that holds it.
static void move_corner(Snapper *snapper, Side side, int face, int corner, Position to) {
  const BlockSides *sides = snapper->sides;
  const int width = side_width(sides, side);
  const Node node = node_on(sides, side, face % width + corner % 2, face / width + corner / 2);
  for (Side other = 0; other < sides_end(sides); other++) {
    if (node.at[side_normal(other)] != side_level(sides, other)) continue;
    const int n =
        node.at[side_across(other)] * side_pitch(sides, other) + node.at[side_along(other)];
    sides->nodes[other][n] = to;
    snapper->moved[other][n] = true;
  }
  snapper->moves++;
}

// The face whose corner c ^ flip is the same point as a face's corner c.
typedef struct {
  Side side;
  int face, flip;
} Twin;

// A collapsed face is its own twin, across its shorter edges.
static Twin twin_of(const BlockSides *sides, Side side, int face) {
  const SideFace *at = &sides->faces[side][face];
  if (!at->collapsed)
    return (Twin){at->donor_side, at->donor,
                  face_is_cut(at, side) ? corner_bit(side, at->reversed) : 0};
  const bool shrinks_along = face_edge(sides, side, face, side_along(side)) <=
                             face_edge(sides, side, face, side_across(side));
  return (Twin){side, face, shrinks_along ? 1 : 2};
}

// In 2D, two nodes meet and take their mean. In 3D, any number may meet, and they take the least of
// each coordinate, because that does not depend on the order in which they are visited.
static void snap_face(Snapper *snapper, Side side, int face) {
  const BlockSides *sides = snapper->sides;
  const SideFace *at = &sides->faces[side][face];
  if (!at->collapsed && (!at->paired || at->apart)) return;
  const Twin twin = twin_of(sides, side, face);
  for (int corner = 0; corner < 4; corner++) {
    const Position own = side_corner(sides, side, face, corner);
    const Position other = side_corner(sides, twin.side, twin.face, corner ^ twin.flip);
    const Position to = sides_are_3d(sides) ? position_min(own, other)
                                            : position_times(0.5, position_plus(own, other));
    if (sides_are_3d(sides) && position_is(own, other)) continue;
    move_corner(snapper, side, face, corner, to);
    move_corner(snapper, twin.side, twin.face, corner ^ twin.flip, to);
  }
}

// The seam of a 2D block is read from one line of the file, so only its cuts need snapping. A side
// whose cut has a gap anywhere is left as it is.
static bool needs_snapping(const BlockSides *sides, Side side) {
  if (sides_are_3d(sides)) return true;
  bool has_cut = false;
  for (const SideFace *at = sides->faces[side]; at < sides->faces[side] + side_faces(sides, side);
       at++) {
    if (face_is_cut(at, side) && at->apart) return false;
    has_cut |= face_is_cut(at, side);
  }
  return has_cut;
}

// Sweeps forwards and backwards in turn, so that one value soon spreads along an axis.
static void snap_faces(Snapper *snapper) {
  const BlockSides *sides = snapper->sides;
  bool backwards = false;
  do {
    snapper->moves = 0;
    for (Side side = 0; side < sides_end(sides); side++) {
      const int count = needs_snapping(sides, side) ? side_faces(sides, side) : 0;
      for (int n = 0; n < count; n++) {
        const int face = backwards ? count - 1 - n : n;
        if (sides_are_3d(sides) || face_is_cut(&sides->faces[side][face], side))
          snap_face(snapper, side, face);
      }
    }
    backwards = !backwards;
  } while (snapper->moves > 0 && sides_are_3d(sides));
}

static void snap_to_axis(Snapper *snapper, double tolerance) {
  const BlockSides *sides = snapper->sides;
  for (Side side = 0; side < sides_end(sides); side++)
    for (int face = 0; face < side_faces(sides, side); face++) {
      const Condition condition = sides->faces[side][face].condition;
      const bool may_be_axis = condition == CONDITION_AXIS || condition == CONDITION_SYMMETRY;
      for (int corner = 0; corner < 2; corner++) {
        const Position at = side_corner(sides, side, face, corner);
        if (at.y < (may_be_axis ? tolerance : 0))
          move_corner(snapper, side, face, corner, (Position){at.x, 0, 0});
      }
    }
}

static size_t place_of(const FileBlock *block, const int node[MOST_AXES]) {
  size_t place = 0;
  for (int d = block_axes(block) - 1; d >= 0; d--)
    place = place * (size_t)block->count[d] + (size_t)(node[d] % block->period[d]);
  return place;
}

static int compare_places(const void *first, const void *second) {
  const SnappedNode *a = first, *b = second;
  return (a->node > b->node) - (a->node < b->node);
}

static int list_moved(const Snapper *snapper, SnappedNodes *snapped) {
  const BlockSides *sides = snapper->sides;
  size_t count = 0;
  for (Side side = 0; side < sides_end(sides); side++)
    for (int n = 0; n < side_nodes(sides, side); n++) count += snapper->moved[side][n];
  TRY(ALLOCATE(count + 1, &snapped->at));
  for (Side side = 0; side < sides_end(sides); side++)
    for (int n = 0, row = side_width(sides, side) + 1; n < side_nodes(sides, side); n++)
      if (snapper->moved[side][n])
        snapped->at[snapped->count++] =
            (SnappedNode){place_of(&sides->block, node_on(sides, side, n % row, n / row).at),
                          sides->nodes[side][n]};
  qsort(snapped->at, snapped->count, sizeof *snapped->at, compare_places);
  return 0;
}

int snap_sides(BlockSides *sides, bool axisymmetric, SnappedNodes *snapped) {
  *snapped = (SnappedNodes){0};
  const double tolerance = axisymmetric ? sides_axis_tolerance(sides) : 0;
  Snapper snapper = {.sides = sides};
  int code = 0;
  for (Side side = 0; side < sides_end(sides) && code == 0; side++)
    code = ALLOCATE(side_nodes(sides, side), &snapper.moved[side]);
  if (code == 0) snap_faces(&snapper);
  if (code == 0 && tolerance > 0) snap_to_axis(&snapper, tolerance);
  if (code == 0) code = list_moved(&snapper, snapped);
  for (Side side = 0; side < MOST_SIDES; side++) free(snapper.moved[side]);
  return code;
}

// NULL if the node stays as the file has it.
static const SnappedNode *find_snapped(const SnappedNodes *snapped, const FileBlock *block,
                                       const int node[MOST_AXES]) {
  bool on_side = false;
  for (int d = 0; d < block_axes(block); d++) on_side |= node[d] == 0 || node[d] == block->cells[d];
  if (!on_side) return NULL;
  const SnappedNode key = {.node = place_of(block, node)};
  return bsearch(&key, snapped->at, snapped->count, sizeof key, compare_places);
}

void snap_selection(const SnappedNodes *snapped, const FileBlock *block,
                    const BlockSelection *selection, double *const *xyz) {
  const int *const *at = selection->at;
  const size_t *stride = selection->stride;
  for (int c = 0; c < selection->count[2] && snapped->count > 0; c++)
    for (int b = 0; b < selection->count[1]; b++)
      for (int a = 0; a < selection->count[0]; a++) {
        const SnappedNode *found =
            find_snapped(snapped, block, (int[]){at[0][a], at[1][b], at[2][c]});
        for (int axis = 0; found && axis < block_axes(block); axis++)
          xyz[axis][a * stride[0] + b * stride[1] + c * stride[2]] =
              position_along(found->at, axis);
      }
}
