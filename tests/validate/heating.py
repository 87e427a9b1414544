"""Laminar heat flux on spheres, against Fay and Riddell, and on cooled plates."""

import layers
from harness import Report, largest, ogive, scratch_folder
from layers import LAMINAR

# Mach number, Reynolds number on the diameter, and the free stream's and the wall's temperatures.
SPHERES = [(5, 1e5, 220, 300), (5, 1e6, 70, 300), (6, 3e4, 60, 290), (7, 3e5, 220, 1000),
           (8, 1e6, 55, 300), (8, 1e5, 220, 300), (10, 1e5, 50, 300), (10, 1e6, 230, 600)]

report = Report(__file__)
rows = []
for mach, reynolds, kelvin, wall in SPHERES:
    case = ("solve", "-body", "sphere", "-mach", mach, "-reynolds", reynolds, *LAMINAR, "-pressure",
            500, "-temperature", kelvin, "-wall_temperature", wall)
    runs = [ogive(*case, *domain) for domain in ((), ("-domain", "forebody"))]
    rows.append([mach, f"{reynolds:.0e}", kelvin, wall, *(round(
        100 * (run.table("surface.csv")["heat_flux"][0] / layers.fay_riddell(run.summary) - 1), 1)
        for run in runs)])
report.table(["Mach", "Re", "free stream, K", "wall, K", "whole sphere, % error",
              "forebody, % error"], rows)
report.require("Stagnation heat flux error, %", largest(abs(e) for row in rows for e in row[4:]),
               high=6)

plate = ("solve", *layers.plate_case(scratch_folder(), 2e-5, rows=96), "-reynolds", 1e6, *LAMINAR,
         "-pressure", 1000, "-temperature", 220)
for mach, wall in (0.3, 110), (2, 220), (4, 300):
    errors = layers.cooled_plate_errors(ogive(*plate, "-mach", mach, "-wall_temperature", wall))
    for name, error in zip(("Cf", "heat flux"), errors):
        report.check(f"Plate at {wall} K, Mach {mach}: {name} error, %", 100 * largest(abs(error)),
                     high=2, digits=2)
report.finish()
