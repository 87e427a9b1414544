"""3D blocks from files: what their sides are taken for, however they are numbered and saved."""

import random
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from grid_files import as_adf, assert_sound, cgns, gzipped, sides_taken
from runs import message
from grid_files_3d import (ORIENTATIONS, SPAN, SWEEP, TIP_CHORD, ball, ch_wing, nozzle, oh_wing,
                           oo_wing, ring, stacked, whole_wing, with_sides, written_nodes_3d)

SPAN_ALONG_Z = [[1, 0, 0], [0, 0, 1], [0, -1, 0]]


def half_ball():
    return ball(half=True)


def tall_wing():
    """Too deep each way to be taken for a stack of planes, so a CGNS file is read in parts."""
    return oh_wing(10, 18, 12, 6)


@pytest.mark.parametrize("make, trials", [
    (oh_wing, 48), (tall_wing, 8), (ch_wing, 6), (oo_wing, 6), (whole_wing, 4), (ball, 6),
    (half_ball, 4), (nozzle, 8)])
def test_any_numbering_and_format_gives_the_same_grid(ogive, tmp_path, make, trials):
    block, draw = make(), random.Random(make.__name__)
    for trial, orientation in enumerate(draw.sample(ORIENTATIONS, trials)):
        renumbered, path, listed = block.renumbered(*orientation), tmp_path / f"{trial}.grid", []
        if make not in (ball, nozzle) and draw.random() < 0.5:
            renumbered = renumbered.mapped(SPAN_ALONG_Z)
        if trial % 2 and make is not tall_wing:
            renumbered.save(path, draw.choice(("%.17g", "<f8", ">f8")))
            if make is nozzle or trial % 3 == 0:
                listed = ["-boundaries", renumbered.listed()]
        else:
            cgns(path, renumbered, None, draw.choice(("range", "list", "faces", "families")),
                 draw.choice(("i4", "i8")), rind=draw.randrange(2))
            path = as_adf(path) if draw.random() < 0.5 else path
        run = ogive("grid", "-grid", gzipped(path) if draw.random() < 0.3 else path, *listed)
        assert sides_taken(run) == renumbered.names(), run.output
        assert np.array_equal(written_nodes_3d(run), block.nodes), run.output
        assert run.summary["warnings"] == []


@pytest.mark.parametrize("matrix, words", [
    (SPAN_ALONG_Z, "y is the file's -z, and z its y"), (np.diag([1, -1, 1]), "mirror image"),
    ([[1, 0, 0], [0, 0, 1], [0, 1, 0]], "y is the file's z, and z its y")])
def test_a_half_model_is_laid_along_y_with_a_note(ogive, tmp_path, matrix, words):
    run = ogive("grid", "-grid", oh_wing().mapped(matrix).save(tmp_path / "wing.xyz"))
    assert words in run.summary["notes"] and "forces are doubled" in run.summary["notes"]
    assert "jmin 1-33:1-7 wall, 1-33:7-11 cut; jmax farfield; kmin symmetry" in run.output
    assert np.array_equal(written_nodes_3d(run), oh_wing().nodes)


@pytest.mark.parametrize("make", [oh_wing, ch_wing, whole_wing])
def test_a_wing_refers_to_its_whole_planform(ogive, tmp_path, make):
    summary = ogive("grid", "-grid", make().save(tmp_path / "wing.xyz")).summary
    taper = TIP_CHORD
    chord = 2 / 3 * (1 + taper + taper**2) / (1 + taper)
    nose = SWEEP * SPAN * (1 + 2 * taper) / (3 + 3 * taper)
    assert summary["reference_area"] == approx(SPAN * (1 + taper), rel=1e-6)
    assert summary["reference_length"] == approx(chord, rel=1e-6)
    assert summary["moment_point"] == approx([nose + chord / 4, 0, 0], abs=1e-6)


def test_a_wing_that_is_partly_a_slip_wall_is_still_a_wing(ogive, tmp_path):
    path = oh_wing().save(tmp_path / "wing.xyz")
    plain = ogive("grid", "-grid", path)
    mixed = ogive("grid", "-grid", path, "-boundaries", "jmin:1-33:4-7=slip")
    assert sides_taken(mixed).items() >= {"jmin:1-33:1-4": "wall", "jmin:1-33:4-7": "slip"}.items()
    assert np.array_equal(written_nodes_3d(mixed), oh_wing().nodes)
    for key in "reference_area", "reference_length", "moment_point", "wall_area":
        assert mixed.summary[key] == approx(plain.summary[key])
    backwards = oh_wing().mapped(np.diag([-1, 1, 1])).save(tmp_path / "backwards.xyz")
    run = ogive("grid", "-grid", backwards, "-boundaries", "jmin:1-33:4-7=slip")
    assert "may face backwards" in run.output


