"""Users' coordinate and grid files, through the program."""

import numpy as np
import pytest

from harness import OGIVE, execute
from runs import message, state
from sections import write_karman_trefftz

FLOW = ("-mach", 0.4, "-alpha", 2)
SOUND = """MainFoil_N100.csv ag24.dat clarky-il.csv e231.dat e49.dat e850.dat fxlv152.dat goe187.dat
n0012_lednicer.dat n2h15_lednicer.dat n642415.dat naca0012_aeropython.dat naca23021.dat
naca64a010.dat nasasc2-0714.dat rae2822.dat rae2822_twoblock.dat round_te_blade_section.dat
s1223.dat tasopt-c120.dat OpenVSP_N0012_VSP_sym.af openfast_t_DU40_A17_coords.txt
openfast_t_NACA64_A17_coords.txt prefoil_rae2822_p3d.xyz rae2822_icem.dat""".split()


@pytest.mark.parametrize("name", SOUND)
def test_sound_file_converges_without_drag(ogive, shared, name):
    summary = ogive("solve", "-body", shared(f"airfoils/{name}"), *FLOW).summary
    assert summary["status"] == "converged"
    assert abs(summary["cd"]) < 0.002


def test_thick_base_is_kept_and_said_to_be(ogive, shared):
    run = ogive("grid", "-body", shared("airfoils/fx79w470a.dat"))
    assert "kept the round base" in run.output


@pytest.mark.parametrize("option, name, code, message", [
    ("-body", "airfoils/naca4412.dat", 2, 'line 38: "10000     0.0000" lies far'),
    ("-body", "airfoils/turbmodels_exp_nakA_airfoil_coords.dat", 2, "line 14: this point stands"),
    ("-body", "airfoils/s1221.dat", 2, "line 76"),
    ("-body", "airfoils/mh112.dat", 2, "line 62: the lower surface stops at x = 0.862"),
    ("-body", "airfoils/e850.dat", 0, "warning: line 2 gives counts of 33 and 35"),
    ("-grid", "grids/n0012_113-33.p3dfmt", 0, "read a Plot3D C-grid of 112x32 cells"),
    ("-grid", "grids/nak_a_fine_65.p3d", 2, "multi-block"),
    ("-body", "grids/npot_airfoil_grid.dat", 0, "160 wall nodes of a Plot3D C-grid"),
])
def test_quirk_is_named(ogive, shared, option, name, code, message):
    assert message in ogive("grid", option, shared(name), expect=code).output


@pytest.mark.parametrize("names, tolerance", [
    (("airfoils/rae2822.dat", "airfoils/rae2822_twoblock.dat"), 1e-12),
    (("airfoils/n0012_lednicer.dat", "airfoils/naca0012_aeropython.dat"), 1e-4),
    (("grids/n0012_113-33.p3dfmt", "grids/vassberg_257x257.x"), 1e-4),
])
def test_one_shape_from_two_sources_gives_one_lift(ogive, shared, names, tolerance):
    first, second = (ogive("solve", "-body", shared(name), *FLOW, "-cells", "128x64").summary["cl"]
                     for name in names)
    assert first == pytest.approx(second, abs=tolerance)


@pytest.mark.parametrize("tail_degrees", [0, 15])
def test_exact_lift(ogive, tmp_path, tail_degrees):
    exact = write_karman_trefftz(tmp_path / "section.dat", -0.1 + 0.1j, tail_degrees, 4)
    run = ogive("solve", "-body", tmp_path / "section.dat", "-mach", 0.1, "-alpha", 4)
    assert run.summary["cl"] == pytest.approx(exact, rel=0.01)


def test_written_grid_gives_the_same_forces(ogive):
    body = ("-body", "naca2412", "-cells", "64x32")
    written = ogive("grid", *body).folder / "grid.xyz"
    built, read = (ogive("solve", *shape, *FLOW, ranks=2).summary
                   for shape in (body, ("-grid", written)))
    assert [read[key] for key in ("cl", "cd", "cm")] == [built[key] for key in ("cl", "cd", "cm")]


def test_diamond_has_shock_expansion_drag(ogive, tmp_path):
    slope = np.tan(np.radians(5))
    (tmp_path / "diamond.dat").write_text(f"1 0\n.5 {slope / 2}\n0 0\n.5 {-slope / 2}\n1 0\n")
    run = ogive("solve", "-body", tmp_path / "diamond.dat", "-mach", 2)
    # Behind a 5 degree shock at Mach 2, and after turning back by 10 degrees.
    front, rear = 1.315407, 0.747760
    assert run.summary["cd"] == pytest.approx((front - rear) * slope / (0.7 * 2**2), rel=0.01)


@pytest.mark.parametrize("ranks", [2, 5])
def test_ranks_share_the_reading_of_a_formatted_grid(ogive, tmp_path, ranks):
    """Repeats and touching fields cross the ends of the shares."""
    words = (ogive("grid", "-body", "naca2412", "-cells", "40x12").folder / "grid.xyz").read_text()
    values = "".join(word if word[0] == "-" else f"\n{word}" for word in words.split()[3:])
    path = tmp_path / "grid.xyz"
    path.write_text(f"1\n41 13 1\n{values} 200*0 333*0.0\n")
    case = ("solve", "-grid", path, "-mach", 0.5, "-stepper", "rk4", "-steps", 3, "-tolerance", 0)
    assert state(ogive(*case, ranks=ranks).folder) == state(ogive(*case).folder)

    path.write_text(f"1\n41 13 1\n{values} 200*0 O.0 332*0.0\n")
    assert message(ogive(*case, ranks=ranks, expect=2)) == message(ogive(*case, expect=2))


def test_a_grid_that_one_rank_cannot_see_ends_them_all(ogive, tmp_path):
    """As when it lies on one node's own disk."""
    holder = ogive("grid", "-body", "cylinder", "-cells", "16x8").folder
    solve = [OGIVE, "solve", "-grid", "grid.xyz", "-mach", 0.3, "-output", tmp_path / "out"]
    run = execute(["mpirun", "-n", 1, "-wdir", holder, *solve, ":",
                   "-n", 1, "-wdir", tmp_path, *solve], expect=(2,), timeout=60)
    assert "grid.xyz" in message(run)
