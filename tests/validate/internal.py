"""Flow in ducts: a choked nozzle, a ramp's shock, and the entropy over a smooth bump."""

import numpy as np

import blocks
import theory
from harness import Report, Run, largest, markdown, ogive, scratch_folder


def in_duct(nodes: np.ndarray, mach: float) -> Run:
    grid = blocks.write_plot3d(scratch_folder() / "duct.xyz", nodes)
    return ogive("solve", "-grid", grid, "-boundaries", blocks.DUCT, "-mach", mach)


def nozzle_row(axisymmetric: bool, shock: float) -> tuple:
    options, choked = blocks.nozzle_case(scratch_folder(), axisymmetric, shock)
    run = ogive("solve", *options)
    return ("round" if axisymmetric else "plane", shock, run.summary["steps"],
            round(100 * (run.summary["mass_flow_in"] / choked - 1), 3),
            round(blocks.shock_position(run) - shock, 3))


report = Report(__file__)
nozzles = [nozzle_row(axisymmetric, shock) for axisymmetric in (False, True)
           for shock in (13, 14.5, 16)]
report.log(markdown(["nozzle", "shock position", "cycles", "mass flow error, %", "position error"],
                    nozzles))
report.check("Nozzles: mass flow error, %", largest(abs(row[3]) for row in nozzles),
             high=0.2)
report.check("Nozzles: error in shock position", largest(abs(row[4]) for row in nozzles), high=0.25)

wall = in_duct(blocks.ramp(5), 2).table("surface.csv")
behind = wall["pressure_ratio"][(wall["x"] > 0.8) & (wall["y"] < 0.5)]
report.check("Ramp: wall pressure error, %",
             100 * largest(abs(behind / theory.oblique_shock(2, 5)[1] - 1)), high=0.3,
             digits=2)

bumps = {rows: in_duct(blocks.smooth_bump(rows), 0.5) for rows in (16, 32, 64, 128)}
errors = {rows: blocks.entropy_error(run.folder) for rows, run in bumps.items()}
report.log(markdown(["bump's cells", "cycles", "entropy error"],
                    [(f"{3 * rows}x{rows}", run.summary["steps"], f"{errors[rows]:.2g}")
                     for rows, run in bumps.items()]))
report.check("Bump: order of the entropy error", np.log2(errors[64] / errors[128]), low=1.9,
             digits=3)
report.finish()