@pytest.mark.parametrize("make", [ball, half_ball])
def test_a_body_refers_to_its_frontal_area(ogive, tmp_path, make):
    summary = ogive("grid", "-grid", make().save(tmp_path / "ball.xyz")).summary
    sides = 40 if make is half_ball else 20
    assert summary["reference_area"] == approx(sides / 8 * np.sin(2 * np.pi / sides), rel=1e-5)


def test_the_measures_of_a_sheared_box(ogive, tmp_path):
    z, y, x = np.meshgrid(np.r_[0, 1, 3, 5, 7, 9], 0.5 * np.arange(6), 4.0 * np.arange(6),
                          indexing="ij")
    box = with_sides(np.stack([x + y, y, z + 0.0], axis=-1), "inlet", "outlet", *["wall"] * 4)
    summary = ogive("grid", "-grid", box.save(tmp_path / "box.xyz"), "-boundaries",
                    box.listed()).summary
    expected = {"min_volume": 2, "max_volume": 4, "max_growth": 2, "max_skew": 45, "mean_skew": 45,
                "max_aspect": 4 / np.sqrt(0.5), "wall_area": 2 * 20 * (9 + 2.5)}
    assert {key: summary[key] for key in expected} == approx(expected)


@pytest.mark.parametrize("make", [oh_wing, ch_wing, oo_wing, ball])
@pytest.mark.parametrize("form", ["<f4", "%.6f"])
def test_rounded_nodes_still_meet(ogive, tmp_path, make, form):
    block = make()
    noisy = block.nodes * (1 + 1e-7 * np.random.default_rng(4).uniform(-1, 1, block.nodes.shape))
    run = ogive("grid", "-grid", replace(block, nodes=noisy).save(tmp_path / "grid.xyz", form))
    assert sides_taken(run) == block.names()
    nodes = written_nodes_3d(run)
    assert nodes == approx(block.nodes, rel=1e-6, abs=2e-6)
    assert len(np.unique(nodes.reshape(-1, 3), axis=0)) == len(
        np.unique(block.nodes.reshape(-1, 3), axis=0))


def test_a_seam_may_lie_anywhere_and_need_not_be_repeated(ogive, tmp_path):
    block = oh_wing()
    for start, repeated in (16, True), (5, True), (0, False), (27, False):
        nodes = block.nodes[:, :, np.arange(start, start + 32 + repeated) % 32]
        run = ogive("grid", "-grid", replace(block, nodes=nodes).save(tmp_path / "wing.xyz"))
        assert np.array_equal(written_nodes_3d(run), block.nodes), run.output
        assert sorted(part["kind"] for part in run.summary["boundaries"]) == sorted(
            block.names().values())
        assert ("not repeated" in run.output) != repeated


def test_unknown_sides_are_listed_with_a_line_that_works(ogive, tmp_path):
    path = nozzle().renumbered((2, 0, 1), (True, False, False)).save(tmp_path / "duct.xyz")
    said = ogive("grid", "-grid", path, expect=2).output
    assert "jmin, i = 1-9, k = 1-7, within (1.5, 0, 0) and (1.5, 0.8, 0.6): unknown" in said
    guess = re.search(r"^  -boundaries (\S+)$", said, re.M)[1]
    assert sides_taken(ogive("grid", "-grid", path, "-boundaries", guess)) == {
        "jmin": "outlet", "jmax": "inlet", "imin": "wall", "imax": "wall", "kmin": "wall",
        "kmax": "wall"}


@pytest.mark.parametrize("hub", [0, 0.3])
def test_a_pipe_is_no_body(ogive, tmp_path, hub):
    x, turn = np.linspace(0, 2, 19), np.exp(2j * np.pi * np.arange(21) / 20)[:, None, None]
    radial = turn * np.linspace(hub, 1, 19)[:, None]
    block = with_sides(np.stack(np.broadcast_arrays(x, radial.real, radial.imag), axis=-1))
    said = ogive("grid", "-grid", block.save(tmp_path / "pipe.xyz"), expect=2).output
    assert "imin=inlet,imax=outlet,jmin=" + ("wall" if hub else "axis") in said


