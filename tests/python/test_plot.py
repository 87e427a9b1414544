"""ogive-plot and its loader."""

import shutil
import struct

import numpy as np
import pytest

import harness
from grid_files import c_grid, cgns, duct
from ogive_plot import Mesh, draw_boundaries, draw_surface, load, style
from ogive_plot.draw_flow import frame_flow
from ogive_plot.draw_surface import critical_cp
from ogive_plot.maps import Map, frame_body
from runs import plot

AIRFOIL = ("-body", "naca0012", "-cells", "64x32")
FLOW = {"mach", "pressure", "density", "velocity", "schlieren", "cp"}
GRID = {"grid", "grid-metrics"}


@pytest.fixture(scope="module")
def transonic():
    return harness.ogive("solve", *AIRFOIL, "-mach", 0.8, "-alpha", 1.25, "-gamma", 1.3).folder


@pytest.fixture
def copy(transonic, tmp_path):
    return shutil.copytree(transonic, tmp_path / "copy")


@pytest.mark.parametrize("case, pictures", [
    (("solve", *AIRFOIL, "-mach", 0.8), FLOW | GRID | {"history", "entropy"}),
    (("solve", "-body", "sphere", "-mach", 3, "-cells", "24x24", "-stepper", "rk4", "-steps", 0,
      "-tolerance", 0), FLOW | GRID),
    (("sweep", *AIRFOIL, "-mach", "0.4,0.6", "-alpha", "0,1"), {"polar", "drag-rise"}),
    (("sweep", *AIRFOIL, "-mach", 0.8, "-alpha", "0,1", "-steps", 4), {"polar"}),
    (("sweep", *AIRFOIL, "-mach", "0.4,0.6", "-cl", 0.2), {"drag-rise"}),
    (("refine", "-body", "naca0012", "-cells", "64x64", "-mach", 0.5), {"convergence"}),
    (("grid", *AIRFOIL), GRID),
    (("march", "-body", "wedge", "-angle", 10, "-mach", 2, "-alpha", 3), FLOW),
    (("march", "-body", "butler", "-mach", 3.5, "-cells", "32x12", "-stations", "0.3,0.4,0.5"),
     {"stations-pressure", "stations-mach", "wall-pressure"}),
], ids=["solve", "uniform", "sweep", "unconverged", "fixed-lift", "refine", "grid", "march-2d",
        "march-3d"])
def test_each_kind_of_run_gets_its_pictures(ogive, case, pictures):
    folder = ogive(*case, expect=(0, 3)).folder
    plot(folder)
    assert {path.stem for path in (folder / "plots").iterdir()} == pictures
    for path in (folder / "plots").iterdir():
        width, height = struct.unpack(">II", path.read_bytes()[16:24])
        assert 100 < width < 480 and 100 < height < 450, path


def test_loader_derives_what_the_solver_stored(transonic):
    run = load(transonic)
    field = run.field()
    with run.open() as file:
        assert field.mach == pytest.approx(file["flow/mach"][()], rel=1e-12)
        assert field.pressure == pytest.approx(file["flow/pressure"][()], rel=1e-12)
    assert field.periodic
    assert field.pressure_ratio[-1] == pytest.approx(1, abs=0.01)
    assert run.table("history")["cl"][-1] == pytest.approx(run.summary["cl"], rel=1e-12)


def test_the_entropy_behind_a_bow_shock_is_a_normal_shocks(ogive):
    run = ogive("solve", "-body", "cylinder", "-domain", "forebody", "-mach", 3, "-cells", "48x24")
    # The total pressure falls to 0.32834 of the free stream's.
    assert load(run.folder).field().entropy[2, 24] == pytest.approx(-np.log(0.32834), rel=0.02)


def test_frame_holds_the_body_and_the_sonic_line(transonic):
    field = load(transonic).field()
    frame = frame_flow(field, 0.8)
    assert frame.holds(field.x[0], field.y[0]).all()
    assert frame.holds(*field.centres())[field.mach > 1].all()
    assert frame.size < 3


def test_gradient_and_area_on_an_annulus():
    radius, angle = np.meshgrid(np.linspace(1, 2, 41), np.linspace(0, -2 * np.pi, 201),
                                indexing="ij")
    angle[:, -1] = 0
    mesh = Mesh(radius * np.cos(angle), radius * np.sin(angle))
    x, y = mesh.centres()
    assert mesh.gradient_magnitude(3 * x + 4 * y) == pytest.approx(5, rel=1e-3)
    assert mesh.areas().sum() == pytest.approx(3 * np.pi, rel=1e-3)


