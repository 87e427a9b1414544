"""Planforms, seeded random wings, and the linear theories that their forces are held to."""

import math
import random
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Sequence

import numpy as np

SWEPT = [(0, 0, 0, 1, 0), (1.5, 0.8, 0, 0.55, 0)]
WASHED_OUT = [(0, 0, 0, 1, 1), (1.2, 0.45, 0.05, 0.6, 0), (3.2, 1.4, 0.25, 0.2, -3)]


class Row(NamedTuple):
    y: float
    x: float
    z: float
    chord: float
    twist: float = 0
    section: str = "naca0012"


def table(path: Path, rows: Sequence[Sequence[object]]) -> Path:
    header = Row._fields[:len(rows[0])]
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in [header, *rows]))
    return path


def trapezoid(aspect: float, taper: float = 1, sweep: float = 0, section: str = "naca0012",
              dihedral: float = 0, twist: float = 0) -> list[Row]:
    """A root chord of 1. The sweep is the leading edge's, and the twist the tip's."""
    y = aspect * (1 + taper) / 4
    return [Row(0, 0, 0, 1, 0, section),
            Row(y, y * math.tan(math.radians(sweep)), y * math.tan(math.radians(dihedral)), taper,
                twist, section)]


def elliptic(aspect: float, section: str = "naca0012", panels: int = 24) -> list[Row]:
    """With a straight trailing edge, so that the wake leaves in one plane (Smith and Kroo 1993)."""
    angles = [math.pi / 2 * n / panels for n in range(panels + 1)]
    return [Row(aspect * math.pi / 8 * math.sin(a), 1 - math.cos(a), 0, round(math.cos(a), 12), 0,
                section) for a in angles]


def vortex_lattice(rows: Sequence[Row], mach: float, alpha: float) -> tuple[float, float]:
    """A thin uncambered wing's lift over the dynamic pressure, and the x at which it acts.

    Horseshoe vortices (Katz and Plotkin 2001, section 12.3), stretched by Goethert's rule.
    """
    strips, panels, beta = 32, 8, math.sqrt(1 - mach**2)
    given = np.array([row[:5] for row in rows], float)

    def points(half_steps: slice, part: float) -> np.ndarray:
        y = given[-1, 0] * np.sin(np.linspace(0, np.pi / 2, 2 * strips + 1))[half_steps, None]
        x, z, chord, twist = (np.interp(y, given[:, 0], column) for column in
                              (*given.T[1:4], given[:, 3] * given[:, 4]))
        along = (x + chord * (np.arange(panels) + part) / panels) / beta
        twist = twist / np.maximum(chord, 1e-30)
        return np.stack(np.broadcast_arrays(along, y, z, twist), -1).reshape(-1, 4)

    inner, outer = points(slice(0, -1, 2), 0.25)[:, :3], points(slice(2, None, 2), 0.25)[:, :3]
    control = points(slice(1, None, 2), 0.75)
    normal = np.cross([1, 0, 0], outer - inner)

    def wash(a: np.ndarray, b: np.ndarray) -> np.ndarray:
        r1, r2 = control[:, None, :3] - a, control[:, None, :3] - b
        n1, n2 = (np.linalg.norm(r, axis=2, keepdims=True) for r in (r1, r2))
        bound = np.cross(r1, r2) * (1 / n1 + 1 / n2) / (n1 * n2 + (r1 * r2).sum(2, keepdims=True))
        legs = [np.cross(r, [1, 0, 0]) / (n * (n - r[..., :1])) for r, n in ((r1, n1), (r2, n2))]
        return ((bound + legs[0] - legs[1]) * normal[:, None]).sum(2) / (4 * np.pi)

    mirror = np.array([1, -1, 1])
    circulation = np.linalg.solve(wash(inner, outer) + wash(outer * mirror, inner * mirror),
                                  -np.radians(alpha + control[:, 3]) * normal[:, 2])
    lift = 4 * circulation * (outer - inner)[:, 1]
    return lift.sum(), beta * (lift @ (inner + outer)[:, 0]) / (2 * lift.sum())


@dataclass
class Case:
    kind: str
    rows: list[Row]
    mach: float
    alpha: float


REGIMES = [(0.15, 0.7, -4, 8), (0.7, 1.2, -2, 5), (1.2, 5, -5, 12)]  # Mach numbers, incidences
KINDS = ["straight", "swept", "kinked", "delta", "curved"]


def random_rows(draw: random.Random, kind: str, fast: bool) -> list[Row]:
    between = draw.uniform
    if kind == "curved":
        rows = elliptic(between(3, 12), panels=draw.randint(4, 16))
        line = between(0, 1.5)  # the fraction of the chord that lies on a straight line
        rows = [row._replace(x=line * row.x) for row in rows]
    elif kind == "delta":
        taper, sweep = draw.choice([0, between(0.05, 0.3)]), between(45, 72)
        aspect = 4 * (1 - taper) / (1 + taper) / math.tan(math.radians(sweep))
        rows = trapezoid(aspect * between(0.85, 1.15), taper, sweep)
    elif kind == "straight":
        rows = trapezoid(between(2, 20), between(0.4, 1), between(0, 8))
    else:
        rows = trapezoid(between(2.5, 10), between(0.15, 0.7), between(-25, 50))
    if kind == "kinked":
        tip, part = rows[1], between(0.25, 0.6)
        chord, strake = (1 + part * (tip.chord - 1)) * between(0.6, 1), between(0, 0.3)
        rows[1:] = [Row(part * tip.y, part * tip.x + strake, 0, chord),
                    tip._replace(x=tip.x + strake, chord=min(tip.chord, chord))]

    thickest = between(4, 9) if fast or kind == "delta" else between(9, 17)
    sharp = draw.choice(["", "", "diamond", "biconvex"]) if fast else ""
    camber = draw.choice(["00", f"{draw.randint(1, 4)}{draw.randint(3, 5)}", "230"])
    tip_camber, thinning = draw.choice([camber, "00", "24"]), between(0, 0.35)
    dihedral, polyhedral, setting, washout = (between(-6, 9), between(-3, 6), between(0, 2),
                                              between(-1, 5))
    shaped = []
    for row in rows:
        part = row.y / rows[-1].y
        thickness = round(thickest * (1 - thinning * part))
        naca = f"naca{camber if part < 0.7 else tip_camber}{thickness:02d}"
        shaped.append(row._replace(z=row.y * math.tan(math.radians(dihedral + polyhedral * part)),
                                   twist=setting - washout * part, section=sharp or naca))
    return shaped


def random_wings(count: int, seed: int) -> list[Case]:
    """Each kind of planform in each regime, with dihedral, twist and changing sections."""
    draw = random.Random(seed)
    cases = []
    for index in range(count):
        slowest, fastest, least, most = REGIMES[index % len(REGIMES)]
        kind = KINDS[index % len(KINDS)]
        mach = round(slowest * math.pow(fastest / slowest, draw.random()), 3)
        cases.append(Case(kind, random_rows(draw, kind, mach > 1), mach,
                          round(draw.uniform(least, most), 2)))
    return cases
