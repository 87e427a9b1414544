"""Turbulent flow to 8 orders: its time beside ADflow's, a polar, cycle counts and memory."""

from _adflow import check_lead
from _timing import RAE_CASE_9, bytes_per_cell, check_two_ranks, in_turns, machine, timer
from harness import Report, ogive, shared_file

FLOWS = {"Mach 0.15, 10°": ("-mach", 0.15, "-alpha", 10),
         "Mach 0.75, 2°": ("-mach", 0.75, "-alpha", 2)}

report = Report(__file__)
report.log(machine())
if grid := shared_file("grids/rae2822_o_256x128.cgns"):
    case = ("solve", "-grid", grid, *RAE_CASE_9, "-temperature", 300, "-vortex", "off")
    check_lead(report, "RAE 2822", 50, 20, *case)
    check_two_ranks(report, "RAE 2822", 1.5, *case)

if section := shared_file("airfoils/rae2822.dat"):
    polar = ("sweep", "-body", section, "-mach", 0.73, "-alpha", "-2:3:0.25", "-reynolds", 6.5e6)
    times = in_turns({"RAE 2822, built-in grid": timer("solve", "-body", section, *RAE_CASE_9),
                      "21-point polar, two ranks": timer(*polar, ranks=2)})
    report.table(["job", "cycles", "whole command, s"],
                 [(name, own.summary["steps"], own.whole) for name, own in times.items()])
    report.require("Polar, s", times["21-point polar, two ranks"].whole.median,
                   high=45, digits=3)

rows = []
for name, flow in FLOWS.items():
    low, high, fine = (
        ogive("solve", "-body", "naca0012", *flow, "-reynolds", reynolds, "-cells", cells)
        for reynolds, cells in ((1e6, "256x128"), (1e8, "256x128"), (1e6, "512x256")))
    cycles = [run.summary["steps"] for run in (low, high, fine)]
    rows.append((name, *cycles))
    report.require(f"{name}: cycles at Re 1e8 over 1e6", cycles[1] / cycles[0], high=1.5, digits=3)
    report.require(f"{name}: cycles on four times the cells", cycles[2] / cycles[0], high=1.5,
                   digits=3)
report.table(["NACA 0012", "cycles at Re 1e6", "at 1e8", "at 1e6, four times the cells"], rows)
report.check("Bytes per cell", bytes_per_cell(low, fine), high=2000, digits=3)
report.finish()
