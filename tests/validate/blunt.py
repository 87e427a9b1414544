"""Bow shocks on cylinders and spheres, and the 4:1 ellipse's drag against Mach number."""

import itertools
import math

import h5py
import numpy as np

from harness import ROOT, Report, Run, largest, ogive
from references import pitot_ratio

MACHS, GAMMAS = (1.5, 2, 3, 6, 10, 20), (1.2, 1.4, 1.67)


def pitot_error(run: Run, mach: float, gamma: float = 1.4) -> float:
    nose = run.table("surface.csv")["pressure_ratio"].max()
    return float(100 * (nose / pitot_ratio(mach, gamma) - 1))


def stand_off_error(run: Run, mach: float) -> float:
    """Of the cylinder's shock, placed where the density is halfway up, from Billig's fit."""
    with h5py.File(run.folder / "solution.h5") as file:
        middle = file["flow/density"].shape[1] // 2
        density, x = file["flow/density"][:, middle], file["grid/x"][:, middle]
    halfway = (1 + 6 * mach**2 / (5 + mach**2)) / 2
    j = int(np.argmax(density < halfway))
    shock = np.interp(halfway, density[[j, j - 1]], ((x[1:] + x[:-1]) / 2)[[j, j - 1]])
    return float(100 * (2 * (x[0] - shock) / (0.386 * math.exp(4.67 / mach**2)) - 1))


def forebodies(report: Report, body: str) -> tuple[object, ...]:
    errors, steps, asymmetry, dips = [], [], 0.0, 0
    for mach, gamma in itertools.product(MACHS, GAMMAS):
        run = ogive("solve", "-body", body, "-domain", "forebody", "-mach", mach, "-gamma", gamma)
        errors.append(pitot_error(run, mach, gamma))
        steps.append(run.summary["steps"])
        pressure = run.table("surface.csv")["pressure_ratio"]
        if body == "cylinder":
            asymmetry = largest([asymmetry, *np.abs(pressure / pressure[::-1] - 1)])
            pressure = pressure[len(pressure) // 2:]
            if gamma == 1.4 and mach >= 6:
                report.check(f"Shock stand-off error at Mach {mach}, %",
                             stand_off_error(run, mach), -5, 5, digits=2)
        dips += bool(np.any(np.diff(pressure) > 0))
    report.require(f"Pitot pressure error, {body}, %", largest(np.abs(errors)), high=1, digits=2)
    report.require(f"Cases whose pressure does not fall from the nose, {body}", dips, high=0)
    if body == "cylinder":
        report.require("Asymmetry of the cylinder's pressure", asymmetry, high=1e-6, digits=2)
    return body, len(steps), max(steps), f"{min(errors):+.2f} to {max(errors):+.2f}"


def ellipse(report: Report, mach: float) -> tuple[object, ...]:
    run = ogive("solve", "-body", "ellipse", "-mach", mach)
    finer = ogive("solve", "-body", "ellipse", "-mach", mach, "-cells", "512x256", expect=(0, 3))
    shipped = ROOT / "input" / "ellipse_m0.4_first_order.yaml"
    first_order = ogive("solve", shipped, "-mach", mach)
    if mach in (1.5, 6):
        report.require(f"Ellipse's pitot pressure error at Mach {mach}, %", pitot_error(run, mach),
                       -1, 1, digits=2)
    noses = [f"{pitot_error(one, mach):+.1f}" if mach > 1 else "" for one in (run, first_order)]
    return (mach, run.summary["steps"], f"{run.summary['cd']:.4f}",
            f"{finer.summary['cd']:.4f}" if finer.code == 0 else "unsteady", noses[0],
            f"{first_order.summary['cd']:.3f}", noses[1])


report = Report(__file__)
report.table(["forebody", "cases", "most cycles", "pitot pressure error, %"],
             [forebodies(report, body) for body in ("cylinder", "sphere")])
report.table(["Mach", "cycles", "CD", "CD on 512x256", "nose error, %", "CD, first order",
              "nose error, first order, %"],
             [ellipse(report, mach) for mach in (0.4, 0.7, 0.8, 0.85, 0.95, 1.1, 1.5, 3, 6, 20)])
report.finish()
