// The vectorised loops of the upwind marches. Each runs along a line of cells from the wall
// outward.
#ifndef OGIVE_MARCH_KERNELS_KERNELS_H
#define OGIVE_MARCH_KERNELS_KERNELS_H

#include "march/kernels/pointwise.h"

// An array for each member of a MarchState or a MarchFlux.
typedef struct {
  double *at[MARCH_FIELDS];
} Fields;

typedef struct {
  Fields value, slope; // the slope is the change across a cell
} Profile;

// The flux kernel fills in `sweep`: the area that the fastest wave crosses per unit x.
typedef struct {
  double *ny, *nz, *slope, *length, *sweep;
} Faces;

typedef struct {
  double *y, *z, *dy, *dz; // positions, and their derivatives by x
} Nodes;

// Nodes lie at (y, z) = ((r + focus / r) cosine, (r - focus / r) sine), r = wall + fraction *
// depth: Joukowski's map, whose circles are ellipses confocal with the body's section.
typedef struct {
  double wall, depth, focus;
} Confocal;

typedef struct {
  // Converts fluxes to states. Returns the number of cells that cannot be marched.
  int (*decode)(MarchGas gas, int n, const Fields *content, const double *area, const Fields *q);
  void (*limit)(int n, const Fields *before, const Fields *here, const Fields *after,
                double threshold, const Fields *slope);
  // The fluxes through whole faces, from left to right.
  void (*fluxes)(MarchGas gas, int n, const Profile *left, const Profile *right, const Faces *faces,
                 const Fields *flux);
  // Sets `rate` to the inflow minus the outflow, or adds that to it.
  void (*balance)(int n, const Fields *in, const Fields *out, bool add, const Fields *rate);

  void (*place_nodes)(int n, const double *fraction, Confocal map, double cosine, double sine,
                      const Nodes *nodes);
  void (*move_nodes)(int n, const double *fraction, const double *fraction_rate, Confocal map,
                     Confocal rate, double cosine, double sine, const Nodes *nodes);
  void (*areas)(int n, const Nodes *first, const Nodes *second, double *area);
  // The normal points to the right of the direction from `from` to `to`.
  void (*faces)(int n, const Nodes *from, const Nodes *to, const Faces *faces);
  // Raises each `peak` to its cell's Courant number for a unit step.
  void (*courant)(int n, const double *radial, const double *first, const double *second,
                  const double *area, double *peak);
} MarchKernels;

ISA_DECLARE(MarchKernels, march_kernels);

POINTWISE Fields fields_from(Fields fields, int j) {
  return (Fields){{fields.at[0] + j, fields.at[1] + j, fields.at[2] + j, fields.at[3] + j}};
}

// Four arrays `stride` apart.
POINTWISE Fields fields_over(double *first, long stride) {
  return (Fields){{first, first + stride, first + 2 * stride, first + 3 * stride}};
}

POINTWISE MarchState state_at(const Fields *q, int j) {
  return (MarchState){q->at[0][j], q->at[1][j], q->at[2][j], q->at[3][j]};
}

POINTWISE void put_state(const Fields *q, int j, MarchState state) {
  q->at[0][j] = state.pressure;
  q->at[1][j] = state.density;
  q->at[2][j] = state.slope_y;
  q->at[3][j] = state.slope_z;
}

POINTWISE MarchFlux flux_at(const Fields *e, int j, double factor) {
  return (MarchFlux){factor * e->at[0][j], factor * e->at[1][j], factor * e->at[2][j],
                     factor * e->at[3][j]};
}

POINTWISE void put_flux(const Fields *e, int j, double factor, MarchFlux flux) {
  e->at[0][j] = factor * flux.mass;
  e->at[1][j] = factor * flux.x;
  e->at[2][j] = factor * flux.y;
  e->at[3][j] = factor * flux.z;
}

// The state at `offset` cell widths from the centre of cell j.
POINTWISE MarchState state_within(const Profile *profile, int j, double offset) {
  return state_along(state_at(&profile->value, j), state_at(&profile->slope, j), offset);
}

POINTWISE MarchFace face_at(const Faces *faces, int j) {
  return (MarchFace){faces->ny[j], faces->nz[j], faces->slope[j]};
}

#endif
