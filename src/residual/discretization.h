// The discrete equations, resolved from the settings before a solve starts and never changed.
// Together with the grid, the incidence and physics/constants.h, they determine the answer.
#ifndef OGIVE_RESIDUAL_DISCRETIZATION_H
#define OGIVE_RESIDUAL_DISCRETIZATION_H

#include "mesh/core/structured_grid.h"
#include "residual/settings.h"

// The members are the same in every build of the core.
typedef struct {
  double mach;
  bool viscous;
  Turbulence turbulence; // laminar in inviscid flow

  // The flux is `scheme`'s, and in a band of Mach numbers partly `blended_scheme`'s.
  Scheme scheme, blended_scheme; // never SCHEME_AUTO
  double blend;                  // the second one's weight: 0, or between 0 and 1
  int order;
  FluxParameters flux;
  bool stretched; // thin cells get second differences; see thin_cells.h

  OuterCondition outer;
  double vortex;             // the fraction of the lift's circulation that the far field is given
  double entropy_correction; // its strength, from 0 to 1

  // For the patches that have no value of their own.
  double back_pressure;    // over the free stream's pressure
  double wall_temperature; // K; 0 for adiabatic walls

  double temperature; // of the free stream, K; 0 in inviscid flow
  double trips[2];

  // These two differ from 1 and false only in the coarse-grid corrections of multigrid.
  double damping_share;   // the fraction that is kept of the least damping of shear waves
  bool frozen_turbulence; // the turbulence scalars are not updated
} Discretization;

// Rises from 0 to 1 across a band, with no kink at either end.
static inline double across_band(double mach, double start, double end) {
  const double t = ramp(mach, start, end);
  return t * t * (3 - 2 * t);
}

// `stretched` is from grid_is_stretched.
Discretization discretization_resolve(const FlowSettings *settings, const Grid *grid,
                                      bool stretched);

// The same problem with a first-order upwind flux, as the solvers' approximations to it use.
Discretization discretization_first_order(Discretization equations, Scheme scheme);

// Whether it is a 2D section with a sharp trailing edge in a subsonic free stream.
bool entropy_correction_applies(const Grid *grid, double mach);
// The single wall of an O- or C-grid. The span is empty if the grid has other walls.
Span only_wall(const Boundaries *boundaries);

static inline bool solves_turbulence(const Discretization *equations) {
  return equations->turbulence != TURBULENCE_LAMINAR && !equations->frozen_turbulence;
}

// A patch's own data take precedence over the run's settings. The result is divided by the
// free-stream temperature, and is 0 for an adiabatic wall.
static inline double patch_wall_temperature(const Discretization *equations, const Segment *wall) {
  const double own = wall->data.wall_temperature;
  return (own > 0 ? own : equations->wall_temperature) / equations->temperature;
}

static inline double patch_back_pressure(const Discretization *equations, const Segment *outlet) {
  return outlet->data.back_pressure > 0 ? outlet->data.back_pressure : equations->back_pressure;
}

// Whether any part of the flux is upwind, and so needs slopes and the shock sensor.
static inline bool has_upwind_flux(const Discretization *equations) {
  return scheme_traits[equations->scheme].kind == FLUX_UPWIND || equations->blend > 0;
}

// The weight of the characteristic wall, against that of linear extrapolation.
static inline double characteristic_wall_weight(const Discretization *equations) {
  return (1 - equations->blend) * (scheme_traits[equations->scheme].wall == WALL_CHARACTERISTIC) +
         equations->blend * (scheme_traits[equations->blended_scheme].wall == WALL_CHARACTERISTIC);
}

#endif
