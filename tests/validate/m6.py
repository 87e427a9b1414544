"""The ONERA M6 wing on the built-in grid, against CFL3D and Schmitt and Charpin's pressures.

The picture goes to build/figures/m6/sections.png; docs/m6.png is a copy.
"""

import re

import numpy as np

from harness import BUILD, Report, execute, largest, markdown, ogive, shared_file, with_bar

FLOW = ["-mach", 0.8395, "-alpha", 3.06]
CFL3D = {"cl": 0.29545, "cd": 0.011938}  # inviscid, on 11 million points
ADFLOW = {"cl": (0.298175, 0.015), "cd": (0.011999, 0.04)}  # and the fraction allowed
SHOCK_SLOPE = 2.5  # the least d(cp)/d(x/c) in a shock


def shocks(x: np.ndarray, cp: np.ndarray) -> list[float]:
    """The midpoint of each steep rise in cp of more than 0.2."""
    x, cp = x[np.argsort(x)], cp[np.argsort(x)]
    steep = (np.diff(cp) > SHOCK_SLOPE * np.diff(x)) & (x[1:] < 0.8)
    ends = np.flatnonzero(np.diff([0, *steep, 0])).reshape(-1, 2)
    return [float(np.interp((cp[a] + cp[b]) / 2, cp[a:b + 1], x[a:b + 1]))
            for a, b in ends if cp[b] - cp[a] > 0.2]


def force_row(name: str, summary: dict) -> tuple[object, ...]:
    return name, f"{summary['cl']:.4f}", f"{summary['cd']:.5f}", summary["steps"]


report = Report(__file__)
wing, taps_file = shared_file("wings/m6.csv"), shared_file("results/m6/cp_exp_2308.dat")
if wing is None or taps_file is None:
    report.finish()

run = ogive("solve", "-wing", wing, *FLOW)
found = run.summary
forces = [force_row(f"`solve -wing`, {found['cells']}", found)]
report.require("CL", found["cl"], 0.295 * 0.97, 0.295 * 1.03, digits=4)
report.require("CD", found["cd"], 0.0119 * 0.92, 0.0119 * 1.08, digits=4)
report.require("Warnings", len(found["warnings"]), high=0)
execute([BUILD / "ogive-plot", run.folder, "--only", "sections", "--dpi", 130,
         "--measured", taps_file, "--output", BUILD / "figures" / "m6"])

# Section, tap, x/c, z/c and cp.
taps = np.loadtxt([line for line in taps_file.read_text().splitlines() if re.match(r" +0\.", line)])
sections, rows, lower_errors = run.table("sections.csv"), [], []
for number, station in enumerate(np.unique(sections["station"]), start=1):
    upper, lower = (np.sort(sections[(sections["station"] == station) & (sections["side"] == side)],
                            order="x_over_c") for side in ("upper", "lower"))
    own = taps[taps[:, 0] == number]
    above, below = own[own[:, 3] > 0], own[(own[:, 3] < 0) & (own[:, 2] > 0.05)]
    ours, theirs = shocks(upper["x_over_c"], upper["cp"]), shocks(above[:, 2], above[:, 4])
    errors = np.interp(below[:, 2], lower["x_over_c"], lower["cp"]) - below[:, 4]
    lower_errors.append(float(np.sqrt(np.mean(errors**2))))
    lag = ours[-1] - theirs[-1] if ours and theirs else np.nan
    report.require(f"Rear shock's distance from experiment at {station:.0%} span, x/c", lag,
                   -0.08, 0.08, digits=2)
    rows.append((station, *(", ".join(f"{x:.2f}" for x in places) for places in (ours, theirs)),
                 f"{lower_errors[-1]:.3f}"))
    if station < 0.7:
        report.require(f"Legs of the lambda shock at {station:.0%} span", len(ours), 2, 2)
report.log(markdown(["station", "shocks, x/c", "measured", "RMS error of lower-surface Cp"], rows))
report.check("Largest RMS error of lower-surface Cp", largest(lower_errors), high=0.08, digits=2)

refined = ogive("refine", "-wing", wing, *FLOW, timeout=1800)
report.log(markdown(["cells", "CL", "CD", "CM", "cycles"],
                    [(f"{row['cells_i']}x{row['cells_j']}x{row['cells_k']}", row["cl"], row["cd"],
                      row["cm"], row["steps"]) for row in refined.summary["levels"]]))
forces.append(("`refine -wing`",
               *(with_bar(refined.summary[name], refined.summary[f"{name}_error"])
                 for name in CFL3D), ""))
forces.append(("CFL3D, 11 million points", *CFL3D.values(), ""))
for name, value in CFL3D.items():
    report.require(f"Distance of refine's {name.upper()} from CFL3D's, in error bars",
                   abs(refined.summary[name] - value) / refined.summary[f"{name}_error"], high=1,
                   digits=3)

if grid := shared_file("grids/m6_oh_192x32x48.cgns"):
    found = ogive("solve", "-grid", grid, "-reference_area", 2.30630168, *FLOW).summary
    forces += [force_row(f"`solve -grid {grid.name}`", found),
               ("ADflow, same grid", *(value for value, _ in ADFLOW.values()), "")]
    for name, (value, most) in ADFLOW.items():
        report.require(f"{name.upper()} over ADflow's", found[name] / value, 1 - most, 1 + most)
report.table(["solver and grid", "CL", "CD", "cycles"], forces)
report.finish()
