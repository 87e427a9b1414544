// The turbulence model of Spalart and Allmaras (1994), in its negative form and without ft2. The
// equations cited are those of Allmaras, Johnson and Spalart (2012, ICCFD7-1902). `working` is the
// model's variable, nu tilde, and `nu` the kinematic viscosity.
#ifndef OGIVE_PHYSICS_TURBULENCE_SPALART_ALLMARAS_H
#define OGIVE_PHYSICS_TURBULENCE_SPALART_ALLMARAS_H

#include "physics/turbulence/terms.h"

#define SA_CB1 0.1355
#define SA_CB2 0.622
#define SA_SIGMA (2.0 / 3)
#define SA_KAPPA 0.41
#define SA_CW1 (SA_CB1 / (SA_KAPPA * SA_KAPPA) + (1 + SA_CB2) / SA_SIGMA)
#define SA_CW2 0.3
#define SA_CV1_CUBED (7.1 * 7.1 * 7.1)
#define SA_CV2 0.7
#define SA_CV3 0.9
#define SA_CT3 1.2
#define SA_CN1 16

POINTWISE double cubed(double value) { return value * value * value; }

// Eq. 1. The eddy viscosity is 0 where the variable is negative.
POINTWISE double sa_eddy_viscosity(double rho, double working, double viscosity) {
  const double dynamic = max(rho * working, 0), cube = cubed(dynamic);
  return dynamic * cube / (cube + SA_CV1_CUBED * cubed(viscosity));
}

// nu + working fn: eqs. 14 and 21.
POINTWISE double sa_diffusivity(double working, double nu) {
  const double negative = cubed(min(working, 0)), scale = SA_CN1 * cubed(nu);
  return nu + working * (scale + negative) / (scale - negative);
}

// The transport through a face. A cell loses `carried` less its own value times `volume`. This
// holds first-order upwind advection, diffusion, and the cb2 term of eq. 2 as a difference of the
// two.
typedef struct {
  double carried, volume;
} SaFlux;

// `normal` is u . n and `gradient` is grad working . n.
POINTWISE SaFlux sa_flux(double left, double right, double nu, double normal, double gradient) {
  const double mean = 0.5 * (left + right), spread = gradient * (1 / SA_SIGMA);
  return (SaFlux){max(normal, 0) * left + min(normal, 0) * right -
                      spread * (sa_diffusivity(mean, nu) + SA_CB2 * mean),
                  normal - SA_CB2 * spread};
}

// (1 + t)^(-1/6) to round-off for t from 0 to 1, by Newton's method; pow would not vectorise.
POINTWISE double inverse_sixth_root(double t) {
  double root = 1 + t * (0.043 * t - 0.152);
  UNROLLED
  for (int pass = 0; pass < 3; pass++) root *= 7.0 / 6 - (1 + t) * (1.0 / 6) * cubed(root * root);
  return root;
}

typedef struct {
  double value, slope;
} WallFunction;

// fw(r) of eq. 5, with cw3 = 2. Beyond r = 3 it is constant to 1e-13.
POINTWISE WallFunction sa_wall_function(double r) {
  const double fifth = cubed(r) * r * r, g = r + SA_CW2 * (fifth * r - r);
  const double over = 1 / max(g, 2), t = cubed(min(g, 2) * over * min(g, 2) * over);
  const double root = inverse_sixth_root(t), by_g = 2.00517474515042 * over * root; // 65^(1/6)
  const double share = (g > 2 ? t : 1) * cubed(root * root); // 64 / (g^6 + 64)
  return (WallFunction){g * by_g, by_g * share * (1 + SA_CW2 * (6 * fifth - 1))};
}

typedef struct {
  double working, nu, vorticity;
  double inverse_distance_squared; // 1 / (the distance to the wall)^2
  double intermittency;            // of production: 0 ahead of a trip, 1 behind it
} SaCell;

typedef struct {
  double rate;      // production less destruction
  double stiffness; // how fast it falls as the variable rises; not negative
} SaSource;