@pytest.mark.parametrize("slope", [0.2, -0.2])
def test_the_body_covers_none_of_the_flow(slope):
    x, height = np.meshgrid(np.linspace(0, 1, 9), np.linspace(0, 1, 17))
    mesh = Mesh(x, slope * x + height)
    body, = Map.alone("", mesh, frame_body(mesh))[1].panel.patches
    assert not body.get_path().contains_points(np.stack(mesh.centres(), -1).reshape(-1, 2)).any()
    assert body.get_path().contains_point((0.5, 0.5 * slope - 0.01))


def test_critical_pressure_coefficient():
    # Sonic pressure is 0.52828 of the total; the free stream's is 0.65602 of it at Mach 0.8.
    assert critical_cp(0.8, 1.4) == pytest.approx((0.52828 / 0.65602 - 1) / 0.448, abs=1e-4)


def test_crowded_tick_labels_are_thinned_about_zero():
    figure, (panel,) = style.chart("")
    panel.set(xlim=(-3, 40), xticks=range(-3, 41))
    style.thin_crowded_ticks(figure)
    figure.draw_without_rendering()
    boxes = [label.get_window_extent() for label in panel.get_xticklabels()]
    assert 0 in panel.get_xticks() and len(boxes) > 4
    assert all(left.x1 < right.x0 for left, right in zip(boxes, boxes[1:]))


def test_killed_run_is_drawn_from_its_checkpoint(copy):
    for name in ("summary.json", "surface.csv"):
        (copy / name).unlink()
    with (copy / "history.csv").open("a") as history:
        history.write("999,0,1e")
    assert load(copy).gamma == 1.3
    plot(copy, "--only", "mach,history", "--format", "pdf", "--output", copy / "paper")
    assert sorted(path.name for path in (copy / "paper").iterdir()) == ["history.pdf", "mach.pdf"]


def test_a_file_name_is_not_read_as_mathematics(copy):
    summary = copy / "summary.json"
    summary.write_text(summary.read_text().replace('"naca0012"', r'"a $\\frac{$ b_^.dat"'))
    plot(copy, "--only", "cp")
    assert (copy / "plots/cp.png").exists()


@pytest.mark.parametrize("name, content", [
    ("solution.h5", b"not HDF5"), ("summary.json", b"[1"), ("summary.json", b"{}"),
    ("surface.csv", b""), ("surface.csv", b"a,b\n1,2\n"), ("surface.csv", b"x,y,cp\n1,2\n3,4,5\n")])
def test_a_damaged_file_is_named(copy, name, content):
    (copy / name).write_bytes(content)
    assert name in plot(copy, "--only", "cp", expect=2)


def test_wrong_requests_say_what_there_is(transonic, tmp_path):
    assert "not a run's folder" in plot(tmp_path / "absent", expect=2)
    (tmp_path / "points").mkdir()
    assert "-restart auto" in plot(tmp_path, expect=2)
    assert load(transonic / "solution.h5").folder == transonic
    assert "schlieren" in plot(transonic, "--only", "shlieren", expect=2)


@pytest.mark.parametrize("block, wall, curves", [
    (c_grid(), (0, 1), ["upper", "lower"]), (duct(), (-1.5, 1.5), ["imin:7-25", "imax"])],
    ids=["C", "duct"])
def test_a_grid_file_is_drawn_by_its_sides(ogive, tmp_path, block, wall, curves):
    block = block.renumbered(False, False, True)
    folder = ogive("solve", "-grid", cgns(tmp_path / "grid.cgns", block), "-mach", 0.4).folder
    plot(folder, "--only", "mach,schlieren,grid,grid-metrics,boundaries")
    run = load(folder)
    frame = frame_flow(run.field(), 0.4)
    assert frame.left <= wall[0] and wall[1] <= frame.right and frame.size <= 3
    (_, figure), = draw_surface.draw(run)
    assert [line.get_label() for line in figure.axes[0].lines] == curves

    (folder / "summary.json").unlink()  # as while it runs
    (_, figure), = draw_boundaries.draw(load(folder))
    labels = dict(text.get_text().split(": ") for text in figure.legends[0].get_texts())
    assert {name: kind for kind in labels for name in labels[kind].split(", ")} == block.names()
    drawn = {line.get_label().split(":")[0]: line.get_xydata() for line in figure.axes[0].lines}
    for kind, (i, j), _ in block.parts[:1]:
        assert np.isclose(drawn[kind] @ [1, 1j], block.nodes[j, i]).any()


def test_a_grid_written_as_cgns_is_drawn(ogive):
    folders = [ogive("grid", *AIRFOIL, "-format", name).folder for name in ("cgns", "plot3d")]
    assert np.array_equal(*(load(folder).mesh().y for folder in folders))
    assert "grid.png" in plot(folders[0], "--only", "grid")
