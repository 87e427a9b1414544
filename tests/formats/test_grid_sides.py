"""What the sides of a grid file are taken for, however it is numbered, placed and saved."""

import gzip
import itertools
import random
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from grid_files import (Thickness, as_adf, c_grid, cgns, coordinates, duct, gzipped, plot3d,
                        sides_taken, with_sides, written_nodes)
from runs import message, state
from sample_grids import SAMPLES
from sections import karman_trefftz_grid

FLOW = ("-mach", 0.4, "-alpha", 2)


def o_grid():
    nodes = karman_trefftz_grid(-0.08 + 0.06j, 12, 4, 24)[0][:13, ::-1]
    return with_sides(nodes, "periodic", "periodic", "wall", "farfield")


@pytest.fixture
def saved(tmp_path):
    numbers = itertools.count()
    return lambda block, *how, **more: plot3d(tmp_path / f"{next(numbers)}.xyz",
                                              coordinates(block.nodes), *how, **more)


def warned(run, words):
    return any(words in sentence for sentence in run.summary["warnings"])


@pytest.mark.parametrize("make", [o_grid, c_grid, duct, lambda: c_grid(base=0.004)],
                         ids=["O", "C", "duct", "blunt"])
def test_any_numbering_and_format_gives_the_same_grid(ogive, tmp_path, make):
    block, draw = make(), random.Random(12)
    for trial, orientation in enumerate(2 * list(itertools.product((False, True), repeat=3))):
        renumbered, path = block.renumbered(*orientation), tmp_path / f"{trial}.grid"
        thickness = draw.choice([None, *(Thickness(draw.randrange(3), draw.choice((1, 2)), planes)
                                         for planes in (2, 2, 5))])
        letters, listed = thickness.letters if thickness else "ij", []
        if trial < 8:
            plot3d(path, coordinates(renumbered.nodes, thickness),
                   draw.choice(("%.17g", "<f8", ">f8")))
            if make is duct or trial % 3 == 0:
                listed = ["-boundaries", renumbered.listed(letters)]
        else:
            cgns(path, renumbered, thickness, ("range", "list", "faces", "families")[trial % 4],
                 draw.choice(("i4", "i8")), rind=draw.randrange(2))
            path = as_adf(path) if draw.random() < 0.5 else path
        run = ogive("grid", "-grid", gzipped(path) if draw.random() < 0.3 else path, *listed)
        assert sides_taken(run) == renumbered.names(letters), run.output
        assert np.array_equal(written_nodes(run), block.nodes), run.output


def test_unknown_sides_are_listed_with_a_line_that_works(ogive, tmp_path):
    block, thickness = duct().renumbered(True, False, True), Thickness(index=0)
    path = plot3d(tmp_path / "duct.xyz", thickness.coordinates(block.nodes))
    said = ogive("grid", "-grid", path, expect=2).output
    assert "kmin, j = 1-9, from (1.5, 8.22575e-08) to (1.5, 0.8): unknown" in said
    guess = re.search(r"^  -boundaries (\S+)$", said, re.M)[1]
    assert sides_taken(ogive("grid", "-grid", path, "-boundaries", guess)) == {
        "kmin": "outlet", "kmax": "inlet", "jmin": "wall", "jmax": "wall"}
    assert "jmax, k = 1-25" in ogive("grid", "-grid", path, "-boundaries",
                                     "kmin=outlet,kmax=inlet,jmin=wall", expect=2).output


def test_a_written_grid_comes_with_its_own_list(ogive, saved):
    block = duct().renumbered(True, True, True)
    run = ogive("grid", "-grid", saved(block), "-boundaries", block.listed())
    assert f"Its sides are -boundaries {duct().listed()}\n" in run.output


def test_a_symmetry_plane_across_the_stream_is_warned_of(ogive, saved):
    case = ("solve", "-grid", saved(duct()), "-boundaries", duct().listed() + ",jmax=farfield",
            "-mach", 0.4, "-steps", 1, "-tolerance", 0)
    assert [warned(ogive(*case, "-alpha", alpha), "symmetry") for alpha in (0, 2)] == [False, True]


