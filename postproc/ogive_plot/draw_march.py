"""A space march: the whole field in 2D; station planes and wall pressures in 3D."""

import numpy as np
from matplotlib.figure import Figure

from . import draw_flow, draw_surface
from .field import Station
from .maps import Frame, Map
from .run import Run, Table
from .style import Pictures, chart, shades

MOST_PLANES, MOST_CURVES = 4, 8


def spread_out(count: int, most: int) -> list[int]:
    """Up to `most` evenly spaced indices, the last included."""
    return sorted({round(place) for place in np.linspace(count - 1, 0, most)})


def frame_disturbance(station: Station) -> Frame:
    """Crops to the disturbed flow: a mesh that captures the shock reaches far beyond it."""
    disturbed = np.flatnonzero((np.abs(station.pressure_ratio - 1) > 0.002).any(axis=1))
    rows = slice(disturbed[-1] + 2 if len(disturbed) else None)
    frame = Frame.around(station.mesh.x[rows], station.mesh.y[rows])
    return frame.padded(0.03 * frame.size, 0.03 * frame.size)


def draw_planes(run: Run, stations: list[Station], name: str, label: str, stream: float) -> Figure:
    columns = 2 if len(stations) == 4 else len(stations)
    rows = len(stations) // columns
    figure, panels = chart(run.title, rows, columns, height=0.8 + rows * min(2.6, 4.8 / columns))
    fields = [getattr(station, name) for station in stations]
    span = min(float(cells.min()) for cells in fields), max(float(cells.max()) for cells in fields)
    for panel, station in zip(panels, stations):
        view = Map(panel, station.mesh, frame_disturbance(station))
        view.fill_free_stream(run.fitted_shock)
        view.bar_serves = panels if panel is panels[-1] else []
        view.contours(getattr(station, name), label, stream=stream, span=span)
        panel.set(title=f"$x = {station.x:g}$", xlabel="$y$",
                  ylabel="" if panels.index(panel) % columns else "$z$")
        panel.locator_params(nbins=5, steps=(1, 2, 5, 10))
    return figure


def draw_wall(run: Run, wall: Table) -> Figure:
    places = np.unique(wall["x"])
    places = places[spread_out(len(places), MOST_CURVES)]
    figure, panels = chart(run.title, 1, 2, height=3.0, sharey=True)
    for x, colour in zip(places, shades(len(places))):
        y, z, ratio = (wall[name][wall["x"] == x] for name in ("y", "z", "pressure_ratio"))
        edge = 1e-9 * np.abs(y).max()  # a point on the leading edge belongs to both sides
        for panel, side in zip(panels, (z, -z)):
            rows = np.flatnonzero((side >= -edge) & (y >= -edge))
            rows = rows[np.argsort(y[rows])]
            panel.plot(y[rows] / y.max(), ratio[rows], color=colour, label=f"$x = {x:g}$")
    for panel, side in zip(panels, ("upper", "lower")):
        panel.set(title=f"{side} surface", xlabel="$y$ / local half-span", xlim=(0, 1))
    if np.ptp(wall["pressure_ratio"]) < 0.02:  # do not magnify the round-off on a cone
        panels[0].set_ylim(0, 1.2 * wall["pressure_ratio"].max())
    panels[0].set_ylabel(r"$p/p_\infty$")
    panels[1].legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def draw(run: Run) -> Pictures:
    if not run.three_dimensional:
        yield from draw_flow.draw(run)
        yield from draw_surface.draw(run)
        return
    stations = run.stations()
    stations = [stations[index] for index in spread_out(len(stations), MOST_PLANES)]
    yield "stations-pressure", draw_planes(run, stations, "pressure_ratio", r"$p/p_\infty$", 1)
    yield "stations-mach", draw_planes(run, stations, "mach", "Mach number", run.summary["mach"])
    if run.has("surface.csv") and len((wall := run.table("surface"))["x"]):
        yield "wall-pressure", draw_wall(run, wall)
