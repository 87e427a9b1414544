"""The share of valid bodies that get a sound grid from `ogive grid`, at Reynolds numbers to 1e9.

OGIVE_AIRFOILS names a folder of .dat files, such as the UIUC database. All of them are meshed, or a
seeded sample of OGIVE_AIRFOILS_SAMPLE.
"""

import os
import random
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import CORES, Report, ogive, scratch_folder
from revolved_bodies import random_cases, saved

Case = tuple[object, ...]
UIUC_DEFECTIVE = 10  # files with typing errors or missing points
draw = random.Random(1)


def viscosity() -> Case:
    """Half are at the highest Reynolds number, whose rows are the thinnest."""
    return "-reynolds", f"{10 ** min(draw.uniform(4, 14), 9):.3g}"


def outcome(case: Case) -> str:
    """A file that is refused for its points is defective; any other failure is the grid's."""
    run = ogive("grid", *case, "-save", "off", expect=None)
    if run.code == 0:
        return "meshed"
    report.log(" ".join(map(str, case)) + "\n" + run.output.splitlines()[-1])
    return "defective" if run.code == 2 and "folded" not in run.output else "failed"


def check(title: str, cases: list[Case], most_defective: int) -> tuple[object, ...]:
    with ThreadPoolExecutor(CORES) as pool:
        outcomes = list(pool.map(outcome, cases))
    meshed, defective = outcomes.count("meshed"), outcomes.count("defective")
    rate = 100 * meshed / (len(cases) - defective)
    report.require(f"{title}: valid bodies meshed, %", rate, low=100, digits=4)
    report.require(f"{title}: refused as defective", defective, high=most_defective)
    return title, len(cases), defective, meshed, round(rate, 2)


report = Report(__file__)
rows = [check("Bodies of revolution", [
    ("-body", saved(scratch_folder(), meridian), "-axisymmetric", "-mach", mach, *viscosity())
    for _, meridian, mach in random_cases(1, 180)], 0)]
if database := os.environ.get("OGIVE_AIRFOILS"):
    files = sorted(Path(database).resolve().glob("*.dat"))
    size = min(len(files), int(os.environ.get("OGIVE_AIRFOILS_SAMPLE", len(files))))
    rows.append(check("Airfoil database", [
        ("-body", path, "-mach", draw.choice([0.2, 0.73, 1.02, 2, 6]), *viscosity())
        for path in sorted(draw.sample(files, size))], UIUC_DEFECTIVE))
else:
    report.log("Skipped: the database, as OGIVE_AIRFOILS is not set.")
report.table(["bodies", "cases", "defective files", "meshed", "of valid bodies, %"], rows)
report.finish()
