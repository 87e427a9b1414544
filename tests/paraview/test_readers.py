"""ParaView must see in each kind of .xmf, and in CGNS, just what a run's HDF5 files hold."""

import importlib.util
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest

from grid_files import c_grid, cgns
from harness import execute
from planforms import SWEPT, table
from grid_files_3d import nozzle

both_readers = pytest.mark.parametrize("reader", ["XDMFReader", "Xdmf3ReaderS"])
AIRFOIL = ("-body", "naca2412", "-mach", 0.6, "-cells", "48x20")


def read_with(reader, path):
    if not importlib.util.find_spec("paraview"):
        pytest.fail("ParaView is missing: run `make deps WITH=paraview`")
    dump = path.with_suffix(".npz")
    execute([sys.executable, Path(__file__).with_name("dump.py"), reader, path, dump])
    return np.load(dump)


def sheets_in(seen):
    return sum(name.endswith("/points") for name in seen)


def assert_same_sheet(seen, prefix, sheet):
    x = sheet["grid/x"][()]
    nodes = np.stack([x, sheet["grid/y"], sheet["grid"].get("z", 0 * x)], axis=-1)
    assert np.array_equal(seen[f"{prefix}/points"], nodes.reshape(-1, 3))
    # With the two dimensions swapped, the arrays would match and the cells would not.
    assert sorted(map(tuple, seen[f"{prefix}/first_cell"])) == sorted(
        map(tuple, nodes[(slice(2),) * x.ndim].reshape(-1, 3)))
    assert {"density", "pressure", "mach", "velocity"} <= set(sheet["flow"])
    for name, values in sheet["flow"].items():
        assert np.array_equal(seen[f"{prefix}/{name}"],
                              values[()].reshape(-1, *values.shape[x.ndim:]))


@both_readers
@pytest.mark.parametrize("case", [
    ("solve", *AIRFOIL),
    ("solve", *AIRFOIL, "-reynolds", 6e6, "-steps", 5, "-tolerance", 0),
    ("solve", "-body", "sphere", "-domain", "forebody", "-mach", 3, "-cells", "32x24"),
    ("march", "-body", "wedge", "-angle", 10, "-mach", 2, "-cells", 20),
    ("march", "-body", "butler", "-mach", 3.5, "-cells", "32x12", "-stations", 0.4),
], ids=["airfoil", "viscous", "axisymmetric", "march-2d", "march-3d"])
def test_one_sheet(reader, case, ogive):
    folder = ogive(*case, ranks=2).folder
    seen = read_with(reader, folder / "solution.xmf")
    assert sheets_in(seen) == 1
    with h5py.File(folder / "solution.h5") as file:
        assert_same_sheet(seen, "0/0", file)


@both_readers
def test_station_planes(reader, ogive):
    folder = ogive("march", "-body", "butler", "-mach", 3.5, "-cells", "32x12", "-stations",
                   "0.3,0.4,0.5", ranks=2).folder
    seen = read_with(reader, folder / "solution.xmf")
    assert sheets_in(seen) == 3
    with h5py.File(folder / "solution.h5") as file:
        for index in range(3):
            assert_same_sheet(seen, f"0/{index}", file[f"stations/{index}"])


@both_readers
def test_snapshots_in_time(reader, ogive):
    folder = ogive("solve", *AIRFOIL, "-stepper", "rk4", "-tolerance", 0, "-steps", 30,
                   "-snapshot_every", 10, ranks=2).folder
    seen = read_with(reader, folder / "snapshots.xmf")
    snapshots = sorted(folder.glob("snapshots/*.h5"))
    assert sheets_in(seen) == len(snapshots) >= 3
    for step, path in enumerate(snapshots):
        with h5py.File(path) as file:
            assert seen["times"][step] == pytest.approx(file.attrs["time"], rel=1e-12)
            assert_same_sheet(seen, f"{step}/0", file)


def test_a_c_grid_as_cgns_and_as_xdmf(ogive, tmp_path):
    grid = cgns(tmp_path / "grid.cgns", c_grid().renumbered(True, False, True))
    folder = ogive("solve", "-grid", grid, "-mach", 0.4, "-alpha", 2, "-format", "cgns").folder
    xdmf = dict(read_with("XDMFReader", folder / "solution.xmf"))
    seen = read_with("CGNSSeriesReader", folder / "solution.cgns")
    with h5py.File(folder / "solution.h5") as file:
        assert_same_sheet(xdmf, "0/0", file)
    for name in "points", "Density", "Pressure", "Mach":
        assert np.array_equal(seen[f"0/0/{name}"], xdmf[f"0/0/{name.lower()}"])
    assert np.array_equal(seen["0/0/Momentum"][:, 1], xdmf["0/0/momentum_y"])
    assert sorted(map(tuple, seen["0/0/first_cell"])) == sorted(map(tuple, xdmf["0/0/first_cell"]))


def assert_same_walls(seen, file):
    assert sheets_in(seen) == len(file["surface"])
    for number, wall in file["surface"].items():
        prefix, nodes = f"0/{int(number) - 1}", wall["points"][()]
        assert np.array_equal(seen[f"{prefix}/points"], nodes.reshape(-1, 3))
        assert sorted(map(tuple, seen[f"{prefix}/first_cell"])) == sorted(
            map(tuple, nodes[:2, :2].reshape(-1, 3)))
        for name in "cp", "pressure_ratio", "mach":
            assert np.array_equal(seen[f"{prefix}/{name}"], wall[name][()].ravel())


@both_readers
@pytest.mark.parametrize("shape", ["wing", "duct"])
def test_a_volume_and_its_walls(reader, shape, ogive, tmp_path):
    given = (("-grid", cgns(tmp_path / "duct.cgns", nozzle())) if shape == "duct" else (
        "-wing", table(tmp_path / "wing.csv", SWEPT), "-body", "naca2412", "-cells", "32x10x12"))
    folder = ogive("solve", *given, "-mach", 0.4, "-format", "cgns", ranks=2).folder
    volume = dict(read_with(reader, folder / "solution.xmf"))
    with h5py.File(folder / "solution.h5") as file:
        assert_same_sheet(volume, "0/0", file)
        assert_same_walls(read_with(reader, folder / "surface.xmf"), file)
    seen = read_with("CGNSSeriesReader", folder / "solution.cgns")
    assert np.array_equal(seen["0/0/points"], volume["0/0/points"])
    assert np.array_equal(seen["0/0/Momentum"][:, 2], volume["0/0/momentum_z"])


@pytest.mark.parametrize("axes", [2, 3])
def test_plot3d_under_the_default_settings(axes, ogive, tmp_path):
    grid = cgns(tmp_path / "grid.cgns", c_grid() if axes == 2 else nozzle())
    folder = ogive("solve", "-grid", grid, "-mach", 0.4, "-format", "plot3d").folder
    seen = read_with("PLOT3DReader", folder / "solution_binary.q")
    nodes, flow = (np.array((folder / name).read_text().split(), float)[1 + axes:]
                   for name in ("solution.xyz", "solution.q"))
    assert np.array_equal(seen["0/0/points"].T[:axes].ravel(), nodes)
    assert np.array_equal(np.r_[seen["0/0/Density"], seen["0/0/Momentum"].T[:axes].ravel(),
                                seen["0/0/StagnationEnergy"]], flow[4:])
