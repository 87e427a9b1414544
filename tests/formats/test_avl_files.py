"""An AVL file gives the wing that AVL would solve, and names what cannot be solved."""

import math

import numpy as np
import pytest
from pytest import approx

from runs import message

HEAD = "A wing\n0\n0 0 0\n8 1 8\n0.25 0 0\n"
MIRRORED = "YDUPLICATE\n0\n"
PLAIN = {"airfoil": "NACA\n0012"}


def surface(name, *sections, airfoil="NACA\n2412", keywords=MIRRORED):
    """Each section is Xle, Yle, Zle, chord and Ainc."""
    return f"SURFACE\n{name}\n8 1\n{keywords}" + "".join(
        f"SECTION\n{' '.join(map(str, section))}\n{airfoil}\n" for section in sections)


ROOT, MIDDLE, TIP = (0, 0, 0, 1, 3), (0, 2, 0, 1, 3), (0, 4, 0, 1, 3)
WING = surface("Wing", ROOT, TIP)
TAIL = surface("Tail", (4, 0, 0, 0.5, 0), (4, 1.2, 0, 0.5, 0))
FIN = surface("Fin", (4, 0, 0, 3, 0), (4.2, 0, 5, 2, 0), keywords="")


def left(section):
    return section[0], -section[1], *section[2:]


@pytest.fixture
def avl(ogive, tmp_path):
    def run(surfaces, *options, command="grid", head=HEAD, cells="16x4x12", **how):
        (tmp_path / "plane.avl").write_text(head + surfaces)
        return ogive(command, "-wing", tmp_path / "plane.avl", "-cells", cells, *options, **how)

    return run


