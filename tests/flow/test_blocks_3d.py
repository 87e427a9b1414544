"""Flows on 3D blocks from files."""

import random

import h5py
import numpy as np
import pytest
from pytest import approx

from grid_files import assert_sound, cgns, coordinates, plot3d, sides_taken
from runs import message, state
from grid_files_3d import (ORIENTATIONS, ball, ch_wing, hairpin, nozzle, oh_wing, oo_wing, ring,
                           stacked, whole_wing, with_sides)

FLOW = ("-mach", 0.5, "-alpha", 3)
FEW_STEPS = ("-stepper", "rk4", "-steps", 6, "-tolerance", 0)


def forces(run):
    return [run.summary[name] for name in ("cl", "cd", "cm")]


def test_any_numbering_gives_the_same_forces(ogive, tmp_path):
    block = ch_wing()
    path = tmp_path / "wing.xyz"
    results = [forces(ogive("solve", "-grid", block.renumbered(*orientation).save(path), *FLOW))
               for orientation in random.Random(3).sample(ORIENTATIONS, 4)]
    assert results == [results[0]] * 4
    # Helmbold's lift slope with sweep (Polhamus 1949), which so coarse a grid meets only roughly.
    aspect, sweep = 4, 0.4 - 0.5 / 3
    slope = 2 * np.pi * aspect / (2 + np.sqrt(4 + aspect**2 * (0.75 + sweep**2)))
    assert results[0][0] == approx(slope * np.radians(3), rel=0.15)


def test_a_half_model_has_the_whole_wings_forces(ogive, tmp_path):
    half, whole = (ogive("solve", "-grid", make().save(tmp_path / "wing.xyz"), *FLOW, "-tolerance",
                         1e-10) for make in (oh_wing, whole_wing))
    assert forces(half) == approx(forces(whole), abs=2e-6)
    assert half.summary["cd_induced"] == approx(whole.summary["cd_induced"], rel=1e-4)


def thin_ring(thick, rows):
    """With a row of cells on the wall that makes the grid a stretched one."""
    plane = ring(thick, rows=rows - 1)
    return np.insert(plane, 1, plane[0] + 0.01 * (plane[1] - plane[0]), axis=0)


@pytest.mark.parametrize("section, ends", [
    (ring, []), (thin_ring, []), (hairpin, ["-boundaries", "kmin=periodic"])])
def test_a_section_extruded_gives_the_planar_answer(ogive, tmp_path, section, ends):
    plane = section(1, rows=18)
    flow = (*FLOW, "-tolerance", 1e-10)
    planar = ogive("solve", "-grid", plot3d(tmp_path / "2d.xyz", coordinates(plane)), *flow)
    block = with_sides(stacked([plane] * 19, np.linspace(0, 1.3, 19) ** 1.2))
    block = block.mapped([[1, 0, 0], [0, 0, 1], [0, 1, 0]])
    extruded = ogive("solve", "-grid", block.save(tmp_path / "3d.xyz"), *flow, *ends)
    assert extruded.summary["cells"] == "32x18x18"
    assert forces(extruded) == approx(forces(planar), abs=1e-7)


@pytest.mark.parametrize("make", [oh_wing, ch_wing, oo_wing, ball])
def test_an_explicit_run_is_the_same_on_any_partition(ogive, tmp_path, make):
    case = ("solve", "-grid", make().save(tmp_path / "grid.xyz"), *FLOW, *FEW_STEPS)
    alone = state(ogive(*case).folder)
    for x, y, z in (3, 1, 1), (1, 2, 2):
        run = ogive(*case, "-da_processors_x", x, "-da_processors_y", y, "-da_processors_z", z,
                    ranks=x * y * z)
        assert state(run.folder) == alone


def test_a_duct_passes_the_mass_that_its_back_pressure_asks_for(ogive, tmp_path):
    """With no loss of total pressure, the exit's Mach number follows from its static pressure."""
    path = cgns(tmp_path / "duct.cgns",
                nozzle(48, 12, 12).renumbered((2, 1, 0), (False, True, False)))
    summary = ogive("solve", "-grid", path, "-mach", 0.3, "-back_pressure", 0.96).summary
    cooling = 0.96 ** (0.4 / 1.4)
    mach = np.sqrt(5 * ((1 + 0.2 * 0.3**2) / cooling - 1))
    assert summary["mass_flow_in"] == approx(0.48 * 0.96 / np.sqrt(cooling) * mach, rel=0.002)
    assert summary["mass_flow_out"] == approx(summary["mass_flow_in"], rel=1e-6)
    run = ogive("solve", "-grid", path, "-mach", 0.3, "-boundaries", "imax=inlet", expect=2)
    assert "imax is an inlet, but the free stream does not enter there" in message(run)


def test_refine_takes_even_and_odd_counts(ogive, tmp_path):
    even, odd = (ogive("refine", "-grid", oh_wing(*counts).save(tmp_path / "wing.xyz", "<f8"),
                       *FLOW, "-levels", 3).summary
                 for counts in ((32, 16, 12, 8), (31, 17, 13, 7)))
    assert [level["cells_k"] for level in odd["levels"]] == [5, 11, 20]
    assert "interpolated" in odd["notes"] and "interpolated" not in even["notes"]
    for ours, theirs in zip(odd["levels"], even["levels"]):
        assert ours["cl"] == approx(theirs["cl"], rel=0.03)
    plain = oh_wing(32, 16, 12, 8)
    halved = with_sides(plain.nodes[::2, ::2, ::2]).save(tmp_path / "halved.xyz")
    assert ogive("solve", "-grid", halved, *FLOW).summary["cl"] == approx(
        even["levels"][1]["cl"], rel=1e-5)


def test_a_written_flow_is_the_solution_and_a_grid_again(ogive, tmp_path):
    case = ("solve", "-grid", oh_wing().save(tmp_path / "wing.xyz"), *FLOW, *FEW_STEPS)
    run = ogive(*case, "-format", "cgns", ranks=2)
    assert_sound(run.folder / "solution.cgns")
    with h5py.File(run.folder / "solution.cgns") as file, h5py.File(
            run.folder / "solution.h5") as own:
        for theirs, ours in ("MomentumY", "momentum_y"), ("MomentumZ", "momentum_z"), (
                "EnergyStagnationDensity", "energy"), ("Mach", "mach"):
            assert np.array_equal(file[f"Base/Zone/FlowSolution/{theirs}/ data"], own["flow"][ours])
        assert file["Base/ReferenceState/VelocityZ/ data"][0] == approx(0.5 * np.sin(np.pi / 60))
        cells = own["flow/momentum_z"][()]
    assert sides_taken(ogive("grid", "-grid", run.folder / "solution.cgns")) == oh_wing().names()
    path = ogive(*case, "-format", "plot3d").folder / "solution.q"
    numbers = np.array(path.read_text().split(), float)
    assert list(numbers[:6]) == [1, 33, 9, 11, 0.5, 3]
    nodes = numbers[8:].reshape(5, 11, 9, 33)[3]
    assert nodes[2, 3, 20] == approx(cells[1:3, 2:4, 19:21].mean(), rel=1e-13)
    assert nodes[8, 0, 3] == approx(cells[7:9, 0][:, [2, 3, -3, -4]].mean(), rel=1e-13)
