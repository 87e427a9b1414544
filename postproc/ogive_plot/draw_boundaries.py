"""The boundary conditions that were assigned to the sides of a grid file."""

import numpy as np
from matplotlib.figure import Figure

from .draw_grid import draw_lines
from .field import Mesh
from .maps import Frame, frame_body
from .run import Run
from .style import COLOURS, PAGE, Axes, Pictures, literal

BLUE, RED, GREEN, PINK, ORANGE, SKY, BLACK = COLOURS
LOOKS = {"wall": (BLACK, "-"), "slip": (BLACK, "--"),
         "symmetry": (ORANGE, "-."), "axis": (ORANGE, "-."),
         "farfield": (SKY, "-"), "inlet": (GREEN, "-"), "outlet": (RED, "-"),
         "outflow": (RED, "--"), "cut": (PINK, "--"), "periodic": (BLUE, ":")}
MOST_LINES = 48


def draw_sides(panel: Axes, mesh: Mesh, frame: Frame) -> None:
    draw_lines(panel, mesh, frame, -(-max(mesh.x.shape) // MOST_LINES), "0.7")
    for kind, (colour, dashes) in LOOKS.items():
        segments = [segment for segment in mesh.segments if segment.kind == kind]
        label = literal(f"{kind}: {', '.join(sorted(segment.name for segment in segments))}")
        for index, segment in enumerate(segments):
            panel.plot(*mesh.along(segment), dashes, color=colour, linewidth=1.8, zorder=7,
                       label=None if index else label)


def draw(run: Run) -> Pictures:
    if not run.has(run.mesh_file) or not run.segments:
        return
    mesh = run.mesh()
    whole, near = Frame.around(mesh.x, mesh.y), frame_body(mesh)
    frames = [frame.padded(0.03 * frame.size, 0.03 * frame.size)
              for frame in ([whole, near] if near.size < 0.5 * whole.size else [whole])]
    widths = [1 / frame.aspect for frame in frames]
    figure = Figure(figsize=(PAGE, 0.9 + float(np.clip(0.85 * PAGE / sum(widths), 0.6, 4.5))),
                    layout="constrained")
    figure.suptitle(f"{run.grid_title}: boundary conditions")
    panels = figure.subplots(1, len(frames), squeeze=False, width_ratios=widths)[0]
    for panel, frame in zip(panels, frames):
        draw_sides(panel, mesh, frame)
    figure.legend(*panels[0].get_legend_handles_labels(), loc="upper center", ncol=2,
                  bbox_to_anchor=(0.5, 0))
    yield "boundaries", figure
