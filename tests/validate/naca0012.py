"""Forces on Vassberg and Jameson's grid, and their agreement across ranks and steppers."""

from harness import Report, ogive, shared_file
from references import VASSBERG_TARGETS

FORCES = ("cl", "cd", "cm")

report = Report(__file__)
grid = shared_file("grids/vassberg_257x257.x")
rows = []
for mach, alpha, bounds in VASSBERG_TARGETS if grid else []:
    case = ("solve", "-grid", grid, "-mach", mach, "-alpha", alpha)
    result = ogive(*case).summary
    others = [ogive(*case, ranks=2), ogive(*case, ranks=7), ogive(*case, "-stepper", "newton")]
    spread = max(abs(other.summary[name] - result[name]) for other in others for name in FORCES)
    rows.append((mach, alpha, *(f"{result[name]:z.6f}" for name in FORCES), f"{spread:.0e}"))
    for name, (low, high) in bounds.items():
        report.require(f"{name} at Mach {mach}, {alpha} degrees", result[name], low, high)
    report.require(f"Spread at Mach {mach}, {alpha} degrees", spread, high=1e-7, digits=2)
report.table(["Mach", "alpha", "CL", "CD", "CM", "spread"], rows)
report.finish()
