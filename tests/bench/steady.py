"""The default steady solve to 8 orders: its time, memory and cycle counts.

PEER is a shell command that solves the same case and prints its seconds as its last word.
"""

import os

from _timing import TRANSONIC, airfoil, bytes_a_cell, check_two_ranks, fastest, machine
from harness import Report, execute, ogive, shared_file

report = Report("steady")
report.note(machine())

grid = shared_file("grids/vassberg_257x257.x")
case = ("-grid", grid, *TRANSONIC) if grid else airfoil(256)
name = grid.name if grid else "built in, 256x256"
runs = {(name, 1): fastest(*case), (name, 8): ogive("solve", *case, ranks=8)}
sized = {side: ogive("solve", *airfoil(side)) for side in (256, 512, 1024)}
runs.update({(f"built in, {side}x{side}", 1): run for side, run in sized.items()})

report.table(["grid", "ranks", "cycles", "seconds", "whole command, CPU s", "CL", "CD"], [
    (label, ranks, run.summary["steps"],
     f"{run.summary['seconds']:.2f}" if ranks == 1 else "",
     f"{run.cpu_seconds:.2f}" if ranks == 1 else "",
     f"{run.summary['cl']:.6f}", f"{run.summary['cd']:.6f}")
    for (label, ranks), run in runs.items()])

alone = runs[name, 1].summary
if grid and os.environ.get("PEER"):
    peer = float(execute(["sh", "-c", os.environ["PEER"]]).output.split()[-1])
    report.note(f"The peer took {peer:.2f} s.")
    report.check("Times faster than the peer", peer / alone["seconds"], low=10, digits=3)
else:
    report.note("No peer was timed: that needs PEER and the Vassberg-Jameson grid.")
check_two_ranks(report, name, 1.6, "solve", *case)
report.check("Bytes a cell", bytes_a_cell(sized[512], 512, sized[1024], 1024), high=1000, digits=3)
report.check("Cycles on 1024x1024 over cycles on 256x256",
             sized[1024].summary["steps"] / sized[256].summary["steps"], high=1.5, digits=3)
report.check("Cycles on 8 ranks over cycles on 1", runs[name, 8].summary["steps"] / alone["steps"],
             high=1.3, digits=3)
report.finish()
