"""The ogive-plot command."""

import argparse
import dataclasses
import sys
from pathlib import Path
from typing import Callable

from . import (draw_boundaries, draw_flow, draw_grid, draw_heating, draw_history, draw_layer,
               draw_march, draw_polar, draw_refine, draw_scaling, draw_skin, draw_surface,
               draw_symmetry, draw_wing, measured, style)
from .run import Run, RunError, load

DRAWINGS: dict[str, list[Callable[[Run], style.Pictures]]] = {
    "solve": [draw_flow.draw, draw_surface.draw, draw_layer.draw, draw_heating.draw,
              draw_history.draw, draw_grid.draw, draw_boundaries.draw],
    "march": [draw_march.draw],
    "sweep": [draw_polar.draw],
    "refine": [draw_refine.draw],
    "grid": [draw_grid.draw, draw_boundaries.draw],
    "scaling": [draw_scaling.draw],
}
DRAWINGS_3D: dict[str, list[Callable[[Run], style.Pictures]]] = DRAWINGS | {
    "solve": [draw_skin.draw, draw_wing.draw, draw_symmetry.draw_flow, draw_history.draw,
              draw_symmetry.draw_grid],
    "grid": [draw_symmetry.draw_grid],
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="ogive-plot", description="Draws any Ogive run.")
    parser.add_argument("folder", metavar="DIR", help="the run's folder")
    parser.add_argument("--output", "-output", type=Path, metavar="FOLDER",
                        help="where the pictures go (DIR/plots)")
    parser.add_argument("--format", "-format", choices=("png", "pdf", "svg"), default="png")
    parser.add_argument("--dpi", "-dpi", type=int, default=250, help="50 to 1200 (250)")
    parser.add_argument("--only", "-only", type=lambda names: set(names.split(",")),
                        metavar="NAME,...", help="just these pictures, such as mach,cp")
    parser.add_argument("--measured", "-measured", type=Path, metavar="FILE",
                        help="measured data to draw with the run's results")
    arguments = parser.parse_args()
    if not 50 <= arguments.dpi <= 1200:
        parser.error("--dpi must be from 50 to 1200")
    return arguments


def plot(arguments: argparse.Namespace) -> None:
    run = dataclasses.replace(load(arguments.folder), measured=arguments.measured)
    measured.admit(run)
    if run.kind not in DRAWINGS:
        raise RunError(f"{run.folder} holds a run of an unknown kind, {run.kind}")
    output = arguments.output or run.folder / "plots"
    style.use()
    names = []
    for draw in (DRAWINGS_3D if run.is_3d else DRAWINGS)[run.kind]:
        for name, figure in draw(run):
            names.append(name)
            if arguments.only is None or name in arguments.only:
                output.mkdir(parents=True, exist_ok=True)
                path = output / f"{name}.{arguments.format}"
                style.thin_crowded_ticks(figure)
                figure.savefig(path, dpi=arguments.dpi)
                print(path, flush=True)
            if arguments.only and arguments.only <= set(names):
                return
    if not names:
        raise RunError(f"{run.folder} holds nothing to draw yet")
    if unknown := (arguments.only or set()) - set(names):
        raise RunError(f"this run has no picture called {', '.join(sorted(unknown))}; "
                       f"it has {', '.join(names)}")


def main() -> int:
    """Exit codes are ogive's: 2 for bad input, 1 if the system fails."""
    try:
        plot(parse_arguments())
    except (RunError, OSError) as error:
        print(f"ogive-plot: {error}", file=sys.stderr)
        return 2 if isinstance(error, RunError) else 1
    return 0
