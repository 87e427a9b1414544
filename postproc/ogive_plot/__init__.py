"""Ogive's results as arrays, and pictures of them.

    run = ogive_plot.load("runs/first")
    run.summary["cl"], run.table("surface")["cp"], run.field().mach
"""

from .field import Field, Mesh, Station
from .run import Run, RunError, load
from .volume import Volume, Wall

__all__ = ["Field", "Mesh", "Run", "RunError", "Station", "Volume", "Wall", "load"]