@pytest.mark.parametrize("file_format", ["plot3d", "cgns"])
def test_a_slip_wall_is_numbered_as_a_wall_and_kept_apart_from_it(ogive, saved, file_format):
    block = duct().renumbered(True, True, False)
    listed = block.listed().replace("wall", "slip")
    run = ogive("grid", "-grid", saved(block), "-boundaries", listed)
    assert np.array_equal(written_nodes(run), duct().nodes)
    run = ogive("grid", "-grid", saved(duct()), "-format", file_format, "-boundaries",
                duct().listed() + ",jmin:7-15=slip")
    assert [(part["first"], part["last"], part["kind"]) for part in run.summary["boundaries"]
            if part["side"] == "jmin"] == [(1, 7, "symmetry"), (7, 15, "slip"), (15, 25, "wall")]
    assert "jmin 1-7 symmetry, 7-15 slip, 15-25 wall" in run.output


def test_a_later_entry_wins(ogive, saved):
    run = ogive("grid", "-grid", saved(duct()), "-boundaries",
                "imin=wall, IMIN=inlet,imax=outlet,jmin=symmetry,jmin:25-7=wall,jmax=wall")
    assert sides_taken(run) == duct().names()
    assert "jmin 1-7 symmetry, 7-25 wall" in run.output


@pytest.mark.parametrize("entry, words", [
    ("jmin", "has no '='"), ("kmin=wall", "its sides are imin, imax, jmin and jmax"),
    ("jmin=wal", "no kind of boundary"), ("jmin:0-9=wall", "from 1 to 25"),
    ("jmin:3-26=wall", "from 1 to 25"), ("jmin:4=wall", "two different nodes"),
    ("jmin=periodic,jmax=periodic", "one translation"), ("jmin=axis", "the axis is y = 0"),
    ("imin=outlet,imax=inlet", "imax is an inlet, but the free stream does not enter")])
def test_a_wrong_entry_is_named(ogive, saved, entry, words):
    listed = f"{duct().listed()},{entry}"
    assert words in message(ogive("solve", "-grid", saved(duct()), "-boundaries", listed, "-mach",
                                  0.5, expect=2))


@pytest.mark.parametrize("form", ["%.6f", "%.5e", "<f4"])
def test_sides_of_a_cut_that_meet_only_to_rounding_are_made_one(ogive, saved, form):
    block = c_grid(half=40, wake=20).moved(np.exp(0.1j))
    block.nodes[0, :20] += 3e-6 * np.random.default_rng(1).uniform(-1, 1, 20) * 1j
    run = ogive("grid", "-grid", saved(block, form))
    assert sides_taken(run) == block.names()
    row = written_nodes(run)[0]
    assert np.array_equal(row[:21], row[:-22:-1])


def test_an_open_wake_is_connected_across_its_gap(ogive, saved):
    sharp, blunt = (ogive("solve", "-grid", saved(c_grid(32, 16, 24, base)), *FLOW)
                    for base in (0, 0.0025))
    assert blunt.summary["cl"] == approx(sharp.summary["cl"], rel=0.02)
    assert warned(blunt, "cut lie 0.0025 apart") and not warned(sharp, "sides of the cut")
    regridded = ogive("grid", "-body", saved(c_grid(32, 16, 24, 0.0025)), "-cells", "64x32")
    assert "65 wall nodes of a Plot3D C-grid" in regridded.output


def test_a_wake_that_closes_slowly_is_not_silently_a_wall(ogive, saved):
    references = ("-reference_length", 1, "-moment_point", "0.25,0", "-steps", 0, "-tolerance", 0)
    for closing in 0.3, 8:
        run = ogive("solve", "-grid", saved(c_grid(wake=24, base=0.002, closing=closing)), *FLOW,
                    *references)
        assert warned(run, "hardly any thickness")
    never = ogive("grid", "-grid", saved(c_grid(base=0.004, closing=50)), expect=2)
    assert "cut neither meet nor run parallel" in never.output


def test_a_shallow_c_grid_with_long_wake_cells_is_no_o_grid(ogive, saved):
    block = c_grid()
    shallow = replace(block, nodes=np.linspace(block.nodes[0], block.nodes[2], 6))
    assert sides_taken(ogive("grid", "-grid", saved(shallow))) == block.names()


def test_either_side_of_a_cut_may_be_the_longer(ogive, saved):
    block = c_grid(32, 16, 24)
    lifts = [ogive("solve", "-grid", saved(replace(block, nodes=block.nodes[:, part])),
                   *FLOW).summary["cl"] for part in (np.s_[:], np.s_[1:], np.s_[:-1])]
    assert lifts == approx([lifts[0]] * 3, rel=0.004)


