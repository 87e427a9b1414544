"""A run's folder, read on demand."""

import csv
import json
import re
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Iterable, Iterator, NoReturn

import h5py
import numpy as np
from numpy.typing import NDArray

from .field import WALL_KINDS, Field, Mesh, Segment, Station
from .style import literal
from .volume import Volume, Wall

Table = dict[str, NDArray[Any]]

FORMAT_VERSION = 1  # the newest that this package reads
RESULT_FILES = ("summary.json", "solution.h5", "solution.xmf", "history.csv", "surface.csv",
                "polar.csv", "refine.csv", "scaling.csv", "grid.xyz", "grid.cgns", "solution.cgns",
                "surface.xmf", "span.csv", "sections.csv")


class RunError(Exception):
    """A folder or file that is not what Ogive writes."""


def refuse_lfs_pointer(path: Path) -> None:
    """Git leaves a short text in place of a large file that it has not downloaded."""
    with suppress(OSError):
        if path.is_file() and path.stat().st_size < 1024 and path.read_bytes().startswith(
                b"version https://git-lfs.github.com/spec/"):
            raise RunError(f"{path} is a Git LFS pointer, not the file itself; fetch the file with "
                           "`git lfs pull`")


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    refuse_lfs_pointer(path)
    try:
        yield
    except (OSError, ValueError, TypeError, KeyError, IndexError, csv.Error) as error:
        reason = getattr(error, "strerror", None) or error
        raise RunError(f"cannot read {path}: {reason}") from error


class _Columns(Table):
    def __init__(self, path: Path, columns: Iterable[tuple[str, NDArray[Any]]]) -> None:
        super().__init__(columns)
        self._path = path

    def __missing__(self, name: str) -> NoReturn:
        raise RunError(f"{self._path} has no column {name}; it has {', '.join(self)}")


def _column(cells: tuple[str, ...]) -> NDArray[Any]:
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells)


def _face_of(part: dict[str, Any]) -> tuple[int | slice, ...]:
    """The nodes of an entry of a 3D grid's `boundaries`, as an index of [k][j][i]."""
    index: list[int | slice] = [slice(part["first"] - 1, part["last"]),
                                slice(part["across_first"] - 1, part["across_last"])]
    index.insert("ijk".index(part["side"][0]), -part["side"].endswith("max"))
    return tuple(index[::-1])


