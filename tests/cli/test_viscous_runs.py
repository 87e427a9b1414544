"""What surrounds a viscous solve: options, checkpoints, results, warnings, studies and pictures."""

from dataclasses import replace

import h5py
import numpy as np
import pytest
from pytest import approx

import harness
import ogive as api
from blocks import geometric, write_plot3d
from grid_files import assert_sound, coordinates, plot3d, written_nodes
from harness import OGIVE, ROOT, execute
from ogive_plot import draw_layer, load, measured
from planforms import SWEPT, table
from runs import assert_table, history, message, plot, state
from grid_files_3d import ball

BODY = ("-body", "naca0012", "-cells", "64x48")
INVISCID = (*BODY, "-mach", 0.5, "-alpha", 2)
FLOW = (*INVISCID, "-reynolds", 6e6)
BRIEFLY = ("-steps", 1, "-tolerance", 0)
ROUGHLY = ("-steps", 25)
PLATE_SIDES = "imin=inlet,imax=outlet,jmin=symmetry,jmin:9-41=wall,jmax=farfield"


@pytest.fixture(scope="module")
def turbulent():
    return harness.ogive("solve", *FLOW, "-flap", 0, "-format", "cgns")


def plate(path, first):
    """Of unit length, behind a plane of symmetry."""
    x = np.r_[-geometric(0.004, 0.5, 8)[:0:-1], geometric(0.004, 1, 32)]
    return write_plot3d(path, x + 1j * geometric(first, 1, 48)[:, None])


@pytest.fixture(scope="module")
def blasius():
    return harness.ogive("solve", "-grid", plate(harness.scratch_folder() / "plate.xyz", 2e-4),
                         "-boundaries", PLATE_SIDES, "-mach", 0.2, "-reynolds", 1e5,
                         "-turbulence", "laminar")


def forces(run):
    return [run.summary[name] for name in ("cl", "cd", "cm", "cd_friction") if name in run.summary]


def warned(run, phrase):
    return any(phrase in warning for warning in run.summary["warnings"])


@pytest.mark.parametrize("words, phrase", [
    ("-reynolds 6e6 -length 1 -altitude 0", "either reynolds or length"),
    ("-length 1", "add -altitude"),
    ("-length 1 -temperature 300", "add -altitude"),
    ("-length 1e6 -altitude 0", "give it in metres"),
    ("-length 1 -altitude 0 -gas_constant 189", "only air's viscosity"),
    ("-reynolds 6e6 -pressure 1e5", "need both"),
    ("-temperature 300", "need both"),
    ("-turbulence laminar", "add -reynolds"),
    ("-transition 0.1", "add -reynolds"),
    ("-wall_temperature 300", "add -reynolds"),
    ("-reynolds 6e6 -wall_temperature -20", "-wall_temperature"),
    ("-reynolds 6e6 -turbulence laminar -transition 0.1", "no transition"),
    ("-reynolds 6e6 -transition 5", "0.05 for 5%"),
    ("-reynolds 6e6 -transition 0.1,0.2,0.3", "upper,lower"),
    ("-reynolds 6e6 -axisymmetric -transition 0.1,0.2", "give one value"),
    ("-reynolds 6e6 -entropy_correction on", "are physical"),
    ("-reynolds 6e6 -axisymmetric -alpha 2", "only 2D flow can be viscous"),
    ("-re 6e6", "did you mean -reynolds"),
])
def test_contradictions_are_refused(ogive, words, phrase):
    run = ogive("solve", "-body", "naca0012", "-mach", 0.5, *words.split(), expect=2)
    assert phrase in message(run) and not run.folder.exists()


