"""Seeded sections with flaps and bases, and their forces by theory."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

import theory


def biconvex(thickness):
    x = np.linspace(0, 1, 201)
    upper = x + 2j * thickness * x * (1 - x)
    return theory.as_points(np.r_[upper[::-1], upper[1:].conj()])


def part_on_one_side(z, hinge, bend, sign):
    """Of a surface from its nose: the points ahead of the bend's bisector (-1), or behind it."""
    behind = ((z - hinge) * np.exp(0.5j * bend)).real
    k = np.flatnonzero((behind[:-1] <= 0) & (behind[1:] > 0))[-1]
    crossing = z[k] + (z[k + 1] - z[k]) * behind[k] / (behind[k] - behind[k + 1])
    return np.r_[z[:k + 1], crossing] if sign < 0 else np.r_[crossing, z[k + 1:]]


def deflected(points, hinge, flap):
    """With a mitre at each knee, where Ogive has an arc or a true intersection."""
    z, pivot, bend = theory.anticlockwise(points), complex(*hinge), np.radians(flap)
    nose, sides = np.argmin(z.real), []
    for side in (z[nose::-1], z[nose:]):
        front = part_on_one_side(side, pivot, bend, -1)
        rear = part_on_one_side(pivot + (side - pivot) * np.exp(-1j * bend), pivot, bend, 1)
        sides.append(np.r_[front[:-1], (front[-1] + rear[0]) / 2, rear[1:]])
    return theory.as_points(np.r_[sides[0][::-1], sides[1][1:]])


def middle_at(points, x):
    z = theory.anticlockwise(points)
    nose = np.argmin(z.real)
    return x, np.mean([np.interp(x, side.real, side.imag) for side in (z[nose::-1], z[nose:])])


@dataclass
class Case:
    body: object
    points: np.ndarray
    mach: float
    alpha: float
    flap: float
    hinge: float

    @property
    def options(self):
        return ("-body", self.body, "-mach", self.mach, "-alpha", self.alpha, "-flap", self.flap,
                "-hinge", self.hinge, *(("-chord", 1) if isinstance(self.body, Path) else ()))

    def by_theory(self):
        hinge = middle_at(self.points, self.hinge)
        method = theory.shock_expansion if self.mach > 1 else theory.panel_method
        flow = method(deflected(self.points, hinge, self.flap), self.alpha, self.mach)
        return {"cl": flow.cl, "cd": flow.cd, "cm": flow.cm,
                "ch": flow.hinge_moment(hinge, self.flap)}


def subsonic_case(seed):
    random = np.random.default_rng(seed)
    digits = f"{random.integers(0, 5)}{random.integers(3, 6)}{random.integers(10, 21)}"
    flap = random.choice([-1, 1]) * random.uniform(4, 20)
    return Case(f"naca{digits}", theory.naca(digits, 250), 0.15, round(random.uniform(-3, 3), 2),
                round(flap, 2), round(random.uniform(0.6, 0.88), 3))


def supersonic_case(seed, folder: Path):
    """A polygon with a sharp nose, and a base that is upright, slanted or absent."""
    random = np.random.default_rng(seed)
    ridge, base = random.uniform(0.25, 0.5), random.choice([0, 0.1, 0.5, 1, 1.6])
    above, below = random.uniform(0.005, 0.035, 2)
    slant = random.choice([0, 0.3]) * base * (above + below)
    points = np.round([(1, base * above), (ridge, above), (0, 0), (ridge, -below),
                       (1 - slant, -base * below)], 6)
    path = folder / f"polygon{seed}.dat"
    np.savetxt(path, points)
    flap = random.choice([-1, 1]) * random.uniform(3, 14)
    return Case(path, points, round(random.uniform(2, 5), 2), round(random.uniform(-5, 5), 2),
                round(flap, 2), round(random.uniform(0.6, 0.85), 3))
