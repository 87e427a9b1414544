"""The default steady solve to 8 orders: its time, memory and cycle counts."""

from _timing import airfoil, bytes_per_cell, check_two_ranks, in_turns, machine, timer
from harness import Report, ogive

report = Report(__file__)
report.note(machine())

times = in_turns({side: timer(*airfoil(side)) for side in (256, 512)})
report.table(["cells", "cycles", "solve, s", "whole command, s"],
             [(f"{side}x{side}", own.summary["steps"], own.solve, own.whole)
              for side, own in times.items()])
check_two_ranks(report, "256x256", 1.6, *airfoil(256))

cycles = times[256].summary["steps"]
small, large, split = ogive(*airfoil(512)), ogive(*airfoil(1024)), ogive(*airfoil(256), ranks=8)
report.log(f"1024x1024 takes {large.summary['steps']} cycles, and 256x256 on 8 ranks "
           f"{split.summary['steps']}.")
report.check("Bytes per cell", bytes_per_cell(small, large), high=1000, digits=3)
report.check("Cycles, 1024x1024 over 256x256", large.summary["steps"] / cycles,
             high=1.5, digits=3)
report.check("Cycles, 8 ranks over 1", split.summary["steps"] / cycles, high=1.3,
             digits=3)
report.finish()
