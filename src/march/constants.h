// Every constant that changes a march's answer. Each march writes them to summary.json. The limits
// beyond which a march is refused are beside their checks.
#ifndef OGIVE_MARCH_CONSTANTS_H
#define OGIVE_MARCH_CONSTANTS_H

// ROW(name, value, meaning)
// clang-format off
#define MARCH_CONSTANTS(ROW)                                                                       \
  /* All schemes */                                                                                \
  ROW(least_mach_squared, 1.0004,                                                                  \
      "The least (u / a)^2 that is marched. As it falls to 1, the step shrinks to zero.")          \
  /* The upwind scheme */                                                                          \
  ROW(slope_threshold, 0.25,                                                                       \
      "The limiter's threshold for the flow's slopes, over that for pressure and density.")        \
  ROW(least_radius, 2e-4,                                                                          \
      "The least radius of a body, over x, that the cells near the wall resolve.")                 \
  ROW(strongest_shock, 0.99,                                                                       \
      "The largest pressure rise across the fitted shock, over that of a normal shock.")           \
  ROW(least_wall_sound, 0.1,                                                                       \
      "The least ratio of the speed of sound at the wall to that in the cell beside it.")          \
  ROW(least_wall_cosine, 0.1,                                                                      \
      "The least value of 1 + tan(wall angle) tan(flow angle) in the wall's pressure.")            \
  ROW(least_wave_cosine, 1e-3,                                                                     \
      "The same for the angle of a wave and that of the flow.")                                    \
  /* 2D and axisymmetric marches */                                                                \
  ROW(start_fraction, 0.02,                                                                        \
      "The march starts at this fraction of the straight nose, from the exact conical flow.")      \
  ROW(usable_margin, 0.7,                                                                          \
      "The fraction of the marchable range of flow angles that the flow at the nose may use.")     \
  ROW(untilted_mach, 1.5,                                                                          \
      "Behind a corner, flow faster than this along x needs no tilt of the marching planes.")      \
  ROW(sharpened_ratio, 1.05,                                                                       \
      "Above this pressure ratio between cells, the flux takes a shock's own slope.")              \
  ROW(strong_turn, 0.7,                                                                            \
      "A corner is seeded with its exact shock above this fraction of the turn that detaches it.") \
  ROW(seeded_cells, 2,                                                                             \
      "The number of cells that are seeded.")                                                      \
  /* The 3D upwind march */                                                                        \
  ROW(known_span, 1,                                                                               \
      "The range of ln x over which a circular cone at zero incidence settles.")                   \
  ROW(blend_span, 5,                                                                               \
      "The range of ln x over which any other nose and incidence are brought in from such a cone.")\
  ROW(settle_span, 6,                                                                              \
      "The further range of ln x over which that flow becomes conical.")                           \
  /* MacCormack's scheme */                                                                        \
  ROW(height_margin, 1.25,                                                                         \
      "The height of the domain, over that of the nose's shock layer.")                            \
  ROW(most_viscosity, 0.5,                                                                         \
      "Lax-Friedrichs dissipation. The artificial viscosity is at most half of it.")               \
  ROW(fallback_viscosity, 0.9,                                                                     \
      "The fraction of that dissipation at a face that falls back to first order.")                \
  /* The stream-surface scheme */                                                                  \
  ROW(latest_start, 0.2,                                                                           \
      "The march starts no later than this fraction of the body's length.")                        \
  ROW(smooth_change, 0.2,                                                                          \
      "The flow is extrapolated to the shock if it changes by less than this between rings.")
// clang-format on

#define MARCH_CONSTANT_MEMBER(name, ...) double name;
typedef struct {
  MARCH_CONSTANTS(MARCH_CONSTANT_MEMBER)
} MarchConstants;

// Static, so that the compiler folds them into the vector loops.
#define MARCH_CONSTANT_VALUE(name, value, meaning) .name = (value),
static const MarchConstants march_constants = {MARCH_CONSTANTS(MARCH_CONSTANT_VALUE)};

#endif
