// The sides of a block as lists of segments, each a boundary condition or an interface with another
// segment. An O-grid's seam, a wake cut and a periodic boundary are all interfaces.
//
// As in CGNS, an interface is a range of nodes and the donor's range that meets it node for node.
// More blocks would give the donor a block's number; the users of boundaries_at and
// boundaries_donor need not know.
#ifndef OGIVE_MESH_CORE_BOUNDARIES_H
#define OGIVE_MESH_CORE_BOUNDARIES_H

#include "base/dimensions.h"

#include <stdbool.h>

typedef enum {
  SIDE_I_MIN,
  SIDE_I_MAX,
  SIDE_J_MIN,
  SIDE_J_MAX,
  SIDE_K_MIN,
  SIDE_K_MAX,
  MOST_SIDES,
  SIDE_COUNT = 2 * AXES
} Side;

// The index that is constant on a side; the first of those that run along it; and the second.
static inline int side_normal(Side side) { return (int)side / 2; }
static inline int side_along(Side side) { return side_normal(side) == AXIS_I ? AXIS_J : AXIS_I; }
static inline int side_across(Side side) { return side_normal(side) == AXIS_K ? AXIS_J : AXIS_K; }
static inline Side side_of(int axis, bool at_max) { return (Side)(2 * axis + at_max); }
static inline bool side_is_max(Side side) { return side % 2 == 1; }
static inline Side side_opposite(Side side) { return (Side)(side ^ 1U); }

typedef enum {
  BOUNDARY_INTERFACE, // the donor's nodes are the same, or translated
  BOUNDARY_WALL,
  BOUNDARY_SYMMETRY, // a plane of symmetry, or the axis
  BOUNDARY_FARFIELD, // the free stream lies beyond
  BOUNDARY_OUTFLOW,  // supersonic exit: values are copied outward
  BOUNDARY_INLET,    // the free stream's total pressure, total temperature and direction
  BOUNDARY_OUTLET,   // the back pressure, where the flow leaves below the speed of sound
  BOUNDARY_KINDS
} BoundaryKind;

// Nodes along a side, counted from 0; its faces are those between them.
typedef struct {
  Side side;
  int first, last;
} Span;

// Nodes along a side's second index. A 2D grid counts as one cell deep.
typedef struct {
  int first, last;
} NodeRange;

// What a boundary condition needs beyond its kind. Where a number is 0, the run's setting applies.
typedef struct {
  bool slip;               // of a wall: it bears pressure but no friction, in viscous flow too
  double wall_temperature; // of a no-slip wall, K
  double back_pressure;    // of an outlet, over the free stream's pressure
} PatchData;

typedef struct {
  Span span; // first < last
  BoundaryKind kind;
  Span donor; // of an interface; its `first` meets the span's, so it may descend
  NodeRange across, donor_across; // likewise
  PatchData data;
} Segment;

enum { SEGMENT_LIMIT = 64 };

// The segments do not overlap, and are in order of side and then of node.
typedef struct {
  int cells[MOST_AXES]; // 0 along k on a 2D grid
  int count;
  Segment at[SEGMENT_LIMIT];
} Boundaries;

// The cells along an index, with a 2D grid's one along k.
static inline int boundaries_cells(const Boundaries *boundaries, int axis) {
  return boundaries->cells[axis] > 0 ? boundaries->cells[axis] : 1;
}

// Start from {.cells = {ni, nj, nk}}. A segment trims the boundary conditions that it overlaps,
// and an interface adds its donor too.
int boundaries_add(Boundaries *boundaries, Segment segment);
// The same, over the whole of the side's second index.
int boundaries_set(Boundaries *boundaries, Span span, BoundaryKind kind);
int boundaries_connect(Boundaries *boundaries, Span span, Span donor);
// One segment for each side of a 2D grid; an interface is with the opposite side.
int boundaries_of_sides(int ni, int nj, const BoundaryKind *kinds, Boundaries *boundaries);
static inline Span boundaries_whole_side(const Boundaries *boundaries, Side side) {
  return (Span){side, 0, boundaries->cells[side_along(side)]};
}

// The segment that holds this face of a side, or NULL if none does.
const Segment *boundaries_at_face(const Boundaries *boundaries, Side side, int along, int across);
static inline const Segment *boundaries_at(const Boundaries *boundaries, Side side, int face) {
  return boundaries_at_face(boundaries, side, face, 0);
}
bool boundaries_have(const Boundaries *boundaries, BoundaryKind kind);
// Wall faces are numbered on jmin, then jmax, imin, imax, kmin and kmax: a segment at a time, and
// fastest along the side's first index. The first of these numbers a face of that wall.
int boundaries_wall_place(const Boundaries *boundaries, const Segment *wall, int along, int across);
int boundaries_wall_faces(const Boundaries *boundaries);
// Whether there is an inlet or an outlet.
bool boundaries_are_internal(const Boundaries *boundaries);
// Whether one interface wraps this index round, from one whole side to the other.
bool boundaries_wrap(const Boundaries *boundaries, int axis);
// Whether the wall is a closed body in a free stream, as on an O-grid or a C-grid.
bool boundaries_surround_body(const Boundaries *boundaries);
// The cell that a ghost cell beyond one side stands for; false if that side is no interface there.
// Here and below, an array has an entry for each of the grid's indices.
bool boundaries_donor(const Boundaries *boundaries, const int *ghost, int *donor);

// Whether some interface pairs nodes that run opposite ways along this index.
bool boundaries_reverse(const Boundaries *boundaries, int axis);
// Adds to the nodes of an index that a coarser grid keeps: the segments' ends, and the images of
// all through the interfaces. `kept` has one more entry than there are cells.
void boundaries_mark_ends(const Boundaries *boundaries, int axis, bool *kept);
// The same boundaries on a grid of `cells` whose nodes are these of the finer one's, ascending.
// False if a segment ends on a node that is not among them.
bool boundaries_coarsen(const Boundaries *fine, const int *cells, const int *const *nodes,
                        Boundaries *coarse);

#endif