@dataclass(frozen=True)
class Run:
    folder: Path
    kind: str  # solve, march, sweep, refine, grid or scaling
    summary: dict[str, Any]
    measured: Path | None = None  # to draw beside its own results

    def has(self, name: str) -> bool:
        return (self.folder / name).is_file()

    def option(self, name: str, otherwise: Any = None) -> Any:
        value = self.summary.get("options", {}).get(name, self.summary.get(name))
        return otherwise if value is None else value

    def table(self, name: str) -> Table:
        """The columns of NAME.csv. An empty cell is NaN; a row still being written is left out."""
        path = self.folder / f"{name}.csv"
        with _reading(path):
            lines = path.read_text(encoding="utf-8-sig").splitlines(keepends=True)
            header, *rows = [row for row in csv.reader(lines) if row] or [[]]
            if rows and len(rows[-1]) < len(header) and not lines[-1].endswith("\n"):
                rows.pop()
            if len(header) < 2:
                raise ValueError("it has no header of comma-separated names")
            for number, row in enumerate(rows, start=2):
                if len(row) != len(header):
                    raise ValueError(f"row {number} has {len(row)} values, not {len(header)}")
            columns = zip(*rows) if rows else [()] * len(header)
            return _Columns(path, zip(header, map(_column, columns)))

    @contextmanager
    def open(self, name: str = "solution.h5") -> Iterator[Any]:
        """One of the run's HDF5 files, without the locks that some file systems lack."""
        path = self.folder / name
        with _reading(path), h5py.File(path, "r", locking=False) as file:
            if file.attrs.get("format_version", 1) > FORMAT_VERSION:
                raise ValueError("a newer Ogive wrote it; use that version's ogive-plot")
            yield file

    def field(self, name: str = "solution.h5") -> Field:
        """The flow of a 2D or axisymmetric run, or of one of its snapshots."""
        with self.open(name) as file:
            if "grid/z" in file:
                raise ValueError("it holds a 3D flow, which volume() reads" if self.is_3d else
                                 "it holds a 3D march, which stations() reads")
            density, mx, my, energy = (file["flow"][variable][()] for variable in (
                "density", "momentum_x", "momentum_y", "energy"))
            pressure = (self.gamma - 1) * (energy - 0.5 * (mx**2 + my**2) / density)
            return Field(file["grid/x"][()], file["grid/y"][()], density, mx / density,
                         my / density, pressure, self.gamma, tail_faces=self._tail_faces,
                         segments=self.segments)

    def stations(self) -> list[Station]:
        """The planes that a 3D march has reached, from the nose back."""
        with self.open() as file:
            planes = [file["stations"][name] for name in sorted(file.get("stations", ()), key=int)]
            return [Station(float(plane["grid/x"][0, 0]),
                            Mesh(plane["grid/y"][()], plane["grid/z"][()]),
                            self.gamma * plane["flow/pressure"][()], plane["flow/mach"][()])
                    for plane in planes or [file]]

    @property
    def mesh_file(self) -> str:
        if self.kind != "grid":
            return "solution.h5"
        return "grid.cgns" if self.option("format") == "cgns" else "grid.xyz"

    @contextmanager
    def nodes(self) -> Iterator[list[Any]]:
        """Each coordinate, as an array or a dataset of which a part can be read."""
        path, axes = self.folder / self.mesh_file, "xyz" if self.is_3d else "xy"
        if path.suffix == ".xyz":
            with _reading(path):
                numbers = np.array(path.read_text().split(), dtype=float)
                shape = numbers[len(axes):0:-1].astype(int)
                yield list(numbers[1 + len(axes):].reshape(len(axes), *shape))
            return
        with self.open(path.name) as file:
            yield [file[f"grid/{axis}" if path.suffix == ".h5" else
                        f"Base/Zone/GridCoordinates/Coordinate{axis.upper()}/ data"]
                   for axis in axes]

    def mesh(self) -> Mesh:
        if self.is_3d:
            raise RunError(f"{self.folder} holds a 3D grid, which nodes() reads")
        with self.nodes() as (x, y):
            return Mesh(x[()], y[()], tail_faces=self._tail_faces, segments=self.segments)

    def volume(self, name: str = "solution.h5") -> Volume:
        """The flow of a 3D solve, or of one of its snapshots."""
        with self.open(name) as file:
            if "cells_k" not in file.attrs:
                raise ValueError("it holds no 3D solve; field() or stations() reads it")
            x, y, z = (file["grid"][axis][()] for axis in "xyz")
            density = file["flow/density"][()]
            u, v, w = (file[f"flow/momentum_{axis}"][()] / density for axis in "xyz")
            return Volume(x, y, z, density, u, v, w, file["flow/pressure"][()], self.gamma)

    def walls(self) -> list[Wall]:
        """The wall patches of a 3D grid."""
        if self.kind == "grid":
            with self.nodes() as nodes:
                return [Wall(*(axis[_face_of(part)] for axis in nodes))
                        for part in self.summary["boundaries"] if part["kind"] in WALL_KINDS]
        with self.open() as file:
            sheets = [file["surface"][name] for name in sorted(file.get("surface", ()), key=int)]
            return [Wall(*np.moveaxis(sheet["points"][()], -1, 0),
                         *(sheet[name][()] for name in ("cp", "pressure_ratio", "mach")))
                    for sheet in sheets]

    @property
    def is_3d(self) -> bool:
        """Whether its grid has three indices."""
        return "cells_k" in self.summary or str(self.summary.get("cells")).count("x") == 2

    solid = is_3d  # the name that release 1.0 gave it

    @property
    def segments(self) -> tuple[Segment, ...]:
        """The boundary patches of a grid file, in 3D at k = 0; none for a grid that Ogive made."""
        if self.option("grid") is None:
            return ()
        with _reading(self.folder / "summary.json"):
            return tuple(Segment(part["side"], part["first"] - 1, part["last"] - 1, part["kind"],
                                 part.get("in_file", part["side"]))
                         for part in self.summary.get("boundaries", ())
                         if part["side"][0] != "k" and part.get("across_first", 1) == 1)

    @property
    def _tail_faces(self) -> tuple[int, int]:
        lower, upper = self.summary.get("tail_faces", (0, 0))
        return lower, upper

    @property
    def gamma(self) -> float:
        return float(self.option("gamma", 1.4))

    @property
    def viscous(self) -> bool:
        return self.option("reynolds") is not None or self.option("length") is not None

    @property
    def three_dimensional(self) -> bool:
        with self.open() as file:
            return "grid/z" in file

    @property
    def fitted_shock(self) -> bool:
        """Whether the mesh's outer edge is the shock."""
        if self.option("scheme") == "stream-surface":
            return bool(self.option("shock", "fitted") == "fitted")
        return self.kind == "march" and self.option("scheme") in ("auto", "upwind")

    @property
    def time_accurate(self) -> bool:
        return self.option("stepper") in ("rk4", "euler") and (
            self.option("local_steps") not in (True, "on"))

    @property
    def body(self) -> str:
        name = Path(self.option("wing") or self.option("body") or self.option("grid")
                    or self.folder.resolve()).name
        if name.lower().startswith("naca") and name[4:].isdigit():
            return f"NACA {name[4:]}"
        if name in ("wedge", "cone"):
            return rf"${self.option('angle'):g}^\circ$ {name}"
        if name in ("diamond", "biconvex"):
            return f"{100 * self.option('thickness'):g}% {name}"
        return {"butler": "Butler's wing"}.get(name, literal(name))

    @property
    def flow_kind(self) -> str:
        if not self.viscous:
            return "inviscid"
        if self.option("turbulence") == "laminar":
            return "laminar"
        # A checkpoint holds an option as it was typed, and a summary holds a list.
        trips = self.option("transition", "0")
        places = re.split("[,:]", trips) if isinstance(trips, str) else list(np.ravel(trips))
        return "tripped" if any(float(place) > 0 for place in places) else "fully turbulent"

    @property
    def grid_title(self) -> str:
        """The body, and the kind of flow if one was solved on its grid."""
        return self.body if self.kind == "grid" else f"{self.body}, {self.flow_kind}"

    @property
    def regime(self) -> list[str]:
        """For a title: the Reynolds number, if there is only one, and the kind of flow."""
        words = [self.flow_kind]
        if self.summary.get("reynolds") is None:
            return words
        digits, power = f"{self.summary['reynolds']:.2e}".split("e")
        number = (f"{self.summary['reynolds']:.0f}" if int(power) < 5
                  else rf"{float(digits):g} \times 10^{{{int(power)}}}")
        return [f"$Re = {number}$", *words]

    @property
    def title(self) -> str:
        """The body and the free stream, and the status if the result is not to be trusted."""
        words = [self.body]
        if self.summary.get("mach") is not None:
            words.append(rf"$M_\infty = {self.summary['mach']:g}$")
        if self.summary.get("alpha") is not None:
            words.append(rf"$\alpha = {self.summary['alpha']:.4g}^\circ$")
        words += self.regime
        if self.summary.get("flap") is not None:
            words.append(rf"flap ${self.summary['flap']:g}^\circ$")
        if self.time_accurate and self.summary.get("time") is not None:
            words.append(rf"$t\,a_\infty/c = {self.summary['time']:.4g}$")
        status = self.summary.get("status", "unfinished")
        return ", ".join(words) + ("" if status in ("converged", "finished") else f" ({status})")

    @property
    def forces(self) -> str:
        values = {name: self.summary.get(name.lower()) for name in ("CL", "CD", "CM", "CH")}
        return ",  ".join(f"$C_{name[1]} = {round(value, 5) + 0.0:.5f}$"
                          for name, value in values.items() if value is not None)


