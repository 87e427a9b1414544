#!/usr/bin/env python3
"""A strong- or weak-scaling study of `ogive solve`, under SLURM or plain mpirun.

Writes FOLDER/scaling.csv (measured), FOLDER/model.csv (a model, to 4,096 ranks) and their plots.
Options that it does not know go to ogive, and replace its own: a transonic NACA 0012, RK4. The
shape may be a -wing or a -grid.
"""

from __future__ import annotations

import argparse
import csv
import json
import math
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Callable

from scaling_model import Counts, Level, Measured, Row, deal, factorings, predict

EVENTS = {"compute": ["OgiveCompute", "OgiveSweep"], "halo": ["OgiveHalo"],
          "transfer": ["OgiveTransfer"], "reduction": ["OgiveReduce"], "io": ["OgiveIO"]}
DEFAULTS = {"body": "naca0012", "mach": "0.8", "alpha": "1.25", "stepper": "rk4", "steps": "500",
            "tolerance": "0"}
INTERRUPTED = 5  # ogive's exit code after a signal
MODEL_RANKS = 4096
SECTION_CELLS, WING_CELLS_A_RANK = (512, 512), (64, 24, 24)

Totals = dict[tuple[int, str, int], Row]  # by multigrid's level, event and rank


def powers_of_two(most: int) -> list[int]:
    return [2**power for power in range(most.bit_length())]


def cell_counts(text: str) -> Counts:
    counts = tuple(map(int, text.lower().split("x")))
    if len(counts) not in (2, 3) or min(counts) < 1:
        raise ValueError(text)
    return counts


def rank_counts(text: str) -> list[int]:
    counts = sorted({int(word) for word in text.split(",")})
    if counts[0] < 1:
        raise ValueError(text)
    return counts


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    cores = int(os.environ.get("SLURM_NTASKS", len(os.sched_getaffinity(0))))
    # Without its own -h and abbreviations, no option of ogive's is taken for one of these.
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False, add_help=False)
    parser.add_argument("kind", choices=("strong", "weak"))
    parser.add_argument("folder", type=Path)
    parser.add_argument("--help", action="help", help="show this")
    parser.add_argument("--cells", type=cell_counts, metavar="NxM[xK]",
                        help="of the whole grid if strong, of one rank if weak (512x512; for a "
                        "wing, its default grid if strong, and 64x24x24 if weak)")
    parser.add_argument("--model-cells", type=cell_counts, metavar="NxM[xK]",
                        help="the model's --cells, for a grid too large to run here")
    parser.add_argument("--ranks", type=rank_counts, metavar="N,N,...",
                        help="rank counts (1, 2, 4, ... up to --cores)")
    parser.add_argument("--cores", type=int, default=cores,
                        help=f"runs on more ranks than this are counted but not timed ({cores})")
    parser.add_argument("--latency", type=float, default=2e-6,
                        help="the model's seconds per message (2e-6)")
    parser.add_argument("--bandwidth", type=float, default=1e9,
                        help="the model's bytes per second for each rank (1e9)")
    study, options = parser.parse_known_args()
    study.ranks = study.ranks or powers_of_two(study.cores)
    if study.ranks[0] > study.cores:
        parser.error("the fewest --ranks must fit on --cores, or no run could be timed")
    given = {word.lstrip("-").partition("=")[0] for word in options if word.startswith("-")}
    if "grid" in given and study.kind == "weak":
        parser.error("a weak study makes larger grids, so it takes a -body or a -wing, not a -grid")
    own_shape = bool({"wing", "grid"} & given)
    if study.cells is None and (study.kind == "weak" or not own_shape):
        study.cells = WING_CELLS_A_RANK if own_shape else SECTION_CELLS
    if study.model_cells and study.cells and len(study.model_cells) != len(study.cells):
        parser.error("give --model-cells as many counts as --cells has")
    for name, value in DEFAULTS.items():
        if name not in given and not (name == "body" and own_shape):
            options += [f"-{name}", value]
    return study, options


def find_program(name: str) -> str:
    """`name`, from beside $OGIVE, the checkout's build or the PATH."""
    ogive = Path(os.environ.get("OGIVE", Path(__file__).resolve().parents[1] / "build" / "ogive"))
    beside = ogive if name == "ogive" else ogive.with_name(name)
    found = shutil.which(str(beside)) or shutil.which(name)
    if not found:
        raise SystemExit(f"{name} was not found: run make, or set OGIVE to the path of ogive")
    return found


