"""The grid and its quality."""

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from .field import Mesh
from .maps import Frame, Map, frame_body
from .run import Run
from .style import Axes, Pictures, chart

MOST_LINES = 256


def draw_lines(panel: Axes, mesh: Mesh, frame: Frame, stride: int, colour: str = "0.15") -> None:
    Map(panel, mesh, frame)
    nodes = np.stack([mesh.x, mesh.y], axis=-1)
    rays = nodes.transpose(1, 0, 2)
    lines = [*nodes[:-1:stride], nodes[-1], *rays[:-1:stride]]
    if not mesh.periodic:
        lines.append(rays[-1])
    panel.add_collection(LineCollection(lines, colors=colour, linewidths=0.2), autolim=False)


def close_up(mesh: Mesh, row: int, i: int) -> Frame:
    """A square view of node i on the first row or the last, some tens of cells wide."""
    x, y = mesh.x[::row or 1, i], mesh.y[::row or 1, i]
    j = min(20, len(x) // 4)
    reach = float(np.hypot(x[j] - x[0], y[j] - y[0]))
    if mesh.segments:  # a grid file's first cells may be far flatter than they are long
        near = slice(max(i - 6, 0), i + 7)
        along = np.hypot(mesh.x[row, near] - x[0], mesh.y[row, near] - y[0])
        reach = max(reach, float(along.max()))
    return Frame(x[0], x[0], y[0], y[0]).padded(reach, reach)


def draw(run: Run) -> Pictures:
    if not run.has(run.mesh_file):
        return
    mesh = run.mesh()
    nj, ni = (count - 1 for count in mesh.x.shape)
    title, frame = rf"{run.grid_title}, ${ni} \times {nj}$ cells", frame_body(mesh)
    stride = -(-max(ni, nj) // MOST_LINES)

    wide = float(np.clip(2.6 / frame.aspect, 1, 4.4))  # inches of the main panel
    figure = Figure(figsize=(wide + 2.4, 3.4), layout="constrained")
    figure.suptitle(title)
    panels = figure.subplot_mosaic("WN;WT", width_ratios=(wide, 1.3))
    draw_lines(panels["W"], mesh, frame, stride)
    if stride > 1:
        panels["W"].set_title(f"1 grid line in {stride} is drawn")
    kinds = {segment.kind for segment in mesh.segments}
    names = ("nose", "tail") if mesh.periodic or "cut" in kinds else (
        ("start of the wall", "end of the wall") if kinds else ("nose", "outflow"))
    row = 0 if mesh.wall[0].sum() > 2 or not mesh.wall[-1].any() else -1  # a half duct's is jmax
    wall = np.where(mesh.wall[row], mesh.x[row], np.nan)
    for key, name, i in zip("NT", names, (np.nanargmin(wall), np.nanargmax(wall))):
        draw_lines(panels[key], mesh, close_up(mesh, row, int(i)), 1)
        panels[key].set(title=name, xlabel="", ylabel="")
        panels[key].locator_params(nbins=3)
    yield "grid", figure

    x_i, y_i, x_j, y_j = mesh.cell_edges()
    along, across, area = np.hypot(x_i, y_i), np.hypot(x_j, y_j), mesh.areas()
    growth = np.maximum(*np.abs(np.gradient(np.log(area))))
    figure, quarters = chart(title, 2, 2, height=1.5 + 4.4 * min(frame.aspect, 1.5))
    figure.set_figwidth(figure.get_figwidth() * np.clip(1.5 / frame.aspect, 0.7, 1))
    for panel, (cells, label) in zip(quarters, (
            (np.log10(area), r"$\log_{10}$ area"),
            (np.log10(along / across), r"$\log_{10}$ aspect ratio"),
            (np.degrees(np.arccos(np.minimum(area / (along * across), 1))), "skew, degrees"),
            (np.exp(growth), "area ratio of neighbours"))):
        Map(panel, mesh, frame).contours(cells, "", lines=False, percentile=98)
        panel.set_title(label)
    yield "grid-metrics", figure
