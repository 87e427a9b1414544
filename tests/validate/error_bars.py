"""How often the error bars of `ogive refine` hold the limit, and how wide they are."""

from dataclasses import dataclass
from statistics import median

from harness import Report, Run, markdown, ogive, shared_file, with_bar

FORCES = ("cl", "cd", "cm")
# Vassberg and Jameson, J. Aircraft 47(4), 2010. A pair is the range of their four codes.
PUBLISHED = {(0.5, 1.25): {"cl": [0.180346], "cd": [0], "cm": [-0.002269]},
             (0.8, 0): {"cd": [0.0083423]},
             (0.8, 1.25): {"cl": [0.3482, 0.3562], "cd": [0.02245, 0.02268],
                           "cm": [-0.0388, -0.0374]}}
LIFTING_TRANSONIC = "-body naca0012 -mach 0.8 -alpha 1.25"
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


@dataclass
class Bar:
    force: str
    value: float
    error: float
    asymptotic: bool
    finest: float  # the force on the finest grid, not extrapolated
    limit: float

    @property
    def miss(self) -> float:
        """Up to 1, the bar holds the limit."""
        return abs(self.value - self.limit) / self.error


def bar_of(run: Run, force: str, limit: float) -> Bar:
    return Bar(force, *(run.summary[force + end] for end in ("", "_error", "_asymptotic")),
               run.table("refine.csv")[force][-1], limit)


def refine(flow: str, cells: str) -> Run:
    return ogive("refine", *flow.split(), "-cells", cells, timeout=3600)


def check_published(report: Report, grid: object) -> None:
    rows = []
    for (mach, alpha), forces in PUBLISHED.items():
        run = ogive("refine", "-grid", grid, "-mach", mach, "-alpha", alpha)
        for force, limits in forces.items():
            bar = max((bar_of(run, force, limit) for limit in limits), key=lambda bar: bar.miss)
            label = f"{force.upper()}, Mach {mach}, {alpha}°"
            rows.append((label, " to ".join(map(str, limits)), with_bar(bar.value, bar.error)))
            report.require(f"{label}: distance over the bar", bar.miss, high=1, digits=2)
            if force != "cm" and bar.limit != 0:
                report.require(f"{label}: error, %", 100 * bar.error / bar.limit,
                               high=0.25 if len(limits) == 1 else 6, digits=2)
    report.table(["force", "published", "`refine`"], rows)


def check_lifting_transonic(report: Report, fine: Run) -> None:
    """The default solve and the default refine, against the limit of much finer grids."""
    run = ogive("refine", *LIFTING_TRANSONIC.split())
    rows = []
    for force, most in zip(FORCES, (3, 3, 8)):
        bar, default = bar_of(run, force, fine.summary[force]), run.table("refine.csv")[force][-2]
        rows.append((force.upper(), f"{default:.4g}", with_bar(bar.value, bar.error),
                     with_bar(bar.limit, fine.summary[f"{force}_error"])))
        report.require(f"Lifting transonic {force}: default grid over the limit, %",
                       100 * (default / bar.limit - 1), -most, most, digits=2)
        report.require(f"Lifting transonic {force}: distance over the bar", bar.miss, high=1,
                       digits=2)
    report.table(["Mach 0.8, 1.25°", "default `solve`", "default `refine`", "up to 2048x1024"],
                 rows)


def check_against_finer_grids(report: Report, limits: dict[str, Run]) -> None:
    rows, bars = [], []
    for flow, fine in limits.items():
        run = refine(flow, "256x128")
        own = {force: bar_of(run, force, fine.summary[force]) for force in FORCES
               if run.summary[f"{force}_error"] > 1e-6}
        bars += own.values()
        rows.append([f"`{flow}`", *(f"±{own[force].error:.2g} ({own[force].miss:.2f})"
                                    if force in own else "" for force in FORCES)])
    report.log("The bar from grids of up to 256x128 cells, and the limit's distance over it:")
    report.log(markdown(["flow", *FORCES], rows))
    report.note(f"{sum(bar.asymptotic for bar in bars)} of {len(bars)} bars are asymptotic.")
    report.check(f"Fraction of {len(bars)} bars that contain the limit",
                 sum(bar.miss <= 1 for bar in bars) / len(bars), low=0.9, digits=2)
    report.require("Largest distance over the bar", max(bar.miss for bar in bars), high=2, digits=2)
    report.check("Median bar over the finest grid's true error",
                 median(bar.error / abs(bar.finest - bar.limit) for bar in bars), 1, 8, digits=2)
    report.check("Median bar on CL, %", median(100 * bar.error / abs(bar.limit) for bar in bars
                                               if bar.force == "cl"), high=2, digits=2)


report = Report(__file__)
if grid := shared_file("grids/vassberg_257x257.x"):
    check_published(report, grid)
finest = refine(LIFTING_TRANSONIC, "2048x1024")
check_lifting_transonic(report, finest)
check_against_finer_grids(report, {LIFTING_TRANSONIC: finest,
                                   **{flow: refine(flow, "1024x512") for flow in FLOWS}})
report.finish()
