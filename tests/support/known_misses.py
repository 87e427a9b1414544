"""Every check that is known to miss its target.

A listed check keeps its true bound and is reported as a known miss. It fails if it gets worse than
the recorded figure by more than the allowance, or if its script or test no longer makes it. Once it
is met, the report says so, and its entry should be deleted.
"""

from typing import NamedTuple


class KnownMiss(NamedTuple):
    name: str
    recorded: float
    allowance: float  # in the figure's own units
    reason: str


def timing(name: str, recorded: float, reason: str) -> KnownMiss:
    """A ratio of times on a shared machine has moved by a fifth between runs of the same build."""
    return KnownMiss(name, recorded, 0.25 * recorded, reason)


REFINE_DRAG = ("The error bars on CD at 0° and 15° stop 0.2% short of CFL3D's values. A bar is for "
               "zero spacing, whereas those values are from one grid.")
TWO_RANKS = "Two separate runs at once also fall short of twice the speed on this machine."
OTHER_GRID = ("The grids on the two sides have different boundaries, so they cannot be blended; "
              "the jump is the difference of their errors.")
TRIP_RIPPLE = "Skin friction oscillates for three cells ahead of a trip, and these cells are long."

# By script, as FOLDER/TOPIC, or by the name of a test.
TABLE = {
    "validate/m6": [
        KnownMiss("Rear shock's distance from experiment at 20% span, x/c", 0.613, 0.005,
                  "At 20% span the measured rear shock is too smeared to be detected, so the "
                  "computed one is compared with the forward shock."),
        KnownMiss("Distance of refine's CL from CFL3D's, in error bars", 1.88, 0.2,
                  "The error bar on CL covers the grid spacing, but not the tip cap's shape.")],
    "validate/right_or_warned": [
        KnownMiss("Corrected runs that have the right wave drag, %", 98.0, 0.5,
                  "One thin biconvex section at Mach 0.39 and 5.5° reports a wave drag of 0.033, "
                  "where the theory has none.")],
    "validate/viscous_airfoils": [
        KnownMiss("Distance of refine's CD at 0° from CFL3D's, in error bars", 1.58, 0.15,
                  REFINE_DRAG),
        KnownMiss("Distance of refine's CD at 15° from CFL3D's, in error bars", 1.08, 0.1,
                  REFINE_DRAG)],
    "validate/wings": [
        KnownMiss("Elliptic wing, aspect ratio 4: span efficiency from surface drag", 0.9697, 0.001,
                  "At aspect ratio 4 the surface drag exceeds the induced drag by about a count."),
        KnownMiss("Butler's wing: CD over the march's", 0.979, 0.001,
                  "The drag of Butler's wing has not converged on the default grid. Extrapolated "
                  "to zero spacing, it meets the target.")],
    "bench/explicit": [
        timing("JST, ns per cell per stage", 18.3,
               "The target was set on a processor with AVX-512; this figure is with AVX2."),
        timing("Speed-up on two ranks, RK4, 256x256", 1.41, TWO_RANKS)],
    "bench/samples": [
        KnownMiss("Most cycles, relative to the O-grid", 3.5, 0.15,
                  "The slowest grid is `CFL3D_n0012_257.fmt`, a C-grid made for viscous flow.")],
    "bench/steady": [timing("Speed-up on two ranks, 256x256", 1.50, TWO_RANKS)],
    "bench/viscous": [timing("Speed-up on two ranks, RAE 2822", 1.14, TWO_RANKS)],
    "bench/wing": [
        timing("3D stage over 2D, 256x256", 3.8,
               "The small 2D grid fits in cache, whereas the 3D stage waits on memory."),
        timing("Speed-up on two ranks, default wing", 1.61, TWO_RANKS),
        timing("Time per cell, 8 million cells over 1 million", 1.57,
               "The tip vortex is the slowest part to converge, and a finer grid damps it less.")],
    "test_a_laminar_plate_has_the_similar_friction_and_heat[2-jst]": [
        KnownMiss("Cf error, %", 3.35, 0.1,
                  "JST's friction is low near a supersonic leading edge; the cause is not known.")],
    "test_a_tripped_plate_is_laminar_up_to_its_trip[64]": [
        KnownMiss("Cf error ahead of the trip, %", 8.78, 0.3, TRIP_RIPPLE)],
    "test_a_sharp_section_has_the_lift_of_panels": [
        KnownMiss("CL error, %", 1.2, 0.05,
                  "No grid resolves the flow round a sharp nose at incidence; the run warns.")],
    "test_a_winglet_adds_lift": [
        KnownMiss("CL error, %", 6.4, 0.3,
                  "The wing's grid cannot wrap a winglet, which is left out with a warning.")],
    "test_each_trip_acts_on_its_own_side[128-C]": [
        KnownMiss("Cf error ahead of the trip, %", 14.4, 0.5, TRIP_RIPPLE)],
    "test_a_far_field_gives_way_to_a_fitted_boundary[open base]": [
        KnownMiss("Jump in CD, %", 0.28, 0.05, OTHER_GRID)],
    "test_a_far_field_gives_way_to_a_fitted_boundary[closed tail]": [
        KnownMiss("Jump in CD, %", 0.25, 0.05, OTHER_GRID)],
    "test_a_far_field_gives_way_to_a_fitted_boundary[cone]": [
        KnownMiss("Jump in CD, %", 0.28, 0.05, OTHER_GRID)],
    "test_a_far_field_gives_way_to_a_fitted_boundary[wedge]": [
        KnownMiss("Jump in CD, %", 0.6, 0.05, OTHER_GRID)],
    "test_a_far_field_gives_way_to_a_fitted_boundary[sphere]": [
        KnownMiss("Jump in CD, %", 0.23, 0.05, OTHER_GRID)],
    "test_the_grid_stops_wrapping_the_apex[cone-20]": [
        KnownMiss("Jump in CD, %", 0.14, 0.05, OTHER_GRID)],
    "test_friction_and_profiles_are_those_of_blasius": [
        KnownMiss("Edge of the boundary layer, eta", 8.38, 0.1,
                  "The edge is placed at a cell's centre, and the cells there are over 1 apart.")],
    "test_viscous_terms_are_second_order_where_wall_cells_lean": [
        KnownMiss("Order of accuracy", 1.88, 0.015,
                  "The wall takes the pressure and temperature of the cell beside it, which is of "
                  "first order if that cell leans.")],
}
