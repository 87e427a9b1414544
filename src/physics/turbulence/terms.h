// What a turbulence model is given, and what it gives back. model.h lists its functions.
#ifndef OGIVE_PHYSICS_TURBULENCE_TERMS_H
#define OGIVE_PHYSICS_TURBULENCE_TERMS_H

#include "physics/state.h"

#include <stdbool.h>

typedef struct {
  Scalars left, right; // in the cells on either side
  Scalars gradient;    // grad . n, with n as large as the face
  double nu;           // the kinematic viscosity
  double normal;       // u . n
} TurbulenceFace;

// A cell loses `carried` less its own value times `volume` through the face, so that the equations
// need not be in conservation form.
typedef struct {
  Scalars carried, volume;
} TurbulenceFlux;

// The flux's derivative by each side's value, per unit of face area over the distance between
// cells.
typedef struct {
  Scalars left, right;
} TurbulenceDiffusion;

typedef struct {
  Scalars values;
  double nu, vorticity;
  double inverse_distance_squared; // to the nearest no-slip wall
  double intermittency;            // of production: 0 ahead of a trip, 1 behind it
} TurbulenceCell;

typedef struct {
  Scalars rate;      // production less destruction
  Scalars stiffness; // how fast it falls as the scalar rises; not negative
} TurbulenceSource;

// Upper bounds, which limit an explicit time step.
typedef struct {
  double diffusivity, destruction_rate;
} TurbulenceBounds;

#endif
