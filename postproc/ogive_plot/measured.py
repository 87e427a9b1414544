"""Measurements to draw beside a run: a table with a header, or Tecplot's points."""

import itertools
import re
import unicodedata
from pathlib import Path

import numpy as np

from .field import Array
from .run import Run, RunError, refuse_lfs_pointer
from .style import Axes, literal

MOST_BYTES = 16 << 20
NAMES = {"station": ("station", "eta", "2y/b", "y/b", "y/s", "section"),
         "x_over_c": ("x_over_c", "x/c", "x/l", "xc", "x"), "cp": ("cp", "c_p"),
         "cf": ("cf", "c_f"), "alpha": ("alpha", "aoa", "alfa", "\u03b1"), "cl": ("cl", "c_l"),
         "cd": ("cd", "c_d"), "cm": ("cm", "c_m"), "y_plus": ("y_plus", "y+", "yplus"),
         "log_y_plus": ("log(y+)", "log10(y+)"), "u_plus": ("u_plus", "u+", "uplus")}
SIDES = ("upper", "lower")
SECTIONS = ("station", "x_over_c", "cp")
MOST_MARKS = 150  # a denser curve is thinned
NEAR_ALPHA = 0.3  # degrees, between a zone's title and the run
NEAR = 0.015  # of the half-span, between a measured station and a computed one
NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?|nan|", re.IGNORECASE)