def test_only_2d_solves_are_viscous(ogive, tmp_path):
    stream, block = ("-mach", 2, "-reynolds", 1e6), ball()
    wing = table(tmp_path / "wing.csv", SWEPT)
    grid = plot3d(tmp_path / "ball.xyz", coordinates(block.nodes))
    for command in "solve", "sweep", "grid":
        assert "a wing's flow is 3D" in message(ogive(command, "-wing", wing, *stream, expect=2))
        assert "ball.xyz is a 3D grid" in message(
            ogive(command, "-grid", grid, "-boundaries", block.listed(), *stream, expect=2))
    assert "march is inviscid" in message(ogive("march", "-body", "diamond", *stream, expect=2))


def test_the_command_line_displaces_a_case_file(ogive, tmp_path):
    (tmp_path / "case.yaml").write_text("reynolds: 6e6\ntransition: [0.1, 0.2]\n")
    summary = ogive("solve", tmp_path / "case.yaml", *INVISCID, *BRIEFLY, "-length", 0.001,
                    "-altitude", 0, "-turbulence", "laminar").summary
    assert summary["turbulence"] == "laminar" and summary["reynolds"] < 2e4


@pytest.mark.parametrize("words, name", [
    ("-reynolds 6.5e6 -transition 0.05,0.1", "_re6.5e6_tr0.05_0.1"),
    ("-reynolds 5000 -turbulence laminar", "_re5000_laminar"),
    ("-reynolds 6e6 -wall_temperature 300", "_re6e6_tw300"),
    ("-length 1.5 -altitude 11000", "_l1.5_h11000")])
def test_the_folder_is_named_after_the_flow(tmp_path, words, name):
    execute(["env", "-C", tmp_path, OGIVE, "solve", *INVISCID, *BRIEFLY, *words.split()])
    assert [path.name for path in (tmp_path / "runs").iterdir()] == ["naca0012_m0.5_a2" + name]


def test_a_length_gives_the_reynolds_number_and_the_si_forces(ogive):
    air = ("-length", 2, "-altitude", 11000)
    run = ogive("solve", *INVISCID, *BRIEFLY, *air, "-reference_length", 3)
    summary = run.summary
    # The 1976 standard's tables: 295.15 m/s, 0.36480 kg/m^3 and 3.8988e-5 m^2/s.
    assert summary["reynolds"] == approx(0.5 * 295.15 * 2 / 3.8988e-5, rel=1e-4)
    assert summary["lift"] == approx(summary["cl"] * 0.18240 * (0.5 * 295.15)**2 * 6, rel=1e-4)
    same = ogive("solve", *INVISCID, *BRIEFLY, "-reynolds", summary["reynolds"], "-temperature",
                 summary["temperature"], "-format", "plot3d", "-reference_length", 1.5)
    assert "lift" not in same.summary
    for name in "cd", "cd_friction", "cd_pressure":
        assert same.summary[name] == approx(2 * summary[name], rel=0.02)
    header = (same.folder / "solution.q").read_text().splitlines()[2].split()
    assert float(header[2]) == approx(summary["reynolds"])
    nodes = written_nodes(ogive("grid", *BODY, "-mach", 0.5, *air))
    assert nodes.real == approx(load(run.folder).mesh().x, abs=1e-12)
    assert abs(nodes[1] - nodes[0]).max() < 2e-5


def test_an_inviscid_run_has_nothing_viscous(ogive):
    run = ogive("solve", *INVISCID, *BRIEFLY)
    assert not {"reynolds", "cd_friction", "y_plus"} & set(run.summary)
    assert run.table("surface.csv").dtype.names == ("x", "y", "cp", "pressure_ratio", "mach")
    with h5py.File(run.folder / "solution.h5") as file:
        assert "reynolds" not in file.attrs and "nu_tilde" not in file["flow"]


