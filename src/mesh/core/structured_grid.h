// A structured grid, held as a recipe: each rank asks for just the nodes it needs.
//
// Cells are ni by nj; nodes run 0..ni and 0..nj, and (i, j) is right-handed. `boundaries` says what
// the sides are. A body in a free stream lies on j = 0, so i runs clockwise: trailing edge, lower
// side, nose, upper side. Across a seam, node ni repeats node 0 to the bit. An axisymmetric grid
// lies in y >= 0, with y = 0 exactly on the axis.
//
// A 3D grid has nk cells along a third index too, and (i, j, k) is right-handed. There x runs
// downstream, y along the span and z up. Its faces may shrink to a line or a point only on a side,
// and there they are BOUNDARY_SYMMETRY.
#ifndef OGIVE_MESH_CORE_STRUCTURED_GRID_H
#define OGIVE_MESH_CORE_STRUCTURED_GRID_H

#include "base/notes.h"
#include "formats/grid_limits.h"
#include "geometry/reference.h"
#include "geometry/wing/planform.h"
#include "mesh/core/boundaries.h"
#include "mesh/core/numbering.h"
#include "mesh/core/section_wall.h"

#include <math.h>
#include <stdbool.h>

// The nodes (at[0][a], at[1][b], at[2][c]) for every a, b and c below the counts, in any order,
// stored [c][b][a]. A 2D grid has one plane of nodes, and ignores the third count and list.
typedef struct {
  int count[MOST_AXES];
  const int *at[MOST_AXES];
  const double *rows; // for a built-in 2D grid: fractional values of j, in place of at[1]; or NULL
} NodeSelection;

static inline double selected_row(const NodeSelection *selection, int b) {
  return selection->rows ? selection->rows[b] : selection->at[AXIS_J][b];
}

typedef struct {
  int ni, nj, nk;                    // nk is 0 on a 2D grid
  BoundaryKind boundary[MOST_SIDES]; // a builder's whole sides, for grid_create alone to read
  Boundaries boundaries;
  Numbering numbering; // in the file, if it came from one
  bool axisymmetric;
  bool half_body;   // the upper half of a symmetric flow: lift and moment cancel, alpha must be 0
  bool half_model;  // a 3D grid of one side of a plane y = constant: its forces are doubled
  double extrusion; // the span of a 3D grid that is a section extruded along y; otherwise 0
  double half_span; // of a planform, from its root to its last section: the tip's cap is beyond
  bool wing; // made from a planform: its wall is jmin up to the tip, with i round each section
  bool revolved_3d;          // a 3D grid round a body of revolution: k runs round the x axis
  bool sharp_trailing_edge;  // without one, the lift is set by the scheme
  double reference_length;   // of the moment
  double reference_area;     // of the forces: per unit span in planar flow, else of the whole body
  double moment_x, moment_y; // the point that moments are taken about; its y is z on a 3D grid
  RearPart sting; // a sting or a section's tail: wall behind the body that carries no force
  PointedTip pointed_tip;
  SectionWall section;
  Reference reported;     // what results refer to: the four above, unless the user chose others
  double metres;          // in one unit of the nodes' coordinates, if a file says; otherwise 0
  double perimeter;       // of the wall; on a 3D grid, its area
  double farfield;        // the outer radius of a generated O-grid; otherwise 0
  bool sonic_farfield;    // placed for a nearly sonic flow, whose disturbance always reaches it
  char notes[NOTES_SIZE]; // what was detected or repaired: lines for the user, or empty

  // Fills an array for each coordinate: two on a 2D grid, three on a 3D one. A node has the same
  // bits whatever else is selected with it.
  int (*nodes)(const void *recipe, const NodeSelection *selection, double *const *xyz);
  void (*release)(void *recipe); // may be NULL
  void *recipe;
} Grid;

static inline bool grid_is_3d(const Grid *grid) { return grid->nk > 0; }
static inline int grid_axes(const Grid *grid) { return grid_is_3d(grid) ? 3 : 2; }
static inline int grid_nodes(const Grid *grid, const NodeSelection *selection, double *const *xyz) {
  return grid->nodes(grid->recipe, selection, xyz);
}

// Whether its body is one of revolution, or like one: the forces are on a frontal area.
static inline bool grid_is_revolved(const Grid *grid) {
  return grid->axisymmetric || grid->revolved_3d;
}

// How much of wall face i is the body's own, on this grid or a coarser one of `ni` cells.
static inline double grid_wall_share(const Grid *grid, int ni, int i) {
  return 1 - rear_share(grid->sting, ni, i);
}

static inline Reference grid_own_reference(const Grid *grid) {
  return (Reference){grid->reference_length, grid->reference_area, grid->moment_x, grid->moment_y};
}

static inline void grid_set_own_reference(Grid *grid, Reference own) {
  grid->reference_length = own.length;
  grid->reference_area = own.area;
  grid->moment_x = own.x;
  grid->moment_y = own.height;
}

// A force coefficient as reported, over the same on the body's own area.
static inline double grid_force_scale(const Grid *grid) {
  return grid->reference_area / grid->reported.area;
}

#endif
