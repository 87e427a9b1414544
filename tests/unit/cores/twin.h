// A turbulence model of two scalars, for tests. Each obeys Spalart and Allmaras's equation, the
// second in units a quarter as large, and both make the eddy viscosity. So the flow is that
// model's, unless the core confuses or drops a scalar.
#ifndef OGIVE_TESTS_TWIN_H
#define OGIVE_TESTS_TWIN_H

#include "physics/turbulence/spalart_allmaras.h"

#define TWIN_SCALE 4

POINTWISE Scalars twin_second(Scalars both) { return (Scalars){{both.of[1] / TWIN_SCALE}}; }

POINTWISE Scalars twin_pair(Scalars first, double scale, Scalars second) {
  return (Scalars){{first.of[0], scale * second.of[0]}};
}

POINTWISE Scalars twin_of(Scalars one) { return twin_pair(one, TWIN_SCALE, one); }

POINTWISE Scalars twin_free_stream(Gas gas) { return twin_of(spalart_allmaras_free_stream(gas)); }
POINTWISE Scalars twin_least_scale(Gas gas) { return twin_of(spalart_allmaras_least_scale(gas)); }

POINTWISE Scalars twin_wall_values(double nu, double height) {
  return twin_of(spalart_allmaras_wall_values(nu, height));
}

POINTWISE double twin_eddy_viscosity(double rho, Scalars values, double viscosity) {
  return spalart_allmaras_eddy_viscosity(
      rho, scalars_weighted(0.5, values, 0.5, twin_second(values)), viscosity);
}

POINTWISE TurbulenceFlux twin_flux(TurbulenceFace face) {
  const TurbulenceFlux a = spalart_allmaras_flux(face);
  const TurbulenceFlux b =
      spalart_allmaras_flux((TurbulenceFace){twin_second(face.left), twin_second(face.right),
                                             twin_second(face.gradient), face.nu, face.normal});
  return (TurbulenceFlux){twin_pair(a.carried, TWIN_SCALE, b.carried),
                          twin_pair(a.volume, 1, b.volume)};
}

POINTWISE TurbulenceDiffusion twin_diffusion(Scalars left, Scalars right, double nu) {
  const TurbulenceDiffusion a = spalart_allmaras_diffusion(left, right, nu);
  const TurbulenceDiffusion b =
      spalart_allmaras_diffusion(twin_second(left), twin_second(right), nu);
  return (TurbulenceDiffusion){twin_pair(a.left, 1, b.left), twin_pair(a.right, 1, b.right)};
}

POINTWISE TurbulenceSource twin_source(TurbulenceCell cell) {
  const TurbulenceSource a = spalart_allmaras_source(cell);
  cell.values = twin_second(cell.values);
  const TurbulenceSource b = spalart_allmaras_source(cell);
  return (TurbulenceSource){twin_pair(a.rate, TWIN_SCALE, b.rate),
                            twin_pair(a.stiffness, 1, b.stiffness)};
}

POINTWISE TurbulenceBounds twin_bounds(Scalars values, double nu, double inverse_distance_squared) {
  return spalart_allmaras_bounds(values, nu, inverse_distance_squared);
}

#endif
