"""Plot3D files written here, from a conformal map whose flow is known, through the program."""

import numpy as np
import pytest
from scipy.io import FortranFile

from grid_files import c_grid, written_nodes
from runs import message
from sections import karman_trefftz_grid

FLOW = ("-mach", 0.1, "-alpha", 4)
COMPRESSIBILITY = 1 / np.sqrt(1 - 0.1**2)


def formatted(path, *blocks):
    sizes = "\n".join(f"{z.shape[1]} {z.shape[0]}" for z in blocks)
    values = np.concatenate([part.ravel() for z in blocks for part in (z.real, z.imag)])
    np.savetxt(path, values, fmt="%.17g", header=f"{len(blocks)}\n{sizes}", comments="")
    return path


def two_planes_thick(path, z):
    """The span is the first index, and the section lies in the x-z plane."""
    planes = np.stack([z, z], axis=-1)
    values = np.r_[planes.real.flat, np.resize([0, -1], planes.size), planes.imag.flat]
    np.savetxt(path, values.reshape(-1, 3), fmt="%24.16E", comments="",
               header=f"1\n2 {z.shape[1]} {z.shape[0]}")
    return path


def big_endian(path, z):
    with FortranFile(path, "w", ">u4") as file:
        file.write_record(np.array([*z.shape[::-1], 1], ">i4"))
        file.write_record(np.array([z.real, z.imag, 0 * z.real], ">f8"))
    return path


def test_every_form_gives_the_exact_lift(ogive, tmp_path):
    nodes, exact = karman_trefftz_grid(-0.08 + 0.06j, 12, 4, 96)
    files = [formatted(tmp_path / "plain.xyz", nodes), big_endian(tmp_path / "grid.dat", nodes),
             formatted(tmp_path / "renumbered.x", nodes[::-1, ::-1].T),
             two_planes_thick(tmp_path / "grid.p3dfmt", nodes)]
    lifts = [ogive("solve", "-grid", path, *FLOW).summary["cl"] for path in files]
    assert lifts == pytest.approx([lifts[0]] * 4, abs=1e-7)
    assert lifts[0] == pytest.approx(exact * COMPRESSIBILITY, rel=0.004)
    regridded = ogive("solve", "-body", files[1], *FLOW, "-cells", "128x64").summary["cl"]
    assert regridded == pytest.approx(exact * COMPRESSIBILITY, rel=0.004)


def test_refine_brackets_the_exact_lift_and_zero_drag(ogive, tmp_path):
    nodes, exact = karman_trefftz_grid(-0.08 + 0.06j, 12, 4, 128)
    run = ogive("refine", "-grid", formatted(tmp_path / "fine.xyz", nodes), *FLOW)
    summary, levels = run.summary, run.table("refine.csv")
    assert abs(summary["cl"] - exact * COMPRESSIBILITY) <= summary["cl_error"] <= 0.02
    assert abs(summary["cd"]) <= summary["cd_error"] <= 0.01
    assert levels["spacing"] == pytest.approx(1 / levels["cells_i"])
    coarse = ogive("solve", "-grid", formatted(tmp_path / "coarse.xyz", nodes[::4, ::4]), *FLOW)
    for name in ("cl", "cd", "cm"):
        assert levels[name][-3] == pytest.approx(coarse.summary[name], abs=1e-5)


def test_several_blocks_are_named(ogive, tmp_path):
    nodes, _ = karman_trefftz_grid(-0.08 + 0.06j, 12, 4, 32)
    halves = formatted(tmp_path / "halves.xyz", nodes[:, :17], nodes[:, 16:])
    assert "multi-block" in message(ogive("grid", "-grid", halves, expect=2))


def fortran_record(content, order, longest):
    """As gfortran writes it with -fmax-subrecord-length."""
    pieces = [content[start:start + longest] for start in range(0, len(content), longest)]
    return b"".join(
        np.array(len(piece) * (-1 if n + 1 < len(pieces) else 1), order + "i4").tobytes() + piece
        + np.array(len(piece) * (-1 if n > 0 else 1), order + "i4").tobytes()
        for n, piece in enumerate(pieces))


@pytest.mark.parametrize("order, longest, split", [
    ("<", 4096, False), (">", 1001, False), ("<", 999, True), ("<", 49 * 13 * 8, False)])
def test_records_may_be_in_subrecords(ogive, tmp_path, order, longest, split):
    nodes = c_grid().nodes
    arrays = [nodes.real.astype(order + "f8").tobytes(), nodes.imag.astype(order + "f8").tobytes(),
              np.ones(nodes.shape, order + "i4").tobytes()]
    records = [np.array(sizes, order + "i4").tobytes() for sizes in ([1], nodes.shape[::-1])]
    content = b"".join(fortran_record(record, order, longest)
                       for record in records + (arrays if split else [b"".join(arrays)]))
    path = tmp_path / "pieces.xyz"
    path.write_bytes(content)
    assert np.array_equal(written_nodes(ogive("grid", "-grid", path)), nodes)
    path.write_bytes(content[:-9])
    assert "cut short" in ogive("grid", "-grid", path, expect=2).output
