"""Seeded random sections and conditions for viscous flow, up to near stall or buffet."""

import random

import numpy as np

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
