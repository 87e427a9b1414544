"""Published and exact values, and seeded cases, that the tests and the validation share."""

import math
import random

# Mach number, incidence, and bounds round Vassberg and Jameson's NACA 0012 forces
# (J. Aircraft 47(4), 2010); at Mach 0.85, round ADflow's on the same grid.
VASSBERG_TARGETS: list[tuple[float, float, dict[str, tuple[float, float]]]] = [
    (0.5, 1.25, {"cl": (0.180346 * 0.996, 0.180346 * 1.004), "cd": (-5e-5, 5e-5)}),
    (0.8, 0, {"cd": (0.008342 * 0.988, 0.008342 * 1.012)}),
    (0.8, 1.25, {"cl": (0.345, 0.372), "cd": (0.0220, 0.0235)}),
    (0.85, 0, {"cd": (0.0465 * 0.985, 0.0465 * 1.015)}),
]

# The slope of a 10 degree cone's normal force, per radian, by Mach number (Sims, NASA SP-3007).
SIMS_SLOPES = {2: 1.8183, 3: 1.8203, 4: 1.8378, 5: 1.8575}


def pitot_ratio(mach: float, gamma: float = 1.4) -> float:
    """Stagnation pressure over the free stream's; above Mach 1, Rayleigh's, behind the shock."""
    if mach < 1:
        return math.pow(1 + (gamma - 1) / 2 * mach**2, gamma / (gamma - 1))
    jump = (2 * gamma * mach**2 - gamma + 1) / (gamma + 1)
    return jump * math.pow((gamma + 1) * mach**2 / 2 / jump, gamma / (gamma - 1))


def random_airfoil_cases(count: int, seed: int) -> list[tuple[str, float, float]]:
    """NACA sections 6% to 18% thick, a third each subsonic, transonic and supersonic."""
    draw = random.Random(seed)
    regimes = [(0.1, 0.6, 8), (0.6, 1.2, 4), (1.2, 20, 20)]
    cases = []
    for index in range(count):
        slowest, fastest, steepest = regimes[index % 3]
        camber = draw.choice(["00", f"{draw.randint(1, 6)}{draw.randint(2, 6)}",
                              f"2{draw.randint(1, 5)}0"])
        mach = slowest * math.pow(fastest / slowest, draw.random())
        cases.append((f"naca{camber}{draw.randint(6, 18):02d}", round(mach, 3),
                      round(draw.uniform(-steepest, steepest), 2)))
    return cases
