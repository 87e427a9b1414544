// What the boundaries, the residual and the forces of one domain share.
#ifndef OGIVE_RESIDUAL_CONTEXT_H
#define OGIVE_RESIDUAL_CONTEXT_H

#include "parallel/domain.h"
#include "residual/entropy_correction.h"
#include "residual/residual.h"
#include "residual/settings.h"
#include "residual/thin_cells.h"

// One face of a side where the block ends, or of that side's continuation into the halo.
typedef struct {
  BoundaryKind kind;
  Side side;
  Cell cell;         // inside it
  int inner[3];      // the places of that cell and the next two; one in the halo is complemented
  int ghost[GHOSTS]; // in the halo
  int imposed;       // its place among the side's imposed fluxes, or -1 if it is the halo's
  Face inward;
  Vector n; // unit normal, out of the domain
  Vector centre;
  Primitive outside; // the far field's state
  int wall_place;    // among all the grid's wall faces
} BoundaryFace;

typedef struct {
  const Domain *domain;
  FlowSettings settings;
  Discretization method;
  Gas gas;
  LowMach low_mach;
  Primitive stream;
  double circulation;
  EntropyCorrection correction;
  ThinCells thin;
  ViscousCells viscous;
  double stream_turbulence;
  NormWeights norm;
  BoundaryFace *faces;              // all but joins, in the order that their ghosts are filled
  int face_count, inner_face_count; // the latter come first, and read nothing of the halo
  Conserved *halo;
  ImposedFluxes imposed[SIDE_COUNT];
  const BoundaryFace **wall; // the block's own wall faces
  int wall_count;
  double *scratch;
} Flow;

#endif
