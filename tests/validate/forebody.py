"""Forebody grids contain their bow shock, and the flow leaves them supersonically."""

import h5py
import numpy as np

from harness import Report, markdown, ogive

FOREBODY = ("-domain", "forebody")
CASES = [*((body, mach, gamma, FOREBODY) for body in ("cylinder", "sphere", "ellipse")
           for mach, gamma in ((1.2, 1.1), (1.2, 1.67), (1.5, 1.4), (3, 1.2), (20, 1.67))),
         ("ellipse", 2, 1.4, (*FOREBODY, "-thickness", 0.1)),
         ("ellipse", 2, 1.4, (*FOREBODY, "-thickness", 2)),
         ("wedge", 2, 1.4, ("-angle", 22)), ("wedge", 2, 1.4, ("-angle", 60)),
         ("cone", 2, 1.4, ("-angle", 45)), ("cone", 10, 1.4, ("-angle", 70))]


def margins(body: str, mach: float, gamma: float, more: tuple[object, ...]) -> tuple[float, float]:
    """The largest pressure rise in the outer cells, and the least Mach number across the exit."""
    run = ogive("solve", "-body", body, "-mach", mach, "-gamma", gamma, *more)
    with h5py.File(run.folder / "solution.h5") as file:
        dx, dy = (np.diff(file["grid"][name][:, -1]) for name in "xy")
        density, mx, my, energy = (file["flow"][name][:] for name in
                                   ("density", "momentum_x", "momentum_y", "energy"))
    ratio = gamma * (gamma - 1) * (energy - (mx**2 + my**2) / (2 * density))
    across = (mx[:, -1] * dy - my[:, -1] * dx) / np.hypot(dx, dy) / np.sqrt(ratio * density)[:, -1]
    return float(np.abs(ratio[-1] - 1).max()), float(across.min())


report = Report(__file__)
results = [margins(*case) for case in CASES]
report.log(markdown(["body", "Mach", "gamma", "options", "outer pressure rise", "least exit Mach"],
                    [(*case[:3], " ".join(map(str, case[3])), f"{rise:.1e}", round(least, 3))
                     for case, (rise, least) in zip(CASES, results)]))
rises, exits = np.transpose(results)
report.check("Largest pressure rise at the outer boundary", rises.max(), high=1e-3, digits=2)
report.check("Lowest Mach number normal to an exit", exits.min(), low=1, digits=4)
report.finish()
