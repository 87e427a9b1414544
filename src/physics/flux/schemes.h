// The table of fluxes. The `scheme` option, the vector loops, the implicit operator, the default
// CFL numbers, the wall and the unit tests all follow it.
#ifndef OGIVE_PHYSICS_FLUX_SCHEMES_H
#define OGIVE_PHYSICS_FLUX_SCHEMES_H

#include "physics/flux/hllem.h"
#include "physics/flux/jst.h"
#include "physics/flux/roe.h"
#include "physics/flux/steger_warming.h"

// ROW(identifier, name, function, kind, the rest of its SchemeTraits). New rows go last.
// clang-format off
#define SCHEME_TABLE(ROW)                                                                          \
  ROW(JST, "jst", flux_jst, CENTRAL, .wall = WALL_LINEAR,                                          \
      .damping = {0.2, 1, 1}, .rk4_cfl = 2, .euler_cfl = 0.1, .low_mach = true)                    \
  ROW(STEGER_WARMING, "steger-warming", flux_steger_warming, UPWIND, .wall = WALL_CHARACTERISTIC,  \
      .damping = {0.7, 0.5, 0}, .rk4_cfl = 0.8, .euler_cfl = 0.25)                                 \
  ROW(HLLEM, "hllem", flux_hllem, UPWIND, .wall = WALL_CHARACTERISTIC, .low_mach = true,           \
      .damping = {0.15, 1, 0}, .rk4_cfl = 0.8, .euler_cfl = 0.25)                                  \
  ROW(ROE, "roe", flux_roe, UPWIND, .wall = WALL_CHARACTERISTIC,                                   \
      .damping = {0.15, 1, 0}, .rk4_cfl = 0.8, .euler_cfl = 0.25)                                  \
  /* end of the table */
// clang-format on

#define SCHEME_IDENTIFIER(id, ...) SCHEME_##id,
typedef enum { SCHEME_AUTO, SCHEME_TABLE(SCHEME_IDENTIFIER) SCHEME_COUNT } Scheme;

typedef enum {
  FLUX_CENTRAL, // takes a CentralStencil, and is second order only
  FLUX_UPWIND,  // takes an UpwindStencil, with limited slopes at second order
} FluxKind;

typedef enum {
  WALL_LINEAR,         // the pressure is extrapolated from two cells
  WALL_CHARACTERISTIC, // limited extrapolation, plus the pressure that stops the normal velocity
} WallTreatment;

// How much dissipation the implicit operator keeps, so as never to have less than the flux: no
// wave is damped as slower than (base + at_shock * pressure jump) * (c + convective * |u|). A
// central flux's `at_shock` is in units of its kappa(2).
typedef struct {
  double base, at_shock, convective;
} Damping;

typedef struct {
  FluxKind kind;
  WallTreatment wall;
  Damping damping;
  double rk4_cfl;   // the default in a subsonic free stream
  double euler_cfl; // the default at second order
  bool low_mach;    // the flux supports low-Mach preconditioning
} SchemeTraits;

// Both are indexed by Scheme. The names begin with "auto" and end with NULL.
extern const SchemeTraits scheme_traits[SCHEME_COUNT];
extern const char *const scheme_names[SCHEME_COUNT + 1];

#endif
