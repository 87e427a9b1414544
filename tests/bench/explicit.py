"""The cost of one RK4 stage: residual, update, halo and time step together."""

import json

from _timing import bytes_per_cell, check_two_ranks, in_turns, machine, rk4, timer
from harness import BUILD, Report, execute, ogive

SCHEMES = ("jst", "hllem", "steger-warming", "steger-warming -order 1")
ISAS = ("portable", "avx2", "avx512")
STEPS = {256: 64, 1024: 16}  # in a timed run, by the grid's side

# What JST does for a cell in a mean stage, counted from the source. A division, a square root or a
# maximum counts as one operation.
FLOPS = sum({"unpack_cells": 13, "flux_jst and face_at, on two faces": 2 * 67, "sum_fluxes": 17,
             "take_stage_row": (8 + 8 + 24 + 24) / 4, "measure_loop, once a step": 62 / 4}.values())
# Five metrics; and in four stages, 11 reads and 5 writes of a state, reads for ownership included.
BYTES = 5 * 8 + (11 + 5) * 32 / 4

report = Report(__file__)
roof = json.loads(execute([BUILD / "bench" / "machine"]).output)
best = roof["isa"]
isas = ISAS[ISAS.index(best)::-1]
report.log(machine())
runs = [(scheme, isa, 256) for scheme in SCHEMES for isa in isas] + [("jst", best, 1024)]
times = in_turns({(scheme, isa, side): timer(*rk4(side, STEPS[side]), "-isa", isa, "-scheme",
                                             *scheme.split()) for scheme, isa, side in runs})
cost = {(scheme, isa, side): own.solve * (1e9 / (4 * STEPS[side] * side**2))
        for (scheme, isa, side), own in times.items()}
report.table(["ns per cell, 256x256", *(f"`-isa {isa}`" for isa in isas)],
             [(f"`{scheme}`", *(cost[scheme, isa, 256] for isa in isas)) for scheme in SCHEMES])

alone = {side: cost["jst", best, side].median for side in STEPS}
report.note(f"JST, {FLOPS:.0f} operations and {BYTES:.0f} bytes per cell, on a core that peaks "
            f"at {roof['flops'] / 1e9:.0f} GFLOP/s and draws {roof['bytes_per_second'] / 1e9:.0f} "
            "GB/s from memory:")
report.table(
    ["cells", "ns", "GFLOP/s", "of peak", "GB/s", "of bandwidth"],
    [(f"{side}x{side}", f"{ns:.1f}", f"{FLOPS / ns:.0f}", f"{1e9 * FLOPS / ns / roof['flops']:.0%}",
      f"{BYTES / ns:.0f}", f"{1e9 * BYTES / ns / roof['bytes_per_second']:.0%}")
     for side, ns in alone.items()])

report.require("JST, ns per cell per stage", alone[256], high=16, digits=3)
for scheme in ("hllem", "steger-warming"):
    report.require(f"{scheme} over JST", (cost[scheme, best, 256] / cost["jst", best, 256]).median,
                   high=2.5, digits=3)
report.require("Cost per cell, 1024x1024 over 256x256", alone[1024] / alone[256], high=1.6,
               digits=3)
for side, steps in {256: 200, 1024: STEPS[1024]}.items():
    check_two_ranks(report, f"RK4, {side}x{side}", 1.7, *rk4(side, steps))
small, large = (ogive(*rk4(side, 2)) for side in (1024, 2048))
report.check("Bytes per cell", bytes_per_cell(small, large), high=300, digits=3)
report.finish()