def test_a_slab_is_no_wake(ogive, saved):
    block = c_grid()
    lift = 0.06 * np.clip(block.nodes[0].real / 0.3, 0, 1) ** 0.5 - abs(block.nodes[0].imag)
    block.nodes[:] += 1j * lift * np.sign(np.arange(49) - 24)
    assert "needs -boundaries" in ogive("grid", "-grid", saved(block), expect=2).output


def test_a_plate_may_be_named_in_a_cut(ogive, saved):
    run = ogive("grid", "-grid", saved(c_grid()), "-boundaries", "jmin:5-9=wall")
    assert sides_taken(run).items() >= {"jmin:1-5": "cut", "jmin:5-45": "wall"}.items()


def test_an_o_grid_may_be_periodic_on_its_outer_side(ogive, saved):
    """A blade in a row, with its seam at the nose, so that i is counted from another node."""
    square = np.r_[-1 + 0.25j * np.arange(4), -1 + 1j + 0.25 * np.arange(8),
                   1 + 1j - 0.25j * np.arange(5)]
    outer = np.r_[square, square[-2::-1].conj()]
    inner = 0.5 * outer / abs(outer)
    inner = inner.real + 0.3j * inner.imag
    nodes = inner + (outer - inner) * np.linspace(0, 1, 7)[:, None]
    run = ogive("grid", "-grid", saved(with_sides(nodes, *["wall"] * 4)), "-boundaries",
                "jmax=inlet,jmax:5-13=periodic,jmax:13-21=outlet,jmax:21-29=periodic")
    row = written_nodes(run)[-1]
    interfaces = [part for part in run.summary["boundaries"]
                  if part["side"] == "jmax" and "donor" in part]
    assert len(interfaces) == 2
    for interface, end in itertools.product(interfaces, ("first", "last")):
        assert abs(row[interface["donor"][end] - 1] - row[interface[end] - 1]) == approx(2)
        assert row[interface["donor"][end] - 1].real == approx(row[interface[end] - 1].real)


@pytest.mark.parametrize("make", [c_grid, o_grid])
@pytest.mark.parametrize("factor, shift", [(1000, 0), (0.002, 0), (3, 200 - 70j)])
def test_other_units_and_places_give_the_same_flow(ogive, saved, make, factor, shift):
    unit = ogive("solve", "-grid", saved(make()), *FLOW).summary
    path = saved(make().moved(factor, shift))
    bare = ogive("solve", "-grid", path, *FLOW)
    assert bare.summary["cl"] / factor == approx(unit["cl"], rel=0.003)
    assert warned(bare, f"give -reference_length {factor}")
    point = 0.25 * factor + shift + 0j
    referred = ogive("solve", "-grid", path, *FLOW, "-reference_length", factor, "-moment_point",
                     f"{point.real},{point.imag}").summary
    for name in "cl", "cd", "cm":
        assert referred[name] == approx(unit[name], abs=1e-5)
    assert referred["warnings"] == unit["warnings"]


def test_a_thin_wedge_is_axisymmetric(ogive, tmp_path, saved):
    x = np.linspace(-1, 1, 25)
    nodes = x + 1j * (0.5 - 0.05 * np.exp(-8 * x**2)) * np.linspace(0, 1, 9)[:, None]
    flow = ("-mach", 0.3, "-boundaries", "imin=inlet,imax=outlet,jmax=wall")
    plane = ogive("solve", "-grid", saved(with_sides(nodes, *["wall"] * 4)), *flow, "-axisymmetric")
    assert plane.summary["mass_flow_in"] == approx(0.3 * np.pi * 0.25, rel=0.01)
    for angles in (0, 0.02), (1.56, 1.58):
        radial = np.exp(1j * np.array(angles))[:, None, None] * nodes.imag
        path = plot3d(tmp_path / "thin.x", [np.stack([nodes.real] * 2), radial.real, radial.imag])
        run = ogive("solve", "-grid", path, *flow)
        assert sides_taken(run)["jmin"] == "axis"
        assert run.summary["mass_flow_in"] == approx(plane.summary["mass_flow_in"], rel=1e-7)


