"""Meridians of bodies of revolution, as N x 2 arrays from the nose, and theories to judge them."""

import json

import h5py
import numpy as np

from harness import ogive
from references import pitot_ratio


def sphere_cone(nose_radius, half_angle, base_radius, points=20):
    """The cone is given by its two ends, as people usually give it."""
    angle = np.radians(half_angle)
    turn = np.linspace(0, np.pi / 2 - angle, points)
    cap = nose_radius * np.c_[1 - np.cos(turn), np.sin(turn)]
    return np.r_[cap, [cap[-1] + (base_radius - cap[-1, 1]) * np.array([1 / np.tan(angle), 1])]]


def tangent_ogive(fineness, points=60):
    """Of unit diameter, like those below."""
    x, arc = np.linspace(0, fineness, points), fineness**2 + 0.25
    return np.c_[x, np.maximum(np.sqrt(arc**2 - (fineness - x) ** 2) + 0.5 - arc, 0)]


def power_law(fineness, power, points=80):
    x = np.linspace(0, 1, points) ** 2
    return np.c_[fineness * x, x**power / 2]


def haack(fineness, c=0, points=100):
    x = np.linspace(0, 1, points)
    angle = np.arccos(1 - 2 * x)
    return np.c_[fineness * x,
                 np.sqrt((angle - np.sin(2 * angle) / 2 + c * np.sin(angle) ** 3) / np.pi) / 2]


def sears_haack(fineness, points=81):
    x = (1 - np.cos(np.linspace(0, np.pi, points))) / 2
    return np.c_[fineness * x, (4 * x * (1 - x)) ** 0.75 / 2]


def followed_by(meridian, *pieces):
    """Each straight piece is its run and its rise."""
    return np.r_[meridian, meridian[-1] + np.cumsum(pieces, axis=0)]


def random_nose(rng):
    fineness = rng.uniform(1.5, 6)
    return [tangent_ogive(fineness), haack(fineness, rng.choice([0, 1 / 3])),
            power_law(fineness, rng.uniform(0.5, 1)), np.array([[0, 0], [fineness, 0.5]]),
            sphere_cone(rng.uniform(0.02, 0.3), rng.uniform(6, 25), 0.5)][rng.integers(5)]


def random_capsule(rng):
    """A spherical shield, a rounded shoulder and a conical back."""
    shield, shoulder, back = rng.uniform(0.7, 1.5), rng.uniform(0.03, 0.1), rng.uniform(0.1, 0.6)
    joint = np.arcsin((0.5 - shoulder) / (shield - shoulder))
    front = shield * (1 - np.exp(-1j * np.linspace(0, joint, 25)))
    turn = np.exp(-1j * np.linspace(joint, np.pi / 2 + back, 15))
    z = np.r_[front, front[-1] + shoulder * (turn[0] - turn[1:])]
    return followed_by(np.c_[z.real, z.imag], (0.6, -0.6 * np.tan(back)))


def barrel(rng):
    return rng.uniform(1, 8), 0


FAMILIES = {
    "nose": random_nose,
    "rounded digits": lambda rng: np.round(50 * haack(rng.uniform(2, 6), points=400), 2),
    "flat tip": lambda rng: tangent_ogive(rng.uniform(2, 5))[rng.integers(2, 8):],
    "boat-tail": lambda rng: followed_by(random_nose(rng), barrel(rng),
                                         (rng.uniform(0.7, 1.5), -rng.uniform(0.05, 0.15))),
    "flare": lambda rng: followed_by(random_nose(rng), barrel(rng),
                                     (rng.uniform(0.6, 2), rng.uniform(0.1, 0.35))),
    "step": lambda rng: followed_by(random_nose(rng), barrel(rng),
                                    (0, rng.choice([-1, 1]) * rng.uniform(0.05, 0.2)), (2, 0)),
    "closed": lambda rng: sears_haack(rng.uniform(4, 12)),
    "sphere-cone": lambda rng: sphere_cone(rng.uniform(0.1, 0.4), rng.uniform(30, 70), 0.5),
    "capsule": random_capsule,
}


def random_cases(seed, count):
    """Each is a family, a meridian and a Mach number; a third are transonic."""
    rng = np.random.default_rng(seed)
    for index in range(count):
        family = list(FAMILIES)[index % len(FAMILIES)]
        ranges = [(0.2, 0.8), (0.8, 1.3), (0.8, 1.3), (1.3, 3), (1.3, 6), (5, 20)]
        low, high = ranges[rng.integers(6)]
        yield family, FAMILIES[family](rng), round(rng.uniform(low, high), 2)


def saved(folder, meridian):
    path = folder / "body.csv"
    np.savetxt(path, meridian, fmt="%.8g", delimiter=",", header="x,r", comments="")
    return path


def spheroid_cp(x, thickness):
    """Incompressible potential flow: the surface speed is a constant times the wall's cosine."""
    e = np.sqrt(1 - thickness**2)
    peak = e**3 / (e - (1 - e**2) * np.arctanh(e))
    s = 2 * x - 1
    return 1 - peak**2 * (1 - s**2) / (1 - (e * s) ** 2)


def cone_cp(angle, mach):
    """Taylor and Maccoll's, which is also the cone's drag coefficient."""
    return json.loads(ogive("exact", "cone", "-angle", angle, "-mach", mach, "-json").output)["cp"]


def newtonian_cd(meridian, mach):
    """Modified Newtonian theory, on the largest cross-section."""
    run, rise = np.diff(meridian, axis=0).T
    rings = np.maximum(np.diff(meridian[:, 1] ** 2), 0) / meridian[:, 1].max() ** 2
    return (pitot_ratio(mach) - 1) / (0.7 * mach**2) * (rings * rise**2 / (run**2 + rise**2)).sum()


def cell_counts(run):
    with h5py.File(run.folder / "solution.h5") as file:
        return file["flow/density"].shape[::-1]


def outer_disturbance(run):
    """The largest change of density in the outermost cells, on the lines that leave the body."""
    with h5py.File(run.folder / "solution.h5") as file:
        return np.abs(file["flow/density"][-1, :len(run.table("surface.csv"))] - 1).max()