def test_the_surface_adds_up_to_the_drag(turbulent):
    summary, wall, mesh = turbulent.summary, turbulent.table("surface.csv"), load(
        turbulent.folder).mesh()
    nodes, stream = mesh.x[0] + 1j * mesh.y[0], np.exp(1j * np.radians(2))
    assert (wall["cf"][wall["x"] < 0.95] > 0).all() and wall["y_plus"].max() == summary["y_plus"]
    with h5py.File(turbulent.folder / "solution.h5") as file:
        velocity = file["flow/velocity"][0] @ [1, 1j, 0]
    friction = abs(wall["cf"]) * np.diff(nodes) * np.sign((velocity / np.diff(nodes)).real)
    pressure = -1j * wall["cp"] * np.diff(nodes)
    assert summary["cd_friction"] == approx((friction.sum() / stream).real, rel=1e-3)
    assert summary["cd_pressure"] == approx((pressure.sum() / stream).real, rel=1e-9)


def test_the_hinge_moment_includes_friction(ogive):
    run = ogive("solve", *BODY, "-mach", 0.3, "-reynolds", 200, "-turbulence", "laminar", "-hinge",
                "0.75,-0.02", "-tolerance", 1e-5)
    wall, x = run.table("surface.csv"), load(run.folder).mesh().x[0]
    # The flow is symmetric, so only the force along x has a moment, by the hinge's offset.
    behind = np.clip((np.maximum(x[1:], x[:-1]) - 0.75) / abs(np.diff(x)), 0, 1)
    friction = (behind * wall["cf"] * abs(np.diff(x))).sum()
    pressure = (behind * wall["cp"] * np.diff(load(run.folder).mesh().y[0])).sum()
    assert run.summary["ch"] == approx(0.02 * (friction + pressure), abs=0.2 * 0.02 * friction)


def test_friction_and_profiles_are_those_of_blasius(blasius, check):
    wall, run = blasius.table("surface.csv"), load(blasius.folder)
    behind = wall[(wall["x"] > 0.1) & (wall["x"] < 0.9)]
    cf = 0.664 / np.sqrt(1e5 * behind["x"])
    assert behind["cf"] == approx(cf, rel=0.03)
    assert behind["y_plus"] == approx(1e-4 * 1e5 * np.sqrt(cf / 2), rel=0.03)
    assert blasius.summary["warnings"] == []
    edges = []
    for profile in draw_layer.profiles(run, run.table("surface"))["wall"]:
        eta = profile.height * np.sqrt(1e5 / profile.x)
        assert np.interp([1, 2, 3], eta, profile.speed) == approx([0.330, 0.630, 0.846], rel=0.03)
        assert profile.u_plus[:3] == approx(profile.y_plus[:3], rel=0.01)
        edges.append(eta[profile.edge])
    assert min(edges) > 5  # the 99% thickness
    check("Edge of the boundary layer, eta", max(edges), high=8)


@pytest.mark.parametrize("seam", [0, 24], ids=["seam-behind", "seam-ahead"])
def test_friction_is_negative_just_where_a_cylinder_separates(ogive, tmp_path, seam):
    turn = np.exp(-2j * np.pi * ((np.arange(49) + seam) % 48) / 48)
    grid = write_plot3d(tmp_path / "ring.xyz", (0.5 + geometric(0.01, 50, 48))[:, None] * turn)
    run = ogive("solve", "-grid", grid, "-mach", 0.2, "-reynolds", 40, "-turbulence", "laminar",
                "-tolerance", 1e-5)
    wall = run.table("surface.csv")
    # Dennis and Chang (1970) have 53.8 degrees from the rear; the faces are at 48.75 and 56.25.
    assert ((wall["cf"] < 0) == (abs(np.degrees(np.arctan2(wall["y"], wall["x"]))) < 53.8)).all()
    assert not warned(run, "separated") and not warned(run, "sharp")


def test_wave_drag_leaves_out_the_layers(ogive, turbulent):
    assert turbulent.summary["cd_wave"] == 0
    fast = ("solve", "-body", "biconvex", "-thickness", 0.06, "-cells", "96x64", "-mach", 2)
    viscous = ogive(*fast, "-reynolds", 1e7, "-tolerance", 1e-5).summary
    assert viscous["cd_wave"] == approx(16 / 3 * 0.06**2 / np.sqrt(3), rel=0.06)  # Ackeret's
    assert viscous["cd"] > 1.3 * viscous["cd_wave"]


