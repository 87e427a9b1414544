"""Heat transfer in a viscous flow: an isothermal wall's heat flux, or an adiabatic wall's
temperature."""

import itertools

import numpy as np

from .draw_surface import walls
from .run import Run, Table
from .style import Pictures, chart

LABELS = {"heat_flux": r"heat flux into the wall, W/m$^2$", "stanton": "Stanton number",
          "temperature": "wall temperature, K"}
WIDEST_LINEAR_RANGE = 100  # the largest value over the smallest


def heating_column(run: Run, wall: Table) -> str | None:
    """The heat flux has units only if the free stream has; the Stanton number needs none."""
    isothermal = run.option("wall_temperature") is not None or "stanton" in wall
    names = ("heat_flux", "stanton") if isothermal else ("temperature",)
    return next((name for name in names if name in wall), None)


def draw(run: Run) -> Pictures:
    if not run.viscous or not run.has("surface.csv"):
        return
    wall = run.table("surface")
    column = heating_column(run, wall)
    if column is None or not np.isfinite(wall[column]).any():
        return
    values = np.where(np.isfinite(wall[column]), wall[column], np.nan)
    # A flat face, such as a heat shield's, has almost no extent in x.
    along, across = ("y", "x") if np.ptp(wall["y"]) > 1.5 * np.ptp(wall["x"]) else ("x", "y")
    figure, (panel, outline) = chart(run.title, 2, height=4.0, sharex=True)
    panel.get_gridspec().set_height_ratios((4, 1))
    for (name, rows), dashes in zip(walls(run, wall), itertools.cycle(("-", "--"))):
        panel.plot(wall[along][rows], values[rows], dashes, label=name)
        outline.plot(wall[along][rows], wall[across][rows], dashes)
    low, high = np.nanmin(values), np.nanmax(values)
    if 0 < WIDEST_LINEAR_RANGE * low < high:  # a leading edge's peak would flatten all the rest
        panel.set_yscale("log")
    elif column != "temperature":
        panel.axhline(0, color="0.4", linewidth=0.5)
    temperature = run.option("wall_temperature")
    condition = "adiabatic wall" if column == "temperature" else (
        "isothermal wall" if temperature is None else f"wall at {temperature:g} K")
    peak = max(low, high, key=abs)
    unit = LABELS[column].partition(",")[2]
    panel.set(ylabel=LABELS[column], title=f"{condition}, peak {peak:.4g}{unit}")
    panel.legend()
    outline.set(xlabel=f"${along}$", ylabel=f"${across}$")
    outline.margins(y=0.2)
    yield "heating", figure
