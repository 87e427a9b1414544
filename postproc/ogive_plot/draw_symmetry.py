"""The flow and the grid in a 3D grid's symmetry plane, or else halfway along k."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from .draw_flow import frame_flow
from .draw_grid import draw_lines
from .draw_skin import is_revolved, plan_frame
from .field import Array, Field, Mesh
from .maps import Map, frame_body
from .run import Run
from .volume import Wall
from .style import PAGE, Pictures


class Plane:
    """Cuts arrays at one k. Around a body of revolution, the last k is the plane's other half."""

    def __init__(self, run: Run, walls: list[Wall]) -> None:
        self.revolved = bool(walls) and is_revolved(walls[0]) and (
            walls[0].z[0].sum() * walls[0].z[-1].sum() < 0)
        self.end = max((float(wall.x.max()) for wall in walls), default=np.inf)
        kinds = {part["kind"] for part in run.summary.get("boundaries", ())
                 if part["side"] == "kmin"}
        symmetric = kinds <= {"symmetry"}
        with run.nodes() as (x, y, z):
            self.k = 0 if symmetric else (len(x) - 1) // 2
            self.name = "symmetry plane" if symmetric else "halfway along $k$, seen along $y$"
            self.can_be_drawn = bool(np.ptp(y[self.k]) <= 0.2 * np.ptp(z[self.k]))
            self.mesh = Mesh(self.cut(x, at_nodes=True), self.cut(z, at_nodes=True),
                             segments=run.segments if symmetric and not self.revolved else ())

    def cut(self, values: Any, at_nodes: bool = False) -> Array:
        if not self.revolved:
            return np.asarray(values[self.k])
        return np.concatenate([values[-1][:, ::-1], values[0][:, int(at_nodes):]], axis=1)


def draw_flow(run: Run) -> Pictures:
    if not run.has("solution.h5") or not (plane := Plane(run, run.walls())).can_be_drawn:
        return
    with run.open() as file:
        density, mx, mz, pressure, mach = (plane.cut(file["flow"][name]) for name in (
            "density", "momentum_x", "momentum_z", "pressure", "mach"))
    field = Field(plane.mesh.x, plane.mesh.y, density, mx / density, mz / density, pressure,
                  run.gamma, segments=plane.mesh.segments)
    frame = frame_flow(field, run.summary["mach"], plane.end)
    for name in "mach", "pressure":
        figure, view = Map.alone(f"{run.title}\n{plane.name}", field, frame)
        if name == "mach":
            view.contours(mach, "Mach number", stream=run.summary["mach"])
        else:
            view.ratio_contours(field.pressure_ratio, r"$p/p_\infty$", "plasma")
        view.sonic_line(mach)
        view.panel.set_ylabel("$z$")
        yield name, figure


def draw_grid(run: Run) -> Pictures:
    if not run.has(run.mesh_file) or not (walls := run.walls()):
        return
    plane, frame = Plane(run, walls), plan_frame(walls)
    cells = run.summary.get("cells") or "x".join(
        str(run.summary[f"cells_{index}"]) for index in "ijk")
    figure = Figure(figsize=(PAGE, 3.4), layout="constrained")
    figure.suptitle("{}, ${}$ cells".format(run.grid_title, cells.replace("x", r" \times ")))
    plan, *rest = figure.subplots(1, 1 + plane.can_be_drawn, squeeze=False)[0]
    for wall in walls:
        nodes = np.stack([wall.y, wall.x], axis=-1)
        plan.add_collection(LineCollection([*nodes, *nodes.transpose(1, 0, 2)], colors="0.15",
                                           linewidths=0.15))
    plan.set(title="wall, from above", xlabel="$y$", ylabel="$x$", aspect="equal",
             xlim=(frame.left, frame.right), ylim=(frame.top, frame.bottom))
    for panel in rest:
        draw_lines(panel, plane.mesh, frame_body(plane.mesh, end=plane.end), 1)
        panel.set(title=plane.name, ylabel="$z$")
    yield "grid", figure
