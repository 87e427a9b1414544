"""Lift of sections that have an exact one, and solves of real coordinate files.

OGIVE_AIRFOILS names a further folder of .dat files, such as the UIUC database. All of them are
solved, or a seeded sample of OGIVE_AIRFOILS_SAMPLE.
"""

import os
import random
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import CORES, Report, markdown, ogive, scratch_folder, shared_file
from sections import write_karman_trefftz

MACH = 0.1
EXACT = [("Joukowski, symmetric", -0.1, 0), ("Joukowski, cambered", -0.1 + 0.1j, 0),
         ("Joukowski, thin", -0.04 + 0.04j, 0), ("Karman-Trefftz, 10 degrees", -0.08 + 0.08j, 10),
         ("Karman-Trefftz, 25 degrees", -0.1 + 0.15j, 25)]
DEFECTIVE = {"mh112.dat", "naca4412.dat", "s1221.dat", "turbmodels_exp_nakA_airfoil_coords.dat"}


def check_exact_lift(report: Report) -> None:
    """The exact flow is incompressible; Prandtl and Glauert's factor adds 0.5% at Mach 0.1."""
    rows = []
    for name, centre, tail in EXACT:
        path = scratch_folder() / "section.dat"
        exact = write_karman_trefftz(path, centre, tail, 4)
        lift = ogive("solve", "-body", path, "-mach", MACH, "-alpha", 4).summary["cl"]
        rows.append((name, round(exact, 5), round(lift, 5), round(100 * (lift / exact - 1), 2),
                     round(100 * (lift * (1 - MACH**2) ** 0.5 / exact - 1), 2)))
    report.log(markdown(["section", "exact CL", "CL", "error, %", "less compressibility, %"], rows))
    report.check("Exact sections: largest CL error, %", max(abs(row[4]) for row in rows),
                 high=0.15)


def solve(path: Path) -> tuple[str, float]:
    """What became of the file, and its drag."""
    run = ogive("solve", "-body", path, "-mach", 0.4, "-alpha", 2, expect=None)
    if run.code in (0, 3):
        outcome, drag = run.summary["status"], abs(run.summary["cd"])
    else:
        outcome, drag = "refused" if run.code == 2 else f"exit {run.code}", 0
    shutil.rmtree(run.folder, ignore_errors=True)
    return "drag over 0.002" if outcome == "converged" and drag >= 0.002 else outcome, drag


def check_files(report: Report, title: str, paths: list[Path], least: float) -> None:
    with ThreadPoolExecutor(CORES) as pool:
        results = list(pool.map(solve, paths))
    names: dict[str, list[str]] = {}
    for path, (outcome, _) in zip(paths, results):
        names.setdefault(outcome, []).append(path.stem)
    report.log(markdown([title, "files", "which"],
                        [(outcome, len(stems), "" if outcome == "converged" else ", ".join(stems))
                         for outcome, stems in sorted(names.items())]))
    drags = sorted(drag for outcome, drag in results if outcome == "converged")
    report.check(f"{title}: converged with |CD| under 0.002, %", 100 * len(drags) / len(paths),
                 low=least, digits=3)
    report.check(f"{title}: median |CD|", drags[len(drags) // 2], high=1e-4, digits=2)


report = Report(__file__)
check_exact_lift(report)
if folder := shared_file("airfoils"):
    check_files(report, "Sample files",
                [path for path in sorted(folder.iterdir()) if path.name not in DEFECTIVE], 100)
if database := os.environ.get("OGIVE_AIRFOILS"):
    files = sorted(Path(database).resolve().glob("*.dat"))
    size = min(len(files), int(os.environ.get("OGIVE_AIRFOILS_SAMPLE", len(files))))
    check_files(report, "Database", sorted(random.Random(1).sample(files, size)), 97)
else:
    report.log("Skipped: the database, as OGIVE_AIRFOILS is not set.")
report.finish()
