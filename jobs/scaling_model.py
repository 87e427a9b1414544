"""The scaling study's model, which docs/clusters.md describes. It partitions each multigrid level
as Ogive does, which tests/cli/test_scaling.py checks."""

import itertools
import math
from dataclasses import dataclass
from typing import Iterator

Counts = tuple[int, ...]  # along each index
Row = dict[str, float]

OVERLAP = 2  # cells, which is also the halo's depth
FEWEST_CELLS_ACROSS, FEWEST_CELLS_A_RANK, MOST_UNSHARED_CELLS = 8, 256, 1024


@dataclass(frozen=True)
class Level:
    cells: Counts
    ranks: Counts

    @property
    def block(self) -> Counts:
        """The largest block of any rank."""
        return tuple(-(-cells // ranks) for cells, ranks in zip(self.cells, self.ranks))

    @property
    def shared_sides(self) -> Counts:
        """The sides of an interior block that have a neighbour; i wraps around the body."""
        return (2, *(min(2, ranks - 1) for ranks in self.ranks[1:]))

    @property
    def swept(self) -> int:
        return math.prod(size + OVERLAP * sides
                         for size, sides in zip(self.block, self.shared_sides))

    @property
    def halo(self) -> int:
        """The cells that come from other ranks."""
        return math.prod(size + OVERLAP * sides * (ranks > 1) for size, sides, ranks in zip(
            self.block, self.shared_sides, self.ranks)) - math.prod(self.block)

    def neighbours(self, with_corners: bool) -> int:
        others = [min(2, ranks - 1) for ranks in self.ranks]
        return math.prod(count + 1 for count in others) - 1 if with_corners else sum(others)


@dataclass(frozen=True)
class Measured:
    """A run. Each level has a step's seconds over all ranks, and the busiest rank's counts."""

    finest: Level
    levels: list[Row]
    reductions: float


def factorings(ranks: int, axes: int) -> Iterator[Counts]:
    divisors = [count for count in range(1, ranks + 1) if ranks % count == 0]
    for others in itertools.product(divisors, repeat=axes - 1):
        if ranks % math.prod(others) == 0:
            yield (ranks // math.prod(others), *others)


def deal(cells: Counts, ranks: int) -> Level:
    """The partition with the cheapest halo, among those whose blocks are thick enough."""
    weights = (1, 2) if len(cells) == 2 else (1, 4, 1)

    def cost(along: Counts) -> tuple[bool, bool, float]:
        thin = any(size // count < least for size, count, least in zip(cells, along, (2, 3, 3)))
        halo = sum(weights[axis] * count / cells[axis]
                   for axis, count in enumerate(along) if axis == 0 or count > 1)
        return thin, any(size < count for size, count in zip(cells, along)), round(halo, 12)

    return Level(cells, min(factorings(ranks, len(cells)), key=cost))


def coarser(level: Level) -> Level:
    cells = tuple(count // 2 if count >= 2 * FEWEST_CELLS_ACROSS else count
                  for count in level.cells)
    ranks = list(level.ranks)
    while math.prod(ranks) > 1:
        block = [size // count for size, count in zip(cells, ranks)]
        width, back = min((block[axis], -axis) for axis, count in enumerate(ranks) if count > 1)
        if (math.prod(cells) > MOST_UNSHARED_CELLS and math.prod(block) >= FEWEST_CELLS_A_RANK
                and width >= (8 if len(cells) == 2 else 4)):
            break
        ranks[-back] = (ranks[-back] + 1) // 2
    return Level(cells, tuple(ranks))


def hierarchy(finest: Level, multigrid: bool) -> list[Level]:
    levels = [finest]
    while multigrid and (following := coarser(levels[-1])).cells != levels[-1].cells:
        levels.append(following)
    return levels


def with_rows(levels: list[Level], run: Measured) -> Iterator[tuple[Level, Level, Row]]:
    """Each level, with the measured run's matching level; its coarsest, for any that it lacks."""
    own = list(zip(hierarchy(run.finest, len(run.levels) > 1), run.levels))
    return ((level, *own[min(index, len(own) - 1)]) for index, level in enumerate(levels))


def computing(levels: list[Level], first: Measured) -> tuple[float, float]:
    """Seconds on the busiest rank, and their mean over all ranks."""
    busiest = total = 0.0
    for level, timed, row in with_rows(levels, first):
        seconds = (row["work"] * math.prod(level.block) / math.prod(timed.block)
                   + row["sweeps"] * level.swept / timed.swept) / math.prod(timed.ranks)
        busiest += seconds
        total += seconds * math.prod(level.ranks)
    return busiest, total / math.prod(levels[0].ranks)


def traffic(levels: list[Level], last: Measured) -> tuple[float, float]:
    """Messages and bytes on the busiest rank, by the blocks' shapes alone."""
    finest = last.levels[0]
    seen = finest["halo_messages"] / finest["exchanges"]
    with_corners = round(seen, 1) > last.finest.neighbours(False)
    messages = cells = 0.0
    for index, (level, _, row) in enumerate(with_rows(levels, last)):
        messages += row["exchanges"] * level.neighbours(with_corners and index == 0)
        cells += row["exchanges"] * level.halo
        if index + 1 < len(levels):
            below = levels[index + 1]
            transfers = row["transfers"] or last.levels[-2]["transfers"]
            gathered = math.prod(level.ranks) / math.prod(below.ranks) - 1
            # Half of them restrict, to the parents' ranks; half bring a window with corners back.
            messages += transfers / 2 * (gathered + max(level.neighbours(True), gathered))
            cells += transfers * (below.halo / 8 + math.prod(below.block) * (gathered > 0))
    return messages, cells


def predict(finest: Level, first: Measured, last: Measured, latency: float,
            bandwidth: float) -> Row:
    """Predicts a step from the first run's costs per cell, and the last run's counts."""
    multigrid, ranks = len(last.levels) > 1, math.prod(finest.ranks)
    levels = hierarchy(finest, multigrid)
    busiest, mean = computing(levels, first)
    counts = {name: sum(row[name] for row in last.levels) * now / then if then else 0
              for name, now, then in zip(("messages", "bytes"), traffic(levels, last),
                                         traffic(hierarchy(last.finest, multigrid), last))}
    times = {"compute": mean, "idle": max(0, busiest - mean),
             "halo": counts["messages"] * latency + counts["bytes"] / bandwidth,
             "reduction": last.reductions * 2 * math.log2(ranks) * latency}
    return {"ranks": ranks, "cells": math.prod(finest.cells), "seconds": sum(times.values()),
            **times, **counts, "reductions": last.reductions}
