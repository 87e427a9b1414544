// What the boundaries, the residual and the forces of one domain share.
#ifndef OGIVE_RESIDUAL_CONTEXT_H
#define OGIVE_RESIDUAL_CONTEXT_H

#include "parallel/domain.h"
#include "residual/entropy_correction.h"
#include "residual/residual.h"
#include "residual/thin_cells.h"

// Where a point of the wall lies, as the trips are given.
typedef struct {
  int side; // 0 on the upper surface, and 1 on the lower
  double chord_fraction;
} TripPlace;

// One face of a side where the block ends, or of that side's continuation into the halo.
typedef struct {
  BoundaryKind kind;
  Side side;
  bool no_slip;
  double wall_temperature; // over the free stream's; 0 unless the face is an isothermal wall
  double back_pressure;    // of an outlet, over the free stream's
  Cell cell;               // the cell inside the face
  int inner[3];            // that cell's place and the next two inward; ~place if in the halo
  int ghost[GHOSTS];       // in the halo
  int imposed;             // its place among the side's imposed fluxes, or -1 if it is the halo's
  Face inward;
  Vector n; // unit normal, out of the domain
  Vector centre;
  double height;        // of the cell's centre above the face
  Primitive outside;    // the far field's state
  int wall_place;       // among all the grid's wall faces
  TripPlace trip_place; // of a wall, in turbulent flow
} BoundaryFace;

typedef struct {
  const Domain *domain;
  const Discretization *equations;
  Gas gas; // as in the equations
  Primitive stream;
  Scalars stream_scalars;
  double circulation; // of the far field's vortex: an unknown, as the cells' states are
  EntropyCorrection correction;
  ThinCells thin;
  ViscousCells viscous;

  NormWeights norm;
  BoundaryFace *faces;              // all but interfaces, in the order of filling their ghosts
  int face_count, inner_face_count; // the latter come first, and read nothing of the halo
  Conserved *halo;
  ImposedFluxes imposed[SIDE_COUNT];
  const BoundaryFace **wall; // the block's own wall faces
  int wall_count;
  double *scratch;
} Flow;

static inline double dynamic_pressure(const Flow *flow) {
  return 0.5 * flow->equations->mach * flow->equations->mach;
}

#endif
