"""Turbulent flow round the NACA 0012 and the RAE 2822, against other codes and experiments.

The pictures go to build/figures/viscous_airfoils; docs/naca0012-polar.png and docs/rae2822.png are
copies of drag-polar.png and cp.png.
"""

import numpy as np

from harness import BUILD, Report, Run, execute, markdown, ogive, shared_file, with_bar

NACA = ("-body", "naca0012", "-mach", 0.15, "-reynolds", 6e6, "-temperature", 300)
RAE = ("-mach", 0.73, "-alpha", 2.79, "-reynolds", 6.5e6, "-temperature", 300, "-vortex", "off")
# From NASA's Turbulence Modeling Resource: CFL3D on 897x257 nodes, and GGNS on adapted grids.
CFL3D = {(0, "cd"): 0.00819, (10, "cl"): 1.0909, (10, "cd"): 0.01231, (15, "cl"): 1.5461,
         (15, "cd"): 0.02124}
GGNS = {(0, "cd"): 0.00817, (10, "cl"): 1.0941, (10, "cd"): 0.01225, (15, "cl"): 1.5576,
        (15, "cd"): 0.02073}
ADFLOW = {"cl": (0.82171, 2), "cd": (0.017103, 4)}  # and the percent allowed
RAE_REFERENCES = [("ADflow, scalar dissipation", ADFLOW["cl"][0], ADFLOW["cd"][0], -0.0926),
                  ("ADflow, matrix dissipation", 0.81487, 0.016816, -0.0913),
                  ("experiment", "0.803 (CN)", 0.0168, -0.099)]

report = Report(__file__)


def draw(run: Run, picture: str, measured: object) -> None:
    execute([BUILD / "ogive-plot", run.folder, "--only", picture, "--dpi", 110,
             "--measured", measured, "--output", BUILD / "figures" / "viscous_airfoils"])


solved = {alpha: ogive("solve", *NACA, "-alpha", alpha).summary for alpha in (0, 10, 15)}
refined = {alpha: ogive("refine", *NACA, "-alpha", alpha).summary for alpha in solved}
rows = []
for (alpha, name), reference in CFL3D.items():
    value, limit, bar = solved[alpha][name], refined[alpha][name], refined[alpha][f"{name}_error"]
    most = 1.5 if name == "cl" else 4
    report.require(f"{name} at {alpha}° over CFL3D's, %", 100 * (value / reference - 1),
                   -most, most, digits=2)
    report.require(f"Distance of refine's {name.upper()} at {alpha}° from CFL3D's, in error bars",
                   abs(limit - reference) / bar, high=1, digits=3)
    rows.append((f"{name.upper()}, {alpha}°", f"{value:.5g}", with_bar(limit, bar), reference,
                 GGNS[alpha, name]))
report.table(["NACA 0012", "`solve`", "`refine`", "CFL3D", "GGNS"], rows)
report.require("Warnings", sum(len(found["warnings"]) for found in solved.values()), high=0)

if ladson := shared_file("results/naca0012/CLCD_Ladson_expdata.dat"):
    polar = ogive("sweep", *NACA, "-alpha", "-4:17:1")
    draw(polar, "drag-polar", ladson)
    points = polar.table("polar.csv")
    alpha, cl, cd = np.loadtxt(ladson, comments=("#", "variables", "zone")).T
    lift = np.interp(alpha, points["alpha"], points["cl"]) - cl
    drag = 100 * (np.interp(alpha, points["alpha"], points["cd"]) / cd - 1)
    report.log(markdown(["over Ladson's, up to", "points", "CL from", "to", "CD, %, from", "to"], [
               (top, taken.sum(), *(f"{ends(lift[taken]):.3f}" for ends in (min, max)),
                *(f"{ends(drag[taken]):z.0f}" for ends in (min, max)))
               for top in (10.2, 15.3) if (taken := alpha <= top).any()]))

if grid := shared_file("grids/rae2822_o_256x128.cgns"):
    run = ogive("solve", "-grid", grid, *RAE)
    report.table(["RAE 2822", "CL", "CD", "CM"],
                 [("Ogive", *(f"{run.summary[name]:.4g}" for name in ("cl", "cd", "cm"))),
                  *RAE_REFERENCES])
    for name, (reference, most) in ADFLOW.items():
        report.require(f"RAE 2822's {name} over ADflow's, %",
                       100 * (run.summary[name] / reference - 1), -most, most, digits=2)
    if taps := shared_file("results/rae2822/case9_cp.dat"):
        draw(run, "cp", taps)
report.finish()
