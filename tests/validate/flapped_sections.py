"""Seeded sections with flaps and bases, on default settings, against theory."""

import flaps
from harness import Report, largest, ogive, scratch_folder

COUNT = 20
FORCES = ("cl", "cd", "cm", "ch")
# A force near zero is measured against these instead of itself.
FLOORS = {"subsonic": {"cl": 0.3, "cm": 0.05, "ch": 0.005},
          "supersonic": {"cl": 0.05, "cd": 0.002, "cm": 0.02, "ch": 0.002}}

report, folder, rows = Report(__file__), scratch_folder(), []
polygons = [flaps.supersonic_case(seed, folder) for seed in range(COUNT)]
for speed, command, cases, most in (
        ("supersonic", "march", polygons, 3), ("supersonic", "solve", polygons, 3),
        ("subsonic", "solve", [flaps.subsonic_case(seed) for seed in range(COUNT)], 4)):
    pairs = [(ogive(command, *case.options).summary, case.by_theory()) for case in cases]
    errors = {name: largest(100 * abs(found[name] - exact[name]) / max(abs(exact[name]), floor)
                            for found, exact in pairs) for name, floor in FLOORS[speed].items()}
    for name, error in errors.items():
        report.require(f"{speed} {command}, {name}: largest error, %", error, high=most, digits=2)
    rows.append((f"{speed} `{command}`",
                 *(f"{errors[name]:.2f}" if name in errors else "" for name in FORCES),
                 sum(bool(found["warnings"]) for found, _ in pairs)))
report.table(["largest error, %", *map(str.upper, FORCES), "warned"], rows)
report.finish()
