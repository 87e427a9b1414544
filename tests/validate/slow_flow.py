"""Cycles and error as the Mach number falls, against a panel method."""

import theory
from harness import Report, largest, ogive

report, rows = Report(__file__), []
for mach in (0.3, 0.2, 0.1, 0.03, 0.01):
    flow = ogive("solve", "-body", "naca2412", "-mach", mach, "-alpha", 4).summary
    potential = theory.panel_method(theory.naca("2412"), 4, mach).cl
    rows.append((mach, flow["steps"], round(flow["cl"], 4),
                 round(100 * (flow["cl"] / potential - 1), 2), round(1e4 * flow["cd"], 2)))
report.table(["Mach", "cycles", "CL", "CL error, %", "CD, counts"], rows)
report.require("Largest error of the lift from Mach 0.1 down, %",
               largest(abs(row[3]) for row in rows[2:]), high=0.5)
report.require("Most cycles over those at Mach 0.3", max(row[1] for row in rows) / rows[0][1],
               high=1.25, digits=3)
landing = ogive("solve", "-body", "naca0012", "-mach", 0.15, "-alpha", 15).summary
report.check("NACA 0012, Mach 0.15, 15°: CD, counts", 1e4 * landing["cd"], -7, 7,
             digits=2)
report.finish()
