#include "mesh/import/mends_3d.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/import/sides_3d.h"

#include <stdlib.h>

typedef struct {
  FileSides *sides;
  bool *changed[MOST_SIDES]; // for each node
  size_t changes;
} Mender;

typedef struct {
  int at[MOST_AXES];
} Node;

static int side_nodes(const FileSides *sides, Side side) {
  return (side_width(sides, side) + 1) * (side_depth(sides, side) + 1);
}

static int side_level(const FileSides *sides, Side side) {
  return side_is_max(side) ? sides->cells[side_normal(side)] : 0;
}

static Node node_on(const FileSides *sides, Side side, int a, int b) {
  Node node = {{0}};
  node.at[side_normal(side)] = side_level(sides, side);
  node.at[side_along(side)] = a;
  node.at[side_across(side)] = b;
  return node;
}

// On every side that holds the node.
static void move_corner(Mender *mender, Side side, int face, int corner, Position to) {
  const FileSides *sides = mender->sides;
  const int width = side_width(sides, side);
  const Node node = node_on(sides, side, face % width + corner % 2, face / width + corner / 2);
  for (Side other = 0; other < MOST_SIDES; other++) {
    if (node.at[side_normal(other)] != side_level(sides, other)) continue;
    const int n =
        node.at[side_across(other)] * (side_width(sides, other) + 1) + node.at[side_along(other)];
    sides->points[other][n] = to;
    mender->changed[other][n] = true;
  }
  mender->changes++;
}

// The least of each coordinate wins, which does not depend on the order of the nodes.
static void mend_face(Mender *mender, Side side, int face) {
  const FileSides *sides = mender->sides;
  const SideFace *at = &sides->faces[side][face];
  if (!at->collapsed && (!at->paired || at->apart)) return;
  int flip = at->donor_side == side ? corner_bit(side, at->fold) : 0;
  if (at->collapsed) flip = solid_face_shrinks(sides, side, face, side_along(side)) ? 1 : 2;
  for (int corner = 0; corner < 4; corner++) {
    const Position own = side_corner(sides, side, face, corner);
    const Position other = at->collapsed
                               ? side_corner(sides, side, face, corner ^ flip)
                               : side_corner(sides, at->donor_side, at->donor, corner ^ flip);
    if (position_is(own, other) || position_is(own, position_min(own, other))) continue;
    move_corner(mender, side, face, corner, position_min(own, other));
  }
}

static size_t place_of(const int extent[3], const int node[3]) {
  return ((size_t)(node[2] % extent[2]) * extent[1] + node[1] % extent[1]) * extent[0] +
         node[0] % extent[0];
}

static int compare_mends(const void *first, const void *second) {
  const Mend *a = first, *b = second;
  return (a->node > b->node) - (a->node < b->node);
}

static int list_changes(const Mender *mender, Mends *mends) {
  const FileSides *sides = mender->sides;
  size_t count = 0;
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int n = 0; n < side_nodes(sides, side); n++) count += mender->changed[side][n];
  TRY(ALLOCATE(count + 1, &mends->at));
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int n = 0, pitch = side_width(sides, side) + 1; n < side_nodes(sides, side); n++)
      if (mender->changed[side][n])
        mends->at[mends->count++] =
            (Mend){place_of(sides->block.count, node_on(sides, side, n % pitch, n / pitch).at),
                   sides->points[side][n]};
  qsort(mends->at, mends->count, sizeof *mends->at, compare_mends);
  return 0;
}

int solid_mends_make(FileSides *sides, Mends *mends) {
  *mends = (Mends){0};
  Mender mender = {sides, .changes = 1};
  int code = 0;
  for (Side side = 0; side < MOST_SIDES && code == 0; side++)
    code = ALLOCATE(side_nodes(sides, side), &mender.changed[side]);
  // Forwards and backwards by turns, so that one value soon spreads along an axis.
  for (bool backwards = false; code == 0 && mender.changes > 0; backwards = !backwards) {
    mender.changes = 0;
    for (Side side = 0; side < MOST_SIDES; side++)
      for (int n = 0, count = side_faces(sides, side); n < count; n++)
        mend_face(&mender, side, backwards ? count - 1 - n : n);
  }
  if (code == 0) code = list_changes(&mender, mends);
  for (Side side = 0; side < MOST_SIDES; side++) free(mender.changed[side]);
  return code;
}

const Position *solid_mends_find(const Mends *mends, const int extent[3], const int node[3]) {
  bool on_side = false;
  for (int d = 0; d < 3; d++) on_side |= node[d] == 0 || node[d] == extent[d] - 1;
  if (!on_side || mends->count == 0) return NULL;
  const Mend key = {.node = place_of(extent, node)};
  const Mend *found = bsearch(&key, mends->at, mends->count, sizeof key, compare_mends);
  return found ? &found->at : NULL;
}
