"""The scaling study under plain mpirun, against counts worked out by hand."""

import math
import sys

import numpy as np
import pytest

from harness import OGIVE, ROOT, execute
from ogive_plot import load
from planforms import SWEPT, table as planform

sys.path.append(str(ROOT / "jobs"))
from scaling import by_rank, read_events  # noqa: E402
from scaling_model import Level, Measured, deal, hierarchy, predict  # noqa: E402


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
    assert model["messages"][-1] == pytest.approx(4 * 4, rel=0.02)
    assert model["compute"][-1] == pytest.approx(model["compute"][0] / 4096)
    assert model["reduction"][-1] == pytest.approx(2 * 12 * 2e-6, rel=0.03)
    assert sorted(path.stem for path in (strong.folder / "plots").iterdir()) == [
        "scaling", "scaling-counts", "scaling-model"]


def test_model_counts_the_ranks_that_idle_on_a_coarse_level():
    """Cells cost a second each. Of 64x32 cells on four ranks, the coarser levels are one rank's."""
    sizes = [64 * 32, 32 * 16, 16 * 8, 8 * 8]
    levels = [dict(work=size, sweeps=0, exchanges=1, transfers=1, halo_messages=0, messages=0,
                   bytes=0) for size in sizes]
    alone = Measured(Level((64, 32), (1, 1)), levels, reductions=0)
    row = predict(Level((64, 32), (4, 1)), alone, alone, latency=1, bandwidth=1)
    assert row["compute"] == sum(sizes) / 4
    assert row["idle"] == sum(sizes[1:]) * 3 / 4


@pytest.mark.parametrize("cells", [(256, 64), (64, 16, 24)], ids=["section", "wing"])
def test_model_deals_each_level_as_the_solver_does(cells, tmp_path):
    shape = ["-body", "naca0012"]
    if len(cells) == 3:
        shape += ["-wing", planform(tmp_path / "wing.csv", SWEPT)]
    study("strong", tmp_path, "--cells", "x".join(map(str, cells)), "--ranks", "1,4", "--cores", 1,
          *shape, "-stepper", "multigrid", "-steps", 2, "-mach", 0.5)
    finest = deal(cells, 4)
    assert load(tmp_path / "ranks-4").summary["partition"] == "x".join(map(str, finest.ranks))
    totals = read_events(tmp_path / "ranks-4/events.csv")
    holders = [len(by_rank(totals, "calls", ["OgiveSweep"], level))
               for level in range(max(totals)[0] + 1)]
    assert holders == [math.prod(level.ranks) for level in hierarchy(finest, True)]
    assert holders[0] > holders[-1] == 1
    assert load(tmp_path).table("model")["idle"][-1] > 0


def test_a_refused_run_ends_the_study_with_its_message(tmp_path):
    run = study("weak", tmp_path, "--ranks", 1, "-mahc", 2, expect=(2,))
    assert "mahc" in run.output and "Traceback" not in run.output
