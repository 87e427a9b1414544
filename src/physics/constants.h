// Every constant that changes the converged answer. Each run writes them to summary.json, and
// docs/numerics.md lists them. Those that change only convergence are in solve/constants.h, and a
// turbulence model's published coefficients are in its own file.
#ifndef OGIVE_PHYSICS_CONSTANTS_H
#define OGIVE_PHYSICS_CONSTANTS_H

// ROW(name, value, meaning)
// clang-format off
#define DISCRETIZATION_CONSTANTS(ROW)                                                              \
  /* The gas */                                                                                    \
  ROW(prandtl, 0.72,                                                                               \
      "The Prandtl number.")                                                                       \
  ROW(turbulent_prandtl, 0.9,                                                                      \
      "The turbulent Prandtl number.")                                                             \
  ROW(sutherland_temperature, 110.4,                                                               \
      "The constant of Sutherland's law for air, in K.")                                           \
  ROW(sa_stream_ratio, 3,                                                                          \
      "The free stream's Spalart-Allmaras variable, over its kinematic viscosity.")                \
  ROW(trip_length, 0.005,                                                                          \
      "The length over which turbulence sets in at a trip, in chords.")                            \
  /* The choice of flux */                                                                         \
  ROW(upwind_start_mach, 0.85,                                                                     \
      "Above this Mach number, the automatic scheme blends from JST to HLLEM.")                    \
  ROW(upwind_end_mach, 0.9,                                                                        \
      "From this Mach number, the automatic scheme is HLLEM alone.")                               \
  ROW(round_tail_upwind_start_mach, 0.5,                                                           \
      "The start of that blend in inviscid flow round a body with no sharp trailing edge.")        \
  ROW(round_tail_upwind_end_mach, 0.55,                                                            \
      "The end of that blend for such a body.")                                                    \
  /* The central flux */                                                                           \
  ROW(jst_second_subsonic, 0.5,                                                                    \
      "JST's coefficient of second differences in a subsonic free stream.")                        \
  ROW(jst_second_supersonic, 1,                                                                    \
      "The same coefficient from Mach 1 up.")                                                      \
  ROW(jst_second_start_mach, 0.9,                                                                  \
      "The Mach number at which it starts to rise from the one to the other.")                     \
  ROW(jst_fourth, 1.0 / 32,                                                                        \
      "JST's coefficient of fourth differences in inviscid flow.")                                 \
  ROW(jst_fourth_low_mach, 1.0 / 48,                                                               \
      "The same coefficient in preconditioned flow, which has no shock to ring.")                  \
  ROW(jst_fourth_start_mach, 0.2,                                                                  \
      "The Mach number at which it starts to rise, until preconditioning ends.")                   \
  ROW(jst_fourth_matrix, 1.0 / 16,                                                                 \
      "The coefficient of fourth differences with the matrix dissipation of viscous flow.")        \
  ROW(jst_shock_mach_squared, 1.0 / 3,                                                             \
      "In preconditioned flow, second differences act only above this local Mach number squared.") \
  ROW(least_acoustic_speed, 0.25,                                                                  \
      "The matrix damps no sound wave as slower than this fraction of the fastest.")               \
  /* The upwind fluxes */                                                                          \
  ROW(limiter_threshold, 0.05,                                                                     \
      "The limiter spares differences below this fraction of the local value.")                    \
  ROW(largest_slope, 0.75,                                                                         \
      "The most that density or pressure may change from a cell to its face, as a fraction.")      \
  ROW(shock_sensor_scale, 0.2,                                                                     \
      "Sets the pressure jump, about 2 to 1, at which the shock sensor is half on.")               \
  ROW(entropy_fix_width, 0.25,                                                                     \
      "The width of Harten's entropy fix in Roe's flux, over the speed of sound.")                 \
  ROW(splitting_smoothing, 0.01,                                                                   \
      "Steger-Warming wave speeds are rounded by this times the speed of sound squared.")          \
  /* The least damping of entropy and shear waves, over the speed of sound */                      \
  ROW(upwind_least_speed, 0.3,                                                                     \
      "The least speed at which inviscid upwind fluxes damp shear, times Mach squared up to 1.")   \
  ROW(boundary_layer_least_speed, 0.02,                                                            \
      "The same in subsonic viscous flow, and across a boundary layer at any speed.")              \
  ROW(bow_shock_least_speed, 0.2,                                                                  \
      "The same along the wall in supersonic viscous flow, which needs more to settle.")           \
  ROW(bow_shock_end_mach, 1.1,                                                                     \
      "The Mach number by which that value is reached, starting from Mach 1.")                     \
  /* Low-Mach preconditioning */                                                                   \
  ROW(preconditioning_fade_mach, 0.25,                                                             \
      "Above this Mach number, low-Mach preconditioning fades out.")                               \
  ROW(preconditioning_end_mach, 0.3,                                                               \
      "From this Mach number, there is no preconditioning.")                                       \
  ROW(preconditioning_cutoff, 10,                                                                  \
      "The least reduced speed of sound, squared, over the free stream's speed squared.")          \
  ROW(viscous_cutoff_factor, 0.3,                                                                  \
      "Multiplies that cutoff in viscous flow, where friction steadies the stagnation point.")     \
  ROW(corrected_cutoff_factor, 10,                                                                 \
      "Multiplies that cutoff under the entropy correction, to keep the flow attached.")           \
  /* Boundaries */                                                                                 \
  ROW(largest_wall_slope, 0.4,                                                                     \
      "The most that density or pressure may fall from a cell to a slip wall, as a fraction.")     \
  ROW(vortex_fade_mach, 0.95,                                                                      \
      "Above this Mach number the far-field vortex fades, and at Mach 1 it is gone.")              \
  /* Thin cells in inviscid flow */                                                                \
  ROW(stretched_aspect, 100,                                                                       \
      "One cell of this aspect ratio marks a user's grid as stretched.")                           \
  ROW(thin_aspect, 10,                                                                             \
      "On a stretched grid, cells above this aspect ratio get second differences.")                \
  ROW(thin_dissipation, 0.25,                                                                      \
      "Their coefficient, which also steadies a pointed wing tip.")                                \
  ROW(thin_trailing_edge_reach, 0.01,                                                              \
      "They also act within this many chords of a stretched O-grid's trailing edge.")              \
  ROW(kink_angle, 20,                                                                              \
      "They act along the wall where it turns by more than this, in degrees.")                     \
  ROW(kink_share, 0.3,                                                                             \
      "Their strength there, as a fraction of that across the wall.")                              \
  /* The entropy correction */                                                                     \
  ROW(correction_gain, 0.15,                                                                       \
      "The fraction of the lost total pressure that the correction restores in each cell.")        \
  ROW(correction_lean, 0.5,                                                                        \
      "How much of the free stream's velocity is added to the direction of its force.")            \
  ROW(correction_gap, 0.015,                                                                       \
      "It is zero within this many chords of the trailing edge, for the Kutta condition.")         \
  ROW(correction_full_distance, 0.06,                                                              \
      "It has its full strength from this many chords from the trailing edge.")                    \
  ROW(correction_reach, 2,                                                                         \
      "It ends at this many chords from the trailing edge.")                                       \
  ROW(correction_fade_mach, 0.9,                                                                   \
      "Above this Mach number it fades, and at Mach 1 it is gone.")                                \
  ROW(nose_dissipation, 0.5,                                                                       \
      "The coefficient of the second differences that it adds round a sharp nose.")                \
  ROW(nose_cutoff, 8,                                                                              \
      "They end where the distance squared is this many times their width squared.")               \
  ROW(nose_span, 0.05,                                                                             \
      "Their width, as a fraction of the wall's faces.")                                           \
  ROW(nose_start_angle, 45,                                                                        \
      "They start where the wall turns by this angle at one node, in degrees.")                    \
  ROW(nose_full_angle, 90,                                                                         \
      "From this angle they have their full strength, and the nose counts as sharp.")              \
  /* When `auto` solves again with the entropy correction */                                       \
  ROW(retry_wall_loss, 0.07,                                                                       \
      "The mean loss of total pressure on the wall, over the dynamic pressure, that prompts it.")  \
  ROW(retry_coarse_cells, 96,                                                                      \
      "With fewer cells round the wall, that loss is allowed to grow as the spacing squared.")     \
  ROW(retry_wave_share, 0.2,                                                                       \
      "Wave drag must be below this fraction of the spurious drag.")                               \
  ROW(retry_sharp_nose_mach, 0.55,                                                                 \
      "Below this Mach number, a sharp nose prompts it whatever the wave drag.")                   \
  ROW(retry_least_mach, 0.05,                                                                      \
      "Below this Mach number, it is tried only in preconditioned flow.")                          \
  ROW(retry_most_mach, 0.7,                                                                        \
      "Above this Mach number, it is never tried.")                                                \
  ROW(retry_fade_width, 0.05,                                                                      \
      "The correction fades over this range of Mach numbers below each upper limit.")              \
  ROW(retry_least_fade_width, 0.01,                                                                \
      "It fades over this range above the lower limit.")                                           \
  /* When a tripped flow is solved again */                                                        \
  ROW(moved_trip_spacing, 0.02,                                                                    \
      "A trip that is moved to a laminar separation is rounded down to a multiple of this.")       \
  /* The built-in grids */                                                                         \
  ROW(wall_cell_yplus, 0.8,                                                                        \
      "The first cell's height in wall units, on a turbulent flat plate.")                         \
  ROW(laminar_wall_cell, 0.04,                                                                     \
      "Its greatest height, in chords, times the square root of the Reynolds number.")             \
  ROW(boundary_layer_height, 0.15,                                                                 \
      "Beyond this many chords from the wall, the cells grow more slowly.")                        \
  ROW(base_open_mach, 1.05,                                                                        \
      "A trailing edge that is closed up to Mach 1 has its full width from this Mach number.")     \
  ROW(shock_fitting_mach, 1.1,                                                                     \
      "From this Mach number, the grid of a wedge or a body of revolution follows the shock.")     \
  ROW(closed_tail_shock_fitting_mach, 1.3,                                                         \
      "The same for a body of revolution with a closed tail.")                                     \
  ROW(tip_cap_width, 0.35,                                                                         \
      "The width of a wing's tip cap, over the thickness of its last section.")                    \
  /* The drag breakdown, which does not affect the forces */                                       \
  ROW(weakest_shock, 1e-3,                                                                         \
      "The least relative rise of pressure across a cell that counts as a shock.")                 \
  ROW(shock_normal_mach, 0.95,                                                                     \
      "The least Mach number along that rise.")                                                    \
  ROW(layer_dissipation, 1e-4,                                                                     \
      "The viscous dissipation, over rho U^3 / L, that marks a boundary layer or a wake.")         \
  ROW(escaping_shock_mach, 0.95,                                                                   \
      "Above this Mach number, shocks are taken to leave the grid.")                               \
  ROW(revolved_escaping_shock_mach, 0.92,                                                          \
      "The same for a body of revolution.")
// clang-format on

#define CONSTANT_MEMBER(name, ...) double name;
typedef struct {
  DISCRETIZATION_CONSTANTS(CONSTANT_MEMBER)
} DiscretizationConstants;

// Static, so that the compiler folds them into the vector loops.
#define CONSTANT_VALUE(name, value, meaning) .name = (value),
static const DiscretizationConstants constants = {DISCRETIZATION_CONSTANTS(CONSTANT_VALUE)};

#endif
