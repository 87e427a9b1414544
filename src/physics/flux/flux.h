// What a numerical flux is given. A flux is a POINTWISE function without branches, of the form
//   Conserved flux_NAME(FluxParameters, UpwindStencil or CentralStencil, Face).
#ifndef OGIVE_PHYSICS_FLUX_FLUX_H
#define OGIVE_PHYSICS_FLUX_FLUX_H

#include "physics/flux/low_mach.h"

typedef struct {
  Gas gas;
  double second, fourth; // a central flux's kappa(2) and kappa(4)
  double least_speed;    // the least speed at which entropy and shear waves are damped, over c
  LowMach low_mach;
} FluxParameters;

typedef struct {
  Primitive w;   // at the face
  double c;      // in the cell: it only bounds the wave speeds
  double smooth; // 1 in smooth flow, 0 at a strong shock
} FaceState;

typedef struct {
  FaceState left, right;
} UpwindStencil;

typedef struct {
  double rho;
  Vector m;
  double rho_h;
  Vector u;
  double p, c;
} CellState;

// Two cells before the face, and two after it.
typedef struct {
  CellState a, b, c, d;
} CentralStencil;

#endif
