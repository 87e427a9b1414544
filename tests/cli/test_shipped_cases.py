"""Every case in input/, run as it is shipped, against the values that it should give."""

from dataclasses import dataclass, field

import numpy as np
import pytest
from pytest import approx

import flaps
import theory
from butler import CONVERGED_AT_0417, INDEPENDENT_AT_055, wing_pressures
from harness import ROOT
from references import pitot_ratio
from revolved_bodies import newtonian_cd, sphere_cone


@dataclass
class Row:
    command: str
    # From an exact solution, a publication or another method, within the case's own grid error.
    independent: dict
    # Ogive's own values, held to 0.1% where no source is that tight. They only detect change.
    recorded: dict = field(default_factory=dict)


# What a row may name besides the keys of summary.json.
MEASURES = {
    "nose_over_pitot": lambda run: (run.table("surface.csv")["pressure_ratio"].max()
                                    / pitot_ratio(run.summary["mach"])),
    "steepest_rise": lambda run: run.table("surface.csv")["x"][
        np.argmax(np.gradient(run.table("surface.csv")["cp"]))],
    "wing_at_0.417": lambda run: wing_pressures(run, 0.417),
    "wing_at_0.55": lambda run: wing_pressures(run, 0.55),
    **{f"cd_{name}": lambda run, rows=rows: run.table("polar.csv")["cd"][rows] for name, rows in
       (("subsonic", slice(2)), ("transonic", slice(2, 4)), ("supersonic", slice(4, None)))},
    **{f"polar_{name}": lambda run, name=name: run.table("polar.csv")[name]
       for name in ("cl", "cd", "cm", "ch")},
}
SYMMETRIC = {"cl": approx(0, abs=1e-6), "cm": approx(0, abs=1e-6)}


def ellipse(nose, **more):
    return {**SYMMETRIC, "nose_over_pitot": approx(1, rel=nose), **more}


def first_order_ellipse(cd, nose):
    """So coarse a scheme is far from the true flow, and nobody has published its result."""
    return Row("solve", SYMMETRIC, {"cd": cd, "nose_over_pitot": nose})


def conical(pressure_ratio, shock_angle, rel, degrees):
    """The exact wedge or cone, at 100,000 feet."""
    return Row("march", {"surface_pressure": approx(1090.16 * pressure_ratio, rel=rel),
                         "shock_angle": approx(shock_angle, abs=degrees)})


def stream_surfaces(rel, pressures):
    return Row("march", {"wing_at_0.417": approx(CONVERGED_AT_0417, rel=rel)},
               {"wing_at_0.417": pressures})


def naca2412_polar():
    """By panels with the Karman-Tsien rule, which fails as the last point turns transonic."""
    flows = [theory.panel_method(theory.naca("2412"), alpha, mach, theory.karman_tsien)
             for mach in (0.3, 0.6) for alpha in range(-2, 5)]
    return {"polar_cl": approx([flow.cl for flow in flows], rel=0.012, abs=0.006),
            "polar_cm": approx([flow.cm for flow in flows], abs=0.0045),
            "polar_cd": approx(np.zeros(14), abs=5e-4)}


def by_shock_expansion(command, points, alpha, mach, rel):
    flow = theory.shock_expansion(points, alpha, mach)
    return Row(command, {name: approx(getattr(flow, name), rel=rel) for name in ("cl", "cd", "cm")})


def flapped_biconvex():
    forces = flaps.Case("", flaps.biconvex(0.05), mach=3, alpha=2, flap=10, hinge=0.7).by_theory()
    return Row("march", {name: approx(value, rel=0.004) for name, value in forces.items()})


def flapped_polar():
    flows = [flaps.Case("", theory.naca("2412", 250), 0.2, alpha, flap, 0.75).by_theory()
             for flap in (-5, 0, 10) for alpha in (0, 3)]
    return Row("sweep", {
        f"polar_{name}": approx([flow[name] for flow in flows], rel=0.01, abs=least)
        for name, least in (("cl", 0.004), ("cm", 1e-3), ("ch", 1e-4))})