def read_lines(path: Path) -> list[str]:
    refuse_lfs_pointer(path)
    try:
        with path.open("rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise RunError(f"cannot read {path}: {error.strerror}") from error
    if len(data) > MOST_BYTES:
        raise RunError(f"{path} is over the limit of {MOST_BYTES >> 20} MiB for measurements")
    wide = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    text = unicodedata.normalize("NFKC", text)
    return text.replace("\u2212", "-").replace("\x1a", "").splitlines()


def cells_of(line: str) -> list[str]:
    """Beside semicolons or tabs, a comma is a decimal point."""
    for mark in ";\t,":
        if mark in line.strip():
            return [cell.strip().strip("\"'").strip().replace(",", ".")
                    for cell in line.strip(" ").split(mark)]
    return [cell.strip("\"'") for cell in line.split()]


def header_of(line: str) -> list[str]:
    """Its names, without their units."""
    line = re.sub(r"^\s*(variables\s*=|[#%!]+)", "", line.lower())
    quoted = re.fullmatch(r'(\s*"[^"]*"\s*,?)+', line)
    cells = re.findall('"([^"]*)"', line) if quoted else cells_of(line)
    units = r"[\s,._]*[(\[]?(deg|degrees|\u00b0|-)[)\]]?$"
    return ["_".join(re.sub(units, "", cell).split()) for cell in cells]


def find_columns(line: str, wanted: tuple[str, ...], suffix: str) -> list[int] | None:
    header = header_of(line)
    known = [[name + suffix for name in NAMES[column]] for column in wanted]
    found = [next((header.index(name) for name in names if name in header), None)
             for names in known]
    return None if None in found else [place for place in found if place is not None]


def is_a_point(cells: list[str], columns: list[int]) -> bool:
    """It may start with a label, and have one number wrong, or all misspelt."""
    numeric = [bool(cell and NUMBER.fullmatch(cell)) for cell in cells]
    first = next((at for at, cell in enumerate(cells) if cell), 0)
    valid = sum(numeric[at] for at in columns if at < len(cells))
    misspelt = all(at < len(cells) and re.fullmatch(r"\W*\d[\d\W]*", cells[at]) for at in columns)
    return any(numeric[first:first + 1]) or valid >= len(columns) - 1 or misspelt


def read_zones(path: Path, wanted: tuple[str, ...], suffix: str = "") -> dict[str, Array]:
    """Rows of the wanted columns, under the title of their zone; none if no header names them."""
    columns, title, is_plain = None, "", False
    zones: dict[str, list[list[float]]] = {}
    for number, line in enumerate(read_lines(path), start=1):
        text = re.split("[#%!]", line)[0]
        # A header may be a comment, but no comment overrules a plain one.
        if (text.strip() or not is_plain) and (named := find_columns(line, wanted, suffix)):
            columns, is_plain = named, bool(text.strip())
            continue
        if zone := re.match(r'\s*zone\b(?:.*?\bt\s*=\s*"([^"]*)")?', line, re.IGNORECASE):
            title = " ".join((zone[1] or "").split())
            continue
        cells = cells_of(text)
        if columns is None or not is_a_point(cells, columns):
            continue  # a title or a comment
        if len(cells) <= max(columns) or not all(NUMBER.fullmatch(cells[at]) for at in columns):
            raise RunError(f"{path}, line {number}: give a number for each of {', '.join(wanted)}")
        row = [float(cells[at].lower().replace("d", "e") or "nan") for at in columns]
        if np.isfinite(row).all():
            zones.setdefault(title, []).append(row)
    return {title: np.array(rows) for title, rows in zones.items()}


def read_points(path: Path) -> Array:
    """Rows of station, x over chord and cp."""
    if not (zones := read_zones(path, SECTIONS)):
        raise RunError(f"{path} holds no measurements; give a header that names "
                       f"{', '.join(SECTIONS)}, then a row for each point")
    return np.concatenate(list(zones.values()))


def suits(title: str, alpha: float | None) -> bool:
    named = re.search(r"alpha\s*=\s*([-+]?\d*\.?\d+)", title, re.IGNORECASE)
    return alpha is None or named is None or abs(float(named[1]) - alpha) <= NEAR_ALPHA


def curves(run: Run, x: str, y: str) -> dict[str, Array]:
    """The measurements of y against x, by title, without those at another angle of attack."""
    if run.measured is None or x not in NAMES or y not in NAMES:
        return {}
    found = read_zones(run.measured, (x, y))
    for side in SIDES:
        for title, rows in read_zones(run.measured, (x, y), f"_{side}").items():
            found[f"{title} {side}".strip()] = rows
    if x == "y_plus" and not found:
        found = {title: np.c_[10 ** rows[:, 0], rows[:, 1]]
                 for title, rows in read_zones(run.measured, ("log_y_plus", y)).items()}
    return {title: rows for title, rows in found.items() if suits(title, run.summary.get("alpha"))}


def overlay(panel: Axes, run: Run, x: str, y: str) -> bool:
    """Returns whether there was anything to draw."""
    found = curves(run, x, y)
    for (title, rows), marker in zip(found.items(), itertools.cycle("os^vD")):
        panel.plot(*rows.T, marker, color="black", markerfacecolor="none", markersize=2.5,
                   markeredgewidth=0.5, zorder=1.9,
                   markevery=0.015 if len(rows) > MOST_MARKS else 1,
                   label=f"measured, {literal(title)}" if title else "measured")
    return bool(found)


def admit(run: Run) -> None:
    """Refuses measurements that none of the run's pictures would show."""
    if run.measured is None or run.has("sections.csv"):
        return
    if run.kind == "sweep":
        pairs = [("alpha", "cl"), ("cd", "cl"), ("alpha", "cd"), ("alpha", "cm")]
    elif run.kind == "solve" and not run.is_3d and run.has("surface.csv"):
        pairs = [("x_over_c", "cp")] + [("x_over_c", "cf"), ("y_plus", "u_plus")] * run.viscous
    else:
        raise RunError("--measured is drawn beside a 2D solve's surface.csv, a wing's "
                       f"sections.csv or a sweep's polar.csv, and {run.folder} has none")
    if not any(curves(run, *pair) for pair in pairs):
        raise RunError(f"{run.measured} holds no measurements for this run, or only at another "
                       "angle of attack; give a header that names "
                       + ", or ".join(" and ".join(pair) for pair in pairs)
                       + ", then a row for each point")


def beside(path: Path, stations: Array) -> list[Array]:
    """The points at each station, as rows of x over chord and cp. Sections numbered from 1 are the
    stations in order."""
    points = read_points(path)
    labels = np.unique(points[:, 0])
    places = labels
    if labels.max() > 1:
        if not np.array_equal(labels, np.arange(len(stations)) + 1):
            raise RunError(f"{path} has sections {labels.min():g} to {labels.max():g}, and the run "
                           f"{len(stations)} stations; give each as a fraction of the half-span")
        places = stations
    nearest = [int(np.abs(places - station).argmin()) for station in stations]
    found = [points[(points[:, 0] == labels[at]) & (abs(places[at] - station) <= NEAR), 1:]
             for at, station in zip(nearest, stations)]
    if not any(map(len, found)):
        raise RunError(f"{path} has none of the run's stations; solve with -stations "
                       + ",".join(f"{place:g}" for place in places))
    return found
