"""The manual's Python examples, run as they are printed."""

import re
import sys

import numpy as np
import pytest

from harness import BUILD, ROOT
from installation import shell, skip_unless_mpi4py_fits


def examples(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def run(example, folder, launcher=""):
    (folder / "example.py").write_text(example)
    return shell(f'{launcher} "$PYTHON" example.py', folder, PYTHON=sys.executable,
                 PYTHONPATH=ROOT / "postproc", OGIVE_BUILD=BUILD)


def numbers(text):
    return np.array(re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", text), dtype=float)


def test_the_guide_lowers_drag_at_fixed_lift(ogive, tmp_path):
    design, = examples("docs/guide.md")
    printed = run(design, tmp_path)
    shown = re.search(r"^before .*\nafter .*", (ROOT / "docs/guide.md").read_text(), re.M)[0]
    assert numbers(printed) == pytest.approx(numbers(shown), rel=0.03, abs=1e-3), printed
    # The gain is no trick of one flux or one grid.
    check = ogive("solve", "-body", tmp_path / "low_drag.dat", "-mach", 0.75, "-cl", 0.4,
                  "-scheme", "roe", "-cells", "128x64").summary
    assert check["cd"] < 0.2 * numbers(printed)[1] and check["warnings"] == []


def test_the_first_examples_run(tmp_path):
    flow, polar, real, cone = run(examples("docs/python.md")[0], tmp_path).splitlines()
    finer = run(examples("README.md")[0], tmp_path)
    assert numbers(finer)[0] == pytest.approx(numbers(flow)[0], rel=0.02)
    assert (np.diff(numbers(polar)[3:]) > 0.1).all()
    assert numbers(real)[0] == pytest.approx(2 * 0.455 / np.log10(6e6)**2.58, rel=0.1)  # a plate's
    assert numbers(cone) == pytest.approx([1.9115, 1.9115], rel=1e-3)  # Taylor and Maccoll's


def test_each_group_of_ranks_solves_its_own_flow(tmp_path):
    skip_unless_mpi4py_fits()
    printed = run(examples("docs/python.md")[1], tmp_path, "mpirun -n 3")
    alpha, ranks, cl = np.transpose(sorted(list(numbers(row)) for row in printed.splitlines()))
    assert alpha.tolist() == [1, 2] and ranks.tolist() == [2, 1]
    assert cl == pytest.approx(0.180346 / 1.25 * alpha, rel=0.04)  # Vassberg and Jameson's


def test_the_wing_example_runs(tmp_path):
    cl, induced, most, _ = numbers(run(examples("docs/python.md")[2], tmp_path))
    aspect = 6**2 / (3 * 1.4)
    assert induced == pytest.approx(cl**2 / (np.pi * aspect), rel=0.05) and cl < most < 1.2 * cl
