"""Bodies of revolution: against theory and the march, and a seeded random set."""

import numpy as np

import revolved_bodies as bodies
from harness import Report, Run, largest, markdown, ogive, scratch_folder
from references import pitot_ratio

CASES, SEED = 63, 1


def solve(body: object, mach: float, *more: object) -> Run:
    if isinstance(body, np.ndarray):
        body = bodies.saved(scratch_folder(), body)
    return ogive("solve", "-body", body, "-axisymmetric", "-mach", mach, *more, expect=(0, 3))


def spheroid_error(thickness: float) -> float:
    wall = solve("ellipse", 0.1, "-thickness", thickness).table("surface.csv")
    inner = np.abs(wall["x"] - 0.5) < 0.49
    return largest(np.abs(wall["cp"] - bodies.spheroid_cp(wall["x"], thickness))[inner])


def cone_error(angle: float, mach: float) -> float:
    cone = np.array([[0, 0], [1, np.tan(np.radians(angle))]])
    return float(abs(solve(cone, mach).summary["cd"] / bodies.cone_cp(angle, mach) - 1))


def march_error(nose: str, fineness: float, mach: float) -> float:
    marched = ogive("march", "-body", nose, "-fineness", fineness, "-mach", mach).summary["cd"]
    return float(abs(solve(nose, mach, "-fineness", fineness).summary["cd"] / marched - 1))


def blunt_row(angle: float, mach: float) -> tuple[float, ...]:
    meridian = bodies.sphere_cone(0.25, angle, 0.5)
    run = solve(meridian, mach)
    nose = run.table("surface.csv")["pressure_ratio"][0] / pitot_ratio(mach)
    return angle, mach, nose, run.summary["cd"], bodies.newtonian_cd(meridian, mach)


def outcome(family: str, meridian: np.ndarray, mach: float) -> dict:
    """An error is twice the change to a finer grid, as a first-order scheme's would be.

    Where the finer grid's flow is not found, it is the whole change from a coarser one.
    """
    run = solve(meridian, mach)
    summary = run.summary
    result = {"family": family, "mach": mach, "cd": summary["cd"], "steps": summary["steps"],
              "converged": summary["status"] == "converged", "warned": bool(summary["warnings"]),
              "outer": bodies.outer_disturbance(run) if mach >= 1.1 else 0, "error": np.nan}
    if result["converged"] and not result["warned"]:
        for factor in (2, 0.5):
            cells = "x".join(str(int(factor * count)) for count in bodies.cell_counts(run))
            other = solve(meridian, mach, "-cells", cells, "-tolerance", 1e-5, "-steps", 100)
            if other.summary["status"] == "converged":
                break
        change = abs(summary["cd"] - other.summary["cd"]) / max(summary["cd"], 0.1)
        result.update(error=max(factor, 1) * change, coarser=factor < 1)
    print(result, flush=True)
    return result


def tally(name: str, results: list[dict]) -> tuple[object, ...]:
    errors = [r["error"] for r in results if np.isfinite(r["error"])]
    return (name, len(results), sum(r["converged"] for r in results),
            sum(r["converged"] and r["warned"] for r in results),
            int(np.median([r["steps"] for r in results])),
            *(f"{100 * np.quantile(errors, q):.2g}%" if errors else "" for q in (0.5, 1)))


report = Report(__file__)
report.check("Spheroids, Mach 0.1: Cp error",
             largest(spheroid_error(t) for t in (0.1, 0.25, 0.5)), high=0.01, digits=2)
report.check("Cones, Mach 1.2 to 20: relative CD error",
             largest(cone_error(*case) for case in
                     ((5, 1.2), (5, 5), (10, 2), (10, 20), (20, 1.5), (40, 3))),
             high=0.01, digits=2)
report.check("Noses, Mach 2 to 5: relative CD error",
             largest(march_error(*case) for case in
                     (("ogive", 2, 2), ("ogive", 5, 5), ("karman", 3, 3), ("karman", 6, 2))),
             high=0.02, digits=2)
blunt = [blunt_row(angle, mach) for angle in (20, 45, 70) for mach in (6, 20)]
report.log(markdown(["sphere-cone", "Mach", "nose over pitot pressure", "cd", "modified Newtonian"],
                    blunt))
report.check("Sphere-cones: relative pitot pressure error",
             largest(abs(row[2] - 1) for row in blunt), high=0.01, digits=2)

results = [outcome(*case) for case in bodies.random_cases(SEED, CASES)]
report.table(["Mach", "cases", "converged", "warned", "median cycles", "median error",
              "largest"],
             [tally(f"{low} to {high}", [r for r in results if low <= r["mach"] < high])
              for low, high in ((0.2, 0.8), (0.8, 1.1), (1.1, 20))])
report.log(f"{sum(r.get('coarser', False) for r in results)} errors are from a coarser grid.")
report.require("Fraction that converges", np.mean([r["converged"] for r in results]), low=0.9,
               digits=3)
report.require("Largest error without a warning", np.nanmax([r["error"] for r in results]),
               high=0.05, digits=2)
report.require("Largest change of density in the outermost cells",
               largest(r["outer"] for r in results), high=0.01, digits=2)
report.finish()
