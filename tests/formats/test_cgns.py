"""CGNS files that h5py writes by the standard, and those that Ogive writes, read by cgnscheck."""

import re

import h5py
import numpy as np
import pytest
from pytest import approx
from scipy.io import FortranFile

from grid_files import (Block, Thickness, add_node, as_adf, assert_sound, c_grid, cgns, duct,
                        gzipped, replace_data, sides_taken, written_nodes)
from harness import OGIVE, execute
from runs import message

FLOW = ("-mach", 0.4, "-alpha", 2)


def second_zone(base, zone):
    base.copy(zone, "blk 2")


def add_interface(kind):
    def edit(base, zone):
        interface = add_node(zone["ZoneGridConnectivity"], "other", "GridConnectivity_t", "blk 1")
        add_node(interface, "GridConnectivityType", "GridConnectivityType_t", kind)

    return edit


def sizes(*nodes):
    return lambda base, zone: replace_data(zone, np.int32([nodes] * 3))


@pytest.mark.parametrize("edit, words", [
    (second_zone, "multi-block CGNS grid (2 zones)"),
    (lambda base, zone: replace_data(zone["ZoneGridConnectivity/interface"], "blk 2"),
     "multi-block"),
    (lambda base, zone: replace_data(zone["ZoneType"], "Unstructured"), "unstructured"),
    (lambda base, zone: add_node(zone["ZoneGridConnectivity"], "h", "OversetHoles_t"), "overset"),
    (add_interface("Overset"), "overset"), (add_interface("Abutting"), "patched interface"),
    (sizes(50, 40, 40), "not of the zone's size"), (sizes(999, 999, 999), "past the limit"),
    (sizes(60000, 60000), "past the limit"),
    (sizes(49, 14), "CoordinateX is not of the zone's size"), (sizes(-1, 9), "damaged"),
    (lambda base, zone: zone["GridCoordinates"].pop("CoordinateY"), "lacks CoordinateX and"),
    (lambda base, zone: base.pop("blk 1"), "no CGNS zone"),
    (lambda base, zone: replace_data(zone["ZoneBC/bc0/PointRange"], np.int32([[1, 1], [1, 99]])),
     "its boundary bc0"),
])
def test_what_cannot_be_used_is_refused_by_name(ogive, tmp_path, edit, words):
    path = cgns(tmp_path / "grid.cgns", c_grid(), edit=edit)
    assert words in message(ogive("grid", "-grid", path, expect=2))


def test_a_truncated_file_is_refused(ogive, tmp_path):
    whole, path = cgns(tmp_path / "grid.cgns", c_grid(), Thickness()), tmp_path / "short.cgns"
    for content in whole.read_bytes(), as_adf(whole).read_bytes():
        for size in 30, 300, len(content) // 2, len(content) - 4100:
            path.write_bytes(content[:size])
            assert "cut short" in message(ogive("grid", "-grid", path, expect=2))
    assert "cut short" in message(ogive("solve", "-grid", path, *FLOW, expect=2, ranks=2))


def test_other_hdf5_is_named(ogive):
    run = ogive("solve", "-body", "naca0012", "-cells", "16x8", *FLOW)
    assert "not CGNS" in message(ogive("grid", "-grid", run.folder / "solution.h5", expect=2))


def test_a_gzipped_file_leaves_no_copy(ogive, tmp_path):
    path = gzipped(cgns(tmp_path / "grid.cgns", c_grid(), real="f4", style=None))
    (tmp_path / "scratch").mkdir()
    run = ogive("grid", "-grid", path, ranks=2, env={"TMPDIR": str(tmp_path / "scratch")})
    assert sides_taken(run) == c_grid().names()
    assert written_nodes(run) == approx(c_grid().nodes, rel=1e-7)
    assert not list((tmp_path / "scratch").glob("ogive*"))
    assert "32 wall nodes of a CGNS C-grid" in ogive("grid", "-body", path).output


def test_the_list_overrides_the_file(ogive, tmp_path):
    path = cgns(tmp_path / "duct.cgns", duct())
    run = ogive("grid", "-grid", path, "-boundaries", "jmax=farfield")
    assert sides_taken(run) == {**duct().names(), "jmax": "farfield"}


def test_inflow_and_outflow_round_a_body_are_its_far_field(ogive, tmp_path):
    block = c_grid()

    def with_outer(*kinds):
        parts = [(kinds[(0, 1, 5).index(n)] if n in (0, 1, 5) else kind, a, b)
                 for n, (kind, a, b) in enumerate(block.parts)]
        return Block(block.nodes, parts)

    run = ogive("grid", "-grid", cgns(tmp_path / "a.cgns", with_outer("outlet", "outlet", "inlet")))
    assert sides_taken(run) == block.names() and "serve as far field" in run.output
    tunnel = with_outer("outlet", "outlet", "wall")
    assert sides_taken(ogive("grid", "-grid", cgns(tmp_path / "b.cgns", tunnel))) == tunnel.names()