def test_holes_are_refused_but_other_flags_are_not(ogive, saved):
    block = c_grid()
    flags = np.ones(block.nodes.shape)
    flags[0] = [-1] * 9 + [2] * 31 + [-1] * 9  # as Plot3D marks a cut and a wall
    assert sides_taken(ogive("grid", "-grid", saved(block, blanks=flags))) == block.names()
    flags[4:6, 10:14] = 0
    assert "overset" in message(ogive("grid", "-grid", saved(block, blanks=flags), expect=2))


def test_faults_are_placed_in_the_files_own_indices(ogive, saved):
    block = c_grid().renumbered(True, False, True)
    block.nodes[30, 5] = block.nodes[30, 8]
    for command in ["grid"], ["solve", *FLOW]:
        said = message(ogive(*command, "-grid", saved(block), expect=2))
        assert "folded" in said and re.search("i = [56]-[67], j = 3[01]-3[12]", said)
    block.nodes[30, -1] = block.nodes[31, -1]
    run = ogive("grid", "-grid", saved(block), expect=2)
    assert "nodes 31 and 32 of imax are one" in message(run)


def test_damaged_and_endless_gzip_files_are_refused(ogive, saved, tmp_path):
    packed, path = gzipped(saved(c_grid())).read_bytes(), tmp_path / "bad.gz"
    zeros = gzip.compress(b"0 " * 2**22)
    for content, words in ((packed[:-20], "cut short"), (packed[:-8] + bytes(8), "damaged"),
                           (zeros * 2000, "200 times its own size")):
        path.write_bytes(content)
        run = ogive("grid", "-grid", path, expect=2)
        assert words in message(run) and run.peak_bytes < 400e6


def test_a_restart_needs_only_its_checkpoint_and_notices_other_sides(ogive, saved):
    block = duct().renumbered(False, True, True)
    case = ("solve", "-grid", saved(block), "-mach", 0.5, "-back_pressure", 0.98, "-stepper", "rk4",
            "-tolerance", 0, "-boundaries")
    whole = ogive(*case, block.listed(), "-steps", 8)
    half = ogive(*case, block.listed(), "-steps", 4).folder
    resumed = ogive("solve", "-restart", half, "-steps", 8, ranks=2)
    assert state(resumed.folder) == state(whole.folder)
    other = ogive(*case, block.listed() + ",imin=farfield", "-restart", half, "-steps", 1)
    assert "a boundary" in other.summary["restart_differs"]


def test_a_sweep_of_a_duct_gives_its_mass_flow(ogive, saved):
    run = ogive("sweep", "-grid", saved(duct()), "-boundaries", duct().listed(), "-mach", "0.3,0.5")
    polar = run.table("polar.csv")
    assert polar["mass_flow_in"] == approx(0.8 * polar["mach"], rel=0.01)
    assert polar["mass_flow_out"] == approx(polar["mass_flow_in"], rel=1e-6)
    assert sides_taken(run) == duct().names()


def test_refine_takes_odd_counts(ogive, saved):
    even, odd = (ogive("refine", "-grid", saved(c_grid(*counts)), *FLOW, "-levels", 3).summary
                 for counts in ((64, 32, 48), (63, 33, 47)))
    assert [level["cells_i"] for level in odd["levels"]] == [48, 97, 192]
    assert "interpolated" in odd["notes"] and "interpolated" not in even["notes"]
    assert abs(odd["cl"] - even["cl"]) < 0.25 * even["cl_error"] < 0.005
    # With nothing to lose its total pressure to, the stream leaves as it came.
    flow = ogive("refine", "-grid", saved(duct(67, 21)), "-boundaries", duct(67, 21).listed(),
                 "-mach", 0.4).summary
    assert abs(flow["mass_flow_in"] - 0.32) <= flow["mass_flow_in_error"] < 0.002


@pytest.mark.parametrize("name", SAMPLES)
def test_public_grids_are_read(ogive, shared, name):
    walls, listed = SAMPLES[name]
    options = ["-boundaries", listed] if listed else []
    run = ogive("grid", "-grid", shared(f"grids/{name}"), *options)
    assert {part for part, kind in sides_taken(run).items() if kind == "wall"} == set(walls.split())
    assert run.summary["warnings"] == []


@pytest.mark.parametrize("name, words", [
    ("nak_a_fine_65.p3d", "multi-block"), ("717_wing_5block.cgns", "multi-block")])
def test_other_public_grids_are_refused_by_name(ogive, shared, name, words):
    assert words in message(ogive("grid", "-grid", shared(f"grids/{name}"), expect=2))
