#include "post/warnings.h"

#include "base/counts.h"
#include "base/error.h"
#include "base/json_values.h"

#include <math.h>

typedef struct {
  const Grid *grid;
  const Discretization *equations;
  const Diagnostics *found;
  double cl, cd, induced;
  bool wraps, lifts;
} Result;

static bool has_shocks(const Result *r) { return r->found->drag.wave > 0.001; }

static int warn_of_spurious_drag(json_t *summary, const Result *r) {
  const DragSplit drag = r->found->drag;
  const double reported = drag.spurious * r->grid->reference_area / r->grid->reported.area;
  if (r->equations->entropy_correction > 0)
    return summary_warn(summary,
                        "the entropy correction keeps numerical losses from separating this flow; "
                        "the lift is then near that of potential flow, which a real section may "
                        "not reach, and %.2g of the drag is spurious, so take cd_wave as the drag",
                        reported);
  if (r->equations->viscous)
    return fabs(drag.spurious) <= 0.06 * fabs(r->cd)
               ? 0
               : summary_warn(summary,
                              "%.2g of the drag is spurious (numerical); use more -cells, or "
                              "`ogive refine`",
                              reported);
  // Without shocks the true drag is 0, so the allowance is a fixed drag that grows with the lift. A
  // body of revolution is allowed more, as its frontal area is several times less than its plan
  // area.
  const bool revolved = grid_is_revolved(r->grid);
  const double allowance = revolved ? 0.003 : 0.001 + 0.0005 * fabs(r->cl);
  if (fabs(drag.spurious) <= fmax(0.05 * (drag.wave + fmax(r->induced, 0)), allowance)) return 0;
  if (grid_is_3d(r->grid) && isnan(r->induced) && r->lifts && r->equations->mach < 1)
    return summary_warn(summary,
                        "%.2g of the drag is spurious or induced, and the two can be separated "
                        "only if the grid wraps round a wing's sections; compare on a finer grid",
                        reported);
  return summary_warn(summary, "%.2g of the drag is spurious (numerical)%s; %s", reported,
                      revolved ? "" : ", and the loss that causes it can also lower the lift",
                      r->equations->mach < 0.1 && !r->equations->flux.low_mach.on
                          ? "it grows as the Mach number falls, unless a steady stepper "
                            "preconditions the flow, as it does with -scheme jst or hllem"
                          : "use more -cells, or `ogive refine`");
}

// A wake's induced drag is the least that its lift can have, so the wall's cannot truly be lower.
static int warn_of_drag_below_induced(json_t *summary, const Result *r) {
  const double deficit = r->induced - r->cd, scale = grid_force_scale(r->grid);
  if (!r->grid->wing || r->equations->mach >= 1 || !(deficit > fmax(0.01 * r->induced, 1e-4)))
    return 0;
  return summary_warn(summary,
                      "cd is %.2g below the induced drag of the wake, which is a numerical error "
                      "in the surface pressures; take cd_induced + cd_wave, %.4g, as the drag",
                      scale * deficit, scale * (r->induced + r->found->drag.wave));
}

static int warn_of_wall(json_t *summary, const Result *r) {
  const WallDiagnostics wall = r->found->wall;
  if (r->equations->mach < 1 && wall.reversed > 0.01)
    TRY(summary_warn(summary,
                     "the flow runs backward over %.0f%% of the wall; without viscosity the grid "
                     "decides where it separates, so compare the forces on more -cells%s",
                     100 * wall.reversed,
                     entropy_correction_applies(r->grid, r->equations->mach) &&
                             r->equations->entropy_correction == 0 && !has_shocks(r)
                         ? ", or try -entropy_correction on"
                         : ""));
  if (r->equations->mach >= 1 && wall.blocked > 0.02)
    TRY(summary_warn(
        summary,
        "the flow runs backward over %.0f%% of the frontal area, as ahead of a step or a "
        "steep flare; without viscosity the grid decides where it separates, so "
        "compare the drag on more -cells",
        100 * wall.blocked));
  if (wall.overshoot > 0.1)
    TRY(summary_warn(summary,
                     "cp is %.2g above stagnation at x = %.3g, where the grid cannot resolve the "
                     "flow; ignore the pressures there, and round a sharp nose or use more -cells",
                     wall.overshoot, wall.overshoot_x));
  if (r->equations->entropy_correction == 0 || !has_shocks(r)) return 0;
  return summary_warn(summary, "the flow has a shock, whose physical loss the entropy correction "
                               "also removes; compare with -entropy_correction off on more -cells");
}

