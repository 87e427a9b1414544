// How the nodes of a grid are numbered in the file that it came from.
#ifndef OGIVE_MESH_CORE_NUMBERING_H
#define OGIVE_MESH_CORE_NUMBERING_H

#include "mesh/core/boundaries.h"

// Node n along an index is the file's node first + step * n, counted from 0, and modulo `period`
// along a closed grid line.
typedef struct {
  char letter[MOST_AXES]; // the file's name for each index; 0 if there is no file
  int first[MOST_AXES], step[MOST_AXES], period[MOST_AXES];
} Numbering;

static inline int numbering_node(const Numbering *numbering, int axis, int n) {
  const int node = numbering->first[axis] + numbering->step[axis] * n;
  const int period = numbering->period[axis];
  return period > 0 ? (node + period) % period : node;
}

// The file's first node of the face or cell that begins at node n.
static inline int numbering_face(const Numbering *numbering, int axis, int n) {
  return numbering_node(numbering, axis, n + (numbering->step[axis] < 0));
}

// Which of the file's directions an index runs along.
static inline int numbering_direction(const Numbering *numbering, int axis) {
  int direction = 0;
  for (int other = 0; other < MOST_AXES; other++)
    direction +=
        numbering->letter[other] != 0 && numbering->letter[other] < numbering->letter[axis];
  return direction;
}

// The file's side that a side lies on.
static inline Side numbering_side(const Numbering *numbering, Side side) {
  const int normal = side_normal(side);
  return (Side)(2 * numbering_direction(numbering, normal) +
                (side_is_max(side) != (numbering->step[normal] < 0)));
}

typedef struct {
  char text[96];
} CellName;

// A part of a side as -boundaries would name it: "kmin", "kmin:41-217" or "kmin:41-217:1-33".
CellName numbering_segment_name(const Numbering *numbering, const Boundaries *boundaries,
                                const Segment *segment);
// For messages: "cell (6, 2)", or "the file's cell at i = 7-8, k = 3-4".
CellName numbering_cell_name(const Numbering *numbering, int axes, const int *cell);

#endif
