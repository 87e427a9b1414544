"""Turbulent flow on public grids, and behind blunt bases on the built-in one."""

import numpy as np

import theory
from harness import Report, markdown, ogive, scratch_folder, shared_file

SLOW = "-mach 0.15 -alpha 10 -reynolds 6e6"
PUBLIC = {
    "n0012_113-33.p2dfmt": SLOW, "n0012_113-33.p3dfmt": SLOW,
    "turbmodels_n0012_225-65.p2dfmt": SLOW, "c2d_airfoil.p3d": "-mach 0.3 -alpha 3 -reynolds 1e6",
    "c2d_naca2406.p3d": "-mach 0.3 -alpha 3 -reynolds 1e6",
    "turbmodels_n4412_113-33.p2dfmt": "-mach 0.09 -alpha 13.87 -reynolds 1.52e6",
    "CFL3D_N4412_pc.cgns": "-mach 0.2 -alpha 13.87 -reynolds 1.52e6",
    "CFL3D_n0012_257.fmt": "-mach 0.6 -alpha 2.89 -reynolds 4.8e6",
    "CFL3D_rae10.fmt": "-mach 0.75 -alpha 2.72 -reynolds 6.2e6",
    "npot_airfoil_grid.dat": "-mach 0.3 -alpha 3 -reynolds 1e6",
    "MACH-Aero_n0012.cgns": "-mach 0.75 -alpha 1.5 -reynolds 1e7",
    "rae2822_o_256x128.cgns": "-mach 0.73 -alpha 2.79 -reynolds 6.5e6",
    "turbmodels_nak_a_fine_unified_141.cgns": "-mach 0.088 -reynolds 1.2e6",
    "turbmodels_bump_4levelsdown_89x41.p2dfmt": "-mach 0.2 -reynolds 3e6 -boundaries "
    "imin=inlet,imax=outlet,jmin=symmetry,jmin:25-65=wall,jmax=symmetry",
    "CFL3D_transdiff_p3d.fmt": "-mach 0.458 -reynolds 1e6 -back_pressure 0.831 -boundaries "
    "jmin=inlet,jmax=outlet,kmin=wall,kmax=wall"}

report, rows = Report(__file__), []
for name, flow in PUBLIC.items():
    if grid := shared_file(f"grids/{name}"):
        run = ogive("solve", "-grid", grid, *flow.split(), expect=(0, 3))
        found = run.summary
        rows.append((name, flow.split(" -boundaries")[0], found["status"], found["steps"],
                     *(f"{found[key]:.4g}" for key in ("cl", "cd", "y_plus")),
                     len(found["warnings"])))
        report.require(f"Exit code on {name}", run.code, 0, 0)
report.log(markdown(["grid", "flow", "status", "cycles", "CL", "CD", "y+", "warnings"], rows))
if cycles := sorted(row[3] for row in rows if row[2] == "converged"):
    report.note(f"{len(cycles)} of {len(rows)} public grids converge, in a median of "
                f"{np.median(cycles):g} cycles and at most {cycles[-1]}.")

rows = []
for base in 0.0025, 0.01, 0.03:
    points = theory.naca("2412")
    points[:, 1] += 0.5 * base * points[:, 0] * np.sign(np.linspace(1, -1, len(points)))
    np.savetxt(body := scratch_folder() / "blunt.dat", points)
    case = ("solve", "-body", body, "-trailing_edge", "keep", "-mach", 0.3, "-alpha", 4,
            "-reynolds", 6e6)
    usual, fine = (ogive(*case, *cells, expect=(0, 3)) for cells in ((), ("-cells", "512x256")))
    rows.append((base, *(f"{run.summary[name]:.4g}" for name in ("cl", "cd")
                         for run in (usual, fine))))
    report.require(f"Exit codes with a base of {base}", usual.code + fine.code, 0, 0)
    for name, most in ("cl", 1.5), ("cd", 4):
        report.require(f"{name} over the finer grid's with a base of {base}, %",
                       100 * (usual.summary[name] / fine.summary[name] - 1), -most, most, digits=2)
report.table(["base, chords", "CL", "on 512x256", "CD", "on 512x256"], rows)
report.finish()