@pytest.mark.parametrize("body, mach", [
    (["naca2412"], 0.4), (["sphere"], 0.4), (["cone", "-angle", 15], 2),
    (["cylinder", "-domain", "forebody"], 3)], ids=["naca", "sphere", "cone", "forebody"])
def test_a_written_grid_gives_the_same_flow(ogive, body, mach):
    shape = ("-body", *body, "-cells", "32x16")
    path = ogive("grid", *shape, "-mach", mach, "-format", "cgns").folder / "grid.cgns"
    assert_sound(path)
    flow = ("-mach", mach, "-stepper", "rk4", "-steps", 20, "-tolerance", 0, "-scheme", "hllem")
    own, read = ogive("solve", *shape, *flow), ogive("solve", "-grid", path, *flow)
    assert read.summary["cd"] == approx(own.summary["cd"], rel=1e-9)
    assert [part["kind"] for part in read.summary["boundaries"]] == [
        part["kind"] for part in own.summary["boundaries"]]


@pytest.mark.parametrize("block", [c_grid(), c_grid(base=0.004), duct()],
                         ids=["C", "blunt", "duct"])
def test_a_written_flow_is_the_solution_and_a_grid_again(ogive, tmp_path, block):
    path = cgns(tmp_path / "grid.cgns", block.renumbered(True, False, True))
    run = ogive("solve", "-grid", path, *FLOW, "-format", "cgns", ranks=2)
    path = run.folder / "solution.cgns"
    assert_sound(path)
    with h5py.File(path) as file, h5py.File(run.folder / "solution.h5") as own:
        flow = file["Base/Zone/FlowSolution"]
        assert flow["GridLocation/ data"][()].tobytes() == b"CellCenter"
        for theirs, ours in ("Density", "density"), ("MomentumY", "momentum_y"), ("Mach", "mach"):
            assert np.array_equal(flow[theirs][" data"], own["flow"][ours])
        assert file["Base/ReferenceState/Mach/ data"][0] == 0.4
    again = ogive("grid", "-grid", path)
    assert sides_taken(again) == block.names()
    assert np.array_equal(written_nodes(again), block.nodes)
    ogive("solve", "-grid", path, *FLOW, folder=run.folder)
    assert not path.exists() and (run.folder / "earlier/1/solution.cgns").exists()


def test_plot3d_gets_the_flow_at_nodes(ogive, tmp_path):
    run = ogive("solve", "-grid", cgns(tmp_path / "c.cgns", c_grid()), *FLOW, "-format", "plot3d")
    numbers = np.array((run.folder / "solution.q").read_text().split(), float)
    assert list(numbers[:7]) == [1, 49, 13, 0.4, 2, 0, 0]
    energy = numbers[7:].reshape(4, 13, 49)[3]
    with h5py.File(run.folder / "solution.h5") as file:
        cells = file["flow/energy"][()]
    assert energy[3, 20] == approx(cells[2:4, 19:21].mean(), rel=1e-14)
    assert energy[0, [3, -4]] == approx([cells[0, [2, 3, -3, -4]].mean()] * 2, rel=1e-14)
    for name in "solution.xyz", "solution_binary.xyz":
        assert sides_taken(ogive("grid", "-grid", run.folder / name)) == c_grid().names()
    with FortranFile(run.folder / "solution_binary.q") as file:
        records = [file.read_record(kind) for kind in ("i4", "i4", "f8", "f8")]
    assert np.array_equal(np.concatenate(records), numbers)


def test_a_damaged_node_is_not_passed_over(ogive, tmp_path):
    path = cgns(tmp_path / "grid.cgns", c_grid())
    content = path.read_bytes()
    for name in b"bc3", b"CoordinateY", b"ZoneBC":
        for found in re.finditer(name, content):
            path.write_bytes(content[:found.start()] + b"?" + content[found.start() + 1:])
            run = ogive("grid", "-grid", path, expect=2)
            assert run.output == message(run) + "\n" and "damaged" in run.output


def test_a_full_disk_is_reported(tmp_path):
    run = execute(["prlimit", "--fsize=50000", OGIVE, "grid", "-body", "naca0012", "-format",
                   "cgns", "-output", tmp_path], expect=(1,),
                  env={"UCX_TLS": "self"})  # its shared memory is a file too
    assert "grid.cgns: File too large" in message(run) and not list(tmp_path.glob("grid*"))
