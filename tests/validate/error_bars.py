"""The error bars of `ogive refine`, against published limits and against much finer grids."""

from harness import Report, ogive, shared_file

FORCES = ("cl", "cd", "cm")
# Vassberg and Jameson, J. Aircraft 47(4), 2010; the first force of each is held to 0.5% in width.
PUBLISHED = {(0.5, 1.25): {"cl": 0.180346, "cd": 0, "cm": -0.002269}, (0.8, 0): {"cd": 0.0083423}}
# None of these flows had a part in choosing the safety factors.
FLOWS = [
    "-body naca0015 -mach 0.78",
    "-body naca0009 -mach 0.88",
    "-body naca1408 -mach 0.45 -alpha 3",
    "-body naca6412 -mach 0.25 -alpha -2",
    "-body naca2410 -mach 0.74 -alpha 1.5",
    "-body naca0010 -mach 0.6 -alpha 2 -scheme hllem",
    "-body naca0012 -mach 0.5 -alpha 2 -scheme steger-warming -order 1",
    "-body naca0008 -mach 3 -alpha 8",
    "-body cylinder -domain forebody -mach 5",
]

report = Report("error_bars")
grid = shared_file("grids/vassberg_257x257.x")
if grid:
    rows = []
    for (mach, alpha), limits in PUBLISHED.items():
        summary = ogive("refine", "-grid", grid, "-mach", mach, "-alpha", alpha).summary
        for index, (name, limit) in enumerate(limits.items()):
            value, error = summary[name], summary[f"{name}_error"]
            label = f"{name} at Mach {mach}, {alpha} degrees"
            rows.append((label, limit, value, error, summary[f"{name}_asymptotic"]))
            report.check(f"{label}: miss over error", abs(value - limit) / error, high=1, digits=2)
            if index == 0:
                report.check(f"{label}: whole width, %", 200 * error / limit, high=0.5, digits=2)
    report.table(["force", "published", "refine", "error", "asymptotic"], rows)

rows, misses = [], []
for flow in FLOWS:
    coarse, fine = (ogive("refine", *flow.split(), "-cells", cells).summary
                    for cells in ("256x128", "1024x512"))
    varying = [name for name in FORCES if coarse[f"{name}_error"] > 1e-6]
    ratios = {name: abs(coarse[name] - fine[name]) / coarse[f"{name}_error"] for name in varying}
    misses += ratios.values()
    cells = [round(ratios[name], 2) if name in ratios else "" for name in FORCES]
    rows.append([f"`{flow}`", *cells])
report.note("Distance from the limit found on 256x128 cells to that found on 1024x512, over the "
            "former's error:")
report.table(["flow", *FORCES], rows)
report.check(f"Share of the {len(misses)} bars that hold",
             sum(miss <= 1 for miss in misses) / len(misses), low=0.9, digits=2)
report.check("Worst miss over error", max(misses), high=2, digits=2)
report.finish()