// Eqs. 3, 4, 12 and 22.
POINTWISE SaSource sa_source(SaCell cell) {
  const double working = max(cell.working, 0), s = cell.vorticity;
  const double chi = working / cell.nu, fv1 = cubed(chi) / (cubed(chi) + SA_CV1_CUBED);
  const double growth = fv1 * (4 - 3 * fv1), over = 1 / (1 + chi * fv1); // growth = (chi fv1)'
  const double near = cell.inverse_distance_squared * (1 / (SA_KAPPA * SA_KAPPA));
  const double added = working * near * (1 - chi * over);
  const bool limited = added < -SA_CV2 * s;
  const double bounded = s * (SA_CV2 * SA_CV2 * s + SA_CV3 * added) /
                         (limited ? (SA_CV3 - 2 * SA_CV2) * s - added : 1);
  const double modified = s + (limited ? bounded : added), inverse = 1 / (modified + 1e-100);
  const double r = min(working * near * inverse, 3);
  const WallFunction fw = sa_wall_function(r);
  const double production = SA_CB1 * cell.intermittency,
               destruction = SA_CW1 * cell.inverse_distance_squared;

  // The boundary layer keeps its shear stress, so the vorticity falls as the eddy viscosity rises.
  const double added_rise = working * near * (1 - chi * over * (2 - chi * growth * over));
  const double rise = (limited ? 0 : added_rise) - s * chi * growth * over;
  const double stiffness =
      destruction * working * (2 * fw.value + fw.slope * r * (1 - rise * inverse)) -
      production * (modified + rise);

  const double negative = min(cell.working, 0), decay = SA_CB1 * (SA_CT3 - 1) * s;
  return (SaSource){working * (production * modified - destruction * fw.value * working) +
                        negative * (destruction * negative - decay),
                    negative < 0 ? decay - 2 * destruction * negative : max(stiffness, 0)};
}

// The functions of model.h.

POINTWISE Scalars spalart_allmaras_free_stream(Gas gas) {
  return (Scalars){{constants.sa_stream_ratio * gas.viscosity}};
}

POINTWISE Scalars spalart_allmaras_wall_values(double nu, double height) {
  (void)nu;
  (void)height;
  return (Scalars){{0}};
}

POINTWISE Scalars spalart_allmaras_least_scale(Gas gas) { return (Scalars){{gas.viscosity}}; }

POINTWISE double spalart_allmaras_eddy_viscosity(double rho, Scalars values, double viscosity) {
  return sa_eddy_viscosity(rho, values.of[0], viscosity);
}

POINTWISE TurbulenceFlux spalart_allmaras_flux(TurbulenceFace face) {
  const SaFlux flux =
      sa_flux(face.left.of[0], face.right.of[0], face.nu, face.normal, face.gradient.of[0]);
  return (TurbulenceFlux){{{flux.carried}}, {{flux.volume}}};
}

POINTWISE TurbulenceDiffusion spalart_allmaras_diffusion(Scalars left, Scalars right, double nu) {
  const double diffusivity = nu + fabs(0.5 * (left.of[0] + right.of[0]));
  const double steepening = 0.5 * SA_CB2 * (left.of[0] - right.of[0]);
  return (TurbulenceDiffusion){{{(diffusivity + steepening) * (1 / SA_SIGMA)}},
                               {{(diffusivity - steepening) * (1 / SA_SIGMA)}}};
}

POINTWISE TurbulenceSource spalart_allmaras_source(TurbulenceCell cell) {
  const SaSource source = sa_source((SaCell){cell.values.of[0], cell.nu, cell.vorticity,
                                             cell.inverse_distance_squared, cell.intermittency});
  return (TurbulenceSource){{{source.rate}}, {{source.stiffness}}};
}

// A wall destroys the variable at a rate of up to 4 cw1 nu tilde / d^2.
POINTWISE TurbulenceBounds spalart_allmaras_bounds(Scalars values, double nu,
                                                   double inverse_distance_squared) {
  return (TurbulenceBounds){(1 + SA_CB2) / SA_SIGMA * (nu + fabs(values.of[0])),
                            4 * SA_CW1 * fabs(values.of[0]) * inverse_distance_squared};
}

#endif
