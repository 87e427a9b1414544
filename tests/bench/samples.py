"""Public single-block grids on default settings: cycles and time, relative to an O-grid."""

from statistics import median

from _timing import TRANSONIC, cells_of, in_turns, keep_to_one_core, machine, timer
from harness import Report, markdown, shared_file
from sample_grids import SAMPLES

O_GRID = "vassberg_257x257.x"
# Any other sample is an airfoil, at the transonic condition, where the first two would separate.
FLOWS = {"turbmodels_n4412_113-33.p2dfmt": ("-mach", 0.7, "-alpha", 2),
         "npot_airfoil_grid.dat": ("-mach", 0.7, "-alpha", 2),
         "turbmodels_flatplate_137x97.p2dfmt": ("-mach", 0.2),
         "turbmodels_bump_4levelsdown_89x41.p2dfmt": ("-mach", 0.2),
         "ChiDG_smoothbump_24x8x2.x": ("-mach", 0.5),
         "CFL3D_transdiff_p3d.fmt": ("-mach", 0.458, "-back_pressure", 0.8314),
         "aither_supersonicWedge.xyz": ("-mach", 2.505),
         "aither_subsonicCylinder.xyz": ("-mach", 0.1)}

report = Report(__file__)
report.log(machine())
keep_to_one_core()

timers = {}
for name in (O_GRID, "vassberg_129x129.x", "vassberg_65x65.x", *SAMPLES):
    if grid := shared_file(f"grids/{name}"):
        listed = SAMPLES.get(name, (None, None))[1]
        timers[name] = timer("solve", "-grid", grid, *FLOWS.get(name, TRANSONIC),
                             *(("-boundaries", listed) if listed else ()))
if O_GRID not in timers:
    report.finish()

# A run that does not converge ends the script.
times = in_turns(timers)
cost = {name: own.solve * (1e6 / cells_of(own.summary)) for name, own in times.items()}
report.log(markdown(["grid", "cells", "Mach", "cycles", "solve, s", "µs per cell",
                     "over the O-grid's"],
                    [(name, own.summary["cells"], own.summary["mach"], own.summary["steps"],
                      f"{own.solve.median:.2g}", f"{cost[name].median:.1f}",
                      f"{(cost[name] / cost[O_GRID]).median:.1f}") for name, own in times.items()]))
cycles = {name: own.summary["steps"] for name, own in times.items()}
report.note(f"The O-grid takes {cycles[O_GRID]} cycles, and the {len(cycles)} grids a median of "
            f"{median(cycles.values()):g}. The time per cell is at most "
            f"{max((own / cost[O_GRID]).median for own in cost.values()):.1f} times the O-grid's.")
report.check("Most cycles, relative to the O-grid", max(cycles.values()) / cycles[O_GRID], high=3,
             digits=3)
report.finish()
