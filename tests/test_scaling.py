"""The scaling study under plain mpirun, against counts worked out by hand."""

import runpy
import sys
from argparse import Namespace

import numpy as np
import pytest

from harness import OGIVE, ROOT, execute
from ogive_plot import load


def study(*arguments, **how):
    return execute([sys.executable, ROOT / "jobs/scaling.py", *arguments],
                   env={"OGIVE": str(OGIVE)}, **how)


@pytest.fixture(scope="module")
def strong(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a strong: study")
    study("strong", folder, "--cells", "128x32", "--ranks", "1,2,4", "--cores", 2, "-steps", 200)
    return load(folder)


def test_counts_are_those_of_a_halo_two_cells_deep(strong):
    table = strong.table("scaling")
    stages, sides, depth, rows, cell_bytes = 4, 2, 2, 32, 32
    # On two ranks both sides face the same neighbour. Start-up adds a little.
    assert table["messages"] == pytest.approx([0, stages, 2 * stages], rel=0.02)
    halo = stages * sides * depth * rows * cell_bytes
    assert table["bytes"] == pytest.approx([0, halo, halo], rel=0.02)
    assert table["reductions"] == pytest.approx([0, 1, 1], rel=0.03)


def test_only_runs_with_a_core_for_each_rank_are_timed(strong):
    table = strong.table("scaling")
    assert list(np.isfinite(table["seconds"])) == [True, True, False]
    for part in ("compute", "halo", "reduction", "io"):
        assert np.all(table[part][:2] > 0)
    assert table["efficiency"][1] == pytest.approx(table["seconds"][0] / table["seconds"][1] / 2)


def test_model_reaches_4096_ranks_and_is_drawn(strong):
    model = strong.table("model")
    assert list(model["ranks"]) == [2**power for power in range(13)]
    assert model["messages"][-1] == pytest.approx(4 * 8, rel=0.02)
    assert model["compute"][-1] == pytest.approx(model["compute"][0] / 4096)
    assert model["reduction"][-1] == pytest.approx(2 * 12 * 2e-6, rel=0.03)
    assert sorted(path.stem for path in (strong.folder / "plots").iterdir()) == [
        "scaling", "scaling-counts", "scaling-model"]


def test_weak_model_adds_as_many_messages_at_each_doubling():
    model = runpy.run_path(str(ROOT / "jobs/scaling.py"))["model"]
    measured = [dict(ranks=ranks, cells=1024 * ranks, compute=1, transfer=0, exchanges=exchanges,
                     neighbours=8, messages=8 * exchanges, bytes=1, reductions=1)
                for ranks, exchanges in ((1, 20), (4, 40))]
    rows = model(Namespace(kind="weak", cells=(32, 32), latency=1, bandwidth=1), measured)
    assert rows[-1]["messages"] == pytest.approx(8 * (20 + 10 * 12))


def test_a_refused_run_ends_the_study_with_its_message(tmp_path):
    run = study("weak", tmp_path, "--ranks", 1, "-mahc", 2, expect=(2,))
    assert "mahc" in run.output and "Traceback" not in run.output
