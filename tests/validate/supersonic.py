"""The march on default cells against exact wedges and cones, and cones at incidence."""

import json
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from harness import CORES, Report, ogive

SIMS = {2: 1.8183, 3: 1.8203, 4: 1.8378, 5: 1.8575}  # NASA SP-3007: dCN/dalpha, 10 degree cone
CASES = 40  # of each body


def exact(*words: object) -> Any:
    return json.loads(ogive("exact", *words, "-json").output)


def errors(body: str, scheme: str, seed: int) -> tuple[float, float] | None:
    """In the wall pressure and the shock angle; None where the scheme is not meant to reach."""
    random = np.random.default_rng(seed)
    stream = ("-mach", 1 + 0.2 * 45 ** random.random(), "-gamma", random.uniform(1.15, 1.67))
    angle = random.uniform(0.03, 1) * exact(body, *stream, "-angle", 0)["largest_angle"]
    truth = exact(body, *stream, "-angle", angle)
    if truth["surface_mach"] < (1.001 if scheme == "upwind" else 1.3):
        return None
    cells: tuple[str, ...] = ()
    if scheme == "stream-surface":
        if truth["surface_mach"] * np.cos(np.radians(angle)) < 1.2 or angle < 5:
            return None
        cells = ("-cells", "16x10")
    run = ogive("march", "-body", body, *stream, "-angle", angle, "-scheme", scheme, *cells).summary
    return (abs(run["pressure_ratio"] / truth["pressure_ratio"] - 1),
            abs(run["shock_angle"] - truth["shock_angle"]))


report = Report("supersonic")
rows = []
for scheme, bound in (("upwind", 0.2), ("maccormack", 0.5), ("stream-surface", 1)):
    for body in ("cone",) if scheme == "stream-surface" else ("wedge", "cone"):
        with ThreadPoolExecutor(CORES) as pool:
            found = list(filter(None, pool.map(errors, [body] * CASES, [scheme] * CASES,
                                               range(CASES))))
        pressure, shock = np.max(found, axis=0)
        rows.append((scheme, body, len(found), f"{pressure:.0e}", f"{shock:.0e}"))
        report.check(f"{scheme}, {body}: wall pressure error, %", 100 * pressure, high=bound,
                     digits=2)
report.table(["scheme", "body", "cases", "wall pressure, relative", "shock angle, degrees"], rows)

slopes = {mach: ogive("march", "-body", "cone", "-angle", 10, "-mach", mach,
                      "-alpha", 1).summary["cn"] / np.radians(1) for mach in SIMS}
report.table(["Mach", *map(str, SIMS)], [["Ogive", *(f"{slope:.4f}" for slope in slopes.values())],
                                         ["Sims", *SIMS.values()]])
report.check("Normal-force slope's largest gap to Sims, %",
             100 * max(abs(slopes[mach] / SIMS[mach] - 1) for mach in SIMS), high=1, digits=2)
report.finish()
