"""Wings and bodies at incidence on default grids, against theories, tables and the march."""

import math
from pathlib import Path

import numpy as np

from butler import wing_pressures
from harness import Report, Run, largest, ogive, scratch_folder
from planforms import Row, elliptic, table, trapezoid
from references import SIMS_SLOPES

BUTLER_SLOPE = 1 / math.sqrt(3.5**2 - 1)


def solve(rows: list[Row], *options: object) -> Run:
    return ogive("solve", "-wing", table(scratch_folder() / "wing.csv", rows), *options)


def butler_section(nose: float) -> Path:
    """The streamwise cut that begins at this x."""
    x = nose + (1 - nose) * (1 - np.cos(np.linspace(0, np.pi, 81))) / 2
    ratio = 1 - (np.maximum(x - 0.2, 0) / (0.8 * np.maximum(x, 0.2)))**4
    z = BUTLER_SLOPE * ratio * np.sqrt(np.maximum(x**2 - nose**2, 0))
    path = scratch_folder() / "section.dat"
    np.savetxt(path, np.c_[np.r_[x[::-1], x[1:]] - nose, np.r_[z[::-1], -z[1:]]] / (1 - nose))
    return path


def pressure_errors(run: Run, march: Run, x: float) -> np.ndarray:
    """Relative to the march, where each strip's upper surface crosses this x."""
    wall = run.table("surface.csv").reshape(-1, int(run.summary["cells"].split("x")[0]))
    cuts = np.array([[np.interp(x, side["x"], side[name]) for name in ("y", "z", "pressure_ratio")]
                     for side in (np.sort(row[row["z"] > 0], order="x") for row in wall)
                     if side["x"][0] < x])
    angles = np.degrees(np.arctan2(cuts[:, 1], cuts[:, 0]))
    return np.asarray(cuts[:, 2] / wing_pressures(march, x, angles) - 1)


report = Report(__file__)
for aspect in 4, 7, 15:
    found = solve(elliptic(aspect), "-mach", 0.3, "-alpha", 4).summary
    name = f"Elliptic wing, aspect ratio {aspect}"
    report.check(f"{name}: span efficiency", found["span_efficiency"], 0.97, 1.03, digits=4)
    report.require(f"{name}: span efficiency from surface drag",
                   found["cl"]**2 / (math.pi * aspect * found["cd"]), 0.97, 1.03, digits=4)
    report.require(f"{name}: surface drag minus induced drag, counts",
                   1e4 * (found["cd"] - found["cd_induced"]), -2, 2, digits=2)

for name, rows, share in (("rectangle", trapezoid(3, section="biconvex"), 1 - 1 / 6 / math.sqrt(3)),
                          ("delta", trapezoid(4, 0, 45, "biconvex"), 1)):
    found = solve(rows, "-mach", 2, "-alpha", 2, "-thickness", 0.01).summary
    report.check(f"Thin {name}: CL over linear theory",
                 found["cl"] / (share * 4 / math.sqrt(3) * math.radians(2)), 0.98, 1.02, digits=4)

noses = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2
rows = [Row(BUTLER_SLOPE * x, x, 0, 1 - x, 0, str(butler_section(min(x, noses[-2]))))
        for x in noses]
butler, coarse = solve(rows, "-mach", 3.5), solve(rows, "-mach", 3.5, "-cells", "64x16x24")
march = ogive("march", "-body", "butler", "-mach", 3.5, "-stations", "0.417,0.55,0.683,0.999",
              "-reference_area", BUTLER_SLOPE)
ratios = [run.summary["cd"] / march.summary["cd"] for run in (butler, coarse)]
report.check("Butler's wing: CD over the march's", ratios[0], 0.98, 1.02, digits=4)
report.require("Butler's wing: that ratio extrapolated to zero spacing", 2 * ratios[0] - ratios[1],
               0.98, 1.02, digits=4)
errors = np.concatenate([pressure_errors(butler, march, x) for x in (0.417, 0.55, 0.683)])
report.check("Butler's wing: pressure error, %", 100 * largest(abs(errors)), high=3, digits=2)

cone = ["-body", "cone", "-angle", 10]
ratios = [ogive("solve", *cone, "-mach", mach, "-alpha", 1).summary["cn"] / math.radians(1) / slope
          for mach, slope in SIMS_SLOPES.items()]
report.check("Cones at 1°: CN error against Sims, %",
             100 * largest(abs(ratio - 1) for ratio in ratios), high=2, digits=2)
ratios = []
for body, mach, alpha in (cone, 3, 8), (cone, 5, 12), (["-body", "ogive"], 3, 5):
    flow = [*body, "-mach", mach, "-alpha", alpha, "-moment_point", "0,0"]
    found, marched = (ogive(command, *flow).summary for command in ("solve", "march"))
    ratios += [found[name] / marched[name] for name in ("cn", "ca", "cm")]
report.check("Bodies at 5° to 12°: force error against the march, %",
             100 * largest(abs(ratio - 1) for ratio in ratios), high=2, digits=2)
report.finish()
