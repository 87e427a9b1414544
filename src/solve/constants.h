// Every constant that changes only how a solve converges, and not its answer; docs/numerics.md
// lists them. The steady methods and their order are a table in steady/controller.c, and each
// flux's own damping and CFL numbers are in its row of physics/flux/schemes.h.
#ifndef OGIVE_SOLVE_CONSTANTS_H
#define OGIVE_SOLVE_CONSTANTS_H

// ROW(type, name, value, meaning)
// clang-format off
#define CONVERGENCE_CONSTANTS(ROW)                                                                 \
  /* When a solve has converged */                                                                 \
  ROW(double, force_tolerances, 7,                                                                 \
      "The forces must be within this many times the tolerance of their estimated limits.")        \
  ROW(double, rounding_residual, 1e-11,                                                            \
      "A residual that stalls below this has met rounding error, which no method cures.")          \
  /* The CFL number of a steady solve */                                                           \
  ROW(double, steady_cfl, 1000,                                                                    \
      "The default limit of the CFL number.")                                                      \
  ROW(double, cold_cfl, 2,                                                                         \
      "The CFL number of the first step from the free stream.")                                    \
  ROW(double, warm_cfl, 20,                                                                        \
      "The least CFL number of the first step from another flow.")                                 \
  ROW(double, cfl_growth, 1.5,                                                                     \
      "Multiplies the CFL number after each good step.")                                           \
  ROW(double, cfl_cut, 5,                                                                          \
      "Divides the CFL number when a step is undone.")                                             \
  ROW(double, diverged_growth, 100,                                                                \
      "A step is undone if the residual rises to this many times that of the saved state.")        \
  ROW(double, diverged_residual, 10,                                                               \
      "A step is also undone if the residual exceeds both this and twice the saved state's.")      \
  ROW(double, stalled_growth, 3,                                                                   \
      "A stalled method's steps are undone if the residual is this many times the saved one.")     \
  ROW(double, guess_residual, 0.1,                                                                 \
      "The least residual that is believed of a first guess.")                                     \
  ROW(double, guess_kept_below, 1e-4,                                                              \
      "A first guess is dropped if the solve falters above this residual.")                        \
  ROW(double, nearly_converged, 1e-5,                                                              \
      "Below this residual, a flow has settled enough to be judged.")                              \
  ROW(double, trips_judged_below, 1e-2,                                                            \
      "Below this residual, laminar separation is believed when a tripped solve falters.")         \
  /* Updates */                                                                                    \
  ROW(double, largest_fall, 0.5,                                                                   \
      "The largest fractional fall of density, pressure or a scalar in one update.")               \
  ROW(double, largest_rise, 2,                                                                     \
      "The largest fractional rise in one update.")                                                \
  ROW(double, largest_velocity_change, 0.5,                                                        \
      "The largest change of velocity in one viscous update, over the free stream's speed.")       \
  /* The smoother */                                                                               \
  ROW(int, point_sweep_pairs, 2,                                                                   \
      "The pairs of Gauss-Seidel sweeps in each stage of an inviscid flow.")                       \
  ROW(int, line_sweeps, 2,                                                                         \
      "The sweeps over wall-normal lines in each stage of a viscous flow.")                        \
  ROW(double, line_shock_speed, 0.3,                                                               \
      "Where the least wave speed exceeds this, the lines linearise as at a strong shock.")        \
  ROW(double, thin_operator_factor, 2,                                                             \
      "How many times the operator counts the second differences of thin cells.")                  \
  ROW(double, nose_operator_factor, 3,                                                             \
      "How many times it counts those round a corrected sharp nose.")                              \
  ROW(int, cycles_per_operator, 4,                                                                 \
      "Once the flow has settled, the operator is rebuilt after this many cycles.")                \
  /* Anderson acceleration */                                                                      \
  ROW(double, anderson_least_cfl, 40,                                                              \
      "It waits for this CFL number, or a method's largest, as the cycles differ until then.")     \
  ROW(double, anderson_damping, 1e-5,                                                              \
      "The damping of its least-squares problem, just above the history's rounding error.")        \
  ROW(double, anderson_scalar_weight, 30,                                                          \
      "The weight of a transported scalar, which is small beside the other variables.")            \
  /* Multigrid */                                                                                  \
  ROW(int, least_cells_across, 8,                                                                  \
      "An index is not coarsened below this many cells.")                                          \
  ROW(int, least_cells_per_rank, 256,                                                              \
      "A coarse grid gets fewer ranks if each would have fewer cells than this.")                  \
  ROW(int, most_unshared_cells, 1024,                                                              \
      "A grid of at most this many cells is held by one rank.")                                    \
  ROW(int, least_coarse_block, 8,                                                                  \
      "The least width of a rank's block on a coarse grid; half as much in 3D.")                   \
  ROW(int, levels_visited_twice, 2,                                                                \
      "The cycle is a W-cycle on this many coarse grids, and a V-cycle below them.")               \
  ROW(double, settled_damping_share, 0.15,                                                         \
      "Once the flow has settled, coarse grids keep this fraction of their damping of shear.")     \
  ROW(double, merged_row_least_aspect, 20,                                                         \
      "On a stretched grid, rows of this aspect ratio earn a coarse grid that merges only them.")  \
  ROW(double, merged_row_aspect, 8,                                                                \
      "Rows are merged while their aspect ratio stays above this.")                                \
  ROW(int, most_merged_rows, 4,                                                                    \
      "The most rows that are merged into one.")                                                   \
  /* The start from coarse grids */                                                                \
  ROW(int, least_starting_cells, 500,                                                              \
      "The first grid has this many cells or more.")                                               \
  ROW(int, starting_cells_factor_3d, 8,                                                            \
      "Multiplies that count in 3D.")                                                              \
  ROW(int, viscous_starting_cells_factor, 3,                                                       \
      "Multiplies that count in viscous flow.")                                                    \
  ROW(double, first_grid_reduction, 1e-4,                                                          \
      "The fall of the residual that is sought on the first grid.")                                \
  ROW(double, later_grid_reduction, 3e-2,                                                          \
      "The fall that is sought on each finer grid in 2D.")                                         \
  ROW(double, later_grid_reduction_3d, 3e-4,                                                       \
      "The same in 3D.")                                                                           \
  ROW(int, starting_steps_per_level, 40,                                                           \
      "The most steps on a grid in inviscid flow, times its number of coarsenings.")               \
  ROW(int, viscous_first_grid_steps, 25,                                                           \
      "The steps on the first grid in viscous flow, whose residual says little of its progress.")  \
  ROW(int, viscous_later_grid_steps, 8,                                                            \
      "The steps on each finer grid in viscous flow.")                                             \
  ROW(double, resting_rows, 0.3, \
      "The share of the rows of a viscous, supersonic, revolved grid that starts at rest.") \
  ROW(double, slowed_rows, 0.7, \
      "The share of the rows of such a grid that starts slower than the free stream.") \
  ROW(int, bow_shock_steps, 100,                                                                   \
      "The short steps that let a bow shock form ahead of a body of revolution.")                  \
  ROW(double, bow_shock_cfl, 5,                                                                    \
      "Their largest CFL number.")                                                                 \
  ROW(double, bow_shock_cfl_step, 0.25,                                                            \
      "Their CFL number rises by this much in each step.")                                         \
  ROW(double, corrected_start_mach, 0.45,                                                          \
      "Below this Mach number, the start on a stretched grid uses the entropy correction.")        \
  /* Newton's method */                                                                            \
  ROW(int, krylov_directions, 30,                                                                  \
      "The most Krylov iterations in a Newton step.")                                              \
  ROW(double, krylov_tolerance, 0.02,                                                              \
      "The relative tolerance of its linear solve.")                                               \
  ROW(double, newton_perturbation, 1e-6,                                                           \
      "The size of the forcing with which a multigrid cycle serves as the preconditioner.")        \
  ROW(double, viscous_newton_perturbation, 1e-10,                                                  \
      "The same in viscous flow, whose thin cells magnify it.")                                    \
  ROW(double, viscous_preconditioner_cfl, 100,                                                     \
      "The largest CFL number of that cycle in viscous flow.")                                     \
  /* Explicit steps */                                                                             \
  ROW(double, first_order_euler_cfl, 0.5,                                                          \
      "The default CFL number of forward Euler at first order.")                                   \
  ROW(double, positive_cfl, 0.8,                                                                   \
      "The default in supersonic flow and for PETSc's own methods, which keeps shocks positive.")  \
  ROW(double, thin_cell_cfl, 1.5,                                                                  \
      "The largest default for RK4 where thin cells have second differences.")
// clang-format on

#define CONVERGENCE_MEMBER(type, name, ...) type name;
typedef struct {
  CONVERGENCE_CONSTANTS(CONVERGENCE_MEMBER)
} ConvergenceConstants;

#define CONVERGENCE_VALUE(type, name, value, meaning) .name = (value),
static const ConvergenceConstants tuning = {CONVERGENCE_CONSTANTS(CONVERGENCE_VALUE)};

#endif
