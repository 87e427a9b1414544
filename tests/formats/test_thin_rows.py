"""Nodes that are close only because the cells are thin are no seam, cut or axis."""

import numpy as np
import pytest

from grid_files import coordinates, plot3d, sides_taken, with_sides, written_nodes
from grid_files_3d import stacked, written_nodes_3d


def saved(tmp_path, nodes):
    return plot3d(tmp_path / "thin.xyz", coordinates(nodes))


def assert_unmoved(written, nodes):
    assert np.array_equal(np.sort(abs(written), axis=None), np.sort(abs(nodes), axis=None))


@pytest.mark.parametrize("first", [5e-5, 1e-7])
def test_half_rings_round_a_flat_delta_wing(ogive, tmp_path, first):
    x = np.r_[-3, -1, -0.3, np.linspace(0, 1, 7), 1.3, 2, 4]
    angle = np.linspace(0, np.pi, 13)[:, None]
    radius = np.r_[0, np.geomspace(first, 4, 14)][:, None, None]
    y = (np.clip(x, 0, 1) / 2 + radius) * np.sin(angle).round(14)
    nodes = np.stack(np.broadcast_arrays(x, y, radius * np.cos(angle)), axis=-1)
    run = ogive("grid", "-grid", saved(tmp_path, nodes), "-boundaries", "imin=farfield,"
                "imax=farfield,jmin=symmetry,jmax=symmetry,kmax=farfield,kmin:4-10:1-13=wall")
    assert sides_taken(run).items() >= {"imin": "farfield", "jmin": "symmetry"}.items()
    assert run.summary["min_volume"] > 0


def test_the_end_planes_of_a_c_grid_with_a_thin_wake(ogive, tmp_path):
    along = np.r_[np.linspace(9, 2, 5), np.linspace(1, 0.1, 6)]
    height = np.r_[0, np.geomspace(1e-6, 5, 12)][:, None]
    upper = along + 1j * (height + 0.1 * np.maximum(0, along * (1 - along)))
    plane = np.c_[upper, -height + 0j, upper[:, ::-1].conj()]
    nodes = stacked([plane + 0.1 * k for k in range(5)], range(5))
    run = ogive("grid", "-grid", saved(tmp_path, nodes), "-boundaries", "kmin=symmetry")
    assert sides_taken(run).items() >= {"kmin": "symmetry", "kmax": "symmetry"}.items()
    assert_unmoved(written_nodes_3d(run), nodes)


def test_the_walls_of_a_narrow_gap(ogive, tmp_path):
    nodes = np.linspace(0, 1, 9) + 1j * np.linspace(1, 1.00005, 6)[:, None]
    run = ogive("grid", "-grid", saved(tmp_path, nodes), "-boundaries",
                "imin=inlet,imax=outlet,jmin:1-5=wall", expect=2)
    assert "jmin:5-9=periodic" not in run.output and "needs -boundaries" in run.output


def test_a_list_overrides_a_seam_on_part_of_a_side(ogive, tmp_path):
    angle = np.linspace(0, 2 * np.pi, 17) * np.r_[1, 1, 1, 0.97, 0.94, 0.9][:, None]
    nodes = np.geomspace(1, 3, 6)[:, None] * np.exp(1j * angle).round(14)
    block = with_sides(nodes, "symmetry", "symmetry", "wall", "farfield")
    run = ogive("grid", "-grid", saved(tmp_path, nodes), "-boundaries", block.listed())
    assert sides_taken(run) == block.names()


def test_thin_rows_above_an_axis(ogive, tmp_path):
    nodes = np.linspace(0, 50, 9) + 1j * np.r_[0, np.geomspace(1e-6, 100, 12)][:, None]
    run = ogive("grid", "-grid", saved(tmp_path, nodes), "-axisymmetric", "-boundaries",
                "imin:5-13=inlet,imax=outlet,jmax=wall", expect=2)
    assert "1-5 unknown" in run.output
    run = ogive("grid", "-grid", saved(tmp_path, nodes), "-axisymmetric", "-boundaries",
                "imin=inlet,imax=outlet,jmax=wall")
    assert_unmoved(written_nodes(run), nodes)
