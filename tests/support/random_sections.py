"""Seeded random sections, flaps and conditions, each with its forces by a classical theory."""

import math
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

import numpy as np

import theory

KINDS = ["ordinary", "flapped", "steep", "sharp", "crude", "supersonic", "crude supersonic"]
ORDINARY = ("ordinary", "supersonic")
OUTCOMES = RIGHT, WARNED_RIGHT, WARNED_OFF, WRONG = (
    "right", "warned, right", "warned, off", "wrong")


@dataclass(frozen=True)
class Trial:
    kind: str
    name: str
    points: Any
    options: tuple[object, ...]
    cl: float
    cd: float

    def arguments(self, folder: Path) -> list[object]:
        """Writes the section's file into `folder`."""
        np.savetxt(folder / "section.dat", self.points, "%.9f", header=self.name, comments="")
        return ["solve", "-body", folder / "section.dat", *self.options]

    def has_right_lift(self, summary: Any) -> bool:
        return bool(abs(summary["cl"] - self.cl) <= max(0.04 * abs(self.cl), 0.005))

    def has_right_drag(self, cd: float) -> bool:
        """To 4%. A drag of 0 may be missed by 0.002, or by a thousandth of a greater lift."""
        allowed = 0.04 * self.cd if self.cd else max(0.002, 0.001 * abs(self.cl))
        return bool(abs(cd - self.cd) <= allowed)

    def outcome(self, summary: Any) -> str:
        """One of OUTCOMES. A warned result is compared with the theory like any other."""
        right = self.has_right_lift(summary) and self.has_right_drag(summary["cd"])
        if summary["warnings"]:
            return WARNED_RIGHT if right else WARNED_OFF
        return RIGHT if right else WRONG

    @property
    def has_default_settings(self) -> bool:
        return "crude" not in self.kind

    def __str__(self) -> str:
        return " ".join(map(str, [self.name, *self.options]))


def flapped(points: Any, hinge: float, degrees: float) -> Any:
    """The rear bent down round the hinge, over a knee of a few hundredths of the chord."""
    z = points @ [1, 1j]
    half = len(z) // 2
    pivot = complex(hinge, (np.interp(hinge, z[half::-1].real, z[half::-1].imag)
                            + np.interp(hinge, z[half:].real, z[half:].imag)) / 2)
    turned = pivot + (z - pivot) * np.exp(-1j * math.radians(degrees))
    halving = np.exp(0.5j * math.radians(degrees))
    ahead = (z.real <= hinge) & (((z - pivot) * halving).real < -0.004)
    behind = (z.real > hinge) & (((turned - pivot) * halving).real > 0.004)
    return theory.as_points(np.where(behind, turned, z)[ahead | behind])


def sharp_section(draw: random.Random, thickest: float) -> tuple[str, Any]:
    thickness = round(draw.uniform(0.02, thickest), 3)
    if draw.random() < 0.5:
        crest = round(draw.uniform(0.35, 0.65), 2)
        return f"diamond {thickness} at {crest}", np.array(
            [(1, 0), (crest, thickness / 2), (0, 0), (crest, -thickness / 2), (1, 0)])
    x = theory.cosine_spacing(80)
    upper = x + 2j * thickness * x * (1 - x)
    return f"biconvex {thickness}", theory.as_points(np.r_[upper[::-1], upper[1:].conj()])


def crude_options(draw: random.Random, subsonic: bool) -> tuple[object, ...]:
    cells = draw.choice([16, 24, 32, 48, 64, 96, 128])
    choices: list[tuple[object, ...]] = [
        ("-cells", f"{cells}x{cells // 2}"), ("-cells", f"{cells}x{cells // 2}"),
        ("-cells", f"{2 * cells}x{cells // 4 + 4}"),
        ("-cells", "128x64", "-order", 1), ("-cells", "128x64", "-scheme", "steger-warming")]
    if subsonic:
        radius = round(math.exp(draw.uniform(0, 4)) + 0.5, 1)
        choices += [("-cells", "192x64", "-farfield", radius, *rest)
                    for rest in ((), ("-vortex", "off"))]
    return draw.choice(choices)


def subsonic_trial(kind: str, draw: random.Random) -> Trial | None:
    camber = draw.choice(["00", f"{draw.randint(1, 5)}{draw.randint(3, 6)}", "230"])
    name = f"naca{camber}{draw.randint(9, 18):02d}"
    mach, alpha, options = draw.uniform(0.1, 0.4), draw.uniform(-3, 6), tuple[object, ...]()
    if kind == "steep":
        camber = f"{draw.randint(1, 9)}{draw.randint(1, 5)}"
        name = f"naca{camber}{draw.randint(4, 12):02d}"
        mach, alpha = draw.uniform(0.05, 0.25), draw.uniform(-6, 22)
    points = panels = theory.naca(name)
    if kind == "flapped":
        hinge, degrees = round(draw.uniform(0.6, 0.85), 2), round(draw.uniform(-20, 50))
        name, points = f"{name} flap {degrees} at {hinge}", flapped(points, hinge, degrees)
        mach, panels = draw.uniform(0.1, 0.25), points
    if kind == "sharp":
        name, points = sharp_section(draw, 0.12)
        panels = theory.subdivided(points, 60) if len(points) < 9 else points
    if kind == "crude":
        mach, options = draw.choice([mach, mach, mach / 8]), crude_options(draw, True)
    mach, alpha = round(mach, 3), round(alpha, 2)
    flow = theory.panel_method(panels, alpha, mach)
    # The theory knows no shocks. At a sharp nose they would be too small to count.
    if kind != "sharp" and flow.cp.min() < 0.8 * theory.critical_cp(mach):
        return None
    return Trial(kind, name, points, ("-mach", mach, "-alpha", alpha, *options), flow.cl, 0)


def supersonic_trial(kind: str, draw: random.Random) -> Trial | None:
    name, points = sharp_section(draw, 0.08)
    mach, alpha = round(1.4 * 4 ** draw.random(), 2), round(draw.uniform(-8, 8), 2)
    options = crude_options(draw, False) if kind != "supersonic" else ()
    try:
        flow = theory.shock_expansion(points, alpha, mach)
    except ValueError:
        return None
    return Trial(kind, name, points, ("-mach", mach, "-alpha", alpha, *options), flow.cl, flow.cd)


def random_trials(count: int, seed: int) -> Iterator[Trial]:
    """Each kind in turn."""
    draw = random.Random(seed)
    for index in range(count):
        kind, trial = KINDS[index % len(KINDS)], None
        while trial is None:
            trial = (supersonic_trial if "supersonic" in kind else subsonic_trial)(kind, draw)
        yield trial