static bool has_free_ends(const Grid *grid) { return grid_is_3d(grid) && grid->extrusion == 0; }

static int least_span_cells(const Grid *grid) {
  if (!has_free_ends(grid)) return grid->nk;
  if (!grid->wing && !grid->revolved_3d) return GRID_MIN_CELLS;
  // A tip acts as if it lay a fraction of a cell farther out: 12 cells add 3% to the lift.
  return (grid->wing ? 24 : 8) * (grid->half_model ? 1 : 2);
}

// Fourth differences round the axis act on the crossflow like a viscosity. The normal force that
// they add grows with the wall's area, the speed of sound and the cube of the cells' angle. This is
// its ratio to the force of slender-body theory, with a factor found by refining the grid.
static double crossflow_error(const Result *r) {
  const Grid *grid = r->grid;
  const double wall_area = 2 * grid->perimeter / grid->reference_area;
  return 0.15 * wall_area * pow(M_PI / grid->nk, 3) /
         fmax(r->equations->mach, constants.preconditioning_end_mach);
}

static int warn_of_crossflow(json_t *summary, const Result *r) {
  const double allowed = 0.03;
  if (!r->grid->revolved_3d || r->equations->mach >= 1 || !(r->induced > 0)) return 0;
  const double error = crossflow_error(r);
  if (error <= allowed) return 0;
  return summary_warn(summary,
                      "with %d cells round the axis, numerical dissipation adds about %.0f%% to "
                      "the normal force and moves x_cp aft; use %.0f or more, as the third count "
                      "of -cells",
                      r->grid->nk, 100 * error, 8 * ceil(r->grid->nk * cbrt(error / allowed) / 8));
}

static int warn_of_resolution(json_t *summary, const Result *r) {
  if (r->equations->order == 1)
    TRY(summary_warn(summary, "a first-order scheme's error only halves with the spacing, and is "
                              "often 10%% or more; use -order 2, or `ogive refine`"));
  // A transonic shock's position sets the lift, and is known only to within a cell.
  const int round = r->wraps && r->equations->mach < 1 && r->lifts && has_shocks(r) ? 96 : 48;
  const int least[MOST_AXES] = {r->wraps ? round : round / 2,
                                r->equations->viscous ? 48 : round / 3, least_span_cells(r->grid)};
  const Grid *grid = r->grid;
  if (grid->ni >= least[AXIS_I] && grid->nj >= least[AXIS_J] && grid->nk >= least[AXIS_K]) return 0;
  const int advised[MOST_AXES] = {(int)fmax(grid->ni, least[AXIS_I]),
                                  (int)fmax(grid->nj, least[AXIS_J]),
                                  (int)fmax(grid->nk, least[AXIS_K])};
  return summary_warn(summary,
                      "%s cells are too few for forces accurate to a few percent; use %s or more",
                      counts_name(grid->boundaries.cells).text, counts_name(advised).text);
}