def test_the_eddy_viscosity_is_stored_and_exported(turbulent):
    assert_sound(turbulent.folder / "solution.cgns")
    with h5py.File(turbulent.folder / "solution.h5") as file:
        flow = {name: values[...] for name, values in file["flow"].items()}
    temperature, unit = 1.4 * flow["pressure"] / flow["density"], 0.5 / 6e6
    molecular = temperature**1.5 * (288.15 + 110.4) / (288.15 * temperature + 110.4)
    chi = np.maximum(flow["density"] * flow["nu_tilde"] / unit / molecular, 0)
    assert flow["eddy_viscosity"] == approx(molecular * chi**4 / (chi**3 + 7.1**3), rel=1e-9)
    assert chi[-1, 32] == approx(3, rel=0.01) and chi.max() > 100
    assert "/flow/eddy_viscosity" in (turbulent.folder / "solution.xmf").read_text()
    with h5py.File(turbulent.folder / "solution.cgns") as file:
        exported = file["Base/Zone/FlowSolution"]
        assert np.array_equal(exported["TurbulentSANuTilde/ data"], flow["nu_tilde"])
        assert exported["ViscosityEddy/ data"][...] == approx(unit * flow["eddy_viscosity"])


@pytest.mark.parametrize("words, ranks", [
    ("-transition 0.1,0.3", (1, 1)), ("", (2, 2)), ("-turbulence laminar -temperature 250", (1, 1)),
    ("-wall_temperature 250", (1, 1)), ("-stepper rk4 -cfl 0.001", (2, 3))])
def test_a_restart_continues_to_the_bit(ogive, words, ranks):
    case = ("solve", *FLOW, *words.split(), "-tolerance", 0)
    whole = ogive(*case, "-steps", 12, ranks=ranks[0])
    half = ogive(*case, "-steps", 5, ranks=ranks[0])
    rest = ogive("solve", "-restart", half.folder, "-steps", 12, ranks=ranks[1])
    assert rest.summary["first_step"] == 5 and state(rest.folder) == state(whole.folder)
    assert ranks[0] != ranks[1] or history(rest.folder) == history(whole.folder)


def test_other_ranks_reach_the_same_flow(ogive, turbulent):
    half = ogive("solve", *FLOW, "-flap", 0, "-steps", 5, expect=3, ranks=2)
    rest = ogive("solve", "-restart", half.folder, "-steps", 500, ranks=3)
    assert rest.summary["first_step"] == 5 and forces(rest) == approx(forces(turbulent), abs=2e-6)
    for name in "cd_spurious", "y_plus", "ch":
        assert rest.summary[name] == approx(turbulent.summary[name], rel=1e-3)


@pytest.mark.parametrize("words, phrase", [
    ("-reynolds 3e6", "reynolds was 6000000, is now 3000000"),
    ("-reynolds 6e6 -temperature 300", "temperature was 288.15, is now 300"),
    ("-reynolds 6e6 -transition 0.1", "transition was not set, is now 0.1,0.1"),
    ("-reynolds 5000 -turbulence laminar", "turbulence was sa, is now laminar"),
    ("", "reynolds was 6000000, is now not set")])
def test_a_viscous_flow_starts_another(ogive, turbulent, words, phrase):
    case = ("solve", *INVISCID, *words.split())
    warm = ogive(*case, "-restart", turbulent.folder)
    assert phrase in warm.summary["restart_differs"]
    assert forces(warm) == approx(forces(ogive(*case)), abs=1e-5)


def test_an_old_inviscid_flow_starts_a_viscous_one(ogive, turbulent):
    warm = ogive("solve", *FLOW, "-flap", 0, "-restart", ROOT / "tests/data/checkpoint_v1.h5")
    assert "reynolds was not set" in warm.summary["restart_differs"]
    assert "from the free stream" in warm.summary["notes"] and not warm.summary["from_guess"]
    assert state(warm.folder) == state(turbulent.folder)