@pytest.mark.parametrize("ranges", ["1-5:7-9", "5-1,7-9", "1-5x9-7"])
def test_a_plate_may_be_named_in_a_slit(ogive, tmp_path, ranges):
    run = ogive("grid", "-grid", oh_wing().save(tmp_path / "wing.xyz"), "-boundaries",
                f"jmin:{ranges}=wall, kmax=symmetry")
    assert sides_taken(run).items() >= {"jmin:1-5:7-9": "wall", "jmin:29-33:7-9": "wall",
                                        "kmax": "symmetry"}.items()


@pytest.mark.parametrize("listed, words", [
    ("jmin:1-5:1-12=wall", "k counts nodes from 1 to 11"), ("lmin=wall", "kmin and kmax"),
    ("kmin:1-5:3=wall", "as in kmin:1-33:1-9"), ("jmin:1-3:1-3:1-3=wall", "each range"),
    ("kmin=periodic", "nodes 2-3:1-2 of kmax are not|nodes 1-2:1-2 of kmax are not")])
def test_a_wrong_list_is_explained(ogive, tmp_path, listed, words):
    path = oh_wing().save(tmp_path / "wing.xyz")
    assert re.search(words, message(ogive("grid", "-grid", path, "-boundaries", listed, expect=2)))


def test_identical_planes_are_3d_only_if_the_list_needs_it(ogive, tmp_path):
    path = with_sides(stacked([ring(1)] * 5, np.arange(5))).save(tmp_path / "thin.xyz")
    for listed, cells in (("kmin=symmetry", "32x8"),
                          ("kmin=wall,kmax=farfield,jmax=farfield", "32x8x4")):
        assert ogive("grid", "-grid", path, "-boundaries", listed).summary["cells"] == cells


def test_inflow_and_outflow_round_a_wing_are_its_far_field(ogive, tmp_path):
    block = ch_wing()
    parts = [("outlet" if n < 2 else kind, a, b) for n, (kind, a, b) in enumerate(block.parts)]
    run = ogive("grid", "-grid", cgns(tmp_path / "wing.cgns", replace(block, parts=parts)))
    assert sides_taken(run) == block.names() and "serve as far field" in run.output


def test_faults_are_placed_in_the_files_own_indices(ogive, tmp_path):
    block = oh_wing().renumbered((2, 0, 1), (True, True, False))
    block.nodes[4, 20, 2] = block.nodes[1, 20, 2]
    for command, ranks in (["grid"], 1), (["solve", "-mach", 0.5], 2):
        said = message(ogive(*command, "-grid", block.save(tmp_path / "a.xyz"), ranks=ranks,
                             expect=2))
        assert "folded" in said and re.search("i = [23]-[34], j = 2[01]-2[12], k = [45]-[56]", said)
    block.nodes[4, 20, 2, 1] = np.nan
    run = ogive("solve", "-mach", 0.5, "-grid", block.save(tmp_path / "b.xyz", "<f8"), ranks=2,
                expect=2)
    assert "the node at i = 3, j = 21, k = 5 is not a finite point" in message(run)


def test_what_cannot_be_solved_is_refused(ogive, tmp_path):
    def refusal(path, *options):
        return message(ogive("grid", "-grid", path, *options, expect=2))

    block, path = tall_wing(), tmp_path / "bad.grid"
    whole = cgns(tmp_path / "wing.cgns", block)
    for good in whole, as_adf(whole), *(block.save(tmp_path / form[1:], form)
                                        for form in ("<f8", "%.9g")):
        path.write_bytes(good.read_bytes()[:-9000])
        assert "cut short" in refusal(path)
    path.write_text("1\n2000 2000 2000\n1.0 2.0\n")
    assert "cut short" in refusal(path)
    assert "5 to 65537 each way" in refusal(replace(block, nodes=block.nodes[:, :4]).save(path))
    assert "-axisymmetric: " in refusal(whole, "-axisymmetric")
    assert "give it to -grid" in message(ogive("grid", "-body", whole, expect=2))


@pytest.mark.parametrize("make", [ch_wing, oo_wing, ball, nozzle])
def test_a_written_grid_is_read_back(ogive, tmp_path, make):
    block = make()
    given = ("-grid", cgns(tmp_path / "in.cgns", block.renumbered((1, 2, 0), (True, False, False))))
    path = ogive("grid", *given, "-format", "cgns").folder / "grid.cgns"
    assert_sound(path)
    again = ogive("grid", "-grid", path)
    assert sides_taken(again) == block.names()
    assert np.array_equal(written_nodes_3d(again), block.nodes)
    listed = re.findall(r"Its sides are (-boundaries) (\S+)", again.output)
    last = ogive("grid", "-grid", again.folder / "grid.xyz", *(listed[0] if listed else []))
    assert sides_taken(last) == block.names()