// The cells round a planform's tip scale with the chord, and the tip acts as if it lay a fraction
// of one farther out. So the lift's error is inversely proportional to the aspect ratio and to the
// counts of cells. The two factors are fitted to grid studies at aspect ratios of 0.5 to 10. A
// supersonic tip affects only its own Mach cone.
static int warn_of_tip_resolution(json_t *summary, const Result *r) {
  const Grid *grid = r->grid;
  const double mach = r->equations->mach;
  const double aspect = 4 * grid->half_span * grid->half_span / grid->reference_area;
  if (grid->half_span == 0 || fabs(r->cl) < 1e-4 || aspect * aspect * (mach * mach - 1) > 1)
    return 0;
  const double error = (1.7 / grid->nk + 0.5 / grid->nj) / aspect;
  if (error <= 0.03) return 0;
  return summary_warn(summary,
                      "at an aspect ratio of %.2g the cells at the tip are large for the span, and "
                      "the lift may be about %.0f%% too high; use more -cells, above all along the "
                      "span, or `ogive refine`",
                      aspect, 100 * error);
}

// The least distance to the far field, in chords, at low Mach number. Without a far-field vortex,
// the lift disturbs the flow as far away as the span.
static double least_distance(const Result *r, bool lacks_vortex) {
  const Grid *grid = r->grid;
  if (!lacks_vortex) return 3;
  if (!has_free_ends(grid)) return 15;
  const double half_span = 0.5 * grid->reference_area / pow(grid->reference_length, 2);
  return grid->wing ? fmax(3, fmin(15, half_span)) : 3;
}

static int warn_of_far_field(json_t *summary, const Result *r) {
  const Discretization *equations = r->equations;
  const FarFieldDiagnostics far = r->found->far_field;
  if (equations->mach >= 1 || !r->wraps)
    return far.disturbance <= 0.02 || r->grid->sonic_farfield
               ? 0
               : summary_warn(summary,
                              "the body disturbs the free stream where it enters the grid; "
                              "move the outer boundary away, as with -farfield");
  // Disturbances reach farther towards Mach 1, and those of the lift reach farthest.
  const bool lacks_vortex = r->lifts && (equations->vortex == 0 || has_free_ends(r->grid));
  const double needed =
      least_distance(r, lacks_vortex) / fmax(1 - equations->mach * equations->mach, 0.2);
  if (far.distance >= needed) return 0;
  return summary_warn(
      summary,
      "the outer boundary is only %.2g chords away; move it beyond %.0f, as with "
      "-farfield%s",
      far.distance, ceil(needed),
      lacks_vortex && !has_free_ends(r->grid) ? ", or use -outer riemann with -vortex on" : "");
}

// 3D only: a 2D grid's symmetry plane is checked with the results, even in unsteady flow.
static int warn_of_crossed_symmetry_plane(json_t *summary, const Result *r) {
  if (!grid_is_3d(r->grid) || r->found->far_field.crossing < 1e-3 ||
      !boundaries_have(&r->grid->boundaries, BOUNDARY_FARFIELD))
    return 0;
  return summary_warn(summary, "no flow can cross a plane of symmetry, but one lies at an angle to "
                               "the free stream; change -alpha, or use a grid without that plane");
}

int warn_of_steady_flow(json_t *summary, const Grid *grid, const Discretization *equations,
                        Coefficients forces, double induced, const Diagnostics *found) {
  const Result result = {grid,
                         equations,
                         found,
                         forces.cl,
                         forces.cd,
                         induced,
                         .wraps = boundaries_surround_body(&grid->boundaries),
                         .lifts = fabs(forces.cl) > 0.01};
  // A duct's walls carry a force that no shock accounts for.
  if (!boundaries_are_internal(&grid->boundaries)) TRY(warn_of_spurious_drag(summary, &result));
  TRY(warn_of_crossed_symmetry_plane(summary, &result));
  if (!equations->viscous) TRY(warn_of_wall(summary, &result));
  TRY(warn_of_resolution(summary, &result));
  TRY(warn_of_tip_resolution(summary, &result));
  TRY(warn_of_drag_below_induced(summary, &result));
  TRY(warn_of_crossflow(summary, &result));
  return warn_of_far_field(summary, &result);
}