def _summary(folder: Path) -> dict[str, Any] | None:
    """A run that is under way, or was killed, has none; its checkpoint's attributes are used."""
    if (folder / "summary.json").is_file():
        with _reading(folder / "summary.json"):
            return dict(json.loads((folder / "summary.json").read_bytes()))
    if (folder / "solution.h5").is_file():
        with Run(folder, "", {}).open() as file:
            found = {name: value.decode(errors="replace") if isinstance(value, bytes) else value
                     for name, value in file.attrs.items()}
            return found | {"options": json.loads(found.get("case", "{}")),
                            "boundaries": json.loads(found.get("segments", "[]"))}
    return None


def load(folder: str | PathLike[str]) -> Run:
    """The run in a folder. The path may also name one of the run's files."""
    path = Path(folder)
    if path.is_file() and path.name in RESULT_FILES:
        path = path.parent
    if (path / "scaling.csv").is_file():
        return Run(path, "scaling", {})
    summary = _summary(path)
    if summary is None and (path / "history.csv").is_file():  # before its first checkpoint
        return Run(path, "solve", {})
    for members in ("points", "levels"):
        if summary is None and (path / members).is_dir():
            raise RunError(f"the study in {path} has not ended. Finish it with -restart auto, or "
                           f"draw one of the runs in {path / members}.")
    if summary is None or "command" not in summary:
        raise RunError(f"{path} is not a run's folder: it has no summary.json from Ogive. Give the "
                       "folder that ogive named when it ended.")
    return Run(path, summary["command"], summary)
