// Viscous stresses and heat conduction: the Navier-Stokes terms, with Stokes's hypothesis.
#ifndef OGIVE_PHYSICS_VISCOUS_H
#define OGIVE_PHYSICS_VISCOUS_H

#include "physics/state.h"

// Sutherland (1893). Temperatures are divided by the free stream's, and so equal c squared.
POINTWISE double viscosity_at(Gas gas, double c) {
  return gas.viscosity * (1 + gas.sutherland) * (c * c * c) / (c * c + gas.sutherland);
}

// The quantities that diffuse.
typedef struct {
  Vector u;
  double temperature;
  Scalars scalars;
} Diffused;

POINTWISE Diffused diffused_weighted(double s, Diffused a, double t, Diffused b) {
  return (Diffused){weighted(s, a.u, t, b.u), s * a.temperature + t * b.temperature,
                    scalars_weighted(s, a.scalars, t, b.scalars)};
}

// The components of the gradients that the flux through a face with normal n needs.
typedef struct {
  Vector strain; // (grad u + its transpose) . n
  double divergence;
  double temperature; // grad . n
  Scalars scalars;    // likewise
} FaceGradients;

// Adds the gradients that a difference along one index makes. `of_index` is that index's gradient.
POINTWISE FaceGradients add_gradients(FaceGradients sum, Vector n, Vector of_index,
                                      Diffused difference) {
  const double across = inner(of_index, n);
  return (FaceGradients){
      plus(sum.strain, weighted(across, difference.u, inner(difference.u, n), of_index)),
      sum.divergence + inner(of_index, difference.u),
      sum.temperature + across * difference.temperature,
      scalars_plus(sum.scalars, scalars_times(across, difference.scalars))};
}

typedef struct {
  double viscosity, conductivity; // the latter for a temperature as above
} Transport;

// With Boussinesq's (1877) eddy viscosity.
POINTWISE Transport transport_of(Gas gas, double molecular, double eddy) {
  return (Transport){molecular + eddy,
                     gas.over_gamma_less_one * (molecular * (1 / constants.prandtl) +
                                                eddy * (1 / constants.turbulent_prandtl))};
}

// Along n, to be added to the Euler flux.
POINTWISE Conserved viscous_flux(Transport transport, Vector u, FaceGradients gradients, Vector n) {
  const Vector stress =
      times(transport.viscosity, plus_times(gradients.strain, -2.0 / 3 * gradients.divergence, n));
  return (Conserved){.m = times(-1, stress),
                     .e = -inner(stress, u) - transport.conductivity * gradients.temperature};
}

// The normal stress round an axis; `stretch` is the radial speed over the radius.
POINTWISE double hoop_stress(double viscosity, double stretch, double divergence) {
  return viscosity * (2 * stretch - 2.0 / 3 * divergence);
}

#endif
