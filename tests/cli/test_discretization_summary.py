"""Every summary.json records the discretization that gave its answer."""

import json
import re

import pytest

from harness import ROOT

SECTION = ("-body", "naca0012", "-cells", "32x16")
BRIEF = ("-steps", 1, "-tolerance", 0)


def shared_by(run, name):
    """What the folders of a study's subcases have in common."""
    paths = (run.folder / entry["folder"] / "summary.json" for entry in run.summary[name])
    first, *rest = (json.loads(path.read_text())["discretization"] for path in paths)
    return {key: value if all(other[key] == value for other in rest) else None
            for key, value in first.items()}


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_sweep_has_what_its_points_share(ogive, ranks):
    run = ogive("sweep", *SECTION, "-mach", "0.5,0.95", *BRIEF, ranks=ranks)
    found = run.summary["discretization"]
    assert found == shared_by(run, "points")
    assert [found[key] for key in ("mach", "scheme", "cells")] == [None, None, "32x16"]


def test_a_refinement_differs_in_its_cells(ogive):
    run = ogive("refine", *SECTION, "-mach", 0.5, "-levels", 3, "-steps", 1, expect=3)
    found = run.summary["discretization"]
    assert found == shared_by(run, "levels")
    assert [found[key] for key in ("mach", "scheme", "cells")] == [0.5, "jst", None]


def test_a_grid(ogive):
    assert ogive("grid", *SECTION, "-farfield", 20).summary["discretization"] == {
        "cells": "32x16", "axisymmetric": False, "farfield": 20}


@pytest.mark.parametrize("options, expected", [
    (("-order", 1, "-cells", 32, "-cfl", 0.6),
     {"scheme": "upwind", "order": 1, "cells": "32", "cfl": 0.6, "axisymmetric": True}),
    (("-scheme", "maccormack", "-viscosity", 0.3), {"viscosity": 0.3, "shock": "captured"}),
    (("-scheme", "stream-surface", "-cells", "8x4", "-wall", "b", "-stations", "0.5,1"),
     {"wall": "b", "form": "polar", "shock": "fitted", "dx": None, "stations": [0.5, 1]})])
def test_a_march(ogive, options, expected):
    found = ogive("march", "-body", "cone", "-angle", 15, "-mach", 3,
                  *options).summary["discretization"]
    assert {key: found[key] for key in expected} == expected
    table = re.findall(r"ROW\((\w+), ([-.\de]+),", (ROOT / "src/march/constants.h").read_text())
    assert table and found["constants"] == {name: float(value) for name, value in table}
