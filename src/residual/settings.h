// What defines the discrete flow problem on a grid. Units: free-stream density and sound speed.
#ifndef OGIVE_RESIDUAL_SETTINGS_H
#define OGIVE_RESIDUAL_SETTINGS_H

#include "physics/flux/schemes.h"
#include "physics/turbulence/models.h"
#include "physics/viscous.h"

#include <stdbool.h>

typedef enum {
  OUTER_RIEMANN, // Riemann invariants
  OUTER_FIXED,   // free stream where it enters, extrapolation where it leaves
} OuterCondition;

// With `auto`, run/solve/retry.h may solve again with the correction.
typedef enum { CORRECTION_AUTO, CORRECTION_ON, CORRECTION_OFF } CorrectionChoice;

typedef struct {
  double reynolds;    // on the grid's unit of length; 0 for inviscid flow
  double temperature; // of the free stream, K
  Turbulence turbulence;
  double trips[2];         // x/c on the upper surface and the lower; 0 is the leading edge
  double wall_temperature; // K; 0 for adiabatic walls
  bool trips_are_fixed;    // or run/solve/retry.h may move them
} ViscousSettings;

typedef struct {
  double mach, alpha, gamma; // alpha in degrees
  Scheme scheme;
  int order; // 1 or 2; a central flux is second order only
  OuterCondition outer;
  bool vortex; // add the lift's point vortex to a subsonic far field
  bool steady; // only the final state counts, so slow flow may be preconditioned
  CorrectionChoice entropy_correction;
  double automatic_correction; // its strength under `auto`, from 0 to 1
  double back_pressure;        // at an outlet, over the free stream's
  ViscousSettings viscous;
} FlowSettings;

static inline bool flow_is_viscous(const FlowSettings *flow) { return flow->viscous.reynolds > 0; }
static inline bool flow_is_turbulent(const FlowSettings *flow) {
  return flow_is_viscous(flow) && flow->viscous.turbulence != TURBULENCE_LAMINAR;
}
static inline bool flow_is_tripped(const FlowSettings *flow) {
  return flow_is_turbulent(flow) && (flow->viscous.trips[0] > 0 || flow->viscous.trips[1] > 0);
}

#endif
