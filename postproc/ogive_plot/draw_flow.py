"""Contours and schlieren of a 2D or axisymmetric flow."""

from typing import Callable

import numpy as np
from matplotlib.figure import Figure

from .field import Array, Field
from .maps import Frame, Map, frame_body
from .run import Run
from .style import Pictures


def body_end(run: Run, field: Field) -> float:
    """The x at which a sting begins, found from where the rows of surface.csv end."""
    if run.kind != "solve" or field.periodic or field.segments or not run.has("surface.csv"):
        return np.inf
    faces = len(run.table("surface")["x"])
    return float(field.x[0, faces]) if 0 < faces < field.x.shape[1] - 1 else np.inf


def frame_flow(field: Field, free_mach: float, end: float = np.inf) -> Frame:
    """A view of the supersonic pockets in subsonic flow, or the subsonic nose in supersonic."""
    if free_mach < 1:
        return frame_body(field, field.mach > 1, end)
    ahead = field.centres()[0] < field.x[field.wall].mean()
    return frame_body(field, (field.mach < 1) & ahead, end)


def schlieren(field: Field, view: Map) -> Array:
    """Darkens with the density gradient, scaled so that about 1% of the picture is black."""
    gradient = field.gradient_magnitude(field.density)
    seen = gradient[view.visible]
    order = np.argsort(seen)
    area = np.cumsum(field.areas()[view.visible][order])
    strong = max(float(seen[order][np.searchsorted(area, 0.99 * area[-1])]), 1e-6)
    return np.asarray(np.exp(-2.5 * gradient / strong))


def drag_split(run: Run) -> str:
    wave, spurious = (round(run.summary[name], 5) + 0.0 for name in ("cd_wave", "cd_spurious"))
    return f"wave drag ${wave:.5f}$, spurious drag ${spurious:.5f}$"


def draw(run: Run) -> Pictures:
    if not run.has("solution.h5"):
        return
    field, free_mach = run.field(), run.summary["mach"]
    mach, frame = field.mach, frame_flow(field, free_mach, body_end(run, field))

    def new_map(title: str) -> tuple[Figure, Map]:
        figure, view = Map.alone(title, field, frame)
        if run.kind == "march":
            view.fill_free_stream(run.fitted_shock)
        return figure, view

    painters: dict[str, Callable[[Map], object]] = {
        "mach": lambda view: view.contours(mach, "Mach number", stream=free_mach),
        "pressure": lambda view: view.ratio_contours(field.pressure_ratio, r"$p/p_\infty$",
                                                     "plasma"),
        "density": lambda view: view.ratio_contours(field.density, r"$\rho/\rho_\infty$", "magma"),
        "velocity": lambda view: view.contours(field.speed / free_mach, r"$V/V_\infty$", stream=1),
    }
    for name, paint in painters.items():
        figure, view = new_map(run.title)
        paint(view)
        view.sonic_line(mach)
        yield name, figure
    figure, view = new_map(run.title + r"; schlieren of $|\nabla\rho|$")
    view.shade(schlieren(field, view))
    yield "schlieren", figure
    with run.open() as file:
        eddy = file["flow/eddy_viscosity"][()] if "eddy_viscosity" in file["flow"] else None
    if eddy is not None:
        figure, view = new_map(run.title)
        view.contours(eddy, r"$\mu_t/\mu_\infty$", "magma_r", lines=False)
        yield "eddy-viscosity", figure
    if run.summary.get("cd_wave") is not None:
        figure, view = new_map(run.title + "\n" + drag_split(run))
        view.contours(field.entropy, r"$(s - s_\infty)/R$", "cividis", lines=False, percentile=99.5,
                      stream=0)
        view.sonic_line(mach)
        yield "entropy", figure