def test_an_explicit_run_takes_an_inviscid_flow_with_free_stream_turbulence(ogive):
    first = ogive("solve", *INVISCID)
    warm = ogive("solve", *FLOW, "-stepper", "rk4", "-steps", 0, "-tolerance", 0, "-restart",
                 first.folder)
    assert state(warm.folder).startswith(state(first.folder))
    with h5py.File(warm.folder / "solution.h5") as file:
        assert file["flow/nu_tilde"][...] == approx(3 * 0.5 / 6e6)


@pytest.mark.parametrize("words, phrase, expected", [
    ("-reynolds 3e5", "fully turbulent boundary layer is unlikely", True),
    ("-reynolds 3e5 -transition 0.3", "unlikely", False),
    ("-reynolds 2e4 -transition 0.3", "turbulent boundary layer is unlikely", True),
    ("-reynolds 1e6 -alpha 6 -transition 0.5", "ahead of its trip", True),
    ("-reynolds 1e6 -transition 0.1", "ahead of its trip", False),
    ("-reynolds 1e6", "unlikely", False),
    ("-reynolds 6e6 -turbulence laminar", "unlikely to stay laminar", True),
    ("-reynolds 20 -turbulence laminar", "slips", True),
    ("-reynolds 6e6 -scheme steger-warming", "smears", True),
    ("-reynolds 6e6 -alpha 30", "massive separation", True),
    ("-reynolds 6e6 -cells 64x24", "too few", True),
    ("-reynolds 6e6 -alpha 8 -cells 48x48", "is spurious (numerical)", True)])
def test_doubts_are_voiced(ogive, words, phrase, expected):
    cells = () if "-cells" in words else BODY[2:]
    run = ogive("solve", *BODY[:2], *cells, "-mach", 0.3, *words.split(), *ROUGHLY, expect=(0, 3))
    assert warned(run, phrase) == expected, run.summary["warnings"]


def test_a_grid_with_thick_wall_cells_is_warned_of(ogive, tmp_path):
    for first, expected in (2e-6, False), (1e-4, True):
        run = ogive("solve", "-grid", plate(tmp_path / "plate.xyz", first), "-boundaries",
                    PLATE_SIDES, "-mach", 0.2, "-reynolds", 5e6, *ROUGHLY, expect=(0, 3))
        assert warned(run, "y+ is over") == expected == (run.summary["warnings"] != [])


@pytest.fixture(scope="module")
def polar(turbulent):
    return harness.ogive("sweep", *BODY, "-mach", 0.5, "-reynolds", 6e6, "-alpha", "40,2,0",
                         "-flap", 0, "-steps", turbulent.summary["steps"] + 2, expect=(3,))


def test_a_sweep_continues_past_a_stalled_point(polar, turbulent):
    rows = polar.table("polar.csv")
    assert rows["status"].tolist() == ["unconverged", "converged", "converged"]
    assert rows["cl_band"][0] > 0 and "massive separation" in rows["warnings"][0]
    for name in "reynolds", "cd", "cd_pressure", "cd_friction", "y_plus":
        assert rows[name][1] == approx(turbulent.summary[name], rel=1e-4)
        assert polar.summary["points"][1][name] == rows[name][1]


def test_each_mach_number_has_its_own_reynolds_number(ogive):
    case = (*BODY, "-cl", 0.3, "-length", 1, "-altitude", 0)
    rows = ogive("sweep", *case, "-mach", "0.5,0.45").table("polar.csv")
    assert rows["reynolds"] == approx(rows["mach"] * 340.294 / 1.4607e-5, rel=1e-4)
    alone = ogive("solve", *case, "-mach", 0.45).summary
    assert alone["cl"] == approx(0.3, abs=1e-5)
    assert [rows["cd"][1], rows["y_plus"][1]] == approx([alone["cd"], alone["y_plus"]], rel=1e-4)


