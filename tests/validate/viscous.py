"""Viscous flow on plates, a cone and the laminar NACA 0012, against theory and published values."""

import numpy as np

import layers
from harness import Report, largest, ogive, scratch_folder, shared_file
from layers import LAMINAR
from ogive_plot import load
from ogive_plot.layer import profile_at
from sample_grids import SAMPLES

PLATE = "turbmodels_flatplate_137x97.p2dfmt"

report = Report(__file__)


def check_percent(name: str, value: float, reference: float, most: float) -> None:
    report.log(f"{name}: {value:.5g}, against {reference:.5g}.")
    report.check(f"{name} error, %", 100 * (value / reference - 1), -most, most, digits=2)


def check_friction(name: str, errors: np.ndarray, most: float) -> None:
    report.check(f"{name}: Cf error, %", 100 * largest(abs(errors)), high=most, digits=2)


plate = ("solve", *layers.plate_case(scratch_folder(), 2e-5, rows=96), "-reynolds", 1e6, *LAMINAR)
check_friction("Plate, Mach 0.1", layers.friction_errors(ogive(*plate, "-mach", 0.1), 0.664), 1)
fast, (friction, heat) = ogive(*plate, "-mach", 2), layers.similar_layer(2)
check_friction("Plate, Mach 2", layers.friction_errors(fast, friction), 1)
check_percent("Plate, Mach 2: recovery factor", layers.recovery_factor(fast, 2),
              (heat - 1) / 0.8, 1)
cone = ogive("solve", *layers.CONE, "-reynolds", 1e6, *LAMINAR)
check_friction("Cone", layers.friction_errors(cone, layers.cone_friction()), 2)

run = ogive("solve", "-body", "naca0012", "-mach", 0.5, "-reynolds", 5000, *LAMINAR)
check_percent("NACA 0012: CD", run.summary["cd"], 0.05557, 1)
check_percent("NACA 0012: pressure drag", run.summary["cd_pressure"], 0.02279, 1)
wall = run.table("surface.csv")
rear = np.sort(wall[(wall["y"] > 0) & (wall["x"] > 0.5) & (wall["x"] < 0.9)], order="cf")
report.check("NACA 0012: separation point", np.interp(0, rear["cf"], rear["x"]), 0.798, 0.818,
             digits=3)

if grid := shared_file(f"grids/{PLATE}"):
    run = ogive("solve", "-grid", grid, "-boundaries", SAMPLES[PLATE][1], "-mach", 0.2,
                "-reynolds", 5e6, "-temperature", 300, "-reference_area", 2)
    wall = run.table("surface.csv")
    check_percent("Turbulent plate: Cf", np.interp(0.97, wall["x"], wall["cf"]), 0.002705, 1.5)
    check_percent("Turbulent plate: CD", run.summary["cd"], 0.00286, 1.5)
    face = wall[abs(wall["x"] - 0.97).argmin()]
    profile = profile_at(load(run.folder).field(), 0.2, dict(zip(wall.dtype.names, face)))
    y, u = profile.y_plus, profile.u_plus
    logarithmic = (y > 50) & (y < 300)
    report.check("u+ against the log law, y+ 50 to 300, %",
                 100 * largest(abs(u / (np.log(y) / 0.41 + 5) - 1)[logarithmic]), high=3, digits=2)
    if published := shared_file("results/flat_plate/flatplate_u+y+.dat"):
        theirs = np.loadtxt(published.read_text().split("zone")[1].splitlines()[1:])
        report.check("u+ against CFL3D, %", 100 * largest(
            abs(u / np.interp(y, 10**theirs[:, 0], theirs[:, 1]) - 1)), high=1.5, digits=2)
report.finish()
