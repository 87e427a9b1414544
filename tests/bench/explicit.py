"""The cost of one RK4 stage: residual, update, halo and time step together."""

import json

import _openfoam
from _timing import airfoil, bytes_a_cell, check_two_ranks, fastest, machine
from harness import BUILD, Report, execute, ogive

SCHEMES = {"jst": ("-scheme", "jst"), "hllem": ("-scheme", "hllem"),
           "steger-warming": ("-scheme", "steger-warming"),
           "steger-warming, first order": ("-scheme", "steger-warming", "-order", 1)}
ISAS = ("portable", "avx2", "avx512")
CELL_STEPS = 2**24  # in each timed run

# What JST does for a cell in a mean stage, counted from the source. A division, a square root or a
# maximum counts as one operation.
FLOPS = sum({"unpack_cells": 13, "flux_jst and face_at, on two faces": 2 * 67, "sum_fluxes": 17,
             "take_stage_row": (8 + 8 + 24 + 24) / 4, "survey_loop, once a step": 62 / 4}.values())
# Five metrics; and in four stages, 11 reads and 5 writes of a state, reads for ownership included.
BYTES = 5 * 8 + (11 + 5) * 32 / 4


def options(side: int, steps: int) -> tuple[object, ...]:
    return (*airfoil(side), "-stepper", "rk4", "-tolerance", 0, "-steps", steps)


def timed_steps(side: int) -> int:
    return max(CELL_STEPS // side**2, 32)


def nanoseconds(scheme: str, isa: str, side: int = 256) -> float:
    run = fastest(*options(side, timed_steps(side)), *SCHEMES[scheme], "-isa", isa)
    return float(1e9 * run.summary["seconds"] / (4 * timed_steps(side) * side**2))


report = Report("explicit")
roof = json.loads(execute([BUILD / "bench" / "machine"]).output)
best = roof["isa"]
isas = ISAS[ISAS.index(best)::-1]
report.note(machine() + " Nanoseconds per cell per stage, on 256x256 cells and one core:")
cost = {scheme: [nanoseconds(scheme, isa) for isa in isas] for scheme in SCHEMES}
report.table(["scheme", *isas], [(scheme, *(f"{ns:.1f}" for ns in row))
                                 for scheme, row in cost.items()])

alone = {256: cost["jst"][0], 1024: nanoseconds("jst", best, 1024)}
report.note(f"JST, {FLOPS:.0f} operations and {BYTES:.0f} bytes a cell, against a core that peaks "
            f"at {roof['flops'] / 1e9:.0f} GFLOP/s and draws {roof['bytes_per_second'] / 1e9:.0f} "
            "GB/s from memory:")
report.table(
    ["cells", "ns", "GFLOP/s", "of the peak", "GB/s", "of memory's"],
    [(f"{side}x{side}", f"{ns:.1f}", f"{FLOPS / ns:.0f}", f"{1e9 * FLOPS / ns / roof['flops']:.0%}",
      f"{BYTES / ns:.0f}", f"{1e9 * BYTES / ns / roof['bytes_per_second']:.0%}")
     for side, ns in alone.items()])

report.check("JST, ns per cell per stage", alone[256], high=16, digits=3)
foam = _openfoam.nanoseconds_a_step(256)
if foam is None:
    report.note("rhoCentralFoam was not timed: `make deps WITH=bench` installs it.")
else:
    report.note(f"rhoCentralFoam took {foam:.0f} ns per cell per step.")
    report.check("A rhoCentralFoam step over a JST stage", foam / alone[256], low=33, digits=3)
for scheme in ("hllem", "steger-warming"):
    report.check(f"{scheme} over JST", cost[scheme][0] / alone[256], high=2.5, digits=3)
report.check("Cost a cell, 1024x1024 over 256x256", alone[1024] / alone[256], high=1.6, digits=3)
for side in alone:
    check_two_ranks(report, f"{side}x{side}", 1.7, "solve", *options(side, timed_steps(side)))
small, large = (ogive("solve", *options(side, 2)) for side in (1024, 2048))
report.check("Bytes a cell", bytes_a_cell(small, 1024, large, 2048), high=300, digits=3)
report.finish()