CASES = {
    # A flow without shocks has no drag; 0.2377 is ADflow's on 256x256 cells.
    "ellipse_m0.4": Row("solve", ellipse(0.0015, cd=approx(0, abs=1e-4))),
    "ellipse_m0.85": Row("solve", ellipse(0.001, cd=approx(0.2377, rel=0.02)), {"cd": 0.24122}),
    "ellipse_m1.5": Row("solve", ellipse(0.004), {"cd": 0.26456}),
    "ellipse_m6": Row("solve", ellipse(0.01), {"cd": 0.17355}),
    "ellipse_m0.4_first_order": first_order_ellipse(0.22587, 1.1261),
    "ellipse_m0.85_first_order": first_order_ellipse(0.32621, 1.1902),
    "ellipse_m1.5_first_order": first_order_ellipse(0.31037, 1.1753),
    "ellipse_m6_first_order": first_order_ellipse(0.18597, 1.0820),

    # Vassberg and Jameson's limits (J. Aircraft 47(4), 2010), whose chord is 1.00893.
    "naca0012_m0.5_a0": Row("solve", {**SYMMETRIC, "cd": approx(0, abs=5e-5)}),
    "naca0012_m0.5_a1.25": Row("solve", {"cl": approx(0.180346 / 1.00893, rel=0.003),
                                         "cd": approx(0, abs=5e-5)}, {"cm": -0.00193}),
    "naca0012_nose_moment": Row("solve", {
        "cl": approx(0.180346 / 1.00893 / 2, rel=0.005),
        "cm": approx((-0.002269 - 0.25 * 0.180346) / 1.00893**2 / 4, rel=0.01)}),
    "naca9106_hooked_nose": Row("solve", {"cl": approx(0.925, rel=0.005), "cd_wave": 0}),  # panels
    "naca0012_m0.8_a0": Row("solve", {**SYMMETRIC, "cd": approx(0.0083423, rel=0.01)},
                            {"cd": 0.00839}),
    "naca0012_drag_split": Row("solve", {"cd_wave": approx(0.0083423, rel=0.02)}, {"cd": 0.01281}),
    # ADflow on their grid of 256x256 cells.
    "naca0012_m0.8_a1.25": Row("solve", {"cl": approx(0.359921, rel=0.01),
                                         "cd": approx(0.022848, rel=0.01)},
                               {"cl": 0.35995, "cd": 0.023018, "cm": -0.0402}),
    "naca0012_m0.85_rk4": Row("solve", {**SYMMETRIC, "cd": approx(0.046493, rel=0.012),
                                        "dynamic_pressure": approx(0.7 * 26500 * 0.85**2, 1e-4)},
                              {"cd": 0.046892}),
    # NASA's Turbulence Modeling Resource, on its finest grids.
    "naca0012_turbulent": Row("solve", {"cl": approx(1.0909, rel=0.015),
                                        "cd": approx(0.01231, rel=0.04),
                                        "cd_friction": approx(0.006205, rel=0.015),
                                        "warnings": []}),
    "naca2412_polar": Row("sweep", naca2412_polar(), {"polar_cl": [
        0.01905, 0.14658, 0.27407, 0.40152, 0.52893, 0.65627, 0.78355,
        0.02511, 0.18500, 0.34500, 0.50603, 0.66909, 0.83560, 1.00582]}),

    # `solve` against `march`, and the reverse. Without shocks, neither body has drag.
    "ogive_m3": Row("solve", {"cd": approx(0.089917, rel=0.003)}),
    "march_karman_m3": Row("march", {"cd": approx(0.030029, rel=0.005)}),
    "karman_drag_curve": Row("sweep", {
        "cd_subsonic": approx([0, 0], abs=1e-4),
        "cd_supersonic": approx([0.032667, 0.030129, 0.026845], rel=0.005)},
        {"cd_transonic": [0.01891, 0.035756]}),
    "spheroid_m0.2": Row("solve", {"cd": approx(0, abs=5e-5),
                                   "nose_over_pitot": approx(1, rel=3e-4)}),
    "sphere_cone_m6": Row("solve", {"nose_over_pitot": approx(1, rel=0.01), "cd": approx(
        newtonian_cd(sphere_cone(0.25, 70, 0.5), 6), rel=0.03)}, {"cd": 1.579}),
    "transport_wing": Row("solve", {"span_efficiency": approx(0.95, abs=0.05),
                                    "reference_area": approx(6 * 10.9 + 11 * 5.2)},
                          {"cl": 0.60759, "cd": 0.022873, "cm": -0.11622}),
    "naca2412_flap_polar": flapped_polar(),
    "diamond_m2": by_shock_expansion(
        "solve", [(1, 0), (0.5, 0.03), (0, 0), (0.5, -0.03), (1, 0)], 4, 2, rel=0.002),
    "blunt_fin_m2.5": by_shock_expansion(
        "solve", np.loadtxt(ROOT / "input" / "blunt_fin.dat", skiprows=1), 3, 2.5, rel=0.003),
    "march_biconvex_flap": flapped_biconvex(),
    # Quasi-1D theory: the throat chokes, and the shock stands where it meets the back pressure.
    "nozzle": Row("solve", {"mass_flow_in": approx(0.2 * ((5 + 0.43**2) / 6) ** 3, rel=0.002),
                            "steepest_rise": approx(2.1245, abs=0.05)}),

    "march_wedge_5_m2": conical(1.3154069, 34.301575, 2e-5, 0.06),
    "march_wedge_20_m2": conical(2.8428627, 53.422941, 5e-4, 0.1),
    "march_cone_10_m4": conical(1.8892543, 17.714839, 1e-5, 1e-4),
    "march_cone_20_m2": conical(1.9115269, 37.795939, 1e-5, 1e-4),
    "march_cone_20_m5": conical(5.5582456, 24.942724, 1e-5, 1e-4),

    "march_butler": Row("march", {**SYMMETRIC, "wing_at_0.55": approx(INDEPENDENT_AT_055, 0.005)},
                        {"wing_at_0.417": CONVERGED_AT_0417, "cd": 0.047208}),
    # Walkden and Caine's coarse meshes, against the conservative march.
    "march_butler_c1": stream_surfaces(0.16, [2.387, 2.095, 1.655, 1.252, 0.984, 0.850, 0.807]),
    "march_butler_c2": stream_surfaces(0.035, [2.540, 2.266, 1.774, 1.355, 1.098, 0.966, 0.925]),
    "march_butler_c3": stream_surfaces(0.04, [2.531, 2.271, 1.810, 1.413, 1.164, 1.032, 0.989]),
}


def test_every_shipped_case_has_a_row():
    assert {path.stem for path in (ROOT / "input").glob("*.yaml")} == set(CASES)
    assert all(row.independent for row in CASES.values())


@pytest.mark.parametrize("name", CASES)
def test_shipped_case(ogive, name):
    row = CASES[name]
    run = ogive(row.command, ROOT / "input" / f"{name}.yaml")
    assert run.summary["status"] == ("finished" if row.command == "march" else "converged")
    recorded = {key: approx(value, rel=1e-3) for key, value in row.recorded.items()}
    for key, expected in [*row.independent.items(), *recorded.items()]:
        assert (MEASURES[key](run) if key in MEASURES else run.summary[key]) == expected, key
