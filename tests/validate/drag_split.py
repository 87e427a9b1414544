"""cd_wave of one run, against the drag that `refine` finds at zero spacing."""

from harness import Report, largest, ogive

CASES = ["naca0012 -mach 0.8", "naca0012 -mach 0.8 -scheme steger-warming",
         "naca0012 -mach 0.8 -alpha 1.25", "naca2412 -mach 0.7 -alpha 3",
         "ellipse -thickness 0.2 -mach 0.75", "naca0012 -mach 2 -alpha 5"]

report, rows = Report(__file__), []
for case in CASES:
    options = ("-body", *case.split(), "-tolerance", 1e-6)
    limit = ogive("refine", *options).summary["cd"]
    runs = [ogive("solve", *options, "-cells", cells).summary for cells in ("64x32", "256x128")]
    rows.append((f"`{case}`", round(limit, 5),
                 *(round(100 * (run[name] / limit - 1), 1)
                   for run in runs for name in ("cd", "cd_wave"))))
report.table(["flow", "refined CD", "`cd`, 64x32", "`cd_wave`", "`cd`, 256x128", "`cd_wave`"],
             rows)
report.require("Largest error of cd_wave on the default cells, %",
               largest(abs(row[5]) for row in rows), high=5)
report.finish()
