"""Seeded random sections, flaps and conditions, against panels and shock-expansion theory."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable

from harness import CORES, Report, ogive, scratch_folder
from random_sections import KINDS, ORDINARY, OUTCOMES, RIGHT, WRONG, Trial, random_trials

TRIALS = list(random_trials(40 * len(KINDS), seed=2024))


def solve(trial: Trial) -> Any:
    run = ogive(*trial.arguments(scratch_folder()), "-tolerance", 1e-6, expect=(0, 3))
    return run.summary


def check_percent(name: str, results: list[tuple[Trial, Any]], holds: Callable[[Trial, Any], bool],
                  low: float) -> None:
    failed = [(trial, summary) for trial, summary in results if not holds(trial, summary)]
    for trial, summary in failed:
        forces = ", ".join(f"{key} {summary.get(key, 0):.4f}" for key in ("cl", "cd", "cd_wave"))
        report.log(f"Not among the {name.lower()}: {trial} has {forces}.")
    report.require(f"{name}, %", 100 - 100 * len(failed) / len(results), low=low, digits=3)


report = Report(__file__)
with ThreadPoolExecutor(CORES) as pool:
    results = list(zip(TRIALS, pool.map(solve, TRIALS)))
converged = [(trial, summary) for trial, summary in results if summary["status"] == "converged"]
corrected = [(trial, summary) for trial, summary in converged if summary["entropy_corrected"]]

groups = {kind: [result for result in converged if result[0].kind == kind] for kind in KINDS}
groups |= {"all": converged, "all that are corrected": corrected}
report.table(["kind", *OUTCOMES, "right in lift"], [
    (name, *(sum(trial.outcome(summary) == outcome for trial, summary in own)
             for outcome in OUTCOMES), sum(trial.has_right_lift(summary) for trial, summary in own))
    for name, own in groups.items()])

check_percent("Runs that converge", results, lambda _, found: found["status"] == "converged", 97)
check_percent("Runs that are right or warned", converged,
              lambda trial, found: trial.outcome(found) != WRONG, 99)
check_percent("Ordinary runs that are right and have no warning",
              [result for kind in ORDINARY for result in groups[kind]],
              lambda trial, found: trial.outcome(found) == RIGHT, 98)
check_percent("Runs on default settings that have the right lift",
              [result for result in converged if result[0].has_default_settings],
              Trial.has_right_lift, 99)
# A corrected run is always warned, so it is held to what its warning promises.
check_percent("Corrected runs that have the right lift", corrected, Trial.has_right_lift, 100)
check_percent("Corrected runs that have the right wave drag", corrected,
              lambda trial, found: trial.has_right_drag(found["cd_wave"]), 100)
report.finish()
