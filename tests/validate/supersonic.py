"""Exact cones against another integration; the march on default cells against exact solutions."""

import json
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from harness import CORES, ROOT, Report, largest, markdown, ogive, scratch_folder
from references import SIMS_SLOPES

TABLE_1 = {"surface_pressure": 1434, "surface_temperature": 245.8, "surface_density": 0.02032,
           "surface_mach": 1.821}
CASES = 40  # of each body


def exact(*words: object) -> Any:
    return json.loads(ogive("exact", *words, "-json").output)


def taylor_maccoll(mach: float, gamma: float, shock: float) -> list[float]:
    """The cone's angle, pressure and Mach number under this shock, by the textbook's equation."""
    normal = mach * np.sin(shock)
    density = (gamma + 1) * normal ** 2 / (2 + (gamma - 1) * normal ** 2)
    pressure = 1 + 2 * gamma / (gamma + 1) * (normal ** 2 - 1)

    def temperature(v: Any) -> float:
        return float(1 + (gamma - 1) / 2 * (mach ** 2 - v[0] ** 2 - v[1] ** 2))

    def rate(ray: float, v: Any) -> list[float]:
        sound = temperature(v)
        return [v[1], (v[0] * v[1] ** 2 - sound * (2 * v[0] + v[1] / np.tan(ray)))
                / (sound - v[1] ** 2)]

    def surface(_: float, v: Any) -> float:
        return float(v[1])

    setattr(surface, "terminal", True)
    path = solve_ivp(rate, [shock, 0], [mach * np.cos(shock), -normal / density], events=surface,
                     method="DOP853", rtol=3e-14, atol=1e-16)
    end = path.y_events[0][0]
    warming = temperature(end) * density / pressure
    return [np.degrees(path.t_events[0][0]), pressure * warming ** (gamma / (gamma - 1)),
            end[0] / np.sqrt(temperature(end))]


def exact_cone_error(seed: int) -> float:
    random = np.random.default_rng(seed)
    mach, gamma = 1 + 0.02 * 5000 ** random.random(), 1 + 0.01 * 200 ** random.random()
    cone = ("cone", "-mach", mach, "-gamma", gamma)
    share = random.uniform(0.15, 1) if seed % 4 else 1 - 1e-7
    found = exact(*cone, "-angle", share * exact(*cone, "-angle", 0)["largest_angle"],
                  "-strong", "on" if seed % 5 == 0 else "off")
    own = np.array([found[name] for name in ("angle", "pressure_ratio", "surface_mach")])
    return largest(abs(own / taylor_maccoll(mach, gamma, np.radians(found["shock_angle"])) - 1))


def diamond_error(mach: float, alpha: float) -> float:
    """In the forces on a 10% diamond, against shock-expansion theory."""
    half, normal, axial = np.degrees(np.arctan(0.1)), 0.0, 0.0
    for up in (1, -1):
        turn = half - up * alpha
        front = exact("wedge" if turn > 0 else "expansion", "-mach", mach, "-angle", abs(turn))
        rear = exact("expansion", "-mach", front["surface_mach"], "-angle", 2 * half)
        load = front["pressure_ratio"] / (1.4 * mach ** 2)
        normal -= up * load * (1 + rear["pressure_ratio"])
        axial += 0.1 * load * (1 - rear["pressure_ratio"])
    body = scratch_folder() / "diamond.dat"
    body.write_text("diamond\n1 0\n0.5 0.05\n0 0\n0.5 -0.05\n1 0\n")
    run = ogive("march", "-body", body, "-mach", mach, "-alpha", alpha).summary
    return largest([abs(run["cn"] / normal - 1), abs(run["ca"] / axial - 1)])


def errors(body: str, scheme: str, seed: int) -> tuple[float, float] | None:
    """In the wall pressure and the shock angle; None where the scheme is not meant to reach."""
    random = np.random.default_rng(seed)
    free_stream = ("-mach", 1 + 0.2 * 45 ** random.random(), "-gamma", random.uniform(1.15, 1.67))
    angle = random.uniform(0.03, 1) * exact(body, *free_stream, "-angle", 0)["largest_angle"]
    truth = exact(body, *free_stream, "-angle", angle)
    if truth["surface_mach"] < (1.001 if scheme == "upwind" else 1.3):
        return None
    cells: tuple[str, ...] = ()
    if scheme == "stream-surface":
        if truth["surface_mach"] * np.cos(np.radians(angle)) < 1.2 or angle < 5:
            return None
        cells = ("-cells", "16x10")
    run = ogive("march", "-body", body, *free_stream, "-angle", angle, "-scheme", scheme,
                *cells).summary
    return (abs(run["pressure_ratio"] / truth["pressure_ratio"] - 1),
            abs(run["shock_angle"] - truth["shock_angle"]))


report = Report(__file__)
report.check("Exact cones: relative error", largest(map(exact_cone_error, range(CASES))),
             high=1e-8, digits=1)
rows = []
for scheme, bound in (("upwind", 0.005), ("maccormack", 0.3), ("stream-surface", 1)):
    for body in ("cone",) if scheme == "stream-surface" else ("wedge", "cone"):
        with ThreadPoolExecutor(CORES) as pool:
            found = list(filter(None, pool.map(errors, [body] * CASES, [scheme] * CASES,
                                               range(CASES))))
        pressure, shock = np.max(found, axis=0)
        rows.append((f"`{scheme}`", body, len(found), f"{pressure:.0e}", f"{shock:.0e}"))
        report.require(f"{scheme}, {body}: wall pressure error, %", 100 * pressure, high=bound,
                       digits=2)
        report.require(f"{scheme}, {body}: shock angle error, degrees", shock,
                       high=0.05 if scheme == "upwind" else 0.3, digits=2)
report.table(["scheme", "body", "cases", "relative pressure error", "shock angle error, degrees"],
             rows)

report.check("Diamonds: force error, %",
             100 * largest(diamond_error(mach, alpha) for mach in (2, 3, 5) for alpha in (2, 8)),
             high=0.05, digits=2)

fangman = ogive("march", ROOT / "input" / "march_wedge_5_m2.yaml").summary
wedge = exact("wedge", "-mach", 2, "-angle", 5, "-pressure", 1090.16, "-temperature", 227.13)
report.table(["Fangman's Table 1", "his values", "`maccormack`", "exact"],
             [(name.removeprefix("surface_"), his, f"{fangman[name]:.7g}",
               f"{wedge[name]:.7g}") for name, his in TABLE_1.items()])
report.require("MacCormack's largest error on that wedge, %",
               100 * largest(abs(fangman[name] / wedge[name] - 1) for name in TABLE_1), digits=2,
               high=0.0261)  # the table's own largest

slopes = {mach: ogive("march", "-body", "cone", "-angle", 10, "-mach", mach,
                      "-alpha", 1).summary["cn"] / np.radians(1) for mach in SIMS_SLOPES}
report.log(markdown(["Mach", *map(str, SIMS_SLOPES)],
                    [["Ogive", *(f"{slope:.4f}" for slope in slopes.values())],
                     ["Sims", *SIMS_SLOPES.values()]]))
report.check("Cones at 1°: normal-force error, %",
             100 * largest(abs(slopes[mach] / sims - 1) for mach, sims in SIMS_SLOPES.items()),
             high=0.15, digits=2)
report.finish()