def grid_for(kind: str, cells: Counts, ranks: int) -> Counts:
    """A weak study grows the grid in all directions, as evenly as the rank count divides."""
    if kind == "strong":
        return cells
    first, *others = sorted(min(factorings(ranks, len(cells)), key=sum), reverse=True)
    return tuple(count * factor for count, factor in zip(cells, (first, *others[::-1])))


def read_events(log: Path) -> Totals:
    """From PETSc's ascii_csv log, where each of multigrid's coarser levels is a stage."""
    totals: Totals = defaultdict(lambda: defaultdict(float))
    with log.open(newline="") as lines:
        for line in csv.DictReader(lines):
            level = re.fullmatch(r"Ogive level (\d+)", line["Stage Name"])
            if not line["Event Name"].startswith("Ogive") or not float(line["Count"]):
                continue
            total = totals[int(level[1]) if level else 0, line["Event Name"], int(line["Rank"])]
            total["seconds"] += float(line["Time"])
            # An exchange is logged as its two halves.
            total["calls"] += float(line["Count"]) / (1 + (line["Event Name"] in EVENTS["halo"]))
            total["reductions"] += float(line["Num Reductions"])
            # PETSc counts a message at both of its ends.
            total["messages"] += float(line["Num Messages"]) / 2
            total["bytes"] += float(line["Message Length"]) / 2
    return totals


def by_rank(totals: Totals, name: str, events: list[str], level: int | None = None) -> list[float]:
    """Over these events, for each rank that has any."""
    sums: dict[int, float] = defaultdict(float)
    for (own_level, event, rank), total in totals.items():
        if event in events and level in (None, own_level):
            sums[rank] += total[name]
    return list(sums.values()) or [0]


def launch(command: list[str], env: dict[str, str]) -> tuple[int, str]:
    """The exit code and output. A signal stops the run, and so the study, as in common.sh."""
    signalled = False
    with subprocess.Popen(command, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          text=True) as launcher:
        def pass_on(*_: object) -> None:
            nonlocal signalled
            signalled = True
            launcher.send_signal(signal.SIGUSR1)

        catch_signals(pass_on)
        output, _ = launcher.communicate()
    catch_signals(stop)
    return INTERRUPTED if signalled else launcher.returncode, output


def stop(*_: object) -> None:
    sys.exit(INTERRUPTED)


def catch_signals(handler: Callable[..., None]) -> None:
    for number in (signal.SIGUSR1, signal.SIGTERM):
        signal.signal(number, handler)


def run_ogive(study: argparse.Namespace, options: list[str], ranks: int, folder: Path) -> str:
    folder.mkdir(parents=True, exist_ok=True)
    env = dict(os.environ)
    if ranks > study.cores:
        env.update(OMPI_MCA_rmaps_base_oversubscribe="1", OMPI_MCA_mpi_yield_when_idle="1")
    cells = study.cells and grid_for(study.kind, study.cells, ranks)
    # PETSc would split the log's path at a colon or a space, so it gets a plain relative one.
    log = Path(f".ogive-events-{os.getpid()}.csv")
    command = [*shlex.split(env.get("OGIVE_LAUNCHER", "mpirun")), "-n", str(ranks),
               find_program("ogive"), "solve", *options,
               *(["-cells", "x".join(map(str, cells))] if cells else []), "-output", str(folder),
               "-overwrite", "-log_view", f":{log}:ascii_csv", "-memory_view"]
    try:
        code, output = launch(command, env)
        if code not in (0, 3):  # an unconverged run is just as good for timing
            print(f"{shlex.join(command)} exited with {code}", file=sys.stderr)
            raise SystemExit(code)
        shutil.copyfile(log, folder / "events.csv")
    finally:
        log.unlink(missing_ok=True)
    return output


def level_row(totals: Totals, level: int, steps: int) -> Row:
    sending = EVENTS["halo"] + EVENTS["transfer"]
    row = {"work": sum(by_rank(totals, "seconds", ["OgiveCompute"], level)),
           "sweeps": sum(by_rank(totals, "seconds", ["OgiveSweep"], level)),
           "exchanges": max(by_rank(totals, "calls", EVENTS["halo"], level)),
           "transfers": max(by_rank(totals, "calls", EVENTS["transfer"], level)),
           "halo_messages": max(by_rank(totals, "messages", EVENTS["halo"], level)),
           "messages": max(by_rank(totals, "messages", sending, level)),
           "bytes": max(by_rank(totals, "bytes", sending, level))}
    row["work"] += sum(by_rank(totals, "seconds", EVENTS["transfer"], level))
    return {name: value / steps for name, value in row.items()}


