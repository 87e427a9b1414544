"""Time to build a grid round a coordinate file, and to read one."""

from harness import BUILD, Report, execute, ogive, scratch_folder, shared_file
from sections import write_karman_trefftz


def milliseconds(*arguments: object) -> float:
    return 1000 * float(execute([BUILD / "bench" / "grid_time", *arguments]).output)


report = Report(__file__)
section = scratch_folder() / "section.dat"
write_karman_trefftz(section, -0.1 + 0.1j, 12, 0)
times = {cells: milliseconds("body", section, cells) for cells in (256, 1024)}
report.check("256x256 grid generated, ms", times[256], high=300, digits=2)
report.check("1024x1024 grid generated, ms", times[1024], high=16 * times[256], digits=2)
whole = ogive("grid", "-body", section, "-cells", "256x256").summary["seconds"]
report.require("256x256 `ogive grid`, checked and written, ms", 1000 * whole, high=300, digits=2)
if path := shared_file("grids/vassberg_257x257.x"):
    report.check("257x257 Plot3D grid read, ms", milliseconds("grid", path), high=10,
                 digits=2)
report.finish()
