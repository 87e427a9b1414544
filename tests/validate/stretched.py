"""C-grids round a Joukowski section, whose first cells go down to those of a viscous grid."""

import numpy as np

from blocks import joukowski_c_grid, joukowski_lift, write_plot3d
from harness import Report, largest, markdown, ogive, scratch_folder

ROWS = {0.03: 40, 1e-3: 56, 1e-5: 72, 1e-7: 88}  # by the first cell's height
FLOWS = ((0.2, 3), (0.15, 15), (0.75, 1))

report, rows, paces, errors = Report(__file__), [], [], []
for first, count in ROWS.items():
    grid = write_plot3d(scratch_folder() / "c.xyz", joukowski_c_grid(128, 24, count, first))
    flows = [ogive("solve", "-grid", grid, "-mach", mach, "-alpha", alpha).summary
             for mach, alpha in FLOWS]
    paces.append([flow["steps"] for flow in flows])
    errors.append(100 * (flows[0]["cl"] * np.sqrt(1 - 0.2**2) / joukowski_lift(3) - 1))
    rows.append((first, f"176x{count}", *(f"{flow['steps']}; {flow['cl']:.4f}" for flow in flows)))
report.log(markdown(["first cell", "cells",
                     *(f"Mach {mach}, {alpha}°: cycles; CL" for mach, alpha in FLOWS)], rows))
report.check("Most cycles, relative to the 0.03 grid", (np.array(paces) / paces[0]).max(), high=3,
             digits=2)
report.check("Largest CL error at Mach 0.2, %", largest(np.abs(errors)), high=1.5,
             digits=2)
report.finish()