def measure(study: argparse.Namespace, options: list[str], ranks: int) -> tuple[Row, Measured]:
    """Seconds are means over the ranks, and counts are the busiest rank's; all are for one step."""
    folder = study.folder / f"ranks-{ranks}"
    output = run_ogive(study, options, ranks, folder)
    summary = json.loads((folder / "summary.json").read_text())
    finest = Level(cell_counts(summary["cells"]), cell_counts(summary["partition"]))
    steps, totals = summary["steps"], read_events(folder / "events.csv")
    row: Row = {"ranks": ranks, "cells": math.prod(finest.cells), "steps": steps}
    times = {part: sum(by_rank(totals, "seconds", events)) / ranks / steps
             for part, events in EVENTS.items()}
    for part, seconds in {"seconds": sum(times.values()), **times}.items():
        row[part] = seconds if ranks <= study.cores else math.nan
    solver = [event for part, events in EVENTS.items() if part != "io" for event in events]
    for count in ("messages", "bytes", "reductions"):
        row[count] = max(by_rank(totals, count, solver)) / steps
    calls, messages = (by_rank(totals, name, EVENTS["halo"]) for name in ("calls", "messages"))
    row["exchanges"] = max(calls) / steps
    row["neighbours"] = max(sent / made for sent, made in zip(messages, calls))
    memory = re.search(r"Maximum .* process memory:.* max (\S+)", output)
    row["memory"] = float(memory[1]) if memory else math.nan
    levels = [level_row(totals, level, steps) for level in range(max(totals)[0] + 1)]
    return row, Measured(finest, levels, row["reductions"])


def add_efficiency(rows: list[Row]) -> None:
    """Relative to the first row; a weak study's speed-up is in cells per second."""
    for row in rows:
        row["speedup"] = row["cells"] / row["seconds"] * rows[0]["seconds"] / rows[0]["cells"]
        row["efficiency"] = row["speedup"] * rows[0]["ranks"] / row["ranks"]


def model(study: argparse.Namespace, runs: list[Measured]) -> list[Row]:
    first, last = runs[0], runs[-1]
    cells = study.model_cells or study.cells or first.finest.cells
    if len(cells) != len(first.finest.cells):
        raise SystemExit("give --model-cells as many counts as the runs' grid has")
    counts = study.ranks + [ranks for ranks in powers_of_two(MODEL_RANKS)
                            if ranks > study.ranks[-1]]
    solved = {(run.finest.cells, math.prod(run.finest.ranks)): run.finest for run in runs}
    grids = [(grid_for(study.kind, cells, ranks), ranks) for ranks in counts]
    return [predict(solved.get(grid) or deal(*grid), first, last, study.latency, study.bandwidth)
            for grid in grids]


def write_table(path: Path, rows: list[Row]) -> None:
    add_efficiency(rows)
    with path.open("w", newline="") as table:
        writer = csv.writer(table, lineterminator="\n")
        writer.writerow(rows[0])
        writer.writerows(["" if math.isnan(value) else f"{value:.10g}" for value in row.values()]
                         for row in rows)


def main() -> None:
    study, options = parse_arguments()
    catch_signals(stop)
    (study.folder / "model.csv").unlink(missing_ok=True)
    rows, runs = [], []
    for ranks in study.ranks:
        row, run = measure(study, options, ranks)
        rows.append(row)
        runs.append(run)
        write_table(study.folder / "scaling.csv", rows)  # a time limit loses only the last run
        timing = "not timed" if ranks > study.cores else f"efficiency {row['efficiency']:.2f}"
        print(f"{ranks:5} ranks: {timing}; {row['messages']:.0f} messages and {row['bytes']:.0f} "
              "bytes per step", flush=True)
    if len(rows) > 1:
        write_table(study.folder / "model.csv", model(study, runs))
    if subprocess.run([find_program("ogive-plot"), study.folder]).returncode != 0:
        print(f"The tables are written; run ogive-plot {study.folder} elsewhere.", file=sys.stderr)


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f"scaling.py: {error}")
