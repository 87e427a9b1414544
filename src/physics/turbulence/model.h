// The turbulence model of this build. A model is one header in this folder, which defines each
// function below with its own name in place of `turbulence`, and one row in models.h.
#ifndef OGIVE_PHYSICS_TURBULENCE_MODEL_H
#define OGIVE_PHYSICS_TURBULENCE_MODEL_H

#include "physics/turbulence/terms.h"

// An inviscid build calls none of the functions, but must compile the calls.
#if VISCOUS
#define MODEL_NAME TURBULENCE_MODEL
#else
#define MODEL_NAME spalart_allmaras
#endif
#define MODEL_QUOTE(file) #file
#define MODEL_HEADER(name) MODEL_QUOTE(name.h) // NOLINT(bugprone-macro-parentheses)
#include MODEL_HEADER(MODEL_NAME)
#define MODEL(function) ISA_EXPAND(MODEL_NAME, function)

POINTWISE Scalars turbulence_free_stream(Gas gas) { return MODEL(free_stream)(gas); }

// On a no-slip wall, whose cell's centre is `height` above it.
POINTWISE Scalars turbulence_wall_values(double nu, double height) {
  return MODEL(wall_values)(nu, height);
}

// The size below which a scalar is negligible. An update may always change it by this much.
POINTWISE Scalars turbulence_least_scale(Gas gas) { return MODEL(least_scale)(gas); }

// A dynamic viscosity, as `viscosity` is. It must be 0 where the scalars are 0.
POINTWISE double turbulence_eddy_viscosity(double rho, Scalars values, double viscosity) {
  return MODEL(eddy_viscosity)(rho, values, viscosity);
}

POINTWISE TurbulenceFlux turbulence_flux(TurbulenceFace face) { return MODEL(flux)(face); }

POINTWISE TurbulenceDiffusion turbulence_diffusion(Scalars left, Scalars right, double nu) {
  return MODEL(diffusion)(left, right, nu);
}

POINTWISE TurbulenceSource turbulence_source(TurbulenceCell cell) { return MODEL(source)(cell); }

POINTWISE TurbulenceBounds turbulence_bounds(Scalars values, double nu,
                                             double inverse_distance_squared) {
  return MODEL(bounds)(values, nu, inverse_distance_squared);
}

#endif
