"""Seeded random viscous cases: sections up to near stall or buffet, tripped ones, and ducts."""

import random
from pathlib import Path

import numpy as np

from blocks import geometric, total_pressure, write_plot3d

# The incidence from zero lift at which a section 12% thick is near its stall, or near buffet.
MACHS = [0.05, 0.2, 0.3, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85]
STEEPEST = [15, 15, 12.5, 8, 6, 3.8, 2.6, 1.2, 0]


def random_case(draw: random.Random) -> list[str]:
    mach = round(draw.uniform(0.05, 0.85), 2)
    reynolds = float(f"{10 ** draw.uniform(5, 8):.2g}")
    thickness = draw.randint(6 if mach > 0.7 else 9, min(18, round(100 * (0.93 - mach))))
    camber = draw.randint(0, 4 if mach < 0.7 else 2)
    five_digit = camber == 1 and mach < 0.7
    body = "230" if five_digit else f"{camber}{draw.randint(3, 5) if camber else 0}"
    options = ["-body", f"naca{body}{thickness:02d}", "-mach", mach, "-reynolds", f"{reynolds:g}"]
    lifting = 1.1 * camber
    if mach < 0.6 and draw.random() < 0.2:
        flap = draw.randint(-5, 15)
        options += ["-flap", flap]
        lifting += 0.5 * flap
    if reynolds > 1e6 and draw.random() < 0.2:
        options += ["-transition", f"{draw.uniform(0.01, 0.08):.2f},{draw.uniform(0.02, 0.3):.2f}"]
    steepest = float(np.interp(mach + (thickness - 12) / 100 * (mach > 0.6), MACHS, STEEPEST))
    if mach < 0.5:
        steepest *= min(1, thickness / 12) * min(1, 0.7 + 0.2 * np.log10(reynolds / 1e5))
    alpha = steepest * draw.choice([draw.uniform(-0.2, 1), draw.uniform(0.7, 1)]) - lifting
    return [str(word) for word in [*options, "-alpha", round(alpha, 2)]]


def random_cases(count: int, seed: int = 1) -> list[list[str]]:
    draw = random.Random(seed)
    return [random_case(draw) for _ in range(count)]


def tripped_case(draw: random.Random, sections: list[Path]) -> list[str]:
    """A section from a file, whose laminar run may be far longer than a real one could be."""
    return ["-body", str(draw.choice(sections)), "-mach", f"{draw.uniform(0.1, 0.65):.2f}",
            "-alpha", f"{draw.uniform(-1, 5):.1f}",
            "-reynolds", f"{10**draw.uniform(5.7, 7.3):.2g}",
            "-transition", f"{draw.uniform(0.03, 0.45):.2f}"]


def random_duct(draw: random.Random, folder: Path) -> tuple[str, list[str]]:
    """Its description and options. Its inlet is 1 high; a nozzle may choke and hold a shock."""
    kind = draw.choice(["straight", "bump", "contraction", "diffuser", "nozzle", "nozzle", "ramp"])
    floor = draw.choice(["wall", "symmetry", "axis"])
    length, size, laminar = 10**draw.uniform(0.5, 1.5), draw.uniform(0.3, 1), draw.random() < 0.3
    reynolds = 10**(draw.uniform(2, 3.7) if laminar else draw.uniform(5, 7.7))
    mach = draw.uniform(1.5, 3.5) if kind == "ramp" else draw.uniform(0.03, 0.7)
    t = np.linspace(0, 1, draw.choice([65, 81, 97]))
    step, hump = np.sin(np.pi / 2 * np.clip(2 * t - 0.5, 0, 1))**2, np.sin(np.pi * t)**4
    roof = {"straight": 1 + 0 * t, "bump": 1 - 0.12 * size * hump**4,
            "nozzle": 1 - 0.3 * size * hump,
            "contraction": 1 - 0.5 * size * step, "diffuser": 1 + 0.6 * size * step,
            "ramp": 1 - 0.15 * size * np.clip(3 * t - 1, 0, 1)}[kind]
    first, rows = min(0.01, draw.choice([5, 20]) / reynolds), draw.choice([24, 32, 40])
    half = geometric(first, 0.5, rows)
    across = (np.r_[half, 1 - half[-2::-1]] if floor == "wall"
              else 1 - geometric(first, 1, rows + 8)[::-1])
    back = (draw.uniform(0.6, 0.95) * total_pressure(mach) if kind == "nozzle"
            else draw.choice([1, 1 - 0.2 * min(mach, 0.5)**2]))
    grid = write_plot3d(folder / "duct.xyz", length * t + 1j * roof * across[:, None])
    return f"{kind}, {floor}", [
        "-grid", str(grid), "-boundaries", f"imin=inlet,imax=outlet,jmin={floor},jmax=wall",
        "-mach", f"{mach:.2f}", "-reynolds", f"{reynolds:.2g}", "-back_pressure", f"{back:.3f}",
        "-turbulence", "laminar" if laminar else "sa"]
