"""A 4096x4096 explicit run checkpoints and restarts, in less memory per rank as ranks are added."""

import h5py

from harness import Report, ogive, scratch_folder

CELLS = 4096
CASE = ["-body", "ellipse", "-cells", f"{CELLS}x{CELLS}", "-mach", 0.85, "-stepper", "rk4",
        "-tolerance", 0, "-overwrite"]


def state_checksums(folder):
    with h5py.File(folder / "solution.h5") as file:
        return [file.attrs[f"checksum:/flow/{name}"]
                for name in ("density", "momentum_x", "momentum_y", "energy")]


report = Report(__file__)
folder = scratch_folder()
peaks = {1: ogive("solve", *CASE, "-steps", 3, folder=folder).peak_bytes}
unbroken = state_checksums(folder)
peaks[2] = ogive("solve", *CASE, "-steps", 1, folder=folder, ranks=2).peak_bytes
run = ogive("solve", *CASE, "-steps", 3, "-restart", "auto", folder=folder, ranks=4)
peaks[4] = run.peak_bytes

report.table(["ranks", "largest rank, MB", "all ranks, bytes per cell"],
             [(ranks, round(peak / 1e6), round(ranks * peak / CELLS**2))
              for ranks, peak in peaks.items()])
report.require("Step at which the restart began", run.summary["first_step"], 1, 1)
report.require("Fields that differ from the unbroken run's",
               sum(a != b for a, b in zip(state_checksums(folder), unbroken)), high=0)
report.require("Memory per rank, 2 ranks over 1", peaks[2] / peaks[1], high=0.6, digits=3)
report.require("Memory per rank, 4 ranks over 2", peaks[4] / peaks[2], high=0.6, digits=3)
report.require("Bytes per cell on one rank", peaks[1] / CELLS**2, high=300, digits=3)
report.finish()