def test_refine_extrapolates_both_parts_of_the_drag(ogive):
    run = ogive("refine", "-body", "naca0012", "-cells", "128x64", "-mach", 0.5, "-reynolds", 5000,
                "-turbulence", "laminar")
    # Swanson and Langer (2016).
    for name, known in ("cd", 0.05557), ("cd_pressure", 0.02279), ("cd_friction", 0.03278):
        assert abs(run.summary[name] - known) < run.summary[f"{name}_error"] < 0.2 * known
    assert run.table("refine.csv")["y_plus"][-1] == run.summary["y_plus"]
    assert run.summary["warnings"] == []
    assert "convergence" in plot(run.folder)


def test_python_gets_what_the_program_writes(turbulent):
    flow = api.solve(body="naca0012", cells=(64, 48), mach=0.5, alpha=2, reynolds=6e6, flap=0)
    assert flow.cd_friction == approx(turbulent.summary["cd_friction"], rel=1e-13)
    assert_table(flow.surface, turbulent.table("surface.csv"))
    assert flow.field["eddy_viscosity"].shape == flow.field["nu_tilde"].shape == (48, 64)
    points = api.sweep(body="naca0012", cells=(64, 48), mach=(0.2, 0.4), length=1, altitude=0,
                       transition=(0.1, 0.2), steps=1, tolerance=0)
    assert points.reynolds[1] == approx(2 * points.reynolds[0]) and (points.cd_friction > 0).all()
    with pytest.raises(ValueError, match="add -reynolds"):
        api.solve(body="naca0012", mach=0.5, transition=0.1)


def test_pictures_take_measurements(turbulent, polar, tmp_path):
    path = tmp_path / "measured.csv"
    path.write_text("x/c,cp,cf\n0.2,-0.5,0.004\n0.6,-0.2,0.003\n")
    plot(turbulent.folder, "--measured", path, "--only", "cp,cf,layer,eddy-viscosity", "--format",
         "svg", "--output", tmp_path)
    assert "alpha and cl" in plot(polar.folder, "--measured", path, expect=2)
    path.write_text("alpha,cl\n1,0.1\n(2),(0.2)\n")
    assert "line 3" in plot(polar.folder, "--measured", path, expect=2)
    path.write_text('variables="alpha, deg","cl","cd"\nzone, t="80 grit"\n2 .21 .0082\n')
    plot(polar.folder, "--measured", path, "--format", "svg", "--output", tmp_path)
    for name in "cp", "cf", "polar", "drag-polar":
        assert "measured" in (tmp_path / f"{name}.svg").read_text(), name
    assert "log law" in (tmp_path / "layer.svg").read_text()


@pytest.mark.parametrize("text, columns", [
    ("X;Cf [-]\n0,1;0,5\n10;2\n", ("x_over_c", "cf")),
    ("x,cf\n# cf, x as digitised\n0.1,0.5\n# cf,x\n10,2\n", ("x_over_c", "cf")),
    ('VARIABLES = "x" "cp"\nzone t="alpha=0"\n3 3\nzone t="alpha=2"\n.1 .5\n10 2\n',
     ("x_over_c", "cp")),
    ("# x_upper Cp_upper x_lower Cp_lower\n0.1 0.5 10 2\n1 nan nan nan\n", ("x_over_c", "cp")),
    ('variables="log(y+)","u+"\n-1 0.5\n1 2\n', ("y_plus", "u_plus"))])
def test_measurements_are_read_as_they_are_published(turbulent, tmp_path, text, columns):
    (tmp_path / "data").write_text(text)
    run = load(turbulent.folder)
    found = measured.curves(replace(run, measured=tmp_path / "data"), *columns)
    assert np.concatenate(list(found.values())).ravel() == approx([0.1, 0.5, 10, 2])