def wall(run):
    """x, y and z of the nodes, by plane and then round the section."""
    words = (run.folder / "grid.xyz").read_text().split()
    ni, nj, nk = map(int, words[1:4])
    return np.array(words[4:], float).reshape(3, nk, nj, ni)[:, :2 * nk // 3 + 1, 0]


def warnings(run):
    return "\n".join(run.summary["warnings"])


def test_sections_lie_normal_to_their_panel(avl):
    """Turned back about x, a panel with dihedral is the flat one."""
    flat = wall(avl(WING))[:, 0]
    x, y, z = wall(avl(surface("Wing", ROOT, (0, 4, 4, 1, 3))))[:, 3]
    assert x == approx(flat[0]) and (z - y) / math.sqrt(2) == approx(flat[2], abs=1e-9)


def test_each_panel_of_a_kinked_wing_has_its_own_axis(avl):
    x, y, z = wall(avl(surface("Wing", ROOT, MIDDLE, (0, 4, 2, 1, 3), **PLAIN)))
    slope = (z[:, 8] - z[:, 0]) / (x[:, 0] - x[:, 8]) / math.tan(math.radians(3))
    assert slope[y[:, 0] < 1.7] == approx(1, abs=1e-4)
    assert slope[y[:, 0] > 2.3] == approx(math.sqrt(2), abs=1e-4)


@pytest.mark.parametrize("text", [
    surface("Wing", TIP, ROOT), surface("Wing", ROOT, left(TIP)),
    surface("Wing", TIP, ROOT, left(TIP), keywords=""),
    surface("Wing", ROOT, TIP, keywords=MIRRORED + "SCALE\n1 -1 1\n")])
def test_sections_from_right_to_left_are_upside_down(avl, text):
    run = avl(text)
    upright = wall(avl(WING))
    assert wall(run) == approx(upright[:, :, ::-1] * np.array([1, 1, -1])[:, None, None], abs=1e-9)
    assert "upside down" in warnings(run)


FORMS = {
    "left half": (surface("Wing", left(TIP), ROOT), [], ""),
    "halves apart": (surface("Left", left(TIP), ROOT, keywords="") +
                     surface("Right", ROOT, TIP, keywords=""), [], ""),
    "remarks": (WING.replace("SECTION", "SECTION  ! Xle Yle Zle Chord Ainc")
                .replace(" 3\n", " 3#root\n").replace("Wing", "Wing | its name"), [], ""),
    "other plane": (surface("Wing", (0, 7, 0, 1, 3), (0, 11, 0, 1, 3), keywords="YDUP\n7\n"),
                    [], ""),
    "no mirror": (surface("Wing", ROOT, TIP, keywords=""), [], "no mirror image"),
    "root gap": (surface("Wing", (0, 0.5, 0, 1, 3), TIP), [], "begins 0.5 from"),
    "moved root": (surface("Wing", ROOT, (0, 3.5, 0, 1, 3), keywords=MIRRORED + "TRAN\n0 0.5 0\n"),
                   [], "begins 0.5 from"),
    "tail first": (TAIL + WING, ["Tail"], "leave out Tail"),
    "fin first": (FIN + WING, ["Fin"], "leave out Fin"),
    "ground": (surface("Ground", (-9, 0, -1, 20, 0), (-9, 20, -1, 20, 0),
                       keywords=MIRRORED + "NOALBE\n") + WING, ["Ground"], "leave out Ground"),
    "fuselage": (surface("Fuselage", (-4, 0, 0, 12, 0), (-3, 0.5, 0, 10, 0)) + WING, ["Fuselage"],
                 "leave out Fuselage"),
    "panels smaller than the tail": (
        surface("Tail", (4, 0, 0, 1, 0), (4, 3, 0, 1, 0)) + surface("Outer", MIDDLE, TIP) +
        surface("Inner", ROOT, MIDDLE), ["Tail"], "leave out Tail"),
    "flap": (surface("Flap", (1, 2, 0, 0.3, 0), (1, 4, 0, 0.3, 0)) +
             surface("Inner", ROOT, MIDDLE) + surface("Outer", MIDDLE, TIP), ["Flap"],
             "leave out Flap"),
    "winglet": (surface("Wing", ROOT, TIP, (0.3, 4.1, 0.5, 0.4, 0)), ["winglet of Wing"],
                "line 20"),
    "both winglets": (surface("Wing", (0, -4, 1, 1, 0), left(TIP), TIP, (0, 4, 1, 1, 0),
                              keywords=""), ["winglet of Wing"], "winglet"),
    "C-wing": (surface("Wing", ROOT, TIP, (0, 4, 1, 1, 0), (0, 3, 1, 1, 0)), ["winglet of Wing"],
               "winglet"),
    "camber line": (WING.replace("2412", "2400"), [], "made 12% thick")}


@pytest.mark.parametrize("name", FORMS)
def test_the_wing_is_found_and_the_rest_is_named(avl, name):
    text, dropped, warning = FORMS[name]
    run = avl(text)
    assert wall(run) == approx(wall(avl(WING)), abs=1e-9)
    assert run.summary["not_modelled"] == dropped
    assert warning in warnings(run) and bool(warning) == bool(warnings(run))


def test_a_surface_is_chosen_by_name(avl, ogive, tmp_path):
    run = avl(WING + TAIL, "-surface", "tail")
    assert wall(run) == approx(wall(avl(TAIL))) and "leave out Wing" in warnings(run)
    assert wall(avl(WING + FIN, "-surface", "Fin"))[1].max() == approx(5, abs=0.1)
    assert "choose one of Wing, Tail" in message(avl(WING + TAIL, "-surface", "Fin", expect=2))
    (tmp_path / "wing.csv").write_text("y,chord\n0,1\n4,1\n")
    for shape in ("-wing", tmp_path / "wing.csv"), ("-body", "naca0012"):
        assert "AVL file" in message(ogive("grid", *shape, "-surface", "Wing", expect=2))


@pytest.mark.parametrize("outer", [(0, 2, 0, 0.8, 3), (0.2, 2.01, 0.05, 0.8, 3), (0, 2, 0, 1, -2)])
@pytest.mark.parametrize("apart", [True, False])
def test_a_step_keeps_both_panels(avl, outer, apart):
    panel = outer, (outer[0], 4, *outer[2:])
    text = (surface("Inner", ROOT, MIDDLE, **PLAIN) + surface("Outer", *panel, **PLAIN) if apart
            else surface("Wing", ROOT, MIDDLE, *panel, **PLAIN))
    x, y, z = wall(avl(text, cells="16x4x48"))
    y, chord = y[:, 0], x[:, 0] - x[:, 8] + 1j * (z[:, 8] - z[:, 0])
    assert chord[y < 1.8] == approx(np.exp(1j * math.radians(3)), abs=1e-3)
    assert chord[y > 2.2] == approx(outer[3] * np.exp(1j * math.radians(outer[4])), abs=2e-3)
    assert y.max() > 4


def test_a_body_alone_is_refused(avl):
    assert "holds no SURFACE" in message(avl("BODY\nPod\n20 1\nBFIL\npod.dat\n", expect=2))


def test_a_mistyped_y_is_not_taken_for_a_winglet(avl):
    assert "inboard" in message(avl(surface("Wing", ROOT, TIP, MIDDLE), expect=2))


def test_a_listed_camber_line_gains_thickness(avl, tmp_path):
    along = (1 + np.cos(np.linspace(0, 2 * np.pi, 41))) / 2
    points = "".join(f"{x:.7f} {0.16 * x * (1 - x):.7f}\n" for x in along)
    (tmp_path / "arc.dat").write_text("Arc\n" + points)
    for airfoil, camber in (("AIRFOIL\n" + points, 0.04), ("AFILE\narc.dat", 0.04),
                            ("AIRFOIL\n1 0\n0 0\n1 0", 0), ("NACA\n4500", 0.04), ("NACA\n0", 0)):
        run = avl(surface("Wing", (0, 0, 0, 1, 0), (0, 4, 0, 1, 0), airfoil=airfoil), "-thickness",
                  0.06, cells="64x4x12")
        x, _, z = wall(run)[:, 0]
        upper, lower = np.interp(0.3, x[32::-1], z[32::-1]), np.interp(0.3, x[32:], z[32:])
        assert (upper - lower, (upper + lower) / 2) == approx((0.06, 0.84 * camber), abs=5e-4)
        assert "made 6% thick" in warnings(run)


def test_the_mass_file_gives_the_unit_of_length(avl, tmp_path):
    def lift(scale):
        sections = [[scale * length for length in section[:4]] + [3] for section in (ROOT, TIP)]
        head = HEAD.replace("8 1 8", f"{8 * scale**2} {scale} {8 * scale}")
        return avl(surface("Wing", *sections), "-mach", 0.3, "-altitude", 0, head=head,
                   command="solve", cells="16x8x12").summary["lift"]

    in_metres = lift(1)
    for line, scale in ("Lunit = 0.001 m", 1000), ("Lunit=0.5  ft ! half a foot", 1 / 0.1524):
        (tmp_path / "plane.mass").write_text(f"# Lunit = 3 m\n{line}\nMunit = 1 kg\n")
        assert lift(scale) == approx(in_metres, rel=1e-5)
    (tmp_path / "plane.mass").write_text("Lunit = 1 cubit\n")
    assert "no known unit of length" in warnings(avl(WING))


def level(*section):
    return *section, 0


FLAT = level(0, 0, 0, 1), level(0, 4, 0, 1)


def solved(avl, text, alpha, area=8):
    return avl(text, "-mach", 0.2, "-alpha", alpha, "-tolerance", 1e-4, command="solve",
               head=HEAD.replace("8 1 8", f"{area} 1 8"), cells="64x16x24").summary


@pytest.mark.parametrize("text, area, lift", [
    (surface("Inner", level(0, 0, 0, 1.2), level(0, 2, 0, 1.2), **PLAIN) +
     surface("Outer", level(0, 2, 0, 1), FLAT[1], **PLAIN), 8.8, 0.267),
    (surface("Wing", *FLAT, airfoil="NACA\n2400"), 8, 0.46),
    (TAIL + surface("Wing", level(0, 0.5, 0, 1), FLAT[1], **PLAIN), 8, 0.271)],
    ids=["step", "camber line", "tail and root gap"])
def test_the_lift_is_a_vortex_lattices(avl, text, area, lift):
    """The references are multiplied by 1.11 for the thickness."""
    found = solved(avl, text, 3, area)
    assert found["cl"] == approx(lift, rel=0.03) and found["wing_span"] == approx(8)
    assert ("Tail" in found["not_modelled"]) == ("Tail" in text)


def test_a_winglet_adds_lift(avl, check):
    """The reference is a vortex lattice's, multiplied by 1.11 for the thickness."""
    found = solved(avl, surface("Wing", *FLAT, level(0.3, 4.1, 0.5, 0.4), **PLAIN), 3)
    assert "winglet of Wing" in found["not_modelled"]
    check("CL error, %", 100 * abs(found["cl"] / 0.29 - 1), high=3)


def test_incidence_on_a_steep_panel_adds_a_vortex_lattices_lift(avl):
    """A thick V lifts at zero incidence too, as its halves speed up the flow between them."""
    without, turned = (
        solved(avl, surface("Wing", (0, 0, 0, 1, angle), (0, 4, 4, 1, angle), **PLAIN), 0)["cl"]
        for angle in (0, 5))
    assert turned - without == approx(0.52, rel=0.03)
